import Nashcert.Checker.Profile

/-!
# The pure equilibria (SPEC.md, section 12)
-/

namespace Nashcert.Checker

/-- The other player's best responses to one strategy of this player. -/
def pureResponses (game : Matrices) (player : Player) (strategy : Nat) : List Nat :=
  (highest (game.strategies player.other) (game.against player · strategy)).2

/-- The pure equilibria, by row and then by column. -/
def pureEquilibria (game : Matrices) : List PureEquilibrium :=
  let bestRows := Array.ofFn (n := game.columns) fun j => pureResponses game .column j
  (List.range game.rows).flatMap fun i =>
    let bestColumns := pureResponses game .row i
    (bestColumns.filter (i ∈ bestRows.getD · [])).map fun j =>
      ⟨i + 1, j + 1, bestRows.getD j [] = [i] ∧ bestColumns = [j]⟩

/-- Condition 15. -/
def checkPure (game : Matrices) (list : List PureEquilibrium) : Check Unit := do
  game.checkShape
  ensure (list = pureEquilibria game) (.rejected "the pure equilibria are not the listed ones")

end Nashcert.Checker
