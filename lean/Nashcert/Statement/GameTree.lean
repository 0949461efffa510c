import Nashcert.Contents.GameTree
import Nashcert.Statement

/-!
# Game trees (SPEC.md, section 13)

A game of two players and chance, with information sets and perfect recall.
-/

open Lean.Grind

namespace Nashcert

/-- The sum of f over the items of a list. -/
def sumOver {α R : Type} [CommRing R] (items : List α) (f : α → R) : R := (items.map f).sum

@[inherit_doc] notation:67 "∑ " i:max " ∈ " items:68 ", " f:67 => sumOver items (fun i => f)

/-- Who moves at a node: chance, or a player at one of its information sets. -/
inductive Mover where
  | chance (probabilities : List Rat)
  | player (player : Player) (set : Nat)
  deriving DecidableEq

/-- A step from a node to a child: one of chance's branches, or a player's action. -/
inductive Move where
  | chance (probability : Rat) (branch : Nat)
  | player (player : Player) (action : Nat)

/-- A tree. Only the children under the moves that the mover has belong to it. -/
inductive GameTree where
  | leaf (payoffs : Both Rat)
  | branch (mover : Mover) (child : Move → GameTree)

/-- A tree, with the actions of its information sets. Each action of a player has its own number. -/
structure TreeGame where
  root : GameTree
  /-- A player's sets are numbered from 1 to this. -/
  lastSet : Player → Nat
  /-- The numbers of the actions at one set of a player. -/
  actions : Player → Nat → List Nat

/-- A place in a tree: the moves that lead to it, the latest first, and what follows. -/
structure GameNode where
  history : List Move
  tree : GameTree

/-- The number of a player's last action in a history, or 0 if there is none. Under perfect recall
it tells all of the player's actions so far, and so it numbers the player's *sequence*. -/
def lastAction (player : Player) : List Move → Nat
  | [] => 0
  | .chance _ _ :: before => lastAction player before
  | .player who action :: before => if who = player then action else lastAction player before

/-- Who moves at the top of a tree, if it is no leaf. -/
def GameTree.mover : GameTree → Option Mover
  | .leaf _ => none
  | .branch mover _ => some mover

namespace TreeGame

variable (game : TreeGame)

/-- A player's information sets. -/
def sets (player : Player) : List Nat := List.range' 1 (game.lastSet player)

/-- All actions of a player, one set after another. -/
def allActions (player : Player) : List Nat := (game.sets player).flatMap (game.actions player)

/-- The moves that a mover can make. -/
def moves : Mover → List Move
  | .chance probabilities => probabilities.zipIdx.map fun branch => .chance branch.1 branch.2
  | .player player set => (game.actions player set).map (.player player)

/-- The nodes of a subtree, each before the subtrees of its children. -/
def nodesFrom (history : List Move) : GameTree → List GameNode
  | .leaf payoffs => [⟨history, .leaf payoffs⟩]
  | .branch mover child => ⟨history, .branch mover child⟩ ::
    (game.moves mover).flatMap fun move => nodesFrom (move :: history) (child move)

/-- All nodes. -/
def nodes : List GameNode := game.nodesFrom [] game.root

/-- The nodes of one information set. -/
def nodesAt (player : Player) (set : Nat) : List GameNode :=
  game.nodes.filter fun node => node.tree.mover = some (.player player set)

/-- How a certificate writes the top node of a tree. -/
def label : GameTree → TreeNode
  | .leaf payoffs => .leaf payoffs
  | .branch (.chance probabilities) _ => .chance probabilities
  | .branch (.player player set) _ => .move player set (game.actions player set).length

/-- The game is well formed, and these are its nodes. They leave no choice about it. -/
structure IsListedBy (listed : List TreeNode) : Prop where
  listing : listed = game.nodes.map fun node => game.label node.tree
  /-- A player's actions are numbered 1, 2, 3 and so on, one set after another. -/
  numbered : ∀ player, game.allActions player = List.range' 1 (game.allActions player).length
  /-- The sets are those that have a node, -/
  sets : ∀ player set, set ∈ game.sets player ↔ game.nodesAt player set ≠ []
  /-- and each has an action. -/
  actions : ∀ player, ∀ set ∈ game.sets player, game.actions player set ≠ []
  perfect_recall : ∀ player set, ∀ a ∈ game.nodesAt player set, ∀ b ∈ game.nodesAt player set,
    lastAction player a.history = lastAction player b.history
  chance : ∀ node ∈ game.nodes, ∀ probabilities, node.tree.mover = some (.chance probabilities) →
    (∀ probability ∈ probabilities, 0 < probability) ∧ probabilities.sum = 1

end TreeGame

end Nashcert
