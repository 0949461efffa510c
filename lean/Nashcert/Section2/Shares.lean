import Nashcert.Section2.Strategies

/-!
# Mixed strategies and their multiples

A nonnegative vector is a multiple of a mixed strategy. If the multiple makes the best payoff 1, the
best responses are the tight inequalities of the best response polytope.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {m n i j : Nat} {w y f : Nat → F} {b : F}

theorem those_add (P : Nat → Prop) :
    those (m + n) P = those m P ++ (those n fun j => P (m + j)).map (m + ·) := by
  simp only [those, List.range_add, List.filter_append, List.filter_map, Function.comp_def]

/-- Each of `n` weights, divided by their sum. -/
def share (n : Nat) (w : Nat → F) (i : Nat) : F := if i < n then w i / sum n w else 0

/-- `w` is a positive multiple of the mixed strategy `y`. -/
structure IsMultiple (n : Nat) (w y : Nat → F) : Prop where
  mixed : IsMixed n y
  factor : ∃ b, 0 < b ∧ ∀ j < n, w j = b * y j

theorem sum_pos (nonneg : ∀ j < n, 0 ≤ w j) (hj : j < n) (nonzero : w j ≠ 0) : 0 < sum n w :=
  Std.lt_of_lt_of_le (Std.lt_of_le_of_ne (nonneg j hj) nonzero.symm) (le_sum nonneg hj)

theorem isMultiple_share (nonneg : ∀ j < n, 0 ≤ w j) (positive : 0 < sum n w) :
    IsMultiple n w (share n w) := by
  have nonzero := (Std.ne_of_lt positive).symm
  have values (j) (hj : j < n) : share n w j = (sum n w)⁻¹ * w j := by
    rw [share, if_pos hj, Field.div_eq_mul_inv, CommSemiring.mul_comm]
  refine ⟨⟨fun j hj => values j hj ▸ mul_nonneg (Std.le_of_lt (inv_pos positive)) (nonneg j hj),
    (sum_scale _ values).trans (Field.inv_mul_cancel nonzero), fun j _ => if_neg (by omega)⟩,
    _, positive, fun j hj => ?_⟩
  rw [values j hj, ← Semiring.mul_assoc, Field.mul_inv_cancel nonzero, Semiring.one_mul]

theorem exists_nonzero (one : ∑ j < n, f j * w j = 1) : ∃ j < n, w j ≠ 0 :=
  Classical.byContradiction fun none => Field.zero_ne_one <| one ▸ (sum_eq_zero fun j hj =>
    mul_eq_zero.2 (.inr (Classical.not_not.1 fun nonzero => none ⟨j, hj, nonzero⟩))).symm

theorem average_scale (values : ∀ j < n, w j = b * y j) (f : Nat → F) :
    ∑ j < n, f j * w j = b * (∑ j < n, f j * y j) :=
  sum_scale b fun j hj => by rw [values j hj, CommSemiring.mul_left_comm]

namespace IsMultiple

variable (multiple : IsMultiple n w y) {A : Nat → Nat → F}
include multiple

theorem of_scaled {v : Nat → F} (positive : 0 < b) (values : ∀ j < n, w j = b * v j) :
    IsMultiple n v y := by
  obtain ⟨c, c_pos, factor⟩ := multiple.factor
  refine ⟨multiple.mixed, b⁻¹ * c, mul_pos (inv_pos positive) c_pos, fun j hj => ?_⟩
  rw [Semiring.mul_assoc, ← factor j hj, values j hj, ← Semiring.mul_assoc,
    Field.inv_mul_cancel (Std.ne_of_lt positive).symm, Semiring.one_mul]

theorem nonneg (hj : j < n) : 0 ≤ w j :=
  have ⟨_, positive, values⟩ := multiple.factor
  values j hj ▸ mul_nonneg (Std.le_of_lt positive) (multiple.mixed.nonneg j hj)

theorem ne_zero (hj : j < n) : y j ≠ 0 ↔ w j ≠ 0 := by
  obtain ⟨b, positive, values⟩ := multiple.factor
  rw [values j hj, ne_eq, ne_eq, mul_eq_zero, or_iff_right (Std.ne_of_lt positive).symm]

theorem support_eq : support n y = those n (w · ≠ 0) := those_congr fun _ => multiple.ne_zero

theorem unique {w' y' : Nat → F} (other : IsMultiple n w' y') (same : ∀ j < n, w j = w' j) :
    y = y' := by
  obtain ⟨b, positive, values⟩ := multiple.factor
  obtain ⟨b', -, values'⟩ := other.factor
  refine multiple.mixed.eq_of_proportional other.mixed (t := b') positive fun j => ?_
  by_cases hj : j < n
  · rw [← values j hj, ← values' j hj, same j hj]
  · rw [multiple.mixed.zero_beyond j (by omega), other.mixed.zero_beyond j (by omega),
      Semiring.mul_zero, Semiring.mul_zero]

/-- If some row of Aw ≤ 1 is tight, the tight rows are the best responses. -/
theorem best_eq (feasible : ∀ i < m, ∑ j < n, A i j * w j ≤ 1) (hi : i < m)
    (tight : ∑ j < n, A i j * w j = 1) :
    best m (fun i => ∑ j < n, A i j * y j) = those m fun i => ∑ j < n, A i j * w j = 1 := by
  obtain ⟨b, positive, values⟩ := multiple.factor
  refine those_congr fun k hk => ?_
  simp only [← mul_le_mul_iff_left (a := ∑ j < n, A _ j * y j) positive, ← average_scale values]
  exact ⟨fun highest => Std.le_antisymm (feasible k hk) (tight ▸ highest i hi),
    fun also => also ▸ feasible⟩

/-- On tight rows, as many as are played, Δ has the sign of the determinant. -/
theorem sign_bordered {I : List Nat} (length : I.length = (support n y).length)
    (tight : ∀ i ∈ I, ∑ j < n, A i j * w j = 1) :
    sign (bordered I.length (submatrix A I (support n y))) =
      sign (det I.length (submatrix A I (support n y))) := by
  obtain ⟨b, positive, values⟩ := multiple.factor
  have positions : (support n y).Sublist (List.range n) := those_sublist
  rw [← mul_bordered (y := fun c => y ((support n y).getD c 0)) (v := b⁻¹),
    sign_mul_of_pos (inv_pos positive)]
  · rw [length, ← Positions.sum_restrict positions fun i _ => multiple.mixed.zero_outside,
      multiple.mixed.sum_one]
  · intro r hr
    have row := tight _ (Positions.getD_mem hr)
    rw [average_scale values, Positions.sum_restrict positions fun j _ outside => by
      rw [multiple.mixed.zero_outside outside, Semiring.mul_zero]] at row
    exact length ▸ Field.eq_inv_of_mul_eq_one ((CommSemiring.mul_comm _ _).trans row)

end IsMultiple

/-- Against positive payoffs, a multiple of a mixed strategy makes the best payoff 1. -/
theorem IsMixed.exists_multiple {A : Nat → Nat → F} (mixed : IsMixed n y) (rows_pos : 0 < m)
    (positive : ∀ i < m, ∀ j < n, 0 < A i j) :
    ∃ w, IsMultiple n w y ∧ (∀ i < m, ∑ j < n, A i j * w j ≤ 1) ∧
      ∀ i ∈ best m fun i => ∑ j < n, A i j * y j, ∑ j < n, A i j * w j = 1 := by
  obtain ⟨m, rfl⟩ := Nat.exists_eq_add_one.2 rows_pos
  obtain ⟨top, member⟩ := exists_best m fun i => ∑ j < n, A i j * y j
  obtain ⟨within, highest⟩ := mem_best.1 member
  obtain ⟨j, played⟩ := mixed.exists_support
  have hj := (mem_support.1 played).1
  have payoff_pos : 0 < ∑ j < n, A top j * y j :=
    sum_pos (fun j hj => mul_nonneg (Std.le_of_lt (positive _ within j hj)) (mixed.nonneg j hj)) hj
      (Std.ne_of_lt (mul_pos (positive _ within j hj) (mixed.pos played))).symm
  have one := Field.inv_mul_cancel (Std.ne_of_lt payoff_pos).symm
  refine ⟨_, ⟨mixed, _, inv_pos payoff_pos, fun _ _ => rfl⟩, fun i hi => ?_, fun i member => ?_⟩ <;>
    rw [average_scale (y := y) fun _ _ => rfl, ← one]
  · exact mul_le_mul_left (highest i hi) (Std.le_of_lt (inv_pos payoff_pos))
  · exact congrArg _
      (Std.le_antisymm (highest i (mem_best.1 member).1) ((mem_best.1 member).2 top within))

/-- Definition 2.2, for the polytope: no point has more tight rows than nonzero coordinates. -/
theorem tight_rows_le {A : Nat → Nat → F} (nonneg : ∀ j < n, 0 ≤ w j)
    (feasible : ∀ i < m, ∑ j < n, A i j * w j ≤ 1) (nondegenerate : ∀ y, IsMixed n y →
      (best m fun i => ∑ j < n, A i j * y j).length ≤ (support n y).length) :
    (those m fun i => ∑ j < n, A i j * w j = 1).length ≤ (those n (w · ≠ 0)).length := by
  refine Nat.le_of_not_lt fun more => ?_
  obtain ⟨i, member⟩ := List.exists_mem_of_length_pos (Nat.zero_lt_of_lt more)
  obtain ⟨hi, tight⟩ := mem_those.1 member
  obtain ⟨j, hj, nonzero⟩ := exists_nonzero tight
  have multiple := isMultiple_share nonneg (sum_pos nonneg hj nonzero)
  have fewer := nondegenerate _ multiple.mixed
  rw [multiple.best_eq feasible hi tight, multiple.support_eq] at fewer
  omega

end Nashcert
