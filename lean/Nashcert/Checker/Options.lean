import Nashcert.Checker.Verify

/-!
# The command line

The options are those by which `nashcert-check` pins a certificate, and `--export-lcp`.
-/

namespace Nashcert.Checker

/-- What `-h` prints. -/
def help : String :=
"Verifies nashcert certificates with a checker that is proved sound in Lean.

Usage: nashcert-lean PATH... [OPTIONS]

A folder means the files below it, but for hidden ones. `-` is standard input.
A claim that the proof does not cover is named, and gets exit 3.
Of a reduction, the proofs of formulas 1 to 3 are counted but not read:
a theorem takes their place, for the paper's coloring.

Options:
      --require CLAIM       Fail each certificate that does not prove this claim; may be repeated.
                            `paper-coloring` asks for the color circuit of the paper's tables
      --problem-sha256 HEX  Fail each certificate that is about another problem
      --game-sha256 HEX     Fail each certificate that is about another reduced game
      --bits N              Fail each certificate of another width
      --max-work STEPS      Estimated steps that checking one reduced game may take
      --export-lcp DIR      Write the matrices and supports of one verified certificate's game
  -h, --help                Print help, if it is the only argument

Example:
  nashcert-lean counter4.cert --require bijection

Exit codes: 0 all verified, 1 rejected, 2 unreadable or wrong usage,
3 over a limit, or a claim that this program cannot verify."

/-- The arguments, once read. -/
structure Options where
  paths : Array String := #[]
  demands : Demands := {}
  exportFolder : Option String := none
  /-- The options seen so far. -/
  given : List String := []

/-- A hash, in lower case. -/
def parseHash (option text : String) : Except String String :=
  if text.length = 64 ∧ text.all Char.isHexDigit then pure text.toLower
  else throw s!"{option} needs 64 hexadecimal digits"

/-- A natural number. -/
def parseCount (option text : String) : Except String Nat :=
  if let some count := text.toNat? then pure count else throw s!"{option} needs a whole number"

/-- Takes in one option with its value. -/
def Options.set (options : Options) (option value : String) : Except String Options := do
  if option ∈ options.given ∧ option ≠ "--require" then throw s!"{option} is given twice"
  let options := { options with given := option :: options.given }
  match option with
  | "--require" =>
    if value = "paper-coloring" then return { options with demands.paperColoring := true }
    let some claim := Claim.all.find? (·.name = value)
      | throw s!"--require needs paper-coloring or one of {Claim.names Claim.all}"
    return { options with demands.claims := options.demands.claims ++ [claim] }
  | "--problem-sha256" => return { options with demands.problemHash := ← parseHash option value }
  | "--game-sha256" => return { options with demands.gameHash := ← parseHash option value }
  | "--bits" => return { options with demands.bits := ← parseCount option value }
  | "--max-work" => return { options with demands.maxWork := ← parseCount option value }
  | "--export-lcp" => return { options with exportFolder := value }
  | _ => throw s!"there is no option {option}"

/-- Reads the arguments. A value follows its option, or is joined to it by `=`. -/
def Options.parse (options : Options) : List String → Except String Options
  | [] => do
    if options.paths.isEmpty then throw "no certificate is given"
    return options
  | "--" :: paths => Options.parse { options with paths := options.paths ++ paths } []
  | argument :: rest => do
    if argument = "-" ∨ ¬argument.startsWith "-" then
      return ← Options.parse { options with paths := options.paths.push argument } rest
    if argument ∈ ["-h", "--help"] then throw s!"{argument} must be the only argument"
    if let option :: value :: more := argument.splitOn "=" then
      return ← (← options.set option ("=".intercalate (value :: more))).parse rest
    match rest with
    | value :: later => (← options.set argument value).parse later
    | [] => throw s!"{argument} is no option, or lacks its value"
termination_by arguments => arguments.length

end Nashcert.Checker
