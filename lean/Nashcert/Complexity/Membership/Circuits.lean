import Nashcert.Complexity.Membership.Builders
import Nashcert.Complexity.Rational
import Nashcert.Section3.Circuit.Payoffs

/-!
# One pair of circuits for each size of game

They are built in polynomial time from the size alone, and so they have polynomially many gates.
-/

namespace Nashcert

namespace Nand

@[poly] theorem poly_literal : Poly literal := by poly [literal]

@[poly] theorem poly_circuit : Poly circuit := by poly [circuit, toCircuit]

namespace Payoffs

@[poly] theorem poly_offset : Poly offset := by poly [offset]

@[poly] theorem poly_field : Poly field := by poly [field]

@[poly] theorem poly_cleared : Poly cleared := by poly [cleared]

@[poly] theorem poly_scale : Poly scale := by poly [scale]

@[poly] theorem poly_system : Poly system := by poly [system]

@[poly] theorem poly_length : Poly length := by poly [length]

@[poly] theorem poly_successor : Poly successor := by poly [successor]

@[poly] theorem poly_predecessor : Poly predecessor := by poly [predecessor]

end Payoffs

end Nand

open Nand.Payoffs

/-- The circuit half of Theorem 3.2. -/
theorem membership_circuits : ∃ (circuits : Nat × Nat × Nat → Circuit × Circuit) (degree : Nat),
    PolyTime circuits ∧ ∀ game : BinaryGame, game.WellFormed →
      let (S, P) := circuits (game.rows, game.columns, game.width)
      S.gates.length + P.gates.length ≤ (game.rows + game.columns + game.width + 2) ^ degree ∧
        game.IsWalkedBy (game.line S P) := by
  have gates : Poly fun ((rows, columns, width) : Nat × Nat × Nat) =>
      (successor rows columns width).gates.length +
        (predecessor rows columns width).gates.length := by poly
  have sizes : Polynomial (fun (rows, columns, width) => rows + columns + width)
      (codeSize : Nat × Nat × Nat → Nat) :=
    (Polynomial.self.add (.const 2)).mono fun (_, _, _) => by
      simp only [codeSize_pair, codeSize_nat]; omega
  have ⟨degree, few⟩ := sizes.trans (Computes.polynomial gates.polyTime)
  refine ⟨fun (rows, columns, width) =>
    (successor rows columns width, predecessor rows columns width), degree,
    Poly.polyTime (by poly), fun game ok => ⟨?_, walks ok⟩⟩
  exact Nat.le_trans (Nat.le_of_eq (codeSize_nat _).symm)
    (few (game.rows, game.columns, game.width))

end Nashcert
