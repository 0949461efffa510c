import Nashcert.Checker.Evaluation
import Nashcert.Section5.Run
import Nashcert.Soundness.Failure
import Nashcert.Soundness.Plan

/-!
# The evaluation gives the values and slopes of the gates

Every jet that the program holds is right. A variable that it has forgotten can only make it fail.
All of this is over the rationals.
-/

namespace Nashcert.Checker

variable (map : GateList) (scale : Rat) (point : Nat → Rat)

/-- The jet holds the value and the slopes of this variable. -/
structure Jet.Right (jet : Jet) (var : Nat) : Prop where
  value : jet.value = scale * map.run point var
  gradient : ∀ axis, coefficient jet.gradient axis = map.slope point axis var

/-- `gap` is the least |ℓ| of the first `count` gates, times the scale, and none of them ties. -/
structure IsGap (gap : Rat) (count : Nat) : Prop where
  zero_iff : gap = 0 ↔ count = 0
  nonneg : 0 ≤ gap
  least : ∀ i < count, gap ≤ scale * map.level point i ∨ scale * map.level point i ≤ -gap
  attained : count ≠ 0 →
    ∃ i < count, scale * map.level point i = gap ∨ scale * map.level point i = -gap

/-- The state is right, after this many gates. -/
structure Evaluation.Right (state : Evaluation) (count : Nat) : Prop where
  next : state.first + state.current.size = map.dimension + count
  kept : ∀ (var : Nat) (jet : Jet), state.kept[var]? = some jet → jet.Right map scale point var
  current : ∀ (position : Nat) (jet : Jet), state.current[position]? = some jet →
    jet.Right map scale point (state.first + position)
  gap : IsGap map scale point state.gap count
  positives : state.positives = (those count fun i => 0 < map.level point i).length

variable {map scale point} {state after : Evaluation} {count offset : Nat}

theorem IsGap.succ {gap size : Rat} (old : IsGap map scale point gap count) (positive : 0 < size)
    (new : scale * map.level point count = size ∨ scale * map.level point count = -size) :
    IsGap map scale point (if gap.num = 0 ∨ size < gap then size else gap) (count + 1) := by
  obtain ⟨zero_iff, nonneg, least, attained⟩ := old
  simp only [Rat.num_eq_zero]
  refine ⟨by clear least attained; grind, by clear least attained; grind, fun i within => ?_,
    fun _ => ?_⟩
  · have := least i
    clear least attained; grind
  · split
    · exact ⟨count, count.lt_succ_self, new⟩
    next larger =>
      have ⟨i, within, equal⟩ := attained fun none => larger (.inl (zero_iff.2 none))
      exact ⟨i, by omega, equal⟩

namespace Evaluation

theorem Right.find (right : state.Right map scale point count) {var : Nat} {jet : Jet}
    (found : state.find var = some jet) : jet.Right map scale point var := by
  unfold Evaluation.find at found
  split at found
  · exact right.kept _ _ found
  · simpa [show state.first + (var - state.first) = var by omega] using right.current _ _ found

theorem linear_cons (term : Nat × Rat) (rest : Sparse) (constant : Rat) (value : Nat → Rat) :
    (moveForm map.dimension offset ⟨term :: rest, constant⟩).linear value =
      term.2 * value (moveVariable map.dimension offset term.1) +
        (moveForm map.dimension offset ⟨rest, constant⟩).linear value := by
  simp only [Affine.linear, moveForm, List.map_cons, List.sum_cons, ofRat_self]

theorem Right.addValues (right : state.Right map scale point count) {form : Affine}
    {total result : Rat} (added : state.addValues map.dimension offset form.terms total = result) :
    result = total + scale * (moveForm map.dimension offset form).linear (map.run point) := by
  obtain ⟨terms, constant⟩ := form
  induction terms generalizing total with
  | nil => cases added; simp [Affine.linear, moveForm, Rat.add_zero]
  | cons term rest ih =>
    rw [Evaluation.addValues] at added
    split at added
    · cases added
    next jet found =>
      rw [ih added, linear_cons]
      have value := (right.find found).value
      simp only [Rat.num_eq_zero, quickAdd_eq, quickMul_eq]
      clear ih added right found; grind

theorem Right.addGradients (right : state.Right map scale point count) {form : Affine}
    {total result : Sparse}
    (added : state.addGradients map.dimension offset form.terms total = result) (axis : Nat) :
    coefficient result axis = coefficient total axis +
      (moveForm map.dimension offset form).linear (map.slope point axis) := by
  obtain ⟨terms, constant⟩ := form
  induction terms generalizing total with
  | nil => cases added; simp [Affine.linear, moveForm, Rat.add_zero]
  | cons term rest ih =>
    rw [Evaluation.addGradients] at added
    split at added
    · cases added
    next jet found =>
      rw [ih added, linear_cons, coefficient_addMultiple, (right.find found).gradient]
      clear ih added right found; grind

theorem Right.record (right : state.Right map scale point count) {jet : Jet} {size : Rat}
    {isPositive : Bool} (new : jet.Right map scale point (map.dimension + count))
    (positive : 0 < size)
    (level : scale * map.level point count = size ∨ scale * map.level point count = -size)
    (sign : 0 < map.level point count ↔ isPositive) :
    (state.record jet size isPositive).Right map scale point (count + 1) where
  next := by have := right.next; simp only [Evaluation.record, Array.size_push]; omega
  kept := right.kept
  current position other found := by
    simp only [Evaluation.record, Array.getElem?_push] at found ⊢
    split at found
    next last => cases found; rwa [last, right.next]
    next => exact right.current _ _ found
  gap := right.gap.succ positive level
  positives := by
    simp only [Evaluation.record, right.positives, those, List.range_succ, List.filter_append]
    cases isPositive <;> simp [sign]

variable (reads : map.ReadsEarlier) (scale_pos : 0 < scale)

include reads scale_pos in
theorem Right.gate (right : state.Right map scale point count) {form : Affine}
    (isNext : map.gates[count]? = moveForm map.dimension offset form)
    (passes : state.gate map.dimension offset scale form = .ok after) :
    after.Right map scale point (count + 1) := by
  have within : count < map.size := (List.getElem?_eq_some_iff.1 isNext).1
  have form_eq : map.form count = moveForm map.dimension offset form := by
    simp [GateList.form, isNext]
  simp only [Evaluation.gate] at passes
  split at passes
  · cases passes
  next level added =>
  have level_eq : scale * map.level point count = level := by
    rw [right.addValues added, GateList.level, form_eq, Affine.eval, ofRat_self, quickMul_eq,
      Rat.mul_add, Rat.add_comm]
    rfl
  have same_sign : 0 < map.level point count ↔ 0 < level := by
    rw [← level_eq, mul_pos_iff_left scale_pos]
  have nonneg := @Rat.num_nonneg level
  have zero := @Rat.num_eq_zero level
  repeat' split at passes
  all_goals cases passes
  next negative =>
    have below : level < 0 := Rat.not_le.1 fun above => by have := nonneg.2 above; omega
    have inactive : ¬0 < map.level point count := by rw [same_sign]; grind only
    refine right.record ⟨?_, fun axis => ?_⟩ (by grind only) (.inr (by simp [level_eq]))
      (by simpa using inactive)
    · rw [GateList.run_gate reads within, positivePart, if_neg inactive, Rat.mul_zero]
    · rw [GateList.slope_gate reads within, if_neg inactive]; rfl
  next gradient addedGradients =>
    have above : 0 < level :=
      Rat.lt_of_le_of_ne (nonneg.1 (by omega)) fun equal => absurd (zero.2 equal.symm) ‹_›
    have active := same_sign.2 above
    refine right.record ⟨?_, fun axis => ?_⟩ above (.inl level_eq) (by simpa using active)
    · rw [GateList.run_gate reads within, positivePart, if_pos active, level_eq]
    · rw [GateList.slope_gate reads within, if_pos active, right.addGradients addedGradients,
        form_eq, coefficient_nil, Rat.zero_add]

include reads scale_pos in
theorem Right.gates (right : state.Right map scale point count) {gates later : List Affine}
    (areNext : map.gates.drop count = gates.map (moveForm map.dimension offset) ++ later)
    (passes : gates.foldlM (Evaluation.gate map.dimension offset scale) state = .ok after) :
    after.Right map scale point (count + gates.length) := by
  induction gates generalizing state count with
  | nil => cases passes; exact right
  | cons form rest ih =>
    rw [List.foldlM_cons] at passes
    obtain ⟨middle, first, others⟩ := bind_ok.1 passes
    rw [List.length_cons, ← Nat.add_assoc, Nat.add_right_comm]
    refine ih (right.gate reads scale_pos ?_ first) ?_ others
    · simpa using congrArg List.head? areNext
    · simpa using congrArg List.tail areNext

theorem Right.close (right : state.Right map scale point count) (scratch : Nat) :
    (state.close scratch).Right map scale point count where
  next := right.next
  kept := by
    refine List.foldlRecOn (motive := fun kept : Std.HashMap Nat Jet =>
      ∀ (var : Nat) (jet : Jet), kept[var]? = some jet → jet.Right map scale point var)
      _ _ right.kept ?_
    intro kept old position _ var jet found
    split at found
    next other isCurrent =>
      rw [Std.HashMap.getElem?_insert] at found
      split at found
      next same => cases found; exact eq_of_beq same ▸ right.current _ _ isCurrent
      next => exact old _ _ found
    next => exact old _ _ found
  current _ _ found := by simp [Evaluation.close] at found
  gap := right.gap
  positives := right.positives

theorem start_right (coordinates : List Rat) :
    (start map.dimension scale coordinates).Right map scale (coordinates.getD · 0) 0 where
  next := rfl
  kept := by
    refine List.foldlRecOn (motive := fun kept : Std.HashMap Nat Jet => ∀ (var : Nat) (jet : Jet),
      kept[var]? = some jet → jet.Right map scale (coordinates.getD · 0) var) _ _ (by simp) ?_
    intro kept old input member var jet found
    have within := List.mem_range.1 member
    rw [Std.HashMap.getElem?_insert] at found
    split at found
    next same =>
      cases found; cases eq_of_beq same
      refine ⟨by rw [GateList.run_input within], fun axis => ?_⟩
      simp only [GateList.slope_input within, coefficient_cons, coefficient_nil, Rat.add_zero,
        identity, eq_comm (a := axis)]
    next => exact old _ _ found
  current _ _ found := by simp [start] at found
  gap := ⟨by simp [start], Rat.le_refl, nofun, nofun⟩
  positives := rfl

end Evaluation

/-- If the evaluation succeeds, it has seen every gate, and all that it holds is right. -/
theorem Plan.evaluate_right {plan : Plan} {coordinates : List Rat} (reads : plan.map.ReadsEarlier)
    (scale_pos : 0 < scale) (passes : plan.evaluate scale coordinates = .ok after) :
    after.Right plan.map scale (coordinates.getD · 0) plan.map.size := by
  have right := Evaluation.start_right (map := plan.map) (scale := scale) coordinates
  have areNext : plan.map.gates.drop 0 = plan.pieces.flatMap (·.forms plan.dimension) := rfl
  have total : plan.map.size = 0 + (plan.pieces.flatMap (·.forms plan.dimension)).length :=
    (Nat.zero_add _).symm
  rw [Plan.evaluate, show Evaluation.start plan.dimension = .start plan.map.dimension from rfl]
    at passes
  generalize Evaluation.start plan.map.dimension scale coordinates = state at right passes
  generalize plan.pieces = pieces at areNext total passes
  generalize (0 : Nat) = count at right areNext total
  induction pieces generalizing state count with
  | nil => cases passes; exact total ▸ right
  | cons piece rest ih =>
    simp only [List.foldlM_cons, bind_ok, pure_ok] at passes
    obtain ⟨_, ⟨middle, first, rfl⟩, others⟩ := passes
    refine ih _ others _ ((right.gates reads scale_pos areNext first).close _) ?_ ?_
    · rw [← List.drop_drop, areNext, List.flatMap_cons]
      exact List.drop_left' (List.length_map _)
    · rw [total, List.flatMap_cons, List.length_append, Piece.forms, List.length_map, Nat.add_assoc]

end Nashcert.Checker
