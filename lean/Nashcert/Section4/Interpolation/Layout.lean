import Nashcert.Construction.Interpolation

/-!
# Which form stands at which variable

`Along P first gates` says that each gate has the property `P`, together with its variable. The
theorems here take that statement apart for the map of an interpolation. They serve three times:
for what the gates read, for their values, and for their strictness.
-/

namespace Nashcert.Interpolation

open Affine

/-- `P` holds of each gate's variable and form, when the gates start at the variable `first`. -/
def Along (P : Nat → Affine → Prop) (first : Nat) (gates : List Affine) : Prop :=
  ∀ i (within : i < gates.length), P (first + i) gates[i]

variable {P Q : Nat → Affine → Prop} {first : Nat}

theorem along_nil : Along P first [] := fun _ within => nomatch within

theorem along_cons {gate : Affine} {gates : List Affine} :
    Along P first (gate :: gates) ↔ P first gate ∧ Along P (first + 1) gates := by
  simp only [Along, List.length_cons, Nat.forall_lt_succ_left', List.getElem_cons_zero,
    List.getElem_cons_succ, Nat.add_zero, Nat.add_right_comm first 1, Nat.add_assoc first _ 1]

theorem along_append {left right : List Affine} :
    Along P first (left ++ right) ↔ Along P first left ∧ Along P (first + left.length) right := by
  induction left generalizing first with
  | nil => simp [along_nil]
  | cons gate left ih =>
    simp only [List.cons_append, along_cons, ih, and_assoc, List.length_cons,
      Nat.add_right_comm first 1, Nat.add_assoc first _ 1]

theorem along_map {α : Type} {items : List α} {form : α → Affine} :
    Along P first (items.map form) ↔
      ∀ i (within : i < items.length), P (first + i) (form items[i]) := by
  simp [Along]

theorem length_pieces {α : Type} {items : List α} {piece : α → List Affine} {size : Nat}
    (sizes : ∀ item, (piece item).length = size) :
    (items.flatMap piece).length = items.length * size := by
  induction items with
  | nil => simp
  | cons item items ih => simp only [List.flatMap_cons, List.length_append, ih, sizes,
      List.length_cons, Nat.succ_mul, Nat.add_comm]

theorem along_pieces {α : Type} {items : List α} {piece : α → List Affine} {size : Nat}
    (sizes : ∀ item, (piece item).length = size) :
    Along P first (items.flatMap piece) ↔
      ∀ i (within : i < items.length), Along P (first + i * size) (piece items[i]) := by
  induction items generalizing first with
  | nil => simp [along_nil]
  | cons item items ih =>
    simp only [List.flatMap_cons, along_append, ih, sizes, List.length_cons,
      Nat.forall_lt_succ_left', List.getElem_cons_zero, List.getElem_cons_succ, Nat.zero_mul,
      Nat.add_zero, Nat.succ_mul, Nat.add_right_comm first size, Nat.add_assoc first _ size]

theorem along_bitGates {width ξ : Affine} :
    Along P first (bitGates width first ξ) ↔
      P first (ξ - width) ∧ P (first + 1) (ξ - var first) := by
  simp only [bitGates, along_cons, along_nil, and_true]

theorem along_clipGates {h : Affine} :
    Along P first (clipGates first h) ↔
      P first (const 1 - h) ∧ P (first + 1) ⟨[(first, -1)], 1⟩ := by
  simp only [clipGates, along_cons, along_nil, and_true]

theorem along_gates {map : GateList} :
    Along P map.dimension map.gates ↔ ∀ i < map.size, P (map.dimension + i) (map.form i) :=
  forall_congr' fun i => forall_congr' fun (within : i < map.gates.length) => by
    simp [GateList.form, within]

/-- The comparisons are different and on the grid, and the circuit maps them to the colors. -/
structure WellFormed (source : Interpolation) : Prop where
  distinct : source.thresholds.Nodup
  on_grid : ∀ threshold ∈ source.thresholds,
    threshold.1 < source.dimension ∧ 1 ≤ threshold.2 ∧ threshold.2 ≤ 128
  coloring : source.coloring.WellFormed source.thresholds.length (source.dimension + 1)

variable (source : Interpolation)

/-! ## A block -/

/-- The variable of the first gate that compares a block's interval with 0 and 1. -/
def ends (first : Nat) : Nat := first + 2 + 2 * source.thresholds.length

/-- `P` holds of each gate of a block, part by part. -/
structure AlongBlock (P : Nat → Affine → Prop) (first : Nat) (upper lower : Affine) : Prop where
  width : P first (upper - lower)
  shifted : P (first + 1) (upper + lower + const 256)
  inputs : ∀ i (within : i < source.thresholds.length),
    Along P (first + 2 + 2 * i) (bitGates (var first) (first + 2 + 2 * i)
      ((4 : Rat) * thresholdForm source.thresholds[i] - (2 : Rat) * var (first + 1) + const 512))
  above_zero : Along P (source.ends first)
    (bitGates (var first) (source.ends first) ((2 : Rat) * var (first + 1) - const 512))
  below_one : Along P (source.ends first + 2)
    (bitGates (var first) (source.ends first + 2) (const 516 - (2 : Rat) * var (first + 1)))
  inside : P (source.ends first + 4)
    (andGate (var first) (var (source.ends first + 1)) (var (source.ends first + 3)))
  gates : ∀ i (within : i < source.coloring.gates.length), P (source.ends first + 5 + i)
    (andGate (var first) (literalForm source.thresholds.length first source.coloring.gates[i].1)
      (literalForm source.thresholds.length first source.coloring.gates[i].2))
  colors : ∀ j (within : j < source.coloring.outputs.length), P (first + source.beforeColors + j)
    (andGate (var first) (var (source.ends first + 4))
      (literalForm source.thresholds.length first source.coloring.outputs[j]))

variable {source}

private theorem length_bitGates {width ξ : Affine} : (bitGates width first ξ).length = 2 := rfl

private theorem length_clipGates {h : Affine} : (clipGates first h).length = 2 := rfl

theorem along_block {upper lower : Affine} :
    Along P first (source.block first upper lower) ↔ source.AlongBlock P first upper lower := by
  have colors : first + source.beforeColors =
      source.ends first + 5 + source.coloring.gates.length := by
    simp only [beforeColors, ends]; omega
  simp only [block, List.append_assoc, List.cons_append, List.nil_append, along_cons, along_append,
    along_map, along_pieces fun _ : _ × Nat => length_bitGates, length_bitGates, List.length_map,
    length_pieces fun _ : _ × Nat => length_bitGates, List.length_zipIdx, List.getElem_zipIdx,
    Nat.zero_add, Nat.mul_comm _ 2]
  constructor
  · intro ⟨width, shifted, inputs, above_zero, below_one, inside, gates, outputs⟩
    exact ⟨width, shifted, inputs, above_zero, below_one, inside, gates, colors ▸ outputs⟩
  · intro ⟨width, shifted, inputs, above_zero, below_one, inside, gates, outputs⟩
    rw [colors] at outputs
    exact ⟨width, shifted, inputs, above_zero, below_one, inside, gates, outputs⟩

theorem length_block (ok : source.WellFormed) {upper lower : Affine} :
    (source.block first upper lower).length = source.blockSize := by
  simp only [block, List.length_append, length_pieces fun _ : _ × Nat => length_bitGates,
    length_bitGates, List.length_map, List.length_zipIdx, List.length_cons, List.length_nil,
    ok.coloring.outputs_length, blockSize, beforeColors]
  omega

/-! ## The whole map -/

variable (source)

/-- The form of the sorted value s_k. -/
def wire (k : Nat) : Affine := source.network.wires.getD k (const 0)

/-- The first variable of the blocks. -/
def blocks : Nat := source.dimension + source.network.gates.size

/-- The first variable of block `k`. -/
def blockStart (k : Nat) : Nat := source.blocks + k * source.blockSize

/-- The first variable of the clipping. -/
def clips : Nat := source.blockStart source.intervals

/-- The first variable of the anchors. -/
def anchors : Nat := source.clips + 2 * source.dimension

/-- `P` holds of each gate of the map, part by part. -/
structure AlongMap (P : Nat → Affine → Prop) : Prop where
  network : Along P source.dimension source.network.gates.toList
  blocks : ∀ k < source.intervals,
    source.AlongBlock P (source.blockStart k) (source.wire k) (source.wire (k + 1))
  clips : ∀ axis < source.dimension, Along P (source.clips + 2 * axis)
    (clipGates (source.clips + 2 * axis) (source.step source.blocks axis))
  anchors : ∀ axis < source.dimension, Along P (source.anchors + 2 * axis)
    (clipGates (source.anchors + 2 * axis) (var (source.clips + 2 * axis + 1)))

variable {source}

@[simp] theorem map_dimension : source.map.dimension = source.dimension := rfl

/-- The layout of the map. -/
theorem alongMap_iff (ok : source.WellFormed) :
    source.AlongMap P ↔ ∀ i < source.map.size, P (source.dimension + i) (source.map.form i) := by
  refine Iff.trans ?_ (along_gates (map := source.map))
  simp only [map, List.append_assoc, along_append, along_pieces fun _ : Nat => length_block ok,
    along_pieces fun _ : Nat => length_clipGates, length_pieces fun _ : Nat => length_block ok,
    length_pieces fun _ : Nat => length_clipGates, List.length_range, List.getElem_range,
    Array.length_toList, Nat.mul_comm _ 2, along_block]
  exact ⟨fun ⟨a, b, c, d⟩ => ⟨a, b, c, d⟩, fun ⟨a, b, c, d⟩ => ⟨a, b, c, d⟩⟩

/-- The number of gates. -/
theorem map_size (ok : source.WellFormed) : source.map.size =
    source.network.gates.size + source.intervals * source.blockSize + 4 * source.dimension := by
  simp only [GateList.size, map, List.length_append, length_pieces fun _ : Nat => length_block ok,
    length_pieces fun _ : Nat => length_clipGates, List.length_range, Array.length_toList]
  omega

/-- The variable of the output o_j. -/
theorem output_variable (ok : source.WellFormed) (j : Nat) :
    source.dimension + source.map.output j = source.anchors + 2 * j + 1 := by
  simp only [GateList.output, map_size ok, map_dimension, anchors, clips, blockStart, blocks]
  omega

end Nashcert.Interpolation
