import Nashcert.Checker.Trees.Weights
import Nashcert.Soundness.Trees.Assessment
import Nashcert.Trees.Zone

/-!
# What weights prove in a game tree

Backward induction writes wᵀCx as its least value, and what each action adds by
  not being the lowest.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

variable {F : Type} [OrderedField F] {S : Sequences} {view : View} {weighed : Weighed}
  {x τ : Nat → F}

private theorem sum_scatter {count : Nat} {terms : List Term}
    (below : ∀ term ∈ terms, term.sequence < count) :
    ∑ i < count, x i * entries F (scatter count terms) i = weigh terms x := by
  refine (sum_congr fun i hi => ?_).trans (sum_fibers Term.sequence below fun i term =>
    ofRat term.factor * x i)
  rw [entries, scatter, getD_map_grouped hi, ofRat_total, CommSemiring.mul_comm, sumOver_mul]

theorem checkWeights_sound (ok : view.Valid) {terms : Terms}
    (passes : view.checkWeights terms = .ok weighed) :
    entries F weighed.weights 0 = 0 ∧ view.Weighs (entries F weighed.weights)
    (entries F weighed.products) := by
  unfold View.checkWeights at passes
  generalize scatter view.own.count _ = weights at passes
  simp only [then_ok, ensure_ok, pure_ok, Sequences.conserves, List.all_eq_true,
    decide_eq_true_eq] at passes
  obtain ⟨_, ⟨top, conserves⟩, rfl⟩ := passes
  refine ⟨ofRat_eq_zero.2 top, fun g positive hg => ofRat_total.symm.trans
    (congrArg ofRat (conserves g (List.mem_range'_1.2 (by omega)))), fun x => ?_⟩
  rw [sum_scatter, weigh, sumOver_flatMap, sumOver_filter, sumOver_range]
  · refine sum_congr fun j _ => ?_
    split
    · rw [sumOver_map]
      exact (sumOver_scale _ fun _ _ => by rw [ofRat_mul, Semiring.mul_assoc]).symm
    next zero =>
      rw [entries, show weights.getD j 0 = 0 by simpa using zero, ofRat_zero, Semiring.zero_mul]
  · simp only [List.forall_mem_flatMap, List.forall_mem_map, List.mem_filter, List.mem_range]
    exact fun _ hj => ok.leaf_lt hj.1

theorem checkZone_sound (ok : view.Valid) {first : List Nat} {isOptimal : Nat → Bool}
    (top : entries F weighed.weights 0 = 0)
    (passes : view.checkZone first weighed isOptimal = .ok ()) :
    (∃ Z, view.FitsZone first Z (entries F weighed.weights)) ∧
      ∀ j < view.own.count, weighed.weight j < 0 → isOptimal j := by
  simp only [View.checkZone, then_ok, ensure_ok, List.mem_range, List.isSublist_iff_sublist,
    List.all_eq_true] at passes
  obtain ⟨⟨nonempty, sorted, apart⟩, behind, signs⟩ := passes
  refine ⟨⟨fun i =>
    (view.other.forward (decide (0 ∈ first)) fun i before => i ∈ first || before).getD i false,
    nonempty, sorted, fun i hi => ?_, apart, top, fun j hj nonzero =>
      behind j hj (mt ofRat_eq_zero.2 nonzero)⟩, signs⟩
  rw [ok.other.forward_eq hi]
  obtain rfl | positive := Nat.eq_zero_or_pos i
  · simp only [if_true, decide_eq_true_eq, Nat.lt_irrefl, false_and, or_false]
  · simp only [if_neg (Nat.ne_of_gt positive), Bool.or_eq_true, decide_eq_true_eq,
      positive, true_and]

/-- A weight that is negative only on a regret of 0 gives no negative term. -/
theorem weighted_nonneg {weight : Rat} {regret : F} (nonneg : 0 ≤ regret)
    (tight : weight < 0 → regret = 0) :
    0 ≤ ofRat weight * regret := by
  by_cases negative : weight < 0
  · exact Std.le_of_eq (by rw [tight negative, Semiring.mul_zero])
  · exact mul_nonneg (ofRat_nonneg.2 (Rat.not_lt.1 negative)) nonneg

namespace Sequences.Valid

variable (ok : S.Valid) {playable : Nat → Bool} {products : Array Rat} {i g a : Nat}
include ok

theorem collected_eq {listed : Array Rat} : ∀ i < S.count,
    entries F (S.collected listed products) i = S.expected (fun a => ofRat listed[a - 1]!)
    (entries F products) i :=
  ok.upward fun i hi later => by
    rw [entries, collected, ok.backward_eq (fun _ _ _ _ same => ?_) hi, ok.expected_eq _ _ i hi,
      ofRat_add, ofRat_total]
    · exact congrArg _ (sumOver_congr fun g set => ofRat_total.trans <|
        sumOver_congr fun a member => (ofRat_mul _ _).trans (congrArg _ (later g set a member)))
    · simp only [total_eq]
      exact congrArg _ (sumOver_congr fun g set => sumOver_congr fun a member =>
        congrArg _ (same g set a member))

private theorem feasible_of (hi : i < S.count) (own : playable i)
    (later : ∀ g ∈ S.follows i, ∃ a ∈ S.actions g, (S.least playable products).isFeasible a) :
    (S.least playable products).isFeasible i := by
  simp only [Least.isFeasible, least] at later ⊢
  rw [ok.backward_eq (fun _ _ _ _ same => Bool.eq_iff_iff.2 ?_) hi] <;>
    simp only [Bool.and_eq_true, List.all_eq_true, List.any_eq_true]
  · exact ⟨own, later⟩
  · exact and_congr_right' <| forall_congr' fun g => forall_congr' fun set => exists_congr fun a =>
      and_congr_right fun member => by rw [same g set a member]

private theorem least_eq {least : Least} (made : S.least playable products = least)
    (hi : i < S.count) :
    (ofRat (least.value i) : F) =
      entries F products i + ∑ g ∈ S.follows i,
        ofRat (S.lowest least.isFeasible least.value g) := by
  subst made
  rw [← ofRat_total, ← ofRat_add]
  refine congrArg ofRat (ok.backward_eq (fun _ _ _ _ same => ?_) hi)
  rw [total_eq, total_eq]
  refine congrArg _ (sumOver_congr fun g set => ?_)
  rw [lowest, lowest, maximum_congr fun a member =>
    congrArg (- ·) (same g set a (List.mem_filter.1 member).1)]

omit ok in
private theorem lowest_le {least : Least} (positive : 0 < g) (member : a ∈ S.actions g)
    (feasible : least.isFeasible a) : S.lowest least.isFeasible least.value g ≤ least.value a := by
  have le := le_highest (f := fun a => (ofRat (-least.value a) : Rat))
    (List.mem_filter.2 ⟨member, feasible⟩)
  rw [← ofRat_maximum, ofRat_le] at le
  rw [lowest, if_neg (Nat.ne_of_gt positive)]
  generalize maximum _ _ = highest at le
  grind only

/-- A behavior that plays only playable actions collects no less than the least. -/
theorem least_le {least : Least} (made : S.least playable products = least)
    (behavior : S.IsBehavior τ)
    (plays : ∀ a < S.count, 0 < a → 0 < τ a → playable a) : ∀ i < S.count, playable i →
      least.isFeasible i ∧ ofRat (least.value i) ≤ S.expected τ (entries F products) i :=
  ok.upward fun i hi later own => by
    have played g set a member (positive : 0 < τ a) :=
      have child := ok.child hi set member
      later g set a member (plays a child.1 (by omega) positive)
    refine ⟨made ▸ ok.feasible_of hi own fun g set => ?_, ?_⟩
    · obtain ⟨positive, hg, _⟩ := (ok.mem_follows hi).1 set
      obtain ⟨a, member, some⟩ := behavior.plays positive hg
      exact ⟨a, member, made ▸ (played g set a member some).1⟩
    rw [ok.least_eq made hi, ok.expected_eq _ _ i hi]
    refine (OrderedAdd.add_le_right_iff _).1 (sumOver_le_sumOver fun g set => ?_)
    obtain ⟨positive, hg, _⟩ := (ok.mem_follows hi).1 set
    exact behavior.le_average positive hg fun a member some =>
      have ⟨feasible, le⟩ := played g set a member some
      Std.le_trans (ofRat_le.2 (lowest_le positive member feasible)) le

/-- On the playable sequences wᵀCx is not negative, and it is 0 only if x plays none that is
forced. -/
theorem least_forces {least : Least} (made : S.least playable products = least) (plan : S.IsPlan x)
    (plays : ∀ i < S.count, x i ≠ 0 → playable i) (valid : least.isFeasible 0 → 0 ≤ least.value 0) :
    0 ≤ ∑ i < S.count, x i * entries F products i ∧ (∑ i < S.count, x i * entries F products i ≤ 0 →
      ∀ i < S.count, (S.forced least).getD i false → x i = 0) := by
  have feasible : ∀ i < S.count, x i ≠ 0 → least.isFeasible i := ok.upward fun i hi later played =>
    made ▸ ok.feasible_of hi (plays i hi played) fun g set => by
      obtain ⟨positive, hg, rfl⟩ := (ok.mem_follows hi).1 set
      obtain ⟨a, member, some⟩ := exists_pos_of_sumOver
        (plan.conserves g positive hg ▸ Std.lt_of_le_of_ne (plan.nonneg _ hi) played.symm)
      exact ⟨a, member, made ▸ later g set a member (Std.ne_of_lt some).symm⟩
  let excess i : F :=
    ofRat (least.value i) - ofRat (S.lowest least.isFeasible least.value (S.setOf i))
  have identity : ∑ i < S.count, x i * entries F products i = ∑ i < S.count, x i * excess i := by
    have telescope := ok.telescope plan.conserves fun _ hi => ok.least_eq (F := F) made hi
    rw [show S.lowest least.isFeasible least.value 0 = 0 from if_pos rfl, ofRat_zero,
      Semiring.mul_zero,
      ← sum_add] at telescope
    rw [← AddCommGroup.sub_eq_zero_iff, ← sum_sub, ← telescope]
    exact sum_congr fun _ _ => by
      clear telescope feasible plays valid; simp only [excess]; grind only
  have terms i (hi : i < S.count) : 0 ≤ x i * excess i := by
    by_cases zero : x i = 0
    · exact Std.le_of_eq (by rw [zero, Semiring.zero_mul])
    refine mul_nonneg (plan.nonneg i hi) (OrderedAdd.sub_nonneg_iff.2 (ofRat_le.2 ?_))
    obtain rfl | positive := Nat.eq_zero_or_pos i
    · rw [ok.setOf_zero]
      exact valid (feasible 0 hi zero)
    · exact lowest_le (ok.setOf_pos hi positive) (ok.mem_own hi) (feasible i hi zero)
  rw [identity]
  refine ⟨sum_nonneg terms, fun zero => ?_⟩
  have costly {i} (hi : i < S.count) (costly : least.isFeasible i = false ∨
      S.lowest least.isFeasible least.value (S.setOf i) < least.value i) : x i = 0 :=
    costly.elim (fun not => Classical.not_not.1 fun played =>
      nomatch not.symm.trans (feasible i hi played))
      fun less => (mul_eq_zero.1 (eq_zero_of_sum terms zero hi :)).resolve_right
        (Std.ne_of_lt (OrderedAdd.sub_pos_iff.2 (ofRat_lt (F := F) |>.2 less))).symm
  refine ok.downward ?_ fun i hi positive before => ?_
  · rw [forced, ok.forward_eq ok.count_pos]
    simpa only [if_true, getD_ofFn (ok.setOf_lt ok.count_pos), Bool.or_eq_true, Bool.not_eq_true',
      decide_eq_true_eq] using costly ok.count_pos
  · rw [forced, ok.forward_eq hi, if_neg (Nat.ne_of_gt positive), Bool.or_eq_true]
    refine (·.elim (fun up => ok.unplayed_zone plan i hi positive (before up)) ?_)
    simpa only [getD_ofFn (ok.setOf_lt hi), Bool.or_eq_true, Bool.not_eq_true',
      decide_eq_true_eq] using costly hi

end Sequences.Valid

end Nashcert.Checker.Trees
