import Nashcert.Construction.Circuit

/-!
# The endpoint simplex (SPEC.md, section 2)

The simplex of the grid that Lemma 4.7 gives to each sink and each noncanonical source.
-/

namespace Nashcert

/-- The two kinds of endpoint of a line. -/
inductive Endpoint where
  | source
  | sink
  deriving DecidableEq, Repr

/-- d + 1 vertices of one cube of the grid, numbered from 0 to d. -/
structure Simplex where
  /-- The cube's lowest corner, by axis. -/
  corner : Nat → Nat
  /-- `offset k i` says that vertex `k` is one above the corner on axis `i`. -/
  offset : Nat → Nat → Bool

/-- Vertex `k` of a simplex, by axis. -/
def Simplex.vertex (simplex : Simplex) (k axis : Nat) : Nat :=
  simplex.corner axis + (simplex.offset k axis).toNat

/-- The mean of the vertices, scaled from the grid to the cube [0, 1]^d. -/
def Simplex.barycenter (simplex : Simplex) (dimension axis : Nat) : Rat :=
  (((List.range (dimension + 1)).map (simplex.vertex · axis)).sum : Nat) / (128 * (dimension + 1))

/-- The simplex of the endpoint `x`, with its vertices numbered by color. The axes hold `x` and
the kind of endpoint twice, then the phase, and then the auxiliary coordinate. -/
def Endpoint.simplex (kind : Endpoint) (x : List Bool) : Simplex :=
  let isSink := kind == .sink
  let register := x ++ [isSink]
  let phase := 2 * x.length + 2
  { corner := fun axis =>
      if axis < phase then 32 + 64 * ((register ++ register).getD axis false).toNat
      else if axis = phase then (if isSink then 96 else 31)
      else 35
    offset := fun k axis =>
      if k = 0 then isSink else if axis = phase then !isSink else k - 1 = phase || axis < k - 1 }

end Nashcert
