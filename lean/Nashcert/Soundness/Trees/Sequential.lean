import Nashcert.Checker.Trees.Sequential
import Nashcert.Soundness.Reading
import Nashcert.Soundness.Trees.Rules
import Nashcert.Trees.Subsets

/-!
# The claim `sequential-complete` of a certificate that passes is true
-/

namespace Nashcert.Checker

open Trees

variable {F : Type} [OrderedField F] {form : Form} {game : TreeGame} {subset : Outcome}
  {β γ : Behavior F}

private theorem holds_iff (found : subset.IsOf form β) {isTight : Inequality → Bool} :
    form.holds subset isTight ↔ ∀ player, ∀ j < (form.of player).count,
      (form.plan β player j = 0 → isTight ⟨.probability, player, j⟩) ∧
      ((form.view player).regret (form.plan β player.other) j = 0 →
        isTight ⟨.regret, player, j⟩) := by
  have implies {a b : Bool} : (!a || b) ↔ (a → b) := by cases a <;> cases b <;> decide
  simp only [Form.holds, List.all_eq_true, List.mem_range, Bool.and_eq_true, implies]
  refine (Players.forall_all (ι := Player)).trans
    (forall_congr' fun player => forall_congr' fun j => forall_congr' fun hj => ?_)
  rw [found.unplayed player j hj, found.best player j hj]

private theorem holds_of (outer : subset.IsOf form β) {other : Outcome} (inner : other.IsOf form γ)
    (holds : form.Holds β γ) : form.holds subset other.isTight :=
  (holds_iff outer).2 fun player j hj =>
    ⟨fun zero => (inner.unplayed player j hj).2 ((holds player j hj).1 zero),
      fun zero => (inner.best player j hj).2 ((holds player j hj).2 zero)⟩

theorem checkSequentialEquilibria_sound {list : SequentialEquilibria}
    (passes : (checkSequentialEquilibria list).Yields ()) : list.Complete F := by
  simp only [checkSequentialEquilibria, bind_yields, lift_yields] at passes
  obtain ⟨form, formed, _, _, _, checked, _, maximal, leaves, followed, covered⟩ := passes
  obtain ⟨game, listed, describes⟩ := checkForm_sound formed
  obtain ⟨outcome, rfl, assessed⟩ := mapM_passes checked
  obtain ⟨_, followed⟩ := Rule.longLeaves_yields followed
  have each trembles (member : trembles ∈ list.subsets) :=
    checkSequential_sound (F := F) describes listed (assessed trembles member)
  refine ⟨game, listed, (each · · |>.2), fun γ behavior =>
    ⟨fun sequential => ?_, fun ⟨_, member, holds⟩ => ?_⟩, ?_⟩
  · obtain ⟨mixed, β, supports, same⟩ := describes.hasSequentialPlans_iff.1 sequential
    obtain ⟨q, loses⟩ := Classical.skolem.1 (describes.conditional supports)
    obtain ⟨leaf, member, fits⟩ :=
      (Form.Assesses.keeps ⟨describes, supports, loses⟩).leaves followed Form.root_fits
    obtain ⟨_, item, holds⟩ := bind_ok.1 (checkEach_ok.1 covered leaf member)
    obtain ⟨trembles, member, rfl⟩ := List.mem_map.1 (itemAt_mem item)
    have verified := (each trembles member).1
    refine ⟨_, List.mem_map_of_mem member, (describes.holds_iff verified.nash.behavior behavior).2
      fun player j hj => ?_⟩
    have marked := (holds_iff verified.toIsOf).1 (ensure_ok.1 holds) player j hj
    rw [← same]
    exact ⟨fun zero => (fits ⟨.probability, player, j⟩ hj).1 (of_decide_eq_true (marked.1 zero)),
      fun zero => (fits ⟨.regret, player, j⟩ hj).1 (of_decide_eq_true (marked.2 zero))⟩
  · obtain ⟨trembles, known, rfl⟩ := List.mem_map.1 member
    obtain ⟨_, _, _, _, _, sequential⟩ := (each trembles known).2
    exact describes.hasSequentialPlans_of_holds sequential behavior
      ((describes.holds_iff sequential.behavior behavior).1 holds)
  · have holds {a b} (first : a ∈ list.subsets) (second : b ∈ list.subsets) :=
      holds_of (each a first).1.toIsOf (each b second).1.toIsOf ∘
        (describes.holds_iff (each a first).1.nash.behavior (each b second).1.nash.behavior).1
    exact List.pairwise_map.2 <|
      (List.pairwise_map.1 (ensure_ok.1 (then_ok.1 maximal).2)).imp_of_mem
      fun first second apart => ⟨mt (holds first second) apart.1, mt (holds second first) apart.2⟩

end Nashcert.Checker
