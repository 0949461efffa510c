import Nashcert.Section4.Coloring.Route

/-!
# Changing a register bit by bit (Section 4.1)

A register passes from v to w through the hybrids that are a prefix of w and then the rest of v.
Flipping the first bit that differs from w, and the last that differs from v, undo each other.
-/

namespace Nashcert.Route

/-- Two registers differ in this bit. -/
def differs (z w : List Bool) (i : Nat) : Bool := z.getD i false != w.getD i false

/-- The paper's f: the first bit in which `z` differs from `w`. -/
def firstDifference (z w : List Bool) : Option Nat := (List.range z.length).find? (differs z w)

/-- The paper's ℓ: the last bit in which `z` differs from `v`. -/
def lastDifference (z v : List Bool) : Option Nat :=
  (List.range z.length).reverse.find? (differs z v)

/-- Pref(v, z, w): `z` is a prefix of `w` and then the rest of `v`. That is, each bit in which it
differs from `v` comes before each in which it differs from `w`. -/
def Pref (v z w : List Bool) : Prop :=
  ∀ i < z.length, ∀ k < z.length, differs z v i → differs z w k → i < k

instance (v z w : List Bool) : Decidable (Pref v z w) := by unfold Pref; infer_instance

variable {v z w : List Bool} {j : Nat}

theorem differs_comm (z w : List Bool) : differs z w = differs w z := funext fun _ => bne_comm

@[simp] theorem differs_self (z : List Bool) (i : Nat) : differs z z i = false := by simp [differs]

theorem eq_iff_not_differs (same : z.length = w.length) :
    z = w ↔ ∀ i < z.length, differs z w i = false := by
  refine ⟨by rintro rfl; simp, fun agree => List.ext_getElem same fun i hz hw => ?_⟩
  simpa [differs, hz, hw] using agree i hz

@[simp] theorem length_flip (z : List Bool) (j : Nat) : (flip z j).length = z.length := by
  simp [flip]

theorem differs_flip (within : j < z.length) (w : List Bool) (i : Nat) :
    differs (flip z j) w i = if i = j then !differs z w j else differs z w i := by
  split
  next same => simp [differs, flip, same, within]
  next other => simp [differs, flip, Ne.symm other]

theorem firstDifference_eq_some : firstDifference z w = some j ↔
    j < z.length ∧ differs z w j ∧ ∀ i < j, differs z w i = false := by
  simp only [firstDifference, List.find?_range_eq_some, List.mem_range, Bool.not_eq_true']
  exact and_left_comm

private theorem find_last (p : Nat → Bool) (n : Nat) : (List.range n).reverse.find? p = some j ↔
    j < n ∧ p j ∧ ∀ i < n, j < i → p i = false := by
  induction n with
  | zero => simp
  | succ n ih =>
    rw [List.range_succ, List.reverse_append, List.reverse_singleton, List.singleton_append,
      List.find?_cons]
    cases last : p n <;> grind

theorem lastDifference_eq_some : lastDifference z v = some j ↔
    j < z.length ∧ differs z v j ∧ ∀ i < z.length, j < i → differs z v i = false := find_last _ _

theorem firstDifference_eq_none (same : z.length = w.length) :
    firstDifference z w = none ↔ z = w := by
  simp [eq_iff_not_differs same, firstDifference]

theorem lastDifference_eq_none (same : z.length = v.length) :
    lastDifference z v = none ↔ z = v := by
  simp [eq_iff_not_differs same, lastDifference]

@[simp] theorem firstDifference_self (z : List Bool) : firstDifference z z = none :=
  (firstDifference_eq_none rfl).mpr rfl

@[simp] theorem lastDifference_self (z : List Bool) : lastDifference z z = none :=
  (lastDifference_eq_none rfl).mpr rfl

@[simp] theorem Pref.start (v w : List Bool) : Pref v v w := by simp [Pref]

@[simp] theorem Pref.finish (v w : List Bool) : Pref v w w := by simp [Pref]

/-- A step toward `w` gives a hybrid, and the step back flips the same bit. -/
theorem Pref.forward (hybrid : Pref v z w) (first : firstDifference z w = some j) :
    Pref v (flip z j) w ∧ lastDifference (flip z j) v = some j := by
  obtain ⟨within, here, before⟩ := firstDifference_eq_some.mp first
  have behind (i) (hi : i < z.length) := (hybrid i hi j within · here)
  clear hybrid first
  simp only [Pref, lastDifference_eq_some, length_flip, differs_flip within]
  grind

/-- A step back toward `v` gives a hybrid, and the step forward flips the same bit. -/
theorem Pref.backward (hybrid : Pref v z w) (last : lastDifference z v = some j) :
    Pref v (flip z j) w ∧ firstDifference (flip z j) w = some j := by
  obtain ⟨within, here, after⟩ := lastDifference_eq_some.mp last
  have ahead (k) (hk : k < z.length) := hybrid j within k hk here
  clear hybrid last
  simp only [Pref, firstDifference_eq_some, length_flip, differs_flip within]
  grind

/-- The steps forward and back flip different bits. -/
theorem Pref.turns (hybrid : Pref v z w) (last : lastDifference z v = some j) :
    firstDifference z w ≠ some j := fun first =>
  have ⟨within, behind, _⟩ := lastDifference_eq_some.mp last
  Nat.lt_irrefl j (hybrid j within j within behind (firstDifference_eq_some.mp first).2.1)

end Nashcert.Route
