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

/-- The nodes of a color circuit, where a call of S or P makes this many. -/
def countNodes (circuit : ColorCircuit) (callNodes : Direction → Nat) : Nat :=
  circuit.gates.foldl (init := 1 + circuit.inputs.length) fun
    | nodes, .and .. => nodes + 1
    | nodes, .call direction _ => nodes + callNodes direction

/-- The nodes of a reduction's color circuit, with its calls written out. -/
def writtenOutNodes (reduction : Reduction) : Nat :=
  let line := reduction.line
  let (ofS, ofP) := (line.successor.gates.length, line.predecessor.gates.length)
  countNodes reduction.circuit fun | .successor => line.bits + ofS | .predecessor => line.bits + ofP

/-- The number of thresholds that a reduction sorts. -/
def countThresholds (reduction : Reduction) : Nat :=
  (reduction.thresholds.list reduction.circuit reduction.dimension).length

/-- The limits on a color circuit that has this many nodes. -/
def limitColorCircuit (circuit : ColorCircuit) (nodes : Nat) : Check Unit := do
  atMost (circuit.gates.countP (· matches .call ..)) maxCalls "calls in the color circuit"
  atMost nodes maxNodes "nodes of the color circuit"
  atMost circuit.inputs.length maxThresholds "inputs of the color circuit"

/-- The limits on an instance and its color circuit. -/
def limitReduction (reduction : Reduction) : Check Unit := do
  let line := reduction.line
  atMost line.bits maxBits "bits"
  atMost (1 + line.bits + line.successor.gates.length) maxNodes "nodes of S"
  atMost (1 + line.bits + line.predecessor.gates.length) maxNodes "nodes of P"
  limitColorCircuit reduction.circuit (writtenOutNodes reduction)
  atMost (countThresholds reduction) maxThresholds "thresholds"

/-- Formula 4 has two copies of S and of P, with three clauses for each gate. -/
def limitFormula (line : Instance) : Check Unit :=
  atMost (6 * (line.successor.gates.length + line.predecessor.gates.length)) maxClauses
    "clauses of formula 4"

/-- Fails if the estimated steps are more than the budget. -/
def limitWork (steps maxWork : Nat) : Check Unit := atMost steps maxWork "steps (see --max-work)"

/-- The estimated steps for a small map's parameters: a pass over its terms. -/
def mapCost (map : GateList) : Nat := 40 * (map.gates.map (·.terms.length)).sum

/-- The estimated steps for a reduction's plan and parameters: a pass over one block, and for each
threshold over its terms in the sorting network and in the clipping. -/
def planCost (reduction : Reduction) : Nat :=
  let thresholds := countThresholds reduction
  let depth := ceilLog2 (thresholds + 2) ^ 2 / 2
  40 * (writtenOutNodes reduction + thresholds * (depth ^ 2 + 2 * reduction.dimension))

/-- The estimated steps for one listed point: a pass over the gates, and an elimination. -/
def pointCost (plan : Plan) : Nat := 40 * plan.size + 4 * plan.dimension ^ 3

end Nashcert.Checker
