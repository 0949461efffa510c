import Nashcert.Checker.Trees.Rules
import Nashcert.Soundness.Faces.Tree
import Nashcert.Soundness.Trees.Weights

/-!
# No step loses a sequential equilibrium
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

variable {F : Type} [OrderedField F] {form : Form} {game : TreeGame} {node : Node}
  {mixed : F → Behavior F}
  {β : Behavior F} {q : Player → Nat → F} {a : Inequality} {move : Checker.Move Node}
    {responder : Player}

variable (form β q) in
/-- The inequality's quantity at β, whose actions have the values q under the beliefs. -/
noncomputable def Form.quantity : Inequality → F
  | ⟨.probability, player, j⟩ => form.plan β player j
  | ⟨.regret, player, j⟩ => (form.view player).regret (form.plan β player.other) j
  | ⟨.conditionalRegret, player, j⟩ => (form.of player).gap (q player) j

variable (form β q) in
/-- Each inequality is as the node marks it. -/
def Form.Fits (node : Node) : Prop :=
  ∀ a, a.sequence < (form.of a.player).count →
    (node.mark a = .tight → form.quantity β q a = 0) ∧
      (node.mark a = .slack → form.quantity β q a ≠ 0)

theorem Form.root_fits : form.Fits β q form.root := fun a _ => by
  have unmarked count : Marks.mark (.replicate count .unmarked) a.sequence = .unmarked := by
    rw [Marks.mark, Array.getD_eq_getD_getElem?, Array.getElem?_replicate]
    split <;> rfl
  rw [show form.root.mark a = .unmarked by obtain ⟨_ | _ | _, _ | _, _⟩ := a <;> exact unmarked _]
  exact ⟨(nomatch ·), (nomatch ·)⟩

private theorem mark_put (b : Inequality) (mark : Mark) :
    (node.put a mark).mark b = node.mark b ∨ a = b ∧ (node.put a mark).mark b = mark := by
  unfold Node.put
  split
  case isFalse => exact .inl rfl
  have same (slots : slot a.quantity a.player = slot b.quantity b.player)
      (_ : a.sequence = b.sequence) : a = b := by
    obtain ⟨_ | _ | _, _ | _, _⟩ := a <;> obtain ⟨_ | _ | _, _ | _, _⟩ := b <;>
      cases slots <;> congr
  simp only [Node.mark, Marks.mark, Array.getD_eq_getD_getElem?, Array.getElem?_modify]
  split
  case isFalse => exact .inl rfl
  cases node.marks[slot b.quantity b.player]? with
  | none => exact .inl rfl
  | some marks =>
    simp only [Option.map_some, Option.getD_some]
    by_cases here : a.sequence = b.sequence
    · by_cases within : b.sequence < marks.size
      · exact .inr
          ⟨same ‹_› here, by rw [here, Array.getElem?_setIfInBounds_self_of_lt within]; rfl⟩
      · exact .inl (by rw [here, Array.setIfInBounds, dif_neg within])
    · exact .inl (by rw [Array.getElem?_setIfInBounds_ne here])

namespace Form.Fits

variable (fits : form.Fits β q node)
include fits

private theorem put {mark : Mark} (tight : mark = .tight → form.quantity β q a = 0)
    (slack : mark = .slack → form.quantity β q a ≠ 0) :
    form.Fits β q (node.put a mark) := fun b within => by
  obtain same | ⟨rfl, same⟩ := mark_put (node := node) (a := a) b mark <;> rw [same]
  · exact fits b within
  · exact ⟨tight, slack⟩

private theorem force {forced : List Inequality} (passes : node.force forced = .ok move)
    (tight : ∀ a ∈ forced, a.sequence < (form.of a.player).count ∧ form.quantity β q a = 0) :
    move.Keeps (form.Fits β q) := by
  unfold Node.force at passes
  split at passes
  next some =>
    obtain ⟨a, member, slack⟩ := List.any_eq_true.1 some
    exact absurd (tight a member).2 ((fits a (tight a member).1).2 (decide_eq_true_iff.1 slack))
  split at passes <;> cases passes
  exact List.foldlRecOn (motive := form.Fits β q) forced _ fits fun _ before a member =>
    put before (fun _ => (tight a member).2) (nomatch ·)

end Form.Fits

variable (form game mixed β q) in
/-- β is a sequential equilibrium, whose conditional regrets are the gaps of q. -/
structure Form.Assesses : Prop where
  describes : form.Describes game
  supports : form.Supports mixed β
  loses : ∀ player, ∀ j < (form.of player).count,
    (form.view player).Loses (fun ε => form.plan (mixed ε) player.other) j
      ((form.of player).gap (q player) j)

namespace Form.Assesses

variable (known : form.Assesses game mixed β q) (fits : form.Fits β q node)
include known

private theorem plan (player : Player) : (form.of player).IsPlan (form.plan β player) :=
  (known.describes.valid player).isPlan (known.supports.near player).limit

private theorem played {player : Player} {j : Nat} (hj : j < (form.of player).count)
    (nonzero : 0 < j)
    (played : 0 < β player j) : (form.of player).gap (q player) j = 0 :=
  Tends.unique (known.loses player j hj) (known.supports.optimal player j hj nonzero played)

private theorem complementary (within : a.sequence < (form.of a.player).count)
    (slack : form.quantity β q a ≠ 0) :
    form.quantity β q a.partner = 0 := by
  obtain ⟨quantity, player, j⟩ := a
  have ok := known.describes.valid player
  have responds := known.describes.responds known.supports player j within
  cases quantity
  · exact responds.resolve_left slack
  · exact responds.resolve_right slack
  have nonzero : 0 < j := Nat.pos_of_ne_zero fun zero => slack (zero ▸ ok.gap_zero _)
  exact (ok.plan_step within nonzero).trans <| mul_eq_zero.2 <| .inr <| Std.le_antisymm
    (Std.not_lt.1 (mt (played known within nonzero) slack))
      (ok.behavior_nonneg (known.supports.near _).limit within nonzero)

include fits

private theorem split_keeps (passes : form.split node a = .ok move) :
    move.Keeps (form.Fits β q) := by
  simp only [Form.split, then_ok, ensure_ok, pure_ok] at passes
  obtain ⟨⟨within, _⟩, rfl⟩ := passes
  by_cases tight : form.quantity β q a = 0
  case neg =>
    have slack := Fits.put (a := a) (mark := .slack) fits (nomatch ·) fun _ => tight
    exact .inl (Fits.put (a := a.partner) (mark := .tight) slack
      (fun _ => complementary known within tight) (nomatch ·))
  have marked := Fits.put (mark := .tight) fits (fun _ => tight) (nomatch ·)
  obtain ⟨_ | _ | _, player, j⟩ := a
  · exact .inr marked
  · exact .inr marked
  exact .inr <| Fits.put (a := ⟨.regret, player, j⟩) (mark := .tight) marked
    (fun _ => (known.describes.view player).regret_of_loses (known.supports.near _) within
    (Tends.to (known.loses player j within) tight)) (nomatch ·)

private theorem weigh_keeps {terms} (passes : form.weigh node responder terms = .ok move) :
    move.Keeps (form.Fits β q) := by
  have ok := known.describes.view responder
  obtain ⟨weighed, checked, rest⟩ := bind_ok.1 passes
  obtain ⟨top, weighs⟩ := checkWeights_sound (F := F) ok checked
  generalize made : Sequences.least _ _ _ = least at rest
  simp only [then_ok, ensure_ok, List.mem_range] at rest
  obtain ⟨⟨valid, signs⟩, rest⟩ := rest
  have plan := plan known responder.other
  obtain ⟨nonneg, unplayed⟩ := ok.other.least_forces made plan
    (fun i hi played =>
      decide_eq_true (mt (fits ⟨.probability, responder.other, i⟩ hi).1 played)) valid
  have terms j (hj : j < (form.view responder).own.count) :
      0 ≤ entries F weighed.weights j * (form.view responder).regret
        (form.plan β responder.other) j :=
    weighted_nonneg (ok.own.gap_nonneg _ hj) fun negative => (fits ⟨.regret, responder, j⟩ hj).1
      (signs j hj negative)
  have identity := ok.weights_identity weighs (form.plan β responder.other)
  rw [top, Semiring.zero_mul] at identity
  have both {a b : F} (_ : 0 ≤ a) (_ : 0 ≤ b) (_ : a + b = 0) : a ≤ 0 ∧ b ≤ 0 := by
    clear rest identity terms unplayed nonneg signs valid made top checked passes
    grind only
  obtain ⟨products, regrets⟩ := both nonneg (sum_nonneg terms) identity
  split at rest
  next forced =>
    have never := unplayed products 0 ok.other.count_pos forced
    exact absurd (never.symm.trans plan.top) Field.zero_ne_one
  refine Fits.force fits rest ?_
  simp only [List.forall_mem_append, List.forall_mem_map, List.mem_filter, List.mem_range,
    decide_eq_true_eq]
  exact ⟨fun i ⟨hi, forced⟩ => ⟨hi, unplayed products i hi forced⟩, fun j ⟨hj, positive⟩ =>
    ⟨hj, (mul_eq_zero.1 (eq_zero_of_sum terms regrets hj :)).resolve_left
      (Std.ne_of_lt (ofRat_pos.2 positive)).symm⟩⟩

private theorem unreached_keeps {set} (passes : form.unreached node responder set = .ok move) :
    move.Keeps (form.Fits β q) := by
  have ok := known.describes.view responder
  simp only [Form.unreached, checkSet, then_ok, ensure_ok, List.all_eq_true,
    decide_eq_true_eq] at passes
  obtain ⟨⟨_, hg⟩, unreached, forces⟩ := passes
  refine Fits.force fits forces (List.forall_mem_map.2 fun j member => ?_)
  obtain ⟨hj, rfl⟩ := (ok.own.mem_actions hg).1 member
  exact ⟨hj, ok.regret_unreached (plan known _) hj fun term member =>
    (fits _ (ok.member hg term member).1).1 (unreached term member)⟩

private theorem has_best_action {set} :
    form.checkNoBestAction node responder set ≠ .ok () := fun passes => by
  have ok := known.describes.valid responder
  simp only [checkNoBestAction, checkSet, then_ok, ensure_ok] at passes
  obtain ⟨⟨_, hg⟩, slack | slack⟩ := passes
  · obtain ⟨j, member, best⟩ :=
      ok.exists_no_gap ((form.of responder).worth
        ((form.view responder).against (form.plan β responder.other))) hg
    exact (fits _ ((ok.mem_actions hg).1 member).1).2 (slack j member) best
  · obtain ⟨j, member, best⟩ := ok.exists_no_gap (q responder) hg
    exact (fits _ ((ok.mem_actions hg).1 member).1).2 (slack j member) best

private theorem not_refuted_in_zone {first terms} :
    form.checkRefutedInZone node responder first terms ≠ .ok () := by
  intro passes
  have ok := known.describes.view responder
  obtain ⟨weighed, checked, rest⟩ := bind_ok.1 passes
  obtain ⟨zone, rest⟩ := then_ok.1 rest
  obtain ⟨top, weighs⟩ := checkWeights_sound (F := F) ok checked
  obtain ⟨⟨_, inside⟩, signs⟩ := checkZone_sound ok top zone
  generalize made : Sequences.least _ _ _ = least at rest
  simp only [then_ok, ensure_ok, List.mem_range] at rest
  obtain ⟨valid, refutes⟩ := rest
  have bound i (entry : i ∈ first) :=
    ok.other.least_le made (known.supports.near responder.other).limit
    (fun a ha nonzero some => decide_eq_true <| .inr fun slack =>
      (fits ⟨.conditionalRegret, responder.other, a⟩ ha).2 slack (played known ha nonzero some))
    i (Positions.lt inside.sorted entry) (decide_eq_true (.inl entry))
  refine ok.zone_refutes (known.supports.near _) (known.loses responder) weighs inside
    (fun j hj => weighted_nonneg (ok.own.gap_nonneg _ hj) fun negative =>
      (fits ⟨.conditionalRegret, responder, j⟩ hj).1 (decide_eq_true_iff.1 (signs j hj negative)))
    (fun i entry => Std.le_trans (ofRat_nonneg.2 (valid i entry (bound i entry).1))
      (bound i entry).2) fun i entry => ?_
  by_cases zero : least.value i = 0
  case neg =>
    exact .inl (Std.lt_of_lt_of_le
      (ofRat_pos.2 (Std.lt_of_le_of_ne (valid i entry (bound i entry).1) (Ne.symm zero)))
      (bound i entry).2)
  have possible : i ∈ first.filter fun i => least.isFeasible i ∧ least.value i = 0 :=
    List.mem_filter.2 ⟨entry, decide_eq_true ⟨(bound i entry).1, zero⟩⟩
  obtain ⟨j, hj, positive, barred, reached⟩ := refutes.resolve_left (List.ne_nil_of_mem possible)
  exact .inr ⟨j, hj, mul_pos (ofRat_pos.2 positive) (Std.lt_of_le_of_ne (ok.own.gap_nonneg _ hj)
    (Ne.symm ((fits ⟨.conditionalRegret, responder, j⟩ hj).2 barred))),
    by simpa only [List.any_eq_true, decide_eq_true_eq] using reached i possible⟩

omit fits in
theorem keeps : form.rule.Keeps (form.Fits β q) := fun _ _ node _ _ passes fits => by
  obtain ⟨⟨step, _⟩, _, rest⟩ := bind_ok.1 passes
  obtain ⟨move, moved, same⟩ := bind_ok.1 rest
  cases pure_ok.1 same
  match step with
  | .common (.split _ _) => exact split_keeps known fits moved
  | .common (.implied _ _) | .common (.refuted _ _) =>
    obtain ⟨_, weighed, rest⟩ := bind_ok.1 moved
    exact pure_ok.1 (then_ok.1 rest).2 ▸ weigh_keeps known fits weighed
  | .common .covered | .common .deferred => cases moved; trivial
  | .common .noBetterCell | .common (.bounded _) => cases moved
  | .unreached _ _ => exact unreached_keeps known fits moved
  | .noBestAction _ _ => exact absurd (then_ok.1 moved).1 (has_best_action known fits)
  | .refutedInZone _ _ _ => exact absurd (then_ok.1 moved).1 (not_refuted_in_zone known fits)

end Form.Assesses

end Nashcert.Checker.Trees
