/-!
# Clearing denominators

A sum of fractions takes a greatest common divisor at each term, and a sum of integers none.
-/

namespace Nashcert.Checker

/-- The least common multiple of the denominators. -/
def commonDenominator (numbers : List Rat) : Nat :=
  numbers.foldl (fun common q => if common % q.den = 0 then common else common.lcm q.den) 1

/-- A number times a multiple of its denominator. -/
def timesDenominator (common : Nat) (q : Rat) : Int :=
  if common = q.den then q.num else q.num * (common / q.den : Nat)

/-- `start` plus the sum of the products, over the length of the shorter list. -/
def addProducts (start : Int) : List Int → List Int → Int
  | a :: left, b :: right => addProducts (start + a * b) left right
  | _, _ => start

end Nashcert.Checker
