import Nashcert.Statement
import Nashcert.Section4.Interpolation.Stages

/-!
# Batcher's network sorts, for every number of wires

The 0-1 principle reduces numbers to bits. The wires beyond the last carry zeros, so the
comparisons that the network leaves out would have changed nothing.
-/

namespace Nashcert.Batcher

open Classical

variable {F : Type} [OrderedField F] {wires : Nat}

/-- Each comparison is between two different wires that exist. -/
theorem pair_lt {pair : Nat × Nat} (compared : pair ∈ batcher wires) :
    pair.1 < pair.2 ∧ pair.2 < wires := by
  simp only [batcher, batcherLayer, List.mem_flatMap, List.mem_map, List.mem_filter,
    List.mem_range] at compared
  obtain ⟨_, _, shift, _, upper, ⟨within, _⟩, rfl⟩ := compared
  have := Nat.two_pow_pos shift
  omega

/-- A comparison permutes the values. -/
theorem exchange_perm (f : Nat → F) {pair : Nat × Nat} (first : pair.1 < wires)
    (second : pair.2 < wires) :
    ((List.range wires).map (exchange f pair)).Perm ((List.range wires).map f) := by
  unfold exchange
  split
  · let swap (u : Nat) := if u = pair.1 then pair.2 else if u = pair.2 then pair.1 else u
    have distinct : ((List.range wires).map swap).Nodup :=
      List.pairwise_map.2 (List.nodup_range.imp (by grind))
    have swapped : ((List.range wires).map swap).Perm (List.range wires) := by
      refine (List.perm_ext_iff_of_nodup distinct List.nodup_range).2 fun u => ?_
      simp only [List.mem_map, List.mem_range]
      exact ⟨by grind, fun _ => ⟨swap u, by grind⟩⟩
    have values := swapped.map f
    rwa [List.map_map] at values
  · exact .refl _

/-- Batcher's network permutes the values. -/
theorem sort_perm (f : Nat → F) :
    ((List.range wires).map (sort wires f)).Perm ((List.range wires).map f) := by
  refine List.foldlRecOn (motive := fun g => ((List.range wires).map g).Perm _) _ _ (.refl _)
    fun g so_far pair compared => ?_
  have := pair_lt compared
  exact (exchange_perm g (by omega) (by omega)).trans so_far

/-- Which wires exist and carry at least `bound`. -/
private noncomputable def atLeast (wires : Nat) (bound : F) (f : Nat → F) (u : Nat) : Bool :=
  u < wires ∧ bound ≤ f u

private theorem atLeast_exchange (bound : F) (f : Nat → F) {upper lower : Nat}
    (above : upper < lower) (within : lower < wires) (u : Nat) :
    atLeast wires bound (exchange f (upper, lower)) u =
      if u = upper then atLeast wires bound f upper || atLeast wires bound f lower
      else if u = lower then atLeast wires bound f lower && atLeast wires bound f upper
      else atLeast wires bound f u := by
  simp only [atLeast, exchange]
  grind

/-- The comparisons of a layer whose upper wire is below `count` act at once. -/
private theorem atLeast_partial_layer (bound : F) (f : Nat → F) (run : Nat) {k count : Nat}
    (k_pos : 0 < k) (within : count ≤ wires - k) (u : Nat) :
    atLeast wires bound ((List.range count).foldl
      (fun f upper => if IsUpper run k upper then exchange f (upper, upper + k) else f) f) u =
      if u < count ∧ IsUpper run k u then atLeast wires bound f u || atLeast wires bound f (u + k)
      else if k ≤ u ∧ u - k < count ∧ IsUpper run k (u - k) then
        atLeast wires bound f u && atLeast wires bound f (u - k)
      else atLeast wires bound f u := by
  induction count generalizing u with
  | zero => simp
  | succ count ih =>
    replace ih := ih (by omega)
    rw [List.range_succ, List.foldl_append, List.foldl_cons, List.foldl_nil]
    have not_next := @not_isUpper_add run k count k_pos
    have not_previous := @not_isUpper_add run k (count - k) k_pos
    by_cases upper : IsUpper run k count
    · rw [if_pos upper, atLeast_exchange _ _ (by omega) (by omega), ih count, ih (count + k),
        if_neg (c := count < count ∧ _) (by omega),
        if_neg (c := k ≤ count ∧ _) (by clear ih; grind),
        if_neg (c := count + k < count ∧ _) (by omega), if_neg (c := k ≤ count + k ∧ _) (by omega),
        ih u]
      clear ih not_previous
      grind
    · rw [if_neg upper, ih]
      clear ih
      grind

private theorem atLeast_layer (bound : F) (f : Nat → F) (run : Nat) {k : Nat} (k_pos : 0 < k) :
    atLeast wires bound ((batcherLayer wires run k).foldl exchange f) =
      stage run k (atLeast wires bound f) := by
  funext u
  have layer : batcherLayer wires run k = ((List.range (wires - k)).filter
      (IsUpper run k ·)).map fun upper => (upper, upper + k) := rfl
  simp only [layer, List.foldl_map, List.foldl_filter, decide_eq_true_eq]
  rw [atLeast_partial_layer bound f run k_pos (Nat.le_refl _), stage]
  have not_previous := @not_isUpper_add run k (u - k) k_pos
  have beyond (v : Nat) (outside : wires ≤ v) : atLeast wires bound f v = false := by
    simp [atLeast]; omega
  have := beyond u
  have := beyond (u + k)
  clear beyond layer
  grind

private theorem atLeast_sort (bound : F) (f : Nat → F) :
    atLeast wires bound (sort wires f) = rounds (ceilLog2 wires) (atLeast wires bound f) := by
  simp only [sort, batcher, rounds, stages, List.foldl_flatMap]
  exact (List.foldl_hom _ fun _ _ => List.foldl_hom _ fun g shift =>
    (atLeast_layer bound g _ (Nat.two_pow_pos shift)).symm).symm

/-- Batcher's network sorts into decreasing order. -/
theorem sort_antitone (f : Nat → F) {i j : Nat} (before : i ≤ j) (within : j < wires) :
    sort wires f j ≤ sort wires f i := by
  have enough : wires ≤ 2 ^ ceilLog2 wires := by
    have := @Nat.lt_log2_self (wires - 1)
    unfold ceilLog2
    split <;> omega
  obtain ⟨count, _, sorted⟩ := rounds_sorted (ceilLog2 wires) (atLeast wires (sort wires f j) f) 0
  have at_i := sorted i (by omega)
  have at_j := sorted j (by omega)
  simp only [← atLeast_sort, atLeast, Nat.zero_mul, Nat.zero_add, decide_eq_decide] at at_i at_j
  exact (at_i.2 (Nat.lt_of_le_of_lt before (at_j.1 ⟨within, Std.le_refl _⟩))).2

end Nashcert.Batcher
