import Nashcert.Construction.ColorCircuit.Draft

/-!
# The route, as gates (Section 4.1)

A split vertex is the bits of x followed by a tag, which is 1 for x-out. A state is two split
vertices A and B, and the complement of the phase β. The gates are those of `split_graph.rs` and
`route.rs`, in the same order.
-/

namespace Nashcert.Wiring

/-- The candidate neighbor of a split vertex, and whether the split graph H has the edge to it. -/
structure Neighbor where
  vertex : Wires
  present : Literal

/-- suc_H and out_H toward the successor; pred_H and in_H toward the predecessor. -/
def neighbor (bits : Nat) (toward : Direction) (split : Wires) : Draft Neighbor := do
  let tag := split bits
  let leaves := if toward = .successor then tag else negate tag
  let other ← call bits toward split
  let returned ← call bits toward.opposite other
  build do
    let verified ← Build.equal (returned.take bits) (split.take bits)
    let vertex ← tabulate bits fun i => Build.choose leaves (other i) (split i)
    let present ← Build.or (negate leaves) verified
    return ⟨fun i => if i < bits then vertex i else negate tag, present⟩

/-- Where two registers differ. -/
def differences (width : Nat) (left right : Wires) : Build Wires :=
  tabulate width fun i => do return negate (← Build.choose (left i) (right i) (negate (right i)))

/-- Pref(v, z, w), from where z differs from v and from w: a prefix of w, and then the rest of v. -/
def isHybrid (width : Nat) (fromV fromW : Wires) : Build Literal := do
  let (_, hybrid) ← (List.range width).foldlM (init := (1, 1)) fun (onW, hybrid) i => do
    let onW ← Build.and onW (negate (fromW i))
    let onV ← Build.and hybrid (negate (fromV i))
    return (onW, ← Build.or onW onV)
  return hybrid

/-- For each route axis, whether Prev, or Next, flips it. -/
structure Axes where
  incoming : Wires
  outgoing : Wires

/-- One literal for each bit of A, for each bit of B, and for the phase. -/
def byAxis (width : Nat) (a b : Wires) (phase : Literal) : Wires := fun axis =>
  if axis < width then a axis else if axis < 2 * width then b (axis - width) else phase

/-- Prev and Next at the state (A, B, β), given A's successor and B's predecessor. -/
def moves (width : Nat) (a b : Wires) (β : Literal) (successor predecessor : Neighbor) :
    Build Axes := do
  let apart ← differences width a b
  let ahead ← differences width b successor.vertex
  let behind ← differences width a predecessor.vertex
  let offDiagonal ← Build.any (apart.take width)
  -- Valid: B is on its way from A to suc(A), or A on its way from pred(B) to B, or A = B.
  let movingB ← Build.all [negate β, successor.present, ← isHybrid width apart ahead]
  let movingA ← Build.all [β, predecessor.present, ← isHybrid width behind apart]
  let (nextB, intoMiddle) ← firstTrue movingB (List.range width) ahead
  let (nextA, _) ← firstTrue movingA (List.range width) apart
  let nextPhase ← Build.or intoMiddle (← Build.and β (negate offDiagonal))
  let (previousB, _) ← firstTrue movingB (List.range width).reverse apart
  let (previousA, fromMiddle) ← firstTrue movingA (List.range width).reverse behind
  let previousPhase ← Build.or fromMiddle (← Build.and (negate β) (negate offDiagonal))
  return ⟨byAxis width previousA previousB previousPhase, byAxis width nextA nextB nextPhase⟩

/-- The axes along which the route meets a state. -/
def axes (bits : Nat) (state : Wires) : Draft Axes := do
  let width := bits + 1
  let b : Wires := fun i => state (width + i)
  let successor ← neighbor bits .successor state
  let predecessor ← neighbor bits .predecessor b
  build (moves width state b (negate (state (2 * width))) successor predecessor)

end Nashcert.Wiring
