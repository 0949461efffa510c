import Nashcert.Section5.Run

/-!
# Near a strict point, the gates are affine

After a small enough step along an axis, each variable has changed by the step times its slope. So
the slopes can be read off the map's values.
-/

open Lean.Grind

namespace Nashcert.Interpolation

variable {F : Type} [OrderedField F]

/-- Every small enough positive number has the property. -/
def ForSmall (property : F → Prop) : Prop :=
  ∃ bound, 0 < bound ∧ ∀ t, 0 < t → t ≤ bound → property t

namespace ForSmall

variable {p q : F → Prop}

theorem of_forall (all : ∀ t, p t) : ForSmall p := ⟨1, OrderedRing.zero_lt_one, fun t _ _ => all t⟩

theorem mono (small : ForSmall p) (implies : ∀ t, p t → q t) : ForSmall q :=
  small.imp fun _ ⟨positive, holds⟩ => ⟨positive, fun t low high => implies t (holds t low high)⟩

theorem and (left : ForSmall p) (right : ForSmall q) : ForSmall fun t => p t ∧ q t := by
  obtain ⟨a, a_pos, left⟩ := left
  obtain ⟨b, b_pos, right⟩ := right
  rcases Std.le_total (a := a) (b := b) with le | le
  · exact ⟨a, a_pos, fun t low high => ⟨left t low high, right t low (Std.le_trans high le)⟩⟩
  · exact ⟨b, b_pos, fun t low high => ⟨left t low (Std.le_trans high le), right t low high⟩⟩

theorem forall_lt {n : Nat} {p : Nat → F → Prop} (each : ∀ i < n, ForSmall (p i)) :
    ForSmall fun t => ∀ i < n, p i t := by
  induction n with
  | zero => exact of_forall fun _ _ impossible => nomatch impossible
  | succ n ih =>
    obtain ⟨earlier, last⟩ := Nat.forall_lt_succ_right.1 each
    exact ((ih earlier).and last).mono fun _ => Nat.forall_lt_succ_right.2

theorem exists_pos (small : ForSmall p) : ∃ t, 0 < t ∧ p t :=
  small.imp fun bound ⟨positive, holds⟩ => ⟨positive, holds bound positive (Std.le_refl _)⟩

/-- A strict inequality survives a small step. -/
theorem above {a b : F} (less : a < b) (speed : F) : ForSmall fun t => a < b + t * speed := by
  by_cases rising : 0 ≤ speed
  · exact ⟨1, OrderedRing.zero_lt_one, fun t positive _ => by
      have := mul_nonneg (Std.le_of_lt positive) rising
      grind⟩
  · have falling : 0 < -speed := by grind
    refine ⟨(-speed)⁻¹ * ((b - a) / 2), mul_pos (inv_pos falling) (by grind), fun t _ small => ?_⟩
    have drop := mul_le_mul_left small (Std.le_of_lt falling)
    rw [← Semiring.mul_assoc, Field.mul_inv_cancel (Std.ne_of_lt falling).symm] at drop
    clear small
    grind

theorem below {a b : F} (less : a < b) (speed : F) : ForSmall fun t => a + t * speed < b :=
  (above less (-speed)).mono fun _ _ => by grind

end ForSmall

private theorem eval_moved (form : Affine) (value speed : Nat → F) (t : F) :
    form.eval (fun v => value v + t * speed v) = form.eval value + t * form.linear speed := by
  unfold Affine.eval Affine.linear
  induction form.terms with
  | nil => simp only [List.map_nil, List.sum_nil, Semiring.mul_zero, Semiring.add_zero]
  | cons term terms ih => simp only [List.map_cons, List.sum_cons] at ih ⊢; grind

/-- A point, moved by `t` along an axis. -/
def moved (point : Nat → F) (axis : Nat) (t : F) (i : Nat) : F := point i + t * identity axis i

/-- At a strict point, the slopes are the difference quotients of all small steps. -/
theorem run_moved {map : GateList} {point : Nat → F} (reads : map.ReadsEarlier)
    (strict : map.IsStrict point) (axis : Nat) :
    ForSmall fun t => ∀ v < map.dimension + map.size,
      map.run (moved point axis t) v = map.run point v + t * map.slope point axis v := by
  have same_side : ForSmall fun t => ∀ i < map.size,
      positivePart (map.level point i + t * (map.form i).linear (map.slope point axis)) =
        map.run point (map.dimension + i) + t * map.slope point axis (map.dimension + i) := by
    refine .forall_lt fun i within => ?_
    rw [GateList.run_gate reads within, GateList.slope_gate reads within]
    have untied := strict i within
    generalize map.level point i = level, (map.form i).linear (map.slope point axis) = speed
      at untied
    obtain positive | negative : 0 < level ∨ level < 0 := by grind
    · exact (ForSmall.above positive speed).mono fun _ _ => by grind [positivePart]
    · exact (ForSmall.below negative speed).mono fun _ _ => by grind [positivePart]
  refine same_side.mono fun t gates => GateList.run_unique reads (fun j within => ?_)
    fun i within => ?_
  · rw [GateList.run_input within, GateList.slope_input within, moved]
  · rw [eval_moved, ← gates i within, GateList.level]

end Nashcert.Interpolation
