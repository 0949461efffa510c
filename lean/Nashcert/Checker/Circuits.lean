import Nashcert.Checker.Failure
import Nashcert.Statement

/-!
# The conditions on circuits (SPEC.md, section 2)

An instance is well formed and normalized, and a color circuit is well formed.
-/

namespace Nashcert.Checker

/-- S or P reads only earlier nodes, and has one output for each bit. -/
def checkCircuit (name : String) (bits : Nat) (circuit : Circuit) : Check Unit := do
  let last := bits + circuit.gates.length
  ensure (circuit.gates.zipIdx.all fun (gate, position) =>
      gate.1 / 2 ≤ bits + position && gate.2 / 2 ≤ bits + position)
    (.rejected s!"a gate of {name} reads a node that is not earlier")
  ensure (circuit.outputs.all (· / 2 ≤ last)) (.rejected s!"an output of {name} is no node")
  ensure (circuit.outputs.length = bits) (.rejected s!"{name} does not have {bits} outputs")

/-- The instance is well formed and normalized. -/
def checkInstance (line : Instance) : Check Unit := do
  ensure (0 < line.bits) (.rejected "the instance has no bits")
  checkCircuit "S" line.bits line.successor
  checkCircuit "P" line.bits line.predecessor
  ensure (line.P line.origin = line.origin) (.rejected "the instance is not normalized: P(0) ≠ 0")
  ensure (line.S line.origin ≠ line.origin) (.rejected "the instance is not normalized: S(0) = 0")
  ensure (line.P (line.S line.origin) = line.origin)
    (.rejected "the instance is not normalized: P(S(0)) ≠ 0")

/-- The color circuit is well formed. -/
def checkColorCircuit (bits : Nat) (circuit : ColorCircuit) : Check Unit := do
  ensure (circuit.inputs.Pairwise fun a b => a.1 < b.1 ∨ a.1 = b.1 ∧ a.2 < b.2)
    (.rejected "the color circuit's inputs are not in increasing order")
  ensure (∀ input ∈ circuit.inputs, input.1 < gridDimension bits ∧ 1 ≤ input.2 ∧ input.2 ≤ 128)
    (.rejected "an input of the color circuit is not on the grid")
  ensure (readsEarlier bits circuit.outputs (1 + circuit.inputs.length) circuit.gates)
    (.rejected "the color circuit reads a node that is not earlier, or has a call of another width")
  ensure (circuit.outputs.length = gridDimension bits + 1)
    (.rejected "the color circuit does not have one output for each color")

instance (line : Instance) (kind : Endpoint) (x : List Bool) : Decidable (line.IsEndpoint kind x) :=
  match kind with
  | .sink => inferInstanceAs (Decidable (_ ∧ _))
  | .source => inferInstanceAs (Decidable (_ ∧ _))

end Nashcert.Checker
