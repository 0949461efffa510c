import Nashcert.Checker.Faces.Indices
import Nashcert.Soundness.Faces.Components

/-!
# Each component has the listed share of the perturbed game's indices
-/

namespace Nashcert.Checker

open Players

variable {ι F : Type} [Players ι] [OrderedField F] {game : Matrices} {subsets : List (Subset ι)}
  {listing : Listing} {player : Player} {I J : List Nat}

private theorem lowestPositive_sound {n : Nat} {c : Nat → Rat} (passes : lowestPositive n c) :
    LowestPositive n fun e => (ofRat (c e) : F) := by
  obtain ⟨e, found, positive⟩ := (Option.any_eq_true _ _).1 passes
  obtain ⟨_, within, lower⟩ := List.find?_range_eq_some.1 found
  exact ⟨e, List.mem_range.1 within, ofRat_pos.2 (of_decide_eq_true positive),
    fun d less => ofRat_eq_zero.2 (by simpa using lower d less)⟩

private theorem Expansion.check_sound {expansion : Expansion}
    (basis : (game.side F player).IsBasis I J)
    (passes : expansion.check game player I J = .ok ()) :
    ForSmall fun t => ∃ z, ((game.side F player).perturbed t).Within I J z ∧ I ⊆ support
    (game.strategies player) z := by
  simp only [check, then_ok, ensure_ok] at passes
  obtain ⟨solves, plays, regrets⟩ := passes
  let X (e i : Nat) : F := ofRat (expansion.strategy.entry e i)
  let V (e : Nat) : F := ofRat (expansion.value.getD e 0)
  have regret (j) : (game.side F player).regret X V j = fun e =>
    ofRat (expansion.regret game player j e) :=
    funext fun e => by
      rw [regret, ofRat_sub, ofRat_add, ofRat_dot, ← identity, ofRat_identity]
      rfl
  refine Side.Expands.occurs (X := X) (V := V) (fun e he => ?_) basis
    (fun i member => lowestPositive_sound (plays i member))
    fun j hj not => regret j ▸ lowestPositive_sound ((regrets j hj).resolve_left not)
  obtain ⟨outside, total, tied⟩ := solves e he
  refine ⟨fun i not => ofRat_eq_zero.2 ?_, ?_, fun j member => ?_⟩
  · by_cases hi : i < (expansion.strategy.getD e #[]).size
    · exact (outside i hi).resolve_right not
    · exact dif_neg hi
  · rw [← ofRat_identity, identity, ← total, ofRat_dot]
    simp only [ofRat_one, Lean.Grind.Semiring.one_mul]
    rfl
  · exact (Lean.Grind.AddCommGroup.sub_eq_zero_iff.1
      ((congrFun (regret j) e).trans (ofRat_eq_zero.2 (tied j member)))).symm

variable (F game subsets) in
/-- What is known of a covered leaf of the perturbed tree. -/
private structure PerturbedEquilibrium.Verified (found : PerturbedEquilibrium ι)
    (node : Both Marks) : Prop where
  basis : (game.sides ι F).IsBasis found.supports
  index : found.index = (game.sides ι F).index found.supports
  occurs : ForSmall fun t => ((game.sides ι F).perturbed t).Occurs found.supports
  ends : ∃ x, InComponent game subsets found.place x ∧ (game.sides ι F).Within found.supports x
  alone : ∀ b : ι → List Nat, (∀ p, (b p).Sublist (List.range (game.strategies (name p)))) →
    Fits game b (fun p => b (other p)) node → found.supports = b

private theorem checkLeaf_sound (suits : game.Suits ι)
    (covering : Covering F game subsets) {leaf found}
    (passes : (Setting.ofGame game).checkLeaf subsets.toArray leaf = .ok found) :
    PerturbedEquilibrium.Verified F game subsets found leaf.1 := by
  obtain ⟨subset, listed, rest⟩ := bind_ok.1 passes
  simp only [then_ok, ensure_ok, pure_ok, checkEach_ok, forall_all, Setting.table_ofGame] at rest
  obtain ⟨⟨nonzero, complementary⟩, sides, rfl⟩ := rest
  have index := basisIndex_sound (F := F) suits
    (b := fun p => (Table.ofGame game (name p)).playable (leaf.1.of (name p))) fun _ =>
      List.filter_sublist
  have basis := index.1.1 nonzero
  refine ⟨basis, index.2 basis, basis.occurs fun p =>
    Expansion.check_sound (basis p) (then_ok.1 (sides p)).1, ?_,
    fun b positions fits => funext fun p => Positions.antisymm (basis p).strategies (positions p) ?_
      fun _ member => (fits p).playable (Positions.lt (positions p) member) member⟩
  · have limit (p : ι) : ∃ x, (game.sides ι F p).face (subset.point F p) x ∧
        (game.sides ι F p).Within ((Table.ofGame game (name p)).playable (leaf.1.of (name p)))
          ((Table.ofGame game (name (other p))).playable (leaf.1.of (name (other p)))) x := by
      obtain ⟨play, played, holds⟩ := bind_ok.1 (then_ok.1 (sides p)).2
      have found := (Matrices.play_sound (F := F) played).at
      simp only [ensure_ok, List.isSublist_iff_sublist] at holds
      exact ⟨_, (((covering.verified _ (itemAt_mem listed)).plays p).holds_iff found).1 holds.2.2,
        found.mixed, found.support ▸ holds.1.subset, found.bestResponses ▸ holds.2.1.subset⟩
    obtain ⟨x, limit⟩ := Classical.skolem.1 limit
    exact ⟨x, ⟨subset, itemAt_mem listed, rfl, (limit · |>.1)⟩, (limit · |>.2)⟩
  · have binding := (fits (other p)).binding
    simpa only [complementary, other_other] using binding

private theorem forSmall_supports {P : (ι → List Nat) → F → Prop} (size : ι → Nat)
    (each : ∀ b, (∀ p, (b p).Sublist (List.range (size p))) → ForSmall (P b)) :
    ForSmall fun t => ∀ b, (∀ p, (b p).Sublist (List.range (size p))) → P b t := by
  let pair (I J : List Nat) (p : ι) := if name p = name (first ι) then I else J
  refine (ForSmall.forall_sublist (list := List.range (size (first ι))) fun I _ =>
    .forall_sublist (list := List.range (size (other (first ι)))) fun J _ =>
      .given (each (pair I J))).mono
    fun t _ holds b positions => ?_
  have same : pair (b (first ι)) (b (other (first ι))) = b := funext fun p => by
    simp only [pair]
    split
    next same => rw [name_inj same]
    next different =>
      rw [← (same_or_other (first ι) p).resolve_left fun same =>
        different (congrArg _ same)]
  exact (same ▸ holds _ (positions _) _ (positions _) :) positions

private theorem checkPerturbed_sound (suits : game.Suits ι)
    (components : Components F game subsets listing)
    {claimed tree leaves}
    (followed : (Rule.ofMoves (.ofGame game) ((Setting.ofGame game).perturbedMove ι)).leaves
      (Setting.ofGame game).root tree = .ok leaves)
    (passes : (Setting.ofGame game).checkPerturbed subsets.toArray claimed leaves = .ok ())
    {place : Nat} (within : place < claimed.size) :
    (game.sides ι F).HasShare (InComponent game subsets place) (claimed.getD place 0) := by
  obtain ⟨_, mapped, rest⟩ := bind_ok.1 passes
  obtain ⟨found, rfl, checked⟩ := mapM_passes mapped
  simp only [then_ok, ensure_ok] at rest
  have verified (leaf) (member : leaf ∈ leaves) :=
    checkLeaf_sound suits components.toCovering (checked leaf member)
  have lists : ForSmall fun t => ((game.sides ι F).perturbed t).Lists
      ((leaves.map found).map (·.supports)) := by
    refine ((ForSmall.forall_mem (verified · · |>.occurs)).and (forSmall_supports
      (P := fun b t => ((game.sides ι F).perturbed t).Occurs b → ∃ leaf ∈ leaves,
        (found leaf).supports = b)
      (fun p => game.strategies (name p)) fun b positions => ?_)).mono fun t _ ⟨occur, listed⟩ =>
        ⟨?_, fun b => ?_⟩
    · by_cases never : ForSmall fun t : F => ¬((game.sides ι F).perturbed t).Occurs b
      · exact never.mono fun _ _ not => (absurd · not)
      obtain ⟨leaf, member, fits⟩ :=
        (Rule.ofMoves_keeps (Setting.perturbedMove_keeps suits never)).leaves followed
          Setting.root_fits
      exact .of_pos fun _ _ _ => ⟨leaf, member, (verified leaf member).alone b positions fits⟩
    · exact nodup_of_determines ((List.mergeSort_perm _ _).nodup_iff.1 (increasing_nodup rest.1))
        fun _ _ _ _ same => by rw [same]
    · rw [List.map_map, List.mem_map]
      refine ⟨fun ⟨leaf, member, same⟩ => same ▸ occur leaf member, fun occurs =>
        listed b ?_ occurs⟩
      exact occurs.elim fun _ same _ => same.2 ▸ those_sublist
  refine (congrArg _ ?_).mp (Sides.hasShare_of_lists (K := InComponent game subsets place) lists)
  rw [rest.2 place within, grouped_eq _ _ within, sum_filter, Sides.share]
  simp only [List.map_map, decide_eq_true_eq]
  refine congrArg List.sum (List.map_congr_left fun leaf member => ?_)
  obtain ⟨basis, index, _, ⟨x, inside, limit⟩, _⟩ := verified leaf member
  simp only [Function.comp, index]
  by_cases same : (found leaf).place = place
  · rw [if_pos same, if_pos ⟨x, same ▸ inside, limit⟩]
  · rw [if_neg same, if_neg fun ⟨y, also, ends⟩ =>
      same (components.unique inside (basis.unique ends limit ▸ also))]

theorem Components.indices (components : Components F game subsets listing) (suits : game.Suits ι)
    (counted : ForSmall fun t => ∃ list, ((game.sides ι F).perturbed t).Counts list)
    (passes : ((Setting.ofGame game).checkIndices listing subsets).Yields ()) {subset}
    (member : subset ∈ subsets) :
    (game.sides ι F).HasShare
    ((game.sides ι F).Connected (subset.point F)) listing.components[subset.place]!.index := by
  have within := components.place_lt member
  rw [components.connected subset member, show listing.components[subset.place]!.index =
    (listing.components.map (·.index)).toArray.getD subset.place 0 by simp [within]]
  have size : (listing.components.map (·.index)).toArray.size = listing.components.length := by simp
  unfold Setting.checkIndices at passes
  generalize (listing.components.map (·.index)).toArray = claimed at passes size ⊢
  simp only [then_yields, lift_yields, ensure_ok] at passes
  obtain ⟨total, regular, shape, perturbed⟩ := passes
  rw [← size] at within
  generalize subset.place = place at within
  split at perturbed
  · obtain ⟨_, followed, checked⟩ := bind_yields.1 perturbed
    obtain ⟨_, followed⟩ := Rule.longLeaves_yields followed
    exact checkPerturbed_sound suits components followed checked within
  next none =>
  generalize nonregular : List.filter _ (List.range claimed.size) = others at shape
  have of_regular {k} (hk : k < claimed.size) (not : k ∉ others) :
      (game.sides ι F).HasShare (InComponent game subsets k) (claimed.getD k 0) := by
    simp only [← nonregular, List.mem_filter, List.mem_range, hk, true_and, List.all_eq_true,
      mem_members hk,
      Classical.not_forall, Option.isNone_iff_eq_none, ← ne_eq, Option.ne_none_iff_exists'] at not
    obtain ⟨subset, ⟨member, rfl⟩, d, index⟩ := not
    have verified := components.verified subset member
    obtain ⟨isRegular, value⟩ := (verified.index d).1 index
    rw [← components.connected subset member,
      ← of_decide_eq_true (index ▸ regular subset member :), ← value]
    exact isRegular.hasShare verified.equilibrium
  by_cases last : place ∉ others
  · exact of_regular within last
  refine Sides.hasShare_of_others counted (K := InComponent game subsets) (d := (claimed.getD · 0))
    (fun x equilibrium => ?_) ?_ within fun k hk different => of_regular hk fun also => ?_
  · obtain ⟨subset, member, inside⟩ := components.covers x equilibrium
    have own : InComponent game subsets subset.place x := ⟨subset, member, rfl, inside⟩
    exact ⟨subset.place, size ▸ components.place_lt member, fun l _ =>
      ⟨(components.unique · own), (· ▸ own)⟩⟩
  · rw [← total, ← List.map_id claimed.toList, sum_map_eq_sum _ 0]
    simp
  · match others, shape with
    | [], _ => cases also
    | [_], _ =>
      exact different
        ((List.mem_singleton.1 also).trans (List.mem_singleton.1 (Classical.not_not.1 last)).symm)
    | _ :: _ :: _, shape => simp [none] at shape

end Nashcert.Checker
