import Nashcert.Construction.ColorCircuit.Coloring
import Nashcert.Construction.ColorCircuit.Prune
import Nashcert.Construction.PaperTables

/-!
# The color circuit (Lemma 4.9)

The circuit that `nashcert` builds, gate for gate. It calls S and P, and so serves every instance of
its width.
-/

namespace Nashcert

namespace Wiring

/-- The levels at which the coloring compares a coordinate, where `D` is the auxiliary axis. -/
def levels (D axis : Nat) : List Nat :=
  if axis = D then [1, 35, 36, 37] else [1, 30, 31, 32, 33, 34, 35, 64, 65, 94, 95, 96, 97, 98, 99]

/-- The comparisons on the first `count` axes. -/
def comparisons (D count : Nat) : List (Nat × Nat) :=
  (List.range count).flatMap fun axis => (levels D axis).map (axis, ·)

/-- The input of each comparison. Each route axis has 15. -/
def inputVertex (D : Nat) : Vertex := fun axis level =>
  2 * (15 * axis + (levels D axis).idxOf level + 1)

/-- The circuit that a program drafts on these inputs. -/
def ofDraft (inputs : List (Nat × Nat)) (program : Draft (List Literal)) : ColorCircuit :=
  let (outputs, sketch) :=
    program ⟨{ nodes := Array.replicate inputs.length none }, [], inputs.length⟩
  { inputs, gates := sketch.gates, outputs }

/-- The color circuit before it is pruned. -/
def unpruned (bits : Nat) (tables : TurnTables) : ColorCircuit :=
  let D := 2 * bits + 3
  ofDraft (comparisons D (D + 1)) (colors bits tables (inputVertex D))

end Wiring

/-- The color circuit for instances of this many bits. -/
def colorCircuit (bits : Nat) (tables : TurnTables) : ColorCircuit :=
  (Wiring.unpruned bits tables).prune bits

end Nashcert
