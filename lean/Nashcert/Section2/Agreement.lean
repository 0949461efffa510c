import Nashcert.Algebra.Positions
import Nashcert.Section2.Strategies
import Nashcert.Statement.Membership

/-!
# Games that agree

A payoff matrix is a function of any two numbers, but only its values at the players' strategies
matter.
-/

namespace Nashcert.Game

variable {F : Type} [OrderedField F] {game other : Game F} {x y : Nat → F}

/-- The two games have the same strategies, at least one for each player, and the same payoffs. -/
structure Agrees (game other : Game F) : Prop where
  rows : game.rows = other.rows
  columns : game.columns = other.columns
  rows_pos : 0 < game.rows
  columns_pos : 0 < game.columns
  payoffs : ∀ i < game.rows, ∀ j < game.columns, game.A i j = other.A i j ∧ game.B i j = other.B i j

namespace Agrees

variable (agrees : game.Agrees other)
include agrees

omit [OrderedField F] in
theorem symm : other.Agrees game :=
  have ⟨rows, columns, rows_pos, columns_pos, same⟩ := agrees
  ⟨rows.symm, columns.symm, rows ▸ rows_pos, columns ▸ columns_pos,
    fun i hi j hj => (same i (rows ▸ hi) j (columns ▸ hj)).imp .symm .symm⟩

theorem bestRows (y : Nat → F) : game.bestRows y = other.bestRows y := by
  rw [Game.bestRows, Game.bestRows, ← agrees.rows, ← agrees.columns]
  exact best_congr fun i hi => sum_congr fun j hj => congrArg (· * _) (agrees.payoffs i hi j hj).1

theorem bestColumns (x : Nat → F) : game.bestColumns x = other.bestColumns x := by
  rw [Game.bestColumns, Game.bestColumns, ← agrees.rows, ← agrees.columns]
  exact best_congr fun j hj => sum_congr fun i hi => congrArg (_ * ·) (agrees.payoffs i hi j hj).2

theorem index (x y : Nat → F) : game.index x y = other.index x y := by
  have within {n} (positive : 0 < n) (x : Nat → F) (r) : (support n x).getD r 0 < n := by
    by_cases listed : r < (support n x).length
    · exact (mem_support.1 (Positions.getD_mem listed)).1
    · simpa [listed] using positive
  have entries (r c) := agrees.payoffs _ (within agrees.rows_pos x r) _
    (within agrees.columns_pos y c)
  simp only [Game.index, bordered, submatrix, ← agrees.rows, ← agrees.columns, entries]

theorem equilibrium : game.IsEquilibrium x y → other.IsEquilibrium x y
  | ⟨row, column, row_best, column_best⟩ => ⟨agrees.rows ▸ row, agrees.columns ▸ column,
    agrees.rows ▸ agrees.bestRows y ▸ row_best, agrees.columns ▸ agrees.bestColumns x ▸ column_best⟩

theorem nondegenerate : game.Nondegenerate → other.Nondegenerate
  | ⟨rows, columns⟩ => ⟨by simpa only [agrees.bestColumns, agrees.rows] using rows,
    by simpa only [agrees.bestRows, agrees.columns] using columns⟩

theorem regular : game.IsRegular x y → other.IsRegular x y
  | ⟨sizes, nonzero, rows, columns⟩ =>
    ⟨agrees.rows ▸ agrees.columns ▸ sizes, agrees.index x y ▸ nonzero,
    agrees.rows ▸ agrees.bestRows y ▸ rows, agrees.columns ▸ agrees.bestColumns x ▸ columns⟩

theorem positiveOrNonregular (solves : game.IsPositiveOrNonregular x y) :
    other.IsPositiveOrNonregular x y :=
  ⟨agrees.equilibrium solves.1, fun regular =>
    agrees.index x y ▸ solves.2 (agrees.symm.regular regular)⟩

end Agrees

end Nashcert.Game
