import Nashcert.Section3.Edge

/-!
# Completely labeled points

A solution on an edge is a pair (z, s). At the end 0 or 1, each label has z_r = 0 or s_r = 0, and
the tangent is, up to its sign, the principal minor of C on the labels whose z_r is in the basis.
-/

open Lean.Grind

namespace Nashcert.System

variable {F : Type} [OrderedField F] {system : System F} {σ τ : List Bool} {right u z : Nat → F}
  {first : Bool} {i j r : Nat}

/-- The z of a solution on the edge σ. -/
def zOf (σ : List Bool) (u : Nat → F) : Nat → F
  | 0 => u 0
  | bit + 1 => if σ.getD bit false then u (bit + 2) else 0

/-- Its s. -/
def sOf (σ : List Bool) (u : Nat → F) : Nat → F
  | 0 => u 1
  | bit + 1 => if σ.getD bit false then 0 else u (bit + 2)

variable (system) in
/-- Row `i` of Cz. -/
def load (z : Nat → F) (i : Nat) : F := ∑ r < system.size, system.C i r * z r

theorem row_eq (hi : i < system.size) :
    ∑ c < (system.size + 1), system.edge σ i c * u c = sOf σ u i + system.load (zOf σ u) i := by
  rw [← sum_identity_mul hi (sOf σ u), load, ← sum_add]
  obtain ⟨n, size⟩ := Nat.exists_eq_add_one.2 (Nat.zero_lt_of_lt hi)
  rw [size, sum_shift, sum_shift, sum_shift, ← AddCommMonoid.add_assoc]
  congr 1
  · exact AddCommMonoid.add_comm _ _
  · refine sum_congr fun bit _ => ?_
    simp only [edge, sOf, zOf]
    split <;> simp only [Semiring.mul_zero, AddCommMonoid.add_zero, AddCommMonoid.zero_add]

theorem Solves.row (solves : system.Solves σ right u) (hi : i < system.size) :
    sOf σ u i + system.load (zOf σ u) i = right i := (row_eq hi).symm.trans (solves i hi)

theorem Corner.parts_nonneg (corner : system.Corner σ right j u) (hr : r < system.size) :
    0 ≤ zOf σ u r ∧ 0 ≤ sOf σ u r := by
  match r with
  | 0 => exact ⟨corner.nonneg 0 (by omega), corner.nonneg 1 hr⟩
  | bit + 1 =>
    have := corner.nonneg (bit + 2) hr
    simp only [zOf, sOf]
    split <;> simp only [this, Std.le_refl, and_self]

/-- At the end 0 or 1, the `r`th unknown that is left is z_r or s_r, and the other of them is 0. -/
theorem parts_at_end (zero : u first.toNat = 0) (r : Nat) :
    zOf σ u r = (if (first :: σ).getD r false then u (skip first.toNat r) else 0) ∧
      sOf σ u r = if (first :: σ).getD r false then 0 else u (skip first.toNat r) := by
  cases first <;> cases r <;> first | exact ⟨rfl, rfl⟩ | exact ⟨zero, rfl⟩ | exact ⟨rfl, zero⟩

variable (system) in
/-- `z` is a completely labeled point of z ≥ 0, Cz ≤ 1, with the basis τ. -/
structure Labeled (τ : List Bool) (z : Nat → F) : Prop where
  nonneg : ∀ r < system.size, 0 ≤ z r
  feasible : ∀ r < system.size, system.load z r ≤ 1
  outside : ∀ r < system.size, z r ≠ 0 → τ.getD r false
  tight : ∀ r < system.size, τ.getD r false → system.load z r = 1

theorem Corner.labeled (corner : system.Corner σ (fun _ => 1) first.toNat u) :
    system.Labeled (first :: σ) (zOf σ u) where
  nonneg _ hr := (corner.parts_nonneg hr).1
  feasible r hr := by
    have := (corner.parts_nonneg hr).2
    have := corner.solves.row hr
    grind only
  outside r _ nonzero := Classical.not_not.1 fun out =>
    nonzero ((parts_at_end corner.zero r).1.trans (if_neg out))
  tight r hr inside := by
    have row := corner.solves.row hr
    rwa [(parts_at_end corner.zero r).2, if_pos inside, AddCommMonoid.zero_add] at row

theorem Labeled.exists_corner (labeled : system.Labeled (first :: σ) z)
    (size_pos : 0 < system.size) :
    ∃ u, system.Corner σ (fun _ => 1) first.toNat u ∧ ∀ r < system.size, zOf σ u r = z r := by
  let s (r : Nat) := 1 - system.load z r
  have s_nonneg {r} (hr : r < system.size) : 0 ≤ s r := by
    have := labeled.feasible r hr
    grind only
  have s_zero {r} (hr : r < system.size) (inside : (first :: σ).getD r false) : s r = 0 := by
    simp only [s, labeled.tight r hr inside, AddCommGroup.sub_self]
  have z_zero {r} (hr : r < system.size) (out : ¬(first :: σ).getD r false) : z r = 0 :=
    Classical.not_not.1 (mt (labeled.outside r hr) out)
  let u : Nat → F
    | 0 => z 0
    | 1 => s 0
    | bit + 2 => if σ.getD bit false then z (bit + 1) else s (bit + 1)
  have parts : ∀ r < system.size, zOf σ u r = z r ∧ sOf σ u r = s r
    | 0, _ => ⟨rfl, rfl⟩
    | bit + 1, hr => by
      by_cases set : σ.getD bit false <;> simp only [zOf, sOf, u, set, if_true]
      · exact ⟨trivial, (s_zero hr set).symm⟩
      · exact ⟨(z_zero hr set).symm, rfl⟩
  refine ⟨u, ⟨fun i hi => ?_, ?_, Nat.le_trans first.toNat_le size_pos, ?_⟩,
    fun r hr => (parts r hr).1⟩
  · rw [row_eq hi, (parts i hi).2, show system.load (zOf σ u) i = system.load z i from
      sum_congr fun r hr => by rw [(parts r hr).1]]
    exact AddCommGroup.sub_add_cancel
  · intro
    | 0, _ => exact labeled.nonneg 0 size_pos
    | 1, _ => exact s_nonneg size_pos
    | bit + 2, hr =>
      simp only [u]
      split
      · exact labeled.nonneg _ hr
      · exact s_nonneg hr
  · cases first
    · exact z_zero size_pos Bool.false_ne_true
    · exact s_zero size_pos rfl

/-! ## The tangent at such a point -/

/-- The positions of the bits that are set. -/
noncomputable def ones (τ : List Bool) : List Nat := those τ.length (τ.getD · false)

theorem length_ones (τ : List Bool) : (ones τ).length = τ.count true := by
  have listed : (List.range τ.length).map (τ.getD · false) = τ :=
    List.ext_getElem (by simp) fun r _ hr => by simp [hr]
  conv => rhs; rw [← listed, List.count, List.countP_map]
  rw [ones, those, ← List.countP_eq_length_filter]
  exact List.countP_congr fun r _ => by simp

theorem tangent_at_end (length : (first :: σ).length = system.size) :
    system.tangent σ first.toNat = (-1) ^ (ones (first :: σ)).length *
      det (ones (first :: σ)).length
        (submatrix system.C (ones (first :: σ)) (ones (first :: σ))) := by
  have signs : first.toNat + σ.count true = (ones (first :: σ)).length := by
    rw [length_ones]
    cases first <;> simp [Nat.add_comm]
  rw [tangent, signs, ← det_transpose (submatrix _ _ _), minor, ← det_transpose]
  refine congrArg _ (.trans (det_congr fun r hr i _ => ?_)
    (det_principal (n := system.size) (length ▸ those_sublist) fun r i => system.C i r).symm)
  simp only [ones, mem_those, length, hr, true_and, identity_comm r i]
  cases first <;> cases r <;> rfl

/-- With no z_r in the basis, the tangent is 1. -/
theorem tangent_at_origin (length : (first :: σ).length = system.size) (none : true ∉ first :: σ) :
    system.tangent σ first.toNat = 1 := by
  rw [tangent_at_end length, length_ones, List.count_eq_zero.2 none, Semiring.pow_zero, det,
    Semiring.mul_one]

end Nashcert.System
