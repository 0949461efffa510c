import Nashcert.Section4.Interpolation.Barycenter

/-!
# The fixed points are the barycenters of the fully colored simplices (Theorem 4.2, Lemma 4.3)

By the boundary rule, the clipping hides nothing, so at a fixed point all colors have the same
share. One level for each color then gives a fully colored simplex.
-/

open Lean.Grind Classical

namespace Nashcert.Interpolation

variable {F : Type} [OrderedField F] {source : Interpolation} {corner : Nat → Nat}
  {fraction point μ : Nat → F} {simplex : Simplex}

theorem isFixed_iff : source.map.IsFixed point ↔
    ∀ i < source.dimension, source.image point i = point i := Iff.rfl

/-- On a lower face, color 0 has no share. -/
private theorem share_on_lower_face (coloring : IsColoring source.dimension source.HasColor)
    (cell : InCell source.dimension corner fraction point)
    (shares : source.AreShares corner fraction point μ) {i : Nat} (within : i < source.dimension)
    (on_face : point i = 0) : μ 0 = 0 := byContradiction fun present => by
  obtain ⟨α, range, has⟩ := shares.attained 0 present
  refine coloring.lower_faces _ (rounded_on_grid cell.on_grid _) i within ?_ has
  have := cell.range i within
  have := cell.splits i within
  have := number_nonneg (F := F) (corner i)
  have positive := @number_lt F _ 0 (corner i)
  rw [number_ofNat] at positive
  have down : ¬α < fraction i := by grind
  rw [decide_eq_false down, Bool.toNat_false]
  grind

/-- On the upper face of axis `i`, color `i + 1` has no share. -/
private theorem share_on_upper_face (coloring : IsColoring source.dimension source.HasColor)
    (cell : InCell source.dimension corner fraction point)
    (shares : source.AreShares corner fraction point μ) {i : Nat} (within : i < source.dimension)
    (on_face : point i = 1) : μ (i + 1) = 0 := byContradiction fun present => by
  obtain ⟨α, range, has⟩ := shares.attained (i + 1) present
  refine coloring.upper_faces _ (rounded_on_grid cell.on_grid _) i within ?_ has
  have := cell.range i within
  have := cell.splits i within
  have on_grid := cell.on_grid i within
  have last := number_lt (F := F) on_grid
  have earlier := @number_lt F _ (corner i) 127
  rw [number_ofNat] at last earlier
  have up : α < fraction i := by grind
  rw [decide_eq_true up, Bool.toNat_true]
  grind

/-- At a fixed point, each color has the share 1/(d + 1). -/
private theorem shares_even (coloring : IsColoring source.dimension source.HasColor)
    (cell : InCell source.dimension corner fraction point)
    (shares : source.AreShares corner fraction point μ) (fixed : source.map.IsFixed point) :
    ∀ j < source.dimension + 1, μ j = evenShare source.dimension := by
  have equal : ∀ j < source.dimension + 1, μ j = μ 0 := by
    refine Nat.forall_lt_succ_left.2 ⟨rfl, fun i within => ?_⟩
    have clipped := (shares.image i within).symm.trans (fixed i within)
    have := share_on_lower_face coloring cell shares within
    have := share_on_upper_face coloring cell shares within
    have := shares.nonneg 0
    have := shares.nonneg (i + 1)
    grind [clip, positivePart]
  have total := shares.total
  rw [sum_congr equal, sum_eq_number_mul] at total
  have := number_mul_evenShare (F := F) source.dimension
  intro j within
  rw [equal j within]
  clear equal
  grind

/-- If each color has a share, the point lies in a fully colored simplex. -/
private theorem exists_simplex (ok : source.WellFormed)
    (coloring : IsColoring source.dimension source.HasColor)
    (cell : InCell source.dimension corner fraction point)
    (shares : source.AreShares corner fraction point μ)
    (present : ∀ j ≤ source.dimension, μ j ≠ 0) :
    ∃ simplex : Simplex, simplex.FullyColored source.dimension source.HasColor ∧
      simplex.corner = corner ∧ Follows source.dimension simplex fraction := by
  have each (j : Nat) :
      ∃ α, j ≤ source.dimension → source.HasColor (vertexAt corner fraction α) j := by
    by_cases j_le : j ≤ source.dimension
    · exact (shares.attained j (present j j_le)).imp fun _ found _ => found.2
    · exact ⟨0, (absurd · j_le)⟩
  obtain ⟨level, colored⟩ := axiomOfChoice each
  let simplex : Simplex := ⟨corner, fun k i => level k < fraction i⟩
  refine ⟨simplex, ⟨⟨cell.on_grid, fun j j_le k k_le different => ?distinct,
    fun j _ k _ => ?comparable⟩, colored⟩, rfl, fun k _ i _ i' _ up down => ?follows⟩
  case distinct =>
    refine byContradiction fun none => different ?_
    have same : source.HasColor (simplex.vertex j) = source.HasColor (simplex.vertex k) :=
      hasColor_congr ok fun i within => byContradiction fun differ =>
        none ⟨i, within, fun equal => differ (by rw [Simplex.vertex, equal, Simplex.vertex])⟩
    exact color_unique (simplex := simplex) coloring cell.on_grid j_le k_le
      (same ▸ colored j j_le) (colored k k_le)
  case comparable =>
    simp only [simplex, decide_eq_true_eq]
    exact Std.le_total.imp (fun le _ _ => Std.lt_of_le_of_lt le) fun le _ _ => Std.lt_of_le_of_lt le
  case follows =>
    simp only [simplex, decide_eq_true_eq, Std.not_lt] at up down
    exact Std.le_trans down (Std.le_of_lt up)

/-- Each fixed point is the barycenter of a fully colored simplex. -/
theorem barycenter_of_fixed (ok : source.WellFormed)
    (coloring : IsColoring source.dimension source.HasColor) (fixed : source.map.IsFixed point) :
    ∃ simplex : Simplex, simplex.FullyColored source.dimension source.HasColor ∧
      IsBarycenter source.dimension simplex point := by
  obtain ⟨corner, fraction, cell⟩ := exists_cell (d := source.dimension) (point := point)
    fun i within => isFixed_iff.1 fixed i within ▸ image_range ok point within
  obtain ⟨μ, shares⟩ := exists_shares ok coloring cell
  have even := shares_even coloring cell shares fixed
  obtain ⟨simplex, full, rfl, follows⟩ := exists_simplex ok coloring cell shares fun j j_le =>
    even j (by omega) ▸ (Std.ne_of_lt (evenShare_pos _)).symm
  refine ⟨simplex, full, fun i within => ?_⟩
  rw [cell.splits i within, ← shares.mean simplex full rfl follows i within]
  exact congrArg _ (sum_congr fun j within => by rw [even j within])

/-- The barycenter of each fully colored simplex is a fixed point. -/
theorem fixed_of_barycenter (ok : source.WellFormed)
    (coloring : IsColoring source.dimension source.HasColor)
    (full : simplex.FullyColored source.dimension source.HasColor)
    (at_center : IsBarycenter source.dimension simplex point) : source.map.IsFixed point := by
  obtain ⟨μ, shares⟩ := exists_shares ok coloring (at_center.inCell full.1)
  have follows : Follows source.dimension simplex (center (F := F) source.dimension simplex) := by
    intro k k_le i i_lt i' i'_lt up down
    have := center_gap (F := F) full.1 k_le i_lt i'_lt up down
    have := evenShare_pos (F := F) source.dimension
    grind
  have even {j : Nat} (j_le : j ≤ source.dimension) : μ j - evenShare source.dimension = 0 := by
    refine chain_independent (γ := fun j => μ j - evenShare source.dimension) full.1 ?_
      (fun i within => ?_) j_le
    · rw [sum_sub, shares.total, sum_evenShare, AddCommGroup.sub_self]
    · rw [sum_congr (g := fun j => μ j * scaled 1 (simplex.offset j i) -
          evenShare source.dimension * scaled 1 (simplex.offset j i)) (by grind), sum_sub,
        shares.mean simplex full rfl follows i within]
      exact AddCommGroup.sub_self _
  refine isFixed_iff.2 fun i within => ?_
  have := even (Nat.zero_le _)
  have := even (j := i + 1) within
  have := at_center.inside full.1 within
  clear even
  rw [shares.image i within, clip_of_range] <;> grind

/-- Lemma 4.11: no gate ties at such a barycenter. -/
theorem strict_of_barycenter (ok : source.WellFormed)
    (coloring : IsColoring source.dimension source.HasColor)
    (full : simplex.FullyColored source.dimension source.HasColor)
    (at_center : IsBarycenter source.dimension simplex point) : source.map.IsStrict point :=
  isStrict_of_distinct ok (at_center.inCell full.1).nonneg (at_center.cuts_nodup ok full.1)
    fun i within => by
      rw [isFixed_iff.1 (fixed_of_barycenter ok coloring full at_center) i within]
      exact at_center.inside full.1 within

end Nashcert.Interpolation
