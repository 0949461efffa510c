/-!
# Guessing the inverses of a matrix's triangular factors

Gaussian elimination in floats. Nothing is assumed of the result, and no theorem looks inside.
-/

namespace Nashcert.Checker

/-- Exchanges of rows, and triangular L and U that may bring the matrix close to a multiple of 1. -/
structure Inverses where
  /-- The latest comes first. -/
  exchanges : List (Nat × Nat)
  /-- The rows of L. -/
  lower : Array (Array Int)
  /-- The columns of U. -/
  upper : Array (Array Int)

namespace Inverses

/-- About `value` / 2^`bits`. -/
def toFloat (bits : Nat) (value : Int) : Float :=
  let dropped := value.natAbs.log2 - 60
  (Int64.ofInt (value >>> dropped)).toFloat.scaleB (dropped - bits)

/-- About `value` · 2^`bits`. -/
def ofFloat (bits : Nat) (value : Float) : Int :=
  let (fraction, exponent) := value.frExp
  let shift := exponent + bits - 53
  ((fraction.scaleB 53).toInt64.toInt <<< shift.toNat) >>> (-shift).toNat

/-- Subtracts a multiple of `other` from `row`, in the places from `first` to before `last`. -/
def subtract (row other : FloatArray) (factor : Float) (first last : Nat) : FloatArray :=
  if first < last then
    subtract (row.set! first (row[first]! - factor * other[first]!)) other factor (first + 1) last
  else row

/-- Eliminates with the largest pivots. On and above the diagonal is then the upper factor, and
below it the inverse of the lower one. -/
def eliminate (rows : Array FloatArray) : List (Nat × Nat) × Array FloatArray := Id.run do
  let n := rows.size
  let mut (exchanges, rows) := (([] : List (Nat × Nat)), rows)
  for step in [0:n] do
    let mut chosen := step
    for r in [step:n] do
      if rows[chosen]![step]!.abs < rows[r]![step]!.abs then chosen := r
    if chosen ≠ step then exchanges := (step, chosen) :: exchanges
    rows := rows.swapIfInBounds step chosen
    let pivot := rows[step]!
    for r in [step + 1:n] do
      rows := rows.modify r fun row =>
        let factor := row[step]! / pivot[step]!
        (subtract row pivot factor 0 n).set! step (-factor)
  return (exchanges, rows)

/-- The inverse of the upper triangle, by rows. -/
def invertUpper (rows : Array FloatArray) : Array FloatArray :=
  let n := rows.size
  .ofFn (n := n) fun first => Id.run do
    let mut row := FloatArray.set! ⟨.replicate n 0⟩ first 1
    for r in [first:n] do
      let factor := row[r]! / rows[r]![r]!
      row := subtract (row.set! r factor) rows[r]! factor (r + 1) n
    return row

/-- The bits after the point that are kept of each float. -/
def precision : Nat := 62

/-- The guess for a square matrix. -/
def guess (matrix : Array (Array Int)) : Inverses :=
  let n := matrix.size
  let lengths := matrix.map fun row => row.foldl (fun bits entry => max bits entry.natAbs.log2) 0
  let (exchanges, rows) :=
    eliminate (matrix.zipWith (fun row bits => ⟨row.map (toFloat bits)⟩) lengths)
  let lengths := exchanges.foldr (fun (i, k) lengths => lengths.swapIfInBounds i k) lengths
  let longest := lengths.foldl max 0
  let upper := invertUpper rows
  { exchanges
    lower := .ofFn (n := n) fun r => .ofFn (n := r + 1) fun k =>
      ofFloat (precision + longest - lengths[k.val]!) (if k.val = r then 1 else rows[r]![k.val]!)
    upper := .ofFn (n := n) fun c => .ofFn (n := c + 1) fun k =>
      ofFloat precision upper[k.val]![c.val]! }

end Inverses

end Nashcert.Checker
