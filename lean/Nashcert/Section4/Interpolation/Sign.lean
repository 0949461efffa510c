import Nashcert.Section4.Interpolation.FixedPoints
import Nashcert.Section4.Interpolation.Nearby

/-!
# The sign at a barycenter (Lemma 4.3)

Let the rows of E lead from vertex 0 of a fully colored simplex to the other vertices, and let those
of C lead there from the barycenter. A point of the simplex differs from the barycenter by GᵀC/128.
So (1 − DΦ)ᵀC = −4, and with det C = det E/(d + 1), we get det(1 − DΦ)·det E = (−4)^d·(d + 1).
-/

open Lean.Grind

namespace Nashcert.Interpolation

variable {F : Type} [OrderedField F] {source : Interpolation} {d : Nat} {simplex : Simplex}
  {point : Nat → F}

/-- The matrix E. -/
private def edges (simplex : Simplex) (k i : Nat) : F :=
  scaled 1 (simplex.offset (k + 1) i) - scaled 1 (simplex.offset 0 i)

/-- The matrix C. -/
private def spokes (d : Nat) (simplex : Simplex) (k i : Nat) : F :=
  scaled 1 (simplex.offset (k + 1) i) - center d simplex i

/-- The determinant of the identity with `u` taken from each entry. -/
private theorem det_identity_sub (n : Nat) (u : F) :
    det n (fun i j => identity i j - u) = 1 - number n * u := by
  obtain rfl | positive := Nat.eq_zero_or_pos n
  · rw [det, number_ofNat]; grind
  -- Replace row 0 by the sum of all rows. It is constant, and clears `u` from the others.
  let ones (i j : Nat) : F := if i = 0 then 1 else identity i j - u
  have summed := cramer_row (n := n) (fun i j => identity i j - u) (fun _ => 1)
    (fun _ => 1 - number n * u) (fun j within => by
      rw [sum_congr (g := fun k => 1 * identity k j - u) (by grind), sum_sub,
        sum_mul_identity within, sum_eq_number_mul]) positive
  have cleared : det n ones = 1 := by
    rw [← det_add_rows ones (fun i => if i = 0 then 0 else u) positive rfl,
      det_upper_triangular (by grind [identity]), product_eq_pow (a := 1) (by grind [identity]),
      Semiring.one_pow]
  obtain ⟨n, rfl⟩ : ∃ before, n = before + 1 := ⟨n - 1, by omega⟩
  rw [det_congr (B := fun i j => (if i = 0 then 1 - number (n + 1) * u else 1) * ones i j)
    (by grind [setRow]), det_scale_rows, cleared, product, product_eq_pow (a := 1) (by simp),
    Semiring.one_pow] at summed
  grind

/-- det C = det E/(d + 1). -/
private theorem det_spokes (d : Nat) (simplex : Simplex) :
    det d (spokes (F := F) d simplex) = evenShare d * det d (edges simplex) := by
  have whole := number_mul_evenShare (F := F) d
  rw [number_add, number_ofNat] at whole
  have factor : det d (fun i j => identity i j - (evenShare d : F)) = evenShare d := by
    rw [det_identity_sub]; grind
  rw [← factor, ← det_mul]
  refine det_congr fun k within i _ => ?_
  rw [sum_linear (-evenShare d) (f := (edges simplex · i))
    (g := fun l => identity k l * edges simplex l i) (by grind), sum_identity_mul within]
  simp only [spokes, edges, center, proportion, ← mul_sum, sum_sub, sum_eq_number_mul]
  rw [sum_shift]
  grind

private theorem sign_det_edges (d : Nat) (simplex : Simplex) :
    sign (det d (edges (F := F) simplex)) =
      Int.sign (det d fun k i => (simplex.vertex (k + 1) i : Int) - simplex.vertex 0 i) := by
  rw [← sign_intCast, ← sign_ofRat (F := F), intCast_det, ofRat_det]
  refine congrArg sign (det_congr fun k _ i _ => ?_)
  have bit (b : Bool) : (ofRat ((b.toNat : Int) : Rat) : F) = scaled 1 b := by
    cases b
    · exact ofRat_zero
    · exact ofRat_one
  rw [edges, ← bit, ← bit, ← ofRat_sub, ← Rat.intCast_sub, Simplex.vertex, Simplex.vertex]
  congr 2
  omega

/-- Barycentric coordinates give the way from the barycenter, as GᵀC. -/
private theorem sum_spokes {μ : Nat → F} {i : Nat} {fraction : F} (total : ∑ j < (d + 1), μ j = 1)
    (mean : ∑ j < (d + 1), μ j * scaled 1 (simplex.offset j i) = fraction) :
    ∑ k < d, (μ (k + 1) - μ 0) * spokes d simplex k i = fraction - center d simplex i := by
  have whole := number_mul_evenShare (F := F) d
  have center_eq : center d simplex i =
      evenShare d * (∑ j < (d + 1), scaled (1 : F) (simplex.offset j i)) := (mul_sum _).symm
  simp only [spokes]
  generalize center (F := F) d simplex i = c at center_eq ⊢
  have expanded : ∑ j < (d + 1), (μ j - μ 0) * (scaled 1 (simplex.offset j i) - c) =
      ∑ j < (d + 1), (μ j * scaled 1 (simplex.offset j i) - c * μ j -
        μ 0 * (scaled 1 (simplex.offset j i) - c)) := sum_congr (by grind)
  rw [sum_shift, sum_sub, sum_sub, ← mul_sum, ← mul_sum, sum_sub, sum_eq_number_mul, mean,
    total] at expanded
  clear mean total
  grind

/-- A small step from the barycenter stays in the simplex. -/
private theorem moved_in_simplex (kuhn : simplex.IsKuhn d)
    (at_center : IsBarycenter d simplex point) (axis : Nat) {t : F} (positive : 0 < t)
    (small : 0 + t * 128 < evenShare d) :
    InCell d simplex.corner (moved (center d simplex) axis (128 * t)) (moved point axis t) ∧
      Follows d simplex (moved (center d simplex) axis (128 * t)) := by
  have step (i : Nat) : 128 * t * identity axis i = if axis = i then 128 * t else 0 := by
    rw [identity]; split <;> simp only [Semiring.mul_one, Semiring.mul_zero]
  refine ⟨⟨kuhn.on_grid, fun i within => ?_, fun i within => ?_⟩,
    fun k k_le i i_lt i' i'_lt up down => ?_⟩
  · have := center_range (F := F) kuhn within
    simp only [moved, step]
    clear step
    grind
  · have := at_center i within
    clear step
    grind [moved]
  · have := center_gap (F := F) kuhn k_le i_lt i'_lt up down
    simp only [moved, step]
    clear step
    grind

/-- (1 − DΦ)ᵀC = −4. -/
private theorem slopes_mul_spokes (ok : source.WellFormed)
    (coloring : IsColoring source.dimension source.HasColor)
    (full : simplex.FullyColored source.dimension source.HasColor)
    (at_center : IsBarycenter source.dimension simplex point) (axis : Nat) {i : Nat}
    (within : i < source.dimension) :
    ∑ k < source.dimension,
      (identity k axis - source.map.slope point axis (source.dimension + source.map.output k)) *
        spokes source.dimension simplex k i = -4 * identity axis i := by
  let slope (k : Nat) := source.map.slope point axis (source.dimension + source.map.output k)
  have unclipped : ForSmall fun t => ∀ k < source.dimension,
      0 < point k + t * slope k ∧ point k + t * slope k < 1 := .forall_lt fun k within =>
    have inside := at_center.inside full.1 within
    (ForSmall.above inside.1 _).and (ForSmall.below inside.2 _)
  have affine :=
    run_moved (anchored ok).readsEarlier (strict_of_barycenter ok coloring full at_center) axis
  obtain ⟨t, positive, small, unclipped, affine⟩ :=
    ((ForSmall.below (evenShare_pos source.dimension) 128).and (unclipped.and affine)).exists_pos
  obtain ⟨cell, follows⟩ := moved_in_simplex full.1 at_center axis positive small
  obtain ⟨μ, shares⟩ := exists_shares ok coloring cell
  have field (k : Nat) (within : k < source.dimension) :
      μ (k + 1) - μ 0 = -32 * t * (identity k axis - slope k) := by
    have stepped : source.image (moved point axis t) k = source.image point k + t * slope k :=
      affine _ (by
        have := (anchored ok).has_anchors
        simp only [GateList.output, map_dimension] at this ⊢
        omega)
    rw [isFixed_iff.1 (fixed_of_barycenter ok coloring full at_center) k within,
      shares.image k within] at stepped
    have exact := eq_of_clip_eq stepped (unclipped k within)
    rw [moved, identity_comm] at exact
    generalize slope k = speed at exact
    clear affine unclipped stepped
    grind
  have way := sum_spokes shares.total (shares.mean simplex full rfl follows i within)
  rw [sum_scale (-32 * t)
    (f := fun k => (identity k axis - slope k) * spokes source.dimension simplex k i)
    fun k within => by rw [field k within, Semiring.mul_assoc (-32 * t)], moved] at way
  have nonzero := (Std.ne_of_lt positive).symm
  show ∑ k < source.dimension, (identity k axis - slope k) * _ = _
  clear affine unclipped field
  grind

/-- det(1 − DΦ)·det E/(d + 1) = (−4)^d. -/
private theorem minor_mul_edges (ok : source.WellFormed)
    (coloring : IsColoring source.dimension source.HasColor)
    (full : simplex.FullyColored source.dimension source.HasColor)
    (at_center : IsBarycenter source.dimension simplex point) :
    source.map.minor point * (evenShare source.dimension * det source.dimension (edges simplex)) =
      (-4) ^ source.dimension := by
  rw [← det_spokes, GateList.minor, map_dimension, ← det_transpose, ← det_mul,
    det_congr fun axis _ i within => slopes_mul_spokes ok coloring full at_center axis within,
    det_scale, det_identity, Semiring.mul_one]

/-- Lemma 4.3: det(1 − DΦ) is not zero, and has the sign (−1)^d·sign det E. -/
theorem sign_of_barycenter (ok : source.WellFormed)
    (coloring : IsColoring source.dimension source.HasColor)
    (full : simplex.FullyColored source.dimension source.HasColor)
    (at_center : IsBarycenter source.dimension simplex point) :
    source.map.minor point ≠ 0 ∧
      sign (source.map.minor point) = simplex.orientation source.dimension := by
  have signs := congrArg sign (minor_mul_edges ok coloring full at_center)
  rw [sign_mul, sign_mul_of_pos (evenShare_pos _), show (-4 : F) = 4 * -1 by grind,
    CommSemiring.mul_pow, sign_mul_of_pos (pow_pos (by grind) _), sign_neg_one_pow] at signs
  have unit : (-1 : Int) ^ source.dimension ≠ 0 := Int.pow_ne_zero (by omega)
  rw [Simplex.orientation, ← sign_det_edges (F := F), ← signs, ne_eq, ← sign_eq_zero]
  rw [← signs] at unit
  generalize det source.dimension (edges (F := F) simplex) = volume at unit
  obtain one | zero | minus_one : sign volume = 1 ∨ sign volume = 0 ∨ sign volume = -1 := by
    clear signs unit; grind [sign]
  · rw [one] at unit ⊢; omega
  · simp [zero] at unit
  · rw [minus_one] at unit ⊢; omega

end Nashcert.Interpolation
