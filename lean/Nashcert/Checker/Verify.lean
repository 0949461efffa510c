import Nashcert.Bytes.Certificate
import Nashcert.Checker.Claims

/-!
# From bytes to a verdict

`verify` is all that the program does with a file. It prints `verified` just when this succeeds.
-/

namespace Nashcert

open Checker

/-- What the user asks of every certificate. -/
structure Demands where
  claims : List Claim := []
  paperColoring : Bool := false
  problemHash : Option String := none
  gameHash : Option String := none
  bits : Option Nat := none
  maxWork : Nat := defaultMaxWork

/-- A verified certificate, and whether its color circuit is the paper's. -/
structure Verdict where
  certificate : Certificate
  paperColoring : Bool

/-- The certificate is what the user asks for. -/
def Demands.check (demands : Demands) (certificate : Certificate) (isPaper : Bool) :
    Check Unit := do
  ensure (demands.problemHash.all (· = certificate.problemHash))
    (.rejected "it is about another problem than the one given")
  ensure (demands.gameHash.all (certificate.gameHash = some ·))
    (.rejected "it is not about the reduced game that is given")
  ensure (demands.bits.all ((coloringOf certificate.body).map (·.1) = some ·))
    (.rejected "it is not about the number of bits that is given")
  ensure (demands.paperColoring → isPaper)
    (.rejected "it does not have the paper's coloring, which is required")
  demands.claims |> checkEach fun claim => ensure
    (claim ∈ certificate.claims ∨ claim = .correspondence ∧ .bijection ∈ certificate.claims)
    (.rejected s!"it does not prove the required claim {claim.name}")

/-- Reads a file, and verifies every claim that it lists. -/
def verify (demands : Demands) : Reading Verdict := do
  let certificate ← Certificate.read
  ensure (certificate.statedHash = certificate.problemHash)
    (.rejected "its hash is not that of its problem")
  checkLimits demands.maxWork certificate
  checkShape certificate
  let isPaper := hasPaperColoring certificate.body
  demands.check certificate isPaper
  checkBody demands.maxWork certificate.claims isPaper certificate.body
  let rest ← .look 1 pure
  ensure rest.isEmpty (.unreadable "more bytes follow the certificate")
  return ⟨certificate, isPaper⟩

end Nashcert
