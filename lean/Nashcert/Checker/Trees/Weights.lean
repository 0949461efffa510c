import Nashcert.Checker.Faces.Weights
import Nashcert.Checker.Trees.Form

/-!
# Weights in a game tree, and zones (SPEC.md, section 14)

The weights are on the sequences of the view's own player, and speak of the other player's plan.
-/

namespace Nashcert.Checker.Trees

/-- For each sequence, the sum of its terms' factors. -/
def scatter (count : Nat) (terms : List Term) : Array Rat :=
  (grouped count (·.sequence) terms).map (total · (·.factor))

/-- w, and wᵀC. -/
structure Weighed where
  weights : Array Rat
  products : Array Rat

@[inline] def Weighed.weight (weighed : Weighed) (j : Nat) : Rat := weighed.weights.getD j 0

/-- The weights follow the equations of a plan, and give the empty sequence 0. -/
def View.checkWeights (view : View) (terms : Terms) : Check Weighed := do
  ensure (terms.wellFormed view.own.count 0)
    (.rejected "weights are nonzero integers on increasing responses")
  let weights := scatter view.own.count (terms.map fun term => ⟨term.1, term.2⟩)
  ensure (weights.getD 0 0 = 0 ∧ view.own.conserves weights) (.rejected "weights do not add up")
  let weighted := (List.range view.own.count).filter (weights.getD · 0 ≠ 0)
  return ⟨weights, scatter view.other.count <| weighted.flatMap fun j =>
    (view.leaves j).map fun leaf => ⟨leaf.sequence, weights.getD j 0 * leaf.factor⟩⟩

/-- The least that wᵀCx can be from each sequence on, if x plays only playable sequences. -/
structure Least where
  /-- Whether there is such an x. If not, SPEC.md's m is +∞. -/
  feasible : Array Bool
  values : Array Rat

@[inline] def Least.isFeasible (least : Least) (i : Nat) : Bool := least.feasible.getD i false

@[inline] def Least.value (least : Least) (i : Nat) : Rat := least.values.getD i 0

namespace Sequences

variable (S : Sequences)

/-- The lowest value of a feasible action. The top has 0, so that the empty sequence has m_0
more. -/
@[inline] def lowest (feasible : Nat → Bool) (value : Nat → Rat) (set : Nat) : Rat :=
  if set = 0 then 0 else -maximum ((S.actions set).filter feasible) (-value ·)

@[inline] def least (playable : Nat → Bool) (products : Array Rat) : Least :=
  let feasible := S.backward false fun i feasible =>
    playable i && (S.follows i).all fun set => (S.actions set).any feasible
  ⟨feasible, S.backward 0 fun i value =>
    products.getD i 0 + total (S.follows i) (S.lowest (feasible.getD · false) value)⟩

/-- Whether each sequence has a positive coefficient. -/
def forced (least : Least) : Array Bool :=
  let lowest := Array.ofFn (n := S.sets) (S.lowest least.isFeasible least.value ·)
  let isCostly (i : Nat) := !least.isFeasible i || lowest.getD (S.setOf i) 0 < least.value i
  S.forward (isCostly 0) fun i before => before || isCostly i

/-- What wᵀCf is from each sequence on, if f follows the behavior. -/
def collected (probabilities products : Array Rat) : Array Rat :=
  S.backward 0 fun i value => products.getD i 0 +
    total (S.follows i) fun set => total (S.actions set) fun a => probabilities[a - 1]! * value a

end Sequences

/-- Condition 4. -/
def View.checkZone (view : View) (entries : List Nat) (weighed : Weighed) (isOptimal : Nat → Bool) :
    Check Unit := do
  let inside := view.other.forward (decide (0 ∈ entries)) fun i before => i ∈ entries || before
  ensure (entries ≠ [] ∧ entries.isSublist (List.range view.other.count) ∧
      ∀ i ∈ entries, 0 < i → ¬inside.getD (view.other.up i) false)
    (.rejected "the entries of a zone must increase, and none may follow another")
  ensure (∀ j ∈ List.range view.own.count, weighed.weight j ≠ 0 →
      (view.members (view.own.setOf j)).all (inside.getD ·.sequence false))
    (.rejected "a weight is on an action that does not lie behind its zone")
  ensure (∀ j ∈ List.range view.own.count, weighed.weight j < 0 → isOptimal j)
    (.rejected "a weight is negative on an action that may not be optimal")

end Nashcert.Checker.Trees
