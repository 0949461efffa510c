import Nashcert.Section2.Strategies
import Nashcert.Statement.Paths

/-!
# Scaling and shifting the payoffs

Multiplying a player's payoffs by a positive number, and adding a constant, changes no best response
and no index. So each game may be taken to be positive.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {k n : Nat} {x y : Nat → F} {a c : F}

theorem sign_bordered_rescale {C D : Nat → Nat → F} (positive : 0 < a)
    (entries : ∀ i < k, ∀ j < k, D i j = a * C i j + c) :
    sign (bordered k D) = sign (bordered k C) := by
  have one : (0 : F) < 1 := OrderedRing.zero_lt_one
  have factors (P : Nat → Prop) [DecidablePred P] :
      0 < product (k + 1) fun i => if P i then a else 1 :=
    product_pos fun _ _ => by split <;> assumption
  -- Scale the last column of the one, and the first k rows of the other. Then add the last row.
  rw [← sign_mul_of_pos (factors (¬· < k)) (bordered k D), bordered, ← det_transpose,
    ← det_scale_rows, ← det_transpose, ← sign_mul_of_pos (factors (· < k)) (bordered k C), bordered,
    ← det_scale_rows, eq_comm,
    ← det_add_rows _ (fun i => if i < k then c else 0) (Nat.lt_succ_self k)
      (if_neg (Nat.lt_irrefl k))]
  refine congrArg sign (det_congr fun i _ j _ => ?_)
  have := fun hi => entries i hi j
  clear entries factors
  grind only

theorem best_rescale {f g : Nat → F} (positive : 0 < a) (values : ∀ i < n, g i = a * f i + c) :
    best n g = best n f :=
  those_congr fun i hi => forall_congr' fun k => forall_congr' fun hk => by
    rw [values i hi, values k hk, ← OrderedAdd.add_le_left_iff, mul_le_mul_iff_left positive]

theorem IsMixed.average_rescale {f g : Nat → F} (mixed : IsMixed n y)
    (values : ∀ j < n, g j = a * f j + c) : ∑ j < n, g j * y j = a * (∑ j < n, f j * y j) + c := by
  rw [sum_linear a (f := fun j => f j * y j) (g := fun j => c * y j) fun j hj => by
    rw [values j hj, Semiring.right_distrib, Semiring.mul_assoc], ← mul_sum, mixed.sum_one,
    Semiring.mul_one]

theorem IsMixed.getD_support_lt (mixed : IsMixed n x) (r : Nat) : (support n x).getD r 0 < n := by
  by_cases inside : r < (support n x).length
  · exact (mem_support.1 (Positions.getD_mem inside)).1
  · obtain ⟨i, played⟩ := mixed.exists_support
    rw [List.getD_eq_getElem?_getD, List.getElem?_eq_none (by omega)]
    exact Nat.zero_lt_of_lt (mem_support.1 played).1

namespace Game

variable {game scaled : Game F}

theorem bestColumns_eq (game : Game F) (x : Nat → F) :
    game.bestColumns x = best game.columns fun j => ∑ i < game.rows, game.B i j * x i := by
  simp only [bestColumns, CommSemiring.mul_comm (x _)]

/-- `scaled` is `game` with each player's payoffs scaled and shifted. -/
structure Rescales (scaled game : Game F) : Prop where
  rows : scaled.rows = game.rows
  columns : scaled.columns = game.columns
  A : ∃ a c, 0 < a ∧ ∀ i < game.rows, ∀ j < game.columns, scaled.A i j = a * game.A i j + c
  B : ∃ a c, 0 < a ∧ ∀ i < game.rows, ∀ j < game.columns, scaled.B i j = a * game.B i j + c

/-- Only the payoffs within the game's rows and columns count. -/
theorem rescales_of_same (rows : scaled.rows = game.rows) (columns : scaled.columns = game.columns)
    (same : ∀ i < game.rows, ∀ j < game.columns,
      scaled.A i j = game.A i j ∧ scaled.B i j = game.B i j) : scaled.Rescales game := by
  refine ⟨rows, columns, ?_, ?_⟩ <;> exact ⟨1, 0, OrderedRing.zero_lt_one, fun i hi j hj => by
    simp only [same i hi j hj, Semiring.one_mul, AddCommMonoid.add_zero]⟩

namespace Rescales

variable (same : scaled.Rescales game)
include same

theorem bestRows (mixed : IsMixed game.columns y) : scaled.bestRows y = game.bestRows y := by
  obtain ⟨a, c, positive, entries⟩ := same.A
  rw [Game.bestRows, same.rows, same.columns]
  exact best_rescale positive fun i hi => mixed.average_rescale (entries i hi)

theorem bestColumns (mixed : IsMixed game.rows x) : scaled.bestColumns x = game.bestColumns x := by
  obtain ⟨a, c, positive, entries⟩ := same.B
  rw [bestColumns_eq, bestColumns_eq, same.rows, same.columns]
  exact best_rescale positive fun j hj => mixed.average_rescale fun i hi => entries i hi j hj

theorem isEquilibrium : scaled.IsEquilibrium x y ↔ game.IsEquilibrium x y := by
  constructor
  · rintro ⟨row, column, rows, columns⟩
    simp only [same.rows, same.columns] at row column rows columns
    exact ⟨row, column, same.bestRows column ▸ rows, same.bestColumns row ▸ columns⟩
  · rintro ⟨row, column, rows, columns⟩
    constructor <;> simpa only [same.rows, same.columns, same.bestRows column, same.bestColumns row]

theorem nondegenerate (nondegenerate : game.Nondegenerate) : scaled.Nondegenerate := by
  constructor <;> simp only [same.rows, same.columns]
  · exact fun x mixed => same.bestColumns mixed ▸ nondegenerate.rows x mixed
  · exact fun y mixed => same.bestRows mixed ▸ nondegenerate.columns y mixed

theorem index (equilibrium : game.IsEquilibrium x y) : scaled.index x y = game.index x y := by
  obtain ⟨a, c, a_pos, A⟩ := same.A
  obtain ⟨b, d, b_pos, B⟩ := same.B
  have row := equilibrium.row_mixed.getD_support_lt
  have column := equilibrium.column_mixed.getD_support_lt
  simp only [Game.index, same.rows, same.columns, sign_mul]
  congr 2
  · exact sign_bordered_rescale a_pos fun i _ j _ => A _ (row i) _ (column j)
  · exact sign_bordered_rescale b_pos fun i _ j _ => B _ (row j) _ (column i)

theorem isRegular (equilibrium : game.IsEquilibrium x y) :
    scaled.IsRegular x y ↔ game.IsRegular x y := by
  constructor <;> rintro ⟨size, nonsingular, rows, columns⟩ <;> constructor <;>
    simp only [same.rows, same.columns, same.index equilibrium,
      same.bestRows equilibrium.column_mixed, same.bestColumns equilibrium.row_mixed] at * <;>
    assumption

theorem isPositiveOrNonregular :
    scaled.IsPositiveOrNonregular x y ↔ game.IsPositiveOrNonregular x y := by
  rw [IsPositiveOrNonregular, same.isEquilibrium]
  exact and_congr_right fun equilibrium => by
    rw [same.isRegular equilibrium, same.index equilibrium]

end Rescales

private theorem exists_shift (m n : Nat) (A : Nat → Nat → F) :
    ∃ c : F, ∀ i < m, ∀ j < n, 0 < 1 * A i j + c := by
  refine ⟨1 + ∑ i < m, ∑ j < n, positivePart (-A i j), fun i hi j hj => ?_⟩
  have := Std.le_trans (le_positivePart (-A i j)) <| Std.le_trans
    (le_sum (f := fun j => positivePart (-A i j)) (fun _ _ => positivePart_nonneg _) hj)
    (le_sum (f := fun i => ∑ j < n, positivePart (-A i j))
      (fun _ _ => sum_nonneg fun _ _ => positivePart_nonneg _) hi)
  generalize sum m (fun i => ∑ j < n, positivePart (-A i j)) = total at this
  grind only

theorem exists_positive (game : Game F) (rows_pos : 0 < game.rows)
    (columns_pos : 0 < game.columns) : ∃ scaled : Game F, scaled.Positive ∧ scaled.Rescales game :=
  have ⟨c, A_pos⟩ := exists_shift game.rows game.columns game.A
  have ⟨d, B_pos⟩ := exists_shift game.rows game.columns game.B
  ⟨⟨game.rows, game.columns, fun i j => 1 * game.A i j + c, fun i j => 1 * game.B i j + d⟩,
    ⟨rows_pos, columns_pos, A_pos, B_pos⟩, rfl, rfl,
    ⟨1, c, OrderedRing.zero_lt_one, fun _ _ _ _ => rfl⟩,
    ⟨1, d, OrderedRing.zero_lt_one, fun _ _ _ _ => rfl⟩⟩

end Game

end Nashcert
