import Nashcert.Checker.Circuits
import Nashcert.Soundness.Failure

/-!
# Circuits that pass are well formed

The checks of `Checker/Circuits.lean` give the hypotheses of the theorems on a reduction.
-/

namespace Nashcert.Checker

theorem checkCircuit_sound {name : String} {bits : Nat} {circuit : Circuit}
    (passes : checkCircuit name bits circuit = .ok ()) : circuit.WellFormed bits bits := by
  simp only [checkCircuit, then_ok, ensure_ok, List.all_eq_true, decide_eq_true_eq] at passes
  obtain ⟨gates, outputs, length⟩ := passes
  refine ⟨fun position within => ?_, outputs, length⟩
  simpa using gates (circuit.gates[position], position)
    (List.mem_zipIdx_iff_getElem?.2 (List.getElem?_eq_getElem within))

theorem checkInstance_sound {line : Instance} (passes : checkInstance line = .ok ()) :
    line.Normalized := by
  simp only [checkInstance, then_ok, ensure_ok] at passes
  obtain ⟨bits, successor, predecessor, first, second, third⟩ := passes
  exact ⟨⟨bits, checkCircuit_sound successor, checkCircuit_sound predecessor⟩, first, second, third⟩

theorem checkColorCircuit_sound {bits : Nat} {circuit : ColorCircuit}
    (passes : checkColorCircuit bits circuit = .ok ()) : circuit.WellFormed bits := by
  simp only [checkColorCircuit, then_ok, ensure_ok] at passes
  exact ⟨passes.1, passes.2.1, passes.2.2.1, passes.2.2.2⟩

end Nashcert.Checker
