import Nashcert.Section2.Strategies
import Nashcert.Section6.Tight

/-!
# The imitation game G(ε) (Lemmas 6.3, 6.5 and 6.6)

The column player gains by copying the row player, so the best columns are the rows that are played
most. The best rows are the tight rows of δR·q ≤ δ·α(ε). So in an equilibrium the two supports are
one set K, the row player is uniform on it, and the column player solves the system on K.
-/

open Lean.Grind

namespace Nashcert.GateList

variable {F : Type} [OrderedField F] {map : GateList} {x y : Nat → F} {s : F} {i : Nat}

/-! ## Best responses -/

theorem bestColumns_eq (x : Nat → F) : (map.game F).bestColumns x = best map.strategies x :=
  best_congr fun _ hj => sum_mul_identity hj x

theorem bestColumns_subset (mixed : IsMixed map.strategies x) :
    (map.game F).bestColumns x ⊆ support map.strategies x :=
  bestColumns_eq x ▸ mixed.best_subset

variable (map) in
/-- The payoff of row `i` against `y`. -/
def rowPayoff (y : Nat → F) (i : Nat) : F := ∑ j < map.strategies, (map.game F).A i j * y j

theorem rowPayoff_pos (mixed : IsMixed map.strategies y) (i : Nat) : 0 < map.rowPayoff y i := by
  have entries (j) : 0 < (map.game F).A i j :=
    map.payoff_eq (F := F) i j ▸ mul_pos (inv_pos (map.bound_pos i)) (map.cleared_pos i j)
  obtain ⟨j, played⟩ := mixed.exists_support
  exact Std.lt_of_lt_of_le (mul_pos (entries j) (mixed.pos played))
    (le_sum (f := fun j => (map.game F).A i j * y j)
      (fun j hj => mul_nonneg (Std.le_of_lt (entries j)) (mixed.nonneg j hj))
      (mem_support.1 played).1)

/-- For s·y, the slack of a row has the sign of 1/s − its payoff. -/
theorem sign_gap (positive : 0 < s) (y : Nat → F) (i : Nat) :
    sign (map.gap (ofRat map.ε) (fun j => s * y j) i) = sign (s⁻¹ - map.rowPayoff y i) := by
  have bound_pos := map.bound_pos (F := F) i
  rw [← sign_mul_of_pos (mul_pos bound_pos positive) (s⁻¹ - _), gap, rowPayoff]
  simp only [payoff_eq]
  generalize map.bound i (ofRat map.ε : F) = β at bound_pos
  have := Std.ne_of_lt bound_pos
  have := Std.ne_of_lt positive
  rw [sum_scale (β * s) (f := fun j => β⁻¹ * map.cleared i j * y j) fun j _ => by grind only]
  exact congrArg sign (by grind only)

theorem gap_eq_zero_iff (positive : 0 < s) :
    map.gap (ofRat map.ε) (fun j => s * y j) i = 0 ↔ map.rowPayoff y i = s⁻¹ := by
  rw [← sign_eq_zero, sign_gap positive, sign_eq_zero]
  generalize s⁻¹ = v
  grind only

theorem gap_nonneg_iff (positive : 0 < s) :
    0 ≤ map.gap (ofRat map.ε) (fun j => s * y j) i ↔ map.rowPayoff y i ≤ s⁻¹ := by
  rw [← Std.not_lt, ← sign_eq_neg_one, sign_gap positive, sign_eq_neg_one]
  generalize s⁻¹ = v
  grind only

theorem mem_bestRows : i ∈ (map.game F).bestRows y ↔
    i < map.strategies ∧ ∀ k < map.strategies, map.rowPayoff y k ≤ map.rowPayoff y i := mem_best

/-- Divided by the best payoff, a mixed strategy is feasible, and the best rows are tight. -/
theorem exists_scale (mixed : IsMixed map.strategies y) : ∃ s : F, 0 < s ∧
    (∀ i < map.strategies, 0 ≤ map.gap (ofRat map.ε) (fun j => s * y j) i) ∧
      ∀ i ∈ (map.game F).bestRows y, map.gap (ofRat map.ε) (fun j => s * y j) i = 0 := by
  obtain ⟨top, member⟩ := exists_best map.size (map.rowPayoff y)
  obtain ⟨within, highest⟩ := mem_best.1 member
  have positive := inv_pos (rowPayoff_pos mixed top)
  refine ⟨_, positive, fun i hi => ?_, fun i member => ?_⟩
  · rw [gap_nonneg_iff positive, Field.inv_inv]
    exact highest i hi
  · rw [gap_eq_zero_iff positive, Field.inv_inv]
    exact Std.le_antisymm (highest i (mem_bestRows.1 member).1)
      ((mem_bestRows.1 member).2 top within)

/-- G(ε) is nondegenerate, for any list of gates. -/
theorem game_nondegenerate (map : GateList) : (map.game F).Nondegenerate where
  rows _ mixed := (those_sublist_those (bestColumns_subset mixed)).length_le
  columns _ mixed :=
    have ⟨_, _, _, tight⟩ := exists_scale mixed
    tight_length_le (fun _ outside => mul_eq_zero.2 (.inr (mixed.zero_outside outside)))
      those_sublist tight

/-! ## Equilibria -/

variable (map) in
/-- What an equilibrium of G(ε) looks like. `s` is the inverse of the row player's payoff. -/
structure Imitates (x y : Nat → F) (s : F) : Prop where
  row_mixed : IsMixed map.strategies x
  column_mixed : IsMixed map.strategies y
  same_support : support map.strategies x = support map.strategies y
  uniform : ∀ i ∈ support map.strategies x, ∀ j ∈ support map.strategies x, x i = x j
  positive : 0 < s
  tight : map.IsTight (support map.strategies y) (ofRat map.ε) fun j => s * y j
  feasible : ∀ i < map.strategies, 0 ≤ map.gap (ofRat map.ε) (fun j => s * y j) i

/-- Lemma 6.3, one way. By nondegeneracy, the inclusions supp y ⊆ BR₂(x) ⊆ supp x ⊆ BR₁(y) are
equalities. -/
theorem imitates_of_equilibrium (equilibrium : (map.game F).IsEquilibrium x y) :
    ∃ s, map.Imitates x y s := by
  obtain ⟨row_mixed, column_mixed, row_best, column_best⟩ := equilibrium
  obtain ⟨s, positive, feasible, tight⟩ := exists_scale (map := map) column_mixed
  have subset := column_best.trans (bestColumns_subset row_mixed)
  have same : support map.strategies y = support map.strategies x :=
    (those_sublist_those subset).eq_of_length_le (Nat.le_trans
      (those_sublist_those row_best).length_le (map.game_nondegenerate.columns y column_mixed))
  have highest {i} (played : i ∈ support map.strategies x) :=
    mem_best.1 (bestColumns_eq (map := map) x ▸
      column_best (same ▸ played : i ∈ support map.strategies y))
  exact ⟨s, row_mixed, column_mixed, same.symm,
    fun i hi j hj => Std.le_antisymm ((highest hj).2 i (highest hi).1)
      ((highest hi).2 j (highest hj).1),
    positive, ⟨fun _ outside => mul_eq_zero.2 (.inr (IsMixed.zero_outside column_mixed outside)),
      fun i played => tight i (row_best (subset played))⟩, feasible⟩

namespace Imitates

/-- Lemma 6.3, the other way. -/
theorem isEquilibrium (imitates : map.Imitates x y s) : (map.game F).IsEquilibrium x y := by
  refine ⟨imitates.row_mixed, imitates.column_mixed, fun i played => ?_, fun j played => ?_⟩
  · refine mem_bestRows.2 ⟨(mem_support.1 played).1, fun k hk => ?_⟩
    rw [(gap_eq_zero_iff imitates.positive).1
      (imitates.tight.tight i (imitates.same_support ▸ played))]
    exact (gap_nonneg_iff imitates.positive).1 (imitates.feasible k hk)
  · have played : j ∈ support map.strategies x := imitates.same_support ▸ played
    refine bestColumns_eq x ▸ mem_best.2 ⟨(mem_support.1 played).1, fun k _ => ?_⟩
    by_cases inside : k ∈ support map.strategies x
    · exact Std.le_of_eq (imitates.uniform k inside j played)
    · exact imitates.row_mixed.zero_outside inside ▸ Std.le_of_lt (imitates.row_mixed.pos played)

/-- The support determines the equilibrium. -/
theorem unique {x' y' : Nat → F} {s' : F} (first : map.Imitates x y s)
    (second : map.Imitates x' y' s') (same : support map.strategies y = support map.strategies y') :
    x = x' ∧ y = y' := by
  have rows : support map.strategies x = support map.strategies x' :=
    first.same_support.trans (same.trans second.same_support.symm)
  obtain ⟨k, played⟩ := first.row_mixed.exists_support
  constructor
  · refine first.row_mixed.eq_of_proportional second.row_mixed (t := x k)
      (second.row_mixed.pos (rows ▸ played)) fun i => ?_
    by_cases inside : i ∈ support map.strategies x
    · rw [first.uniform i inside k played, second.uniform i (rows ▸ inside) k (rows ▸ played),
        CommSemiring.mul_comm]
    · rw [first.row_mixed.zero_outside inside,
        second.row_mixed.zero_outside (i := i) (rows ▸ inside),
        Semiring.mul_zero, Semiring.mul_zero]
  · exact first.column_mixed.eq_of_proportional second.column_mixed first.positive
      (first.tight.unique (same ▸ second.tight) those_sublist (first.tight.regular those_sublist))

/-- The index of an equilibrium on k strategies is (−1)^(k+1) times the sign of det δR on them. -/
theorem index (imitates : map.Imitates x y s) : (map.game F).index x y =
    (-1) ^ ((support map.strategies y).length + 1) *
      sign (map.principal F (support map.strategies y)) := by
  obtain ⟨k, played⟩ := imitates.row_mixed.exists_support
  have rows := imitates.column_mixed.sign_bordered (C := (map.game F).A) (inv_pos imitates.positive)
    fun i inside => (gap_eq_zero_iff imitates.positive).1 (imitates.tight.tight i inside)
  have columns := imitates.row_mixed.sign_bordered (C := identity) (imitates.row_mixed.pos played)
    fun i inside => (sum_identity_mul (mem_support.1 inside).1 x).trans
      (imitates.uniform i inside k played)
  have transposed (K) : (fun i j => submatrix (map.game F).B K K j i) = submatrix identity K K :=
    funext fun _ => funext fun _ => identity_comm _ _
  have unit {K : List Nat} (distinct : K.Nodup) : det K.length (submatrix identity K K) = (1 : F) :=
    (det_congr fun _ hr _ hc => Positions.identity_getD distinct hr hc).trans det_identity
  have scaled (K) :
      sign (det K.length (submatrix (map.game F).A K K)) = sign (map.principal F K) := by
    rw [det_congr (A := submatrix (map.game F).A K K) fun _ _ _ _ => map.payoff_eq _ _,
      det_scale_rows, sign_mul_of_pos (product_pos fun _ _ => inv_pos (map.bound_pos _))]
    rfl
  rw [imitates.same_support, unit (K := support _ y) (Positions.nodup those_sublist), sign_one]
    at columns
  simp only [Game.index, show (map.game F).rows = map.strategies from rfl,
    show (map.game F).columns = map.strategies from rfl, imitates.same_support, transposed]
  rw [sign_mul, rows, columns, scaled, Int.mul_one]

end Imitates

/-- A feasible vector that is positive and tight on a nonempty set gives an equilibrium there. -/
theorem IsTight.exists_imitates {P : Nat → Prop} {q : Nat → F}
    (solution : map.IsTight (those map.strategies P) (ofRat map.ε) q)
    (nonempty : i ∈ those map.strategies P) (positive : ∀ j ∈ those map.strategies P, 0 < q j)
    (feasible : ∀ i < map.strategies, 0 ≤ map.gap (ofRat map.ε) q i) :
    ∃ (x y : Nat → F) (s : F),
      map.Imitates x y s ∧ support map.strategies y = those map.strategies P := by
  obtain ⟨s, s_pos, y, column_mixed, columns, rfl⟩ :=
    exists_mixed nonempty positive solution.outside
  obtain ⟨t, t_pos, x, row_mixed, rows, ones⟩ :=
    exists_mixed (q := fun j => if j ∈ those map.strategies P then (1 : F) else 0) nonempty
      (fun j inside => by rw [if_pos inside]; exact OrderedRing.zero_lt_one) fun _ => (if_neg ·)
  refine ⟨x, y, s, ⟨row_mixed, column_mixed, rows.trans columns.symm, fun i hi j hj => ?_, s_pos,
    columns ▸ solution, feasible⟩, columns⟩
  have at_i := (if_pos (rows ▸ hi)).symm.trans (congrFun ones i)
  have at_j := (if_pos (rows ▸ hj)).symm.trans (congrFun ones j)
  clear ones positive feasible
  grind only

end Nashcert.GateList
