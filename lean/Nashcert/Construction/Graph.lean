import Std.Data.HashMap
import Nashcert.Construction.Circuit

/-!
# Building a graph (SPEC.md, section 2)

An and-inverter graph that folds constants and makes no gate twice. The order in which it numbers
its nodes decides the order of a reduced game's strategies.
-/

namespace Nashcert

/-- A graph under construction. -/
structure Graph where
  /-- Nodes 1, 2, …, in the order made: the operands of an AND gate, or `none` for an input. -/
  nodes : Array (Option (Literal × Literal)) := #[]
  /-- The literal of each gate, by its operands. -/
  made : Std.HashMap (Literal × Literal) Literal := ∅

/-- A computation that adds nodes to a graph. -/
abbrev Build := StateM Graph

/-- The negation of a literal. -/
def negate (literal : Literal) : Literal := if literal % 2 = 0 then literal + 1 else literal - 1

/-- A literal, once each node `k` is replaced by `nodes[k]`. -/
def substitute (nodes : Array Literal) (literal : Literal) : Literal :=
  if literal % 2 = 0 then nodes.getD (literal / 2) 0 else negate (nodes.getD (literal / 2) 0)

namespace Build

/-- A new input. -/
def input : Build Literal := fun ⟨nodes, made⟩ => (2 * (nodes.size + 1), ⟨nodes.push none, made⟩)

/-- `a` and `b`. -/
def and (a b : Literal) : Build Literal := fun ⟨nodes, made⟩ =>
  let (low, high) := (min a b, max a b)
  if low = 0 ∨ low = negate high then (0, ⟨nodes, made⟩)
  else if low = 1 ∨ low = high then (high, ⟨nodes, made⟩)
  else match made[(low, high)]? with
    | some gate => (gate, ⟨nodes, made⟩)
    | none =>
      let gate := 2 * (nodes.size + 1)
      (gate, ⟨nodes.push (some (low, high)), made.insert (low, high) gate⟩)

/-- `a` or `b`. -/
def or (a b : Literal) : Build Literal := do return negate (← and (negate a) (negate b))

/-- `a` if the condition holds, and otherwise `b`. -/
def choose (condition a b : Literal) : Build Literal := do
  if a = b then return a else or (← and condition a) (← and (negate condition) b)

/-- Every literal holds. -/
def all (literals : List Literal) : Build Literal := literals.foldlM and 1

/-- Some literal holds. -/
def any (literals : List Literal) : Build Literal := literals.foldlM or 0

/-- The two lists agree. -/
def equal (left right : List Literal) : Build Literal := do
  all (← (left.zip right).mapM fun (a, b) => choose a b (negate b))

/-- A copy of S or P on these arguments. -/
def copy (circuit : Circuit) (arguments : List Literal) : Build (List Literal) := do
  let nodes ← circuit.gates.foldlM (init := (0 :: arguments).toArray) fun nodes gate => do
    return nodes.push (← and (substitute nodes gate.1) (substitute nodes gate.2))
  return circuit.outputs.map (substitute nodes)

/-- A copy of a color circuit on these inputs, with a copy of S or P for each call. -/
def copyColoring (circuit : ColorCircuit) (line : Instance) (inputs : List Literal) :
    Build (List Literal) := do
  let nodes ← circuit.gates.foldlM (init := (0 :: inputs).toArray) fun nodes gate => do
    match gate with
    | .and left right => return nodes.push (← and (substitute nodes left) (substitute nodes right))
    | .call direction arguments =>
      return nodes ++ (← copy (line.circuit direction) (arguments.map (substitute nodes)))
  return circuit.outputs.map (substitute nodes)

end Build

/-- The color circuit with S and P written out, as a plain circuit with one input for each of the
comparisons in `thresholds`. -/
def ColorCircuit.flatten (circuit : ColorCircuit) (line : Instance)
    (thresholds : List (Nat × Nat)) : Circuit :=
  let start : Graph := { nodes := Array.replicate thresholds.length none }
  let inputs := circuit.inputs.map fun input => 2 * (thresholds.idxOf input + 1)
  let (outputs, graph) := Build.copyColoring circuit line inputs start
  { gates := graph.nodes.toList.filterMap id, outputs }

end Nashcert
