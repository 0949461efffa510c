import Nashcert.Checker.Trees.Assessment
import Nashcert.Soundness.Trees.Form
import Nashcert.Trees.Sequential
import Nashcert.Trees.Trembles

/-!
# A behavior that passes is a Nash equilibrium, and an assessment a sequential one
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

variable {F : Type} [OrderedField F] {S : Sequences} {view : View} {form : Form} {game : TreeGame}
  {player : Player} {i j : Nat} {outcome : Outcome}

theorem ofRat_total {α : Type} {items : List α} {f : α → Rat} :
    (ofRat (total items f) : F) = ∑ i ∈ items, ofRat (f i) := by rw [total_eq, ofRat_sumOver]

variable (F) in
/-- A table's entries, in the field. -/
noncomputable abbrev entries (table : Array Rat) (i : Nat) : F := ofRat (table.getD i 0)

namespace Sequences.Valid

variable (ok : S.Valid)
include ok

theorem induction_optimizes {own : Nat → Rat} {counts : Nat → Bool} {base scale : Nat → F}
    (bases : ∀ i < S.count, ofRat (own i) = base i)
    (scales : ∀ g, 0 < g → g < S.sets → scale g = if counts g then 1 else 0) :
    S.Optimizes base scale (entries F (S.induction own counts)) := fun i hi => by
  rw [entries, Sequences.induction, ok.backward_eq (fun _ _ _ _ same => ?_) hi, ofRat_add,
    bases i hi, ofRat_total]
  · refine congrArg _ (sumOver_congr fun g set => ?_)
    obtain ⟨positive, hg, _⟩ := (ok.mem_follows hi).1 set
    rw [scales g positive hg]
    split
    · rw [ofRat_maximum, Semiring.one_mul]
    · rw [ofRat_zero, Semiring.zero_mul]
  · rw [total_eq, total_eq]
    exact congrArg _ (sumOver_congr fun g set => by rw [maximum_congr (same g set)])

theorem optimal_iff {worth : Array Rat} (hi : i < S.count) :
    (S.optimal worth).getD i false ↔ S.gap (entries F worth) i = 0 := by
  rw [optimal, getD_ofFn hi, getD_ofFn (ok.setOf_lt hi), decide_eq_true_eq, gap, ← ofRat_maximum,
    AddCommGroup.sub_eq_zero_iff, ofRat_inj, eq_comm]

theorem planOf_eq {listed : Array Rat} :
    ∀ i < S.count, S.plan (fun a => ofRat listed[a - 1]!) i = entries F (S.planOf listed) i :=
  ok.plan_unique
      (by rw [entries, planOf, ok.forward_eq ok.count_pos]; exact ofRat_one) fun i hi positive => by
    rw [entries, planOf, ok.forward_eq hi, if_neg (by omega), ofRat_mul]

end Sequences.Valid

private theorem checkBehavior_sound {listed : Array Rat}
    (passes : S.checkBehavior listed = .ok ()) :
    listed.size + 1 = S.count ∧ S.IsBehavior fun a => (ofRat listed[a - 1]! : F) := by
  simp only [Sequences.checkBehavior, then_ok, ensure_ok, List.all_eq_true, Bool.and_eq_true,
    decide_eq_true_eq] at passes
  refine ⟨passes.1, fun g positive hg => ?_⟩
  obtain ⟨nonneg, one⟩ := passes.2.1 g (List.mem_range'_1.2 (by omega))
  exact ⟨fun a member => ofRat_nonneg.2 (nonneg a member), by rw [← ofRat_total, one, ofRat_one]⟩

private theorem worths_eq (ok : view.Valid) {plan : Array Rat} {x : Nat → F}
    (same : ∀ i < view.other.count, x i = entries F plan i) :
    ∀ j < view.own.count, entries F (view.worths plan) j = view.own.worth (view.against x) j :=
  ok.own.optimizes_unique (ok.own.induction_optimizes (fun _ hj => ofRat_total.trans <|
    sumOver_congr fun term member => by rw [ofRat_mul, same _ (ok.leaf_lt hj term member)])
    fun _ _ _ => (if_pos rfl).symm) (ok.own.optimizes _ fun _ => 1)

/-- The outcome is that of β. -/
structure Outcome.IsOf (outcome : Outcome) (form : Form) (β : Behavior F) : Prop where
  unplayed : ∀ player, ∀ j < (form.of player).count, outcome.isUnplayed player j ↔
    form.plan β player j = 0
  best : ∀ player, ∀ j < (form.of player).count,
    outcome.isBest player j ↔ (form.view player).regret (form.plan β player.other) j = 0
  payoffs : ∀ player, ofRat (outcome.payoffs.of player) = (form.view player).value
    (form.plan β player.other)

private theorem outcome_isOf (describes : form.Describes game) (listed : Probabilities) :
    (form.outcome listed).IsOf form (listed.behavior F) := by
  have plans player := (describes.valid player).planOf_eq (F := F) (listed := listed.of player)
  have worths player := worths_eq (describes.view player) (plans player.other)
  constructor <;> simp only [Outcome.isUnplayed, Outcome.isBest, Form.outcome, forBoth_of]
  · intro player j hj
    rw [decide_eq_true_eq, ← ofRat_eq_zero (F := F)]
    exact iff_of_eq (congrArg (· = 0) (plans player j hj).symm)
  · exact fun player j hj => ((describes.valid player).optimal_iff hj).trans
      (iff_of_eq (congrArg (· = 0) ((describes.valid player).gap_congr hj (worths player))))
  · exact fun player => worths player 0 (describes.valid player).count_pos

variable (F) in
/-- All that is known of a behavior that passes. -/
structure Outcome.Verified (outcome : Outcome) (form : Form) (game : TreeGame)
    (listed : Probabilities) : Prop
    extends outcome.IsOf form (listed.behavior F) where
  size : ∀ player, (listed.of player).size + 1 = (form.of player).count
  nash : game.IsNash (listed.behavior F)
  pays : ∀ player, ofRat (outcome.payoffs.of player) =
    game.payoff (listed.behavior F) player game.root

theorem Outcome.Verified.fit {listed : Probabilities}
    (verified : outcome.Verified F form game listed) (describes : form.Describes game)
    {nodes : List TreeNode} (isListed : game.IsListedBy nodes) : listed.Fit game := fun player => by
  have size := verified.size player
  have members a := describes.mem_allActions (player := player) (a := a)
  rw [isListed.numbered] at members
  simp only [List.mem_range'_1] at members
  have := members (listed.of player).size
  have := members (game.allActions player).length
  omega

theorem checkNash_sound (describes : form.Describes game) {listed : Probabilities}
    (passes : form.checkNash listed = .ok outcome) : outcome.Verified F form game listed := by
  simp only [Form.checkNash, then_ok, checkBoth_ok, ensure_ok, pure_ok, List.all_eq_true,
    List.mem_range,
    Bool.or_eq_true] at passes
  obtain ⟨checked, best, rfl⟩ := passes
  have own player := checkBehavior_sound (F := F) (checked player)
  have found := outcome_isOf (F := F) describes listed
  have responds player : (form.view player).Responds (form.plan (listed.behavior F) player)
      (form.plan (listed.behavior F) player.other) :=
    fun j hj => (best player j hj).imp (found.unplayed player j hj).1 (found.best player j hj).1
  refine ⟨found, (own · |>.1),
    (describes.isNash_iff (describes.isBehavior_iff.2 (own · |>.2))).2 responds,
    fun player => ?_⟩
  rw [found.payoffs, describes.payoff_eq]
  exact (((describes.view player).responds_iff ((describes.valid player).isPlan (own player).2)).1
    (responds player)).symm

private theorem hasOrders (ok : view.Valid) (terms : Array Tremble) :
    view.HasOrders (terms.getD · default |>.order) (view.order terms) := by
  have lowest {g} (hg : g < view.own.sets) := List.min?_eq_some_iff.1 <|
    show ((view.members g).map fun member => (terms.getD member.sequence default).order).min? =
        some (view.order terms g) by
      rw [View.order]
      cases shape : view.members g
      · exact absurd shape (ok.nonempty hg)
      · rfl
  exact ⟨fun _ hg _ member => (lowest hg).2 _ (List.mem_map.2 ⟨_, member, rfl⟩),
    fun _ hg => List.mem_map.1 (lowest hg).1⟩

private theorem checkRational_sound (ok : view.Valid) {own other : Array Tremble} {τ : Nat → F}
    (trembles : view.other.TremblesTo (other[· - 1]!.order) (fun a => ofRat other[a - 1]!.factor) τ)
    (size : own.size + 1 = view.own.count) (passes : view.checkRational own other = .ok ()) :
    let x (ε : F) := view.other.plan (view.other.normalized fun a => other[a - 1]!.weight ε)
    view.HasBeliefs x ∧ ∀ j < view.own.count, 0 < j → own[j - 1]!.order = 0 → view.Loses x j 0 := by
  have terms :=
    ok.other.hasTerms trembles (order := fun i => ((view.other.terms other).getD i default).order)
    (factor := fun i => ofRat ((view.other.terms other).getD i default).factor)
    (by rw [Sequences.terms, ok.other.forward_eq ok.other.count_pos]; exact ⟨rfl, ofRat_one⟩)
    fun i hi positive => by
      rw [Sequences.terms, ok.other.forward_eq hi, if_neg (by omega)]
      exact ⟨rfl, ofRat_mul _ _⟩
  have orders := hasOrders ok (view.other.terms other)
  refine ⟨ok.beliefs_of_terms terms orders, fun j hj positive played => ?_⟩
  have best := (decide_eq_true_iff.1 <| List.all_eq_true.1 (ensure_ok.1 (then_ok.1 passes).2) j
    (List.mem_range'_1.2 (by omega))).resolve_left (by omega)
  refine ok.loses_of_terms terms orders
    (ok.own.induction_optimizes (fun i hi => ?_) fun g positive hg => ?_) hj
    ((ok.own.optimal_iff hj).1 best)
  · simp only [getD_ofFn (ok.own.setOf_lt hi), coefficient, ofRat_total, ofRat_mul,
      apply_ite ofRat, ofRat_zero]
    rfl
  · simp only [getD_ofFn hg, getD_ofFn (ok.own.setOf_lt (ok.own.parent_lt positive hg)),
      decide_eq_true_eq]

theorem checkSequential_sound (describes : form.Describes game) {nodes : List TreeNode}
    (isListed : game.IsListedBy nodes) {trembles : Trembles}
    (passes : form.checkSequential trembles = .ok outcome) :
    outcome.Verified F form game trembles.limit ∧ trembles.AreSequential F game := by
  obtain ⟨positive, rest⟩ := then_ok.1 passes
  obtain ⟨_, nash, rest⟩ := bind_ok.1 rest
  simp only [then_ok, checkBoth_ok, ensure_ok, pure_ok] at positive rest
  obtain ⟨rational, rfl⟩ := rest
  have verified := checkNash_sound (F := F) describes nash
  have limit player : trembles.limit.of player = (trembles.of player).map Tremble.limit := by
    cases player <;> rfl
  have size player : (trembles.of player).size + 1 = (form.of player).count := by
    rw [← verified.size, limit, Array.size_map]
  have near player : (form.of player).TremblesTo ((trembles.of player)[· - 1]!.order)
      (fun a => ofRat (trembles.of player)[a - 1]!.factor) (trembles.limit.behavior F player) := by
    have within {a} (_ : a < (form.of player).count) (_ : 0 < a) :
        a - 1 < (trembles.of player).size := by
      have := size player
      omega
    refine ⟨fun a ha nonzero => ?_, fun a ha nonzero => ?_,
      describes.isBehavior_iff.1 verified.nash.behavior player⟩
    · rw [getElem!_pos (trembles.of player) _ (within ha nonzero), ofRat_pos]
      exact decide_eq_true_iff.1 (Array.all_eq_true.1 (positive player) _ _)
    · rw [Probabilities.behavior, limit, getElem!_pos ((trembles.of player).map Tremble.limit) _
        (by rw [Array.size_map]; exact within ha nonzero),
        getElem!_pos (trembles.of player) _ (within ha nonzero), Array.getElem_map, Tremble.limit,
          apply_ite ofRat, ofRat_zero]
  have sound player := checkRational_sound (describes.view player) (near player.other) (size player)
    (rational player)
  obtain ⟨μ, both⟩ := describes.isSequential (β := trembles.limit.behavior F)
    (mixed := fun ε player => (form.of player).normalized fun a =>
      (trembles.of player)[a - 1]!.weight ε)
    ⟨fun player => (describes.valid player).approaches (near player), (sound · |>.1),
      fun player j hj nonzero played => (sound player).2 j hj nonzero <|
          Decidable.not_not.1 fun higher =>
        Std.lt_irrefl (((near player).limit j hj nonzero).trans (if_neg higher) ▸ played)⟩
  refine ⟨verified, verified.fit describes isListed, _, μ,
    fun ε player set listed action member => ?_, both⟩
  rw [describes.actions] at member ⊢
  rw [Sequences.normalized,
    (((describes.valid player).mem_actions (describes.mem_sets.1 listed).2).1 member).2]

end Nashcert.Checker.Trees
