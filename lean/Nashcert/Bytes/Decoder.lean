import Nashcert.Bytes.Json

/-!
# One description of a type, for both encodings (SPEC.md, section 11)

JSON is first turned into the binary encoding, of which the hashes are made. A record is described
as `record (make <$> field "a" first <*> field "b" second)`: `make` gets the values of the fields.
-/

namespace Nashcert.Bytes

open Checker

variable {α β : Type}

/-- How the values of a type are written. -/
structure Decoder (α : Type) where
  binary : Reader α
  /-- Reads a value in JSON, and gives its binary encoding. -/
  json : Reader ByteArray

/-- Goes on from a value, in the binary encoding. -/
def Decoder.andThen (decoder : Decoder α) (next : α → Reader β) : Decoder β :=
  ⟨decoder.binary >>= next, decoder.json⟩

instance : Functor Decoder where
  map f decoder := decoder.andThen (pure ∘ f)

/-! ## Integers and strings -/

/-- A `u8`. -/
def byte : Decoder Nat := ⟨u8, return ⟨#[.ofInt (← Json.integer 0 256)]⟩⟩

/-- An `i8`. -/
def i8 : Decoder Int :=
  ⟨return Int.bmod (← u8) 256, return ⟨#[.ofInt (← Json.integer (-128) 128)]⟩⟩

/-- An unsigned integer of so many bits. -/
def natural (bits : Nat) : Decoder Nat :=
  ⟨unsigned bits, return encodeUnsigned (← Json.integer 0 (2 ^ bits)).toNat⟩

/-- A `uint`. -/
def uint : Decoder Nat := natural 64

/-- A signed integer of so many bits. -/
def signed (bits : Nat) : Decoder Int where
  binary := do
    let code : Int ← unsigned bits
    return if code % 2 = 0 then code / 2 else -(code + 1) / 2
  json := do
    let value ← Json.integer (-2 ^ (bits - 1)) (2 ^ (bits - 1))
    return encodeUnsigned (if 0 ≤ value then 2 * value else -2 * value - 1).toNat

/-- A `bool`. -/
def bool : Decoder Bool where
  binary := do
    let code ← u8
    if 1 < code then refuse "0 or 1 is expected"
    return code = 1
  json := do
    if ← Json.accept "true" then return ⟨#[1]⟩
    Json.expect "false"
    return ⟨#[0]⟩

/-- `bytes`. -/
def bytes : Decoder ByteArray where
  binary := do take (← unsigned 64)
  json := do
    let content ← Json.unhex (← Json.string)
    return encodeUnsigned content.size ++ content

/-- A `number`. -/
def number (longest := maxCharacters) : Decoder Rat where
  binary := do numberOf longest (← bytes.binary)
  json := do
    let text ← Json.string
    discard (numberOf longest text)
    return encodeUnsigned text.size ++ text

/-! ## Lists -/

/-- The number of items in a JSON array, and their encodings. -/
def Decoder.items (item : Decoder α) : Reader (Nat × ByteArray) :=
  Json.items "[" "]" (0, .empty) fun (count, encoded) =>
    return (count + 1, encoded ++ (← item.json))

/-- `[T]`. -/
def array (item : Decoder α) : Decoder (Array α) where
  binary := do exactly (← unsigned 64) item.binary
  json := do
    let (count, encoded) ← item.items
    return encodeUnsigned count ++ encoded

/-- `[T]`. -/
def list (item : Decoder α) : Decoder (List α) := Array.toList <$> array item

/-- `T[count]`. -/
def times (count : Nat) (item : Decoder α) : Decoder (List α) where
  binary := Array.toList <$> exactly count item.binary
  json := do
    let (found, encoded) ← item.items
    if found ≠ count then refuse s!"{count} items are expected"
    return encoded

/-- `T?`. -/
def option (item : Decoder α) : Decoder (Option α) where
  binary := do if ← bool.binary then some <$> item.binary else pure none
  json := do if ← Json.accept "null" then return ⟨#[0]⟩ else return ⟨#[1]⟩ ++ (← item.json)

/-! ## Records -/

/-- One field of a record in JSON. -/
structure Member where
  name : String
  json : Reader ByteArray
  /-- The encoding that stands for it if it is left out. -/
  absent : Option ByteArray := none

/-- Some fields of a record, in order. -/
structure Fields (α : Type) where
  binary : Reader α
  members : List Member

instance : Applicative Fields where
  pure value := ⟨pure value, []⟩
  seq first later :=
    let later := later ()
    ⟨first.binary <*> later.binary, first.members ++ later.members⟩

/-- A field. -/
def field (name : String) (value : Decoder α) : Fields α :=
  ⟨value.binary, [{ name, json := value.json }]⟩

/-- A field of the type `T?`. -/
def optional (name : String) (value : Decoder α) : Fields (Option α) :=
  ⟨(option value).binary, [⟨name, (option value).json, some ⟨#[0]⟩⟩]⟩

/-- Some fields, with the bytes that encode them. -/
def Fields.withBytes (fields : Fields α) : Fields (α × ByteArray) :=
  { fields with binary := do
      let start := (← get).position
      return (← fields.binary, (← read).extract start (← get).position) }

/-- The fields' values, as a JSON array. -/
def Member.inOrder (members : List Member) : Reader ByteArray := do
  let (left, encoded) ← Json.items "[" "]" (members, ByteArray.empty) fun
    | ([], _) => refuse s!"{members.length} items are expected"
    | (member :: left, encoded) => return (left, encoded ++ (← member.json))
  unless left.isEmpty do refuse s!"{members.length} items are expected"
  return encoded

/-- The fields' values, as a JSON object. -/
def Member.byName (members : List Member) : Reader ByteArray := do
  let found ← Json.items "{" "}" ([] : List (String × ByteArray)) fun found => do
    let name ← Json.name <* Json.expect ":"
    let some member := members.find? (·.name = name) | refuse s!"there is no field `{name}` here"
    if (found.lookup name).isSome then refuse s!"the field `{name}` is repeated"
    return (name, ← member.json) :: found
  members.foldlM (init := .empty) fun encoded member => do
    let some value := found.lookup member.name <|> member.absent
      | refuse s!"the field `{member.name}` is missing"
    return encoded ++ value

/-- A record. -/
def record (fields : Fields α) : Decoder α :=
  ⟨fields.binary,
    do if ← Json.sees "[" then Member.inOrder fields.members else Member.byName fields.members⟩

/-- A tuple of two. -/
def pair (left : Decoder α) (right : Decoder β) : Decoder (α × β) :=
  let fields := Prod.mk <$> field "" left <*> field "" right
  ⟨fields.binary, Member.inOrder fields.members⟩

/-! ## Variants -/

/-- One case of a variant. -/
structure Case (α : Type) extends Decoder α where
  name : String
  hasParts : Bool

/-- A case with parts. -/
def case (name : String) (parts : Decoder α) : Case α := ⟨parts, name, true⟩

/-- A case without parts. -/
def word (name : String) (value : α) : Case α :=
  ⟨⟨pure value, Json.expect "null" *> pure .empty⟩, name, false⟩

/-- One of the cases, which are in the order of their numbers. -/
def variant (what : String) (cases : List (Case α)) : Decoder α where
  binary := do
    let position ← unsigned 32
    let some found := cases[position]? | refuse s!"there is no {what} number {position}"
    found.binary
  json := do
    let isObject ← Json.accept "{"
    let name ← Json.name
    let some (found, position) := cases.zipIdx.find? (·.1.name = name)
      | refuse s!"there is no {what} `{name}`"
    if isObject then
      return encodeUnsigned position ++ (← Json.expect ":" *> found.json <* Json.expect "}")
    if found.hasParts then refuse s!"`{name}` lacks its parts"
    return encodeUnsigned position

end Nashcert.Bytes
