import Nashcert.Complexity.Membership.Decoder
import Nashcert.Section3.Main
import Nashcert.Section3.Nondegenerate

/-!
# Both problems about games reduce to Sink-of-Line

One instance and one decoder serve for Theorem 3.2 and for the membership half of Corollary 1.2.
-/

namespace Nashcert

open Nand.Payoffs

/-- The circuits of the game's size, with the game's bits fixed. -/
def Bimatrix.line (game : Bimatrix) : Instance :=
  game.toBinary.line (successor game.rows game.columns game.width)
    (predecessor game.rows game.columns game.width)

/-- The pair of strategies that a sink decodes to. -/
def Bimatrix.decode (game : Bimatrix) (σ : List Bool) : List Rat × List Rat :=
  (game.strategy σ 0 game.rows, game.strategy σ game.rows game.columns)

private theorem poly_line : Poly Bimatrix.line := by
  have size (game : Bimatrix) : game.toBinary.size = game.rows + game.columns := rfl
  unfold Bimatrix.line BinaryGame.line
  simp only [size]
  poly [Circuit.fix]

theorem PositiveOrNonregularNash.reducesBy :
    PositiveOrNonregularNash.ReducesBy SinkOfLine Bimatrix.line fun p => p.1.decode p.2 where
  instance_fast := poly_line.polyTime
  solution_fast := Poly.polyTime (by poly [Bimatrix.decode])
  valid _ ok := (walks ok.toBinary).normalized ok.toBinary
  solves game σ (ok : game.WellFormed) sink := by
    have nonneg := ((walks ok.toBinary).weights ok.toBinary sink).1
    have decodes := (walks ok.toBinary).decodes (F := Rat) ok.toBinary sink
    simp only [ofRat_self] at decodes
    refine ⟨by simp [Bimatrix.strategy], by simp [Bimatrix.strategy], ?_⟩
    rw [Bimatrix.vector_strategy ok sink.1 nonneg (Nat.zero_add _ ▸ Nat.le_add_right ..),
      Bimatrix.vector_strategy (first := game.rows) (n := game.columns) ok sink.1 nonneg
        (Nat.le_refl _)]
    exact Bimatrix.solves_of_toBinary decodes

/-- The membership half of Corollary 1.2. -/
theorem PositiveOrNonregularNash.reduces : Reduces PositiveOrNonregularNash SinkOfLine :=
  ⟨_, _, reducesBy⟩

/-- Theorem 3.2: in a nondegenerate game every equilibrium is regular. -/
theorem PositiveIndexNash.reduces : Reduces PositiveIndexNash SinkOfLine :=
  have general := PositiveOrNonregularNash.reducesBy
  ⟨_, _, general.instance_fast, general.solution_fast, fun game valid => general.valid game valid.1,
    fun game σ ⟨ok, nondegenerate⟩ sink =>
      have ⟨rows, columns, solves⟩ := general.solves game σ ok sink
      ⟨rows, columns, nondegenerate.isPositiveOrNonregular.mp solves⟩⟩

end Nashcert
