import Nashcert.Checker.Faces.Rules
import Nashcert.Faces.Perturbed
import Nashcert.Soundness.Faces.Columns
import Nashcert.Soundness.Failure

/-!
# Weights that pass force and refute what they are said to
-/

namespace Nashcert

variable {F : Type} [OrderedField F]

variable (F) in
/-- A player's side of the game that a certificate writes out. -/
@[reducible] noncomputable def Matrices.side (game : Matrices) (player : Player) : Side F :=
  ⟨game.strategies player, game.strategies player.other, fun j i => ofRat (game.against player j i)⟩

namespace Checker

variable {game : Matrices} {player : Player} {marks : Marks} {terms : Terms} {idle I J : List Nat}
  {x : Nat → F} {n k r : Nat}

/-- Inequality `n` is tight at a strategy with the support `I` and the best responses `J`. -/
def IsTight (strategies : Nat) (I J : List Nat) (n : Nat) : Prop :=
  if n < strategies then n ∉ I else n - strategies ∈ J

theorem isTight_strategy (hn : n < k) : IsTight k I J n ↔ n ∉ I := by rw [IsTight, if_pos hn]

theorem isTight_response : IsTight k I J (k + n) ↔ n ∈ J := by
  rw [IsTight, if_neg (by omega), Nat.add_sub_cancel_left]

/-- A mark is true of an inequality that is, or is not, tight. -/
def Mark.Fits (tight : Prop) : Mark → Prop
  | .unmarked => True
  | .tight => tight
  | .slack => ¬tight

/-- All is as it is marked, at a strategy with the support `I` and the best responses `J`. -/
def Marks.Fit (marks : Marks) (game : Matrices) (player : Player) (I J : List Nat) : Prop :=
  ∀ n < game.strategies player + game.strategies player.other,
    (marks.mark n).Fits (IsTight (game.strategies player) I J n)

theorem Table.mem_playable :
    n ∈ (Table.ofGame game player).playable marks ↔ n < game.strategies player ∧
    marks.mark n ≠ .tight := by
  simp [playable, ofGame, ofEntries]

theorem Table.column_ofGame (hn : n < game.strategies player) :
    (ofGame game player).columns.getD n default =
    .ofPayoffs ((List.range (ofGame game player).responses).map (game.against player · n)) := by
  simp [ofGame, ofEntries, hn]

theorem Marks.fit_marksOf {isTight : Nat → Bool}
    (tight : ∀ n, isTight n → IsTight (game.strategies player) I J n) :
    ((Table.ofGame game player).marksOf isTight).Fit game player I J := fun n hn => by
  have hn : n < (Table.ofGame game player).strategies + (Table.ofGame game player).responses := hn
  by_cases holds : isTight n <;> simp [mark, Table.marksOf, hn, holds, Mark.Fits, tight n]

namespace Marks.Fit

variable (fit : marks.Fit game player I J)
include fit

theorem set {new : Mark} (fits : new.Fits (IsTight (game.strategies player) I J n)) :
    Marks.Fit (marks.setIfInBounds n new) game player I J := fun m hm => by
  have old := fit m hm
  simp only [mark, Array.getD_eq_getD_getElem?, Array.getElem?_setIfInBounds] at old ⊢
  split
  next same => split; exact same ▸ fits; trivial
  exact old

theorem playable (hn : n < game.strategies player) (played : n ∈ I) :
    n ∈ (Table.ofGame game player).playable marks :=
  Table.mem_playable.2 ⟨hn, fun tight =>
    (isTight_strategy hn).1 (tight ▸ fit n (by omega) : Mark.Fits _ .tight) played⟩

theorem response (hn : n < game.strategies player.other)
    (tight : marks.mark (game.strategies player + n) = .tight) : n ∈ J :=
  isTight_response.1 (tight ▸ fit _ (by omega) : Mark.Fits _ .tight)

theorem binding : (Table.ofGame game player).binding marks ⊆ J := fun _ member =>
  have ⟨within, tight⟩ := List.mem_filter.1 member
  fit.response (List.mem_range.1 within) (of_decide_eq_true tight)

end Marks.Fit

variable (F) in
/-- The weights, in the field. -/
noncomputable def Terms.vector (terms : Terms) (j : Nat) : F := ofRat (terms.weight j)

theorem Terms.sum_vector (formed : terms.wellFormed r 0) :
    sum r (terms.vector F) = ofRat terms.total := by
  rw [← sum_total formed, ofRat_sum]
  rfl

theorem Terms.weighed_vector (i : Nat) : (game.side F player).weighed (terms.vector F) i =
    ofRat (∑ j < (game.strategies player.other),
      (terms.weight j : Rat) * game.against player j i) := by
  simp only [ofRat_sum, ofRat_mul]
  rfl

/-- A response's weight is negative only if it is listed so. -/
theorem Terms.vector_nonneg (formed : terms.wellFormed r 0) {P : Nat → Prop}
    (signs : ∀ term ∈ terms, 0 < term.2 ∨ P term.1) (not : ¬P n) : 0 ≤ terms.vector F n :=
  ofRat_nonneg.2 <| Rat.intCast_nonneg.2 <| Int.not_lt.1 fun negative => not <|
    (signs _ ((weight_spec formed).2.2 n (Int.ne_of_lt negative))).resolve_left
      (Int.lt_asymm negative)

variable (F game player marks terms idle) in
/-- The weights are valid, and force each playable strategy that is not in `idle`. -/
structure Valid : Prop where
  formed : terms.wellFormed (game.strategies player.other) 0
  balanced : sum (game.strategies player.other) (terms.vector F) = 0
  strategies : ∀ i ∈ (Table.ofGame game player).playable marks,
    0 ≤ (game.side F player).weighed (terms.vector F) i ∧
      (i ∉ idle → 0 < (game.side F player).weighed (terms.vector F) i)
  responses : ∀ term ∈ terms, 0 < term.2 ∨ marks.mark (game.strategies player + term.1) = .tight

theorem Table.weigh_sound (passes : (ofGame game player).weigh marks terms = .ok idle) :
    Valid F game player marks terms idle := by
  simp only [weigh, then_ok, ensure_ok, pure_ok] at passes
  obtain ⟨formed, balanced, ⟨zero, responses⟩, found⟩ := passes
  rw [found] at zero
  refine ⟨formed, (Terms.sum_vector formed).trans (balanced ▸ ofRat_zero), fun i playable => ?_,
    fun term member => of_decide_eq_true (List.all_eq_true.1 responses term member)⟩
  obtain ⟨hi, loose⟩ := mem_playable.1 playable
  have signs := Column.sign_sound formed balanced (game.against player · i)
  rw [← column_ofGame hi] at signs
  rw [Terms.weighed_vector, ofRat_nonneg, ofRat_pos]
  by_cases member : i ∈ idle
  · exact ⟨Std.le_of_eq (signs.2 (List.all_eq_true.1 zero i member)).symm, absurd member⟩
  · have positive := signs.1 <| Decidable.not_not.1 fun not => member <| found ▸
      List.mem_filter.2 ⟨List.mem_range.2 hi, by simp only [not]; simpa using loose⟩
    exact ⟨Std.le_of_lt positive, fun _ => positive⟩

namespace Valid

variable (valid : Valid F game player marks terms idle)
include valid

theorem signs (fit : marks.Fit game player I J) :
    ∀ j < game.strategies player.other, j ∉ J → 0 ≤ terms.vector F j := fun _ hj not =>
  Terms.vector_nonneg valid.formed (P := fun j => marks.mark (game.strategies player + j) = .tight)
    valid.responses fun tight => not (fit.response hj tight)

variable (mixed : IsMixed (game.strategies player) x)
include mixed

theorem forces (fit : marks.Fit game player (support (game.strategies player) x)
    ((game.side F player).bestResponses x))
    (forced : n ∈ (Table.ofGame game player).forced marks terms idle) :
    n < game.strategies player + game.strategies player.other ∧
      IsTight (game.strategies player) (support (game.strategies player) x)
        ((game.side F player).bestResponses x) n := by
  have force := Side.weights_force (side := game.side F player) mixed valid.balanced
    (valid.signs fit)
    fun i played => (valid.strategies i (fit.playable (mem_support.1 played).1 played)).1
  simp only [Table.forced, List.mem_append, List.mem_filter, List.mem_map,
    decide_eq_true_eq] at forced
  obtain ⟨playable, busy⟩ | ⟨⟨term, member, rfl⟩, loose⟩ := forced
  · have hn := (Table.mem_playable.1 playable).1
    exact ⟨by omega, (isTight_strategy hn).2 (force.1 n ((valid.strategies n playable).2 busy))⟩
  · have ⟨_, within, weight⟩ := (Terms.weight_spec valid.formed).2.1 term member
    exact ⟨Nat.add_lt_add_left within _, isTight_response.2 <| force.2 _ within <| ofRat_pos.2 <|
      Rat.intCast_pos.2 (weight ▸ (valid.responses term member).resolve_right loose)⟩

end Valid

section Steps

variable (mixed : IsMixed (game.strategies player) x)
  (fit : marks.Fit game player (support (game.strategies player) x)
    ((game.side F player).bestResponses x))
include mixed fit

theorem Table.refute_sound (passes : (ofGame game player).refute marks terms = .ok ()) : False := by
  obtain ⟨idle, weighed, refuted⟩ := bind_ok.1 passes
  have forces {n} := (weigh_sound (F := F) weighed).forces (n := n) mixed fit
  simp only [ensure_ok, refutes, Bool.or_eq_true, List.isEmpty_iff, List.any_eq_true,
    decide_eq_true_eq] at refuted
  obtain rfl | ⟨n, forced, slack⟩ := refuted
  · obtain ⟨i, played⟩ := mixed.exists_support
    have hi := (mem_support.1 played).1
    exact (isTight_strategy hi).1
      (forces (List.mem_append_left _ (List.mem_filter.2 ⟨fit.playable hi played, rfl⟩))).2 played
  · exact (slack ▸ fit n (forces forced).1 : Mark.Fits _ .slack) (forces forced).2

theorem Table.imply_sound {child : Marks}
    (passes : (ofGame game player).imply marks terms = .ok child) :
    child.Fit game player (support (game.strategies player) x)
    ((game.side F player).bestResponses x) := by
  obtain ⟨idle, weighed, rest⟩ := bind_ok.1 passes
  cases pure_ok.1 (then_ok.1 rest).2
  exact List.foldlRecOn (motive := fun (marks : Marks) => marks.Fit _ _ _ _) _ _ fit
    fun _ earlier _ forced =>
    earlier.set ((weigh_sound weighed).forces mixed fit forced).2

end Steps

/-- In the perturbed game, such weights force every playable strategy. -/
theorem Table.refutePerturbed_sound
    (passes : (ofGame game player).refutePerturbed marks terms = .ok ())
    (fit : marks.Fit game player I J) :
    ForSmall fun t : F => ∀ x, ¬((game.side F player).perturbed t).Within I J x := by
  obtain ⟨idle, weighed, refuted⟩ := bind_ok.1 passes
  have valid := weigh_sound (F := F) weighed
  suffices positive : ∀ i ∈ (ofGame game player).playable marks,
      ForSmall fun t => 0 < ((game.side F player).perturbed t).weighed (terms.vector F) i by
    refine (ForSmall.forall_mem positive).mono fun t _ positive x within => ?_
    have positive (i) (played : i ∈ support (game.strategies player) x) :=
      positive i (fit.playable (mem_support.1 played).1 (within.plays played))
    obtain ⟨i, played⟩ := within.mixed.exists_support
    exact (Side.weights_force within.mixed valid.balanced
      (fun j hj not => valid.signs fit j hj fun member => not (within.answered member))
      fun i played => Std.le_of_lt (positive i played)).1 i (positive i played) played
  intro i playable
  simp only [Side.weighed_perturbed (side := game.side F player), Lean.Grind.Ring.sub_eq_add_neg,
    ← Lean.Grind.Ring.mul_neg, ← polynomial_neg]
  obtain empty | negative := ensure_ok.1 refuted
  · exact .constant ((valid.strategies i playable).2 (by simp [List.isEmpty_iff.1 empty]))
  obtain _ | ⟨⟨first, weight⟩, rest⟩ := terms
  · cases negative
  have formed := valid.formed
  simp only [Terms.wellFormed, Bool.and_eq_true] at formed
  refine (LowestPositive.forSmall (c := fun j => -Terms.vector F ((first, weight) :: rest) j)
    ⟨first, (Terms.weight_spec formed.2).1, ?_, fun j below => ?_⟩).mono fun t t_pos positive => ?_
  · simp only [Terms.vector, Terms.weight, if_true, ← ofRat_neg, ofRat_pos, ← Rat.intCast_neg,
      Rat.intCast_pos]
    exact Int.neg_pos.2 (of_decide_eq_true negative)
  · simp only [Terms.vector, Terms.weight, Nat.ne_of_lt below, if_false,
      Terms.weight_below formed.2 (Nat.lt_succ_of_lt below), Rat.intCast_zero, ofRat_zero,
      Lean.Grind.AddCommGroup.neg_zero]
  · have sum {a b : F} (first : 0 ≤ a) (second : 0 < b) : 0 < a + b := by
      clear valid formed passes weighed refuted positive
      grind only
    exact sum (valid.strategies i playable).1 (mul_pos t_pos positive)

end Checker

end Nashcert
