import Nashcert.Bytes.Reader
import Nashcert.Bytes.Sha256
import Nashcert.Construction.Certificate

/-!
# Reading a certificate (SPEC.md, section 11)

This file decides which certificate some bytes hold. The theorems speak of what it returns, so a
referee must read it.
-/

namespace Nashcert

/-- The kinds of certificate. `other` stands for those that this program does not read. -/
inductive Kind where
  | table | reduce | prove | build | buildMap | reduceByTheorem
  | other (name : String)
  deriving DecidableEq

/-- What a file holds. -/
structure Certificate where
  /-- The problem's hash as the file states it, in hexadecimal. -/
  statedHash : String
  claims : List Claim
  kind : Kind
  body : Body
  /-- The number of refutations. -/
  proofs : Nat := 0
  /-- The hash of the problem that the body holds. -/
  problemHash : String
  /-- The hash of the instance, the color circuit and the thresholds, if there are such. -/
  gameHash : Option String := none

/-- The claims, in the order of their numbers. -/
def Claim.all : List Claim :=
  [.turnTable, .strictGates, .complete, .indices, .polynomialBounds, .nondegenerate, .degenerate,
    .bijection, .polynomialFamilies, .allInstances, .positiveIndex, .nonregular,
    .correspondence, .equilibrium, .pureComplete]

/-- A claim's name, as it is printed and required. -/
def Claim.name : Claim → String
  | .turnTable => "turn-table" | .strictGates => "strict-gates" | .complete => "complete"
  | .indices => "indices" | .polynomialBounds => "polynomial-bounds"
  | .nondegenerate => "nondegenerate" | .degenerate => "degenerate" | .bijection => "bijection"
  | .polynomialFamilies => "polynomial-families" | .allInstances => "all-instances"
  | .positiveIndex => "positive-index" | .nonregular => "nonregular"
  | .correspondence => "correspondence" | .equilibrium => "equilibrium"
  | .pureComplete => "pure-complete"

/-- The names of some claims, with commas. -/
def Claim.names (claims : List Claim) : String := ", ".intercalate (claims.map Claim.name)

/-- The kinds, in the order of their numbers. -/
def Kind.all : List Kind :=
  [.table, .reduce, .other "map", .prove, .other "solve", .other "audit",
    .build, .buildMap, .reduceByTheorem, .other "equilibria", .other "pure", .other "verify"]

namespace Bytes

open Checker

/-- The most bytes in a file. -/
def maxBytes : Nat := 2 ^ 30

/-- The most characters in a small map's coefficient. -/
def maxCoefficientCharacters : Nat := 100

/-- A `literal`. -/
def literal : Reader Literal := unsigned 32

/-- A `Circuit`. -/
def circuit : Reader Circuit := return ⟨← list (pair literal literal), ← list literal⟩

/-- An `Instance`. -/
def line : Reader Instance := return ⟨← uint, ← circuit, ← circuit⟩

/-- A `Gate`. -/
def gate : Reader Gate := do
  let and : Reader Gate := return .and (← literal) (← literal)
  let call : Reader Gate :=
    return .call (← variant "function" [.successor, .predecessor]) (← list literal)
  (← variant "gate" [and, call])

/-- A `ColorCircuit`. -/
def colorCircuit : Reader ColorCircuit :=
  return ⟨← list (pair uint uint), ← list gate, ← list literal⟩

/-- A `ReducedGame`. -/
def parameters : Reader Parameters :=
  return ⟨← uint, ← uint, ← number, ← list (pair number uint),
    ← uint, ← uint, ← uint, ← uint, ← uint⟩

/-- An item of `equilibria`, with its `FixedPoint`. -/
def listed : Reader Listed :=
  return ⟨← number, ← variant "endpoint" [.source, .sink], ← list number, ← uint, ← number,
    ← number, ← i8⟩

/-- An item of a table's `rows`. -/
def tableRow : Reader TableRow := return ⟨← uint, (← i32, ← i32, ← i32), ← exactly 6 u8⟩

/-- A small map's gates (section 9), and then clip(h_j) for each output (section 3). Each row has a
constant, and then a coefficient for each input and each of the map's gates before it. -/
def smallMap (gates outputs : List (List Rat)) : Check GateList := do
  let dimension := outputs.length
  let first := dimension + gates.length
  let form (row : List Rat) : Affine := ⟨row.tail.zipIdx.map Prod.swap, row.headD 0⟩
  ensure (0 < dimension) (.rejected "the map has no output")
  ensure (gates.map (·.length) = List.range' (1 + dimension) gates.length ∧
    outputs.all (·.length = 1 + first)) (.rejected "a row of the map has the wrong length")
  return ⟨dimension, gates.map form ++
    outputs.zipIdx.flatMap fun (row, j) => clipGates (first + 2 * j) (form row)⟩

/-- The body of a certificate, after its kind. -/
def body (statedHash : String) (claims : List Claim) (kind : Kind) : Reader Certificate := do
  let certificate (body : Body) (label : String) (problem : ByteArray) : Certificate :=
    { statedHash, claims, kind, body, problemHash := labeledHash label problem }
  match kind with
  | .table =>
    let (tables, problem) ← withBytes (exactly 4 (exactly 2 (exactly 5 (exactly 5 u8))))
    return certificate (.table tables (← list tableRow)) "tables" problem
  | .prove =>
    let ((bits, circuit), problem) ← withBytes (pair uint colorCircuit)
    let proofs ← list bytes
    return { certificate (.allInstances bits circuit) "coloring" problem with
      proofs := proofs.length }
  | .buildMap =>
    let rows := list (list (number maxCoefficientCharacters))
    let ((gates, outputs), problem) ← withBytes (pair rows rows)
    let stated ← parameters
    return certificate (.map (← smallMap gates outputs) stated) "map" problem
  | .reduce | .build | .reduceByTheorem =>
    let (line, problem) ← withBytes line
    let ((circuit, thresholds), rest) ←
      withBytes (pair colorCircuit (variant "choice of thresholds" [.used, .all]))
    let (stated, points) ← pair parameters (list listed)
    let proofs ← if kind = .build then pure [] else list bytes
    let body := .reduction ⟨line, circuit, thresholds⟩ stated points proofs.getLast?
    return { certificate body "instance" problem with
      proofs := proofs.length, gameHash := labeledHash "reduced-game" (problem ++ rest) }
  | .other name =>
    throw (.overLimit s!"nashcert-lean reads no certificate of `{name}`, and so cannot verify \
      {Claim.names claims}; use nashcert-check")

/-- A `Certificate`, with the eight letters before it and nothing after it. -/
def file : Reader Certificate := do
  atMost (← read).size maxBytes "bytes"
  if (← read).extract 0 8 ≠ "NASHCERT".toUTF8 then
    throw (.unreadable "this is no binary certificate; `nashcert convert` makes one from JSON")
  discard (take 8)
  let format ← uint
  if format = 0 then refuse "there is no format 0"
  if 2 < format then throw (.unreadable s!"format {format} is newer than this program; upgrade it")
  let statedHash ← bytes
  let claims ← list (variant "claim" (if format = 1 then Claim.all.take 12 else Claim.all))
  let kind ← variant "kind" Kind.all
  if (kind ∈ Kind.all.take 6) ≠ (format = 1) then refuse s!"format {format} has no such kind"
  -- A stated hash that is too long is wrong already in its first 33 bytes.
  let certificate ← body (hexadecimal (statedHash.extract 0 33)) claims kind
  if (← get).position ≠ (← read).size then refuse "more bytes follow the certificate, which ends"
  return certificate

end Bytes

/-- The certificate that a file holds. -/
def Certificate.read (bytes : ByteArray) : Checker.Check Certificate :=
  (Bytes.file.run bytes).run' {}

end Nashcert
