import Nashcert.Contents.Game
import Nashcert.Statement

/-!
# The game and the strategies that a certificate writes out (SPEC.md, section 6)
-/

namespace Nashcert

/-- A and B are nonempty matrices of one size. -/
structure Matrices.WellFormed (game : Matrices) : Prop where
  rows_pos : 0 < game.rows
  columns_pos : 0 < game.columns
  same_rows : game.b.size = game.rows
  a_columns : ∀ row ∈ game.a, row.size = game.columns
  b_columns : ∀ row ∈ game.b, row.size = game.columns

noncomputable section

variable {F : Type} [OrderedField F]

variable (F) in
/-- The game with these matrices. -/
def Matrices.toGame (game : Matrices) : Game F :=
  ⟨game.rows, game.columns, fun i j => ofRat (game.A i j), fun i j => ofRat (game.B i j)⟩

variable (F) in
/-- The vector with these entries. -/
def vector (entries : Array Rat) (i : Nat) : F := ofRat (entries.getD i 0)

/-- What a player expects: xAy or xBy. -/
def Game.payoff (game : Game F) (x y : Nat → F) : Player → F
  | .row => ∑ i < game.rows, x i * (∑ j < game.columns, game.A i j * y j)
  | .column => ∑ j < game.columns, y j * (∑ i < game.rows, x i * game.B i j)

variable (F) in
/-- The profile is an equilibrium of the game, with the stated payoffs. -/
structure Profile.IsEquilibrium (profile : Profile) (game : Matrices) : Prop where
  row_size : profile.row.size = game.rows
  column_size : profile.column.size = game.columns
  equilibrium : (game.toGame F).IsEquilibrium (vector F profile.row) (vector F profile.column)
  payoffs : ∀ player, ofRat (profile.payoffs.of player) =
    (game.toGame F).payoff (vector F profile.row) (vector F profile.column) player

end

end Nashcert
