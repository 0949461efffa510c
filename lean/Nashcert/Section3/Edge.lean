import Nashcert.Algebra.Kernel
import Nashcert.Statement.Membership

/-!
# One edge

The solutions on an edge form a line, whose direction is the tangent. If the nonnegative ones are
bounded and no two unknowns vanish together, they form a segment, with one head and one tail.
-/

open Lean.Grind

namespace Nashcert.System

variable {F : Type} [OrderedField F] {system : System F} {σ : List Bool} {right u v : Nat → F}
  {j k r : Nat}

variable (system) in
/-- `u` gives the edge's d + 1 unknowns values that solve the system with this right side. -/
def Solves (σ : List Bool) (right u : Nat → F) : Prop :=
  ∀ i < system.size, ∑ c < (system.size + 1), system.edge σ i c * u c = right i

variable (system) in
/-- A nonnegative solution whose unknown `j` is 0. -/
structure Corner (σ : List Bool) (right : Nat → F) (j : Nat) (u : Nat → F) : Prop where
  solves : system.Solves σ right u
  nonneg : ∀ k ≤ system.size, 0 ≤ u k
  within : j ≤ system.size
  zero : u j = 0

/-! ## The line -/

theorem tangent_solves (system : System F) (σ : List Bool) :
    system.Solves σ (fun _ => 0) (system.tangent σ) := fun i hi => by
  rw [sum_scale ((-1) ^ σ.count true)
    (f := fun j => (-1) ^ j * system.edge σ i j * system.minor σ j) fun j _ => by
      rw [tangent, Semiring.pow_add]
      generalize (-1 : F) ^ j = a, (-1 : F) ^ σ.count true = b
      grind only]
  exact mul_eq_zero.2 (.inr (minors_in_kernel (system.edge σ) hi))

theorem tangent_eq_zero : system.tangent σ j = 0 ↔ system.minor σ j = 0 := by
  refine mul_eq_zero.trans (or_iff_right fun zero => ?_)
  exact Int.pow_ne_zero (by decide) ((sign_neg_one_pow _).symm.trans (sign_eq_zero.2 zero))

theorem Solves.combine {other result : Nat → F} (first : system.Solves σ right u) (t : F)
    (second : system.Solves σ other v) (sums : ∀ i, t * other i + right i = result i) :
    system.Solves σ result fun c => u c + t * v c := fun i hi => by
  rw [← sums, ← first i hi, ← second i hi]
  exact sum_linear t fun _ _ => by clear sums; grind only

theorem Solves.move (first : system.Solves σ right u) (t : F)
    (second : system.Solves σ (fun _ => 0) v) : system.Solves σ right fun c => u c + t * v c :=
  first.combine t second fun _ => by rw [Semiring.mul_zero, AddCommMonoid.zero_add]

theorem Solves.without (solves : system.Solves σ right u) (hj : j ≤ system.size) (zero : u j = 0) :
    ∀ i < system.size, ∑ c < system.size, system.edge σ i (skip j c) * u (skip j c) = right i :=
  fun i hi => by rw [← solves i hi, sum_skip hj, zero, Semiring.mul_zero, AddCommMonoid.zero_add]

/-- Cramer's rule. -/
theorem Solves.numerator (solves : system.Solves σ right u) (hj : j ≤ system.size) (zero : u j = 0)
    (hr : r < system.size) : system.numerator σ j right r = u (skip j r) * system.minor σ j :=
  cramer _ (fun c => u (skip j c)) right (solves.without hj zero) hr

/-- A solution in d unknowns is one in d + 1. -/
theorem solves_of_without {x : Nat → F} (hj : j ≤ system.size)
    (solves : ∀ i < system.size, ∑ c < system.size, system.edge σ i (skip j c) * x c = right i) :
    ∃ u, system.Solves σ right u ∧ u j = 0 ∧ ∀ r, u (skip j r) = x r := by
  obtain ⟨u, zero, others⟩ : ∃ u : Nat → F, u j = 0 ∧ ∀ r, u (skip j r) = x r :=
    ⟨fun c => if c = j then 0 else x (if c < j then c else c - 1), if_pos rfl, fun r =>
      (if_neg skip_ne).trans (congrArg x (by clear solves; grind only [skip]))⟩
  refine ⟨u, fun i hi => ?_, zero, others⟩
  simp only [sum_skip hj, zero, others, solves i hi, Semiring.mul_zero, AddCommMonoid.zero_add]

theorem Solves.unique (first : system.Solves σ right u) (second : system.Solves σ right v)
    (hj : j ≤ system.size) (regular : system.minor σ j ≠ 0) (u_zero : u j = 0) (v_zero : v j = 0)
    (hk : k ≤ system.size) : u k = v k := by
  by_cases same : k = j
  · rw [same, u_zero, v_zero]
  · obtain ⟨r, hr, rfl⟩ := exists_skip hj hk same
    have := (first.numerator hj u_zero hr).symm.trans (second.numerator hj v_zero hr)
    grind only

/-! ## Ends -/

private theorem pos_iff_of_square {a m : F} (nonzero : m ≠ 0) : 0 < a * m * m ↔ 0 < a := by
  have square : 0 < m * m := by
    obtain positive | negative : 0 < m ∨ 0 < -m := by grind only
    · exact mul_pos positive positive
    · have := mul_pos negative negative
      grind only
  rw [Semiring.mul_assoc, CommSemiring.mul_comm, mul_pos_iff_left square]

theorem square_pos {m : F} (nonzero : m ≠ 0) : 0 < m * m := by
  simpa only [Semiring.one_mul] using (pos_iff_of_square nonzero).2 OrderedRing.zero_lt_one

theorem IsEnd.regular (isEnd : system.IsEnd σ j) (size_pos : 0 < system.size) :
    system.minor σ j ≠ 0 := fun zero =>
  Std.ne_of_lt (isEnd 0 size_pos) (mul_eq_zero.2 (.inr zero)).symm

/-- Where the minor is not 0 and the numerators have its sign or are 0, there is a corner. -/
theorem exists_corner (hj : j ≤ system.size) (regular : system.minor σ j ≠ 0)
    (signs : ∀ r < system.size, 0 ≤ system.numerator σ j right r * system.minor σ j) :
    ∃ u, system.Corner σ right j u := by
  obtain ⟨x, solves⟩ := exists_solution regular right
  obtain ⟨u, solves, zero, -⟩ := solves_of_without hj solves
  refine ⟨u, solves, fun k hk => ?_, hj, zero⟩
  by_cases same : k = j
  · exact Std.le_of_eq (same ▸ zero).symm
  · obtain ⟨r, hr, rfl⟩ := exists_skip hj hk same
    have signs := signs r hr
    rw [solves.numerator hj zero hr, Semiring.mul_assoc, CommSemiring.mul_comm, ← Std.not_lt,
      mul_neg_iff_left (square_pos regular)] at signs
    exact Std.not_lt.1 signs

theorem Corner.isEnd_iff (corner : system.Corner σ system.q j u) (regular : system.minor σ j ≠ 0) :
    system.IsEnd σ j ↔ ∀ k ≤ system.size, k ≠ j → 0 < u k := by
  have signs {r} (hr : r < system.size) :
      0 < system.numerator σ j system.q r * system.minor σ j ↔ 0 < u (skip j r) := by
    rw [corner.solves.numerator corner.within corner.zero hr, pos_iff_of_square regular]
  refine ⟨fun isEnd k hk different => ?_, fun positive r hr => ?_⟩
  · obtain ⟨r, hr, rfl⟩ := exists_skip corner.within hk different
    exact (signs hr).1 (isEnd r hr)
  · exact (signs hr).2 (positive _ (skip_le hr) skip_ne)

theorem IsEnd.exists_corner (isEnd : system.IsEnd σ j) (size_pos : 0 < system.size)
    (hj : j ≤ system.size) :
    ∃ u, system.Corner σ system.q j u ∧ ∀ k ≤ system.size, k ≠ j → 0 < u k :=
  have regular := isEnd.regular size_pos
  have ⟨u, corner⟩ := System.exists_corner hj regular fun r hr => Std.le_of_lt (isEnd r hr)
  ⟨u, corner, (corner.isEnd_iff regular).1 isEnd⟩

/-- The tangent has opposite signs at two ends, since their difference is a multiple of it. -/
theorem IsEnd.opposite (first : system.IsEnd σ j) (second : system.IsEnd σ k)
    (hj : j ≤ system.size) (hk : k ≤ system.size) (different : k ≠ j) :
    sign (system.tangent σ j) = -sign (system.tangent σ k) := by
  have size_pos : 0 < system.size := by omega
  obtain ⟨u, at_j, u_pos⟩ := first.exists_corner size_pos hj
  obtain ⟨v, at_k, v_pos⟩ := second.exists_corner size_pos hk
  have regular := first.regular size_pos
  have nonzero := mt tangent_eq_zero.1 regular
  have meet := at_j.solves.unique
    (at_k.solves.move (-(v j / system.tangent σ j)) (system.tangent_solves σ)) hj regular
    at_j.zero (by clear u_pos v_pos; grind only) hk
  rw [at_k.zero] at meet
  rw [← sign_mul_of_pos (u_pos k hk different), ← sign_mul_of_pos (v_pos j hj different.symm)
    (system.tangent σ k), ← sign_neg]
  exact congrArg sign (by clear u_pos v_pos; grind only)

/-! ## Walking to an end -/

variable (system) in
/-- C is nonnegative and has no zero column, so the nonnegative solutions are bounded. -/
structure Bounded : Prop where
  size_pos : 0 < system.size
  nonneg : ∀ i < system.size, ∀ c < system.size, 0 ≤ system.C i c
  positive : ∀ c < system.size, ∃ i < system.size, 0 < system.C i c

/-- So each direction along an edge lowers some unknown. -/
theorem Bounded.exists_negative (bounded : system.Bounded) (kernel : system.Solves σ (fun _ => 0) v)
    (hj : j ≤ system.size) (nonzero : v j ≠ 0) : ∃ k ≤ system.size, v k < 0 := by
  refine Classical.byContradiction fun none => ?_
  have nonneg (k) (hk : k ≤ system.size) : 0 ≤ v k := Std.not_lt.1 fun less => none ⟨k, hk, less⟩
  have one : (0 : F) < 1 := OrderedRing.zero_lt_one
  have size_pos := bounded.size_pos
  have unit_nonneg (i c) : (0 : F) ≤ identity i c := by clear none nonneg; grind only [identity]
  have entries {i} (hi : i < system.size) : ∀ c < system.size + 1, 0 ≤ system.edge σ i c
    | 0, _ => bounded.nonneg i hi 0 size_pos
    | 1, _ => unit_nonneg _ _
    | bit + 2, _ => by
      rw [edge]; split
      · exact bounded.nonneg i hi _ (by omega)
      · exact unit_nonneg _ _
  obtain ⟨i, hi, positive⟩ : ∃ i < system.size, 0 < system.edge σ i j := by
    match j with
    | 0 => exact bounded.positive 0 size_pos
    | 1 => exact ⟨0, size_pos, one⟩
    | bit + 2 =>
      simp only [edge]; split
      · exact bounded.positive _ (by omega)
      · exact ⟨bit + 1, by omega, (identity_self (R := F) _).symm ▸ one⟩
  exact Std.ne_of_lt (Std.lt_of_lt_of_le
    (mul_pos positive (Std.lt_of_le_of_ne (nonneg j hj) nonzero.symm))
    (le_sum (f := fun c => system.edge σ i c * v c)
      (fun c hc => mul_nonneg (entries hi c hc) (nonneg c (by omega))) (Nat.lt_succ_of_le hj)))
    (kernel i hi).symm

private theorem exists_least {P : Nat → Prop} (f : Nat → F) (n : Nat) (some : ∃ k < n, P k) :
    ∃ k < n, P k ∧ ∀ l < n, P l → f k ≤ f l := by
  induction n with
  | zero => exact some.elim fun _ below => absurd below.1 (Nat.not_lt_zero _)
  | succ n ih =>
    by_cases earlier : ∃ k < n, P k
    · obtain ⟨k, hk, holds, least⟩ := ih earlier
      clear ih some earlier
      by_cases lower : P n ∧ f n ≤ f k
      · exact ⟨n, by omega, lower.1, fun l _ _ => by have := least l; grind only⟩
      · exact ⟨k, by omega, holds, fun l _ _ => by have := least l; grind only⟩
    · clear ih
      exact ⟨n, by omega, by grind only, fun l _ _ => by grind only⟩

/-- The ratio test: move in the direction `v` until an unknown reaches 0. -/
theorem Bounded.walk (bounded : system.Bounded) (start : system.Corner σ right j u)
    (kernel : system.Solves σ (fun _ => 0) v) (hk : k ≤ system.size) (nonzero : v k ≠ 0) :
    ∃ l t, v l < 0 ∧ system.Corner σ right l fun c => u c + t * v c := by
  obtain ⟨l, hl, falls⟩ := bounded.exists_negative kernel hk nonzero
  obtain ⟨l, hl, falls, first⟩ := exists_least (P := (v · < 0)) (fun c => u c * (-v c)⁻¹)
    (system.size + 1) ⟨l, by omega, falls⟩
  have reaches {c} (falls : v c < 0) : -v c * (u c * (-v c)⁻¹) = u c := by
    have := Std.ne_of_lt falls
    clear first
    grind only
  have forward : 0 ≤ u l * (-v l)⁻¹ := mul_nonneg (start.nonneg l (by omega))
    (Std.le_of_lt (inv_pos (by clear first reaches; grind only)))
  have stops := reaches falls
  generalize u l * (-v l)⁻¹ = t at first forward stops
  refine ⟨l, t, falls, start.solves.move t kernel, fun c hc => ?_, by omega,
    by clear first reaches; grind only⟩
  by_cases lowered : v c < 0
  · have := mul_le_mul_left (first c (by omega) lowered) (c := -v c)
      (by clear first reaches; grind only)
    rw [reaches lowered] at this
    clear first reaches stops
    grind only
  · have := mul_nonneg forward (Std.not_lt.1 lowered)
    have := start.nonneg c hc
    clear first reaches stops
    grind only

variable (system) in
/-- At a corner whose minor is not 0, no second unknown is 0. -/
def Generic : Prop :=
  ∀ σ j u, system.Corner σ system.q j u → system.minor σ j ≠ 0 → system.IsEnd σ j

/-- An edge with an end has a head and a tail. -/
theorem IsEnd.exists_both (isEnd : system.IsEnd σ j) (bounded : system.Bounded)
    (generic : system.Generic) (hj : j ≤ system.size) :
    (∃ k ≤ system.size, system.IsHead σ k) ∧ ∃ k ≤ system.size, system.IsTail σ k := by
  obtain ⟨u, start, -⟩ := isEnd.exists_corner bounded.size_pos hj
  have nonzero := mt tangent_eq_zero.1 (isEnd.regular bounded.size_pos)
  have forward := system.tangent_solves σ
  constructor
  · obtain ⟨k, _, falls, corner⟩ := bounded.walk start forward hj nonzero
    exact ⟨k, corner.within,
      generic _ _ _ corner (mt tangent_eq_zero.2 (Std.ne_of_lt falls)), falls⟩
  · obtain ⟨k, _, falls, corner⟩ := bounded.walk start (forward.move (-2) forward) hj
      (by grind only)
    have rises : 0 < system.tangent σ k := by clear corner; grind only
    exact ⟨k, corner.within,
      generic _ _ _ corner (mt tangent_eq_zero.2 (Std.ne_of_lt rises).symm), rises⟩

/-- If no two unknowns ever vanish together, each corner is an end. -/
theorem Corner.isEnd (corner : system.Corner σ system.q j u) (bounded : system.Bounded)
    (simple : ∀ k l w, system.Corner σ system.q k w → l ≤ system.size → w l = 0 → l = k) :
    system.IsEnd σ j := by
  refine (corner.isEnd_iff fun singular => ?_).2 fun k hk different =>
    Std.lt_of_le_of_ne (corner.nonneg k hk) fun zero => different (simple j k u corner hk zero.symm)
  obtain ⟨x, ⟨r, hr, nonzero⟩, kernel⟩ := exists_kernel singular
  obtain ⟨v, kernel, zero, values⟩ := solves_of_without (right := fun _ => 0) corner.within kernel
  obtain ⟨l, t, falls, next⟩ :=
    bounded.walk corner kernel (skip_le (j := j) hr) (values r ▸ nonzero)
  have same := simple l j _ next corner.within
    (by rw [corner.zero, zero, Semiring.mul_zero, AddCommMonoid.add_zero])
  exact Std.ne_of_lt falls (same ▸ zero)

end Nashcert.System
