import Nashcert.Section4.Interpolation.Main
import Nashcert.Construction.Decoder
import Nashcert.Section6.Main

/-!
# Equilibria and endpoints

If the color circuit classifies the endpoints as Proposition 4.10 says, the equilibria of G(ε) and
the endpoints correspond one to one, with the index +1 at a sink and −1 at a source.
-/

namespace Nashcert

variable {F : Type} [OrderedField F]

namespace Simplex

private theorem vertex_sum_between (simplex : Simplex) (axis : Nat) (list : List Nat) :
    list.length * simplex.corner axis ≤ (list.map (simplex.vertex · axis)).sum ∧
      (list.map (simplex.vertex · axis)).sum ≤ list.length * simplex.corner axis + list.length := by
  induction list with
  | nil => simp
  | cons k rest ih =>
    have := Bool.toNat_le (simplex.offset k axis)
    simp only [List.map_cons, List.sum_cons, List.length_cons, Nat.succ_mul, vertex] at ih ⊢
    omega

/-- A corner at 32 or 96 can be told from the barycenter. -/
theorem half_lt_barycenter {simplex : Simplex} {axis : Nat} {bit : Bool} (d : Nat)
    (corner : simplex.corner axis = 32 + 64 * bit.toNat) :
    decide (1 / 2 < simplex.barycenter d axis) = bit := by
  have between := simplex.vertex_sum_between axis (List.range (d + 1))
  rw [List.length_range, corner] at between
  have half : (1 / 2 * (128 * (d + 1)) : Rat) = (64 * (d + 1) : Nat) := by
    simp only [Rat.natCast_mul, Rat.natCast_add, Rat.natCast_ofNat]
    generalize (d : Rat) = x
    grind only
  have positive : (0 : Rat) < 128 * (d + 1) := by exact_mod_cast (by omega : 0 < 128 * (d + 1))
  rw [Bool.eq_iff_iff, decide_eq_true_eq, barycenter, Rat.lt_div_iff positive, half,
    Rat.natCast_lt_natCast]
  cases bit <;> simp only [Bool.toNat_false, Bool.toNat_true] at between <;> simp <;> omega

theorem Same.barycenter_eq {a b : Simplex} {d i : Nat} (same : a.Same b d) (hi : i < d) :
    a.barycenter d i = b.barycenter d i := by
  rw [barycenter, barycenter, List.map_congr_left (g := (b.vertex · i)) fun k member => by
    rw [vertex, vertex, (same i hi).1, (same i hi).2 k (by have := List.mem_range.1 member; omega)]]

end Simplex

/-- An endpoint's barycenter spells that endpoint. -/
theorem Endpoint.ofPoint_barycenter {kind : Endpoint} {vertex : List Bool} {bits : Nat}
    {point : Nat → Rat} (length : vertex.length = bits) (at_center :
      ∀ i < gridDimension bits, point i = (kind.simplex vertex).barycenter (gridDimension bits) i) :
    Endpoint.ofPoint bits point = (kind, vertex) := by
  subst length
  have spells (axis : Nat) (within : axis ≤ vertex.length) :
      decide (1 / 2 < point axis) = (vertex ++ [kind == .sink]).getD axis false := by
    rw [at_center axis (by unfold gridDimension; omega)]
    refine Simplex.half_lt_barycenter _ ((if_pos (by omega)).trans ?_)
    rw [List.getD_eq_getElem?_getD, List.getElem?_append_left (by simp; omega)]
    rfl
  refine Prod.ext ?_ (List.ext_getElem (by simp [ofPoint]) fun axis _ within => ?_)
  · simp only [ofPoint, spells _ (Nat.le_refl _)]
    cases kind <;> simp
  · simp only [ofPoint, List.getElem_map, List.getElem_range, spells axis (Nat.le_of_lt within)]
    simp [List.getElem?_append_left within, within]

theorem Instance.IsEndpoint.length_eq {line : Instance} {kind : Endpoint} {vertex : List Bool}
    (endpoint : line.IsEndpoint kind vertex) : vertex.length = line.bits := by
  cases kind <;> exact endpoint.1

namespace Reduction

variable {reduction : Reduction} (line_ok : reduction.line.WellFormed)
  (circuit_ok : reduction.circuit.WellFormed reduction.line.bits)
  (classifies : Classifies reduction.line (reduction.circuit.HasColor reduction.line))
include line_ok circuit_ok classifies

/-- An endpoint's point is a strict, regular fixed point, with the endpoint's sign. -/
theorem endpoint_fixed {kind : Endpoint} {vertex : List Bool}
    (endpoint : reduction.line.IsEndpoint kind vertex) :
    let point : Nat → F := reduction.point kind vertex
    reduction.map.IsFixed point ∧ reduction.map.IsStrict point ∧ reduction.map.minor point ≠ 0 ∧
      sign (reduction.map.minor point) = kind.index := by
  have full := (classifies.exactly_endpoints (kind.simplex vertex)).2
    ⟨kind, vertex, endpoint, fun _ _ => ⟨rfl, fun _ _ => rfl⟩⟩
  rw [← classifies.signs kind vertex endpoint]
  exact ⟨(fixed_iff_barycenter line_ok circuit_ok classifies.coloring _).2
      ⟨_, full, fun _ _ => rfl⟩,
    barycenter_strict_regular line_ok circuit_ok classifies.coloring full fun _ _ => rfl⟩

/-- Each fixed point is an endpoint's point. -/
theorem fixed_endpoint {point : Nat → F} (fixed : reduction.map.IsFixed point) :
    ∃ kind vertex, reduction.line.IsEndpoint kind vertex ∧
      ∀ i < reduction.map.dimension, point i = reduction.point kind vertex i := by
  obtain ⟨simplex, full, at_center⟩ :=
    (fixed_iff_barycenter line_ok circuit_ok classifies.coloring point).1 fixed
  obtain ⟨kind, vertex, endpoint, same⟩ := (classifies.exactly_endpoints simplex).1 full
  exact ⟨kind, vertex, endpoint, fun i hi =>
    (at_center i hi).trans (congrArg ofRat (same.barycenter_eq hi))⟩

/-- The equilibria of G(ε) and the endpoints correspond one to one. -/
theorem corresponds : reduction.Corresponds F := by
  have anchored := anchored line_ok circuit_ok
  have facts {kind vertex} (endpoint : reduction.line.IsEndpoint kind vertex) :=
    endpoint_fixed (F := F) line_ok circuit_ok classifies endpoint
  refine ⟨fun kind vertex endpoint => ?_, fun x y equilibrium => ?_, ?_⟩
  · have ⟨fixed, strict, regular, signed⟩ := facts endpoint
    have ⟨x, y, at_point, index⟩ := GateList.equilibrium_of_fixed anchored fixed strict regular
    exact ⟨x, y, endpoint, at_point, index.trans signed⟩
  · have ⟨point, fixed, at_point⟩ := GateList.fixed_of_equilibrium anchored (fun point fixed =>
      have ⟨_, _, endpoint, same⟩ := fixed_endpoint line_ok circuit_ok classifies fixed
      (GateList.isStrict_congr same).2 (facts endpoint).2.1) equilibrium
    have ⟨kind, vertex, endpoint, same⟩ := fixed_endpoint line_ok circuit_ok classifies fixed
    have ⟨fixed, _, _, signed⟩ := facts endpoint
    have at_point := GateList.isEquilibriumAt_congr same at_point
    exact ⟨kind, vertex, endpoint, at_point, (at_point.index anchored fixed).trans signed⟩
  · refine fun kind vertex kind' vertex' x y x' y' first second => ⟨?_, ?_⟩
    · rintro ⟨rfl, rfl⟩
      have ⟨fixed, _, regular, _⟩ := facts first.endpoint
      have same := GateList.point_unique anchored fixed (facts second.endpoint).1 regular
        (first.equilibrium.row_support.symm.trans second.equilibrium.row_support)
      exact Prod.mk.inj
        ((Endpoint.ofPoint_barycenter first.endpoint.length_eq fun _ _ => rfl).symm.trans
          (Endpoint.ofPoint_barycenter second.endpoint.length_eq fun i hi =>
            ofRat_inj.1 (same i hi)))
    · rintro ⟨rfl, rfl⟩
      exact GateList.equilibrium_unique anchored first.equilibrium second.equilibrium

end Reduction

end Nashcert
