import Nashcert.Section3.Circuit.Determinant

/-!
# S, P and the weights in programs

Each definition follows the one of the same name in `Statement/Membership.lean`. The system's
entries are words, of size at most 2^`length`, and the edge is in the first inputs.
-/

namespace Nashcert.Nand.Edges

variable (words : System Word) (length : Nat)

/-- The matrix of the edge. -/
def edge (i column : Nat) : Word :=
  if column = 0 then words.C i 0
  else if column = 1 then Word.identity i 0
  else Word.choose (input (column - 2)) (words.C i (column - 1)) (Word.identity i (column - 1))

/-- Its minor without column `j`. -/
def minor (j : Nat) : Word := Word.det words.size length fun i c => edge words i (skip j c)

/-- Cramer's numerator times the minor. -/
def unknown (j : Nat) (right : Nat → Word) (r : Nat) : Word :=
  Word.mul
    (Word.det words.size length fun i c => if c = r then right i else edge words i (skip j c))
    (minor words length j)

/-- The direction of the edge. -/
def tangent (j : Nat) : Word :=
  Word.mul (Word.mul (Word.product j fun _ => Word.neg Word.one)
    (Word.product (words.size - 1) fun k => Word.choose (input k) (Word.neg Word.one) Word.one))
    (minor words length j)

/-- 2 to this power is more than any product of two minors. -/
def top : Nat := (words.size + length) * words.size * 2 + 1

/-- The edge has an end at `j`. -/
def isEnd (j : Nat) : Program :=
  every words.size fun r => Word.neg (unknown words length j words.q r) (top words length)

/-- It leads there. -/
def isHead (j : Nat) : Program :=
  both (isEnd words length j) (tangent words length j (top words length))

/-- It comes from there. -/
def isTail (j : Nat) : Program :=
  both (isEnd words length j) (Word.neg (tangent words length j) (top words length))

/-- A bit of the next edge. -/
def S (bit : Nat) : Program := differ (input bit) (isHead words length (bit + 2))

/-- A bit of the edge before. -/
def P (bit : Nat) : Program := differ (input bit) (isTail words length (bit + 2))

/-- The weight of label `r` at the end of a path. -/
def weight (r : Nat) : Word :=
  Word.choose (if r = 0 then isHead words length 1 else input (r - 1))
    (Word.choose (isHead words length 1) (unknown words length 1 (fun _ => Word.one) r)
      (unknown words length 0 (fun _ => Word.one) r))
    Word.zero

/-- The word is `z`, in all its bits, and `z` is at most 2^`length` in size. -/
structure Exact (inputs : Inputs) (word : Word) (z : Int) : Prop where
  holds : ∀ p, Holds inputs p word z
  small : z.natAbs ≤ 2 ^ length

/-- At these inputs the words are the system, and the first inputs are the edge σ. -/
structure Presents (inputs : Inputs) (system : System Int) (σ : List Bool) : Prop where
  size : words.size = system.size
  C : ∀ r < system.size, ∀ c < system.size, Exact length inputs (words.C r c) (system.C r c)
  q : ∀ r < system.size, Exact length inputs (words.q r) (system.q r)
  bits : σ.length = system.size - 1
  edge : ∀ k < σ.length, inputs 0 k = σ.getD k false

variable {words length} {inputs : Inputs} {system : System Int} {σ : List Bool}

theorem Exact.zero : Exact length inputs Word.zero 0 := ⟨fun _ => .zero, Nat.zero_le _⟩

theorem Exact.one : Exact length inputs Word.one 1 := ⟨fun _ => .one, Nat.two_pow_pos _⟩

theorem Exact.ite {c : Prop} [Decidable c] {a b : Word} {x y : Int}
    (yes : c → Exact length inputs a x) (no : ¬c → Exact length inputs b y) :
    Exact length inputs (if c then a else b) (if c then x else y) := by
  split
  · exact yes ‹_›
  · exact no ‹_›

private theorem Exact.identity (r c : Nat) :
    Exact length inputs (Word.identity r c) (identity r c) :=
  .ite (fun _ => .one) fun _ => .zero

private theorem Exact.det {n : Nat} {A : Nat → Nat → Word} {M : Nat → Nat → Int}
    (entries : ∀ r < n, ∀ c < n, Exact length inputs (A r c) (M r c)) :
    Exact ((n + length) * n) inputs (Word.det n length A) (det n M) :=
  have small r hr c hc := (entries r hr c hc).small
  ⟨fun _ => .det (fun r hr c hc => (entries r hr c hc).holds) small, natAbs_det_le_two_pow small⟩

private theorem Exact.mul {a b : Word} {x y : Int} (left : Exact length inputs a x)
    (right : Exact length inputs b y) : Exact (length * 2) inputs (a.mul b) (x * y) :=
  ⟨fun p => (left.holds p).mul (right.holds p), by
    rw [Int.natAbs_mul, Nat.mul_two, Nat.pow_add]; exact Nat.mul_le_mul left.small right.small⟩

private theorem Exact.lt {a : Word} {x : Int} (known : Exact length inputs a x) :
    x.natAbs < 2 ^ (length + 1) :=
  Nat.lt_of_le_of_lt known.small (Nat.pow_lt_pow_succ (by decide))

private theorem product_signs (σ : List Bool) :
    product σ.length (fun k => if σ.getD k false then (-1 : Int) else 1) = (-1) ^ σ.count true := by
  induction σ with
  | nil => rfl
  | cons bit σ ih =>
    simp only [List.length_cons, product, List.getD_cons_succ, ih]
    cases bit <;> simp [Int.pow_succ']

namespace Presents

variable (presents : Presents words length inputs system σ)

include presents

private theorem edge_exact {i c : Nat} (hi : i < system.size) (hc : c < system.size) (j : Nat) :
    Exact length inputs (Edges.edge words i (skip j c)) (system.edge σ i (skip j c)) := by
  have within : skip j c ≤ system.size := by unfold skip; split <;> omega
  generalize skip j c = column at within
  obtain _ | _ | bit := column
  · exact presents.C i hi 0 (by omega)
  · exact .identity i 0
  · have entry := presents.C i hi (bit + 1) within
    refine ⟨fun p => .choose (presents.edge bit (by have := presents.bits; omega)) (entry.holds p)
      (.identity i (bit + 1)), ?_⟩
    exact (Exact.ite (fun _ => entry) fun _ => .identity i (bit + 1)).small

private theorem minor_exact (j : Nat) :
    Exact ((words.size + length) * words.size) inputs (minor words length j)
      (system.minor σ j) := by
  rw [minor, presents.size]
  exact .det fun _ hi _ hc => presents.edge_exact hi hc j

private theorem unknown_exact (j r : Nat) {right : Nat → Word} {b : Nat → Int}
    (known : ∀ i < system.size, Exact length inputs (right i) (b i)) :
    Exact ((words.size + length) * words.size * 2) inputs (unknown words length j right r)
      (system.numerator σ j b r * system.minor σ j) := by
  refine .mul ?_ (presents.minor_exact j)
  rw [presents.size]
  exact .det fun i hi _ hc => .ite (fun _ => known i hi) fun _ => presents.edge_exact hi hc j

private theorem tangent_exact (j : Nat) :
    Exact ((words.size + length) * words.size * 2) inputs (tangent words length j)
      (system.tangent σ j) := by
  refine .mul (x := (-1) ^ (j + σ.count true)) ⟨fun p => ?_, ?_⟩ (presents.minor_exact j)
  · rw [Int.pow_add, ← product_signs, presents.size, ← presents.bits]
    exact (Holds.one.neg.pow j).mul
      (.product fun k hk => .choose (presents.edge k hk) (.neg .one) .one)
  · simpa [Int.natAbs_pow] using Nat.one_le_two_pow

private theorem result_isEnd (j : Nat) :
    result inputs (isEnd words length j) = decide (system.IsEnd σ j) := by
  have known (r) := presents.unknown_exact j r presents.q
  have each (r) := ((known r).holds _).positive (known r).lt
  simp only [isEnd, top, result_every, each, decide_eq_true_eq]
  rw [decide_eq_decide, presents.size]; rfl

private theorem result_isHead (j : Nat) :
    result inputs (isHead words length j) = decide (system.IsHead σ j) := by
  have known := presents.tangent_exact j
  rw [isHead, result_both, presents.result_isEnd, top, (known.holds _).negative known.lt]
  exact (Bool.decide_and ..).symm

private theorem result_isTail (j : Nat) :
    result inputs (isTail words length j) = decide (system.IsTail σ j) := by
  have known := presents.tangent_exact j
  rw [isTail, result_both, presents.result_isEnd, top, (known.holds _).positive known.lt]
  exact (Bool.decide_and ..).symm

theorem results_S :
    (List.range (system.size - 1)).map (fun bit => result inputs (S words length bit)) =
      system.S σ :=
  List.map_congr_left fun bit member => by
    rw [S, result_differ, presents.result_isHead, result_input,
      presents.edge bit (presents.bits ▸ List.mem_range.mp member)]

theorem results_P :
    (List.range (system.size - 1)).map (fun bit => result inputs (P words length bit)) =
      system.P σ :=
  List.map_congr_left fun bit member => by
    rw [P, result_differ, presents.result_isTail, result_input,
      presents.edge bit (presents.bits ▸ List.mem_range.mp member)]

/-- A weight that is not negative is the number with its word's first `top` bits. -/
theorem number_weight {r : Nat} (label : r < system.size) (nonneg : 0 ≤ system.weight σ r) :
    Bits.number (top words length) (fun k => result inputs (weight words length r k)) =
      system.weight σ r := by
  have unknowns (j) := presents.unknown_exact j r fun _ _ => .one
  have used : result inputs (if r = 0 then isHead words length 1 else input (r - 1)) =
      (decide (system.IsHead σ 1) :: σ).getD r false := by
    cases r with
    | zero => exact presents.result_isHead 1
    | succ r => exact presents.edge r (by have := presents.bits; omega)
  have holds : Holds inputs (top words length) (weight words length r) (system.weight σ r) := by
    refine .choose used ((Holds.choose (presents.result_isHead 1) ((unknowns 1).holds _)
      ((unknowns 0).holds _)).of_eq ?_) .zero
    by_cases head : system.IsHead σ 1 <;> simp [head]
  have small : (system.weight σ r).natAbs < 2 ^ top words length :=
    (Exact.ite (fun _ => unknowns _) fun _ => .zero).lt
  rw [Bits.number_congr holds, Bits.number_bit, Int.emod_eq_of_lt nonneg]
  exact Int.natAbs_of_nonneg nonneg ▸ by exact_mod_cast small

end Presents

end Nashcert.Nand.Edges
