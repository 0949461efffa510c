import Nashcert.Checker.Tally
import Nashcert.Soundness.Sparse

/-!
# Tallies

The largest item, the product and the histogram of a list do not depend on its order, and the tally
of some gates is that of all their entries.
-/

namespace Nashcert.Checker

/-! ## Largest items -/

theorem foldl_max_le (items : List Rat) (start bound : Rat) :
    items.foldl max start ≤ bound ↔ start ≤ bound ∧ ∀ item ∈ items, item ≤ bound := by
  induction items generalizing start with
  | nil => simp
  | cons item rest ih =>
    have both : max start item ≤ bound ↔ start ≤ bound ∧ item ≤ bound := by clear ih; grind
    rw [List.foldl_cons, ih, both, List.forall_mem_cons, and_assoc]

theorem eq_of_same_bounds {a b : Rat} (same : ∀ bound, a ≤ bound ↔ b ≤ bound) : a = b :=
  Rat.le_antisymm ((same b).2 Rat.le_refl) ((same a).1 Rat.le_refl)

theorem foldl_max_append (a b : List Rat) :
    (a ++ b).foldl max 0 = max (a.foldl max 0) (b.foldl max 0) := by
  refine eq_of_same_bounds fun bound => ?_
  have both (x y : Rat) : max x y ≤ bound ↔ x ≤ bound ∧ y ≤ bound := by grind
  simp only [both, foldl_max_le, List.forall_mem_append]
  exact ⟨fun ⟨zero, left, right⟩ => ⟨⟨zero, left⟩, zero, right⟩,
    fun ⟨⟨zero, left⟩, _, right⟩ => ⟨zero, left, right⟩⟩

/-! ## Products -/

theorem foldl_mul (factors : List Nat) (start : Nat) :
    factors.foldl (· * ·) start = start * factors.foldl (· * ·) 1 := by
  induction factors generalizing start with
  | nil => simp
  | cons factor rest ih =>
    rw [List.foldl_cons, List.foldl_cons, ih, ih (1 * factor), Nat.one_mul, Nat.mul_assoc]

theorem productByHalves_eq (factors : List Nat) :
    productByHalves factors = factors.foldl (· * ·) 1 := by
  fun_induction productByHalves factors with
  | case1 factors short =>
    match factors, short with
    | [], _ => rfl
    | [factor], _ => simp
  | case2 factors _ left right =>
    rw [left, right, ← foldl_mul, ← List.foldl_append, List.take_append_drop]

theorem foldl_mul_filter {factors : List Nat} (positive : ∀ factor ∈ factors, 0 < factor)
    (start : Nat) : (factors.filter (1 < ·)).foldl (· * ·) start = factors.foldl (· * ·) start := by
  induction factors generalizing start with
  | nil => rfl
  | cons factor rest ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.1 positive
    by_cases large : 1 < factor
    · simp [large, ih others]
    · simp [show factor = 1 by omega, ih others]

/-! ## Histograms -/

theorem nodup_eraseDups (numbers : List Nat) : numbers.eraseDups.Nodup :=
  match numbers with
  | [] => .nil
  | first :: rest => by
    rw [List.eraseDups_cons]
    exact List.nodup_cons.2 ⟨by simp, nodup_eraseDups _⟩
termination_by numbers.length
decreasing_by exact Nat.lt_succ_of_le (List.length_filter_le _ _)

theorem sorted_mergeSort (numbers : List Nat) : (numbers.mergeSort (· ≤ ·)).Pairwise (· ≤ ·) :=
  (List.pairwise_mergeSort (le := fun a b : Nat => a ≤ b) (by simp; omega) (by simp; omega)
    numbers).imp of_decide_eq_true

/-- Counting a sorted list gives its different items in order, with their counts. -/
theorem foldr_countOne {numbers : List Nat} (sorted : numbers.Pairwise (· ≤ ·)) :
    ∃ bases : List Nat, bases.Pairwise (· < ·) ∧ (∀ base, base ∈ bases ↔ base ∈ numbers) ∧
      numbers.foldr countOne [] = bases.map fun base => (base, numbers.count base) := by
  induction sorted with
  | nil => exact ⟨[], .nil, by simp, rfl⟩
  | @cons number rest least _ ih =>
    obtain ⟨bases, increasing, same, counted⟩ := ih
    have others {later : List Nat} (above : ∀ base ∈ later, number < base) :
        later.map (fun base => (base, (number :: rest).count base)) =
          later.map fun base => (base, rest.count base) :=
      List.map_congr_left fun base member => by
        rw [List.count_cons_of_ne (Nat.ne_of_lt (above base member))]
    rw [List.foldr_cons, counted]
    by_cases new : ∀ base ∈ bases, number < base
    · have absent : rest.count number = 0 :=
        List.count_eq_zero.2 fun member => Nat.lt_irrefl _ (new _ ((same _).2 member))
      refine ⟨number :: bases, .cons new increasing, by simp [same], ?_⟩
      rw [List.map_cons, others new, List.count_cons_self, absent]
      cases bases with
      | nil => rfl
      | cons first _ => exact if_neg (Nat.ne_of_lt (new first (.head _)))
    · obtain _ | ⟨first, later⟩ := bases
      · simp at new
      have above := (List.pairwise_cons.1 increasing).1
      obtain rfl : number = first := by
        have := least first ((same _).1 (.head _))
        refine Classical.byContradiction fun differ => new (List.forall_mem_cons.2 ⟨by omega, ?_⟩)
        exact fun base member => Nat.lt_of_le_of_lt this (above base member)
      refine ⟨number :: later, increasing, fun base => ?_, ?_⟩
      · simp [← same]
      · rw [List.map_cons, List.map_cons, others above, List.count_cons_self]
        exact if_pos rfl

/-- The histogram of a list, as `GateList.parameters` words it. -/
theorem histogram_eq {numbers others : List Nat} (same : numbers.Perm others) :
    histogram numbers = (others.eraseDups.mergeSort (· ≤ ·)).map
      fun base => (base, others.count base) := by
  obtain ⟨bases, increasing, members, counted⟩ := foldr_countOne (sorted_mergeSort numbers)
  have reordered := (List.mergeSort_perm numbers (· ≤ ·)).trans same
  have equal : bases = others.eraseDups.mergeSort (· ≤ ·) := by
    refine List.Perm.eq_of_pairwise (le := (· ≤ ·)) (fun _ _ _ _ => Nat.le_antisymm)
      (increasing.imp Nat.le_of_lt) (sorted_mergeSort _) (.trans ?_ (List.mergeSort_perm _ _).symm)
    refine (List.perm_ext_iff_of_nodup (increasing.imp Nat.ne_of_lt) (nodup_eraseDups _)).2 ?_
    exact fun base => by rw [members, reordered.mem_iff, List.mem_eraseDups]
  rw [histogram, counted, equal]
  simp only [reordered.count_eq]

/-! ## Tallies add up -/

theorem Tally.ofEntries_add (m n : Nat) (a b : List Rat) :
    (Tally.ofEntries m a).add (.ofEntries n b) = .ofEntries (m + n) (a ++ b) := by
  simp only [Tally.add, Tally.ofEntries, List.map_append, foldl_max_append, List.filter_append]

/-- The entries of S in a gate's row, but for the zeros of M. -/
def sparseEntries (form : Affine) : List Rat := rowEntries form ++ [form.constant + 1]

theorem Tally.ofGates_eq (gates : List Affine) :
    Tally.ofGates gates =
      .ofEntries (gates.flatMap rowEntries).length (gates.flatMap sparseEntries) := by
  induction gates with
  | nil => rfl
  | cons form rest ih =>
    rw [List.flatMap_cons, List.flatMap_cons, List.length_append, ← Tally.ofEntries_add, ← ih,
      sparseEntries, ← quickAdd_eq]
    rfl

end Nashcert.Checker
