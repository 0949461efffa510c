import Nashcert.Algebra.Order

/-!
# Finite sums

The rules for `∑ i < n, f i`, in a commutative ring and then in an ordered field.
-/

open Lean.Grind

namespace Nashcert

section Ring

variable {R : Type} [CommRing R] {n m : Nat} {f g : Nat → R}

theorem sum_succ : sum (n + 1) f = sum n f + f n := rfl

theorem sum_congr (same : ∀ i < n, f i = g i) : sum n f = sum n g := by
  induction n <;> grind [sum]

theorem sum_eq_zero (zero : ∀ i < n, f i = 0) : sum n f = 0 := by induction n <;> grind [sum]

theorem sum_add : ∑ i < n, (f i + g i) = sum n f + sum n g := by induction n <;> grind [sum]

theorem sum_sub : ∑ i < n, (f i - g i) = sum n f - sum n g := by induction n <;> grind [sum]

theorem sum_neg : ∑ i < n, -f i = -sum n f := by induction n <;> grind [sum]

theorem mul_sum (a : R) : a * sum n f = ∑ i < n, a * f i := by induction n <;> grind [sum]

theorem sum_mul (a : R) : sum n f * a = ∑ i < n, f i * a := by induction n <;> grind [sum]

/-- A sum whose terms are a multiple of another's. -/
theorem sum_scale (a : R) (terms : ∀ i < n, g i = a * f i) : sum n g = a * sum n f := by
  rw [sum_congr terms, mul_sum]

/-- A sum whose terms are a linear combination of two others'. -/
theorem sum_linear (a : R) {h : Nat → R} (terms : ∀ i < n, h i = a * f i + g i) :
    sum n h = a * sum n f + sum n g := by
  rw [sum_congr terms, sum_add, mul_sum]

/-- A sum, cut in two. -/
theorem sum_append : sum (n + m) f = sum n f + ∑ i < m, f (n + i) := by
  induction m with
  | zero => exact (AddCommMonoid.add_zero _).symm
  | succ m ih => rw [← Nat.add_assoc, sum, ih, sum, AddCommMonoid.add_assoc]

/-- A sum, with its first term taken out. -/
theorem sum_shift : sum (n + 1) f = f 0 + ∑ i < n, f (i + 1) := by
  induction n with
  | zero => grind [sum]
  | succ n ih => rw [sum, ih, sum, AddCommMonoid.add_assoc]

/-- A sum in which only term `k` counts. -/
theorem sum_eq_single (k : Nat) (hk : k < n) (others : ∀ i < n, i ≠ k → f i = 0) :
    sum n f = f k := by
  induction n with
  | zero => omega
  | succ n ih => have := @sum_eq_zero R _ n f; grind [sum]

/-- A sum in which only the terms `j` and `k` count. -/
theorem sum_eq_pair (j k : Nat) (hj : j < k) (hk : k < n)
    (others : ∀ i < n, i ≠ j → i ≠ k → f i = 0) : sum n f = f j + f k := by
  induction n with
  | zero => omega
  | succ n ih => have := @sum_eq_single R _ n f j; grind [sum]

theorem sum_comm (f : Nat → Nat → R) : ∑ i < n, ∑ j < m, f i j = ∑ j < m, ∑ i < n, f i j := by
  induction n with
  | zero => exact (sum_eq_zero fun _ _ => rfl).symm
  | succ n ih => simp only [sum, sum_add, ih]

theorem identity_self (i : Nat) : (identity i i : R) = 1 := if_pos rfl

theorem identity_of_ne {i j : Nat} (different : i ≠ j) : (identity i j : R) = 0 := if_neg different

theorem identity_comm (i j : Nat) : (identity i j : R) = identity j i := by grind [identity]

theorem sum_identity_mul {k : Nat} (hk : k < n) (f : Nat → R) :
    ∑ i < n, identity k i * f i = f k := by
  rw [sum_eq_single k hk (by grind [identity]), identity_self, Semiring.one_mul]

theorem sum_mul_identity {k : Nat} (hk : k < n) (f : Nat → R) :
    ∑ i < n, f i * identity i k = f k := by
  rw [sum_eq_single k hk (by grind [identity]), identity_self, Semiring.mul_one]

/-- The sum over a list is the sum over its positions. -/
theorem sum_map_eq_sum {α : Type} (list : List α) (default : α) (f : α → R) :
    (list.map f).sum = ∑ i < list.length, f (list.getD i default) := by
  induction list with
  | nil => rfl
  | cons head tail ih =>
    simp only [List.map_cons, List.sum_cons, List.length_cons, sum_shift, ih, List.getD_cons_zero,
      List.getD_cons_succ]

theorem sum_map_range (n : Nat) (f : Nat → R) : ((List.range n).map f).sum = sum n f := by
  rw [sum_map_eq_sum _ 0, List.length_range]
  exact sum_congr fun i hi => by simp [hi]

end Ring

variable {F : Type} [OrderedField F] {n : Nat} {f g : Nat → F}

theorem sum_nonneg (terms : ∀ i < n, 0 ≤ f i) : 0 ≤ sum n f := by induction n <;> grind [sum]

theorem sum_le_sum (terms : ∀ i < n, f i ≤ g i) : sum n f ≤ sum n g := by
  induction n <;> grind [sum]

/-- A sum of nonnegative terms is at least each of them. -/
theorem le_sum (terms : ∀ i < n, 0 ≤ f i) {k : Nat} (hk : k < n) : f k ≤ sum n f := by
  induction n with
  | zero => omega
  | succ n ih => have := @sum_nonneg F _ n f; grind [sum]

theorem ofRat_sum (n : Nat) (f : Nat → Rat) : (ofRat (sum n f) : F) = ∑ i < n, ofRat (f i) := by
  induction n with
  | zero => exact ofRat_zero
  | succ n ih => rw [sum, sum, ← ih]; exact ofRat_add _ _

theorem sum_const (n : Nat) (a : F) : ∑ _i < n, a = ofRat n * a := by
  induction n with
  | zero => rw [sum, Rat.natCast_ofNat, ofRat_zero, Semiring.zero_mul]
  | succ n ih =>
    rw [sum, ih, Rat.natCast_add, ofRat_add, Rat.natCast_ofNat, ofRat_one, Semiring.right_distrib,
      Semiring.one_mul]

end Nashcert
