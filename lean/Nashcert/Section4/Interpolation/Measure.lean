import Nashcert.Section4.Interpolation.Values

/-!
# Measuring [0, 1) by the gaps of a sorted list

The blocks of the map sample each gap at its lower end, and weigh it by its width. That gives the
set [0, c) its true length whenever c is in the list, and nothing more is needed of it.
-/

open Lean.Grind Classical

namespace Nashcert.Interpolation

variable {F : Type} [OrderedField F]

/-- Finitely many weighted points of [0, 1). -/
structure Samples (F : Type) [OrderedField F] where
  count : Nat
  level : Nat → F
  weight : Nat → F
  nonneg : ∀ k < count, 0 ≤ weight k
  range : ∀ k < count, weight k ≠ 0 → 0 ≤ level k ∧ level k < 1

namespace Samples

variable (samples : Samples F) {p q : F → Prop}

/-- The weight of the points that have a property. -/
noncomputable def measure (p : F → Prop) : F :=
  ∑ k < samples.count, if p (samples.level k) then samples.weight k else 0

theorem measure_nonneg : 0 ≤ samples.measure p :=
  sum_nonneg fun k within => by split; exact samples.nonneg k within; exact Std.le_refl _

theorem measure_congr (same : ∀ α, 0 ≤ α ∧ α < 1 → (p α ↔ q α)) :
    samples.measure p = samples.measure q :=
  sum_congr fun k within => by
    by_cases zero : samples.weight k = 0
    · simp only [zero, ite_self]
    · rw [same _ (samples.range k within zero)]

theorem exists_of_measure_ne_zero (positive : samples.measure p ≠ 0) : ∃ α, (0 ≤ α ∧ α < 1) ∧ p α :=
  byContradiction fun never => positive <|
    (samples.measure_congr (q := fun _ => False) fun α range =>
      iff_false_intro fun holds => never ⟨α, range, holds⟩).trans (sum_eq_zero fun _ _ => if_neg id)

/-- If each point has just one color, and its color tells whether it has the property `q`, then the
colors that say so add up to the measure of `q`. -/
theorem sum_measure {colors : Nat} {has : Nat → F → Prop} (says : Nat → Bool)
    (decided : ∀ α, ∃ color < colors, (∀ j < colors, has j α ↔ j = color) ∧ (says color ↔ q α)) :
    ∑ j < colors, samples.measure (has j) * scaled 1 (says j) = samples.measure q := by
  simp only [measure, sum_mul]
  rw [sum_comm]
  refine sum_congr fun k _ => ?_
  obtain ⟨color, within, only, tells⟩ := decided (samples.level k)
  rw [sum_eq_single color within fun j within other => by
    rw [if_neg (mt (only j within).1 other), Semiring.zero_mul], if_pos ((only _ within).2 rfl)]
  clear decided only
  grind [scaled]

end Samples

/-- `s 0, …, s last` are the numbers `cuts`, in decreasing order. -/
structure IsSorted (cuts : List F) (last : Nat) (s : Nat → F) : Prop where
  perm : ((List.range (last + 1)).map s).Perm cuts
  antitone : ∀ i j, i ≤ j → j ≤ last → s j ≤ s i

omit [OrderedField F] in
/-- A sequence whose list has no repetition takes no value twice. -/
theorem ne_of_nodup {n i j : Nat} {s : Nat → F} (distinct : ((List.range n).map s).Nodup)
    (before : i < j) (within : j < n) : s i ≠ s j := by
  have differ := List.pairwise_iff_getElem.1 (List.pairwise_map.1 distinct) i j (by simp; omega)
    (by simpa) before
  rwa [List.getElem_range, List.getElem_range] at differ

namespace IsSorted

variable {cuts : List F} {last k : Nat} {s : Nat → F} {cut : F}

theorem mem_iff (sorted : IsSorted cuts last s) : cut ∈ cuts ↔ ∃ k ≤ last, s k = cut := by
  simp only [← sorted.perm.mem_iff, List.mem_map, List.mem_range, Nat.lt_succ_iff]

theorem step (sorted : IsSorted cuts last s) (within : k < last) : s (k + 1) ≤ s k :=
  sorted.antitone _ _ (Nat.le_succ k) within

/-- No cut lies strictly between two neighbors. -/
theorem gap (sorted : IsSorted cuts last s) (within : k < last) (listed : cut ∈ cuts) :
    cut ≤ s (k + 1) ∨ s k ≤ cut := by
  obtain ⟨j, j_le, rfl⟩ := sorted.mem_iff.1 listed
  by_cases later : k < j
  · exact .inl (sorted.antitone _ _ later j_le)
  · exact .inr (sorted.antitone _ _ (by omega) (by omega))

/-- The gaps that start in [0, 1), each at its lower end and with its width. -/
noncomputable def samples (sorted : IsSorted cuts last s) : Samples F where
  count := last
  level k := s (k + 1)
  weight k := if 0 ≤ s (k + 1) ∧ s (k + 1) < 1 then s k - s (k + 1) else 0
  nonneg k within := by have := sorted.step within; grind
  range k _ := by grind

private theorem telescope (n : Nat) (f : Nat → F) : ∑ k < n, (f k - f (k + 1)) = f 0 - f n := by
  induction n with
  | zero => rw [sum]; grind
  | succ n ih => rw [sum, ih]; grind

/-- The gaps below a cut fill [0, cut). -/
theorem measure_below (sorted : IsSorted cuts last s) (zero : 0 ∈ cuts) (listed : cut ∈ cuts)
    (range : 0 ≤ cut ∧ cut ≤ 1) : sorted.samples.measure (· < cut) = cut := by
  let clamp (x : F) := if x < 0 then 0 else if cut < x then cut else x
  have top : cut ≤ s 0 := by
    obtain ⟨j, j_le, rfl⟩ := sorted.mem_iff.1 listed
    exact sorted.antitone _ _ (Nat.zero_le j) j_le
  have bottom : s last ≤ 0 := by
    obtain ⟨j, j_le, same⟩ := sorted.mem_iff.1 zero
    exact same ▸ sorted.antitone _ _ j_le (Nat.le_refl _)
  calc _ = ∑ k < last, (clamp (s k) - clamp (s (k + 1))) := sum_congr fun k within => by
        have := sorted.step within
        have := sorted.gap within zero
        have := sorted.gap within listed
        simp only [samples, clamp]
        clear top bottom zero listed
        grind (splits := 20)
    _ = cut := by rw [telescope last fun k => clamp (s k)]; simp only [clamp]; grind

end IsSorted

end Nashcert.Interpolation
