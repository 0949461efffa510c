import Nashcert.Section4.Interpolation.Values

/-!
# A Kuhn simplex is a maximal chain

The d + 1 offsets of a Kuhn simplex are nested sets of axes, so they have each size from 0 to d
once. Hence each axis has an edge, no further set fits in the chain, and the vertices are affinely
independent.
-/

open Lean.Grind

namespace Nashcert.Interpolation

/-! ## Sets of axes -/

/-- The number of axes below `d` in a set. -/
private def card : Nat → (Nat → Bool) → Nat
  | 0, _ => 0
  | d + 1, set => card d set + (set d).toNat

/-- Every axis below `d` that is in `p` is in `q`. -/
def Within (d : Nat) (p q : Nat → Bool) : Prop := ∀ i < d, p i → q i

variable {d : Nat} {p q : Nat → Bool}

private theorem card_full (d : Nat) : card d (fun _ => true) = d := by
  induction d with
  | zero => rfl
  | succ d ih => rw [card, ih]; rfl

private theorem card_mono (within : Within d p q) :
    card d p ≤ card d q ∧ (card d q ≤ card d p → Within d q p) := by
  induction d with
  | zero => exact ⟨Nat.le_refl _, fun _ _ impossible => nomatch impossible⟩
  | succ d ih =>
    obtain ⟨earlier, last⟩ := Nat.forall_lt_succ_right.1 within
    obtain ⟨le, back⟩ := ih earlier
    have step : (p d).toNat ≤ (q d).toNat ∧ ((q d).toNat ≤ (p d).toNat → q d → p d) := by
      revert last
      cases p d <;> cases q d <;> simp
    simp only [card]
    exact ⟨by omega, fun _ => Nat.forall_lt_succ_right.2 ⟨back (by omega), step.2 (by omega)⟩⟩

private theorem card_le (d : Nat) (p : Nat → Bool) : card d p ≤ d := by
  simpa only [card_full] using (card_mono (d := d) (p := p) (q := fun _ => true) fun _ _ _ => rfl).1

private theorem card_lt {i : Nat} (within : i < d) (missing : p i = false) : card d p < d :=
  Nat.lt_of_not_le fun full => by
    have := (card_mono (d := d) (p := p) (q := fun _ => true) fun _ _ _ => rfl).2
      (by rwa [card_full]) i within rfl
    simp [missing] at this

/-- Of two comparable sets, the one that is no larger lies in the other. -/
private theorem within_of_card_le (comparable : Within d p q ∨ Within d q p)
    (le : card d p ≤ card d q) : Within d p q :=
  comparable.elim id fun back => (card_mono back).2 le

private theorem eq_of_card_eq (comparable : Within d p q ∨ Within d q p)
    (same : card d p = card d q) : ∀ i < d, p i = q i := fun i within =>
  Bool.eq_iff_iff.2 ⟨within_of_card_le comparable (by omega) i within,
    within_of_card_le comparable.symm (by omega) i within⟩

/-- The pigeonhole principle. -/
private theorem collision {n : Nat} {f : Nat → Nat} (bounded : ∀ j ≤ n, f j < n) :
    ∃ k ≤ n, ∃ j < k, f j = f k := by
  refine Classical.byContradiction fun none => ?_
  have distinct : ((List.range (n + 1)).map f).Nodup :=
    List.pairwise_map.2 (List.pairwise_lt_range.imp_of_mem fun _ listed before same =>
      none ⟨_, Nat.le_of_lt_succ (List.mem_range.1 listed), _, before, same⟩)
  have := distinct.length_le_of_subset (l₂ := List.range n) fun _ listed => by
    obtain ⟨j, within, rfl⟩ := List.mem_map.1 listed
    exact List.mem_range.2 (bounded j (Nat.le_of_lt_succ (List.mem_range.1 within)))
  simp at this
  omega

/-! ## The chain -/

variable {simplex : Simplex}

private theorem card_injective (kuhn : simplex.IsKuhn d) {j k : Nat} (j_le : j ≤ d) (k_le : k ≤ d)
    (same : card d (simplex.offset j) = card d (simplex.offset k)) : j = k :=
  Classical.byContradiction fun different =>
    let ⟨i, within, differ⟩ := kuhn.distinct j j_le k k_le different
    differ (eq_of_card_eq (kuhn.comparable j j_le k k_le) same i within)

private theorem card_surjective (kuhn : simplex.IsKuhn d) {size : Nat} (size_le : size ≤ d) :
    ∃ k ≤ d, card d (simplex.offset k) = size := by
  obtain ⟨k, k_le, j, before, same⟩ := collision (n := d + 1)
    (f := fun k => if k ≤ d then card d (simplex.offset k) else size)
    fun k _ => by have := card_le d (simplex.offset k); split <;> omega
  rw [if_pos (by omega)] at same
  split at same
  · have := card_injective kuhn (by omega) ‹k ≤ d› same
    omega
  · exact ⟨j, by omega, same⟩

/-- A set that is comparable with each offset is one of them. -/
theorem chain_maximal (kuhn : simplex.IsKuhn d)
    (comparable : ∀ k ≤ d, Within d (simplex.offset k) p ∨ Within d p (simplex.offset k)) :
    ∃ k ≤ d, ∀ i < d, simplex.offset k i = p i :=
  let ⟨k, k_le, same⟩ := card_surjective kuhn (card_le d p)
  ⟨k, k_le, eq_of_card_eq (comparable k k_le) same⟩

/-- Along each axis runs an edge: two vertices differ there, and nowhere else. -/
theorem chain_edge (kuhn : simplex.IsKuhn d) {axis : Nat} (within : axis < d) :
    ∃ j ≤ d, ∃ k ≤ d, simplex.offset j axis = false ∧ simplex.offset k axis = true ∧
      ∀ i < d, i ≠ axis → simplex.offset j i = simplex.offset k i := by
  let rest (k i : Nat) : Bool := i ≠ axis && simplex.offset k i
  obtain ⟨k, k_le, j, before, same⟩ := collision (n := d) (f := fun k => card d (rest k))
    fun k _ => card_lt within (by simp [rest])
  have j_le : j ≤ d := by omega
  have restrict {j k : Nat} (nested : Within d (simplex.offset j) (simplex.offset k)) :
      Within d (rest j) (rest k) := fun i within => by
    simpa [rest] using fun other inside => ⟨other, nested i within inside⟩
  have agree (i : Nat) (within : i < d) (other : i ≠ axis) :
      simplex.offset j i = simplex.offset k i := by
    simpa [rest, other] using
      eq_of_card_eq ((kuhn.comparable j j_le k k_le).imp restrict restrict) same i within
  obtain ⟨i, i_lt, differ⟩ := kuhn.distinct j j_le k k_le (by omega)
  obtain rfl : i = axis := Classical.byContradiction fun other => differ (agree i i_lt other)
  cases at_j : simplex.offset j i
  · exact ⟨j, j_le, k, k_le, at_j, by simpa [at_j] using differ, agree⟩
  · exact ⟨k, k_le, j, j_le, by simpa [at_j] using differ, at_j, fun i a b => (agree i a b).symm⟩

/-- The vertices are affinely independent. -/
theorem chain_independent {F : Type} [OrderedField F] (kuhn : simplex.IsKuhn d) {γ : Nat → F}
    (total : ∑ k < (d + 1), γ k = 0)
    (moments : ∀ i < d, ∑ k < (d + 1), γ k * scaled 1 (simplex.offset k i) = 0) {j : Nat}
    (j_le : j ≤ d) : γ j = 0 := by
  -- From the largest offset downward.
  induction missing : d - card d (simplex.offset j) using Nat.strongRecOn generalizing j with
  | _ count ih
  have above (k : Nat) (within : k < d + 1) (other : k ≠ j)
      (le : card d (simplex.offset j) ≤ card d (simplex.offset k)) : γ k = 0 := by
    have := mt (card_injective kuhn (Nat.le_of_lt_succ within) j_le) other
    have := card_le d (simplex.offset k)
    exact ih _ (by omega) (by omega) rfl
  by_cases lowest : card d (simplex.offset j) = 0
  · rw [← total, sum_eq_single j (by omega) fun k within other => above k within other (by omega)]
  -- Take the axis that vertex `j` adds to the one before it.
  obtain ⟨before, before_le, size⟩ := card_surjective kuhn (size := card d (simplex.offset j) - 1)
    (by have := card_le d (simplex.offset j); omega)
  have grows : ¬Within d (simplex.offset j) (simplex.offset before) := fun nested => by
    have := (card_mono nested).1
    omega
  simp only [Within, Classical.not_forall] at grows
  obtain ⟨i, i_lt, added, new⟩ := grows
  rw [← moments i i_lt, sum_eq_single j (by omega), scaled, if_pos added, Semiring.mul_one]
  intro k within other
  by_cases le : card d (simplex.offset j) ≤ card d (simplex.offset k)
  · rw [above k within other le, Semiring.zero_mul]
  · have nested := within_of_card_le (kuhn.comparable k (by omega) before before_le) (by omega)
    rw [scaled, if_neg (mt (nested i i_lt) new), Semiring.mul_zero]

end Nashcert.Interpolation
