import Nashcert.Section4.Interpolation.Anchored
import Nashcert.Section4.Interpolation.Sign

/-!
# The fixed points of a reduction's map (Theorem 4.2, Lemmas 4.3 and 4.11)

If the color circuit is a coloring that obeys the boundary rule, the fixed points are exactly the
barycenters of the fully colored simplices. Each is strict and regular, with the simplex's sign.
This holds for any color circuit, and for both choices of thresholds.
-/

namespace Nashcert.Reduction

open Interpolation

variable {F : Type} [OrderedField F] {reduction : Reduction}

/-- The plain circuit in the map colors the grid as the color circuit does. -/
private theorem hasColor_eq (line_ok : reduction.line.WellFormed)
    (circuit_ok : reduction.circuit.WellFormed reduction.line.bits) :
    reduction.circuit.HasColor reduction.line = reduction.interpolation.HasColor := by
  funext vertex color
  rw [ColorCircuit.HasColor,
    ← (ColorCircuit.flatten_correct line_ok circuit_ok (inputs_subset circuit_ok)).2]
  rfl

/-- The fixed points are exactly the barycenters of the fully colored simplices. -/
theorem fixed_iff_barycenter (line_ok : reduction.line.WellFormed)
    (circuit_ok : reduction.circuit.WellFormed reduction.line.bits)
    (coloring : IsColoring reduction.dimension (reduction.circuit.HasColor reduction.line))
    (point : Nat → F) :
    reduction.map.IsFixed point ↔ ∃ simplex : Simplex,
      simplex.FullyColored reduction.dimension (reduction.circuit.HasColor reduction.line) ∧
      ∀ i < reduction.dimension, point i = ofRat (simplex.barycenter reduction.dimension i) := by
  have ok := interpolation_wellFormed line_ok circuit_ok
  rw [hasColor_eq line_ok circuit_ok] at coloring ⊢
  simp only [← isBarycenter_iff]
  exact ⟨barycenter_of_fixed ok coloring,
    fun ⟨_, full, at_center⟩ => fixed_of_barycenter ok coloring full at_center⟩

/-- At such a barycenter no gate ties, and det(1 − DΦ) is not zero and has Lemma 4.3's sign. -/
theorem barycenter_strict_regular (line_ok : reduction.line.WellFormed)
    (circuit_ok : reduction.circuit.WellFormed reduction.line.bits)
    (coloring : IsColoring reduction.dimension (reduction.circuit.HasColor reduction.line))
    {simplex : Simplex}
    (full : simplex.FullyColored reduction.dimension (reduction.circuit.HasColor reduction.line))
    {point : Nat → F} (at_center :
      ∀ i < reduction.dimension, point i = ofRat (simplex.barycenter reduction.dimension i)) :
    reduction.map.IsStrict point ∧ reduction.map.minor point ≠ 0 ∧
      sign (reduction.map.minor point) = simplex.orientation reduction.dimension := by
  have ok := interpolation_wellFormed line_ok circuit_ok
  rw [hasColor_eq line_ok circuit_ok] at coloring full
  rw [← isBarycenter_iff] at at_center
  exact ⟨strict_of_barycenter ok coloring full at_center,
    sign_of_barycenter ok coloring full at_center⟩

end Nashcert.Reduction
