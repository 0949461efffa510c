import Nashcert.Checker.Faces.Best
import Nashcert.Faces.Bimatrix
import Nashcert.Faces.ConstantSum
import Nashcert.Soundness.Faces.Rules
import Nashcert.Soundness.Profile
import Nashcert.Soundness.Reading
import Nashcert.Statement.Best

/-!
# No step loses a better equilibrium, so the claim `optimal` of a certificate that passes is true
-/

open Lean.Grind

namespace Nashcert.Checker

variable {F : Type} [OrderedField F] {game : Matrices} {goal : Goal} {x : Strategies F}

private instance : Std.LawfulOrderLeftLeaningMin Rat := .of_eq fun _ _ => rfl

private theorem Table.bound_sound {player : Player} {marks : Marks} {z : Nat → F}
    {factor bound weights}
    (mixed : IsMixed (game.strategies player) z)
    (fit : marks.Fit game player (support (game.strategies player) z)
      ((game.side F player).bestResponses z))
    (passes : (ofGame game player).bound marks factor weights = .ok bound) :
    ofRat factor * (game.side F player).value z ≤ ofRat bound := by
  obtain _ | terms := weights <;> simp only [Table.bound, then_ok, ensure_ok, pure_ok] at passes
  · rw [passes.1, ← passes.2, ofRat_zero, Semiring.zero_mul]
    exact Std.le_refl _
  obtain ⟨formed, signs, ⟨negative, _⟩, rfl⟩ := passes
  generalize lowest : (List.min? _).getD (0 : Rat) = least
  have below := Side.value_bound (side := game.side F player) (w := terms.vector F) (b :=
    ofRat least) mixed
    (fun j hj not =>
      Terms.vector_nonneg formed (P := fun j => marks.mark (game.strategies player + j) = .tight)
      signs fun tight => not (fit.response hj tight))
    fun i played => by
      have hi := (mem_support.1 played).1
      rw [Terms.weighed_vector, ofRat_le, ← lowest]
      exact least_le _ (List.mem_map.2 ⟨i, fit.playable hi played,
        column_ofGame hi ▸ Column.coefficient_eq formed _⟩)
  have nonzero : (terms.total : Rat) ≠ 0 := fun zero =>
    Std.ne_of_lt negative (by rw [zero, Rat.div_def, Rat.inv_zero, Rat.mul_zero])
  have scaled :=
    OrderedRing.mul_le_mul_of_nonpos_left below (Std.le_of_lt (ofRat_lt_zero.2 negative))
  rwa [Terms.sum_vector (r := game.strategies player.other) formed,
    CommSemiring.mul_comm (Side.value _ _), ← Semiring.mul_assoc, ← ofRat_mul, ← ofRat_mul,
    Rat.div_mul_cancel nonzero] at scaled

variable (game goal) in
/-- The sum of the payoffs, each times its factor. -/
private noncomputable def score (x : Strategies F) : F :=
  ofRat goal.factors.row * (game.toGame F).payoff (x .row) (x .column) .row +
    ofRat goal.factors.column * (game.toGame F).payoff (x .row) (x .column) .column

/-- A profile's score is an average of those of the cells that it plays. -/
private theorem score_le (row : IsMixed game.rows (x .row))
    (column : IsMixed game.columns (x .column))
    (cells : ∀ i ∈ support game.rows (x .row), ∀ j ∈ support game.columns (x .column),
      goal.factors.row * game.A i j + goal.factors.column * game.B i j ≤ goal.level) :
    score game goal x ≤ ofRat goal.level := by
  have average := row.average_le fun i played => column.average_le fun j also =>
    ofRat_le.2 (cells i played j also)
  refine Std.le_trans (Std.le_of_eq ?_) average
  simp only [score, Game.payoff, Matrices.toGame, mul_sum, sum_mul, ofRat_add, ofRat_mul]
  rw [sum_comm (n := game.columns)]
  simp only [← sum_add]
  exact sum_congr fun _ _ => sum_congr fun _ _ => by clear average cells; grind only

private theorem Setting.bestMove_keeps (nash : (game.toGame F).IsNash x)
    (better : ¬score game goal x ≤ ofRat goal.level)
    (node step move)
    (passes : (ofGame game).bestMove goal (goal.betterCells game) node step = .ok move)
    (fits : FitsProfile game x node) : move.Keeps (FitsProfile game x) := by
  have equilibrium := Game.isNash_iff.1 nash
  unfold bestMove at passes
  split at passes
  · refine (better (score_le nash.row_mixed nash.column_mixed fun i played j also =>
      Rat.not_lt.1 fun above => ?_)).elim
    have hi := (mem_support.1 played).1
    have hj := (mem_support.1 also).1
    exact (Table.mem_playable.1 ((fits .column).playable hj also)).2 <|
      ensure_ok.1 (then_ok.1 passes).1 i ((fits .row).playable hi played) j
        (by simp [Goal.betterCells, hi, hj, above])
  · simp only [bind_ok] at passes
    obtain ⟨_, first, _, second, ⟨⟩, within, _⟩ := passes
    have first := Table.bound_sound (player := .row) nash.row_mixed (fits .row) first
    have second := Table.bound_sound (player := .column) nash.column_mixed (fits .column) second
    refine (better (Std.le_trans ?_ (ofRat_le.2 (ensure_ok.1 within)))).elim
    rw [score, ofRat_add]
    exact OrderedAdd.add_le_add (Game.payoff_eq equilibrium .column ▸ second)
      (Game.payoff_eq equilibrium .row ▸ first)
  · exact move_keeps (fun _ => rfl) (Matrices.sides_eq (F := F) ▸ equilibrium) _ _ _ passes fits

private theorem checkNoneBetter_sound {tree} (passes : (checkNoneBetter game goal tree).Yields ())
    (nash : (game.toGame F).IsNash x) : score game goal x ≤ ofRat goal.level := by
  obtain ⟨covered, followed, none⟩ := bind_yields.1 passes
  obtain ⟨_, leaves⟩ := Rule.longLeaves_yields followed
  refine Classical.not_not.1 fun better => ?_
  obtain ⟨_, member, _⟩ :=
    (Rule.ofMoves_keeps (Setting.bestMove_keeps nash better)).leaves leaves Setting.root_fits
  exact nomatch List.isEmpty_iff.1 (ensure_ok.1 none) ▸ member

private theorem payoffs_add_up {c : Rat} (nash : (game.toGame F).IsNash x)
    (constant : ∀ i < game.rows, ∀ j < game.columns, game.A i j + game.B i j = c) :
    (game.toGame F).payoff (x .row) (x .column) .row +
      (game.toGame F).payoff (x .row) (x .column) .column = ofRat c := by
  have scaled (a : Rat) := score_le (game := game) (goal := ⟨⟨a, a⟩, a * c⟩) nash.row_mixed
    nash.column_mixed fun i played j also => Std.le_of_eq <|
      constant i (mem_support.1 played).1 j (mem_support.1 also).1 ▸ (Rat.mul_add _ _ _).symm
  have above := scaled 1
  have below := scaled (-1)
  simp only [score, ofRat_mul, ofRat_neg, ofRat_one] at above below
  generalize (game.toGame F).payoff (x .row) (x .column) = payoff at above below ⊢
  generalize (ofRat c : F) = total at above below ⊢
  clear scaled constant nash
  grind only

/-- Two equilibria of a constant-sum game have the payoffs of a third, which has a strategy of
each. -/
private theorem checkAllEqual_sound {y : Strategies F} (passes : checkAllEqual game = .ok ())
    (first : (game.toGame F).IsNash x) (second : (game.toGame F).IsNash y) :
    (game.toGame F).payoff (x .row) (x .column) = (game.toGame F).payoff (y .row) (y .column) := by
  have constant := ensure_ok.1 passes
  generalize game.A 0 0 + game.B 0 0 = c at constant
  have interchangeable := Sides.interchangeable_of_constant (sides := (game.toGame F).side)
    (c := ofRat c) (fun | .row | .column => rfl) fun
      | .row, i, hi, j, hj => (ofRat_add _ _).symm.trans
        (congrArg ofRat ((Rat.add_comm _ _).trans (constant i hi j hj)))
      | .column, j, hj, i, hi => (ofRat_add _ _).symm.trans (congrArg ofRat (constant i hi j hj))
  have one := Game.isNash_iff.1 first
  have two := Game.isNash_iff.1 second
  have cross : Sides.IsEquilibrium (game.toGame F).side (Game.both (x .row) (y .column)) :=
    ⟨fun | .row => one.mixed .row | .column => two.mixed .column, fun
      | .row => interchangeable.answers _ _ two one .row
      | .column => interchangeable.answers _ _ one two .column⟩
  have row := (Game.payoff_eq cross .column).trans (Game.payoff_eq two .column).symm
  have column := (Game.payoff_eq cross .row).trans (Game.payoff_eq one .row).symm
  have middle := payoffs_add_up (Game.isNash_iff.2 cross) constant
  have left := payoffs_add_up first constant
  have right := payoffs_add_up second constant
  simp only [Player.other] at row column
  rw [row, column] at middle
  exact funext fun
    | .row => (AddCommGroup.add_left_inj _).1 (left.trans middle.symm)
    | .column => (AddCommGroup.add_right_inj _ _ _).1 (middle.trans right.symm)

theorem checkBest_sound {best : Best} (passes : (checkBest best).Yields ()) :
    best.solution.IsTrue F ∧ best.Optimal F := by
  obtain ⟨solution, rest⟩ := then_yields.1 passes
  obtain ⟨isEmpty, -, checked⟩ := bind_yields.1 rest
  have solution := checkSolution_sound (F := F) solution
  refine ⟨solution, fun x y nash => ?_⟩
  split at checked
  · have same : (fun player => ofRat (best.equilibrium.payoffs.of player)) =
        (best.game.toGame F).payoff x y :=
      (funext solution.equilibrium.payoffs).trans <| checkAllEqual_sound (x := Game.both _ _)
        (y := Game.both x y) checked solution.equilibrium.equilibrium nash
    simp only [same, ite_self, Std.le_refl]
  have within := checkNoneBetter_sound (x := Game.both x y) checked nash
  clear passes rest checked nash
  revert within
  simp only [score, Goal.ofBest, Game.both]
  generalize (best.game.toGame F).payoff x y = payoff
  cases best.objective <;> cases best.worst <;>
    simp only [Objective.of, Both.of, Bool.false_eq_true, if_true, if_false, ofRat_add,
      ofRat_mul, ofRat_neg, ofRat_one, ofRat_zero] <;> grind only

end Nashcert.Checker
