import Nashcert.Faces.Equilibria

/-!
# The equilibria of a constant-sum game are interchangeable

Against the other equilibrium's strategy, neither player gets more than its own value, and the
values add up to the constant. So each gets just that.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F]

private theorem Side.average_le {side : Side F} (x : Nat → F) {y : Nat → F}
    (mixed : IsMixed side.responses y) :
    ∑ j < side.responses, side.payoff x j * y j ≤ side.value x ∧
      (side.value x ≤ ∑ j < side.responses, side.payoff x j * y j →
        support side.responses y ⊆ side.bestResponses x) := by
  have terms (j) (hj : j < side.responses) : 0 ≤ (side.value x - side.payoff x j) * y j :=
    mul_nonneg (OrderedAdd.sub_nonneg_iff.2 (payoff_le x hj)) (mixed.nonneg j hj)
  have total : ∑ j < side.responses, (side.value x - side.payoff x j) * y j =
      side.value x - ∑ j < side.responses, side.payoff x j * y j := by
    rw [sum_congr (g := fun j => side.value x * y j - side.payoff x j * y j) fun _ _ => by
      clear terms; grind only,
      sum_sub, mixed.average_const fun _ _ => rfl]
  refine ⟨OrderedAdd.sub_nonneg_iff.1 (total ▸ sum_nonneg terms), fun reached j played => ?_⟩
  have hj := (mem_support.1 played).1
  refine mem_bestResponses.2 ⟨hj, Std.le_antisymm (payoff_le x hj) (Std.not_lt.1 fun less => ?_)⟩
  exact Std.not_lt.2 reached <| OrderedAdd.sub_pos_iff.1 <| total ▸
    Std.lt_of_lt_of_le (mul_pos (OrderedAdd.sub_pos_iff.2 less) (mixed.pos played))
      (le_sum terms hj)

private theorem Side.interchange {own others : Side F} {c : F} {x y x' y' : Nat → F}
    (responses : own.responses = others.strategies) (strategies : others.responses = own.strategies)
    (constant : ∀ i < own.strategies, ∀ j < others.strategies, own.C j i + others.C i j = c)
    (row : own.Within (support own.strategies x) (support others.strategies y) x)
    (column : others.Within (support others.strategies y) (support own.strategies x) y)
    (row' : own.Within (support own.strategies x') (support others.strategies y') x')
    (column' : others.Within (support others.strategies y') (support own.strategies x') y') :
    support others.strategies y' ⊆ own.bestResponses x := by
  obtain ⟨m, n, C⟩ := own
  obtain ⟨_, _, D⟩ := others
  dsimp only at responses strategies constant
  subst responses strategies
  rename_i k
  have total {x y : Nat → F} (first : IsMixed k x) (second : IsMixed n y) :
      ∑ j < n, (mk k n C).payoff x j * y j + ∑ i < k, (mk n k D).payoff y i * x i = c := by
    simp only [payoff, sum_mul]
    rw [sum_comm, ← sum_add, ← first.average_const (f := fun _ => c) (v := c) fun _ _ => rfl]
    refine sum_congr fun i hi => ?_
    rw [← sum_add, ← second.average_const (f := fun _ => c * x i) (v := c * x i) fun _ _ => rfl]
    refine sum_congr fun j hj => ?_
    rw [← constant i hi j hj]
    clear constant
    grind only
  have first := total row.mixed column.mixed
  have second := total row'.mixed column'.mixed
  rw [column.mixed.average_const fun _ played => payoff_of_best (row.answered played),
    row.mixed.average_const fun _ played => payoff_of_best (column.answered played)] at first
  rw [column'.mixed.average_const fun _ played => payoff_of_best (row'.answered played),
    row'.mixed.average_const fun _ played => payoff_of_best (column'.answered played)] at second
  refine ((mk k n C).average_le x column'.mixed).2 ?_
  have := total row.mixed column'.mixed
  have := total row'.mixed column.mixed
  have := ((mk k n C).average_le x' column.mixed).1
  have := ((mk n k D).average_le y row'.mixed).1
  have := ((mk n k D).average_le y' row.mixed).1
  clear total constant row column row' column'
  grind only

open Players in
theorem Sides.interchangeable_of_constant {ι : Type} [Players ι] {sides : Sides ι F} {c : F}
    (suits : ∀ p, (sides p).responses = (sides (other p)).strategies)
    (constant : ∀ p, ∀ i < (sides p).strategies, ∀ j < (sides (other p)).strategies,
      (sides p).C j i + (sides (other p)).C i j = c) :
    sides.Interchangeable sides.IsEquilibrium where
  mixed _ equilibrium := equilibrium.mixed
  answers y x second first p :=
    have own {x} (equilibrium : sides.IsEquilibrium x) (p) :
        (sides p).Within (sides.supports x p) (sides.supports x (other p)) (x p) :=
      ⟨equilibrium.mixed p, fun _ => id, equilibrium.answers p⟩
    have others {x} (equilibrium : sides.IsEquilibrium x) :
        (sides (other p)).Within (sides.supports x (other p)) (sides.supports x p)
            (x (other p)) := by
      simpa only [other_other] using own equilibrium (other p)
    Side.interchange (suits p) (by rw [suits, other_other]) (constant p) (own first p)
      (others first)
      (own second p) (others second)

end Nashcert
