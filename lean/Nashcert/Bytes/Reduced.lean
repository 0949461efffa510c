import Nashcert.Bytes.Decoder
import Nashcert.Bytes.Sha256
import Nashcert.Contents.Certificate

/-!
# The kinds of certificate about the paper's reduction (SPEC.md, section 11)
-/

namespace Nashcert.Bytes

open Checker

/-- The most characters in a small map's coefficient. -/
def maxCoefficientCharacters : Nat := 100

/-- A `literal`. -/
def literal : Decoder Literal := natural 32

/-- A `Circuit`. -/
def circuit : Decoder Circuit := record <|
  Circuit.mk <$> field "gates" (list (pair literal literal)) <*> field "outputs" (list literal)

/-- An `Instance`. -/
def line : Decoder Instance := record <|
  Instance.mk <$> field "bits" uint <*> field "successor" circuit <*> field "predecessor" circuit

/-- A `Gate`. -/
def gate : Decoder Gate :=
  let function := variant "function" [word "successor" .successor, word "predecessor" .predecessor]
  variant "gate" [case "and" (Gate.and.uncurry <$> pair literal literal),
    case "call" (Gate.call.uncurry <$> pair function (list literal))]

/-- A `ColorCircuit`. -/
def colorCircuit : Decoder ColorCircuit := record <|
  ColorCircuit.mk <$> field "inputs" (list (pair uint uint)) <*> field "gates" (list gate)
    <*> field "outputs" (list literal)

/-- A `ReducedGame`. -/
def parameters : Decoder Parameters := record <|
  Parameters.mk <$> field "strategies" uint <*> field "nonzeros" uint <*> field "c" number
    <*> field "delta" (list (pair number uint)) <*> field "h" uint
    <*> field "determinant_height" uint <*> field "height_bound" uint
    <*> field "degree_bound" uint <*> field "kappa" uint

/-- A `FixedPoint`, which completes an item of `equilibria`. -/
def fixedPoint : Decoder (Rat → Endpoint → Listed) := record <|
  (fun point size gap minor index vertex kind => ⟨vertex, kind, point, size, gap, minor, index⟩)
    <$> field "coordinates" (list number) <*> field "support_size" uint
    <*> field "min_gap" number <*> field "minor" number <*> field "index" i8

/-- An item of `equilibria`. -/
def listed : Decoder Listed := record <|
  (fun vertex kind point => point vertex kind) <$> field "vertex" number
    <*> field "endpoint" (variant "endpoint" [word "source" .source, word "sink" .sink])
    <*> field "fixed_point" fixedPoint

/-- An item of a table's `rows`. -/
def tableRow : Decoder TableRow := record <|
  (fun turn corner missing => ⟨turn, (corner[0]!, corner[1]!, corner[2]!), missing⟩)
    <$> field "turn" uint <*> field "corner" (times 3 (signed 32))
    <*> field "missing" (times 6 byte)

/-- A `Table`. -/
def table : Decoder HashedBody := record <|
  (fun (tables, problem) rows =>
      { body := .table tables rows, problemHash := labeledHash "tables" problem })
    <$> (field "tables" (times 4 (times 2 (times 5 (times 5 byte))))).withBytes
    <*> field "rows" (list tableRow)

/-- A `Reduction`, or with no field for its proofs a `Build`. -/
def reduction (proofs : Fields (List ByteArray)) : Decoder HashedBody := record <|
  (fun (line, problem) ((circuit, thresholds), rest) stated points (proofs : List ByteArray) =>
      { body := .reduction ⟨line, circuit, thresholds⟩ stated points proofs.getLast?
        problemHash := labeledHash "instance" problem
        gameHash := labeledHash "reduced-game" (problem ++ rest)
        proofs := proofs.length })
    <$> (field "instance" line).withBytes
    <*> (Prod.mk <$> field "color_circuit" colorCircuit <*> field "thresholds"
      (variant "choice of thresholds" [word "used" Thresholds.used, word "all" .all])).withBytes
    <*> field "game" parameters <*> field "equilibria" (list listed) <*> proofs

/-- The field `proofs`. -/
def proofs : Fields (List ByteArray) := field "proofs" (list bytes)

/-- An `AllInstances`. -/
def allInstances : Decoder HashedBody := record <|
  (fun ((bits, circuit), problem) (proofs : List ByteArray) =>
      { body := .allInstances bits circuit, problemHash := labeledHash "coloring" problem,
        proofs := proofs.length })
    <$> (Prod.mk <$> field "bits" uint <*> field "color_circuit" colorCircuit).withBytes <*> proofs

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

/-- The fields `map` and `game`. -/
def mapAndGame : Fields (((List (List Rat) × List (List Rat)) × ByteArray) × Parameters) :=
  let rows := list (list (number maxCoefficientCharacters))
  let map := record (Prod.mk <$> field "gates" rows <*> field "outputs" rows)
  Prod.mk <$> (field "map" map).withBytes <*> field "game" parameters

/-- A `MapBuild`. -/
def mapBuild : Decoder HashedBody :=
  (record mapAndGame).andThen fun (((gates, outputs), problem), stated) =>
    return { body := .map (← smallMap gates outputs) stated,
             problemHash := labeledHash "map" problem }

/-- A `MapReduction`, of which only the problem's hash is kept. -/
def mapReduction : Decoder HashedBody := record <|
  (fun ((_, problem), _) => { body := .bases, problemHash := labeledHash "map" problem })
    <$> mapAndGame <* field "bases" (list (natural 128))
    <* field "equilibria"
      (list (record (field "support" (list uint) <* field "fixed_point" fixedPoint)))

end Nashcert.Bytes
