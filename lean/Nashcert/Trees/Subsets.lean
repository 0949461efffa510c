import Nashcert.Statement.TreeClaims
import Nashcert.Trees.Sequential

/-!
# The subset of a sequential equilibrium (SPEC.md, section 14, after condition 10)

The statement's plans and regrets are those of the sequence form. Each pair of plans in the subset
belongs to a sequential equilibrium: add the assessment's completely mixed plans, times ε.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

open TreeGame

variable {F : Type} [OrderedField F]

private theorem scaled_div {a b c : F} (positive : 0 < c) : c * a / (c * b) = a / b := by
  have := (Std.ne_of_lt positive).symm
  by_cases b = 0 <;> grind only

/-- The behaviors `blend` tend to the plan x. Where x does not get, they are in proportion to
`mixed`. -/
private structure Blends (S : Sequences) (blend mixed : F → Nat → F) (x τ : Nat → F) : Prop where
  near : S.Approaches blend (S.behavior x τ)
  unplayed : ∀ ε, 0 < ε → ∃ c, 0 < c ∧ ∀ i, x i = 0 → S.plan (blend ε) i = c * S.plan (mixed ε) i

private theorem exists_blend {S : Sequences} (ok : S.Valid) {mixed : F → Nat → F} {x τ : Nat → F}
    (near : S.Approaches mixed τ) (plan : S.IsPlan x) : ∃ blend, Blends S blend mixed x τ := by
  let z ε i := (1 + ε)⁻¹ * x i + ε * (1 + ε)⁻¹ * S.plan (mixed ε) i
  have share {ε : F} (pos : 0 < ε) : 0 < (1 + ε)⁻¹ := inv_pos (by grind only)
  have plans ε pos : S.IsPlan (z ε) :=
    plan.mix (ok.isPlan (near.behavior ε pos)) (Std.le_of_lt (share pos))
    (Std.le_of_lt (mul_pos pos (share pos))) (by
      have : 1 + ε ≠ 0 := by clear share; grind only
      clear share
      grind only)
  have z_pos ε (pos : 0 < ε) i (hi : i < S.count) : 0 < z ε i := by
    have first := mul_nonneg (Std.le_of_lt (share pos)) (plan.nonneg i hi)
    have second := mul_pos (mul_pos pos (share pos)) (ok.plan_pos (near.positive ε pos) i hi)
    exact Std.lt_of_lt_of_le second
      (by simpa only [AddCommMonoid.zero_add] using (OrderedAdd.add_le_left_iff _).1 first)
  have z_tends i (hi : i < S.count) : Tends (z · i) (x i) :=
    have share :=
      (((Tends.const (1 : F)).add .id).to (AddCommMonoid.add_zero _)).inv OrderedRing.zero_lt_one
    ((share.mul (.const _)).add ((Tends.id.mul share).mul (ok.plan_tends near.tends i hi))).to <| by
      simp only [Field.inv_one, Semiring.one_mul, Semiring.zero_mul, AddCommMonoid.add_zero]
  have unplayed ε i (zero : x i = 0) : z ε i = ε * (1 + ε)⁻¹ * S.plan (mixed ε) i := by
    simp only [z, zero, Semiring.mul_zero, AddCommMonoid.zero_add]
  have ratio ε (pos : 0 < ε) i (hi : i < S.count) (positive : 0 < i) :
    S.behavior (z ε) τ i = z ε i / z ε (S.up i) :=
    if_neg (Std.ne_of_lt (z_pos ε pos _ (ok.up_below hi positive))).symm
  refine ⟨fun ε => S.behavior (z ε) τ, ⟨ok.behavior_isBehavior plan near.limit,
    fun ε pos => ok.behavior_isBehavior (plans ε pos) near.limit, fun ε pos i hi positive =>
      ratio ε pos i hi positive ▸ div_pos (z_pos ε pos i hi)
        (z_pos ε pos _ (ok.up_below hi positive)),
    fun i hi positive => Tends.congr ?_ fun ε pos => ratio ε pos i hi positive⟩,
    fun ε pos =>
      ⟨_, mul_pos pos (share pos), (ok.plan_behavior (τ := τ) (plans ε pos)).symm ▸ unplayed ε⟩⟩
  have up := ok.up_below hi positive
  unfold Sequences.behavior
  split
  next zero =>
    refine (near.tends i hi positive).congr fun ε pos => ?_
    rw [unplayed ε _ zero, unplayed ε i (ok.unplayed_zone plan i hi positive zero),
      scaled_div (mul_pos pos (share pos)),
      ok.plan_step hi positive, Field.div_eq_mul_inv, CommSemiring.mul_comm, ← Semiring.mul_assoc,
      Field.inv_mul_cancel (Std.ne_of_lt (ok.plan_pos (near.positive ε pos) _ up)).symm,
        Semiring.one_mul]
  next nonzero =>
    exact (z_tends i hi).div (z_tends _ up)
      (Std.lt_of_le_of_ne (plan.nonneg _ up) (Ne.symm nonzero))

/-- At a set that x gets to, it gives the beliefs. At any other, they stay. -/
private theorem Blends.beliefs {view : View} (ok : view.Valid) {blend mixed : F → Nat → F}
    {x τ : Nat → F}
    (blends : Blends view.other blend mixed x τ) (plan : view.other.IsPlan x)
    (beliefs : view.HasBeliefs fun ε => view.other.plan (mixed ε)) :
    view.HasBeliefs (fun ε => view.other.plan (blend ε)) ∧ ∀ j < view.own.count,
    view.regret x j = 0 →
      view.Loses (fun ε => view.other.plan (mixed ε)) j 0 →
        view.Loses (fun ε => view.other.plan (blend ε)) j 0 := by
  have tends := ok.other.plan_tends blends.near.tends
  rw [ok.other.plan_behavior plan] at tends
  have reached {g} (hg : g < view.own.sets) : 0 < view.mass x g ∨ view.Behind (x · = 0) g :=
    Classical.or_iff_not_imp_left.2 fun not term member => Classical.not_not.1 fun played => not <|
      ok.mass_pos_of plan.nonneg hg member
        (Std.lt_of_le_of_ne (plan.nonneg _ (ok.member hg term member).1) (Ne.symm played))
  refine ⟨fun g hg term member => ?_, fun j hj best optimal => ?_⟩
  · obtain positive | behind := reached hg
    · exact ⟨_, (tends _ (ok.member hg term member).1).div (ok.mass_tends tends hg) positive⟩
    refine (beliefs g hg term member).imp fun _ limit => limit.congr fun ε pos => ?_
    obtain ⟨c, positive, same⟩ := blends.unplayed ε pos
    simp only [View.mass]
    rw [same _ (behind term member), weigh_scale c fun term member => same _ (behind term member),
      scaled_div positive]
  obtain positive | behind := reached (ok.own.setOf_lt hj)
  · exact ((ok.regret_tends tends hj).div (ok.mass_tends tends (ok.own.setOf_lt hj)) positive).to
      (by rw [best, Field.div_eq_mul_inv, Semiring.zero_mul])
  refine Tends.congr optimal fun ε pos => ?_
  obtain ⟨c, positive, same⟩ := blends.unplayed ε pos
  simp only [View.mass]
  rw [ok.regret_local (ok.other.unplayed_zone plan) (Std.le_of_lt positive) same hj behind,
    weigh_scale c fun term member => same _ (behind term member), scaled_div positive]

/-- All that is tight at the plans of β is tight at those of γ. -/
def Form.Holds (form : Form) (β γ : Behavior F) : Prop :=
  ∀ player, ∀ j < (form.of player).count, (form.plan β player j = 0 → form.plan γ player j = 0) ∧
    ((form.view player).regret (form.plan β player.other) j = 0 →
      (form.view player).regret (form.plan γ player.other) j = 0)

namespace Form.Describes

variable {form : Form} {game : TreeGame} (describes : form.Describes game) {player : Player}
  {β γ : Behavior F} {j : Nat}
include describes

private theorem reachFor_eq (β : Behavior F) (player : Player) {node : GameNode}
    (member : node ∈ game.nodes) :
    reachFor β player node = presence player (form.plan β player.other) node := by
  have same : (fun who action => if who = player then 1 else β who action) =
      switch β player fun _ => 1 := by
    funext who action
    unfold switch
    split <;> rfl
  rw [reachFor, same, describes.reach_eq _ player node member]
  simp only [Form.plan, switch_own, switch_other]
  rw [(describes.valid player).plan_unique (x := fun _ => 1) rfl
    (fun _ _ _ => (Semiring.mul_one _).symm) _
    (describes.last_lt player node member), Semiring.one_mul]

/-- Each sequence is that of some node. -/
private theorem forall_nodes {P : Nat → Prop} :
    (∀ node ∈ game.nodes, P (lastAction player node.history)) ↔
    ∀ j < (form.of player).count, P j := by
  refine ⟨fun each j hj => ?_, fun each node member =>
    each _ (describes.last_lt player node member)⟩
  have first history tree : ⟨history, tree⟩ ∈ game.nodesFrom history tree := by
    cases tree <;> exact .head _
  obtain rfl | positive := Nat.eq_zero_or_pos j
  · exact each _ (first [] _)
  have ok := describes.valid player
  obtain ⟨node, there⟩ := List.exists_mem_of_ne_nil _ ((describes.sets_iff player _).1
    (describes.mem_sets.2 ⟨ok.setOf_pos hj positive, ok.setOf_lt hj⟩))
  simpa only [lastAction, if_true] using each _
    (child_nodes there (describes.actions _ ▸ ok.mem_own hj) (first _ _))

private theorem hasNoRegret_iff (behavior : game.IsBehavior β) (hj : j < (form.of player).count)
    (nonzero : 0 < j) :
    game.HasNoRegret β player ((form.of player).setOf j) j ↔
      (form.view player).regret (form.plan β player.other) j = 0 := by
  have ok := describes.valid player
  have weights β' g : game.payoffAt β' (reachFor β player) player g =
      game.payoffAt β' (presence player (form.plan β player.other)) player g :=
    sumOver_congr fun _ there => by rw [describes.reachFor_eq β player (mem_nodesAt.1 there).1]
  have rates := describes.rates (μ := presence player (form.plan β player.other)) behavior
    (fun _ _ _ => Std.le_of_lt OrderedRing.zero_lt_one)
    (ok.optimizes ((form.view player).against (form.plan β player.other)) fun _ =>
        1) fun β' same => by
      simpa only [Sequences.Follows, Semiring.one_mul, Form.plan,
        same] using describes.gain_eq β' player
  simp only [HasNoRegret, weights]
  refine ⟨fun ⟨_, deviates, played, best⟩ => rates.best deviates hj nonzero played best,
    fun none => ?_⟩
  obtain ⟨τ, own, best⟩ := ok.exists_best
    ((form.of player).worth ((form.view player).against (form.plan β player.other)))
  have deviates := describes.deviates behavior own
  refine ⟨_, deviates, by rw [switch_own]; exact (best j hj).2 none, fun _ other => ?_⟩
  rw [rates.eq deviates (by rw [switch_own]; exact fun i hi _ => (best i hi).1)
    (ok.setOf_pos hj nonzero) (ok.setOf_lt hj)]
  exact rates.le other (ok.setOf_pos hj nonzero) (ok.setOf_lt hj)

theorem holds_iff (outer : game.IsBehavior β) (inner : game.IsBehavior γ) :
    game.Holds β γ ↔ form.Holds β γ := by
  simp only [TreeGame.Holds, Form.Holds, imp_and, _root_.forall_and]
  refine and_congr (Iff.trans (forall_congr' fun player => ?_) Player.forall_other)
    (forall_congr' fun player => ?_)
  · refine Iff.trans (forall_congr' fun node => forall_congr' fun member =>
      ?_) describes.forall_nodes
    simp only [describes.reachFor_eq _ _ member, presence, mul_eq_zero, false_or,
      (Std.ne_of_lt (ofRat_pos (F := F) |>.2 (describes.chance_pos node member))).symm]
  have ok := describes.valid player
  simp only [describes.mem_sets, describes.actions]
  refine ⟨fun each j hj => ?_, fun each g ⟨positive, hg⟩ j member => ?_⟩
  · obtain rfl | nonzero := Nat.eq_zero_or_pos j
    · exact fun _ => ok.gap_zero _
    rw [← describes.hasNoRegret_iff outer hj nonzero, ← describes.hasNoRegret_iff inner hj nonzero]
    exact each _ ⟨ok.setOf_pos hj nonzero, ok.setOf_lt hj⟩ j (ok.mem_own hj)
  · obtain ⟨hj, nonzero, rfl, _⟩ := ok.action positive hg member
    rw [describes.hasNoRegret_iff outer hj nonzero, describes.hasNoRegret_iff inner hj nonzero]
    exact each j hj

theorem hasSequentialPlans_iff :
    game.HasSequentialPlans γ ↔ ∃ mixed β, form.Supports mixed β ∧ form.plan β = form.plan γ := by
  refine ⟨fun ⟨β, _, sequential, same⟩ => ?_, fun ⟨_, β, supports, same⟩ => ?_⟩
  · refine (describes.supports sequential).imp fun _ supports => ⟨β, supports, funext <|
      Player.forall_other.1 fun player => funext fun i => ?_⟩
    obtain hi | beyond := Nat.lt_or_ge i (form.of player.other).count
    · refine (describes.forall_nodes
        (P := fun i => form.plan β player.other i = form.plan γ player.other i)).1
        (fun node member => ?_) i hi
      have same := same player node member
      rw [describes.reachFor_eq _ _ member, describes.reachFor_eq _ _ member] at same
      have cancel {a b : F} :=
        mul_le_mul_iff_left (a := a) (b := b) (ofRat_pos.2 (describes.chance_pos node member))
      exact Std.le_antisymm (cancel.1 (Std.le_of_eq same)) (cancel.1 (Std.le_of_eq same.symm))
    · exact (Sequences.plan_beyond beyond).trans (Sequences.plan_beyond beyond).symm
  · obtain ⟨μ, _, sequential⟩ := describes.isSequential supports
    exact ⟨β, μ, sequential, fun _ _ member => by
      rw [describes.reachFor_eq _ _ member, describes.reachFor_eq _ _ member, same]⟩

theorem hasSequentialPlans_of_holds {μ : GameNode → F} (sequential : game.IsSequential β μ)
    (behavior : game.IsBehavior γ) (holds : form.Holds β γ) : game.HasSequentialPlans γ := by
  obtain ⟨mixed, supports⟩ := describes.supports sequential
  have plan player := (describes.valid player).isPlan (describes.isBehavior_iff.1 behavior player)
  obtain ⟨blend, blends⟩ := Classical.skolem.1 fun player =>
    exists_blend (describes.valid player) (supports.near player) (plan player)
  have beliefs player :=
    Blends.beliefs (describes.view player) (blends player.other) (plan player.other)
      (supports.beliefs player)
  refine describes.hasSequentialPlans_iff.2 ⟨fun ε player => blend player ε,
    fun player => (form.of player).behavior (form.plan γ player) (β player),
    ⟨(blends · |>.near), (beliefs · |>.1), fun player j hj nonzero played => ?_⟩,
    funext fun player => (describes.valid player).plan_behavior (plan player)⟩
  have ok := describes.valid player
  have optimal := supports.optimal player j hj nonzero <| by
    unfold Sequences.behavior at played
    split at played
    · exact played
    refine Std.lt_of_le_of_ne (ok.behavior_nonneg (supports.near player).limit hj nonzero)
      fun zero => ?_
    rw [(holds player j hj).1 ((ok.plan_step hj nonzero).trans (zero ▸ Semiring.mul_zero _)),
      Field.div_eq_mul_inv, Semiring.zero_mul] at played
    exact Std.lt_irrefl played
  exact (beliefs player).2 j hj
    ((holds player j hj).2
      ((describes.view player).regret_of_loses (supports.near _) hj optimal)) optimal

end Form.Describes

end Nashcert.Checker.Trees
