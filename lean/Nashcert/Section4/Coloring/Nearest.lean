import Nashcert.Section4.Coloring.Site

/-!
# Rounding a vertex to a site

A vertex that is halfway between the levels on several axes is rounded to a site that need not be
the route's. Such a vertex gets no color from the route, and every other vertex gets a true site.
-/

namespace Nashcert.Coloring

variable {route : Route} {tables : TurnTables} {axes cut i k : Nat} {v : Nat → Nat}
  {state other : List Bool}

@[simp] theorem length_round : (round axes cut v).length = axes := by simp [round]

theorem getD_round (small : k < axes) : (round axes cut v).getD k false = decide (cut ≤ v k) := by
  simp [round, small]

@[simp] theorem length_flip : (Route.flip state i).length = state.length := by simp [Route.flip]

theorem getD_flip (small : i < state.length) : (Route.flip state i).getD k false =
    if k = i then !state.getD i false else state.getD k false := by
  simp only [Route.flip, List.getD_eq_getElem?_getD, List.getElem?_set]
  grind

theorem state_ext (length : state.length = axes) (other_length : other.length = axes)
    (same : ∀ k < axes, state.getD k false = other.getD k false) : state = other :=
  List.ext_getElem (by omega) fun k left right => by simpa [left, right] using same k (by omega)

theorem siteAt_proper (consistent : route.Consistent) (length : state.length = route.axes) :
    (siteAt route state).Proper route.axes where
  arm_lt axis arm := (Site.isArm_iff.1 arm).elim
    (fun incoming => (consistent.previous state axis length incoming).1)
    (fun outgoing => (consistent.next state axis length outgoing).1)
  turns axis := consistent.turns state axis length

theorem nearest_rounds (route : Route) (v : Nat → Nat) : (nearest route v).Rounds route.axes v := by
  intro k small
  simp only [nearest]
  split <;> simp only [Site.high, siteAt, getD_round small, decide_eq_true_eq] <;> split <;> omega

/-- A vertex that is nowhere halfway is simply rounded. -/
theorem nearest_of_not_halfway (consistent : route.Consistent)
    (not_halfway : ∀ k < route.axes, v k ≠ 64) :
    nearest route v = siteAt route (round route.axes 65 v) := by
  refine if_neg fun descending => ?_
  obtain ⟨i, incoming, halfway⟩ := (Option.any_eq_true _ _).1 descending
  exact not_halfway i (consistent.previous _ i length_round incoming).1 (of_decide_eq_true halfway)

/-- A vertex that is halfway on one axis at most is rounded to a site of the route. -/
theorem nearest_is_site (consistent : route.Consistent)
    (unique : ∀ i < route.axes, ∀ j < route.axes, v i = 64 → v j = 64 → i = j) :
    ∃ state, state.length = route.axes ∧ nearest route v = siteAt route state := by
  simp only [nearest]
  split
  next descending =>
    obtain ⟨i, incoming, halfway⟩ := (Option.any_eq_true _ _).1 descending
    have halfway : v i = 64 := of_decide_eq_true halfway
    obtain ⟨i_lt, outgoing⟩ := consistent.previous _ i length_round incoming
    have upper : Route.flip (round route.axes 65 v) i = round route.axes 64 v := by
      refine state_ext (by simp) length_round fun k small => ?_
      rw [getD_flip (by simpa), getD_round small, getD_round small, getD_round i_lt]
      have := unique k small i i_lt
      clear unique
      grind
    exact ⟨round route.axes 64 v, length_round, by rw [siteAt, incoming, ← outgoing, upper]⟩
  next => exact ⟨_, length_round, rfl⟩

/-- A vertex that gets a color from the route has a true site. -/
theorem nearest_proper (consistent : route.Consistent) (positive : routeColor route tables v ≠ 0) :
    (nearest route v).Proper route.axes := by
  obtain ⟨state, length, site⟩ := nearest_is_site (v := v) consistent fun _ i_lt _ j_lt =>
    Site.halfway_unique positive i_lt j_lt
  exact site ▸ siteAt_proper consistent length

theorem routeColor_le (consistent : route.Consistent) :
    routeColor route tables v ≤ route.axes + 1 := by
  by_cases zero : routeColor route tables v = 0
  · omega
  · exact Site.color_le (nearest_proper consistent zero)

/-- The route's colors stay clear of the faces of the grid. -/
theorem routeColor_interior (positive : routeColor route tables v ≠ 0) (small : k ≤ route.axes) :
    30 ≤ v k ∧ v k ≤ 98 :=
  Site.color_interior (nearest_rounds route v) positive small

/-- All vertices of a cube that does not touch the halfway level have one site. -/
theorem routeColor_vertex (consistent : route.Consistent) {simplex : Simplex}
    (not_halfway : ∀ i < route.axes, simplex.corner i ≠ 63 ∧ simplex.corner i ≠ 64) (k : Nat) :
    routeColor route tables (simplex.vertex k) =
      (siteAt route (round route.axes 65 simplex.corner)).color tables route.axes
        (simplex.vertex k) := by
  have side (i) (small : i < route.axes) :
      simplex.vertex k i ≠ 64 ∧ (65 ≤ simplex.vertex k i ↔ 65 ≤ simplex.corner i) := by
    have := not_halfway i small
    have := vertex_cases simplex k i
    omega
  rw [routeColor, nearest_of_not_halfway consistent fun i small => (side i small).1]
  congr 2
  exact List.map_congr_left fun i member => decide_eq_decide.2 (side i (List.mem_range.1 member)).2

end Nashcert.Coloring
