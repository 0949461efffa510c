/-!
# Boolean circuits (SPEC.md, section 2)

The circuits S and P of an instance, the color circuit, and what they compute.
-/

namespace Nashcert

/-- Twice a node's number, plus 1 if negated. Node 0 is false, so the literal 1 is true. -/
abbrev Literal := Nat

/-- The truth of a literal, given the truth of each node. -/
def truth (nodes : Array Bool) (literal : Literal) : Bool :=
  nodes.getD (literal / 2) false != (literal % 2 == 1)

/-- A circuit of AND gates. After node 0 come the inputs, and then one node for each gate. -/
structure Circuit where
  gates : List (Literal × Literal)
  outputs : List Literal
  deriving DecidableEq, Repr

/-- The truth of every node of a circuit. -/
def Circuit.nodes (circuit : Circuit) (inputs : List Bool) : Array Bool :=
  circuit.gates.foldl (fun nodes gate => nodes.push (truth nodes gate.1 && truth nodes gate.2))
    (false :: inputs).toArray

/-- The outputs of a circuit. -/
def Circuit.eval (circuit : Circuit) (inputs : List Bool) : List Bool :=
  circuit.outputs.map (truth (circuit.nodes inputs))

/-- The circuit has this many outputs, and its gates and outputs read only earlier nodes. -/
structure Circuit.WellFormed (circuit : Circuit) (inputs outputs : Nat) : Prop where
  gates_read_earlier : ∀ position (within : position < circuit.gates.length),
    circuit.gates[position].1 / 2 ≤ inputs + position ∧
      circuit.gates[position].2 / 2 ≤ inputs + position
  outputs_read_nodes : ∀ output ∈ circuit.outputs, output / 2 ≤ inputs + circuit.gates.length
  outputs_length : circuit.outputs.length = outputs

/-- Which of an instance's two functions is meant: S or P. -/
inductive Direction where
  | successor
  | predecessor
  deriving DecidableEq, Repr

/-- A Sink-of-Line instance. A vertex is a list of `bits` truth values, the lowest bit first. -/
structure Instance where
  bits : Nat
  successor : Circuit
  predecessor : Circuit
  deriving DecidableEq, Repr

/-- The circuit of S, or of P. -/
def Instance.circuit (line : Instance) : Direction → Circuit
  | .successor => line.successor
  | .predecessor => line.predecessor

/-- The function S. -/
def Instance.S (line : Instance) : List Bool → List Bool := line.successor.eval

/-- The function P. -/
def Instance.P (line : Instance) : List Bool → List Bool := line.predecessor.eval

/-- There is at least one bit, and S and P map vertices to vertices. -/
structure Instance.WellFormed (line : Instance) : Prop where
  bits_pos : 0 < line.bits
  successor : line.successor.WellFormed line.bits line.bits
  predecessor : line.predecessor.WellFormed line.bits line.bits

/-- The vertex with this number. -/
def vertexBits (bits number : Nat) : List Bool := (List.range bits).map number.testBit

/-- The dimension d of the grid {0, …, 128}^d, for an instance of this many bits. -/
def gridDimension (bits : Nat) : Nat := 2 * bits + 4

/-- A gate of a color circuit. An AND adds one node, and a call adds one for each bit. -/
inductive Gate where
  | and (left right : Literal)
  | call (direction : Direction) (arguments : List Literal)
  deriving DecidableEq, Repr

/-- A circuit that colors the grid. Its input `(i, r)` is the comparison `v i ≥ r`, and its output
`k` says that the grid vertex `v` has color `k`. -/
structure ColorCircuit where
  inputs : List (Nat × Nat)
  gates : List Gate
  outputs : List Literal
  deriving DecidableEq, Repr

/-- The nodes after one more gate. -/
def Gate.run (line : Instance) (nodes : Array Bool) : Gate → Array Bool
  | .and left right => nodes.push (truth nodes left && truth nodes right)
  | .call direction arguments =>
    nodes ++ (line.circuit direction).eval (arguments.map (truth nodes))

/-- The outputs of a color circuit, given the answer to each comparison. -/
def ColorCircuit.eval (circuit : ColorCircuit) (line : Instance) (atLeast : Nat × Nat → Bool) :
    List Bool :=
  circuit.outputs.map
    (truth (circuit.gates.foldl (Gate.run line) (false :: circuit.inputs.map atLeast).toArray))

/-- The circuit gives this color to this grid vertex. -/
def ColorCircuit.HasColor (circuit : ColorCircuit) (line : Instance) (vertex : Nat → Nat)
    (color : Nat) : Prop :=
  (circuit.eval line fun (axis, level) => level ≤ vertex axis).getD color false = true

/-- Starting from this many nodes, the gates and then the outputs read only earlier nodes, and
each call has one argument for each bit. -/
def readsEarlier (bits : Nat) (outputs : List Literal) : Nat → List Gate → Bool
  | nodes, [] => outputs.all (· / 2 < nodes)
  | nodes, .and left right :: rest =>
    left / 2 < nodes && right / 2 < nodes && readsEarlier bits outputs (nodes + 1) rest
  | nodes, .call _ arguments :: rest =>
    arguments.length = bits && arguments.all (· / 2 < nodes) &&
      readsEarlier bits outputs (nodes + bits) rest

/-- The conditions of SPEC.md's section 2 on a color circuit. -/
structure ColorCircuit.WellFormed (circuit : ColorCircuit) (bits : Nat) : Prop where
  inputs_increase : circuit.inputs.Pairwise fun a b => a.1 < b.1 ∨ a.1 = b.1 ∧ a.2 < b.2
  inputs_on_grid : ∀ input ∈ circuit.inputs,
    input.1 < gridDimension bits ∧ 1 ≤ input.2 ∧ input.2 ≤ 128
  reads_earlier : readsEarlier bits circuit.outputs (1 + circuit.inputs.length) circuit.gates
  outputs_length : circuit.outputs.length = gridDimension bits + 1

end Nashcert
