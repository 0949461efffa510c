/-!
# Turn tables (SPEC.md, section 1)

The coloring θ around a turn of the route, in three dimensions.
-/

namespace Nashcert

/-- `tables[turn][z][2 − y][x + 2]` is a color from 0 to 3. -/
abbrev TurnTables := List (List (List (List Nat)))

/-- A point (x, y, z), counted from the center of a turn. -/
abbrev Point := Int × Int × Int

/-- The signs (σ, τ) of the incoming and the outgoing direction of turn 0, 1, 2 or 3. -/
def turnSigns (turn : Nat) : Int × Int :=
  (if turn < 2 then 1 else -1, if turn % 2 = 0 then 1 else -1)

/-- The table's own entry at a point, where it has one. -/
def tableEntry (tables : TurnTables) (turn : Nat) : Point → Option Nat
  | (x, y, z) =>
    if x.natAbs ≤ 2 ∧ y.natAbs ≤ 2 ∧ (z = 0 ∨ z = 1) then
      some ((((tables.getD turn []).getD z.toNat []).getD (2 - y).toNat []).getD (x + 2).toNat 0)
    else none

/-- The color beside a straight segment of direction `sign`, at the offsets `across` and `z`. -/
def segmentColor (sign across z : Int) (acrossColor : Nat) : Nat :=
  if (across = 0 ∨ across = 1) ∧ (z = 0 ∨ z = 1) then
    if (z = 0 ∧ sign = 1) ∨ (z = 1 ∧ sign = -1) then 3
    else if across = 0 then acrossColor else 3 - acrossColor
  else 0

/-- The straight rule, where it applies. -/
def straightRule (turn : Nat) : Point → Option Nat
  | (x, y, z) =>
    let (σ, τ) := turnSigns turn
    if σ * x ≤ -2 then some (segmentColor σ y z 2)
    else if 2 ≤ τ * y then some (segmentColor τ x z 1)
    else none

/-- θ: the straight rule where that applies, else the entry where there is one, else 0. -/
def theta (tables : TurnTables) (turn : Nat) (point : Point) : Nat :=
  (straightRule turn point).getD ((tableEntry tables turn point).getD 0)

/-- The six Kuhn tetrahedra of a cube, which raise the axes in the orders xyz, xzy, …, zyx. -/
def tetrahedra : Point → List (List Point)
  | (x, y, z) =>
    [((1, 0, 0), (1, 1, 0)), ((1, 0, 0), (1, 0, 1)), ((0, 1, 0), (1, 1, 0)),
      ((0, 1, 0), (0, 1, 1)), ((0, 0, 1), (1, 0, 1)), ((0, 0, 1), (0, 1, 1))].map
      fun (middle : Point × Point) =>
        [(0, 0, 0), middle.1, middle.2, (1, 1, 1)].map fun (a, b, c) => (x + a, y + b, z + c)

/-- The smallest of the four colors that none of these points has, if there is one. -/
def missingColor (tables : TurnTables) (turn : Nat) (points : List Point) : Option Nat :=
  (List.range 4).find? fun color => points.all (theta tables turn · ≠ color)

/-- A row of the paper's table: a cube with all four colors, and what each tetrahedron lacks. -/
structure TableRow where
  turn : Nat
  corner : Point
  missing : List Nat
  deriving DecidableEq, Repr

/-- The lowest corners of the cubes that meet a table, in increasing order. -/
def turnCubes : List Point :=
  [-3, -2, -1, 0, 1, 2].flatMap fun x => [-3, -2, -1, 0, 1, 2].flatMap fun y =>
    [-1, 0, 1].map fun z => (x, y, z)

/-- The paper's table, for these turn tables. -/
def tableRows (tables : TurnTables) : List TableRow :=
  (List.range 4).flatMap fun turn =>
    (turnCubes.filter fun corner => missingColor tables turn (tetrahedra corner).flatten = none).map
      fun corner => ⟨turn, corner, (tetrahedra corner).filterMap (missingColor tables turn)⟩

end Nashcert
