/-!
# The ways in which a certificate is not verified

Each has the word and the exit code that `nashcert-check` gives it.
-/

namespace Nashcert.Checker

/-- Why a certificate is not verified. -/
inductive Failure where
  /-- A condition of SPEC.md is false. -/
  | rejected (reason : String)
  /-- The bytes are no certificate. -/
  | unreadable (reason : String)
  /-- There is no verdict: the certificate is past a limit, or lists a claim beyond this program. -/
  | overLimit (reason : String)

/-- A computation that ends at the first failure. -/
abbrev Check := Except Failure

/-- Fails unless the condition holds. The message is made only then. -/
@[macro_inline] def ensure (condition : Prop) [Decidable condition] (failure : Failure) :
    Check Unit :=
  if condition then .ok () else .error failure

/-- Fails if there are more than `most` of something. -/
def atMost (count most : Nat) (things : String) : Check Unit :=
  ensure (count ≤ most) (.overLimit s!"{count} {things} are more than the limit of {most}")

/-- Checks each item in turn. -/
def checkEach {α : Type} (check : α → Check Unit) : List α → Check Unit
  | [] => .ok ()
  | item :: rest => do check item; checkEach check rest

end Nashcert.Checker
