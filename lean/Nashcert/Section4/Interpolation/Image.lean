import Nashcert.Section4.Interpolation.Block
import Nashcert.Section4.Interpolation.Reads
import Nashcert.Section5.Run

/-!
# What the map computes

At a point λ of the cube, Φ(λ)_i = clip(λ_i + (μ_{i+1} − μ_0)/32), where μ_j is the measure of the
levels α at which the circuit gives the color j. After this file, no gate is looked at again.
-/

open Lean.Grind Classical

namespace Nashcert.Interpolation

open Affine

variable {F : Type} [OrderedField F] {source : Interpolation} {point : Nat → F}

/-- The value of the threshold (i, r) at a point: 128·λ_i − (r − 1). -/
def thresholdAt (point : Nat → F) (threshold : Nat × Nat) : F :=
  128 * point threshold.1 + 1 - number threshold.2

/-- Coordinate `i` of Φ(point). -/
noncomputable def image (source : Interpolation) (point : Nat → F) (i : Nat) : F :=
  source.map.run point (source.dimension + source.map.output i)

/-- The circuit gives the color `j` when it is told which thresholds lie above `α`. -/
def ColorsLevel (source : Interpolation) (point : Nat → F) (j : Nat) (α : F) : Prop :=
  (source.coloring.eval (source.thresholds.map fun t => α < thresholdAt point t)).getD j false

private theorem run_computes (ok : source.WellFormed) (point : Nat → F) :
    source.AlongMap (Computes (source.map.run point)) :=
  (alongMap_iff ok).2 fun _ within => GateList.run_gate (anchored ok).readsEarlier within

private theorem run_thresholds (ok : source.WellFormed) (point : Nat → F) :
    ∀ threshold ∈ source.thresholds,
      (thresholdForm threshold).eval (source.map.run point) = thresholdAt point threshold := by
  intro threshold listed
  rw [thresholdForm, eval_cons, eval_nil, ofRat_ofNat, ofRat_sub, ofRat_one, ← number,
    GateList.run_input (map := source.map) (ok.on_grid _ listed).1, thresholdAt]
  grind

/-- The values s_k of the sorted wires. -/
private noncomputable def sortedAt (source : Interpolation) (point : Nat → F) (k : Nat) : F :=
  (source.wire k).eval (source.map.run point)

private theorem run_sorted (ok : source.WellFormed) (point : Nat → F) :
    IsSorted (source.cuts (thresholdAt point)) source.intervals (sortedAt source point) :=
  (network_spec (run_thresholds ok point) (run_computes ok point).network).1

/-- On the cube, no sorted value is below −127, so a block's shifted sum is positive. -/
private theorem sorted_bounded (ok : source.WellFormed)
    (nonneg : ∀ i < source.dimension, 0 ≤ point i) {k : Nat} (within : k ≤ source.intervals) :
    -127 ≤ sortedAt source point k := by
  have all : ∀ cut ∈ source.cuts (thresholdAt point), -127 ≤ cut := by
    refine List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun threshold listed => ?_, by grind⟩
    obtain ⟨axis, _, level⟩ := ok.on_grid _ listed
    have low := nonneg _ axis
    have high := number_le (F := F) level
    rw [number_ofNat] at high
    clear nonneg
    grind [thresholdAt]
  exact all _ ((run_sorted ok point).mem_iff.2 ⟨k, within, rfl⟩)

private theorem eval_step (value : Nat → F) (axis : Nat) :
    (source.step source.blocks axis).eval value = value axis + (∑ k < source.intervals,
      (value (source.blockStart k + source.beforeColors + (axis + 1)) -
        value (source.blockStart k + source.beforeColors + 0))) / 32 := by
  have pairs (plus minus : Nat → Nat) (list : List Nat) :
      (Affine.mk (list.flatMap fun k => [(plus k, 1), (minus k, -1)]) 0).eval value =
        (list.map fun k => value (plus k) - value (minus k)).sum := by
    induction list with
    | nil => exact (eval_nil 0).trans ofRat_zero
    | cons k list ih =>
      simp only [List.flatMap_cons, List.cons_append, List.nil_append, eval_cons, ih, ofRat_neg,
        ofRat_one, List.map_cons, List.sum_cons]
      clear ih
      grind
  simp only [step, eval_add, eval_var, eval_scale, pairs, sum_map_range, ofRat_div, ofRat_ofNat,
    blockStart, Nat.add_right_comm _ source.beforeColors, Nat.add_zero, ← Nat.add_assoc]
  clear pairs
  grind

/-- The clipping gives Φ, and the anchors repeat it. -/
private theorem image_clipped (ok : source.WellFormed) (point : Nat → F) {i : Nat}
    (within : i < source.dimension) :
    source.image point i = source.map.run point (source.clips + 2 * i + 1) ∧
      source.image point i = clip ((source.step source.blocks i).eval (source.map.run point)) := by
  have first := (clip_spec (along_clipGates.1 ((run_computes ok point).clips i within))).1
  have second := (clip_spec (along_clipGates.1 ((run_computes ok point).anchors i within))).1
  rw [image, output_variable ok, second, eval_var, first, clip_of_range (clip_range _)]
  exact ⟨rfl, rfl⟩

/-- Φ maps all of space into the cube. -/
theorem image_range (ok : source.WellFormed) (point : Nat → F) {i : Nat}
    (within : i < source.dimension) : 0 ≤ source.image point i ∧ source.image point i ≤ 1 :=
  (image_clipped ok point within).2 ▸ clip_range _

/-- The map averages the colors over these samples of the level α. -/
structure Averages (source : Interpolation) (point : Nat → F) (samples : Samples F) : Prop where
  below : ∀ cut ∈ source.cuts (thresholdAt point), 0 ≤ cut ∧ cut ≤ 1 →
    samples.measure (· < cut) = cut
  image : ∀ i < source.dimension, source.image point i = clip (point i +
    (samples.measure (source.ColorsLevel point (i + 1)) -
      samples.measure (source.ColorsLevel point 0)) / 32)

/-- The formula for Φ on the cube. -/
theorem exists_averages (ok : source.WellFormed) (nonneg : ∀ i < source.dimension, 0 ≤ point i) :
    ∃ samples, source.Averages point samples := by
  have sorted := run_sorted ok point
  have colors (j : Nat) (j_le : j ≤ source.dimension) :
      ∑ k < source.intervals, source.map.run point (source.blockStart k + source.beforeColors + j) =
        sorted.samples.measure (source.ColorsLevel point j) := sum_congr fun k within => by
    rw [(block_spec ok (run_thresholds ok point) ((run_computes ok point).blocks k within) rfl rfl
      (sorted.step within) (sorted_bounded ok nonneg within) fun _ => sorted.gap within).1 j j_le]
    simp only [IsSorted.samples, ColorsLevel, scaled, sortedAt]
    clear nonneg
    grind
  refine ⟨sorted.samples, fun _ => sorted.measure_below zero_mem_cuts, fun i within => ?_⟩
  rw [(image_clipped ok point within).2, eval_step, sum_sub, colors _ within,
    colors _ (Nat.zero_le _), GateList.run_input (map := source.map) within]

/-- Lemma 4.11: no gate ties where the thresholds, 0 and 1 all differ and nothing is clipped. -/
theorem isStrict_of_distinct (ok : source.WellFormed) (nonneg : ∀ i < source.dimension, 0 ≤ point i)
    (distinct : (source.cuts (thresholdAt point)).Nodup)
    (inside : ∀ i < source.dimension, 0 < source.image point i ∧ source.image point i < 1) :
    source.map.IsStrict point := by
  have gates := run_computes ok point
  have sorted := run_sorted ok point
  refine (alongMap_iff (P := Untied (source.map.run point)) ok).1
    ⟨(network_spec (run_thresholds ok point) gates.network).2 distinct, fun k within => ?_,
      fun i within => along_clipGates.2 ?_, fun i within => along_clipGates.2 ?_⟩
  · refine (block_spec ok (run_thresholds ok point) (gates.blocks k within) rfl rfl
      (sorted.step within) (sorted_bounded ok nonneg within) fun _ => sorted.gap within).2 ?_
    exact Std.lt_of_le_of_ne (sorted.step within)
      (ne_of_nodup (sorted.perm.nodup_iff.2 distinct) (Nat.lt_succ_self k) (by omega)).symm
  · exact (clip_spec (along_clipGates.1 (gates.clips i within))).2
      ((image_clipped ok point within).1 ▸ inside i within)
  · exact (clip_spec (along_clipGates.1 (gates.anchors i within))).2
      (output_variable ok i ▸ inside i within)

end Nashcert.Interpolation
