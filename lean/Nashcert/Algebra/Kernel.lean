import Nashcert.Algebra.Blocks

/-!
# Kernels

A singular matrix has a kernel, and the signed minors of a matrix with one column to spare lie in
its kernel. Also the determinant of a matrix whose two diagonal blocks are zero.
-/

open Lean.Grind

namespace Nashcert

variable {R : Type} [CommRing R] {n j k r : Nat}

theorem skip_le (hr : r < n) : skip j r ≤ n := by unfold skip; split <;> omega

theorem skip_ne : skip j r ≠ j := by unfold skip; split <;> omega

theorem exists_skip (hj : j ≤ n) (hk : k ≤ n) (different : k ≠ j) : ∃ r < n, skip j r = k := by
  by_cases before : k < j
  · exact ⟨k, by omega, if_pos before⟩
  · exact ⟨k - 1, by omega, (if_neg (by omega)).trans (by omega)⟩

/-- A sum, with its term `j` taken out. -/
theorem sum_skip (hj : j ≤ n) (f : Nat → R) : sum (n + 1) f = f j + ∑ r < n, f (skip j r) := by
  induction n with
  | zero => rw [show j = 0 by omega, sum_shift]; rfl
  | succ n ih =>
    by_cases last : j = n + 1
    · rw [sum, last, AddCommMonoid.add_comm]
      exact congrArg _ (sum_congr fun r hr => by rw [skip, if_pos hr])
    · rw [sum, ih (by omega), sum, AddCommMonoid.add_assoc,
        show skip j n = n + 1 from if_neg (by omega)]

/-- The signed minors of an `n × (n + 1)` matrix are in its kernel. -/
theorem minors_in_kernel (A : Nat → Nat → R) {i : Nat} (hi : i < n) :
    ∑ j < (n + 1), (-1) ^ j * A i j * det n (fun r c => A r (skip j c)) = 0 :=
  (det_first_row (n := n) fun | 0 => A i | r + 1 => A r).symm.trans
    (det_alternating _ 0 (i + 1) (by omega) (by omega) (by omega) fun _ _ => rfl)

/-- A singular matrix sends some nonzero vector to 0. -/
theorem exists_kernel {K : Type} [Field K] {A : Nat → Nat → K} (singular : det n A = 0) :
    ∃ x : Nat → K, (∃ j < n, x j ≠ 0) ∧ ∀ r < n, ∑ c < n, A r c * x c = 0 := by
  induction n generalizing A with
  | zero => exact absurd singular.symm Field.zero_ne_one
  | succ n ih =>
    by_cases has_pivot : ∃ p < n + 1, A p 0 ≠ 0
    · obtain ⟨p, hp, pivot⟩ := has_pivot
      have unit : (-1 : K) ^ p ≠ 0 := fun zero => by
        have := Field.of_pow_eq_zero _ _ zero
        have := @Field.zero_ne_one K _
        clear ih singular zero
        grind only
      rw [det_pivot A hp pivot] at singular
      obtain ⟨x, ⟨j, hj, nonzero⟩, kernel⟩ := ih <| (Field.of_mul_eq_zero singular).resolve_left
        fun zero => (Field.of_mul_eq_zero zero).elim unit pivot
      clear ih singular unit
      refine ⟨fun | 0 => -(∑ c < n, A p (c + 1) * x c) / A p 0 | c + 1 => x c,
        ⟨j + 1, by omega, nonzero⟩, fun r hr => ?_⟩
      rw [sum_shift]
      by_cases same : r = p
      · subst same
        clear kernel
        grind only
      · obtain ⟨r, within, rfl⟩ := exists_skip (n := n) (by omega) (by omega) same
        have row := kernel r within
        rw [sum_linear (-(A (skip p r) 0 / A p 0)) (f := fun c => A p (c + 1) * x c)
          (g := fun c => A (skip p r) (c + 1) * x c) fun _ _ => by clear kernel row; grind only]
          at row
        clear kernel
        grind only
    · refine ⟨(identity · 0), ⟨0, by omega, Field.zero_ne_one.symm⟩, fun r hr => ?_⟩
      rw [sum_mul_identity (by omega)]
      exact Classical.not_not.1 fun pivot => has_pivot ⟨r, hr, pivot⟩

/-- A matrix with zeros in its two diagonal blocks of size `k`. -/
theorem det_off_diagonal {A : Nat → Nat → R} (zero : ∀ i < k, ∀ j < k, A i j = 0) :
    det (k + k) A =
      (-1) ^ k * (det k (fun i j => A i (k + j)) * det k fun i j => A (k + i) j) := by
  -- Exchange the first `t` rows of the two halves.
  let swap (t r : Nat) := if r < t then k + r else if k ≤ r ∧ r < k + t then r - k else r
  have swapped (t : Nat) (ht : t ≤ k) :
      det (k + k) A = (-1) ^ t * det (k + k) fun r => A (swap t r) := by
    clear zero
    induction t with
    | zero =>
      rw [Semiring.pow_zero, Semiring.one_mul]
      exact det_congr fun r _ _ _ => by rw [show swap 0 r = r by grind only]
    | succ t ih =>
      have step := det_exchange_rows (n := k + k) (fun r => A (swap t r)) (i := t) (k := k + t)
        (by omega) (by omega) (by omega)
      have next (r) : swap t (exchange t (k + t) r) = swap (t + 1) r := by
        clear ih step
        grind only [exchange]
      simp only [next] at step
      rw [ih (by omega), step, Semiring.pow_succ]
      clear ih step next
      grind only
  have upper {i} (hi : i < k) : swap k i = k + i := if_pos hi
  have lower {i} (hi : i < k) : swap k (k + i) = i := by clear swapped zero upper; grind only
  rw [swapped k (Nat.le_refl k), det_block_upper fun i hi j hj => by rw [lower hi, zero i hi j hj],
    CommSemiring.mul_comm (det k _)]
  congr 2
  · exact det_congr fun i hi _ _ => by rw [lower hi]
  · exact det_congr fun i hi _ _ => by rw [upper hi]

end Nashcert
