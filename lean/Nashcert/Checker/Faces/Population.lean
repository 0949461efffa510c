import Nashcert.Checker.Faces.Equilibria
import Nashcert.Contents.Questions

/-!
# The kinds `solve-symmetric` and `symmetric-equilibria` (SPEC.md, section 16)

The two sides of a symmetric game are alike, so a node has only the marks of the row player's.
-/

namespace Nashcert.Checker

/-- Whether zᵀMz < 0 for each z ≠ 0 of length `n`. Each round completes one square. -/
def Square.isNegativeDefinite (matrix : Square) : Nat → Bool
  | 0 => true
  | n + 1 =>
    let factor := -(4 * matrix.entry n n)⁻¹
    matrix.entry n n < 0 && (Square.ofEntries n fun i j => matrix.entry i j +
      factor * (matrix.entry i n + matrix.entry n i) *
        (matrix.entry j n + matrix.entry n j)).isNegativeDefinite n

/-- Condition 1. -/
def checkSymmetric (game : Matrices) : Check Unit := do
  game.checkShape
  ensure (game.columns = game.rows ∧ ∀ i < game.rows, ∀ j < game.rows, game.B i j = game.A j i)
    (.rejected "the game is not symmetric")

/-- Condition 3, for an equilibrium with this support and index. -/
def stability (game : Matrices) (support : List Nat) (index : Option Int) : Option Bool :=
  index.map fun _ =>
    let m := support.length - 1
    let M (i j : Nat) := game.A (support.getD i 0) (support.getD j 0)
    (Square.ofEntries m fun i j => M i j - M i m - M m j + M m m).isNegativeDefinite m

/-- The claim `symmetric`. -/
def checkSymmetricSolution (solution : SymmetricSolution) : Check Unit := do
  checkSymmetric solution.game
  let plays ← checkPoint Unit solution.game solution.profile
  ensure (solution.index = regularIndex solution.game plays)
    (.rejected "the symmetric index is not the stated one")
  ensure (solution.ess = stability solution.game (plays ()).support solution.index)
    (.rejected "evolutionary stability is not as stated")

deriving instance DecidableEq for FaceVertex

/-- What is listed for the column player is what is listed for the row player. -/
structure Alike (list : Equilibria) : Prop where
  subsets : ∀ subset ∈ list.subsets,
    subset.point.column = subset.point.row ∧
      subset.faces.column.dimension = subset.faces.row.dimension
  joins : ∀ join ∈ list.joins, join.point.column = join.point.row
  components : ∀ component ∈ list.components,
    component.payoffRanges.column = component.payoffRanges.row
  extreme : ∀ lists ∈ list.extreme.getD [], lists.column.vertices = lists.row.vertices

instance (list : Equilibria) : Decidable (Alike list) :=
  decidable_of_iff (_ ∧ _ ∧ _ ∧ _) ⟨fun ⟨a, b, c, d⟩ => ⟨a, b, c, d⟩,
    fun ⟨a, b, c, d⟩ => ⟨a, b, c, d⟩⟩

/-- Conditions 9 and 14 of section 12 on the column side. SPEC.md needs them, but no claim does. -/
def checkColumnProofs (list : Equilibria) (subsets : List (Subset Unit)) : Check Unit := do
  subsets |> checkEach fun subset =>
    discard (list.game.checkRange .column (subset.plays ()) subset.listed.faces.column)
  if let some extreme := list.extreme then
    let setting := Setting.ofGame list.game
    subsets.zip extreme |> checkEach fun (subset, lists) =>
      setting.checkVertices .column (subset.plays ()) lists.column

/-- The claims `symmetric-complete` and `symmetric-indices`. -/
def checkSymmetricEquilibria (all : SymmetricEquilibria) : Reading Unit := do
  checkSymmetric all.listed.game
  ensure (Alike all.listed) (.rejected "one population's two players are not listed alike")
  let subsets ← checkListing Unit all.listed
  ensure (all.ess = subsets.map fun subset =>
    stability all.listed.game (subset.plays ()).support subset.listed.index)
    (.rejected "evolutionary stability is not as stated")
  checkColumnProofs all.listed subsets

end Nashcert.Checker
