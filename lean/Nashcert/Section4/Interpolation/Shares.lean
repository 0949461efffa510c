import Nashcert.Section4.Interpolation.Chain
import Nashcert.Section4.Interpolation.Image

/-!
# The share of each color

Write 128λ as a corner of the grid plus fractions. At the level α, the circuit sees the vertex v(α)
that rounds up the fractions above α. The share μ_j is the measure of the levels at which that
vertex has the color j. In a fully colored simplex, the shares are barycentric coordinates.
-/

open Lean.Grind Classical

namespace Nashcert.Interpolation

variable {F : Type} [OrderedField F] {source : Interpolation} {d : Nat} {corner : Nat → Nat}
  {fraction point : Nat → F} {simplex : Simplex}

/-- The circuit gives this color to this grid vertex. -/
def HasColor (source : Interpolation) (vertex : Nat → Nat) (color : Nat) : Prop :=
  (source.coloring.eval (source.thresholds.map fun t => t.2 ≤ vertex t.1)).getD color false

/-- The color depends only on the answers to the thresholds. -/
theorem hasColor_of_answers {v w : Nat → Nat}
    (same : ∀ t ∈ source.thresholds, t.2 ≤ v t.1 ↔ t.2 ≤ w t.1) :
    source.HasColor v = source.HasColor w := by
  unfold HasColor
  rw [List.map_congr_left fun t listed => decide_eq_decide.2 (same t listed)]

theorem hasColor_congr (ok : source.WellFormed) {v w : Nat → Nat}
    (same : ∀ i < source.dimension, v i = w i) : source.HasColor v = source.HasColor w :=
  hasColor_of_answers fun t listed => by rw [same _ (ok.on_grid t listed).1]

theorem rounded_on_grid (on_grid : ∀ i < d, corner i < 128) (offset : Nat → Bool) :
    ∀ i < d, corner i + (offset i).toNat ≤ 128 := fun i within =>
  Nat.add_le_add (Nat.le_of_lt_succ (on_grid i within)) (Bool.toNat_le _)

/-- A vertex of a cube of the grid has only one color. -/
theorem color_unique (coloring : IsColoring source.dimension source.HasColor)
    (on_grid : ∀ i < source.dimension, simplex.corner i < 128) {vertex j k : Nat}
    (j_le : j ≤ source.dimension) (k_le : k ≤ source.dimension)
    (has_j : source.HasColor (simplex.vertex vertex) j)
    (has_k : source.HasColor (simplex.vertex vertex) k) : j = k :=
  let ⟨_, _, only⟩ := coloring.one_color (simplex.vertex vertex) (rounded_on_grid on_grid _)
  ((only j j_le).1 has_j).trans ((only k k_le).1 has_k).symm

/-- The ends of an edge of a fully colored simplex differ in color, so the comparison that tells
them apart is among the thresholds. -/
theorem edge_mem_thresholds (ok : source.WellFormed)
    (coloring : IsColoring source.dimension source.HasColor)
    (full : simplex.FullyColored source.dimension source.HasColor) {axis : Nat}
    (within : axis < source.dimension) : (axis, simplex.corner axis + 1) ∈ source.thresholds := by
  refine byContradiction fun unread => ?_
  obtain ⟨j, j_le, k, k_le, low, high, agree⟩ := chain_edge full.1 within
  have same : source.HasColor (simplex.vertex j) = source.HasColor (simplex.vertex k) :=
    hasColor_of_answers fun (i, level) listed => by
      simp only [Simplex.vertex]
      by_cases on_edge : i = axis
      · subst on_edge
        have : level ≠ simplex.corner i + 1 := fun equal => unread (equal ▸ listed)
        rw [low, high, Bool.toNat_false, Bool.toNat_true]
        omega
      · rw [agree i (ok.on_grid _ listed).1 on_edge]
  obtain rfl :=
    color_unique coloring full.1.on_grid j_le k_le (same ▸ full.2 j j_le) (full.2 k k_le)
  simp [low] at high

/-! ## The cell of a point -/

/-- 128·point is the corner of a cube of the grid, plus fractions in [0, 1]. -/
structure InCell (d : Nat) (corner : Nat → Nat) (fraction point : Nat → F) : Prop where
  on_grid : ∀ i < d, corner i < 128
  range : ∀ i < d, 0 ≤ fraction i ∧ fraction i ≤ 1
  splits : ∀ i < d, 128 * point i = number (corner i) + fraction i

/-- The field has no floor, so the corner is found by counting. -/
theorem exists_cell (in_cube : ∀ i < d, 0 ≤ point i ∧ point i ≤ 1) :
    ∃ corner fraction, InCell d corner fraction point := by
  have floor (n : Nat) (x : F) (low : 0 ≤ x) (high : x ≤ number n + 1) :
      ∃ c ≤ n, 0 ≤ x - number c ∧ x - number c ≤ 1 := by
    clear in_cube
    induction n with
    | zero => exact ⟨0, Nat.le_refl _, by rw [number_ofNat] at high ⊢; grind⟩
    | succ n ih =>
      by_cases earlier : x ≤ number n + 1
      · exact (ih earlier).imp fun _ ⟨le, range⟩ => ⟨Nat.le_succ_of_le le, range⟩
      · exact ⟨n + 1, Nat.le_refl _, by rw [number_add, number_ofNat] at high ⊢; clear ih; grind⟩
  have each (i : Nat) : ∃ c, i < d →
      c ≤ 127 ∧ 0 ≤ 128 * point i - number c ∧ 128 * point i - number c ≤ 1 := by
    by_cases within : i < d
    · have := in_cube i within
      exact (floor 127 (128 * point i) (by clear floor in_cube; grind)
        (by rw [number_ofNat]; clear floor in_cube; grind)).imp fun _ found _ => found
    · exact ⟨0, (absurd · within)⟩
  obtain ⟨corner, found⟩ := axiomOfChoice each
  exact ⟨corner, fun i => 128 * point i - number (corner i),
    fun i within => Nat.lt_succ_of_le (found i within).1, fun i within => (found i within).2,
    fun i _ => by clear floor each found in_cube; grind⟩

theorem InCell.nonneg (cell : InCell d corner fraction point) : ∀ i < d, 0 ≤ point i := by
  intro i within
  have := cell.range i within
  have := cell.splits i within
  have := number_nonneg (F := F) (corner i)
  grind

/-- The vertex v(α). -/
noncomputable def vertexAt (corner : Nat → Nat) (fraction : Nat → F) (α : F) (i : Nat) : Nat :=
  corner i + (decide (α < fraction i)).toNat

/-- The thresholds above α are the comparisons that hold at v(α). -/
private theorem colorsLevel_iff (ok : source.WellFormed)
    (cell : InCell source.dimension corner fraction point) (j : Nat) (α : F)
    (range : 0 ≤ α ∧ α < 1) :
    source.ColorsLevel point j α ↔ source.HasColor (vertexAt corner fraction α) j := by
  rw [ColorsLevel, HasColor, List.map_congr_left fun t listed => decide_eq_decide.2 ?_]
  have within := (ok.on_grid t listed).1
  have := cell.range _ within
  have lower := @number_le F _ t.2 (corner t.1)
  have higher := @number_lt F _ (corner t.1 + 1) t.2
  have equal : t.2 = corner t.1 + 1 → (number t.2 : F) = number (corner t.1 + 1) := congrArg _
  rw [number_add, number_ofNat] at higher equal
  rw [thresholdAt, cell.splits _ within, vertexAt]
  by_cases above : α < fraction t.1
  · rw [decide_eq_true above, Bool.toNat_true]; grind
  · rw [decide_eq_false above, Bool.toNat_false]; grind

/-! ## The shares -/

/-- The fractions are ordered as in the simplex: a vertex that rounds one up, and not another, has
rounded up the greater. -/
def Follows (d : Nat) (simplex : Simplex) (fraction : Nat → F) : Prop :=
  ∀ k ≤ d, ∀ i < d, ∀ i' < d, simplex.offset k i → ¬simplex.offset k i' → fraction i' ≤ fraction i

/-- Then each v(α) is a vertex of the simplex. -/
private theorem Follows.vertex (follows : Follows d simplex fraction) (kuhn : simplex.IsKuhn d)
    (α : F) : ∃ k ≤ d, ∀ i < d, simplex.offset k i = decide (α < fraction i) := by
  refine chain_maximal kuhn fun k k_le => or_iff_not_imp_left.2 fun sticks_out i' i'_lt above => ?_
  simp only [Within, Classical.not_forall, decide_eq_true_eq] at sticks_out above
  obtain ⟨i, i_lt, up, not_above⟩ := sticks_out
  exact byContradiction fun down =>
    not_above (Std.lt_of_lt_of_le above (follows k k_le i i_lt i' i'_lt up down))

/-- All that is needed of the shares μ_j at a point. -/
structure AreShares (source : Interpolation) (corner : Nat → Nat) (fraction point μ : Nat → F) :
    Prop where
  nonneg : ∀ j, 0 ≤ μ j
  total : ∑ j < (source.dimension + 1), μ j = 1
  attained : ∀ j, μ j ≠ 0 → ∃ α, (0 ≤ α ∧ α < 1) ∧ source.HasColor (vertexAt corner fraction α) j
  image : ∀ i < source.dimension, source.image point i = clip (point i + (μ (i + 1) - μ 0) / 32)
  /-- In a fully colored simplex, the shares are the point's barycentric coordinates. -/
  mean : ∀ simplex : Simplex, simplex.FullyColored source.dimension source.HasColor →
    simplex.corner = corner → Follows source.dimension simplex fraction → ∀ i < source.dimension,
      ∑ j < (source.dimension + 1), μ j * scaled 1 (simplex.offset j i) = fraction i

/-- Each point of the cube has shares. -/
theorem exists_shares (ok : source.WellFormed)
    (coloring : IsColoring source.dimension source.HasColor)
    (cell : InCell source.dimension corner fraction point) :
    ∃ μ, source.AreShares corner fraction point μ := by
  obtain ⟨samples, averages⟩ := exists_averages ok cell.nonneg
  have one_color (α : F) :=
    coloring.one_color (vertexAt corner fraction α) (rounded_on_grid cell.on_grid _)
  refine ⟨fun j => samples.measure fun α => source.HasColor (vertexAt corner fraction α) j,
    fun _ => samples.measure_nonneg, ?total, fun _ => samples.exists_of_measure_ne_zero,
    fun i within => ?image, ?mean⟩
  case total =>
    have whole : samples.measure (fun _ => True) = 1 :=
      (samples.measure_congr fun _ range => iff_of_true trivial range.2).trans
        (averages.below 1 one_mem_cuts ⟨Std.le_of_lt OrderedRing.zero_lt_one, Std.le_refl _⟩)
    rw [← whole, ← samples.sum_measure (colors := source.dimension + 1) (q := fun _ => True)
      (has := fun j α => source.HasColor (vertexAt corner fraction α) j) (fun _ => true)
      fun α => by simpa only [Nat.lt_succ_iff, and_true] using one_color α]
    exact sum_congr fun _ _ => (Semiring.mul_one _).symm
  case image =>
    rw [averages.image i within, samples.measure_congr (colorsLevel_iff ok cell (i + 1)),
      samples.measure_congr (colorsLevel_iff ok cell 0)]
  case mean =>
    rintro simplex full rfl follows i within
    have is_cut : thresholdAt point (i, simplex.corner i + 1) = fraction i := by
      rw [thresholdAt, cell.splits i within, number_add, number_ofNat]
      clear one_color
      grind
    refine (samples.sum_measure _ fun α => ?_).trans (averages.below _
      (is_cut ▸ mem_cuts (edge_mem_thresholds ok coloring full within)) (cell.range i within))
    obtain ⟨k, k_le, same⟩ := follows.vertex full.1 α
    rw [hasColor_congr ok (w := simplex.vertex k) fun i within => by
      rw [Simplex.vertex, same i within, vertexAt]]
    refine ⟨k, by omega, fun j j_lt => ⟨fun has => ?_, fun equal => equal ▸ full.2 k k_le⟩, ?_⟩
    · exact color_unique coloring full.1.on_grid (by omega) k_le has (full.2 k k_le)
    · rw [same i within, decide_eq_true_eq]

end Nashcert.Interpolation
