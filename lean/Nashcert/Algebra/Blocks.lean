import Nashcert.Algebra.Determinant
import Nashcert.Algebra.Positions

/-!
# Block matrices

Block triangular determinants, Sylvester's identity det(1 − XY) = det(1 − YX), and principal minors.
-/

open Lean.Grind

namespace Nashcert

variable {R : Type} [CommRing R] {n k : Nat}

/-- A matrix whose lower left block is zero. -/
theorem det_block_upper {A : Nat → Nat → R} (zero : ∀ i < k, ∀ j < n, A (n + i) j = 0) :
    det (n + k) A = det n A * det k fun i j => A (n + i) (n + j) := by
  induction n generalizing A with
  | zero => simp only [Nat.zero_add, det, Semiring.one_mul]
  | succ n ih =>
    rw [Nat.add_right_comm, det, Nat.add_right_comm, sum_append, sum_eq_zero (n := k),
      AddCommMonoid.add_zero, det, sum_mul]
    · refine sum_congr fun p hp => ?_
      have lower (i) : skip p (n + i) = n + 1 + i := by unfold skip; split <;> omega
      rw [ih fun i hi j hj => by rw [lower]; exact zero i hi _ (by omega)]
      simp only [lower, Nat.add_right_comm n _ 1, Semiring.mul_assoc]
    · intro i hi
      rw [zero i hi 0 (by omega), Semiring.mul_zero, Semiring.zero_mul]

/-- A matrix whose upper right block is zero. -/
theorem det_block_lower {A : Nat → Nat → R} (zero : ∀ i < n, ∀ j < k, A i (n + j) = 0) :
    det (n + k) A = det n A * det k fun i j => A (n + i) (n + j) := by
  rw [← det_transpose, det_block_upper fun j hj i hi => zero i hi j hj, det_transpose A,
    det_transpose fun i j => A (n + i) (n + j)]

theorem det_single (A : Nat → Nat → R) : det 1 A = A 0 0 := by
  simp only [det, sum, Semiring.pow_zero, Semiring.one_mul, Semiring.mul_one,
    AddCommMonoid.zero_add]

/-- The matrix with the rows (1, X) and (Y, 1), cut after `n` rows and columns. -/
private def blocks (n : Nat) (X Y : Nat → Nat → R) (i j : Nat) : R :=
  if i < n then (if j < n then identity i j else X i (j - n))
  else (if j < n then Y (i - n) j else identity (i - n) (j - n))

/-- Sylvester's identity, for an `n × k` matrix `X` and a `k × n` matrix `Y`. -/
theorem det_sylvester (n k : Nat) (X Y : Nat → Nat → R) :
    det n (fun i j => identity i j - ∑ l < k, X i l * Y l j) =
      det k fun i j => identity i j - ∑ l < n, Y i l * X l j := by
  have late (i) : ¬n + i < n := by omega
  let A := blocks n X Y
  let B := blocks n (fun i j => -X i j) fun _ _ => 0
  have product (X Y X' Y' : Nat → Nat → R) (i j) :
      ∑ l < (n + k), blocks n X Y i l * blocks n X' Y' l j =
        ∑ l < n, (if i < n then identity i l else Y (i - n) l) *
          (if j < n then identity l j else X' l (j - n)) +
        ∑ l < k, (if i < n then X i l else identity (i - n) l) *
          (if j < n then Y' l j else identity l (j - n)) := by
    rw [sum_append]
    congr 1 <;> exact sum_congr fun l hl => by simp [blocks, hl, late]
  have zeros (m) : ∑ _l < m, (0 : R) = 0 := sum_eq_zero fun _ _ => rfl
  -- Both products of `A` and `B` are block triangular, and they have the same determinant.
  have commute := (det_mul (n := n + k) B A).trans
    ((CommSemiring.mul_comm _ _).trans (det_mul A B).symm)
  rw [det_block_lower, det_block_lower, det_congr (n := k) (B := identity), eq_comm,
    det_congr (n := n) (B := identity), det_identity, det_identity, Semiring.one_mul,
    Semiring.mul_one] at commute
  · refine .trans (det_congr ?_) (.trans commute.symm (det_congr ?_)) <;> intro i hi j hj <;>
      simp only [A, B, product, hi, hj, late, if_true, if_false, Nat.add_sub_cancel_left,
        sum_identity_mul hi, Ring.neg_mul, Ring.mul_neg, sum_neg] <;> clear product commute <;>
      grind only
  all_goals
    intro i hi j hj
    simp only [A, B, product, hi, hj, late, if_true, if_false, Nat.add_sub_cancel_left,
      sum_identity_mul hi, sum_mul_identity hj, Semiring.mul_zero, Semiring.zero_mul, zeros]
    clear product commute
    grind only

/-- A principal minor is the determinant with unit rows in place of the others. -/
theorem det_principal {K : List Nat} (positions : K.Sublist (List.range n)) (A : Nat → Nat → R) :
    det K.length (submatrix A K K) = det n fun i j => if i ∈ K then A i j else identity i j := by
  have distinct := Positions.nodup positions
  refine .trans (det_congr ?_) (.trans (det_sylvester n K.length
    (fun i l => identity i (K.getD l 0))
    fun l j => identity (K.getD l 0) j - A (K.getD l 0) j).symm (det_congr ?_))
  · intro r hr c hc
    rw [sum_mul_identity (Positions.lt positions (Positions.getD_mem hc)),
      Positions.identity_getD distinct hr hc, submatrix]
    grind only
  · intro i _ j _
    rw [Positions.sum_identity distinct i fun l => identity l j - A l j]
    grind only

/-- Adding `c` to each entry, if Az = 1. -/
theorem det_add_const (A : Nat → Nat → R) {z : Nat → R} (c : R)
    (solves : ∀ i < n, ∑ l < n, A i l * z l = 1) :
    det n (fun i j => A i j + c) = det n A * (1 + c * sum n z) := by
  have rank_one := det_sylvester n 1 (fun i _ => z i) fun _ _ => -c
  rw [det_single, ← mul_sum, identity_self, show 1 - -c * sum n z = 1 + c * sum n z by grind only]
    at rank_one
  rw [← rank_one, ← det_mul]
  refine det_congr fun i hi j hj => ?_
  rw [sum_linear c (f := fun l => A i l * z l) (g := fun l => A i l * identity l j)
    fun l _ => by simp only [sum]; grind only, solves i hi, sum_mul_identity hj]
  grind only

/-- A regular system has a solution. -/
theorem exists_solution {K : Type} [Field K] {A : Nat → Nat → K} (regular : det n A ≠ 0)
    (b : Nat → K) : ∃ x : Nat → K, ∀ i < n, ∑ j < n, A i j * x j = b i := by
  refine ⟨fun j => ∑ l < n, adjugate n A j l * (b l / det n A), fun i hi => ?_⟩
  simp only [mul_sum, ← Semiring.mul_assoc]
  rw [sum_comm, sum_congr fun l hl => by rw [← sum_mul, mul_adjugate A hi hl, Semiring.mul_assoc],
    sum_identity_mul hi]
  grind only

/-- Expansion along a replaced column. -/
theorem det_setColumn (A : Nat → Nat → R) {j : Nat} (hj : j < n) (column : Nat → R) :
    det n (setColumn A j column) = ∑ r < n, det n (setColumn A j (identity r)) * column r := by
  have transposed (column : Nat → R) :
      det n (setColumn A j column) = det n (setRow (fun r c => A c r) j column) :=
    (det_transpose _).symm
  rw [transposed, det_setRow _ hj]
  exact sum_congr fun r _ => by rw [transposed, adjugate, CommSemiring.mul_comm]

end Nashcert
