import Nashcert.Section4.Coloring.Endpoint
import Nashcert.Section4.Coloring.Nearest

/-!
# The simplex of a sink or a source

`Endpoint.simplex` is the simplex that caps the route at the endpoint's state, and the only one.
-/

namespace Nashcert.Coloring

variable {kind : Endpoint} {x : List Bool} {t axis : Nat} {sink : Bool} {simplex other : Simplex}

theorem length_state (phase : t = 2 * x.length + 2) : (kind.state x).length = t + 1 := by
  simp [Endpoint.state]; omega

theorem state_phase (phase : t = 2 * x.length + 2) :
    (kind.state x).getD t false = (kind == .sink) := by
  rw [Endpoint.state, List.getD_eq_getElem?_getD, List.getElem?_append_right (by simp; omega),
    show t - _ = 0 by simp; omega]
  rfl

/-- On the registers' axes, an endpoint's simplex starts at the levels of its state. -/
theorem corner_register (phase : t = 2 * x.length + 2) (small : axis < t) :
    (kind.simplex x).corner axis = if (kind.state x).getD axis false then 96 else 32 := by
  have register : (kind.state x).getD axis false =
      ((x ++ [kind == .sink]) ++ (x ++ [kind == .sink])).getD axis false := by
    rw [Endpoint.state, List.getD_eq_getElem?_getD, List.getElem?_append_left (by simp; omega)]
    rfl
  simp only [Endpoint.simplex, ← register, if_pos (phase ▸ small)]
  cases (kind.state x).getD axis false <;> rfl

/-- An endpoint's simplex is a cap. -/
theorem isCap_simplex (phase : t = 2 * x.length + 2) :
    IsCap (kind.simplex x) (kind == .sink) t where
  levels axis small := by rw [corner_register phase small]; split <;> simp
  phase := by simp [Endpoint.simplex, phase]
  layer := by
    simp only [Endpoint.simplex]
    rw [if_neg (by omega), if_neg (by omega)]
  offset _ _ _ _ := phase ▸ rfl

/-- An endpoint's simplex lies at the endpoint's state. -/
theorem round_simplex (phase : t = 2 * x.length + 2) :
    round (t + 1) 65 (kind.simplex x).corner = kind.state x := by
  refine state_ext length_round (length_state phase) fun axis small => ?_
  rw [getD_round small]
  rcases Nat.lt_succ_iff_lt_or_eq.1 small with register | rfl
  · rw [corner_register phase register]
    cases (kind.state x).getD axis false <;> rfl
  · rw [(isCap_simplex phase).phase, state_phase phase]
    cases kind <;> rfl

/-- A cap does not touch the halfway level. -/
theorem InCap.not_halfway (cap : InCap simplex sink t) (axis : Nat) (small : axis < t + 1) :
    simplex.corner axis ≠ 63 ∧ simplex.corner axis ≠ 64 := by
  have := cap.levels axis
  have := cap.phase
  grind

/-- A cap does not touch a lower face of the grid. -/
theorem InCap.interior (cap : InCap simplex sink t) (axis : Nat) (small : axis ≤ t + 1) :
    0 < simplex.corner axis := by
  have := cap.levels axis
  have := cap.phase
  have := cap.layer
  grind

theorem IsCap.of_same (cap : IsCap other sink t) (same : simplex.Same other (t + 2)) :
    IsCap simplex sink t where
  levels axis small := (same axis (by omega)).1 ▸ cap.levels axis small
  phase := (same t (by omega)).1.trans cap.phase
  layer := (same (t + 1) (by omega)).1.trans cap.layer
  offset axis small k k_le := ((same axis (by omega)).2 k k_le).trans (cap.offset axis small k k_le)

/-- A state has one cap of each kind. -/
theorem IsCap.same (cap : IsCap simplex sink t) (other_cap : IsCap other sink t)
    (state : round (t + 1) 65 simplex.corner = round (t + 1) 65 other.corner) :
    simplex.Same other (t + 2) := by
  refine fun axis small => ⟨?_, fun k k_le =>
    (cap.offset axis (by omega) k k_le).trans (other_cap.offset axis (by omega) k k_le).symm⟩
  obtain register | rfl | rfl : axis < t ∨ axis = t ∨ axis = t + 1 := by omega
  · have side := congrArg (·.getD axis false) state
    simp only [getD_round (Nat.lt_succ_of_lt register), decide_eq_decide] at side
    have := cap.levels axis register
    have := other_cap.levels axis register
    omega
  · exact cap.phase.trans other_cap.phase.symm
  · exact cap.layer.trans other_cap.layer.symm

/-- The canonical source's state is low on every axis. -/
theorem state_origin (line : Instance) :
    Endpoint.state .source line.origin = List.replicate (2 * line.bits + 3) false := by
  simp only [Endpoint.state, Instance.origin, show (Endpoint.source == .sink) = false from rfl,
    ← List.replicate_succ', List.replicate_append_replicate]
  congr 1; omega

/-- Every other endpoint's state is high somewhere. -/
theorem true_mem_state {line : Instance} (endpoint : line.IsEndpoint kind x) :
    true ∈ kind.state x := by
  cases kind with
  | sink => simp [Endpoint.state]
  | source =>
    have high : true ∈ x := Decidable.byContradiction fun low => endpoint.2.2 <|
      List.eq_replicate_iff.2 ⟨endpoint.1, fun bit member => by cases bit <;> trivial⟩
    simp [Endpoint.state, high]

end Nashcert.Coloring
