import Nashcert.Checker.Faces.Components

/-!
# The components' indices (SPEC.md, section 12, conditions 11 and 12)
-/

namespace Nashcert.Checker

open Players

/-- The solution of a basis in the perturbed game: the coefficients of x and v, by powers of t. -/
structure Expansion where
  strategy : Square
  value : Array Rat

/-- The lowest of the first `n` coefficients that is not 0 exists, and is positive. -/
def lowestPositive (n : Nat) (c : Nat → Rat) : Bool :=
  ((List.range n).find? (c · ≠ 0)).any (0 < c ·)

namespace Expansion

variable (game : Matrices) (player : Player) (I J : List Nat)

/-- The constant is the last column of the bordered matrix's inverse, and each other column belongs
to the power of one response. -/
def guess : Expansion :=
  let size := I.length
  let inverse := Square.guessInverse (size + 1) fun r c =>
    if r < size then (if c < size then game.against player (J.getD r 0) (I.getD c 0) else -1)
    else (if c < size then 1 else 0)
  let columns := Array.ofFn (n := game.strategies player.other + 1) fun e =>
    if e.val = 0 then some size else J.idxOf? (e.val - 1)
  let places := Array.ofFn (n := game.strategies player) (I.idxOf? ·.val)
  let entry (r c : Option Nat) : Rat := (inverse.entry <$> r <*> c).getD 0
  ⟨columns.map fun c => places.map (entry · c), columns.map (entry size)⟩

/-- The coefficient of t^e in what the response `j` falls short of the best. -/
def regret (expansion : Expansion) (j e : Nat) : Rat :=
  expansion.value.getD e 0 + (if j + 1 = e then 1 else 0) -
    dot (game.against player j) (expansion.strategy.getD e #[]) (game.strategies player)

/-- The expansion solves the equations of the basis, and leaves each other inequality slack. -/
def check (expansion : Expansion) : Check Unit := do
  let strategies := game.strategies player
  let responses := game.strategies player.other
  ensure (∀ e < responses + 1,
      (∀ i < (expansion.strategy.getD e #[]).size, expansion.strategy.entry e i = 0 ∨ i ∈ I) ∧
      dot (fun _ => 1) (expansion.strategy.getD e #[]) strategies = (if 0 = e then 1 else 0) ∧
      ∀ j ∈ J, expansion.regret game player j e = 0)
    (.rejected "the equations of a leaf of the perturbed tree have no solution")
  ensure ((∀ i ∈ I, lowestPositive (responses + 1) (expansion.strategy.entry · i)) ∧
      ∀ j < responses, j ∈ J ∨ lowestPositive (responses + 1) (expansion.regret game player j))
    (.rejected "a leaf of the perturbed tree is no equilibrium")

end Expansion

/-- The basis is feasible on this perturbed side, and `face` holds its point at t = 0. -/
def checkPerturbedSide (game : Matrices) (player : Player) (I J : List Nat) (face : Play) :
    Check Unit := do
  let expansion := Expansion.guess game player I J
  expansion.check game player I J
  let limit ← game.play player (expansion.strategy.getD 0 #[])
  ensure (limit.support.isSublist I ∧ J.isSublist limit.bestResponses ∧
      face.holds limit.support limit.bestResponses)
    (.rejected "a subset does not hold a leaf of the perturbed tree that it is said to cover")

/-- An equilibrium of the perturbed game. -/
structure PerturbedEquilibrium (ι : Type) where
  supports : ι → List Nat
  index : Int
  /-- The position of the component in which it ends. -/
  place : Nat

instance {ι : Type} : Inhabited (PerturbedEquilibrium ι) := ⟨default, 0, 0⟩

variable {ι : Type} [Players ι]

/-- A covered leaf of the perturbed tree is an equilibrium of that game. -/
def Setting.checkLeaf (setting : Setting) (subsets : Array (Subset ι)) (leaf : Both Marks × Nat) :
    Check (PerturbedEquilibrium ι) := do
  let subset ← itemAt subsets leaf.2 "subset"
  let supports (p : ι) := (setting.table p).playable (leaf.1.of (name p))
  let index := basisIndex setting.game supports
  ensure (index ≠ 0 ∧
      ∀ p ∈ all ι, (setting.table p).binding (leaf.1.of (name p)) = supports (other p))
    (.rejected "a leaf of the perturbed tree is no equilibrium")
  all ι |> checkEach fun p =>
    checkPerturbedSide setting.game (name p) (supports p) (supports (other p)) (subset.plays p)
  return ⟨supports, index, subset.place⟩

/-- Condition 12. No tree has two leaves alike; it is cheaper to check that than to prove it. -/
def Setting.checkPerturbed (setting : Setting) (subsets : Array (Subset ι)) (claimed : Array Int)
    (leaves : List (Both Marks × Nat)) : Check Unit := do
  let found ← leaves.mapM (setting.checkLeaf subsets)
  ensure (increasing (found.map fun leaf => (all ι).map leaf.supports).mergeSort)
    (.rejected "two leaves of the perturbed tree are one equilibrium")
  let groups := grouped claimed.size (·.place) found
  ensure (∀ place < claimed.size, claimed.getD place 0 = ((groups.getD place []).map (·.index)).sum)
    (.rejected "the components' indices are not the stated ones")

/-- Conditions 11 and 12. -/
def Setting.checkIndices (setting : Setting) (listing : Listing) (subsets : List (Subset ι)) :
    Reading Unit := do
  let claimed := (listing.components.map (·.index)).toArray
  ensure (claimed.toList.sum = 1) (.rejected "the components' indices do not add up to 1")
  ensure (∀ subset ∈ subsets, subset.listed.index.all (· = claimed.getD subset.place 0))
    (.rejected "a regular component's index is not the stated one")
  let members := grouped claimed.size (·.place) subsets
  let nonregular := (List.range claimed.size).filter fun place =>
    (members.getD place []).all (·.listed.index.isNone)
  ensure (listing.perturbed.isSome ↔ 1 < nonregular.length)
    (.rejected "two nonregular components need a perturbed tree, and fewer do not")
  match listing.perturbed with
  | some tree =>
    setting.checkPerturbed subsets.toArray claimed
      (← (Rule.ofMoves setting (setting.perturbedMove ι)).longLeaves setting.root tree)
  | none => pure ()

end Nashcert.Checker
