import Nashcert.Complexity.Rational

/-!
# Polynomial time is neither empty nor everything

Powers can be had in binary, and not in unary. Not every problem reduces to every other.
-/

namespace Nashcert.Examples

theorem binary_six : binary 6 = [false, true, true, false] := by simp [binary]

theorem binary_minus_three : binary (-3) = [true, false, true] := by simp [binary]

/-- 2^n in binary takes polynomial time, from n in unary. -/
theorem power_in_binary : PolyTime fun n : Nat => (2 : Int) ^ n := Poly.polyTime (by poly)

/-- So does the sum of a list of fractions. -/
theorem sum_of_fractions : PolyTime (List.sum : List Rat → Rat) := Poly.polyTime (by poly)

private theorem exists_above (degree : Nat) : ∃ n, (n + 2) ^ degree < 2 ^ n := by
  have square (k : Nat) : (2 * k + 4) * k + 2 < 2 ^ (2 * k + 4) := by
    have below := Nat.mul_le_mul (Nat.lt_two_pow_self (n := k)) (Nat.lt_two_pow_self (n := k))
    rw [Nat.pow_add, Nat.two_mul k, Nat.pow_add]
    grind only
  have := square degree
  refine ⟨2 ^ (2 * degree + 4) - 2, ?_⟩
  rw [Nat.sub_add_cancel (by omega), ← Nat.pow_mul]
  exact Nat.pow_lt_pow_right (by decide) (by omega)

/-- 2^n in unary does not. -/
theorem power_in_unary : ¬PolyTime fun n : Nat => 2 ^ n := fun fast => by
  obtain ⟨degree, below⟩ := Computes.polynomial fast
  obtain ⟨n, above⟩ := exists_above degree
  have : codeSize (2 ^ n) ≤ (codeSize n + 2) ^ degree := below n
  simp only [codeSize_nat] at this
  omega

/-- Finding 2^n in unary does not reduce to finding n, though both always have a solution. -/
theorem no_reduction : ¬Reduces (⟨fun _ => True, fun n y => y = 2 ^ n⟩ : Problem Nat Nat)
    (⟨fun _ => True, fun n y => y = n⟩ : Problem Nat Nat) := fun ⟨f, g, reduces⟩ =>
  have _ := poly_iff.2 reduces.instance_fast
  have _ := poly_iff.2 reduces.solution_fast
  power_in_unary <| Poly.polyTime <| .congr (f := fun n => g (n, f n)) (by poly)
    fun n => (reduces.solves n _ trivial rfl).symm

end Nashcert.Examples
