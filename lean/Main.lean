import Nashcert.Checker.Export
import Nashcert.Checker.Files
import Nashcert.Checker.Options

/-!
# `nashcert-lean`

Runs `verify` on each file, and prints the outcome. The exit code is 0 only if
`verify` succeeded on every file. `Nashcert/Theorems.lean` says what that proves.
-/

open Nashcert Checker

/-- Text on one line, so that a file's name cannot pass for a verdict. -/
def oneLine (text : String) : String := text.map fun letter =>
  if letter < ' ' ∨ '\x7f' ≤ letter ∧ letter ≤ '\x9f' then ' ' else letter

/-- What is printed after `verified` and the file's name. -/
def describe (verdict : Verdict) : String :=
  let certificate := verdict.certificate
  let coloring := (coloringOf certificate.body).map fun (bits, _) =>
    s!"; {bits} {if bits = 1 then "bit" else "bits"}, \
      {if verdict.paperColoring then "the" else "not the"} paper's coloring"
  let game := certificate.gameHash.map (s!" (game {·})")
  let sought := match certificate.body with
    | .best best =>
      s!"; the {if best.worst then "lowest" else "highest"} " ++ match best.objective with
        | .welfare => "welfare"
        | .row => "payoff of player 1"
        | .column => "payoff of player 2"
    | _ => ""
  s!"{Claim.names certificate.claims} (problem {certificate.problemHash})\
    {coloring.getD ""}{game.getD ""}{sought}"

/-- The word for a failure, its reason, and its exit code. -/
def explain : Failure → String × String × UInt32
  | .rejected reason => ("rejected", reason, 1)
  | .unreadable reason => ("unreadable", reason, 2)
  | .overLimit reason => ("over-limit", reason, 3)

/-- Prints an error that is no verdict, and gives its exit code. -/
def complain (message : String) : BaseIO UInt32 :=
  (IO.eprintln s!"error: {oneLine message}").toBaseIO *> pure 2

/-- Prints text, and gives the exit code of doing so. A closed pipe is no error. -/
def say (text : String) : BaseIO UInt32 := do
  let output ← IO.getStdout
  match ← (output.putStrLn text *> output.flush).toBaseIO with
  | .ok () | .error (.resourceVanished ..) => return 0
  | .error error => complain s!"cannot write the output: {error}"

/-- One exit code for several: 1 outranks 2, which outranks 3, which outranks 0. -/
def worst (codes : List UInt32) : UInt32 := (codes.filter (· ≠ 0)).min?.getD 0

/-- Writes the game of a verified certificate. -/
def exportGame (folder : String) : Body → IO Unit
  | .reduction reduction _ list _ =>
    (Plan.ofInterpolation reduction.interpolation).export list folder
  | .map map _ => (Plan.ofMap map).export [] folder
  | _ => throw (.userError "the certificate holds no reduced game")

/-- Verifies one file, and gives its exit code. -/
def checkFile (options : Options) (candidate : Candidate) : BaseIO UInt32 := do
  let file := candidate.path
  match ← candidate.run (verify options.demands) with
  | .error failure =>
    let (word, reason, code) := explain failure
    return worst [code, ← say (oneLine s!"{word}: {file}: {reason}")]
  | .ok verdict =>
    let code ← say (oneLine s!"verified: {file}: {describe verdict}")
    let some folder := options.exportFolder | return code
    match ← (exportGame folder verdict.certificate.body).toBaseIO with
    | .ok () => return code
    | .error error => complain s!"cannot export to {folder}: {error}"

def main (arguments : List String) : IO UInt32 := do
  if arguments = ["-h"] ∨ arguments = ["--help"] then return ← say help
  match Options.parse {} arguments with
  | .error message => complain s!"{message}; try `nashcert-lean --help`"
  | .ok options =>
    let files := (← options.paths.flatMapM (candidates ·)).toList
    if options.exportFolder.isSome ∧ 1 < files.length then
      return ← complain "--export-lcp takes one certificate"
    return worst (← files.mapM (checkFile options ·))
