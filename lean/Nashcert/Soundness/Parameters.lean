import Nashcert.Soundness.Plan

/-!
# The sparse rows give the parameters of Lemma 6.6

The sparse rows of an anchored map list each nonzero entry of M and of S once. So their tally gives
`GateList.parameters`, which is defined on the dense matrices.
-/

namespace Nashcert.Checker

open GateList

variable {map : GateList} {i : Nat}

/-! ## One row -/

theorem negatedRow_eq : negatedRow map.dimension map.size i (map.form i) =
    renamed map.column (merged (map.form i).terms) ++ [(i, -1)] := rfl

/-- The sparse row, which `--export-lcp` writes too, is the row of −M. -/
theorem coefficient_negatedRow (j : Nat) :
    coefficient (negatedRow map.dimension map.size i (map.form i)) j = -map.M i j := by
  rw [negatedRow_eq, coefficient_append, coefficient_renamed_merged, coefficient_cons,
    coefficient_nil, GateList.M]
  grind

/-- A variable that gate `i` reads has a column of its own, which is not the diagonal. -/
theorem column_of_read (anchored : map.Anchored) (within : i < map.size) {term : Nat × Rat}
    (member : term ∈ merged (map.form i).terms) :
    map.column term.1 < map.size ∧ map.column term.1 ≠ i ∧
      ∀ input < map.dimension, map.column input = map.column term.1 → input = term.1 := by
  obtain ⟨_, original, listed, same⟩ := mem_merged member
  have ⟨earlier, noOutput⟩ := anchored.triangular i within original listed
  have room := anchored.has_anchors
  rw [← same]
  by_cases isInput : original.1 < map.dimension
  · refine ⟨?_, fun diagonal => ?_, fun input below => ?_⟩
    · simp only [column, output, isInput, if_true]; omega
    · rw [← diagonal, column, if_pos isInput, anchored.outputs _ isInput] at listed
      have := congrArg Prod.fst (List.mem_singleton.1 listed)
      simp only [output] at this; omega
    · simp only [column, output, isInput, below, if_true]; omega
  · simp only [column, isInput, if_false]
    refine ⟨by omega, by omega, fun input below => ?_⟩
    have := noOutput input below
    rw [if_pos below]; omega

theorem row_perm (anchored : map.Anchored) (within : i < map.size) :
    (((List.range map.size).map (-map.M i ·)).filter (· ≠ 0)).Perm (rowEntries (map.form i)) := by
  have values : rowEntries (map.form i) =
      (negatedRow map.dimension map.size i (map.form i)).map (·.2) := by
    simp [rowEntries, negatedRow]
  rw [values, ← funext coefficient_negatedRow, negatedRow_eq]
  refine dense_perm (List.pairwise_append.2 ⟨List.pairwise_map.2 ?_, by simp, ?_⟩) ?_
  · refine (merged_increasing _).imp_of_mem fun {a b} _ member less equal => ?_
    have := (column_of_read anchored within member).2.2 a.1
    by_cases isInput : a.1 < map.dimension
    · have := this isInput equal; omega
    · simp only [column, isInput, show ¬b.1 < map.dimension by omega, if_false] at equal; omega
  · simp only [renamed, List.forall_mem_map, List.forall_mem_singleton]
    exact fun term member => (column_of_read anchored within member).2.1
  · simp only [renamed, List.forall_mem_append, List.forall_mem_map, List.forall_mem_singleton]
    exact ⟨fun term member => ⟨(column_of_read anchored within member).1, (mem_merged member).1⟩,
      within, by grind⟩

/-! ## All rows -/

theorem flatMap_perm {α β : Type} {items : List α} {f g : α → List β}
    (same : ∀ item ∈ items, (f item).Perm (g item)) : (items.flatMap f).Perm (items.flatMap g) := by
  induction items with
  | nil => exact .nil
  | cons item rest ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.1 same
    exact first.append (ih others)

theorem gates_eq (map : GateList) : map.gates = (List.range map.size).map map.form :=
  List.ext_getElem (by simp [size]) fun i within _ => by simp [form, within]

theorem nonzeros_eq (anchored : map.Anchored) :
    (map.gates.flatMap rowEntries).length = (entries map.size map.M).countP (· ≠ 0) := by
  rw [gates_eq map, List.flatMap_map, entries, List.countP_flatMap, List.length_flatMap]
  refine congrArg List.sum (List.map_congr_left fun i member => ?_)
  rw [← (row_perm anchored (List.mem_range.1 member)).length_eq, ← List.countP_eq_length_filter]
  simp only [Function.comp, List.countP_map]
  exact List.countP_congr fun j _ => by simp; grind

/-- The sparse rows hold the nonzero entries of S. -/
theorem entries_perm (anchored : map.Anchored) :
    ((map.gates.flatMap sparseEntries ++ [1]).filter (· ≠ 0)).Perm
      ((entries map.strategies map.S).filter (· ≠ 0)) := by
  have row (i) : (List.range map.strategies).map (map.S i) = if i < map.size
      then (List.range map.size).map (-map.M i ·) ++ [(map.form i).constant + 1]
      else (List.range map.size).map (fun _ => 0) ++ [1] := by
    rw [strategies, List.range_succ, List.map_append]
    split <;> congr 1 <;> simp +contextual [S, b, *]
  simp only [entries, row]
  rw [gates_eq map, List.flatMap_map, strategies, List.range_succ, List.flatMap_append,
    List.filter_append, List.filter_append, List.filter_flatMap, List.filter_flatMap]
  refine .append (flatMap_perm fun i member => ?_) (.of_eq ?_)
  · have within := List.mem_range.1 member
    rw [if_pos within, sparseEntries, List.filter_append, List.filter_append]
    refine .append_right _ ?_
    simpa using ((row_perm anchored within).filter (· ≠ 0)).symm
  · simp [List.filter_map, Function.comp_def]

section Lists

variable {sparse dense : List Rat} (same : (sparse.filter (· ≠ 0)).Perm (dense.filter (· ≠ 0)))

include same

theorem forall_entries {property : Rat → Prop} (zero : property 0) :
    (∀ entry ∈ sparse, property entry) ↔ ∀ entry ∈ dense, property entry := by
  refine forall_congr' fun entry => ?_
  by_cases isZero : entry = 0
  · simp [isZero, zero]
  · have := same.mem_iff (a := entry)
    simp only [List.mem_filter, ne_eq, isZero, not_false_eq_true, decide_true, and_true] at this
    rw [this]

theorem largest_eq : (sparse.map Rat.abs).foldl max 0 = (dense.map Rat.abs).foldl max 0 := by
  refine eq_of_same_bounds fun bound => ?_
  simp only [foldl_max_le, List.forall_mem_map]
  exact and_congr_right fun nonneg => forall_entries same (by simpa using nonneg)

theorem highest_eq (one : 1 ∈ sparse) {c : Rat} (nonneg : 0 ≤ c) :
    sparse.foldl max 0 + c = (dense.map (· + c)).foldl max 0 := by
  refine eq_of_same_bounds fun bound => ?_
  have shift (x : Rat) : x + c ≤ bound ↔ x ≤ bound - c := by clear same one; grind
  have oneDense : 1 ∈ dense :=
    (List.mem_filter.1 (same.mem_iff.1 (List.mem_filter.2 ⟨one, by simp⟩))).1
  simp only [shift, foldl_max_le, List.forall_mem_map]
  constructor
  · intro ⟨zero, all⟩
    exact ⟨by clear all shift same one oneDense; grind, (forall_entries same zero).1 all⟩
  · intro ⟨_, all⟩
    have zero : 0 ≤ bound - c := Rat.le_trans (by grind) (all 1 oneDense)
    exact ⟨zero, (forall_entries same zero).2 all⟩

theorem denominators_perm :
    ((sparse.map Rat.den).filter (1 < ·)).Perm ((dense.map Rat.den).filter (1 < ·)) := by
  have ignoreZeros (items : List Rat) : (items.map Rat.den).filter (1 < ·) =
      ((items.filter (· ≠ 0)).map Rat.den).filter (1 < ·) := by
    simp only [List.filter_map, List.filter_filter]
    exact congrArg _ (List.filter_congr fun entry _ => by by_cases zero : entry = 0 <;> simp [zero])
  rw [ignoreZeros, ignoreZeros dense]
  exact (same.map _).filter _

end Lists

/-- The program computes the parameters of the plan's map. -/
theorem Plan.parameters_eq {plan : Plan} (anchored : plan.map.Anchored) :
    plan.parameters = plan.map.parameters := by
  rw [Plan.parameters, plan.tally_eq, plan.size_eq]
  generalize plan.map = map at anchored
  have same := entries_perm anchored
  have one : 1 ∈ map.gates.flatMap sparseEntries ++ [1] := by simp
  generalize map.gates.flatMap sparseEntries ++ [1] = sparse at same one
  have c_eq : (((sparse.map Rat.abs).foldl max 0).floor : Rat) + 2 = map.c := by
    rw [largest_eq same, GateList.c]
  have c_nonneg : 0 ≤ map.c := by
    rw [← c_eq]
    have zero := ((foldl_max_le (sparse.map Rat.abs) 0 _).1 Rat.le_refl).1
    exact Rat.add_nonneg (Rat.intCast_nonneg.2 (Rat.le_floor_iff.2 zero)) (by grind)
  have shifted : entries map.strategies map.R = (entries map.strategies map.S).map (· + map.c) := by
    simp only [entries, List.map_flatMap, List.map_map]; rfl
  have δ_eq : productByHalves ((sparse.map Rat.den).filter (1 < ·)) = map.δ := by
    rw [productByHalves_eq, (denominators_perm same).foldl_eq' (by simp [Nat.mul_right_comm]),
      foldl_mul_filter (List.forall_mem_map.2 fun entry _ => entry.den_pos)]
    rfl
  simp only [Tally.parameters, Tally.ofEntries, c_eq, δ_eq, highest_eq same one c_nonneg, ← shifted,
    nonzeros_eq anchored, histogram_eq (denominators_perm same), List.map_map]
  refine congrArg (fun delta => { map.parameters with delta }) (List.map_congr_left ?_)
  intro base member
  simp only [List.mem_mergeSort, List.mem_eraseDups, List.mem_filter] at member
  exact congrArg (Prod.mk _) (List.count_filter member.2)

end Nashcert.Checker
