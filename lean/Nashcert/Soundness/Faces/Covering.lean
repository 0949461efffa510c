import Nashcert.Faces.ConstantSum
import Nashcert.Soundness.Faces.Subsets
import Nashcert.Soundness.Reading

/-!
# The subsets hold every equilibrium, and none holds another
-/

namespace Nashcert.Checker

open Players

variable {ι F : Type} [Players ι] [OrderedField F] {game : Matrices} {subsets : List (Subset ι)}
  {a b : Subset ι} {x : ι → Nat → F}

variable (game) in
/-- The profile lies in the subset. -/
abbrev Subset.Has (subset : Subset ι) (x : ι → Nat → F) : Prop := (game.sides ι F).Holds
  (subset.point F) x

namespace Subset.Verified

variable (verified : a.Verified F game)
include verified

theorem has_point : a.Has game (a.point F) := verified.equilibrium.holds_self

theorem holds_iff {plays : ι → Play} (found : ∀ p, (plays p).At (game.sides ι F p) (x p)) :
    a.holds plays ↔ a.Has game x := by
  rw [holds, List.all_eq_true, forall_all]
  exact forall_congr' fun p => (verified.plays p).holds_iff (found p)

theorem alone {p : ι} (zero : a.dimension p = 0) (inside : a.Has game x) : x p = a.point F p :=
  (Side.hasDimension_zero (verified.plays p).mixed).1 (zero ▸ verified.dimension p) _ (inside p)

theorem isolated (small : ¬a.isLarge) (inside : a.Has game x) : x = a.point F :=
  funext fun p => verified.alone (Nat.eq_zero_of_not_pos fun positive =>
    small (List.any_eq_true.2 ⟨p, mem_all p, decide_eq_true positive⟩)) inside

theorem same_key (also : b.Verified F game) (first : a.Has game (b.point F))
    (second : b.Has game (a.point F)) :
    a.key = b.key :=
  congrArg orderKey <| List.map_congr_left fun p _ => by
    rw [(verified.plays p).support, (verified.plays p).bestResponses, (also.plays p).support,
      (also.plays p).bestResponses]
    exact Prod.ext (Positions.antisymm those_sublist those_sublist (second p).plays (first p).plays)
      (Positions.antisymm those_sublist those_sublist (first p).answered (second p).answered)

end Subset.Verified

variable (F game subsets) in
/-- Conditions 1 to 5, and 9. -/
structure Covering : Prop where
  verified : ∀ subset ∈ subsets, subset.Verified F game
  distinct : (subsets.map (·.key)).Nodup
  maximal : ∀ a ∈ subsets, ∀ b ∈ subsets, a.Has game (b.point F) → a = b
  covers : ∀ x, (game.sides ι F).IsEquilibrium x → ∃ subset ∈ subsets, subset.Has game x

variable (suits : game.Suits ι) (verified : ∀ subset ∈ subsets, subset.Verified F game)
include suits verified

private theorem constantSum_covers (passes : checkConstantSum game subsets = .ok ())
    (equilibrium : (game.sides ι F).IsEquilibrium x) : ∃ subset ∈ subsets, subset.Has game x := by
  simp only [checkConstantSum, then_ok, ensure_ok, List.all_eq_true, List.mem_range,
    decide_eq_true_eq] at passes
  obtain ⟨constant, one, strict⟩ := passes
  obtain ⟨subset, member⟩ := List.exists_mem_of_length_pos (one ▸ Nat.one_pos)
  have point := (verified subset member).equilibrium
  have strict := (strictlyComplementary_iff (verified subset member).plays).1 (strict subset member)
  generalize game.against _ 0 0 + _ = c at constant
  have interchangeable := Sides.interchangeable_of_constant (sides := game.sides ι F) (c :=
      ofRat c) suits <| by
    intro p i hi j hj
    refine (ofRat_add _ _).symm.trans (congrArg ofRat ?_)
    obtain rfl | rfl := same_or_other (first ι) p
    · exact constant i hi j hj
    · rw [other_other] at hj ⊢
      exact Rat.add_comm _ _ ▸ constant j hj i hi
  refine ⟨subset, member, fun p =>
    ⟨equilibrium.mixed p, ?_, strict p ▸ interchangeable.answers _ _ point equilibrium p⟩⟩
  have plays := strict (other p) ▸ interchangeable.answers _ _ equilibrium point (other p)
  rwa [other_other] at plays

private theorem tree_covers {tree}
    (passes : ((Setting.ofGame game).checkCompleteness subsets (.tree tree)).Yields ())
    (equilibrium : (game.sides ι F).IsEquilibrium x) : ∃ subset ∈ subsets, subset.Has game x := by
  obtain ⟨leaves, followed, covered⟩ := bind_yields.1 passes
  obtain ⟨_, followed⟩ := Rule.longLeaves_yields followed
  obtain ⟨leaf, member, fits⟩ :=
    (Rule.ofMoves_keeps (Setting.move_keeps suits equilibrium)).leaves followed Setting.root_fits
  obtain ⟨subset, listed, holds⟩ := bind_ok.1 (checkEach_ok.1 covered leaf member)
  simp only [ensure_ok, forall_all, Setting.table_ofGame] at holds
  exact ⟨subset, itemAt_mem listed, fun p =>
    ((verified _ (itemAt_mem listed)).plays p).holds (holds p)
    ⟨equilibrium.mixed p, fun _ played => (fits p).playable (mem_support.1 played).1 played,
      (fits p).binding⟩⟩

theorem covering {completeness} (maximal : checkMaximal subsets = .ok ())
    (complete : ((Setting.ofGame game).checkCompleteness subsets completeness).Yields ()) :
    Covering F game subsets := by
  simp only [checkMaximal, then_ok, ensure_ok, List.all_eq_true, List.mem_filter] at maximal
  have distinct := increasing_nodup maximal.1
  refine ⟨verified, distinct, fun a first b second inside => ?_, fun x => ?_⟩
  · have outer := verified a first
    have inner := verified b second
    have back : b.Has game (a.point F) := by
      by_cases large : a.isLarge
      · have holds := maximal.2 a ⟨first, large⟩ b second
        rw [(outer.holds_iff inner.plays).2 inside] at holds
        exact (inner.holds_iff outer.plays).1 holds
      · exact outer.isolated large inside ▸ inner.has_point
    have same := outer.same_key inner inside back
    exact (pairwise_cases (List.pairwise_map.1 distinct) first second).resolve_right
      fun different => different.elim (· same) (· same.symm)
  · cases completeness with
    | constantSum => exact constantSum_covers suits verified complete
    | tree => exact tree_covers suits verified complete

omit suits verified in
/-- One subset holds a whole set of interchangeable equilibria. -/
theorem Covering.holds_all (covering : Covering F game subsets) {set : (ι → Nat → F) → Prop}
    (interchangeable : (game.sides ι F).Interchangeable set) (some : set x) :
    ∃ subset ∈ subsets, ∀ y, set y → subset.Has game y :=
  have ⟨_, equilibrium, holds⟩ := interchangeable.exists_holds some
  have ⟨subset, member, inside⟩ := covering.covers _ equilibrium
  ⟨subset, member, fun y member => inside.trans (holds y member)⟩

end Nashcert.Checker
