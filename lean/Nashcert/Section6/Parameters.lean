import Nashcert.Algebra.Height

/-!
# The parameters of Lemma 6.6

All that the proof needs of c, δ, h, κ and ε: the matrix δR has positive integer entries of size at
most 2^h, and ε is small against the determinants that they make.
-/

open Lean.Grind

namespace Nashcert.GateList

variable {F : Type} [OrderedField F] (map : GateList)

private theorem le_two_pow_ceilLog2 (n : Nat) : n ≤ 2 ^ ceilLog2 n := by
  unfold ceilLog2
  split
  · omega
  · have := @Nat.lt_log2_self (n - 1)
    omega

private theorem le_foldl_max (list : List Rat) (start : Rat) :
    ∀ x ∈ start :: list, x ≤ list.foldl max start := by
  induction list generalizing start with
  | nil => simp
  | cons head tail ih =>
    have := ih (max start head)
    simp only [List.forall_mem_cons, List.foldl_cons] at this ⊢
    exact ⟨by have := this.1; clear ih; grind, by have := this.1; clear ih; grind, this.2⟩

private theorem foldl_mul (list : List Nat) (start : Nat) :
    (∀ x ∈ start :: list, x ∣ list.foldl (· * ·) start) ∧
      ((∀ x ∈ start :: list, 0 < x) → 0 < list.foldl (· * ·) start) := by
  induction list generalizing start with
  | nil => simp
  | cons head tail ih =>
    obtain ⟨divides, positive⟩ := ih (start * head)
    simp only [List.forall_mem_cons, List.foldl_cons] at divides positive ⊢
    exact ⟨⟨Nat.dvd_trans (Nat.dvd_mul_right ..) divides.1,
      Nat.dvd_trans (Nat.dvd_mul_left ..) divides.1, divides.2⟩,
      fun all => positive ⟨Nat.mul_pos all.1 all.2.1, all.2.2⟩⟩

/-- Beyond the corner, S repeats its last row and column. -/
theorem S_mem_entries (i j : Nat) : map.S i j ∈ entries map.strategies map.S := by
  simp only [entries, List.mem_flatMap, List.mem_map, List.mem_range, strategies]
  refine ⟨min i map.size, by omega, min j map.size, by omega, ?_⟩
  by_cases hi : i < map.size <;> by_cases hj : j < map.size <;>
    simp [S, hi, hj, Nat.min_eq_left, Nat.min_eq_right, Nat.le_of_lt, Nat.le_of_not_lt]

theorem entries_R :
    entries map.strategies map.R = (entries map.strategies map.S).map (· + map.c) := by
  simp only [entries, List.map_flatMap, List.map_map]
  rfl

theorem abs_S_lt_c (i j : Nat) : (map.S i j).abs < map.c := by
  have highest := le_foldl_max ((entries map.strategies map.S).map Rat.abs) 0 _
    (List.mem_cons_of_mem _ (List.mem_map_of_mem (map.S_mem_entries i j)))
  unfold c
  generalize List.foldl max (0 : Rat) _ = top at highest ⊢
  have below := Rat.lt_floor_add_one top
  rw [Rat.intCast_add, Rat.intCast_one] at below
  generalize (top.floor : Rat) = floor, (map.S i j).abs = size at *
  grind only

theorem c_pos : 0 < map.c := Std.lt_of_le_of_lt Rat.abs_nonneg (map.abs_S_lt_c 0 0)

theorem R_pos (i j : Nat) : 0 < map.R i j := by
  have := map.abs_S_lt_c i j
  grind only [R, Rat.abs]

theorem δ_pos : 0 < map.δ := by
  refine (foldl_mul _ _).2 ?_
  simp only [denominators, List.forall_mem_cons, List.forall_mem_map]
  exact ⟨Nat.one_pos, fun entry _ => entry.den_pos⟩

/-- δ clears the denominators of R. -/
theorem δ_mul_R (i j : Nat) : ∃ z : Int, map.δ * map.R i j = z := by
  obtain ⟨rest, factors⟩ : (map.S i j).den ∣ map.δ :=
    (foldl_mul _ _).1 _ (List.mem_cons_of_mem _ (List.mem_map_of_mem (map.S_mem_entries i j)))
  obtain ⟨shift, integer⟩ : ∃ shift : Int, map.c = shift := ⟨_ + 2, (Rat.intCast_add ..).symm⟩
  have cleared : (map.S i j).den * map.S i j = (map.S i j).num := by
    conv => lhs; arg 2; rw [← ofRat_self (map.S i j)]
    exact (Rat.mul_comm ..).trans (Rat.div_mul_cancel (by simp [Rat.den_nz]))
  refine ⟨rest * (map.S i j).num + map.δ * shift, ?_⟩
  rw [R, integer, Rat.intCast_add, Rat.intCast_mul, Rat.intCast_mul, ← cleared,
    Rat.intCast_natCast, Rat.intCast_natCast, Rat.mul_add]
  congr 1
  rw [factors, Rat.natCast_mul, Rat.mul_comm _ (rest : Rat), Rat.mul_assoc]

theorem cleared_eq (i j : Nat) :
    (map.cleared i j : F) = ofRat map.δ * (ofRat (map.S i j) + ofRat map.c) := by
  rw [cleared, R, ofRat_mul, ofRat_add]

theorem ofRat_δ_pos : (0 : F) < ofRat map.δ := ofRat_pos.2 (Rat.natCast_pos.2 map.δ_pos)

theorem cleared_pos (i j : Nat) : (0 : F) < map.cleared i j :=
  ofRat_pos.2 (Rat.mul_pos (Rat.natCast_pos.2 map.δ_pos) (map.R_pos i j))

theorem cleared_height (i j : Nat) : HasHeight (2 ^ map.h) (map.cleared i j : F) := by
  obtain ⟨z, integer⟩ := map.δ_mul_R i j
  refine ⟨z, Nat.le_trans ?_ (le_two_pow_ceilLog2 _), congrArg ofRat integer⟩
  have positive : 0 < z :=
    Rat.intCast_pos.1 (integer ▸ ofRat_pos.1 (map.cleared_pos (F := Rat) i j))
  have highest := le_foldl_max (entries map.strategies map.R) 0 (map.R i j)
    (List.mem_cons_of_mem _ (map.entries_R ▸ List.mem_map.2 ⟨_, map.S_mem_entries i j, rfl⟩))
  have below := Rat.le_floor_iff.2
    (integer ▸ Rat.mul_le_mul_of_nonneg_left highest (Rat.natCast_nonneg (a := map.δ)))
  omega

/-- N·2^h: each further row multiplies the size of a determinant of δR by at most this. -/
def growth : Nat := map.strategies * 2 ^ map.h

/-- A bound on the coefficients of the linear forms in Lemma 6.6. -/
def formHeight : Nat := 2 * map.growth ^ (map.strategies + 2)

theorem growth_pos : 0 < map.growth := Nat.mul_pos (Nat.succ_pos _) (Nat.two_pow_pos _)

theorem formHeight_lt : map.formHeight < 2 ^ map.κ := by
  let bits := map.h + ceilLog2 (map.strategies + 2)
  have base : map.growth ≤ 2 ^ bits := by
    rw [growth, Nat.mul_comm, Nat.pow_add]
    exact Nat.mul_le_mul_left _ (Nat.le_trans (by omega) (le_two_pow_ceilLog2 _))
  have exponent : bits * (map.strategies + 2) + 1 < map.κ := by
    have : bits * (map.strategies + 2) ≤ 2 * ((map.strategies + 1) * bits) := by
      rw [Nat.mul_comm, ← Nat.mul_assoc]
      exact Nat.mul_le_mul_right _ (by omega)
    unfold κ heightBound determinantHeight
    unfold bits at this ⊢
    omega
  refine Nat.lt_of_le_of_lt ?_ (Nat.pow_lt_pow_right (by omega) exponent)
  rw [Nat.pow_succ', Nat.pow_mul]
  exact Nat.mul_le_mul_left _ (Nat.pow_le_pow_left base _)

theorem ε_pos : (0 : F) < ofRat map.ε := by
  rw [ofRat_pos, ε, Rat.div_def, Rat.one_mul]
  exact Rat.inv_pos.2 (Rat.pow_pos (by decide))

/-- All of (0, ε] is small enough for those coefficients. -/
theorem near_zero {t : F} (positive : 0 < t) (small : t ≤ ofRat map.ε) :
    Horner.Near map.formHeight t := by
  have total : (ofRat map.formHeight + 1 : F) ≤ ofRat (2 ^ map.κ) := by
    rw [← ofRat_one, ← ofRat_add, ofRat_le]
    exact_mod_cast map.formHeight_lt
  have power : (0 : Rat) < 2 ^ map.κ := Rat.pow_pos (by decide)
  refine ⟨positive, Std.le_trans (mul_le_mul_left total (Std.le_of_lt positive)) ?_⟩
  refine Std.le_trans (OrderedRing.mul_le_mul_of_nonneg_right small
    (ofRat_nonneg.2 (Rat.le_of_lt power))) ?_
  rw [← ofRat_mul, ε, Rat.div_mul_cancel (Rat.ne_of_gt power), ofRat_one]
  exact Std.le_refl _

theorem near_ε : Horner.Near map.formHeight (ofRat map.ε : F) :=
  map.near_zero map.ε_pos (Std.le_refl _)

theorem bound_zero (i : Nat) : map.bound i (0 : F) = ofRat map.δ := by
  rw [bound, Semiring.pow_succ, Semiring.mul_zero, AddCommMonoid.add_zero, Semiring.mul_one]

theorem bound_pos (i : Nat) : (0 : F) < map.bound i (ofRat map.ε) := by
  have := pow_pos (map.ε_pos (F := F)) (i + 1)
  unfold bound
  generalize (ofRat map.ε : F) ^ (i + 1) = power at this
  exact mul_pos map.ofRat_δ_pos (by grind only)

/-- Row `i` of the payoffs is row `i` of δR, divided by δ·α_i(ε). -/
theorem payoff_eq (i j : Nat) :
    (map.game F).A i j = (map.bound i (ofRat map.ε))⁻¹ * map.cleared i j := by
  have nonzero := (Std.ne_of_lt (map.ofRat_δ_pos (F := F))).symm
  show ofRat (map.payoff i j) = _
  rw [payoff, ofRat_div, ofRat_add, ofRat_one, ofRat_pow, bound, cleared, ofRat_mul, Field.inv_mul,
    Field.div_eq_mul_inv]
  generalize (1 + ofRat map.ε ^ (i + 1) : F)⁻¹ = a, (ofRat map.δ : F) = δ,
    (ofRat (map.R i j) : F) = r at *
  grind only

end Nashcert.GateList
