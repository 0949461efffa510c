import Nashcert.Construction.ColorCircuit
import Nashcert.Graph.Flatten
import Nashcert.Section4.Circuit.Global
import Nashcert.Section4.Circuit.Prune
import Nashcert.Section4.Coloring.Main
import Nashcert.Section4.Route.Main

/-!
# The color circuit is right (Lemma 4.9)

For every width, the color circuit is well formed, has linear size, and computes the coloring χ. So
Proposition 4.10 holds for it.
-/

namespace Nashcert

namespace Wiring

open Logic

private theorem mem_levels {D axis level : Nat} (within : axis ≤ D) :
    level ∈ levels D axis ↔ Compared D axis level := by
  unfold levels Compared
  split <;> simp only [List.mem_cons, List.not_mem_nil, or_false] <;> omega

private theorem comparisons_succ (D count : Nat) :
    comparisons D (count + 1) = comparisons D count ++ (levels D count).map (count, ·) := by
  simp [comparisons, List.range_succ]

private theorem length_comparisons {D count : Nat} (within : count ≤ D) :
    (comparisons D count).length = 15 * count := by
  induction count with
  | zero => rfl
  | succ count ih =>
    simp [comparisons_succ, ih (by omega), levels, Nat.ne_of_lt within, Nat.mul_add]

private theorem comparisons_prefix (D : Nat) {count count' : Nat} (fewer : count ≤ count') :
    comparisons D count <+: comparisons D count' := by
  induction fewer with
  | refl => exact List.prefix_refl _
  | step _ ih => exact ih.trans (comparisons_succ D _ ▸ List.prefix_append _ _)

private theorem isVertex_inputs (D : Nat) (v : Nat → Nat) :
    IsVertex ((comparisons D (D + 1)).map fun (axis, level) => level ≤ v axis) D
      (inputVertex D) v := by
  refine ⟨fun axis level compared => ?_⟩
  have within : axis ≤ D := by unfold Compared at compared; omega
  have place := List.idxOf_lt_length_of_mem ((mem_levels within).mpr compared)
  refine Is.later (.node ?_) ((comparisons_prefix D (Nat.succ_le_succ within)).map _)
  simp [comparisons_succ, length_comparisons within, place]

private theorem ofDraft_correct {line : Instance} {inputs : List (Nat × Nat)} {budget : Int}
    {program : Draft (List Literal)} {atLeast : Nat × Nat → Bool} {Q : List Nat → Values → Prop}
    (h : Spec (Drafted line (inputs.map atLeast)) (inputs.map atLeast) program budget Q) :
    CallsFit line.bits (ofDraft inputs program).gates ∧
    (ofDraft inputs program).gates.length ≤ budget ∧
    ∃ outputs w, Q outputs w ∧
      (ofDraft inputs program).eval line atLeast = outputs.map w.truth := by
  obtain ⟨w, _, size, drafted, post⟩ := h _ (Drafted.start line _)
  rw [List.length_map] at drafted post size
  have count : (inputs.map atLeast).length + (ofDraft inputs program).gates.length ≤ w.length :=
    drafted.count
  rw [List.length_map] at count
  refine ⟨drafted.fit, by omega, _, w, post, ?_⟩
  rw [eval_eq_runGates, ← drafted.computes]
  rfl

/-- All that the walk through the gates shows, at one vertex. -/
private theorem unpruned_correct {line : Instance} (line_ok : line.WellFormed) (tables : TurnTables)
    (v : Nat → Nat) :
    CallsFit line.bits (unpruned line.bits tables).gates ∧
    (unpruned line.bits tables).gates.length ≤ 268 * line.bits + 2626 ∧
    ∃ color, (unpruned line.bits tables).eval line (fun (axis, level) => level ≤ v axis) =
        (List.range (gridDimension line.bits + 1)).map (decide <| color = ·) ∧
      ((Coloring.nearest line.route v).localColor tables (2 * line.bits + 3) v ≤ 3 →
        color = Coloring.color line.route tables v) := by
  obtain ⟨fit, size, _, _, ⟨color, outputs, right⟩, computes⟩ :=
    ofDraft_correct (colors_spec (tables := tables) line_ok (isVertex_inputs _ v))
  rw [unpruned]
  exact ⟨fit, by omega, color, computes.trans outputs.truth_eq, right⟩

/-- An instance of each width, to speak of what does not depend on the instance. -/
private theorem exists_instance {bits : Nat} (positive : 0 < bits) :
    ∃ line : Instance, line.WellFormed ∧ line.bits = bits :=
  have constant : Circuit.WellFormed ⟨[], List.replicate bits 0⟩ bits bits :=
    ⟨by simp, by simp, by simp⟩
  ⟨⟨bits, _, _⟩, ⟨positive, constant, constant⟩, rfl⟩

private theorem localColor_small {tables : TurnTables} (valid : ValidTables tables)
    (site : Coloring.Site) (D : Nat) (v : Nat → Nat) : site.localColor tables D v ≤ 3 := by
  simp only [Coloring.Site.localColor]
  repeat' split
  all_goals first
    | exact Coloring.theta_le valid Coloring.Site.turn_lt
    | exact Coloring.segmentColor_le (by omega)
    | exact Nat.zero_le _

end Wiring

open Wiring

variable {bits : Nat} {line : Instance} {tables : TurnTables}

private theorem prune_inputs (circuit : ColorCircuit) (bits : Nat) :
    (circuit.prune bits).inputs = circuit.inputs := rfl

/-- The color circuit's inputs do not depend on the tables. -/
theorem colorCircuit_inputs (bits : Nat) (tables : TurnTables) :
    (colorCircuit bits tables).inputs = comparisons (2 * bits + 3) (2 * bits + 3 + 1) := by
  have drafted inputs program : (ofDraft inputs program).inputs = inputs := rfl
  rw [colorCircuit, prune_inputs, unpruned, drafted]

/-- The color circuit meets SPEC.md's conditions, whatever the tables. -/
theorem colorCircuit_wellFormed {bits : Nat} (positive : 0 < bits) (tables : TurnTables) :
    (colorCircuit bits tables).WellFormed bits := by
  obtain ⟨line, line_ok, rfl⟩ := exists_instance positive
  obtain ⟨fit, -, color, outputs, -⟩ := unpruned_correct line_ok tables fun _ => 0
  obtain ⟨-, earlier, same⟩ := prune_correct line_ok fit fun (_, level) => level ≤ 0
  refine ⟨?_, ?_, by rw [colorCircuit, prune_inputs]; exact earlier, ?_⟩
  · rw [colorCircuit_inputs, comparisons, List.pairwise_flatMap]
    refine ⟨fun axis _ => ?_, List.pairwise_lt_range.imp fun before => by simp [before]⟩
    have increasing : (levels (2 * line.bits + 3) axis).Pairwise (· < ·) := by
      unfold levels; split <;> decide
    simpa [List.pairwise_map] using increasing
  · simp only [colorCircuit_inputs, comparisons, List.mem_flatMap, List.mem_map, List.mem_range]
    rintro _ ⟨axis, within, level, member, rfl⟩
    rw [mem_levels (by omega), Compared] at member
    simp only [gridDimension]
    omega
  · simpa [ColorCircuit.eval, colorCircuit] using congrArg List.length (same.trans outputs)

/-- Lemma 4.9: the color circuit computes χ. -/
theorem colorCircuit_computes (line_ok : line.WellFormed) (valid : ValidTables tables)
    (v : Nat → Nat) {k : Nat} (is_color : k ≤ gridDimension line.bits) :
    (colorCircuit line.bits tables).HasColor line v k ↔ Coloring.color line.route tables v = k := by
  obtain ⟨fit, -, color, outputs, right⟩ := unpruned_correct line_ok tables v
  rw [ColorCircuit.HasColor, colorCircuit, (prune_correct line_ok fit _).2.2, outputs,
    right (localColor_small valid _ _ _)]
  simp [Nat.lt_succ_of_le is_color]

/-- Proposition 4.10, for the circuit that `nashcert` builds. -/
theorem colorCircuit_classifies {line : Instance} (normalized : line.Normalized)
    {tables : TurnTables} (valid : ValidTables tables) :
    Classifies line ((colorCircuit line.bits tables).HasColor line) :=
  Coloring.classifies (Route.follows normalized) valid fun v _ _ =>
    colorCircuit_computes normalized.wellFormed valid v

/-- The color circuit makes 15 comparisons on each route axis, and 4 on the auxiliary one. -/
theorem colorCircuit_inputs_length (bits : Nat) (tables : TurnTables) :
    (colorCircuit bits tables).inputs.length = 30 * bits + 49 := by
  simp [colorCircuit_inputs, comparisons_succ _ (2 * bits + 3), length_comparisons, levels]
  omega

/-- The color circuit has linear size. -/
theorem colorCircuit_gates_le (positive : 0 < bits) (tables : TurnTables) :
    (colorCircuit bits tables).gates.length ≤ 268 * bits + 2626 := by
  obtain ⟨line, line_ok, rfl⟩ := exists_instance positive
  obtain ⟨fit, size, -⟩ := unpruned_correct line_ok tables fun _ => 0
  rw [colorCircuit]
  exact Nat.le_trans (prune_correct line_ok fit fun _ => false).1 size

/-- The size of the color circuit, with S and P written out. -/
theorem colorCircuit_flatten_gates_le (positive : 0 < line.bits) {thresholds : List (Nat × Nat)}
    (covered : (colorCircuit line.bits tables).inputs ⊆ thresholds) :
    ((colorCircuit line.bits tables).flatten line thresholds).gates.length ≤
      (268 * line.bits + 2626) *
        (1 + line.successor.gates.length + line.predecessor.gates.length) :=
  Nat.le_trans (ColorCircuit.flatten_gates_le covered)
    (Nat.mul_le_mul_right _ (colorCircuit_gates_le positive tables))

end Nashcert
