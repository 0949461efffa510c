import Nashcert.Complexity.Membership.Binary
import Nashcert.Complexity.Membership.Circuits

/-!
# The decoder

It runs the programs of the weights on the sink and the game's bits, and divides by their sums.
-/

namespace Nashcert

open Nand

@[poly] private theorem poly_read : Poly Nand.read := by poly [Nand.read]

@[poly] private theorem poly_run : Poly run :=
  .curry <| .foldl_of_growth (step := fun p : Inputs × Gates => step p.1) (start := fun _ => [])
    (items := (·.2)) (fun _ => 1)
    (fun _ _ _ _ _ fits => ⟨by simpa [step] using fits.1, fun _ _ => trivial⟩) (by poly [step])

namespace Bimatrix

variable (game : Bimatrix) (σ : List Bool)

/-- The weight of label `r` at the sink σ. -/
def weight (r : Nat) : Int :=
  let words := Payoffs.system game.rows game.columns game.width
  let length := Payoffs.length game.rows game.columns game.width
  Bits.number (Edges.top words length) fun k =>
    result (ofList (σ ++ game.toBinary.bits)) (Edges.weight words length r k)

/-- The `n` weights from label `first` on, each divided by their sum. -/
def strategy (first n : Nat) : List Rat :=
  (List.range n).map fun i =>
    (game.weight σ (first + i) : Int) / (∑ k < n, game.weight σ (first + k) : Int)

@[poly] theorem poly_weight : Poly weight := by poly [weight, Bits.number, result, ofList]

@[poly] theorem poly_strategy : Poly strategy := by poly [strategy]

variable {game σ}

theorem vector_strategy (ok : game.WellFormed) (edge : σ.length = game.toBinary.size - 1)
    (nonneg : ∀ r < game.toBinary.size, 0 ≤ game.toBinary.system.weight σ r) {first n : Nat}
    (labels : first + n ≤ game.toBinary.size) :
    vectorOf (game.strategy σ first n) = game.toBinary.strategy σ first n := by
  have weights (i) (hi : i < n) :
      game.weight σ (first + i) = game.toBinary.system.weight σ (first + i) :=
    have label : first + i < game.toBinary.size := by omega
    (Payoffs.presents ok.toBinary edge).number_weight label (nonneg _ label)
  funext i
  rw [vectorOf, strategy, BinaryGame.strategy, sum_congr weights]
  by_cases hi : i < n <;> simp [hi, weights]

end Bimatrix

end Nashcert
