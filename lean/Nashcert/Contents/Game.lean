/-!
# What a certificate holds about one profile of an explicit game (SPEC.md, section 11)

The kinds `solve`, `verify` and `pure`. Nothing here has been checked: a matrix may be ragged.
-/

namespace Nashcert

/-- Player 1 chooses a row, and player 2 a column. -/
inductive Player where
  | row | column
  deriving DecidableEq, Repr, Inhabited

/-- The opponent. -/
def Player.other : Player → Player
  | .row => .column
  | .column => .row

/-- One value for each player: SPEC.md's `T[2]`. -/
structure Both (α : Type) where
  row : α
  column : α
  deriving DecidableEq, Repr, Inhabited

/-- The value of one player. -/
@[inline] def Both.of {α : Type} (both : Both α) : Player → α
  | .row => both.row
  | .column => both.column

/-- SPEC.md's `Game`: the two matrices of payoffs, by rows. -/
structure Matrices where
  a : Array (Array Rat)
  b : Array (Array Rat)

namespace Matrices

/-- The number of the row player's strategies. -/
def rows (game : Matrices) : Nat := game.a.size

/-- The number of the column player's strategies. -/
def columns (game : Matrices) : Nat := (game.a.getD 0 #[]).size

/-- The row player's payoff when row `i` meets column `j`. -/
def A (game : Matrices) (i j : Nat) : Rat := (game.a.getD i #[]).getD j 0

/-- The column player's payoff there. -/
def B (game : Matrices) (i j : Nat) : Rat := (game.b.getD i #[]).getD j 0

end Matrices

/-- Two mixed strategies, and what each player is said to get from them. -/
structure Profile where
  row : Array Rat
  column : Array Rat
  payoffs : Both Rat
  deriving Inhabited

/-- SPEC.md, section 6. Players and strategies count from 1 here. -/
inductive Regularity where
  | unusedBestResponse (player strategy : Nat)
  | unequalSupports
  | singularSupport (player : Nat)
  | regular (index : Int)
  deriving DecidableEq, Repr

/-- The kinds `solve` and `verify`. -/
structure Solution where
  game : Matrices
  equilibrium : Profile
  regularity : Regularity

/-- An item of the kind `pure`. Strategies count from 1 here. -/
structure PureEquilibrium where
  row : Nat
  column : Nat
  strict : Bool
  deriving DecidableEq, Repr

end Nashcert
