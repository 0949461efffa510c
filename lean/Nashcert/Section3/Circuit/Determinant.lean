import Nashcert.Section3.Circuit.Arithmetic
import Nashcert.Section3.Circuit.Condensation

/-!
# Determinants in programs

The elimination of `Condensation.lean`, on words. Its numbers are exponentially long, but only their
lowest bits are ever computed.
-/

namespace Nashcert.Nand

open Condensation

namespace Word

/-- The identity matrix. -/
def identity (r c : Nat) : Word := if r = c then one else zero

/-- The number of the entry (r, c) after `t` steps of elimination. -/
def cell (n t r c : Nat) : Nat := (t * n + r) * n + c

/-- The entries of all steps of elimination, by their `cell`. -/
def eliminate (n : Nat) (M : Nat → Nat → Word) : Nat → Word :=
  recurse fun earlier i =>
    let t := i / n / n - 1
    let r := i / n % n
    let c := i % n
    if i / n / n = 0 then lift (M r c)
    else add (mul (earlier (cell n t t t)) (earlier (cell n t r c)))
      (neg (mul (earlier (cell n t r t)) (earlier (cell n t t c))))

/-- The determinant of a matrix that is the identity modulo 2. -/
def oddDet (n : Nat) (M : Nat → Nat → Word) : Word :=
  let pivot (t : Nat) := eliminate n M (cell n t t t)
  quotient (product n pivot) (product n fun t => product (n - (t + 1)) fun _ => pivot t)

/-- The determinant of a matrix whose entries are at most 2^`length` in size. -/
def det (n length : Nat) (A : Nat → Nat → Word) : Word :=
  let w := (n + (length + 2)) * n + 2
  let near := oddDet n fun r c => add (shift (A r c) w) (identity r c)
  fun k => add (shift near 1) (shift one (w * n)) (w * n + 1 + k)

end Word

/-- The size of a determinant, in bits. -/
theorem natAbs_det_le_two_pow {n length : Nat} {A : Nat → Nat → Int}
    (small : ∀ r < n, ∀ c < n, (A r c).natAbs ≤ 2 ^ length) :
    (det n A).natAbs ≤ 2 ^ ((n + length) * n) := by
  rw [Nat.pow_mul, Nat.pow_add]
  exact natAbs_det_le (Nat.mul_le_mul_right _ (Nat.le_of_lt Nat.lt_two_pow_self)) small

namespace Holds

variable {inputs : Inputs} {p n : Nat} {words : Nat → Nat → Word} {M : Nat → Nat → Int}

theorem identity (r c : Nat) : Holds inputs p (Word.identity r c) (Nashcert.identity r c) :=
  ite (fun _ => one) fun _ => zero

private theorem pivot (entries : ∀ r < n, ∀ c < n, Holds inputs p (words r c) (M r c)) {t : Nat}
    (ht : t < n) : Holds inputs p (Word.eliminate n words (Word.cell n t t t)) (pivot M t) := by
  let value (i : Nat) := eliminate M (i / n / n) (i / n % n) (i % n)
  have value_cell {t r c} (hr : r < n) (hc : c < n) :
      value (Word.cell n t r c) = eliminate M t r c := by
    simp only [value, Word.cell, div_mod_of_lt hr, div_mod_of_lt hc]
  refine (recurse value fun q fewer i within state earlier known => ?_).of_eq (value_cell ht ht)
  have row : i / n % n < n := Nat.mod_lt _ (by omega)
  have column : i % n < n := Nat.mod_lt _ (by omega)
  have steps : i / n / n ≤ t := by
    simpa only [Word.cell, div_mod_of_lt ht] using
      Nat.div_le_div_right (c := n) (Nat.div_le_div_right (c := n) within)
  show Holds _ q _ (eliminate M (i / n / n) (i / n % n) (i % n))
  generalize step : i / n / n = s at steps
  cases s with
  | zero => exact (entries _ row _ column).lift fewer
  | succ s =>
    have before {r c} (hr : r < n) (hc : c < n) :
        Holds (push state inputs) q (earlier (Word.cell n s r c)) (eliminate M s r c) := by
      refine (known _ (Nat.lt_of_div_lt_div (c := n) (Nat.lt_of_div_lt_div (c := n) ?_))).of_eq
        (value_cell hr hc)
      simp only [Word.cell, div_mod_of_lt hr, div_mod_of_lt hc, step, Nat.lt_succ_self]
    have hs : s < n := by omega
    exact ((before hs hs).mul (before row column)).add ((before row hs).mul (before hs column)).neg

theorem oddDet (entries : ∀ r < n, ∀ c < n, Holds inputs p (words r c) (M r c))
    (near : ∀ r c, M r c % 2 = if r = c then 1 else 0) :
    Holds inputs p (Word.oddDet n words) (det n M) :=
  quotient ((product fun _ ht => pivot entries ht).of_eq (det_mul_pivots M n).symm)
    (product fun _ ht => (pivot entries ht).pow _)
    (product_odd fun t =>
      product_eq_pow (R := Int) (fun _ _ => rfl) ▸ product_odd fun _ => pivot_odd near t)

theorem det {length : Nat} (entries : ∀ r < n, ∀ c < n, ∀ p, Holds inputs p (words r c) (M r c))
    (small : ∀ r < n, ∀ c < n, (M r c).natAbs ≤ 2 ^ length) :
    Holds inputs p (Word.det n length words) (Nashcert.det n M) := by
  have room : n * (2 ^ length + 2) ≤ 2 ^ (n + (length + 2)) := by
    have := Nat.two_pow_pos length
    rw [Nat.pow_add, Nat.pow_add]
    exact Nat.mul_le_mul (Nat.le_of_lt Nat.lt_two_pow_self) (by omega)
  have large : 2 * (2 ^ (n + (length + 2))) ^ n < 2 ^ ((n + (length + 2)) * n + 2) := by
    have := Nat.two_pow_pos ((n + (length + 2)) * n)
    rw [← Nat.pow_mul, Nat.pow_add]; omega
  intro k _
  rw [← det_rounded room large small, Word.det]
  generalize even : (n + (length + 2)) * n + 2 = w
  rw [Int.natCast_pow, ← Int.pow_mul, Int.cast_ofNat_Int, ← Int.pow_succ, Bits.bit_div]
  refine add (p := w * n + 1 + k + 1) (shift (oddDet (fun r hr c hc => ?_) fun r c => ?_) 1)
    (power _) _ (by omega)
  · exact Int.mul_comm _ _ ▸ ((entries r hr c hc _).shift w).add (identity r c)
  · rw [← even, Int.pow_succ, Int.mul_right_comm, Nashcert.identity]
    split <;> omega

end Holds

end Nashcert.Nand
