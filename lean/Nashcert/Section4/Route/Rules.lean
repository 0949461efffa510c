import Nashcert.Section4.Route.Hybrid
import Nashcert.Section4.Route.SplitGraph

/-!
# The route's rules Next and Prev (Section 4.1)

Along an edge v → w of the split graph, the state (A, B, β) goes from (v, v, 0) to (v, w, 0) bit by
bit, then to (v, w, 1), to (w, w, 1) bit by bit, and by the diagonal connector to (w, w, 0).
-/

namespace Nashcert.Route

open SplitGraph

/-- What one step of the route flips. -/
inductive Move where
  | a (bit : Nat)
  | b (bit : Nat)
  | phase
  deriving DecidableEq

/-- The axis of a move, for registers of this width. -/
def Move.axis (width : Nat) : Move → Nat
  | .a bit => bit
  | .b bit => width + bit
  | .phase => 2 * width

variable (line : Instance) (A B : List Bool)

/-- B is on its way from A to suc(A). -/
def movingB : Bool := hasNeighbor line .successor A && Pref A B (neighbor line .successor A)

/-- A is on its way from pred(B) to B. -/
def movingA : Bool := hasNeighbor line .predecessor B && Pref (neighbor line .predecessor B) A B

/-- What Next flips at (A, B, β), where hasNext holds. -/
def next : (β : Bool) → Option Move
  | false =>
    if movingB line A B then some ((firstDifference B (neighbor line .successor A)).elim .phase .b)
    else none
  | true =>
    if A = B then some .phase else if movingA line A B then (firstDifference A B).map .a else none

/-- What Prev flips at (A, B, β), where hasPrev holds. -/
def previous : (β : Bool) → Option Move
  | false =>
    if A = B then some .phase else if movingB line A B then (lastDifference B A).map .b else none
  | true =>
    if movingA line A B then some ((lastDifference A (neighbor line .predecessor B)).elim .phase .a)
    else none

/-- A rule, as the axis that it flips at a state of stored bits: A, B, and the complement of β. -/
def onStored (width : Nat) (rule : List Bool → List Bool → Bool → Option Move) (state : List Bool) :
    Option Nat :=
  (rule (state.take width) ((state.drop width).take width) (!state.getD (2 * width) false)).map
    (Move.axis width)

/-- The route of an instance. -/
def _root_.Nashcert.Instance.route : Route where
  axes := 2 * line.bits + 3
  incoming := onStored (line.bits + 1) (previous line)
  outgoing := onStored (line.bits + 1) (next line)

/-- The move is one of the state's bits, and `rule` makes the same move at the state it leads to. -/
def Undoes (rule : List Bool → List Bool → Bool → Option Move) (β : Bool) : Move → Prop
  | .a bit => bit < A.length ∧ rule (flip A bit) B β = some (.a bit)
  | .b bit => bit < B.length ∧ rule A (flip B bit) β = some (.b bit)
  | .phase => rule A B (!β) = some .phase

variable {line A B} {β : Bool} {move : Move}

/-- Prev(Next(r)) = r. -/
theorem previous_next (line_ok : line.WellFormed) (sizeA : A.length = line.bits + 1)
    (sizeB : B.length = line.bits + 1) (step : next line A B β = some move) :
    Undoes A B (previous line) β move := by
  cases β
  · simp only [next, movingB, Option.ite_none_right_eq_some, Bool.and_eq_true, decide_eq_true_eq,
      Option.some.injEq] at step
    obtain ⟨⟨edge, hybrid⟩, rfl⟩ := step
    cases first : firstDifference B (neighbor line .successor A) with
    | none =>
      obtain rfl :=
        (firstDifference_eq_none (by rw [length_neighbor _ line_ok sizeA, sizeB])).mp first
      have ⟨present, back⟩ := neighbor_back _ line_ok sizeA edge
      simp only [Direction.opposite] at present back
      simp [Undoes, previous, movingA, present, back]
    | some bit =>
      have ⟨hybrid', last⟩ := hybrid.forward first
      have apart : A ≠ flip B bit := by rintro rfl; simp at last
      exact ⟨(firstDifference_eq_some.mp first).1, by
        simp [previous, movingB, apart, edge, hybrid', last]⟩
  · simp only [next] at step
    split at step
    next diagonal => cases step; simp [Undoes, previous, diagonal]
    simp only [movingA, Option.ite_none_right_eq_some, Bool.and_eq_true, decide_eq_true_eq,
      Option.map_eq_some_iff] at step
    obtain ⟨⟨edge, hybrid⟩, bit, first, rfl⟩ := step
    have ⟨hybrid', last⟩ := hybrid.forward first
    exact ⟨(firstDifference_eq_some.mp first).1, by simp [previous, movingA, edge, hybrid', last]⟩

/-- Next(Prev(r)) = r. -/
theorem next_previous (line_ok : line.WellFormed) (sizeA : A.length = line.bits + 1)
    (sizeB : B.length = line.bits + 1) (step : previous line A B β = some move) :
    Undoes A B (next line) β move := by
  cases β
  · simp only [previous] at step
    split at step
    next diagonal => cases step; simp [Undoes, next, diagonal]
    simp only [movingB, Option.ite_none_right_eq_some, Bool.and_eq_true, decide_eq_true_eq,
      Option.map_eq_some_iff] at step
    obtain ⟨⟨edge, hybrid⟩, bit, last, rfl⟩ := step
    have ⟨hybrid', first⟩ := hybrid.backward last
    exact ⟨(lastDifference_eq_some.mp last).1, by simp [next, movingB, edge, hybrid', first]⟩
  · simp only [previous, movingA, Option.ite_none_right_eq_some, Bool.and_eq_true,
      decide_eq_true_eq, Option.some.injEq] at step
    obtain ⟨⟨edge, hybrid⟩, rfl⟩ := step
    cases last : lastDifference A (neighbor line .predecessor B) with
    | none =>
      obtain rfl :=
        (lastDifference_eq_none (by rw [length_neighbor _ line_ok sizeB, sizeA])).mp last
      have ⟨present, back⟩ := neighbor_back _ line_ok sizeB edge
      simp only [Direction.opposite] at present back
      simp [Undoes, next, movingB, present, back]
    | some bit =>
      have ⟨hybrid', first⟩ := hybrid.backward last
      have apart : flip A bit ≠ B := by rintro rfl; simp at first
      exact ⟨(lastDifference_eq_some.mp last).1, by
        simp [next, movingA, apart, edge, hybrid', first]⟩

/-- The route turns at every state that it passes through. -/
theorem next_ne_previous (line_ok : line.WellFormed) (sizeA : A.length = line.bits + 1)
    (sizeB : B.length = line.bits + 1) (back : previous line A B β = some move) :
    next line A B β ≠ some move := by
  cases β
  · have arrived :=
      firstDifference_eq_none (sizeB.trans (length_neighbor .successor line_ok sizeA).symm)
    have no_loop := neighbor_ne .successor sizeA
    have turns bit := @Pref.turns A B (neighbor line .successor A) bit
    simp only [previous, next, movingB] at back ⊢
    cases first : firstDifference B (neighbor line .successor A) <;>
      cases last : lastDifference B A <;> simp only [first, last, Option.elim] at * <;> grind
  · have started :=
      lastDifference_eq_none (sizeA.trans (length_neighbor .predecessor line_ok sizeB).symm)
    have no_loop := neighbor_ne .predecessor sizeB
    have turns bit := @Pref.turns (neighbor line .predecessor B) A B bit
    simp only [previous, next, movingA] at back ⊢
    cases first : firstDifference A B <;>
      cases last : lastDifference A (neighbor line .predecessor B) <;>
      simp only [first, last, Option.elim] at * <;> grind

/-- The route ends only at the diagonal state (u, u, 0) of a sink u of the split graph. -/
theorem of_no_next (same : A.length = B.length) (back : previous line A B β = some move)
    (stops : next line A B β = none) :
    β = false ∧ A = B ∧ hasNeighbor line .successor A = false := by
  have apart := firstDifference_eq_none same
  cases β <;> by_cases diagonal : A = B <;> simp_all [next, previous]
  simpa [movingB] using stops

/-- The route starts only at the diagonal state (u, u, 1) of a source u of the split graph. -/
theorem of_no_previous (same : A.length = B.length) (starts : previous line A B β = none)
    (step : next line A B β = some move) :
    β = true ∧ A = B ∧ hasNeighbor line .predecessor A = false := by
  have apart := lastDifference_eq_none same.symm
  cases β <;> by_cases diagonal : A = B <;> simp_all [next, previous]
  simpa [movingA] using starts

end Nashcert.Route
