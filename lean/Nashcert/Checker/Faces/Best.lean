import Nashcert.Checker.Faces.Rules
import Nashcert.Checker.LongTree
import Nashcert.Contents.Questions

/-!
# The kind `best` (SPEC.md, section 15)
-/

namespace Nashcert.Checker

/-- Payoffs are better if their sum, each times its factor, is above the level. -/
structure Goal where
  factors : Both Rat
  level : Rat

namespace Goal

def ofBest (best : Best) : Goal :=
  let direction : Rat := if best.worst then -1 else 1
  let factors : Both Rat := match best.objective with
    | .welfare => ⟨direction, direction⟩
    | .row => ⟨direction, 0⟩
    | .column => ⟨0, direction⟩
  ⟨factors, factors.row * best.equilibrium.payoffs.row +
    factors.column * best.equilibrium.payoffs.column⟩

/-- For each row, the columns of its better cells. -/
def betterCells (goal : Goal) (game : Matrices) : Array (List Nat) :=
  .ofFn (n := game.rows) fun i => (List.range game.columns).filter fun j =>
    goal.level < goal.factors.row * game.A i j + goal.factors.column * game.B i j

end Goal

/-- The answer to a leaf that is not bounded. -/
def mayBeBetter : Failure := .rejected "a leaf of the tree may hold a better equilibrium"

/-- Condition 4, for one side: an upper bound on `factor` times the best responses' payoff. -/
def Table.bound (table : Table) (marks : Marks) (factor : Rat) : Option Terms → Check Rat
  | none => do
    ensure (factor = 0) mayBeBetter
    return 0
  | some terms => do
    ensure (terms.wellFormed table.responses 0)
      (.rejected "weights are nonzero integers on increasing responses")
    ensure (∀ term ∈ terms, 0 < term.2 ∨ marks.mark (table.strategies + term.1) = .tight)
      (.rejected "weights give a negative coefficient to an inequality that is not marked tight")
    let (gains, losses, total) := (terms.gains, terms.losses, terms.total)
    let coefficients := (table.playable marks).map fun i =>
      (table.columns.getD i default).coefficient gains losses total
    ensure (factor / total < 0 ∧ ¬coefficients.isEmpty) mayBeBetter
    return factor / total * coefficients.min?.getD 0

/-- A step of the tree in which no equilibrium is better. -/
def Setting.bestMove (setting : Setting) (goal : Goal) (betterCells : Array (List Nat))
    (node : Both Marks) :
    Step → Check (Move (Both Marks))
  | .noBetterCell => do
    ensure (∀ i ∈ setting.tables.row.playable node.row,
        ∀ j ∈ betterCells.getD i [], node.column.mark j = .tight)
      mayBeBetter
    return .refuted
  | .bounded weights => do
    let column ← setting.tables.row.bound node.row goal.factors.column weights.row
    let row ← setting.tables.column.bound node.column goal.factors.row weights.column
    ensure (row + column ≤ goal.level) mayBeBetter
    return .refuted
  | step => setting.move Player node step

/-- Whether the tree has no parts and no covers. If so, its count of parts is passed over. -/
def takeEmptyTree (tree : FaceTree) : Reading Bool :=
  if !tree.covers.isEmpty then pure false
  else if !tree.follows then pure tree.parts.isEmpty
  else .look 4 fun count =>
    if count.data = #[0, 0, 0, 0] then .pass 4 fun _ => pure true else pure false

/-- Condition 5. -/
def checkAllEqual (game : Matrices) : Check Unit :=
  ensure (∀ i < game.rows, ∀ j < game.columns, game.A i j + game.B i j = game.A 0 0 + game.B 0 0)
    (.rejected "the game is not constant-sum")

/-- Conditions 2 to 4. -/
def checkNoneBetter (game : Matrices) (goal : Goal) (tree : FaceTree) : Reading Unit := do
  let setting := Setting.ofGame game
  let betterCells := goal.betterCells game
  let covered ←
    (Rule.ofMoves setting (setting.bestMove goal betterCells)).longLeaves setting.root tree
  ensure covered.isEmpty mayBeBetter

/-- The claims `equilibrium` and `optimal`. -/
def checkBest (best : Best) : Reading Unit := do
  checkSolution best.solution
  if ← takeEmptyTree best.tree then checkAllEqual best.game
  else checkNoneBetter best.game (.ofBest best) best.tree

end Nashcert.Checker
