import Nashcert.Checker.Sparse
import Nashcert.Construction.Game

/-!
# The parameters of Lemma 6.6, from sparse rows

The parameters depend on S only through a few totals of its nonzero entries. Those can be taken
gate by gate and added up.
-/

namespace Nashcert.Checker

/-- What the parameters need to know of some rows of S. -/
structure Tally where
  /-- The number of nonzero entries of M. -/
  nonzeros : Nat := 0
  /-- The largest |S_ij|. -/
  largest : Rat := 0
  /-- The largest S_ij, or 0 if that is more. -/
  highest : Rat := 0
  /-- The denominators above 1. -/
  denominators : List Nat := []

/-- The tally of the rows of both. -/
def Tally.add (a b : Tally) : Tally :=
  ⟨a.nonzeros + b.nonzeros, max a.largest b.largest, max a.highest b.highest,
    a.denominators ++ b.denominators⟩

/-- The tally of these entries of S. -/
def Tally.ofEntries (nonzeros : Nat) (entries : List Rat) : Tally :=
  ⟨nonzeros, (entries.map Rat.abs).foldl max 0, entries.foldl max 0,
    (entries.map Rat.den).filter (1 < ·)⟩

/-- The nonzero entries of −M in the row of an anchored gate: the coefficients, and the diagonal. -/
def rowEntries (form : Affine) : List Rat := (merged form.terms).map (·.2) ++ [-1]

/-- The tally of these gates' rows. The last entry of a row of S is b + 1. -/
def Tally.ofGates (gates : List Affine) : Tally :=
  gates.foldr (init := {}) fun form =>
    let entries := rowEntries form
    (Tally.ofEntries entries.length (entries ++ [quickAdd form.constant 1])).add

/-- The product, by halves, so that long factors meet each other and not the short ones. -/
def productByHalves (factors : List Nat) : Nat :=
  if factors.length ≤ 1 then factors.headD 1
  else productByHalves (factors.take (factors.length / 2)) *
    productByHalves (factors.drop (factors.length / 2))
termination_by factors.length
decreasing_by all_goals simp only [List.length_take, List.length_drop]; omega

/-- Counts one more number, which is at most those counted so far. -/
def countOne (number : Nat) : List (Nat × Nat) → List (Nat × Nat)
  | [] => [(number, 1)]
  | first :: rest =>
    if number = first.1 then (number, first.2 + 1) :: rest else (number, 1) :: first :: rest

/-- The different numbers of a list in increasing order, each with how often it occurs. -/
def histogram (numbers : List Nat) : List (Nat × Nat) :=
  (numbers.mergeSort (· ≤ ·)).foldr countOne []

/-- SPEC.md, section 4, `polynomial-bounds` 3 to 6, from the tally of all rows of S. -/
def Tally.parameters (tally : Tally) (strategies : Nat) : Parameters :=
  let c : Rat := tally.largest.floor + 2
  let δ := productByHalves tally.denominators
  let h := ceilLog2 (2 + δ + (δ * (tally.highest + c)).floor.toNat)
  let determinantHeight := (strategies + 1) * (h + ceilLog2 (strategies + 2)) + 1
  let heightBound := 2 * determinantHeight + h + 2 * ceilLog2 (strategies + 2)
  { strategies, c, h, determinantHeight, heightBound
    nonzeros := tally.nonzeros
    delta := (histogram tally.denominators).map fun power => ((power.1 : Rat), power.2)
    degreeBound := 2 * strategies
    kappa := heightBound + ceilLog2 (4 * (2 * strategies + 1)) + 2 }

end Nashcert.Checker
