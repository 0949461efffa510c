import Nashcert.Algebra.Sum

/-!
# Negative definite forms

Completing the square takes away one unknown, and so does a sum of 0. No matrix need be symmetric.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {n : Nat} {M N : Nat → Nat → F} {z w : Nat → F}

/-- zᵀMz. -/
def quadratic (n : Nat) (M : Nat → Nat → F) (z : Nat → F) : F :=
  ∑ i < n, (∑ j < n, M i j * z j) * z i

def NegativeDefinite (n : Nat) (M : Nat → Nat → F) : Prop :=
  ∀ z : Nat → F, (∃ i < n, z i ≠ 0) → quadratic n M z < 0

theorem quadratic_congr (entries : ∀ i < n, ∀ j < n, M i j = N i j) (same : ∀ i < n, z i = w i) :
    quadratic n M z = quadratic n N w :=
  sum_congr fun i hi => by
    rw [same i hi, sum_congr fun j hj => by rw [entries i hi j hj, same j hj]]

theorem NegativeDefinite.congr (entries : ∀ i < n, ∀ j < n, M i j = N i j) :
    NegativeDefinite n M ↔ NegativeDefinite n N :=
  forall_congr' fun _ => by rw [quadratic_congr entries fun _ _ => rfl]

private theorem quadratic_add (a b : Nat → F) : quadratic n (fun i j => M i j + a i * b j) z =
    quadratic n M z + (∑ i < n, a i * z i) * (∑ j < n, b j * z j) := by
  rw [quadratic, quadratic, sum_mul, ← sum_add]
  refine sum_congr fun i _ => ?_
  rw [sum_linear (a i) (f := fun j => b j * z j) (g := fun j => M i j * z j) fun _ _ =>
    by grind only]
  grind only

private theorem quadratic_succ : quadratic (n + 1) M z =
    quadratic n M z + z n * (∑ i < n, (M i n + M n i) * z i) + M n n * z n * z n := by
  simp only [quadratic, sum_succ (n := n), Semiring.right_distrib, sum_add]
  rw [sum_scale (z n) (f := fun i => M i n * z i) (g := fun i => M i n * z n * z i) fun _ _ =>
    by grind only]
  grind only

omit [OrderedField F] in
private theorem exists_last (n : Nat) (z : Nat → F) (last : F) : ∃ w : Nat → F, w n = last ∧
    ∀ i < n, w i = z i :=
  ⟨fun i => if i < n then z i else last, if_neg (Nat.lt_irrefl n), fun _ hi => if_pos hi⟩

private theorem negative_square {a s : F} (negative : a < 0) (nonzero : s ≠ 0) :
    a * (s * s) < 0 := by
  refine OrderedRing.mul_neg_of_neg_of_pos negative ?_
  obtain less | zero | more := Std.lt_trichotomy s 0
  · exact OrderedRing.mul_pos_of_neg_of_neg less less
  · exact absurd zero nonzero
  · exact mul_pos more more

theorem negativeDefinite_succ : NegativeDefinite (n + 1) M ↔ M n n < 0 ∧
    NegativeDefinite n fun i j => M i j + -(4 * M n n)⁻¹ * (M i n + M n i) * (M j n + M n j) := by
  let edge (z : Nat → F) := ∑ i < n, (M i n + M n i) * z i
  have vanishes {z : Nat → F} (zero : ∀ i < n, z i = 0) :
      quadratic (n + 1) M z = M n n * (z n * z n) := by
    rw [quadratic_succ, quadratic, sum_eq_zero fun i hi => mul_eq_zero.2 (.inr (zero i hi)),
      sum_eq_zero fun i hi => mul_eq_zero.2 (.inr (zero i hi))]
    clear zero
    grind only
  have square (negative : M n n < 0) (z : Nat → F) : quadratic (n + 1) M z =
      quadratic n (fun i j => M i j + -(4 * M n n)⁻¹ * (M i n + M n i) * (M j n + M n j)) z +
        M n n * ((z n + 2 * (4 * M n n)⁻¹ * edge z) * (z n + 2 * (4 * M n n)⁻¹ * edge z)) := by
    clear vanishes
    have one := Field.mul_inv_cancel (a := 4 * M n n) (Std.ne_of_lt (by grind only))
    rw [quadratic_succ, quadratic_add, sum_congr fun i _ => Semiring.mul_assoc (-(4 * M n n)⁻¹) _
      (z i), ← mul_sum]
    simp only [edge]
    generalize (4 * M n n)⁻¹ = inverse at one
    generalize (sum n _ : F) = total
    clear negative edge
    grind only
  refine ⟨fun definite => ?_, fun ⟨negative, definite⟩ z ⟨i, hi, nonzero⟩ => ?_⟩
  · have negative : M n n < 0 := by
      obtain ⟨w, last, zero⟩ := exists_last n (fun _ => (0 : F)) 1
      simpa only [vanishes zero, last, Semiring.mul_one] using
        definite w ⟨n, n.lt_succ_self, last ▸ Field.zero_ne_one.symm⟩
    refine ⟨negative, fun z ⟨i, hi, nonzero⟩ => ?_⟩
    obtain ⟨w, last, same⟩ := exists_last n z (-(2 * (4 * M n n)⁻¹ * edge z))
    have below := definite w ⟨i, Nat.lt_succ_of_lt hi, same i hi ▸ nonzero⟩
    rwa [square negative, last, show edge w = edge z from sum_congr fun i hi => by rw [same i hi],
      AddCommGroup.neg_add_cancel, Semiring.mul_zero, Semiring.mul_zero, Semiring.add_zero,
      quadratic_congr (fun _ _ _ _ => rfl) same] at below
  by_cases earlier : ∃ i < n, z i ≠ 0
  · have rest := definite z earlier
    rw [square negative]
    generalize z n + _ = s
    generalize quadratic n _ z = q at rest
    have last : M n n * (s * s) ≤ 0 := by
      by_cases zero : s = 0
      · rw [zero, Semiring.mul_zero, Semiring.mul_zero]
        exact Std.le_refl _
      · exact Std.le_of_lt (negative_square negative zero)
    generalize M n n * (s * s) = r at last
    clear vanishes square definite earlier negative nonzero
    grind only
  · rw [vanishes fun i hi => Classical.not_not.1 fun nonzero => earlier ⟨i, hi, nonzero⟩]
    obtain less | rfl := Nat.lt_succ_iff_lt_or_eq.1 hi
    · exact absurd ⟨i, less, nonzero⟩ earlier
    · exact negative_square negative nonzero

/-- The form on the vectors that add up to 0. -/
theorem negativeDefinite_balanced :
    (∀ z : Nat → F, sum (n + 1) z = 0 → (∃ i < n + 1, z i ≠ 0) → quadratic (n + 1) M z < 0) ↔
      NegativeDefinite n fun i j => M i j - M i n - M n j + M n n := by
  have reduces {z : Nat → F} (balanced : sum (n + 1) z = 0) :
      quadratic (n + 1) M z = quadratic n (fun i j => M i j - M i n - M n j + M n n) z := by
    have shifted := quadratic_add (n := n + 1) (M := fun i j => M i j + -M i n * 1) (z :=
      z) (fun _ => 1)
      fun j => M n n - M n j
    rw [quadratic_add (M := M), show ∑ j < (n + 1),
      1 * z j = 0 from (sum_congr fun _ _ => Semiring.one_mul _).trans balanced,
      Semiring.mul_zero, Semiring.zero_mul, Semiring.add_zero, Semiring.add_zero] at shifted
    rw [← shifted, quadratic_succ, sum_eq_zero fun _ _ => by clear shifted; grind only,
      quadratic_congr (N := fun i j => M i j - M i n - M n j + M n n)
        (fun _ _ _ _ => by clear shifted; grind only) fun _ _ => rfl]
    clear shifted
    grind only
  refine ⟨fun negative z ⟨i, hi, nonzero⟩ => ?_, fun definite z balanced ⟨i, hi, nonzero⟩ => ?_⟩
  · obtain ⟨w, last, same⟩ := exists_last n z (-sum n z)
    have balanced : sum (n + 1) w = 0 := by
      rw [sum_succ, sum_congr same, last, AddCommGroup.add_neg_cancel]
    rw [← quadratic_congr (fun _ _ _ _ => rfl) same, ← reduces balanced]
    exact negative w balanced ⟨i, Nat.lt_succ_of_lt hi, same i hi ▸ nonzero⟩
  refine reduces balanced ▸ definite z (Classical.not_not.1 fun none => ?_)
  obtain less | rfl := Nat.lt_succ_iff_lt_or_eq.1 hi
  · exact none ⟨i, less, nonzero⟩
  · rw [sum_succ, sum_eq_zero fun j hj => Classical.not_not.1 fun nonzero => none ⟨j, hj, nonzero⟩,
      AddCommMonoid.zero_add] at balanced
    exact nonzero balanced

end Nashcert
