import Nashcert.Checker.Faces.Lists
import Nashcert.Checker.Faces.Rules
import Nashcert.Checker.Kernel
import Nashcert.Checker.LongTree

/-!
# The listed subsets (SPEC.md, section 12, conditions 1 to 5 and 9)
-/

namespace Nashcert

open Checker Players

/-- The face of this strategy holds each one that plays only `I`, with the best responses `J`. -/
def Play.holds (point : Play) (I J : List Nat) : Bool :=
  I.isSublist point.support && point.bestResponses.isSublist J

/-- Whether an inequality is tight, on a side with this many strategies. -/
def Play.isTight (play : Play) (strategies number : Nat) : Bool :=
  if number < strategies then number ∉ play.support else number - strategies ∈ play.bestResponses

namespace Matrices

variable (game : Matrices) (player : Player)

/-- The dimension of a face: that of the moves on its support which keep the sum, and keep its best
responses tied. -/
def dimension (point : Play) : Nat :=
  let tie (j i : Nat) :=
    game.against player j i - game.against player (point.bestResponses.headD 0) i
  (Square.kernel (game.strategies player) point.support
    ((fun _ => 1) :: point.bestResponses.map tie)).size

/-- Condition 9, for one end. Gives the payoff there, and Σw. -/
def checkEnd (face : Play) (payoffEnd : PayoffEnd) : Check (Rat × Int) := do
  let play ← game.play player payoffEnd.strategy
  ensure (face.holds play.support play.bestResponses) (.rejected "an end lies outside its face")
  let terms ← integerTerms payoffEnd.weights
  ensure (terms.wellFormed (game.strategies player.other) 0)
    (.rejected "weights are nonzero integers on increasing responses")
  let bound := play.payoff * terms.total
  ensure ((∀ term ∈ terms, 0 < term.2 ∨ term.1 ∈ face.bestResponses) ∧
      ∀ i ∈ face.support, bound ≤ (terms.map fun term => term.2 * game.against player term.1 i).sum)
    (.rejected "the weights of an end do not bound the payoff")
  return (play.payoff, terms.total)

/-- Condition 9: the lowest and the highest payoff of a best response to the face's strategies. -/
def checkRange (point : Play) (face : Face) : Check (Rat × Rat) := do
  ensure (face.ends.isSome ↔ 0 < face.dimension) (.rejected "a face has ends unless it is a point")
  match face.ends with
  | none => return (point.payoff, point.payoff)
  | some (low, high) =>
    let low ← game.checkEnd player point low
    let high ← game.checkEnd player point high
    ensure (0 < low.2 ∧ high.2 < 0) (.rejected "the weights of an end do not bound the payoff")
    return (low.1, high.1)

end Matrices

namespace Checker

/-- A listed subset whose point, dimensions and index are verified. -/
structure Subset (ι : Type) where
  listed : NashSubset
  plays : ι → Play
  /-- On each side, the range of the best responses' payoff. -/
  ranges : ι → Rat × Rat

instance {ι : Type} : Inhabited (Subset ι) := ⟨default, default, default⟩

variable {ι : Type} [Players ι]

/-- Definition 2.3 on these supports, or 0 if they differ in size. -/
def basisIndex (game : Matrices) (supports : ι → List Nat) : Int :=
  if ∀ p ∈ all ι, (supports (other p)).length = (supports p).length then
    (-1) ^ ((supports (first ι)).length + 1) *
      ((all ι).map fun p => borderedSign (game.against (name p)) (supports (other p))
        (supports p)).prod
  else 0

/-- Each player plays just the best responses. -/
abbrev StrictlyComplementary (plays : ι → Play) : Prop :=
  ∀ p ∈ all ι, (plays p).bestResponses = (plays (other p)).support

/-- The index of an equilibrium, if it is regular. -/
def regularIndex (game : Matrices) (plays : ι → Play) : Option Int :=
  if StrictlyComplementary plays then
    let index := basisIndex game fun p => (plays p).support
    if index = 0 then none else some index
  else none

variable (ι) in
/-- Condition 1. In one population, the row strategy must answer itself as well. -/
def checkPoint (game : Matrices) (point : Profile) : Check (ι → Play) := do
  let both ← checkProfile game point
  let plays (p : ι) := both.of (name p)
  ensure (∀ p ∈ all ι, (plays (other p)).support.isSublist (plays p).bestResponses)
    (.rejected "a strategy is played that is no best response")
  return plays

variable (ι) in
/-- Conditions 1, 2 and 9. The faces of a regular equilibrium are points. -/
def checkSubset (game : Matrices) (listed : NashSubset) : Check (Subset ι) := do
  let plays ← checkPoint ι game listed.point
  ensure (listed.index = regularIndex game plays)
    (.rejected "a subset's index is not the stated one")
  ensure (∀ p ∈ all ι, (listed.faces.of (name p)).dimension =
      if listed.index.isSome then 0 else game.dimension (name p) (plays p))
    (.rejected "a face's dimension is not the stated one")
  let ranges ← forPlayers fun p => game.checkRange (name p) (plays p) (listed.faces.of (name p))
  return ⟨listed, plays, ranges⟩

namespace Subset

def dimension (subset : Subset ι) (p : ι) : Nat := (subset.listed.faces.of (name p)).dimension

/-- It is more than a point. -/
def isLarge (subset : Subset ι) : Bool := (all ι).any (0 < subset.dimension ·)

def holds (subset : Subset ι) (plays : ι → Play) : Bool :=
  (all ι).all fun p => (subset.plays p).holds (plays p).support (plays p).bestResponses

def key (subset : Subset ι) : List (List Nat) :=
  orderKey ((all ι).map fun p => ((subset.plays p).support, (subset.plays p).bestResponses))

end Subset

/-- Condition 3. Subsets that are in order differ, so only a subset and itself hold each other. -/
def checkMaximal (subsets : List (Subset ι)) : Check Unit := do
  ensure (increasing (subsets.map (·.key))) (.rejected "the subsets are not in order")
  ensure ((subsets.filter (·.isLarge)).all fun outer =>
      subsets.all fun inner => !outer.holds inner.plays || inner.holds outer.plays)
    (.rejected "a subset lies within another")

/-- Condition 4, for one covered leaf. -/
def Setting.checkCover (setting : Setting) (subsets : Array (Subset ι)) (leaf : Both Marks × Nat) :
    Check Unit := do
  let subset ← itemAt subsets leaf.2 "subset"
  ensure (∀ p ∈ all ι, (subset.plays p).holds ((setting.table p).playable (leaf.1.of (name p)))
      ((setting.table p).binding (leaf.1.of (name p))))
    (.rejected s!"subset {leaf.2 + 1} does not hold a leaf that it is said to cover")

/-- Condition 5. -/
def checkConstantSum (game : Matrices) (subsets : List (Subset ι)) : Check Unit := do
  let total (i j : Nat) :=
    game.against (name (first ι)) j i + game.against (name (other (first ι))) i j
  ensure ((List.range (game.strategies (name (first ι)))).all fun i =>
      (List.range (game.strategies (name (other (first ι))))).all (total i · = total 0 0))
    (.rejected "the game is not constant-sum")
  ensure (subsets.length = 1 ∧ ∀ subset ∈ subsets, StrictlyComplementary subset.plays)
    (.rejected "a constant-sum game needs one subset, whose point plays just the best responses")

/-- Conditions 4 and 5. -/
def Setting.checkCompleteness (setting : Setting) (subsets : List (Subset ι)) :
    Completeness → Reading Unit
  | .constantSum => checkConstantSum setting.game subsets
  | .tree tree => do
    checkEach (setting.checkCover subsets.toArray)
      (← (Rule.ofMoves setting (setting.move ι)).longLeaves setting.root tree)

end Checker

end Nashcert
