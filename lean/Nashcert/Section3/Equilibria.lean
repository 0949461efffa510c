import Nashcert.Section2.Rescaling
import Nashcert.Section2.Shares
import Nashcert.Section3.Basis

/-!
# Completely labeled points are equilibria

The completely labeled points other than 0 are the multiples of the equilibria. At a regular one,
the index is minus the sign of the tangent.
-/

open Lean.Grind

namespace Nashcert.Game

variable {F : Type} [OrderedField F] {game : Game F} {τ σ : List Bool} {first : Bool}
  {x y z : Nat → F} {i j r : Nat}

/-- A label is a row or a column. -/
theorem label_cases {P : Nat → Prop} (rows : ∀ i < game.rows, P i)
    (columns : ∀ j < game.columns, P (game.rows + j)) : ∀ r < game.system.size, P r := by
  intro r (hr : r < game.rows + game.columns)
  by_cases row : r < game.rows
  · exact rows r row
  · exact Nat.add_sub_cancel' (Nat.le_of_not_lt row) ▸ columns (r - game.rows) (by omega)

theorem row_lt (hi : i < game.rows) : i < game.system.size := Nat.lt_add_right _ hi

theorem column_lt (hj : j < game.columns) : game.rows + j < game.system.size :=
  Nat.add_lt_add_left hj _

theorem C_rows (hi : i < game.rows) (hj : j < game.rows) : game.system.C i j = 0 :=
  (if_pos hi).trans (if_pos hj)

theorem C_row (hi : i < game.rows) : game.system.C i (game.rows + j) = game.A i j :=
  (if_pos hi).trans ((if_neg (by omega)).trans (by rw [Nat.add_sub_cancel_left]))

theorem C_column (hi : i < game.rows) : game.system.C (game.rows + j) i = game.B i j :=
  (if_neg (by omega)).trans ((if_pos hi).trans (by rw [Nat.add_sub_cancel_left]))

theorem C_columns : game.system.C (game.rows + i) (game.rows + j) = 0 :=
  (if_neg (by omega)).trans (if_neg (by omega))

theorem load_row (hi : i < game.rows) :
    game.system.load z i = ∑ j < game.columns, game.A i j * z (game.rows + j) := by
  refine sum_append.trans ?_
  rw [sum_eq_zero fun j hj => mul_eq_zero.2 (.inl (C_rows hi hj)), AddCommMonoid.zero_add]
  simp only [C_row hi]

theorem load_column : game.system.load z (game.rows + j) = ∑ i < game.rows, game.B i j * z i := by
  refine sum_append.trans ?_
  rw [sum_eq_zero (n := game.columns) fun _ _ => mul_eq_zero.2 (.inl C_columns),
    AddCommMonoid.add_zero]
  exact sum_congr fun i hi => by rw [C_column hi]

theorem Positive.bounded (positive : game.Positive) : game.system.Bounded where
  size_pos := row_lt positive.rows_pos
  nonneg := label_cases
    (fun i hi => label_cases (fun _ hj => Std.le_of_eq (C_rows hi hj).symm)
      fun j hj => C_row hi ▸ Std.le_of_lt (positive.A_pos i hi j hj))
    fun j hj => label_cases (fun i hi => C_column hi ▸ Std.le_of_lt (positive.B_pos i hi j hj))
      fun _ _ => Std.le_of_eq C_columns.symm
  positive := label_cases
    (fun i hi => ⟨_, column_lt positive.columns_pos,
      C_column hi ▸ positive.B_pos i hi 0 positive.columns_pos⟩)
    fun j hj => ⟨0, row_lt positive.rows_pos,
      C_row positive.rows_pos ▸ positive.A_pos 0 positive.rows_pos j hj⟩

variable (game) in
/-- `z` is completely labeled with the basis τ, and its two parts are multiples of `x` and `y`. -/
structure Point (τ : List Bool) (z x y : Nat → F) : Prop where
  labeled : game.system.Labeled τ z
  row : IsMultiple game.rows z x
  column : IsMultiple game.columns (fun j => z (game.rows + j)) y

/-- With some z_r in the basis, neither part of z is 0. So any multiple `w` of z can be divided into
two strategies. -/
theorem point_of_labeled (labeled : game.system.Labeled τ z) (length : τ.length = game.system.size)
    (some : true ∈ τ) {w : Nat → F} {factor : F} (positive : 0 < factor)
    (values : ∀ r < game.system.size, w r = factor * z r) :
    0 < sum game.rows w ∧ 0 < ∑ j < game.columns, w (game.rows + j) ∧
      game.Point τ z (share game.rows w) (share game.columns fun j => w (game.rows + j)) := by
  have column {i} (hi : i < game.rows) (inside : τ.getD i false) :=
    exists_nonzero ((load_row hi).symm.trans (labeled.tight i (row_lt hi) inside))
  have row {j} (hj : j < game.columns) (inside : τ.getD (game.rows + j) false) :=
    exists_nonzero (load_column.symm.trans (labeled.tight _ (column_lt hj) inside))
  obtain ⟨r, hr, inside⟩ := List.getElem_of_mem some
  obtain ⟨i, hi, z_row⟩ : ∃ i < game.rows, z i ≠ 0 :=
    label_cases (P := fun r => τ.getD r false → _) (fun _ hi inside =>
        have ⟨_, hj, nonzero⟩ := column hi inside
        row hj (labeled.outside _ (column_lt hj) nonzero))
      (fun _ => row) r (length ▸ hr) (by simp [hr, inside])
  obtain ⟨j, hj, z_column⟩ := column hi (labeled.outside i (row_lt hi) z_row)
  have nonneg {r} (hr : r < game.system.size) : 0 ≤ w r :=
    values r hr ▸ mul_nonneg (Std.le_of_lt positive) (labeled.nonneg r hr)
  have nonzero {r} (hr : r < game.system.size) (played : z r ≠ 0) : w r ≠ 0 :=
    values r hr ▸ mul_ne_zero (Std.ne_of_lt positive).symm played
  have rows := sum_pos (fun _ hi => nonneg (row_lt hi)) hi (nonzero (row_lt hi) z_row)
  have columns := sum_pos (fun _ hj => nonneg (column_lt hj)) hj (nonzero (column_lt hj) z_column)
  exact ⟨rows, columns, labeled,
    (isMultiple_share (fun _ hi => nonneg (row_lt hi)) rows).of_scaled positive
      fun _ hi => values _ (row_lt hi),
    (isMultiple_share (fun _ hj => nonneg (column_lt hj)) columns).of_scaled positive
      fun _ hj => values _ (column_lt hj)⟩

theorem length_played : (game.played x y).length = game.system.size := by simp [played, system]

theorem getD_played (row : IsMultiple game.rows z x)
    (column : IsMultiple game.columns (fun j => z (game.rows + j)) y) :
    ∀ r < game.system.size, ((game.played x y).getD r false ↔ z r ≠ 0) :=
  label_cases (fun i hi => by simp [played, Nat.lt_add_right _ hi, hi, ← row.ne_zero hi])
    fun j hj => by simp [played, hj, ← column.ne_zero hj, Nat.not_lt.2 (Nat.le_add_right _ j)]

/-- Each equilibrium of a positive game has its completely labeled point. -/
theorem IsEquilibrium.exists_point (equilibrium : game.IsEquilibrium x y)
    (positive : game.Positive) : ∃ z, game.Point (game.played x y) z x y := by
  obtain ⟨p, row, columns_fit, columns_tight⟩ := equilibrium.row_mixed.exists_multiple
    positive.columns_pos fun j hj i hi => positive.B_pos i hi j hj
  obtain ⟨q, column, rows_fit, rows_tight⟩ :=
    equilibrium.column_mixed.exists_multiple positive.rows_pos positive.A_pos
  obtain ⟨z, upper, rfl⟩ : ∃ z : Nat → F,
      (∀ i < game.rows, p i = z i) ∧ q = fun j => z (game.rows + j) :=
    ⟨fun r => if r < game.rows then p r else q (r - game.rows), fun _ hi => (if_pos hi).symm,
      funext fun j => .symm ((if_neg (by omega)).trans (by rw [Nat.add_sub_cancel_left]))⟩
  have row : IsMultiple game.rows z x := row.of_scaled OrderedRing.zero_lt_one fun i hi => by
    rw [upper i hi, Semiring.one_mul]
  have load (j) : game.system.load z (game.rows + j) = ∑ i < game.rows, game.B i j * p i :=
    load_column.trans (sum_congr fun i hi => by rw [upper i hi])
  refine ⟨z, ⟨label_cases (fun _ => row.nonneg) fun _ => column.nonneg,
    label_cases (fun i hi => load_row hi ▸ rows_fit i hi) fun j hj => load j ▸ columns_fit j hj,
    fun r hr => (getD_played row column r hr).2, fun r hr inside => ?_⟩, row, column⟩
  refine label_cases (P := fun r => z r ≠ 0 → game.system.load z r = 1) (fun i hi played => ?_)
    (fun j hj played => ?_) r hr ((getD_played row column r hr).1 inside)
  · exact (load_row hi).trans
      (rows_tight i (equilibrium.row_best (mem_support.2 ⟨hi, (row.ne_zero hi).2 played⟩)))
  · exact (load j).trans (columns_tight j (game.bestColumns_eq x ▸
      equilibrium.column_best (mem_support.2 ⟨hj, (column.ne_zero hj).2 played⟩)))

namespace Point

variable (point : game.Point τ z x y)
include point

private theorem row_tight (played : i ∈ support game.rows x) :
    ∑ j < game.columns, game.A i j * z (game.rows + j) = 1 :=
  have ⟨hi, nonzero⟩ := mem_those.1 (point.row.support_eq ▸ played)
  load_row hi ▸ point.labeled.tight i (row_lt hi) (point.labeled.outside i (row_lt hi) nonzero)

private theorem column_tight (played : j ∈ support game.columns y) :
    ∑ i < game.rows, game.B i j * z i = 1 :=
  have ⟨hj, nonzero⟩ := mem_those.1 (point.column.support_eq ▸ played)
  load_column.symm.trans
    (point.labeled.tight _ (column_lt hj) (point.labeled.outside _ (column_lt hj) nonzero))

theorem mem_bestRows : i ∈ game.bestRows y ↔
    i < game.rows ∧ ∑ j < game.columns, game.A i j * z (game.rows + j) = 1 := by
  obtain ⟨k, played⟩ := point.row.mixed.exists_support
  rw [bestRows, point.column.best_eq
    (fun i hi => load_row hi ▸ point.labeled.feasible i (row_lt hi))
    (mem_support.1 played).1 (point.row_tight played), mem_those]

theorem mem_bestColumns : j ∈ game.bestColumns x ↔
    j < game.columns ∧ ∑ i < game.rows, game.B i j * z i = 1 := by
  obtain ⟨k, played⟩ := point.column.mixed.exists_support
  rw [bestColumns_eq, point.row.best_eq (A := fun j i => game.B i j)
    (fun j hj => load_column (z := z) ▸ point.labeled.feasible _ (column_lt hj))
    (mem_support.1 played).1 (point.column_tight played), mem_those]

theorem isEquilibrium : game.IsEquilibrium x y :=
  ⟨point.row.mixed, point.column.mixed,
    fun _ played => point.mem_bestRows.2 ⟨(mem_support.1 played).1, point.row_tight played⟩,
    fun _ played => point.mem_bestColumns.2 ⟨(mem_support.1 played).1, point.column_tight played⟩⟩

/-- If no unused strategy is a best response, the basis is that of the played strategies. -/
theorem played_eq (length : τ.length = game.system.size)
    (rows_used : game.bestRows y ⊆ support game.rows x)
    (columns_used : game.bestColumns x ⊆ support game.columns y) : game.played x y = τ := by
  have used : ∀ r < game.system.size, game.system.load z r = 1 → z r ≠ 0 := label_cases
    (fun i hi tight => (point.row.ne_zero hi).1
      (mem_support.1 (rows_used (point.mem_bestRows.2 ⟨hi, load_row hi ▸ tight⟩))).2)
    fun j hj tight => (point.column.ne_zero hj).1
      (mem_support.1 (columns_used (point.mem_bestColumns.2 ⟨hj, load_column.symm.trans tight⟩))).2
  refine List.ext_getElem (length_played.trans length.symm) fun r inside inside' => ?_
  have hr := length ▸ inside'
  simpa [inside, inside'] using (getD_played point.row point.column r hr).trans
    ⟨point.labeled.outside r hr, fun basic => used r hr (point.labeled.tight r hr basic)⟩

/-- Equation (16): the index is minus the sign of the tangent. -/
theorem index (basis : game.played x y = first :: σ)
    (same_size : (support game.rows x).length = (support game.columns y).length) :
    game.index x y = -sign (game.system.tangent σ first.toNat) := by
  have rows := point.column.sign_bordered same_size fun _ => point.row_tight
  have columns := point.row.sign_bordered (A := fun j i => game.B i j) same_size.symm
    fun _ => point.column_tight
  have labels : System.ones (game.played x y) =
      support game.rows x ++ (support game.columns y).map (game.rows + ·) := by
    rw [System.ones, length_played, those_congr (getD_played point.row point.column),
      point.row.support_eq, point.column.support_eq]
    exact those_add _
  have within := point.row.mixed.getD_support_lt
  rw [System.tangent_at_end (basis ▸ length_played), ← basis, labels, Game.index]
  generalize support game.rows x = I, support game.columns y = J at *
  have upper {r} (hr : r < I.length) : (I ++ J.map (game.rows + ·)).getD r 0 = I.getD r 0 :=
    congrArg (·.getD 0) (List.getElem?_append_left hr)
  have lower {r} (hr : r < I.length) :
      (I ++ J.map (game.rows + ·)).getD (I.length + r) 0 = game.rows + J.getD r 0 := by
    simp [show r < J.length by omega]
  rw [← same_size] at columns
  rw [List.length_append, List.length_map, ← same_size,
    det_off_diagonal fun i hi j hj => by
      rw [submatrix, upper hi, upper hj, C_rows (within i) (within j)],
    det_congr (B := submatrix game.A I J) fun i hi j hj => by
      rw [submatrix, upper hi, lower hj, C_row (within i)]; rfl,
    det_congr (A := fun i j => submatrix _ _ _ (I.length + i) j)
      (B := submatrix (fun j i => game.B i j) J I) fun i hi j hj => by
      rw [submatrix, lower hi, upper hj, C_column (within j)]; rfl]
  simp only [sign_mul, sign_neg_one_pow, ← rows, ← columns]
  rw [Int.pow_add _ I.length I.length, ← Int.mul_pow, Int.pow_succ]
  simp only [Int.neg_mul, Int.mul_neg, Int.neg_neg, Int.one_pow, Int.one_mul, Int.mul_one]
  rfl

end Point

end Nashcert.Game
