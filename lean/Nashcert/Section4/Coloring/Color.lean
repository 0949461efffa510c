import Nashcert.Section4.Coloring.Route

/-!
# The global coloring χ (Sections 4.3 to 4.5)

A vertex is rounded to its nearest route state. Around that state, the straight, turn and endpoint
rules are one rule in the incoming, the outgoing and the auxiliary axis, extended to the other axes
as in Lemma 4.6. Where that rule gives no positive color, the default rule χ⋆ decides.

The route axes are 0 to D − 1, and axis D is the auxiliary one. Axis `i` has the color `i + 1`.
-/

namespace Nashcert.Coloring

/-- A state, with the axes along which the route enters and leaves it. -/
structure Site where
  state : List Bool
  incoming : Option Nat
  outgoing : Option Nat

/-- The site of a state. -/
def siteAt (route : Route) (state : List Bool) : Site :=
  ⟨state, route.incoming state, route.outgoing state⟩

/-- The state that is high on just the axes where `v` is at least `cut`. -/
def round (axes cut : Nat) (v : Nat → Nat) : List Bool :=
  (List.range axes).map fun axis => decide (cut ≤ v axis)

/-- The site nearest to a vertex. Level 64 belongs to an edge's initial state, which is the upper
one if the edge goes down. -/
def nearest (route : Route) (v : Nat → Nat) : Site :=
  let lower := round route.axes 65 v
  let upper := round route.axes 64 v
  if (route.incoming lower).any (v · = 64) then ⟨upper, route.incoming upper, route.incoming lower⟩
  else siteAt route lower

namespace Site

variable (site : Site)

/-- Whether the site lies at level 96 of an axis, and not at level 32. -/
def high (axis : Nat) : Bool := site.state.getD axis false

/-- How far a vertex lies above the site's center, on a route axis. -/
def offset (v : Nat → Nat) (axis : Nat) : Int := v axis - if site.high axis then 96 else 32

/-- Whether the route enters or leaves the site along this axis. -/
def isArm (axis : Nat) : Bool := site.incoming == some axis || site.outgoing == some axis

/-- The number of the turn from axis `i` to axis `j`. The route arrives upward at a high level, and
leaves upward from a low one. -/
def turn (i j : Nat) : Nat := (if site.high i then 0 else 2) + (if site.high j then 1 else 0)

/-- The rule in three dimensions: 1, 2 and 3 stand for the incoming, the outgoing and the auxiliary
axis. At an endpoint there is one arm only, and its straight rule goes on up to the center. -/
def localColor (tables : TurnTables) (axes : Nat) (v : Nat → Nat) : Nat :=
  let z : Int := v axes - 35
  match site.incoming, site.outgoing with
  | some i, some j => theta tables (site.turn i j) (site.offset v i, site.offset v j, z)
  | some i, none =>
    let σ : Int := if site.high i then 1 else -1
    if σ * site.offset v i ≤ 0 then segmentColor σ 1 z 2 else 0
  | none, some j =>
    let τ : Int := if site.high j then -1 else 1
    if 0 ≤ τ * site.offset v j then segmentColor τ 1 z 1 else 0
  | none, none => 0

/-- The axis for which a color of the local rule stands. -/
def axisOf (axes : Nat) : Nat → Nat
  | 1 => site.incoming.getD 0
  | 2 => site.outgoing.getD 0
  | _ => axes

end Site

/-- A coordinate is at one of the route's two levels. -/
def onLevel (coordinate : Nat) : Bool := coordinate = 32 || coordinate = 96

/-- A coordinate is at one of the route's two levels, or one above. -/
def nearLevel (coordinate : Nat) : Bool :=
  coordinate = 32 || coordinate = 33 || coordinate = 96 || coordinate = 97

/-- Lemma 4.6's extension of the local rule to all axes. It is 0 away from the route. -/
def Site.color (site : Site) (tables : TurnTables) (axes : Nat) (v : Nat → Nat) : Nat :=
  if site.localColor tables axes v ≠ 0 ∧ ∀ k < axes, site.isArm k ∨ nearLevel (v k) then
    ((List.range axes).find? fun k => !site.isArm k && onLevel (v k)).getD
      (site.axisOf axes (site.localColor tables axes v)) + 1
  else 0

/-- The center c⋆ of the canonical source. -/
def boxCenter (axes axis : Nat) : Nat := if axis = axes then 35 else 32

/-- The order π⋆ of all axes, which has the phase last. -/
def boxOrder (axes : Nat) : List Nat := List.range (axes - 1) ++ [axes, axes - 1]

/-- The vertex lies outside the box B⋆. -/
def outsideBox (axes : Nat) (v : Nat → Nat) : Bool :=
  (List.range (axes + 1)).any fun k => boxCenter axes k + 2 ≤ v k

/-- The default rule χ⋆. -/
def defaultColor (axes : Nat) (v : Nat → Nat) : Nat :=
  match (boxOrder axes).find? fun k => v k ≤ if outsideBox axes v then 0 else boxCenter axes k with
  | some k => k + 1
  | none => 0

/-- The color that the route gives to a vertex, or 0. -/
def routeColor (route : Route) (tables : TurnTables) (v : Nat → Nat) : Nat :=
  (nearest route v).color tables route.axes v

/-- The global coloring χ. -/
def color (route : Route) (tables : TurnTables) (v : Nat → Nat) : Nat :=
  if routeColor route tables v ≠ 0 then routeColor route tables v else defaultColor route.axes v

end Nashcert.Coloring
