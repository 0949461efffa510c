import Nashcert.Checker.Trees.Assessment
import Nashcert.Checker.Trees.Weights

/-!
# The kinds `solve-tree` and `verify-tree` (SPEC.md, section 13, and condition 11 of section 14)
-/

namespace Nashcert.Checker

open Trees

/-- Condition 11. The zone is about the other player of the `responder`. -/
def Trees.Form.checkNoBeliefs (form : Form) (probabilities : Probabilities) (responder : Player)
    (entries : List Nat) (terms : Terms) : Check Unit := do
  form.checkSize
  let view := form.view responder
  let weighed ← view.checkWeights terms
  view.checkZone entries weighed fun j => 0 < (probabilities.of responder)[j - 1]!
  let collected := view.other.collected (probabilities.of responder.other) weighed.products
  ensure (∀ i ∈ entries, 0 < collected.getD i 0) (.rejected "weights do not refute all beliefs")

def Trees.Form.checkTested (form : Form) : Tested → Check Outcome
  | .sequential trembles => form.checkSequential trembles
  | .notSequential probabilities zone => do
    let outcome ← form.checkNash probabilities
    form.checkNoBeliefs probabilities zone.player.other zone.entries (← integerTerms zone.weights)
    return outcome

/-- The claim `equilibrium`, and `sequential` or `not-sequential` as the profile has it. -/
def checkTreeSolution (solution : TreeSolution) : Check Unit := do
  let form ← checkForm solution.nodes
  let outcome ← form.checkTested solution.profile
  ensure (solution.payoffs = outcome.payoffs) (.rejected "the payoffs are not the stated ones")

end Nashcert.Checker
