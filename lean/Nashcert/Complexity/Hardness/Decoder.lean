import Nashcert.Section6.Correspondence

/-!
# A decoder that only looks things up

`Reduction.decode` solves linear equations. The vertex can also be read off the support directly:
λ_i > 1/2 just when the threshold (i, 65) is positive, which is just when some block finds both that
this threshold lies above its interval, and that its interval lies above 0.
-/

namespace Nashcert.Interpolation

open Affine

variable {F : Type} [OrderedField F] {source : Interpolation}

/-- By the gates that are `played`, some block says that this threshold is positive. -/
def SaysPositive (source : Interpolation) (played : Nat → Prop) (position : Nat) : Prop :=
  ∃ k < source.intervals, played (source.blockStart k + 2 + 2 * position + 1 - source.dimension) ∧
    played (source.ends (source.blockStart k) + 1 - source.dimension)

private theorem bit_positive {value : Nat → F} {first width : Nat} {ξ : Affine}
    (gates : Along (Computes value) first (bitGates (var width) first ξ))
    (nonneg : 0 ≤ value width) :
    0 < value (first + 1) ↔ 0 < value width ∧ 0 < ξ.eval value := by
  simp only [along_bitGates, Computes, eval_sub, eval_var] at gates
  grind [positivePart]

private theorem exists_crossing {s : Nat → F} {n j : Nat} (high : 0 < s 0) (low : s j ≤ 0)
    (within : j ≤ n) : ∃ k < n, 0 < s k ∧ s (k + 1) ≤ 0 := by
  induction j with
  | zero => exact absurd high (Std.not_lt.2 low)
  | succ j ih =>
    by_cases before : 0 < s j
    · exact ⟨j, within, before, low⟩
    · exact ih (Std.not_lt.1 before) (by omega)

private theorem positive_iff {value : Nat → F} (gates : source.AlongMap (Computes value))
    {i : Nat} (within : i < source.thresholds.length) :
    (∃ k < source.intervals, 0 < value (source.blockStart k + 2 + 2 * i + 1) ∧
      0 < value (source.ends (source.blockStart k) + 1)) ↔
        0 < (thresholdForm source.thresholds[i]).eval value := by
  have sorted := (network_spec (a := fun t => (thresholdForm t).eval value) (fun _ _ => rfl)
    gates.network).1
  have bits k (listed : k < source.intervals) :=
    have block := gates.blocks k listed
    have nonneg : 0 ≤ value (source.blockStart k) := by
      rw [block.width, positivePart]; split; exact Std.le_of_lt ‹_›; exact Std.le_refl _
    And.intro (bit_positive (block.inputs i within) nonneg) (bit_positive block.above_zero nonneg)
  simp only [eval_add, eval_sub, eval_scale, eval_var, eval_const, ofRat_ofNat] at bits
  constructor
  · intro ⟨k, listed, above, nonneg⟩
    have above := ((bits k listed).1.1 above).2
    have nonneg := ((bits k listed).2.1 nonneg).2
    clear bits sorted gates
    grind only
  · intro positive
    obtain ⟨top, top_le, at_top⟩ := sorted.mem_iff.1 (mem_cuts (List.getElem_mem within))
    obtain ⟨bottom, zero_le, at_zero⟩ := sorted.mem_iff.1 zero_mem_cuts
    have highest := sorted.antitone 0 top (Nat.zero_le _) top_le
    simp only [at_top] at highest
    obtain ⟨k, listed, upper, lower⟩ := exists_crossing (s := fun k => (source.wire k).eval value)
      (j := bottom) (Std.lt_of_lt_of_le positive highest) (Std.le_of_eq at_zero) zero_le
    have own := sorted.gap listed (mem_cuts (List.getElem_mem within))
    have origin := sorted.gap listed zero_mem_cuts
    have width := (gates.blocks k listed).width
    have shifted := (gates.blocks k listed).shifted
    simp only [Computes, eval_add, eval_sub, eval_const, ofRat_ofNat] at width shifted
    refine ⟨k, listed, ?_⟩
    rw [(bits k listed).1, (bits k listed).2]
    clear bits sorted gates at_top at_zero highest
    grind only [positivePart]

/-- The support at a point says which thresholds are positive there. -/
theorem saysPositive_iff (ok : source.WellFormed) (point : Nat → F) {i : Nat}
    (within : i < source.thresholds.length) :
    source.SaysPositive (· ∈ source.map.supportAt point) i ↔
      0 < (thresholdForm source.thresholds[i]).eval (source.map.run point) := by
  have gate {j} (inside : j < source.map.size) :=
    GateList.run_gate (point := point) (anchored ok).readsEarlier inside
  rw [← positive_iff ((alongMap_iff ok).2 fun _ => gate) within]
  refine exists_congr fun k => and_congr_right fun listed => ?_
  have played {v : Nat} (low : source.blockStart k ≤ v)
      (high : v < source.blockStart k + source.blockSize) :
      v - source.dimension ∈ source.map.supportAt point ↔ 0 < source.map.run point v := by
    have := Nat.mul_le_mul_right source.blockSize (show k + 1 ≤ _ from listed)
    simp only [blockStart, blocks, Nat.succ_mul] at low high this
    obtain ⟨j, rfl⟩ := Nat.exists_eq_add_of_le (show source.dimension ≤ v by omega)
    have inside : j < source.map.size := by rw [map_size ok]; omega
    have value := gate inside
    rw [map_dimension] at value
    rw [Nat.add_sub_cancel_left, GateList.mem_supportAt, value, positivePart]
    by_cases positive : 0 < source.map.level point j <;>
      simp [positive, inside, Nat.ne_of_lt inside, Std.lt_irrefl]
  exact and_congr (played (by omega) (by simp only [blockSize, beforeColors]; omega))
    (played (by simp only [ends]; omega) (by simp only [blockSize, beforeColors, ends]; omega))

end Interpolation

open Classical in
/-- The vertex that a support spells. -/
noncomputable def Reduction.lookUp (reduction : Reduction) (played : Nat → Prop) : List Bool :=
  let source := reduction.interpolation
  (List.range reduction.line.bits).map fun axis =>
    source.SaysPositive played (source.thresholds.idxOf (axis, 65))

open Interpolation in
/-- From the support of an endpoint's equilibrium, `lookUp` returns that endpoint's vertex. -/
theorem Reduction.lookUp_belongs {reduction : Reduction} (line_ok : reduction.line.WellFormed)
    (circuit_ok : reduction.circuit.WellFormed reduction.line.bits)
    (compares : ∀ axis < reduction.line.bits, (axis, 65) ∈ reduction.circuit.inputs)
    {kind : Endpoint} {vertex : List Bool} {x y : Nat → Rat}
    (belongs : reduction.Belongs kind vertex x y) :
    reduction.lookUp (· ∈ support reduction.map.strategies x) = vertex := by
  have ok := interpolation_wellFormed line_ok circuit_ok
  have spelled := congrArg Prod.snd (Endpoint.ofPoint_barycenter (kind := kind)
    (point := reduction.point kind vertex) belongs.endpoint.length_eq fun _ _ => ofRat_self _)
  refine Eq.trans (List.map_congr_left fun axis listed => ?_) spelled
  have sorted : (axis, 65) ∈ reduction.interpolation.thresholds :=
    inputs_subset circuit_ok (compares axis (List.mem_range.1 listed))
  rw [decide_eq_decide, belongs.equilibrium.row_support, map,
    saysPositive_iff ok _ (List.idxOf_lt_length_of_mem sorted), List.getElem_idxOf, thresholdForm,
    eval_cons, eval_nil, GateList.run_input (map := reduction.interpolation.map)
      (ok.on_grid _ sorted).1]
  simp only [ofRat_self, Rat.natCast_ofNat]
  generalize reduction.point (F := Rat) kind vertex axis = coordinate
  clear spelled compares
  grind only

end Nashcert
