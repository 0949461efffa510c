import Nashcert.Section4.Coloring.EndpointRule

/-!
# The simplex at an endpoint (Lemma 4.7)

The endpoint rule has one fully colored simplex at each center. It lies in the cube that caps the
segment, and raises the other axes in increasing order, after the phase at a source and before it
at a sink.
-/

namespace Nashcert.Coloring

variable {sink : Bool} {t j k : Nat} {simplex : Simplex}

/-- Whether the vertex of color `k` of an endpoint's simplex is raised on an axis. -/
def capOffset (sink : Bool) (t k axis : Nat) : Bool :=
  if k = 0 then sink else if axis = t then !sink else k - 1 = t || axis < k - 1

/-- The simplex lies in the cube that caps a segment along the phase axis `t`. -/
structure InCap (simplex : Simplex) (sink : Bool) (t : Nat) : Prop where
  levels : ∀ j < t, simplex.corner j = 32 ∨ simplex.corner j = 96
  phase : simplex.corner t = if sink then 96 else 31
  layer : simplex.corner (t + 1) = 35

/-- The simplex is that of an endpoint at some center. -/
structure IsCap (simplex : Simplex) (sink : Bool) (t : Nat) : Prop
    extends InCap simplex sink t where
  offset : ∀ axis ≤ t + 1, ∀ k ≤ t + 2, simplex.offset k axis = capOffset sink t k axis

private theorem InCap.onLevel_iff (cap : InCap simplex sink t) (small : j < t) :
    onLevel (simplex.vertex k j) ↔ simplex.offset k j = false := by
  have := cap.levels j small
  rw [Coloring.onLevel_iff, Simplex.vertex]
  cases simplex.offset k j <;> simp <;> omega

private theorem InCap.supports_iff (cap : InCap simplex sink t) :
    EndSupports sink t (simplex.vertex k) ↔ simplex.offset k t = !sink := by
  have layer := cap.layer ▸ vertex_cases simplex k (t + 1)
  have near (j) (small : j < t) : nearLevel (simplex.vertex k j) := by
    have := cap.levels j small
    have := vertex_cases simplex k j
    rw [nearLevel_iff]; omega
  rw [EndSupports, and_iff_left ⟨layer, near⟩, Simplex.vertex, cap.phase]
  cases sink <;> cases simplex.offset k t <;> simp

/-- In the cap, color `k + 1` means: on the segment's side, raised on the axes before `k` in the
order that has the phase last, and not raised on `k` unless that is the phase. -/
private theorem InCap.color_iff (cap : InCap simplex sink t) {m : Nat} (small : k ≤ t + 1) :
    endpointColor sink t (simplex.vertex m) = k + 1 ↔ simplex.offset m t = !sink ∧
      (∀ j < t, j < k → simplex.offset m j) ∧
        if k = t then simplex.offset m (t + 1) = true else simplex.offset m k = false := by
  rw [endpointColor_eq_succ_iff, cap.supports_iff]
  refine and_congr (by simp) (and_congr ?_ ?_)
  · exact forall_congr' fun j => forall_congr' fun j_lt => by simp [cap.onLevel_iff j_lt]
  · have level := cap.onLevel_iff (k := m) (j := k)
    have layer : simplex.vertex m (t + 1) = 35 + (simplex.offset m (t + 1)).toNat := by
      rw [Simplex.vertex, cap.layer]
    cases _ : simplex.offset m (t + 1) <;> grind

/-- A fully colored simplex lies in the cap. -/
private theorem inCap_of_rainbow (rainbow : Rainbow simplex (t + 1) (endpointColor sink t)) :
    InCap simplex sink t := by
  have colored (k) (small : k ≤ t + 1) := endpointColor_eq_succ_iff.1 (rainbow (k + 1) (by omega))
  obtain ⟨⟨reaches, -, near⟩, off_level, upper⟩ := colored t (by omega)
  have levels (j) (small : j < t) : simplex.corner j = 32 ∨ simplex.corner j = 96 := by
    have own := (colored j (by omega)).2.2
    have off_level := off_level j small small
    have near := near j small
    have := vertex_cases simplex (j + 1) j
    have := vertex_cases simplex (t + 1) j
    simp only [onLevel_iff, nearLevel_iff] at own off_level near
    omega
  have layer : simplex.corner (t + 1) = 35 := by
    have lower := (colored (t + 1) (by omega)).2.2
    have := vertex_cases simplex (t + 1) (t + 1)
    have := vertex_cases simplex (t + 1 + 1) (t + 1)
    simp only [onLevel_iff] at lower upper
    omega
  refine ⟨levels, ?_, layer⟩
  have beyond : ¬if sink then simplex.vertex 0 t ≤ 96 else 32 ≤ simplex.vertex 0 t := by
    refine fun reaches => endpointColor_ne_zero_iff.2 ⟨reaches, ?_, fun j small => ?_⟩
      (rainbow 0 (Nat.zero_le _))
    · have := vertex_cases simplex 0 (t + 1); omega
    · have := levels j small
      have := vertex_cases simplex 0 j
      rw [nearLevel_iff]; omega
  have := vertex_cases simplex 0 t
  have := vertex_cases simplex (t + 1) t
  cases sink <;> simp only [if_true, Bool.false_eq_true, if_false] at reaches beyond ⊢ <;> omega

/-- If vertex `b` is raised on an axis where vertex `a` is not, then it is wherever `a` is. -/
private theorem raised_of_below {d a b witness axis : Nat} (kuhn : simplex.IsKuhn d) (a_le : a ≤ d)
    (b_le : b ≤ d) (witness_lt : witness < d) (axis_lt : axis < d)
    (low : simplex.offset a witness = false) (high : simplex.offset b witness)
    (raised : simplex.offset a axis) : simplex.offset b axis := by
  rcases kuhn.comparable a a_le b b_le with below | above
  · exact below axis axis_lt raised
  · exact absurd (above witness witness_lt high) (by simp [low])

/-- The vertices of positive colors raise the axes in increasing order. -/
private theorem positive_offset (kuhn : simplex.IsKuhn (t + 2))
    (rainbow : Rainbow simplex (t + 1) (endpointColor sink t))
    (j_le : j ≤ t + 1) (k_le : k ≤ t + 1) :
    simplex.offset (k + 1) j = capOffset sink t (k + 1) j := by
  have colored (k) (small : k ≤ t + 1) :=
    ((inCap_of_rainbow rainbow).color_iff small).1 (rainbow (k + 1) (by omega))
  obtain ⟨phase, earlier, own⟩ := colored k k_le
  have earlier := earlier j
  have later (k_lt : k < j) (k_across : k ≠ t) (j_across : j ≠ t)
      (raised : simplex.offset (k + 1) j) : False := by
    obtain ⟨-, before_j, at_j⟩ := colored j j_le
    rw [if_neg ‹_›] at own at_j
    have := raised_of_below kuhn (by omega) (by omega) (by omega) (by omega) own
      (before_j k (by omega) k_lt) raised
    simp [at_j] at this
  clear colored rainbow kuhn
  unfold capOffset
  grind

/-- Lemma 4.7, uniqueness: a fully colored simplex of the endpoint rule is the endpoint's. -/
theorem isCap_of_rainbow (t_pos : 0 < t) (kuhn : simplex.IsKuhn (t + 2))
    (rainbow : Rainbow simplex (t + 1) (endpointColor sink t)) : IsCap simplex sink t := by
  have cap := inCap_of_rainbow rainbow
  refine ⟨cap, fun j j_le k k_le => ?_⟩
  cases k with
  | succ k => exact positive_offset kuhn rainbow j_le (by omega)
  | zero =>
    have phase : simplex.offset 0 t = sink := by
      simpa using mt (endpointColor_ne_zero_iff.trans cap.supports_iff).2
        (not_not_intro (rainbow 0 k_le))
    have offset (j j_le k k_le) := positive_offset (j := j) (k := k) kuhn rainbow j_le k_le
    by_cases along : j = t
    · exact along ▸ phase
    -- Vertex 0 lies above the top of the chain at a sink, and below its bottom at a source.
    cases sink with
    | true =>
      refine raised_of_below (a := t + 1) kuhn (by omega) k_le (by omega) (by omega) ?_ phase ?_ <;>
        rw [offset _ (by omega) _ (by omega)] <;> simp [capOffset, along]
    | false =>
      refine Bool.eq_false_iff.2 fun raised => ?_
      have := raised_of_below (b := 0 + 1) kuhn k_le (by omega) (by omega) (by omega) phase
        (by rw [offset _ (by omega) _ (by omega)]; simp [capOffset]) raised
      rw [offset _ (by omega) _ (by omega)] at this
      simp [capOffset, along, Nat.ne_of_lt t_pos] at this

/-- Lemma 4.7, existence: the endpoint's simplex is fully colored. -/
theorem IsCap.rainbow (cap : IsCap simplex sink t) :
    Rainbow simplex (t + 1) (endpointColor sink t) := by
  intro k k_le
  cases k with
  | zero =>
    refine Decidable.of_not_not (mt (endpointColor_ne_zero_iff.trans cap.supports_iff).1 ?_)
    simp [cap.offset t (by omega) 0 k_le, capOffset]
  | succ k =>
    have offset (j j_le) := cap.offset j j_le (k + 1) k_le
    refine (cap.color_iff (by omega)).2 ⟨?_, fun j j_lt before => ?_, ?_⟩
    · simp [offset t, capOffset]
    · simp [offset j (by omega), capOffset, before, Nat.ne_of_lt j_lt]
    · split <;> rw [offset _ (by omega)] <;> simp [capOffset, ‹_›]

/-- The place of the vertex of color `k` in the chain of an endpoint's simplex. -/
private def place (sink : Bool) (t k : Nat) : Nat :=
  if k = 0 then (if sink then t + 3 else 0) else if k = t + 1 then t + 2
  else if k = t + 2 then t + 1 else k

private theorem IsCap.below (cap : IsCap simplex sink t) (j_le : j ≤ t + 2) (k_le : k ≤ t + 2)
    (earlier : place sink t j ≤ place sink t k) (axis : Nat) (small : axis < t + 2) :
    simplex.offset j axis → simplex.offset k axis := by
  rw [cap.offset axis (by omega) j j_le, cap.offset axis (by omega) k k_le]
  unfold place at earlier
  unfold capOffset
  grind (splits := 20)

private theorem IsCap.distinct (cap : IsCap simplex sink t) (j_lt : j < k) (k_le : k ≤ t + 2) :
    ∃ axis < t + 2, simplex.offset j axis ≠ simplex.offset k axis := by
  have small : (if j = 0 then t else if j = t + 1 then t + 1 else j - 1) < t + 2 := by grind
  refine ⟨_, small, ?_⟩
  rw [cap.offset _ (by omega) j (by omega), cap.offset _ (by omega) k k_le]
  unfold capOffset
  grind

/-- The endpoint's simplex is one of Kuhn's. -/
theorem IsCap.isKuhn (cap : IsCap simplex sink t) : simplex.IsKuhn (t + 2) where
  on_grid axis small := by
    have := cap.levels axis
    have := cap.phase
    have := cap.layer
    grind
  distinct j j_le k k_le different := (Nat.lt_or_gt_of_ne different).elim (cap.distinct · k_le)
    fun k_lt => (cap.distinct k_lt j_le).imp fun _ => And.imp_right Ne.symm
  comparable j j_le k k_le :=
    (Nat.le_total (place sink t j) (place sink t k)).imp (cap.below j_le k_le) (cap.below k_le j_le)

end Nashcert.Coloring
