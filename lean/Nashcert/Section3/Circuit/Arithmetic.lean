import Nashcert.Algebra.Determinant
import Nashcert.Section3.Circuit.Bits
import Nashcert.Section3.Circuit.Logic

/-!
# Arithmetic in programs

A `Word` has a program for each bit of an integer, without end. `Holds` says that its lowest `p`
bits are right. Sums, products and quotients by odd numbers keep that.
-/

namespace Nashcert.Nand

open Bits

/-- A program for each bit. -/
abbrev Word := Nat → Program

/-- The lowest `p` bits of the word are those of `z`. -/
def Holds (inputs : Inputs) (p : Nat) (word : Word) (z : Int) : Prop :=
  ∀ k < p, result inputs (word k) = bit z k

namespace Word

/-- The same number, in a step of a recursion. -/
def lift (a : Word) : Word := fun k => Nand.lift (a k)

/-- 0. -/
def zero : Word := fun _ => constant false

/-- 1. -/
def one : Word := fun k => constant (k = 0)

/-- The number with the first `n` of these bits. -/
def truncate (n : Nat) (bits : Nat → Program) : Word :=
  fun k => if k < n then bits k else constant false

/-- a·2ʲ. -/
def shift (a : Word) (j : Nat) : Word := fun k => if j ≤ k then a (k - j) else constant false

/-- `a` if the condition holds, and otherwise `b`. -/
def choose (condition : Program) (a b : Word) : Word := fun k => Nand.choose condition (a k) (b k)

/-- The carries of a + b. -/
def carries (a b : Word) : Nat → Program :=
  recurse fun i => if i = 0 then constant false else
    either (Nand.lift (both (a (i - 1)) (b (i - 1))))
      (both (input (i - 1)) (Nand.lift (either (a (i - 1)) (b (i - 1)))))

/-- a + b. -/
def add (a b : Word) : Word := fun k => differ (differ (a k) (b k)) (carries a b k)

/-- −a. -/
def neg (a : Word) : Word := add (fun k => negation (a k)) one

/-- The result of step `n`, where each step may use the results of the earlier ones. For its bit
`k`, the lowest `k + 1` bits of each step are computed. -/
def recurse (steps : (Nat → Word) → Nat → Word) (n : Nat) : Word := fun k =>
  Nand.recurse (fun i => steps (fun j l => input (j * (k + 1) + l)) (i / (k + 1)) (i % (k + 1)))
    (n * (k + 1) + k)

/-- The sum of the first `n` terms. -/
def sum (n : Nat) (terms : Nat → Word) : Word :=
  recurse (fun earlier i => if i = 0 then zero else add (earlier (i - 1)) (lift (terms (i - 1)))) n

/-- a·b. -/
def mul (a b : Word) : Word := fun k => sum (k + 1) (fun j => choose (a j) (shift b j) zero) k

/-- The product of the first `n` factors. -/
def product (n : Nat) (factors : Nat → Word) : Word :=
  recurse (fun earlier i => if i = 0 then one else mul (earlier (i - 1)) (lift (factors (i - 1)))) n

/-- a / b, where `b` is odd and divides `a`. -/
def quotient (a b : Word) : Word :=
  Nand.recurse fun k => add (lift a) (neg (mul (truncate k input) (lift b))) k

end Word

theorem div_mod_of_lt {i k n : Nat} (within : k < n) : (i * n + k) / n = i ∧ (i * n + k) % n = k :=
  (Nat.div_mod_unique (by omega)).mpr ⟨by rw [Nat.mul_comm, Nat.add_comm], within⟩

theorem mul_add_lt {i j k n : Nat} (before : j < i) (within : k < n) : j * n + k < i * n :=
  Nat.lt_of_lt_of_le (by rw [Nat.succ_mul]; omega) (Nat.mul_le_mul_right n before)

private theorem product_succ (n : Nat) (f : Nat → Int) : product (n + 1) f = product n f * f n := by
  induction n generalizing f with
  | zero => exact Int.mul_comm _ _
  | succ n ih => rw [product, ih, product, Int.mul_assoc]

namespace Holds

variable {inputs : Inputs} {p q n : Nat} {a b : Word} {x y : Int}

theorem of_eq (holds : Holds inputs p a x) (same : x = y) : Holds inputs p a y := same ▸ holds

theorem lift {state : Nat → Bool} (holds : Holds inputs p a x) (fewer : q ≤ p) :
    Holds (push state inputs) q a.lift x :=
  fun k low => by simpa [Word.lift] using holds k (by omega)

theorem zero : Holds inputs p Word.zero 0 := fun k _ => by simp [Word.zero, zero_bit]

theorem one : Holds inputs p Word.one 1 := fun k _ => by
  cases k <;> simp [Word.one, bit_zero, bit_succ, zero_bit]

theorem truncate {programs : Nat → Program} {bits : Nat → Bool}
    (each : ∀ k < n, result inputs (programs k) = bits k) :
    Holds inputs p (Word.truncate n programs) (number n bits) := fun k _ => by
  by_cases low : k < n <;> simp [Word.truncate, bit_number, low, each]

theorem shift (holds : Holds inputs p a x) (j : Nat) : Holds inputs p (a.shift j) (x * 2 ^ j) :=
  fun k _ => by
    by_cases high : j ≤ k <;> simp [Word.shift, bit_shift, high, holds (k - j) (by omega)]

theorem power (j : Nat) : Holds inputs p (Word.one.shift j) (2 ^ j) :=
  (one.shift j).of_eq (Int.one_mul _)

/-- A choice made while building. -/
theorem ite {c : Prop} [Decidable c] (yes : c → Holds inputs p a x) (no : ¬c → Holds inputs p b y) :
    Holds inputs p (if c then a else b) (if c then x else y) := by
  split
  · exact yes ‹_›
  · exact no ‹_›

/-- A choice made by the circuit. -/
theorem choose {condition : Program} {c : Bool} (tests : result inputs condition = c)
    (yes : Holds inputs p a x) (no : Holds inputs p b y) :
    Holds inputs p (Word.choose condition a b) (if c then x else y) := fun k low => by
  cases c <;> simp [Word.choose, tests, yes k low, no k low]

theorem add (left : Holds inputs p a x) (right : Holds inputs p b y) :
    Holds inputs p (a.add b) (x + y) := fun k low => by
  have carries : result inputs (a.carries b k) = carry x y k :=
    result_recurse (carry x y) fun i _ state known => by
      cases i with
      | zero => simp [carry]
      | succ i => simp [carry, known i (by omega), left i (by omega), right i (by omega)]
  simp only [Word.add, result_differ, bit_add, carries, left k low, right k low]

theorem neg (holds : Holds inputs p a x) : Holds inputs p a.neg (-x) :=
  (add (x := -x - 1) (fun k low => by rw [result_negation, holds k low, bit_complement]) one).of_eq
    (by omega)

theorem recurse {steps : (Nat → Word) → Nat → Word} (value : Nat → Int)
    (computes : ∀ q ≤ p, ∀ i ≤ n, ∀ state earlier,
      (∀ j < i, Holds (push state inputs) q (earlier j) (value j)) →
        Holds (push state inputs) q (steps earlier i) (value i)) :
    Holds inputs p (Word.recurse steps n) (value n) := fun k low => by
  rw [Word.recurse, result_recurse fun i => bit (value (i / (k + 1))) (i % (k + 1))]
  · simp only [div_mod_of_lt (Nat.lt_succ_self k)]
  intro i within state known
  refine computes (k + 1) low _ ?_ state _ (fun j before l hl => ?_) _ (Nat.mod_lt _ (by omega))
  · exact Nat.le_trans (Nat.div_le_div_right within) (Nat.le_of_eq (div_mod_of_lt (by omega)).1)
  · rw [result_input, push_zero,
      known _ (Nat.lt_of_lt_of_le (mul_add_lt before hl) (Nat.div_mul_le_self _ _))]
    simp only [div_mod_of_lt hl]

theorem sum {terms : Nat → Word} {f : Nat → Int} (each : ∀ i < n, Holds inputs p (terms i) (f i)) :
    Holds inputs p (Word.sum n terms) (Nashcert.sum n f) :=
  recurse (Nashcert.sum · f) fun _ fewer i within _ _ known => by
    cases i with
    | zero => exact zero
    | succ i => exact (known i (by omega)).add ((each i within).lift fewer)

theorem mul (left : Holds inputs p a x) (right : Holds inputs p b y) :
    Holds inputs p (a.mul b) (x * y) := fun k low => by
  rw [bit_mul]
  exact sum (fun j _ => choose (left j (by omega)) (right.shift j) zero) k low

theorem product {factors : Nat → Word} {f : Nat → Int}
    (each : ∀ i < n, Holds inputs p (factors i) (f i)) :
    Holds inputs p (Word.product n factors) (Nashcert.product n f) :=
  recurse (Nashcert.product · f) fun _ fewer i within _ _ known => by
    cases i with
    | zero => exact one
    | succ i => exact product_succ i f ▸ (known i (by omega)).mul ((each i within).lift fewer)

theorem pow (holds : Holds inputs p a x) (n : Nat) :
    Holds inputs p (Word.product n fun _ => a) (x ^ n) :=
  (product fun _ _ => holds).of_eq (product_eq_pow fun _ _ => rfl)

theorem quotient (multiple : Holds inputs p a (x * y)) (divisor : Holds inputs p b y)
    (odd : y % 2 = 1) : Holds inputs p (a.quotient b) x := fun k low =>
  result_recurse (bit x) fun i _ state known => by
    rw [bit_quotient odd, Int.sub_eq_add_neg]
    exact (multiple.lift (Nat.le_refl p)).add
      ((truncate (programs := input) known).mul (divisor.lift (Nat.le_refl p))).neg i (by omega)

/-- A bit above the size of a number tells whether it is negative. -/
theorem negative (holds : Holds inputs (n + 1) a x) (small : x.natAbs < 2 ^ n) :
    result inputs (a n) = decide (x < 0) := by
  rw [holds n (by omega), bit_sign small]

theorem positive (holds : Holds inputs (n + 1) a x) (small : x.natAbs < 2 ^ n) :
    result inputs (a.neg n) = decide (0 < x) := by
  rw [holds.neg.negative (by omega), decide_eq_decide]; omega

end Holds

end Nashcert.Nand
