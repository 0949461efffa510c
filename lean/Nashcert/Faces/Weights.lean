import Nashcert.Faces.Side

/-!
# What weights prove

With v for the payoff of a best response, v·Σw = Σ w_j·(v − (Cx)_j) + Σ (wᵀC)_i·x_i. If no term on
the right is negative, this bounds v; and if also Σw = 0, then each term is 0.
-/

open Lean.Grind

namespace Nashcert.Side

variable {F : Type} [OrderedField F] {side : Side F} {x w : Nat → F} {b : F}

variable (side) in
/-- (wᵀC)_i. -/
def weighed (w : Nat → F) (i : Nat) : F := ∑ j < side.responses, w j * side.C j i

theorem sum_weighed :
    ∑ i < side.strategies, side.weighed w i * x i = ∑ j < side.responses,
    w j * side.payoff x j := by
  simp only [weighed, payoff, sum_mul, mul_sum, Semiring.mul_assoc]
  exact sum_comm _

private theorem weights_identity : side.value x * sum side.responses w =
    ∑ j < side.responses, w j * (side.value x - side.payoff x j) +
      ∑ i < side.strategies, side.weighed w i * x i := by
  rw [sum_weighed, ← sum_add, mul_sum]
  exact sum_congr fun _ _ => by grind only

private theorem regrets_nonneg (signs : ∀ j < side.responses, j ∉ side.bestResponses x → 0 ≤ w j) :
    ∀ j < side.responses, 0 ≤ w j * (side.value x - side.payoff x j) := fun j hj => by
  by_cases best : j ∈ side.bestResponses x
  · rw [payoff_of_best best, AddCommGroup.sub_self, Semiring.mul_zero]
    exact Std.le_refl _
  · exact mul_nonneg (signs j hj best) (OrderedAdd.sub_nonneg_iff.2 (payoff_le x hj))

/-- Weights bound the payoff of a best response. -/
theorem value_bound (mixed : IsMixed side.strategies x)
    (signs : ∀ j < side.responses, j ∉ side.bestResponses x → 0 ≤ w j)
    (bound : ∀ i ∈ support side.strategies x, b ≤ side.weighed w i) :
    b ≤ side.value x * sum side.responses w := by
  have regrets := sum_nonneg (regrets_nonneg signs)
  have average := mixed.le_average bound
  rw [weights_identity]
  clear signs bound
  grind only

/-- Valid weights force each inequality with a positive coefficient. -/
theorem weights_force (mixed : IsMixed side.strategies x) (balanced : sum side.responses w = 0)
    (signs : ∀ j < side.responses, j ∉ side.bestResponses x → 0 ≤ w j)
    (bound : ∀ i ∈ support side.strategies x, 0 ≤ side.weighed w i) :
    (∀ i, 0 < side.weighed w i → i ∉ support side.strategies x) ∧
      ∀ j < side.responses, 0 < w j → j ∈ side.bestResponses x := by
  have identity := weights_identity (side := side) (x := x) (w := w)
  rw [balanced, Semiring.mul_zero] at identity
  have terms (i) (hi : i < side.strategies) : 0 ≤ side.weighed w i * x i := by
    by_cases played : i ∈ support side.strategies x
    · exact mul_nonneg (bound i played) (mixed.nonneg i hi)
    · rw [mixed.zero_outside played, Semiring.mul_zero]
      exact Std.le_refl _
  have regrets := regrets_nonneg signs
  refine ⟨fun i positive played => ?_, fun j hj positive => mem_bestResponses.2 ⟨hj, ?_⟩⟩
  · have := Std.lt_of_lt_of_le (mul_pos positive (mixed.pos played))
      (le_sum terms (mem_support.1 played).1)
    have := sum_nonneg regrets
    clear signs bound terms regrets
    grind only
  · refine Std.le_antisymm (payoff_le x hj) (Std.not_lt.1 fun less => ?_)
    have := Std.lt_of_lt_of_le (mul_pos positive (OrderedAdd.sub_pos_iff.2 less))
      (le_sum regrets hj)
    have := sum_nonneg terms
    clear signs bound terms regrets
    grind only

end Nashcert.Side
