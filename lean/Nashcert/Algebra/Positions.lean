import Nashcert.Algebra.Sum

/-!
# Lists of positions

A set of strategies is an increasing list of numbers below `n`, that is, a sublist of
`List.range n`. A sum over all positions can be restricted to such a list.
-/

open Lean.Grind

namespace Nashcert

variable {n i r c : Nat} {P Q : Nat → Prop} {K : List Nat}

theorem mem_those : i ∈ those n P ↔ i < n ∧ P i := by simp [those]

theorem those_sublist : (those n P).Sublist (List.range n) := List.filter_sublist

theorem those_congr (same : ∀ i < n, P i ↔ Q i) : those n P = those n Q :=
  List.filter_congr fun i member => by simp [same i (List.mem_range.1 member)]

theorem those_sublist_those (subset : those n P ⊆ those n Q) : (those n P).Sublist (those n Q) := by
  have both : those n P = those n fun i => P i ∧ Q i := those_congr fun i hi =>
    ⟨fun holds => ⟨holds, (mem_those.1 (subset (mem_those.2 ⟨hi, holds⟩))).2⟩, And.left⟩
  have twice : those n (fun i => P i ∧ Q i) = (those n Q).filter (· ∈ those n P) := by
    rw [those.eq_1 n Q, List.filter_filter]
    exact List.filter_congr fun i member => by
      by_cases P i <;> by_cases Q i <;> simp [mem_those, List.mem_range.1 member, *]
  rw [both, twice]
  exact List.filter_sublist

namespace Positions

theorem lt (positions : K.Sublist (List.range n)) (member : i ∈ K) : i < n :=
  List.mem_range.1 (positions.subset member)

theorem nodup (positions : K.Sublist (List.range n)) : K.Nodup := List.nodup_range.sublist positions

theorem length_le (positions : K.Sublist (List.range n)) : K.length ≤ n := by
  simpa using positions.length_le

theorem getD_mem (hr : r < K.length) : K.getD r 0 ∈ K := by simp [hr]

theorem exists_getD (member : i ∈ K) : ∃ r < K.length, K.getD r 0 = i := by
  obtain ⟨r, hr, rfl⟩ := List.getElem_of_mem member
  exact ⟨r, hr, by simp [hr]⟩

theorem idxOf_getD (distinct : K.Nodup) (hr : r < K.length) : K.idxOf (K.getD r 0) = r := by
  simp [hr, distinct.idxOf_getElem]

theorem getD_inj (distinct : K.Nodup) (hr : r < K.length) (hc : c < K.length) :
    K.getD r 0 = K.getD c 0 ↔ r = c :=
  ⟨fun same => by rw [← idxOf_getD distinct hr, same, idxOf_getD distinct hc],
    fun same => same ▸ rfl⟩

/-- A list without repeats is no longer than one that contains it. -/
theorem length_le_of_subset {J : List Nat} (distinct : K.Nodup) (subset : K ⊆ J) :
    K.length ≤ J.length := by
  induction K generalizing J with
  | nil => exact Nat.zero_le _
  | cons head tail ih =>
    obtain ⟨fresh, distinct⟩ := List.nodup_cons.1 distinct
    obtain ⟨member, subset⟩ := List.cons_subset.1 subset
    have shorter := ih (J := J.erase head) distinct fun i inside =>
      (List.mem_erase_of_ne fun same : i = head => fresh (same ▸ inside)).2 (subset inside)
    have := List.length_pos_of_mem member
    rw [List.length_erase_of_mem member] at shorter
    rw [List.length_cons]
    omega

variable {R : Type} [CommRing R]

theorem identity_getD (distinct : K.Nodup) (hr : r < K.length) (hc : c < K.length) :
    (identity (K.getD r 0) (K.getD c 0) : R) = identity r c := by
  simp only [identity, getD_inj distinct hr hc]

/-- Picking one position out of a sum over the list. -/
theorem sum_identity (distinct : K.Nodup) (i : Nat) (f : Nat → R) :
    ∑ c < K.length, identity i (K.getD c 0) * f (K.getD c 0) = if i ∈ K then f i else 0 := by
  split
  · obtain ⟨r, hr, rfl⟩ := exists_getD ‹i ∈ K›
    rw [sum_congr fun c hc => by rw [identity_getD distinct hr hc], sum_identity_mul hr]
  · refine sum_eq_zero fun c hc => ?_
    rw [identity_of_ne fun same : i = _ => ‹¬i ∈ K› (same ▸ getD_mem hc), Semiring.zero_mul]

/-- A sum whose terms vanish outside the list. -/
theorem sum_restrict (positions : K.Sublist (List.range n)) {f : Nat → R}
    (outside : ∀ i < n, i ∉ K → f i = 0) : sum n f = ∑ c < K.length, f (K.getD c 0) := by
  have spread : ∀ i < n, f i = ∑ c < K.length, identity i (K.getD c 0) * f (K.getD c 0) := by
    intro i hi
    rw [sum_identity (nodup positions)]
    split
    · rfl
    · exact outside i hi ‹_›
  rw [sum_congr spread, sum_comm]
  refine sum_congr fun c hc => ?_
  simp only [identity_comm _ (K.getD c 0)]
  exact sum_identity_mul (lt positions (getD_mem hc)) _

end Positions

end Nashcert
