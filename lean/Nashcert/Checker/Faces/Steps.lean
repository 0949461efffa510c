import Nashcert.Checker.Failure
import Nashcert.Contents.Equilibria

/-!
# Reading the steps of a tree (SPEC.md, section 11)

No proof depends on this file: whatever it reads is checked afterwards. Each reader takes a position
and gives the one after its value. An integer may be longer than needed.
-/

namespace Nashcert.Checker

/-- Weights that are integers, each with its response. -/
abbrev Terms := List (Nat × Int)

/-- The weights, if they are integers. -/
def integerTerms (weights : Weights) : Check Terms := do
  ensure (weights.all (·.2.den = 1)) (.rejected "a weight is not an integer")
  return weights.map fun (response, weight) => (response, weight.num)

/-- A step of a matrix game's tree. -/
inductive Step where
  | split (player : Player) (number : Nat)
  | implied (player : Player) (terms : Terms)
  | refuted (player : Player) (terms : Terms)
  | covered
  | deferred
  | noBetterCell
  /-- `none` is the empty `short` list. -/
  | bounded (weights : Both (Option Terms))

namespace Steps

/-- The answer to bytes that are no step. -/
def broken {α : Type} : Check α := .error (.rejected "a step of a tree cannot be read")

/-- An integer in `count` bytes, the lowest first. -/
def fixed (part : ByteArray) (position : Nat) : (count : Nat) → Nat
  | 0 => 0
  | count + 1 => (part.get! position).toNat + 256 * fixed part (position + 1) count

/-- An unsigned integer of at most `width` bytes, which is handed to `next`. -/
@[inline] def unsigned {α : Type} (part : ByteArray) (width position : Nat)
    (next : Nat → Nat → Check α) : Check α :=
  let first := part.get! position
  let count := if first < 251 then 0 else if first = 251 then 2 else if first = 252 then 4 else 8
  if 253 < first ∨ width < count ∨ part.size ≤ position + count then broken
  else next (if first < 251 then first.toNat else fixed part (position + 1) count)
    (position + 1 + count)

/-- The integer that is written 2v for v ≥ 0, and −2v − 1 otherwise. -/
@[inline] def signed (code : Nat) : Int :=
  if code % 2 = 0 then (code / 2 : Nat) else -(code / 2 + 1 : Nat)

/-- A `Player`. -/
@[inline] def player {α : Type} (part : ByteArray) (position : Nat)
    (next : Player → Nat → Check α) : Check α :=
  unsigned part 4 position fun code position =>
    if 1 < code then broken else next (if code = 0 then .row else .column) position

/-- `count` more short weights, after those in `reversed`. -/
def shortTerms (part : ByteArray) :
    (count position : Nat) → (reversed : Terms) → Check (Terms × Nat)
  | 0, position, reversed => .ok (reversed.reverse, position)
  | count + 1, position, reversed =>
    unsigned part 8 position fun response position =>
    unsigned part 4 position fun code position =>
    shortTerms part count position ((response, signed code) :: reversed)

/-- The integer with this text, which must be just what printing it gives. -/
def integer? (text : ByteArray) : Option Int := do
  guard (text.size ≤ 100000)
  let value ← (← String.fromUTF8? text).toInt?
  guard ((toString value).toUTF8 = text)
  return value

/-- `count` more long weights, after those in `reversed`. -/
def longTerms (part : ByteArray) : (count position : Nat) → (reversed : Terms) → Check (Terms × Nat)
  | 0, position, reversed => .ok (reversed.reverse, position)
  | count + 1, position, reversed =>
    unsigned part 8 position fun response position =>
    unsigned part 8 position fun length position =>
    if part.size < position + length then broken
    else match integer? (part.extract position (position + length)) with
      | some weight => longTerms part count (position + length) ((response, weight) :: reversed)
      | none => broken

/-- `Weights`. -/
def terms (part : ByteArray) (position : Nat) : Check (Terms × Nat) :=
  unsigned part 4 position fun kind position =>
  unsigned part 8 position fun count position =>
  match kind with
  | 0 => shortTerms part count position []
  | 1 => longTerms part count position []
  | _ => broken

/-- One side's weights in a step `bounded`. -/
def boundTerms (part : ByteArray) (position : Nat) : Check (Option Terms × Nat) :=
  unsigned part 4 position fun kind _ => do
    let (terms, position) ← terms part position
    return (if kind = 0 ∧ terms.isEmpty then none else some terms, position)

/-- Five bytes, the lowest first. They hold any 32 bits that start in the first. -/
@[inline] def word (part : ByteArray) (position : Nat) : UInt64 :=
  let byte (k : Nat) : UInt64 := (part.get! (position + k)).toUInt64
  byte 0 ||| byte 1 <<< 8 ||| byte 2 <<< 16 ||| byte 3 <<< 24 ||| byte 4 <<< 32

/-- The responses below `count` whose bits are set in the mask at `position`, and then `later`. -/
def masked (part : ByteArray) (position : Nat) : (count : Nat) → (later : List Nat) → List Nat
  | 0, later => later
  | count + 1, later =>
    let isSet := part.get! (position + count / 8) >>> (count % 8).toUInt8 &&& 1 = 1
    masked part position count (if isSet then count :: later else later)

/-- The weights of these responses, from the bit `start` on. Those before add up to `total`. -/
def packedTerms (part : ByteArray) (width : Nat) :
    (responses : List Nat) → (start : Nat) → (total : Int) → Terms
  | [], _, _ => []
  | [last], _, total => [(last, -total)]
  | response :: rest, start, total =>
    let spare := (64 - width).toInt64
    let weight :=
      ((word part (start / 8) >>> (start % 8).toUInt64).toInt64 <<< spare >>> spare).toInt
    (response, weight) :: packedTerms part width rest (start + width) (total + weight)

/-- A packed step `refuted`, after its first byte. -/
def packed (part : ByteArray) (player : Player) (responses width position : Nat) :
    Check (Step × Nat) :=
  let start := position + (responses + 7) / 8
  let chosen := masked part position (8 * (start - position)) []
  let after := start + ((chosen.length - 1) * width + 7) / 8
  if chosen.isEmpty ∨ part.size < after then broken else
  let terms := packedTerms part width chosen (8 * start) 0
  let isShort := terms.getLast?.all fun last => -2 ^ 31 ≤ last.2 ∧ last.2 < 2 ^ 31
  if isShort then .ok (.refuted player terms, after) else broken

/-- A `Step`, given how many responses the row player's side has, and the column player's. -/
def step (rowResponses columnResponses : Nat) (part : ByteArray) (position : Nat) :
    Check (Step × Nat) :=
  let first := (part.get! position).toNat
  let own : Player := if first % 2 = 0 then .row else .column
  if 80 ≤ first then .ok (.split own ((first - 80) / 2), position + 1)
  else if 16 ≤ first then
    packed part own (if own = .row then rowResponses else columnResponses) ((first - 16) / 2 + 1)
      (position + 1)
  else
  unsigned part 4 position fun kind position =>
  match kind with
  | 0 => player part position fun player position =>
    unsigned part 8 position fun number position => .ok (.split player number, position)
  | 1 | 2 => player part position fun player position => do
    let (terms, position) ← terms part position
    return (if kind = 1 then .implied player terms else .refuted player terms, position)
  | 3 => .ok (.covered, position)
  | 4 => .ok (.deferred, position)
  | 8 => .ok (.noBetterCell, position)
  | 9 => do
    let (row, position) ← boundTerms part position
    let (column, position) ← boundTerms part position
    return (.bounded ⟨row, column⟩, position)
  | _ => broken

end Steps

end Nashcert.Checker
