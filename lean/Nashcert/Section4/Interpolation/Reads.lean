import Nashcert.Section4.Interpolation.Layout

/-!
# The map of an interpolation is anchored

Each gate reads only earlier variables, and none reads an output.
-/

namespace Nashcert.Interpolation

open Affine

/-- The form reads only variables below `bound`. -/
private def Reads (bound : Nat) (form : Affine) : Prop := ∀ term ∈ form.terms, term.1 < bound

variable {bound first : Nat} {a b : Affine} {source : Interpolation}

private theorem Reads.mono {larger : Nat} (reads : Reads bound a) (le : bound ≤ larger) :
    Reads larger a := fun term read => Nat.lt_of_lt_of_le (reads term read) le

@[local simp] private theorem reads_single {v : Nat} {factor constant : Rat} :
    Reads bound ⟨[(v, factor)], constant⟩ ↔ v < bound := by simp [Reads]

@[local simp] private theorem reads_var {v : Nat} : Reads bound (var v) ↔ v < bound := reads_single

@[local simp] private theorem reads_const {value : Rat} : Reads bound (const value) :=
  fun _ read => nomatch read

@[local simp] private theorem reads_add : Reads bound (a + b) ↔ Reads bound a ∧ Reads bound b :=
  List.forall_mem_append

@[local simp] private theorem reads_scale {factor : Rat} :
    Reads bound (factor * a) ↔ Reads bound a := List.forall_mem_map

@[local simp] private theorem reads_sub : Reads bound (a - b) ↔ Reads bound a ∧ Reads bound b :=
  reads_add.trans (and_congr_right' reads_scale)

private theorem reads_literal {count literal : Nat}
    (node : first + count + 6 + literal / 2 < bound) :
    Reads bound (literalForm count first literal) := by
  have width : first < bound := by omega
  simp only [literalForm, Literal]
  repeat' split
  all_goals simp only [reads_sub, reads_var, reads_const, width, true_and] <;> omega

/-- The network's gates read earlier variables, and its wires read nothing beyond its gates. -/
private theorem reads_network (ok : source.WellFormed) :
    Along Reads source.dimension source.network.gates.toList ∧
      ∀ k, Reads source.blocks (source.wire k) := by
  refine List.foldlRecOn (motive := fun network : Network =>
    Along Reads source.dimension network.gates.toList ∧
      ∀ k, Reads (source.dimension + network.gates.size) (network.wires.getD k (const 0)))
    _ _ ⟨along_nil, fun k => ?_⟩ fun network ⟨gates, wires⟩ pair _ => ⟨?_, fun k => ?_⟩
  · have all : ∀ form ∈ source.thresholds.map thresholdForm ++ [const 0, const 1],
        Reads source.dimension form :=
      List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun threshold listed =>
        reads_single.2 (ok.on_grid threshold listed).1, by simp⟩
    unfold Array.getD
    split
    · exact all _ (List.getElem_mem _)
    · exact reads_const
  · simp only [Network.compare, Array.toList_push, along_append, along_cons, along_nil, reads_sub,
      Array.length_toList, gates, wires, and_self]
  · have wider (k : Nat) := (wires k).mono (Nat.le_succ _)
    simp only [Array.getD_eq_getD_getElem?] at wider
    simp only [Network.compare, Array.size_push, Array.getD_eq_getD_getElem?,
      Array.getElem?_setIfInBounds, ← Nat.add_assoc]
    repeat' split
    all_goals simp [wider]

private theorem reads_block (ok : source.WellFormed) (late : source.dimension ≤ first)
    (upper : Reads first a) (lower : Reads first b) : source.AlongBlock Reads first a b where
  width := by simp [upper, lower]
  shifted := by simp [upper.mono (Nat.le_succ _), lower.mono (Nat.le_succ _)]
  inputs i within := by
    have := (ok.on_grid _ (List.getElem_mem within)).1
    simp [along_bitGates, thresholdForm]; omega
  above_zero := by simp [along_bitGates, ends]; omega
  below_one := by simp [along_bitGates, ends]; omega
  inside := by simp [andGate, ends]; omega
  gates i within := by
    have earlier : (_ : Nat) ≤ _ ∧ (_ : Nat) ≤ _ := ok.coloring.gates_read_earlier i within
    simp only [andGate, reads_sub, reads_add, reads_scale, reads_var, ends]
    refine ⟨⟨reads_literal ?_, reads_literal ?_⟩, ?_⟩ <;> grind
  colors j within := by
    have := ok.coloring.outputs_read_nodes _ (List.getElem_mem within)
    simp only [andGate, reads_sub, reads_add, reads_scale, reads_var, ends, beforeColors]
    refine ⟨⟨?_, reads_literal ?_⟩, ?_⟩ <;> grind

private theorem reads_step {axis : Nat} (within : axis < source.dimension) :
    Reads source.clips (source.step source.blocks axis) := by
  simp only [step, reads_add, reads_var, reads_scale, clips, blockStart]
  refine ⟨by unfold blocks; omega, List.forall_mem_flatMap.2 fun k listed => ?_⟩
  have := Nat.mul_le_mul_right source.blockSize (Nat.succ_le_of_lt (List.mem_range.1 listed))
  have size : source.blockSize = source.beforeColors + source.dimension + 1 := rfl
  rw [Nat.succ_mul] at this
  simp
  omega

private theorem reads_map (ok : source.WellFormed) : source.AlongMap Reads where
  network := (reads_network ok).1
  blocks k _ := reads_block ok (by unfold blockStart blocks; omega)
    (((reads_network ok).2 _).mono (Nat.le_add_right _ _))
    (((reads_network ok).2 _).mono (Nat.le_add_right _ _))
  clips axis within := by
    simp [along_clipGates, (reads_step within).mono (Nat.le_add_right _ _)]
  anchors axis within := by simp [along_clipGates, anchors]; omega

/-- The two gates of an anchor. -/
private theorem form_anchor (ok : source.WellFormed) {j : Nat} (within : j < source.dimension) :
    source.map.form (source.map.output j - 1) = const 1 - var (source.clips + 2 * j + 1) ∧
      source.map.form (source.map.output j) = ⟨[(source.anchors + 2 * j, -1)], 1⟩ := by
  have layout : source.AlongMap fun v form => source.map.form (v - source.dimension) = form :=
    (alongMap_iff ok).2 fun i _ => by rw [Nat.add_sub_cancel_left]
  have forms := along_clipGates.1 (layout.anchors j within)
  have := output_variable ok j
  rwa [show source.anchors + 2 * j - source.dimension = source.map.output j - 1 by omega,
    show source.anchors + 2 * j + 1 - source.dimension = source.map.output j by omega] at forms

/-- The map meets the hypotheses of Lemmas 5.2 and 6.1. -/
theorem anchored (ok : source.WellFormed) : source.map.Anchored where
  has_anchors := by rw [map_size ok, map_dimension]; omega
  triangular i within term read := by
    have earlier := (alongMap_iff ok).1 (reads_map ok) i within term read
    refine ⟨earlier, fun j _ is_output => ?_⟩
    rw [map_dimension, output_variable ok] at is_output
    have end_of_map : source.dimension + source.map.size =
        source.anchors + 2 * source.dimension := by
      simp only [map_size ok, anchors, clips, blockStart, blocks]; omega
    have clips_before : source.anchors = source.clips + 2 * source.dimension := rfl
    -- A gate after an output is in the anchor of some axis.
    obtain ⟨axis, half⟩ : ∃ axis, axis = (source.dimension + i - source.anchors) / 2 := ⟨_, rfl⟩
    have forms := form_anchor ok (j := axis) (by omega)
    have := output_variable ok axis
    obtain rfl | rfl : i = source.map.output axis - 1 ∨ i = source.map.output axis := by omega
    · have : Reads source.anchors (source.map.form (source.map.output axis - 1)) := by
        simp [forms.1]; omega
      have := this term read
      omega
    · rw [forms.2, List.mem_singleton] at read
      subst read
      omega
  outputs j within := by
    rw [(form_anchor ok within).2, map_dimension, output_variable ok, Nat.add_sub_cancel]

end Nashcert.Interpolation
