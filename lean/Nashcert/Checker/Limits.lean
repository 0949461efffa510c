import Nashcert.Checker.Failure
import Nashcert.Checker.Plan

/-!
# Limits (SPEC.md, section 10)

They keep time and memory bounded. Past one there is no verdict. No theorem depends on them.
-/

namespace Nashcert.Checker

/-- The most bits of an instance. -/
def maxBits : Nat := 256

/-- The most bits of a certificate with refutations of formulas 1 to 3. -/
def maxRefutedBits : Nat := 64

/-- The most nodes of S, of P, and of the color circuit with its calls written out. -/
def maxNodes : Nat := 2 ^ 22

/-- The most clauses of a formula. -/
def maxClauses : Nat := 2 ^ 23

/-- The most calls in a color circuit. -/
def maxCalls : Nat := 256

/-- The most listed equilibria. -/
def maxEquilibria : Nat := 1024

/-- The most strategies of a small map's game. -/
def maxMapStrategies : Nat := 2000

/-- The most thresholds. The sorting network's forms are in memory all at once. -/
def maxThresholds : Nat := 8192

/-- The most steps, unless `--max-work` says otherwise. -/
def defaultMaxWork : Nat := 200000000000

/-- The limits on a color circuit, where a call of S or P makes this many nodes. -/
def limitColorCircuit (circuit : ColorCircuit) (callNodes : Direction → Nat) : Check Unit := do
  let nodes := circuit.gates.foldl (init := 1 + circuit.inputs.length) fun
    | nodes, .and .. => nodes + 1
    | nodes, .call direction _ => nodes + callNodes direction
  atMost (circuit.gates.countP (· matches .call ..)) maxCalls "calls in the color circuit"
  atMost nodes maxNodes "nodes of the color circuit"
  atMost circuit.inputs.length maxThresholds "inputs of the color circuit"

/-- The limits on an instance and its color circuit. -/
def limitReduction (reduction : Reduction) : Check Unit := do
  let line := reduction.line
  let nodesOfS := line.bits + line.successor.gates.length
  let nodesOfP := line.bits + line.predecessor.gates.length
  atMost line.bits maxBits "bits"
  atMost (1 + nodesOfS) maxNodes "nodes of S"
  atMost (1 + nodesOfP) maxNodes "nodes of P"
  limitColorCircuit reduction.circuit fun | .successor => nodesOfS | .predecessor => nodesOfP
  atMost (reduction.thresholds.list reduction.circuit reduction.dimension).length maxThresholds
    "thresholds"

/-- Formula 4 has two copies of S and of P, with three clauses for each gate. -/
def limitFormula (line : Instance) : Check Unit :=
  atMost (6 * (line.successor.gates.length + line.predecessor.gates.length)) maxClauses
    "clauses of formula 4"

/-- The estimated steps for one listed point: a pass over the gates, and an elimination. -/
def pointCost (plan : Plan) : Nat := 40 * plan.size + 4 * plan.dimension ^ 3

end Nashcert.Checker
