import Nashcert.Section6.Imitation
import Nashcert.Section6.Symmetric

/-!
# Sections 5 and 6, for any anchored list of gates

G(ε) is nondegenerate. A strict, regular fixed point gives an equilibrium whose index is the sign of
det(1 − DΦ). If all fixed points are strict, there is no other equilibrium.
-/

open Lean.Grind

namespace Nashcert.GateList

variable {F : Type} [OrderedField F] {map : GateList}

/-- Lemma 6.6: G(ε) is nondegenerate. -/
theorem nondegenerate (_anchored : map.Anchored) : (map.game F).Nondegenerate :=
  map.game_nondegenerate

/-- Lemma 6.6: each polynomial of the four families has one sign on (0, ε]. -/
theorem signsConstant (_anchored : map.Anchored) : map.SignsConstant F := map.families_keep_signs

/-- Lemma 6.5: an equilibrium at a fixed point has the sign of det(1 − DΦ) for its index. -/
theorem IsEquilibriumAt.index {point x y : Nat → F} (at_point : map.IsEquilibriumAt point x y)
    (anchored : map.Anchored) (fixed : map.IsFixed point) :
    (map.game F).index x y = sign (map.minor point) := by
  obtain ⟨s, imitates⟩ := imitates_of_equilibrium at_point.equilibrium
  rw [imitates.index, at_point.column_support, sign_principal anchored fixed, ← Int.mul_assoc,
    ← Int.mul_pow]
  simp [Int.one_pow]

/-- A strict, regular fixed point gives an equilibrium of G(ε), with its own sign for the index. -/
theorem equilibrium_of_fixed (anchored : map.Anchored) {point : Nat → F} (fixed : map.IsFixed point)
    (strict : map.IsStrict point) (regular : map.minor point ≠ 0) :
    ∃ x y, map.IsEquilibriumAt point x y ∧ (map.game F).index x y = sign (map.minor point) := by
  have rows := supportAt_sublist (map := map) point
  obtain ⟨s, s_pos, before, slack⟩ := tight_of_fixed anchored fixed
  obtain ⟨q, after⟩ := exists_tight rows (principal_ne_zero anchored fixed regular) (ofRat map.ε)
  have positive : ∀ j ∈ map.supportAt point, 0 < q j := fun j inside =>
    (before.keeps_signs after rows (Positions.lt rows inside)).1.1 (mul_pos s_pos (lift_pos inside))
  have feasible : ∀ i < map.strategies, 0 ≤ map.gap (ofRat map.ε) q i := fun i hi => by
    by_cases inside : i ∈ map.supportAt point
    · exact Std.le_of_eq (after.tight i inside).symm
    · rw [mem_supportAt] at inside
      have gate : i < map.size := by unfold strategies at hi; omega
      exact Std.le_of_lt ((before.keeps_signs after rows hi).2.1 (slack i gate
        (Std.lt_of_le_of_ne (Std.not_lt.1 fun pos => inside (.inl ⟨gate, pos⟩)) (strict i gate))))
  have star : map.size ∈ map.supportAt point := mem_supportAt.2 (.inr rfl)
  rw [supportAt_eq] at after positive star
  obtain ⟨x, y, _, imitates, columns⟩ := after.exists_imitates star positive feasible
  rw [← supportAt_eq] at columns
  have at_point : map.IsEquilibriumAt point x y :=
    ⟨imitates.isEquilibrium, imitates.same_support.trans columns, columns⟩
  exact ⟨x, y, at_point, at_point.index anchored fixed⟩

/-- If all fixed points are strict, each equilibrium of G(ε) is at one of them. -/
theorem fixed_of_equilibrium (anchored : map.Anchored)
    (all_strict : ∀ point : Nat → F, map.IsFixed point → map.IsStrict point) {x y : Nat → F}
    (equilibrium : (map.game F).IsEquilibrium x y) :
    ∃ point, map.IsFixed point ∧ map.IsEquilibriumAt point x y := by
  obtain ⟨s, imitates⟩ := imitates_of_equilibrium equilibrium
  have rows : (support map.strategies y).Sublist (List.range map.strategies) := those_sublist
  obtain ⟨q, before⟩ := exists_tight rows (imitates.tight.regular rows) 0
  obtain ⟨k, played⟩ := imitates.column_mixed.exists_support
  obtain ⟨point, fixed, members⟩ := before.exists_fixed anchored played fun i hi =>
    have signs := before.keeps_signs imitates.tight rows hi
    ⟨Std.not_lt.1 (mt signs.1.2 (Std.not_lt.2
        (mul_nonneg (Std.le_of_lt imitates.positive) (imitates.column_mixed.nonneg i hi)))),
      Std.not_lt.1 (mt signs.2.2 (Std.not_lt.2 (imitates.feasible i hi)))⟩
  have columns : support map.strategies y = map.supportAt point := by
    rw [supportAt_eq] at members ⊢
    exact those_congr fun i hi => by
      simpa only [mem_support, mem_those, hi, true_and] using members (all_strict point fixed) i hi
  exact ⟨point, fixed, equilibrium, imitates.same_support.trans columns, columns⟩

/-- A point has at most one equilibrium. -/
theorem equilibrium_unique (_anchored : map.Anchored) {point x y x' y' : Nat → F}
    (first : map.IsEquilibriumAt point x y) (second : map.IsEquilibriumAt point x' y') :
    x = x' ∧ y = y' := by
  obtain ⟨_, imitates⟩ := imitates_of_equilibrium first.equilibrium
  obtain ⟨_, imitates'⟩ := imitates_of_equilibrium second.equilibrium
  exact imitates.unique imitates' (first.column_support.trans second.column_support.symm)

/-- No other fixed point has the strategies of a regular one. -/
theorem point_unique (anchored : map.Anchored) {p q : Nat → F} (p_fixed : map.IsFixed p)
    (q_fixed : map.IsFixed q) (regular : map.minor p ≠ 0)
    (same : map.supportAt p = map.supportAt q) : ∀ j < map.dimension, p j = q j := by
  intro j hj
  obtain ⟨s, positive, at_p, -⟩ := tight_of_fixed anchored p_fixed
  obtain ⟨t, -, at_q, -⟩ := tight_of_fixed anchored q_fixed
  have equal := at_p.unique (same ▸ at_q) (supportAt_sublist p)
    (principal_ne_zero anchored p_fixed regular)
  have star := equal map.size
  have output := equal (map.output j)
  simp only [lift_star, lift_hasGates.output anchored p_fixed hj,
    lift_hasGates.output anchored q_fixed hj] at star output
  have := Std.ne_of_lt positive
  clear equal
  grind only

end Nashcert.GateList
