import Nashcert.Section5.Complementarity
import Nashcert.Section6.Parameters

/-!
# κ is polynomial in N

If the entries of S are multiples of 1/32, of a size linear in N, then κ ≤ 150·N³.
-/

namespace Nashcert

theorem ceilLog2_le {n k : Nat} (le : n ≤ 2 ^ k) : ceilLog2 n ≤ k := by
  unfold ceilLog2
  split
  · exact Nat.zero_le k
  · exact (Nat.log2_lt (by omega)).2 (by omega)

namespace GateList

variable {map : GateList} {W : Nat}

private theorem foldl_max_le {list : List Rat} {start top : Rat} (first : start ≤ top)
    (rest : ∀ x ∈ list, x ≤ top) : list.foldl max start ≤ top := by
  induction list generalizing start with
  | nil => exact first
  | cons head tail ih =>
    have ⟨second, rest⟩ := List.forall_mem_cons.1 rest
    exact ih (by clear ih rest; grind) rest

private theorem foldl_mul_le {list : List Nat} {top : Nat} (start : Nat)
    (all : ∀ x ∈ list, x ≤ top) :
    list.foldl (· * ·) start ≤ start * top ^ list.length := by
  induction list generalizing start with
  | nil => simp
  | cons head tail ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 all
    refine Nat.le_trans (ih _ rest) ?_
    rw [List.length_cons, Nat.pow_succ', ← Nat.mul_assoc]
    exact Nat.mul_le_mul_right _ (Nat.mul_le_mul_left _ first)

private theorem forall_entries {n : Nat} {matrix : Nat → Nat → Rat} {P : Rat → Prop}
    (all : ∀ i j, P (matrix i j)) : ∀ x ∈ entries n matrix, P x :=
  List.forall_mem_flatMap.2 fun i _ => List.forall_mem_map.2 fun j _ => all i j

/-- If 32·ℓ is a small integer at the vectors of zeros and ones, so are the entries of 32·S. -/
theorem S_height (forms : ∀ i < map.size, ∀ value : Nat → Rat, (∀ v, HasHeight 1 (value v)) →
    HasHeight W (32 * (map.form i).eval value)) (i j : Nat) :
    HasHeight (2 * W + 32) (32 * map.S i j) := by
  have scale : HasHeight 32 (32 : Rat) := ⟨32, Nat.le_refl _, (ofRat_self _).symm⟩
  unfold S
  split <;> rename_i gate
  · have constant := forms i gate (fun _ => 0) fun _ => .zero
    rw [Affine.eval, Affine.linear_at_zero, ofRat_self, Rat.zero_add] at constant
    split
    · have entry := ofRat_M (F := Rat) (map := map) i j
      have parts := ((forms i gate (fun v => identity (map.column v) j) fun _ => .identity _ _).add
        constant.neg).add (scale.mul (.identity i j)).neg
      rw [Affine.eval] at parts
      simp only [ofRat_self] at entry parts
      clear forms
      exact (congrArg (HasHeight _) (by grind only)).mp (parts.mono (C := 2 * W + 32) (by omega))
    · rw [Rat.mul_add]
      exact (constant.add (scale.mul .one)).mono (by omega)
  · split
    · exact (scale.mul (HasHeight.zero (B := 0))).mono (by omega)
    · exact (scale.mul .one).mono (by omega)

variable (small : ∀ i j, HasHeight W (32 * map.S i j))
include small

private theorem δ_le : map.δ ≤ 2 ^ (5 * (map.strategies * map.strategies)) := by
  refine Nat.le_trans (foldl_mul_le (top := 32) 1
    (List.forall_mem_map.2 (forall_entries fun i j => ?_))) ?_
  · obtain ⟨z, _, value⟩ := small i j
    rw [ofRat_self] at value
    have fraction : map.S i j = mkRat z 32 := by
      rw [Rat.mkRat_eq_div, ← value, Rat.mul_comm]
      exact (Rat.mul_div_cancel (by decide +kernel)).symm
    rw [fraction, Rat.den_mkRat, if_neg (by decide)]
    exact Nat.div_le_self ..
  · simp [denominators, entries, List.map_const', Nat.pow_mul]

private theorem R_le (i j : Nat) : map.R i j ≤ (2 * W + 2 : Nat) := by
  have sizes (i j) : (map.S i j).abs ≤ W ∧ map.S i j ≤ W := by
    have between := (small i j).between
    rw [ofRat_self] at between
    clear small
    generalize (W : Rat) = w at between
    grind only [Rat.abs]
  have top := Rat.le_trans (Rat.floor_le _) (foldl_max_le (start := 0) Rat.natCast_nonneg
    (List.forall_mem_map.2 (forall_entries (n := map.strategies) fun i j => (sizes i j).1)))
  have entry := (sizes i j).2
  simp only [R, c, Rat.natCast_add, Rat.natCast_mul, Rat.natCast_ofNat]
  clear sizes small
  generalize (W : Rat) = w, ((Rat.floor _ : Int) : Rat) = floor at *
  grind only

private theorem h_le {bits : Nat} (short : 2 * W + 5 ≤ 2 ^ bits) :
    map.h ≤ 5 * (map.strategies * map.strategies) + bits := by
  have top := Rat.le_trans (Rat.floor_le _) (Rat.mul_le_mul_of_nonneg_left
    (foldl_max_le (start := 0) Rat.natCast_nonneg
      (forall_entries (n := map.strategies) (R_le small))) (Rat.natCast_nonneg (a := map.δ)))
  rw [← Rat.natCast_mul, ← Rat.intCast_natCast (map.δ * _), Rat.intCast_le_intCast] at top
  refine ceilLog2_le (Nat.pow_add .. ▸ Nat.le_trans ?_ (Nat.mul_le_mul (δ_le small) short))
  have := map.δ_pos
  have : map.δ * (2 * W + 5) = map.δ * (2 * W + 2) + map.δ * 3 := Nat.mul_add _ (2 * W + 2) 3
  omega

/-- κ ≤ 150·N³. -/
theorem κ_le (linear : W ≤ 2 ^ 17 * map.strategies) : map.κ ≤ 150 * map.strategies ^ 3 := by
  have positive : 0 < map.strategies := Nat.succ_pos _
  have power := @Nat.lt_two_pow_self map.strategies
  have h := h_le (bits := map.strategies + 19) small (by rw [Nat.pow_add]; omega)
  have short : ceilLog2 (map.strategies + 2) ≤ map.strategies + 1 := ceilLog2_le (by omega)
  have long : ceilLog2 (4 * (2 * map.strategies + 1)) ≤ map.strategies + 3 :=
    ceilLog2_le (by rw [Nat.pow_add]; omega)
  unfold κ heightBound determinantHeight degreeBound
  clear small linear power
  generalize map.strategies = N at *
  have square := Nat.le_mul_self N
  have cube : N * N ≤ N * (N * N) := Nat.le_mul_of_pos_left _ positive
  have product : (N + 1) * (map.h + ceilLog2 (N + 2)) ≤ 2 * N * (27 * (N * N)) :=
    Nat.mul_le_mul (by omega) (by omega)
  rw [Nat.mul_mul_mul_comm] at product
  rw [Nat.pow_succ', Nat.pow_two]
  omega

end GateList

end Nashcert
