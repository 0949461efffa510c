import Nashcert.Checker.Elimination

/-!
# The solutions of linear equations

A basis of the solutions is kept, and the equations are taken one at a time.
-/

namespace Nashcert.Checker

/-- Σ a_i·u_i, over the first `n` positions. -/
@[specialize] def dot (a : Nat → Rat) (u : Array Rat) : (n : Nat) → Rat
  | 0 => 0
  | n + 1 => if (u.getD n 0).num = 0 then dot a u n else dot a u n + a n * u.getD n 0

/-- The unit vectors of length `n` at these positions. -/
def Square.units (n : Nat) (positions : List Nat) : Square :=
  positions.toArray.map fun place => .ofFn (n := n) fun i => if i.val = place then 1 else 0

/-- From a basis of vectors of length `n`, one of the combinations x with Σ a_i·x_i = 0. -/
def Square.cut (n : Nat) (basis : Square) (a : Nat → Rat) : Square :=
  let values := basis.map (dot a · n)
  match (List.range basis.size).find? (values.getD · 0 ≠ 0) with
  | none => basis
  | some pivot => .ofFn (n := basis.size - 1) fun k =>
    let row := if k.val < pivot then k.val else k.val + 1
    let factor := values.getD row 0 / values.getD pivot 0
    .ofFn (n := n) fun i =>
      if factor.num = 0 ∨ (basis.entry pivot i).num = 0 then basis.entry row i
      else basis.entry row i - factor * basis.entry pivot i

/-- A basis of the vectors on `positions` that solve the equations. -/
def Square.kernel (n : Nat) (positions : List Nat) (equations : List (Nat → Rat)) : Square :=
  equations.foldl (Square.cut n) (.units n positions)

/-- The inverse of an `n × n` matrix, by Gauss and Jordan's elimination. Nothing is proved of it:
what it gives is checked where it is used. -/
def Square.guessInverse (n : Nat) (entry : Nat → Nat → Rat) : Square := Id.run do
  let mut rows : Square := .ofFn (n := n) fun r =>
    .ofFn (n := 2 * n) fun c => if c.val < n then entry r c else if c.val = n + r then 1 else 0
  for c in [0:n] do
    let pivot := ((List.range' c (n - c)).find? (rows.entry · c ≠ 0)).getD c
    let unit := (rows.getD pivot #[]).map (· / rows.entry pivot c)
    rows := (rows.swapIfInBounds c pivot).mapIdx fun r row =>
      let factor := row.getD c 0
      if r = c then unit
      else if factor = 0 then row
      else row.zipWith (fun a b => if b = 0 then a else a - factor * b) unit
  return rows.map (·.extract n)

end Nashcert.Checker
