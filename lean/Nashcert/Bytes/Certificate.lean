import Nashcert.Bytes.GameTree
import Nashcert.Bytes.Questions
import Nashcert.Bytes.Reduced

/-!
# Reading a certificate (SPEC.md, section 11)

This folder decides which certificate a file holds. The theorems speak of what it returns, so a
referee must read it.
-/

namespace Nashcert

open Checker

namespace Bytes

/-- A `Body`. -/
def body : Decoder (Kind × HashedBody) :=
  let kind (name : String) (kind : Kind) (body : Decoder HashedBody) :=
    case name (Prod.mk kind <$> body)
  variant "kind" [
    kind "table" .table table,
    kind "reduce" .reduce (reduction proofs),
    kind "map" .map mapReduction,
    kind "prove" .prove allInstances,
    kind "solve" .solve solution,
    kind "audit" .audit audit,
    kind "build" .build (reduction (pure [])),
    kind "build-map" .buildMap mapBuild,
    kind "reduce-by-theorem" .reduceByTheorem (reduction proofs),
    kind "equilibria" .equilibria ((hashed ∘ Prod.map Body.equilibria id) <$> equilibria),
    kind "pure" .pure pureEquilibria,
    kind "verify" .verify solution,
    kind "solve-tree" .solveTree treeSolution,
    kind "verify-tree" .verifyTree treeVerification,
    kind "tree-equilibria" .treeEquilibria treeEquilibria,
    kind "sequential-equilibria" .sequentialEquilibria sequentialEquilibria,
    kind "best" .best bestEquilibrium,
    kind "solve-symmetric" .solveSymmetric symmetricSolution,
    kind "symmetric-equilibria" .symmetricEquilibria symmetricEquilibria]

/-- The number of a format that this program knows. -/
def format : Decoder Nat :=
  let known (format : Nat) : Reader Nat := do
    ensure (format ≠ 0) (.unreadable "there is no format 0")
    ensure (format ≤ 3) (.unreadable s!"format {format} is newer than this program; upgrade it")
    return format
  ⟨uint.binary >>= known, return encodeUnsigned (← known (← Json.integer 0 (2 ^ 64)).toNat)⟩

/-- The fields of a `Certificate`. A stated hash that is too long is wrong in its first 33 bytes. -/
def certificate : Fields Certificate :=
  (fun format (hash : ByteArray) claims (kind, body) =>
      ⟨body, format, hexadecimal (hash.extract 0 33), claims, kind⟩)
    <$> field "format" format <*> field "problem_sha256" bytes
    <*> field "claims" (list (variant "claim" (Claim.all.map fun claim => word claim.name claim)))
    <*> field "body" body

/-- What a binary file starts with. -/
def magic : ByteArray := "NASHCERT".toUTF8

/-- The file is binary, and of format 3. -/
def isStreamed (start : ByteArray) : Bool := start.extract 0 9 = magic.push 3

/-- The certificate at the start of a binary file, and the number of its bytes. -/
def binaryFile : Reader (Certificate × Nat) := do
  set { position := magic.size, partsFollow := isStreamed (← read) : Cursor }
  let certificate ← certificate.binary
  let cursor ← get
  if ¬cursor.goesOn ∧ cursor.position < (← read).size then
    refuse "more bytes follow the certificate, which ends"
  return (certificate, cursor.position)

/-- The certificate in a file of JSON, and the number of its bytes. -/
def jsonFile : Reader (Certificate × Nat) := do
  if (← read).extract 0 3 = "\uFEFF".toUTF8 then discard (advance 3)
  ensure (← Json.sees "{") (.unreadable "this is no certificate, in binary or in JSON")
  let encoded ← Member.byName certificate.members <* Json.sees ""
  if (← get).position < (← read).size then refuse "more text follows the certificate, which ends"
  return (← certificate.binary.of encoded, (← read).size)

/-- The certificate in a file that is held whole. -/
def wholeFile : Reader (Certificate × Nat) := do
  ensure ((← read).size ≤ Reading.maxBytes) (.overLimit "the file has more than 2^30 bytes")
  if (← read).extract 0 8 = magic then binaryFile else jsonFile

/-- Nothing says how long the value of a streamed file is, so ever longer starts are tried. -/
def streamedFile : (sizes : List Nat) → Reading (Certificate × Nat)
  | [] => .look (Reading.maxBytes + 1) fun start => binaryFile.of start
  | size :: longer => .look size fun start =>
    match binaryFile.of start with
    | .ok found => pure found
    | .error failure => if start.size < size then .done (.error failure) else streamedFile longer

end Bytes

open Bytes in
/-- The certificate that a file holds. The parts of its long trees may still follow. -/
def Certificate.read : Reading Certificate := do
  let (certificate, size) ← .look 9 fun start =>
    if isStreamed start then streamedFile [2 ^ 20, 2 ^ 23, 2 ^ 26]
    else .look (Reading.maxBytes + 1) fun file => wholeFile.of file
  ensure (certificate.format ∈ certificate.kind.formats ∧
      certificate.claims.all (· ∈ Claim.upTo certificate.format))
    (.unreadable s!"format {certificate.format} has no such kind or claim")
  .pass size fun _ => pure certificate

end Nashcert
