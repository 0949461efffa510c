import Nashcert.Algebra.Basis
import Nashcert.Faces.Side

/-!
# The dimension and the vertices of a face

From the point that names a face, one can move a little in each direction that keeps its tight
inequalities tight. So the face has the dimension of those directions.
-/

open Lean.Grind

namespace Nashcert.Side

variable {F : Type} [OrderedField F] {side : Side F} {x z u : Nat → F} {I J : List Nat} {j d : Nat}

variable (side) in
/-- A move along `u` stays on `I`, keeps the sum, and keeps the responses `J` tied. -/
structure IsDirection (I J : List Nat) (u : Nat → F) : Prop where
  outside : ∀ i, i ∉ I → u i = 0
  total : sum side.strategies u = 0
  tied : ∀ j ∈ J, ∀ k ∈ J, side.payoff u j = side.payoff u k

theorem Within.direction (first : side.Within I J x) (second : side.Within I J z) :
    side.IsDirection I J fun i => 1 * z i + -1 * x i where
  outside i outside := by
    rw [first.mixed.zero_outside fun played => outside (first.plays played),
      second.mixed.zero_outside fun played => outside (second.plays played)]
    grind only
  total := by
    rw [sum_add, ← mul_sum, ← mul_sum, first.mixed.sum_one, second.mixed.sum_one]
    grind only
  tied j hj k hk := by
    rw [payoff_linear, payoff_linear, best_tie (first.answered hj) (first.answered hk),
      best_tie (second.answered hj) (second.answered hk)]

theorem IsDirection.moves (mixed : IsMixed side.strategies x)
    (direction : side.IsDirection (support side.strategies x) (side.bestResponses x) u) :
    ForSmall fun t => side.face x fun i => x i + t * u i := by
  have plays := ForSmall.forall_mem fun i played => ForSmall.linear (mixed.pos played) (u i)
  have gaps := ForSmall.forall_mem (list := side.bestResponses x) fun j _ =>
    ForSmall.forall_lt (n := side.responses) fun k _ => ForSmall.given fun less =>
      ForSmall.linear (OrderedAdd.sub_pos_iff.2 (less : side.payoff x k < side.payoff x j))
        (side.payoff u j - side.payoff u k)
  refine (plays.and gaps).mono fun t _ ⟨plays, gaps⟩ => ?_
  have zero {i} (outside : i ∉ support side.strategies x) : x i + t * u i = 0 := by
    rw [mixed.zero_outside outside, direction.outside i outside, Semiring.mul_zero,
      Semiring.add_zero]
  have payoff (j) :
      side.payoff (fun i => x i + t * u i) j = side.payoff x j + t * side.payoff u j := by
    simpa only [Semiring.one_mul] using side.payoff_linear (x := x) (z := u) (j := j) 1 t
  refine ⟨⟨fun i _ => ?_, ?_, fun i beyond => zero fun played => ?_⟩,
    fun i played => Classical.not_not.1 fun outside => (mem_support.1 played).2 (zero outside),
    fun j best => mem_best.2 ⟨(mem_best.1 best).1, fun k hk => ?_⟩⟩
  · by_cases played : i ∈ support side.strategies x
    · exact Std.le_of_lt (plays i played)
    · exact Std.le_of_eq (zero played).symm
  · rw [sum_add, ← mul_sum, direction.total, mixed.sum_one, Semiring.mul_zero, Semiring.add_zero]
  · exact Nat.not_lt.2 beyond (mem_support.1 played).1
  · rw [payoff, payoff]
    obtain less | same := Std.le_iff_lt_or_eq.1 ((mem_best.1 best).2 k hk)
    · have gap := gaps j best k hk less
      revert gap
      generalize side.payoff x = a, side.payoff u = b
      clear zero payoff plays gaps
      grind only
    · rw [same, direction.tied j best k
        (mem_bestResponses.2 ⟨hk, same.trans (payoff_of_best best)⟩)]
      exact Std.le_refl _

theorem hasDimension {u : Nat → Nat → F} (mixed : IsMixed side.strategies x)
    (basis : IsBasis (side.IsDirection (support side.strategies x) (side.bestResponses x)) d u) :
    HasDimension (side.face x) d := by
  obtain ⟨t, positive, moved⟩ := (ForSmall.forall_lt fun _ hk => (basis.mem hk).moves mixed).witness
  have nonzero := (Std.ne_of_lt positive).symm
  refine ⟨x, fun k i => t * u k i, face_self mixed, moved, fun c zero k hk => ?_,
    fun z inside => ?_⟩
  · simp only [← Semiring.mul_assoc] at zero
    exact (mul_eq_zero.1 (basis.independent _ zero k hk)).resolve_right nonzero
  · obtain ⟨c, combination⟩ := (basis.spans _).1 ((face_self mixed).direction inside)
    refine ⟨fun k => c k * t⁻¹, fun i => ?_⟩
    simp only [Semiring.mul_assoc, ← Semiring.mul_assoc t⁻¹, Field.inv_mul_cancel nonzero,
      Semiring.one_mul, ← combination i]
    clear combination moved
    grind only

variable (side) in
/-- The face of `x` holds nothing else. -/
def IsAlone (x : Nat → F) : Prop := ∀ z, side.face x z → z = x

theorem hasDimension_zero (mixed : IsMixed side.strategies x) :
    HasDimension (side.face x) 0 ↔ side.IsAlone x := by
  refine ⟨fun ⟨base, _, _, _, _, spans⟩ z inside => funext fun i => ?_, fun alone =>
    ⟨x, fun _ _ => 0, face_self mixed, nofun, fun _ _ => nofun,
      fun z inside => ⟨fun _ => 0, fun i => alone z inside ▸ (Semiring.add_zero _).symm⟩⟩⟩
  obtain ⟨_, first⟩ := spans z inside
  obtain ⟨_, second⟩ := spans x (face_self mixed)
  exact (first i).trans (second i).symm

/-- The vertices of a face are its members whose own faces are points. -/
theorem isVertex_iff (some : j ∈ J) :
    IsVertex (side.Within I J) x ↔ side.Within I J x ∧ side.IsAlone x := by
  refine and_congr_right fun within =>
    ⟨fun vertex z inside => ?_, fun alone a b first second mid => ?_⟩
  · have self := face_self within.mixed
    obtain ⟨t, positive, forth, back⟩ := (((self.direction inside).moves within.mixed).and
      ((Within.direction inside self).moves within.mixed)).witness
    have half := Field.mul_inv_cancel (a := (2 : F)) (by grind only)
    have same := vertex _ _ (within.trans forth) (within.trans back) <| funext fun i => by
      generalize (2⁻¹ : F) = h at half
      clear vertex forth back
      grind only [mix]
    refine funext fun i => ?_
    have same := congrFun same i
    clear vertex forth back half
    have zero : t * (z i - x i) = 0 := by grind only
    exact AddCommGroup.sub_eq_zero_iff.1
      ((mul_eq_zero.1 zero).resolve_left (Std.ne_of_lt positive).symm)
  · have both := mid ▸ first.in_face_of_midpoint second some
    exact (alone a both.1).trans (alone b both.2).symm

end Nashcert.Side
