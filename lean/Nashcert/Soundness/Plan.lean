import Nashcert.Checker.Plan
import Nashcert.Soundness.Tally

/-!
# A plan stands for the right map

Each block of an instance's map is the shared one, moved to its place.
-/

namespace Nashcert.Checker

variable {d offset : Nat}

theorem moveForm_zero (form : Affine) : moveForm d 0 form = form := by
  simp [moveForm, moveVariable]

theorem Piece.forms_ofGates (gates : List Affine) : (Piece.ofGates gates).forms d = gates :=
  (List.map_congr_left fun form _ => moveForm_zero form).trans (List.map_id _)

theorem Plan.ofMap_map (map : GateList) : (Plan.ofMap map).map = map := by
  simp [Plan.map, Plan.ofMap, Piece.forms_ofGates]

theorem Plan.size_eq (plan : Plan) : plan.size = plan.map.size := by
  simp [Plan.size, Plan.map, GateList.size, Piece.forms, Piece.size_eq]

/-! ## Moving a block -/

theorem moveForm_add (a b : Affine) :
    moveForm d offset (a + b) = moveForm d offset a + moveForm d offset b :=
  congrArg (Affine.mk · _) List.map_append

theorem moveForm_mul (factor : Rat) (a : Affine) :
    moveForm d offset (factor * a) = factor * moveForm d offset a :=
  congrArg (Affine.mk · _) (List.map_map.trans (List.map_map (g := fun term : Nat × Rat =>
    (term.1, factor * term.2)) (f := fun term : Nat × Rat =>
      (moveVariable d offset term.1, term.2))).symm)

theorem moveForm_sub (a b : Affine) :
    moveForm d offset (a - b) = moveForm d offset a - moveForm d offset b :=
  (moveForm_add a _).trans (congrArg _ (moveForm_mul _ b))

theorem moveForm_const (value : Rat) : moveForm d offset (.const value) = .const value := rfl

theorem moveForm_gate (k : Nat) : moveForm d offset (.var (d + k)) = .var (d + offset + k) := by
  simp [moveForm, moveVariable, Affine.var, show ¬d + k < d by omega, Nat.add_right_comm]

theorem moveForm_first : moveForm d offset (.var d) = .var (d + offset) := moveForm_gate 0

theorem moveForm_threshold {threshold : Nat × Nat} (onAxis : threshold.1 < d) :
    moveForm d offset (thresholdForm threshold) = thresholdForm threshold := by
  simp [moveForm, moveVariable, thresholdForm, onAxis]

theorem moveForm_literal (count : Nat) (literal : Literal) :
    moveForm d offset (Interpolation.literalForm count d literal) =
      Interpolation.literalForm count (d + offset) literal := by
  simp only [Interpolation.literalForm, apply_ite (moveForm d offset), moveForm_sub, moveForm_const,
    Nat.add_assoc, moveForm_gate, moveForm_first]

theorem flatMap_congr {α β : Type} {items : List α} {f g : α → List β}
    (same : ∀ item ∈ items, f item = g item) : items.flatMap f = items.flatMap g :=
  congrArg List.flatten (List.map_congr_left same)

/-- After its first two gates, every block is the same one, moved. -/
theorem block_eq_moved {source : Interpolation}
    (onAxes : ∀ threshold ∈ source.thresholds, threshold.1 < d) (upper lower : Affine) :
    source.block (d + offset) upper lower = [upper - lower, upper + lower + .const 256] ++
      ((source.block d (.const 0) (.const 0)).drop 2).map (moveForm d offset) := by
  simp only [Interpolation.block, List.append_assoc, List.cons_append, List.nil_append,
    List.drop_succ_cons, List.drop_zero, List.map_append, List.map_flatMap, List.map_map,
    Function.comp_def, bitGates, andGate, List.map_cons, List.map_nil, moveForm_add, moveForm_sub,
    moveForm_mul, moveForm_const, moveForm_literal, Nat.add_assoc, moveForm_gate, moveForm_first]
  congr 3
  exact flatMap_congr fun item member => by
    rw [moveForm_threshold (onAxes _ (List.fst_mem_of_mem_zipIdx member))]

/-- The plan of an instance stands for its map. -/
theorem Plan.ofInterpolation_map {source : Interpolation}
    (onAxes : ∀ threshold ∈ source.thresholds, threshold.1 < source.dimension) :
    (Plan.ofInterpolation source).map = source.map := by
  simp only [Plan.map, Plan.ofInterpolation, Interpolation.map, List.flatMap_append,
    List.flatMap_cons, List.flatMap_nil, List.append_nil, Piece.forms_ofGates, List.flatMap_assoc,
    List.append_assoc]
  congr 3
  exact flatMap_congr fun k _ => by rw [Nat.add_assoc, block_eq_moved onAxes]; rfl

/-! ## Moving changes no tally -/

theorem rowEntries_moveForm (form : Affine) :
    rowEntries (moveForm d offset form) = rowEntries form := by
  have moved :=
    merged_renamed (rename := moveVariable d offset) (by grind [moveVariable]) form.terms
  simp only [renamed] at moved
  simp only [rowEntries, moveForm, moved, List.map_map, Function.comp_def]

/-- A plan's tally is that of its map's entries. -/
theorem Plan.tally_eq (plan : Plan) :
    plan.tally = .ofEntries (plan.map.gates.flatMap rowEntries).length
      (plan.map.gates.flatMap sparseEntries ++ [1]) := by
  simp only [Plan.tally, Plan.map]
  induction plan.pieces with
  | nil => rfl
  | cons piece rest ih =>
    have entries (form) : sparseEntries (moveForm plan.dimension piece.offset form) =
        sparseEntries form := congrArg (· ++ _) (rowEntries_moveForm form)
    rw [List.foldr_cons, ih, piece.tally_eq, Tally.ofGates_eq, Tally.ofEntries_add]
    simp only [List.flatMap_cons, List.flatMap_append, Piece.forms, List.flatMap_map, entries,
      rowEntries_moveForm, List.length_append, List.append_assoc]

end Nashcert.Checker
