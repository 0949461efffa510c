import Nashcert.Algebra.Blocks
import Nashcert.Section5.Complementarity

/-!
# The determinant identity (Lemma 5.5)

det M_II = det(1 − DΦ), where I is the set of positive gates. Write ℓ = Cx + Uλ + b, let V select
the outputs, let P keep the rows in I, and let J hold the slopes of the gates. Then M = 1 − C − UVᵀ
and J = P(CJ + U), so (1 − PC)(1 − JVᵀ) = 1 − P(1 − M). The first factor is unit triangular.
-/

open Lean.Grind Classical

namespace Nashcert.GateList

variable {F : Type} [OrderedField F] {map : GateList} {point : Nat → F} {i : Nat}

variable (map point) in
/-- The set I of the gates that are positive at `point`. -/
noncomputable def active : List Nat := those map.size fun i => 0 < map.level point i

variable (map point) in
/-- The matrix 1 − PC. -/
private noncomputable def forward (i k : Nat) : F :=
  identity i k -
    if 0 < map.level point i then (map.form i).linear (identity · (map.dimension + k)) else 0

variable (map point) in
/-- The matrix JVᵀ, with a row for each variable. -/
private noncomputable def feedback (v j : Nat) : F :=
  ∑ axis < map.dimension, map.slope point axis v * identity (map.output axis) j

private theorem det_forward (anchored : map.Anchored) : det map.size (forward map point) = 1 := by
  have triangular : ∀ i < map.size, ∀ k, i ≤ k → forward map point i k = identity i k := by
    intro i hi k later
    rw [forward, Affine.linear_congr (u := (identity · (map.dimension + k))) (v := fun _ => 0)
      fun term member => identity_of_ne (by have := anchored.readsEarlier i hi term member; omega),
      Affine.linear_at_zero]
    grind only
  rw [det_lower_triangular fun j hj i hi =>
      (triangular i (by omega) j (by omega)).trans (identity_of_ne (by omega)),
    product_eq_pow fun i hi => (triangular i hi i (Nat.le_refl i)).trans (identity_self i),
    Semiring.one_pow]

/-- C(1 − JVᵀ) = 1 − M − (CJ + U)Vᵀ. -/
private theorem linear_column (anchored : map.Anchored) (hi : i < map.size) (j : Nat) :
    ∑ k < map.size, (map.form i).linear (identity · (map.dimension + k)) *
        (identity k j - feedback map point (map.dimension + k) j) =
      (map.form i).linear (fun v => identity (map.column v) j) +
        (map.form i).linear (feedback map point · j) * -1 := by
  rw [← Affine.linear_at_sum _ _ fun v k => identity v (map.dimension + k),
    ← Affine.linear_at_add_mul]
  refine Affine.linear_congr fun term member => ?_
  have within := anchored.variable_lt hi member
  by_cases input : term.1 < map.dimension
  · rw [sum_eq_zero fun k _ => by rw [identity_of_ne (by omega), Semiring.zero_mul], feedback]
    simp only [slope_input input, identity_comm _ term.1, sum_identity_mul input, column, input,
      if_true]
    grind only
  · obtain ⟨k, gate⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt input)
    rw [gate, sum_eq_single k (by omega) fun l _ _ => by
      rw [identity_of_ne (by omega), Semiring.zero_mul], identity_self, column_gate]
    grind only

/-- (1 − PC)(1 − JVᵀ) has the rows of M in I, and unit rows elsewhere. -/
private theorem forward_mul (anchored : map.Anchored) (hi : i < map.size) (j : Nat) :
    ∑ k < map.size, forward map point i k *
        (identity k j - feedback map point (map.dimension + k) j) =
      if 0 < map.level point i then ofRat (map.M i j) else identity i j := by
  have distribute (a b c : F) : (a - b) * c = a * c - b * c := by grind only
  simp only [forward, distribute, sum_sub, sum_identity_mul hi]
  split <;> rename_i level
  · rw [linear_column anchored hi, ofRat_M]
    simp only [feedback, slope_gate anchored.readsEarlier hi, if_pos level,
      Affine.linear_at_sum _ _ fun v axis => map.slope point axis v]
    grind only
  · simp only [feedback, slope_gate anchored.readsEarlier hi, if_neg level, Semiring.zero_mul,
      sum_eq_zero fun _ _ => rfl]
    grind only

/-- Lemma 5.5. -/
theorem det_active (anchored : map.Anchored) (point : Nat → F) :
    det (map.active point).length
      (submatrix (fun i j => ofRat (map.M i j)) (map.active point) (map.active point)) =
      map.minor point := by
  rw [det_principal (K := map.active point) those_sublist,
    det_congr fun i hi j _ => .trans ?_ (forward_mul (point := point) anchored hi j).symm, det_mul,
    det_forward anchored, Semiring.one_mul]
  · exact (det_sylvester _ _ _ _).trans (det_congr fun i hi j _ => by
      rw [sum_identity_mul (anchored.output_lt hi)])
  · simp only [active, mem_those, hi, true_and]

end Nashcert.GateList
