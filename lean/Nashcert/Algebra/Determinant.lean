import Nashcert.Algebra.Alternating

/-!
# Determinants

Products, transposes, row operations, triangular matrices, Cramer's rule, and changes of ring.
-/

open Lean.Grind

namespace Nashcert

variable {R : Type} [CommRing R] {n : Nat}

/-- The determinant of a product. -/
theorem det_mul (A B : Nat → Nat → R) :
    det n (fun i j => ∑ k < n, A i k * B k j) = det n A * det n B := by
  let f (A : Nat → Nat → R) := det n fun i j => ∑ k < n, A i k * B k j
  have multilinear : Multilinear n f := by
    refine ⟨fun same => det_congr fun i hi j _ => sum_congr (by grind), ?_⟩
    intro a _ _ _ k hk row others
    exact det_linear a k hk
      (fun j _ => sum_linear a fun l hl => by rw [row l hl]; clear row others; grind)
      fun i hi _ j _ => ⟨sum_congr (by grind), sum_congr (by grind)⟩
  have alternating : Alternating n f := fun A i k hi hk different same =>
    det_alternating _ i k hi hk different fun j _ => sum_congr (by grind)
  have at_identity : f identity = det n B := det_congr fun i hi j _ => sum_identity_mul hi _
  rw [← at_identity]
  exact multilinear.eq_det alternating A

/-- Laplace's expansion along the first row. -/
theorem det_first_row (A : Nat → Nat → R) : det (n + 1) A =
    ∑ j < (n + 1), (-1) ^ j * A 0 j * det n fun r c => A (r + 1) (skip j c) := by
  have skip_first (r) : skip 0 r = r + 1 := by simp [skip]
  have skip_zero (i) : skip (i + 1) 0 = 0 := by simp [skip]
  have skip_succ (i r) : skip (i + 1) (r + 1) = skip i r + 1 := by grind [skip]
  induction n generalizing A with
  | zero => rfl
  | succ n ih =>
    rw [det, sum_shift, sum_shift (n := n + 1)]
    simp only [skip_first]
    congr 1
    conv => lhs; simp only [ih, mul_sum]
    conv => rhs; simp only [det, mul_sum]
    rw [sum_comm]
    refine sum_congr fun j _ => sum_congr fun i _ => ?_
    simp only [skip_zero, skip_succ, Semiring.pow_succ]
    clear ih skip_first skip_zero skip_succ
    grind

theorem det_transpose (A : Nat → Nat → R) : det n (fun i j => A j i) = det n A := by
  induction n generalizing A with
  | zero => rfl
  | succ n ih =>
    rw [det_first_row, det]
    exact sum_congr fun i _ => by rw [← ih fun r c => A (skip i r) (c + 1)]

/-! ## Row operations -/

/-- Exchanging two rows negates the determinant. -/
theorem det_exchange_rows (A : Nat → Nat → R) {i k : Nat} (hi : i < n) (hk : k < n)
    (different : i ≠ k) : det n (fun r => A (exchange i k r)) = -det n A :=
  det_multilinear.exchange_rows hi hk different (fun A => det_alternating A i k hi hk different) A

/-- Adding multiples of row `p` to the other rows keeps the determinant. -/
theorem det_add_rows (A : Nat → Nat → R) (factor : Nat → R) {p : Nat} (hp : p < n)
    (keeps : factor p = 0) : det n (fun i j => factor i * A p j + A i j) = det n A := by
  let upTo (k i j : Nat) := if i < k then factor i * A p j + A i j else A i j
  have step (k : Nat) : k ≤ n → det n (upTo k) = det n A := by
    induction k with
    | zero => exact fun _ => det_congr (by simp [upTo])
    | succ k ih =>
      intro hk
      rw [← ih (by omega)]
      clear ih
      rw [det_linear (factor k) (A := setRow (upTo k) k (A p)) (B := upTo k) k hk
        (by grind [setRow]) (by grind [setRow])]
      by_cases same : k = p
      · rw [show factor k = 0 from same ▸ keeps, Semiring.zero_mul, AddCommMonoid.zero_add]
      · rw [det_alternating _ k p hk hp same (by grind [setRow]), Semiring.mul_zero,
          AddCommMonoid.zero_add]
  rw [← step n (by omega)]
  exact det_congr fun i hi j _ => (if_pos hi).symm

/-- A first column with a single entry. -/
theorem det_of_first_column (A : Nat → Nat → R) {p : Nat} (hp : p < n + 1)
    (others : ∀ i < n + 1, i ≠ p → A i 0 = 0) :
    det (n + 1) A = (-1) ^ p * A p 0 * det n fun r c => A (skip p r) (c + 1) := by
  rw [det, sum_eq_single p hp]
  intro i hi different
  rw [others i hi different, Semiring.mul_zero, Semiring.zero_mul]

/-- One step of Gaussian elimination, with the pivot in row `p` of the first column. -/
theorem det_pivot {K : Type} [Field K] (A : Nat → Nat → K) {p : Nat} (hp : p < n + 1)
    (pivot : A p 0 ≠ 0) : det (n + 1) A = (-1) ^ p * A p 0 *
      det n fun r c => A (skip p r) (c + 1) - A (skip p r) 0 / A p 0 * A p (c + 1) := by
  rw [← det_add_rows A (fun i => if i = p then 0 else -(A i 0 / A p 0)) hp (by simp),
    det_of_first_column _ hp (by grind)]
  congr 1
  · grind
  · exact det_congr (by grind [skip])

/-! ## Triangular matrices -/

/-- f(0)·…·f(n − 1). -/
def product : Nat → (Nat → R) → R
  | 0, _ => 1
  | n + 1, f => f 0 * product n fun i => f (i + 1)

theorem product_eq_pow {f : Nat → R} {a : R} (same : ∀ i < n, f i = a) : product n f = a ^ n := by
  induction n generalizing f with
  | zero => exact (Semiring.pow_zero a).symm
  | succ n ih =>
    rw [product, ih fun i hi => same _ (by omega), same 0 (by omega), Semiring.pow_succ,
      CommSemiring.mul_comm]

theorem product_pos {F : Type} [OrderedField F] {f : Nat → F} (positive : ∀ i < n, 0 < f i) :
    0 < product n f := by
  induction n generalizing f with
  | zero => exact OrderedRing.zero_lt_one
  | succ n ih => exact mul_pos (positive 0 (by omega)) (ih fun i hi => positive _ (by omega))

theorem det_upper_triangular {A : Nat → Nat → R} (below : ∀ i < n, ∀ j < i, A i j = 0) :
    det n A = product n fun i => A i i := by
  induction n generalizing A with
  | zero => rfl
  | succ n ih =>
    rw [det_of_first_column A (p := 0) (by omega) fun i hi _ => below i hi 0 (by omega), product,
      Semiring.pow_zero, Semiring.one_mul]
    exact congrArg _ (ih fun i hi j hj => below (i + 1) (by omega) (j + 1) (by omega))

theorem det_lower_triangular {A : Nat → Nat → R} (above : ∀ j < n, ∀ i < j, A i j = 0) :
    det n A = product n fun i => A i i := by
  rw [← det_transpose, det_upper_triangular above]

/-- Each row, multiplied by its own factor. -/
theorem det_scale_rows (factor : Nat → R) (A : Nat → Nat → R) :
    det n (fun i j => factor i * A i j) = product n factor * det n A := by
  have diagonal : det n (fun i j => factor i * identity i j) = product n factor := by
    rw [det_upper_triangular (by grind [identity])]
    simp only [identity_self, Semiring.mul_one]
  rw [← diagonal, ← det_mul]
  refine det_congr fun i hi j _ => ?_
  simp only [Semiring.mul_assoc, ← mul_sum, sum_identity_mul hi]

/-- The whole matrix, multiplied by one factor. -/
theorem det_scale (a : R) (A : Nat → Nat → R) :
    det n (fun i j => a * A i j) = a ^ n * det n A := by
  rw [det_scale_rows (fun _ => a), product_eq_pow fun _ _ => rfl]

/-! ## Cramer's rule -/

/-- If xA = b, then `x i * det A` is the determinant with `b` for row `i`. -/
theorem cramer_row (A : Nat → Nat → R) (x b : Nat → R)
    (solves : ∀ c < n, ∑ k < n, x k * A k c = b c) {i : Nat} (hi : i < n) :
    det n (setRow A i b) = x i * det n A := by
  rw [det_congr (B := setRow A i fun c => ∑ k < n, x k * A k c) (by grind [setRow]),
    det_multilinear.sum_row _ _ _ hi, sum_eq_single i hi, det_congr (B := A) (by grind [setRow])]
  intro k hk different
  rw [det_alternating _ k i hk hi different (by grind [setRow]), Semiring.mul_zero]

/-- A matrix with `column` for its column `j`. -/
def setColumn (A : Nat → Nat → R) (j : Nat) (column : Nat → R) (r c : Nat) : R :=
  if c = j then column r else A r c

/-- If Ax = b, then `x j * det A` is the determinant with `b` for column `j`. -/
theorem cramer (A : Nat → Nat → R) (x b : Nat → R) (solves : ∀ r < n, ∑ k < n, A r k * x k = b r)
    {j : Nat} (hj : j < n) : det n (setColumn A j b) = x j * det n A := by
  rw [← det_transpose A, ← det_transpose (setColumn A j b)]
  refine cramer_row (fun i j => A j i) x b (fun r hr => ?_) hj
  simpa only [CommSemiring.mul_comm] using solves r hr

/-- The adjugate: det A times the inverse of `A`. -/
def adjugate (n : Nat) (A : Nat → Nat → R) (j i : Nat) : R := det n (setRow A i (identity j))

/-- Expansion along a replaced row. -/
theorem det_setRow (A : Nat → Nat → R) {i : Nat} (hi : i < n) (row : Nat → R) :
    det n (setRow A i row) = ∑ j < n, row j * adjugate n A j i := by
  unfold adjugate
  rw [← det_multilinear.sum_row _ _ _ hi]
  exact det_congr fun r _ c hc => by simp only [setRow, sum_mul_identity hc]

theorem mul_adjugate (A : Nat → Nat → R) {k i : Nat} (hk : k < n) (hi : i < n) :
    ∑ j < n, A k j * adjugate n A j i = identity k i * det n A := by
  rw [← det_setRow A hi]
  exact cramer_row A (identity k) _ (fun c _ => sum_identity_mul hk _) hi

/-- A regular matrix sends only 0 to 0. -/
theorem eq_zero_of_det_ne_zero {K : Type} [Field K] {A : Nat → Nat → K} (regular : det n A ≠ 0)
    {x : Nat → K} (kernel : ∀ r < n, ∑ k < n, A r k * x k = 0) {j : Nat} (hj : j < n) :
    x j = 0 := by
  have by_x := cramer A x (fun _ => 0) kernel hj
  rw [cramer A (fun _ => 0) _ (fun _ _ => sum_eq_zero fun _ _ => Semiring.mul_zero _) hj,
    Semiring.zero_mul] at by_x
  exact (Field.of_mul_eq_zero by_x.symm).resolve_right regular

/-! ## Changes of ring -/

/-- The determinant commutes with every map that keeps the ring operations. -/
theorem det_map {S : Type} [CommRing S] (φ : R → S) (zero : φ 0 = 0) (one : φ 1 = 1)
    (neg : ∀ a, φ (-a) = -φ a) (add : ∀ a b, φ (a + b) = φ a + φ b)
    (mul : ∀ a b, φ (a * b) = φ a * φ b) (n : Nat) (A : Nat → Nat → R) :
    φ (det n A) = det n fun i j => φ (A i j) := by
  have sums (n f) : φ (sum n f) = ∑ i < n, φ (f i) := by induction n <;> simp only [sum, *]
  have signs (i : Nat) : φ ((-1) ^ i) = (-1) ^ i := by
    induction i <;> simp only [Semiring.pow_zero, Semiring.pow_succ, *]
  induction n generalizing A <;> simp only [det, *]

theorem ofRat_det {F : Type} [OrderedField F] (n : Nat) (A : Nat → Nat → Rat) :
    (ofRat (det n A) : F) = det n fun i j => ofRat (A i j) :=
  det_map ofRat ofRat_zero ofRat_one ofRat_neg ofRat_add ofRat_mul n A

theorem intCast_det (n : Nat) (A : Nat → Nat → Int) :
    ((det n A : Int) : Rat) = det n fun i j => (A i j : Rat) :=
  det_map (fun a : Int => (a : Rat)) rfl rfl Rat.intCast_neg Rat.intCast_add Rat.intCast_mul n A

end Nashcert
