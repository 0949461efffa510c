import Nashcert.Checker.Refutation
import Nashcert.Construction.Simplex

/-!
# Formula 4: some endpoint is not listed (SPEC.md, section 5, "The formulas")

A proof names clauses by their places, so this file makes the very clauses that SPEC.md does, in the
same order.
-/

namespace Nashcert.Formula4

open Refutation Build

/-- A call of S or P. -/
structure Call where
  direction : Direction
  arguments : List Literal
  results : List Literal

variable (line : Instance)

/-- The results of a call, and the list of calls after it. No call is made twice. -/
def call (calls : List Call) (direction : Direction) (arguments : List Literal) :
    Build (List Literal × List Call) :=
  match calls.find? fun made => made.direction = direction ∧ made.arguments = arguments with
  | some earlier => return (earlier.results, calls)
  | none => do
    let results ← copy (line.circuit direction) arguments
    return (results, calls ++ [{ direction, arguments, results }])

/-- The constant literals of a vertex. -/
def constants (vertex : List Bool) : List Literal := vertex.map Bool.toNat

/-- P(0) = 0, S(0) ≠ 0 and P(S(0)) = 0. -/
def normalized : Build (Literal × List Call) := do
  let zero := constants (List.replicate line.bits false)
  let (a, calls) ← call line [] .predecessor zero
  let (b, calls) ← call line calls .successor zero
  let (c, calls) ← call line calls .predecessor b
  return (← all [negate (← any a), ← any b, negate (← any c)], calls)

/-- `x` is this kind of endpoint. -/
def endpoint (calls : List Call) (x : List Literal) : Endpoint → Build (Literal × List Call)
  | .sink => do
    let (y, calls) ← call line calls .successor x
    let (z, calls) ← call line calls .predecessor y
    return (negate (← equal z x), calls)
  | .source => do
    let nonzero ← any x
    let (y, calls) ← call line calls .predecessor x
    let (z, calls) ← call line calls .successor y
    return (← Build.and nonzero (negate (← equal z x)), calls)

/-- `x` is this kind of endpoint, and is not listed as one. -/
def unlisted (listed : List (Nat × Endpoint)) (calls : List Call) (x : List Literal)
    (kind : Endpoint) : Build (Literal × List Call) := do
  let (isEndpoint, calls) ← endpoint line calls x kind
  let differences ← (listed.filter (·.2 = kind)).mapM fun entry => do
    return negate (← equal x (constants (vertexBits line.bits entry.1)))
  return (← all (isEndpoint :: differences), calls)

/-- The clauses that give two calls the same results if they have the same arguments. -/
def tie (earlier later : Call) : Build (List Clause) := do
  let same ← equal earlier.arguments later.arguments
  return (earlier.results.zip later.results).flatMap fun (a, b) =>
    [[negate same, negate a, b], [negate same, a, negate b]]

/-- Each call, after each earlier one of the same function. -/
def pairs (calls : List Call) : List (Call × Call) :=
  calls.zipIdx.flatMap fun (later, position) =>
    ((calls.take position).filter (·.direction = later.direction)).map (·, later)

/-- The asserted clauses: the instance is normalized, the calls are tied, and the goal holds. -/
def assertions (listed : List (Nat × Endpoint)) : Build (List Clause) := do
  let (isNormalized, calls) ← normalized line
  let x ← (List.range line.bits).mapM fun _ => input
  let (source, calls) ← unlisted line listed calls x .source
  let (sink, calls) ← unlisted line listed calls x .sink
  let goal ← any [source, sink]
  let ties ← (pairs calls).mapM fun pair => tie pair.1 pair.2
  return [isNormalized] :: ties.flatten ++ [[goal]]

/-- The clauses that make node `k + 1` the AND of its operands. -/
def gateClauses (graph : Graph) (k : Nat) : List Clause :=
  match graph.nodes[k]? with
  | some (some (low, high)) =>
    let gate := 2 * (k + 1)
    [[negate gate, low], [negate gate, high], [gate, negate low, negate high]]
  | _ => []

/-- All clauses of a formula: truth, the gates, and the asserted ones. -/
def clauses (graph : Graph) (asserted : List Clause) : List Clause :=
  [1] :: (List.range graph.nodes.size).flatMap (gateClauses graph) ++ asserted

/-- The proof refutes the formula with these asserted clauses and this graph. -/
def isRefuted (proof : ByteArray) : List Clause × Graph → Bool
  | (asserted, graph) => refutes (graph.nodes.size + 1) (clauses graph asserted).toArray proof

end Formula4

/-- Builds formula 4 for this list, and checks the proof's bytes against it. -/
def refutesUnlisted (line : Instance) (listed : List (Nat × Endpoint)) (proof : ByteArray) : Bool :=
  Formula4.isRefuted proof (Formula4.assertions line listed {})

end Nashcert
