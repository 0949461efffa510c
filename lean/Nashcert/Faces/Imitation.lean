import Nashcert.Faces.Bimatrix

/-!
# The indices of one population add up to +1

This is the paper's step in Section 6. If a square side C is nondegenerate, then so is the imitation
game (C, I). Its equilibria are those of the population, each with the uniform strategy on its
support.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {n : Nat} {C : Nat → Nat → F} {u y : Nat → F}

/-- The one side of a population in which the strategy `j` gets `C j i` against `i`. -/
@[reducible] def Sides.population (n : Nat) (C : Nat → Nat → F) : Sides Unit F := fun _ => ⟨n, n, C⟩

@[reducible] private def imitation (n : Nat) (C : Nat → Nat → F) : Game F := ⟨n, n, C, identity⟩

private theorem imitation_bestColumns : (imitation n C).bestColumns u = best n u :=
  best_congr fun _ hj => sum_mul_identity hj u

/-- The uniform strategy on a support. -/
private theorem exists_uniform (mixed : IsMixed n y) :
    ∃ u : Nat → F, IsMixed n u ∧ support n u = support n y ∧ support n y ⊆ best n u := by
  obtain ⟨_, some⟩ := mixed.exists_support
  obtain ⟨s, positive, u, uniform, same, scaled⟩ :=
    exists_mixed (q := fun j => if j ∈ support n y then (1 : F) else 0) some
      (fun _ member => (if_pos member).symm ▸ OrderedRing.zero_lt_one) fun _ not => if_neg not
  refine ⟨u, uniform, same, fun j member => mem_best.2 ⟨(mem_support.1 member).1, fun k _ => ?_⟩⟩
  rw [← mul_le_mul_iff_left positive, ← congrFun scaled k, ← congrFun scaled j, if_pos member]
  split
  · exact Std.le_refl _
  · exact Std.le_of_lt OrderedRing.zero_lt_one

/-- Δ(I) is positive. -/
private theorem sign_bordered_identity (mixed : IsMixed n y) :
    sign (bordered (support n y).length (submatrix (fun j i => (identity i j : F)) (support n y)
      (support n y))) = 1 := by
  obtain ⟨u, uniform, same, top⟩ := exists_uniform mixed
  obtain ⟨j, played⟩ := mixed.exists_support
  rw [← same] at top played ⊢
  rw [uniform.sign_bordered (uniform.pos played) fun i also => ?_,
    det_congr (B := identity) fun r hr c hc => ?_,
    det_identity, sign_one]
  · exact (Positions.identity_getD (Positions.nodup those_sublist) hc hr).trans (identity_comm _ _)
  · simp only [identity_comm _ i]
    exact (sum_identity_mul (mem_support.1 also).1 u).trans (best_tie (top also) (top played))

theorem Side.Nondegenerate.counts (nondegenerate : Side.Nondegenerate ⟨n, n, C⟩) (some : 0 < n) :
    ∃ list, (Sides.population n C).Counts list := by
  have both : (imitation n C).Nondegenerate := ⟨fun u mixed => imitation_bestColumns (C := C) ▸
    (those_sublist_those mixed.best_subset).length_le, nondegenerate⟩
  obtain ⟨list, counts⟩ := both.counts some some
  have same (z) (member : z ∈ list) : support n (z .row) = support n (z .column) := by
    have nash := Game.isNash_iff.2 ((counts.members z).1 member)
    have plays :=
      (imitation_bestColumns (C := C) ▸ nash.column_best).trans nash.row_mixed.best_subset
    exact ((those_sublist_those plays).eq_of_length
      ((counts.regular z member).basis .row).square).symm
  have supports (z) (member : z ∈ list) :
      Sides.supports (imitation n C).side z = fun _ => support n (z .column) :=
    funext fun | .row => same z member | .column => rfl
  have regular (z) (member : z ∈ list) : (Sides.population n C).IsRegular fun _ => z .column := by
    obtain ⟨basis, answered⟩ := counts.regular z member
    rw [supports z member] at basis answered
    exact ⟨fun _ => basis .column, fun _ => answered .column⟩
  refine ⟨list.map fun z _ => z .column, List.pairwise_map.2 (counts.distinct.imp_of_mem ?_),
    fun x => ⟨?_, ?_⟩,
    List.forall_mem_map.2 regular, ?_⟩
  · intro a b first second different equal
    have within := ((counts.members b).1 second).within
    rw [supports b second, ← congrFun equal (), ← supports a first] at within
    exact different
      ((counts.regular a first).basis.unique ((counts.members a).1 first).within within)
  · intro member
    obtain ⟨z, listed, rfl⟩ := List.mem_map.1 member
    exact ⟨fun _ => ((counts.members z).1 listed).mixed .column,
      fun p => (regular z listed).answered p ▸ List.Subset.refl _⟩
  · intro equilibrium
    obtain ⟨u, uniform, same, top⟩ := exists_uniform (equilibrium.mixed ())
    exact List.mem_map.2
      ⟨Game.both u (x ()), (counts.members _).2 (Game.isNash_iff.1 ⟨uniform, equilibrium.mixed (),
      fun _ played => equilibrium.answers () (show _ ∈ support n (x ()) from same ▸ played),
      fun _ played => imitation_bestColumns (C := C) ▸ top played⟩), rfl⟩
  · rw [← counts.total, List.map_map]
    refine congrArg List.sum (List.map_congr_left fun z member => ?_)
    rw [supports z member]
    have positive := sign_bordered_identity (n := n) (((counts.members z).1 member).mixed .column)
    exact congrArg (_ * ·)
      ((Int.one_mul _).symm.trans (congr (congrArg HMul.hMul positive.symm) rfl))

theorem Sides.forSmall_counts (C : Nat → Nat → F) (some : 0 < n) :
    ForSmall fun t => ∃ list, ((population n C).perturbed t).Counts list :=
  (Side.forSmall_nondegenerate ⟨n, n, C⟩).mono fun _ _ nondegenerate => nondegenerate.counts some

end Nashcert
