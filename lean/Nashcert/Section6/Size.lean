import Nashcert.Algebra.Positions
import Nashcert.Section4.Circuit.Main
import Nashcert.Section4.Interpolation.Anchored
import Nashcert.Section4.Interpolation.Values
import Nashcert.Section6.Precision

/-!
# The size of a reduced game

N is at most a polynomial in the bits and the gates of the instance, if the color circuit has a
linear number of gates. The coefficients of the map are small, so κ ≤ 150·N³.
-/

namespace Nashcert

open Affine

namespace Interpolation

variable {source : Interpolation} {A B : Nat} {a b : Affine}

/-! ## The coefficients -/

/-- The form is an integer of size at most `B`, whenever each variable is −1, 0 or 1. -/
private def Weighs (B : Nat) (form : Affine) : Prop :=
  ∀ value : Nat → Rat, (∀ v, HasHeight 1 (value v)) → HasHeight B (form.eval value)

private theorem numeral (n : Nat) : HasHeight n (OfNat.ofNat n : Rat) :=
  ⟨n, Nat.le_refl n, (ofRat_self _).symm⟩

namespace Weighs

private theorem mono (weighs : Weighs A a) (le : A ≤ B := by omega) : Weighs B a :=
  fun value small => (weighs value small).mono le

private theorem var {v : Nat} : Weighs 1 (var v) := fun _ small => by
  rw [eval_var]; exact small v

private theorem const {c : Rat} (small : HasHeight B c) : Weighs B (const c) := fun _ _ => by
  rwa [eval_const, ofRat_self]

private theorem cons {v : Nat} {factor c : Rat} {terms : List (Nat × Rat)}
    (first : HasHeight A factor) (rest : Weighs B ⟨terms, c⟩) :
    Weighs (A + B) ⟨(v, factor) :: terms, c⟩ := fun value small => by
  rw [eval_cons, ofRat_self]
  exact (Nat.mul_one A ▸ first.mul (small v)).add (rest value small)

private theorem add (left : Weighs A a) (right : Weighs B b) : Weighs (A + B) (a + b) :=
  fun value small => by rw [eval_add]; exact (left value small).add (right value small)

private theorem sub (left : Weighs A a) (right : Weighs B b) : Weighs (A + B) (a - b) :=
  fun value small => by
    rw [eval_sub, Rat.sub_eq_add_neg]; exact (left value small).add (right value small).neg

private theorem scale (n : Nat) (weighs : Weighs A a) :
    Weighs (n * A) ((OfNat.ofNat n : Rat) * a) :=
  fun value small => by rw [eval_scale, ofRat_self]; exact (numeral n).mul (weighs value small)

end Weighs

private theorem threshold_weighs (ok : source.WellFormed) {threshold : Nat × Nat}
    (listed : threshold ∈ source.thresholds) : Weighs 256 (thresholdForm threshold) :=
  .cons (numeral 128) (.const (B := 128) ⟨1 - threshold.2,
    by have := ok.on_grid threshold listed; omega,
    by rw [ofRat_self, Rat.intCast_sub, Rat.intCast_natCast, Rat.intCast_one]⟩)

/-- Each comparison adds one term to two wires. -/
private structure Light (count : Nat) (network : Network) : Prop where
  size : network.gates.size = count
  wires : ∀ k, Weighs (256 + count) (network.wires.getD k (const 0))
  gates : ∀ gate ∈ network.gates, Weighs (2 * (256 + count)) gate

private theorem Light.compare {count : Nat} {network : Network} (light : Light count network)
    (d : Nat) (pair : Nat × Nat) : Light (count + 1) (network.compare d pair) where
  size := by simp [Network.compare, light.size]
  wires k := by
    have zero : Weighs (256 + (count + 1)) (const 0) := .const .zero
    have old : Weighs (256 + (count + 1)) _ := (light.wires k).mono
    have upper := (light.wires pair.1).add (.var (v := d + network.gates.size))
    have lower := (light.wires pair.2).sub (.var (v := d + network.gates.size))
    simp only [Network.compare, Array.getD_eq_getD_getElem?, Array.getElem?_setIfInBounds] at *
    (repeat' split) <;> assumption
  gates gate member := by
    rcases Array.mem_push.1 member with old | rfl
    · exact (light.gates gate old).mono
    · exact ((light.wires _).sub (light.wires _)).mono

private theorem network_light (ok : source.WellFormed) :
    Light (batcher (source.thresholds.length + 2)).length source.network := by
  have steps (pairs : List (Nat × Nat)) {count network} (light : Light count network) :
      Light (count + pairs.length) (pairs.foldl (Network.compare source.dimension) network) := by
    induction pairs generalizing count network with
    | nil => exact light
    | cons pair pairs ih => exact Nat.add_right_comm count 1 _ ▸ ih (light.compare _ pair)
  refine Nat.zero_add (List.length _) ▸ steps _ ⟨rfl, fun k => ?_, by simp⟩
  have all : ∀ wire ∈ source.thresholds.map thresholdForm ++ [const 0, const 1],
      Weighs 256 wire := by
    simp only [List.forall_mem_append, List.forall_mem_map, List.forall_mem_cons]
    exact ⟨fun _ => threshold_weighs ok, .const .zero, (Weighs.const .one).mono, nofun⟩
  rw [Array.getD_eq_getD_getElem?, List.getElem?_toArray]
  cases found : (source.thresholds.map thresholdForm ++ [const 0, const 1])[k]? with
  | none => exact .const .zero
  | some wire => exact all wire (List.mem_of_getElem? found)

private theorem literal_weighs {count first : Nat} {literal : Literal} :
    Weighs 2 (literalForm count first literal) := by
  have plain {P Q : Prop} [Decidable P] [Decidable Q] {u v : Nat} :
      Weighs 1 (if P then const 0 else if Q then var u else var v) := by
    (repeat' split) <;> first | exact .var | exact .const .zero
  unfold literalForm
  by_cases even : literal % 2 = 0 <;> simp only [even, if_true, if_false]
  · exact plain.mono
  · exact Weighs.var.sub plain

/-- 32 times the form is a small integer. -/
private def Fine (B : Nat) (form : Affine) : Prop :=
  ∀ value : Nat → Rat, (∀ v, HasHeight 1 (value v)) → HasHeight (32 * B) (32 * form.eval value)

private theorem Weighs.fine (weighs : Weighs A a) (le : A ≤ B := by omega) : Fine B a :=
  fun value small => (numeral 32).mul ((weighs value small).mono le)

private theorem step_fine (first axis : Nat) (le : 2 + source.intervals ≤ B) :
    Fine B (const 1 - source.step first axis) := fun value small => by
  have field (ks : List Nat) (u v : Nat → Nat) :
      Weighs (2 * ks.length) ⟨ks.flatMap fun k => [(u k, 1), (v k, -1)], 0⟩ := by
    induction ks with
    | nil => exact .const .zero
    | cons k ks ih => exact (Weighs.cons .one (.cons HasHeight.one.neg ih)).mono (by simp; omega)
  have parts := ((numeral 32).mul (HasHeight.one.add (small axis).neg)).add
    (field (List.range source.intervals)
      (fun k => first + source.beforeColors + k * source.blockSize + axis + 1)
      (fun k => first + source.beforeColors + k * source.blockSize) value small).neg
  simp only [step, eval_sub, eval_add, eval_scale, eval_const, eval_var, ofRat_self]
  generalize Affine.eval _ value = G at parts ⊢
  clear field small
  exact (congrArg (HasHeight _) (by grind only)).mp
    (parts.mono (C := 32 * B) (by rw [List.length_range]; omega))

private theorem map_fine (ok : source.WellFormed) :
    source.AlongMap fun _ => Fine (2 * source.map.size + 1539) := by
  have light := network_light ok
  rw [← light.size] at light
  have size := map_size ok
  have : source.intervals ≤ source.intervals * source.blockSize :=
    Nat.le_mul_of_pos_right _ (Nat.succ_pos _)
  have bit {first ξ} (weighs : Weighs 1538 ξ) {width start} :
      Along (fun _ => Fine (2 * source.map.size + 1539)) start (bitGates (var width) first ξ) :=
    along_cons.2 ⟨(weighs.sub .var).fine, along_cons.2 ⟨(weighs.sub .var).fine, along_nil⟩⟩
  have and {width u v} (left : Weighs 2 u) (right : Weighs 2 v) :
      Fine (2 * source.map.size + 1539) (andGate (var width) u v) :=
    (((left.scale 2).add (right.scale 2)).sub (Weighs.var.scale 3)).fine
  have two {v} : Weighs 2 (var v) := Weighs.var.mono
  have flip {v} : Fine (2 * source.map.size + 1539) ⟨[(v, -1)], 1⟩ :=
    (Weighs.cons HasHeight.one.neg (.const .one)).fine
  exact {
    network := fun i _ => (light.gates _ (by simp)).fine
    blocks := fun k _ => {
      width := ((light.wires _).sub (light.wires _)).fine
      shifted := (((light.wires _).add (light.wires _)).add (.const (numeral 256))).fine
      inputs := fun i within => bit ((((threshold_weighs ok (List.getElem_mem within)).scale 4).sub
        (Weighs.var.scale 2)).add (.const (numeral 512)))
      above_zero := bit ((Weighs.var.scale 2).sub (.const (numeral 512))).mono
      below_one := bit ((Weighs.const (numeral 516)).sub (Weighs.var.scale 2)).mono
      inside := and two two
      gates := fun _ _ => and literal_weighs literal_weighs
      colors := fun _ _ => and two literal_weighs }
    clips := fun axis _ => along_clipGates.2 ⟨step_fine _ _ (by omega), flip⟩
    anchors := fun axis _ => along_clipGates.2 ⟨((Weighs.const .one).sub .var).fine, flip⟩ }

/-- κ ≤ 150·N³, for any color circuit. -/
theorem κ_le (ok : source.WellFormed) : source.map.κ ≤ 150 * source.map.strategies ^ 3 :=
  GateList.κ_le (GateList.S_height ((alongMap_iff ok).1 (map_fine ok)))
    (by unfold GateList.strategies; omega)

/-! ## The number of gates -/

private theorem length_flatMap_le {α β : Type} {items : List α} {piece : α → List β}
    (pieces : ∀ item ∈ items, (piece item).length ≤ B) :
    (items.flatMap piece).length ≤ items.length * B := by
  induction items with
  | nil => simp
  | cons item items ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 pieces
    have := ih rest
    rw [List.flatMap_cons, List.length_append, List.length_cons, Nat.succ_mul]
    omega

private theorem ceilLog2_squared (n : Nat) : ceilLog2 n * ceilLog2 n ≤ 4 * n := by
  have squares (k : Nat) : (k + 1) * (k + 1) ≤ 4 * 2 ^ k := by
    induction k with
    | zero => decide
    | succ k ih => have := @Nat.lt_two_pow_self k; grind only
  unfold ceilLog2
  split
  · exact Nat.zero_le _
  · have := squares (n - 1).log2
    have := @Nat.log2_self_le (n - 1) (by omega)
    omega

private theorem length_batcher (wires : Nat) : (batcher wires).length ≤ 4 * (wires * wires) := by
  refine Nat.le_trans (length_flatMap_le (B := ceilLog2 wires * wires) fun round member =>
    Nat.le_trans (length_flatMap_le (B := wires) fun _ _ => ?_) (Nat.mul_le_mul_right _ ?_)) ?_
  · rw [batcherLayer, List.length_map]
    exact Nat.le_trans (List.length_filter_le ..) (by simp)
  · simpa [Nat.succ_le_iff] using member
  · rw [List.length_range, ← Nat.mul_assoc, ← Nat.mul_assoc]
    exact Nat.mul_le_mul_right _ (ceilLog2_squared wires)

private theorem length_thresholds (ok : source.WellFormed) :
    source.thresholds.length ≤ 128 * source.dimension := by
  have counted := Positions.length_le_of_subset (J := List.range (128 * source.dimension))
    (K := source.thresholds.map fun threshold => 128 * threshold.1 + (threshold.2 - 1))
    (List.pairwise_map.2 (ok.distinct.imp_of_mem fun ha hb different same => different <| by
      have := ok.on_grid _ ha
      have := ok.on_grid _ hb
      exact Prod.ext (by omega) (by omega)))
    (List.forall_mem_map.2 fun threshold listed => List.mem_range.2 <| by
      have := ok.on_grid _ listed
      omega)
  simpa using counted

/-- N is at most quadratic in the dimension, and linear in the gates of the plain circuit. -/
theorem strategies_le (ok : source.WellFormed) {wires : Nat}
    (enough : 128 * source.dimension + 16 ≤ wires) :
    source.map.strategies ≤ wires * (7 * wires + source.coloring.gates.length) := by
  have count := length_thresholds ok
  have network : source.network.gates.size ≤ 4 * (wires * wires) :=
    (network_light ok).size ▸ Nat.le_trans (length_batcher _)
      (Nat.mul_le_mul_left _ (Nat.mul_le_mul (by omega) (by omega)))
  have blocks : source.intervals * source.blockSize + wires ≤
      wires * (3 * wires + source.coloring.gates.length) := by
    refine Nat.le_trans ?_ (Nat.mul_le_mul_left wires (n := source.blockSize + 1) ?_)
    · exact Nat.add_le_add_right (Nat.mul_le_mul_right _ (by unfold intervals; omega)) _
    · unfold blockSize beforeColors; omega
  rw [Nat.mul_add, Nat.mul_left_comm] at blocks ⊢
  rw [GateList.strategies, map_size ok]
  omega

end Interpolation

namespace Reduction

variable {reduction : Reduction} (line_ok : reduction.line.WellFormed)
  (circuit_ok : reduction.circuit.WellFormed reduction.line.bits)
include line_ok circuit_ok

/-- κ ≤ 150·N³, for any color circuit and either choice of thresholds. -/
theorem κ_le : reduction.map.κ ≤ 150 * reduction.map.strategies ^ 3 :=
  Interpolation.κ_le (interpolation_wellFormed line_ok circuit_ok)

/-- N ≤ 70,000·(n + 10)²·(|S| + |P| + 8), if the color circuit has at most 268·(n + 10) gates. -/
theorem strategies_le (linear : reduction.circuit.gates.length ≤ 268 * (reduction.line.bits + 10)) :
    reduction.map.strategies ≤ 70000 * (reduction.line.bits + 10) ^ 2 *
      (reduction.line.successor.gates.length + reduction.line.predecessor.gates.length + 8) := by
  have plain := Nat.le_trans (ColorCircuit.flatten_gates_le (line := reduction.line)
    (inputs_subset circuit_ok)) (Nat.mul_le_mul_right _ linear)
  refine Nat.le_trans (Interpolation.strategies_le (interpolation_wellFormed line_ok circuit_ok)
    (wires := 256 * (reduction.line.bits + 10)) ?_) ?_
  · show 128 * (2 * reduction.line.bits + 4) + 16 ≤ _
    omega
  · refine Nat.le_trans (Nat.mul_le_mul_left _ (Nat.add_le_add_left plain _)) ?_
    rw [Nat.add_assoc 1]
    generalize reduction.line.bits + 10 = u,
      reduction.line.successor.gates.length + reduction.line.predecessor.gates.length = s
    exact Nat.le.intro (k := 32640 * u ^ 2 + 1392 * u ^ 2 * s) (by clear plain; grind only)

end Reduction

/-- The size of the reduction, for any tables and either choice of thresholds. With n bits and g
gates in S and P together, N ≤ 70,000·(n + 10)²·(g + 8), and κ ≤ 150·N³. -/
theorem colorCircuit_size {line : Instance} (line_ok : line.WellFormed) (tables : TurnTables)
    (thresholds : Thresholds) :
    let map := (Reduction.mk line (colorCircuit line.bits tables) thresholds).map
    let gates := line.successor.gates.length + line.predecessor.gates.length
    map.strategies ≤ 70000 * (line.bits + 10) ^ 2 * (gates + 8) ∧
      map.κ ≤ 150 * map.strategies ^ 3 := by
  have circuit_ok := colorCircuit_wellFormed line_ok.bits_pos tables
  have linear := colorCircuit_gates_le line_ok.bits_pos tables
  generalize colorCircuit line.bits tables = circuit at circuit_ok linear
  exact ⟨Reduction.strategies_le (reduction := ⟨line, circuit, thresholds⟩) line_ok circuit_ok
    (by dsimp only; omega), Reduction.κ_le line_ok circuit_ok⟩

end Nashcert
