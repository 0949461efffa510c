import Nashcert.Complexity.Basic

/-!
# Loops

A loop is given by the sequence of its states. It is fast if one step is, and the states stay small.
-/

namespace Nashcert

variable {Γ α σ : Type} [Timed Γ] [Timed α] [Encode α] [Data α] [Timed σ] [Encode σ] [Data σ]

/-- The number is at most polynomial in the input, though it need not be fast. -/
structure Bounded (bound : Γ → Nat) : Prop where
  polynomial {ι : Type} {e : ι → Tree} {x : ι → Γ} :
    Fast e x → Polynomial (fun i => (e i).size) fun i => bound (x i)

theorem Bounded.codeSize {f : Γ → α} (fast : Poly f) : Bounded fun x => codeSize (f x) :=
  ⟨fun x => (Data.fast_iff.1 (fast.run x)).polynomial⟩

theorem Poly.bounded {f : Γ → Nat} (fast : Poly f) : Bounded f := by
  simpa using Bounded.codeSize fast

theorem Bounded.add {f g : Γ → Nat} (left : Bounded f) (right : Bounded g) :
    Bounded fun x => f x + g x :=
  ⟨fun x => (left.polynomial x).add (right.polynomial x)⟩

theorem Bounded.mul {f g : Γ → Nat} (left : Bounded f) (right : Bounded g) :
    Bounded fun x => f x * g x :=
  ⟨fun x => (left.polynomial x).mul (right.polynomial x)⟩

omit [Encode σ] [Data σ] in
/-- A function of two arguments, of which the second is written beside the input. -/
theorem Poly.run₂ {ι κ : Type} {e : ι → Tree} {x : ι → Γ} {f : Γ → α → σ} (function : Poly f)
    (fast : Fast e x) (a : ι → κ → α) :
    Fast (fun p : ι × κ => .node (e p.1) (encode (a p.1 p.2))) fun p => f (x p.1) (a p.1 p.2) :=
  have both := Computes.refl (e := fun p : ι × κ => .node (e p.1) (encode (a p.1 p.2)))
  function.run fast Prod.fst both.left (Data.fast_iff.2 both.right)

/-- A loop whose state stops changing after `count x` turns. -/
theorem Poly.settle (state : Γ → Nat → σ) (step : Γ → σ → σ) {count bound : Γ → Nat}
    (few : Bounded count) (bounded : Bounded bound)
    (next : ∀ x k, state x (k + 1) = step x (state x k))
    (stops : ∀ x k, count x ≤ k → state x k = state x (count x))
    (small : ∀ x k, Fits (bound x) (state x k)) (start : Poly fun x => state x 0)
    (steps : Poly step) : Poly fun x => state x (count x) :=
  .intro fun {ι e x} fast => by
    obtain ⟨degree, sizes⟩ := Data.polynomial fun p : Γ × Nat => small p.1 p.2
    refine Data.fast_iff.2 (Computes.settle (state := fun i k => encode (state (x i) k))
      (Data.fast_iff.1 (start.run fast)) (Data.fast_iff.1 ?_)
      (fun i k late => congrArg encode (stops _ k late)) (fun i k => sizes (x i, k))
      (few.polynomial fast) (((bounded.polynomial fast).add (.const 2)).pow degree))
    simp only [next]
    exact steps.run₂ fast fun i k => state (x i) k

/-- A loop of `count x` turns, under a bound that need not be fast. -/
theorem Bounded.loop {bound : Γ → Nat} (bounded : Bounded bound) (state : Γ → Nat → σ)
    (count : Γ → Nat) (step : Γ → Nat → σ → σ)
    (next : ∀ x, ∀ k < count x, state x (k + 1) = step x k (state x k))
    (small : ∀ x, ∀ k ≤ count x, Fits (bound x) (state x k))
    (start : Poly fun x => state x 0 := by poly) (counts : Poly count := by poly)
    (steps : Poly step := by poly) : Poly fun x => state x (count x) := by
  refine (Poly.settle (fun x k => (count x - k, min k (count x), state x (min k (count x))))
    (fun x s => if s.1 = 0 then s else (s.1 - 1, s.2.1 + 1, step x s.2.1 s.2.2))
    counts.bounded (counts.bounded.add bounded) (fun x k => ?_) (fun x k late => ?_)
    (fun x k => ?_) ?_ (by poly)).second.second.congr (by simp)
  · by_cases early : k < count x
    · simp [Nat.min_eq_left early, Nat.min_eq_left (Nat.le_of_lt early), next x k early,
        Nat.sub_ne_zero_of_lt early, Nat.sub_sub]
    · have late := Nat.le_of_not_lt early
      simp [Nat.sub_eq_zero_of_le, late, Nat.le_succ_of_le late]
  · simp [Nat.sub_eq_zero_of_le, late]
  · exact ⟨fits_nat.2 (by dsimp only; omega), fits_nat.2 (by dsimp only; omega),
      fits_mono (small x _ (Nat.min_le_right ..)) (Nat.le_add_left ..)⟩
  · simpa using counts.pair ((Poly.const 0).closed.pair start)

/-- A loop of `count x` turns, whose states fit a fast bound. -/
theorem Poly.loop (state : Γ → Nat → σ) (count : Γ → Nat) (step : Γ → Nat → σ → σ) (bound : Γ → Nat)
    (next : ∀ x, ∀ k < count x, state x (k + 1) = step x k (state x k))
    (small : ∀ x, ∀ k ≤ count x, Fits (bound x) (state x k))
    (start : Poly fun x => state x 0 := by poly) (counts : Poly count := by poly)
    (steps : Poly step := by poly) (bounds : Poly bound := by poly) :
    Poly fun x => state x (count x) :=
  bounds.bounded.loop state count step next small start counts steps

/-! ## The size of a tree -/

/-- One step in counting nodes: drop a node whose left half is empty, or else rotate. -/
private def countStep (s : Tree × Nat) : Tree × Nat :=
  if s.1 = .leaf then s
  else if s.1.left = .leaf then (s.1.right, s.2 + 1)
  else (.node s.1.left.left (.node s.1.left.right s.1.right), s.2)

private def stepsLeft : Tree → Nat
  | .leaf => 0
  | .node left right => 2 * left.size + 1 + stepsLeft right

private theorem count_invariant (tree : Tree) (k : Nat) :
    let s := Nat.repeat countStep k (tree, 0)
    s.1.size + s.2 = tree.size ∧ stepsLeft s.1 ≤ 2 * tree.size - k := by
  induction k with
  | zero => induction tree <;> simp_all [Nat.repeat, stepsLeft, Tree.size]; omega
  | succ k ih =>
    rw [Nat.repeat]
    generalize Nat.repeat countStep k (tree, 0) = s at ih
    obtain ⟨_ | ⟨_ | _, _⟩, _⟩ := s <;>
      simp [countStep, Tree.left, Tree.right, Tree.size, stepsLeft] at ih ⊢ <;> omega

private theorem count_final {tree : Tree} {k : Nat} (late : tree.size + tree.size ≤ k) :
    Nat.repeat countStep k (tree, 0) = (.leaf, tree.size) := by
  have invariant := count_invariant tree k
  generalize Nat.repeat countStep k (tree, 0) = s at invariant
  obtain ⟨_ | _, _⟩ := s <;> simp [Tree.size, stepsLeft] at invariant ⊢ <;> omega

@[poly] theorem poly_size : Poly Tree.size := by
  have size : Bounded Tree.size := .codeSize (α := Tree) .var
  refine (Poly.settle (fun tree k => Nat.repeat countStep k (tree, 0)) (fun _ => countStep)
    (size.add size) size (fun _ _ => rfl) (fun tree k late => ?_) (fun tree k => ?_)
    (Poly.var.pair (Poly.const 0).closed) (by poly [countStep])).second.congr fun tree => ?_
  · rw [count_final late, count_final (Nat.le_refl _)]
  · have total := (count_invariant tree k).1
    exact ⟨Nat.le.intro total, Nat.le.intro ((Nat.add_comm ..).trans total)⟩
  · rw [count_final (Nat.le_refl _)]

@[poly] theorem poly_codeSize : Poly (codeSize : α → Nat) := by unfold codeSize; poly

end Nashcert
