import Nashcert.Graph.Gates

/-!
# Writing out S and P

The flattened color circuit is well formed, computes the same colors, and is not much larger.
-/

namespace Nashcert

namespace Logic

/-- The graph's gates, read as a circuit on these inputs, compute the values in order. -/
private structure IsCircuit (inputs : List Bool) (graph : Graph) (w : Values) : Prop where
  realizes : Realizes graph w
  size : w.length = inputs.length + (graph.nodes.toList.filterMap id).length
  computes : Circuit.nodes ⟨graph.nodes.toList.filterMap id, []⟩ inputs = (false :: w).toArray
  earlier : ∀ k (a b : Nat), (graph.nodes.toList.filterMap id)[k]? = some (a, b) →
    a / 2 ≤ inputs.length + k ∧ b / 2 ≤ inputs.length + k

private instance (inputs : List Bool) : Invariant (IsCircuit inputs) where
  realizes h := h.realizes
  push {nodes _ _ w a b x y} h ha hb realizes := by
    have gates : (nodes.push (some (a, b))).toList.filterMap id =
        nodes.toList.filterMap id ++ [(a, b)] := by simp
    obtain ⟨_, size, computes, earlier⟩ := h
    simp only [Circuit.nodes] at size computes earlier
    refine ⟨realizes, ?_, ?_, fun k a' b' found => ?_⟩
    · simp only [gates, List.length_append, List.length_singleton]; omega
    · simp only [Circuit.nodes, gates, List.foldl_append, computes]
      simp [← ha.truth_eq, ← hb.truth_eq, Values.truth]
    · simp only [gates, List.getElem?_append, List.getElem?_singleton] at found
      split at found
      · exact earlier k a' b' found
      · split at found <;> cases found
        have := ha.exists_node; have := hb.exists_node
        omega

private theorem flatten_run (circuit : ColorCircuit) (line : Instance)
    {thresholds : List (Nat × Nat)} (covered : circuit.inputs ⊆ thresholds)
    (atLeast : Nat × Nat → Bool) :
    ∃ graph w, (circuit.flatten line thresholds).gates = graph.nodes.toList.filterMap id ∧
      IsCircuit (thresholds.map atLeast) graph w ∧
      Are w (circuit.flatten line thresholds).outputs (circuit.eval line atLeast) ∧
      w.length ≤ thresholds.length + circuit.gates.length * gateCost line := by
  have inputs : Are (thresholds.map atLeast)
      (circuit.inputs.map fun input => 2 * (thresholds.idxOf input + 1))
      (circuit.inputs.map atLeast) :=
    .map fun input member => .node (by simp [List.idxOf_lt_length_of_mem (covered member)])
  have start : IsCircuit (thresholds.map atLeast)
      { nodes := Array.replicate thresholds.length none } (thresholds.map atLeast) :=
    ⟨by simpa using Realizes.inputs (thresholds.map atLeast), by simp, by simp [Circuit.nodes],
      by simp⟩
  obtain ⟨w, _, size, tied, outputs⟩ := copyColoring_spec circuit line inputs _ start
  rw [List.length_map, ← Int.natCast_mul] at size
  exact ⟨_, w, rfl, tied, outputs, by omega⟩

end Logic

open Logic

variable {circuit : ColorCircuit} {line : Instance} {thresholds : List (Nat × Nat)}

/-- The flattened circuit is well formed, and computes what the color circuit does. -/
theorem ColorCircuit.flatten_correct (_line_ok : line.WellFormed)
    (circuit_ok : circuit.WellFormed line.bits) (covered : circuit.inputs ⊆ thresholds) :
    (circuit.flatten line thresholds).WellFormed thresholds.length (gridDimension line.bits + 1) ∧
    ∀ atLeast, (circuit.flatten line thresholds).eval (thresholds.map atLeast) =
      circuit.eval line atLeast := by
  constructor
  · obtain ⟨graph, w, gates, tied, outputs, _⟩ := flatten_run circuit line covered fun _ => false
    refine ⟨fun k within => ?_, fun output member => ?_, ?_⟩
    · simpa using tied.earlier k _ _ (gates ▸ List.getElem?_eq_getElem within)
    · simpa only [tied.size, ← gates, List.length_map] using outputs.exist output member
    · simpa [ColorCircuit.eval, circuit_ok.outputs_length] using outputs.length
  · intro atLeast
    obtain ⟨graph, w, gates, tied, outputs, _⟩ := flatten_run circuit line covered atLeast
    have computes := tied.computes
    rw [← gates] at computes
    rw [← outputs.truth_eq]
    exact congrArg (fun nodes => List.map (truth nodes) _) computes

/-- Each gate of the color circuit becomes at most one gate, or one copy of S or of P. -/
theorem ColorCircuit.flatten_gates_le (covered : circuit.inputs ⊆ thresholds) :
    (circuit.flatten line thresholds).gates.length ≤ circuit.gates.length *
      (1 + line.successor.gates.length + line.predecessor.gates.length) := by
  obtain ⟨graph, w, gates, tied, _, size⟩ := flatten_run circuit line covered fun _ => false
  rw [tied.size, ← gates, List.length_map, gateCost] at size
  omega

end Nashcert
