import Nashcert.Section4.Circuit.Local

/-!
# The gates compute the global coloring (Lemma 4.9)

The local rule is extended to all axes, and the default rule decides where that gives no color.
-/

namespace Nashcert.Wiring

open Logic

variable {I : Graph → Values → Prop} [Invariant I] {w inputs : Values} {D : Nat} {vertex : Vertex}
  {v : Nat → Nat} {site : Coloring.Site} {tables : TurnTables}

private theorem aboveRoute_spec (h : IsVertex w D vertex v) (axis most : Nat) (within : axis < D)
    (near : most ≤ 1 := by omega) :
    Spec I w (aboveRoute vertex axis most) 4 fun r w =>
      Is w r (32 ≤ v axis ∧ v axis ≤ 32 + most ∨ 96 ≤ v axis ∧ v axis ≤ 96 + most) := by
  run_step between_spec h axis 32 (32 + most) with low hlow
  run_step between_spec h.later axis 96 (96 + most) with high hhigh
  exact (any_spec (.cons hlow.later (.cons hhigh .nil))).of_eq (by simp) (by simp)

/-- Lemma 4.6's extension, of any local color. -/
private def extended (site : Coloring.Site) (D : Nat) (v : Nat → Nat) (color : Nat) : Nat :=
  if color ≠ 0 ∧ ∀ k < D, site.isArm k ∨ Coloring.nearLevel (v k) then
    ((List.range D).find? fun k => !site.isArm k && Coloring.onLevel (v k)).getD
      (site.axisOf D color) + 1
  else 0

private theorem extend_spec {r : Site} {colors : LocalColors} {color : Nat}
    (h : IsVertex w D vertex v) (hsite : IsSite w D r site) (hlocal : IsLocal w colors color)
    (known : color = 0 ∨ color = 1 ∧ site.incoming.isSome ∨ color = 2 ∧ site.outgoing.isSome ∨
      color = 3) :
    Spec I w (extend D vertex r colors) (19 * D + 7) fun r w =>
      Row w (D + 1) r.1 (fun axis => extended site D v color = axis + 1) ∧
        Is w r.2 (extended site D v color ≠ 0) := by
  refine .bind (scan_spec (.refl _) (fun k => !site.isArm k && Coloring.onLevel (v k))
    (·.all fun k => site.isArm k || Coloring.nearLevel (v k)) 12 Is.one
    fun done k supported _ _ within _ hsupported => ?_) ?_
  · run_step or_spec (hsite.incoming.row k within).later (hsite.outgoing.row k within).later
      with inTable hinTable
    run_step (aboveRoute_spec h.later k 0 within).of_eq (y := Coloring.onLevel (v k)) (budget := 4)
      (by rw [Bool.eq_iff_iff]; simp [Coloring.onLevel]; omega) with onLevel honLevel
    run_step (aboveRoute_spec h.later k 1 within).of_eq
      (y := Coloring.nearLevel (v k)) (budget := 4)
      (by rw [Bool.eq_iff_iff]; simp [Coloring.nearLevel]; omega) with near hnear
    run_step or_spec hinTable.later hnear with allowed hallowed
    run_step and_spec hsupported.later hallowed with supported' hsupported'
    run_step and_spec hinTable.not.later honLevel.later with atZero hzero
    exact .pure ⟨hzero, hsupported'.later.of_eq (by simp [Coloring.Site.isArm])⟩
  intro ⟨zeros, supported⟩ _ _ ⟨hzeros, hsupported⟩
  run_step any_spec (.cons hlocal.incoming.later (.cons hlocal.outgoing.later
    (.cons hlocal.auxiliary.later .nil))) with positive hpositive
  run_step (and_spec hpositive hsupported.later).of_eq (budget := 1)
    (y := color ≠ 0 ∧ ∀ k < D, site.isArm k ∨ Coloring.nearLevel (v k))
    (by rw [Bool.eq_iff_iff]; simp; intro; omega) with onRoute honRoute
  run_step firstTrue_spec (.refl _) honRoute hzeros.later with ⟨first, fromTable⟩ ⟨hfirst, htable⟩
  run_step and_spec htable hlocal.incoming.later with asIncoming h1
  run_step and_spec htable.later hlocal.outgoing.later with asOutgoing h2
  run_step and_spec htable.later hlocal.auxiliary.later with asAuxiliary h3
  refine .bind (tabulate_spec (fun axis => extended site D v color = axis + 1) 5
    fun k within _ _ => ?_) fun routeAxes _ _ haxes => ?_
  · run_step and_spec (hsite.incoming.row k within).later h1.later with incoming hincoming
    run_step and_spec (hsite.outgoing.row k within).later h2.later with outgoing houtgoing
    refine (any_spec (.cons (hfirst k within).later
      (.cons hincoming.later (.cons houtgoing .nil)))).of_eq ?_ (by simp)
    rw [Bool.eq_iff_iff, decide_eq_true_iff, extended]
    split <;> rename_i on
    · rw [decide_eq_true on]
      replace on := on.1
      simp only [Option.isSome_iff_exists] at known
      cases List.find? _ (List.range D)
      · rcases known with rfl | ⟨rfl, i, same⟩ | ⟨rfl, i, same⟩ | rfl
        · exact absurd rfl on
        · simp [Coloring.Site.axisOf, same]
        · simp [Coloring.Site.axisOf, same]
        · simp [Coloring.Site.axisOf]; omega
      · simp
    · rw [decide_eq_false on]; simp
  refine .pure ⟨fun k within => ?_, honRoute.later.of_eq ?_⟩ (by simp; omega)
  · dsimp only
    split
    · exact haxes k ‹_›
    obtain rfl : D = k := by omega
    refine h3.later.of_eq ?_
    rw [Bool.eq_iff_iff, decide_eq_true_iff, extended]
    split <;> rename_i on
    · rw [decide_eq_true on]
      replace on := on.1
      simp only [Option.isSome_iff_exists] at known
      cases found : List.find? _ (List.range D)
      · rcases known with rfl | ⟨rfl, i, same⟩ | ⟨rfl, i, same⟩ | rfl
        · exact absurd rfl on
        · simpa [Coloring.Site.axisOf, same] using Nat.ne_of_lt (hsite.incoming.bound i same)
        · simpa [Coloring.Site.axisOf, same] using Nat.ne_of_lt (hsite.outgoing.bound i same)
        · simp [Coloring.Site.axisOf]
      · simpa using Nat.ne_of_lt (List.mem_range.mp (List.mem_of_find?_eq_some found))
    · rw [decide_eq_false on]; simp
  · rw [decide_eq_decide, extended]
    split <;> rename_i on
    · exact iff_of_true on (by simp)
    · exact iff_of_false on (by simp)

private theorem defaultColors_spec {enabled : Nat} {on : Bool} (positive : 0 < D)
    (h : IsVertex w D vertex v) (hon : Is w enabled on) :
    Spec I w (defaultColors D vertex enabled) (6 * D + 6) fun r w =>
      Row w (D + 1) r.1 (fun axis => on && Coloring.defaultColor D v = axis + 1) ∧
        Is w r.2 (on && Coloring.defaultColor D v = 0) := by
  have order : (Coloring.boxOrder D).Perm (List.range (D + 1)) := by
    obtain ⟨D, rfl⟩ := Nat.exists_eq_add_one.mpr positive
    simpa [Coloring.boxOrder, List.range_succ] using (List.Perm.swap D (D + 1) []).append_left _
  have beyond k (within : k < D + 1) step (near : step = 1 ∨ step = 2) :=
    h.compares k (Coloring.boxCenter D k + step)
      (by unfold Compared Coloring.boxCenter; split <;> omega)
  run_step anyRow_spec (n := D + 1) fun k within => beyond k within 2 (by omega)
    with outside houtside
  refine .bind (tabulate_spec (fun k => v k ≤ if Coloring.outsideBox D v then 0 else
    Coloring.boxCenter D k) 3 fun k within _ _ => ?_) fun tests _ _ htests => ?_
  · run_step choose_spec (z := Coloring.outsideBox D v) houtside.later (h.atLeast k 1)
      (beyond k within 1 (by omega)).later with above habove
    refine .pure (habove.not.of_eq ?_)
    rw [Bool.eq_iff_iff]
    cases Coloring.outsideBox D v <;> simp <;> omega
  refine (firstTrue_spec order hon.later htests).imp fun _ _ _ ⟨hfirst, hnone⟩ =>
    ⟨hfirst.of_eq fun k _ => ?_, hnone.of_eq ?_⟩
  all_goals
    rw [Bool.eq_iff_iff, Coloring.defaultColor]
    cases List.find? _ (Coloring.boxOrder D) <;> simp

/-- An endpoint's straight rule never gives the color of its missing arm. -/
private theorem localColor_arms (site : Coloring.Site) :
    (site.localColor tables D v = 1 → site.incoming.isSome) ∧
      (site.localColor tables D v = 2 → site.outgoing.isSome) := by
  unfold Coloring.Site.localColor segmentColor
  cases site.incoming <;> cases site.outgoing <;> simp <;> grind

/-- For any tables the gates give just one color, and it is χ's if the local color is at most 3. -/
theorem colors_spec {line : Instance} (line_ok : line.WellFormed)
    (h : IsVertex w (2 * line.bits + 3) vertex v) :
    Spec (Drafted line inputs) w (colors line.bits tables vertex) (268 * line.bits + 2626)
      fun r w => ∃ color, Are w r ((List.range (gridDimension line.bits + 1)).map (color = ·)) ∧
        ((Coloring.nearest line.route v).localColor tables (2 * line.bits + 3) v ≤ 3 →
          color = Coloring.color line.route tables v) := by
  run_step nearest_spec line_ok h with site hsite
  refine build_spec fun I _ => ?_
  run_step arm_spec h.later hsite.state hsite.incoming true with x hx
  run_step arm_spec h.later hsite.state.later hsite.outgoing.later false with y hy
  run_step tabulate_spec (fun k => (v (2 * line.bits + 3) : Int) - 35 = k) 1 fun k _ _ _ =>
    (between_spec h.later (2 * line.bits + 3) (35 + k) (35 + k)).of_eq
      (decide_eq_decide.mpr (by omega)) with layers hlayers
  run_step localColors_spec hx.later hy.later hlayers with colors hlocal
  have arms := localColor_arms (tables := tables) (D := 2 * line.bits + 3) (v := v)
    (Coloring.nearest line.route v)
  generalize found : (Coloring.nearest line.route v).localColor tables _ v = color at hlocal arms
  -- An entry above 3 is no color, and the gates take it for 0.
  obtain ⟨clipped, clip⟩ : ∃ clipped, color ≤ 3 ∧ clipped = color ∨ 3 < color ∧ clipped = 0 :=
    ⟨if color ≤ 3 then color else 0, by split <;> omega⟩
  run_step extend_spec (color := clipped) h.later hsite.later
    ⟨hlocal.incoming.of_eq (decide_eq_decide.mpr (by omega)),
      hlocal.outgoing.of_eq (decide_eq_decide.mpr (by omega)),
      hlocal.auxiliary.of_eq (decide_eq_decide.mpr (by omega))⟩ (by
        rcases (by omega : clipped = 0 ∨ clipped = 1 ∨ clipped = 2 ∨ clipped = 3) with c | c | c | c
        · exact .inl c
        · exact .inr (.inl ⟨c, arms.1 (by omega)⟩)
        · exact .inr (.inr (.inl ⟨c, arms.2 (by omega)⟩))
        · exact .inr (.inr (.inr c)))
    with ⟨fromRoute, onRoute⟩ ⟨hroute, honRoute⟩
  run_step defaultColors_spec (by omega) h.later honRoute.not
    with ⟨fromDefault, colorZero⟩ ⟨hdefault, hzero⟩
  run_step tabulate_spec _ 1 fun k within _ _ =>
    or_spec (hroute k within).later (hdefault k within).later with axisColors haxes
  let fromRoute := extended (Coloring.nearest line.route v) (2 * line.bits + 3) v clipped
  refine .pure ⟨if fromRoute ≠ 0 then fromRoute else Coloring.defaultColor (2 * line.bits + 3) v,
    ?_, fun small => ?_⟩
  · rw [List.range_succ_eq_map, List.map_cons, List.map_map]
    refine .cons (hzero.later.of_eq ?_) (haxes.of_eq fun k _ => ?_).take
    all_goals
      by_cases off : fromRoute = 0 <;> simp only [fromRoute] at off <;> simp [fromRoute, off]
  · obtain rfl : clipped = color := by omega
    subst found
    rfl

end Nashcert.Wiring
