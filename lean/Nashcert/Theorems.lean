import Nashcert.Section6.Decoding
import Nashcert.Section6.Size
import Nashcert.Soundness.Claims

/-!
# The theorems

Each theorem holds over every ordered field `F`. After `:=` comes its proof, which Lean has checked
and nobody needs to read. The end of the file shows that the proofs use only Lean's three standard
axioms. The statements use the definitions in:

* `Statement.lean`, for games and claims, and `Construction/`, for the game of a reduction;
* `Bytes/`, for the certificate that a file holds, and `Checker/Verify.lean`, for `verify` and its
  demands, with `coloringOf` from `Checker/Claims.lean`.
-/

namespace Nashcert.Theorems

variable {F : Type} [OrderedField F]

/-! ## The program -/

section Program

open Checker

variable {demands : Demands} {bytes : ByteArray} {verdict : Verdict}

/-- **Soundness.** If `verify` accepts a file, then the verdict is about the certificate that the
file holds, and each claim that it lists is true. -/
theorem soundness (accepted : verify demands bytes = .ok verdict) :
    Certificate.read bytes = .ok verdict.certificate ∧
      ∀ claim ∈ verdict.certificate.claims, Means F claim verdict.certificate.body :=
  ⟨(verify_ok (F := F) accepted).1, (verify_ok accepted).2.2.2⟩

/-- The verdict says that the coloring is the paper's just when the certificate's color circuit is,
gate for gate, the one of the paper's tables. -/
theorem paper_coloring (accepted : verify demands bytes = .ok verdict) :
    verdict.paperColoring ↔
      ∃ bits, coloringOf verdict.certificate.body = some (bits, colorCircuit bits paperTables) :=
  (verify_ok (F := Rat) accepted).2.1 ▸ hasPaperColoring_iff

/-- An accepted file has all that the options ask for. -/
theorem demands_met (accepted : verify demands bytes = .ok verdict) :
    (∀ hash ∈ demands.problemHash, hash = verdict.certificate.problemHash) ∧
    (∀ hash ∈ demands.gameHash, verdict.certificate.gameHash = some hash) ∧
    (∀ bits ∈ demands.bits, (coloringOf verdict.certificate.body).map (·.1) = some bits) ∧
    (demands.paperColoring → verdict.paperColoring) ∧
    ∀ claim ∈ demands.claims, claim ∈ verdict.certificate.claims := by
  simpa only [Demands.check, then_ok, ensure_ok, checkEach_ok, Option.all_eq_true,
    decide_eq_true_eq, Option.mem_def] using (verify_ok (F := Rat) accepted).2.2.1

end Program

/-! ## The reduction, for every width -/

section Reduction

-- This keeps Lean from computing the circuit when it compares two types.
attribute [local irreducible] colorCircuit

/-- The reduction of an instance, with the color circuit that `nashcert` builds from the tables. -/
def reduce (line : Instance) (tables : TurnTables) (thresholds : Thresholds) : Reduction :=
  ⟨line, colorCircuit line.bits tables, thresholds⟩

variable {line : Instance} {tables : TurnTables} (thresholds : Thresholds)

/-- Lemma 4.5: the paper's turn tables are valid. The kernel computes this. -/
theorem paper_tables : ValidTables paperTables := paperTables_valid

/-- Proposition 4.10: the fully colored simplices are the endpoints' own, with their signs. -/
theorem classification (normalized : line.Normalized) (valid : ValidTables tables) :
    Classifies line ((colorCircuit line.bits tables).HasColor line) :=
  colorCircuit_classifies normalized valid

/-- **The main theorem.** Take a normalized instance of any width, valid turn tables, and either
choice of thresholds. Then G(ε) is nondegenerate, and its equilibria correspond one to one with the
endpoints: of index +1 at each sink, and of index −1 at each source other than 0.

This is the correctness of the hardness reduction. Running times and membership in PPADS are not
proved. -/
theorem main_theorem (normalized : line.Normalized) (valid : ValidTables tables) :
    let reduction := reduce line tables thresholds
    (reduction.map.game F).Nondegenerate ∧ reduction.Corresponds F :=
  have wellFormed := colorCircuit_wellFormed normalized.wellFormed.bits_pos tables
  ⟨GateList.game_nondegenerate _,
    Reduction.corresponds (reduction := reduce line tables thresholds) normalized.wellFormed
      wellFormed (classification normalized valid)⟩

/-- **The decoder.** From the support of any equilibrium, the program `decode` computes the endpoint
to which that equilibrium belongs. At an equilibrium of index +1, this is a sink. -/
theorem decoder (normalized : line.Normalized) (valid : ValidTables tables) (x y : Nat → F) :
    let reduction := reduce line tables thresholds
    let game := reduction.map.game F
    let decoded := reduction.decode (support game.rows x)
    game.IsEquilibrium x y → reduction.Belongs decoded.1 decoded.2 x y ∧
      (game.index x y = 1 → line.IsEndpoint .sink decoded.2) :=
  have wellFormed := colorCircuit_wellFormed normalized.wellFormed.bits_pos tables
  fun equilibrium =>
    ⟨Reduction.decode_equilibrium (reduction := reduce line tables thresholds) normalized.wellFormed
      wellFormed (classification normalized valid) equilibrium,
    Reduction.decode_sink (reduction := reduce line tables thresholds) normalized.wellFormed
      wellFormed (classification normalized valid) equilibrium⟩

/-- **The size.** The number N of strategies is polynomial in the bits and the gates of S and P, and
κ is polynomial in N. -/
theorem size (wellFormed : line.WellFormed) :
    let map := (reduce line tables thresholds).map
    let gates := line.successor.gates.length + line.predecessor.gates.length
    map.strategies ≤ 70000 * (line.bits + 10) ^ 2 * (gates + 8) ∧
      map.κ ≤ 150 * map.strategies ^ 3 :=
  colorCircuit_size wellFormed tables thresholds

end Reduction

/-! ## Sections 5 and 6, for any anchored gates -/

section Gates

variable {map : GateList} {point : Nat → F}

/-- From Lemma 6.6: G(ε) is nondegenerate, and each polynomial of the four families has one sign on
(0, ε]. The theorems `fixed_points` and `no_other` take the place of the lemma's items 2 and 3. -/
theorem perturbation : (map.game F).Nondegenerate ∧ map.SignsConstant F :=
  ⟨map.game_nondegenerate, map.families_keep_signs⟩

/-- Lemma 5.5: det M_II = det(1 − DΦ), where I is the set of gates that are positive. -/
theorem minor (anchored : map.Anchored) :
    let I := those map.size fun i => 0 < map.level point i
    det I.length (submatrix (fun i j => ofRat (map.M i j)) I I) = map.minor point :=
  GateList.det_active anchored point

/-- A strict, regular fixed point gives an equilibrium of G(ε), whose index is the sign of
det(1 − DΦ). -/
theorem fixed_points (anchored : map.Anchored) (fixed : map.IsFixed point)
    (strict : map.IsStrict point) (regular : map.minor point ≠ 0) :
    ∃ x y, map.IsEquilibriumAt point x y ∧ (map.game F).index x y = sign (map.minor point) :=
  GateList.equilibrium_of_fixed anchored fixed strict regular

/-- If all fixed points are strict, there is no other equilibrium: each is at a fixed point, and is
the only one there. -/
theorem no_other (anchored : map.Anchored)
    (strict : ∀ point : Nat → F, map.IsFixed point → map.IsStrict point) {x y : Nat → F}
    (equilibrium : (map.game F).IsEquilibrium x y) :
    ∃ point, map.IsFixed point ∧ map.IsEquilibriumAt point x y ∧
      ∀ x' y', map.IsEquilibriumAt point x' y' → x = x' ∧ y = y' :=
  have ⟨point, fixed, there⟩ := GateList.fixed_of_equilibrium anchored strict equilibrium
  ⟨point, fixed, there, fun _ _ => GateList.equilibrium_unique anchored there⟩

end Gates

/-! ## The interpolation circuit, for any color circuit -/

section Interpolation

/-- Batcher's network sorts any number of wires: it permutes them into decreasing order. -/
theorem sorting (wires : Nat) (value : Nat → F) :
    let sorted := Batcher.sort wires value
    ((List.range wires).map sorted).Perm ((List.range wires).map value) ∧
      ∀ i j, i ≤ j → j < wires → sorted j ≤ sorted i :=
  ⟨Batcher.sort_perm value, fun _ _ => Batcher.sort_antitone value⟩

variable {reduction : Reduction} (line : reduction.line.WellFormed)
  (circuit : reduction.circuit.WellFormed reduction.line.bits)

include line circuit

/-- The gates of a reduction are anchored, so Sections 5 and 6 apply to them. -/
theorem anchored : reduction.map.Anchored := Reduction.anchored line circuit

/-- Theorem 4.2, with Lemmas 4.3 and 4.11. If the circuit is a coloring that obeys the boundary
rule, the fixed points are exactly the barycenters of the fully colored simplices. Each is strict
and regular, and has its simplex's sign. -/
theorem barycenters (point : Nat → F) :
    let d := reduction.dimension
    let HasColor := reduction.circuit.HasColor reduction.line
    let IsCenter (simplex : Simplex) :=
      simplex.FullyColored d HasColor ∧ ∀ i < d, point i = ofRat (simplex.barycenter d i)
    IsColoring d HasColor →
      (reduction.map.IsFixed point ↔ ∃ simplex, IsCenter simplex) ∧
      ∀ simplex, IsCenter simplex → reduction.map.IsStrict point ∧ reduction.map.minor point ≠ 0 ∧
        sign (reduction.map.minor point) = simplex.orientation d :=
  fun coloring => ⟨Reduction.fixed_iff_barycenter line circuit coloring point,
    fun _ center => Reduction.barycenter_strict_regular line circuit coloring center.1 center.2⟩

end Interpolation

/-! ## The axioms

The build fails if a theorem comes to depend on anything else. -/

/--
info: 'Nashcert.Theorems.soundness' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms soundness

/--
info: 'Nashcert.Theorems.paper_coloring' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms paper_coloring

/--
info: 'Nashcert.Theorems.demands_met' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms demands_met

/--
info: 'Nashcert.Theorems.paper_tables' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms paper_tables

/--
info: 'Nashcert.Theorems.classification' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms classification

/--
info: 'Nashcert.Theorems.main_theorem' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms main_theorem

/--
info: 'Nashcert.Theorems.decoder' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms decoder

/--
info: 'Nashcert.Theorems.size' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms size

/--
info: 'Nashcert.Theorems.perturbation' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms perturbation

/--
info: 'Nashcert.Theorems.minor' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms minor

/--
info: 'Nashcert.Theorems.fixed_points' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms fixed_points

/--
info: 'Nashcert.Theorems.no_other' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms no_other

/--
info: 'Nashcert.Theorems.sorting' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms sorting

/--
info: 'Nashcert.Theorems.anchored' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms anchored

/--
info: 'Nashcert.Theorems.barycenters' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms barycenters

end Nashcert.Theorems
