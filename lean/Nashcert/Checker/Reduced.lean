import Nashcert.Checker.Formula4
import Nashcert.Checker.Game
import Nashcert.Checker.Limits
import Nashcert.Construction.ColorCircuit
import Nashcert.Contents.Certificate
import Nashcert.Section4.Coloring.Tables

/-!
# The kinds of certificate about the paper's reduction

Formulas 1 to 3 are not read. The theorem for every width takes their place, so the claims that
rest on them are verified for the paper's coloring alone.
-/

namespace Nashcert.Checker

/-- The width and the color circuit, if the body has one. -/
def coloringOf : Body → Option (Nat × ColorCircuit)
  | .reduction reduction .. => some (reduction.line.bits, reduction.circuit)
  | .allInstances bits circuit => some (bits, circuit)
  | _ => none

/-- `paper-coloring`: the color circuit is, gate for gate, the one of the paper's tables. -/
def hasPaperColoring (body : Body) : Bool :=
  (coloringOf body).any fun (bits, circuit) => circuit = colorCircuit bits paperTables

/-- The limits that come before any other work. -/
def checkLimits (maxWork : Nat) (certificate : Certificate) : Check Unit :=
  match certificate.body with
  | .map map _ => do
    atMost map.strategies maxMapStrategies "strategies"
    limitWork (mapCost map) maxWork
  | .allInstances bits circuit => do
    atMost bits maxRefutedBits "bits with proofs"
    limitColorCircuit circuit (countNodes circuit fun _ => bits)
  | .reduction reduction _ list proof => do
    limitReduction reduction
    limitWork (planCost reduction) maxWork
    if proof.isSome then limitFormula reduction.line
    atMost list.length maxEquilibria "equilibria"
    if 1 < certificate.proofs then atMost reduction.line.bits maxRefutedBits "bits with proofs"
  | _ => pure ()

/-- There is no verdict on a claim that rests on the refutations of formulas 1 to 3. -/
def beyondTheorem (claim : Claim) : Failure :=
  .overLimit s!"nashcert-lean cannot verify {claim.name}, since the color circuit is not the \
    paper's; use nashcert-check"

/-- `polynomial-bounds`, `nondegenerate`, `strict-gates` and `indices`, for an instance. -/
def checkReduction (maxWork : Nat) (reduction : Reduction) (stated : Parameters)
    (list : List Listed) : Check Unit := do
  checkInstance reduction.line
  checkColorCircuit reduction.line.bits reduction.circuit
  checkEach (checkEndpoint reduction.line) list
  checkOrder list
  let plan := Plan.ofInterpolation reduction.interpolation
  checkParameters plan stated
  limitWork (planCost reduction + list.length * pointCost plan) maxWork
  checkEach (checkFixedPoint plan) list

/-- `bijection`, where there is a proof: no endpoint is left out, by formula 4. -/
def checkList (isPaper : Bool) (line : Instance) (list : List Listed) :
    Option ByteArray → Check Unit
  | none => pure ()
  | some proof => do
    ensure (refutesUnlisted line (list.map fun listed => (vertexNumber listed, listed.kind)) proof)
      (.rejected "the proof of 4-list does not show that every endpoint is listed")
    ensure isPaper (beyondTheorem .bijection)

/-- The kind `table`. -/
def checkTable (tables : TurnTables) (rows : List TableRow) : Check Unit := do
  ensure (checkTables tables) (.rejected "the turn tables do not satisfy Lemma 4.5")
  ensure (rows = tableRows tables) (.rejected "the rows are not those of the turn tables")

/-- The kind `prove`. -/
def checkAllInstances (isPaper : Bool) (bits : Nat) (circuit : ColorCircuit) : Check Unit := do
  ensure (0 < bits) (.rejected "there are no bits")
  checkColorCircuit bits circuit
  ensure isPaper (beyondTheorem .allInstances)

end Nashcert.Checker
