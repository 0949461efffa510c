import Nashcert.Checker.Faces.Components
import Nashcert.Soundness.Faces.Covering

/-!
# The listed components are the connected ones, with the listed ranges
-/

namespace Nashcert.Checker

open Players

variable {ι F : Type} [Players ι] [OrderedField F] {game : Matrices} {subsets : List (Subset ι)}
  {a b : Subset ι} {x : ι → Nat → F} {count : Nat} {listing : Listing}

variable (game subsets) in
/-- The profile lies in a subset of the component at this position. -/
def InComponent (place : Nat) (x : ι → Nat → F) : Prop := ∃ subset ∈ subsets, subset.place = place ∧
  subset.Has game x

omit [Players ι] in
theorem mem_members {place : Nat} (within : place < count) :
    a ∈ (grouped count (·.place) subsets).getD place [] ↔ a ∈ subsets ∧ a.place = place := by
  rw [grouped_eq _ _ within, List.mem_filter, decide_eq_true_eq]

private theorem separate_sound (first : a.Verified F game) (second : b.Verified F game)
    {before after}
    (passes : (Setting.ofGame game).separate a before b = .ok after) (left : a.Has game x)
    (right : b.Has game x) :
    a.place = b.place := by
  have meets {a b : Subset ι} (first : a.Verified F game) (second : b.Verified F game)
      (left : a.Has game x) (right : b.Has game x) : ¬a.misses b := fun misses => by
    simp only [Subset.misses, List.any_eq_true, Bool.and_eq_true, decide_eq_true_eq] at misses
    obtain ⟨p, _, zero, outside⟩ := misses
    rw [((second.plays p).holds_iff (first.plays p)).2 (first.alone zero left ▸ right p)] at outside
    cases outside
  unfold Setting.separate at passes
  split at passes
  next plain =>
    exact plain.resolve_right
      (·.elim (meets first second left right) (meets second first right left))
  split at passes
  · cases passes
  simp only [bind_ok, Setting.table_ofGame] at passes
  generalize (named _ : ι) = p at passes
  obtain ⟨_, _, _, refuted, _⟩ := passes
  refine (Table.refute_sound (left p).mixed (Marks.fit_marksOf fun n tight => ?_) refuted).elim
  exact (Bool.or_eq_true _ _ ▸ tight).elim ((first.plays p).isTight (left p))
    ((second.plays p).isTight (right p))

private theorem checkSeparated_sound {separations}
    (passes : (Setting.ofGame game).checkSeparated subsets separations = .ok ()) :
    subsets.Pairwise fun a b => ∃ before after, (Setting.ofGame game).separate a before b =
    .ok after := by
  induction subsets generalizing separations with
  | nil => exact .nil
  | cons a later ih =>
    obtain ⟨_, first, others⟩ := bind_ok.1 passes
    exact .cons (foldlM_passes first).1 (ih others)

namespace Covering

variable (covering : Covering F game subsets)
include covering

private theorem meets {separations}
    (passes : (Setting.ofGame game).checkSeparated
      (subsets.filter (·.isLarge)) separations = .ok ())
    (first : a ∈ subsets) (second : b ∈ subsets) (left : a.Has game x) (right : b.Has game x) :
    a.place = b.place := by
  have one := covering.verified a first
  have two := covering.verified b second
  by_cases a_large : ¬a.isLarge
  · rw [covering.maximal b second a first (one.isolated a_large left ▸ right)]
  by_cases b_large : ¬b.isLarge
  · rw [covering.maximal a first b second (two.isolated b_large right ▸ left)]
  obtain same | ⟨_, _, passes⟩ | ⟨_, _, passes⟩ := pairwise_cases (checkSeparated_sound passes)
    (List.mem_filter.2 ⟨first, Decidable.not_not.1 a_large⟩)
      (List.mem_filter.2 ⟨second, Decidable.not_not.1 b_large⟩)
  · rw [same]
  · exact separate_sound one two passes left right
  · exact (separate_sound two one passes right left).symm

private theorem connects (member : a ∈ subsets) (inside : a.Has game x) : (game.sides ι F).Connected
    (a.point F) x :=
  (covering.verified a member).equilibrium.connected inside

private theorem joined {joins} (within : ∀ subset ∈ subsets, subset.place < count)
    (passes : checkJoined game subsets.toArray (grouped count (·.place) subsets) joins = .ok ())
    (first : a ∈ subsets) (second : b ∈ subsets) (same : a.place = b.place) :
    (game.sides ι F).Connected (a.point F) (b.point F) := by
  let Led (subset : Subset ι) :=
    ∃ leader, ((grouped count (·.place) subsets).getD subset.place []).head? = some leader ∧
    (game.sides ι F).Connected (leader.point F) (subset.point F)
  obtain ⟨reached, folded, whole⟩ := bind_ok.1 passes
  have invariant := (foldlM_passes folded).2
    (fun reached => ∀ position subset, subsets[position]? = some subset →
      reached.getD position false → Led subset) ?_ ?_
  · have led {subset} (member : subset ∈ subsets) : Led subset :=
      have ⟨position, found⟩ := List.getElem?_of_mem member
      invariant position subset found
        (ensure_ok.1 whole position (List.getElem?_eq_some_iff.1 found).1)
    obtain ⟨_, leads, to_a⟩ := led first
    obtain ⟨_, also, to_b⟩ := led second
    cases (same ▸ leads).symm.trans also
    exact to_a.symm.trans to_b
  · intro before join after passes earlier position subset found now
    obtain ⟨source, from_listed, rest⟩ := bind_ok.1 passes
    obtain ⟨target, to_listed, rest⟩ := bind_ok.1 rest
    obtain ⟨plays, checked, rest⟩ := bind_ok.1 rest
    simp only [then_ok, ensure_ok, pure_ok] at rest
    obtain ⟨⟨in_source, in_target, same, started, _⟩, rfl⟩ := rest
    by_cases moved : join.target = position
    · cases (itemAt_ok.1 to_listed).symm.trans (moved ▸ found)
      have link {subset} (member : subset ∈ subsets) (holds : subset.holds plays) :=
        covering.connects member
        (((covering.verified _ member).holds_iff (checkPoint_sound checked).2.1).1 holds)
      obtain ⟨leader, leads, connected⟩ := earlier _ _ (itemAt_ok.1 from_listed) started
      exact ⟨leader, same ▸ leads, (connected.trans (link (itemAt_mem from_listed) in_source)).trans
        (link (itemAt_mem to_listed) in_target).symm⟩
    · exact earlier position subset found (by simpa [Array.getElem?_setIfInBounds, moved] using now)
  · intro position subset found start
    have member := List.mem_of_getElem? found
    rw [Array.getD_eq_getD_getElem?, Array.getElem?_map, List.getElem?_toArray, found,
      Option.map_some,
      Option.getD_some, Option.any_eq_true] at start
    obtain ⟨leader, leads, holds⟩ := start
    have listed := ((mem_members (within _ member)).1 (List.mem_of_head? leads)).1
    exact ⟨leader, leads, covering.connects listed
      (((covering.verified _ listed).holds_iff (covering.verified _ member).plays).1 holds)⟩

end Covering

variable (F game subsets listing) in
/-- Conditions 1 to 10. -/
structure Components : Prop extends Covering F game subsets where
  numbers : ∀ k, (∃ subset ∈ subsets, subset.listed.component = k) ↔
    0 < k ∧ k ≤ listing.components.length
  meets : ∀ a ∈ subsets, ∀ b ∈ subsets, ∀ x : ι → Nat → F, a.Has game x → b.Has game x →
    a.place = b.place
  connected : ∀ a ∈ subsets, (game.sides ι F).Connected (a.point F) =
    InComponent game subsets a.place
  ranges : ∀ a ∈ subsets, ∀ p, IsRange (fun v => ∃ x, InComponent game subsets a.place x ∧
    v = (game.sides ι F p).value (x p))
    (listing.components[a.place]!.payoffRanges.of (name (other p)))

private theorem checkRanges_sound (covering : Covering F game subsets) {component place}
    (within : place < count)
    (passes : checkRanges component ((grouped count (·.place) subsets).getD place []) =
      .ok ()) (p : ι) :
    IsRange (fun v => ∃ x, InComponent game subsets place x ∧ v = (game.sides ι F p).value (x p))
      (component.payoffRanges.of (name (other p))) := by
  have checked := forall_all.1 (ensure_ok.1 passes) p
  simp only [mem_members within] at checked
  obtain ⟨⟨low, at_low, lowest⟩, ⟨high, at_high, highest⟩, between⟩ := checked
  have attained {subset : Subset ι} {v : F} (member : subset ∈ subsets ∧ subset.place = place)
      (found : ∃ z, (game.sides ι F p).face (subset.point F p) z ∧ v = (game.sides ι F p).value z) :
      ∃ x, InComponent game subsets place x ∧ v = (game.sides ι F p).value (x p) := by
    obtain ⟨z, inside, rfl⟩ := found
    refine ⟨fun q => if name q = name p then z else subset.point F q,
      ⟨subset, member.1, member.2, fun q => ?_⟩, by simp⟩
    dsimp only
    split
    next same => exact name_inj same ▸ inside
    exact (covering.verified _ member.1).has_point q
  refine ⟨lowest ▸ attained at_low ((covering.verified _ at_low.1).range p).1,
    highest ▸ attained at_high ((covering.verified _ at_high.1).range p).2.1, ?_⟩
  rintro _ ⟨x, ⟨subset, member, same, inside⟩, rfl⟩
  have ⟨above, below⟩ := ((covering.verified _ member).range p).2.2 _ ⟨_, inside p, rfl⟩
  have ⟨first, second⟩ := between subset ⟨member, same⟩
  exact ⟨Std.le_trans (ofRat_le.2 first) above, Std.le_trans below (ofRat_le.2 second)⟩

theorem Covering.components (covering : Covering F game subsets)
    (passes : (Setting.ofGame game).checkComponents listing subsets = .ok ()) :
    Components F game subsets listing := by
  simp only [Setting.checkComponents, then_ok, checkEach_ok] at passes
  obtain ⟨numbered, joined, separated, ranges⟩ := passes
  have numbered := ensure_ok.1 (then_ok.1 numbered).1
  have within (subset) (member : subset ∈ subsets) : subset.place < listing.components.length := by
    have := numbered subset member
    rw [Subset.place]
    omega
  have ranges {place} (within : place < listing.components.length) :=
    checkRanges_sound covering within
    (ranges (listing.components[place]!, place) (List.mem_zipIdx_iff_getElem?.2 (by simp [within])))
  have meets (a) (first : a ∈ subsets) (b) (second : b ∈ subsets) (x) :=
    covering.meets (x := x) separated first second
  refine ⟨covering, fun k => ⟨fun ⟨subset, member, same⟩ => same ▸ numbered subset member,
    fun _ => ?_⟩, meets,
    fun a member => funext fun x => propext ⟨fun connected => ?_, fun ⟨b, also, same, inside⟩ =>
      (covering.joined within joined member also same.symm).trans (covering.connects also inside)⟩,
    fun a member => ranges (within a member)⟩
  · obtain ⟨_, ⟨subset, member, same, _⟩, _⟩ := (ranges (place := k - 1) (by omega) (first ι)).1
    have := (numbered subset member).1
    exact ⟨subset, member, by rw [Subset.place] at same; omega⟩
  have step {y z} (segment : (game.sides ι F).Segment y z) :
      InComponent game subsets a.place y → InComponent game subsets a.place z :=
        fun ⟨b, listed, same, inside⟩ =>
    have ⟨c, also, both⟩ := covering.holds_all segment.interchangeable (.inl rfl)
    ⟨c, also, (meets c also b listed y (both y (.inl rfl)) inside).trans same, both z (.inr rfl)⟩
  induction connected with
  | single segment => exact step segment ⟨a, member, rfl, (covering.verified a member).has_point⟩
  | tail _ segment ih => exact step segment ih

namespace Components

variable (components : Components F game subsets listing)
include components

theorem place_lt (member : a ∈ subsets) : a.place < listing.components.length := by
  have := (components.numbers _).1 ⟨a, member, rfl⟩
  rw [Subset.place]
  omega

theorem unique {k l : Nat} : InComponent game subsets k x → InComponent game subsets l x → k = l
  | ⟨a, first, one, left⟩, ⟨b, second, two, right⟩ =>
      one ▸ two ▸ components.meets a first b second x left right

theorem same_iff (first : a ∈ subsets) (second : b ∈ subsets) :
    a.listed.component = b.listed.component ↔ (game.sides ι F).Connected (a.point F)
    (b.point F) := by
  have own : InComponent game subsets b.place (b.point F) :=
    ⟨b, second, rfl, (components.verified b second).has_point⟩
  have := (components.numbers _).1 ⟨a, first, rfl⟩
  have := (components.numbers _).1 ⟨b, second, rfl⟩
  rw [components.connected a first, show _ = _ ↔
    a.place = b.place by simp only [Subset.place]; omega]
  exact ⟨(· ▸ own), (components.unique · own)⟩

end Components

end Nashcert.Checker
