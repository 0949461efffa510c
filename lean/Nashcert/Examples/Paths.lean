import Nashcert.Section2.Examples
import Nashcert.Section3.Nondegenerate

/-!
# Regular equilibria and Lemke–Howson paths, on 2 × 2 games

The definitions of `Statement/Membership.lean` and `Statement/Paths.lean` give the textbook answers.
-/

open Lean.Grind

namespace Nashcert.Examples

variable {F : Type} [OrderedField F]

/-! ## What Corollary 1.2 accepts -/

/-- A pure equilibrium of the coordination game is regular, and is accepted. -/
theorem first_pure_accepted : (coordination F).IsRegular (mix 1 0) (mix 1 0) ∧
    (coordination F).IsPositiveOrNonregular (mix 1 0) (mix 1 0) :=
  ⟨coordination_nondegenerate.isRegular first_pure.1, first_pure.1, fun _ => first_pure.2⟩

/-- Its mixed equilibrium is regular of index −1, and is refused. -/
theorem coin_toss_refused :
    ¬(coordination F).IsPositiveOrNonregular (mix (1 / 2) (1 / 2)) (mix (1 / 2) (1 / 2)) :=
  fun accepted => absurd
    (coin_toss.2.symm.trans (coordination_nondegenerate.isPositiveOrNonregular.1 accepted).2)
    (by decide)

/-- If the column player is indifferent, both choosing 0 is an equilibrium that is not regular. -/
theorem tie_nonregular : (indifferent F).IsEquilibrium (mix 1 0) (mix 1 0) ∧
    ¬(indifferent F).IsRegular (mix 1 0) (mix 1 0) := by
  have ⟨mixed, _, row_best, _⟩ := (first_pure (F := F)).1
  have best {j} (hj : j < 2) : j ∈ (indifferent F).bestColumns (mix 1 0) :=
    mem_best.2 ⟨hj, fun _ _ => Std.le_refl _⟩
  exact ⟨⟨mixed, mixed, row_best, fun _ played => best (mem_support.1 played).1⟩,
    fun regular => (mem_support.1 (regular.columns_used (best Nat.one_lt_two))).2 rfl⟩

/-! ## The graph of the coordination game -/

/-- Its system, with 1 added to each payoff. -/
def coordinationSystem : System Int :=
  ⟨4, offDiagonal 2 (identity · · + 1) (identity · · + 1), fun _ => 1⟩

/-- One path runs from the artificial equilibrium to both choosing 0. -/
theorem first_path : coordinationSystem.IsTail [false, false, false] 0 ∧
    coordinationSystem.S [false, false, false] = [false, true, false] ∧
      coordinationSystem.IsHead [false, true, false] 1 := by decide +kernel

/-- The other runs from the coin toss to both choosing 1. -/
theorem second_path : coordinationSystem.IsTail [true, true, true] 1 ∧
    coordinationSystem.S [true, true, true] = [true, false, true] ∧
      coordinationSystem.IsHead [true, false, true] 0 := by decide +kernel

/-- Not every string is an edge. -/
theorem no_edge : ∀ j ≤ 4, ¬coordinationSystem.IsEnd [true, false, false] j := by decide +kernel

/-! ## A game in binary -/

/-- A has the rows (1, −1/2) and (0, 3/2), and B the rows (−1, 1/3) and (2, 0). Its only equilibrium
is mixed. -/
def pennies : BinaryGame := ⟨2, 2, 2, fun k =>
  [⟨false, 1, 1⟩, ⟨true, 1, 2⟩, ⟨false, 0, 1⟩, ⟨false, 3, 2⟩,
    ⟨true, 1, 1⟩, ⟨false, 1, 3⟩, ⟨false, 2, 1⟩, ⟨false, 0, 1⟩].getD k ⟨false, 0, 1⟩⟩

theorem pennies_wellFormed : pennies.WellFormed :=
  ⟨by decide, by decide, by decide, by decide, by decide⟩

/-- Three steps lead from the first edge to a sink, which decodes to that equilibrium. -/
theorem pennies_path :
    let sink := [true, true, true]
    Nat.repeat pennies.system.S 3 pennies.system.firstEdge = sink ∧
      pennies.system.P (pennies.system.S sink) ≠ sink ∧
      [0, 1].map (pennies.rowStrategy sink) = [3 / 5, 2 / 5] ∧
      [0, 1].map (pennies.columnStrategy sink) = [2 / 3, 1 / 3] := by decide +kernel

end Nashcert.Examples
