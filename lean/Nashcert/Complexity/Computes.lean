import Nashcert.Complexity.Polynomial
import Nashcert.Statement.Complexity

/-!
# Programs on trees

The outputs of FP have polynomial size. `Computes` speaks of a program on chosen inputs only, so
that no proof has to say what happens to a tree that encodes nothing.
-/

namespace Nashcert

theorem Tree.size_left (x : Tree) : x.left.size ≤ x.size := by
  cases x <;> simp only [left, size] <;> omega

theorem Tree.size_right (x : Tree) : x.right.size ≤ x.size := by
  cases x <;> simp only [right, size] <;> omega

private theorem size_repeat {f : Tree → Tree} {limit k : Nat} (x : Tree)
    (small : ∀ y, (f y).size ≤ (y.size + 2) ^ k) (turns : Nat) :
    (Nat.repeat (fun y => if y.size ≤ limit then f y else y) turns x).size ≤
      x.size + (limit + 2) ^ k := by
  induction turns with
  | zero => exact Nat.le_add_right ..
  | succ turns ih =>
    rw [Nat.repeat]
    split
    · exact Nat.le_add_left_of_le (Nat.le_trans (small _) (Nat.pow_le_pow_left (by omega) k))
    · exact ih

/-- The outputs of a function of FP have polynomial size. -/
theorem FP.polynomial {f : Tree → Tree} (fast : FP f) :
    Polynomial Tree.size fun x => (f x).size := by
  induction fast with
  | id => exact .self
  | leaf => exact .const 0
  | left => exact Polynomial.self.mono Tree.size_left
  | right => exact Polynomial.self.mono Tree.size_right
  | node _ _ left right => exact (left.add right).add (.const 1)
  | comp _ _ outer inner => exact inner.trans (outer.reindex _)
  | branch _ _ _ _ yes no => exact (yes.add no).mono fun x => by dsimp only; split <;> omega
  | loop degree _ step =>
    obtain ⟨k, small⟩ := step
    have limit : Polynomial Tree.size fun x => (x.size + 2) ^ degree :=
      ⟨degree, fun _ => Nat.le_refl _⟩
    exact (Polynomial.self.add ((limit.add (.const 2)).pow k)).mono fun x => size_repeat x small _

/-- One function of FP turns each `input i` into `output i`. -/
def Computes {ι : Type} (input output : ι → Tree) : Prop :=
  ∃ program, FP program ∧ ∀ i, program (input i) = output i

namespace Computes

variable {ι κ : Type} {e f g test : ι → Tree}

theorem refl : Computes e e := ⟨_, .id, fun _ => rfl⟩

theorem congr (computes : Computes e f) (same : ∀ i, f i = g i) : Computes e g :=
  funext same ▸ computes

theorem trans : Computes e f → Computes f g → Computes e g
  | ⟨_, first, runs⟩, ⟨_, second, runs'⟩ => ⟨_, .comp second first, fun i => by simp [runs, runs']⟩

theorem reindex (computes : Computes e f) (r : κ → ι) :
    Computes (fun k => e (r k)) fun k => f (r k) :=
  computes.imp fun _ h => ⟨h.1, fun k => h.2 (r k)⟩

theorem left (computes : Computes e f) : Computes e fun i => (f i).left :=
  computes.trans ⟨_, .left, fun _ => rfl⟩

theorem right (computes : Computes e f) : Computes e fun i => (f i).right :=
  computes.trans ⟨_, .right, fun _ => rfl⟩

theorem node : Computes e f → Computes e g → Computes e fun i => .node (f i) (g i)
  | ⟨_, first, runs⟩, ⟨_, second, runs'⟩ => ⟨_, .node first second, fun i => by simp [runs, runs']⟩

theorem const : ∀ tree, Computes e fun _ => tree
  | .leaf => ⟨_, .leaf, fun _ => rfl⟩
  | .node left right => (const left).node (const right)

theorem branch : Computes e test → Computes e f → Computes e g →
    Computes e fun i => if test i = .leaf then f i else g i
  | ⟨_, test, tests⟩, ⟨_, yes, runs⟩, ⟨_, no, runs'⟩ =>
    ⟨_, .branch test yes no, fun i => by simp only [tests, runs, runs']⟩

theorem polynomial : Computes e f → Polynomial (fun i => (e i).size) fun i => (f i).size
  | ⟨_, fast, runs⟩ => (fast.polynomial.reindex e).mono fun i => by simp [runs]

/-- A loop whose states have polynomial size, and stop changing after polynomially many turns. -/
theorem settle {state : ι → Nat → Tree} {count bound : ι → Nat}
    (start : Computes e fun i => state i 0)
    (step : Computes (fun p : ι × Nat => .node (e p.1) (state p.1 p.2))
      fun p => state p.1 (p.2 + 1))
    (stops : ∀ i k, count i ≤ k → state i k = state i (count i))
    (small : ∀ i k, (state i k).size ≤ bound i) (few : Polynomial (fun i => (e i).size) count)
    (bounded : Polynomial (fun i => (e i).size) bound) :
    Computes e fun i => state i (count i) := by
  obtain ⟨turn, fast, turns⟩ := refl.left.node step
  have inside : Polynomial (fun i => (Tree.node (e i) (state i 0)).size) fun i => (e i).size :=
    Polynomial.self.mono fun i => Tree.size_left (.node ..)
  obtain ⟨degree, enough⟩ := inside.trans (few.add ((Polynomial.self.add bounded).add (.const 1)))
  have run i {limit} (room : (e i).size + bound i + 1 ≤ limit) k :
      Nat.repeat (fun y => if y.size ≤ limit then turn y else y) k (.node (e i) (state i 0)) =
        .node (e i) (state i k) := by
    induction k with
    | zero => rfl
    | succ k ih =>
      rw [Nat.repeat, ih, if_pos (by have := small i k; rw [Tree.size]; omega)]
      exact turns (i, k)
  refine (refl.node start).trans ⟨_, .comp .right (.loop degree fast), fun i => ?_⟩
  have := enough i
  dsimp only at this ⊢
  rw [run i (by omega)]
  exact stops i _ (by omega)

end Computes

end Nashcert
