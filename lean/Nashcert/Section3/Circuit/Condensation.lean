import Nashcert.Algebra.Determinant

/-!
# A determinant without a search for pivots

For an even X, every pivot of X·A + 1 is odd. So elimination by cross-multiplying never stalls, and
ends in one exact division by an odd number. For a large X, rounding det(X·A + 1) / Xⁿ gives det A.
-/

namespace Nashcert.Condensation

variable {n : Nat} {M : Nat → Nat → Int}

/-- The matrix after `t` steps of elimination. Only its rows and columns from `t` on count. -/
def eliminate (M : Nat → Nat → Int) : Nat → Nat → Nat → Int
  | 0, r, c => M r c
  | t + 1, r, c => eliminate M t t t * eliminate M t r c - eliminate M t r t * eliminate M t t c

/-- The pivot of step `t`. -/
def pivot (M : Nat → Nat → Int) (t : Nat) : Int := eliminate M t t t

/-- Chiò's condensation. -/
theorem det_condense (n : Nat) (A : Nat → Nat → Int) : A 0 0 ^ n * det (n + 1) A =
    A 0 0 * det n fun r c => A 0 0 * A (r + 1) (c + 1) - A (r + 1) 0 * A 0 (c + 1) := by
  have scaled := det_scale_rows (n := n + 1) (fun i => if i = 0 then 1 else A 0 0) A
  rw [product, product_eq_pow (a := A 0 0) (by simp),
    ← det_add_rows _ (fun i => if i = 0 then 0 else -A i 0) (p := 0) (by omega) rfl,
    det_of_first_column _ (p := 0) (by omega) (by grind only),
    det_congr (B := fun r c => A 0 0 * A (r + 1) (c + 1) - A (r + 1) 0 * A 0 (c + 1))
      (by grind only [skip])] at scaled
  simpa using scaled.symm

private theorem det_from (M : Nat → Nat → Int) (n t : Nat) :
    det n (fun r c => eliminate M t (t + r) (t + c)) *
      product n (fun i => pivot M (t + i) ^ (n - (i + 1))) =
        product n fun i => pivot M (t + i) := by
  induction n generalizing t with
  | zero => rfl
  | succ n ih =>
    have step := det_condense n fun r c => eliminate M t (t + r) (t + c)
    have later := ih (t + 1)
    simp only [Nat.add_assoc, Nat.add_comm 1] at later
    rw [product, product, ← later, ← Int.mul_assoc, ← Int.mul_assoc, Int.mul_comm (det _ _)]
    simp only [Nat.add_sub_add_right]
    exact congrArg (· * _) step

/-- The determinant is a quotient of two products of pivots. -/
theorem det_mul_pivots (M : Nat → Nat → Int) (n : Nat) :
    det n M * product n (fun t => pivot M t ^ (n - (t + 1))) = product n (pivot M) := by
  simpa only [Nat.zero_add, eliminate] using det_from M n 0

theorem pivot_odd (near : ∀ r c, M r c % 2 = if r = c then 1 else 0) (t : Nat) :
    pivot M t % 2 = 1 := by
  have all (t) : ∀ r c, t ≤ r → eliminate M t r c % 2 = if r = c then 1 else 0 := by
    induction t with
    | zero => exact fun r c _ => near r c
    | succ t ih =>
      intro r c hr
      rw [eliminate, Int.sub_emod, Int.mul_emod, Int.mul_emod (eliminate M t r t),
        ih t t (by omega), ih r c (by omega), ih r t (by omega), if_neg (show r ≠ t by omega)]
      by_cases same : r = c <;> simp [same]
  simpa [pivot] using all t t t (Nat.le_refl t)

theorem product_odd {f : Nat → Int} (odd : ∀ i, f i % 2 = 1) : product n f % 2 = 1 := by
  induction n generalizing f with
  | zero => rfl
  | succ n ih => rw [product, Int.mul_emod, odd, ih fun _ => odd _]; rfl

/-! ## Sizes -/

theorem natAbs_sum_le {f : Nat → Int} {B : Nat} (terms : ∀ i < n, (f i).natAbs ≤ B) :
    (sum n f).natAbs ≤ n * B := by
  induction n with
  | zero => exact Nat.zero_le _
  | succ n ih =>
    have := ih fun i hi => terms i (by omega)
    have := terms n (by omega)
    show (sum n f + f n).natAbs ≤ _
    rw [Nat.succ_mul]; omega

private theorem skip_lt {i r : Nat} (within : r < n) : skip i r < n + 1 := by
  unfold skip; split <;> omega

private theorem det_succ (n : Nat) (A : Nat → Nat → Int) : det (n + 1) A =
    ∑ i < (n + 1), (-1) ^ i * A i 0 * det n fun r c => A (skip i r) (c + 1) := rfl

theorem natAbs_det_le {A : Nat → Nat → Int} {B H : Nat} (room : n * B ≤ H)
    (entries : ∀ r < n, ∀ c < n, (A r c).natAbs ≤ B) : (det n A).natAbs ≤ H ^ n := by
  induction n generalizing A with
  | zero => exact Nat.le_refl 1
  | succ n ih =>
    refine Nat.le_trans (natAbs_sum_le (B := B * H ^ n) fun i hi => ?_) ?_
    · show ((-1) ^ i * A i 0 * det n fun r c => A (skip i r) (c + 1)).natAbs ≤ _
      simpa [Int.natAbs_mul, Int.natAbs_pow] using Nat.mul_le_mul (entries i hi 0 (by omega))
        (ih (Nat.le_trans (Nat.mul_le_mul_right B (Nat.le_succ n)) room)
          fun r hr c hc => entries (skip i r) (skip_lt hr) (c + 1) (by omega))
    · rw [Nat.pow_succ', ← Nat.mul_assoc]
      exact Nat.mul_le_mul_right _ room

/-- The terms of det(X·A + E) below Xⁿ·det A are smaller by a factor of about X. -/
private theorem error_le {A E : Nat → Nat → Int} {B H X : Nat} (positive : 0 < X)
    (room : n * (B + 2) ≤ H) (entries : ∀ r < n, ∀ c < n, (A r c).natAbs ≤ B)
    (units : ∀ r c, (E r c).natAbs ≤ 1) :
    (X * (det n (fun r c => X * A r c + E r c) - X ^ n * det n A)).natAbs ≤ (X * H) ^ n := by
  induction n generalizing A E with
  | zero => simp [det]
  | succ n ih =>
    have less : n * (B + 2) ≤ H := Nat.le_trans (Nat.mul_le_mul_right _ (Nat.le_succ n)) room
    rw [det_succ, det_succ, mul_sum, ← sum_sub, mul_sum]
    refine Nat.le_trans (natAbs_sum_le (B := (B + 2) * (X * (X * H) ^ n)) fun i hi => ?_) ?_
    · have inner : ∀ r < n, ∀ c < n, (A (skip i r) (c + 1)).natAbs ≤ B :=
        fun r hr c hc => entries _ (skip_lt hr) _ (by omega)
      have error := ih (E := fun r c => E (skip i r) (c + 1)) less inner fun _ _ => units _ _
      have minor := natAbs_det_le (Nat.le_trans (Nat.mul_le_mul_left n (by omega)) less) inner
      generalize det n (fun r c => A (skip i r) (c + 1)) = d at error minor
      generalize det n (fun r c => X * A (skip i r) (c + 1) + E (skip i r) (c + 1)) = D at error
      have entry : (X * A i 0 + E i 0).natAbs ≤ X * B + X := by
        refine Nat.le_trans (Int.natAbs_add_le _ _)
          (Nat.add_le_add ?_ (Nat.le_trans (units i 0) positive))
        simpa [Int.natAbs_mul] using Nat.mul_le_mul_left X (entries i hi 0 (by omega))
      have first := Nat.mul_le_mul entry error
      have second := Nat.mul_le_mul (units i 0) (Nat.mul_le_mul_left (X * X ^ n) minor)
      have split : X * ((-1) ^ i * (X * A i 0 + E i 0) * D - X ^ (n + 1) * ((-1) ^ i * A i 0 * d)) =
          (-1) ^ i * ((X * A i 0 + E i 0) * (X * (D - X ^ n * d)) + E i 0 * (X * X ^ n * d)) := by
        rw [Int.pow_succ]; grind only
      refine Nat.le_trans (Nat.le_of_eq (congrArg Int.natAbs split)) ?_
      rw [Int.natAbs_mul, Int.natAbs_pow, show (-1 : Int).natAbs = 1 from rfl, Nat.one_pow,
        Nat.one_mul]
      refine Nat.le_trans (Int.natAbs_add_le _ _) ?_
      rw [Int.natAbs_mul, Int.natAbs_mul (E i 0), Int.natAbs_mul _ d, Int.natAbs_mul _ (_ ^ n),
        Int.natAbs_pow, Int.natAbs_natCast]
      refine Nat.le_trans (Nat.add_le_add first second) (Nat.le_of_eq ?_)
      rw [Nat.mul_pow]; grind only
    · rw [← Nat.mul_assoc]
      refine Nat.le_trans (Nat.mul_le_mul_right _ room) (Nat.le_of_eq ?_)
      rw [Nat.pow_succ]; ac_rfl

/-- Rounding det(X·A + 1) / Xⁿ gives det A. -/
theorem det_rounded {A : Nat → Nat → Int} {B H X : Nat} (room : n * (B + 2) ≤ H)
    (large : 2 * H ^ n < X) (entries : ∀ r < n, ∀ c < n, (A r c).natAbs ≤ B) :
    (det n (fun r c => X * A r c + identity r c) * 2 + X ^ n) / (X ^ n * 2) = det n A := by
  have positive : 0 < X := by omega
  have error := error_le (E := identity) positive room entries fun r c => by
    unfold identity; split <;> decide
  generalize det n (fun r c => X * A r c + identity r c) = D at error
  rw [Int.natAbs_mul, Int.natAbs_natCast, Nat.mul_pow] at error
  have small : 2 * (D - X ^ n * det n A).natAbs < X ^ n := by
    have := Nat.mul_lt_mul_of_pos_left large (Nat.pow_pos (n := n) positive)
    apply Nat.lt_of_mul_lt_mul_left (a := X)
    rw [Nat.mul_left_comm] at this ⊢
    rw [Nat.mul_comm X (X ^ n)]; omega
  rw [← Int.natCast_pow] at small ⊢
  generalize X ^ n = Y at small
  rw [Int.ediv_eq_iff_of_pos (by omega), ← Int.mul_assoc, Int.mul_comm _ (Y : Int)]
  omega

end Nashcert.Condensation
