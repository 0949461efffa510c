import Nashcert.Faces.Small
import Nashcert.Section2.Strategies

/-!
# One player's side

Best responses, and the mixtures of two strategies that have one of them in common.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {side : Side F} {n i j : Nat} {x z f : Nat → F} {t v : F}
  {I J I' J' : List Nat}

theorem half_pos : (0 : F) < 2⁻¹ := inv_pos (by grind only)

theorem half_lt_one : (2⁻¹ : F) < 1 := by
  have := Field.mul_inv_cancel (a := (2 : F)) (by grind only)
  generalize (2⁻¹ : F) = half at this
  grind only

/-- If a bound on the payoffs is attained, the best are those that attain it. -/
theorem mem_best_of_bound (bound : ∀ j < n, f j ≤ v) (hi : i < n) (attained : f i = v) :
    j ∈ best n f ↔ j < n ∧ f j = v :=
  mem_best.trans <| and_congr_right fun hj =>
    ⟨fun top => Std.le_antisymm (bound j hj) (attained ▸ top i hi), fun same => same ▸ bound⟩

theorem best_tie (first : i ∈ best n f) (second : j ∈ best n f) : f i = f j :=
  Std.le_antisymm ((mem_best.1 second).2 i (mem_best.1 first).1)
    ((mem_best.1 first).2 j (mem_best.1 second).1)

theorem Positions.antisymm (left : I.Sublist (List.range n)) (right : J.Sublist (List.range n))
    (first : I ⊆ J) (second : J ⊆ I) : I = J :=
  ((List.perm_ext_iff_of_nodup (nodup left) (nodup right)).2 fun _ =>
    ⟨(first ·), (second ·)⟩).eq_of_pairwise
    (le := (· < ·)) (fun _ _ _ _ _ _ => by omega) (List.pairwise_lt_range.sublist left)
    (List.pairwise_lt_range.sublist right)

theorem IsMixed.mix (first : IsMixed n x) (second : IsMixed n z) (low : 0 ≤ t) (high : t ≤ 1) :
    IsMixed n (mix t x z) where
  nonneg i hi := by
    have := mul_nonneg (a := 1 - t) (by grind only) (first.nonneg i hi)
    have := mul_nonneg low (second.nonneg i hi)
    grind only [Nashcert.mix]
  sum_one := by
    simp only [Nashcert.mix, sum_add, ← mul_sum, first.sum_one, second.sum_one]
    grind only
  zero_beyond i hi := by
    rw [Nashcert.mix, first.zero_beyond i hi, second.zero_beyond i hi]
    grind only

theorem mix_zero : mix 0 x z = x := funext fun i => by grind only [mix]

theorem mix_swap : mix (1 - t) z x = mix t x z := funext fun i => by grind only [mix]

theorem mix_self : mix t x x = x := funext fun i => by grind only [mix]

theorem support_mix (played : i ∈ support n (mix t x z)) : i ∈ support n x ∨ i ∈ support n z := by
  simp only [mem_support, mix] at played ⊢
  grind only

theorem IsMixed.support_mix (first : IsMixed n x) (second : IsMixed n z) (low : 0 ≤ t)
    (high : t < 1) : support n x ⊆ support n (Nashcert.mix t x z) := fun i played => by
  have hi := (mem_support.1 played).1
  have := mul_pos (a := 1 - t) (by grind only) (first.pos played)
  have := mul_nonneg low (second.nonneg i hi)
  exact mem_support.2 ⟨hi, (Std.ne_of_lt (by rw [Nashcert.mix]; grind only)).symm⟩

/-- A mixed strategy earns what each of its pure ones does. -/
theorem IsMixed.average_const (mixed : IsMixed n x) (same : ∀ i ∈ support n x, f i = v) :
    ∑ i < n, f i * x i = v := by
  rw [sum_scale (f := x) v fun i _ => ?_, mixed.sum_one, Semiring.mul_one]
  by_cases played : i ∈ support n x
  · rw [same i played]
  · rw [mixed.zero_outside played, Semiring.mul_zero, Semiring.mul_zero]

theorem IsMixed.average_mono {g : Nat → F} (mixed : IsMixed n x)
    (bound : ∀ i ∈ support n x, f i ≤ g i) :
    ∑ i < n, f i * x i ≤ ∑ i < n, g i * x i := by
  refine sum_le_sum fun i hi => ?_
  by_cases played : i ∈ support n x
  · exact OrderedRing.mul_le_mul_of_nonneg_right (bound i played) (mixed.nonneg i hi)
  · rw [mixed.zero_outside played, Semiring.mul_zero, Semiring.mul_zero]
    exact Std.le_refl _

theorem IsMixed.le_average (mixed : IsMixed n x) (bound : ∀ i ∈ support n x, v ≤ f i) :
    v ≤ ∑ i < n, f i * x i :=
  Std.le_trans (Std.le_of_eq (mixed.average_const fun _ _ => rfl).symm) (mixed.average_mono bound)

theorem IsMixed.average_le (mixed : IsMixed n x) (bound : ∀ i ∈ support n x, f i ≤ v) :
    ∑ i < n, f i * x i ≤ v :=
  Std.le_trans (mixed.average_mono bound) (Std.le_of_eq (mixed.average_const fun _ _ => rfl))

namespace Side

theorem payoff_linear (a b : F) :
    side.payoff (fun i => a * x i + b * z i) j = a * side.payoff x j + b * side.payoff z j := by
  simp only [payoff, mul_sum, ← sum_add]
  exact sum_congr fun _ _ => by grind only

theorem payoff_mix : side.payoff (mix t x z) j = (1 - t) * side.payoff x j + t * side.payoff z j :=
  payoff_linear _ _

theorem exists_bestResponse (some : 0 < side.responses) (x : Nat → F) :
    ∃ j, j ∈ side.bestResponses x := by
  obtain ⟨n, size⟩ := Nat.exists_eq_add_one.2 some
  rw [bestResponses, size]
  exact exists_best n _

variable (side) in
/-- What a best response to `x` gets. -/
noncomputable def value (x : Nat → F) : F := side.payoff x ((side.bestResponses x).headD 0)

theorem payoff_of_best (best : j ∈ side.bestResponses x) : side.payoff x j = side.value x := by
  refine best_tie best (show _ ∈ side.bestResponses x from ?_)
  cases shape : side.bestResponses x with
  | nil => exact nomatch shape ▸ best
  | cons => exact List.mem_cons_self

theorem payoff_le (x : Nat → F) (hj : j < side.responses) : side.payoff x j ≤ side.value x :=
  have ⟨_, best⟩ := exists_bestResponse (Nat.zero_lt_of_lt hj) x
  payoff_of_best best ▸ (mem_best.1 best).2 j hj

theorem mem_bestResponses :
    j ∈ side.bestResponses x ↔ j < side.responses ∧ side.payoff x j = side.value x :=
  ⟨fun best => ⟨(mem_best.1 best).1, payoff_of_best best⟩,
    fun ⟨hj, same⟩ => mem_best.2 ⟨hj, fun _ hk => same ▸ payoff_le x hk⟩⟩

theorem best_mix (first : j ∈ side.bestResponses x) (second : j ∈ side.bestResponses z)
    (low : 0 ≤ t) (high : t ≤ 1) : j ∈ side.bestResponses (mix t x z) := by
  refine mem_best.2 ⟨(mem_best.1 first).1, fun k hk => ?_⟩
  have := mul_le_mul_left (c := 1 - t) ((mem_best.1 first).2 k hk) (by grind only)
  have := mul_le_mul_left ((mem_best.1 second).2 k hk) low
  rw [payoff_mix, payoff_mix]
  clear first second
  grind only

/-- If two strategies share a best response, a mixture has none that the first lacks. -/
theorem best_of_mix (first : j ∈ side.bestResponses x) (second : j ∈ side.bestResponses z)
    (low : 0 ≤ t) (high : t < 1) : side.bestResponses (mix t x z) ⊆ side.bestResponses x := by
  intro k best
  have hk := (mem_best.1 best).1
  have tie := (mem_best.1 best).2 j (mem_best.1 first).1
  have rest := mul_le_mul_left ((mem_best.1 second).2 k hk) low
  rw [payoff_mix, payoff_mix] at tie
  have le : side.payoff x j ≤ side.payoff x k :=
    (mul_le_mul_iff_left (c := 1 - t) (by grind only)).1 (by clear first second best; grind only)
  exact mem_best.2 ⟨hk, fun l hl => Std.le_trans ((mem_best.1 first).2 l hl) le⟩

theorem face_self (mixed : IsMixed side.strategies x) : side.face x x :=
  ⟨mixed, fun _ => id, fun _ => id⟩

namespace Within

theorem mono (within : side.Within I J x) (plays : I ⊆ I') (answered : J' ⊆ J) :
    side.Within I' J' x :=
  ⟨within.mixed, within.plays.trans plays, answered.trans within.answered⟩

theorem trans (within : side.Within I J x) (inner : side.face x z) : side.Within I J z :=
  mono inner within.plays within.answered

theorem mix (first : side.Within I J x) (second : side.Within I J z) (low : 0 ≤ t) (high : t ≤ 1) :
    side.Within I J (mix t x z) :=
  ⟨first.mixed.mix second.mixed low high,
    fun _ played => (support_mix played).elim (first.plays ·) (second.plays ·),
    fun _ best => best_mix (first.answered best) (second.answered best) low high⟩

/-- The face of the midpoint holds both ends. -/
theorem in_face_of_midpoint (first : side.Within I J x) (second : side.Within I J z)
    (some : j ∈ J) :
    side.face (Nashcert.mix 2⁻¹ x z) x ∧ side.face (Nashcert.mix 2⁻¹ x z) z := by
  have left {x z t} (first : side.Within I J x) (second : side.Within I J z) (low : 0 ≤ t)
      (high : t < 1) : side.face (Nashcert.mix t x z) x :=
    ⟨first.mixed, first.mixed.support_mix second.mixed low high,
      best_of_mix (first.answered some) (second.answered some) low high⟩
  have low := half_pos (F := F)
  have high := half_lt_one (F := F)
  generalize (2⁻¹ : F) = half at low high
  exact ⟨left first second (Std.le_of_lt low) high,
    mix_swap (t := half) ▸ left second first (by clear left; grind only)
      (by clear left; grind only)⟩

end Within

end Side

end Nashcert
