import Nashcert.Complexity.Rational

/-!
# The map and its game in polynomial time

From the comparisons and the plain circuit to the gates of Φ, and from those to the payoffs of G(ε).
-/

namespace Nashcert

open Affine

instance : Record Affine (List (Nat × Rat) × Rat) :=
  ⟨fun a => (a.1, a.2), fun (a, b) => ⟨a, b⟩, fun _ => rfl⟩

instance : Record GateList (Nat × List Affine) :=
  ⟨fun a => (a.1, a.2), fun (a, b) => ⟨a, b⟩, fun _ => rfl⟩

instance : Record Network (Array Affine × Array Affine) :=
  ⟨fun a => (a.1, a.2), fun (a, b) => ⟨a, b⟩, fun _ => rfl⟩

instance : Record Interpolation (Nat × List (Nat × Nat) × Circuit) :=
  ⟨fun a => (a.1, a.2, a.3), fun (a, b, c) => ⟨a, b, c⟩, fun _ => rfl⟩

/-! ## Forms -/

@[poly] theorem poly_var : Poly var := by unfold var; poly

@[poly] theorem poly_add_affine : Poly fun a b : Affine => a + b :=
  show Poly fun a b : Affine => Affine.mk (a.terms ++ b.terms) (a.constant + b.constant) by poly

@[poly] theorem poly_scale : Poly fun (factor : Rat) (a : Affine) => factor * a :=
  show Poly fun (factor : Rat) (a : Affine) =>
    Affine.mk (a.terms.map fun term => (term.1, factor * term.2)) (factor * a.constant) by poly

@[poly] theorem poly_sub_affine : Poly fun a b : Affine => a - b :=
  show Poly fun a b : Affine => a + (-1 : Rat) * b by poly

@[poly] theorem poly_thresholdForm : Poly thresholdForm := by unfold thresholdForm; poly

/-! ## The sorting network -/

@[poly] theorem poly_batcher : Poly batcher := by
  have capped : Poly fun k cap : Nat => min (2 ^ k) cap := .curry <|
    .of_lt (·.2) (fun p j => (j : Int) < 2 ^ p.1 ∧ j < p.2) (fun _ => Nat.min_le_right ..)
      fun p j => by rw [Nat.lt_min, ← Int.ofNat_lt, Int.natCast_pow]; rfl
  refine .congr (f := fun wires => (List.range (ceilLog2 wires)).flatMap fun round =>
    (List.range (round + 1)).reverse.flatMap fun shift =>
      batcherLayer wires (min (2 ^ round) wires) (min (2 ^ shift) wires))
    (by poly [batcherLayer]) fun wires => ?_
  refine congrArg List.flatten (List.map_congr_left fun round listed =>
    congrArg List.flatten (List.map_congr_left fun shift listed' => ?_))
  simp only [List.mem_reverse, List.mem_range] at listed listed'
  rw [Nat.min_eq_left (Nat.le_of_lt (lt_ceilLog2.1 listed)),
    Nat.min_eq_left (Nat.le_of_lt (lt_ceilLog2.1 (by omega)))]

section Bounds

variable {B d : Nat} {a b : Affine}

private theorem fits_small (q : Rat) (small : q.num.natAbs ≤ 1 ∧ q.den ≤ 1 := by decide) :
    Fits B q :=
  fits_mono (A := 0) (fits_rat.2 small) (Nat.zero_le B)

private theorem fits_negated (fits : Fits B a) : Fits B ((-1 : Rat) * a) := by
  have negated {q : Rat} (fits : Fits B q) : Fits B (-1 * q) := by
    simpa [fits_rat, Rat.neg_mul] using fits
  exact ⟨⟨Nat.le_trans (Nat.le_of_eq (List.length_map _)) fits.1.1, List.forall_mem_map.2
    fun term member => ⟨(fits.1.2 term member).1, negated (fits.1.2 term member).2⟩⟩,
      negated fits.2⟩

private theorem fits_sum {C : Nat} (left : Fits B a) (right : Fits B b) (more : B ≤ C)
    (short : a.terms.length + b.terms.length ≤ C) (constant : Fits C (a.constant + b.constant)) :
    Fits C (a + b) :=
  ⟨⟨Nat.le_trans (Nat.le_of_eq List.length_append) short,
    List.forall_mem_append.2 ⟨(fits_mono left more).1.2, (fits_mono right more).1.2⟩⟩, constant⟩

/-- Each comparison adds one term to two wires, and a gate is the difference of two wires. -/
private structure Light (d B : Nat) (network : Network) : Prop where
  count : d + network.gates.size < B
  wires : Fits B network.wires
  gates : ∀ gate ∈ network.gates, Fits (2 * B + 1) gate

private theorem Light.compare {network : Network} (light : Light d B network) (pair : Nat × Nat) :
    Light d (B + 1) (network.compare d pair) := by
  have count := light.count
  have ⟨size, wires⟩ := fits_array.1 light.wires
  have wire k : Fits B (network.wires.getD k (const 0)) := by
    unfold Array.getD
    split
    · exact wires _ (Array.getElem_mem _)
    · exact ⟨⟨Nat.zero_le _, nofun⟩, fits_small 0⟩
  have excess : Fits B (var (d + network.gates.size)) :=
    ⟨⟨show 1 ≤ B by omega, List.forall_mem_singleton.2 ⟨Nat.le_of_lt count, fits_small 1⟩⟩,
      fits_small 0⟩
  have longer {a b : Affine} (old : Fits B a) (new : Fits B b) (one : b.terms.length = 1)
      (zero : b.constant = 0) : Fits (B + 1) (a + b) :=
    fits_sum old new (Nat.le_succ B) (Nat.add_le_add old.1.1 (Nat.le_of_eq one))
      (by rw [zero, Rat.add_zero]; exact fits_mono old.2 (Nat.le_succ B))
  refine ⟨by simp only [Network.compare, Array.size_push]; omega,
    fits_array.2 ⟨by simp only [Network.compare, Array.size_setIfInBounds]; omega,
      fun a member => ?_⟩,
    Array.forall_mem_push.2 ⟨?_, fun a member => fits_mono (light.gates a member) (by omega)⟩⟩
  · rcases Array.mem_or_eq_of_mem_setIfInBounds member with member | rfl
    · rcases Array.mem_or_eq_of_mem_setIfInBounds member with member | rfl
      · exact fits_mono (wires a member) (Nat.le_succ B)
      · exact longer (wire _) excess rfl rfl
    · exact longer (wire _) (fits_negated excess) rfl (Rat.mul_zero _)
  · have upper := fits_negated (wire pair.1)
    exact fits_sum (wire _) upper (by omega)
      (Nat.le_trans (Nat.add_le_add (wire _).1.1 upper.1.1) (by omega))
      (fits_mono (fits_add_rat (wire _).2 upper.2) (by omega))

end Bounds

@[poly] theorem poly_compare_all :
    Poly fun (d : Nat) (wires : Array Affine) (pairs : List (Nat × Nat)) =>
      pairs.foldl (Network.compare d) ⟨#[], wires⟩ := by
  refine .curry <| .curry <| .foldl (fun p => 2 * (p.1.1 + 1 + codeSize p.1.2 + p.2.length) + 1)
    (fun ((d, wires), pairs) k => ?_) (by poly [Network.compare])
  have steps (pairs : List (Nat × Nat)) {B network} (light : Light d B network) :
      Light d (B + pairs.length) (pairs.foldl (Network.compare d) network) := by
    induction pairs generalizing B network with
    | nil => exact light
    | cons pair pairs ih => exact Nat.add_right_comm B 1 _ ▸ ih (light.compare pair)
  have light := steps (pairs.take k) (B := d + 1 + codeSize wires) (network := ⟨#[], wires⟩)
    ⟨by simp; omega, fits_of_le (Nat.le_add_left ..), by simp⟩
  have := List.length_take_le' k pairs
  have := light.count
  dsimp only
  exact ⟨fits_array.2 ⟨show (Network.gates _).size ≤ _ by omega,
      fun a member => fits_mono (light.gates a member) (by omega)⟩,
    fits_mono light.wires (by omega)⟩

/-! ## The map -/

namespace Interpolation

@[poly] theorem poly_network : Poly network := by unfold network; poly

@[poly] theorem poly_blockSize : Poly blockSize := by poly [blockSize, beforeColors]

@[poly] theorem poly_literalForm : Poly literalForm := by unfold literalForm; poly

@[poly] theorem poly_block : Poly block := by unfold block; poly [bitGates, andGate]

@[poly] theorem poly_step : Poly step := by unfold step; poly [beforeColors, intervals]

@[poly] theorem poly_map : Poly map := by unfold map; poly [clipGates, intervals]

end Interpolation

/-! ## The game -/

namespace GateList

@[poly] theorem poly_size : Poly size := by unfold size; poly

@[poly] theorem poly_strategies : Poly strategies := by unfold strategies; poly

@[poly] theorem poly_S : Poly S := by unfold S; poly [M, b, form, column, output]

@[poly] theorem poly_entries : Poly entries := by unfold entries; poly

@[poly] theorem poly_R : Poly R := by unfold R; poly [c]

/-- δ is too large for unary. -/
@[poly] theorem poly_δ : Poly fun map : GateList => (map.δ : Int) :=
  .congr (f := fun map : GateList =>
    ((entries map.strategies map.S).map fun q => (q.den : Int)).prod)
    (by poly) fun map => by
      rw [δ, denominators, ← List.prod_eq_foldl]
      induction entries map.strategies map.S <;> simp [*]

@[poly] theorem poly_h : Poly h := by
  refine .ceilLog2 ?_
  simp only [Int.natCast_add, Int.ofNat_toNat, ← Rat.intCast_natCast]
  poly

@[poly] theorem poly_κ : Poly κ := by unfold κ; poly [heightBound, determinantHeight, degreeBound]

@[poly] theorem poly_payoff : Poly payoff := by unfold payoff; poly [ε]

@[poly] theorem poly_bimatrix : Poly bimatrix := by unfold bimatrix; poly [identity]

end GateList

end Nashcert
