import Nashcert.Checker.LongTree
import Nashcert.Checker.Trees.Assessment
import Nashcert.Checker.Trees.Rules

/-!
# The kind `sequential-equilibria` (SPEC.md, section 14, conditions 8 to 10)
-/

namespace Nashcert.Checker

open Trees

namespace Trees

/-- Whether an inequality is tight at the plans. They do not tell the conditional regrets. -/
def Outcome.isTight (outcome : Outcome) : Inequality → Bool
  | ⟨.probability, player, j⟩ => outcome.isUnplayed player j
  | ⟨.regret, player, j⟩ => outcome.isBest player j
  | ⟨.conditionalRegret, _, _⟩ => false

namespace Form

variable (form : Form)

/-- All that is tight at the subset's plans has the property. -/
@[inline] def holds (subset : Outcome) (isTight : Inequality → Bool) : Bool :=
  [Player.row, .column].all fun player => (List.range (form.count player)).all fun j =>
    (!subset.isUnplayed player j || isTight ⟨.probability, player, j⟩) &&
      (!subset.isBest player j || isTight ⟨.regret, player, j⟩)

def key (subset : Outcome) : List (List Nat) :=
  orderKey <| [Player.row, .column].map fun player =>
    ((List.range (form.count player)).filter (!subset.isUnplayed player ·),
      (List.range (form.count player.other)).filter (subset.isBest player.other))

/-- Condition 9. -/
def checkMaximal (subsets : List Outcome) : Check Unit := do
  ensure (increasing (subsets.map form.key)) (.rejected "the subsets are not in order")
  ensure (subsets.Pairwise fun a b => ¬form.holds a b.isTight ∧ ¬form.holds b a.isTight)
    (.rejected "a subset lies within another")

/-- Condition 10, for one covered leaf. -/
def checkCover (subsets : Array Outcome) (leaf : Node × Nat) : Check Unit := do
  let subset ← itemAt subsets leaf.2 "subset"
  ensure (form.holds subset (leaf.1.mark · = .tight))
    (.rejected s!"subset {leaf.2 + 1} does not hold a leaf that it is said to cover")

end Form

end Trees

/-- The claim `sequential-complete`. -/
def checkSequentialEquilibria (list : SequentialEquilibria) : Reading Unit := do
  let form ← checkForm list.nodes
  form.checkSize
  let subsets ← (list.subsets.mapM form.checkSequential : Check _)
  form.checkMaximal subsets
  let leaves ← form.rule.longLeaves form.root list.completeness
  checkEach (form.checkCover subsets.toArray) leaves

end Nashcert.Checker
