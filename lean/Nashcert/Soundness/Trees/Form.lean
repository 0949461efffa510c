import Nashcert.Trees.Nodes

/-!
# Nodes that pass are those of a game, which the form describes

The game is put together from the last node to the first.
-/

namespace Nashcert.Checker.Trees

open TreeGame

variable {α : Type} {game : TreeGame} {player : Player} {sequences : Both Sequences}

theorem forBoth_of {f : Player → α} : (forBoth f).of player = f player := by cases player <;> rfl

theorem checkBoth_ok {check : Player → Check Unit} :
    checkBoth check = .ok () ↔ ∀ player, check player = .ok () :=
  then_ok.trans ⟨fun both => fun | .row => both.1 | .column => both.2, fun each => ⟨each _, each _⟩⟩

private def visitOf (game : TreeGame) (node : GameNode) : Visit :=
  ⟨placeOf node.history, game.label node.tree⟩

private theorem placeOf_eq (history : List Move) :
    placeOf history = ⟨chanceOf history, lastAction .row history, lastAction .column history⟩ := by
  induction history with
  | nil => rfl
  | cons move _ ih =>
    refine (congrArg (Place.after · move) ih).trans ?_
    obtain _ | ⟨_ | _, _⟩ := move <;> rfl

private theorem last_visitOf {node : GameNode} :
    (visitOf game node).last.of player = lastAction player node.history := by
  simp only [visitOf, placeOf_eq]
  cases player <;> rfl

private theorem chance_visitOf {node : GameNode} :
    (visitOf game node).chance = chanceOf node.history := by
  simp only [visitOf, placeOf_eq]

private theorem exists_child {history : List Move} {moves : List Move} (distinct : moves.Nodup)
    {children : List GameNode} (same : children.map (·.history) = moves.map (· :: history)) :
    ∃ child : Move → GameTree, children = moves.map fun move => ⟨move :: history, child move⟩ := by
  classical
  induction moves generalizing children with
  | nil => exact ⟨fun _ => .leaf default, List.map_eq_nil_iff.1 same⟩
  | cons first rest ih =>
    obtain ⟨⟨_, tree⟩, others, rfl, rfl, later⟩ := List.map_eq_cons_iff.1 same
    obtain ⟨fresh, distinct⟩ := List.nodup_cons.1 distinct
    obtain ⟨child, rfl⟩ := ih distinct later
    refine ⟨fun move => if move = first then tree else child move, ?_⟩
    simp only [List.map_cons, if_true]
    exact congrArg _ (List.map_congr_left fun move member => by
      rw [if_neg fun same : move = first => fresh (same ▸ member)])

private theorem moves_nodup (distinct : ∀ player set, (game.actions player set).Nodup) :
    ∀ mover, (game.moves mover).Nodup
  | .chance probabilities =>
    List.pairwise_map.2 <| (List.pairwise_map.1 (List.zipIdx_map_snd 0 probabilities ▸
      List.nodup_range' 1)).imp fun different same => different (Move.chance.inj same).2
  | .player player set => (distinct player set).map _ fun _ _ different same =>
    different (Move.player.inj same).2

private theorem exists_tree (distinct : ∀ player set, (game.actions player set).Nodup)
    {label : TreeNode} {history : List Move} {children : List GameNode}
    (fits : ∀ player set count, label = .move player set count →
    (game.actions player set).length = count)
    (same : children.map (·.history) = (movesAt game label).map (· :: history)) :
    ∃ tree, game.label tree = label ∧ game.nodesFrom history tree =
      ⟨history, tree⟩ :: children.flatMap fun node => game.nodesFrom node.history node.tree := by
  cases label with
  | leaf payoffs => exact ⟨.leaf payoffs, rfl, List.map_eq_nil_iff.1 same ▸ rfl⟩
  | chance probabilities =>
    obtain ⟨child, rfl⟩ := exists_child (moves_nodup distinct (.chance probabilities)) same
    exact ⟨.branch (.chance probabilities) child, rfl, by rw [List.flatMap_map]; rfl⟩
  | move player set count =>
    obtain ⟨child, rfl⟩ := exists_child (moves_nodup distinct (.player player set)) same
    exact ⟨.branch (.player player set) child, congrArg _ (fits _ _ _ rfl),
      by rw [List.flatMap_map]; rfl⟩

private theorem walk_sound (distinct : ∀ player set, (game.actions player set).Nodup)
    {labels : List TreeNode} {histories : List (List Move)} {before after : Array Visit}
    (fits : ∀ player set count, .move player set count ∈ labels →
    (game.actions player set).length = count)
    (walked : walk game labels (histories.map placeOf) before = some after) :
    ∃ roots nodes : List GameNode, roots.map (·.history) = histories ∧
      nodes = roots.flatMap (fun node => game.nodesFrom node.history node.tree) ∧
      labels = nodes.map (game.label ·.tree) ∧ after.toList =
        before.toList ++ nodes.map (visitOf game) := by
  induction labels generalizing histories before with
  | nil =>
    cases histories <;> cases walked
    exact ⟨[], [], rfl, rfl, rfl, (List.append_nil _).symm⟩
  | cons label rest ih =>
    obtain _ | ⟨history, waiting⟩ := histories
    · cases walked
    obtain ⟨_, _, shape, rfl, listed, visited⟩ :=
      ih (histories := (movesAt game label).map (· :: history) ++ waiting)
        (before := before.push ⟨placeOf history, label⟩)
        (fun _ _ _ member => fits _ _ _ (.tail _ member))
        (by rw [List.map_append, List.map_map]; exact walked)
    obtain ⟨children, later, rfl, same, rfl⟩ := List.map_eq_append_iff.1 shape
    obtain ⟨tree, rfl, nodes⟩ :=
      exists_tree distinct (fun _ _ _ same => fits _ _ _ (same ▸ .head _)) same
    refine ⟨⟨history, tree⟩ :: later, _, rfl, rfl, ?_⟩
    rw [List.flatMap_cons, nodes, List.cons_append, ← List.flatMap_append, visited,
      Array.toList_push,
      List.append_assoc]
    exact ⟨congrArg _ listed, rfl⟩

private theorem nodesFrom_congr {other : TreeGame} (same : game.actions = other.actions)
    (tree : GameTree) (history : List Move) :
    game.nodesFrom history tree = other.nodesFrom history tree := by
  induction tree generalizing history with
  | leaf => rfl
  | branch mover _ ih => cases mover <;> simp only [nodesFrom, moves, ih, same]

private theorem actions_nodup {sets set : Nat} {owners parents : Array Nat} :
    ((Sequences.of sets owners parents).actions set).Nodup := by
  by_cases below : set < sets
  · rw [Sequences.actions, Sequences.of, grouped_eq _ _ below]
    exact List.nodup_range.filter _
  · simp [Sequences.actions, Sequences.of, size_grouped, below]

private theorem isNumbered_sound {view : View} {sets : Nat} {owners parents : Array Nat}
    (passes : isNumbered view) (made : view.own = .of sets owners parents) : view.own.Valid ∧
      (∀ g < view.own.sets, view.members g ≠ []) ∧
      let all := (List.range' 1 (view.own.sets - 1)).flatMap view.own.actions
      all = List.range' 1 all.length := by
  simp only [isNumbered, Bool.and_eq_true, List.all_eq_true, List.mem_range, decide_eq_true_eq,
    Bool.not_eq_true', List.isEmpty_eq_false_iff] at passes
  obtain ⟨⟨⟨⟨count, actions⟩, members⟩, each⟩, numbered⟩ := passes
  refine ⟨⟨count, (each _ · |>.1), (each _ · |>.2.1), (each _ · |>.2.2), actions _, ?_, ?_⟩,
    members, numbered⟩ <;>
    exact made ▸ grouped_eq _ _

private theorem members_eq {g : Nat} (positive : 0 < g) (hg : g < (sequences.of player).sets) :
    ((formOf sequences (game.nodes.map (visitOf game))).view player).members g =
      (game.nodesAt player g).map (memberTerm player) := by
  simp only [View.members, formOf, forBoth_of, memberTerms, visitsBySet]
  rw [Array.getD_eq_getD_getElem?, Array.getElem?_setIfInBounds_ne (Nat.ne_of_lt positive),
    ← Array.getD_eq_getD_getElem?, getD_map_grouped hg, List.filter_map, List.map_map, nodesAt]
  congr 1
  · exact funext fun _ => by simp only [Function.comp, last_visitOf, chance_visitOf, memberTerm]
  refine List.filter_congr fun ⟨_, tree⟩ _ => decide_eq_decide.2 ?_
  obtain _ | ⟨_ | _, _⟩ := tree <;> simp only [visitOf, label, setAt, GameTree.mover] <;> grind only

private theorem describes_of
    (lastSet : ∀ player, game.lastSet player = (sequences.of player).sets - 1)
    (actions : ∀ player, game.actions player = (sequences.of player).actions)
    (valid : ∀ player, (sequences.of player).Valid)
    (nonempty : ∀ player, ∀ g < (sequences.of player).sets,
      ((formOf sequences (game.nodes.map (visitOf game))).view player).members g ≠ [])
    (visits : ∀ node ∈ game.nodes, checkVisit sequences (visitOf game node) = .ok ()) :
    (formOf sequences (game.nodes.map (visitOf game))).Describes game where
  valid := valid
  lastSet := lastSet
  actions := actions
  nonempty := nonempty _ _
  members := members_eq
  move node there := by
    obtain ⟨member, moves⟩ := mem_nodesAt.1 there
    have passes := visits node member
    obtain ⟨_, _ | _⟩ := node <;> cases moves
    obtain ⟨numbered, recall⟩ := then_ok.1 passes
    exact ⟨(ensure_ok.1 numbered).1, (ensure_ok.1 numbered).2,
      last_visitOf.symm.trans (ensure_ok.1 recall)⟩
  chance node member probabilities moves := by
    have passes := visits node member
    obtain ⟨_, _ | _⟩ := node <;> cases moves
    simpa only [List.all_eq_true, decide_eq_true_eq, total_eq, sumOver,
      List.map_id] using ensure_ok.1 passes
  leaves {player j} hj := by
    simp only [View.leaves, formOf, forBoth_of, leafTerms]
    rw [getD_map_grouped (show j < (sequences.of player).count from hj), List.filter_map,
      List.filterMap_map]
    simp only [Function.comp_def, last_visitOf, chance_visitOf]
    congr 1
    funext ⟨_, tree⟩
    obtain _ | ⟨_ | _, _⟩ := tree <;> rfl
  top player := by
    simp [View.members, formOf, forBoth_of, memberTerms, visitsBySet, size_grouped,
      (valid player).sets_pos]

private theorem Form.Describes.isListedBy {form : Form} (describes : form.Describes game)
    (numbered : ∀ player, game.allActions player = List.range' 1 (game.allActions player).length) :
    game.IsListedBy (game.nodes.map (game.label ·.tree)) where
  listing := rfl
  numbered := numbered
  sets := describes.sets_iff
  actions player _ set :=
    describes.actions player ▸ (describes.valid player).nonempty (describes.mem_sets.1 set).2
  perfect_recall _ _ a first b second :=
    (describes.move a first).2.2.trans (describes.move b second).2.2.symm
  chance := describes.chance

private theorem exists_root {sizes : Both (Array Nat)} {nodes : List TreeNode}
    {visits : Array Visit}
    (fits : nodes.all (hasItsActions (withParents sizes fun _ => #[])))
    (walked : walk (gameWith (withParents sizes fun _ => #[]) (.leaf default)) nodes [.root] #[] =
    some visits) :
    ∃ game : TreeGame,
    (∀ parents player, game.lastSet player = ((withParents sizes parents).of player).sets - 1 ∧
        game.actions player = ((withParents sizes parents).of player).actions) ∧
      nodes = game.nodes.map (game.label ·.tree) ∧ visits.toList =
        game.nodes.map (visitOf game) := by
  obtain ⟨roots, _, shape, rfl, listed, visited⟩ := walk_sound (histories := [[]])
    (game := gameWith (withParents sizes fun _ => #[]) (.leaf default))
    (fun player _ => by simp only [gameWith, withParents, forBoth_of, actions_nodup])
    (fun _ _ _ member => of_decide_eq_true (List.all_eq_true.1 fits _ member)) walked
  obtain ⟨⟨_, root⟩, rfl, rfl⟩ := List.map_eq_singleton_iff.1 shape
  rw [List.flatMap_singleton,
    nodesFrom_congr (other := gameWith (withParents sizes fun _ => #[]) root) (by rfl)]
    at listed visited
  refine ⟨gameWith (withParents sizes fun _ => #[]) root, fun _ _ => ?_, listed, visited⟩
  simp only [gameWith, withParents, forBoth_of]
  exact ⟨rfl, funext fun _ => by simp only [Sequences.actions, Sequences.of]⟩

theorem checkForm_sound {nodes : List TreeNode} {form : Form}
    (passes : checkForm nodes = .ok form) :
    ∃ game : TreeGame, game.IsListedBy nodes ∧ form.Describes game := by
  obtain ⟨rows, _, rest⟩ := bind_ok.1 (then_ok.1 (then_ok.1 (then_ok.1 passes).2).2).2
  obtain ⟨columns, _, rest⟩ := bind_ok.1 rest
  obtain ⟨fits, rest⟩ := then_ok.1 rest
  split at rest
  case h_2 => cases rest
  rename_i visits walked
  obtain ⟨game, numbers, listed, visited⟩ := exists_root (ensure_ok.1 fits) walked
  simp only [then_ok, checkBoth_ok, ensure_ok, pure_ok, checkEach_ok, visited,
    List.forall_mem_map] at rest
  obtain ⟨visits, numbered, rfl⟩ := rest
  have checked player := isNumbered_sound (numbered player) forBoth_of
  have describes :=
    describes_of (numbers _ · |>.1) (numbers _ · |>.2) (checked · |>.1) (checked · |>.2.1) visits
  refine ⟨game, (congrArg _ listed).mpr (describes.isListedBy fun player => ?_), describes⟩
  rw [allActions, sets, describes.lastSet, describes.actions]
  exact (checked player).2.2

end Nashcert.Checker.Trees
