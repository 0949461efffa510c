import Nashcert.Checker.Trees.Form
import Nashcert.Statement.TreeClaims

/-!
# Behaviors and assessments (SPEC.md, section 13, conditions 4 to 8)
-/

namespace Nashcert.Checker.Trees

def Sequences.limitProducts (S : Sequences) (factors : Array Rat) : Check Unit :=
  Trees.limitProducts
    ((S.forward 0 fun i before => before + bitsOf factors[i - 1]!).foldl (· + ·) 0)

/-- Condition 5. -/
def Sequences.checkBehavior (S : Sequences) (probabilities : Array Rat) : Check Unit := do
  ensure (probabilities.size + 1 = S.count) (.rejected "behavior needs one entry for each action")
  ensure ((List.range' 1 (S.sets - 1)).all fun set =>
      (S.actions set).all (0 ≤ probabilities[· - 1]!) && total (S.actions set)
        (probabilities[· - 1]!) = 1)
    (.rejected "the probabilities at an information set are no distribution")
  S.limitProducts probabilities

/-- The probability of each sequence. -/
def Sequences.planOf (S : Sequences) (probabilities : Array Rat) : Array Rat :=
  S.forward 1 fun i before => before * probabilities[i - 1]!

/-- What each sequence is worth against the other player's plan. -/
def View.worths (view : View) (plan : Array Rat) : Array Rat :=
  view.own.induction
    (fun j => total (view.leaves j) fun term => term.factor * plan.getD term.sequence 0) fun _ =>
      true

/-- What a behavior plays, and what is best against it. -/
structure Outcome where
  plans : Both (Array Rat)
  /-- Whether each of a player's sequences has no regret against the other's plan. -/
  best : Both (Array Bool)
  /-- What a best response gets. -/
  payoffs : Both Rat
  deriving Inhabited

def Form.outcome (form : Form) (probabilities : Probabilities) : Outcome :=
  let plans := forBoth fun player => (form.sequences.of player).planOf (probabilities.of player)
  let worths := forBoth fun player => (form.view player).worths (plans.of player.other)
  ⟨plans, forBoth fun player => (form.sequences.of player).optimal (worths.of player),
    forBoth fun player => (worths.of player).getD 0 0⟩

@[inline] def Outcome.isUnplayed (outcome : Outcome) (player : Player) (j : Nat) : Bool :=
  (outcome.plans.of player).getD j 0 = 0

@[inline] def Outcome.isBest (outcome : Outcome) (player : Player) (j : Nat) : Bool :=
  (outcome.best.of player).getD j false

/-- Conditions 5 and 6. -/
def Form.checkNash (form : Form) (probabilities : Probabilities) : Check Outcome := do
  checkBoth fun player => (form.sequences.of player).checkBehavior (probabilities.of player)
  let outcome := form.outcome probabilities
  checkBoth fun player =>
    ensure ((List.range (form.sequences.of player).count).all fun j =>
        outcome.isUnplayed player j || outcome.isBest player j)
      (.rejected "an action is played that is no best response")
  return outcome

/-- Each sequence's term: the product of its actions' trembles. -/
def Sequences.terms (S : Sequences) (trembles : Array Tremble) : Array Tremble :=
  S.forward ⟨0, 1⟩ fun i before =>
    ⟨before.order + trembles[i - 1]!.order, before.factor * trembles[i - 1]!.factor⟩

/-- The order of a set: the lowest among its nodes. -/
def View.order (view : View) (terms : Array Tremble) (set : Nat) : Nat :=
  ((view.members set).map fun member => (terms.getD member.sequence default).order).min?.getD 0

/-- The factor of ε^`order` in a sum over nodes. -/
def coefficient (terms : Array Tremble) (order : Nat) (nodes : List Term) : Rat :=
  total nodes fun node =>
    let term := terms.getD node.sequence default
    node.factor * if term.order = order then term.factor else 0

/-- The value of each sequence, against the other player's terms. -/
def View.values (view : View) (terms : Array Tremble) : Array Rat :=
  let orders := Array.ofFn (n := view.own.sets) (view.order terms ·)
  let orderOf (j : Nat) := orders.getD (view.own.setOf j) 0
  view.own.induction (fun j => coefficient terms (orderOf j) (view.leaves j))
    fun set => orders.getD set 0 = orderOf (view.own.parent set)

/-- Condition 7, for one player. -/
def View.checkRational (view : View) (own other : Array Tremble) : Check Unit := do
  view.other.limitProducts (other.map (·.factor))
  let best := view.own.optimal (view.values (view.other.terms other))
  ensure ((List.range' 1 own.size).all fun j => 0 < own[j - 1]!.order ∨ best.getD j false)
    (.rejected "an action is played that is not best under the beliefs at its set")

/-- Conditions 4, 5 and 7. -/
def Form.checkSequential (form : Form) (trembles : Trembles) : Check Outcome := do
  checkBoth fun player => ensure ((trembles.of player).all (0 < ·.factor))
    (.rejected "a tremble must be positive")
  let outcome ← form.checkNash trembles.limit
  checkBoth fun player =>
    (form.view player).checkRational (trembles.of player) (trembles.of player.other)
  return outcome

end Nashcert.Checker.Trees
