import Nashcert.Trees.Payoffs

/-!
# The principle of one deviation

A consistent assessment is a sequential equilibrium just when no action that it plays has a
conditional regret. After this file, nothing looks at the tree.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

open TreeGame

variable {F : Type} [OrderedField F]

private theorem share_payoff {chance x payoff unit : F} :
    chance * x * payoff * unit⁻¹ = chance * (x / unit) * payoff := by grind only

private theorem change_unit {p q unit outer : F} (positive : 0 < unit) :
    p * q * outer⁻¹ = unit / outer * (p * (q / unit)) := by
  have := (Std.ne_of_lt positive).symm
  grind only

/-- Each player's behaviors `mixed` tend to β and give beliefs, under which β plays only actions
without conditional regret. -/
structure Form.Supports (form : Form) (mixed : F → Behavior F) (β : Behavior F) : Prop where
  near : ∀ player, (form.of player).Approaches (mixed · player) (β player)
  beliefs : ∀ player, (form.view player).HasBeliefs fun ε => form.plan (mixed ε) player.other
  optimal : ∀ player, ∀ j < (form.of player).count, 0 < j → 0 < β player j →
    (form.view player).Loses (fun ε => form.plan (mixed ε) player.other) j 0

namespace Form.Describes

variable {form : Form} {game : TreeGame} (describes : form.Describes game) {player : Player}
  {β : Behavior F} {μ : GameNode → F} {mixed : F → Behavior F} {g : Nat}
include describes

theorem bayes_eq (near : (form.of player).Approaches (mixed · player) (β player)) {node : GameNode}
    (there : node ∈ game.nodesAt player g) (ε : F) (pos : 0 < ε) :
    game.bayes (mixed ε) player g node = ofRat (chanceOf node.history) *
      (form.plan (mixed ε) player.other (lastAction player.other node.history) /
        (form.view player).mass (form.plan (mixed ε) player.other) g) := by
  obtain ⟨positive, hg, _⟩ := describes.move node there
  have ok := describes.valid player
  have own := (Std.ne_of_lt (ok.plan_pos (near.positive ε pos) _ (ok.parent_lt positive hg))).symm
  have reaches node (there : node ∈ game.nodesAt player g) :=
    (describes.move node there).2.2 ▸ describes.reach_eq (mixed ε) player node
      (mem_nodesAt.1 there).1
  have mass : (form.view player).mass (form.plan (mixed ε) player.other) g =
      sumOver (game.nodesAt player g) (presence player (form.plan (mixed ε) player.other)) := by
    rw [View.mass, describes.members positive hg]
    exact sumOver_map
  rw [bayes, sumOver_scale _ reaches, reaches node there, ← mass, presence]
  clear reaches mass
  simp only [Form.plan]
  grind only

theorem payoff_tends (tends : ∀ player, ∀ a < (form.of player).count, 0 < a →
    Tends (fun ε => mixed ε player a) (β player a)) (player : Player) (tree : GameTree)
    (history : List Move) (within : game.nodesFrom history tree ⊆ game.nodes) :
    Tends (fun ε => game.payoff (mixed ε) player tree) (game.payoff β player tree) := by
  induction tree generalizing history with
  | leaf => exact .const _
  | branch mover child ih =>
    refine .sumOver fun move legal => .mul ?_
      (ih move _ fun _ member => within (.tail _ (List.mem_flatMap.2 ⟨move, legal, member⟩)))
    obtain _ | ⟨who, set⟩ := mover <;> obtain ⟨a, listed, rfl⟩ := List.mem_map.1 legal
    · exact .const _
    obtain ⟨positive, below, _⟩ := describes.move _ (mem_nodesAt.2 ⟨within (.head _), rfl⟩)
    obtain ⟨ha, nonzero, _⟩ :=
      (describes.valid who).action positive below (describes.actions _ ▸ listed)
    exact tends who a ha nonzero

theorem approaches (behavior : game.IsBehavior β) (converges : game.Converges mixed β μ)
    (player : Player) : (form.of player).Approaches (mixed · player) (β player) where
  limit := describes.isBehavior_iff.1 behavior player
  behavior ε pos := describes.isBehavior_iff.1 (converges.behavior ε pos) player
  positive ε pos i hi nonzero :=
    converges.positive ε pos player i (describes.mem_allActions.2 ⟨hi, nonzero⟩)
  tends i hi nonzero := converges.actions player i (describes.mem_allActions.2 ⟨hi, nonzero⟩)

theorem hasBeliefs (behavior : game.IsBehavior β) (converges : game.Converges mixed β μ)
    (player : Player) :
    (form.view player).HasBeliefs fun ε => form.plan (mixed ε) player.other := by
  intro g hg
  obtain rfl | positive := Nat.eq_zero_or_pos g
  · simp only [View.Behind, describes.top, List.forall_mem_singleton,
      (describes.view player).mass_top,
      (describes.valid _).plan_zero]
    exact ⟨_, .const _⟩
  rw [View.Behind, describes.members positive hg, List.forall_mem_map]
  refine fun node there => ⟨_, ((Tends.const (ofRat (chanceOf node.history))⁻¹).mul
    (converges.beliefs player g node there)).congr fun ε pos => ?_⟩
  rw [describes.bayes_eq (describes.approaches behavior converges player) there ε pos,
    ← Semiring.mul_assoc, Field.inv_mul_cancel (Std.ne_of_lt (ofRat_pos.2
      (describes.chance_pos node (mem_nodesAt.1 there).1))).symm, Semiring.one_mul]
  rfl

/-- Under the beliefs, what each action pays obeys the limit of the equations. -/
theorem gain_follows (behavior : game.IsBehavior β) (converges : game.Converges mixed β μ)
    {base scale : Nat → F}
    (limit : (form.view player).IsLimit (fun ε => form.plan (mixed ε) player.other) base scale)
    {β' : Behavior F} (same : β' player.other = β player.other) :
    (form.of player).Follows base scale (β' player) (form.gain game β' player μ) := by
  have ok := describes.view player
  have near := describes.approaches behavior converges
  let deviation ε := switch (mixed ε) player (β' player)
  let x ε := form.plan (mixed ε) player.other
  let gain ε := form.gain game (deviation ε) player (presence player (x ε))
  let unit ε g := (form.view player).mass (x ε) g
  have payoffs := describes.payoff_tends (mixed := deviation) (β := β') (fun who a ha positive => by
    obtain rfl | rfl := player.eq_or_other who
    · simpa only [deviation, switch_own] using Tends.const _
    · simpa only [deviation, switch_other, same] using (near _).tends a ha positive) player
  have gains j (hj : j < (form.of player).count) :
      Tends (fun ε => gain ε j / unit ε ((form.of player).setOf j))
        (form.gain game β' player μ j) := by
    obtain rfl | positive := Nat.eq_zero_or_pos j
    · rw [describes.gain_zero]
      refine (payoffs game.root [] fun _ => id).congr fun ε _ => ?_
      simp only [gain, describes.gain_zero, unit, (describes.valid player).setOf_zero,
        ok.mass_top, x,
        (describes.valid _).plan_zero]
      grind only
    simp only [gain, Form.gain, if_neg (Nat.ne_of_gt positive), AddCommMonoid.zero_add]
    refine (Tends.sumOver fun node there => (converges.beliefs _ _ node there).mul
      (payoffs _ (.player player j :: node.history) (child_nodes there
        (describes.actions _ ▸ ok.own.mem_own hj)))).congr fun ε pos => ?_
    rw [Field.div_eq_mul_inv, sumOver_mul]
    refine sumOver_congr fun node there => ?_
    rw [describes.bayes_eq (near player) there ε pos, presence]
    exact share_payoff
  refine fun j hj => (gains j hj).unique (((limit.bases j hj).add (.sumOver fun g set =>
    have ⟨positive, hg, _⟩ := (ok.own.mem_follows hj).1 set
    (limit.scales g positive hg).mul (.sumOver fun a member =>
      (Tends.const (β' player a)).mul (gains a (ok.own.child hj set member).1)))).congr
        fun ε pos => ?_)
  have equation := describes.gain_eq (deviation ε) player j hj
  simp only [deviation, Form.plan, switch_other, switch_own] at equation
  rw [show gain ε j = _ from equation, Field.div_eq_mul_inv, Semiring.right_distrib, sumOver_mul,
    ← Field.div_eq_mul_inv]
  refine congrArg _ (sumOver_congr fun g set => ?_)
  obtain ⟨_, hg, parent⟩ := (ok.own.mem_follows hj).1 set
  rw [Sequences.average, sumOver_mul, mul_sumOver, parent]
  refine sumOver_congr fun a member => ?_
  rw [(ok.own.child hj set member).2.2.1]
  exact change_unit (ok.mixed_mass_pos (near _) ε pos g hg)

theorem rational_iff (behavior : game.IsBehavior β) (converges : game.Converges mixed β μ)
    (player : Player) :
    (∀ set ∈ game.sets player, ∀ β', game.Deviates player β β' →
      game.payoffAt β' μ player set ≤ game.payoffAt β μ player set) ↔
    ∀ j < (form.of player).count, 0 < j → 0 < β player j →
      (form.view player).Loses (fun ε => form.plan (mixed ε) player.other) j 0 := by
  have ok := describes.valid player
  have near := describes.approaches behavior converges
  obtain ⟨base, scale, limit⟩ := (describes.view player).exists_limit (near _)
    (describes.hasBeliefs behavior converges player)
  have loses {j} := (describes.view player).loses_gap (j := j) (near _) limit
  have rates := describes.rates behavior limit.nonneg (ok.optimizes base scale)
    fun _ => describes.gain_follows behavior converges limit
  have stays : game.Deviates player β β := ⟨behavior, rfl⟩
  refine ⟨fun rational j hj nonzero played => Tends.to (loses hj) <|
    rates.best stays hj nonzero played <|
    rational _ (describes.mem_sets.2 ⟨ok.setOf_pos hj nonzero, ok.setOf_lt hj⟩),
      fun optimal g set β' deviates => ?_⟩
  obtain ⟨positive, hg⟩ := describes.mem_sets.1 set
  rw [rates.eq stays (fun j hj nonzero played =>
    Tends.unique (loses hj) (optimal j hj nonzero played)) positive hg]
  exact rates.le deviates positive hg

theorem supports (sequential : game.IsSequential β μ) : ∃ mixed, form.Supports mixed β :=
  have ⟨behavior, ⟨mixed, converges⟩, rational⟩ := sequential
  ⟨mixed, describes.approaches behavior converges, describes.hasBeliefs behavior converges,
    fun player => (describes.rational_iff behavior converges player).1 (rational player)⟩

theorem isSequential (supports : form.Supports mixed β) :
    ∃ μ, game.Converges mixed β μ ∧ game.IsSequential β μ := by
  have behavior := describes.isBehavior_iff.2 fun player => (supports.near player).limit
  let μ (node : GameNode) : F := match node.tree.mover with
    | some (.player player set) => limitOf fun ε => game.bayes (mixed ε) player set node
    | _ => 0
  have converges : game.Converges mixed β μ := by
    refine ⟨fun ε pos => describes.isBehavior_iff.2 fun player =>
      (supports.near player).behavior ε pos,
      fun ε pos player a listed => ?_, fun player a listed => ?_, fun player set node there => ?_⟩
    · exact (describes.mem_allActions.1 listed).elim ((supports.near player).positive ε pos a)
    · exact (describes.mem_allActions.1 listed).elim ((supports.near player).tends a)
    obtain ⟨positive, hg, _⟩ := describes.move node there
    obtain ⟨_, tends⟩ := supports.beliefs player set hg (memberTerm player node)
      (describes.members positive hg ▸ List.mem_map_of_mem there)
    simp only [μ, (mem_nodesAt.1 there).2]
    exact tends_limitOf ⟨_, ((Tends.const _).mul tends).congr
      (describes.bayes_eq (supports.near player) there)⟩
  exact ⟨μ, converges, behavior, ⟨mixed, converges⟩,
    fun player => (describes.rational_iff behavior converges player).2 (supports.optimal player)⟩

theorem responds (supports : form.Supports mixed β) (player : Player) :
    (form.view player).Responds (form.plan β player) (form.plan β player.other) :=
  (describes.view player).responds_of_best (supports.near player).limit fun j hj nonzero played =>
    (describes.view player).regret_of_loses (supports.near _) hj
      (supports.optimal player j hj nonzero played)

/-- The conditional regrets exist. -/
theorem conditional (supports : form.Supports mixed β) (player : Player) : ∃ q : Nat → F,
    ∀ j < (form.of player).count,
      (form.view player).Loses (fun ε => form.plan (mixed ε) player.other) j
        ((form.of player).gap q j) :=
  have ⟨_, _, limit⟩ :=
    (describes.view player).exists_limit (supports.near _) (supports.beliefs player)
  ⟨_, fun _ => (describes.view player).loses_gap (supports.near _) limit⟩

end Form.Describes

end Nashcert.Checker.Trees
