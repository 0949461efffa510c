import Nashcert.Statement

/-!
# Ordered fields

Products and inverses of positive numbers, `sign`, `positivePart`, and the embedding `ofRat`, which
keeps sums, products and order.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {a b c : F}

/-! ## Products -/

theorem mul_pos (ha : 0 < a) (hb : 0 < b) : 0 < a * b := OrderedRing.mul_pos ha hb

theorem mul_nonneg (ha : 0 ≤ a) (hb : 0 ≤ b) : 0 ≤ a * b := OrderedRing.mul_nonneg ha hb

theorem mul_le_mul_left (le : a ≤ b) (hc : 0 ≤ c) : c * a ≤ c * b :=
  OrderedRing.mul_le_mul_of_nonneg_left le hc

theorem mul_le_mul_iff_left (hc : 0 < c) : c * a ≤ c * b ↔ a ≤ b :=
  Field.IsOrdered.mul_le_mul_iff_of_pos_left hc

theorem mul_lt_mul_iff_left (hc : 0 < c) : c * a < c * b ↔ a < b :=
  Field.IsOrdered.mul_lt_mul_iff_of_pos_left hc

theorem mul_pos_iff_left (hc : 0 < c) : 0 < c * a ↔ 0 < a := by
  simpa only [Semiring.mul_zero] using mul_lt_mul_iff_left (a := 0) (b := a) hc

theorem mul_neg_iff_left (hc : 0 < c) : c * a < 0 ↔ a < 0 := by
  simpa only [Semiring.mul_zero] using mul_lt_mul_iff_left (a := a) (b := 0) hc

theorem mul_eq_zero : a * b = 0 ↔ a = 0 ∨ b = 0 :=
  ⟨Field.of_mul_eq_zero, by
    rintro (rfl | rfl) <;> simp only [Semiring.mul_zero, Semiring.zero_mul]⟩

theorem mul_ne_zero (ha : a ≠ 0) (hb : b ≠ 0) : a * b ≠ 0 :=
  fun zero => (mul_eq_zero.1 zero).elim ha hb

theorem inv_pos (ha : 0 < a) : 0 < a⁻¹ := Field.IsOrdered.inv_pos_iff.2 ha

theorem pow_pos (ha : 0 < a) (n : Nat) : 0 < a ^ n := by
  induction n with
  | zero => rw [Semiring.pow_zero]; exact OrderedRing.zero_lt_one
  | succ n ih => rw [Semiring.pow_succ]; exact mul_pos ih ha

/-! ## The sign and the positive part -/

theorem sign_of_pos (ha : 0 < a) : sign a = 1 := if_pos ha

theorem sign_of_neg (ha : a < 0) : sign a = -1 := by grind [sign]

theorem sign_zero : sign (0 : F) = 0 := by grind [sign]

theorem sign_one : sign (1 : F) = 1 := sign_of_pos OrderedRing.zero_lt_one

theorem sign_eq_one : sign a = 1 ↔ 0 < a := by grind [sign]

theorem sign_eq_neg_one : sign a = -1 ↔ a < 0 := by grind [sign]

theorem sign_eq_zero : sign a = 0 ↔ a = 0 := by grind [sign]

theorem sign_neg (a : F) : sign (-a) = -sign a := by grind [sign]

theorem sign_congr {K : Type} [OrderedField K] {b : K} (positive : 0 < a ↔ 0 < b)
    (negative : a < 0 ↔ b < 0) : sign a = sign b := by
  grind [sign]

theorem sign_mul_of_pos (hc : 0 < c) (a : F) : sign (c * a) = sign a :=
  sign_congr (mul_pos_iff_left hc) (mul_neg_iff_left hc)

theorem sign_mul (a b : F) : sign (a * b) = sign a * sign b := by
  obtain positive | rfl | negative : 0 < a ∨ a = 0 ∨ a < 0 := by grind
  · rw [sign_mul_of_pos positive, sign_of_pos positive, Int.one_mul]
  · rw [Semiring.zero_mul, sign_zero, Int.zero_mul]
  · rw [show a * b = -a * -b by grind, sign_mul_of_pos (by grind), sign_of_neg negative, sign_neg]
    omega

theorem sign_neg_one_pow (n : Nat) : sign ((-1 : F) ^ n) = (-1) ^ n := by
  induction n with
  | zero => rw [Semiring.pow_zero, sign_one, Int.pow_zero]
  | succ n ih => rw [Semiring.pow_succ, sign_mul, ih, sign_neg, sign_one, Int.pow_succ]

theorem positivePart_of_nonneg (ha : 0 ≤ a) : positivePart a = a := by grind [positivePart]

theorem positivePart_of_nonpos (ha : a ≤ 0) : positivePart a = 0 := by grind [positivePart]

theorem positivePart_nonneg (a : F) : 0 ≤ positivePart a := by grind [positivePart]

theorem le_positivePart (a : F) : a ≤ positivePart a := by grind [positivePart]

theorem positivePart_pos : 0 < positivePart a ↔ 0 < a := by grind [positivePart]

/-! ## The rationals in an ordered field -/

variable {p q : Rat}

/-- Numerals stay numerals. -/
theorem ofRat_ofNat (n : Nat) : (ofRat (no_index (OfNat.ofNat n)) : F) = OfNat.ofNat n :=
  (Field.NormNum.ofNat_eq n).symm

theorem ofRat_zero : (ofRat 0 : F) = 0 := ofRat_ofNat 0

theorem ofRat_one : (ofRat 1 : F) = 1 := ofRat_ofNat 1

theorem ofRat_add (p q : Rat) : (ofRat (p + q) : F) = ofRat p + ofRat q :=
  Field.NormNum.ofRat_add p q

theorem ofRat_sub (p q : Rat) : (ofRat (p - q) : F) = ofRat p - ofRat q :=
  Field.NormNum.ofRat_sub p q

theorem ofRat_neg (p : Rat) : (ofRat (-p) : F) = -ofRat p := Field.NormNum.ofRat_neg p

theorem ofRat_mul (p q : Rat) : (ofRat (p * q) : F) = ofRat p * ofRat q :=
  Field.NormNum.ofRat_mul p q

theorem ofRat_inv (p : Rat) : (ofRat p⁻¹ : F) = (ofRat p)⁻¹ := Field.NormNum.ofRat_inv p

theorem ofRat_div (p q : Rat) : (ofRat (p / q) : F) = ofRat p / ofRat q :=
  Field.NormNum.ofRat_div p q

theorem ofRat_pow (p : Rat) (n : Nat) : (ofRat (p ^ n) : F) = ofRat p ^ n :=
  Field.NormNum.ofRat_npow p n

attribute [local instance] Semiring.natCast Ring.intCast in
theorem ofRat_natCast (n : Nat) : (ofRat (n : Rat) : F) = (n : F) :=
  (Field.NormNum.natCast_eq n).symm

attribute [local instance] Ring.intCast in
theorem ofRat_intCast (n : Int) : (ofRat (n : Rat) : F) = (n : F) :=
  (Field.NormNum.intCast_eq n).symm

/-- Over the rationals themselves, the embedding does nothing. -/
theorem ofRat_self (q : Rat) : (ofRat q : Rat) = q := by
  show (q.num : Rat) / (q.den : Rat) = q
  rw [← Rat.mkRat_eq_div, Rat.mkRat_self]

private theorem ofRat_pos_of_pos (positive : 0 < q) : (0 : F) < ofRat q := by
  have numerator : 0 < q.num := by
    have := @Rat.num_nonneg q
    have := @Rat.num_eq_zero q
    grind
  unfold ofRat Field.NormNum.ofRat
  rw [Field.div_eq_mul_inv]
  exact mul_pos (OrderedRing.pos_intCast_of_pos _ numerator)
    (inv_pos (OrderedRing.pos_natCast_of_pos _ q.den_pos))

private theorem ofRat_lt_of_lt (less : p < q) : (ofRat p : F) < ofRat q := by
  have positive : (0 : F) < ofRat (q - p) := ofRat_pos_of_pos (by grind)
  rw [ofRat_sub] at positive
  generalize (ofRat q : F) = y, (ofRat p : F) = x at *
  grind

theorem ofRat_lt : (ofRat p : F) < ofRat q ↔ p < q := by
  refine ⟨fun less => ?_, ofRat_lt_of_lt⟩
  obtain result | rfl | greater : p < q ∨ p = q ∨ q < p := by clear less; grind
  · exact result
  · exact absurd less Std.lt_irrefl
  · exact absurd (Std.lt_trans less (ofRat_lt_of_lt greater)) Std.lt_irrefl

theorem ofRat_le : (ofRat p : F) ≤ ofRat q ↔ p ≤ q := by
  rw [← Std.not_lt, ofRat_lt, Rat.not_lt]

theorem ofRat_inj : (ofRat p : F) = ofRat q ↔ p = q :=
  ⟨fun same => Rat.le_antisymm (ofRat_le.1 (Std.le_of_eq same))
    (ofRat_le.1 (Std.le_of_eq same.symm)), congrArg _⟩

theorem ofRat_pos : (0 : F) < ofRat q ↔ 0 < q := by rw [← ofRat_zero, ofRat_lt]

theorem ofRat_nonneg : (0 : F) ≤ ofRat q ↔ 0 ≤ q := by rw [← ofRat_zero, ofRat_le]

theorem ofRat_lt_zero : (ofRat q : F) < 0 ↔ q < 0 := by rw [← ofRat_zero, ofRat_lt]

theorem ofRat_eq_zero : (ofRat q : F) = 0 ↔ q = 0 := by rw [← ofRat_zero, ofRat_inj]

theorem sign_ofRat (q : Rat) : sign (ofRat q : F) = sign q :=
  sign_congr ofRat_pos ofRat_lt_zero

theorem sign_intCast (n : Int) : sign (n : Rat) = n.sign := by
  obtain positive | rfl | negative : 0 < n ∨ n = 0 ∨ n < 0 := by omega
  · rw [Int.sign_eq_one_of_pos positive, sign_of_pos (Rat.intCast_pos.2 positive)]
  · exact sign_zero
  · rw [Int.sign_eq_neg_one_of_neg negative, sign_of_neg (Rat.intCast_neg_iff.2 negative)]

theorem positivePart_ofRat (q : Rat) : positivePart (ofRat q : F) = ofRat (positivePart q) := by
  simp only [positivePart, ofRat_pos]
  split <;> simp only [ofRat_zero]

theorem ofRat_identity (i j : Nat) : (ofRat (identity i j) : F) = identity i j := by
  unfold identity
  split <;> simp only [ofRat_zero, ofRat_one]

end Nashcert
