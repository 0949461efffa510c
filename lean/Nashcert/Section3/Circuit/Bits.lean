import Nashcert.Algebra.Sum

/-!
# The bits of an integer

An integer has infinitely many bits, in two's complement. The lowest `p` bits of a sum or a product
depend only on the lowest `p` bits of its arguments, so no computation has to fear an overflow.
-/

namespace Nashcert.Bits

/-- Bit `k` of `z`. -/
def bit (z : Int) (k : Nat) : Bool := z / 2 ^ k % 2 = 1

/-- The number with these `p` bits. -/
def number (p : Nat) (bits : Nat → Bool) : Int := ∑ k < p, if bits k then 2 ^ k else 0

variable {a b c d z : Int} {p k : Nat} {bits : Nat → Bool}

theorem two_pow_pos (k : Nat) : 0 < (2 : Int) ^ k := Int.pow_pos (by decide)

theorem div_pow_add (z : Int) (j k : Nat) : z / 2 ^ (j + k) = z / 2 ^ j / 2 ^ k := by
  rw [Int.pow_add, Int.ediv_ediv_of_nonneg (Int.le_of_lt (two_pow_pos j))]

theorem div_pow_succ (z : Int) (k : Nat) : z / 2 ^ (k + 1) = z / 2 ^ k / 2 := div_pow_add z k 1

theorem bit_div (z : Int) (j k : Nat) : bit (z / 2 ^ j) k = bit z (j + k) := by
  rw [bit, bit, div_pow_add]

theorem bit_zero (z : Int) : bit z 0 = decide (z % 2 = 1) := by simp [bit]

theorem bit_succ (z : Int) (k : Nat) : bit z (k + 1) = bit (z / 2) k := by
  rw [Nat.add_comm, ← bit_div, Int.pow_one]

theorem zero_bit (k : Nat) : bit 0 k = false := by simp [bit]

theorem bit_natCast (n k : Nat) : bit n k = n.testBit k := by
  rw [bit, Nat.testBit_eq_decide_div_mod_eq, decide_eq_decide]
  norm_cast

theorem bit_shift (z : Int) (j k : Nat) : bit (z * 2 ^ j) k = (j ≤ k && bit z (k - j)) := by
  induction j generalizing k with
  | zero => simp
  | succ j ih =>
    rw [Int.pow_succ, ← Int.mul_assoc]
    cases k <;> simp [bit_zero, bit_succ, ih]

theorem bit_complement (z : Int) (k : Nat) : bit (-z - 1) k = !bit z k := by
  induction k generalizing z with
  | zero => rw [bit_zero, bit_zero, ← decide_not, decide_eq_decide]; omega
  | succ k ih => rw [bit_succ, bit_succ, ← ih]; congr 1; omega

/-- A bit above the size of a number is its sign. -/
theorem bit_sign (small : z.natAbs < 2 ^ k) : bit z k = decide (z < 0) := by
  induction k generalizing z with
  | zero => simp [show z = 0 by omega, zero_bit]
  | succ k ih =>
    have high {z : Int} (nonneg : 0 ≤ z) (small : z.natAbs < 2 ^ (k + 1)) :
        bit z (k + 1) = false := by
      rw [bit_succ, ih (by omega), decide_eq_false (by omega)]
    by_cases negative : z < 0
    · simpa [bit_complement, negative] using high (z := -z - 1) (by omega) (by omega)
    · rw [high (by omega) small, decide_eq_false negative]

/-! ## Adding -/

/-- The carry into position `k` of a + b. -/
def carry (a b : Int) : Nat → Bool
  | 0 => false
  | k + 1 => bit a k && bit b k || carry a b k && (bit a k || bit b k)

private theorem add_div (a b : Int) (k : Nat) :
    (a + b) / 2 ^ k = a / 2 ^ k + b / 2 ^ k + if carry a b k then 1 else 0 := by
  induction k with
  | zero => simp [carry]
  | succ k ih =>
    rw [div_pow_succ, div_pow_succ, div_pow_succ, ih, carry]
    cases carry a b k <;> simp [bit] <;> omega

theorem bit_add (a b : Int) (k : Nat) : bit (a + b) k = (bit a k ^^ bit b k ^^ carry a b k) := by
  simp only [bit, add_div]
  rcases Int.emod_two_eq (a / 2 ^ k) with ha | ha <;>
    rcases Int.emod_two_eq (b / 2 ^ k) with hb | hb <;>
    cases carry a b k <;> simp [ha, hb] <;> omega

/-! ## The lowest bits -/

theorem number_congr {others : Nat → Bool} (same : ∀ k < p, bits k = others k) :
    number p bits = number p others :=
  sum_congr fun k hk => by rw [same k hk]

theorem number_succ (p : Nat) (bits : Nat → Bool) :
    number (p + 1) bits = (if bits 0 then 1 else 0) + 2 * number p fun k => bits (k + 1) := by
  rw [number, sum_shift, number, mul_sum]
  exact congrArg _ (sum_congr fun k _ => by split <;> omega)

theorem bit_number (p : Nat) (bits : Nat → Bool) (k : Nat) :
    bit (number p bits) k = (k < p && bits k) := by
  induction p generalizing bits k with
  | zero => exact zero_bit k
  | succ p ih =>
    rw [number_succ]
    cases k with
    | zero => cases bits 0 <;> simp [bit_zero]
    | succ k =>
      rw [bit_succ, show ((if bits 0 then 1 else 0) + 2 * number p fun k => bits (k + 1)) / 2 =
        number p fun k => bits (k + 1) by omega, ih]
      simp

theorem number_range (p : Nat) (bits : Nat → Bool) : 0 ≤ number p bits ∧ number p bits < 2 ^ p := by
  induction p generalizing bits with
  | zero => simp [number, sum]
  | succ p ih => have := ih fun k => bits (k + 1); rw [number_succ]; omega

theorem number_bit (p : Nat) (z : Int) : number p (bit z) = z % 2 ^ p := by
  rw [Int.emod_def]
  induction p with
  | zero => simp [number, sum]
  | succ p ih =>
    show number p (bit z) + (if bit z p then 2 ^ p else 0) = _
    have halves := Int.emod_add_mul_ediv (z / 2 ^ p) 2
    rw [ih, div_pow_succ, bit, Int.pow_succ]
    generalize z / 2 ^ p / 2 = half at halves
    rcases Int.emod_two_eq (z / 2 ^ p) with low | low <;> rw [low] at halves ⊢ <;> grind only

/-- The two numbers have the same lowest `p` bits. -/
def Agree (p : Nat) (a b : Int) : Prop := a % 2 ^ p = b % 2 ^ p

protected theorem Agree.refl (a : Int) : Agree p a a := rfl

theorem Agree.add (left : Agree p a b) (right : Agree p c d) : Agree p (a + c) (b + d) := by
  rw [Agree, Int.add_emod, left, right, ← Int.add_emod]

theorem Agree.sub (left : Agree p a b) (right : Agree p c d) : Agree p (a - c) (b - d) := by
  rw [Agree, Int.sub_emod, left, right, ← Int.sub_emod]

theorem Agree.mul (left : Agree p a b) (right : Agree p c d) : Agree p (a * c) (b * d) := by
  rw [Agree, Int.mul_emod, left, right, ← Int.mul_emod]

theorem Agree.bit_eq (agree : Agree p a b) (low : k < p) : bit a k = bit b k := by
  have same := congrArg (bit · k) agree
  simpa [← number_bit, bit_number, low] using same

theorem agree_number (same : ∀ k < p, bits k = bit z k) : Agree p (number p bits) z := by
  rw [Agree, number_congr same, number_bit, Int.emod_emod]

/-- Long multiplication. -/
theorem bit_mul (a b : Int) (k : Nat) :
    bit (a * b) k = bit (∑ j < (k + 1), if bit a j then b * 2 ^ j else 0) k := by
  have rows : (∑ j < (k + 1), if bit a j then b * 2 ^ j else 0) = number (k + 1) (bit a) * b := by
    rw [number, sum_mul]
    exact sum_congr fun j _ => by split <;> simp [Int.mul_comm]
  rw [rows, ((agree_number fun _ _ => rfl).mul (.refl b)).bit_eq (Nat.lt_succ_self k)]

/-- An exact quotient by an odd number is found from its lowest bit upwards. -/
theorem bit_quotient (odd : b % 2 = 1) (a : Int) (k : Nat) :
    bit a k = bit (a * b - number k (bit a) * b) k := by
  have rest : a * b - number k (bit a) * b = a / 2 ^ k * b * 2 ^ k := by
    rw [number_bit, Int.emod_def]; grind only
  rw [rest, bit_shift, Nat.sub_self, bit_zero, Int.mul_emod, odd]
  simp [bit]

end Nashcert.Bits
