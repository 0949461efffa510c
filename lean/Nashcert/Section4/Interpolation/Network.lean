import Nashcert.Section4.Interpolation.Batcher
import Nashcert.Section4.Interpolation.Layout
import Nashcert.Section4.Interpolation.Measure

/-!
# The gates of the sorting network

They make Batcher's comparisons, so the wires end sorted. If the values differ, no gate ties.
-/

namespace Nashcert.Interpolation

open Affine

variable {F : Type} [OrderedField F] {value : Nat → F}

/-- The value that a wire carries. -/
private def carried (value : Nat → F) (network : Network) (k : Nat) : F :=
  (network.wires.getD k (const 0)).eval value

private theorem carried_compare {d : Nat} {network : Network} {pair : Nat × Nat}
    (ordered : pair.1 < pair.2 ∧ pair.2 < network.wires.size)
    (gate : value (d + network.gates.size) =
      positivePart (carried value network pair.2 - carried value network pair.1)) :
    carried value (network.compare d pair) = Batcher.exchange (carried value network) pair := by
  funext u
  have after : carried value (network.compare d pair) u =
      if pair.2 = u then carried value network pair.2 - value (d + network.gates.size)
      else if pair.1 = u then carried value network pair.1 + value (d + network.gates.size)
      else carried value network u := by
    simp only [carried, Network.compare, Array.getD_eq_getD_getElem?, Array.getElem?_setIfInBounds,
      Array.size_setIfInBounds, ordered.2, Nat.lt_trans ordered.1 ordered.2, if_true]
    repeat' split
    all_goals simp only [Option.getD_some, eval_sub, eval_add, eval_var]
  rw [after, gate, Batcher.exchange, positivePart]
  clear after gate
  grind

/-- The network's wires follow Batcher's comparisons, and different values give no tie. -/
private theorem carried_batcher {d wires : Nat} {start : Network} (empty : start.gates = #[])
    (size : start.wires.size = wires) :
    let network := (batcher wires).foldl (Network.compare d) start
    Along (Computes value) d network.gates.toList →
      carried value network = Batcher.sort wires (carried value start) ∧
        (((List.range wires).map (carried value start)).Nodup →
          Along (Untied value) d network.gates.toList) := by
  let initial := (List.range wires).map (carried value start)
  let Agree (network : Network) (f : Nat → F) :=
    network.wires.size = wires ∧ ((List.range wires).map f).Perm initial ∧
      (Along (Computes value) d network.gates.toList → carried value network = f ∧
        (initial.Nodup → Along (Untied value) d network.gates.toList))
  refine (List.foldl_rel (r := Agree) (g := Batcher.exchange) (b := carried value start)
    ⟨size, .refl _, fun _ => ⟨rfl, fun _ => empty ▸ along_nil⟩⟩ ?_).2.2
  intro pair compared network f ⟨size, perm, so_far⟩
  have ordered := Batcher.pair_lt compared
  refine ⟨by simpa [Network.compare] using size,
    (Batcher.exchange_perm f (by omega) (by omega)).trans perm, ?_⟩
  rw [show (network.compare d pair).gates = network.gates.push _ from rfl]
  simp only [Array.toList_push, along_append, along_cons, along_nil, and_true, Computes, Untied,
    eval_sub, Array.length_toList]
  intro ⟨earlier, gate⟩
  obtain ⟨rfl, untied⟩ := so_far earlier
  refine ⟨carried_compare (by omega) gate, fun distinct => ⟨untied distinct, fun tie => ?_⟩⟩
  exact ne_of_nodup (perm.nodup_iff.2 distinct) ordered.1 ordered.2
    (Lean.Grind.AddCommGroup.sub_eq_zero_iff.1 tie).symm

/-- The numbers that are sorted, given the value `a` of each threshold. -/
def cuts (source : Interpolation) (a : Nat × Nat → F) : List F := source.thresholds.map a ++ [0, 1]

variable {source : Interpolation} {a : Nat × Nat → F}

theorem zero_mem_cuts : 0 ∈ source.cuts a := by simp [cuts]

theorem one_mem_cuts : 1 ∈ source.cuts a := by simp [cuts]

theorem mem_cuts {threshold : Nat × Nat} (listed : threshold ∈ source.thresholds) :
    a threshold ∈ source.cuts a := List.mem_append_left _ (List.mem_map_of_mem listed)

/-- Step 1 sorts the thresholds, 0 and 1. If they all differ, none of its gates ties. -/
theorem network_spec
    (inputs : ∀ threshold ∈ source.thresholds, (thresholdForm threshold).eval value = a threshold)
    (gates : Along (Computes value) source.dimension source.network.gates.toList) :
    IsSorted (source.cuts a) source.intervals (fun k => (source.wire k).eval value) ∧
      ((source.cuts a).Nodup →
        Along (Untied value) source.dimension source.network.gates.toList) := by
  let forms := source.thresholds.map thresholdForm ++ [const 0, const 1]
  have length : forms.length = source.thresholds.length + 2 := by simp [forms]
  have initial : (List.range (source.thresholds.length + 2)).map
      (carried value ⟨#[], forms.toArray⟩) = source.cuts a :=
    calc _ = forms.map (·.eval value) :=
          List.ext_getElem (by simp [length]) fun k _ within => by
            simp [carried, show k < forms.length by simpa using within]
      _ = _ := by
        simpa [forms, cuts, eval_const, ofRat_zero, ofRat_one] using inputs
  obtain ⟨wires, untied⟩ := carried_batcher (start := ⟨#[], forms.toArray⟩) rfl length gates
  rw [show (fun k => (source.wire k).eval value) = _ from wires, ← initial]
  exact ⟨⟨Batcher.sort_perm _, fun _ _ before within =>
    Batcher.sort_antitone _ before (Nat.lt_succ_of_le within)⟩, untied⟩

end Nashcert.Interpolation
