import Nashcert.Section4.Coloring.EndpointSimplex
import Nashcert.Section4.Coloring.Global
import Nashcert.Section4.Coloring.Straight
import Nashcert.Section4.Coloring.Turn

/-!
# The fully colored simplices (Proposition 4.10)

A cube is at the canonical box, or halfway along an axis, or else all its vertices have one site.
Lemmas 4.8 and 4.4 rule out the first two. The site has no arm, and then no color; or two arms,
which Lemma 4.6 rules out; or one, and then Lemma 4.7 finds the endpoint's simplex.
-/

namespace Nashcert.Coloring

variable {line : Instance} {route : Route} {tables : TurnTables} {simplex : Simplex}
  {kind : Endpoint} {x : List Bool}

/-- The phase axis t. -/
abbrev phaseAxis (line : Instance) : Nat := 2 * line.bits + 2

theorem length_of_endpoint (endpoint : line.IsEndpoint kind x) : x.length = line.bits := by
  cases kind <;> exact endpoint.1

theorem phaseAxis_eq (endpoint : line.IsEndpoint kind x) : phaseAxis line = 2 * x.length + 2 := by
  rw [length_of_endpoint endpoint]

private theorem axes_eq (follows : route.Follows line) : route.axes = phaseAxis line + 1 :=
  follows.axes_eq

private theorem isEnd_endpoint (follows : route.Follows line) (endpoint : line.IsEndpoint kind x) :
    (siteAt route (kind.state x)).IsEnd (kind == .sink) (phaseAxis line) := by
  have high := state_phase (kind := kind) (phaseAxis_eq endpoint)
  cases kind with
  | sink => exact ⟨high, (follows.at_sink x endpoint).1, (follows.at_sink x endpoint).2⟩
  | source =>
    have arms := follows.at_source x (.inl endpoint)
    exact ⟨high, arms.1, arms.2⟩

private theorem isEnd_origin (follows : route.Follows line) :
    (siteAt route (Endpoint.state .source line.origin)).IsEnd false (phaseAxis line) :=
  have arms := follows.at_source _ (.inr rfl)
  ⟨state_phase (by simp [Instance.origin]), arms.1, arms.2⟩

/-- A cube off the halfway level whose site has one arm gets the endpoint rule from the route. -/
private theorem routeColor_at_end (follows : route.Follows line) {sink : Bool}
    (not_halfway : ∀ i < route.axes, simplex.corner i ≠ 63 ∧ simplex.corner i ≠ 64)
    (is_end : (siteAt route (round route.axes 65 simplex.corner)).IsEnd sink (phaseAxis line))
    (k : Nat) : routeColor route tables (simplex.vertex k) =
      endpointColor sink (phaseAxis line) (simplex.vertex k) := by
  rw [routeColor_vertex follows.consistent not_halfway, ← is_end.color (tables := tables),
    ← axes_eq follows]

/-- A fully colored simplex lies beyond the canonical box. -/
private theorem beyondBox_of_rainbow (follows : route.Follows line)
    (rainbow : Rainbow simplex route.axes (color route tables)) : BeyondBox simplex route.axes := by
  refine Classical.byContradiction fun at_box => ?_
  have low (i) (small : i < route.axes) : simplex.corner i ≤ 33 :=
    Nat.le_of_not_lt fun high => at_box ⟨i, small, high⟩
  have state : round route.axes 65 simplex.corner = Endpoint.state .source line.origin := by
    rw [state_origin, ← follows.axes_eq]
    refine state_ext length_round List.length_replicate fun i small => ?_
    have := low i small
    rw [getD_round small]; simp [small]; omega
  have rule := routeColor_at_end (tables := tables) (simplex := simplex) follows
    (fun i small => by have := low i small; omega) (state ▸ isEnd_origin follows)
  rw [axes_eq follows] at low rainbow
  exact box_not_rainbow low (rainbow.congr fun k => by rw [color, rule, axes_eq follows, boxColor])

/-- A site that colors a Kuhn simplex fully is that of an endpoint or of the canonical source. -/
private theorem state_of_rainbow (follows : route.Follows line) (valid : ValidTables tables)
    {state : List Bool} (length : state.length = route.axes)
    (kuhn : simplex.IsKuhn (route.axes + 1))
    (rainbow : Rainbow simplex route.axes ((siteAt route state).color tables route.axes)) :
    (∃ kind x, line.IsEndpoint kind x ∧ state = kind.state x) ∨
      state = Endpoint.state .source line.origin := by
  match incoming : route.incoming state, outgoing : route.outgoing state with
  | none, none =>
    refine absurd ?_ (Site.supported_of_color (rainbow 1 (by omega))).1
    simp only [Site.localColor, siteAt, incoming, outgoing]
  | some i, some j =>
    exact absurd rainbow
      (turn_not_rainbow valid (siteAt_proper follows.consistent length) incoming outgoing kuhn)
  | some i, none => exact .inl ⟨.sink, follows.only_sinks state i length incoming outgoing⟩
  | none, some j =>
    obtain ⟨x, source | rfl, same⟩ := follows.only_sources state j length incoming outgoing
    · exact .inl ⟨.source, x, source, same⟩
    · exact .inr same

/-- Every fully colored simplex is an endpoint's. -/
theorem endpoint_of_rainbow (follows : route.Follows line) (valid : ValidTables tables)
    (kuhn : simplex.IsKuhn (route.axes + 1))
    (rainbow : Rainbow simplex route.axes (color route tables)) :
    ∃ kind x, line.IsEndpoint kind x ∧ simplex.Same (kind.simplex x) (phaseAxis line + 2) := by
  have beyond := beyondBox_of_rainbow follows rainbow
  have on_route := rainbow.on_route beyond
  have not_halfway (i) (small : i < route.axes) :
      simplex.corner i ≠ 63 ∧ simplex.corner i ≠ 64 := by
    have := mt (straight_not_rainbow follows.consistent small) (not_not_intro on_route)
    omega
  have cap {sink} (is_end) : IsCap simplex sink (phaseAxis line) :=
    isCap_of_rainbow (Nat.succ_pos _) (by rwa [axes_eq follows] at kuhn)
      (axes_eq follows ▸ on_route.congr
        (routeColor_at_end (sink := sink) follows not_halfway is_end))
  rcases state_of_rainbow follows valid length_round kuhn
    (on_route.congr (routeColor_vertex follows.consistent not_halfway)) with
    ⟨kind, x, endpoint, state⟩ | state
  · have phase := phaseAxis_eq endpoint
    refine ⟨kind, x, endpoint,
      (cap (state ▸ isEnd_endpoint follows endpoint)).same (isCap_simplex phase) ?_⟩
    rw [round_simplex phase, ← state, axes_eq follows]
  · -- The canonical source's cap lies in the box.
    obtain ⟨i, i_lt, high⟩ := beyond
    have cap := cap (state ▸ isEnd_origin follows)
    have low := congrArg (·.getD i false) state
    simp only [getD_round i_lt, state_origin] at low
    have low : simplex.corner i < 65 := by simpa [← follows.axes_eq, i_lt] using low
    rcases Nat.lt_succ_iff_lt_or_eq.1 (axes_eq follows ▸ i_lt) with register | rfl
    · have := cap.levels i register; omega
    · have : simplex.corner (phaseAxis line) = 31 := cap.phase
      omega

/-- Every endpoint's simplex is fully colored. -/
theorem rainbow_of_endpoint (follows : route.Follows line) (endpoint : line.IsEndpoint kind x)
    (same : simplex.Same (kind.simplex x) (phaseAxis line + 2)) :
    simplex.IsKuhn (phaseAxis line + 2) ∧
      Rainbow simplex (phaseAxis line + 1) (color route tables) := by
  have phase := phaseAxis_eq endpoint
  have cap := (isCap_simplex phase).of_same same
  have state : round route.axes 65 simplex.corner = kind.state x := by
    rw [← round_simplex phase, axes_eq follows]
    exact List.map_congr_left fun i member => by
      rw [(same i (Nat.lt_succ_of_lt (List.mem_range.1 member))).1]
  have beyond : BeyondBox simplex route.axes := by
    obtain ⟨i, member, high⟩ := List.mem_map.1 (state ▸ true_mem_state endpoint)
    exact ⟨i, List.mem_range.1 member, by have := of_decide_eq_true high; omega⟩
  refine ⟨cap.isKuhn, cap.rainbow.congr fun k => ?_⟩
  rw [color_eq_routeColor beyond (axes_eq follows ▸ cap.interior),
    routeColor_at_end follows (axes_eq follows ▸ cap.not_halfway)
      (state ▸ isEnd_endpoint follows endpoint)]

end Nashcert.Coloring
