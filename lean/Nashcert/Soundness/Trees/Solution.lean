import Nashcert.Checker.Trees.Solution
import Nashcert.Soundness.Trees.Weights

/-!
# The claims about one profile of a game tree are true
-/

open Lean.Grind

namespace Nashcert.Checker

open Trees

variable {F : Type} [OrderedField F]

private theorem checkNoBeliefs_sound {form : Form} {game : TreeGame}
    (describes : form.Describes game)
    {listed : Probabilities} {responder first terms}
    (passes : form.checkNoBeliefs listed responder first terms = .ok ()) (μ : GameNode → F) :
    ¬game.IsSequential (listed.behavior F) μ := fun sequential => by
  have ok := describes.view responder
  obtain ⟨mixed, supports⟩ := describes.supports sequential
  obtain ⟨q, loses⟩ := describes.conditional supports responder
  obtain ⟨weighed, checked, rest⟩ := bind_ok.1 (then_ok.1 passes).2
  obtain ⟨zone, collects⟩ := then_ok.1 rest
  obtain ⟨top, weighs⟩ := checkWeights_sound (F := F) ok checked
  obtain ⟨⟨_, fits⟩, signs⟩ := checkZone_sound ok top zone
  have positive i (entry : i ∈ first) :=
    Std.lt_of_lt_of_le (ofRat_pos.2 (ensure_ok.1 collects i entry))
    (Std.le_of_eq (ok.other.collected_eq (F := F) i (Positions.lt fits.sorted entry)))
  refine ok.zone_refutes (supports.near _) loses weighs fits
    (fun j hj => weighted_nonneg (ok.own.gap_nonneg q hj) fun negative => ?_)
    (fun i entry => Std.le_of_lt (positive i entry)) fun i entry => .inl (positive i entry)
  obtain rfl | nonzero := Nat.eq_zero_or_pos j
  · exact ok.own.gap_zero q
  · exact Tends.unique (loses j hj)
      (supports.optimal responder j hj nonzero
        (ofRat_pos.2 (decide_eq_true_iff.1 (signs j hj negative))))

theorem checkTreeSolution_sound {solution : TreeSolution}
    (passes : checkTreeSolution solution = .ok ()) :
    solution.IsEquilibrium F ∧ match solution.profile with
      | .sequential _ => solution.IsSequential F
      | .notSequential _ _ => solution.IsNotSequential F := by
  obtain ⟨form, formed, rest⟩ := bind_ok.1 passes
  obtain ⟨outcome, tested, stated⟩ := bind_ok.1 rest
  obtain ⟨game, listed, describes⟩ := checkForm_sound formed
  obtain ⟨nodes, profile, _⟩ := solution
  cases ensure_ok.1 stated
  cases profile with
  | sequential trembles =>
    obtain ⟨verified, sequential⟩ := checkSequential_sound (F := F) describes listed tested
    exact ⟨⟨game, listed, sequential.1, verified.nash, verified.pays⟩,
      game, trembles, listed, rfl, sequential⟩
  | notSequential =>
    obtain ⟨_, nash, rest⟩ := bind_ok.1 tested
    obtain ⟨_, _, rest⟩ := bind_ok.1 rest
    obtain ⟨refuted, same⟩ := then_ok.1 rest
    cases pure_ok.1 same
    have verified := checkNash_sound (F := F) describes nash
    have fit := verified.fit describes listed
    exact ⟨⟨game, listed, fit, verified.nash, verified.pays⟩,
      game, listed, fit, verified.nash.behavior, checkNoBeliefs_sound describes refuted⟩

end Nashcert.Checker
