import Nashcert.Checker.DeterminantSign
import Nashcert.Checker.Failure
import Nashcert.Contents.Game

/-!
# One profile of an explicit game (SPEC.md, section 6)
-/

namespace Nashcert

open Checker

/-- The player's number in messages. -/
def Player.number : Player → Nat
  | .row => 1
  | .column => 2

/-- A mixed strategy, and how the other player answers it. Both lists are increasing. -/
structure Play where
  support : List Nat
  bestResponses : List Nat
  /-- What the best responses pay. -/
  payoff : Rat
  deriving Inhabited

/-- The highest of the values at the positions below `n`, and the positions that have it. -/
@[inline] def Checker.highest (n : Nat) (value : Nat → Rat) : Rat × List Nat :=
  let top := (List.range n).foldl (fun top i => if top < value i then value i else top) (value 0)
  (top, (List.range n).filter (value · = top))

namespace Matrices

/-- The most strategies of one player. -/
def maxStrategies : Nat := 4096

/-- Condition 1: A and B are nonempty matrices of one size. -/
def checkShape (game : Matrices) : Check Unit := do
  ensure (0 < game.rows ∧ 0 < game.columns ∧ game.b.size = game.rows ∧
      (∀ row ∈ game.a, row.size = game.columns) ∧ ∀ row ∈ game.b, row.size = game.columns)
    (.rejected "A and B must be nonempty matrices of one size")
  atMost (max game.rows game.columns) maxStrategies "strategies of one player"

/-- The number of a player's strategies. -/
def strategies (game : Matrices) : Player → Nat
  | .row => game.rows
  | .column => game.columns

/-- What the other player's `response` gets against this player's `strategy`. -/
def against (game : Matrices) (player : Player) (response strategy : Nat) : Rat :=
  match player with
  | .row => game.B strategy response
  | .column => game.A response strategy

/-- What a response gets against the strategies of `support`, which have these weights. -/
def weighted (game : Matrices) (player : Player) (support : List Nat) (weights : List Int)
    (response : Nat) : Rat :=
  let payoffs := support.map (game.against player response)
  let common := commonDenominator payoffs
  mkRat (addProducts 0 (payoffs.map (timesDenominator common)) weights) common

/-- Condition 2: `strategy` is a mixed strategy of the player. Finds the best responses to it. -/
def play (game : Matrices) (player : Player) (strategy : Array Rat) : Check Play := do
  let support := (List.range strategy.size).filter (strategy.getD · 0 ≠ 0)
  let probabilities := support.map (strategy.getD · 0)
  let total := commonDenominator probabilities
  let weights := probabilities.map (timesDenominator total)
  ensure (strategy.size = game.strategies player ∧ weights.sum = total ∧ ∀ p ∈ probabilities, 0 ≤ p)
    (.rejected s!"player {player.number}'s strategy is no probability vector of the right length")
  let count := game.strategies player.other
  let values :=
    Array.ofFn (n := count) fun response => game.weighted player support weights response
  let best := highest count (values.getD · 0)
  return ⟨support, best.2, best.1 / total⟩

end Matrices

namespace Checker

/-- Conditions 2 to 4: the profile is an equilibrium with the stated payoffs. -/
def checkProfile (game : Matrices) (profile : Profile) : Check (Both Play) := do
  let row ← game.play .row profile.row
  let column ← game.play .column profile.column
  ensure (row.support.isSublist column.bestResponses)
    (.rejected "player 1 plays a strategy that is no best response")
  ensure (column.support.isSublist row.bestResponses)
    (.rejected "player 2 plays a strategy that is no best response")
  ensure (profile.payoffs = ⟨column.payoff, row.payoff⟩)
    (.rejected "the payoffs are not the stated ones")
  return ⟨row, column⟩

/-- The sign of Δ(C), where C has these rows and columns of the payoffs. -/
def borderedSign (payoff : Nat → Nat → Rat) (rows columns : List Nat) : Int :=
  let (k, rows, columns) := (rows.length, rows.toArray, columns.toArray)
  determinantSign (k + 1) fun i j =>
    if i < k then (if j < k then payoff (rows.getD i 0) (columns.getD j 0) else -1)
    else (if j < k then 1 else 0)

/-- The regularity of an equilibrium in which the players play so. -/
def regularity (game : Matrices) (plays : Both Play) : Regularity :=
  let I := plays.row.support
  let J := plays.column.support
  match plays.column.bestResponses.find? (· ∉ I), plays.row.bestResponses.find? (· ∉ J) with
  | some i, _ => .unusedBestResponse 1 (i + 1)
  | none, some j => .unusedBestResponse 2 (j + 1)
  | none, none =>
    if I.length ≠ J.length then .unequalSupports else
    let first := borderedSign (game.against .column) I J
    if first = 0 then .singularSupport 1 else
    let second := borderedSign (game.against .row) J I
    if second = 0 then .singularSupport 2 else .regular ((-1) ^ (I.length + 1) * (first * second))

/-- Conditions 1 to 5. -/
def checkSolution (solution : Solution) : Check Unit := do
  solution.game.checkShape
  let plays ← checkProfile solution.game solution.equilibrium
  ensure (solution.regularity = regularity solution.game plays)
    (.rejected "the equilibrium's regularity is not the stated one")

end Checker

end Nashcert
