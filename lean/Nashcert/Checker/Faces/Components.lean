import Nashcert.Checker.Faces.Subsets

/-!
# The components (SPEC.md, section 12, conditions 6 to 8 and 10)
-/

namespace Nashcert.Checker

open Players

variable {ι : Type} [Players ι]

/-- The position of a subset's component. -/
def Subset.place (subset : Subset ι) : Nat := subset.listed.component - 1

/-- Condition 6. -/
def checkNumbered (subsets : List (Subset ι)) (components : Nat) : Check Unit := do
  ensure (∀ subset ∈ subsets, 0 < subset.listed.component ∧ subset.listed.component ≤ components)
    (.rejected "a subset's component is not listed")
  let next (count : Nat) (subset : Subset ι) : Option Nat :=
    if subset.place ≤ count then max count subset.listed.component else none
  ensure (subsets.foldlM next 0 = some components)
    (.rejected "the components do not count from 1, in order of first appearance")

/-- Condition 7, for one join. -/
def checkJoin (game : Matrices) (subsets : Array (Subset ι)) (reached : Array Bool) (join : Join) :
    Check (Array Bool) := do
  let source ← itemAt subsets join.source "subset"
  let target ← itemAt subsets join.target "subset"
  let plays ← checkPoint ι game join.point
  ensure (source.holds plays ∧ target.holds plays ∧ source.place = target.place ∧
      reached.getD join.source false ∧ ¬reached.getD join.target false)
    (.rejected s!"subset {join.target + 1} is not joined to its component")
  return reached.setIfInBounds join.target true

/-- Condition 7. `members` has the subsets of each component. The first holds no subset but
itself. -/
def checkJoined (game : Matrices) (subsets : Array (Subset ι)) (members : Array (List (Subset ι)))
    (joins : List Join) : Check Unit := do
  let firsts := subsets.map fun subset =>
    (members.getD subset.place []).head?.any (·.holds subset.plays)
  let reached ← joins.foldlM (checkJoin game subsets) firsts
  ensure (∀ position < subsets.size, reached.getD position false)
    (.rejected "a subset is not joined to its component")

/-- One of this subset's faces is a point, which the other subset's face does not hold. -/
def Subset.misses (subset another : Subset ι) : Bool :=
  (all ι).any fun p => subset.dimension p = 0 &&
    !(another.plays p).holds (subset.plays p).support (subset.plays p).bestResponses

/-- Condition 8, for one pair. Gives the separations that are left. -/
def Setting.separate (setting : Setting) (a : Subset ι) (separations : List Combination)
    (b : Subset ι) : Check (List Combination) :=
  if a.place = b.place ∨ a.misses b ∨ b.misses a then .ok separations
  else match separations with
    | [] => .error (.rejected "a separation of two subsets is missing")
    | separation :: rest => do
      let p : ι := named separation.player
      let table := setting.table p
      let isTight (n : Nat) := (a.plays p).isTight table.strategies n ||
        (b.plays p).isTight table.strategies n
      table.refute (table.marksOf isTight) (← integerTerms separation.weights)
      return rest

/-- Condition 8, for the subsets that are more than a point. -/
def Setting.checkSeparated (setting : Setting) : List (Subset ι) → List Combination → Check Unit
  | [], separations => ensure separations.isEmpty (.rejected "a separation is left over")
  | a :: later, separations => do
    setting.checkSeparated later (← later.foldlM (setting.separate a) separations)

/-- Condition 10, for one component. A side's range is that of the other player's payoff. -/
def checkRanges (component : NashComponent) (members : List (Subset ι)) : Check Unit :=
  ensure (∀ p ∈ all ι,
      let range := component.payoffRanges.of (name (other p))
      (∃ subset ∈ members, (subset.ranges p).1 = range.1) ∧
      (∃ subset ∈ members, (subset.ranges p).2 = range.2) ∧
      ∀ subset ∈ members, range.1 ≤ (subset.ranges p).1 ∧ (subset.ranges p).2 ≤ range.2)
    (.rejected "a range of payoffs is not the stated one")

/-- Conditions 6 to 8, and 10. -/
def Setting.checkComponents (setting : Setting) (listing : Listing) (subsets : List (Subset ι)) :
    Check Unit := do
  checkNumbered subsets listing.components.length
  let members := grouped listing.components.length (·.place) subsets
  checkJoined setting.game subsets.toArray members listing.joins
  setting.checkSeparated (subsets.filter (·.isLarge)) listing.separations
  listing.components.zipIdx |> checkEach fun (component, place) =>
    checkRanges component (members.getD place [])

end Nashcert.Checker
