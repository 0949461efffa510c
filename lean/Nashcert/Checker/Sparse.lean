/-!
# Sparse vectors

Rows of a matrix, and gradients, as lists of positions with their rational coefficients.
-/

namespace Nashcert.Checker

/-- `a + b`. Between integers it spares the greatest common divisor, which is slow. -/
@[inline] def quickAdd (a b : Rat) : Rat :=
  if a.den = 1 ∧ b.den = 1 then Rat.ofInt (a.num + b.num) else a + b

/-- `a * b`, likewise. -/
@[inline] def quickMul (a b : Rat) : Rat :=
  if a.den = 1 ∧ b.den = 1 then Rat.ofInt (a.num * b.num) else a * b

/-- Positions with their coefficients. -/
abbrev Sparse := List (Nat × Rat)

/-- The sum of the coefficients at one position. -/
def coefficient (terms : Sparse) (position : Nat) : Rat :=
  ((terms.filter (·.1 = position)).map (·.2)).sum

/-- Adds one term to a vector whose positions increase, and keeps no zero. -/
def addTerm (position : Nat) (value : Rat) : Sparse → Sparse
  | [] => if value.num = 0 then [] else [(position, value)]
  | first :: rest =>
    if position < first.1 then
      if value.num = 0 then first :: rest else (position, value) :: first :: rest
    else if position = first.1 then
      let total := quickAdd value first.2
      if total.num = 0 then rest else (position, total) :: rest
    else first :: addTerm position value rest

/-- The same vector, with like terms added up, zero terms dropped, and positions increasing. -/
def merged (terms : Sparse) : Sparse := terms.foldr (fun term => addTerm term.1 term.2) []

/-- `factor * terms + total`. -/
def addMultiple (factor : Rat) : Sparse → Sparse → Sparse
  | [], total => total
  | term :: rest, total => addMultiple factor rest (addTerm term.1 (quickMul factor term.2) total)

end Nashcert.Checker
