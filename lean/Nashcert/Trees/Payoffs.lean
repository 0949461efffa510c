import Nashcert.Trees.Nodes

/-!
# Payoffs on the tree, in the sequence form

What an action pays, summed over the nodes of its set, obeys the equations of backward induction.
So a Nash equilibrium is a pair of plans that play only sequences without regret.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

open TreeGame

variable {F : Type} [OrderedField F]

/-- The child under a move. -/
def childOf (tree : GameTree) (move : Move) : GameTree :=
  match tree with
  | .leaf _ => tree
  | .branch _ child => child move

theorem child_nodes {game : TreeGame} {node : GameNode} {player : Player} {set a : Nat}
    (there : node ∈ game.nodesAt player set) (listed : a ∈ game.actions player set) :
    game.nodesFrom (.player player a :: node.history) (childOf node.tree (.player player a)) ⊆
      game.nodes := by
  obtain ⟨member, moves⟩ := mem_nodesAt.1 there
  obtain ⟨history, _ | _⟩ := node <;> cases moves
  exact fun _ below => nodesFrom_subset _ _ member
    (.tail _ (List.mem_flatMap.2 ⟨_, List.mem_map_of_mem listed, below⟩))

/-- The plan of a player's behavior. -/
abbrev Form.plan (form : Form) (β : Behavior F) (player : Player) : Nat → F :=
  (form.of player).plan (β player)

/-- The probability that chance and the other player's plan x lead to a node. -/
noncomputable def presence (player : Player) (x : Nat → F) (node : GameNode) : F :=
  ofRat (chanceOf node.history) * x (lastAction player.other node.history)

/-- What the last action of the sequence j pays, if the nodes of its set have these weights. -/
noncomputable def Form.gain (form : Form) (game : TreeGame) (β : Behavior F) (player : Player)
    (weight : GameNode → F) (j : Nat) : F :=
  (if j = 0 then game.payoff β player game.root else 0) +
    ∑ node ∈ game.nodesAt player ((form.of player).setOf j),
      weight node * game.payoff β player (childOf node.tree (.player player j))

/-- The behavior in which one player has changed to τ. -/
def switch (β : Behavior F) (player : Player) (τ : Nat → F) : Behavior F :=
  fun who => if who = player then τ else β who

omit [OrderedField F] in
theorem switch_own {β : Behavior F} {player : Player} {τ : Nat → F} :
    switch β player τ player = τ :=
  if_pos rfl

omit [OrderedField F] in
theorem switch_other {β : Behavior F} {player : Player} {τ : Nat → F} :
    switch β player τ player.other = β player.other := if_neg player.other_differs

theorem payoff_at {game : TreeGame} {β : Behavior F} {player who : Player} {set : Nat}
    {tree : GameTree}
    (moves : tree.mover = some (.player who set)) : game.payoff β player tree =
      ∑ a ∈ game.actions who set,
        β who a * game.payoff β player (childOf tree (.player who a)) := by
  cases tree <;> cases moves
  exact sumOver_map

/-- Under the weights μ, the best play from a set on pays the highest w of its actions. -/
structure Form.Rates (form : Form) (game : TreeGame) (player : Player) (β : Behavior F)
    (μ : GameNode → F)
    (w : Nat → F) : Prop where
  le : ∀ {β' g}, game.Deviates player β β' → 0 < g → g < (form.of player).sets →
    game.payoffAt β' μ player g ≤ highest ((form.of player).actions g) w
  eq : ∀ {β' g}, game.Deviates player β β' → (form.of player).PlaysBest (β' player) w → 0 < g →
    g < (form.of player).sets → game.payoffAt β' μ player g = highest ((form.of player).actions g) w
  best : ∀ {β' j}, game.Deviates player β β' → j < (form.of player).count → 0 < j →
    0 < β' player j →
    (∀ other, game.Deviates player β other →
      game.payoffAt other μ player ((form.of player).setOf j) ≤
      game.payoffAt β' μ player ((form.of player).setOf j)) → (form.of player).gap w j = 0

namespace Form.Describes

variable {form : Form} {game : TreeGame} (describes : form.Describes game) {player : Player}
  {β : Behavior F} {g j : Nat}
include describes

theorem isBehavior_iff : game.IsBehavior β ↔ ∀ player, (form.of player).IsBehavior (β player) := by
  simp only [TreeGame.IsBehavior, Sequences.IsBehavior, describes.mem_sets,
    describes.actions, and_imp]

theorem deviates (behavior : game.IsBehavior β) {τ : Nat → F}
    (own : (form.of player).IsBehavior τ) :
    game.Deviates player β (switch β player τ) := by
  refine ⟨describes.isBehavior_iff.2 fun who => ?_, switch_other⟩
  unfold switch
  split
  · subst who; exact own
  · exact describes.isBehavior_iff.1 behavior who

theorem reach_eq (β : Behavior F) (player : Player) : ∀ node ∈ game.nodes, reach β node.history =
    form.plan β player (lastAction player node.history) *
      presence player (form.plan β player.other) node := by
  refine describes.induction (P := fun h => reach β h = form.plan β player (lastAction player h) *
    (ofRat (chanceOf h) * form.plan β player.other (lastAction player.other h))) ?_
    (fun _ _ _ _ before => ?_) fun who a ha positive node _ last before => ?_
  · simp only [reach, lastAction, chanceOf, (describes.valid _).plan_zero, ofRat_one,
      Semiring.mul_one]
  · simp only [reach, lastAction, chanceOf, Move.probability, ofRat_mul, before]
    grind only
  have step := (describes.valid who).plan_step (τ := β who) ha positive
  obtain rfl | rfl := player.eq_or_other who
  · simp only [reach, lastAction, chanceOf, Move.probability, before, if_true,
      if_neg who.other_differs.symm, last, Form.plan, step]
    grind only
  · simp only [reach, lastAction, chanceOf, Move.probability, before, if_true,
      if_neg player.other_differs, last, Form.plan, step]
    grind only

theorem nodesAt_top : game.nodesAt player 0 = [] :=
  List.eq_nil_iff_forall_not_mem.2 fun node there => Nat.lt_irrefl 0 (describes.move node there).1

theorem gain_zero {weight : GameNode → F} :
    form.gain game β player weight 0 = game.payoff β player game.root := by
  rw [gain, (describes.valid player).setOf_zero, describes.nodesAt_top]
  exact AddCommMonoid.add_zero _

theorem average_gain {weight : GameNode → F} (positive : 0 < g) (hg : g < (form.of player).sets) :
    (form.of player).average (β player) (form.gain game β player weight) g =
      ∑ node ∈ game.nodesAt player g, weight node * game.payoff β player node.tree := by
  symm
  rw [sumOver_congr fun node there => by
    rw [payoff_at (mem_nodesAt.1 there).2, mul_sumOver, describes.actions], sumOver_comm]
  refine sumOver_congr fun a member => ?_
  obtain ⟨_, nonzero, set, _⟩ := (describes.valid player).action positive hg member
  rw [gain, if_neg (by omega), AddCommMonoid.zero_add, set]
  exact sumOver_scale _ fun _ _ => by grind only

theorem rates (behavior : game.IsBehavior β) {μ : GameNode → F} {base scale w : Nat → F}
    (nonneg : ∀ g, 0 < g → g < (form.of player).sets → 0 ≤ scale g)
    (optimizes : (form.of player).Optimizes base scale w)
    (follows : ∀ β' : Behavior F, β' player.other = β player.other →
      (form.of player).Follows base scale (β' player) (form.gain game β' player μ)) :
    form.Rates game player β μ w := by
  have ok := describes.valid player
  have own {β'} (deviates : game.Deviates player β β') :=
    describes.isBehavior_iff.1 deviates.1 player
  have at_most {β'} (deviates : game.Deviates player β β') :=
    ok.follows_le nonneg (own deviates) (follows _ deviates.2) optimizes
  have at_best {β' g} (deviates : game.Deviates player β β')
      (best : (form.of player).PlaysBest (β' player) w) (positive : 0 < g) hg :
      game.payoffAt β' μ player g = highest ((form.of player).actions g) w :=
    (describes.average_gain positive hg).symm.trans <|
      ok.average_best (own deviates) best positive hg
      fun a member => ok.follows_eq_optimum (own deviates) best (follows _ deviates.2) optimizes a
        (ok.action positive hg member).1
  refine ⟨fun deviates positive hg => ?_, at_best,
    fun {β' j} deviates hj nonzero played rational => ?_⟩
  · rw [payoffAt, ← describes.average_gain positive hg]
    exact (own deviates).average_le positive hg fun a member _ =>
      Std.le_trans (at_most deviates a (ok.action positive hg member).1) (le_highest member)
  obtain ⟨τ, other, best⟩ := ok.exists_best w
  have positive := ok.setOf_pos hj nonzero
  have hg := ok.setOf_lt hj
  have better := rational _ (describes.deviates behavior other)
  rw [at_best (describes.deviates behavior other)
    (by rw [switch_own]; exact fun i hi _ => (best i hi).1)
    positive hg, payoffAt, ← describes.average_gain positive hg] at better
  exact (own deviates).best_of_average positive hg
    (fun a member => at_most deviates a (ok.action positive hg member).1) better
      (ok.mem_own hj) played

/-- What a node adds to the payoff of the sequence j, beyond its children. -/
private theorem surplus_eq (hj : j < (form.of player).count) {node : GameNode}
    (member : node ∈ game.nodes) :
    let x := form.plan β player.other
    let worth node := presence player x node * game.payoff β player node.tree
    game.surplus (fun node => if lastAction player node.history = j then worth node else 0) node =
      (if lastAction player node.history = j then weigh (leafTerm player node).toList x else 0) +
      ∑ g ∈ (form.of player).follows j,
        (if node.tree.mover = some (.player player g) then worth node else 0) -
      if node.tree.mover = some (.player player ((form.of player).setOf j)) then
        presence player x node * game.payoff β player
          (childOf node.tree (.player player j)) else 0 := by
  intro x worth
  have ok := describes.valid player
  have no_sum {α : Type} (items : List α) : ∑ _i ∈ items, (0 : F) = 0 :=
    sumOver_eq_zero fun _ _ => rfl
  obtain ⟨history, payoffs | ⟨mover, child⟩⟩ := node
  · simp only [surplus, GameTree.mover, reduceCtorEq, if_false, no_sum, leafTerm,
      Option.toList, weigh,
      sumOver_singleton, worth, presence, payoff, ofRat_mul]
    grind only
  simp only [surplus, GameTree.mover, Option.some.injEq, leafTerm, Option.toList,
    weigh, sumOver_nil,
    ite_self, AddCommMonoid.zero_add]
  by_cases own : ∃ set, mover = .player player set
  · obtain ⟨set, rfl⟩ := own
    obtain ⟨positive, below, last⟩ := describes.move _ (mem_nodesAt.2 ⟨member, rfl⟩)
    simp only at last
    simp only [Mover.player.injEq, true_and, moves, sumOver_map, describes.actions,
      lastAction, if_true,
      sumOver_pick (ok.follows_nodup hj), sumOver_pick (ok.actions_nodup below), ok.mem_follows hj,
      ok.mem_actions below, last, positive, below, hj, eq_comm (a := set), worth,
        presence, chanceOf,
      if_neg player.other_differs.symm, childOf]
  have others set : ¬ mover = .player player set := fun same => own ⟨set, same⟩
  have passes : ∀ move ∈ game.moves mover, lastAction player (move :: history) =
    lastAction player history ∧
      presence player x ⟨move :: history, child move⟩ =
        presence player x ⟨history, .branch mover child⟩ * move.probability β := by
    obtain _ | ⟨who, set⟩ := mover <;> rw [moves, List.forall_mem_map]
    · intro _ _
      simp only [lastAction, presence, chanceOf, ofRat_mul, Move.probability, true_and]
      grind only
    obtain rfl | rfl := player.eq_or_other who
    · exact absurd rfl (others set)
    intro a listed
    obtain ⟨positive, below, last⟩ := describes.move _ (mem_nodesAt.2 ⟨member, rfl⟩)
    obtain ⟨ha, nonzero, _, up, _⟩ :=
      (describes.valid _).action positive below (describes.actions _ ▸ listed)
    simp only at last
    simp only [lastAction, if_neg player.other_differs, presence, chanceOf, if_true,
      Move.probability, x,
      Form.plan, (describes.valid _).plan_step ha nonzero, up, last, Semiring.mul_assoc, and_self]
  simp only [others, if_false, no_sum]
  rw [sumOver_scale (f := fun move => move.probability β * game.payoff β player (child move))
    (if lastAction player history = j then presence player x ⟨history, .branch mover child⟩ else 0)
    fun move legal => by
      simp only [worth, passes move legal]
      split <;> simp only [Semiring.mul_assoc, Semiring.zero_mul]]
  split <;> simp only [worth, payoff, Semiring.zero_mul, AddCommGroup.sub_self]

theorem gain_eq (β : Behavior F) (player : Player) : ∀ j < (form.of player).count,
    let x := form.plan β player.other
    let gain := form.gain game β player (presence player x)
    gain j = (form.view player).against x j +
      sumOver ((form.of player).follows j) ((form.of player).average (β player) gain) := by
  intro j hj x gain
  have total := game.sum_surplus (fun node => if lastAction player node.history = j then
    presence player x node * game.payoff β player node.tree else 0) game.root []
  rw [← nodes, sumOver_congr fun _ member => describes.surplus_eq hj member,
    sumOver_sub, sumOver_add,
    sumOver_comm] at total
  rw [sumOver_congr fun g set =>
    have ⟨positive, hg, _⟩ := ((describes.valid player).mem_follows hj).1 set
    describes.average_gain positive hg]
  have root : presence player x ⟨[], game.root⟩ = 1 := by
    simp only [presence, chanceOf, lastAction, x, (describes.valid _).plan_zero, ofRat_one,
      Semiring.mul_one]
  simp only [root, lastAction, Semiring.one_mul, eq_comm (a := 0), weigh] at total
  simp only [gain, Form.gain, View.against, describes.leaves hj, weigh, sumOver_filterMap, nodesAt,
    sumOver_filter, decide_eq_true_eq]
  rw [← total]
  exact AddCommGroup.sub_add_cancel

theorem payoff_eq (β : Behavior F) (player : Player) : game.payoff β player game.root =
    (form.view player).earns (form.plan β player) (form.plan β player.other) :=
  (((describes.valid player).plan_collects
    (describes.gain_eq β player)).trans describes.gain_zero).symm

theorem isNash_iff (behavior : game.IsBehavior β) : game.IsNash β ↔
    ∀ player, (form.view player).Responds (form.plan β player) (form.plan β player.other) := by
  have plan {β : Behavior F} (behavior : game.IsBehavior β) player :=
    (describes.valid player).isPlan (describes.isBehavior_iff.1 behavior player)
  refine ⟨fun nash player => ?_, fun responds => ⟨behavior, fun player β' deviates => ?_⟩⟩
  · have ok := describes.view player
    obtain ⟨τ, own, best⟩ :=
      ok.own.exists_best
        ((form.of player).worth ((form.view player).against (form.plan β player.other)))
    have better := nash.best player _ (describes.deviates behavior own)
    simp only [describes.payoff_eq, Form.plan, switch_own, switch_other] at better
    refine (ok.responds_iff (plan behavior player)).2
      (Std.le_antisymm (ok.earns_le (plan behavior _)) ?_)
    rwa [← (ok.responds_iff (ok.own.isPlan own)).1
      (ok.responds_of_best own fun j hj _ => (best j hj).1)]
  · have ok := describes.view player
    rw [describes.payoff_eq, describes.payoff_eq,
      (ok.responds_iff (plan behavior player)).1 (responds player)]
    simp only [Form.plan, deviates.2]
    exact ok.earns_le (plan deviates.1 player)

end Form.Describes

end Nashcert.Checker.Trees
