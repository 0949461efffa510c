import Nashcert.Section4.Route.Rules

/-!
# The route follows the instance's lines (Section 4.1)

The rules Next and Prev, read on stored bits, have all that the coloring needs.
-/

namespace Nashcert.Route

open SplitGraph

variable {width axis : Nat} {A B state : List Bool} {line : Instance}
  {rule undo : List Bool → List Bool → Bool → Option Move}

private theorem exists_registers (size : state.length = 2 * width + 1) :
    ∃ A B stored, A.length = width ∧ B.length = width ∧ state = A ++ B ++ [stored] := by
  obtain ⟨registers, stored, _, rfl⟩ := exists_tag size
  exact ⟨registers.take width, registers.drop width, stored,
    by simp; omega, by simp; omega, by simp⟩

private theorem onStored_registers (sizeA : A.length = width) (sizeB : B.length = width)
    (stored : Bool) :
    onStored width rule (A ++ B ++ [stored]) = (rule A B (!stored)).map (Move.axis width) := by
  have phase : (A ++ B ++ [stored]).getD (2 * width) false = stored := by
    rw [show 2 * width = (A ++ B).length by simp; omega, List.getD_eq_getElem?_getD,
      List.getElem?_concat_length]
    rfl
  rw [onStored, phase, List.append_assoc, List.take_left' sizeA, List.drop_left' sizeA,
    List.take_left' sizeB]

private theorem flip_left {i : Nat} (within : i < A.length) : flip (A ++ B) i = flip A i ++ B := by
  simp [flip, within, List.getElem?_append_left within]

private theorem flip_right (i : Nat) : flip (A ++ B) (A.length + i) = A ++ flip B i := by
  simp [flip, List.getElem?_append_right]

private theorem onStored_undoes (size : state.length = 2 * width + 1)
    (undoes : ∀ {A B β move}, A.length = width → B.length = width → rule A B β = some move →
      Undoes A B undo β move)
    (step : onStored width rule state = some axis) :
    axis < 2 * width + 1 ∧ onStored width undo (flip state axis) = some axis := by
  obtain ⟨A, B, stored, sizeA, sizeB, rfl⟩ := exists_registers size
  rw [onStored_registers sizeA sizeB, Option.map_eq_some_iff] at step
  obtain ⟨move, step, rfl⟩ := step
  match move, undoes sizeA sizeB step with
  | .a bit, ⟨within, back⟩ =>
    refine ⟨by simp only [Move.axis]; omega, ?_⟩
    rw [Move.axis, flip_left (by simp; omega), flip_left within,
      onStored_registers (by simpa) sizeB, back]
    rfl
  | .b bit, ⟨within, back⟩ =>
    refine ⟨by simp only [Move.axis]; omega, ?_⟩
    subst sizeA
    rw [Move.axis, flip_left (by simp; omega), flip_right, onStored_registers rfl (by simpa), back]
    rfl
  | .phase, (back : _ = _) =>
    have flipped : flip (A ++ B ++ [stored]) (2 * width) = A ++ B ++ [!stored] := by
      rw [show 2 * width = (A ++ B).length + 0 by simp; omega, flip_right]
      rfl
    refine ⟨by simp only [Move.axis]; omega, ?_⟩
    rw [Move.axis, flipped, onStored_registers sizeA sizeB, back]
    rfl

/-- Next and Prev undo each other, and flip different axes. -/
theorem consistent (line_ok : line.WellFormed) : line.route.Consistent where
  next _ _ size := onStored_undoes (width := line.bits + 1) size (previous_next line_ok)
  previous _ _ size := onStored_undoes (width := line.bits + 1) size (next_previous line_ok)
  turns state axis size back step := by
    obtain ⟨A, B, stored, sizeA, sizeB, rfl⟩ := exists_registers (width := line.bits + 1) size
    simp only [Instance.route, onStored_registers sizeA sizeB, Option.map_eq_some_iff] at back step
    obtain ⟨move, back, rfl⟩ := back
    obtain ⟨move', step, same⟩ := step
    have bound := next_previous line_ok sizeA sizeB back
    have bound' := previous_next line_ok sizeA sizeB step
    refine next_ne_previous line_ok sizeA sizeB back (step.trans (congrArg some ?_))
    cases move <;> cases move' <;> simp [Move.axis, Undoes] at same bound bound' ⊢ <;> omega

private theorem source_iff (normalized : line.Normalized) {x : List Bool} :
    line.IsEndpoint .source x ∨ x = line.origin ↔
      x.length = line.bits ∧ line.S (line.P x) ≠ x := by
  by_cases origin : x = line.origin
  · subst origin
    simp only [or_true, true_iff, normalized.no_predecessor]
    exact ⟨List.length_replicate, normalized.has_successor⟩
  · simp [Instance.IsEndpoint, origin]

/-- The route starts and ends just where the instance's lines do, along the phase axis. -/
theorem follows (normalized : line.Normalized) : line.route.Follows line where
  consistent := consistent normalized.wellFormed
  axes_eq := rfl
  at_sink x := fun ⟨size, sink⟩ => by
    have width : (x ++ [true]).length = line.bits + 1 := by simpa
    have stops := (no_successor size true).mpr ⟨rfl, sink⟩
    simp only [Instance.route, Endpoint.state, BEq.rfl, onStored_registers width width]
    simp [previous, next, movingB, stops, Move.axis, Nat.mul_add]
  at_source x source := by
    have ⟨size, source⟩ := (source_iff normalized).mp source
    have width : (x ++ [false]).length = line.bits + 1 := by simpa
    have starts := (no_predecessor size false).mpr ⟨rfl, source⟩
    have tag : (Endpoint.source == .sink) = false := rfl
    simp only [Instance.route, Endpoint.state, tag, onStored_registers width width]
    simp [previous, next, movingA, starts, Move.axis, Nat.mul_add]
  only_sinks state axis size back stops := by
    obtain ⟨A, B, stored, sizeA, sizeB, rfl⟩ := exists_registers (width := line.bits + 1) size
    simp only [Instance.route, onStored_registers sizeA sizeB, Option.map_eq_some_iff,
      Option.map_eq_none_iff] at back stops
    obtain ⟨_, back, _⟩ := back
    obtain ⟨phase, rfl, lonely⟩ := of_no_next (sizeA.trans sizeB.symm) back stops
    obtain ⟨x, tag, bits, rfl⟩ := exists_tag sizeA
    obtain ⟨rfl, sink⟩ := (no_successor bits tag).mp lonely
    obtain rfl : stored = true := by simpa using phase
    exact ⟨x, ⟨bits, sink⟩, rfl⟩
  only_sources state axis size starts step := by
    obtain ⟨A, B, stored, sizeA, sizeB, rfl⟩ := exists_registers (width := line.bits + 1) size
    simp only [Instance.route, onStored_registers sizeA sizeB, Option.map_eq_some_iff,
      Option.map_eq_none_iff] at starts step
    obtain ⟨_, step, _⟩ := step
    obtain ⟨phase, rfl, lonely⟩ := of_no_previous (sizeA.trans sizeB.symm) starts step
    obtain ⟨x, tag, bits, rfl⟩ := exists_tag sizeA
    obtain ⟨rfl, source⟩ := (no_predecessor bits tag).mp lonely
    obtain rfl : stored = false := by simpa using phase
    exact ⟨x, (source_iff normalized).mpr ⟨bits, source⟩, rfl⟩

end Nashcert.Route
