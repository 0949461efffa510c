import Nashcert.Checker.Verify
import Nashcert.Soundness.Faces.Best
import Nashcert.Soundness.Faces.Equilibria
import Nashcert.Soundness.Faces.Population
import Nashcert.Soundness.Pure
import Nashcert.Soundness.Reading
import Nashcert.Soundness.Reduced
import Nashcert.Soundness.Trees.Sequential
import Nashcert.Soundness.Trees.Solution
import Nashcert.Statement.Claims

/-!
# Each verified claim is true
-/

namespace Nashcert.Checker

variable {F : Type} [OrderedField F] {maxWork : Nat} {claim : Claim}

/-- The claims of a certificate about an instance. -/
theorem reduction_means {reduction : Reduction} {stated : Parameters} {list : List Listed}
    {claims : List Claim} {proof : Option ByteArray}
    (passes : (checkBody maxWork claims (hasPaperColoring (.reduction reduction stated list proof))
      (.reduction reduction stated list proof)).Yields ())
    (fits : claim ∈ [.strictGates, .indices, .polynomialBounds, .nondegenerate] ∨
      claim = .bijection ∧ proof.isSome ∨ claim = .correspondence ∧ claim ∈ claims) :
    Means F claim (.reduction reduction stated list proof) := by
  simp only [checkBody, then_yields, lift_yields] at passes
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

private theorem either {a b : Claim} {P : Claim → Prop} (member : claim ∈ [a, b])
    (both : P a ∧ P b) : P claim :=
  (List.forall_mem_cons.2 ⟨both.1, List.forall_mem_singleton.2 both.2⟩) claim member

/-- If the conditions hold, so does each claim that the certificate lists. -/
theorem checkBody_sound {certificate : Certificate} (shape : checkShape certificate = .ok ())
    (passes : (checkBody maxWork certificate.claims (hasPaperColoring certificate.body)
      certificate.body).Yields ()) (isListed : claim ∈ certificate.claims) :
    Means F claim certificate.body := by
  simp only [checkShape, then_ok, ensure_ok] at shape
  have expected := shape.2.2 ▸ isListed
  clear shape
  unfold expectedClaims at expected
  generalize certificate.body = body at expected passes
  cases body with
  | table tables rows =>
    simp only [checkBody, lift_yields, checkTable, then_ok, ensure_ok] at passes
    cases List.mem_singleton.1 expected
    exact ⟨checkTables_sound passes.1, passes.2⟩
  | map map stated =>
    simp only [checkBody, then_yields, lift_yields] at passes
    have anchored := checkAnchored_sound passes.1
    have parameters := checkParameters_sound ((Plan.ofMap_map map).symm ▸ anchored) passes.2
    exact either (P := (Means F · _)) expected
      ⟨⟨Plan.ofMap_map map ▸ parameters, GateList.signsConstant anchored⟩,
        GateList.nondegenerate anchored⟩
  | allInstances bits circuit =>
    simp only [checkBody, lift_yields, checkAllInstances, then_ok, ensure_ok] at passes
    cases List.mem_singleton.1 expected
    rintro line rfl normalized
    exact paper_of_coloring passes.2.2 rfl ▸ colorCircuit_classifies normalized paperTables_valid
  | reduction reduction stated list proof =>
    refine reduction_means passes ?_
    simp only [List.mem_append, List.mem_ite_nil_left, List.mem_ite_nil_right, List.mem_cons,
      List.not_mem_nil, or_false] at expected ⊢
    clear passes
    grind only
  | solution solution =>
    simp only [checkBody, then_yields, lift_yields, ensure_ok] at passes
    have isTrue := checkSolution_sound (F := F) passes.1
    dsimp only at expected
    split at expected
    · cases List.mem_singleton.1 expected
      exact isTrue
    split at expected <;> cases List.mem_singleton.1 expected
    · exact ⟨isTrue, passes.2 isListed⟩
    · exact ⟨isTrue, ‹∀ index, solution.regularity = .regular index → False›⟩
  | pure game list =>
    cases List.mem_singleton.1 expected
    exact checkPure_sound passes
  | equilibria list => exact either (P := (Means F · _)) expected (checkEquilibria_sound passes)
  | best best => exact either (P := (Means F · _)) expected (checkBest_sound passes)
  | symmetricSolution solution =>
    cases List.mem_singleton.1 expected
    exact checkSymmetricSolution_sound passes
  | symmetricEquilibria list =>
    exact either (P := (Means F · _)) expected (checkSymmetricEquilibria_sound passes)
  | treeSolution solution =>
    have ⟨nash, beliefs⟩ := checkTreeSolution_sound (F := F) passes
    refine either (P := (Means F · _)) expected ⟨nash, ?_⟩
    revert beliefs
    cases solution.profile <;> exact id
  | sequentialEquilibria list =>
    cases List.mem_singleton.1 expected
    exact checkSequentialEquilibria_sound passes
  | treeEquilibria | bases => cases passes

/-- All that a verdict of `verify` rests on. -/
theorem verify_ok {demands : Demands} {bytes : ByteArray} {verdict : Verdict}
    (verified : (verify demands).run bytes = .ok verdict) :
    Certificate.read.run bytes = .ok verdict.certificate ∧
      verdict.paperColoring = hasPaperColoring verdict.certificate.body ∧
      demands.check verdict.certificate verdict.paperColoring = .ok () ∧
      ∀ claim ∈ verdict.certificate.claims, Means F claim verdict.certificate.body := by
  obtain ⟨certificate, read, passes⟩ := Reading.run_bind verified
  simp only [bind_yields, lift_yields, pure_yields] at passes
  obtain ⟨_, _, _, _, _, shape, _, demanded, _, body, _, _, _, _, rfl⟩ := passes
  exact ⟨read, rfl, demanded, fun _ => checkBody_sound shape body⟩

end Nashcert.Checker
