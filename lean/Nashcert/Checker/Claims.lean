import Nashcert.Checker.Faces.Best
import Nashcert.Checker.Faces.Population
import Nashcert.Checker.Pure
import Nashcert.Checker.Reduced
import Nashcert.Checker.Trees.Sequential
import Nashcert.Checker.Trees.Solution

/-!
# Which claims a certificate lists, and what each needs
-/

namespace Nashcert.Checker

/-- The claims that SPEC.md gives to a certificate. Only `build` has a choice. -/
def expectedClaims (certificate : Certificate) : List Claim :=
  match certificate.body with
  | .table .. => [.turnTable]
  | .map .. => [.polynomialBounds, .nondegenerate]
  | .allInstances .. => [.allInstances]
  | .reduction _ _ list proof =>
    (if list.isEmpty then [] else [.strictGates, .indices]) ++
    [.polynomialBounds, .nondegenerate] ++
    (if proof.isSome then [.bijection] else []) ++
    (if certificate.kind = .reduceByTheorem ∨
        certificate.kind = .build ∧ .correspondence ∈ certificate.claims
      then [.correspondence] else [])
  | .solution solution =>
    if certificate.kind = .verify then [.equilibrium]
    else if solution.regularity matches .regular _ then [.positiveIndex] else [.nonregular]
  | .pure .. => [.pureComplete]
  | .equilibria _ => [.complete, .indices]
  | .treeSolution solution =>
    [.equilibrium, if solution.profile matches .sequential _ then .sequential else .notSequential]
  | .treeEquilibria _ => [.complete, .indices, .sequentialComponents]
  | .sequentialEquilibria _ => [.sequentialComplete]
  | .best _ => [.equilibrium, .optimal]
  | .symmetricSolution _ => [.symmetric]
  | .symmetricEquilibria _ => [.symmetricComplete, .symmetricIndices]
  | .bases => certificate.claims

/-- The numbers of proofs that a certificate of each kind may have. -/
def proofCounts : Kind → List Nat
  | .reduce => [0, 9]
  | .prove => [8]
  | .reduceByTheorem => [1]
  | _ => [0]

/-- The certificate has the claims, the proofs and the list that its kind calls for. -/
def checkShape (certificate : Certificate) : Check Unit := do
  ensure (certificate.proofs ∈ proofCounts certificate.kind)
    (.rejected s!"a certificate of this kind cannot have {certificate.proofs} proofs")
  ensure (certificate.kind = .build ∨ ¬certificate.body matches .reduction _ _ [] _)
    (.rejected "the list of equilibria is empty")
  ensure (certificate.claims = expectedClaims certificate)
    (.rejected s!"its claims must be: {Claim.names (expectedClaims certificate)}")

/-- There is no verdict on claims that `Means` does not cover. -/
def uncovered (claims : List Claim) : Check Unit :=
  .error (.overLimit s!"nashcert-lean cannot verify {Claim.names claims} for this kind of \
    certificate; use nashcert-check")

/-- All conditions of the listed claims. `isPaper` is the body's `hasPaperColoring`. -/
def checkBody (maxWork : Nat) (claims : List Claim) (isPaper : Bool) : Body → Reading Unit
  | .table tables rows => checkTable tables rows
  | .map map stated => do
    checkAnchored map
    checkParameters (.ofMap map) stated
  | .allInstances bits circuit => checkAllInstances isPaper bits circuit
  | .reduction reduction stated list proof => do
    ensure (.correspondence ∈ claims → isPaper)
      (.rejected "correspondence needs the paper's coloring, and the color circuit is another")
    checkReduction maxWork reduction stated list
    checkList isPaper reduction.line list proof
  | .solution solution => do
    checkSolution solution
    ensure (.positiveIndex ∈ claims → solution.regularity = .regular 1)
      (.rejected "the equilibrium's index is -1")
  | .pure game list => checkPure game list
  | .equilibria list => checkEquilibria list
  | .best best => checkBest best
  | .symmetricSolution solution => checkSymmetricSolution solution
  | .symmetricEquilibria list => checkSymmetricEquilibria list
  | .treeSolution solution => checkTreeSolution solution
  | .sequentialEquilibria list => checkSequentialEquilibria list
  | .treeEquilibria _ | .bases => uncovered claims

end Nashcert.Checker
