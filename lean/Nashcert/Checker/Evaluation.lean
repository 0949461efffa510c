import Nashcert.Checker.Failure
import Nashcert.Checker.Plan

/-!
# Evaluating a map at a point, with gradients

The gates are taken piece by piece, and a gate that no later piece reads is forgotten. All values
are multiplied by one positive scale. The result is exact for any scale, and quick for one that
makes most values integers.
-/

namespace Nashcert.Checker

/-- A variable's value, times the scale, and its gradient by axis. -/
structure Jet where
  value : Rat
  gradient : Sparse

/-- The variables that are known, and what has been seen of the gates so far. -/
structure Evaluation where
  /-- The inputs, and those gates of earlier pieces that may still be read. -/
  kept : Std.HashMap Nat Jet
  /-- The first variable of the current piece. -/
  first : Nat
  /-- The current piece's gates. -/
  current : Array Jet := #[]
  /-- The least |ℓ|, times the scale. It is 0 before the first gate. -/
  gap : Rat := 0
  /-- The number of positive gates. -/
  positives : Nat := 0

namespace Evaluation

/-- A variable's jet, if it is known. -/
@[inline] def find (state : Evaluation) (var : Nat) : Option Jet :=
  if var < state.first then state.kept[var]? else state.current[var - state.first]?

/-- Adds the values of these terms to `total`. -/
def addValues (state : @& Evaluation) (dimension offset : @& Nat) : @& Sparse → Rat → Option Rat
  | [], total => some total
  | term :: rest, total =>
    match state.find (moveVariable dimension offset term.1) with
    | none => none
    | some jet =>
      state.addValues dimension offset rest
        (if jet.value.num = 0 then total else quickAdd total (quickMul term.2 jet.value))

/-- Adds the gradients of these terms to `total`. -/
def addGradients (state : @& Evaluation) (dimension offset : @& Nat) :
    @& Sparse → Sparse → Option Sparse
  | [], total => some total
  | term :: rest, total =>
    match state.find (moveVariable dimension offset term.1) with
    | none => none
    | some jet => state.addGradients dimension offset rest (addMultiple term.2 jet.gradient total)

/-- Records the next gate, whose |ℓ| is `gap`. -/
@[inline] def record (state : Evaluation) (jet : Jet) (gap : Rat) (positive : Bool) : Evaluation :=
  { state with
    current := state.current.push jet
    gap := if state.gap.num = 0 ∨ gap < state.gap then gap else state.gap
    positives := state.positives + positive.toNat }

/-- Evaluates one more gate. A tie fails. -/
def gate (dimension offset : Nat) (scale : Rat) (state : Evaluation) (form : Affine) :
    Check Evaluation :=
  let unknown := Failure.rejected "a gate reads a variable that is not known"
  match state.addValues dimension offset form.terms (quickMul scale form.constant) with
  | none => .error unknown
  | some level =>
    if level.num < 0 then .ok (state.record ⟨0, []⟩ (-level) false)
    else if level.num = 0 then
      .error (.rejected s!"gate {state.first + state.current.size - dimension + 1} ties")
    else match state.addGradients dimension offset form.terms [] with
      | none => .error unknown
      | some gradient => .ok (state.record ⟨level, gradient⟩ level true)

/-- Ends the current piece, and forgets its first `scratch` gates. -/
def close (state : Evaluation) (scratch : Nat) : Evaluation :=
  let ⟨kept, first, current, gap, positives⟩ := state
  { first := first + current.size, gap, positives
    kept := (List.range' scratch (current.size - scratch)).foldl (init := kept) fun kept position =>
      match current[position]? with
      | some jet => kept.insert (first + position) jet
      | none => kept }

/-- Evaluates the gates of a piece, and leaves it open. -/
def piece (dimension : Nat) (scale : Rat) (state : Evaluation) (piece : Piece) : Check Evaluation :=
  piece.gates.foldlM (gate dimension piece.offset scale) state

/-- The inputs alone. -/
def start (dimension : Nat) (scale : Rat) (point : List Rat) : Evaluation :=
  { first := dimension
    kept := (List.range dimension).foldl (init := ∅) fun kept axis =>
      kept.insert axis ⟨scale * point.getD axis 0, [(axis, 1)]⟩ }

end Evaluation

/-- Evaluates every gate at a point. -/
def Plan.evaluate (plan : Plan) (scale : Rat) (point : List Rat) : Check Evaluation :=
  plan.pieces.foldlM (init := .start plan.dimension scale point) fun state piece => do
    return (← state.piece plan.dimension scale piece).close piece.scratch

/-- The scale that makes the coordinates of a barycenter integers. -/
def gridScale (dimension : Nat) : Rat := (128 * (dimension + 1) : Nat)

end Nashcert.Checker
