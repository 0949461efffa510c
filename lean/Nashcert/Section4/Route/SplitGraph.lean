import Nashcert.Construction.ColorCircuit.Draft
import Nashcert.Statement

/-!
# The split graph H (Section 4.1)

Each vertex x is split into x-in → x-out, and x-out → S(x)-in is an edge if P(S(x)) = x. A split
vertex is the bits of x followed by a tag, which is true for x-out.
-/

namespace Nashcert.SplitGraph

variable (line : Instance) (toward : Direction)

/-- The edge in this direction leads to another vertex of the instance. -/
def leaves (tag : Bool) : Bool := if toward = .successor then tag else !tag

/-- suc_H, or pred_H. -/
def neighbor (u : List Bool) : List Bool :=
  let x := u.take line.bits
  let tag := u.getD line.bits false
  (if leaves toward tag then (line.circuit toward).eval x else x) ++ [!tag]

/-- out_H, or in_H. -/
def hasNeighbor (u : List Bool) : Bool :=
  let x := u.take line.bits
  !leaves toward (u.getD line.bits false) ||
    (line.circuit toward.opposite).eval ((line.circuit toward).eval x) == x

variable {line} {u x : List Bool}

theorem length_eval (line_ok : line.WellFormed) (x : List Bool) :
    ((line.circuit toward).eval x).length = line.bits := by
  cases toward
  · exact (List.length_map _).trans line_ok.successor.outputs_length
  · exact (List.length_map _).trans line_ok.predecessor.outputs_length

theorem exists_tag {n : Nat} (size : u.length = n + 1) : ∃ x tag, x.length = n ∧ u = x ++ [tag] :=
  have nonempty : u ≠ [] := List.ne_nil_of_length_eq_add_one size
  ⟨u.dropLast, u.getLast nonempty, by simp [size], (List.dropLast_concat_getLast nonempty).symm⟩

theorem neighbor_tagged (size : x.length = line.bits) (tag : Bool) :
    neighbor line toward (x ++ [tag]) =
      (if leaves toward tag then (line.circuit toward).eval x else x) ++ [!tag] := by
  simp [neighbor, ← size]

theorem hasNeighbor_tagged (size : x.length = line.bits) (tag : Bool) :
    hasNeighbor line toward (x ++ [tag]) = (!leaves toward tag ||
      (line.circuit toward.opposite).eval ((line.circuit toward).eval x) == x) := by
  simp [hasNeighbor, ← size]

theorem length_neighbor (line_ok : line.WellFormed) (size : u.length = line.bits + 1) :
    (neighbor line toward u).length = line.bits + 1 := by
  simp only [neighbor]
  split <;> simp [length_eval toward line_ok, size]

/-- Every edge changes the tag, so H has no loop. -/
theorem neighbor_ne (width : u.length = line.bits + 1) : neighbor line toward u ≠ u := by
  obtain ⟨x, tag, size, rfl⟩ := exists_tag width
  simp [neighbor_tagged toward size]

/-- Both ends of an edge know it. -/
theorem neighbor_back (line_ok : line.WellFormed) (width : u.length = line.bits + 1)
    (edge : hasNeighbor line toward u) :
    hasNeighbor line toward.opposite (neighbor line toward u) ∧
      neighbor line toward.opposite (neighbor line toward u) = u := by
  obtain ⟨x, tag, size, rfl⟩ := exists_tag width
  have back : leaves toward.opposite (!tag) = leaves toward tag := by
    cases toward <;> cases tag <;> rfl
  have twice : toward.opposite.opposite = toward := by cases toward <;> rfl
  have far := length_eval toward line_ok x
  rw [hasNeighbor_tagged toward size] at edge
  rw [neighbor_tagged toward size]
  cases leaving : leaves toward tag
  · simp [neighbor_tagged _ size, hasNeighbor_tagged _ size, back, leaving]
  · simp only [leaving, Bool.not_true, Bool.false_or, beq_iff_eq] at edge
    simp [neighbor_tagged _ far, hasNeighbor_tagged _ far, back, leaving, twice, edge]

/-- The sinks of H are the x-out with P(S(x)) ≠ x. -/
theorem no_successor (size : x.length = line.bits) (tag : Bool) :
    hasNeighbor line .successor (x ++ [tag]) = false ↔ tag = true ∧ line.P (line.S x) ≠ x := by
  simp [hasNeighbor_tagged _ size, leaves, Direction.opposite, Instance.circuit, Instance.S,
    Instance.P]

/-- The sources of H are the x-in with S(P(x)) ≠ x. -/
theorem no_predecessor (size : x.length = line.bits) (tag : Bool) :
    hasNeighbor line .predecessor (x ++ [tag]) = false ↔ tag = false ∧ line.S (line.P x) ≠ x := by
  simp [hasNeighbor_tagged _ size, leaves, Direction.opposite, Instance.circuit, Instance.S,
    Instance.P]

end Nashcert.SplitGraph
