import Nashcert.Algebra.Limit

/-!
# The definitions for game trees are neither empty nor trivial

All is proved from the definitions, without the checker. An entrant stays out,
  or enters and turns out
weak with probability 1/3. The incumbent does not see which,
  and gains from a fight only if it is weak.

* To enter and yield is a sequential equilibrium.
* To enter and fight is no Nash equilibrium.
* To stay out and fight is a Nash equilibrium. A belief in a weak entrant would justify it, but
  consistent beliefs are chance's even where play does not get. So it is not sequential.
-/

open Lean.Grind

namespace Nashcert.Examples.Entry

open TreeGame

variable {F : Type} [OrderedField F] {enter fight : F}

/-- The incumbent fights (action 1) and gets `gain`, or yields (action 2). -/
def reply (gain : Rat) : GameTree :=
  .branch (.player .column 1) fun | .player _ 1 => .leaf ⟨-1, gain⟩ | _ => .leaf ⟨1, 0⟩

def entered : GameTree :=
  .branch (.chance [1 / 3, 2 / 3]) fun | .chance _ 0 => reply 1 | _ => reply (-1)

/-- The entrant stays out (action 1), or enters (action 2). -/
def game : TreeGame where
  root := .branch (.player .row 1) fun | .player _ 1 => .leaf ⟨0, 2⟩ | _ => entered
  lastSet _ := 1
  actions _ _ := [1, 2]

def play (enter fight : F) : Behavior F
  | .row, 1 => 1 - enter
  | .row, _ => enter
  | .column, 1 => fight
  | .column, _ => 1 - fight

private def weak : GameNode := ⟨[.chance (1 / 3) 0, .player .row 2], reply 1⟩

private def strong : GameNode := ⟨[.chance (2 / 3) 1, .player .row 2], reply (-1)⟩

private theorem entrant_nodes : game.nodesAt .row 1 = [⟨[], game.root⟩] := rfl

private theorem incumbent_nodes : game.nodesAt .column 1 = [weak, strong] := rfl

private theorem only_set {player set} {node : GameNode} (there : node ∈ game.nodesAt player set) :
    set = 1 := by
  have all : ∀ node ∈ game.nodes,
    node.tree.mover.all fun | .player _ set => set = 1 | _ => true := by decide
  have ⟨member, moves⟩ := List.mem_filter.1 there
  simpa only [decide_eq_true_iff.1 moves, Option.all_some, decide_eq_true_eq] using all node member

/-- The game is well formed, and this is how a certificate writes it. -/
theorem listed : game.IsListedBy [.move .row 1 2, .leaf ⟨0, 2⟩, .chance [1 / 3, 2 / 3],
    .move .column 1 2, .leaf ⟨-1, 1⟩, .leaf ⟨1, 0⟩, .move .column 1 2, .leaf ⟨-1, -1⟩,
    .leaf ⟨1, 0⟩] where
  listing := rfl
  numbered _ := rfl
  sets player set :=
    List.mem_singleton.trans ⟨by rintro rfl; cases player <;> exact List.cons_ne_nil _ _,
    fun some => (List.exists_mem_of_ne_nil _ some).elim fun _ => only_set⟩
  actions _ _ _ := List.cons_ne_nil _ _
  perfect_recall player set a first := by
    cases only_set first
    revert a
    cases player <;> decide
  chance node member probabilities moves := by
    have all : ∀ node ∈ game.nodes, node.tree.mover.all fun
      | .chance listed => listed.all (0 < ·) ∧ listed.sum = 1
      | _ => true := by decide +kernel
    simpa only [moves, Option.all_some, decide_eq_true_eq, List.all_eq_true] using all node member

private theorem behavior_iff {β : Behavior F} :
    game.IsBehavior β ↔ ∀ player, (0 ≤ β player 1 ∧ 0 ≤ β player 2) ∧
    β player 1 + β player 2 = 1 := by
  simp only [IsBehavior, sets, game, List.range'_one, List.forall_mem_cons, List.not_mem_nil,
    false_imp_iff,
    implies_true, and_true, sumOver_cons, sumOver_nil, AddCommMonoid.add_zero]

private theorem play_behavior (valid : (0 ≤ enter ∧ enter ≤ 1) ∧ 0 ≤ fight ∧ fight ≤ 1) :
    game.IsBehavior (play enter fight) :=
  behavior_iff.2 fun player => by cases player <;> simp only [play] <;> grind only

private theorem reply_pays (β : Behavior F) (gain : Rat) :
    game.payoff β .row (reply gain) = β .column 2 - β .column 1 ∧
    game.payoff β .column (reply gain) = β .column 1 * ofRat gain := by
  simp only [reply, payoff, moves, game, List.map, sumOver_cons, sumOver_nil,
    Move.probability, Both.of,
    ofRat_neg, ofRat_ofNat]
  grind only

private theorem root_pays (β : Behavior F) :
    game.payoff β .row game.root = β .row 2 * (β .column 2 - β .column 1) ∧
    game.payoff β .column game.root = 2 * β .row 1 - β .row 2 * β .column 1 / 3 := by
  have expand player : game.payoff β player game.root =
    β .row 1 * ofRat ((⟨0, 2⟩ : Both Rat).of player) + (β .row 2 *
    (ofRat (1 / 3) * game.payoff β player (reply 1) +
      (ofRat (2 / 3) * game.payoff β player (reply (-1)) + 0)) + 0) := rfl
  simp only [expand, reply_pays, Both.of, ofRat_neg, ofRat_div, ofRat_ofNat]
  clear expand
  constructor <;> grind only

private theorem incumbent_expects (β : Behavior F) (μ : GameNode → F) :
    game.payoffAt β μ .column 1 = β .column 1 * (μ weak - μ strong) := by
  simp only [payoffAt, incumbent_nodes, sumOver_cons, sumOver_nil, weak, strong, reply_pays,
    ofRat_neg, ofRat_ofNat]
  grind only

private theorem bayes_eq {β : Behavior F} (enters : 0 < β .row 2) :
    game.bayes β .column 1 weak = 1 / 3 ∧ game.bayes β .column 1 strong = 2 / 3 := by
  have := (Std.ne_of_lt enters).symm
  have total : ∑ node ∈ game.nodesAt .column 1, reach β node.history = β .row 2 := by
    simp only [incumbent_nodes, sumOver_cons, sumOver_nil, weak, strong, reach, Move.probability,
      ofRat_div, ofRat_ofNat]
    grind only
  simp only [bayes, total, weak, strong, reach, Move.probability, ofRat_div, ofRat_ofNat]
  clear total enters
  constructor <;> grind only

theorem enter_and_fight_is_not_nash : ¬game.IsNash (play (1 : F) 1) := fun nash => by
  have better :=
    nash.best .row (play 0 1) ⟨play_behavior (by grind only), funext fun | 0 | 1 | _ + 2 => rfl⟩
  simp only [root_pays, play] at better
  grind only

theorem out_and_fight_is_nash : game.IsNash (play (0 : F) 1) := by
  refine ⟨play_behavior (by grind only), fun player β ⟨behavior, same⟩ => ?_⟩
  have own := behavior_iff.1 behavior player
  cases player <;> simp only [Player.other] at same <;> simp only [root_pays, same, play] <;>
    clear same <;> grind only

theorem out_and_fight_is_not_sequential (μ : GameNode → F) : ¬game.IsSequential (play 0 1) μ := by
  rintro ⟨_, ⟨mixed, converges⟩, rational⟩
  have bayes ε pos := bayes_eq (converges.positive ε pos .row 2 (by decide))
  have first :=
    (converges.beliefs .column 1 weak (.head _)).unique ((Tends.const _).congr (bayes · · |>.1))
  have second := (converges.beliefs .column 1 strong (.tail _ (.head _))).unique
    ((Tends.const _).congr (bayes · · |>.2))
  have better := rational .column 1 (.head _) (play 0 0)
    ⟨play_behavior (by grind only), funext fun | 0 | 1 | _ + 2 => rfl⟩
  simp only [incumbent_expects, play, first, second] at better
  clear rational bayes first second
  grind only

theorem enter_and_yield_is_sequential : ∃ μ, game.IsSequential (play (1 : F) 0) μ := by
  let μ (node : GameNode) : F := match node.history with
    | .chance _ 0 :: _ => 1 / 3
    | .chance _ _ :: _ => 2 / 3
    | _ => 1
  let sure (ε : F) := (1 + ε)⁻¹
  have between ε (pos : 0 < ε) : 0 < sure ε ∧ sure ε < 1 := by
    have positive : 0 < 1 + ε := by grind only
    refine ⟨inv_pos positive, (mul_lt_mul_iff_left positive).1 ?_⟩
    rw [Field.mul_inv_cancel (Std.ne_of_lt positive).symm]
    grind only
  have tends : Tends sure 1 :=
    ((((Tends.const 1).add .id).to (AddCommMonoid.add_zero _)).inv OrderedRing.zero_lt_one).to
      Field.inv_one
  have rare := ((Tends.const 1).sub tends).to (AddCommGroup.sub_self _)
  refine ⟨μ, play_behavior (by clear between; grind only),
    ⟨fun ε => play (sure ε) (1 - sure ε), ?_, ?_, ?_, ?_⟩, ?_⟩
  · exact fun ε pos => play_behavior (by have := between ε pos; clear between; grind only)
  · intro ε pos player action _
    have := between ε pos
    clear between
    unfold play
    split <;> grind only
  · exact fun
      | .row, 1, _ => (Tends.const 1).sub tends
      | .row, 2, _ => tends
      | .column, 1, _ => rare
      | .column, 2, _ => (Tends.const 1).sub rare
  · intro player set node there
    cases only_set there
    refine (Tends.const _).congr fun ε pos => ?_
    have bayes := bayes_eq (β := play (sure ε) (1 - sure ε)) (between ε pos).1
    cases player
    · cases List.mem_singleton.1 there
      show (1 : F) / (1 + 0) = 1
      rw [AddCommMonoid.add_zero, Field.div_eq_mul_inv, Field.inv_one, Semiring.mul_one]
    · obtain rfl | there := List.mem_cons.1 there
      · exact bayes.1
      · exact List.mem_singleton.1 there ▸ bayes.2
  intro player set listed β ⟨behavior, same⟩
  cases List.mem_singleton.1 listed
  have own := behavior_iff.1 behavior player
  clear between
  cases player <;> simp only [Player.other] at same
  · simp only [payoffAt, entrant_nodes, sumOver_singleton, root_pays, same, play, μ]
    clear same
    grind only
  · simp only [incumbent_expects, play, μ, weak, strong]
    clear same
    grind only

end Nashcert.Examples.Entry
