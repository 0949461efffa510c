import Nashcert.Section4.Coloring.Nearest

/-!
# The middle of a segment (Lemma 4.4)

A cube at the halfway level has vertices near both ends of an edge. The two ends test the other
axes in different orders, but they agree on the tests, and that is all that the proof needs.
-/

namespace Nashcert.Coloring

variable {route : Route} {site : Site} {tables : TurnTables} {axes i k : Nat} {v w : Nat → Nat}
  {down : Bool}

/-- The route has an edge at the site along axis `i`, which it runs down, or up. -/
def Site.Runs (site : Site) (i : Nat) (down : Bool) : Prop :=
  site.incoming = some i ∧ site.high i = !down ∨ site.outgoing = some i ∧ site.high i = down

/-- On axis `i`, the vertex is beyond the reach of the tables. -/
def Between (i : Nat) (v : Nat → Nat) : Prop := 35 ≤ v i ∧ v i ≤ 93

/-- A segment along axis `i` would support the vertex. -/
structure InTube (axes i : Nat) (v : Nat → Nat) : Prop where
  near : ∀ j < axes, j ≠ i → nearLevel (v j)
  layer : v axes = 35 ∨ v axes = 36

/-- The straight rule's test of axis `j`: the set J_σ(z) holds the axes that pass. -/
def Passes (axes : Nat) (down : Bool) (v : Nat → Nat) (j : Nat) : Prop :=
  if j = axes then v j = 35 + down.toNat else onLevel (v j)

private theorem Site.Runs.isArm (runs : site.Runs i down) : site.isArm i :=
  Site.isArm_iff.2 (runs.imp And.left And.left)

private theorem runs_of_isArm (arm : site.isArm i) : ∃ down, site.Runs i down := by
  rcases Site.isArm_iff.1 arm with incoming | outgoing
  · exact ⟨!site.high i, .inl ⟨incoming, by simp⟩⟩
  · exact ⟨site.high i, .inr ⟨outgoing, rfl⟩⟩

/-- The straight rule in three dimensions, as the axis whose color it gives, if any. -/
private def segmentAxis (axes i : Nat) (down : Bool) (v : Nat → Nat) (other : Option Nat) :
    Option Nat :=
  if (v axes = 35 ∨ v axes = 36) ∧ other.all (nearLevel <| v ·) then
    some (if v axes = 35 + down.toNat then axes else (other.filter (onLevel <| v ·)).getD i)
  else none

/-- The axis whose color the local rule gives, if any. -/
private def localAxis (site : Site) (tables : TurnTables) (axes : Nat) (v : Nat → Nat) :
    Option Nat :=
  if site.localColor tables axes v = 0 then none
  else some (site.axisOf axes (site.localColor tables axes v))

private theorem localAxis_incoming (proper : site.Proper axes) (rounds : site.Rounds axes v)
    (between : Between i v) (incoming : site.incoming = some i) :
    localAxis site tables axes v = segmentAxis axes i (!site.high i) v site.outgoing := by
  unfold Between at between
  cases outgoing : site.outgoing with
  | none =>
    simp only [localAxis, segmentAxis, Site.localColor, incoming, outgoing, Site.offset]
    rcases Bool.eq_false_or_eq_true (site.high i) with high | high <;> simp only [high] <;>
      grind [segmentColor, Site.axisOf_eq]
  | some j =>
    have side := rounds j (proper.arm_lt j (Site.isArm_iff.2 (.inr outgoing)))
    have far : 3 ≤ (site.offset v i).natAbs := by unfold Site.offset; omega
    simp only [localAxis, segmentAxis, Site.localColor, incoming, outgoing, theta_far_incoming far,
      Site.turnSigns_turn]
    simp only [Site.offset, Option.all_some, Option.filter_some, nearLevel_iff, onLevel_iff]
    clear far rounds proper
    rcases Bool.eq_false_or_eq_true (site.high i) with high | high <;> simp only [high] <;>
      grind (splits := 20) [segmentColor, Site.axisOf_eq]

private theorem localAxis_outgoing (proper : site.Proper axes) (rounds : site.Rounds axes v)
    (between : Between i v) (outgoing : site.outgoing = some i) :
    localAxis site tables axes v = segmentAxis axes i (site.high i) v site.incoming := by
  unfold Between at between
  cases incoming : site.incoming with
  | none =>
    simp only [localAxis, segmentAxis, Site.localColor, incoming, outgoing, Site.offset]
    rcases Bool.eq_false_or_eq_true (site.high i) with high | high <;> simp only [high] <;>
      grind [segmentColor, Site.axisOf_eq]
  | some j =>
    have side := rounds j (proper.arm_lt j (Site.isArm_iff.2 (.inl incoming)))
    have far : 3 ≤ (site.offset v i).natAbs := by unfold Site.offset; omega
    simp only [localAxis, segmentAxis, Site.localColor, incoming, outgoing, theta_far_outgoing far,
      Site.turnSigns_turn]
    simp only [Site.offset, Option.all_some, Option.filter_some, nearLevel_iff, onLevel_iff]
    clear far rounds proper
    rcases Bool.eq_false_or_eq_true (site.high i) with high | high <;> simp only [high] <;>
      grind (splits := 20) [segmentColor, Site.axisOf_eq]

/-- Between the tables, the local rule is the straight rule, with the site's other arm across. -/
private theorem localAxis_between (proper : site.Proper axes) (rounds : site.Rounds axes v)
    (between : Between i v) (runs : site.Runs i down) :
    ∃ other, (∀ j, other = some j ↔ site.isArm j ∧ j ≠ i) ∧
      localAxis site tables axes v = segmentAxis axes i down v other := by
  have turns := proper.turns i
  simp only [Site.isArm_iff]
  rcases runs with ⟨incoming, high⟩ | ⟨outgoing, high⟩
  · exact ⟨site.outgoing, by grind,
      by simp [localAxis_incoming proper rounds between incoming, high]⟩
  · exact ⟨site.incoming, by grind, high ▸ localAxis_outgoing proper rounds between outgoing⟩

/-- Equation (Str): a segment gives a positive color to just the vertices that it supports. -/
private theorem color_ne_zero_iff_inTube (proper : site.Proper axes) (rounds : site.Rounds axes v)
    (between : Between i v) (runs : site.Runs i down) :
    site.color tables axes v ≠ 0 ↔ InTube axes i v := by
  obtain ⟨other, is_other, rule⟩ := localAxis_between (tables := tables) proper rounds between runs
  have local_iff : site.localColor tables axes v ≠ 0 ↔
      (v axes = 35 ∨ v axes = 36) ∧ ∀ j, site.isArm j ∧ j ≠ i → nearLevel (v j) := by
    simpa [localAxis, segmentAxis, Option.all_eq_true, is_other, Option.isSome_ite,
      apply_ite Option.isSome] using Bool.eq_iff_iff.1 (congrArg Option.isSome rule)
  rw [Site.color_ne_zero_iff, local_iff]
  constructor
  · exact fun ⟨⟨layer, arms⟩, rest⟩ =>
      ⟨fun j small across => (rest j small).elim (fun arm => arms j ⟨arm, across⟩) id, layer⟩
  · refine fun tube =>
      ⟨⟨tube.layer, fun j ⟨arm, across⟩ => tube.near j (proper.arm_lt j arm) across⟩,
        fun j small => ?_⟩
    by_cases along : j = i
    · exact .inl (along ▸ runs.isArm)
    · exact .inr (tube.near j small along)

/-- Equation (Str): the color is that of an axis that passes, or the segment's own if none does. -/
private theorem passes_of_color (proper : site.Proper axes) (rounds : site.Rounds axes v)
    (between : Between i v) (runs : site.Runs i down) (colored : site.color tables axes v = k + 1) :
    (k ≠ i → Passes axes down v k) ∧ (k = i → ∀ j ≤ axes, j ≠ i → ¬Passes axes down v j) := by
  have i_lt := proper.arm_lt i runs.isArm
  rcases Site.color_cases colored with ⟨small, plain, level⟩ | ⟨names, none_on_level⟩
  · exact ⟨fun _ => by rwa [Passes, if_neg (by omega)],
      fun same => absurd (same ▸ runs.isArm) plain⟩
  obtain ⟨other, is_other, rule⟩ := localAxis_between (tables := tables) proper rounds between runs
  have positive := (Site.supported_of_color colored).1
  rw [localAxis, if_neg positive, names, segmentAxis] at rule
  have arm_lt := proper.arm_lt
  clear names colored positive rounds between runs proper
  unfold Passes
  cases other with
  | none => grind
  | some arm => have := (is_other arm).1 rfl; grind

/-- Both ends of an edge see it, with the same direction. -/
private theorem runs_at_other_end (consistent : route.Consistent) {state other : List Bool}
    (length : state.length = route.axes) (other_length : other.length = route.axes)
    (i_lt : i < route.axes)
    (aligned : ∀ j < route.axes, j ≠ i → other.getD j false = state.getD j false)
    (runs : (siteAt route state).Runs i down) : (siteAt route other).Runs i down := by
  by_cases same : other.getD i false = state.getD i false
  · obtain rfl : other = state := state_ext other_length length fun j small =>
      if along : j = i then along ▸ same else aligned j small along
    exact runs
  have opposite := Bool.eq_not.2 same
  have flipped : other = Route.flip state i := state_ext other_length (by simpa) fun j small => by
    rw [getD_flip (length ▸ i_lt)]
    split
    next along => exact along ▸ opposite
    next across => exact aligned j small across
  rcases runs with ⟨incoming, high⟩ | ⟨outgoing, high⟩
  · exact .inr ⟨flipped ▸ (consistent.previous state i length incoming).2,
      opposite.trans ((congrArg not high).trans (Bool.not_not _))⟩
  · exact .inl ⟨flipped ▸ (consistent.next state i length outgoing).2,
      opposite.trans (congrArg not high)⟩

private theorem InTube.nearest_is_site (consistent : route.Consistent)
    (tube : InTube route.axes i v) :
    ∃ state, state.length = route.axes ∧ nearest route v = siteAt route state := by
  have along (j) (small : j < route.axes) (halfway : v j = 64) : j = i := by
    have := tube.near j small
    rw [nearLevel_iff] at this; omega
  exact Coloring.nearest_is_site consistent fun a a_lt b b_lt at_a at_b =>
    (along a a_lt at_a).trans (along b b_lt at_b).symm

/-- Two supported vertices of one cube see the same edge. -/
private theorem runs_in_cube (consistent : route.Consistent) {simplex : Simplex} {a b : Nat}
    (i_lt : i < route.axes) (a_tube : InTube route.axes i (simplex.vertex a))
    (b_tube : InTube route.axes i (simplex.vertex b))
    (runs : (nearest route (simplex.vertex a)).Runs i down) :
    (nearest route (simplex.vertex b)).Runs i down := by
  obtain ⟨state, length, a_site⟩ := a_tube.nearest_is_site consistent
  obtain ⟨other, other_length, b_site⟩ := b_tube.nearest_is_site consistent
  rw [b_site]
  refine runs_at_other_end consistent length other_length i_lt (fun j small across => ?_)
    (a_site ▸ runs)
  have a_side := (a_site ▸ nearest_rounds route (simplex.vertex a)) j small
  have b_side := (b_site ▸ nearest_rounds route (simplex.vertex b)) j small
  have near := nearLevel_iff.1 (a_tube.near j small across)
  have := vertex_cases simplex a j
  have := vertex_cases simplex b j
  change if state.getD j false then _ else _ at a_side
  change if other.getD j false then _ else _ at b_side
  clear a_site b_site runs
  grind

/-- A vertex between the tables that gets a color from the route lies beside an edge. -/
private theorem edge_of_color (consistent : route.Consistent) (i_lt : i < route.axes)
    (between : Between i v) (positive : routeColor route tables v ≠ 0) :
    InTube route.axes i v ∧ ∃ down, (nearest route v).Runs i down := by
  have arm := ((Site.color_ne_zero_iff.1 positive).2 i i_lt).resolve_right
    (by rw [nearLevel_iff]; unfold Between at between; omega)
  obtain ⟨down, runs⟩ := runs_of_isArm arm
  exact ⟨(color_ne_zero_iff_inTube (nearest_proper consistent positive) (nearest_rounds route v)
    between runs).1 positive, down, runs⟩

/-- Lemma 4.4: no simplex between the tables is fully colored. The segment's own color needs every
test to fail, and each other color needs its test to pass. So the segment supports the whole cube,
and no vertex has color 0. -/
theorem straight_not_rainbow (consistent : route.Consistent) {simplex : Simplex}
    (i_lt : i < route.axes) (middle : 35 ≤ simplex.corner i ∧ simplex.corner i < 93) :
    ¬Rainbow simplex route.axes (routeColor route tables) := by
  intro rainbow
  have between (k) : Between i (simplex.vertex k) := by
    have := vertex_cases simplex k i
    unfold Between; omega
  have positive (j) (small : j ≤ route.axes) :
      routeColor route tables (simplex.vertex (j + 1)) ≠ 0 := by
    rw [rainbow (j + 1) (by omega)]; omega
  obtain ⟨own_tube, down, own_runs⟩ :=
    edge_of_color consistent i_lt (between _) (positive i (by omega))
  have tube (j small) := (edge_of_color consistent i_lt (between _) (positive j small)).1
  have tests (j small) := passes_of_color (nearest_proper consistent (positive j small))
    (nearest_rounds route _) (between _)
    (runs_in_cube consistent i_lt own_tube (tube j small) own_runs) (rainbow (j + 1) (by omega))
  have passes (j small) (across : j ≠ i) := (tests j small).1 across
  have fails := (tests i (by omega)).2 rfl
  have zero_tube : InTube route.axes i (simplex.vertex 0) := by
    refine ⟨fun j small across => ?_, ?_⟩
    · have pass := passes j (by omega) across
      have fail := fails j (by omega) across
      have near := own_tube.near j small across
      simp only [Passes, if_neg (Nat.ne_of_lt small), onLevel_iff, nearLevel_iff]
        at pass fail near ⊢
      have := vertex_cases simplex 0 j
      have := vertex_cases simplex (i + 1) j
      have := vertex_cases simplex (j + 1) j
      omega
    · have pass := passes route.axes (by omega) (by omega)
      have fail := fails route.axes (by omega) (by omega)
      simp only [Passes, if_true] at pass fail
      have := own_tube.layer
      have := down.toNat_le
      have := vertex_cases simplex 0 route.axes
      have := vertex_cases simplex (i + 1) route.axes
      have := vertex_cases simplex (route.axes + 1) route.axes
      omega
  obtain ⟨state, length, zero_site⟩ := zero_tube.nearest_is_site consistent
  exact (color_ne_zero_iff_inTube (zero_site ▸ siteAt_proper consistent length)
    (nearest_rounds route _) (between 0)
    (runs_in_cube consistent i_lt own_tube zero_tube own_runs)).2 zero_tube
    (rainbow 0 (Nat.zero_le _))

end Nashcert.Coloring
