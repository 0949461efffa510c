import Nashcert.Checker.Faces.Players
import Nashcert.Faces.Side

/-!
# Equilibria, and the faces that hold them

Equilibria are *interchangeable* if each plays only best responses to the other. The ends of a
segment of equilibria are. A set of such equilibria lies in the face of one equilibrium: an average.
-/

open Lean.Grind

namespace Nashcert

open Players

/-- A side for each player. -/
abbrev Sides (ι F : Type) := ι → Side F

variable {ι F : Type} [Players ι] [OrderedField F] {sides : Sides ι F} {x y z : ι → Nat → F}

theorem ForSmall.forall_players {P : ι → F → Prop} (each : ∀ p, ForSmall (P p)) :
    ForSmall fun t => ∀ p, P p t :=
  (forall_mem (list := all ι) fun p _ => each p).mono fun _ _ => forall_all.1

namespace Sides

section Definitions

variable (sides)

/-- What each player plays. -/
noncomputable def supports (x : ι → Nat → F) (p : ι) : List Nat :=
  support (sides p).strategies (x p)

/-- The profile `y` plays only best responses to `x`. -/
def Answers (y x : ι → Nat → F) : Prop :=
  ∀ p, sides.supports y (other p) ⊆ (sides p).bestResponses (x p)

structure IsEquilibrium (x : ι → Nat → F) : Prop where
  mixed : ∀ p, IsMixed (sides p).strategies (x p)
  answers : sides.Answers x x

/-- `x` lies in the product of the faces of `point`. -/
def Holds (point x : ι → Nat → F) : Prop := ∀ p, (sides p).face (point p) (x p)

/-- Each point from `x` to `y` is an equilibrium. -/
def Segment (x y : ι → Nat → F) : Prop :=
  ∀ t, 0 ≤ t → t ≤ 1 → sides.IsEquilibrium fun p => mix t (x p) (y p)

/-- A chain of segments of equilibria leads from one to the other. -/
def Connected : (ι → Nat → F) → (ι → Nat → F) → Prop := Relation.TransGen sides.Segment

end Definitions

theorem IsEquilibrium.holds_self (equilibrium : sides.IsEquilibrium x) : sides.Holds x x :=
  fun p => Side.face_self (equilibrium.mixed p)

theorem IsEquilibrium.exists_answer (equilibrium : sides.IsEquilibrium x) (p : ι) :
    ∃ j, j ∈ (sides p).bestResponses (x p) :=
  (equilibrium.mixed (other p)).exists_support.imp fun _ played => equilibrium.answers p played

omit [Players ι] in
theorem Holds.trans (first : sides.Holds x y) (second : sides.Holds y z) : sides.Holds x z :=
  fun p => Side.Within.trans (first p) (second p)

theorem IsEquilibrium.of_holds (equilibrium : sides.IsEquilibrium x) (holds : sides.Holds x y) :
    sides.IsEquilibrium y :=
  ⟨fun p => (holds p).mixed, fun p =>
    (holds (other p)).plays.trans ((equilibrium.answers p).trans (holds p).answered)⟩

theorem IsEquilibrium.segment (equilibrium : sides.IsEquilibrium x) (first : sides.Holds x y)
    (second : sides.Holds x z) : sides.Segment y z := fun _ low high =>
  equilibrium.of_holds fun p => (first p).mix (second p) low high

namespace Segment

theorem symm (segment : sides.Segment x y) : sides.Segment y x := fun t low high => by
  simpa only [mix_swap] using segment (1 - t) (by grind only) (by grind only)

theorem left (segment : sides.Segment x y) : sides.IsEquilibrium x := by
  simpa only [mix_zero] using segment 0 (Std.le_refl _) (by grind only)

/-- Near `x`, the segment plays all that `y` does. -/
theorem answers (segment : sides.Segment x y) : sides.Answers y x := by
  intro p j played
  have near {t} (low : 0 < t) (high : t ≤ 1) : j ∈ (sides p).bestResponses (mix t (x p) (y p)) :=
    (segment t (Std.le_of_lt low) high).answers p <| show j ∈ support _ (mix t _ _) from
      mix_swap (t := t) ▸ (segment.symm.left.mixed _).support_mix (segment.left.mixed _)
        (by clear segment played; grind only) (by clear segment played; grind only) played
  have one : (0 : F) < 1 := OrderedRing.zero_lt_one
  refine mem_best.2 ⟨(mem_best.1 (near one (Std.le_refl _))).1, fun k hk =>
    Std.not_lt.1 fun less => ?_⟩
  obtain ⟨t, low, high, better⟩ := ((ForSmall.linear one (-1)).and
    (ForSmall.linear (a := (sides p).payoff (x p) k - (sides p).payoff (x p) j) (by grind only)
      ((sides p).payoff (y p) k - (sides p).payoff (y p) j -
        ((sides p).payoff (x p) k - (sides p).payoff (x p) j)))).witness
  have best := (mem_best.1 (near low (by clear better near; grind only))).2 k hk
  rw [Side.payoff_mix, Side.payoff_mix] at best
  clear near segment played
  grind only

end Segment

theorem Connected.symm (connected : sides.Connected x y) : sides.Connected y x := by
  induction connected with
  | single segment => exact .single segment.symm
  | tail _ segment ih => exact .trans (.single segment.symm) ih

theorem Connected.right (connected : sides.Connected x y) : sides.IsEquilibrium y := by
  cases connected with
  | single segment | tail _ segment => exact segment.symm.left

theorem IsEquilibrium.connected (equilibrium : sides.IsEquilibrium x) (holds : sides.Holds x y) :
    sides.Connected x y :=
  .single (equilibrium.segment equilibrium.holds_self holds)

variable (sides) in
/-- Each member of the set plays only best responses to each. -/
structure Interchangeable (set : (ι → Nat → F) → Prop) : Prop where
  mixed : ∀ x, set x → ∀ p, IsMixed (sides p).strategies (x p)
  answers : ∀ x y, set x → set y → sides.Answers x y

theorem Segment.interchangeable (segment : sides.Segment x y) :
    sides.Interchangeable fun z => z = x ∨ z = y where
  mixed := by rintro _ (rfl | rfl); exact segment.left.mixed; exact segment.symm.left.mixed
  answers := by
    rintro _ _ (rfl | rfl) (rfl | rfl)
    · exact segment.left.answers
    · exact segment.symm.answers
    · exact segment.answers
    · exact segment.symm.left.answers

end Sides

/-- A convex set of strategies with a common best response has a member whose face holds all. -/
theorem Side.exists_inner {side : Side F} {I J : List Nat} {x : Nat → F} {j : Nat}
    (some : side.Within I J x) (common : j ∈ J) :
    ∃ inner, side.Within I J inner ∧ ∀ z, side.Within I J z → side.face inner z := by
  have step {inner z} (first : side.Within I J inner) (second : side.Within I J z) :
      ∃ next, side.Within I J next ∧ side.face next inner ∧ side.face next z :=
    ⟨_, first.mix second (Std.le_of_lt half_pos) (Std.le_of_lt half_lt_one),
      first.in_face_of_midpoint second common⟩
  -- `inner` is as slack as any member, in the strategy and in the response with this number.
  let Slack (n : Nat) (inner z : Nat → F) : Prop :=
    (n ∈ support side.strategies z → n ∈ support side.strategies inner) ∧
      (n ∈ side.bestResponses inner → n ∈ side.bestResponses z)
  have single (n) : ∃ inner, side.Within I J inner ∧ ∀ z, side.Within I J z → Slack n inner z := by
    have pick (P : (Nat → F) → Prop) : ∃ a, side.Within I J a ∧ ∀ z, side.Within I J z →
        P z → P a := by
      by_cases found : ∃ a, side.Within I J a ∧ P a
      · exact found.imp fun _ both => ⟨both.1, fun _ _ _ => both.2⟩
      · exact ⟨x, some, fun z within holds => absurd ⟨z, within, holds⟩ found⟩
    obtain ⟨a, a_within, plays⟩ := pick (n ∈ support side.strategies ·)
    obtain ⟨b, b_within, avoids⟩ := pick (n ∉ side.bestResponses ·)
    obtain ⟨next, within, has_a, has_b⟩ := step a_within b_within
    exact ⟨next, within, fun z member => ⟨fun played => has_a.plays (plays z member played),
      fun best => Classical.not_not.1 fun not => avoids z member not (has_b.answered best)⟩⟩
  have many (count) : ∃ inner, side.Within I J inner ∧
      ∀ n < count, ∀ z, side.Within I J z → Slack n inner z := by
    induction count with
    | zero => exact ⟨x, some, nofun⟩
    | succ count ih =>
      obtain ⟨a, a_within, earlier⟩ := ih
      obtain ⟨b, b_within, last⟩ := single count
      obtain ⟨next, within, has_a, has_b⟩ := step a_within b_within
      have pass {n c z} (has : side.face next c) (slack : Slack n c z) : Slack n next z :=
        ⟨fun played => has.plays (slack.1 played), fun best => slack.2 (has.answered best)⟩
      refine ⟨next, within, fun n less z member => ?_⟩
      obtain less | rfl := Nat.lt_succ_iff_lt_or_eq.1 less
      · exact pass has_a (earlier n less z member)
      · exact pass has_b (last z member)
  obtain ⟨inner, within, slack⟩ := many (side.strategies + side.responses)
  exact ⟨inner, within, fun z member => ⟨member.mixed,
    fun i played => (slack i (Nat.lt_add_right _ (mem_support.1 played).1) z member).1 played,
    fun j best => (slack j (Nat.lt_add_left _ (mem_best.1 best).1) z member).2 best⟩⟩

/-- Interchangeable equilibria lie in the faces of one equilibrium. -/
theorem Sides.Interchangeable.exists_holds {set : (ι → Nat → F) → Prop}
    (interchangeable : sides.Interchangeable set) (some : set x) :
    ∃ point, sides.IsEquilibrium point ∧ ∀ y, set y → sides.Holds point y := by
  let played (p : ι) := those (sides p).strategies fun i => ∃ y, set y ∧ i ∈ sides.supports y p
  have within {y} (member : set y) (p) : (sides p).Within (played p) (played (other p)) (y p) :=
    ⟨interchangeable.mixed y member p,
      fun i inside => mem_those.2 ⟨(mem_support.1 inside).1, y, member, inside⟩,
      fun j inside => have ⟨_, z, also, inside⟩ := mem_those.1 inside
        interchangeable.answers z y also member p inside⟩
  have inner (p) := have ⟨_, inside⟩ := (within some (other p)).mixed.exists_support
    Side.exists_inner (within some p) ((within some (other p)).plays inside)
  obtain ⟨point, inner⟩ := Classical.skolem.1 inner
  exact ⟨point, ⟨fun p => (inner p).1.mixed,
    fun p => (inner (other p)).1.plays.trans (inner p).1.answered⟩,
    fun y member p => (inner p).2 _ (within member p)⟩

end Nashcert
