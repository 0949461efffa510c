import Nashcert.Bytes.Reader

/-!
# The words of JSON (SPEC.md, section 11)

What may come next is always known from its type, so nothing here nests by itself.
-/

namespace Nashcert.Bytes.Json

/-- The bytes from here on that have a property. -/
@[inline] def span (property : UInt8 → Bool) : Reader ByteArray := do
  let start := (← get).position
  take (((← read).findIdx? (!property ·) start).getD (← read).size - start)

/-- Passes over white space, and says whether this text comes next. -/
def sees (text : String) : Reader Bool := do
  discard <| span fun byte => byte = 32 || byte = 9 || byte = 10 || byte = 13
  let start := (← get).position
  return (← read).extract start (start + text.utf8ByteSize) = text.toUTF8

/-- Passes over this text, if it comes next. -/
def accept (text : String) : Reader Bool := do
  unless ← sees text do return false
  discard (advance text.utf8ByteSize)
  return true

/-- Passes over this text, which must come next. -/
def expect (text : String) : Reader Unit := do
  unless ← accept text do refuse s!"JSON's `{text}` is missing"

/-- What stands between two quotation marks. -/
def string : Reader ByteArray := expect "\"" *> span (· ≠ '"'.toUInt8) <* advance 1

/-- The bytes that some pairs of hexadecimal digits stand for. -/
def unhex (text : ByteArray) : Reader ByteArray := do
  let digit (byte : UInt8) : Reader UInt8 := do
    unless (Char.ofUInt8 byte).isHexDigit do refuse "pairs of hexadecimal digits are expected"
    return byte % 16 + 9 * (byte / 64)
  if text.size % 2 = 1 then refuse "pairs of hexadecimal digits are expected"
  (text.size / 2).foldM (init := .empty) fun k _ bytes =>
    return bytes.push (16 * (← digit text[2 * k]!) + (← digit text[2 * k + 1]!))

/-- The name of a field or a variant. Only the escapes `\u00..` can stand for a letter of one. -/
def name : Reader String := do
  let text ← string
  let pieces := ((String.fromUTF8? (text.extract 0 200)).getD "").splitOn "\\u00"
  pieces.tail.foldlM (init := pieces.headD "") fun name piece => do
    let code ← unhex (piece.toUTF8.extract 0 2)
    return name.push (.ofUInt8 (code.get! 0)) ++ (piece.drop 2).copy

/-- A bare integer from `least` to before `bound`. -/
def integer (least bound : Int) : Reader Int := do
  let negative ← accept "-"
  let digits ← span fun byte => (Char.ofUInt8 byte).isDigit
  let size : Int := digitsValue digits 0 (min digits.size 40)
  let value := if negative then -size else size
  if (toString size).toUTF8 ≠ digits ∨ negative ∧ size = 0 ∨ value < least ∨ bound ≤ value then
    refuse s!"an integer from {least} to {bound - 1} is expected"
  return value

/-- The items between two brackets, with commas. Each turns a state into the next. -/
def items {α : Type} (opening closing : String) (state : α) (item : α → Reader α) : Reader α := do
  expect opening
  let mut state := state
  if ← accept closing then return state
  for _ in [0:(← read).size] do
    state ← item state
    unless ← accept "," do break
  expect closing
  return state

end Nashcert.Bytes.Json
