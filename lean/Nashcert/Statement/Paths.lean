import Nashcert.Statement.Membership

/-!
# What Lemma 3.1 says

The edges of `Statement/Membership.lean` join up into directed paths and cycles. One path starts at
the artificial equilibrium, and the other ends of the paths are the equilibria. No proof is here.
-/

open Lean.Grind

namespace Nashcert

/-- The edge σ with one bit flipped: the other edge at its end `bit + 2`. -/
def flipBit (σ : List Bool) (bit : Nat) : List Bool := σ.set bit !σ.getD bit false

namespace System

variable {R : Type} [CommRing R] [LT R] (system : System R)

/-- The edge of zeros, on which z₀ alone leaves the artificial equilibrium z = 0. -/
def firstEdge : List Bool := List.replicate (system.size - 1) false

/-- Items 1 and 2 of Lemma 3.1. -/
structure Oriented : Prop where
  /-- A string has a head and a tail, or neither. In that case it is no edge of the graph. -/
  head_iff_tail : ∀ σ,
    (∃ j ≤ system.size, system.IsHead σ j) ↔ ∃ j ≤ system.size, system.IsTail σ j
  one_head : ∀ σ, ∀ j ≤ system.size, ∀ k ≤ system.size,
    system.IsHead σ j → system.IsHead σ k → j = k
  one_tail : ∀ σ, ∀ j ≤ system.size, ∀ k ≤ system.size,
    system.IsTail σ j → system.IsTail σ k → j = k
  /-- Of the two edges at an internal vertex, one comes in and the other goes out. -/
  passes : ∀ σ, ∀ bit < σ.length,
    (system.IsHead σ (bit + 2) ↔ system.IsTail (flipBit σ bit) (bit + 2))
  /-- The first edge leaves the artificial equilibrium, and leads to an internal vertex. -/
  starts : system.IsTail system.firstEdge 0 ∧
    ∃ bit < system.size - 1, system.IsHead system.firstEdge (bit + 2)

end System

namespace Game

variable {F : Type} [OrderedField F] (game : Game F)

/-- Each player has a strategy, and all payoffs are positive. -/
structure Positive : Prop where
  rows_pos : 0 < game.rows
  columns_pos : 0 < game.columns
  A_pos : ∀ i < game.rows, ∀ j < game.columns, 0 < game.A i j
  B_pos : ∀ i < game.rows, ∀ j < game.columns, 0 < game.B i j

open Classical in
/-- For each label, rows first, whether its strategy is played. -/
noncomputable def played (x y : Nat → F) : List Bool :=
  (List.range (game.rows + game.columns)).map fun r =>
    if r < game.rows then x r ≠ 0 else y (r - game.rows) ≠ 0

/-- Item 3 of Lemma 3.1. A path ends where an edge σ has the end 0 or 1. There z₀ is 0 or positive,
so the d bits `first :: σ` say which of the z_r are positive. -/
structure PathsEndAtEquilibria : Prop where
  /-- An equilibrium has index +1 and is a sink, or has index −1 and is a source. -/
  of_equilibrium : ∀ x y first σ, game.IsEquilibrium x y → game.played x y = first :: σ →
    game.index x y = 1 ∧ game.system.IsHead σ first.toNat ∨
      game.index x y = -1 ∧ game.system.IsTail σ first.toNat
  /-- Each end of a path, but for the artificial one, is an equilibrium. -/
  of_end : ∀ first σ, (first :: σ).length = game.rows + game.columns → true ∈ first :: σ →
    game.system.IsEnd σ first.toNat →
      ∃ x y, game.IsEquilibrium x y ∧ game.played x y = first :: σ
  /-- Different equilibria are different ends. -/
  one_to_one : ∀ x y x' y', game.IsEquilibrium x y → game.IsEquilibrium x' y' →
    game.played x y = game.played x' y' → x = x' ∧ y = y'

end Game

end Nashcert
