import Nashcert.Checker.Sparse

/-!
# Sparse vectors have the right coefficients

Also, a merged vector lists each of its nonzero coefficients once.
-/

namespace Nashcert.Checker

theorem eq_ofInt {a : Rat} (whole : a.den = 1) : a = (a.num : Rat) := Rat.ext rfl whole

@[simp] theorem quickAdd_eq (a b : Rat) : quickAdd a b = a + b := by
  unfold quickAdd
  split
  next whole =>
    conv => rhs; rw [eq_ofInt whole.1, eq_ofInt whole.2]
    exact Rat.intCast_add _ _
  next => rfl

@[simp] theorem quickMul_eq (a b : Rat) : quickMul a b = a * b := by
  unfold quickMul
  split
  next whole =>
    conv => rhs; rw [eq_ofInt whole.1, eq_ofInt whole.2]
    exact Rat.intCast_mul _ _
  next => rfl

@[simp] theorem coefficient_nil (position : Nat) : coefficient [] position = 0 := rfl

theorem coefficient_cons (term : Nat × Rat) (rest : Sparse) (position : Nat) :
    coefficient (term :: rest) position =
      (if term.1 = position then term.2 else 0) + coefficient rest position := by
  by_cases here : term.1 = position <;> simp [coefficient, here, Rat.zero_add]

theorem coefficient_append (a b : Sparse) (position : Nat) :
    coefficient (a ++ b) position = coefficient a position + coefficient b position := by
  induction a with
  | nil => simp [Rat.zero_add]
  | cons term rest ih =>
    rw [List.cons_append, coefficient_cons, coefficient_cons, ih, Rat.add_assoc]

theorem coefficient_absent {terms : Sparse} {position : Nat}
    (absent : ∀ term ∈ terms, term.1 ≠ position) : coefficient terms position = 0 := by
  rw [coefficient, List.filter_eq_nil_iff.2 (by simpa using absent)]
  rfl

theorem coefficient_addTerm (place : Nat) (value : Rat) (terms : Sparse) (position : Nat) :
    coefficient (addTerm place value terms) position =
      (if place = position then value else 0) + coefficient terms position := by
  induction terms with
  | nil => grind [addTerm, coefficient_cons, coefficient_nil, Rat.num_eq_zero]
  | cons first rest ih => grind [addTerm, coefficient_cons, Rat.num_eq_zero, quickAdd_eq]

theorem merged_cons (term : Nat × Rat) (rest : Sparse) :
    merged (term :: rest) = addTerm term.1 term.2 (merged rest) := rfl

theorem coefficient_merged (terms : Sparse) (position : Nat) :
    coefficient (merged terms) position = coefficient terms position := by
  induction terms with
  | nil => rfl
  | cons term rest ih => rw [merged_cons, coefficient_addTerm, ih, coefficient_cons]

theorem coefficient_addMultiple (factor : Rat) (terms total : Sparse) (position : Nat) :
    coefficient (addMultiple factor terms total) position =
      factor * coefficient terms position + coefficient total position := by
  induction terms generalizing total with
  | nil => simp [addMultiple, Rat.zero_add]
  | cons term rest ih =>
    rw [addMultiple, ih, coefficient_addTerm, coefficient_cons, quickMul_eq]
    clear ih; grind

/-! ## The shape of a merged vector -/

theorem mem_addTerm {place : Nat} {value : Rat} {terms : Sparse} {term : Nat × Rat}
    (member : term ∈ addTerm place value terms) : term ∈ terms ∨ term.1 = place ∧ term.2 ≠ 0 := by
  induction terms with
  | nil => grind [addTerm, Rat.num_eq_zero]
  | cons first rest ih => grind [addTerm, Rat.num_eq_zero]

/-- A merged vector has no zero, and no new position. -/
theorem mem_merged {terms : Sparse} {term : Nat × Rat} (member : term ∈ merged terms) :
    term.2 ≠ 0 ∧ ∃ original ∈ terms, original.1 = term.1 := by
  induction terms with
  | nil => cases member
  | cons first rest ih =>
    obtain old | ⟨place, nonzero⟩ := mem_addTerm member
    · obtain ⟨nonzero, original, listed, same⟩ := ih old
      exact ⟨nonzero, original, .tail _ listed, same⟩
    · exact ⟨nonzero, first, .head _, place.symm⟩

theorem addTerm_increasing (place : Nat) (value : Rat) {terms : Sparse}
    (increasing : terms.Pairwise (·.1 < ·.1)) :
    (addTerm place value terms).Pairwise (·.1 < ·.1) := by
  induction terms with
  | nil => unfold addTerm; split <;> simp
  | cons first rest ih =>
    have ⟨below, later⟩ := List.pairwise_cons.1 increasing
    simp only [addTerm]
    repeat' split
    · exact increasing
    · refine .cons (List.forall_mem_cons.2 ⟨‹_›, fun term member => ?_⟩) increasing
      exact Nat.lt_trans ‹_› (below term member)
    · exact later
    · exact .cons (fun term member => by have := below term member; omega) later
    · refine .cons (fun term member => ?_) (ih later)
      obtain old | ⟨new, _⟩ := mem_addTerm member
      · exact below term old
      · omega

theorem merged_increasing (terms : Sparse) : (merged terms).Pairwise (·.1 < ·.1) := by
  induction terms with
  | nil => exact .nil
  | cons term rest ih => exact addTerm_increasing _ _ ih

/-! ## Renaming positions -/

/-- The same coefficients at other positions. -/
def renamed (rename : Nat → Nat) (terms : Sparse) : Sparse :=
  terms.map fun term => (rename term.1, term.2)

theorem renamed_cons (rename : Nat → Nat) (term : Nat × Rat) (rest : Sparse) :
    renamed rename (term :: rest) = (rename term.1, term.2) :: renamed rename rest := rfl

theorem coefficient_renamed_addTerm (rename : Nat → Nat) (place : Nat) (value : Rat)
    (terms : Sparse) (position : Nat) :
    coefficient (renamed rename (addTerm place value terms)) position =
      (if rename place = position then value else 0) +
        coefficient (renamed rename terms) position := by
  induction terms with
  | nil =>
    by_cases zero : value = 0 <;> simp [addTerm, renamed, coefficient_cons, zero, Rat.add_zero]
  | cons first rest ih =>
    simp only [addTerm, Rat.num_eq_zero, quickAdd_eq, apply_ite (renamed rename), renamed_cons,
      apply_ite (coefficient · position), coefficient_cons, ih]
    clear ih; grind only

/-- Merging commutes with every renaming, as far as coefficients go. -/
theorem coefficient_renamed_merged (rename : Nat → Nat) (terms : Sparse) (position : Nat) :
    coefficient (renamed rename (merged terms)) position =
      (((terms.filter (rename ·.1 = position)).map (·.2)).sum) := by
  induction terms with
  | nil => rfl
  | cons term rest ih =>
    rw [merged_cons, coefficient_renamed_addTerm, ih]
    by_cases here : rename term.1 = position <;> simp [here, Rat.zero_add]

/-- Merging commutes exactly with a renaming that keeps the order. -/
theorem merged_renamed {rename : Nat → Nat} (monotone : ∀ a b, rename a < rename b ↔ a < b)
    (terms : Sparse) : merged (renamed rename terms) = renamed rename (merged terms) := by
  have injective (a b) : rename a = rename b ↔ a = b := by
    have := monotone a b; have := monotone b a; omega
  have one (place value) (terms : Sparse) : addTerm (rename place) value (renamed rename terms) =
      renamed rename (addTerm place value terms) := by
    induction terms with
    | nil => simp only [renamed, List.map_nil, addTerm]; split <;> rfl
    | cons first rest ih =>
      simp only [renamed, List.map_cons, addTerm, monotone, injective] at ih ⊢
      repeat' split
      all_goals simp only [List.map_cons, ih]
  induction terms with
  | nil => rfl
  | cons term rest ih => rw [merged_cons, ← one, ← ih]; rfl

/-! ## From sparse to dense -/

theorem coefficient_of_mem {terms : Sparse} (distinct : terms.Pairwise (·.1 ≠ ·.1))
    {term : Nat × Rat} (member : term ∈ terms) : coefficient terms term.1 = term.2 := by
  induction distinct with
  | nil => cases member
  | cons differs _ ih =>
    rw [coefficient_cons]
    obtain rfl | later := List.mem_cons.1 member
    · rw [if_pos rfl, coefficient_absent fun other listed => (differs other listed).symm,
        Rat.add_zero]
    · rw [if_neg (differs _ later), ih later, Rat.zero_add]

/-- The nonzero entries of the dense vector are the listed ones, in some order. -/
theorem dense_perm {terms : Sparse} {n : Nat} (distinct : terms.Pairwise (·.1 ≠ ·.1))
    (proper : ∀ term ∈ terms, term.1 < n ∧ term.2 ≠ 0) :
    (((List.range n).map (coefficient terms)).filter (· ≠ 0)).Perm (terms.map (·.2)) := by
  have values : terms.map (·.2) = (terms.map (·.1)).map (coefficient terms) := by
    rw [List.map_map]
    exact List.map_congr_left fun term member => (coefficient_of_mem distinct member).symm
  rw [values, List.filter_map]
  refine .map _ ((List.perm_ext_iff_of_nodup (List.nodup_range.filter _)
    (List.pairwise_map.2 distinct)).2 fun position => ?_)
  simp only [List.mem_filter, List.mem_range, Function.comp, decide_eq_true_eq, List.mem_map]
  constructor
  · exact fun ⟨_, nonzero⟩ => Classical.byContradiction fun absent =>
      nonzero (coefficient_absent fun term member same => absent ⟨term, member, same⟩)
  · rintro ⟨term, member, rfl⟩
    rw [coefficient_of_mem distinct member]
    exact proper term member

end Nashcert.Checker
