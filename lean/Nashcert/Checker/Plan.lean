import Nashcert.Checker.Tally
import Nashcert.Construction.Interpolation

/-!
# A map in pieces

A reduced game can have more gates than fit in memory. But after their first two gates, its blocks
differ only in where their variables start. A plan holds those gates once.
-/

namespace Nashcert.Checker

/-- A variable, once the gates have moved up by `offset`. The inputs stay. -/
@[inline] def moveVariable (dimension offset var : Nat) : Nat :=
  if var < dimension then var else var + offset

/-- A form, once the gates have moved up by `offset`. -/
def moveForm (dimension offset : Nat) (form : Affine) : Affine :=
  ⟨form.terms.map fun term => (moveVariable dimension offset term.1, term.2), form.constant⟩

/-- Consecutive gates of a map. -/
structure Piece where
  /-- The forms, before they are moved. -/
  gates : List Affine
  offset : Nat
  /-- Later pieces read none of this many first gates. -/
  scratch : Nat
  size : Nat
  tally : Tally
  size_eq : size = gates.length
  tally_eq : tally = Tally.ofGates gates

/-- Gates that stay where they are. -/
def Piece.ofGates (gates : List Affine) : Piece :=
  ⟨gates, 0, 0, gates.length, Tally.ofGates gates, rfl, rfl⟩

/-- The piece's forms, as they stand in the map. -/
def Piece.forms (piece : Piece) (dimension : Nat) : List Affine :=
  piece.gates.map (moveForm dimension piece.offset)

/-- A map of the cube, in pieces. -/
structure Plan where
  dimension : Nat
  pieces : List Piece

/-- The map that a plan stands for. The program never builds it. -/
def Plan.map (plan : Plan) : GateList :=
  ⟨plan.dimension, plan.pieces.flatMap (·.forms plan.dimension)⟩

/-- The number of gates. -/
def Plan.size (plan : Plan) : Nat := (plan.pieces.map (·.size)).sum

/-- The tally of all rows of S. The row of ⋆ has one entry that is not 0. -/
def Plan.tally (plan : Plan) : Tally :=
  plan.pieces.foldr (·.tally.add) (Tally.ofEntries 0 [1])

/-- What a certificate must list for the plan's map. -/
def Plan.parameters (plan : Plan) : Parameters := plan.tally.parameters (plan.size + 1)

/-- A small map, in one piece. -/
def Plan.ofMap (map : GateList) : Plan := ⟨map.dimension, [.ofGates map.gates]⟩

/-- The map of an instance: the sorting network, two pieces for each block, and the clipping. -/
def Plan.ofInterpolation (source : Interpolation) : Plan :=
  let network := source.network
  let wire (k : Nat) := network.wires.getD k (.const 0)
  let blocks := source.dimension + network.gates.size
  let clips := blocks + source.intervals * source.blockSize
  let anchors := clips + 2 * source.dimension
  let shared := Piece.ofGates ((source.block source.dimension (.const 0) (.const 0)).drop 2)
  let scratch := source.beforeColors - 2
  let blockSize := source.blockSize
  let block (k : Nat) : List Piece :=
    [.ofGates [wire k - wire (k + 1), wire k + wire (k + 1) + .const 256],
      { shared with offset := network.gates.size + k * blockSize, scratch }]
  let clipping := (List.range source.dimension).flatMap fun axis =>
    clipGates (clips + 2 * axis) (source.step blocks axis)
  let anchoring := (List.range source.dimension).flatMap fun axis =>
    clipGates (anchors + 2 * axis) (.var (clips + 2 * axis + 1))
  { dimension := source.dimension
    pieces := [.ofGates network.gates.toList] ++ (List.range source.intervals).flatMap block
      ++ [.ofGates (clipping ++ anchoring)] }

/-- The gate o_j, in a map of this dimension and size. -/
def outputGate (dimension size j : Nat) : Nat := size - 2 * dimension + 2 * j + 1

/-- The nonzero entries of row `i` of −M with their columns, where gate `i` has this form. They
come in the order of their variables, and the diagonal last. -/
def negatedRow (dimension size i : Nat) (form : Affine) : Sparse :=
  (merged form.terms).map (fun term =>
    (if term.1 < dimension then outputGate dimension size term.1 else term.1 - dimension, term.2))
    ++ [(i, -1)]

end Nashcert.Checker
