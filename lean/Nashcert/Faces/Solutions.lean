import Nashcert.Algebra.Kernel
import Nashcert.Faces.Side

/-!
# The equations of a basis

A *basis* of a side is a list I of strategies and a list J of as many responses, with Δ ≠ 0. Then
the equations (Cx)_j − v = b_j on J and Σx = 1, for x on I, have just one solution.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {side : Side F} {I J : List Nat} {n c : Nat}
  {x z u b : Nat → F} {total v w : F}

/-- The vector that has the entries of `u` at the positions `I`. -/
def spread (I : List Nat) (u : Nat → F) (i : Nat) : F := if i ∈ I then u (I.idxOf i) else 0

theorem spread_getD (distinct : I.Nodup) (hc : c < I.length) : spread I u (I.getD c 0) = u c := by
  rw [spread, if_pos (Positions.getD_mem hc), Positions.idxOf_getD distinct hc]

theorem sum_on (positions : I.Sublist (List.range n)) (outside : ∀ i, i ∉ I → x i = 0)
    (f : Nat → F) :
    ∑ i < n, f i * x i = ∑ c < I.length, f (I.getD c 0) * x (I.getD c 0) :=
  Positions.sum_restrict positions fun i _ not => by rw [outside i not, Semiring.mul_zero]

namespace Side

variable (side)

/-- Δ(C_JI). -/
noncomputable def delta (I J : List Nat) : F := bordered I.length (submatrix side.C J I)

structure IsBasis (I J : List Nat) : Prop where
  strategies : I.Sublist (List.range side.strategies)
  responses : J.Sublist (List.range side.responses)
  square : J.length = I.length
  nonsingular : side.delta I J ≠ 0

/-- `x` lies on `I` and has this sum, and each response of `J` gets `v` and its entry of `b`. -/
structure Solves (I J : List Nat) (total : F) (b x : Nat → F) (v : F) : Prop where
  outside : ∀ i, i ∉ I → x i = 0
  total : sum side.strategies x = total
  responses : ∀ j ∈ J, side.payoff x j = v + b j

/-- The matrix whose determinant is Δ. -/
private def matrix (I J : List Nat) (r c : Nat) : F :=
  if r < I.length then (if c < I.length then submatrix side.C J I r c else -1)
  else (if c < I.length then 1 else 0)

variable {side}

/-- The equations, with the unknowns `u`: `x` on `I`, and then v. -/
private theorem IsBasis.solves_iff (basis : side.IsBasis I J) (outside : ∀ i, i ∉ I → x i = 0)
    (unknowns : ∀ c < I.length, x (I.getD c 0) = u c) :
    side.Solves I J total b x (u I.length) ↔ ∀ r < I.length + 1,
      ∑ c < (I.length + 1), side.matrix I J r c * u c = if r < I.length then b (J.getD r 0)
        else total := by
  have upper {r} (hr : r < I.length) : ∑ c < (I.length + 1), side.matrix I J r c * u c =
      side.payoff x (J.getD r 0) + -1 * u I.length := by
    rw [sum_succ, payoff, sum_on basis.strategies outside, matrix, if_pos hr,
      if_neg (Nat.lt_irrefl _)]
    exact congrArg (· + _) (sum_congr fun c hc => by
      rw [matrix, if_pos hr, if_pos hc, unknowns c hc]; rfl)
  have last : ∑ c < (I.length + 1), side.matrix I J I.length c * u c = sum side.strategies x := by
    rw [sum_succ, Positions.sum_restrict basis.strategies fun i _ => outside i]
    simp only [matrix, Nat.lt_irrefl, if_false, Semiring.zero_mul, Semiring.add_zero]
    exact sum_congr fun c hc => by rw [if_pos hc, Semiring.one_mul, unknowns c hc]
  refine ⟨fun solves r hr => ?_, fun rows => ⟨outside, ?_, fun j member => ?_⟩⟩
  · obtain hr | rfl := Nat.lt_succ_iff_lt_or_eq.1 hr
    · rw [upper hr, if_pos hr, solves.responses _ (Positions.getD_mem (basis.square ▸ hr))]
      clear upper last unknowns outside
      grind only
    · rw [last, if_neg (Nat.lt_irrefl _), solves.total]
  · rw [← last, rows _ (Nat.lt_succ_self _), if_neg (Nat.lt_irrefl _)]
  · obtain ⟨r, hr, rfl⟩ := Positions.exists_getD member
    rw [basis.square] at hr
    have row := rows r (Nat.lt_succ_of_lt hr)
    rw [upper hr, if_pos hr] at row
    clear upper last unknowns outside rows
    grind only

theorem IsBasis.exists_solves (basis : side.IsBasis I J) (total : F) (b : Nat → F) :
    ∃ x v, side.Solves I J total b x v :=
  have ⟨u, rows⟩ := exists_solution (A := side.matrix I J) basis.nonsingular
    fun r => if r < I.length then b (J.getD r 0) else total
  ⟨spread I u, _, (basis.solves_iff (fun _ not => if_neg not)
    fun _ => spread_getD (Positions.nodup basis.strategies)).2 rows⟩

theorem IsBasis.unique (basis : side.IsBasis I J) (first : side.Solves I J total b x v)
    (second : side.Solves I J total b z w) : x = z ∧ v = w := by
  let unknowns (x : Nat → F) (v : F) (c : Nat) := if c < I.length then x (I.getD c 0) else v
  have last (x v) : unknowns x v I.length = v := if_neg (Nat.lt_irrefl _)
  have rows {x v} (solves : side.Solves I J total b x v) :=
    (basis.solves_iff (u := unknowns x v) solves.outside fun _ hc => (if_pos hc).symm).1
      ((last x v).symm ▸ solves)
  have same {c} (hc : c < I.length + 1) : unknowns x v c = unknowns z w c :=
    AddCommGroup.sub_eq_zero_iff.1 <| eq_zero_of_det_ne_zero (A := side.matrix I J)
      (x := fun c => unknowns x v c - unknowns z w c) basis.nonsingular (fun r hr => by
        rw [← AddCommGroup.sub_eq_zero_iff.2
          ((rows first r hr).trans (rows second r hr).symm), ← sum_sub]
        exact sum_congr fun c _ => by
          generalize unknowns x v c = a, unknowns z w c = a'
          clear rows last
          grind only) hc
  refine ⟨funext fun i => ?_, last x v ▸ last z w ▸ same (Nat.lt_succ_self _)⟩
  by_cases member : i ∈ I
  · obtain ⟨c, hc, rfl⟩ := Positions.exists_getD member
    simpa only [unknowns, if_pos hc] using same (Nat.lt_succ_of_lt hc)
  · rw [first.outside i member, second.outside i member]

theorem Within.solves (within : side.Within I J x) : side.Solves I J 1 (fun _ => 0) x
    (side.value x) :=
  ⟨fun _ not => within.mixed.zero_outside fun played => not (within.plays played),
    within.mixed.sum_one,
    fun _ member => (payoff_of_best (within.answered member)).trans (Semiring.add_zero _).symm⟩

theorem IsBasis.within_unique (basis : side.IsBasis I J) (first : side.Within I J x)
    (second : side.Within I J z) : x = z :=
  (basis.unique first.solves second.solves).1

/-- A solution that meets the other inequalities is a mixed strategy, and its best responses are
those that get `v`. -/
theorem IsBasis.feasible (basis : side.IsBasis I J) (solves : side.Solves I J 1 (fun _ => 0) x v)
    (nonneg : ∀ i ∈ I, 0 ≤ x i) (bound : ∀ j < side.responses, j ∉ J → side.payoff x j ≤ v) :
    side.Within I J x ∧ ∀ j ∈ side.bestResponses x, side.payoff x j = v := by
  have mixed : IsMixed side.strategies x := ⟨fun i _ =>
      if member : i ∈ I then nonneg i member else Std.le_of_eq (solves.outside i member).symm,
    solves.total, fun i beyond => solves.outside i fun member =>
      Nat.not_lt.2 beyond (Positions.lt basis.strategies member)⟩
  have plays : support side.strategies x ⊆ I := fun i played =>
    Classical.not_not.1 fun not => (mem_support.1 played).2 (solves.outside i not)
  have tied {j} (member : j ∈ J) := (solves.responses j member).trans (Semiring.add_zero _)
  have some : J.getD 0 0 ∈ J := have ⟨_, played⟩ := mixed.exists_support
    Positions.getD_mem (basis.square ▸ List.length_pos_of_mem (plays played))
  have best {j} : j ∈ side.bestResponses x ↔ _ := mem_best_of_bound
    (fun j hj => if member : j ∈ J then Std.le_of_eq (tied member) else bound j hj member)
    (Positions.lt basis.responses some) (tied some)
  exact ⟨⟨mixed, plays, fun j member => best.2 ⟨Positions.lt basis.responses member, tied member⟩⟩,
    fun _ member => (best.1 member).2⟩

end Side

end Nashcert
