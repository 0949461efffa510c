import Nashcert.Algebra.Definite
import Nashcert.Faces.Solutions

/-!
# When an equilibrium is evolutionarily stable

If it plays all its best responses, then just the mutants on its support tie with it. Against
itself, such a mutant y gets (y − x)ᵀC(y − x) more than x does.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {n m : Nat} {C : Nat → Nat → F} {x y u : Nat → F}
  {I : List Nat}

/-- What `y` gets against `x`. -/
def earns (n : Nat) (C : Nat → Nat → F) (y x : Nat → F) : F := ∑ i < n, (∑ j < n, C i j * x j) * y i

/-- A form on some positions is that of the submatrix. -/
private theorem negative_on (positions : I.Sublist (List.range n)) :
    (∀ u : Nat → F, (∀ i, i ∉ I → u i = 0) → sum n u = 0 → (∃ i, u i ≠ 0) → quadratic n C u < 0) ↔
      ∀ z : Nat → F, sum I.length z = 0 → (∃ r < I.length, z r ≠ 0) → quadratic I.length
        (submatrix C I I) z < 0 := by
  have restricts {u : Nat → F} (outside : ∀ i, i ∉ I → u i = 0) :
      quadratic n C u = quadratic I.length (submatrix C I I) fun r => u (I.getD r 0) := by
    simp only [quadratic, sum_on positions outside]
    rfl
  have total {u : Nat → F} (outside : ∀ i, i ∉ I → u i = 0) :=
    Positions.sum_restrict positions fun i _ => outside i
  refine ⟨fun negative z balanced ⟨r, hr, nonzero⟩ => ?_,
    fun negative u outside balanced ⟨i, nonzero⟩ => ?_⟩
  · have outside (i) (not : i ∉ I) : spread I z i = 0 := if_neg not
    have entries (r) := spread_getD (u := z) (c := r) (Positions.nodup positions)
    rw [← quadratic_congr (fun _ _ _ _ => rfl) entries, ← restricts outside]
    exact negative _ outside ((total outside).trans ((sum_congr entries).trans balanced))
      ⟨_, (entries r hr).symm ▸ nonzero⟩
  · obtain ⟨r, hr, rfl⟩ := Positions.exists_getD (Classical.not_not.1 (mt (outside i) nonzero))
    exact restricts outside ▸ negative _ (total outside ▸ balanced) ⟨r, hr, nonzero⟩

variable (mixed : IsMixed n x) (strict : Side.bestResponses ⟨n, n, C⟩ x = support n x)
include mixed strict

private theorem earns_tie (mutant : IsMixed n y) (plays : support n y ⊆ support n x) :
    earns n C y x = earns n C x x :=
  have value {i} (played : i ∈ support n x) :=
    Side.payoff_of_best (side := ⟨n, n, C⟩) (x := x) (strict ▸ played)
  (mutant.average_const fun _ played => value (plays played)).trans
    (mixed.average_const fun _ => value).symm

private theorem earns_mutant (mutant : IsMixed n y) (plays : support n y ⊆ support n x) {t : F}
    (moved : ∀ i, y i = x i + t * u i) : earns n C y y < earns n C x y ↔
    t * t * quadratic n C u < 0 := by
  have tie := earns_tie mixed strict mutant plays
  have difference : earns n C y y - earns n C x y = t * t * quadratic n C u +
      (earns n C y x - earns n C x x) := by
    simp only [earns, quadratic, ← sum_sub]
    refine sum_linear _ fun i _ => ?_
    rw [sum_linear t (h := fun j => C i j * y j) (f := fun j => C i j * u j) (g :=
        fun j => C i j * x j) fun j _ => by
      rw [moved]; clear moved tie plays strict; grind only, moved]
    clear moved tie plays strict
    grind only
  generalize t * t * quadratic n C u = gain at difference
  clear moved plays strict
  grind only

theorem stable_iff (size : (support n x).length = m + 1) :
    (∀ y, IsMixed n y → support n y ⊆ support n x → y ≠ x → earns n C y y < earns n C x y) ↔
    let M := submatrix C (support n x) (support n x)
    NegativeDefinite m fun i j => M i j - M i m - M m j + M m m := by
  refine .trans (.trans ?_ (size ▸ negative_on (C := C) (I := support n x) those_sublist :))
    negativeDefinite_balanced
  refine ⟨fun stable u outside balanced ⟨i, nonzero⟩ => ?_,
    fun negative y mutant plays different => ?_⟩
  · obtain ⟨t, positive, inside⟩ :=
      (ForSmall.forall_mem fun i played => ForSmall.linear (mixed.pos played) (u i)).witness
    have zero {i} (not : i ∉ support n x) : x i + t * u i = 0 := by
      rw [outside i not, mixed.zero_outside not, Semiring.mul_zero, Semiring.add_zero]
    have mutant : IsMixed n fun i => x i + t * u i :=
      ⟨fun i _ => if played : i ∈ support n x then Std.le_of_lt (inside i played) else Std.le_of_eq
        (zero played).symm,
        by rw [sum_add, ← mul_sum, balanced, mixed.sum_one, Semiring.mul_zero, Semiring.add_zero],
        fun i beyond => zero fun played => Nat.not_lt.2 beyond (mem_support.1 played).1⟩
    have plays : support n (fun i => x i + t * u i) ⊆ support n x := fun i played =>
      Classical.not_not.1 (mt zero (mem_support.1 played).2)
    exact (mul_neg_iff_left (mul_pos positive positive)).1 <|
      (earns_mutant mixed strict mutant plays fun _ => rfl).1 <|
      stable _ mutant plays fun same => mul_ne_zero (Std.ne_of_lt positive).symm nonzero <|
        (AddCommGroup.add_right_inj (x i) _ _).1
          ((congrFun same i).trans (Semiring.add_zero _).symm)
  refine (earns_mutant (t := 1) (u := fun i => y i - x i) mixed strict mutant plays fun _ => by
    clear negative plays strict different; grind only).2 ?_
  rw [Semiring.one_mul, Semiring.one_mul]
  refine negative _ (fun i not => ?_)
    (by rw [sum_sub, mutant.sum_one, mixed.sum_one, AddCommGroup.sub_self]) ?_
  · rw [mixed.zero_outside not, mutant.zero_outside (mt (plays ·) not), AddCommGroup.sub_self]
  · exact Classical.not_forall.1 fun same =>
      different (funext fun i => AddCommGroup.sub_eq_zero_iff.1 (same i))

end Nashcert
