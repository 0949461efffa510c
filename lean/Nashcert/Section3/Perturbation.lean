import Nashcert.Algebra.Height
import Nashcert.Section3.Edge

/-!
# Breaking ties

Let C hold small integers, and q_r be a multiple of 1 + t^(r+1) for a small t. Then each of Cramer's
numerators is a polynomial in t with small coefficients. It is not 0, and it has the sign of its
value at the right side (1, …, 1), unless that is 0.
-/

open Lean.Grind

namespace Nashcert.System

variable {F : Type} [OrderedField F] {system : System F} {height : Nat} {t factor : F}
  {σ : List Bool} {j r : Nat}

variable (system) in
structure Perturbed (height : Nat) (t factor : F) : Prop where
  height_pos : 1 ≤ height
  entries : ∀ i < system.size, ∀ c < system.size, HasHeight height (system.C i c)
  near : Horner.Near ((system.size * height) ^ system.size) t
  factor_pos : 0 < factor
  right : ∀ r < system.size, system.q r = factor * (1 + t ^ (r + 1))

private theorem numerator_linear (hr : r < system.size) (right : Nat → F) :
    system.numerator σ j right r =
      ∑ i < system.size, system.numerator σ j (identity i) r * right i :=
  det_setColumn _ hr right

namespace Perturbed

variable (perturbed : system.Perturbed height t factor)
include perturbed

theorem q_pos (hr : r < system.size) : 0 < system.q r :=
  perturbed.right r hr ▸ mul_pos perturbed.factor_pos (by
    have := pow_pos perturbed.near.1 (r + 1)
    generalize t ^ (r + 1) = power at this
    grind only)

private theorem coefficients (σ : List Bool) (j r i : Nat) :
    HasHeight ((system.size * height) ^ system.size) (system.numerator σ j (identity i) r) := by
  have unit (a b) : HasHeight height (identity a b : F) :=
    .mono (.identity a b) perturbed.height_pos
  have edge {row} (within : row < system.size) : ∀ c ≤ system.size,
      HasHeight height (system.edge σ row c)
    | 0, _ => perturbed.entries row within 0 (by omega)
    | 1, _ => unit _ _
    | bit + 2, hc => by
      rw [edge]; split
      · exact perturbed.entries row within _ hc
      · exact unit _ _
  rw [numerator, det_congr (B := fun row c => if row < system.size ∧ c < system.size then
    (if c = r then identity i row else system.edge σ row (skip j c)) else 0)
      fun _ within _ hc => (if_pos ⟨within, hc⟩).symm]
  refine .det (Nat.le_refl _) fun row c => ?_
  split
  · split
    · exact unit _ _
    · exact edge ‹_ ∧ _›.1 _ (skip_le ‹_ ∧ _›.2)
  · exact .zero

private theorem constant (hr : r < system.size) :
    HasHeight (system.size * ((system.size * height) ^ system.size * 1))
      (system.numerator σ j (fun _ => 1) r) :=
  numerator_linear (σ := σ) (j := j) hr _ ▸
    .sum fun i _ => (perturbed.coefficients σ j r i).mul .one

private theorem numerator_eq (hr : r < system.size) : system.numerator σ j system.q r =
    factor * (system.numerator σ j (fun _ => 1) r +
      Horner.tail system.size (fun i => system.numerator σ j (identity i) r) t) := by
  rw [numerator_linear hr system.q, numerator_linear hr fun _ => 1, Horner.tail, ← sum_add]
  exact sum_scale factor fun i hi => by
    rw [perturbed.right i hi, CommSemiring.mul_left_comm, Semiring.left_distrib]

theorem generic : system.Generic := fun σ j u corner regular =>
  (corner.isEnd_iff regular).2 fun k hk different =>
    Std.lt_of_le_of_ne (corner.nonneg k hk) fun zero => regular <| by
      obtain ⟨r, hr, rfl⟩ := exists_skip corner.within hk different
      have root := corner.solves.numerator corner.within corner.zero hr
      rw [← zero, Semiring.zero_mul, perturbed.numerator_eq hr, mul_eq_zero] at root
      -- All cofactors of column `r` are 0, and so the minor is.
      have cofactors := (Horner.eq_zero perturbed.near (perturbed.constant hr)
        (perturbed.coefficients σ j r)
        (root.resolve_left (Std.ne_of_lt perturbed.factor_pos).symm)).2
      refine .trans (det_congr fun i _ c _ => ?_) ((numerator_linear (σ := σ) (j := j) hr
        fun i => system.edge σ i (skip j r)).trans
          (sum_eq_zero fun i hi => mul_eq_zero.2 (.inl (cofactors i hi))))
      split <;> simp only [*]

/-- The basis of an end is feasible at the right side (1, …, 1) too. -/
theorem signs (isEnd : system.IsEnd σ j) (hr : r < system.size) :
    0 ≤ system.numerator σ j (fun _ => 1) r * system.minor σ j := by
  by_cases zero : system.numerator σ j (fun _ => 1) r = 0
  · exact Std.le_of_eq (mul_eq_zero.2 (.inl zero)).symm
  · have positive := sign_of_pos (isEnd r hr)
    rw [sign_mul, perturbed.numerator_eq hr, sign_mul_of_pos perturbed.factor_pos,
      (perturbed.constant hr).sign_add zero
        (Horner.tail_small perturbed.near (perturbed.coefficients σ j r)), ← sign_mul] at positive
    exact Std.le_of_lt (sign_eq_one.1 positive)

end Perturbed

end Nashcert.System
