import Nashcert.Section4.Coloring.Site

/-!
# Turns (Lemma 4.6)

A fully colored simplex at a turn would lie on a level of every other axis. Its vertices of the
colors 0, incoming, outgoing and auxiliary would then have all four colors of θ.
-/

namespace Nashcert.Coloring

variable {site : Site} {tables : TurnTables} {axes i j k : Nat} {simplex : Simplex}

/-- On an axis that is not an arm, a fully colored simplex starts at a level. -/
theorem corner_onLevel (rainbow : Rainbow simplex axes (site.color tables axes)) (small : k < axes)
    (plain : ¬site.isArm k) : onLevel (simplex.corner k) := by
  have auxiliary := rainbow (axes + 1) (Nat.le_refl _)
  have own := Site.onLevel_of_color (rainbow (k + 1) (by omega)) small plain
  have off_level := (Site.local_of_color auxiliary (.inr rfl)).2 k small plain
  have near := ((Site.supported_of_color auxiliary).2 k small).resolve_left plain
  have := vertex_cases simplex (k + 1) k
  have := vertex_cases simplex (axes + 1) k
  simp only [onLevel_iff, nearLevel_iff] at own off_level near ⊢
  omega

/-- So its vertex of color 0 owes that color to the local rule. -/
theorem local_of_vertex_zero (rainbow : Rainbow simplex axes (site.color tables axes)) :
    site.localColor tables axes (simplex.vertex 0) = 0 := by
  refine Decidable.byContradiction fun positive =>
    Site.color_ne_zero_iff.2 ⟨positive, fun k small => ?_⟩ (rainbow 0 (Nat.zero_le _))
  refine Decidable.or_iff_not_imp_left.2 fun plain => ?_
  have := onLevel_iff.1 (corner_onLevel rainbow small plain)
  have := vertex_cases simplex 0 k
  rw [nearLevel_iff]; omega

/-- The color, in all dimensions, for which a color of the turn from `i` to `j` stands. -/
private def lift (axes i j : Nat) : Nat → Nat
  | 0 => 0
  | 1 => i + 1
  | 2 => j + 1
  | _ => axes + 1

private theorem local_of_lift (valid : ValidTables tables) (proper : site.Proper axes)
    (incoming : site.incoming = some i) (outgoing : site.outgoing = some j)
    (rainbow : Rainbow simplex axes (site.color tables axes)) (small : k < 4) :
    site.localColor tables axes (simplex.vertex (lift axes i j k)) = k := by
  have i_arm := Site.isArm_iff.2 (.inl incoming)
  have j_arm := Site.isArm_iff.2 (.inr outgoing)
  have i_lt := proper.arm_lt i i_arm
  have j_lt := proper.arm_lt j j_arm
  have different : i ≠ j := fun same => proper.turns i incoming (same ▸ outgoing)
  have from_table (axis) (in_table : site.isArm axis ∨ axis = axes) (small : axis ≤ axes) :
      site.localColor tables axes (simplex.vertex (axis + 1)) =
        if axis = i then 1 else if axis = j then 2 else 3 := by
    have colored := rainbow (axis + 1) (by omega)
    have positive := (Site.supported_of_color colored).1
    have names := (Site.local_of_color colored in_table).1
    have is_color : site.localColor tables axes (simplex.vertex (axis + 1)) ≤ 3 := by
      simp only [Site.localColor, incoming, outgoing]
      exact theta_le valid Site.turn_lt
    generalize site.localColor tables axes (simplex.vertex (axis + 1)) = color at *
    obtain rfl | rfl | rfl : color = 1 ∨ color = 2 ∨ color = 3 := by omega
    all_goals simp only [Site.axisOf, incoming, outgoing, Option.getD_some] at names; grind
  obtain rfl | rfl | rfl | rfl : k = 0 ∨ k = 1 ∨ k = 2 ∨ k = 3 := by omega
  · exact local_of_vertex_zero rainbow
  · exact (from_table i (.inl i_arm) (by omega)).trans (by grind)
  · exact (from_table j (.inl j_arm) (by omega)).trans (by grind)
  · exact (from_table axes (.inr rfl) (by omega)).trans (by grind)

/-- Lemma 4.6: the extended turn rule has no fully colored simplex. -/
theorem turn_not_rainbow (valid : ValidTables tables) (proper : site.Proper axes)
    (incoming : site.incoming = some i) (outgoing : site.outgoing = some j)
    (kuhn : simplex.IsKuhn (axes + 1)) : ¬Rainbow simplex axes (site.color tables axes) := by
  intro rainbow
  have i_lt := proper.arm_lt i (Site.isArm_iff.2 (.inl incoming))
  have j_lt := proper.arm_lt j (Site.isArm_iff.2 (.inr outgoing))
  have lift_le (k) : lift axes i j k ≤ axes + 1 := by unfold lift; split <;> omega
  let raised (k) := simplex.offset (lift axes i j k)
  refine chain_misses_color valid (site.turn_lt (i := i) (j := j))
    (site.offset simplex.corner i, site.offset simplex.corner j, simplex.corner axes - 35)
    (fun k => (raised k i, raised k j, raised k axes)) (fun a _ b _ => ?_) fun k small => ?_
  · refine decide_eq_true ((kuhn.comparable _ (lift_le a) _ (lift_le b)).imp ?_ ?_) <;>
      exact fun below => ⟨below i (by omega), below j (by omega), below axes (by omega)⟩
  · refine Eq.trans ?_ (local_of_lift valid proper incoming outgoing rainbow small)
    simp only [Site.localColor, incoming, outgoing, Raised.point, Site.offset, Simplex.vertex,
      raised]
    congr 1
    simp only [Prod.mk.injEq]
    omega

end Nashcert.Coloring
