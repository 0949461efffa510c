import Nashcert.Complexity.Search

/-!
# The digits of an integer

An integer is fast if it is not too long, and each digit follows from those above it.
-/

namespace Nashcert

theorem binary_sign {z : Int} (sign : z = 0 ∨ z = -1) : binary z = [decide (z = -1)] := by
  rw [binary, if_pos sign]

theorem binary_more {z : Int} (more : ¬(z = 0 ∨ z = -1)) :
    binary z = decide (z % 2 = 1) :: binary (z / 2) := by
  rw [binary, if_neg more]

theorem binary_ne_nil (z : Int) : binary z ≠ [] := by rw [binary]; split <;> simp

theorem natAbs_lt_binary (z : Int) : z.natAbs < 2 ^ (binary z).length := by
  fun_induction binary z <;> simp only [List.length_cons, List.length_nil] <;> omega

private theorem length_binary {z : Int} {B : Nat} (low : -(2 ^ B : Nat) ≤ z)
    (high : z < (2 ^ B : Nat)) :
    (binary z).length ≤ B + 1 := by
  induction B generalizing z with
  | zero => simp [binary_sign (z := z) (by omega)]
  | succ B ih =>
    rw [binary]
    split
    · simp
    · exact Nat.succ_le_succ (ih (by omega) (by omega))

instance : Timed Int := .via binary

instance : Data Int where
  fast_iff := .rfl
  filler := 0
  Fits B z := z.natAbs ≤ 2 ^ B
  fits_mono fits more := Nat.le_trans fits (Nat.pow_le_pow_right (by decide) more)
  fits_codeSize z := Nat.le_trans (Nat.le_of_lt (natAbs_lt_binary z))
    (Nat.pow_le_pow_right (by decide) (length_le_codeSize (binary z)))
  polynomial {_ bound value} fits := (Polynomial.self.add (.const 2)).trans <|
    Data.polynomial (value := fun i => binary (value i)) fun i =>
      have := fits i
      have := Nat.two_pow_pos (bound i)
      ⟨length_binary (B := bound i + 1) (by omega) (by omega), fun _ _ => trivial⟩

theorem fits_int {B : Nat} {z : Int} : Fits B z ↔ z.natAbs ≤ 2 ^ B := .rfl

@[poly] theorem poly_binary : Poly binary := .intro id

variable {Γ : Type} [Timed Γ]

theorem Poly.of_binary {f : Γ → Int} (bits : Poly fun x => binary (f x)) : Poly f :=
  .intro fun x => bits.run x

namespace Digits

/-- The digit of weight 2^i, in two's complement. -/
def digit (z : Int) (i : Nat) : Nat := (z >>> i % 2).toNat

theorem shiftRight_succ (z : Int) (i : Nat) : z >>> (i + 1) = z >>> i / 2 := by
  rw [Int.shiftRight_add, Int.shiftRight_eq_div_pow _ 1]; rfl

theorem split (z : Int) (i : Nat) : z >>> i = 2 * z >>> (i + 1) + digit z i ∧ digit z i ≤ 1 := by
  rw [shiftRight_succ, digit]; omega

theorem fits_shiftRight {B : Nat} {z : Int} (fits : Fits B z) (i : Nat) : Fits B (z >>> i) := by
  induction i with
  | zero => simpa using fits
  | succ i ih => rw [fits_int, shiftRight_succ] at *; omega

/-- Above its length, only the sign of a number is left. -/
theorem top {B : Nat} {z : Int} (fits : Fits B z) : z >>> (B + 1) = if z < 0 then -1 else 0 := by
  have := Nat.two_pow_pos B
  rw [fits_int] at fits
  rw [Int.shiftRight_eq_div_pow]
  split <;> rw [Int.ediv_eq_iff_of_pos (by omega)] <;> omega

@[local poly] private theorem poly_half : Poly fun z : Int => z / 2 :=
  .of_binary <| .congr (f := fun z => if (binary z).tail = [] then binary z else (binary z).tail)
    (by poly) fun z => by
      by_cases sign : z = 0 ∨ z = -1
      · simp [show z / 2 = z by omega, binary_sign sign]
      · simp [binary_more sign, binary_ne_nil]

@[poly] theorem poly_shiftRight : Poly fun (z : Int) (i : Nat) => z >>> i :=
  .curry <| .loop (fun (p : Int × Nat) i => p.1 >>> i) (·.2) (fun _ _ s => s / 2) (codeSize ·.1)
    (fun _ _ _ => shiftRight_succ ..) (fun _ _ _ => fits_shiftRight (fits_codeSize _) _)
    (by simp only [Int.shiftRight_zero]; poly)

@[poly] theorem poly_digit : Poly digit :=
  .congr₂ (f := fun (z : Int) (i : Nat) => ((binary (z >>> i)).headD false).toNat) (by poly)
    fun z i => by
      rw [digit, binary]
      split <;> simp only [List.headD_cons, Bool.toNat, cond_eq_ite, decide_eq_true_eq] <;>
        split <;> omega

/-- The number with one more digit at its low end. -/
def extend (z : Int) (bit : Bool) : Int := 2 * z + bit.toNat

@[poly] theorem poly_extend : Poly extend :=
  .curry <| .of_binary <| .congr (f := fun p : Int × Bool =>
    if (binary p.1).tail = [] ∧ (binary p.1).headD false = p.2 then [p.2] else p.2 :: binary p.1)
    (by poly) fun (z, bit) => by
      have half : extend z bit / 2 = z := by cases bit <;> simp [extend] <;> omega
      have odd : decide (extend z bit % 2 = 1) = bit := by cases bit <;> simp [extend]
      by_cases sign : z = 0 ∨ z = -1
      · rcases sign with rfl | rfl <;> cases bit <;> simp [extend, binary]
      · rw [binary_more (z := extend z bit) (by omega), half, odd]
        simp [binary_more sign, binary_ne_nil]

/-- A loop over the digits of `z x`, from the highest down. -/
theorem downward (z : Γ → Int) (length : Γ → Nat) (value : Γ → Int → Int)
    (step : Γ → Nat → Int → Int) (bound : Γ → Nat)
    (next : ∀ x i, value x (z x >>> i) = step x i (value x (z x >>> (i + 1))))
    (small : ∀ x (i : Nat), Fits (bound x) (value x (z x >>> i)))
    (start : Poly fun x => value x (z x >>> length x)) (lengths : Poly length := by poly)
    (steps : Poly step := by poly) (bounds : Poly bound := by poly) :
    Poly fun x => value x (z x) :=
  (Poly.loop (fun x k => value x (z x >>> (length x - k))) length
    (fun x k => step x (length x - (k + 1))) bound
    (fun x k _ => by rw [next, show length x - (k + 1) + 1 = length x - k by omega])
    (fun _ _ _ => small ..) start).congr (by simp)

end Digits

open Digits

/-- An integer is fast if its sign is, and each digit can be had from those above it. -/
theorem Poly.of_higher_digits {f : Γ → Int} (bound : Γ → Nat) (bit : Γ → Nat → Int → Bool)
    (small : ∀ x, Fits (bound x) (f x))
    (bits : ∀ x i, bit x i (f x >>> (i + 1)) ↔ digit (f x) i = 1) (sign : Poly fun x => f x < 0)
    (fast : Poly bit := by poly) (bounds : Poly bound := by poly) : Poly f := by
  refine downward f (bound · + 1) (fun _ z => z) (fun x i z => extend z (bit x i z)) bound
    (fun x i => ?_) (fun x => fits_shiftRight (small x)) ?_
  · have := split (f x) i
    have right := bits x i
    generalize bit x i _ = found at right
    cases found <;> simp [extend] at right ⊢ <;> omega
  · simp only [top (small _)]
    exact .ite sign (Poly.const _).closed (Poly.const _).closed

/-- An integer is fast if its digits are. -/
theorem Poly.of_digits {f : Γ → Int} (bound : Γ → Nat) (digits : Γ → Nat → Nat)
    (small : ∀ x, Fits (bound x) (f x)) (right : ∀ x i, digit (f x) i = digits x i)
    (fast : Poly digits := by poly) (bounds : Poly bound := by poly) : Poly f :=
  .of_higher_digits bound (fun x i _ => digits x i = 1) small (by simp [right]) <|
    .iff (p := fun x => digits x (bound x + 1) = 1) (by poly) fun x => by
      rw [← right, digit, top (small x)]
      split <;> simp [*]

end Nashcert
