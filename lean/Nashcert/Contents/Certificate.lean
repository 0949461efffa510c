import Nashcert.Construction.Listed
import Nashcert.Contents.GameTree
import Nashcert.Contents.Questions

/-!
# What a certificate holds (SPEC.md, section 11)
-/

namespace Nashcert

/-- Every claim that a certificate can list. -/
inductive Claim where
  | turnTable | strictGates | complete | indices | polynomialBounds | nondegenerate | degenerate
  | bijection | polynomialFamilies | allInstances | positiveIndex | nonregular
  | correspondence | equilibrium | pureComplete
  | sequential | notSequential | sequentialComponents | sequentialComplete
  | optimal | symmetric | symmetricComplete | symmetricIndices
  deriving DecidableEq

/-- The claims of formats 1 to `format`, in the order of their numbers. -/
def Claim.upTo (format : Nat) : List Claim :=
  List.flatten <| List.take format [
    [.turnTable, .strictGates, .complete, .indices, .polynomialBounds, .nondegenerate, .degenerate,
      .bijection, .polynomialFamilies, .allInstances, .positiveIndex, .nonregular],
    [.correspondence, .equilibrium, .pureComplete],
    [.sequential, .notSequential, .sequentialComponents, .sequentialComplete,
      .optimal, .symmetric, .symmetricComplete, .symmetricIndices]]

/-- The claims of every format. -/
def Claim.all : List Claim := Claim.upTo 3

/-- A claim's name, as it is printed and required. -/
def Claim.name : Claim → String
  | .turnTable => "turn-table" | .strictGates => "strict-gates" | .complete => "complete"
  | .indices => "indices" | .polynomialBounds => "polynomial-bounds"
  | .nondegenerate => "nondegenerate" | .degenerate => "degenerate" | .bijection => "bijection"
  | .polynomialFamilies => "polynomial-families" | .allInstances => "all-instances"
  | .positiveIndex => "positive-index" | .nonregular => "nonregular"
  | .correspondence => "correspondence" | .equilibrium => "equilibrium"
  | .pureComplete => "pure-complete" | .sequential => "sequential"
  | .notSequential => "not-sequential" | .sequentialComponents => "sequential-components"
  | .sequentialComplete => "sequential-complete" | .optimal => "optimal"
  | .symmetric => "symmetric" | .symmetricComplete => "symmetric-complete"
  | .symmetricIndices => "symmetric-indices"

/-- The names of some claims, with commas. -/
def Claim.names (claims : List Claim) : String := ", ".intercalate (claims.map Claim.name)

/-- The kinds of certificate. -/
inductive Kind where
  | table | reduce | map | prove | solve | audit
  | build | buildMap | reduceByTheorem | equilibria | pure | verify
  | solveTree | verifyTree | treeEquilibria | sequentialEquilibria
  | best | solveSymmetric | symmetricEquilibria
  deriving DecidableEq

/-- The formats that have a kind. -/
def Kind.formats : Kind → List Nat
  | .table | .reduce | .map | .prove | .solve | .audit => [1]
  | .build | .buildMap | .reduceByTheorem | .pure | .verify => [2]
  | .equilibria => [2, 3]
  | _ => [3]

/-- What a certificate is about, and its evidence. -/
inductive Body where
  /-- The kind `table`. -/
  | table (tables : TurnTables) (rows : List TableRow)
  /-- `reduce`, `build` and `reduce-by-theorem`. The last field is the refutation of formula 4. -/
  | reduction (reduction : Reduction) (stated : Parameters) (listed : List Listed)
      (listProof : Option ByteArray)
  /-- `build-map`. -/
  | map (map : GateList) (stated : Parameters)
  /-- `prove`. -/
  | allInstances (bits : Nat) (circuit : ColorCircuit)
  /-- `solve` and `verify`. -/
  | solution (solution : Solution)
  | pure (game : Matrices) (list : List PureEquilibrium)
  | equilibria (list : Equilibria)
  /-- `solve-tree` and `verify-tree`. -/
  | treeSolution (solution : TreeSolution)
  | treeEquilibria (list : TreeEquilibria)
  | sequentialEquilibria (list : SequentialEquilibria)
  | best (best : Best)
  | symmetricSolution (solution : SymmetricSolution)
  | symmetricEquilibria (list : SymmetricEquilibria)
  /-- `map` and `audit`, which list the bases of polytopes. No claim is verified of these. -/
  | bases

/-- SPEC.md's `Body`, with the hashes that are made from its bytes. -/
structure HashedBody where
  body : Body
  /-- The hash of the problem that the body holds, in hexadecimal. -/
  problemHash : String
  /-- The hash of the instance, the color circuit and the thresholds, if there are such. -/
  gameHash : Option String := none
  /-- The number of refutations. -/
  proofs : Nat := 0

/-- What a file holds. -/
structure Certificate extends HashedBody where
  format : Nat
  /-- The problem's hash as the file states it. -/
  statedHash : String
  claims : List Claim
  kind : Kind

end Nashcert
