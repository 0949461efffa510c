import Nashcert.Checker.Denominators
import Nashcert.Checker.Elimination
import Nashcert.Checker.Inverses

/-!
# The sign of a large determinant

Let W be the matrix with its rows exchanged and their denominators cleared. If L is lower and U is
upper triangular, and each diagonal entry of LWU outweighs the rest of its row, then the diagonals
of L and U give the sign of det W. Floats guess L and U, and the product is exact.
-/

namespace Nashcert.Checker

/-- Where row `r` comes from after these exchanges, of which the first is made last. -/
def exchanged : List (Nat × Nat) → Nat → Nat
  | [], r => r
  | (i, k) :: earlier, r => exchanged earlier (if r = i then k else if r = k then i else r)

/-- A row's first `n` entries, times their common denominator. -/
def integerRow (n : Nat) (entry : Nat → Rat) : List Int :=
  let row := (List.range n).map entry
  row.map (timesDenominator (commonDenominator row))

/-- The entry at `place` is positive, and outweighs all others together. -/
def outweighs (row : List Int) (place : Nat) : Bool :=
  (row.map fun entry => (entry.natAbs : Int)).sum < 2 * row.getD place 0

/-- The first `count` entries of a guessed row or column. -/
def guessed (lines : Array (Array Int)) (line count : Nat) : List Int :=
  (List.range count).map fun k => (lines.getD line #[]).getD k 0

/-- Whether LWU has a dominant, positive diagonal. W is given by its columns. -/
def Inverses.fit (guess : Inverses) (n : Nat) (columns : List (List Int)) : Bool :=
  let upper := (List.range n).map fun c => guessed guess.upper c (c + 1)
  (List.range n).all fun r =>
    let row := columns.map (addProducts 0 (guessed guess.lower r (r + 1)))
    outweighs (upper.map (addProducts 0 row)) r

/-- The product of the signs of the diagonals of L and U, from position `first` on. -/
def Inverses.diagonalSign (guess : Inverses) (first : Nat) : Nat → Int
  | 0 => 1
  | count + 1 => ((guess.lower.getD first #[]).getD first 0).sign *
    ((guess.upper.getD first #[]).getD first 0).sign * guess.diagonalSign (first + 1) count

/-- The determinant's sign, if the guess shows it. -/
def Inverses.sign? (guess : Inverses) (n : Nat) (entry : Nat → Nat → Rat) : Option Int :=
  let rows :=
    (List.range n).map fun r => (integerRow n (entry (exchanged guess.exchanges r))).toArray
  let columns := (List.range n).map fun c => rows.map (·.getD c 0)
  if guess.exchanges.all (fun (i, k) => i < n ∧ k < n ∧ i ≠ k) ∧ guess.fit n columns then
    some ((-1) ^ guess.exchanges.length * guess.diagonalSign 0 n)
  else none

/-- The sign of an `n × n` matrix's determinant. Exact elimination decides where the guess fails, as
it does for each singular matrix. -/
def determinantSign (n : Nat) (entry : Nat → Nat → Rat) : Int :=
  let guess := Inverses.guess (.ofFn (n := n) fun r => (integerRow n (entry r)).toArray)
  match guess.sign? n entry with
  | some sign => sign
  | none => ((Square.ofEntries n entry).determinant n).num.sign

end Nashcert.Checker
