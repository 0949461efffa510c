import Nashcert.Algebra.Sum
import Nashcert.Statement.GameTree

/-!
# Sums over lists

The rules for `∑ i ∈ items, f i`, in a commutative ring and then in an ordered field.
-/

open Lean.Grind

namespace Nashcert

variable {α γ : Type} {items more : List α} {item : α}

section Ring

variable {R : Type} [CommRing R] {f g : α → R}

theorem sumOver_nil : sumOver [] f = 0 := rfl

theorem sumOver_cons : sumOver (item :: items) f = f item + sumOver items f := rfl

theorem sumOver_singleton : sumOver [item] f = f item := AddCommMonoid.add_zero _

theorem sumOver_congr (same : ∀ i ∈ items, f i = g i) : sumOver items f = sumOver items g :=
  congrArg List.sum (List.map_congr_left same)

theorem sumOver_eq_zero (zero : ∀ i ∈ items, f i = 0) : sumOver items f = 0 := by
  induction items <;> grind [sumOver_nil, sumOver_cons]

theorem sumOver_add : ∑ i ∈ items, (f i + g i) = sumOver items f + sumOver items g := by
  induction items <;> grind [sumOver_nil, sumOver_cons]

theorem sumOver_sub : ∑ i ∈ items, (f i - g i) = sumOver items f - sumOver items g := by
  induction items <;> grind [sumOver_nil, sumOver_cons]

/-- A sum whose terms are a multiple of another's. -/
theorem sumOver_scale (a : R) (terms : ∀ i ∈ items, g i = a * f i) :
    sumOver items g = a * sumOver items f := by
  rw [sumOver_congr terms]
  clear terms
  induction items <;> grind [sumOver_nil, sumOver_cons]

theorem mul_sumOver (a : R) : a * sumOver items f = ∑ i ∈ items, a * f i :=
  (sumOver_scale a fun _ _ => rfl).symm

theorem sumOver_mul (a : R) : sumOver items f * a = ∑ i ∈ items, f i * a := by
  rw [CommSemiring.mul_comm, sumOver_scale a fun i _ => CommSemiring.mul_comm (f i) a]

theorem sumOver_append : sumOver (items ++ more) f = sumOver items f + sumOver more f := by
  induction items <;> grind [sumOver_nil, sumOver_cons]

theorem sumOver_map {source : List γ} {h : γ → α} :
    sumOver (source.map h) f = ∑ i ∈ source, f (h i) := congrArg List.sum List.map_map

theorem sumOver_flatMap {source : List γ} {h : γ → List α} :
    sumOver (source.flatMap h) f = ∑ i ∈ source, sumOver (h i) f := by
  induction source with
  | nil => rfl
  | cons _ _ ih => rw [List.flatMap_cons, sumOver_append, ih, sumOver_cons]

theorem sumOver_filter {p : α → Bool} :
    sumOver (items.filter p) f = ∑ i ∈ items, (if p i then f i else 0) := by
  induction items <;> grind [sumOver_nil, sumOver_cons]

theorem sumOver_comm {others : List γ} (h : α → γ → R) :
    ∑ i ∈ items, ∑ j ∈ others, h i j = ∑ j ∈ others, ∑ i ∈ items, h i j := by
  induction items with
  | nil => exact (sumOver_eq_zero fun _ _ => rfl).symm
  | cons _ _ ih => simp only [sumOver_cons, sumOver_add, ih]

theorem sumOver_eq_single (distinct : items.Nodup) (member : item ∈ items)
    (others : ∀ i ∈ items, i ≠ item → f i = 0) : sumOver items f = f item := by
  induction items with
  | nil => cases member
  | cons first rest ih =>
    rw [List.nodup_cons] at distinct
    obtain rfl | later := List.mem_cons.1 member
    · rw [sumOver_cons, sumOver_eq_zero (by grind), AddCommMonoid.add_zero]
    · rw [sumOver_cons, ih distinct.2 later (by grind), others first (.head _) (by grind),
        AddCommMonoid.zero_add]

theorem sumOver_pick [DecidableEq α] [Decidable (item ∈ items)] (distinct : items.Nodup) :
    ∑ i ∈ items, (if i = item then f i else 0) = if item ∈ items then f item else 0 := by
  split
  · rw [sumOver_eq_single distinct ‹_› fun _ _ different => if_neg different, if_pos rfl]
  · exact sumOver_eq_zero (by grind)

theorem sumOver_filterMap {source : List γ} {h : γ → Option α} :
    sumOver (source.filterMap h) f = ∑ i ∈ source, sumOver (h i).toList f := by
  induction source with
  | nil => rfl
  | cons first _ ih =>
    rw [sumOver_cons, ← ih, ← sumOver_append, List.filterMap_cons]
    cases h first <;> rfl

theorem sumOver_range {n : Nat} {f : Nat → R} : sumOver (List.range n) f = sum n f :=
  sum_map_range n f

/-- A sum may be taken key by key. -/
theorem sum_fibers {n : Nat} (key : α → Nat) (below : ∀ i ∈ items, key i < n) (h : Nat → α → R) :
    ∑ k < n, sumOver (items.filter fun i => key i = k) (h k) = ∑ i ∈ items, h (key i) i := by
  simp only [sumOver_filter, ← sumOver_range]
  rw [sumOver_comm]
  refine sumOver_congr fun i member => ?_
  rw [sumOver_range, sum_eq_single (key i) (below i member) (by grind)]
  simp

end Ring

variable {F : Type} [OrderedField F] {f g : α → F}

theorem sumOver_le_sumOver (terms : ∀ i ∈ items, f i ≤ g i) :
    sumOver items f ≤ sumOver items g := by
  induction items <;> grind [sumOver_nil, sumOver_cons]

theorem sumOver_nonneg (terms : ∀ i ∈ items, 0 ≤ f i) : 0 ≤ sumOver items f := by
  induction items <;> grind [sumOver_nil, sumOver_cons]

theorem le_sumOver (terms : ∀ i ∈ items, 0 ≤ f i) (member : item ∈ items) :
    f item ≤ sumOver items f := by
  induction items with
  | nil => cases member
  | cons first rest ih =>
    have := @sumOver_nonneg _ rest _ _ f
    grind [sumOver_cons]

theorem sumOver_pos (terms : ∀ i ∈ items, 0 ≤ f i) (member : item ∈ items) (pos : 0 < f item) :
    0 < sumOver items f := Std.lt_of_lt_of_le pos (le_sumOver terms member)

theorem exists_pos_of_sumOver (positive : 0 < sumOver items f) : ∃ i ∈ items, 0 < f i := by
  induction items <;> grind [sumOver_nil, sumOver_cons]

theorem eq_zero_of_sumOver (terms : ∀ i ∈ items, 0 ≤ f i) (zero : sumOver items f ≤ 0)
    (member : item ∈ items) : f item = 0 :=
  Std.le_antisymm (Std.le_trans (le_sumOver terms member) zero) (terms item member)

theorem eq_zero_of_sum {n k : Nat} {f : Nat → F} (terms : ∀ i < n, 0 ≤ f i) (zero : sum n f ≤ 0)
    (below : k < n) : f k = 0 :=
  Std.le_antisymm (Std.le_trans (le_sum terms below) zero) (terms k below)

theorem exists_highest (f : α → F) (nonempty : items ≠ []) :
    ∃ i ∈ items, ∀ j ∈ items, f j ≤ f i := by
  induction items with
  | nil => exact absurd rfl nonempty
  | cons first rest ih =>
    by_cases empty : rest = []
    · exact ⟨first, by grind⟩
    · obtain ⟨i, _, _⟩ := ih empty
      by_cases f i ≤ f first
      · exact ⟨first, by grind⟩
      · exact ⟨i, by grind⟩

theorem ofRat_sumOver (f : α → Rat) :
    (ofRat (sumOver items f) : F) = ∑ i ∈ items, ofRat (f i) := by
  induction items with
  | nil => exact ofRat_zero
  | cons _ _ ih => rw [sumOver_cons, ofRat_add, ih, sumOver_cons]

end Nashcert
