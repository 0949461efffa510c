import Nashcert.Algebra.ListSum
import Nashcert.Faces.Small
import Nashcert.Statement.Assessment

/-!
# Limits in an ordered field

The rules for `Tends`. A bounded family need not have a limit point here, so `Tends.vanishing` takes
the place of compactness.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {f g : F → F} {a b : F}

theorem div_pos (ha : 0 < a) (hb : 0 < b) : 0 < a / b := by
  rw [Field.div_eq_mul_inv]
  exact mul_pos ha (inv_pos hb)

theorem div_nonneg (ha : 0 ≤ a) (hb : 0 < b) : 0 ≤ a / b := by
  rw [Field.div_eq_mul_inv]
  exact mul_nonneg ha (Std.le_of_lt (inv_pos hb))

theorem ForSmall.both {P Q S : F → Prop} (p : ForSmall P) (q : ForSmall Q)
    (step : ∀ ε, 0 < ε → P ε → Q ε → S ε) : ForSmall S :=
  (p.and q).mono fun ε pos both => step ε pos both.1 both.2

namespace Tends

theorem within (tends : Tends f a) {error : F} (positive : 0 < error) :
    ForSmall fun ε => -error ≤ f ε - a ∧ f ε - a ≤ error := tends error positive

theorem const (a : F) : Tends (fun _ => a) a := fun _ _ => ForSmall.of_pos (by grind)

theorem id : Tends (fun ε : F => ε) 0 := fun error positive => ⟨error, positive, by grind⟩

theorem congr (tends : Tends f a) (same : ∀ ε, 0 < ε → g ε = f ε) : Tends g a :=
  fun _ positive => (tends.within positive).mono fun ε pos near => same ε pos ▸ near

theorem to (tends : Tends f a) (same : a = b) : Tends f b := same ▸ tends

theorem add (hf : Tends f a) (hg : Tends g b) : Tends (fun ε => f ε + g ε) (a + b) := by
  intro error positive
  have half : 0 < error / 2 := by grind
  exact (hf.within half).both (hg.within half) (by grind)

theorem sub (hf : Tends f a) (hg : Tends g b) : Tends (fun ε => f ε - g ε) (a - b) := by
  intro error positive
  have half : 0 < error / 2 := by grind
  exact (hf.within half).both (hg.within half) (by grind)

private theorem mul_bounds {x y : F} (hx : -a ≤ x ∧ x ≤ a) (hy : -b ≤ y ∧ y ≤ b) :
    -(a * b) ≤ x * y ∧ x * y ≤ a * b := by
  have := @mul_nonneg F _ (a - x) (b - y) (by grind) (by grind)
  have := @mul_nonneg F _ (a - x) (b + y) (by grind) (by grind)
  have := @mul_nonneg F _ (a + x) (b - y) (by grind) (by grind)
  have := @mul_nonneg F _ (a + x) (b + y) (by grind) (by grind)
  grind

/-- A bounded factor times one that tends to 0. -/
theorem bounded_mul {bound : F} (bounded : ForSmall fun ε => -bound ≤ f ε ∧ f ε ≤ bound)
    (hg : Tends g 0) : Tends (fun ε => f ε * g ε) 0 := by
  intro error positive
  obtain ⟨B, hB, le⟩ : ∃ B, 0 < B ∧ bound ≤ B :=
    (Classical.em (0 < bound)).elim (fun h => ⟨bound, h, Std.le_refl _⟩) fun _ => ⟨1, by grind⟩
  refine bounded.both (hg.within (div_pos positive hB)) fun ε _ hf hg => ?_
  have cancel : B * (error / B) = error := by grind
  generalize error / B = e at *
  have := @mul_bounds F _ B e (f ε) (g ε) (by grind) (by grind)
  grind

theorem bounded (hf : Tends f a) : ∃ bound, ForSmall fun ε => -bound ≤ f ε ∧ f ε ≤ bound := by
  have near := hf.within OrderedRing.zero_lt_one
  by_cases 0 ≤ a
  · exact ⟨a + 1, near.mono (by grind)⟩
  · exact ⟨1 - a, near.mono (by grind)⟩

theorem mul (hf : Tends f a) (hg : Tends g b) : Tends (fun ε => f ε * g ε) (a * b) := by
  obtain ⟨_, f_bounded⟩ := hf.bounded
  obtain ⟨_, b_bounded⟩ := (const b).bounded
  have first := bounded_mul f_bounded ((hg.sub (const b)).to (by grind))
  have second := bounded_mul b_bounded ((hf.sub (const a)).to (by grind))
  exact (((first.add second).add (const (a * b))).congr (by grind)).to (by grind)

theorem inv (hf : Tends f a) (positive : 0 < a) : Tends (fun ε => (f ε)⁻¹) a⁻¹ := by
  have large : ForSmall fun ε => a ≤ 2 * f ε :=
    (hf.within (error := a / 2) (by grind)).mono (by grind)
  have bounded : ForSmall fun ε => -(2 * a⁻¹) ≤ (f ε)⁻¹ ∧ (f ε)⁻¹ ≤ 2 * a⁻¹ :=
    large.mono fun ε _ large => by
      have f_pos : 0 < f ε := by grind
      have x_pos := inv_pos f_pos
      have y_pos := inv_pos positive
      have le := mul_le_mul_left large (Std.le_of_lt (mul_pos x_pos y_pos))
      rw [show (f ε)⁻¹ * a⁻¹ * a = (f ε)⁻¹ by grind,
        show (f ε)⁻¹ * a⁻¹ * (2 * f ε) = 2 * a⁻¹ by grind] at le
      exact ⟨by generalize (f ε)⁻¹ = x, a⁻¹ = y at *; grind, le⟩
  have small := bounded_mul bounded ((((const a).sub hf).mul (const a⁻¹)).to (by grind))
  intro error pos
  refine (small.within pos).both large fun ε _ near large => ?_
  have : f ε ≠ 0 := by clear near; grind
  rwa [show (f ε)⁻¹ - a⁻¹ = (f ε)⁻¹ * ((a - f ε) * a⁻¹) - 0 by clear near; grind]

theorem div (hf : Tends f a) (hg : Tends g b) (positive : 0 < b) :
    Tends (fun ε => f ε / g ε) (a / b) := by
  simpa only [Field.div_eq_mul_inv] using hf.mul (hg.inv positive)

theorem pow (n : Nat) : Tends (fun ε : F => ε ^ n) (if n = 0 then 1 else 0) := by
  induction n with
  | zero => simpa only [Semiring.pow_zero, if_true] using const (1 : F)
  | succ n ih =>
    simpa only [Semiring.pow_succ, Semiring.mul_zero, Nat.add_one_ne_zero, if_false] using ih.mul id

theorem sumOver {α : Type} {items : List α} {f : F → α → F} {limit : α → F}
    (terms : ∀ i ∈ items, Tends (fun ε => f ε i) (limit i)) :
    Tends (fun ε => sumOver items (f ε)) (sumOver items limit) := by
  induction items with
  | nil => exact const 0
  | cons _ _ ih => exact (terms _ (.head _)).add (ih fun i member => terms i (.tail _ member))

theorem le (hf : Tends f a) (hg : Tends g b) (below : ∀ ε, 0 < ε → f ε ≤ g ε) : a ≤ b := by
  refine Std.not_lt.1 fun less => ?_
  obtain ⟨ε, pos, near⟩ := hf.sub hg ((a - b) / 2) (by grind)
  have := near ε pos (Std.le_refl _)
  have := below ε pos
  grind

theorem unique (hf : Tends f a) (hg : Tends f b) : a = b :=
  Std.le_antisymm (hf.le hg fun _ _ => Std.le_refl _) (hg.le hf fun _ _ => Std.le_refl _)

theorem squeeze (hg : Tends g 0) (between : ∀ ε, 0 < ε → 0 ≤ f ε ∧ f ε ≤ g ε) : Tends f 0 :=
  fun _ positive => (hg.within positive).mono fun ε pos near => by have := between ε pos; grind

/-- Let terms w·r add up to 0, with bounded weights w ≥ 0 and rates r that tend to limits ≥ 0. Then
each weight whose rate has a positive limit tends to 0. -/
theorem vanishing {α : Type} {items : List α} {weight rate : F → α → F} {limit : α → F}
    (nonneg : ∀ ε, 0 < ε → ∀ i ∈ items, 0 ≤ weight ε i)
    (bounded : ∀ i ∈ items, ∃ bound, ∀ ε, 0 < ε → weight ε i ≤ bound)
    (rates : ∀ i ∈ items, Tends (fun ε => rate ε i) (limit i) ∧ 0 ≤ limit i)
    (total : ∀ ε, 0 < ε → ∑ i ∈ items, weight ε i * rate ε i = 0) {k : α} (member : k ∈ items)
    (positive : 0 < limit k) : Tends (fun ε => weight ε k) 0 := by
  have errors : Tends (fun ε => ∑ i ∈ items, weight ε i * (limit i - rate ε i)) 0 := by
    refine (sumOver (limit := fun _ => 0) fun i member => ?_).to (sumOver_eq_zero fun _ _ => rfl)
    obtain ⟨bound, le⟩ := bounded i member
    refine bounded_mul (bound := bound) (.of_pos fun ε pos => ⟨?_, le ε pos⟩)
      (((const _).sub (rates i member).1).to (AddCommGroup.sub_self _))
    have := nonneg ε pos i member
    have := le ε pos
    clear total rates bounded nonneg
    grind
  have term : Tends (fun ε => weight ε k * limit k) 0 := errors.squeeze fun ε pos => by
    have terms i member := mul_nonneg (nonneg ε pos i member) (rates i member).2
    refine ⟨terms k member, ?_⟩
    rw [sumOver_congr (g := fun i => weight ε i * limit i - weight ε i * rate ε i)
      fun _ _ => by grind only, sumOver_sub, total ε pos]
    exact Std.le_trans (le_sumOver (f := fun i => weight ε i * limit i) terms member)
      (by clear total rates bounded nonneg errors terms; grind only)
  clear errors total rates bounded nonneg
  exact ((term.div (const _) positive).congr (by grind)).to (by grind)

end Tends

end Nashcert
