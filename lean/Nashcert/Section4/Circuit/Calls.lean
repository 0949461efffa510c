import Nashcert.Section4.Circuit.Rows
import Nashcert.Section4.Route.SplitGraph

/-!
# A draft's gates compute its values

While a color circuit is drafted, running its gates and calls in order gives just the values that
the program logic speaks of.
-/

namespace Nashcert.Wiring

open Logic

/-- The values of the nodes that a gate adds. -/
def gateValues (line : Instance) (w : Values) : Gate → List Bool
  | .and left right => [w.truth left && w.truth right]
  | .call direction arguments => (line.circuit direction).eval (arguments.map w.truth)

/-- The values after these gates. -/
def runGates (line : Instance) (w : Values) (gates : List Gate) : Values :=
  gates.foldl (fun w gate => w ++ gateValues line w gate) w

theorem eval_eq_runGates (circuit : ColorCircuit) (line : Instance) (atLeast : Nat × Nat → Bool) :
    circuit.eval line atLeast =
      circuit.outputs.map (runGates line (circuit.inputs.map atLeast) circuit.gates).truth := by
  rw [ColorCircuit.eval, runGates, List.foldl_hom (fun w : Values => (false :: w).toArray)
    (g₁ := fun w gate => w ++ gateValues line w gate)]
  · rfl
  · intro w gate
    cases gate <;> simp [Gate.run, gateValues] <;> rfl

/-- Each call has one argument for each bit. -/
def CallsFit (bits : Nat) (gates : List Gate) : Prop :=
  ∀ direction arguments, Gate.call direction arguments ∈ gates → arguments.length = bits

/-- The sketch's gates and calls compute the values from the inputs. -/
structure Drafted (line : Instance) (inputs : Values) (sketch : Sketch) (w : Values) : Prop where
  realizes : Realizes sketch.graph w
  settled : sketch.settledNodes ≤ w.length
  computes : runGates line inputs sketch.gates = w
  fit : CallsFit line.bits sketch.gates
  count : inputs.length + sketch.gates.length ≤ w.length

variable {line : Instance} {inputs w : Values}

theorem Drafted.start (line : Instance) (inputs : Values) :
    Drafted line inputs ⟨{ nodes := Array.replicate inputs.length none }, [], inputs.length⟩
      inputs :=
  ⟨.inputs inputs, Nat.le_refl _, by simp [Sketch.gates, runGates],
    by simp [Sketch.gates, CallsFit], by simp [Sketch.gates]⟩

private theorem Drafted.add {sketch sketch' : Sketch} {gate : Gate} {values : List Bool}
    (h : Drafted line inputs sketch w) (gates : sketch'.gates = sketch.gates ++ [gate])
    (computes : gateValues line w gate = values) (nonempty : 0 < values.length)
    (fit : CallsFit line.bits [gate]) (realizes : Realizes sketch'.graph (w ++ values))
    (settled : sketch'.settledNodes ≤ w.length + values.length) :
    Drafted line inputs sketch' (w ++ values) where
  realizes := realizes
  settled := by simpa using settled
  computes := by
    have before := h.computes
    rw [runGates] at before
    rw [gates, runGates, List.foldl_append, before, ← computes]
    rfl
  fit direction arguments member :=
    (List.mem_append.mp (gates ▸ member)).elim (h.fit direction arguments) (fit direction arguments)
  count := by have := h.count; simp [gates]; omega

private theorem drafted_invariant (settled : List Gate) (settledNodes : Nat) :
    Invariant fun graph => Drafted line inputs ⟨graph, settled, settledNodes⟩ where
  realizes h := h.realizes
  push {nodes _ _ w a b _ _} h ha hb realizes := by
    have within : settledNodes ≤ w.length := h.settled
    have size : nodes.size = w.length := h.realizes.size
    refine h.add (gate := .and a b) ?_ (by simp [gateValues, ha.truth_eq, hb.truth_eq]) (by simp)
      (by simp [CallsFit]) realizes (Nat.le_succ_of_le within)
    simp [Sketch.gates, List.drop_append_of_le_length (show settledNodes ≤ nodes.toList.length by
      simpa [size])]

/-- What holds of a builder for every invariant holds of it within a draft. -/
theorem build_spec {α : Type} {program : Build α} {budget : Int} {Q : α → Values → Prop}
    (h : ∀ I, Invariant I → Spec I w program budget Q) :
    Spec (Drafted line inputs) w (build program) budget Q :=
  fun ⟨graph, settled, settledNodes⟩ => h _ (drafted_invariant settled settledNodes) graph

/-- A call's new nodes take the values of S, or of P. -/
theorem call_spec (line_ok : line.WellFormed) (direction : Direction) {arguments : Wires}
    {xs : List Bool} (h : Are w (arguments.take line.bits) xs) :
    Spec (Drafted line inputs) w (call line.bits direction arguments) line.bits
      fun r w => Row w line.bits r (((line.circuit direction).eval xs).getD · false) := by
  intro ⟨⟨nodes, made⟩, settled, settledNodes⟩ tied
  have size : nodes.size = w.length := tied.realizes.size
  have width := SplitGraph.length_eval direction line_ok xs
  refine ⟨w ++ (line.circuit direction).eval xs, List.prefix_append _ _, by simp [width], ?_,
    fun i within => .node ?_⟩
  · refine tied.add (gate := .call direction (arguments.take line.bits)) ?_
      (by rw [gateValues, h.truth_eq]) (width ▸ line_ok.bits_pos) ?_ ?_
      (by simp [call, size, width])
    · simp [call, Sketch.gates, List.drop_eq_nil_of_le]
    · simp +contextual [CallsFit, Wires.take]
    · simpa only [width, call] using tied.realizes.append_inputs ((line.circuit direction).eval xs)
  · simp [size, width, within]

end Nashcert.Wiring
