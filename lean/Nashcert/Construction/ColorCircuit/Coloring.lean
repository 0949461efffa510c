import Nashcert.Construction.ColorCircuit.Route
import Nashcert.Construction.Turn

/-!
# The coloring χ, as gates (Sections 4.3 to 4.5)

The route axes are 0 to `D` − 1, and axis `D` is the auxiliary one. The gates are those of
`coloring.rs`, in the same order.
-/

namespace Nashcert.Wiring

/-- `vertex axis level` is the comparison `v axis ≥ level`. -/
abbrev Vertex := Nat → Nat → Literal

/-- The coordinate is from `lowest` to `highest`. -/
def between (vertex : Vertex) (axis lowest highest : Nat) : Build Literal :=
  Build.and (vertex axis lowest) (negate (vertex axis (highest + 1)))

/-- The coordinate is from 0 to `most` above one of the route's two levels. -/
def aboveRoute (vertex : Vertex) (axis most : Nat) : Build Literal := do
  Build.any [← between vertex axis 32 (32 + most), ← between vertex axis 96 (96 + most)]

/-- A route state and its axes. -/
structure Site extends Axes where
  state : Wires

/-- The nearest route state. Level 64 belongs to an edge's initial state, which is the upper one if
the edge goes down. -/
def nearest (bits : Nat) (vertex : Vertex) : Draft Site := do
  let D := 2 * bits + 3
  let lower ← axes bits (vertex · 65)
  let upper ← axes bits (vertex · 64)
  build do
    let halfway ← tabulate D fun axis => do
      Build.and (lower.incoming axis) (← between vertex axis 64 64)
    let descending ← Build.any (halfway.take D)
    let choose (a b : Wires) := tabulate D fun axis => Build.choose descending (a axis) (b axis)
    let incoming ← choose upper.incoming lower.incoming
    let outgoing ← choose lower.incoming lower.outgoing
    let state ← choose (vertex · 64) (vertex · 65)
    return { incoming, outgoing, state }

/-- The route's incoming or outgoing segment at the nearest state. -/
structure Arm where
  present : Literal
  /-- Whether σ, or τ, is +1. -/
  upward : Literal
  /-- Whether the vertex's offset from the center, along the arm, is at least −2, …, 3. -/
  atLeast : Int → Literal

/-- The value on the selected axis, and false if none is selected. -/
def along (D : Nat) (selected values : Wires) : Build Literal := do
  Build.any ((← tabulate D fun axis => Build.and (selected axis) (values axis)).take D)

/-- The arm on the selected axis. -/
def arm (D : Nat) (vertex : Vertex) (state selected : Wires) (isIncoming : Bool) : Build Arm := do
  let offsets ← tabulate 6 fun step => do
    along D selected (← tabulate D fun axis => do
      let fromLow ← Build.and (negate (state axis)) (vertex axis (30 + step))
      Build.or fromLow (vertex axis (94 + step)))
  -- The route arrives upward at a high level, and leaves upward from a low one.
  let high ← along D selected state
  let present ← Build.any (selected.take D)
  let upward := if isIncoming then high else negate high
  return ⟨present, upward, fun offset => offsets (offset + 2).toNat⟩

/-- The offset is from `lowest` to `highest`. -/
def Arm.between (arm : Arm) (lowest highest : Int) : Build Literal :=
  Build.and (arm.atLeast lowest) (negate (arm.atLeast (highest + 1)))

/-- The vertex lies at least this far out along the arm. -/
def Arm.reaches (arm : Arm) (isIncoming : Bool) (distance : Int) : Build Literal :=
  Build.choose (if isIncoming then arm.upward else negate arm.upward)
    (negate (arm.atLeast (1 - distance))) (arm.atLeast distance)

/-- Which color the straight rule gives on one arm. -/
structure Straight where
  own : Literal
  other : Literal
  auxiliary : Literal

/-- Equation (In-Out) on one arm, where `layers z` says that the auxiliary offset is `z`. At an
endpoint there is no other arm, and the rule goes on up to the center. -/
def straight (arm other : Arm) (isIncoming : Bool) (layers : Wires) : Build Straight := do
  let pastTurn ← arm.reaches isIncoming 2
  let fromCenter ← arm.reaches isIncoming 0
  let lengthwise ← Build.choose other.present pastTurn fromCenter
  let across ← Build.or (negate other.present) (← other.between 0 1)
  let applies ← Build.all [arm.present, lengthwise, across]
  let auxiliaryFirst ← Build.choose arm.upward (layers 0) (layers 1)
  let auxiliaryPassed ← Build.choose arm.upward (layers 1) (layers 0)
  let acrossZero ← other.between 0 0
  return {
    own := ← Build.all [applies, auxiliaryPassed, negate acrossZero]
    other := ← Build.all [applies, auxiliaryPassed, acrossZero]
    auxiliary := ← Build.and applies auxiliaryFirst }

/-- A place in a turn table. -/
structure Cell where
  turn : Nat
  x : Int
  y : Int
  z : Nat

/-- Every place in the tables. -/
def allCells : List Cell :=
  (List.range 4).flatMap fun turn => [-2, -1, 0, 1, 2].flatMap fun x =>
    [-2, -1, 0, 1, 2].flatMap fun y => (List.range 2).map fun z => ⟨turn, x, y, z⟩

/-- The table's entry, or 0 where the straight rule applies instead. -/
def Cell.color (tables : TurnTables) (cell : Cell) : Nat :=
  if (straightRule cell.turn (cell.x, cell.y, cell.z)).isSome then 0
  else (tableEntry tables cell.turn (cell.x, cell.y, cell.z)).getD 0

/-- The arms form the cell's turn, and the vertex lies at the cell's place. -/
def inCell (x y : Arm) (layers : Wires) (cell : Cell) : Build Literal := do
  let thisTurn ← Build.all [if cell.turn < 2 then x.upward else negate x.upward,
    if cell.turn % 2 = 0 then y.upward else negate y.upward]
  let place ← Build.all [← x.between cell.x cell.x, ← y.between cell.y cell.y]
  Build.and (← Build.and thisTurn (layers cell.z)) place

/-- Whether the rule in three dimensions gives 1, 2 or 3. -/
structure LocalColors where
  incoming : Literal
  outgoing : Literal
  auxiliary : Literal

/-- Equation (Turn). -/
def localColors (tables : TurnTables) (x y : Arm) (layers : Wires) : Build LocalColors := do
  let onX ← straight x y true layers
  let onY ← straight y x false layers
  let cells := allCells.filter (·.color tables ≠ 0)
  let hits ← cells.mapM (inCell x y layers)
  let entries (color : Nat) := ((cells.zip hits).filter (·.1.color tables = color)).map (·.2)
  return {
    incoming := ← Build.any (onX.own :: onY.other :: entries 1)
    outgoing := ← Build.any (onX.other :: onY.own :: entries 2)
    auxiliary := ← Build.any (onX.auxiliary :: onY.auxiliary :: entries 3) }

/-- Lemma 4.6's extension of the local rule: whether it gives each axis's color, and whether it
gives any. -/
def extend (D : Nat) (vertex : Vertex) (site : Site) (colors : LocalColors) :
    Build (Wires × Literal) := do
  let (zeros, supported) ← scan (List.range D) 1 fun supported axis => do
    let inTable ← Build.or (site.incoming axis) (site.outgoing axis)
    let onLevel ← aboveRoute vertex axis 0
    let near ← aboveRoute vertex axis 1
    let supported ← Build.and supported (← Build.or inTable near)
    return (← Build.and (negate inTable) onLevel, supported)
  let positive ← Build.any [colors.incoming, colors.outgoing, colors.auxiliary]
  let onRoute ← Build.and positive supported
  let (firstZero, fromTable) ← firstTrue onRoute (List.range D) zeros
  let asIncoming ← Build.and fromTable colors.incoming
  let asOutgoing ← Build.and fromTable colors.outgoing
  let asAuxiliary ← Build.and fromTable colors.auxiliary
  let routeAxes ← tabulate D fun axis => do
    Build.any [firstZero axis, ← Build.and (site.incoming axis) asIncoming,
      ← Build.and (site.outgoing axis) asOutgoing]
  return (fun axis => if axis < D then routeAxes axis else asAuxiliary, onRoute)

/-- The default rule χ⋆, where `enabled`: whether it gives each axis's color, and whether it gives
color 0. -/
def defaultColors (D : Nat) (vertex : Vertex) (enabled : Literal) : Build (Wires × Literal) := do
  let center (axis : Nat) := if axis = D then 35 else 32
  let outside ← Build.any (Wires.take (fun axis => vertex axis (center axis + 2)) (D + 1))
  let tests ← tabulate (D + 1) fun axis => do
    return negate (← Build.choose outside (vertex axis 1) (vertex axis (center axis + 1)))
  -- The order π⋆ has the phase last.
  firstTrue enabled (List.range (D - 1) ++ [D, D - 1]) tests

/-- For each color from 0 to d, whether the vertex has it. -/
def colors (bits : Nat) (tables : TurnTables) (vertex : Vertex) : Draft (List Literal) := do
  let D := 2 * bits + 3
  let site ← nearest bits vertex
  build do
    let x ← arm D vertex site.state site.incoming true
    let y ← arm D vertex site.state site.outgoing false
    let layers ← tabulate 2 fun z => between vertex D (35 + z) (35 + z)
    let (fromRoute, onRoute) ← extend D vertex site (← localColors tables x y layers)
    let (fromDefault, colorZero) ← defaultColors D vertex (negate onRoute)
    let axisColors ← tabulate (D + 1) fun axis => Build.or (fromRoute axis) (fromDefault axis)
    return colorZero :: axisColors.take (D + 1)

end Nashcert.Wiring
