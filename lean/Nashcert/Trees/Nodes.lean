import Nashcert.Trees.View

/-!
# A tree and its sequence form

`Describes` says what the tables of a form hold. The one fact that needs an induction over the tree
is that what follows a set lies behind each zone that the set lies behind.
-/

open Lean.Grind

namespace Nashcert

theorem Player.other_differs (player : Player) : player.other ≠ player := by cases player <;> decide

theorem Player.eq_or_other (player who : Player) : who = player ∨ who = player.other := by
  cases player <;> cases who <;> decide

theorem Player.forall_other {P : Player → Prop} :
    (∀ player : Player, P player.other) ↔ ∀ player, P player :=
  ⟨fun each => fun | .row => each .column | .column => each .row, fun each _ => each _⟩

namespace TreeGame

variable {game : TreeGame} {node : GameNode}

theorem mem_nodesAt {player : Player} {set : Nat} :
    node ∈ game.nodesAt player set ↔ node ∈ game.nodes ∧ node.tree.mover =
    some (.player player set) := by
  simp [nodesAt]

theorem nodesFrom_subset (tree : GameTree) (history : List Move)
    (member : node ∈ game.nodesFrom history tree) :
    game.nodesFrom node.history node.tree ⊆ game.nodesFrom history tree := by
  induction tree generalizing history with
  | leaf => cases List.mem_singleton.1 member; exact fun _ => id
  | branch mover child ih =>
    obtain rfl | later := List.mem_cons.1 member
    · exact fun _ => id
    obtain ⟨move, legal, member⟩ := List.mem_flatMap.1 later
    exact fun _ below => .tail _ (List.mem_flatMap.2 ⟨move, legal, ih move _ member below⟩)

theorem history_induction {P : List Move → Prop} (root : P [])
    (step : ∀ node ∈ game.nodes, ∀ mover, node.tree.mover = some mover → P node.history →
      ∀ move ∈ game.moves mover, P (move :: node.history)) : ∀ node ∈ game.nodes,
        P node.history := by
  suffices ∀ tree history, game.nodesFrom history tree ⊆ game.nodes → P history →
    ∀ node ∈ game.nodesFrom history tree, P node.history from this _ _ (fun _ => id) root
  intro tree
  induction tree with
  | leaf => simp +contextual [nodesFrom]
  | branch mover child ih =>
    intro history within here node member
    obtain rfl | later := List.mem_cons.1 member
    · exact here
    obtain ⟨move, legal, member⟩ := List.mem_flatMap.1 later
    exact ih move _ (fun _ member => within (.tail _ (List.mem_flatMap.2 ⟨move, legal, member⟩)))
      (step _ (within (.head _)) mover rfl here move legal) node member

/-- What a node has of f, beyond its children. -/
def surplus {R : Type} [CommRing R] (game : TreeGame) (f : GameNode → R) (node : GameNode) : R :=
  match node.tree with
  | .leaf _ => f node
  | .branch mover child => f node - ∑ move ∈ game.moves mover, f ⟨move :: node.history, child move⟩

theorem sum_surplus {R : Type} [CommRing R] (f : GameNode → R) (tree : GameTree)
    (history : List Move) :
    sumOver (game.nodesFrom history tree) (game.surplus f) = f ⟨history, tree⟩ := by
  induction tree generalizing history with
  | leaf => exact sumOver_singleton
  | branch mover child ih =>
    simp only [nodesFrom, sumOver_cons, sumOver_flatMap, ih, surplus]
    grind only

end TreeGame

namespace Checker.Trees

open TreeGame

def placeOf (history : List Move) : Place :=
  history.foldr (fun move place => place.after move) .root

def chanceOf : List Move → Rat
  | [] => 1
  | .chance probability _ :: before => chanceOf before * probability
  | .player _ _ :: before => chanceOf before

def memberTerm (player : Player) (node : GameNode) : Term :=
  ⟨lastAction player.other node.history, chanceOf node.history⟩

def leafTerm (player : Player) (node : GameNode) : Option Term :=
  match node.tree with
  | .leaf payoffs =>
    some ⟨lastAction player.other node.history, chanceOf node.history * payoffs.of player⟩
  | .branch _ _ => none

/-- A player's sequences. -/
abbrev Form.of (form : Form) (player : Player) : Sequences := form.sequences.of player

structure Form.Describes (form : Form) (game : TreeGame) : Prop where
  valid : ∀ player, (form.of player).Valid
  lastSet : ∀ player, game.lastSet player = (form.of player).sets - 1
  actions : ∀ player, game.actions player = (form.of player).actions
  move : ∀ {player set}, ∀ node ∈ game.nodesAt player set,
    0 < set ∧ set < (form.of player).sets ∧ lastAction player node.history =
      (form.of player).parent set
  chance : ∀ node ∈ game.nodes, ∀ probabilities, node.tree.mover = some (.chance probabilities) →
    (∀ probability ∈ probabilities, 0 < probability) ∧ probabilities.sum = 1
  leaves : ∀ {player j}, j < (form.of player).count → (form.view player).leaves j =
    (game.nodes.filter (lastAction player ·.history = j)).filterMap (leafTerm player)
  top : ∀ player, (form.view player).members 0 = [⟨0, 1⟩]
  members : ∀ {player g}, 0 < g → g < (form.of player).sets →
    (form.view player).members g = (game.nodesAt player g).map (memberTerm player)
  nonempty : ∀ {player g}, g < (form.of player).sets → (form.view player).members g ≠ []

namespace Form.Describes

variable {form : Form} {game : TreeGame} (describes : form.Describes game) {player : Player}
include describes

theorem mem_sets {g : Nat} : g ∈ game.sets player ↔ 0 < g ∧ g < (form.of player).sets := by
  rw [sets, describes.lastSet, List.mem_range'_1]
  omega

theorem sets_iff (player : Player) (g : Nat) : g ∈ game.sets player ↔ game.nodesAt player g ≠ [] :=
  describes.mem_sets.trans
    ⟨fun ⟨positive, hg⟩ empty =>
      describes.nonempty hg (by rw [describes.members positive hg, empty]; rfl),
      fun some => have ⟨node, there⟩ := List.exists_mem_of_ne_nil _ some
        ⟨(describes.move node there).1, (describes.move node there).2.1⟩⟩

theorem mem_allActions {a : Nat} :
    a ∈ game.allActions player ↔ a < (form.of player).count ∧ 0 < a := by
  have ok := describes.valid player
  simp only [allActions, List.mem_flatMap, describes.mem_sets, describes.actions]
  exact ⟨fun ⟨g, ⟨positive, hg⟩, member⟩ => have all := ok.action positive hg member;
    ⟨all.1, all.2.1⟩,
    fun ⟨ha, positive⟩ => ⟨_, ⟨ok.setOf_pos ha positive, ok.setOf_lt ha⟩, ok.mem_own ha⟩⟩

/-- Induction along the histories, in terms of the form. -/
theorem induction {P : List Move → Prop} (root : P [])
    (chance : ∀ history probability branch, 0 < probability → P history →
      P (.chance probability branch :: history))
    (action : ∀ who a, a < (form.of who).count → 0 < a →
      ∀ node ∈ game.nodesAt who ((form.of who).setOf a),
        lastAction who node.history = (form.of who).up a → P node.history →
          P (.player who a :: node.history)) : ∀ node ∈ game.nodes, P node.history := by
  refine history_induction root fun node member mover moves here move legal => ?_
  cases mover with
  | chance probabilities =>
    obtain ⟨branch, listed, rfl⟩ := List.mem_map.1 legal
    exact chance _ _ _ ((describes.chance node member _ moves).1 _
      (List.fst_mem_of_mem_zipIdx listed)) here
  | player who set =>
    obtain ⟨a, listed, rfl⟩ := List.mem_map.1 legal
    have there := mem_nodesAt.2 ⟨member, moves⟩
    obtain ⟨positive, below, last⟩ := describes.move node there
    obtain ⟨ha, nonzero, rfl, _⟩ :=
      (describes.valid who).action positive below (describes.actions who ▸ listed)
    exact action who a ha nonzero node there last here

theorem last_lt (player : Player) :
    ∀ node ∈ game.nodes, lastAction player node.history < (form.of player).count :=
  describes.induction (P := fun history => lastAction player history < (form.of player).count)
    (describes.valid player).count_pos (fun _ _ _ _ => id) fun who a ha _ _ _ _ before => by
      rw [lastAction]
      split
      · subst who; exact ha
      · exact before

theorem chance_pos : ∀ node ∈ game.nodes, 0 < chanceOf node.history :=
  describes.induction (P := fun history => 0 < chanceOf history) (by decide)
    (fun _ _ _ positive before => Rat.mul_pos before positive) fun _ _ _ _ _ _ _ => id

private theorem mem_leaves {j : Nat} (hj : j < (form.of player).count) {term : Term}
    (member : term ∈ (form.view player).leaves j) : ∃ node ∈ game.nodes,
      lastAction player node.history = j ∧ term.sequence =
        lastAction player.other node.history := by
  rw [describes.leaves hj] at member
  obtain ⟨node, listed, leaf⟩ := List.mem_filterMap.1 member
  rw [List.mem_filter, decide_eq_true_eq] at listed
  refine ⟨node, listed.1, listed.2, ?_⟩
  unfold leafTerm at leaf
  split at leaf <;> cases leaf
  rfl

private theorem behind {Z : Nat → Prop} (zone : (form.of player.other).IsZone Z) {j : Nat}
    (behind : (form.view player).Behind Z ((form.of player).setOf j)) : ∀ node ∈ game.nodes,
      lastAction player node.history = j → Z (lastAction player.other node.history) := by
  have ok := describes.valid player
  refine describes.induction (P := fun h => lastAction player h = j → Z (lastAction player.other h))
    ?_ (fun _ _ _ _ => id) fun who a ha positive node there last before => ?_
  · rintro rfl
    rw [lastAction, ok.setOf_zero, View.Behind, describes.top] at behind
    exact behind _ (.head _)
  obtain rfl | rfl := player.eq_or_other who
  · simp only [lastAction, if_true, if_neg who.other_differs.symm]
    rintro rfl
    rw [View.Behind, describes.members (ok.setOf_pos ha positive) (ok.setOf_lt ha)] at behind
    exact behind _ (List.mem_map_of_mem there)
  · simp only [lastAction, if_true, if_neg player.other_differs]
    exact fun same => zone a ha positive (last ▸ before same)

theorem view (player : Player) : (form.view player).Valid where
  own := describes.valid player
  other := describes.valid player.other
  top := describes.top player
  nonempty := describes.nonempty
  leaf_lt hj _ member :=
    have ⟨node, listed, _, same⟩ := describes.mem_leaves hj member
    same ▸ describes.last_lt _ node listed
  member {g} hg := by
    obtain rfl | positive := Nat.eq_zero_or_pos g
    · rw [describes.top, List.forall_mem_singleton]
      exact ⟨(describes.valid _).count_pos, by decide⟩
    rw [describes.members positive hg, List.forall_mem_map]
    exact fun node there => ⟨describes.last_lt _ node (mem_nodesAt.1 there).1,
      describes.chance_pos node (mem_nodesAt.1 there).1⟩
  behind zone j hj behind := by
    refine ⟨fun term member => ?_, fun g set => ?_⟩
    · obtain ⟨node, listed, last, same⟩ := describes.mem_leaves hj member
      exact same ▸ describes.behind zone behind node listed last
    obtain ⟨positive, hg, parent⟩ := ((describes.valid player).mem_follows hj).1 set
    rw [View.Behind, describes.members positive hg, List.forall_mem_map]
    exact fun node there => describes.behind zone behind node (mem_nodesAt.1 there).1
      ((describes.move node there).2.2.trans parent)

end Form.Describes

end Checker.Trees

end Nashcert
