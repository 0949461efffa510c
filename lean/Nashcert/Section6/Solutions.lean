import Nashcert.Section2.Rescaling
import Nashcert.Section2.Shares
import Nashcert.Section6.Symmetric
import Nashcert.Statement.Imitation

/-!
# The symmetric game (Lemmas 6.1 and 6.2)

Against (x, 1), row i of S pays 1 − w_i, and ⋆ pays 1. So y(x) is a best response to itself just
when x solves the LCP.
-/

open Lean.Grind

namespace Nashcert.GateList

variable {F : Type} [OrderedField F] {map : GateList} {point x x' y : Nat → F} {i : Nat}

theorem isSolution_iff :
    map.IsSolution x ↔ map.SolvesLCP x ∧ ∀ i, map.size ≤ i → x i = 0 :=
  ⟨fun ⟨holds, beyond⟩ => ⟨fun i hi => (holds i hi).imp_right (.imp_right mul_eq_zero.1), beyond⟩,
    fun ⟨holds, beyond⟩ => ⟨fun i hi => (holds i hi).imp_right (.imp_right mul_eq_zero.2), beyond⟩⟩

theorem gatesAt_hasGates : map.HasGates point (map.gatesAt point) := fun _ hi => if_pos hi

theorem isSolution_iff_fixed (anchored : map.Anchored) :
    map.IsSolution x ↔ ∃ point, map.IsFixed point ∧ x = map.gatesAt point := by
  rw [isSolution_iff]
  constructor
  · rintro ⟨solves, beyond⟩
    obtain ⟨point, fixed, gates⟩ := solves.exists_fixed anchored
    refine ⟨point, fixed, funext fun i => ?_⟩
    rw [gatesAt]
    split
    · exact gates i ‹_›
    · exact beyond i (by omega)
  · rintro ⟨point, fixed, rfl⟩
    exact ⟨gatesAt_hasGates.solvesLCP anchored fixed, fun i _ => if_neg (by omega)⟩

variable (map) in
/-- The vector (x, 1). -/
def extend (x : Nat → F) (i : Nat) : F := if i < map.size then x i else 1

theorem extend_star : map.extend x map.size = 1 := if_neg (Nat.lt_irrefl _)

theorem timesS_extend (i : Nat) :
    map.timesS (map.extend x) i = 1 - if i < map.size then map.surplus x i else 0 := by
  rw [timesS_eq, extend_star, Semiring.mul_one, surplus,
    show map.timesM (map.extend x) i = map.timesM x i from
      sum_congr fun j hj => by rw [extend, if_pos hj]]

theorem IsSolution.multiple (solution : map.IsSolution x) :
    IsMultiple map.strategies (map.extend x) (map.mixedOf x) := by
  have nonneg (i) (_ : i < map.strategies) : 0 ≤ map.extend x i := by
    rw [extend]
    split
    · exact (solution.complementary i ‹_›).1
    · exact Std.le_of_lt OrderedRing.zero_lt_one
  exact isMultiple_share nonneg
    (sum_pos nonneg (Nat.lt_succ_self _) (extend_star (x := x) ▸ Field.zero_ne_one.symm))

/-- If w ≥ 0, the best responses to a multiple of (x, 1) are ⋆ and the rows with w_i = 0. -/
theorem mem_best_timesS (multiple : IsMultiple map.strategies (map.extend x) y)
    (feasible : ∀ i < map.size, 0 ≤ map.surplus x i) : i ∈ best map.strategies (map.timesS y) ↔
      i < map.strategies ∧ (i < map.size → map.surplus x i = 0) := by
  have pays (i) : ∑ j < map.strategies, ofRat (map.S i j) * map.extend x j = _ := timesS_extend i
  unfold timesS
  rw [multiple.best_eq (A := fun i j => ofRat (map.S i j)) (m := map.strategies) (i := map.size)
    (fun i _ => ?_) (Nat.lt_succ_self _) ?_, mem_those, pays]
  · clear pays feasible
    grind only
  · rw [pays]
    clear pays feasible
    grind only
  · have := feasible i
    rw [pays]
    clear pays feasible
    grind only

theorem symmetric_iff : (map.symmetricGame F).IsEquilibrium y y ↔
    IsMixed map.strategies y ∧ support map.strategies y ⊆ best map.strategies (map.timesS y) :=
  ⟨fun equilibrium => ⟨equilibrium.row_mixed, equilibrium.row_best⟩,
    fun ⟨mixed, subset⟩ => ⟨mixed, mixed, subset, Game.bestColumns_eq _ y ▸ subset⟩⟩

/-- Lemma 6.1. -/
theorem star_played (anchored : map.Anchored)
    (symmetric : (map.symmetricGame F).IsEquilibrium y y) : 0 < y map.size := by
  obtain ⟨mixed, subset⟩ := symmetric_iff.1 symmetric
  refine Std.lt_of_le_of_ne (mixed.nonneg _ (Nat.lt_succ_self _)) fun unplayed => ?_
  have zero := anchored.eq_zero (x := y) (fun i hi => mixed.nonneg i (Nat.lt_succ_of_lt hi))
    fun i hi positive => by
      have better := (mem_best.1 (subset (mem_support.2
        ⟨Nat.lt_succ_of_lt hi, (Std.ne_of_lt positive).symm⟩))).2 map.size (Nat.lt_succ_self _)
      rw [timesS_eq, timesS_eq, if_pos hi, if_neg (Nat.lt_irrefl _), ← unplayed, Semiring.mul_zero]
        at better
      clear subset
      grind only
  obtain ⟨i, played⟩ := mixed.exists_support
  obtain ⟨hi, nonzero⟩ := mem_support.1 played
  obtain gate | rfl := Nat.lt_succ_iff_lt_or_eq.1 hi
  · exact nonzero (zero i gate)
  · exact nonzero unplayed.symm

/-- Lemma 6.2, one way. -/
theorem IsSolution.symmetric (solution : map.IsSolution x) :
    (map.symmetricGame F).IsEquilibrium (map.mixedOf x) (map.mixedOf x) := by
  have solves := (isSolution_iff.1 solution).1
  refine symmetric_iff.2 ⟨solution.multiple.mixed, fun i played => ?_⟩
  obtain ⟨hi, nonzero⟩ := mem_those.1 (solution.multiple.support_eq ▸ played)
  exact (mem_best_timesS solution.multiple fun i hi => (solves i hi).2.1).2
    ⟨hi, fun gate =>
      (solves i gate).2.2.resolve_left fun zero => nonzero ((if_pos gate).trans zero)⟩

/-- Lemma 6.2, the other way. -/
theorem exists_solution_of_symmetric (anchored : map.Anchored)
    (symmetric : (map.symmetricGame F).IsEquilibrium y y) :
    ∃ x, map.IsSolution x ∧ y = map.mixedOf x := by
  have positive := star_played anchored symmetric
  have nonzero := (Std.ne_of_lt positive).symm
  obtain ⟨mixed, subset⟩ := symmetric_iff.1 symmetric
  let x (i : Nat) := if i < map.size then (y map.size)⁻¹ * y i else 0
  have values (i) (hi : i < map.strategies) : map.extend x i = (y map.size)⁻¹ * y i := by
    obtain gate | rfl := Nat.lt_succ_iff_lt_or_eq.1 hi
    · exact (if_pos gate).trans (if_pos gate)
    · rw [extend_star, Field.inv_mul_cancel nonzero]
  have multiple : IsMultiple map.strategies (map.extend x) y := ⟨mixed, _, inv_pos positive, values⟩
  have feasible (i) (gate : i < map.size) : 0 ≤ map.surplus x i := by
    have worse : map.timesS (map.extend x) i ≤ map.timesS (map.extend x) map.size := by
      rw [timesS, timesS, average_scale values, average_scale values]
      exact mul_le_mul_left ((mem_best.1 (subset (mem_support.2 ⟨Nat.lt_succ_self _, nonzero⟩))).2 i
        (Nat.lt_succ_of_lt gate)) (Std.le_of_lt (inv_pos positive))
    rw [timesS_extend, timesS_extend, if_pos gate, if_neg (Nat.lt_irrefl _)] at worse
    generalize map.surplus x i = w at worse
    clear subset values
    grind only
  have solution : map.IsSolution x := isSolution_iff.2 ⟨fun i gate => by
    have hi := Nat.lt_succ_of_lt gate
    have same : map.extend x i = x i := if_pos gate
    exact ⟨same ▸ multiple.nonneg hi, feasible i gate, Classical.or_iff_not_imp_left.2 fun played =>
      ((mem_best_timesS multiple feasible).1
        (subset (mem_support.2 ⟨hi, (multiple.ne_zero hi).2 (same ▸ played)⟩))).2 gate⟩,
    fun i _ => if_neg (by omega)⟩
  exact ⟨x, solution, multiple.unique solution.multiple fun _ _ => rfl⟩

theorem IsSolution.unique (first : map.IsSolution x) (second : map.IsSolution x')
    (same : map.mixedOf x = map.mixedOf x') : x = x' := by
  obtain ⟨a, -, values⟩ := first.multiple.factor
  obtain ⟨b, -, values'⟩ := second.multiple.factor
  funext i
  by_cases gate : i < map.size
  · have star := values _ (Nat.lt_succ_self _)
    have star' := values' _ (Nat.lt_succ_self _)
    have here := values i (Nat.lt_succ_of_lt gate)
    have here' := values' i (Nat.lt_succ_of_lt gate)
    rw [extend_star] at star star'
    rw [extend, if_pos gate] at here here'
    rw [same] at star here
    clear values values' same
    grind only
  · rw [first.zero_beyond i (by omega), second.zero_beyond i (by omega)]

end Nashcert.GateList
