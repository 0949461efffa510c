import Nashcert.Section6.Main
import Nashcert.Section6.Solutions

/-!
# The imitation game and G(0) (Lemmas 6.3, 6.5 and 6.6)

At a strict fixed point the best responses to y(x) are just the strategies that it plays, so the row
player is uniform on them. That equilibrium and the one of G(ε) both have the point's strategies and
the sign of det(1 − DΦ).
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {n : Nat} {point u y : Nat → F}

/-! ## Uniform strategies -/

theorem IsMixed.uniform (mixed : IsMixed n y) : IsMixed n (uniformOn (F := F) (support n y)) ∧
    support n (uniformOn (F := F) (support n y)) = support n y ∧
      best n (uniformOn (F := F) (support n y)) = support n y := by
  obtain ⟨k, played⟩ := mixed.exists_support
  have size_pos : (0 : F) < ofRat (support n y).length :=
    ofRat_pos.2 (Rat.natCast_pos.2 (List.length_pos_of_mem played))
  have positive := inv_pos size_pos
  have inside {i} (member : i ∈ support n y) : (uniformOn (support n y) i : F) = _ := if_pos member
  have outside {i} (out : i ∉ support n y) : (uniformOn (support n y) i : F) = 0 := if_neg out
  have between (i) : (0 : F) ≤ uniformOn (support n y) i ∧
      (uniformOn (support n y) i : F) ≤ (ofRat (support n y).length)⁻¹ := by
    unfold uniformOn
    split <;> simp only [Std.le_refl, Std.le_of_lt positive, and_self]
  have member {i} (hi : i < n) : y i ≠ 0 ↔ i ∈ support n y := by
    simp only [mem_support, hi, true_and]
  refine ⟨⟨fun i _ => (between i).1, ?_, fun i _ => outside fun member => ?_⟩,
    those_congr fun i hi => ?_, those_congr fun i hi => ?_⟩
  · rw [Positions.sum_restrict (K := support n y) those_sublist fun _ _ => outside,
      sum_congr fun _ hc => inside (Positions.getD_mem hc), sum_const,
      Field.mul_inv_cancel (Std.ne_of_lt size_pos).symm]
  · have := (mem_support.1 member).1
    omega
  · exact .trans ⟨fun nonzero => Classical.not_not.1 (mt outside nonzero),
      fun member => inside member ▸ (Std.ne_of_lt positive).symm⟩ (member hi).symm
  · refine .trans ⟨fun highest => Classical.not_not.1 fun out => Std.not_lt.2 ?_ positive,
      fun member l _ => inside member ▸ (between l).2⟩ (member hi).symm
    exact inside played ▸ outside out ▸ highest k (mem_support.1 played).1

/-- A strategy that plays only what it plays most is determined by its support. -/
theorem IsMixed.eq_of_flat (first : IsMixed n u) (second : IsMixed n y)
    (same : support n u = support n y) (flat : support n u ⊆ best n u)
    (flat' : support n y ⊆ best n y) : u = y := by
  obtain ⟨k, played⟩ := first.exists_support
  have level {x : Nat → F} {i} (hi : i ∈ best n x) (hk : k ∈ best n x) : x i = x k :=
    Std.le_antisymm ((mem_best.1 hk).2 i (mem_best.1 hi).1) ((mem_best.1 hi).2 k (mem_best.1 hk).1)
  refine first.eq_of_proportional second (t := u k) (second.pos (same ▸ played)) fun i => ?_
  by_cases inside : i ∈ support n u
  · rw [level (flat inside) (flat played),
      level (i := i) (flat' (same ▸ inside)) (flat' (same ▸ played)), CommSemiring.mul_comm]
  · rw [first.zero_outside inside, second.zero_outside (i := i) (same ▸ inside), Semiring.mul_zero,
      Semiring.mul_zero]

namespace GateList

variable {map : GateList}

private theorem imitation_columns (u : Nat → F) :
    (map.imitationGame F).bestColumns u = best map.strategies u := bestColumns_eq (map := map) u

private theorem shifted : (map.unperturbedGame F).Rescales (map.imitationGame F) :=
  ⟨rfl, rfl, ⟨1, ofRat map.c, OrderedRing.zero_lt_one, fun _ _ _ _ =>
      (ofRat_add _ _).trans (by rw [Semiring.one_mul]; rfl)⟩,
    1, 0, OrderedRing.zero_lt_one, fun _ _ _ _ => by
      rw [Semiring.one_mul, AddCommMonoid.add_zero]; rfl⟩

private theorem add_pos {a b : F} (ha : 0 < a) (hb : 0 < b) : 0 < a + b := by grind only

section Point

variable (anchored : map.Anchored) (fixed : map.IsFixed point)
include anchored fixed

private theorem solution_at : map.IsSolution (map.gatesAt point) :=
  (isSolution_iff_fixed anchored).2 ⟨point, fixed, rfl⟩

private theorem column_support :
    support map.strategies (map.mixedOf (map.gatesAt point)) = map.supportAt point := by
  rw [(solution_at anchored fixed).multiple.support_eq, supportAt_eq]
  refine those_congr fun i _ => ?_
  have := @Field.zero_ne_one F _
  grind only [extend, gatesAt, positivePart]

private theorem row_support :
    support map.strategies (map.uniformOf (map.gatesAt point)) = map.supportAt point :=
  (solution_at anchored fixed).multiple.mixed.uniform.2.1.trans (column_support anchored fixed)

/-- At a strict point the equilibrium is quasi-strict. -/
private theorem best_rows (strict : map.IsStrict point) :
    (map.imitationGame F).bestRows (map.mixedOf (map.gatesAt point)) ⊆ map.supportAt point := by
  have solution := solution_at anchored fixed
  intro i member
  obtain ⟨hi, tight⟩ :=
    (mem_best_timesS solution.multiple fun i hi => (solution.complementary i hi).2.1).1 member
  refine supportAt_eq point ▸ mem_those.2 ⟨hi, fun gate => ?_⟩
  have zero := tight gate
  have := strict i gate
  rw [gatesAt_hasGates.surplus anchored fixed gate] at zero
  clear tight member
  grind only [positivePart]

private theorem index_at : (map.imitationGame F).index (map.uniformOf (map.gatesAt point))
    (map.mixedOf (map.gatesAt point)) = sign (map.minor point) := by
  have solution := solution_at anchored fixed
  have mixed := solution.multiple.mixed
  have columns := column_support anchored fixed
  obtain ⟨b, positive, values⟩ := solution.multiple.factor
  -- Δ has one sign for S and for δR, which pays the same on all played rows.
  have rows := mixed.sign_bordered (C := map.cleared)
    (v := ofRat map.δ * b⁻¹ + ofRat map.δ * ofRat map.c)
    (add_pos (mul_pos map.ofRat_δ_pos (inv_pos positive))
      (mul_pos map.ofRat_δ_pos (ofRat_pos.2 map.c_pos))) fun i played => by
      have tight := ((mem_best_timesS solution.multiple
        fun i hi => (solution.complementary i hi).2.1).1 (solution.symmetric.row_best played)).2
      have pays : map.timesS (map.extend (map.gatesAt point)) i = 1 := by
        rw [timesS_extend]
        generalize map.surplus (map.gatesAt point) i = w at tight
        clear values columns played
        grind only
      rw [timesS, average_scale values, CommSemiring.mul_comm] at pays
      rw [mixed.average_rescale (f := fun j => ofRat (map.S i j)) fun j _ =>
        (map.cleared_eq i j).trans (Semiring.left_distrib _ _ _), Field.eq_inv_of_mul_eq_one pays]
  rw [columns, sign_bordered_rescale (D := submatrix map.cleared _ _)
    (C := submatrix (map.imitationGame F).A (map.supportAt point) (map.supportAt point))
    map.ofRat_δ_pos fun _ _ _ _ =>
      (map.cleared_eq _ _).trans (Semiring.left_distrib _ _ _), ← principal,
    sign_principal anchored fixed] at rows
  have size_pos : (0 : F) < ofRat (map.supportAt point).length :=
    ofRat_pos.2 (Rat.natCast_pos.2 (by simp [supportAt]))
  have distinct := Positions.nodup (supportAt_sublist (map := map) point)
  have unit : sign (bordered (map.supportAt point).length fun i j =>
      submatrix (map.imitationGame F).B (map.supportAt point) (map.supportAt point) j i) = 1 := by
    have entries := fun i hi j hj => (Positions.identity_getD (R := F) distinct (r := j) (c := i)
      hj hi).trans (identity_comm j i)
    simp only [submatrix, imitationGame]
    rw [← sign_mul_of_pos (inv_pos size_pos), mul_bordered (y := fun _ => (ofRat _)⁻¹)
      ((sum_const _ _).trans (Field.mul_inv_cancel (Std.ne_of_lt size_pos).symm)) fun i hi =>
        (sum_congr fun j hj => congrArg (· * _) (entries i hi j hj)).trans (sum_identity_mul hi _)]
    exact (congrArg sign ((det_congr entries).trans det_identity)).trans sign_one
  simp only [Game.index, show (map.imitationGame F).rows = map.strategies from rfl,
    show (map.imitationGame F).columns = map.strategies from rfl, columns,
    row_support anchored fixed]
  rw [sign_mul, rows, unit, Int.mul_one, ← Int.mul_assoc, ← Int.mul_pow]
  simp [Int.one_pow]

end Point

/-- Lemma 6.3. -/
private theorem imitation_iff (anchored : map.Anchored)
    (strict : ∀ point : Nat → F, map.IsFixed point → map.IsStrict point) :
    (map.imitationGame F).IsEquilibrium u y ↔
      ∃ x, map.IsSolution x ∧ u = map.uniformOf x ∧ y = map.mixedOf x := by
  constructor
  · rintro ⟨row_mixed, column_mixed, row_best, column_best⟩
    rw [imitation_columns] at column_best
    have subset := column_best.trans row_mixed.best_subset
    obtain ⟨x, solution, rfl⟩ := exists_solution_of_symmetric anchored
      (symmetric_iff.2 ⟨column_mixed, subset.trans row_best⟩)
    obtain ⟨point, fixed, rfl⟩ := (isSolution_iff_fixed anchored).1 solution
    have back := row_best.trans (best_rows anchored fixed (strict point fixed))
    rw [← column_support anchored fixed] at back
    have ⟨mixed, played, highest⟩ := solution.multiple.mixed.uniform
    have same : support map.strategies u = support map.strategies _ :=
      (those_sublist_those back).eq_of_length_le (those_sublist_those subset).length_le
    exact ⟨_, solution, IsMixed.eq_of_flat (n := map.strategies) (y := uniformOn _) row_mixed mixed
      (same.trans played.symm) (back.trans column_best)
      (fun _ member => highest.symm ▸ played ▸ member), rfl⟩
  · rintro ⟨x, solution, rfl, rfl⟩
    have ⟨mixed, played, highest⟩ := solution.multiple.mixed.uniform
    refine ⟨mixed, solution.multiple.mixed, fun i member => solution.symmetric.row_best ?_, ?_⟩
    · exact (played ▸ member : i ∈ support map.strategies (map.mixedOf x))
    · rw [imitation_columns, uniformOf, highest]
      exact List.Subset.refl _

/-- Section 6, for anchored gates whose fixed points are all strict and regular. -/
theorem imitationChain (anchored : map.Anchored)
    (good : ∀ point : Nat → F, map.IsFixed point → map.IsStrict point ∧ map.minor point ≠ 0) :
    map.ImitationChain F := by
  have strict (point) (fixed : map.IsFixed point) := (good point fixed).1
  have at_point {u y} (equilibrium : (map.unperturbedGame F).IsEquilibrium u y) :
      ∃ point, map.IsFixed point ∧ u = map.uniformOf (map.gatesAt point) ∧
        y = map.mixedOf (map.gatesAt point) := by
    obtain ⟨x, solution, profile⟩ :=
      (imitation_iff anchored strict).1 (shifted.isEquilibrium.1 equilibrium)
    obtain ⟨point, fixed, rfl⟩ := (isSolution_iff_fixed anchored).1 solution
    exact ⟨point, fixed, profile⟩
  refine {
    solutions := fun _ => isSolution_iff_fixed anchored
    star_played := fun _ => star_played anchored
    symmetric := fun y => ⟨exists_solution_of_symmetric anchored,
      fun ⟨_, solution, same⟩ => same ▸ solution.symmetric⟩
    one_to_one := fun _ _ => IsSolution.unique
    imitation := fun _ _ => imitation_iff anchored strict
    shift := fun _ _ => shifted.isEquilibrium
    shift_index := fun _ _ => shifted.index
    index := fun x solution => ?_, kept := fun u y equilibrium => ?_
    none_added := fun u y equilibrium => ?_, determined := fun game member u y u' y' => ?_ }
  · obtain ⟨point, fixed, rfl⟩ := (isSolution_iff_fixed anchored).1 solution
    have rows := row_support anchored fixed
    refine ⟨⟨congrArg _ (rows.trans (column_support anchored fixed).symm),
      index_at anchored fixed ▸ mt sign_eq_zero.1 (good point fixed).2,
      fun i member => (rows ▸ best_rows anchored fixed (strict point fixed) member :
        i ∈ support map.strategies _), ?_⟩, ?_⟩
    · rw [imitation_columns, uniformOf, solution.multiple.mixed.uniform.2.2]
      exact List.Subset.refl _
    · rw [index_at anchored fixed, ← det_active anchored, minorAt,
        those_congr (Q := fun i => 0 < map.level point i) fun i hi => by
          rw [gatesAt_hasGates i hi, positivePart_pos]]
      rfl
  · obtain ⟨point, fixed, rfl, rfl⟩ := at_point equilibrium
    obtain ⟨u, y, there, index⟩ := equilibrium_of_fixed anchored fixed (strict point fixed)
      (good point fixed).2
    exact ⟨u, y, there.equilibrium, ⟨(row_support anchored fixed).trans there.row_support.symm,
      (column_support anchored fixed).trans there.column_support.symm⟩, by
        rw [index, shifted.index (shifted.isEquilibrium.1 equilibrium), index_at anchored fixed]⟩
  · obtain ⟨point, fixed, there⟩ := fixed_of_equilibrium anchored strict equilibrium
    exact ⟨_, _, shifted.isEquilibrium.2
        ((imitation_iff anchored strict).2 ⟨_, solution_at anchored fixed, rfl, rfl⟩),
      (row_support anchored fixed).trans there.row_support.symm,
      (column_support anchored fixed).trans there.column_support.symm⟩
  · obtain rfl | rfl : game = map.unperturbedGame F ∨ game = map.game F := by simpa using member
    · rintro first second ⟨-, same⟩
      obtain ⟨p, p_fixed, rfl, rfl⟩ := at_point first
      obtain ⟨q, q_fixed, rfl, rfl⟩ := at_point second
      rw [column_support anchored p_fixed, column_support anchored q_fixed] at same
      have gates : map.gatesAt p = map.gatesAt q := by
        unfold gatesAt
        rw [level_congr (point_unique anchored p_fixed q_fixed (good p p_fixed).2 same)]
      exact gates ▸ ⟨rfl, rfl⟩
    · exact fun first second same =>
        have ⟨_, one⟩ := imitates_of_equilibrium first
        have ⟨_, other⟩ := imitates_of_equilibrium second
        one.unique other same.2

end GateList

end Nashcert
