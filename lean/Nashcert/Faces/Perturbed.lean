import Nashcert.Faces.Solutions
import Nashcert.Faces.Weights

/-!
# The perturbed side

Each response j gets t^(j+1) less. For small t the side is nondegenerate. The solution of a basis is
a polynomial in t, so its lowest terms say whether it is feasible, and at t = 0 it is feasible too.
-/

open Lean.Grind

namespace Nashcert.Side

variable {F : Type} [OrderedField F] {side : Side F} {I J : List Nat} {x w : Nat → F} {t v : F}
  {i j : Nat} {X : Nat → Nat → F} {V : Nat → F}

variable (side) in
@[reducible] def perturbed (t : F) : Side F :=
  ⟨side.strategies, side.responses, fun j i => side.C j i - t ^ (j + 1)⟩

theorem payoff_perturbed (total : sum side.strategies x = 1) :
    (side.perturbed t).payoff x j = side.payoff x j - t ^ (j + 1) := by
  simp only [payoff]
  generalize t ^ (j + 1) = loss
  rw [sum_linear (-loss) (f := x) (g := fun i => side.C j i * x i) fun _ _ => by grind only, total]
  grind only

theorem weighed_perturbed :
    (side.perturbed t).weighed w i = side.weighed w i - t * polynomial side.responses w t := by
  simp only [weighed, polynomial, mul_sum, ← sum_sub, Semiring.pow_succ]
  exact sum_congr fun j _ => by generalize t ^ j = power; grind only

theorem delta_perturbed : (side.perturbed t).delta I J = side.delta I J := by
  rw [delta, delta, bordered, bordered, eq_comm, ← det_add_rows _
    (fun r => if r < I.length then -t ^ (J.getD r 0 + 1) else 0) (Nat.lt_succ_self _)
    (if_neg (Nat.lt_irrefl _))]
  refine det_congr fun r _ c _ => ?_
  simp only [submatrix, Nat.lt_irrefl, if_false]
  generalize t ^ (J.getD r 0 + 1) = loss
  split <;> split <;> grind only

theorem isBasis_perturbed : (side.perturbed t).IsBasis I J ↔ side.IsBasis I J :=
  ⟨fun ⟨a, b, c, d⟩ => ⟨a, b, c, delta_perturbed (side := side) ▸ d⟩,
    fun ⟨a, b, c, d⟩ => ⟨a, b, c, delta_perturbed (side := side) ▸ d⟩⟩

/-- If there are more responses than strategies, some weights on them give each strategy the
same. -/
private theorem exists_level (responses : J.Sublist (List.range side.responses))
    (some : 0 < I.length) (more : I.length < J.length) :
    ∃ w level, (∃ j < side.responses, w j ≠ 0) ∧ (∀ j, j ∉ J → w j = 0) ∧
      sum side.responses w = 0 ∧ ∀ i ∈ I, side.weighed w i = level := by
  obtain ⟨u, ⟨r, hr, nonzero⟩, kernel⟩ := exists_kernel (n := J.length)
    (A := fun c r => if 0 < c ∧ c < I.length then
      side.C (J.getD r 0) (I.getD c 0) - side.C (J.getD r 0) (I.getD 0 0) else 1)
    (det_alternating _ 0 I.length (by omega) more (by omega) fun _ _ => by simp)
  have entries {r} := spread_getD (u := u) (c := r) (Positions.nodup responses)
  have restrict (f : Nat → F) :
      ∑ j < side.responses, spread J u j * f j = ∑ r < J.length, f (J.getD r 0) * u r :=
    (sum_congr fun _ _ => CommSemiring.mul_comm _ _).trans <|
      (sum_on responses (fun _ not => if_neg not) f).trans
        (sum_congr fun _ hr => congrArg _ (entries hr))
  refine ⟨spread J u, side.weighed (spread J u) (I.getD 0 0),
    ⟨_, Positions.lt responses (Positions.getD_mem hr), (entries hr).symm ▸ nonzero⟩,
    fun _ not => if_neg not, ?_, fun i member => ?_⟩
  · have total := kernel 0 (by omega)
    simp only [Nat.lt_irrefl, false_and, if_false] at total
    simpa only [Semiring.mul_one, total] using restrict fun _ => 1
  · obtain ⟨_ | c, hc, rfl⟩ := Positions.exists_getD member
    · rfl
    have row := kernel (c + 1) (by omega)
    simp only [Nat.succ_pos, hc, and_self, if_true] at row
    rw [weighed, weighed, restrict, restrict, ← AddCommGroup.sub_eq_zero_iff, ← sum_sub, ← row]
    exact sum_congr fun _ _ => by clear kernel restrict entries row; grind only

variable (side) in
/-- No mixed strategy has more best responses than it plays strategies. -/
def Nondegenerate : Prop :=
  ∀ x, IsMixed side.strategies x → (side.bestResponses x).length ≤
    (support side.strategies x).length

theorem forSmall_nondegenerate (side : Side F) :
    ForSmall fun t => (side.perturbed t).Nondegenerate := by
  suffices each : ∀ I J, J.Sublist (List.range side.responses) → 0 < I.length →
    I.length < J.length →
      ForSmall fun t => ∀ x, ¬(side.perturbed t).Within I J x from
    (ForSmall.forall_sublist (list := List.range side.strategies) fun I _ =>
      .forall_sublist fun J part => .given fun some => .given (each I J part some)).mono
      fun t _ none x mixed => Nat.not_lt.1 fun more =>
        none _ those_sublist _ those_sublist (mixed.exists_support.elim fun _ =>
          List.length_pos_of_mem)
          more x (face_self mixed)
  intro I J responses some more
  obtain ⟨w, level, ⟨j, hj, nonzero⟩, outside, balanced, flat⟩ := exists_level responses some more
  refine (ForSmall.nonzero (n := side.responses + 1) (c := fun | 0 => -level | j + 1 => w j)
    ⟨j + 1, by omega, nonzero⟩).mono fun t _ nonzero x within => nonzero ?_
  have identity := (side.perturbed t).sum_weighed (w := w) (x := x)
  rw [within.mixed.average_const fun i played => by
    rw [weighed_perturbed, flat i (within.plays played)],
    sum_scale ((side.perturbed t).value x) (f := w) fun j _ => ?_] at identity
  · change _ = _ * sum side.responses w at identity
    rw [balanced] at identity
    rw [polynomial_succ]
    show -level + t * polynomial side.responses w t = 0
    clear outside flat nonzero
    grind only
  · by_cases member : j ∈ J
    · rw [payoff_of_best (within.answered member), CommSemiring.mul_comm]
    · rw [outside j member, Semiring.zero_mul, Semiring.mul_zero]

variable (side) in
/-- `X e` and `V e` are the coefficients of t^e in the solution of the perturbed equations. -/
def Expands (I J : List Nat) (X : Nat → Nat → F) (V : Nat → F) : Prop :=
  ∀ e < side.responses + 1, side.Solves I J (identity 0 e) (fun j => identity (j + 1) e) (X e) (V e)

variable (side) in
/-- The coefficient of t^e in what the response `j` falls short of the best. -/
def regret (X : Nat → Nat → F) (V : Nat → F) (j e : Nat) : F :=
  V e + identity (j + 1) e - side.payoff (X e) j

theorem IsBasis.exists_expands (basis : side.IsBasis I J) : ∃ X V, side.Expands I J X V :=
  have ⟨X, each⟩ := Classical.skolem.1 fun e =>
    basis.exists_solves (identity 0 e) fun j => identity (j + 1) e
  have ⟨V, each⟩ := Classical.skolem.1 each
  ⟨X, V, fun e _ => each e⟩

namespace Expands

variable (expands : side.Expands I J X V)
include expands

theorem constant : side.Solves I J 1 (fun _ => 0) (X 0) (V 0) := expands 0 (Nat.succ_pos _)

private theorem total :
    ∑ i < side.strategies, polynomial (side.responses + 1) (X · i) t = 1 := by
  simp only [polynomial]
  rw [sum_comm, sum_congr fun e he => by rw [← sum_mul, (expands e he).total],
    sum_identity_mul (Nat.succ_pos _), Semiring.pow_zero]

private theorem payoff (hj : j < side.responses) :
    (side.perturbed t).payoff (fun i => polynomial (side.responses + 1) (X · i) t) j =
      polynomial (side.responses + 1) V t - polynomial (side.responses + 1)
        (side.regret X V j) t := by
  rw [payoff_perturbed expands.total, ← sum_identity_mul (Nat.succ_lt_succ hj) (t ^ ·)]
  simp only [Side.payoff, polynomial, mul_sum, ← Semiring.mul_assoc]
  rw [sum_comm, ← sum_sub, ← sum_sub]
  refine sum_congr fun e _ => ?_
  rw [← sum_mul, regret, Side.payoff]
  generalize t ^ e = power
  grind only

private theorem solves (basis : side.IsBasis I J) (t : F) :
    (side.perturbed t).Solves I J 1 (fun _ => 0)
    (fun i => polynomial (side.responses + 1) (X · i) t)
      (polynomial (side.responses + 1) V t) where
  outside i not := sum_eq_zero fun e he => mul_eq_zero.2 (.inl ((expands e he).outside i not))
  total := expands.total
  responses j member := by
    rw [expands.payoff (Positions.lt basis.responses member),
      show polynomial _ (side.regret X V j) t = 0 from sum_eq_zero fun e he =>
        mul_eq_zero.2 <| .inl <|
        AddCommGroup.sub_eq_zero_iff.2 ((expands e he).responses j member).symm]
    grind only

/-- If the lowest terms are positive, the basis is that of a strategy of the perturbed side. -/
theorem occurs (basis : side.IsBasis I J)
    (plays : ∀ i ∈ I, LowestPositive (side.responses + 1) (X · i))
    (regrets : ∀ j < side.responses, j ∉ J → LowestPositive (side.responses + 1)
      (side.regret X V j)) :
    ForSmall fun t => ∃ z, (side.perturbed t).Within I J z ∧ I ⊆ support side.strategies z := by
  refine ((ForSmall.forall_mem fun i member => (plays i member).forSmall).and
    (.forall_lt fun j hj => .given fun not => (regrets j hj not).forSmall)).mono
    fun t _ ⟨plays, regrets⟩ => ⟨_, ((isBasis_perturbed.2 basis).feasible (expands.solves basis t)
      (fun i member => Std.le_of_lt (plays i member)) fun j hj not => ?_).1, fun i member =>
        mem_support.2 ⟨Positions.lt basis.strategies member, (Std.ne_of_lt (plays i member)).symm⟩⟩
  have := regrets j hj not
  rw [expands.payoff hj]
  clear plays regrets
  grind only

/-- A basis that is feasible for a small t is feasible at t = 0. -/
theorem limit (basis : side.IsBasis I J) :
    ForSmall fun t => ∀ z, (side.perturbed t).Within I J z → side.Within I J (X 0) := by
  refine ((ForSmall.forall_lt (n := side.strategies) fun i _ =>
    .given (ForSmall.negative_constant (n := side.responses) (c := (X · i)))).and
    (.forall_lt (n := side.responses) fun j _ =>
      .given (ForSmall.negative_constant (n := side.responses) (c := side.regret X V j)))).mono
    fun t _ ⟨plays, regrets⟩ z within => ?_
  obtain ⟨rfl, value⟩ := (isBasis_perturbed.2 basis).unique within.solves (expands.solves basis t)
  refine (basis.feasible expands.constant (fun i member => ?_) fun j hj _ => ?_).1
  · have hi := Positions.lt basis.strategies member
    exact Std.not_lt.1 fun negative => Std.not_lt.2 (within.mixed.nonneg i hi) (plays i hi negative)
  · have bound :=
      (side.perturbed t).payoff_le (fun i => polynomial (side.responses + 1) (X · i) t) hj
    rw [expands.payoff hj, value] at bound
    have negative := regrets j hj
    rw [regret, identity_of_ne (Nat.succ_ne_zero j)] at negative
    clear plays regrets value within
    grind only

end Expands

/-- A strategy whose support and best responses are a basis is still there after the
perturbation. -/
theorem IsBasis.persists (mixed : IsMixed side.strategies x)
    (basis : side.IsBasis (support side.strategies x) (side.bestResponses x)) :
    ForSmall fun t => ∃ z, (side.perturbed t).Within (support side.strategies x)
    (side.bestResponses x) z ∧
      support side.strategies x ⊆ support side.strategies z := by
  obtain ⟨X, V, expands⟩ := basis.exists_expands
  obtain ⟨point, value⟩ := basis.unique expands.constant (face_self mixed).solves
  refine expands.occurs basis (fun i played => ⟨0, Nat.succ_pos _, ?_, nofun⟩)
    fun j hj not => ⟨0, Nat.succ_pos _, ?_, nofun⟩
  · show 0 < X 0 i
    exact point ▸ mixed.pos played
  · rw [regret, identity_of_ne (Nat.succ_ne_zero j), Semiring.add_zero, point, value]
    exact OrderedAdd.sub_pos_iff.2
      (Std.lt_of_le_of_ne (payoff_le x hj) fun same => not (mem_bestResponses.2 ⟨hj, same⟩))

end Nashcert.Side
