import Nashcert.Algebra.Sum

/-!
# The determinant is the alternating multilinear form

`det` is linear in each row, and vanishes when two rows are equal. Every function with these two
properties is a multiple of it.
-/

open Lean.Grind

namespace Nashcert

variable {R : Type} [CommRing R] {n : Nat}

/-- A matrix with `row` for its row `i`. -/
def setRow (A : Nat → Nat → R) (i : Nat) (row : Nat → R) (r c : Nat) : R :=
  if r = i then row c else A r c

/-- The permutation that exchanges `i` and `j`. -/
def exchange (i j r : Nat) : Nat := if r = i then j else if r = j then i else r

/-- The determinant reads only the top left corner. -/
theorem det_congr {A B : Nat → Nat → R} (same : ∀ i < n, ∀ j < n, A i j = B i j) :
    det n A = det n B := by
  induction n generalizing A B with
  | zero => rfl
  | succ n ih =>
    refine sum_congr fun i hi => ?_
    rw [same i hi 0 (by omega), ih]
    exact fun r hr c hc => same _ (by unfold skip; split <;> omega) _ (by omega)

/-- The determinant is linear in row `k`. -/
theorem det_linear (a : R) {A B C : Nat → Nat → R} (k : Nat) (hk : k < n)
    (row : ∀ j < n, C k j = a * A k j + B k j)
    (others : ∀ i < n, i ≠ k → ∀ j < n, A i j = C i j ∧ B i j = C i j) :
    det n C = a * det n A + det n B := by
  induction n generalizing A B C k with
  | zero => omega
  | succ n ih =>
    refine sum_linear a fun i hi => ?_
    let minor (X : Nat → Nat → R) (r c : Nat) := X (skip i r) (c + 1)
    by_cases here : i = k
    · rw [det_congr (A := minor A) (B := minor C) (by clear ih; grind [skip]),
        det_congr (A := minor B) (B := minor C) (by clear ih; grind [skip]),
        show C i 0 = a * A i 0 + B i 0 from here ▸ row 0 (by omega)]
      clear ih row others
      grind
    · rw [ih (A := minor A) (B := minor B) (if k < i then k else k - 1) (by split <;> omega)
          (by clear ih; grind [skip]) (by clear ih; grind [skip]),
        (others i hi here 0 (by omega)).1, (others i hi here 0 (by omega)).2]
      clear ih row others
      grind

private theorem det_of_adjacent_rows {A : Nat → Nat → R} (k : Nat) (hk : k + 1 < n)
    (same : ∀ j < n, A k j = A (k + 1) j) : det n A = 0 := by
  induction n generalizing A k with
  | zero => omega
  | succ n ih =>
    rw [det, sum_eq_pair k (k + 1) (by omega) hk]
    · clear ih
      rw [det_congr (B := fun r c => A (skip (k + 1) r) (c + 1)) (by grind [skip]),
        same 0 (by omega), Semiring.pow_succ]
      grind
    · intro i hi _ _
      rw [ih (if k < i then k else k - 1) (by split <;> omega) (by clear ih; grind [skip]),
        Semiring.mul_zero]

/-- `f` reads only the top left corner, and is linear in each row. -/
structure Multilinear (n : Nat) (f : (Nat → Nat → R) → R) : Prop where
  congr {A B : Nat → Nat → R} : (∀ i < n, ∀ j < n, A i j = B i j) → f A = f B
  linear (a : R) {A B C : Nat → Nat → R} (k : Nat) : k < n →
    (∀ j < n, C k j = a * A k j + B k j) →
    (∀ i < n, i ≠ k → ∀ j < n, A i j = C i j ∧ B i j = C i j) → f C = a * f A + f B

/-- `f` vanishes when two rows are equal. -/
def Alternating (n : Nat) (f : (Nat → Nat → R) → R) : Prop :=
  ∀ (A : Nat → Nat → R) i k, i < n → k < n → i ≠ k → (∀ j < n, A i j = A k j) → f A = 0

theorem det_multilinear : Multilinear n (det (R := R) n) := ⟨det_congr, det_linear⟩

variable {f : (Nat → Nat → R) → R}

/-- If equal rows `i` and `k` make `f` vanish, then exchanging them negates it. -/
theorem Multilinear.exchange_rows (form : Multilinear n f) {i k : Nat} (hi : i < n) (hk : k < n)
    (different : i ≠ k) (vanishes : ∀ A : Nat → Nat → R, (∀ j < n, A i j = A k j) → f A = 0)
    (A : Nat → Nat → R) : f (fun r => A (exchange i k r)) = -f A := by
  let g (u v : Nat → R) := f (setRow (setRow A i u) k v)
  have straight : g (A i) (A k) = f A := form.congr (by grind [setRow])
  have crossed : g (A k) (A i) = f fun r => A (exchange i k r) :=
    form.congr (by grind [setRow, exchange])
  have left (u v w) : g (fun c => u c + v c) w = 1 * g u w + g v w :=
    form.linear 1 i hi (by simp [setRow, different, Semiring.one_mul])
      (by simp +contextual [setRow])
  have right (u v w) : g w (fun c => u c + v c) = 1 * g w u + g w v :=
    form.linear 1 k hk (by simp [setRow, Semiring.one_mul]) (by simp +contextual [setRow])
  have diagonal (u) : g u u = 0 := vanishes _ (by simp [setRow])
  have both := diagonal fun c => A i c + A k c
  rw [left, right, right, diagonal, diagonal, straight, crossed] at both
  clear left right diagonal straight crossed vanishes
  grind

/-- A matrix with two equal rows has determinant 0. -/
theorem det_alternating : Alternating n (det (R := R) n) := by
  have apart (gap : Nat) : ∀ (A : Nat → Nat → R) i, i + gap + 1 < n →
      (∀ j < n, A i j = A (i + gap + 1) j) → det n A = 0 := by
    induction gap with
    | zero => exact fun A i => det_of_adjacent_rows i
    | succ gap ih =>
      intro A i hi same
      have nearer := det_multilinear.exchange_rows (i := i + gap + 1) (k := i + gap + 1 + 1)
        (by omega) hi (by omega) (fun _ => det_of_adjacent_rows _ hi) A
      rw [ih _ i (by omega) (by grind [exchange])] at nearer
      clear ih same
      grind
  intro A i k hi hk different same
  by_cases i < k
  · exact apart (k - i - 1) A i (by omega) (by grind)
  · exact apart (i - k - 1) A k (by omega) (by grind)

theorem det_identity : det n (identity : Nat → Nat → R) = 1 := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [det, sum_eq_single 0 (by omega) (by grind [identity]),
      det_congr (B := identity) (by grind [identity, skip]), ih]
    grind [identity]

/-- A row that is a combination of `m` others. -/
theorem Multilinear.sum_row (form : Multilinear n f) (A B : Nat → Nat → R) (x : Nat → R) {i : Nat}
    (hi : i < n) (m : Nat) :
    f (setRow A i fun c => ∑ k < m, x k * B k c) = ∑ k < m, x k * f (setRow A i (B k)) := by
  induction m with
  | zero =>
    let Z := setRow A i fun _ => 0
    have doubled := form.linear 1 (A := Z) (B := Z) (C := Z) i hi (by grind [setRow]) (by grind)
    show f Z = 0
    grind
  | succ m ih =>
    simp only [sum]
    rw [← ih, AddCommMonoid.add_comm]
    exact form.linear _ i hi (by grind [setRow]) (by grind [setRow])

/-- A form that vanishes at the identity vanishes wherever all rows are unit vectors. -/
private theorem vanishes_on_units (form : Multilinear n f) (alternating : Alternating n f)
    (zero : f identity = 0) (k : Nat) (hk : k ≤ n) (σ : Nat → Nat)
    (placed : ∀ i < n, k ≤ σ i → σ i = i) : f (fun r => identity (σ r)) = 0 := by
  induction k generalizing σ with
  | zero => rw [← zero]; exact form.congr (by grind)
  | succ k ih =>
    by_cases misplaced : ∃ i < n, i ≠ k ∧ σ i = k
    · obtain ⟨i, hi, different, value⟩ := misplaced
      by_cases twice : ∃ j < n, j ≠ i ∧ σ j = k
      · obtain ⟨j, hj, other, again⟩ := twice
        exact alternating _ j i hj hi other (by simp [again, value])
      · have moved := form.exchange_rows hi hk different
          (fun A => alternating A i k hi hk different) fun r => identity (σ r)
        rw [ih (by omega) (fun r => σ (exchange i k r)) (by clear ih moved; grind [exchange])]
          at moved
        clear ih placed twice
        grind
    · exact ih (by omega) σ (by clear ih; grind)

/-- So it vanishes everywhere: expand the first `k` rows in the unit vectors. -/
private theorem vanishes (form : Multilinear n f) (alternating : Alternating n f)
    (zero : f identity = 0) (k : Nat) (hk : k ≤ n) (A : Nat → Nat → R) (σ : Nat → Nat)
    (within : ∀ i < n, σ i < n) (units : ∀ i < n, k ≤ i → ∀ j, A i j = identity (σ i) j) :
    f A = 0 := by
  induction k generalizing A σ with
  | zero =>
    rw [← vanishes_on_units form alternating zero n (by omega) σ (by grind)]
    exact form.congr (by grind)
  | succ k ih =>
    rw [form.congr (B := setRow A k fun c => ∑ j < n, A k j * identity j c), form.sum_row _ _ _ hk]
    · refine sum_eq_zero fun j hj => ?_
      rw [ih (by omega) _ (fun i => if i = k then j else σ i) (by clear ih; grind)
        (by clear ih; grind [setRow]), Semiring.mul_zero]
    · intro i _ j hj
      simp only [setRow, sum_mul_identity hj]
      split <;> simp only [*]

/-- Every alternating multilinear form is a multiple of the determinant. -/
theorem Multilinear.eq_det (form : Multilinear n f) (alternating : Alternating n f)
    (A : Nat → Nat → R) : f A = det n A * f identity := by
  let difference (A : Nat → Nat → R) := f A - det n A * f identity
  have multilinear : Multilinear n difference := by
    refine ⟨fun same => ?_, fun a _ _ _ k hk row others => ?_⟩ <;> dsimp only [difference]
    · rw [form.congr same, det_congr same]
    · rw [form.linear a k hk row others, det_linear a k hk row others]
      clear row others
      grind
  have alternates : Alternating n difference := fun A i k hi hk different same => by
    simp only [difference, alternating A i k hi hk different same,
      det_alternating A i k hi hk different same]
    grind
  have zero := vanishes multilinear alternates (by simp only [difference, det_identity]; grind)
    n (by omega) A id (by simp) (by omega)
  grind

end Nashcert
