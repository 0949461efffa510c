import Nashcert.Section4.Coloring.Site

/-!
# The endpoint rule (Section 4.4)

At a site with one arm, along the phase axis `t`, the coloring is the straight rule that tests the
other axes in increasing order, cut off at the center.
-/

namespace Nashcert.Coloring

variable {site : Site} {tables : TurnTables} {sink : Bool} {t k : Nat} {v : Nat → Nat}

/-- The route ends at the site, or starts there, going up the phase axis `t`. -/
structure Site.IsEnd (site : Site) (sink : Bool) (t : Nat) : Prop where
  high : site.high t = sink
  incoming : site.incoming = if sink then some t else none
  outgoing : site.outgoing = if sink then none else some t

/-- The segment that ends at a sink, or starts at a source, supports the vertex. -/
abbrev EndSupports (sink : Bool) (t : Nat) (v : Nat → Nat) : Prop :=
  (if sink then v t ≤ 96 else 32 ≤ v t) ∧ (v (t + 1) = 35 ∨ v (t + 1) = 36) ∧
    ∀ j < t, nearLevel (v j)

/-- The endpoint rule. -/
def endpointColor (sink : Bool) (t : Nat) (v : Nat → Nat) : Nat :=
  if EndSupports sink t v then
    ((List.range t).find? (onLevel <| v ·)).getD (if v (t + 1) = 35 then t + 1 else t) + 1
  else 0

private theorem Site.IsEnd.isArm (is_end : site.IsEnd sink t) : site.isArm k = decide (k = t) := by
  rw [Site.isArm, is_end.incoming, is_end.outgoing]
  cases sink <;> grind

private theorem Site.IsEnd.localColor (is_end : site.IsEnd sink t) :
    site.localColor tables (t + 1) v =
      if (if sink then v t ≤ 96 else 32 ≤ v t) ∧ (v (t + 1) = 35 ∨ v (t + 1) = 36) then
        (if v (t + 1) = 35 then 3 else if sink then 1 else 2)
      else 0 := by
  obtain ⟨high, incoming, outgoing⟩ := is_end
  cases sink <;>
    simp only [Site.localColor, incoming, outgoing, Site.offset, high, segmentColor, if_true,
      Bool.false_eq_true, if_false] <;> grind

/-- At an endpoint, the site's rule is the endpoint rule. -/
theorem Site.IsEnd.color (is_end : site.IsEnd sink t) :
    site.color tables (t + 1) v = endpointColor sink t v := by
  have first : (List.range (t + 1)).find? (fun k => !site.isArm k && onLevel (v k)) =
      (List.range t).find? (onLevel <| v ·) := by
    rw [← List.head?_filter, ← List.head?_filter, List.range_succ, List.filter_append,
      List.filter_congr (l := List.range t) (q := (onLevel <| v ·)) fun k member => by
        simp [is_end.isArm, Nat.ne_of_lt (List.mem_range.1 member)]]
    simp [is_end.isArm]
  have others : (∀ k < t + 1, site.isArm k ∨ nearLevel (v k)) ↔ ∀ j < t, nearLevel (v j) := by
    simp only [is_end.isArm]; grind
  have rule := is_end.localColor (tables := tables) (v := v)
  have positive : site.localColor tables (t + 1) v ≠ 0 ↔
      (if sink then v t ≤ 96 else 32 ≤ v t) ∧ (v (t + 1) = 35 ∨ v (t + 1) = 36) := by
    clear first others; grind
  have supports := (and_congr positive others).trans and_assoc
  by_cases supported : EndSupports sink t v
  · rw [Site.color, endpointColor, if_pos supported, if_pos (supports.2 supported), first, rule,
      if_pos ⟨supported.1, supported.2.1⟩]
    by_cases lower : v (t + 1) = 35 <;> cases sink <;>
      simp [lower, Site.axisOf, is_end.incoming, is_end.outgoing]
  · rw [Site.color, endpointColor, if_neg supported, if_neg (mt supports.1 supported)]

theorem endpointColor_ne_zero_iff : endpointColor sink t v ≠ 0 ↔ EndSupports sink t v := by
  unfold endpointColor
  split
  next supported => exact iff_of_true (Nat.succ_ne_zero _) supported
  next unsupported => exact iff_of_false (· rfl) unsupported

/-- A supported vertex has the color of its first axis at the center, or else the phase's. -/
theorem endpointColor_eq_succ_iff : endpointColor sink t v = k + 1 ↔ EndSupports sink t v ∧
    (∀ j < t, j < k → ¬onLevel (v j)) ∧
      (k < t ∧ onLevel (v k) ∨ k = t ∧ v (t + 1) = 36 ∨ k = t + 1 ∧ v (t + 1) = 35) := by
  unfold endpointColor
  split
  next supported =>
    rw [and_iff_right supported]
    have layer := supported.2.1
    clear supported
    cases found : (List.range t).find? (onLevel <| v ·) with
    | none => rw [List.find?_range_eq_none] at found; grind
    | some first =>
      obtain ⟨level, member, least⟩ := List.find?_range_eq_some.1 found
      have small := List.mem_range.1 member
      clear found member
      grind
  next unsupported => exact iff_of_false (by omega) (unsupported ·.1)

end Nashcert.Coloring
