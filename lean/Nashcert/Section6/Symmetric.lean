import Nashcert.Section5.Determinant
import Nashcert.Section6.Tight

/-!
# The unperturbed game (Lemmas 6.1, 6.2 and 6.5)

The symmetric equilibria of S are the multiples of (x, 1), for the solutions x of the LCP. Here they
are scaled to solve δR·q ≤ δ. On a fixed point's strategies, δR has the determinant
±det(1 − DΦ), up to a positive factor.
-/

open Lean.Grind

namespace Nashcert.GateList

variable {F : Type} [OrderedField F] {map : GateList} {point q z : Nat → F} {i : Nat} {s : F}

theorem supportAt_eq (point : Nat → F) :
    map.supportAt point = those map.strategies fun i => i < map.size → 0 < map.level point i := by
  rw [supportAt, those_congr (Q := fun i => i < map.size → 0 < map.level point i)
    fun i hi => by simp only [hi, true_imp_iff]]
  simp [those, strategies, List.range_succ]

theorem supportAt_sublist (point : Nat → F) :
    (map.supportAt point).Sublist (List.range map.strategies) :=
  supportAt_eq point ▸ those_sublist

theorem mem_supportAt :
    i ∈ map.supportAt point ↔ i < map.size ∧ 0 < map.level point i ∨ i = map.size := by
  simp only [supportAt, List.mem_append, mem_those, List.mem_singleton]

variable (map) in
/-- Row `i` of Sq. -/
def timesS (q : Nat → F) (i : Nat) : F := ∑ j < map.strategies, ofRat (map.S i j) * q j

theorem timesS_eq (q : Nat → F) (i : Nat) : map.timesS q i =
    q map.size - if i < map.size then map.timesM q i - ofRat (map.b i) * q map.size else 0 := by
  rw [timesS, strategies, sum_succ]
  split <;> rename_i gate
  · rw [sum_scale (-1) (f := fun j => ofRat (map.M i j) * q j) fun j hj => by
      rw [S, if_pos gate, if_pos hj, ofRat_neg, Ring.neg_mul, Ring.neg_mul, Semiring.one_mul],
      S, if_pos gate, if_neg (Nat.lt_irrefl _), ofRat_add, ofRat_one, ← timesM]
    generalize (ofRat (map.b i) : F) = b
    grind only
  · rw [sum_eq_zero fun j hj => by rw [S, if_neg gate, if_pos hj, ofRat_zero, Semiring.zero_mul],
      S, if_neg gate, if_neg (Nat.lt_irrefl _), ofRat_one]
    grind only

theorem gap_zero (q : Nat → F) (i : Nat) : map.gap 0 q i =
    ofRat map.δ * (1 - ofRat map.c * sum map.strategies q - map.timesS q i) := by
  rw [gap, bound_zero, timesS, sum_scale (ofRat map.δ)
    (f := fun j => ofRat (map.S i j) * q j + ofRat map.c * q j) fun j _ => by
      rw [cleared_eq, Semiring.mul_assoc, Semiring.right_distrib], sum_add, ← mul_sum]
  generalize (ofRat map.δ : F) = δ, (ofRat map.c : F) = c, sum map.strategies (fun j => _ * q j) = S
  grind only

/-- If ⋆ is tight for a multiple of (x, 1), the other slacks are multiples of w. -/
private theorem gap_scaled (star : z map.size = 1) (hi : i < map.size) :
    map.gap 0 (fun j => s * z j) i =
      map.gap 0 (fun j => s * z j) map.size + ofRat map.δ * s * map.surplus z i := by
  have scaled : map.timesM (fun j => s * z j) i = s * map.timesM z i :=
    sum_scale s fun j _ => by generalize (ofRat (map.M i j) : F) = entry; grind only
  simp only [gap_zero, timesS_eq, if_pos hi, Nat.lt_irrefl, if_false, scaled, star, surplus]
  generalize (ofRat map.δ : F) = δ, (ofRat map.c : F) = c, (ofRat (map.b i) : F) = b
  grind only

/-! ## From a fixed point -/

variable (map) in
/-- The vector (x, 1), where `x` holds the gates at `point`. -/
noncomputable def lift (point : Nat → F) (i : Nat) : F :=
  if i < map.size then positivePart (map.level point i) else if i = map.size then 1 else 0

theorem lift_star : map.lift point map.size = 1 := by simp [lift]

theorem lift_hasGates : map.HasGates point (map.lift point) := fun _ hi => if_pos hi

theorem lift_pos (inside : i ∈ map.supportAt point) : 0 < map.lift point i := by
  rw [mem_supportAt] at inside
  grind only [lift, positivePart]

theorem lift_outside (outside : i ∉ map.supportAt point) : map.lift point i = 0 := by
  rw [mem_supportAt] at outside
  grind only [lift, positivePart]

private theorem lift_scale_pos :
    (0 : F) < 1 + ofRat map.c * sum map.strategies (map.lift point) := by
  have := mul_nonneg (Std.le_of_lt (ofRat_pos.2 map.c_pos))
    (sum_nonneg (n := map.strategies) (f := map.lift point) fun i _ => by
      grind only [lift, positivePart])
  generalize (ofRat map.c * _ : F) = product at this
  grind only

private theorem surplus_active (anchored : map.Anchored) (fixed : map.IsFixed point)
    (inside : i ∈ map.supportAt point) (gate : i < map.size) :
    map.surplus (map.lift point) i = 0 := by
  rw [lift_hasGates.surplus anchored fixed gate]
  rw [mem_supportAt] at inside
  grind only [positivePart]

/-- Lemma 6.2, one way: a multiple of (x, 1) is tight on the strategies of a fixed point, and slack
on each gate with ℓ < 0. -/
theorem tight_of_fixed (anchored : map.Anchored) (fixed : map.IsFixed point) :
    ∃ s : F, 0 < s ∧ map.IsTight (map.supportAt point) 0 (fun j => s * map.lift point j) ∧
      ∀ i < map.size, map.level point i < 0 → 0 < map.gap 0 (fun j => s * map.lift point j) i := by
  have positive := lift_scale_pos (map := map) (point := point)
  obtain ⟨s, s_pos, inverse⟩ : ∃ s : F, 0 < s ∧
      s * (1 + ofRat map.c * sum map.strategies (map.lift point)) = 1 :=
    ⟨_, inv_pos positive, Field.inv_mul_cancel (Std.ne_of_lt positive).symm⟩
  have star : map.gap 0 (fun j => s * map.lift point j) map.size = 0 := by
    rw [gap_zero, timesS_eq, if_neg (Nat.lt_irrefl _), lift_star, ← mul_sum]
    refine mul_eq_zero.2 (.inr ?_)
    generalize (ofRat map.c : F) = c at inverse
    clear positive
    grind only
  refine ⟨s, s_pos, ⟨fun j outside => mul_eq_zero.2 (.inr (lift_outside outside)), ?_⟩, ?_⟩
  · intro i inside
    rcases mem_supportAt.1 inside with ⟨gate, _⟩ | rfl
    · rw [gap_scaled lift_star gate, star, surplus_active anchored fixed inside gate,
        Semiring.mul_zero, AddCommMonoid.add_zero]
    · exact star
  · intro i gate negative
    rw [gap_scaled lift_star gate, star, AddCommMonoid.zero_add,
      lift_hasGates.surplus anchored fixed gate]
    exact mul_pos (mul_pos map.ofRat_δ_pos s_pos)
      (by clear positive inverse; grind only [positivePart])

/-- det S_KK = (−1)^|I|·det M_II, because the row of ⋆ is a unit row. -/
private theorem det_S (anchored : map.Anchored) (point : Nat → F) :
    det (map.supportAt point).length
      (submatrix (fun i j => ofRat (map.S i j)) (map.supportAt point) (map.supportAt point)) =
      (-1) ^ (map.active point).length * map.minor point := by
  have gates {r} (hr : r < (map.active point).length) :
      (map.supportAt point).getD r 0 = (map.active point).getD r 0 ∧
        (map.active point).getD r 0 < map.size :=
    ⟨congrArg (·.getD 0) (List.getElem?_append_left hr), (mem_those.1 (Positions.getD_mem hr)).1⟩
  have star : (map.supportAt point).getD (map.active point).length 0 = map.size :=
    congrArg (·.getD 0) List.getElem?_concat_length
  rw [show (map.supportAt point).length = (map.active point).length + 1 from List.length_append,
    det_block_upper, det_single, ← det_active anchored, ← det_scale]
  · simp only [submatrix, Nat.add_zero, star]
    rw [S, if_neg (Nat.lt_irrefl _), if_neg (Nat.lt_irrefl _), ofRat_one, Semiring.mul_one]
    refine det_congr fun r hr c hc => ?_
    simp only [submatrix, gates hr, gates hc, S, if_true, ofRat_neg, Ring.neg_mul, Semiring.one_mul]
  · intro | 0, _, c, hc => ?_
    simp only [submatrix, Nat.add_zero, star, gates hc, S, Nat.lt_irrefl, if_true, if_false,
      ofRat_zero]

/-- The heart of Lemma 6.5: on a fixed point's k strategies, det δR has the sign of
(−1)^(k+1)·det(1 − DΦ). -/
theorem sign_principal (anchored : map.Anchored) (fixed : map.IsFixed point) :
    sign (map.principal F (map.supportAt point)) =
      (-1) ^ ((map.supportAt point).length + 1) * sign (map.minor point) := by
  have rows := supportAt_sublist (map := map) point
  have solves : ∀ r < (map.supportAt point).length, ∑ c < (map.supportAt point).length,
      submatrix (fun i j => ofRat (map.S i j)) (map.supportAt point) (map.supportAt point) r c *
        map.lift point ((map.supportAt point).getD c 0) = (1 : F) := fun r hr => by
    refine (Positions.sum_restrict rows (f := fun j => ofRat (map.S _ j) * map.lift point j)
      fun j _ outside => mul_eq_zero.2 (.inr (lift_outside outside))).symm.trans ?_
    have zero := surplus_active anchored fixed (Positions.getD_mem hr)
    rw [← timesS, timesS_eq, lift_star, Semiring.mul_one, ← surplus]
    grind only
  have shifted := det_add_const _ (ofRat map.c) solves
  rw [← Positions.sum_restrict rows fun _ _ => lift_outside, det_S anchored] at shifted
  rw [principal, det_congr (A := submatrix map.cleared _ _) fun _ _ _ _ => map.cleared_eq _ _,
    det_scale,
    sign_mul_of_pos (pow_pos map.ofRat_δ_pos _)]
  refine (congrArg sign shifted).trans ?_
  rw [sign_mul, sign_of_pos lift_scale_pos, sign_mul, sign_neg_one_pow,
    show (map.supportAt point).length = (map.active point).length + 1 from List.length_append]
  simp [Int.pow_succ]

theorem principal_ne_zero (anchored : map.Anchored) (fixed : map.IsFixed point)
    (regular : map.minor point ≠ 0) : map.principal F (map.supportAt point) ≠ 0 := by
  rw [ne_eq, ← sign_eq_zero, sign_principal anchored fixed]
  exact Int.mul_ne_zero (Int.pow_ne_zero (by decide)) (mt sign_eq_zero.1 regular)

/-! ## To a fixed point -/

variable {K : List Nat}

/-- Lemma 6.1: ⋆ is played. -/
theorem IsTight.star_pos (solution : map.IsTight K 0 q) (anchored : map.Anchored) (nonempty : i ∈ K)
    (feasible : ∀ i < map.strategies, 0 ≤ q i ∧ 0 ≤ map.gap 0 q i) : 0 < q map.size := by
  have ⟨nonneg, star⟩ := feasible map.size (Nat.lt_succ_self _)
  refine Std.lt_of_le_of_ne nonneg fun unplayed => ?_
  have zero := anchored.eq_zero (x := q) (fun i hi => (feasible i (Nat.lt_succ_of_lt hi)).1)
    fun i hi positive => by
      have tight := solution.tight i (Classical.not_not.1 fun outside =>
        Std.ne_of_lt positive (solution.outside i outside).symm)
      replace star := Std.le_trans (Std.le_of_eq tight) star
      rw [gap_zero, gap_zero,
        mul_le_mul_iff_left map.ofRat_δ_pos, timesS_eq, timesS_eq, if_pos hi,
        if_neg (Nat.lt_irrefl _), ← unplayed, Semiring.mul_zero] at star
      generalize (ofRat map.c * _ : F) = shift at star
      clear feasible
      grind only
  have tight := gap_eq_zero.1 (solution.tight i nonempty)
  rw [bound_zero, strategies, sum_succ, ← unplayed, Semiring.mul_zero, AddCommMonoid.add_zero,
    sum_eq_zero fun j hj => mul_eq_zero.2 (.inr (zero j hj))] at tight
  exact Std.ne_of_lt map.ofRat_δ_pos tight

/-- Lemma 6.2, the other way: each feasible tight vector comes from a fixed point. If that point is
strict, its strategies are those of the vector. -/
theorem IsTight.exists_fixed (solution : map.IsTight K 0 q) (anchored : map.Anchored)
    (nonempty : i ∈ K) (feasible : ∀ i < map.strategies, 0 ≤ q i ∧ 0 ≤ map.gap 0 q i) :
    ∃ point : Nat → F, map.IsFixed point ∧
      (map.IsStrict point → ∀ i < map.strategies, i ∈ K ↔ i ∈ map.supportAt point) := by
  have positive := solution.star_pos anchored nonempty feasible
  have nonzero := (Std.ne_of_lt positive).symm
  have star : map.size ∈ K := Classical.not_not.1 (mt (solution.outside _) nonzero)
  obtain ⟨s, z, s_pos, z_star, rfl⟩ : ∃ (s : F) (z : Nat → F), 0 < s ∧ z map.size = 1 ∧
      q = fun j => s * z j :=
    ⟨_, fun j => (q map.size)⁻¹ * q j, positive, Field.inv_mul_cancel nonzero, by
      simp only [← Semiring.mul_assoc, Field.mul_inv_cancel nonzero, Semiring.one_mul]⟩
  have gates : ∀ i < map.size, 0 ≤ z i ∧ 0 ≤ map.surplus z i ∧ (i ∉ K → z i = 0) ∧
      (i ∈ K → map.surplus z i = 0) := fun i hi => by
    have factor := mul_pos (map.ofRat_δ_pos (F := F)) s_pos
    have gap := gap_scaled (s := s) z_star hi
    rw [solution.tight _ star, AddCommMonoid.zero_add] at gap
    have ⟨played, slack⟩ := feasible i (Nat.lt_succ_of_lt hi)
    rw [← Std.not_lt] at played slack
    exact ⟨Std.not_lt.1 (mt (mul_neg_iff_left s_pos).2 played),
      Std.not_lt.1 (mt (mul_neg_iff_left factor).2 (gap ▸ slack)),
      fun outside => (mul_eq_zero.1 (solution.outside i outside)).resolve_left
        (Std.ne_of_lt s_pos).symm,
      fun inside => (mul_eq_zero.1 (gap ▸ solution.tight i inside)).resolve_left
        (Std.ne_of_lt factor).symm⟩
  clear feasible solution positive nonzero
  have solves : map.SolvesLCP z := fun i hi => by have := gates i hi; clear gates; grind only
  obtain ⟨point, fixed, values⟩ := solves.exists_fixed anchored
  refine ⟨point, fixed, fun strict i hi => ?_⟩
  rw [mem_supportAt]
  rcases Nat.lt_succ_iff_lt_or_eq.1 hi with gate | rfl
  · have signs := gates i gate
    have := strict i gate
    rw [values.surplus anchored fixed gate, values i gate] at signs
    clear gates
    grind only [positivePart]
  · simp only [star, or_true]

end Nashcert.GateList
