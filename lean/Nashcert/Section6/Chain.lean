import Nashcert.Section6.Correspondence
import Nashcert.Section6.Unperturbed

/-!
# The games of a reduction

All fixed points of a reduction's map are strict and regular, so Section 6's lemmas hold of it.
-/

namespace Nashcert

variable {F : Type} [OrderedField F]

theorem Reduction.imitationChain {reduction : Reduction} (line_ok : reduction.line.WellFormed)
    (circuit_ok : reduction.circuit.WellFormed reduction.line.bits)
    (classifies : Classifies reduction.line (reduction.circuit.HasColor reduction.line)) :
    reduction.map.ImitationChain F :=
  GateList.imitationChain (anchored line_ok circuit_ok) fun _ fixed =>
    have ⟨_, _, endpoint, same⟩ := fixed_endpoint line_ok circuit_ok classifies fixed
    have ⟨_, strict, regular, _⟩ := endpoint_fixed (F := F) line_ok circuit_ok classifies endpoint
    ⟨(GateList.isStrict_congr same).2 strict,
      fun zero => regular ((GateList.minor_congr same).symm.trans zero)⟩

/-- Back along the chain: an equilibrium of G(ε) has a solution of the LCP with its sign. -/
theorem GateList.ImitationChain.both {map : GateList} (chain : map.ImitationChain F)
    {u y : Nat → F} {index : Int} (equilibrium : (map.game F).IsEquilibrium u y)
    (signed : (map.game F).index u y = index) :
    (∃ u y, (map.game F).IsEquilibrium u y ∧ (map.game F).index u y = index) ∧
      ∃ x : Nat → F, map.IsSolution x ∧ sign (map.minorAt x) = index := by
  obtain ⟨u₀, y₀, unperturbed, supports⟩ := chain.none_added u y equilibrium
  obtain ⟨u', y', kept, supports', same⟩ := chain.kept u₀ y₀ unperturbed
  obtain ⟨rfl, rfl⟩ := chain.determined (map.game F) (by simp) u y u' y' equilibrium kept
    ⟨supports.1.symm.trans supports'.1, supports.2.symm.trans supports'.2⟩
  have imitates := (chain.shift u₀ y₀).1 unperturbed
  rw [chain.shift_index u₀ y₀ imitates] at same
  obtain ⟨x, solution, rfl, rfl⟩ := (chain.imitation u₀ y₀).1 imitates
  exact ⟨⟨u, y, equilibrium, signed⟩, x, solution,
    by rw [← signed, same, (chain.index x solution).2]⟩

end Nashcert
