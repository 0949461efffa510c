import Nashcert.Construction.Graph

/-!
# Checking a proof that a formula has no model (SPEC.md, section 5, "Proofs")

A proof is LRAT without RAT steps, in which a clause's number is a place that may be used again. It
is checked straight from its bytes, one step at a time.
-/

namespace Nashcert.Refutation

/-- A clause holds if one of its literals does. -/
abbrev Clause := List Literal

/-! ## Reading -/

/-- A number, from at most `groups` more groups of seven bits, and the position after it. -/
def readGroups (bytes : ByteArray) : (groups position weight total : Nat) → Option (Nat × Nat)
  | 0, _, _, _ => none
  | groups + 1, position, weight, total =>
    if within : position < bytes.size then
      let byte := bytes[position].toNat
      if 128 ≤ byte then
        readGroups bytes groups (position + 1) (weight * 128) (total + weight * (byte - 128))
      else if byte = 0 ∧ weight ≠ 1 then none
      else some (total + weight * byte, position + 1)
    else none

/-- A number below 2^28 in its shortest form, and the position after it. -/
def readNumber (bytes : ByteArray) (position : Nat) : Option (Nat × Nat) :=
  readGroups bytes 4 position 1 0

/-- `count` more numbers, each below `bound`, after those in `reversed`. -/
def readItems (bytes : ByteArray) (bound : Nat) :
    (count position : Nat) → (reversed : List Nat) → Option (List Nat × Nat)
  | 0, position, reversed => some (reversed.reverse, position)
  | count + 1, position, reversed => do
    let (item, position) ← readNumber bytes position
    if item < bound then readItems bytes bound count position (item :: reversed) else none

/-- A length, and that many numbers below `bound`. -/
def readList (bytes : ByteArray) (bound position : Nat) : Option (List Nat × Nat) := do
  let (count, position) ← readNumber bytes position
  readItems bytes bound count position []

/-- One step of a proof. -/
structure Step where
  place : Nat
  clause : Clause
  hints : List Nat
  /-- The position of the next step. -/
  next : Nat

/-- Condition 1: the place is a filled one or the first free one, each literal is of the formula's
nodes, and each hint is a filled place. -/
def readStep (bytes : ByteArray) (literals filled position : Nat) : Option Step := do
  let (place, position) ← readNumber bytes position
  let (clause, position) ← readList bytes literals position
  let (hints, next) ← readList bytes filled position
  if place ≤ filled then some { place, clause, hints, next } else none

/-! ## Checking -/

/-- For each literal, the last step that marked it as false. So a new step starts with no marks. -/
abbrev Marks := Array Nat

/-- The present step has marked this literal as false. -/
@[inline] def isMarked (marks : Marks) (step : Nat) (literal : Literal) : Bool :=
  marks.getD literal 0 == step

/-- Condition 2: follows the hints, and gives the marks back if they reach a conflict. -/
def propagate (places : Array Clause) (step : Nat) : (hints : List Nat) → Marks → Option Marks
  | [], _ => none
  | hint :: hints, marks =>
    match places[hint]? with
    | none => none
    | some clause =>
      match clause.dropWhile (isMarked marks step) with
      | [] => some marks
      | unit :: rest =>
        if rest.all fun literal => literal == unit || isMarked marks step literal then
          propagate places step hints (marks.setIfInBounds (negate unit) step)
        else none

/-- The places, once a clause has gone into one of them. -/
def store (places : Array Clause) (place : Nat) (clause : Clause) : Array Clause :=
  if place < places.size then places.setIfInBounds place clause else places.push clause

/-- Condition 3, for at most `fuel` more steps, after `done` of them. The proof must end with its
first empty clause. -/
def checkSteps (bytes : ByteArray) : (fuel position done : Nat) → Array Clause → Marks → Bool
  | 0, _, _, _, _ => false
  | fuel + 1, position, done, places, marks =>
    match readStep bytes marks.size places.size position with
    | none => false
    | some step =>
      match propagate places (done + 1) step.hints
        (step.clause.foldl (·.setIfInBounds · (done + 1)) marks) with
      | none => false
      | some marks =>
        if step.clause.isEmpty then step.next == bytes.size
        else checkSteps bytes fuel step.next (done + 1) (store places step.place step.clause) marks

/-- The proof refutes these clauses, whose nodes are 0 to `nodes` − 1. -/
def refutes (nodes : Nat) (clauses : Array Clause) (proof : ByteArray) : Bool :=
  checkSteps proof proof.size 0 0 clauses (.replicate (2 * nodes) 0)

end Nashcert.Refutation
