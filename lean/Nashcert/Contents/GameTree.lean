import Nashcert.Contents.Equilibria

/-!
# What a certificate holds about a game tree (SPEC.md, sections 11 and 13)
-/

namespace Nashcert

/-- A node. It stands before its children's subtrees, and information sets count from 1. -/
inductive TreeNode where
  | chance (probabilities : List Rat)
  | move (player : Player) (set actions : Nat)
  | leaf (payoffs : Both Rat)

/-- An action has the weight `factor`·ε^`order`. -/
structure Tremble where
  order : Nat
  factor : Rat
  deriving Inhabited

/-- SPEC.md's `Assessment`: a tremble for each action, one information set after another. -/
abbrev Trembles := Both (Array Tremble)

/-- SPEC.md's `Behavior`: a probability for each action, in the same order. -/
abbrev Probabilities := Both (Array Rat)

/-- Weights about a player's trembles within the `entries`, and all that follows them. -/
structure ZoneWeights where
  player : Player
  entries : List Nat
  weights : Weights

/-- A Nash equilibrium, with what is known of its beliefs. -/
inductive Tested where
  | sequential (trembles : Trembles)
  | notSequential (behavior : Probabilities) (zone : ZoneWeights)

/-- The kind `verify-tree`, and `solve-tree`, whose profile is always `sequential`. -/
structure TreeSolution where
  nodes : List TreeNode
  profile : Tested
  payoffs : Both Rat

/-- Whether a component holds a sequential equilibrium. -/
inductive Refinement where
  | sequential (trembles : Trembles)
  | notSequential (trees : List FaceTree)

/-- The kind `tree-equilibria`. Each mixed strategy of the listing is a plan. -/
structure TreeEquilibria extends Listing where
  nodes : List TreeNode
  refinements : List Refinement

/-- The kind `sequential-equilibria`. -/
structure SequentialEquilibria where
  nodes : List TreeNode
  subsets : List Trembles
  completeness : FaceTree

end Nashcert
