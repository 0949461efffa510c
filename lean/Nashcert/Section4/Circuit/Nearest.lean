import Nashcert.Construction.ColorCircuit.Coloring
import Nashcert.Section4.Circuit.Route
import Nashcert.Section4.Coloring.Color

/-!
# The gates find the nearest state and its arms (Lemma 4.9)

From the comparisons `v axis ≥ level`, the gates round the vertex to a route state, and measure its
offset along the incoming and the outgoing axis.
-/

namespace Nashcert.Wiring

open Logic

/-- The coloring compares this axis with this level. -/
def Compared (D axis level : Nat) : Prop :=
  axis < D ∧ (level = 1 ∨ 30 ≤ level ∧ level ≤ 35 ∨ 64 ≤ level ∧ level ≤ 65 ∨
    94 ≤ level ∧ level ≤ 99) ∨ axis = D ∧ (level = 1 ∨ 35 ≤ level ∧ level ≤ 37)

/-- The literals hold the comparisons of the grid vertex `v`. -/
structure IsVertex (w : Values) (D : Nat) (vertex : Vertex) (v : Nat → Nat) : Prop where
  compares : ∀ axis level, Compared D axis level → Is w (vertex axis level) (level ≤ v axis)

variable {I : Graph → Values → Prop} [Invariant I] {w w' inputs : Values} {line : Instance}
  {D : Nat} {vertex : Vertex} {v : Nat → Nat}

theorem IsVertex.later (h : IsVertex w D vertex v) (grows : w <+: w' := by walk_back) :
    IsVertex w' D vertex v := ⟨fun _ _ compared => (h.compares _ _ compared).later grows⟩

theorem IsVertex.atLeast (h : IsVertex w D vertex v) (axis level : Nat)
    (compared : Compared D axis level := by unfold Compared; omega)
    (grows : w <+: w' := by walk_back) : Is w' (vertex axis level) (level ≤ v axis) :=
  (h.compares _ _ compared).later grows

theorem between_spec (h : IsVertex w D vertex v) (axis lowest highest : Nat)
    (compared : Compared D axis lowest ∧ Compared D axis (highest + 1) :=
      by unfold Compared; omega) :
    Spec I w (between vertex axis lowest highest) 1
      fun r w => Is w r (lowest ≤ v axis ∧ v axis ≤ highest) :=
  (and_spec (h.compares _ _ compared.1) (h.compares _ _ compared.2).not).of_eq
    (by rw [Bool.eq_iff_iff]; simp; omega)

/-- The literals hold a site. -/
structure IsSite (w : Values) (D : Nat) (r : Site) (site : Coloring.Site) : Prop where
  incoming : Selects w D r.incoming site.incoming
  outgoing : Selects w D r.outgoing site.outgoing
  state : Row w D r.state site.high

theorem IsSite.later {r site} (h : IsSite w D r site) (grows : w <+: w' := by walk_back) :
    IsSite w' D r site := ⟨h.incoming.later, h.outgoing.later, h.state.later⟩

private theorem Selects.any {wires axis} (h : Selects w D wires axis) (value : Nat → Bool) :
    (List.range D).any (fun i => axis == some i && value i) = axis.any value := by
  have bound := h.bound
  rw [Bool.eq_iff_iff]
  cases axis <;> simp at bound ⊢
  exact ⟨fun ⟨_, _, same, holds⟩ => same ▸ holds, fun holds => ⟨_, bound, rfl, holds⟩⟩

/-- The gates find the site nearest to the vertex. -/
theorem nearest_spec (line_ok : line.WellFormed) (h : IsVertex w (2 * line.bits + 3) vertex v) :
    Spec (Drafted line inputs) w (nearest line.bits vertex) (108 * line.bits + 108)
      fun r w => IsSite w (2 * line.bits + 3) r (Coloring.nearest line.route v) := by
  have rounded cut (middle : cut = 64 ∨ cut = 65) : Row w (2 * line.bits + 3) (vertex · cut)
      ((Coloring.round line.route.axes cut v).getD · false) :=
    fun i within => (h.atLeast i cut).of_eq (by simp [Coloring.round, Instance.route, within])
  have size cut : (Coloring.round line.route.axes cut v).length = 2 * line.bits + 3 := by
    simp [Coloring.round, Instance.route]
  run_step axes_spec line_ok (size 65) (rounded 65 (by omega)) with lower ⟨lowerIn, lowerOut⟩
  run_step axes_spec line_ok (size 64) (rounded 64 (by omega)).later with upper ⟨upperIn, -⟩
  refine build_spec fun I _ => ?_
  refine .bind (tabulate_spec (fun i =>
    line.route.incoming (Coloring.round line.route.axes 65 v) == some i && decide (v i = 64)) 2
      fun i within _ _ => ?_) fun halfway _ _ hhalfway => ?_
  · run_step between_spec h.later i 64 64 with middle hmiddle
    exact (and_spec (lowerIn.row i within).later hmiddle).of_eq (by congr 2; simp; omega)
  run_step anyRow_spec hhalfway with descending hdescending
  rw [lowerIn.any] at hdescending
  run_step tabulate_spec _ 3 fun i within _ _ => choose_spec hdescending.later
    (upperIn.row i within).later (lowerIn.row i within).later with incoming hincoming
  run_step tabulate_spec _ 3 fun i within _ _ => choose_spec hdescending.later
    (lowerIn.row i within).later (lowerOut.row i within).later with outgoing houtgoing
  run_step tabulate_spec _ 3 fun i within _ _ => choose_spec hdescending.later
    (rounded 64 (by omega) i within).later (rounded 65 (by omega) i within).later with state hstate
  refine .pure ?_
  simp only [Coloring.nearest]
  split <;> rename_i side <;> simp only [side, if_true] at hincoming houtgoing hstate
  · exact ⟨⟨hincoming.later, upperIn.bound⟩, ⟨houtgoing.later, lowerIn.bound⟩, hstate⟩
  · exact ⟨⟨hincoming.later, lowerIn.bound⟩, ⟨houtgoing.later, lowerOut.bound⟩, hstate⟩

private theorem along_spec {selected values axis value} (h : Selects w D selected axis)
    (row : Row w D values value) :
    Spec I w (along D selected values) (2 * D) fun r w => Is w r (axis.any value) := by
  run_step tabulate_spec _ 1 fun i within _ _ =>
    and_spec (h.row i within).later (row i within).later with both hboth
  exact (anyRow_spec hboth).of_eq (h.any value)

/-- What the gates know of an arm. One that is absent has the offset −3, below all comparisons. -/
structure ArmValue where
  present : Bool
  upward : Bool
  offset : Int

/-- The arm of a site on this axis. -/
def armValue (site : Coloring.Site) (v : Nat → Nat) (axis : Option Nat) (isIncoming : Bool) :
    ArmValue :=
  ⟨axis.isSome, axis.any site.high == isIncoming, axis.elim (-3) (site.offset v)⟩

/-- The literals hold an arm. -/
structure IsArm (w : Values) (r : Arm) (value : ArmValue) : Prop where
  present : Is w r.present value.present
  upward : Is w r.upward value.upward
  atLeast : ∀ offset, -2 ≤ offset → offset ≤ 3 → Is w (r.atLeast offset) (offset ≤ value.offset)
  absent : value.present = false → value.offset = -3

theorem IsArm.later {r value} (h : IsArm w r value) (grows : w <+: w' := by walk_back) :
    IsArm w' r value :=
  ⟨h.present.later, h.upward.later, fun _ low high => (h.atLeast _ low high).later, h.absent⟩

/-- The gates find the direction of the selected arm, and the vertex's offset along it. -/
theorem arm_spec {state selected axis} {site : Coloring.Site} (h : IsVertex w D vertex v)
    (hstate : Row w D state site.high) (hselected : Selects w D selected axis) (isIncoming : Bool) :
    Spec I w (arm D vertex state selected isIncoming) (27 * D)
      fun r w => IsArm w r (armValue site v axis isIncoming) := by
  refine .bind (tabulate_spec (fun step => axis.any fun i => (step : Int) - 2 ≤ site.offset v i)
    (4 * D) fun step _ _ _ => ?_) fun offsets _ _ hoffsets => ?_
  · refine .bind (tabulate_spec (fun i => (step : Int) - 2 ≤ site.offset v i) 2
      fun i within _ _ => ?_) fun reached _ _ hreached =>
        (along_spec hselected.later hreached).within
    run_step and_spec (hstate i within).not.later (h.atLeast i (30 + step)) with fromLow hfromLow
    refine (or_spec hfromLow (h.atLeast i (94 + step))).of_eq ?_
    rw [Bool.eq_iff_iff]
    cases high : site.high i <;> simp [Coloring.Site.offset, high] <;> omega
  run_step along_spec hselected.later hstate.later with high hhigh
  run_step anyRow_spec hselected.row.later with present hpresent
  refine .pure ⟨hpresent.of_eq ?_, ?_, fun offset lowest highest => ?_, ?_⟩
  · have := hselected.any fun _ => true
    cases axis <;> simp_all [armValue]
  · cases isIncoming
    · exact hhigh.not.later.of_eq (by simp [armValue])
    · exact hhigh.later.of_eq (by simp [armValue])
  · refine (hoffsets _ (by omega)).later.of_eq ?_
    rw [Bool.eq_iff_iff, decide_eq_true_iff]
    cases axis <;> simp [armValue] <;> omega
  · cases axis <;> simp [armValue]

end Nashcert.Wiring
