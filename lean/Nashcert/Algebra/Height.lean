import Nashcert.Algebra.Determinant

/-!
# Small integers, and signs near 0

Bounds on the integers in an ordered field, and on their determinants. A polynomial whose
coefficients are small integers has, near 0, the sign of its first nonzero coefficient.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {B C n : Nat} {x y t : F}

/-- `x` is an integer of size at most `B`. -/
def HasHeight (B : Nat) (x : F) : Prop := ∃ z : Int, z.natAbs ≤ B ∧ x = ofRat z

namespace HasHeight

theorem mono (small : HasHeight B x) (le : B ≤ C) : HasHeight C x :=
  let ⟨z, bound, value⟩ := small
  ⟨z, Nat.le_trans bound le, value⟩

theorem zero : HasHeight B (0 : F) := ⟨0, Nat.zero_le _, ofRat_zero.symm⟩

theorem one : HasHeight 1 (1 : F) := ⟨1, Nat.le_refl _, ofRat_one.symm⟩

theorem identity (i j : Nat) : HasHeight 1 (identity i j : F) := by
  unfold Nashcert.identity; split; exact one; exact zero

theorem neg (small : HasHeight B x) : HasHeight B (-x) := by
  obtain ⟨z, bound, rfl⟩ := small
  exact ⟨-z, by omega, by rw [Rat.intCast_neg, ofRat_neg]⟩

theorem add (hx : HasHeight B x) (hy : HasHeight C y) : HasHeight (B + C) (x + y) := by
  obtain ⟨z, _, rfl⟩ := hx
  obtain ⟨w, _, rfl⟩ := hy
  exact ⟨z + w, by omega, by rw [Rat.intCast_add, ofRat_add]⟩

theorem mul (hx : HasHeight B x) (hy : HasHeight C y) : HasHeight (B * C) (x * y) := by
  obtain ⟨z, hz, rfl⟩ := hx
  obtain ⟨w, hw, rfl⟩ := hy
  exact ⟨z * w, Int.natAbs_mul z w ▸ Nat.mul_le_mul hz hw, by rw [Rat.intCast_mul, ofRat_mul]⟩

theorem sum {f : Nat → F} (terms : ∀ i < n, HasHeight B (f i)) : HasHeight (n * B) (sum n f) := by
  induction n with
  | zero => exact zero
  | succ n ih =>
    exact Nat.succ_mul n B ▸ (ih fun i hi => terms i (by omega)).add (terms n (by omega))

/-- A determinant of size `n ≤ N`, with entries of size `B`, is at most (NB)^n. -/
theorem det {N : Nat} (size : n ≤ N) {A : Nat → Nat → F} (entries : ∀ i j, HasHeight B (A i j)) :
    HasHeight ((N * B) ^ n) (det n A) := by
  have signs (i : Nat) : HasHeight 1 ((-1 : F) ^ i) := by
    induction i with
    | zero => rw [Semiring.pow_zero]; exact one
    | succ i ih => rw [Semiring.pow_succ]; exact ih.mul one.neg
  induction n generalizing A with
  | zero => exact one
  | succ n ih =>
    refine (sum fun i _ => ((signs i).mul (entries i 0)).mul
      (ih (by omega) fun _ _ => entries _ _)).mono ?_
    rw [Nat.one_mul, Nat.pow_succ', Nat.mul_assoc]
    exact Nat.mul_le_mul_right _ size

theorem between (small : HasHeight B x) : -ofRat B ≤ x ∧ x ≤ ofRat B := by
  obtain ⟨z, bound, rfl⟩ := small
  rw [← ofRat_neg, ofRat_le, ofRat_le, ← Rat.intCast_natCast, ← Rat.intCast_neg,
    Rat.intCast_le_intCast, Rat.intCast_le_intCast]
  omega

/-- Adding less than 1 in size does not change the sign of a nonzero integer. -/
theorem sign_add (small : HasHeight B x) (nonzero : x ≠ 0) (tail : -1 < y ∧ y < 1) :
    sign (x + y) = sign x := by
  have apart : x ≤ -1 ∨ x = 0 ∨ 1 ≤ x := by
    obtain ⟨z, _, rfl⟩ := small
    rw [← ofRat_one, ← ofRat_neg, ofRat_le, ofRat_le, ofRat_eq_zero, ← Rat.intCast_one,
      ← Rat.intCast_neg, Rat.intCast_le_intCast, Rat.intCast_le_intCast, Rat.intCast_eq_zero_iff]
    omega
  exact sign_congr (by grind only) (by grind only)

end HasHeight

namespace Horner

variable {c : Nat → F}

/-- c₀t + c₁t² + …: a polynomial without its constant. -/
def tail (n : Nat) (c : Nat → F) (t : F) : F := ∑ i < n, c i * t ^ (i + 1)

theorem tail_succ : tail (n + 1) c t = t * (c 0 + tail n (fun i => c (i + 1)) t) := by
  rw [tail, sum_shift, tail, sum_scale t (f := fun i => c (i + 1) * t ^ (i + 1))
    fun i _ => by rw [Semiring.pow_succ t (i + 1)]; grind only]
  grind only

/-- `t` is positive, and small enough for coefficients of size `B`. -/
def Near (B : Nat) (t : F) : Prop := 0 < t ∧ t * (ofRat B + 1) ≤ 1

theorem tail_small (near : Near B t) (small : ∀ i, HasHeight B (c i)) :
    -1 < tail n c t ∧ tail n c t < 1 := by
  induction n generalizing c with
  | zero => simp only [tail, sum]; clear small; grind only
  | succ n ih =>
    have later := ih fun i => small (i + 1)
    have first := (small 0).between
    obtain ⟨positive, near⟩ := near
    rw [tail_succ]
    clear ih small
    generalize (ofRat B : F) = b, tail n _ t = rest at *
    have upper := (mul_lt_mul_iff_left positive).2 (show c 0 + rest < b + 1 by grind only)
    have lower := (mul_lt_mul_iff_left positive).2 (show -(b + 1) < c 0 + rest by grind only)
    grind only

/-- A polynomial has one sign near 0. -/
theorem sign_const {s a : F} (near : Near B t) (near' : Near B s) (constant : HasHeight C a)
    (small : ∀ i, HasHeight B (c i)) : sign (a + tail n c t) = sign (a + tail n c s) := by
  induction n generalizing a c C with
  | zero => rfl
  | succ n ih =>
    by_cases zero : a = 0
    · rw [zero, AddCommMonoid.zero_add, AddCommMonoid.zero_add, tail_succ, tail_succ,
        sign_mul_of_pos near.1, sign_mul_of_pos near'.1]
      exact ih (small 0) fun i => small (i + 1)
    · rw [constant.sign_add zero (tail_small near small),
        constant.sign_add zero (tail_small near' small)]

/-- Only the zero polynomial has a root near 0. -/
theorem eq_zero {a : F} (near : Near B t) (constant : HasHeight C a)
    (small : ∀ i, HasHeight B (c i)) (root : a + tail n c t = 0) : a = 0 ∧ ∀ i < n, c i = 0 := by
  induction n generalizing a c C with
  | zero => exact ⟨(AddCommMonoid.add_zero a).symm.trans root, nofun⟩
  | succ n ih =>
    have zero : a = 0 := Classical.byContradiction fun nonzero => nonzero <| by
      rw [← sign_eq_zero, ← constant.sign_add nonzero (tail_small near small), root, sign_zero]
    rw [zero, AddCommMonoid.zero_add, tail_succ, mul_eq_zero] at root
    have ⟨first, rest⟩ := ih (small 0) (fun i => small (i + 1))
      (root.resolve_left (Std.ne_of_lt near.1).symm)
    exact ⟨zero, fun | 0, _ => first | i + 1, hi => rest i (by omega)⟩

end Horner

/-- `L` is a linear form in `n` variables, with integer coefficients of size at most `B`. -/
def IsSmallForm (n B : Nat) (L : (Nat → F) → F) : Prop :=
  ∃ c : Nat → F, (∀ i, HasHeight B (c i)) ∧ ∀ β, L β = ∑ i < n, c i * β i

namespace IsSmallForm

variable {L L' : (Nat → F) → F}

theorem mono (form : IsSmallForm n B L) (le : B ≤ C) : IsSmallForm n C L :=
  let ⟨c, small, value⟩ := form
  ⟨c, fun i => (small i).mono le, value⟩

theorem coordinate {i : Nat} (hi : i < n) : IsSmallForm n 1 fun β : Nat → F => β i :=
  ⟨identity i, .identity i, fun β => (sum_identity_mul hi β).symm⟩

theorem scale (small : HasHeight B x) (form : IsSmallForm n C L) :
    IsSmallForm n (B * C) fun β => x * L β := by
  obtain ⟨c, coefficients, value⟩ := form
  exact ⟨fun i => x * c i, fun i => small.mul (coefficients i), fun β => by
    simp only [value, mul_sum, Semiring.mul_assoc]⟩

theorem add (form : IsSmallForm n B L) (form' : IsSmallForm n C L') :
    IsSmallForm n (B + C) fun β => L β + L' β := by
  obtain ⟨c, small, value⟩ := form
  obtain ⟨c', small', value'⟩ := form'
  exact ⟨fun i => c i + c' i, fun i => (small i).add (small' i), fun β => by
    simp only [value, value', Semiring.right_distrib, sum_add]⟩

theorem sum {k : Nat} {L : Nat → (Nat → F) → F} (terms : ∀ j < k, IsSmallForm n B (L j)) :
    IsSmallForm n (k * B) fun β => ∑ j < k, L j β := by
  induction k with
  | zero => exact ⟨fun _ => 0, fun _ => .zero, fun _ =>
      (sum_eq_zero fun _ _ => Semiring.zero_mul _).symm⟩
  | succ k ih =>
    exact Nat.succ_mul k B ▸ (ih fun j hj => terms j (by omega)).add (terms k (by omega))

end IsSmallForm

end Nashcert
