import Nashcert.Statement.Explicit

/-!
# One equilibrium, and the pure ones (SPEC.md, sections 6 and 12)

What the kinds `solve`, `verify` and `pure` say. `list.find? p` is `some` first item with the
property p, or `none`.
-/

namespace Nashcert

noncomputable section

open Classical

variable {F : Type} [OrderedField F]

/-- The first of SPEC.md's four cases that applies to an equilibrium. -/
def Game.regularity (game : Game F) (x y : Nat → F) : Regularity :=
  let I := support game.rows x
  let J := support game.columns y
  match (game.bestRows y).find? (· ∉ I), (game.bestColumns x).find? (· ∉ J) with
  | some i, _ => .unusedBestResponse 1 (i + 1)
  | none, some j => .unusedBestResponse 2 (j + 1)
  | none, none =>
    if I.length ≠ J.length then .unequalSupports
    else if bordered I.length (submatrix game.A I J) = 0 then .singularSupport 1
    else if bordered I.length (fun i j => submatrix game.B I J j i) = 0 then .singularSupport 2
    else .regular (game.index x y)

variable (F) in
/-- The profile is an equilibrium, with the stated payoffs and the stated regularity. -/
structure Solution.IsTrue (solution : Solution) : Prop where
  game : solution.game.WellFormed
  equilibrium : solution.equilibrium.IsEquilibrium F solution.game
  regularity : solution.regularity = (solution.game.toGame F).regularity
    (vector F solution.equilibrium.row) (vector F solution.equilibrium.column)

/-- Row `i` and column `j` are an equilibrium, and the item says so. `identity i` is the mixed
strategy that plays only `i`. -/
structure PureEquilibrium.IsAt (item : PureEquilibrium) (game : Game F) (i j : Nat) : Prop where
  row : item.row = i + 1
  column : item.column = j + 1
  equilibrium : game.IsEquilibrium (identity i) (identity j)
  strict : item.strict ↔ game.bestRows (identity j) = [i] ∧ game.bestColumns (identity i) = [j]

variable (F) in
/-- The list has just the pure equilibria, by row and then by column. -/
structure Matrices.HasPureEquilibria (game : Matrices) (list : List PureEquilibrium) : Prop where
  wellFormed : game.WellFormed
  exactly : ∀ item, item ∈ list ↔ ∃ i j, item.IsAt (game.toGame F) i j
  increasing : list.Pairwise fun a b => a.row < b.row ∨ a.row = b.row ∧ a.column < b.column

end

end Nashcert
