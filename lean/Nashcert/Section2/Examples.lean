import Nashcert.Section2.Strategies

/-!
# The definitions are not vacuous

On 2 × 2 games, the definitions of `Statement.lean` give the textbook answers. The coordination game
is nondegenerate; its two pure equilibria have the index +1, and its mixed one −1; and failing to
coordinate is no equilibrium. A game with a tie is degenerate.
-/

open Lean.Grind Classical

namespace Nashcert.Examples

variable {F : Type} [OrderedField F]

variable (F) in
/-- Both players get 1 if they choose alike, and otherwise 0. -/
def coordination : Game F := ⟨2, 2, identity, identity⟩

variable (F) in
/-- The row player gets 1 for choosing alike. The column player gets 1 whatever happens. -/
def indifferent : Game F := ⟨2, 2, identity, fun _ _ => 1⟩

/-- The strategy that plays 0 with probability `p`, and 1 with probability `q`. -/
def mix (p q : F) : Nat → F
  | 0 => p
  | 1 => q
  | _ => 0

private theorem mix_mixed {p q : F} (valid : 0 ≤ p ∧ 0 ≤ q ∧ p + q = 1) : IsMixed 2 (mix p q) where
  nonneg | 0, _ => valid.1 | 1, _ => valid.2.1
  sum_one := by simp only [sum, mix]; grind only
  zero_beyond | _ + 2, _ => rfl

private theorem those_two (P : Nat → Prop) :
    those 2 P = (if P 0 then [0] else []) ++ (if P 1 then [1] else []) := by
  by_cases P 0 <;> by_cases P 1 <;> simp [those, List.range_succ, *]

private theorem support_mix (p q : F) :
    support 2 (mix p q) = (if p = 0 then [] else [0]) ++ (if q = 0 then [] else [1]) := by
  by_cases p = 0 <;> by_cases q = 0 <;> simp [support, those_two, mix, *]

private theorem coordination_rows (y : Nat → F) : (coordination F).bestRows y = best 2 y :=
  best_congr fun _ hi => sum_identity_mul hi y

private theorem coordination_columns (x : Nat → F) : (coordination F).bestColumns x = best 2 x :=
  best_congr fun _ hj => sum_mul_identity hj x

/-- The coordination game is nondegenerate. -/
theorem coordination_nondegenerate : (coordination F).Nondegenerate :=
  ⟨fun x mixed => coordination_columns x ▸ (those_sublist_those mixed.best_subset).length_le,
    fun y mixed => coordination_rows y ▸ (those_sublist_those mixed.best_subset).length_le⟩

/-- Both players use one strategy, which plays only what it plays most. -/
private theorem alike {p q : F} (valid : 0 ≤ p ∧ 0 ≤ q ∧ p + q = 1) (even : p = 0 ∨ q = 0 ∨ p = q) :
    (coordination F).IsEquilibrium (mix p q) (mix p q) := by
  have best : support 2 (mix p q) ⊆ best 2 (mix p q) := fun i played => by
    obtain ⟨hi, played⟩ := mem_support.1 played
    refine mem_best.2 ⟨hi, fun k hk => ?_⟩
    match i, k with
    | 0, 0 | 0, 1 | 1, 0 | 1, 1 => simp only [mix] at played ⊢; grind only
  exact ⟨mix_mixed valid, mix_mixed valid, coordination_rows (mix p q) ▸ best,
    coordination_columns (mix p q) ▸ best⟩

private theorem index_eq {x : Nat → F} {K : List Nat} (played : support 2 x = K) {Δ : F}
    (value : bordered K.length (submatrix identity K K) = Δ) (positive : 0 < Δ) :
    (coordination F).index x x = (-1) ^ (K.length + 1) := by
  have transposed : (fun i j => submatrix identity K K j i) = submatrix (identity (R := F)) K K :=
    funext fun _ => funext fun _ => identity_comm _ _
  simp only [Game.index, coordination, played, transposed, value]
  rw [sign_of_pos (mul_pos positive positive), Int.mul_one]

/-- Both choosing 0 is an equilibrium of index +1. -/
theorem first_pure : (coordination F).IsEquilibrium (mix 1 0) (mix 1 0) ∧
    (coordination F).index (mix 1 0) (mix 1 0) = 1 :=
  ⟨alike (by grind only) (by simp), index_eq (K := [0]) (Δ := 1) (by grind only [support_mix])
    (by simp [bordered, det, sum, skip, submatrix, identity]; grind only) (by grind only)⟩

/-- So is both choosing 1. -/
theorem second_pure : (coordination F).IsEquilibrium (mix 0 1) (mix 0 1) ∧
    (coordination F).index (mix 0 1) (mix 0 1) = 1 :=
  ⟨alike (by grind only) (by simp), index_eq (K := [1]) (Δ := 1) (by grind only [support_mix])
    (by simp [bordered, det, sum, skip, submatrix, identity]; grind only) (by grind only)⟩

/-- Both tossing a coin is an equilibrium of index −1. -/
theorem coin_toss : (coordination F).IsEquilibrium (mix (1 / 2) (1 / 2)) (mix (1 / 2) (1 / 2)) ∧
    (coordination F).index (mix (1 / 2) (1 / 2)) (mix (1 / 2) (1 / 2)) = -1 :=
  have nonzero : (1 / 2 : F) ≠ 0 := by grind only
  ⟨alike (by grind only) (by simp), index_eq (K := [0, 1]) (Δ := 2) (by simp [support_mix, nonzero])
    (by simp [bordered, det, sum, skip, submatrix, identity]; grind only) (by grind only)⟩

/-- Choosing differently is no equilibrium. -/
theorem mismatch : ¬(coordination F).IsEquilibrium (mix 1 0) (mix 0 1) := fun equilibrium => by
  have best := equilibrium.row_best (mem_support.2 ⟨Nat.zero_lt_two, Field.zero_ne_one.symm⟩)
  rw [coordination_rows, mem_best] at best
  have worse : (1 : F) ≤ 0 := best.2 1 Nat.one_lt_two
  clear best
  grind only

/-- One row has two best responses, so this game is degenerate. -/
theorem indifferent_degenerate : ¬(indifferent F).Nondegenerate := fun nondegenerate => by
  have count := nondegenerate.rows (mix 1 0) (mix_mixed (by grind only))
  simp [indifferent, Game.bestColumns, best, those_two, support_mix, Std.le_refl,
    Field.zero_ne_one.symm] at count

end Nashcert.Examples
