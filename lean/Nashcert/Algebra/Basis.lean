import Nashcert.Algebra.Kernel

/-!
# A basis of the solutions of linear equations

The equations are taken one at a time. Each leaves the basis alone, or costs it one vector.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {K L : (Nat → F) → Prop} {n d p : Nat} {u u' : Nat → Nat → F}
  {a : Nat → F}

/-- The `d` vectors `u` are independent, and `K` is the set of their combinations. -/
structure IsBasis (K : (Nat → F) → Prop) (d : Nat) (u : Nat → Nat → F) : Prop where
  independent : ∀ c : Nat → F, (∀ i, ∑ k < d, c k * u k i = 0) → ∀ k < d, c k = 0
  spans : ∀ x, K x ↔ ∃ c : Nat → F, ∀ i, x i = ∑ k < d, c k * u k i

private theorem form_of_combination {x c : Nat → F}
    (combination : ∀ i, x i = ∑ k < d, c k * u k i) :
    ∑ i < n, a i * x i = ∑ k < d, c k * (∑ i < n, a i * u k i) := by
  simp only [combination, mul_sum, CommSemiring.mul_left_comm (a _)]
  exact sum_comm _

namespace IsBasis

theorem congr (basis : IsBasis K d u) (same : ∀ x, L x ↔ K x) : IsBasis L d u :=
  ⟨basis.independent, fun x => (same x).trans (basis.spans x)⟩

theorem mem (basis : IsBasis K d u) (hp : p < d) : K (u p) :=
  (basis.spans _).2 ⟨identity p, fun i => (sum_identity_mul hp (u · i)).symm⟩

theorem units {I : List Nat} (distinct : I.Nodup)
    (entries : ∀ k < I.length, ∀ i, u k i = identity i (I.getD k 0)) :
    IsBasis (fun x => ∀ i, i ∉ I → x i = 0) I.length u where
  independent c zero k hk := by
    rw [← zero (I.getD k 0), ← sum_mul_identity hk c]
    exact sum_congr fun l hl => by
      rw [entries l hl, Positions.identity_getD distinct hk hl, identity_comm]
  spans x := by
    refine ⟨fun outside => ⟨fun k => x (I.getD k 0), fun i => ?_⟩,
      fun ⟨c, combination⟩ i outside => ?_⟩
    · rw [sum_congr fun k hk => by rw [entries k hk, CommSemiring.mul_comm],
        Positions.sum_identity distinct]
      split
      · rfl
      · exact outside i ‹_›
    · refine (combination i).trans (sum_eq_zero fun k hk => ?_)
      rw [entries k hk, identity_of_ne fun (same : i = I.getD k 0) =>
        outside (same ▸ Positions.getD_mem hk),
        Semiring.mul_zero]

/-- An equation that each vector of the basis solves. -/
theorem keep (basis : IsBasis K d u) (solved : ∀ k < d, ∑ i < n, a i * u k i = 0) :
    IsBasis (fun x => K x ∧ ∑ i < n, a i * x i = 0) d u :=
  basis.congr fun x => and_iff_left_of_imp fun member =>
    have ⟨_, combination⟩ := (basis.spans x).1 member
    (form_of_combination combination).trans
      (sum_eq_zero fun k hk => by rw [solved k hk, Semiring.mul_zero])

/-- An equation that the vector `p` does not solve: a multiple of it mends each of the others. -/
theorem cut (basis : IsBasis K (d + 1) u) (hp : p ≤ d) {factor : Nat → F}
    (pivot : ∑ i < n, a i * u p i ≠ 0)
    (factors : ∀ k < d, ∑ i < n, a i * u (skip p k) i = factor k * (∑ i < n, a i * u p i))
    (entries : ∀ k < d, ∀ i, u' k i = u (skip p k) i - factor k * u p i) :
    IsBasis (fun x => K x ∧ ∑ i < n, a i * x i = 0) d u' := by
  let Mended (c c' : Nat → F) := (∀ k, c (skip p k) = c' k) ∧ c p + ∑ k < d, c' k * factor k = 0
  have extend (c') : ∃ c, Mended c c' :=
    ⟨fun m => if m = p then -(∑ k < d, c' k * factor k) else c' (if m < p then m else m - 1),
      fun k => (if_neg skip_ne).trans (congrArg c' (by unfold skip; grind only)),
      by simp only [if_true]; exact AddCommGroup.neg_add_cancel _⟩
  have same {c c'} (mended : Mended c c') (i) :
      ∑ k < d, c' k * u' k i = ∑ k < (d + 1), c k * u k i := by
    rw [sum_skip hp, sum_linear (-u p i) (f := fun k => c' k * factor k)
      (g := fun k => c (skip p k) * u (skip p k) i) fun k hk => by
        rw [entries k hk, mended.1]; clear entries factors extend; grind only]
    have := mended.2
    clear entries factors extend mended
    grind only
  have form {x c : Nat → F} (combination : ∀ i, x i = ∑ k < (d + 1), c k * u k i) :
      ∑ i < n, a i * x i = 0 ↔ c p + ∑ k < d, c (skip p k) * factor k = 0 := by
    rw [form_of_combination combination, sum_skip hp,
      sum_congr (n := d) fun k hk => by rw [factors k hk, ← Semiring.mul_assoc], ← sum_mul,
      ← Semiring.right_distrib, mul_eq_zero, or_iff_left pivot]
  refine ⟨fun c' zero k hk => ?_, fun x =>
    ⟨fun ⟨member, solves⟩ => ?_, fun ⟨c', combination⟩ => ?_⟩⟩
  · obtain ⟨c, mended⟩ := extend c'
    exact mended.1 k ▸ basis.independent c (fun i => same mended i ▸ zero i) _
      (Nat.lt_succ_of_le (skip_le hk))
  · obtain ⟨c, combination⟩ := (basis.spans x).1 member
    exact ⟨fun k => c (skip p k), fun i =>
      (combination i).trans (same ⟨fun _ => rfl, (form combination).1 solves⟩ i).symm⟩
  · obtain ⟨c, mended⟩ := extend c'
    have whole (i) := (combination i).trans (same mended i)
    exact ⟨(basis.spans x).2 ⟨c, whole⟩, (form whole).2 (by simpa only [mended.1] using mended.2)⟩

end IsBasis

end Nashcert
