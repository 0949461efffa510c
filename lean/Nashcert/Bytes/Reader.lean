import Nashcert.Checker.Failure

/-!
# The binary encoding (SPEC.md, section 11)

Readers for integers, lists, variants and numbers. Each value has one encoding, and every other is
refused. Room is taken only for items that have been read.
-/

namespace Nashcert.Bytes

open Checker

/-- How far the file has been read. -/
structure Cursor where
  position : Nat := 0
  /-- The items of all lists so far. A limit on these bounds the memory. -/
  items : Nat := 0

/-- Reads a value from a file's bytes. -/
abbrev Reader := ReaderT ByteArray (StateT Cursor Check)

/-- The most items that all lists of a file may have together. -/
def maxItems : Nat := 2 ^ 24

/-- The most characters in a number. -/
def maxCharacters : Nat := 100000

/-- Refuses the file, and says where. -/
def refuse {α : Type} (reason : String) : Reader α := do
  throw (.unreadable s!"{reason}, before byte {(← get).position}")

/-- Refuses the file unless this many bytes are left. -/
def need (count : Nat) : Reader Unit := do
  if (← read).size < (← get).position + count then
    throw (.unreadable s!"the file ends early: it needs {count} more at byte {(← get).position}")

/-- The next `count` bytes. -/
def take (count : Nat) : Reader ByteArray := do
  need count
  let cursor ← getModify fun cursor => { cursor with position := cursor.position + count }
  return (← read).extract cursor.position (cursor.position + count)

/-- An integer in `count` bytes, the lowest first. -/
def fixed (count : Nat) : Reader Nat :=
  return (← take count).data.foldr (fun byte higher => byte.toNat + 256 * higher) 0

/-- A `u8`. -/
def u8 : Reader Nat := fixed 1

/-- An `i8`. -/
def i8 : Reader Int := return Int.bmod (← u8) 256

/-- An unsigned integer of at most `bits` bits, in its shortest form. -/
def unsigned (bits : Nat) : Reader Nat := do
  let first ← u8
  if first < 251 then return first
  let count := 2 ^ (first - 250)
  if bits < 8 * count then refuse s!"an integer has more than {bits} bits"
  let value ← fixed count
  let least := if count = 2 then 251 else 2 ^ (4 * count)
  if value < least then refuse "an integer is not in its shortest form"
  return value

/-- A `uint`. -/
def uint : Reader Nat := unsigned 64

/-- An `i32`. -/
def i32 : Reader Int := do
  let code : Int ← unsigned 32
  return if code % 2 = 0 then code / 2 else -(code + 1) / 2

/-- `T[count]`. Every item takes at least one byte. -/
def exactly {α : Type} (count : Nat) (item : Reader α) : Reader (List α) := do
  need count
  modify fun cursor => { cursor with items := cursor.items + count }
  atMost (← get).items maxItems "items in the file's lists"
  return (← count.foldM (init := #[]) fun _ _ items => return items.push (← item)).toList

/-- `[T]`. -/
def list {α : Type} (item : Reader α) : Reader (List α) := do exactly (← uint) item

/-- A pair. -/
def pair {α β : Type} (left : Reader α) (right : Reader β) : Reader (α × β) :=
  return (← left, ← right)

/-- `bytes`, or a string. -/
def bytes : Reader ByteArray := do take (← uint)

/-- One of the choices, by its position. -/
def variant {α : Type} (name : String) (choices : List α) : Reader α := do
  let position ← uint
  let some choice := choices[position]? | refuse s!"there is no {name} number {position}"
  return choice

/-- The value of decimal digits, taken by halves so that a long number is read quickly. -/
def digitsValue (digits : List UInt8) : Nat :=
  if digits.length ≤ 18 then digits.foldl (fun value digit => 10 * value + (digit.toNat - 48)) 0
  else
    let half := digits.length / 2
    digitsValue (digits.take half) * 10 ^ (digits.length - half) + digitsValue (digits.drop half)
termination_by digits.length
decreasing_by all_goals simp only [List.length_take, List.length_drop]; omega

/-- A `number`. The text must be just what printing its value gives: p, or p/q in lowest terms. -/
def number (longest := maxCharacters) : Reader Rat := do
  let text ← bytes
  atMost text.size longest "characters in a number"
  let (signs, rest) := text.toList.span (· = '-'.toUInt8)
  let (above, below) := rest.span (· ≠ '/'.toUInt8)
  let value := mkRat ((-1) ^ signs.length * digitsValue above)
    (if below.isEmpty then 1 else digitsValue below.tail)
  if (toString value).toUTF8 ≠ text then refuse "a number is not an integer or p/q in lowest terms"
  return value

/-- A value, with the bytes that encode it. -/
def withBytes {α : Type} (value : Reader α) : Reader (α × ByteArray) := do
  let start := (← get).position
  return (← value, (← read).extract start (← get).position)

end Nashcert.Bytes
