import Nashcert.Checker.Reduced
import Nashcert.Section4.Circuit.Main
import Nashcert.Section4.Coloring.PaperTables
import Nashcert.Section6.Correspondence
import Nashcert.Soundness.Circuits
import Nashcert.Soundness.Formula4
import Nashcert.Soundness.Game

/-!
# The checks of a reduction meet the theorems

Sections 5 and 6 give the claims about one game, and Section 4 those about all equilibria.
-/

namespace Nashcert.Checker

variable {F : Type} [OrderedField F] {reduction : Reduction} {stated : Parameters}
  {list : List Listed} {maxWork : Nat}

/-- The plan of a reduction stands for its map. -/
theorem plan_map (wellFormed : reduction.circuit.WellFormed reduction.line.bits) :
    (Plan.ofInterpolation reduction.interpolation).map = reduction.map := by
  refine Plan.ofInterpolation_map fun threshold member => ?_
  simp only [Reduction.interpolation, Thresholds.list] at member ⊢
  split at member
  · exact (wellFormed.inputs_on_grid threshold member).1
  · simp only [List.mem_flatMap, List.mem_map, List.mem_range] at member
    obtain ⟨axis, within, _, _, rfl⟩ := member
    exact within

variable (F) in
/-- What `checkReduction` shows. -/
structure CheckedReduction (reduction : Reduction) (stated : Parameters) (list : List Listed) :
    Prop where
  normalized : reduction.line.Normalized
  wellFormed : reduction.circuit.WellFormed reduction.line.bits
  anchored : reduction.map.Anchored
  parameters : stated = reduction.map.parameters
  distinct : list.Pairwise fun a b => a.vertex ≠ b.vertex ∨ a.kind ≠ b.kind
  endpoints : ∀ listed ∈ list,
    AtEndpoint reduction.line listed (vertexBits reduction.line.bits (vertexNumber listed))
  points : ∀ listed ∈ list, RegularPoint F reduction.map listed

theorem checkReduction_sound (passes : checkReduction maxWork reduction stated list = .ok ()) :
    CheckedReduction F reduction stated list := by
  simp only [checkReduction, then_ok, checkEach_ok] at passes
  obtain ⟨line, circuit, endpoints, order, parameters, _, points⟩ := passes
  have normalized := checkInstance_sound line
  have wellFormed := checkColorCircuit_sound circuit
  have anchored := Reduction.anchored normalized.wellFormed wellFormed
  have same := plan_map wellFormed
  exact ⟨normalized, wellFormed, anchored,
    same ▸ checkParameters_sound (same ▸ anchored) parameters, checkOrder_sound order,
    fun listed member => checkEndpoint_sound (endpoints listed member),
    fun listed member =>
      same ▸ checkFixedPoint_sound (same ▸ anchored).readsEarlier (points _ member)⟩

namespace CheckedReduction

variable (checked : CheckedReduction F reduction stated list)

include checked

/-- `indices`: a strict, regular fixed point gives an equilibrium of its sign. -/
theorem indices {listed : Listed} (member : listed ∈ list) : listed.Indices F reduction := by
  have endpoint := checked.endpoints listed member
  have point := checked.points listed member
  obtain ⟨x, y, equilibrium, index⟩ := GateList.equilibrium_of_fixed checked.anchored
    point.strictGates.fixed point.strictGates.strict point.regular
  refine ⟨_, endpoint.names, endpoint.coordinates, point.minor, endpoint.index, x, y,
    endpoint.endpoint, GateList.isEquilibriumAt_congr (fun j within => ?_) equilibrium,
    index.trans (point.index.trans endpoint.index)⟩
  have within : j < gridDimension reduction.line.bits := within
  simp [Listed.point, Reduction.point, endpoint.coordinates, within, Reduction.dimension]

/-- `correspondence`, for the paper's coloring. -/
theorem corresponds (isPaper : reduction.circuit = colorCircuit reduction.line.bits paperTables) :
    reduction.Corresponds F :=
  Reduction.corresponds checked.normalized.wellFormed checked.wellFormed
    (isPaper ▸ colorCircuit_classifies checked.normalized paperTables_valid)

/-- With formula 4 refuted, the list holds exactly the endpoints. -/
theorem lists_endpoints {proof : ByteArray} (refuted : refutesUnlisted reduction.line
      (list.map fun listed => (vertexNumber listed, listed.kind)) proof = true)
    (kind : Endpoint) (vertex : List Bool) : reduction.line.IsEndpoint kind vertex ↔
      ∃ listed ∈ list, listed.kind = kind ∧ listed.Names reduction.line.bits vertex := by
  constructor
  · intro endpoint
    obtain ⟨_, inList, rfl⟩ := refutesUnlisted_sound checked.normalized refuted kind vertex endpoint
    obtain ⟨listed, member, ⟨⟩⟩ := List.mem_map.1 inList
    exact ⟨listed, member, rfl, (checked.endpoints listed member).names⟩
  · rintro ⟨listed, member, rfl, number, value, _, rfl⟩
    simpa [vertexNumber, value] using (checked.endpoints listed member).endpoint

end CheckedReduction

/-- What `paper-coloring` says. -/
theorem hasPaperColoring_iff {body : Body} : hasPaperColoring body ↔
    ∃ bits, coloringOf body = some (bits, colorCircuit bits paperTables) := by
  simp only [hasPaperColoring, Option.any_eq_true, decide_eq_true_eq, Prod.exists]
  exact ⟨fun ⟨bits, _, found, same⟩ => ⟨bits, same ▸ found⟩,
    fun ⟨bits, found⟩ => ⟨bits, _, found, rfl⟩⟩

theorem paper_of_coloring {body : Body} {bits : Nat} {circuit : ColorCircuit}
    (isPaper : hasPaperColoring body) (found : coloringOf body = some (bits, circuit)) :
    circuit = colorCircuit bits paperTables := by
  simpa only [hasPaperColoring, found, Option.any_some, decide_eq_true_eq] using isPaper

end Nashcert.Checker
