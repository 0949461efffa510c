import Nashcert.Checker.Verify
import Nashcert.Section4.Circuit.Main
import Nashcert.Section4.Coloring.PaperTables
import Nashcert.Section6.Correspondence
import Nashcert.Soundness.Circuits
import Nashcert.Soundness.Formula4
import Nashcert.Soundness.Game

/-!
# Each verified claim is true

Here the checks meet the paper's theorems: Sections 5 and 6 for one game, and Section 4 for the
claims about all equilibria.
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
    fun listed member => same ▸ checkPoint_sound (same ▸ anchored).readsEarlier (points _ member)⟩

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

/-- The claims of a certificate about an instance. -/
theorem reduction_means {claims : List Claim} {proof : Option ByteArray}
    (passes : checkBody maxWork claims (hasPaperColoring (.reduction reduction stated list proof))
      (.reduction reduction stated list proof) = .ok ()) {claim : Claim}
    (fits : claim ∈ [.strictGates, .indices, .polynomialBounds, .nondegenerate] ∨
      claim = .bijection ∧ proof.isSome ∨ claim = .correspondence ∧ claim ∈ claims) :
    Means F claim (.reduction reduction stated list proof) := by
  simp only [checkBody, then_ok] at passes
  obtain ⟨isPaper, game, listing⟩ := passes
  have checked := checkReduction_sound (F := F) game
  simp only [List.mem_cons, List.not_mem_nil, or_false] at fits
  obtain (rfl | rfl | rfl | rfl) | ⟨rfl, hasProof⟩ | ⟨rfl, isListed⟩ := fits
  · exact fun listed member => (checked.points listed member).strictGates
  · exact fun _ => checked.indices
  · exact ⟨checked.parameters, GateList.signsConstant checked.anchored⟩
  · exact GateList.nondegenerate checked.anchored
  · obtain ⟨bytes, rfl⟩ := Option.isSome_iff_exists.1 hasProof
    simp only [checkList, then_ok, ensure_ok] at listing
    exact ⟨checked.corresponds (paper_of_coloring listing.2 rfl), checked.distinct,
      checked.lists_endpoints listing.1⟩
  · exact checked.corresponds (paper_of_coloring (ensure_ok.1 isPaper isListed) rfl)

/-- If the conditions hold, so does each claim that the certificate lists. -/
theorem checkBody_sound {certificate : Certificate} (shape : checkShape certificate = .ok ())
    (passes : checkBody maxWork certificate.claims (hasPaperColoring certificate.body)
      certificate.body = .ok ()) {claim : Claim} (isListed : claim ∈ certificate.claims) :
    Means F claim certificate.body := by
  simp only [checkShape, then_ok, ensure_ok] at shape
  have expected := shape.2.2 ▸ isListed
  clear shape
  unfold expectedClaims at expected
  generalize certificate.body = body at expected passes
  cases body with
  | table tables rows =>
    simp only [checkBody, then_ok, ensure_ok] at passes
    cases List.mem_singleton.1 expected
    exact ⟨checkTables_sound passes.1, passes.2⟩
  | map map stated =>
    simp only [checkBody, then_ok] at passes
    have anchored := checkAnchored_sound passes.1
    have parameters := checkParameters_sound ((Plan.ofMap_map map).symm ▸ anchored) passes.2
    obtain rfl | rfl : claim = .polynomialBounds ∨ claim = .nondegenerate := by simpa using expected
    · exact ⟨Plan.ofMap_map map ▸ parameters, GateList.signsConstant anchored⟩
    · exact GateList.nondegenerate anchored
  | allInstances bits circuit =>
    simp only [checkBody, then_ok, ensure_ok] at passes
    cases List.mem_singleton.1 expected
    rintro line rfl normalized
    exact paper_of_coloring passes.2.2 rfl ▸ colorCircuit_classifies normalized paperTables_valid
  | reduction reduction stated list proof =>
    refine reduction_means passes ?_
    simp only [List.mem_append, List.mem_ite_nil_left, List.mem_ite_nil_right, List.mem_cons,
      List.not_mem_nil, or_false] at expected ⊢
    grind only

/-- All that a verdict of `verify` rests on. -/
theorem verify_ok {demands : Demands} {bytes : ByteArray} {verdict : Verdict}
    (verified : verify demands bytes = .ok verdict) :
    Certificate.read bytes = .ok verdict.certificate ∧
      verdict.paperColoring = hasPaperColoring verdict.certificate.body ∧
      demands.check verdict.certificate verdict.paperColoring = .ok () ∧
      ∀ claim ∈ verdict.certificate.claims, Means F claim verdict.certificate.body := by
  obtain ⟨certificate, read, passes⟩ := bind_ok.1 verified
  simp only [then_ok, pure_ok] at passes
  obtain ⟨_, _, shape, demanded, body, rfl⟩ := passes
  exact ⟨read, rfl, demanded, fun _ => checkBody_sound shape body⟩

end Nashcert.Checker
