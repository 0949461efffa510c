import Nashcert.Checker.Profile
import Nashcert.Section2.Strategies
import Nashcert.Soundness.DeterminantSign
import Nashcert.Soundness.Failure
import Nashcert.Statement.Solution

/-!
# A profile that passes is an equilibrium, of the regularity that is found
-/

namespace Nashcert

open Checker

variable {F : Type} [OrderedField F] {game : Matrices} {player : Player}

/-- `highest` finds the best positions of any positive multiple of the values. -/
theorem Checker.highest_sound {n : Nat} {value : Nat → Rat} {payoff : Nat → F} {scale : Rat}
    (positive : 0 < scale) (same : ∀ i < n, payoff i = ofRat (scale * value i)) :
    (highest n value).2 = best n payoff ∧ ∀ i ∈ best n payoff, value i = (highest n value).1 := by
  have top (m) : (∃ i, (i < m ∨ i = 0) ∧ value i = (highest m value).1) ∧
      ∀ k < m, value k ≤ (highest m value).1 := by
    induction m with
    | zero => exact ⟨⟨0, .inr rfl, rfl⟩, nofun⟩
    | succ m ih =>
      obtain ⟨⟨i, within, attained⟩, above⟩ := ih
      have step : (highest (m + 1) value).1 =
          if (highest m value).1 < value m then value m else (highest m value).1 := by
        simp only [highest, List.range_succ, List.foldl_append, List.foldl_cons, List.foldl_nil]
        rfl
      rw [step]
      clear same step
      split
      · exact ⟨⟨m, by omega, rfl⟩, fun k _ => by have := above k; grind⟩
      · exact ⟨⟨i, by omega, attained⟩, fun k _ => by have := above k; grind⟩
  have isBest (i) (hi : i < n) :
      (∀ k < n, payoff k ≤ payoff i) ↔ value i = (highest n value).1 := by
    obtain ⟨⟨j, within, attained⟩, above⟩ := top n
    have order (k) (hk : k < n) : payoff k ≤ payoff i ↔ value k ≤ value i := by
      rw [same k hk, same i hi, ofRat_le, mul_le_mul_iff_left positive]
    exact ⟨fun all => Rat.le_antisymm (above i hi)
        (attained ▸ (order j (by omega)).1 (all j (by omega))),
      fun equal k hk => (order k hk).2 (equal ▸ above k hk)⟩
  refine ⟨List.filter_congr fun i member => ?_, fun i member => ?_⟩
  · exact decide_eq_decide.2 (isBest i (List.mem_range.1 member)).symm
  · exact (isBest i (mem_best.1 member).1).1 (mem_best.1 member).2

namespace Matrices

theorem checkShape_sound (passes : game.checkShape = .ok ()) : game.WellFormed := by
  obtain ⟨rows, columns, same, a, b⟩ := ensure_ok.1 (then_ok.1 passes).1
  exact ⟨rows, columns, same, a, b⟩

/-- What the other player's response `j` gets against this player's `x`. -/
noncomputable def responsePayoff (game : Matrices) (player : Player) (x : Nat → F) (j : Nat) : F :=
  ∑ i < (game.strategies player), ofRat (game.against player j i) * x i

theorem bestRows_eq (y : Nat → F) :
    (game.toGame F).bestRows y = best game.rows (game.responsePayoff .column y) := rfl

theorem responsePayoff_row (x : Nat → F) :
    game.responsePayoff .row x = fun j => ∑ i < game.rows, x i * ofRat (game.B i j) :=
  funext fun _ => sum_congr fun _ _ => Lean.Grind.CommSemiring.mul_comm ..

theorem bestColumns_eq (x : Nat → F) :
    (game.toGame F).bestColumns x = best game.columns (game.responsePayoff .row x) :=
  responsePayoff_row x ▸ rfl

end Matrices

variable (F) in
/-- What `Matrices.play` shows. -/
structure Play.Describes (play : Play) (game : Matrices) (player : Player) (strategy : Array Rat) :
    Prop where
  size : strategy.size = game.strategies player
  mixed : IsMixed (game.strategies player) (vector F strategy)
  support : play.support = Nashcert.support (game.strategies player) (vector F strategy)
  bestResponses : play.bestResponses =
    best (game.strategies player.other) (game.responsePayoff player (vector F strategy))
  payoff : ∀ j ∈ play.bestResponses,
    game.responsePayoff player (vector F strategy) j = ofRat play.payoff

/-- A sum over a support, with the probabilities' denominators cleared. -/
theorem Checker.sum_support (strategy : Array Rat) (f : Nat → Rat) :
    let support := (List.range strategy.size).filter (strategy.getD · 0 ≠ 0)
    let total := commonDenominator (support.map (strategy.getD · 0))
    (support.map fun i => f i * timesDenominator total (strategy.getD i 0)).sum =
      total * (∑ i < strategy.size, f i * strategy.getD i 0) := by
  intro support total
  rw [sum_map_eq_sum _ 0,
    Positions.sum_restrict (n := strategy.size) (K := support) List.filter_sublist, mul_sum]
  · refine sum_congr fun c within => ?_
    rw [timesDenominator_eq (List.mem_map_of_mem (f := (strategy.getD · 0))
      (Positions.getD_mem within))]
    exact Lean.Grind.CommSemiring.mul_left_comm ..
  · intro i within outside
    have zero : strategy.getD i 0 = 0 := Decidable.byContradiction fun played =>
      outside (List.mem_filter.2 ⟨List.mem_range.2 within, decide_eq_true played⟩)
    rw [zero, Rat.mul_zero]

theorem Matrices.weighted_eq (support : List Nat) (weight : Nat → Int) (j : Nat) :
    game.weighted player support (support.map weight) j =
      (support.map fun i => game.against player j i * weight i).sum := by
  have positive := commonDenominator_pos (support.map (game.against player j))
  simp only [weighted, List.map_map, Rat.mkRat_eq_div, addProducts_map, sum_map_eq_sum _ 0]
  rw [sum_scale (commonDenominator (support.map (game.against player j)) : Rat), Rat.mul_comm,
    Rat.mul_div_cancel (Rat.ne_of_gt positive)]
  intro c within
  rw [Function.comp, timesDenominator_eq (List.mem_map_of_mem (Positions.getD_mem within)),
    Rat.mul_assoc]

theorem Matrices.play_sound {strategy : Array Rat} {found : Play}
    (passes : game.play player strategy = .ok found) : found.Describes F game player strategy := by
  have sums := sum_support strategy
  simp only [play, then_ok, ensure_ok, pure_ok] at passes sums
  generalize played : (List.range strategy.size).filter (strategy.getD · 0 ≠ 0) = K at passes sums
  have positive := commonDenominator_pos (K.map (strategy.getD · 0))
  generalize commonDenominator (K.map (strategy.getD · 0)) = total at passes sums positive
  simp only [List.map_map, Function.comp_def] at passes
  obtain ⟨⟨size, one, nonneg⟩, rfl⟩ := passes
  have values (j) (within : j < game.strategies player.other) :
      game.responsePayoff player (vector F strategy) j = ofRat ((total : Rat)⁻¹ *
        (Array.ofFn (n := game.strategies player.other) fun j => game.weighted player K
          (K.map fun i => timesDenominator total (strategy.getD i 0)) j).getD j 0) := by
    rw [Array.getD_eq_getD_getElem?, Array.getElem?_ofFn, dif_pos within, Option.getD_some,
      weighted_eq, sums, ← Rat.mul_assoc, Rat.inv_mul_cancel _ (Rat.ne_of_gt positive), Rat.one_mul,
      ofRat_sum, size]
    exact sum_congr fun _ _ => (ofRat_mul ..).symm
  obtain ⟨responses, top⟩ := highest_sound (inv_pos positive) values
  refine ⟨size, ⟨fun i within => ofRat_nonneg.2 ?_, ?_, fun i beyond => ?_⟩, ?_, responses,
    fun j member => ?_⟩
  · by_cases zero : strategy.getD i 0 = 0
    · rw [zero]
      exact Rat.le_refl
    · exact nonneg _ (List.mem_map_of_mem (f := (strategy.getD · 0))
        (played ▸ List.mem_filter.2 ⟨List.mem_range.2 (size ▸ within), decide_eq_true zero⟩))
  · have whole := sums fun _ => 1
    simp only [Rat.one_mul, ← intCast_sum_map, one, Rat.intCast_natCast, size] at whole
    rw [← ofRat_one, show (1 : Rat) = ∑ i < (game.strategies player), strategy.getD i 0 by
      rw [← Rat.inv_mul_cancel _ (Rat.ne_of_gt positive)]
      conv => lhs; rhs; rw [whole]
      rw [← Rat.mul_assoc, Rat.inv_mul_cancel _ (Rat.ne_of_gt positive), Rat.one_mul]]
    exact (ofRat_sum ..).symm
  · rw [vector, Array.getD_eq_getD_getElem?, Array.getElem?_eq_none (size ▸ beyond)]
    exact ofRat_zero
  · rw [← size]
    exact played.symm.trans (List.filter_congr fun i _ =>
      decide_eq_decide.2 (not_congr ofRat_eq_zero.symm))
  · have member : j ∈ best _ _ := responses ▸ member
    rw [values j (mem_best.1 member).1, top j member, Rat.mul_comm]
    rfl

/-- A strategy that plays only what pays `value` gets `value`. -/
theorem IsMixed.expects {n : Nat} {x payoff : Nat → F} {value : F} (mixed : IsMixed n x)
    (played : ∀ i ∈ support n x, payoff i = value) : value = ∑ i < n, x i * payoff i := by
  rw [sum_scale value (f := x), mixed.sum_one, Lean.Grind.Semiring.mul_one]
  intro i _
  by_cases inside : i ∈ support n x
  · rw [played i inside, Lean.Grind.CommSemiring.mul_comm]
  · rw [mixed.zero_outside inside, Lean.Grind.Semiring.zero_mul, Lean.Grind.Semiring.mul_zero]

namespace Checker

variable {profile : Profile} {plays : Both Play}

variable (F) in
/-- What `checkProfile` shows. -/
structure CheckedProfile (game : Matrices) (profile : Profile) (plays : Both Play) : Prop where
  row : plays.row.Describes F game .row profile.row
  column : plays.column.Describes F game .column profile.column
  payoffs : profile.payoffs = ⟨plays.column.payoff, plays.row.payoff⟩
  equilibrium : profile.IsEquilibrium F game

theorem checkProfile_sound (passes : checkProfile game profile = .ok plays) :
    CheckedProfile F game profile plays := by
  obtain ⟨rowPlay, row, passes⟩ := bind_ok.1 passes
  obtain ⟨columnPlay, column, passes⟩ := bind_ok.1 passes
  simp only [then_ok, ensure_ok, pure_ok, List.isSublist_iff_sublist] at passes
  obtain ⟨rowBest, columnBest, payoffs, rfl⟩ := passes
  have row := Matrices.play_sound (F := F) row
  have column := Matrices.play_sound (F := F) column
  refine ⟨row, column, payoffs, row.size, column.size, ⟨row.mixed, column.mixed, ?_, ?_⟩, ?_⟩
  · have subset := rowBest.subset
    rwa [row.support, column.bestResponses] at subset
  · have subset := columnBest.subset
    rw [Matrices.bestColumns_eq]
    rwa [column.support, row.bestResponses] at subset
  · rw [payoffs]
    rintro (_ | _)
    · exact row.mixed.expects fun i played =>
        column.payoff i (rowBest.subset (row.support ▸ played))
    · have expected := column.mixed.expects fun j played =>
        row.payoff j (columnBest.subset (column.support ▸ played))
      rwa [Matrices.responsePayoff_row] at expected

theorem borderedSign_eq (payoff : Nat → Nat → Rat) (rows columns : List Nat) :
    borderedSign payoff rows columns =
      sign (bordered rows.length
        (submatrix (fun i j => (ofRat (payoff i j) : F)) rows columns)) := by
  simp only [borderedSign, determinantSign_eq]
  rw [← sign_ofRat (F := F), ofRat_det]
  refine congrArg sign (det_congr fun i _ j _ => ?_)
  simp only [apply_ite ofRat, ofRat_neg, ofRat_one, ofRat_zero, submatrix,
    Array.getD_eq_getD_getElem?, List.getElem?_toArray, List.getD_eq_getElem?_getD]

theorem CheckedProfile.regularity (checked : CheckedProfile F game profile plays) :
    regularity game plays =
      (game.toGame F).regularity (vector F profile.row) (vector F profile.column) := by
  have I : support (game.toGame F).rows _ = _ := checked.row.support.symm
  have J : support (game.toGame F).columns _ = _ := checked.column.support.symm
  have rows : (game.toGame F).bestRows _ = _ := checked.column.bestResponses.symm
  have columns := (Matrices.bestColumns_eq _).trans checked.row.bestResponses.symm
  simp only [Checker.regularity, Game.regularity, Game.index, I, J, rows, columns]
  generalize plays.column.bestResponses.find? _ = unusedRow
  generalize plays.row.bestResponses.find? _ = unusedColumn
  cases unusedRow <;> cases unusedColumn <;> try rfl
  by_cases same : plays.row.support.length = plays.column.support.length
  · simp only [same, borderedSign_eq (F := F), sign_mul]
    classical
    refine ite_congr rfl (fun _ => rfl) fun _ =>
      ite_congr ?_ (fun _ => rfl) fun _ => ite_congr ?_ (fun _ => rfl) fun _ => rfl
    all_goals
      simp only [I, J, same, sign_eq_zero]
      rfl
  · simp only [ne_eq, same, not_false_eq_true, if_true]

theorem checkSolution_sound {solution : Solution} (passes : checkSolution solution = .ok ()) :
    solution.IsTrue F := by
  obtain ⟨shape, passes⟩ := then_ok.1 passes
  obtain ⟨plays, profile, stated⟩ := bind_ok.1 passes
  have checked := checkProfile_sound (F := F) profile
  exact ⟨Matrices.checkShape_sound shape, checked.equilibrium,
    (ensure_ok.1 stated).trans checked.regularity⟩

end Checker

end Nashcert
