import Nashcert.Section4.Coloring.EndpointRule

/-!
# The default rule and the canonical box (Section 4.5, Lemma 4.8)

The default rule gives the boundary its colors. Its one fully colored simplex is removed by the
segment that leaves the canonical source.
-/

namespace Nashcert.Coloring

variable {axes t k : Nat} {v : Nat → Nat} {simplex : Simplex}

/-- The default rule's test of axis `k`. -/
abbrev BoxTest (axes : Nat) (v : Nat → Nat) (k : Nat) : Prop :=
  v k ≤ if outsideBox axes v then 0 else boxCenter axes k

theorem outsideBox_iff : outsideBox axes v ↔ ∃ k ≤ axes, boxCenter axes k + 2 ≤ v k := by
  simp [outsideBox, Nat.lt_succ_iff]

private theorem mem_boxOrder : k ∈ boxOrder axes ↔ k ≤ axes := by
  simp only [boxOrder, List.mem_append, List.mem_range, List.mem_cons, List.not_mem_nil, or_false]
  omega

/-- The default color is 0 just where every test fails. -/
theorem defaultColor_eq_zero_iff : defaultColor axes v = 0 ↔ ∀ k ≤ axes, ¬BoxTest axes v k := by
  have none_found : defaultColor axes v = 0 ↔
      (boxOrder axes).find? (fun k => BoxTest axes v k) = none := by
    unfold defaultColor; split <;> simp only [BoxTest, *] <;> simp
  simp only [none_found, List.find?_eq_none, mem_boxOrder, decide_eq_true_eq]

private theorem found_of_defaultColor (colored : defaultColor axes v = k + 1) :
    (boxOrder axes).find? (fun k => BoxTest axes v k) = some k := by
  unfold defaultColor at colored
  split at colored
  next found => exact Nat.succ.inj colored ▸ found
  next => omega

theorem test_of_defaultColor (colored : defaultColor axes v = k + 1) :
    k ≤ axes ∧ BoxTest axes v k := by
  have found := found_of_defaultColor colored
  exact ⟨mem_boxOrder.1 (List.mem_of_find?_eq_some found), by simpa using List.find?_some found⟩

theorem defaultColor_le : defaultColor axes v ≤ axes + 1 := by
  cases colored : defaultColor axes v with
  | zero => omega
  | succ k => exact Nat.succ_le_succ (test_of_defaultColor colored).1

/-- The default color of an axis needs a coordinate that is not above the box's center. -/
theorem le_center_of_defaultColor (colored : defaultColor axes v = k + 1) :
    v k ≤ boxCenter axes k := by
  have test := (test_of_defaultColor colored).2
  unfold BoxTest at test
  split at test <;> omega

/-- The phase comes last in the order π⋆. -/
private theorem fails_of_phase_color (colored : defaultColor (t + 1) v = t + 1) (small : k ≤ t + 1)
    (across : k ≠ t) : ¬BoxTest (t + 1) v k := by
  have found := found_of_defaultColor colored
  rw [show boxOrder (t + 1) = (List.range t ++ [t + 1]) ++ [t] by simp [boxOrder],
    List.find?_append, Option.or_eq_some_iff] at found
  rcases found with early | ⟨none_early, -⟩
  · simpa using List.mem_of_find?_eq_some early
  · simpa using List.find?_eq_none.1 none_early k (by simp; omega)

/-- The coloring near the canonical box: the segment from the canonical source, and else χ⋆. -/
def boxColor (t : Nat) (v : Nat → Nat) : Nat :=
  if endpointColor false t v ≠ 0 then endpointColor false t v else defaultColor (t + 1) v

/-- Under both rules, the color of an axis other than the phase needs it at or below the center. -/
private theorem le_center_of_boxColor (low : k < t → v k ≤ 34) (across : k ≠ t)
    (colored : boxColor t v = k + 1) : v k ≤ boxCenter (t + 1) k := by
  unfold boxColor at colored
  split at colored
  · have own := (endpointColor_eq_succ_iff.1 colored).2.2
    rw [onLevel_iff] at own
    unfold boxCenter
    grind
  · exact le_center_of_defaultColor colored

/-- Under both rules, the phase's color needs every other axis above the center. -/
private theorem above_center_of_boxColor
    (within : ∀ j ≤ t + 1, j ≠ t → v j ≤ boxCenter (t + 1) j + 1) (colored : boxColor t v = t + 1)
    (small : k ≤ t + 1) (across : k ≠ t) : boxCenter (t + 1) k < v k := by
  unfold boxColor at colored
  split at colored
  · obtain ⟨⟨-, -, near⟩, off_level, upper⟩ := endpointColor_eq_succ_iff.1 colored
    have near := near k
    have off_level := off_level k
    simp only [onLevel_iff, nearLevel_iff] at near off_level upper
    unfold boxCenter
    clear within colored
    grind
  · have inside : ¬outsideBox (t + 1) v := fun outside => by
      obtain ⟨j, j_le, beyond⟩ := outsideBox_iff.1 outside
      have := le_center_of_defaultColor colored
      have := within j j_le
      by_cases along : j = t
      · subst along; omega
      · omega
    have fails := fails_of_phase_color colored small across
    rw [BoxTest, if_neg inside] at fails
    omega

/-- Over the center of the box, the segment colors what the default rule leaves at 0. -/
private theorem boxColor_ne_zero
    (over : ∀ j ≤ t + 1, j ≠ t → v j = boxCenter (t + 1) j ∨ v j = boxCenter (t + 1) j + 1) :
    boxColor t v ≠ 0 := by
  unfold boxColor
  split
  next positive => exact positive
  next unsupported =>
    have near (j) (small : j < t) : nearLevel (v j) := by
      have := over j (by omega) (by omega)
      rw [boxCenter, if_neg (by omega)] at this
      rw [nearLevel_iff]; omega
    have below : v t < 32 := Nat.lt_of_not_le fun reaches => unsupported <|
      endpointColor_ne_zero_iff.2 ⟨reaches, by simpa [boxCenter] using over (t + 1), near⟩
    have center : boxCenter (t + 1) t = 32 := if_neg (by omega)
    have inside : ¬outsideBox (t + 1) v := fun outside => by
      obtain ⟨j, j_le, beyond⟩ := outsideBox_iff.1 outside
      have := over j j_le
      by_cases along : j = t
      · subst along; omega
      · omega
    refine fun zero => defaultColor_eq_zero_iff.1 zero t (by omega) ?_
    rw [BoxTest, if_neg inside]; omega

/-- Lemma 4.8: no simplex at the canonical box is fully colored. The positive colors put it over
the center of the box, and there no vertex has color 0. -/
theorem box_not_rainbow (low : ∀ j < t + 1, simplex.corner j ≤ 33) :
    ¬Rainbow simplex (t + 1) (boxColor t) := by
  intro rainbow
  have corner_le (j) (small : j ≤ t + 1) (across : j ≠ t) :
      simplex.corner j ≤ boxCenter (t + 1) j := by
    have := vertex_cases simplex (j + 1) j
    have := low j
    have := le_center_of_boxColor (by omega) across (rainbow (j + 1) (by omega))
    omega
  refine boxColor_ne_zero (fun j small across => ?_) (rainbow 0 (Nat.zero_le _))
  have above := above_center_of_boxColor (fun j small across => by
    have := corner_le j small across
    have := vertex_cases simplex (t + 1) j
    omega) (rainbow (t + 1) (by omega)) small across
  have := corner_le j small across
  have := vertex_cases simplex (t + 1) j
  have := vertex_cases simplex 0 j
  omega

end Nashcert.Coloring
