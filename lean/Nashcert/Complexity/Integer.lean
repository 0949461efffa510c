import Nashcert.Complexity.Digits

/-!
# Arithmetic in binary

Sums by carrying, products by Horner's rule, quotients by bisection, and Euclid's algorithm.
-/

namespace Nashcert

open Digits

variable {Γ : Type} [Timed Γ] {A B : Nat}

theorem fits_add {a b : Int} (left : Fits B a) (right : Fits B b) : Fits (B + 1) (a + b) := by
  rw [fits_int] at *; omega

theorem fits_mul {a b : Int} (left : Fits A a) (right : Fits B b) : Fits (A + B) (a * b) := by
  rw [fits_int, Int.natAbs_mul, Nat.pow_add]; exact Nat.mul_le_mul left right

theorem fits_pow {a : Int} (fits : Fits B a) (n : Nat) : Fits (B * n) (a ^ n) := by
  rw [fits_int, Int.natAbs_pow, Nat.pow_mul]; exact Nat.pow_le_pow_left fits n

private def carry (a b : Int) : Nat → Nat
  | 0 => 0
  | i + 1 => (digit a i + digit b i + carry a b i) / 2

private theorem carry_spec (a b : Int) (i : Nat) :
    (a + b) >>> i = a >>> i + b >>> i + carry a b i ∧ carry a b i ≤ 1 := by
  induction i with
  | zero => simp [carry]
  | succ i ih =>
    have := split a i; have := split b i; have := split (a + b) i
    rw [carry]; omega

@[local poly] private theorem poly_carry : Poly carry :=
  .curry <| .curry <| .loop (fun (p : (Int × Int) × Nat) => carry p.1.1 p.1.2) (·.2)
    (fun p i s => (digit p.1.1 i + digit p.1.2 i + s) / 2) (fun _ => 1) (fun _ _ _ => rfl)
    (fun _ _ _ => (carry_spec ..).2) (Poly.const 0).closed

@[poly] theorem poly_add_int : Poly fun a b : Int => a + b :=
  .curry <| .of_digits (codeSize · + 1)
    (fun p i => (digit p.1 i + digit p.2 i + carry p.1 p.2 i) % 2)
    (fun p => fits_add (fits_codeSize p).1 (fits_codeSize p).2) fun (a, b) i => by
      have := split a i; have := split b i; have := split (a + b) i; have := carry_spec a b i
      dsimp only; omega

@[poly] theorem poly_neg_int : Poly fun z : Int => -z := by
  have flipped (z : Int) (i : Nat) : (-z - 1) >>> i = -(z >>> i) - 1 := by
    induction i with
    | zero => simp
    | succ i ih => simp only [shiftRight_succ, ih]; omega
  have complement : Poly fun z : Int => -z - 1 := .of_digits (codeSize · + 1)
    (fun z i => 1 - digit z i)
    (fun z => by
      have fits := fits_codeSize z
      have := Nat.two_pow_pos (codeSize z)
      rw [fits_int] at *; omega)
    fun z i => by simp only [digit, flipped]; omega
  exact .congr (f := fun z : Int => -z - 1 + 1) (by poly) (by omega)

@[poly] theorem poly_sub_int : Poly fun a b : Int => a - b := by
  simp only [Int.sub_eq_add_neg]; poly

@[poly] theorem poly_lt_int : Poly fun a b : Int => a < b :=
  .iff₂ (p := fun a b : Int => digit (a - b) (codeSize (a - b) + 1) = 1) (by poly) fun a b => by
    rw [digit, top (fits_codeSize _)]
    split <;> omega

@[poly] theorem poly_le_int : Poly fun a b : Int => a ≤ b :=
  .iff₂ (p := fun a b : Int => ¬b < a) (by poly) (by omega)

@[poly] theorem poly_eq_int : Poly fun a b : Int => a = b :=
  .iff₂ (p := fun a b : Int => a ≤ b ∧ b ≤ a) (by poly) (by omega)

@[poly] theorem poly_max_int : Poly fun a b : Int => max a b := by simp only [Int.max_def]; poly

@[poly] theorem poly_natCast : Poly fun n : Nat => (n : Int) :=
  .loop (fun (_ k : Nat) => (k : Int)) (fun n => n) (fun _ _ s => s + 1) (fun n => n)
    (fun _ _ _ => rfl) fun _ _ within => Nat.le_trans within (Nat.le_of_lt Nat.lt_two_pow_self)

@[poly] theorem poly_natAbs : Poly fun z : Int => (z.natAbs : Int) :=
  .congr (f := fun z : Int => max z (-z)) (by poly) (by omega)

@[poly] theorem poly_mul_int : Poly fun a b : Int => a * b := by
  refine .curry <| downward (·.2) (codeSize ·.2 + 1) (fun (p : Int × Int) z => p.1 * z)
    (fun p i s => s + s + if digit p.2 i = 1 then p.1 else 0) (fun p => codeSize p.1 + codeSize p.2)
    (fun p i => ?_) (fun _ _ => fits_mul (fits_codeSize _) (fits_shiftRight (fits_codeSize _) _)) ?_
  · have ⟨sum, bit⟩ := split p.2 i
    rw [sum, Int.mul_add, Int.mul_left_comm, Int.two_mul]
    rcases Nat.le_one_iff_eq_zero_or_eq_one.1 bit with value | value <;> simp [value]
  · simp only [top (fits_codeSize _), apply_ite (HMul.hMul _), Int.mul_neg_one, Int.mul_zero]
    poly

@[poly] theorem poly_pow_int : Poly fun (z : Int) (n : Nat) => z ^ n :=
  .curry <| .loop (fun (p : Int × Nat) k => p.1 ^ k) (·.2) (fun p _ s => s * p.1)
    (fun p => codeSize p.1 * p.2) (fun _ _ _ => Int.pow_succ ..)
    (fun _ k within => fits_mono (fits_pow (fits_codeSize _) k) (Nat.mul_le_mul_left _ within))
    (by simp only [Int.pow_zero]; poly)

/-- Bisection: an integer is fast if it can be compared with any other. -/
theorem Poly.of_comparison {f : Γ → Int} (bound : Γ → Nat) (atMost : Γ → Int → Prop)
    (small : ∀ x, Fits (bound x) (f x)) (right : ∀ x z, z ≤ f x ↔ atMost x z)
    (fast : Poly atMost := by poly) (bounds : Poly bound := by poly) : Poly f := by
  classical
  refine .of_higher_digits bound (fun x i z => atMost x ((2 * z + 1) * 2 ^ i)) small (fun x i => ?_)
    (.iff (p := fun x => ¬atMost x 0) (by poly) (by simp [← right]))
  have parts := split (f x) i
  rw [Int.shiftRight_eq_div_pow _ i, Int.natCast_pow] at parts
  rw [decide_eq_true_eq, ← right, ← Int.le_ediv_iff_mul_le (Int.pow_pos (by decide))]
  change _ / 2 ^ i = _ ∧ _ at parts
  omega

@[poly] theorem poly_div_int : Poly fun a b : Int => a / b := by
  have positive : Poly fun a b : Int => a / max 1 b := .curry <|
    .of_comparison (codeSize ·.1) (fun p z => z * max 1 p.2 ≤ p.1)
      (fun p => Nat.le_trans (Int.natAbs_ediv_le_natAbs ..) (fits_codeSize p.1))
      fun _ _ => Int.le_ediv_iff_mul_le (by omega)
  refine .congr₂ (f := fun a b : Int =>
    if 0 < b then a / max 1 b else if b < 0 then -(a / max 1 (-b)) else 0) (by poly) fun a b => ?_
  repeat' split
  · rw [Int.max_eq_right (by omega)]
  · rw [Int.max_eq_right (by omega), Int.ediv_neg, Int.neg_neg]
  · rw [show b = 0 by omega, Int.ediv_zero]

@[poly] theorem poly_mod_int : Poly fun a b : Int => a % b := by simp only [Int.emod_def]; poly

/-! ## Back to unary -/

/-- A number is fast if it has a fast bound, and can be compared with any other. -/
theorem Poly.of_lt {f : Γ → Nat} (bound : Γ → Nat) (below : Γ → Nat → Prop)
    (small : ∀ x, f x ≤ bound x) (right : ∀ x k, k < f x ↔ below x k)
    (fast : Poly below := by poly) (bounds : Poly bound := by poly) : Poly f := by
  classical
  refine .congr (f := fun x => (List.range (bound x)).countP fun k => below x k) (by poly)
    fun x => ?_
  have count n : ((List.range n).countP fun k => below x k) = min n (f x) := by
    induction n with
    | zero => simp
    | succ n ih =>
      rw [List.range_succ, List.countP_append, ih]
      simp only [List.countP_singleton, decide_eq_true_eq, ← right]
      split <;> omega
  rw [count, Nat.min_eq_right (small x)]

theorem lt_ceilLog2 {k n : Nat} : k < ceilLog2 n ↔ 2 ^ k < n := by
  have := Nat.two_pow_pos k
  unfold ceilLog2
  split
  · omega
  · rw [Nat.lt_succ_iff, Nat.le_log2 (by omega)]; omega

/-- The logarithm of a number that is fast in binary. -/
theorem Poly.ceilLog2 {f : Γ → Nat} (fast : Poly fun x => (f x : Int)) :
    Poly fun x => ceilLog2 (f x) :=
  have logarithm : Poly fun z : Int => Nashcert.ceilLog2 z.toNat :=
    .of_lt codeSize (fun z k => 2 ^ k < z)
      (fun z => Nat.le_of_not_lt fun more => by
        have := lt_ceilLog2.1 more
        have := fits_int.1 (fits_codeSize z)
        omega)
      fun z k => by rw [lt_ceilLog2, Int.lt_toNat, Int.natCast_pow]; rfl
  logarithm.comp fast

@[poly] theorem poly_ceilLog2 : Poly ceilLog2 := Poly.ceilLog2 poly_natCast

/-! ## Sums, products and the greatest common divisor -/

@[poly] theorem poly_sum_int : Poly (List.sum : List Int → _) :=
  .congr (.foldl_of_growth (step := fun _ (s z : Int) => s + z) (start := fun _ => 0)
    (items := fun l : List Int => l) (codeSize · + 1) fun l _ _ z member fits =>
      fits_add (fits_mono fits (Nat.le_add_right ..))
        (fits_mono ((fits_codeSize l).2 z member) (Nat.le_add_left ..)))
    fun _ => List.sum_eq_foldl

@[poly] theorem poly_prod_int : Poly (List.prod : List Int → _) :=
  .congr (.foldl_of_growth (step := fun _ (s z : Int) => s * z) (start := fun _ => 1)
    (items := fun l : List Int => l) codeSize fun l _ _ z member fits =>
      fits_mul fits ((fits_codeSize l).2 z member))
    fun _ => List.prod_eq_foldl

@[poly] theorem poly_sum_below : Poly (sum : Nat → (Nat → Int) → Int) :=
  .congr₂ (f := fun n (f : Nat → Int) => ((List.range n).map f).sum) (by poly) fun n f => by
    induction n <;> simp [sum, List.range_succ, *]

private def euclid (a b : Nat) : Nat → Nat × Nat
  | 0 => (a + b, b)
  | k + 1 => let s := euclid a b k; if s.2 = 0 then s else (s.2, s.1 % s.2)

/-- Each step halves the product of the two numbers. -/
private theorem euclid_spec (a b k : Nat) : let s := euclid a b k
    s.1.gcd s.2 = a.gcd b ∧ s.2 ≤ s.1 ∧ s.1 ≤ a + b ∧ s.1 * s.2 * 2 ^ k ≤ (a + b) * b := by
  induction k with
  | zero => simp [euclid]
  | succ k ih =>
    rw [euclid]
    generalize euclid a b k = s at ih
    obtain ⟨same, ordered, small, product⟩ := ih
    dsimp only
    split
    next zero => simp_all
    have less := Nat.mod_lt s.1 (y := s.2) (by omega)
    have := Nat.mod_le (s.1 - s.2) s.2
    rw [← Nat.mod_eq_sub_mod ordered] at this
    refine ⟨by rw [← same, Nat.gcd_comm, ← Nat.gcd_rec, Nat.gcd_comm], Nat.le_of_lt less,
      Nat.le_trans ordered small, Nat.le_trans ?_ product⟩
    rw [Nat.pow_succ', ← Nat.mul_assoc, Nat.mul_assoc s.2, Nat.mul_comm s.2]
    exact Nat.mul_le_mul_right _ (Nat.mul_le_mul_right _ (by omega))

@[poly] theorem poly_gcd : Poly fun a b : Int => (a.gcd b : Int) := by
  let run (p : Int × Int) := euclid p.1.natAbs p.2.natAbs
  let size (p : Int × Int) := codeSize ((p.1.natAbs : Int) + p.2.natAbs)
  have fits (p : Int × Int) : p.1.natAbs + p.2.natAbs ≤ 2 ^ size p :=
    fits_codeSize ((p.1.natAbs + p.2.natAbs : Nat) : Int)
  have sizes : Poly size := by unfold size; poly
  refine .curry <| (Poly.loop (fun p k => (((run p k).1 : Int), ((run p k).2 : Int)))
    (fun p => size p + size p + 1) (fun _ _ s => if s.2 = 0 then s else (s.2, s.1 % s.2)) size
    (fun p k _ => ?_) (fun p k _ => ?_) ?_).first.congr fun p => ?_
  · simp only [run, euclid, Int.natCast_eq_zero]
    split <;> rfl
  · have ⟨_, ordered, small, _⟩ := euclid_spec p.1.natAbs p.2.natAbs k
    have first := Nat.le_trans small (fits p)
    exact ⟨first, Nat.le_trans ordered first⟩
  · simp only [run, euclid, Int.natCast_add]; poly
  · have ⟨same, ordered, _, product⟩ := euclid_spec p.1.natAbs p.2.natAbs (size p + size p + 1)
    have below := Nat.le_trans product
      (Nat.mul_le_mul (fits p) (Nat.le_trans (Nat.le_add_left ..) (fits p)))
    rw [← Nat.pow_add] at below
    simp only [run]
    generalize euclid _ _ _ = s at *
    have zero : s.2 = 0 := Decidable.byContradiction fun _ => by
      have := Nat.le_trans (Nat.le_mul_of_pos_left _ (Nat.mul_pos (by omega) (by omega))) below
      have := Nat.two_pow_pos (size p + size p)
      omega
    rw [Int.gcd, ← same, zero, Nat.gcd_zero_right]

end Nashcert
