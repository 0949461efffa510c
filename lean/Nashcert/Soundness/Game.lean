import Nashcert.Checker.Game
import Nashcert.Soundness.Elimination
import Nashcert.Soundness.Evaluation
import Nashcert.Soundness.Parameters

/-!
# What the checks on one game show

The map is anchored and has the stated parameters. A listed point is fixed, strict and regular:
first over the rationals, and so over every ordered field.
-/

namespace Nashcert.Checker

theorem checkAnchored_sound {map : GateList} (passes : checkAnchored map = .ok ()) :
    map.Anchored := by
  simp only [checkAnchored, then_ok, ensure_ok, List.all_eq_true] at passes
  obtain ⟨room, reads, outputs⟩ := passes
  refine ⟨room, fun i within term member => ?_, fun j within => ?_⟩
  · have listed : (map.form i, i) ∈ map.gates.zipIdx := List.mem_zipIdx_iff_getElem?.2 <| by
      simp [GateList.form, show i < map.gates.length from within]
    have read := reads _ listed term member
    simp only [Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at read
    exact ⟨read.1, fun j _ => by simp only [GateList.output]; omega⟩
  · rw [← (outputs j within).1]
    exact congrArg (Affine.mk _) (outputs j within).2

theorem checkParameters_sound {plan : Plan} {stated : Parameters} (anchored : plan.map.Anchored)
    (passes : checkParameters plan stated = .ok ()) : stated = plan.map.parameters :=
  (ensure_ok.1 passes).trans (Plan.parameters_eq anchored)

theorem checkOrder_sound {list : List Listed} (passes : checkOrder list = .ok ()) :
    list.Pairwise fun a b => a.vertex ≠ b.vertex ∨ a.kind ≠ b.kind :=
  (ensure_ok.1 passes).imp fun before => by grind

/-- What `checkEndpoint` shows. -/
structure AtEndpoint (line : Instance) (listed : Listed) (vertex : List Bool) : Prop where
  names : listed.Names line.bits vertex
  endpoint : line.IsEndpoint listed.kind vertex
  coordinates : listed.coordinates = (List.range (gridDimension line.bits)).map
    ((listed.kind.simplex vertex).barycenter (gridDimension line.bits))
  index : listed.index = listed.kind.index

theorem checkEndpoint_sound {line : Instance} {listed : Listed}
    (passes : checkEndpoint line listed = .ok ()) :
    AtEndpoint line listed (vertexBits line.bits (vertexNumber listed)) := by
  simp only [checkEndpoint, then_ok, ensure_ok] at passes
  obtain ⟨⟨number, below⟩, endpoint, coordinates, index⟩ := passes
  exact ⟨⟨_, number, below, rfl⟩, endpoint, coordinates, index⟩

/-- What `checkFixedPoint` shows, over the field `F`. -/
structure RegularPoint (F : Type) [OrderedField F] (map : GateList) (listed : Listed) : Prop where
  strictGates : listed.StrictGates F map
  minor : map.minor listed.point = (ofRat listed.minor : F)
  regular : map.minor (listed.point (F := F)) ≠ 0
  index : sign (map.minor (listed.point (F := F))) = listed.index

variable {F : Type} [OrderedField F] {map : GateList} {listed : Listed}

theorem point_eq : listed.point (F := F) = fun j => ofRat (listed.coordinates.getD j 0) := rfl

theorem scaled_eq_iff {scale a b : Rat} (scale_pos : 0 < scale) :
    scale * a = scale * b ↔ a = b := by
  simp only [Rat.le_antisymm_iff, mul_le_mul_iff_left scale_pos]

/-- From the scaled gap of the evaluation to the listed one. -/
theorem strictGates_of_gap {scale : Rat} (scale_pos : 0 < scale) (gap_pos : 0 < listed.minGap)
    (fixed : map.IsFixed (listed.coordinates.getD · 0))
    (gap : IsGap map scale (listed.coordinates.getD · 0) (scale * listed.minGap) map.size)
    (support : (map.supportAt (listed.coordinates.getD · 0)).length = listed.supportSize) :
    listed.StrictGates F map := by
  have least := gap.least
  have attained := gap.attained fun none =>
    Rat.ne_of_gt (mul_pos scale_pos gap_pos) (gap.zero_iff.2 none)
  simp only [← Rat.mul_neg, mul_le_mul_iff_left scale_pos, scaled_eq_iff scale_pos]
    at least attained
  constructor <;> try rw [point_eq]
  · exact (map.isFixed_ofRat _).2 fixed
  · refine (map.isStrict_ofRat _).2 fun i within => ?_
    have := least i within
    grind only
  · exact gap_pos
  · simpa only [map.level_ofRat, ← ofRat_neg, ofRat_le] using least
  · simpa only [map.level_ofRat, ← ofRat_neg, ofRat_inj] using attained
  · rwa [map.supportAt_ofRat]

theorem checkFixedPoint_sound {plan : Plan} (reads : plan.map.ReadsEarlier)
    (passes : checkFixedPoint plan listed = .ok ()) : RegularPoint F plan.map listed := by
  have scale_pos : 0 < gridScale plan.dimension := Rat.natCast_pos.2 (by omega)
  obtain ⟨state, evaluated, passes⟩ := bind_ok.1 passes
  simp only [then_ok, ensure_ok, Square.determinant_ofEntries, plan.size_eq,
    Option.map_eq_some_iff] at passes
  obtain ⟨outputs, ⟨gap_pos, gap⟩, support, listedMinor, signs⟩ := passes
  have right := Plan.evaluate_right reads scale_pos evaluated
  have fixed : plan.map.IsFixed (listed.coordinates.getD · 0) := fun j within => by
    obtain ⟨jet, found, value⟩ := outputs j within
    have scaled := (right.find found).value.symm.trans value
    exact (scaled_eq_iff scale_pos).1 scaled
  have minor : plan.map.minor (listed.coordinates.getD · 0) = listed.minor := by
    refine (det_congr fun i within j _ => ?_).trans listedMinor.symm
    obtain ⟨jet, found, _⟩ := outputs i within
    rw [found]
    exact congrArg _ ((right.find found).gradient j).symm
  have minorInF : plan.map.minor listed.point = (ofRat listed.minor : F) := by
    rw [point_eq, plan.map.minor_ofRat, minor]
  rw [← listedMinor] at signs
  refine ⟨strictGates_of_gap scale_pos gap_pos fixed (gap ▸ right.gap) ?_, minorInF, ?_, ?_⟩
  · rw [support, right.positives, GateList.supportAt, List.length_append]; rfl
  · rw [minorInF, ne_eq, ofRat_eq_zero]
    exact signs.elim (Rat.ne_of_gt ·.1) (Rat.ne_of_lt ·.1)
  · rw [minorInF, sign_ofRat]
    obtain ⟨positive, index⟩ | ⟨negative, index⟩ := signs
    · rw [index, sign_of_pos positive]
    · rw [index, sign_of_neg negative]

end Nashcert.Checker
