import Nashcert.Section3.Basis
import Nashcert.Statement.Paths

/-!
# The edges join up (Lemma 3.1, items 1 and 2)

The two edges at an internal vertex have the same minor there, and opposite tangents. So S and P
undo each other, but at the ends of the paths.
-/

open Lean.Grind

namespace Nashcert

variable {σ : List Bool} {bit : Nat}

theorem length_flipBit : (flipBit σ bit).length = σ.length := List.length_set

theorem getD_flipBit (within : bit < σ.length) (other : Nat) :
    (flipBit σ bit).getD other false = (σ.getD other false ^^ decide (other = bit)) := by
  by_cases same : other = bit
  · simp [flipBit, same, within]
  · simp [flipBit, same, Ne.symm same]

theorem flipBit_flipBit (within : bit < σ.length) : flipBit (flipBit σ bit) bit = σ := by
  simp [flipBit, within]

theorem flipBit_ne (within : bit < σ.length) : flipBit σ bit ≠ σ := fun same => by
  simpa [same] using getD_flipBit within bit

namespace System

section Field

variable {F : Type} [OrderedField F] {system : System F}

private theorem edge_flipBit (within : bit < σ.length) (i c : Nat) :
    system.edge (flipBit σ bit) i (skip (bit + 2) c) = system.edge σ i (skip (bit + 2) c) := by
  match skip (bit + 2) c, @skip_ne (bit + 2) c with
  | 0, _ | 1, _ => rfl
  | other + 2, _ =>
    simp only [edge, getD_flipBit within, show other ≠ bit by omega, decide_false, Bool.xor_false]

theorem isEnd_flipBit (within : bit < σ.length) :
    system.IsEnd (flipBit σ bit) (bit + 2) ↔ system.IsEnd σ (bit + 2) := by
  simp only [IsEnd, numerator, minor, edge_flipBit within]

theorem tangent_flipBit (within : bit < σ.length) :
    system.tangent (flipBit σ bit) (bit + 2) = -system.tangent σ (bit + 2) := by
  have parity : (-1 : F) ^ (flipBit σ bit).count true = -(-1) ^ σ.count true := by
    obtain more | fewer : (flipBit σ bit).count true = σ.count true + 1 ∨
        σ.count true = (flipBit σ bit).count true + 1 := by
      have := List.boole_getElem_le_count (a := true) within
      rw [flipBit, List.count_set within, List.getD_eq_getElem?_getD,
        List.getElem?_eq_getElem within]
      generalize σ[bit] = value at this
      cases value <;> simp at this ⊢ <;> have := List.count_pos_iff.2 this <;> omega
    · rw [more, Semiring.pow_succ, Ring.mul_neg, Semiring.mul_one]
    · rw [fewer, Semiring.pow_succ, Ring.mul_neg, Semiring.mul_one, AddCommGroup.neg_neg]
  simp only [tangent, minor, edge_flipBit within, Semiring.pow_add _ (bit + 2), parity,
    Ring.mul_neg, Ring.neg_mul]

omit [OrderedField F] in
private theorem getD_firstEdge : system.firstEdge.getD bit false = false := by
  rw [firstEdge, List.getD_eq_getElem?_getD, List.getElem?_replicate]
  split <;> rfl

private theorem firstEdge_tail (size_pos : 0 < system.size)
    (q_pos : ∀ r < system.size, 0 < system.q r) : system.IsTail system.firstEdge 0 := by
  have columns (i c) : system.edge system.firstEdge i (skip 0 c) = identity i c := by
    cases c <;> simp only [skip, Nat.not_lt_zero, if_false, edge, getD_firstEdge,
      Bool.false_eq_true, Nat.zero_add]
  have one : system.tangent system.firstEdge 0 = 1 :=
    tangent_at_origin (first := false) (by simp [firstEdge]; omega) (by simp [firstEdge])
  refine ⟨fun r hr => ?_, one ▸ OrderedRing.zero_lt_one⟩
  simp only [numerator, minor, columns]
  show 0 < det _ (setColumn identity r system.q) * det _ identity
  rw [cramer identity system.q system.q (fun _ hi => sum_identity_mul hi _) hr, det_identity,
    Semiring.mul_one, Semiring.mul_one]
  exact q_pos r hr

/-- Along the first edge s₀ stays as it is, so the path does not stop at once. -/
private theorem firstEdge_tangent (size_pos : 0 < system.size) (corner : system.C 0 0 = 0) :
    system.tangent system.firstEdge 1 = 0 := by
  have row := (system.tangent_solves system.firstEdge).row size_pos
  rwa [load, sum_eq_zero, AddCommMonoid.add_zero] at row
  intro
  | 0, _ => exact mul_eq_zero.2 (.inl corner)
  | _ + 1, _ => exact mul_eq_zero.2 (.inr (if_neg (Bool.eq_false_iff.1 getD_firstEdge)))

theorem oriented (bounded : system.Bounded) (generic : system.Generic)
    (q_pos : ∀ r < system.size, 0 < system.q r) (corner : system.C 0 0 = 0) : system.Oriented where
  head_iff_tail _ := ⟨fun ⟨_, hj, head⟩ => (head.1.exists_both bounded generic hj).2,
    fun ⟨_, hj, tail⟩ => (tail.1.exists_both bounded generic hj).1⟩
  one_head _ j hj k hk first second := Classical.byContradiction fun different => by
    have signs := second.1.opposite first.1 hk hj different
    rw [sign_of_neg first.2, sign_of_neg second.2] at signs
    omega
  one_tail _ j hj k hk first second := Classical.byContradiction fun different => by
    have signs := second.1.opposite first.1 hk hj different
    rw [sign_of_pos first.2, sign_of_pos second.2] at signs
    omega
  passes _ _ within := by
    rw [IsHead, IsTail, isEnd_flipBit within, tangent_flipBit within, OrderedAdd.neg_pos_iff]
  starts := by
    have tail := firstEdge_tail bounded.size_pos q_pos
    obtain ⟨j, hj, head⟩ := (tail.1.exists_both bounded generic (Nat.zero_le _)).1
    match j with
    | 0 => exact absurd (Std.lt_trans head.2 tail.2) Std.lt_irrefl
    | 1 => exact absurd (firstEdge_tangent bounded.size_pos corner) (Std.ne_of_lt head.2)
    | bit + 2 => exact ⟨tail, bit, by omega, head⟩

end Field

/-! ## S and P -/

/-- Flipping the marked bits, when just one is marked. -/
private theorem flip_one {n : Nat} {marked : Nat → Prop} [DecidablePred marked]
    (length : σ.length = n) (within : bit < n) (only : ∀ other < n, marked other ↔ other = bit) :
    (List.range n).map (fun other => σ.getD other false ^^ marked other) = flipBit σ bit :=
  List.ext_getElem (by simp [length_flipBit, length]) fun other inside inside' => by
    have flipped := getD_flipBit (length ▸ within) other
    rw [List.getD_eq_getElem?_getD, List.getElem?_eq_getElem inside', Option.getD_some] at flipped
    simp only [flipped, List.getElem_map, List.getElem_range, only other (by simpa using inside)]

private theorem flip_none {n : Nat} {marked : Nat → Prop} [DecidablePred marked]
    (length : σ.length = n) (none : ∀ other < n, ¬marked other) :
    (List.range n).map (fun other => σ.getD other false ^^ marked other) = σ :=
  List.ext_getElem (by simp [length]) fun other _ inside => by
    simp [none other (length ▸ inside), inside]

namespace Oriented

variable {R : Type} [CommRing R] [LT R] [DecidableLT R] {system : System R}
  (oriented : system.Oriented)
include oriented

/-- From an edge that leads to an internal vertex, S goes on and P comes back. -/
theorem step (length : σ.length = system.size - 1) (within : bit < system.size - 1)
    (head : system.IsHead σ (bit + 2)) :
    system.S σ = flipBit σ bit ∧ system.P (system.S σ) = σ := by
  have inside : bit < σ.length := length ▸ within
  have tail := (oriented.passes σ bit inside).1 head
  have next : system.S σ = flipBit σ bit := flip_one length within fun other _ =>
    ⟨fun also => Nat.add_right_cancel (oriented.one_head _ _ (by omega) _ (by omega) also head),
      fun same => same ▸ head⟩
  refine ⟨next, next ▸ .trans ?_ (flipBit_flipBit inside)⟩
  exact flip_one (length_flipBit.trans length) within fun other _ =>
    ⟨fun also => Nat.add_right_cancel (oriented.one_tail _ _ (by omega) _ (by omega) also tail),
      fun same => same ▸ tail⟩

/-- The three conditions of Definition 2.4. -/
theorem normalized : system.P system.firstEdge = system.firstEdge ∧
    system.S system.firstEdge ≠ system.firstEdge ∧
      system.P (system.S system.firstEdge) = system.firstEdge := by
  obtain ⟨tail, bit, within, head⟩ := oriented.starts
  have length : system.firstEdge.length = system.size - 1 := List.length_replicate
  have ⟨next, back⟩ := oriented.step length within head
  exact ⟨flip_none length fun other _ also =>
      Nat.succ_ne_zero _ (oriented.one_tail _ _ (by omega) _ (by omega) also tail),
    next ▸ flipBit_ne (length ▸ within), back⟩

/-- A sink is the last edge of a path. -/
theorem head_of_sink (length : σ.length = system.size - 1) (sink : system.P (system.S σ) ≠ σ) :
    system.IsHead σ (decide (system.IsHead σ 1)).toNat := by
  by_cases one : system.IsHead σ 1
  · exact (decide_eq_true one).symm ▸ one
  refine (decide_eq_false one).symm ▸ Classical.byContradiction fun zero => sink ?_
  have none : ¬∃ j ≤ system.size, system.IsHead σ j
    | ⟨0, _, head⟩ => zero head
    | ⟨1, _, head⟩ => one head
    | ⟨_ + 2, _, head⟩ => sink (oriented.step length (by omega) head).2
  rw [show system.S σ = σ from flip_none length fun _ _ head => none ⟨_, by omega, head⟩]
  exact flip_none length fun _ _ tail => none ((oriented.head_iff_tail σ).2 ⟨_, by omega, tail⟩)

end Oriented

end System

end Nashcert
