import Nashcert.Section3.Equilibria
import Nashcert.Section3.Orientation

/-!
# Lemma 3.1

In a nondegenerate game no two unknowns of an edge vanish together. So the edges join up, the paths
end at the equilibria, and each equilibrium is regular.
-/

open Lean.Grind

namespace Nashcert

open Classical in
/-- 1 if true, and otherwise 0. -/
private noncomputable def indicator (P : Prop) : Rat := if P then 1 else 0

private theorem length_those (n : Nat) (P : Nat → Prop) :
    ((those n P).length : Rat) = ∑ i < n, indicator (P i) := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [sum, ← ih, those_add, List.length_append, Rat.natCast_add]
    by_cases P n <;> simp [those, indicator, *]

variable {F : Type} [OrderedField F] {game : Game F} {σ : List Bool} {first : Bool}
  {x y u : Nat → F} {j k : Nat}

/-- A solution on an edge with two zeros has more zeros in s than nonzeros in z. -/
private theorem System.more_tight {n : Nat} (hj : j ≤ n + 1) (hk : k ≤ n + 1) (different : k ≠ j)
    (zero : u j = 0) (also : u k = 0) :
    (those (n + 1) (zOf σ u · ≠ 0)).length < (those (n + 1) (sOf σ u · = 0)).length := by
  obtain ⟨r, hr, rfl⟩ := exists_skip hj hk different
  have two := le_sum (f := fun r => indicator (u (skip j r) = 0))
    (fun _ _ => by unfold indicator; split <;> decide) hr
  have zeros := (sum_skip hj fun c => indicator (u c = 0)).symm
  rw [sum_shift (n := n + 1), sum_shift (f := fun c => indicator (u (c + 1) = 0)), indicator,
    if_pos zero] at zeros
  rw [indicator, if_pos also] at two
  have labels : ∑ bit < n, indicator (sOf σ u (bit + 1) = 0) =
      1 * (∑ bit < n, indicator (zOf σ u (bit + 1) ≠ 0)) + ∑ bit < n, indicator (u (bit + 2) = 0) :=
    sum_linear 1 fun bit _ => by clear two zeros; grind only [sOf, zOf, indicator]
  have missing : indicator (zOf σ u 0 ≠ 0) = 1 - indicator (u 0 = 0) := by
    clear two zeros labels
    grind only [zOf, indicator]
  rw [← Rat.natCast_lt_natCast, length_those, length_those, sum_shift, sum_shift, labels, missing,
    sOf]
  clear labels missing
  simp only [Nat.zero_add, Nat.add_assoc, Nat.reduceAdd] at zeros
  grind only

namespace Game.Nondegenerate

variable (nondegenerate : game.Nondegenerate)
include nondegenerate

/-- No point of the polytope has more tight payoff inequalities than nonzero coordinates. -/
private theorem tight_le {z : Nat → F} (nonneg : ∀ r < game.system.size, 0 ≤ z r)
    (feasible : ∀ r < game.system.size, game.system.load z r ≤ 1) :
    (those game.system.size (game.system.load z · = 1)).length ≤
      (those game.system.size (z · ≠ 0)).length := by
  have rows := tight_rows_le (fun _ hj => nonneg _ (column_lt hj))
    (fun i hi => load_row hi ▸ feasible i (row_lt hi)) nondegenerate.columns
  have columns := tight_rows_le (A := fun j i => game.B i j) (fun _ hi => nonneg _ (row_lt hi))
    (fun j hj => load_column (z := z) ▸ feasible _ (column_lt hj))
    fun x mixed => game.bestColumns_eq x ▸ nondegenerate.rows x mixed
  rw [those_congr (Q := (game.system.load z · = 1)) fun i hi => by rw [load_row hi]] at rows
  simp only [show game.system.size = game.rows + game.columns from rfl, those_add,
    List.length_append, List.length_map, load_column]
  omega

theorem isEnd (positive : game.Positive) (corner : game.system.Corner σ (fun _ => 1) j u) :
    game.system.IsEnd σ j := by
  refine corner.isEnd positive.bounded fun k l w corner hl zero =>
    Classical.not_not.1 fun other => ?_
  have slack (r) (hr : r < game.system.size) :
      System.sOf σ w r + game.system.load (System.zOf σ w) r = 1 := corner.solves.row hr
  have fewer := nondegenerate.tight_le (fun r hr => (corner.parts_nonneg hr).1) fun r hr => by
    have := slack r hr
    have := (corner.parts_nonneg hr).2
    clear slack
    grind only
  rw [those_congr (Q := (System.sOf σ w · = 0)) fun r hr => by
    have := slack r hr
    clear slack fewer
    grind only] at fewer
  obtain ⟨n, size⟩ := Nat.exists_eq_add_one.2 positive.bounded.size_pos
  exact Nat.not_lt.2 (size ▸ fewer)
    (System.more_tight (size ▸ corner.within) (size ▸ hl) other corner.zero zero)

/-- Items 1 and 2. -/
theorem oriented (positive : game.Positive) : game.system.Oriented :=
  System.oriented positive.bounded (fun _ _ _ corner _ => nondegenerate.isEnd positive corner)
    (fun _ _ => OrderedRing.zero_lt_one) (C_rows positive.rows_pos positive.rows_pos)

private theorem supports (equilibrium : game.IsEquilibrium x y) :
    (support game.rows x).length = (support game.columns y).length ∧
      game.bestRows y ⊆ support game.rows x ∧ game.bestColumns x ⊆ support game.columns y := by
  have rows : (support game.rows x).Sublist (game.bestRows y) :=
    those_sublist_those equilibrium.row_best
  have columns : (support game.columns y).Sublist (game.bestColumns x) :=
    those_sublist_those equilibrium.column_best
  have := rows.length_le
  have := columns.length_le
  have := nondegenerate.rows x equilibrium.row_mixed
  have := nondegenerate.columns y equilibrium.column_mixed
  exact ⟨by omega, rows.eq_of_length_le (by omega) ▸ List.Subset.refl _,
    columns.eq_of_length_le (by omega) ▸ List.Subset.refl _⟩

/-- Item 3. -/
theorem pathsEnd (positive : game.Positive) : game.PathsEndAtEquilibria := by
  have size_pos := positive.bounded.size_pos
  refine ⟨fun x y first σ equilibrium basis => ?_, fun first σ length some isEnd => ?_,
    fun x y x' y' equilibrium other same => ?_⟩
  · obtain ⟨z, point⟩ := equilibrium.exists_point positive
    obtain ⟨u, corner, -⟩ := (basis ▸ point.labeled).exists_corner size_pos
    have isEnd := nondegenerate.isEnd positive corner
    rw [point.index basis (nondegenerate.supports equilibrium).1]
    by_cases tail : 0 < game.system.tangent σ first.toNat
    · exact .inr ⟨by rw [sign_of_pos tail], isEnd, tail⟩
    · have head := Std.lt_of_le_of_ne (Std.not_lt.1 tail)
        (mt System.tangent_eq_zero.1 (isEnd.regular size_pos))
      exact .inl ⟨by rw [sign_of_neg head]; rfl, isEnd, head⟩
  · obtain ⟨u, corner, -⟩ := isEnd.exists_corner size_pos (Nat.le_trans first.toNat_le size_pos)
    obtain ⟨-, -, point⟩ := point_of_labeled corner.labeled length some OrderedRing.zero_lt_one
      fun _ _ => (Semiring.one_mul _).symm
    obtain ⟨-, rows, columns⟩ := nondegenerate.supports point.isEquilibrium
    exact ⟨_, _, point.isEquilibrium, point.played_eq length rows columns⟩
  · obtain ⟨z, point⟩ := equilibrium.exists_point positive
    obtain ⟨z', point'⟩ := other.exists_point positive
    obtain ⟨first, σ, basis⟩ :=
      List.exists_cons_of_length_pos (l := game.played x y) (game.length_played ▸ size_pos)
    obtain ⟨u, corner, values⟩ := (basis ▸ point.labeled).exists_corner size_pos
    obtain ⟨u', corner', values'⟩ := (basis ▸ same ▸ point'.labeled).exists_corner size_pos
    have equal (r) (hr : r < game.system.size) : z r = z' r := by
      rw [← values r hr, ← values' r hr, (System.parts_at_end corner.zero r).1,
        (System.parts_at_end corner'.zero r).1, corner.solves.unique corner'.solves corner.within
          ((nondegenerate.isEnd positive corner).regular size_pos) corner.zero corner'.zero
          (skip_le hr)]
    exact ⟨point.row.unique point'.row fun _ hi => equal _ (row_lt hi),
      point.column.unique point'.column fun _ hj => equal _ (column_lt hj)⟩

/-- Each equilibrium of a nondegenerate game has the index +1 or −1. -/
theorem index_unit (equilibrium : game.IsEquilibrium x y) :
    game.index x y = 1 ∨ game.index x y = -1 := by
  obtain ⟨scaled, positive, same⟩ := game.exists_positive
    (Nat.zero_lt_of_lt (equilibrium.row_mixed.getD_support_lt 0))
    (Nat.zero_lt_of_lt (equilibrium.column_mixed.getD_support_lt 0))
  obtain ⟨first, σ, basis⟩ := List.exists_cons_of_length_pos (l := scaled.played x y)
    (scaled.length_played ▸ positive.bounded.size_pos)
  have ends := (same.nondegenerate nondegenerate).pathsEnd positive
  exact same.index equilibrium ▸
    (ends.of_equilibrium x y first σ (same.isEquilibrium.2 equilibrium) basis).imp And.left And.left

/-- So it is regular. -/
theorem isRegular (equilibrium : game.IsEquilibrium x y) : game.IsRegular x y :=
  have ⟨size, rows, columns⟩ := nondegenerate.supports equilibrium
  ⟨size, by have := nondegenerate.index_unit equilibrium; omega, rows, columns⟩

theorem isPositiveOrNonregular :
    game.IsPositiveOrNonregular x y ↔ game.IsEquilibrium x y ∧ game.index x y = 1 :=
  and_congr_right fun equilibrium => imp_iff_right (nondegenerate.isRegular equilibrium)

end Game.Nondegenerate

end Nashcert
