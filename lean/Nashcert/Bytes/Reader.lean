import Nashcert.Checker.Reading

/-!
# The binary encoding (SPEC.md, section 11)

Readers for integers, lists and numbers. Each value has one encoding, and every other is refused.
Room is taken only for items that have been read.
-/

namespace Nashcert.Bytes

open Checker

/-- How far the file has been read. -/
structure Cursor where
  position : Nat := 0
  /-- The items of all lists so far. A limit on these bounds the memory. -/
  items : Nat := 0
  /-- The parts of long trees follow the value, as they do in a binary file of format 3. -/
  partsFollow : Bool := false
  /-- There has been such a tree, so that the file does not end with the value. -/
  goesOn : Bool := false

/-- Reads a value from a file's bytes. -/
abbrev Reader := ReaderT ByteArray (EStateM Failure Cursor)

instance : MonadLift Check Reader := ⟨ofExcept⟩

/-- What a reader makes of some bytes. -/
def Reader.of {α : Type} (reader : Reader α) (bytes : ByteArray) : Check α :=
  match reader bytes {} with
  | .ok value _ => .ok value
  | .error failure _ => .error failure

/-- The most items that all lists of a file may have together. -/
def maxItems : Nat := 2 ^ 26

/-- The most characters in a number. -/
def maxCharacters : Nat := 100000

/-- Refuses the file, and says where. -/
def refuse {α : Type} (reason : String) : Reader α := do
  throw (.unreadable s!"{reason}, before byte {(← get).position}")

/-- Refuses the file unless this many bytes are left. -/
def need (count : Nat) : Reader Unit := do
  if (← read).size < (← get).position + count then
    ensure ((← read).size ≤ Reading.maxBytes) (.overLimit "the value has more than 2^30 bytes")
    throw (.unreadable s!"the file ends early: it needs {count} more at byte {(← get).position}")

/-- Passes over `count` bytes, and gives the position of the first. -/
@[inline] def advance (count : Nat) : Reader Nat := do
  need count
  modifyGet fun cursor => (cursor.position, { cursor with position := cursor.position + count })

/-- The next `count` bytes. -/
def take (count : Nat) : Reader ByteArray := do
  let start ← advance count
  return (← read).extract start (start + count)

/-- A `u8`. -/
def u8 : Reader Nat := return ((← read).get! (← advance 1)).toNat

/-- An integer in `count` bytes, the lowest first. -/
def fixed (count : Nat) : Reader Nat :=
  return (← take count).data.foldr (fun byte higher => byte.toNat + 256 * higher) 0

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

/-- The shortest form of an unsigned integer below 2^128. -/
def encodeUnsigned (value : Nat) : ByteArray :=
  if value < 251 then ⟨#[.ofNat value]⟩ else
  let k := ([1, 2, 3].find? fun k => value < 256 ^ 2 ^ k).getD 4
  ((250 + k) :: (List.range (2 ^ k)).map (value / 256 ^ ·)).map UInt8.ofNat |>.toByteArray

/-- `T[count]`. Every item takes at least one byte. -/
def exactly {α : Type} (count : Nat) (item : Reader α) : Reader (Array α) := do
  need count
  modify fun cursor => { cursor with items := cursor.items + count }
  atMost (← get).items maxItems "items in the file's lists"
  count.foldM (init := #[]) fun _ _ items => return items.push (← item)

/-- The value of the decimal digits from `start` to before `stop`, taken by halves so that a long
number is read quickly. -/
def digitsValue (text : ByteArray) (start stop : Nat) : Nat :=
  if stop ≤ start + 18 then
    text.foldl (fun value digit => 10 * value + (digit.toNat - 48)) 0 start stop
  else
    let middle := (start + stop) / 2
    digitsValue text start middle * 10 ^ (stop - middle) + digitsValue text middle stop
termination_by stop - start

/-- The `number` with this text, which must be just what printing its value gives: p, or p/q in
lowest terms. -/
def numberOf (longest : Nat) (text : ByteArray) : Reader Rat := do
  atMost text.size maxCharacters "characters in a number"
  let signs := if text[0]? = some '-'.toUInt8 then 1 else 0
  let slash := (text.findIdx? (· = '/'.toUInt8)).getD text.size
  let above : Int := digitsValue text signs slash
  let value := mkRat (if signs = 0 then above else -above)
    (if slash = text.size then 1 else digitsValue text (slash + 1) text.size)
  if (toString value).toUTF8 ≠ text then refuse "a number is not an integer or p/q in lowest terms"
  atMost text.size longest "characters in a number"
  return value

end Nashcert.Bytes
