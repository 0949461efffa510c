import Nashcert.Complexity.Hardness.Coloring
import Nashcert.Complexity.Hardness.Decoder
import Nashcert.Complexity.Hardness.Map
import Nashcert.Complexity.Problems
import Nashcert.Section4.Circuit.Main

/-!
# Hardness, in polynomial time

Sink-of-Line reduces to both problems about games, by the game G(ε) of the instance.
-/

namespace Nashcert

-- This keeps Lean from computing the circuit when it compares two types.
attribute [local irreducible] colorCircuit

variable (tables : TurnTables) (thresholds : Thresholds)

private abbrev reductionOf (line : Instance) : Reduction :=
  ⟨line, colorCircuit line.bits tables, thresholds⟩

private theorem poly_interpolation :
    Poly fun line => (reductionOf tables thresholds line).interpolation := by
  simp only [Reduction.interpolation, Reduction.dimension, gridDimension]
  cases thresholds <;> simp only [Thresholds.list] <;> poly

private noncomputable def solutionOf (p : Instance × List Rat × List Rat) : List Bool :=
  let reduction := reductionOf tables thresholds p.1
  reduction.lookUp (· ∈ support reduction.map.strategies (vectorOf p.2.1))

private theorem poly_solutionOf : Poly (solutionOf tables thresholds) := by
  have := poly_interpolation tables thresholds
  unfold solutionOf Reduction.lookUp Reduction.map
  classical
  simp only [mem_support]
  open Interpolation in poly [SaysPositive, intervals, blockStart, blocks, ends]

variable {tables}

/-- The game G(ε) of a normalized instance is nondegenerate, and each of its equilibria of index +1
gives a sink. Both steps take polynomial time. -/
theorem SinkOfLine.reducesBy (valid : ValidTables tables) : ∃ solutionOf,
    SinkOfLine.ReducesBy PositiveIndexNash
      (fun line => (Reduction.mk line (colorCircuit line.bits tables) thresholds).map.bimatrix)
      solutionOf := by
  refine ⟨solutionOf tables thresholds,
    (GateList.poly_bimatrix.comp
      (Interpolation.poly_map.comp (poly_interpolation tables thresholds))).polyTime,
    (poly_solutionOf tables thresholds).polyTime, fun line _ => ?_,
    fun line (x, y) normalized ⟨_, _, equilibrium, positive⟩ => ?_⟩
  · exact ⟨GateList.bimatrix_wellFormed _,
      (GateList.bimatrix_same _).nondegenerate (GateList.game_nondegenerate _)⟩
  have circuit_ok := colorCircuit_wellFormed normalized.wellFormed.bits_pos tables
  have same := (reductionOf tables thresholds line).map.bimatrix_same
  have equilibrium := same.isEquilibrium.1 equilibrium
  obtain ⟨kind, vertex, belongs⟩ := (Reduction.corresponds
    (reduction := reductionOf tables thresholds line) normalized.wellFormed circuit_ok
    (colorCircuit_classifies normalized valid)).every_equilibrium _ _ equilibrium
  have compares axis (within : axis < line.bits) :
      (axis, 65) ∈ (colorCircuit line.bits tables).inputs := by
    rw [colorCircuit_inputs]
    refine List.mem_flatMap.2 ⟨axis, List.mem_range.2 (by omega), List.mem_map_of_mem ?_⟩
    rw [Wiring.levels, if_neg (by omega)]
    decide
  rw [show solutionOf tables thresholds (line, x, y) = vertex from
    Reduction.lookUp_belongs (reduction := reductionOf tables thresholds line) normalized.wellFormed
      circuit_ok compares belongs]
  cases kind
  · cases (positive.symm.trans (same.index equilibrium)).trans belongs.index
  · exact belongs.endpoint

end Nashcert
