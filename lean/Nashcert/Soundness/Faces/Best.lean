import Nashcert.Checker.Faces.Best
import Nashcert.Faces.Bimatrix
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

theorem checkBest_sound {best : Best} (passes : (checkBest best).Yields ()) :
    best.solution.IsTrue F ∧ best.Optimal F := by
  obtain ⟨solution, rest⟩ := then_yields.1 passes
  obtain ⟨covered, followed, none⟩ := bind_yields.1 rest
  obtain ⟨_, followed⟩ := Rule.longLeaves_yields followed
  refine ⟨checkSolution_sound solution, fun x y nash => ?_⟩
  have within : score best.game (.ofBest best) (Game.both x y) ≤ ofRat (Goal.ofBest best).level :=
    Classical.not_not.1 fun better =>
      have ⟨_, member, _⟩ :=
        (Rule.ofMoves_keeps (Setting.bestMove_keeps (x := Game.both x y) nash better)).leaves
          followed Setting.root_fits
      nomatch List.isEmpty_iff.1 (ensure_ok.1 none) ▸ member
  clear passes rest followed none solution nash
  revert within
  simp only [score, Goal.ofBest, Game.both]
  generalize (best.game.toGame F).payoff x y = payoff
  cases best.objective <;> cases best.worst <;>
    simp only [Objective.of, Both.of, Bool.false_eq_true, if_true, if_false, ofRat_add,
      ofRat_mul, ofRat_neg,
      ofRat_one, ofRat_zero] <;> grind only

end Nashcert.Checker
