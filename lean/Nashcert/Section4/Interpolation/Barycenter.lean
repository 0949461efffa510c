import Nashcert.Section4.Interpolation.Shares

/-!
# The barycenter of a Kuhn simplex

Its fractions are 1/(d + 1), …, d/(d + 1), in some order. So they keep a distance from each other,
from 0 and from 1, and all thresholds differ there.
-/

open Lean.Grind

namespace Nashcert.Interpolation

variable {F : Type} [OrderedField F] {d : Nat} {simplex : Simplex} {point : Nat → F}

/-- 1/(d + 1). -/
def evenShare (d : Nat) : F := (number (d + 1))⁻¹

theorem evenShare_pos (d : Nat) : (0 : F) < evenShare d := inv_pos (number_succ_pos d)

theorem number_mul_evenShare (d : Nat) : (number (d + 1) : F) * evenShare d = 1 :=
  Field.mul_inv_cancel (Std.ne_of_lt (number_succ_pos d)).symm

theorem sum_evenShare (d : Nat) : ∑ _k < (d + 1), (evenShare d : F) = 1 := by
  rw [sum_eq_number_mul, number_mul_evenShare]

/-- The part of the d + 1 vertices that have a property. -/
def proportion (d : Nat) (p : Nat → Bool) : F := ∑ k < (d + 1), evenShare d * scaled 1 (p k)

/-- The fractions of the barycenter. -/
def center (d : Nat) (simplex : Simplex) (i : Nat) : F := proportion d (simplex.offset · i)

private theorem proportion_gap {p q : Nat → Bool} (implies : ∀ j ≤ d, p j → q j) {k : Nat}
    (k_le : k ≤ d) (in_q : q k) (not_in_p : ¬p k) :
    proportion d p + evenShare d ≤ (proportion d q : F) := by
  have positive := evenShare_pos (F := F) d
  have gap := le_sum (F := F) (n := d + 1)
    (f := fun j => evenShare d * scaled 1 (q j) - evenShare d * scaled 1 (p j))
    (fun j within => by
      replace implies := implies j (by omega)
      revert implies
      cases p j <;> cases q j <;> simp [scaled] <;> grind) (Nat.lt_succ_of_le k_le)
  rw [sum_sub, ← proportion, ← proportion, scaled, scaled, if_pos in_q, if_neg not_in_p] at gap
  clear implies
  grind

/-- The fractions keep their distance from 0 and from 1. -/
theorem center_range (kuhn : simplex.IsKuhn d) {i : Nat} (within : i < d) :
    evenShare d ≤ (center d simplex i : F) ∧ center d simplex i + evenShare d ≤ (1 : F) := by
  obtain ⟨j, j_le, k, k_le, low, high, _⟩ := chain_edge kuhn within
  have none : proportion d (fun _ => false) = (0 : F) := sum_eq_zero fun _ _ => Semiring.mul_zero _
  have all : proportion d (fun _ => true) = (1 : F) :=
    (sum_congr fun _ _ => Semiring.mul_one _).trans (sum_evenShare d)
  constructor
  · rw [← AddCommMonoid.zero_add (evenShare d), ← none]
    exact proportion_gap (by simp) k_le high (by simp)
  · rw [← all]
    exact proportion_gap (by simp) j_le rfl (by simp [low])

/-- A vertex that rounds up one fraction, and not another, shows a distance between the two. -/
theorem center_gap (kuhn : simplex.IsKuhn d) {k i i' : Nat} (k_le : k ≤ d) (i_lt : i < d)
    (i'_lt : i' < d) (up : simplex.offset k i) (down : ¬simplex.offset k i') :
    center d simplex i' + evenShare d ≤ (center d simplex i : F) :=
  proportion_gap (fun j j_le also => (kuhn.comparable k k_le j j_le).elim (· i i_lt up)
    fun nested => absurd (nested i' i'_lt also) down) k_le up down

private theorem center_injective (kuhn : simplex.IsKuhn d) {i i' : Nat} (i_lt : i < d)
    (i'_lt : i' < d) (same : (center d simplex i : F) = center d simplex i') : i' = i := by
  refine Classical.byContradiction fun other => ?_
  obtain ⟨j, j_le, k, k_le, low, high, agree⟩ := chain_edge kuhn i_lt
  replace agree := agree i' i'_lt other
  have := evenShare_pos (F := F) d
  by_cases up : simplex.offset j i'
  · have := center_gap (F := F) kuhn j_le i'_lt i_lt up (by simp [low])
    grind
  · have := center_gap (F := F) kuhn k_le i_lt i'_lt high (agree ▸ up)
    grind

/-- The point is the barycenter of the simplex. -/
def IsBarycenter (d : Nat) (simplex : Simplex) (point : Nat → F) : Prop :=
  ∀ i < d, 128 * point i = number (simplex.corner i) + center d simplex i

private theorem number_sum (n : Nat) (f : Nat → Nat) :
    (number ((List.range n).map f).sum : F) = ∑ k < n, number (f k) := by
  induction n with
  | zero => exact number_ofNat 0
  | succ n ih => simp [List.range_succ, number_add, ih, sum]

private theorem barycenter_splits (d : Nat) (simplex : Simplex) (i : Nat) :
    128 * (ofRat (simplex.barycenter d i) : F) =
      number (simplex.corner i) + center d simplex i := by
  have bit (b : Bool) : (number b.toNat : F) = scaled 1 b := by cases b <;> exact number_ofNat _
  have count : (ofRat (d : Rat) : F) + 1 = number (d + 1) := by
    rw [number_add, number_ofNat, number]
  have := number_mul_evenShare (F := F) d
  rw [Simplex.barycenter, ofRat_div, ofRat_mul, ofRat_add, ofRat_one, ofRat_ofNat, count, ← number,
    number_sum, center, proportion, ← mul_sum]
  simp only [Simplex.vertex, number_add (simplex.corner i), bit, sum_add, sum_eq_number_mul]
  generalize (number (d + 1) : F) = size at this
  clear bit count
  grind

theorem isBarycenter_iff :
    IsBarycenter d simplex point ↔ ∀ i < d, point i = ofRat (simplex.barycenter d i) :=
  forall_congr' fun i => forall_congr' fun _ => by
    rw [← barycenter_splits]
    generalize (ofRat (simplex.barycenter d i) : F) = x
    grind

namespace IsBarycenter

theorem inCell (at_center : IsBarycenter d simplex point) (kuhn : simplex.IsKuhn d) :
    InCell d simplex.corner (center d simplex) point :=
  ⟨kuhn.on_grid, fun i within => by
    have := center_range (F := F) kuhn within
    have := evenShare_pos (F := F) d
    grind, at_center⟩

/-- A barycenter is strictly inside the cube. -/
theorem inside (at_center : IsBarycenter d simplex point) (kuhn : simplex.IsKuhn d) {i : Nat}
    (within : i < d) : 0 < point i ∧ point i < 1 := by
  have := center_range (F := F) kuhn within
  have := evenShare_pos (F := F) d
  have := at_center i within
  have := number_nonneg (F := F) (simplex.corner i)
  have last := number_lt (F := F) (kuhn.on_grid i within)
  rw [number_ofNat] at last
  grind

private theorem whole_parts_eq {m n : Nat} {x y : F} (x_range : 0 ≤ x ∧ x < 1)
    (y_range : 0 ≤ y ∧ y < 1) (same : number m + x = number n + y) : m = n ∧ x = y := by
  have := @number_lt F _ m n
  have := @number_lt F _ n m
  obtain rfl : m = n := by grind
  grind

/-- At a barycenter, the thresholds, 0 and 1 all differ. -/
theorem cuts_nodup {source : Interpolation} (ok : source.WellFormed)
    (at_center : IsBarycenter source.dimension simplex point)
    (kuhn : simplex.IsKuhn source.dimension) : (source.cuts (thresholdAt point)).Nodup := by
  have range {i : Nat} (within : i < source.dimension) :
      (0 ≤ (center source.dimension simplex i : F) ∧ center source.dimension simplex i < (1 : F)) ∧
        center source.dimension simplex i ≠ (0 : F) := by
    have := center_range (F := F) kuhn within
    have := evenShare_pos (F := F) source.dimension
    grind
  have not_whole {t : Nat × Nat} (listed : t ∈ source.thresholds) (n : Nat) :
      thresholdAt point t ≠ number n := fun same => by
    have within := (ok.on_grid t listed).1
    refine (range within).2 (whole_parts_eq (m := simplex.corner t.1 + 1) (n := t.2 + n)
      (range within).1 ⟨Std.le_refl 0, OrderedRing.zero_lt_one⟩ ?_).2
    rw [thresholdAt, at_center _ within] at same
    rw [number_add, number_add, number_ofNat]
    clear range
    grind
  refine List.nodup_append.2 ⟨List.pairwise_map.2 (ok.distinct.imp_of_mem ?_), by
    simpa using Field.zero_ne_one, List.forall_mem_map.2 fun t listed => by
      simpa [number_ofNat] using And.intro (not_whole listed 0) (not_whole listed 1)⟩
  intro ⟨i, r⟩ ⟨i', r'⟩ listed listed' different same
  have i_lt : i < source.dimension := (ok.on_grid _ listed).1
  have i'_lt : i' < source.dimension := (ok.on_grid _ listed').1
  obtain ⟨wholes, fractions⟩ := whole_parts_eq (m := simplex.corner i + r')
    (n := simplex.corner i' + r) (range i_lt).1 (range i'_lt).1 (by
      simp only [thresholdAt, at_center _ i_lt, at_center _ i'_lt] at same
      rw [number_add, number_add]
      clear range not_whole
      grind)
  obtain rfl := center_injective kuhn i_lt i'_lt fractions
  exact different (congrArg _ (by omega))

end IsBarycenter

end Nashcert.Interpolation
