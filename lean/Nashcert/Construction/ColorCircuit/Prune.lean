import Std.Data.HashSet
import Nashcert.Construction.Graph

/-!
# Pruning a color circuit

Drops the gates and calls that no output depends on, since each would be a strategy in every
interval, and numbers the remaining nodes anew.
-/

namespace Nashcert

/-- How many nodes a gate adds. -/
def Gate.width (bits : Nat) : Gate → Nat
  | .and _ _ => 1
  | .call _ _ => bits

/-- The literals that a gate reads. -/
def Gate.operands : Gate → List Literal
  | .and left right => [left, right]
  | .call _ arguments => arguments

/-- The gate, once each node `k` is replaced by `names[k]`. -/
def Gate.rename (names : Array Literal) : Gate → Gate
  | .and left right => .and (substitute names left) (substitute names right)
  | .call direction arguments => .call direction (arguments.map (substitute names))

namespace Wiring

/-- What a walk from the last gate backward has found. -/
structure Marks where
  /-- The first node of the gates passed. -/
  node : Nat
  /-- The nodes that an output or a kept gate reads. -/
  needed : Std.HashSet Nat
  /-- The gates passed, with `none` in place of what is dropped, and how many nodes each adds. -/
  steps : List (Option Gate × Nat)

/-- One step backward: a gate is kept if one of its nodes is needed. -/
def mark (bits : Nat) (gate : Gate) : Marks → Marks
  | ⟨node, needed, steps⟩ =>
    let width := gate.width bits
    if (List.range' (node - width) width).any (· ∈ needed) then
      ⟨node - width, needed.insertMany (gate.operands.map (· / 2)), (some gate, width) :: steps⟩
    else ⟨node - width, needed, (none, width) :: steps⟩

/-- The kept gates and the outputs, renamed. `names` holds the new literal of each old node so far,
`next` is the next new node, and `done` holds the gates so far. -/
def renumber (outputs : List Literal) (names : Array Literal) (next : Nat) (done : Array Gate) :
    List (Option Gate × Nat) → List Gate × List Literal
  | [] => (done.toList, outputs.map (substitute names))
  | (none, width) :: rest => renumber outputs (names ++ List.replicate width 0) next done rest
  | (some gate, width) :: rest =>
    let done := done.push (gate.rename names)
    renumber outputs (names ++ (List.range' next width).map (2 * ·)) (next + width) done rest

end Wiring

/-- The circuit without the gates and calls that no output depends on. -/
def ColorCircuit.prune (circuit : ColorCircuit) (bits : Nat) : ColorCircuit :=
  let first := circuit.inputs.length + 1
  let marks := circuit.gates.foldr (Wiring.mark bits)
    ⟨first + (circuit.gates.map (Gate.width bits)).sum, .ofList (circuit.outputs.map (· / 2)), []⟩
  let (gates, outputs) :=
    Wiring.renumber circuit.outputs ((List.range first).map (2 * ·)).toArray first #[] marks.steps
  { inputs := circuit.inputs, gates, outputs }

end Nashcert
