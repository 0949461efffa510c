import Nashcert.Statement.Faces
import Nashcert.Statement.GameTree

/-!
# Nash equilibria and sequential equilibria of a game tree

These are the definitions of Kreps and Wilson (*Sequential Equilibria*), on the tree itself. They
let a sequence of completely mixed behaviors converge. Here it is a family, with one member for
each ε > 0. Over the reals that is the same: take ε = 1/n, or n = ⌈1/ε⌉.
-/

namespace Nashcert

noncomputable section

variable {F : Type} [OrderedField F]

/-- f(ε) tends to the limit as ε falls to 0. -/
def Tends (f : F → F) (limit : F) : Prop :=
  ∀ error, 0 < error → ForSmall fun ε => -error ≤ f ε - limit ∧ f ε - limit ≤ error

/-- A probability for each action of each player. -/
abbrev Behavior (F : Type) := Player → Nat → F

/-- The probability of a move, at its node. -/
def Move.probability (β : Behavior F) : Move → F
  | .chance probability _ => ofRat probability
  | .player who action => β who action

/-- The probability of a history: the product over its moves. -/
def reach (β : Behavior F) : List Move → F
  | [] => 1
  | move :: before => reach β before * move.probability β

namespace TreeGame

variable (game : TreeGame)

/-- At each information set, the probabilities are not negative, and add up to 1. -/
def IsBehavior (β : Behavior F) : Prop :=
  ∀ player, ∀ set ∈ game.sets player,
    (∀ action ∈ game.actions player set, 0 ≤ β player action) ∧
      ∑ action ∈ game.actions player set, β player action = 1

/-- What a player expects from a subtree. -/
def payoff (β : Behavior F) (player : Player) : GameTree → F
  | .leaf payoffs => ofRat (payoffs.of player)
  | .branch mover child =>
    ∑ move ∈ game.moves mover, move.probability β * payoff β player (child move)

/-- In β', this player behaves in any way at all of its sets, and the other as in β. -/
def Deviates (player : Player) (β β' : Behavior F) : Prop :=
  game.IsBehavior β' ∧ β' player.other = β player.other

/-- A Nash equilibrium: no deviation pays more. -/
structure IsNash (β : Behavior F) : Prop where
  behavior : game.IsBehavior β
  best : ∀ player β', game.Deviates player β β' →
    game.payoff β' player game.root ≤ game.payoff β player game.root

/-- Bayes' rule: the probability of a node, given that play is in this set. -/
def bayes (β : Behavior F) (player : Player) (set : Nat) (node : GameNode) : F :=
  reach β node.history / (∑ other ∈ game.nodesAt player set, reach β other.history)

/-- The behaviors `mixed ε` are completely mixed. As ε falls to 0 they tend to β, and what Bayes'
rule makes of them tends to the beliefs μ. So the assessment (β, μ) is *consistent*. -/
structure Converges (mixed : F → Behavior F) (β : Behavior F) (μ : GameNode → F) : Prop where
  behavior : ∀ ε, 0 < ε → game.IsBehavior (mixed ε)
  positive : ∀ ε, 0 < ε → ∀ player, ∀ action ∈ game.allActions player, 0 < mixed ε player action
  actions : ∀ player, ∀ action ∈ game.allActions player,
    Tends (fun ε => mixed ε player action) (β player action)
  beliefs : ∀ player set, ∀ node ∈ game.nodesAt player set,
    Tends (fun ε => game.bayes (mixed ε) player set node) (μ node)

/-- What a player expects at one of its sets, under the beliefs μ. -/
def payoffAt (β : Behavior F) (μ : GameNode → F) (player : Player) (set : Nat) : F :=
  ∑ node ∈ game.nodesAt player set, μ node * game.payoff β player node.tree

/-- A sequential equilibrium: a consistent assessment under which no deviation pays more, at any
information set. -/
structure IsSequential (β : Behavior F) (μ : GameNode → F) : Prop where
  behavior : game.IsBehavior β
  consistent : ∃ mixed, game.Converges mixed β μ
  rational : ∀ player, ∀ set ∈ game.sets player, ∀ β', game.Deviates player β β' →
    game.payoffAt β' μ player set ≤ game.payoffAt β μ player set

end TreeGame

end

end Nashcert
