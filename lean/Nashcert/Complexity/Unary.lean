import Nashcert.Complexity.Loop

/-!
# Arithmetic on counts and positions

A `Nat` is written in unary, so 2^n is not here. Large numbers are of the type `Int`.
-/

namespace Nashcert

@[poly] theorem poly_add : Poly fun a b : Nat => a + b :=
  .curry <| (Poly.var.first.bounded.add Poly.var.second.bounded).loop
    (fun (p : Nat × Nat) k => p.1 + k) (·.2) (fun _ _ s => s + 1) (fun _ _ _ => rfl) (by simp)
    Poly.var.first

@[poly] theorem poly_sub : Poly fun a b : Nat => a - b :=
  .curry <| .loop (fun (p : Nat × Nat) k => p.1 - k) (·.2) (fun _ _ s => s - 1) (·.1)
    (fun _ _ _ => rfl) (by simp) Poly.var.first

@[poly] theorem poly_mul : Poly fun a b : Nat => a * b :=
  .curry <| (Poly.var.first.bounded.mul Poly.var.second.bounded).loop
    (fun (p : Nat × Nat) k => p.1 * k) (·.2) (fun p _ s => s + p.1) (fun _ _ _ => rfl)
    (fun _ _ => Nat.mul_le_mul_left _) (Poly.const 0).closed

@[poly] theorem poly_pow (k : Nat) : Poly fun a : Nat => a ^ k := by
  induction k with
  | zero => simp only [Nat.pow_zero]; poly
  | succ k ih => simp only [Nat.pow_succ]; poly

@[poly] theorem poly_le : Poly fun a b : Nat => a ≤ b :=
  .iff₂ (p := fun a b : Nat => a - b = 0) (by poly) (by omega)

@[poly] theorem poly_lt : Poly fun a b : Nat => a < b :=
  .iff₂ (p := fun a b : Nat => ¬b ≤ a) (by poly) (by omega)

@[poly] theorem poly_eq : Poly fun a b : Nat => a = b :=
  .iff₂ (p := fun a b : Nat => a ≤ b ∧ b ≤ a) (by poly) (by omega)

@[poly] theorem poly_min : Poly fun a b : Nat => min a b := by simp only [Nat.min_def]; poly

@[poly] theorem poly_max : Poly fun a b : Nat => max a b := by simp only [Nat.max_def]; poly

private theorem succ_mod (a b : Nat) : (a + 1) % b = if a % b + 1 = b then 0 else a % b + 1 := by
  rw [← Nat.mod_add_mod]
  split
  next full => rw [full, Nat.mod_self]
  obtain rfl | positive := b.eq_zero_or_pos
  · simp
  · exact Nat.mod_eq_of_lt (by have := Nat.mod_lt a positive; omega)

@[poly] theorem poly_mod : Poly fun a b : Nat => a % b :=
  .curry <| .loop (fun (p : Nat × Nat) k => k % p.2) (·.1)
    (fun p _ s => if s + 1 = p.2 then 0 else s + 1) (·.1) (fun _ _ _ => succ_mod ..)
    (fun _ _ => Nat.le_trans (Nat.mod_le ..)) (by simp only [Nat.zero_mod]; poly)

@[poly] theorem poly_div : Poly fun a b : Nat => a / b :=
  .curry <| .loop (fun (p : Nat × Nat) k => k / p.2) (·.1)
    (fun p k s => s + if (k + 1) % p.2 = 0 then 1 else 0) (·.1)
    (fun _ _ _ => by simp only [Nat.succ_div, Nat.dvd_iff_mod_eq_zero])
    (fun _ _ => Nat.le_trans (Nat.div_le_self ..)) (by simp only [Nat.zero_div]; poly)

end Nashcert
