import Nashcert.Graph.Flatten
import Nashcert.Section4.Interpolation.Reads

/-!
# The map of a reduction is anchored

With either choice of thresholds, a reduction gives a well-formed interpolation.
-/

namespace Nashcert.Reduction

variable {reduction : Reduction}

@[simp] theorem map_dimension : reduction.map.dimension = reduction.dimension := rfl

private theorem mem_all {circuit : ColorCircuit} {d : Nat} {threshold : Nat × Nat} :
    threshold ∈ Thresholds.all.list circuit d ↔
      threshold.1 < d ∧ 1 ≤ threshold.2 ∧ threshold.2 ≤ 128 := by
  simp only [Thresholds.list, List.mem_flatMap, List.mem_map, List.mem_range, List.mem_range'_1]
  exact ⟨by rintro ⟨_, _, _, _, rfl⟩; omega, fun _ => ⟨_, by omega, threshold.2, by omega, rfl⟩⟩

/-- Each comparison that the color circuit reads is sorted. -/
theorem inputs_subset (circuit_ok : reduction.circuit.WellFormed reduction.line.bits) :
    reduction.circuit.inputs ⊆ reduction.thresholds.list reduction.circuit reduction.dimension := by
  cases reduction.thresholds with
  | used => exact List.Subset.refl _
  | all => exact fun input read => mem_all.2 (circuit_ok.inputs_on_grid input read)

theorem interpolation_wellFormed (line_ok : reduction.line.WellFormed)
    (circuit_ok : reduction.circuit.WellFormed reduction.line.bits) :
    reduction.interpolation.WellFormed where
  distinct := by
    show (reduction.thresholds.list reduction.circuit reduction.dimension).Nodup
    cases reduction.thresholds with
    | used => exact circuit_ok.inputs_increase.imp fun _ same => by subst same; omega
    | all =>
      refine List.pairwise_flatMap.2 ⟨fun _ _ => ?_, List.nodup_range.imp fun different => ?_⟩
      · exact List.pairwise_map.2 ((List.nodup_range' 1).imp (by simp))
      · simp only [List.forall_mem_map]
        exact fun _ _ _ _ same => different (congrArg Prod.fst same)
  on_grid := by
    show ∀ threshold ∈ reduction.thresholds.list reduction.circuit reduction.dimension, _
    cases reduction.thresholds with
    | used => exact circuit_ok.inputs_on_grid
    | all => exact fun _ => mem_all.1
  coloring := (ColorCircuit.flatten_correct line_ok circuit_ok (inputs_subset circuit_ok)).1

/-- The map of a reduction meets the hypotheses of Lemmas 5.2 and 6.1. -/
theorem anchored (line_ok : reduction.line.WellFormed)
    (circuit_ok : reduction.circuit.WellFormed reduction.line.bits) : reduction.map.Anchored :=
  Interpolation.anchored (interpolation_wellFormed line_ok circuit_ok)

end Nashcert.Reduction
