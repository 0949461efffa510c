/-!
# Determinants by elimination

Gaussian elimination over the rationals. It passes over rows that need no change.
-/

namespace Nashcert.Checker

/-- A square matrix, by rows. -/
abbrev Square := Array (Array Rat)

/-- The entry in row `i` and column `j`. -/
def Square.entry (matrix : Square) (i j : Nat) : Rat := (matrix.getD i #[]).getD j 0

/-- The `n × n` matrix with these entries. -/
@[inline] def Square.ofEntries (n : Nat) (entry : Nat → Nat → Rat) : Square :=
  .ofFn (n := n) fun i => .ofFn (n := n) fun j => entry i j

/-- What is left without the first column and the row `pivot`, once that row has cleared it. -/
def Square.eliminate (matrix : Square) (n pivot : Nat) : Square :=
  .ofEntries n fun r c =>
    let row := if r < pivot then r else r + 1
    if (matrix.entry row 0).num = 0 ∨ (matrix.entry pivot (c + 1)).num = 0 then
      matrix.entry row (c + 1)
    else
      matrix.entry row (c + 1) -
        matrix.entry row 0 / matrix.entry pivot 0 * matrix.entry pivot (c + 1)

/-- The determinant of an `n × n` matrix. -/
def Square.determinant (matrix : Square) : Nat → Rat
  | 0 => 1
  | n + 1 =>
    match (List.range (n + 1)).find? (matrix.entry · 0 ≠ 0) with
    | none => 0
    | some pivot => (-1) ^ pivot * matrix.entry pivot 0 * (matrix.eliminate n pivot).determinant n

end Nashcert.Checker
