import Nashcert.Algebra.Sum
import Nashcert.Statement.Faces

/-!
# What holds for all small t > 0

Finitely many such facts hold together. Near 0, a polynomial has the sign of its lowest nonzero
coefficient.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {P Q : F → Prop} {n : Nat} {a t : F} {c : Nat → F}

namespace ForSmall

theorem of_pos (all : ∀ t, 0 < t → P t) : ForSmall P :=
  ⟨1, OrderedRing.zero_lt_one, fun t positive _ => all t positive⟩

theorem mono (small : ForSmall P) (implies : ∀ t, 0 < t → P t → Q t) : ForSmall Q :=
  small.imp fun _ holds =>
    ⟨holds.1, fun t positive le => implies t positive (holds.2 t positive le)⟩

theorem and (first : ForSmall P) (second : ForSmall Q) : ForSmall fun t => P t ∧ Q t := by
  obtain ⟨a, a_pos, first⟩ := first
  obtain ⟨b, b_pos, second⟩ := second
  obtain le | le := Std.le_total (a := a) (b := b)
  · exact ⟨a, a_pos, fun t pos t_le => ⟨first t pos t_le, second t pos (Std.le_trans t_le le)⟩⟩
  · exact ⟨b, b_pos, fun t pos t_le => ⟨first t pos (Std.le_trans t_le le), second t pos t_le⟩⟩

theorem witness (small : ForSmall P) : ∃ t, 0 < t ∧ P t :=
  small.imp fun bound holds => ⟨holds.1, holds.2 bound holds.1 (Std.le_refl _)⟩

theorem given {R : Prop} (small : R → ForSmall P) : ForSmall fun t => R → P t := by
  by_cases holds : R
  · exact (small holds).mono fun _ _ conclusion _ => conclusion
  · exact of_pos fun _ _ => (absurd · holds)

theorem forall_mem {α : Type} {list : List α} {P : α → F → Prop}
    (each : ∀ a ∈ list, ForSmall (P a)) : ForSmall fun t => ∀ a ∈ list, P a t := by
  induction list with
  | nil => exact of_pos fun _ _ => nofun
  | cons a rest ih =>
    rw [List.forall_mem_cons] at each
    exact (each.1.and (ih each.2)).mono fun t _ => (List.forall_mem_cons (p := (P · t))).2

theorem forall_lt {P : Nat → F → Prop} (each : ∀ i < n, ForSmall (P i)) :
    ForSmall fun t => ∀ i < n, P i t := by
  simpa only [List.mem_range] using
    forall_mem (list := List.range n) fun i member => each i (List.mem_range.1 member)

theorem forall_sublist {list : List Nat} {P : List Nat → F → Prop}
    (each : ∀ I, I.Sublist list → ForSmall (P I)) :
    ForSmall fun t => ∀ I, I.Sublist list → P I t := by
  induction list generalizing P with
  | nil => exact (each [] .slnil).mono fun _ _ holds _ empty => List.sublist_nil.1 empty ▸ holds
  | cons a rest ih =>
    refine ((ih fun I part => each I (part.cons a)).and
      (ih (P := fun I => P (a :: I)) fun I part => each _ (part.cons_cons a))).mono ?_
    intro t _ both I part
    obtain part | ⟨_, rfl, tail⟩ := List.sublist_cons_iff.1 part
    · exact both.1 _ part
    · exact both.2 _ tail

theorem linear (positive : 0 < a) (b : F) : ForSmall fun t => 0 < a + t * b := by
  by_cases nonneg : 0 ≤ b
  · refine of_pos fun t t_pos => ?_
    have := mul_nonneg (Std.le_of_lt t_pos) nonneg
    grind only
  · have steep : 0 < -2 * b := by grind only
    refine ⟨a * (-2 * b)⁻¹, mul_pos positive (inv_pos steep), fun t _ le => ?_⟩
    have scaled := mul_le_mul_left le (Std.le_of_lt steep)
    rw [CommSemiring.mul_left_comm _ a,
      Field.mul_inv_cancel (Std.ne_of_lt steep).symm] at scaled
    clear le
    grind only

end ForSmall

/-- The polynomial with the `n` coefficients `c`. -/
def polynomial (n : Nat) (c : Nat → F) (t : F) : F := ∑ e < n, c e * t ^ e

theorem polynomial_succ :
    polynomial (n + 1) c t = c 0 + t * polynomial n (fun e => c (e + 1)) t := by
  rw [polynomial, sum_shift, Semiring.pow_zero, Semiring.mul_one]
  refine congrArg _ (sum_scale t fun e _ => ?_)
  rw [Semiring.pow_succ]
  generalize t ^ e = power
  grind only

theorem polynomial_neg : polynomial n (fun e => -c e) t = -polynomial n c t :=
  (sum_congr fun _ _ => Ring.neg_mul _ _).trans sum_neg

/-- The constant outweighs the other terms. -/
theorem ForSmall.constant (positive : 0 < a) : ForSmall fun t => 0 < a + t * polynomial n c t := by
  induction n generalizing a c with
  | zero => exact linear positive 0
  | succ n ih =>
    refine ((ih (c := fun e => c (e + 1)) OrderedRing.zero_lt_one).and
      (linear positive (c 0 - 1))).mono fun t t_pos ⟨rest, first⟩ => ?_
    have := mul_pos t_pos rest
    rw [polynomial_succ]
    clear ih
    grind only

/-- The lowest of the first `n` coefficients that is not 0 exists, and is positive. -/
def LowestPositive (n : Nat) (c : Nat → F) : Prop := ∃ e < n, 0 < c e ∧ ∀ d < e, c d = 0

theorem LowestPositive.forSmall (lowest : LowestPositive n c) :
    ForSmall fun t => 0 < polynomial n c t := by
  obtain ⟨e, within, positive, zero⟩ := lowest
  induction e generalizing n c with
  | zero =>
    obtain ⟨n, rfl⟩ := Nat.exists_eq_add_one.2 within
    simpa only [polynomial_succ] using ForSmall.constant positive
  | succ e ih =>
    obtain ⟨n, rfl⟩ := Nat.exists_eq_add_one.2 (Nat.zero_lt_of_lt within)
    refine (ih (n := n) (c := fun e => c (e + 1)) (by omega) positive
      fun d _ => zero _ (by omega)).mono fun t t_pos rest => ?_
    rw [polynomial_succ, zero 0 e.succ_pos, AddCommMonoid.zero_add]
    exact mul_pos t_pos rest

theorem ForSmall.negative_constant (negative : c 0 < 0) :
    ForSmall fun t => polynomial (n + 1) c t < 0 :=
  (LowestPositive.forSmall (n := n + 1) (c := fun e => -c e)
    ⟨0, n.succ_pos, by grind only, nofun⟩).mono fun t _ positive => by
      rw [polynomial_neg] at positive
      grind only

theorem ForSmall.nonzero (some : ∃ e < n, c e ≠ 0) : ForSmall fun t => polynomial n c t ≠ 0 := by
  induction n generalizing c with
  | zero => exact nomatch some
  | succ n ih =>
    obtain negative | zero | positive := Std.lt_trichotomy (c 0) 0
    · exact (negative_constant negative).mono fun _ _ => Std.ne_of_lt
    · obtain ⟨_ | e, within, nonzero⟩ := some
      · exact absurd zero nonzero
      refine (ih (c := fun e => c (e + 1)) ⟨e, by omega, nonzero⟩).mono fun t t_pos rest => ?_
      rw [polynomial_succ, zero, AddCommMonoid.zero_add]
      exact mul_ne_zero (Std.ne_of_lt t_pos).symm rest
    · exact (LowestPositive.forSmall ⟨0, n.succ_pos, positive, nofun⟩).mono fun _ _ positive =>
        (Std.ne_of_lt positive).symm

end Nashcert
