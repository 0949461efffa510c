import Nashcert.Construction.Graph

/-!
# Drafting a color circuit

Loops over rows of literals, and a graph that also records its calls of S and P.
-/

namespace Nashcert

/-- P for S, and S for P. -/
def Direction.opposite : Direction → Direction
  | .successor => .predecessor
  | .predecessor => .successor

namespace Wiring

/-- A row of literals, by position. -/
abbrev Wires := Nat → Literal

/-- The first `count` literals of a row. -/
def Wires.take (wires : Wires) (count : Nat) : List Literal := (List.range count).map wires

/-- Builds the literals 0 to `count` − 1 of a row, in that order. -/
def tabulate (count : Nat) (make : Nat → Build Literal) : Build Wires := do
  let row := (← (List.range count).mapM make).toArray
  return (row.getD · 0)

/-- Builds a row in the given order of its positions, and carries one literal from each to the
next. `make carry position` gives the position's literal and the next carry. -/
def scan (order : List Nat) (start : Literal) (make : Literal → Nat → Build (Literal × Literal)) :
    Build (Wires × Literal) := do
  let (row, carry) ← order.foldlM (init := (Array.replicate order.length 0, start))
    fun (row, carry) position => do
      let (literal, carry) ← make carry position
      return (row.setIfInBounds position literal, carry)
  return ((row.getD · 0), carry)

/-- Which literal is the first true one in this order, if `enabled`; and whether it is enabled but
none is true. -/
def firstTrue (enabled : Literal) (order : List Nat) (tests : Wires) : Build (Wires × Literal) :=
  scan order enabled fun noneYet position => do
    let first ← Build.and noneYet (tests position)
    return (first, ← Build.and noneYet (negate (tests position)))

/-- A graph in which the results of a call are inputs. -/
structure Sketch where
  graph : Graph
  /-- The gates and calls in the order made, up to the latest call. -/
  settled : List Gate
  /-- The number of nodes up to the latest call's results. -/
  settledNodes : Nat

/-- All gates and calls, in the order made. -/
def Sketch.gates (sketch : Sketch) : List Gate :=
  sketch.settled ++ (sketch.graph.nodes.toList.drop sketch.settledNodes).filterMap
    (Option.map fun (left, right) => .and left right)

/-- A computation that adds gates and calls. -/
abbrev Draft := StateM Sketch

/-- Adds gates only. -/
def build {α : Type} (program : Build α) : Draft α := fun ⟨graph, settled, settledNodes⟩ =>
  let (result, graph) := program graph
  (result, ⟨graph, settled, settledNodes⟩)

/-- A call of S or P. The color circuit never repeats a call, so none is looked up. -/
def call (bits : Nat) (direction : Direction) (arguments : Wires) : Draft Wires := fun sketch =>
  let before := sketch.graph.nodes.size
  (fun bit => 2 * (before + bit + 1),
    { graph := { sketch.graph with nodes := sketch.graph.nodes ++ Array.replicate bits none }
      settled := sketch.gates ++ [.call direction (arguments.take bits)]
      settledNodes := before + bits })

end Wiring

end Nashcert
