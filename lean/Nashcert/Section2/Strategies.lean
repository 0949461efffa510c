import Nashcert.Algebra.Blocks

/-!
# Mixed strategies

Supports, best responses and the bordered determinant, in any game.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {n i : Nat} {x y : Nat → F}

theorem mem_support : i ∈ support n x ↔ i < n ∧ x i ≠ 0 := mem_those

theorem mem_best : i ∈ best n x ↔ i < n ∧ ∀ k < n, x k ≤ x i := mem_those

theorem best_congr (same : ∀ i < n, x i = y i) : best n x = best n y :=
  those_congr fun i hi => forall_congr' fun k => forall_congr' fun hk => by
    rw [same i hi, same k hk]

/-- Some strategy is a best one. -/
theorem exists_best (n : Nat) (payoff : Nat → F) : ∃ i, i ∈ best (n + 1) payoff := by
  simp only [mem_best]
  induction n with
  | zero => exact ⟨0, by omega, fun k hk => by rw [show k = 0 by omega]; exact Std.le_refl _⟩
  | succ n ih =>
    obtain ⟨i, hi, highest⟩ := ih
    by_cases higher : payoff i ≤ payoff (n + 1)
    · exact ⟨n + 1, by omega, fun k hk => by have := highest k; grind only⟩
    · exact ⟨i, by omega, fun k hk => by have := highest k; grind only⟩

namespace IsMixed

theorem zero_outside (mixed : IsMixed n x) (outside : i ∉ support n x) : x i = 0 := by
  rw [mem_support] at outside
  have := mixed.zero_beyond i
  grind only

theorem pos (mixed : IsMixed n x) (inside : i ∈ support n x) : 0 < x i := by
  rw [mem_support] at inside
  have := mixed.nonneg i
  grind only

theorem exists_support (mixed : IsMixed n x) : ∃ i, i ∈ support n x := by
  refine Classical.byContradiction fun empty => ?_
  have total := mixed.sum_one
  rw [sum_eq_zero fun i _ => mixed.zero_outside fun inside => empty ⟨i, inside⟩] at total
  grind only

/-- The most likely pure strategies are played. -/
theorem best_subset (mixed : IsMixed n x) : best n x ⊆ support n x := fun j member => by
  obtain ⟨hj, highest⟩ := mem_best.1 member
  obtain ⟨i, played⟩ := mixed.exists_support
  exact mem_support.2 ⟨hj, (Std.ne_of_lt (Std.lt_of_lt_of_le (mixed.pos played)
    (highest i (mem_support.1 played).1))).symm⟩

/-- Proportional mixed strategies are equal. -/
theorem eq_of_proportional (mixed : IsMixed n x) (mixed' : IsMixed n y) {s t : F} (positive : 0 < s)
    (proportional : ∀ i, s * x i = t * y i) : x = y := by
  have totals : s * sum n x = t * sum n y := by simp only [mul_sum, proportional]
  rw [mixed.sum_one, mixed'.sum_one, Semiring.mul_one, Semiring.mul_one] at totals
  funext i
  have := proportional i
  have := Std.ne_of_lt positive
  grind only

end IsMixed

/-- A vector that is positive on a nonempty set, and 0 outside it, is a multiple of a mixed strategy
with that support. -/
theorem exists_mixed {P : Nat → Prop} {q : Nat → F} (nonempty : i ∈ those n P)
    (inside : ∀ j ∈ those n P, 0 < q j) (outside : ∀ j, j ∉ those n P → q j = 0) :
    ∃ s : F, 0 < s ∧ ∃ y, IsMixed n y ∧ support n y = those n P ∧ q = fun j => s * y j := by
  have nonneg (j) : 0 ≤ q j := by
    have := inside j
    have := outside j
    clear inside outside
    grind only
  have total : 0 < sum n q :=
    Std.lt_of_lt_of_le (inside i nonempty) (le_sum (fun j _ => nonneg j) (mem_those.1 nonempty).1)
  have nonzero := (Std.ne_of_lt total).symm
  refine ⟨_, total, fun j => (sum n q)⁻¹ * q j, ⟨?_, ?_, ?_⟩, those_congr fun j hj => ?_, ?_⟩
  · exact fun j _ => mul_nonneg (Std.le_of_lt (inv_pos total)) (nonneg j)
  · rw [← mul_sum, Field.inv_mul_cancel nonzero]
  · intro j beyond
    rw [outside j fun member => by have := (mem_those.1 member).1; omega, Semiring.mul_zero]
  · refine ⟨fun played => Classical.byContradiction fun not => played ?_, fun holds => ?_⟩
    · exact mul_eq_zero.2 (.inr (outside j fun member => not (mem_those.1 member).2))
    · exact (Std.ne_of_lt (mul_pos (inv_pos total) (inside j (mem_those.2 ⟨hj, holds⟩)))).symm
  · simp only [← Semiring.mul_assoc, Field.mul_inv_cancel nonzero, Semiring.one_mul]

/-- If Cy = v·1 and Σy = 1, then v·Δ(C) = det C: Cramer's rule for the last unknown of (y, v). -/
theorem mul_bordered {k : Nat} {C : Nat → Nat → F} {v : F} (total : sum k y = 1)
    (rows : ∀ i < k, ∑ j < k, C i j * y j = v) : v * bordered k C = det k C := by
  have last := cramer (n := k + 1)
    (fun i j => if i < k then (if j < k then C i j else -1) else (if j < k then 1 else 0))
    (fun j => if j < k then y j else v) (fun i => if i < k then 0 else 1) ?_ (Nat.lt_succ_self k)
  · rw [if_neg (Nat.lt_irrefl k), det_block_lower (by simp +contextual [setColumn]), det_single,
      det_congr (B := C) fun i hi j hj => by simp [setColumn, hi, hj, Nat.ne_of_lt hj]] at last
    rw [bordered, ← last]
    simp [setColumn, Semiring.mul_one]
  · intro i _
    by_cases upper : i < k <;> simp only [sum, upper, Nat.lt_irrefl, if_true, if_false]
    · rw [sum_congr fun j hj => by rw [if_pos hj, if_pos hj], rows i upper]
      clear rows
      grind only
    · rw [sum_congr (g := y) fun j hj => by rw [if_pos hj, if_pos hj, Semiring.one_mul], total]
      clear rows
      grind only

/-- So Δ(C_KK) has the sign of det C_KK, if a mixed strategy on K gives all rows in K the same
positive payoff. -/
theorem IsMixed.sign_bordered (mixed : IsMixed n y) {C : Nat → Nat → F} {v : F} (positive : 0 < v)
    (rows : ∀ i ∈ support n y, ∑ j < n, C i j * y j = v) :
    sign (bordered (support n y).length (submatrix C (support n y) (support n y))) =
      sign (det (support n y).length (submatrix C (support n y) (support n y))) := by
  have positions : (support n y).Sublist (List.range n) := those_sublist
  rw [← mul_bordered (y := fun c => y ((support n y).getD c 0)) (v := v), sign_mul_of_pos positive]
  · rw [← Positions.sum_restrict positions fun i _ => mixed.zero_outside, mixed.sum_one]
  · intro r hr
    rw [← rows _ (Positions.getD_mem hr), Positions.sum_restrict positions fun j _ outside => by
      rw [mixed.zero_outside outside, Semiring.mul_zero]]
    rfl

end Nashcert
