import Nashcert.Complexity.Encodings
import Nashcert.Complexity.Hardness.Main
import Nashcert.Complexity.Total
import Nashcert.Examples.Instance
import Nashcert.Section3.IndexSum
import Nashcert.Section6.Chain
import Nashcert.Section6.Decoding
import Nashcert.Section6.Size
import Nashcert.Soundness.Claims

/-!
# The theorems

The paper's Theorem 1.1 is `complete`, and is about rational games. A theorem with `F` in it holds
over every ordered field. After `:=` comes the proof, which Lean has checked and nobody needs to
read. The end of the file shows that the proofs use only Lean's three standard axioms. The
statements use the definitions in:

* `Statement.lean`, for games, and `Construction/`, for the game of a reduction;
* `Statement/`, for the claims, the games of Section 6, the paths of Section 3, and polynomial time;
* `Contents/` and `Bytes/`, for the certificate that a file holds;
* `Checker/Verify.lean`, for `verify` and its demands, with `run` from `Checker/Reading.lean` and
  `coloringOf` from `Checker/Reduced.lean`.
-/

namespace Nashcert.Theorems

variable {F : Type} [OrderedField F]

/-! ## The program -/

section Program

open Checker

variable {demands : Demands} {bytes : ByteArray} {verdict : Verdict}

/-- **Soundness.** If `verify` accepts a file, then the verdict is about the certificate that the
file holds, and each claim that it lists is true. -/
theorem soundness (accepted : (verify demands).run bytes = .ok verdict) :
    Certificate.read.run bytes = .ok verdict.certificate ∧
      ∀ claim ∈ verdict.certificate.claims, Means F claim verdict.certificate.body :=
  ⟨(verify_ok (F := F) accepted).1, (verify_ok accepted).2.2.2⟩

/-- The verdict says that the coloring is the paper's just when the certificate's color circuit is,
gate for gate, the one of the paper's tables. -/
theorem paper_coloring (accepted : (verify demands).run bytes = .ok verdict) :
    verdict.paperColoring ↔
      ∃ bits, coloringOf verdict.certificate.body = some (bits, colorCircuit bits paperTables) :=
  (verify_ok (F := Rat) accepted).2.1 ▸ hasPaperColoring_iff

/-- An accepted file has all that the options ask for. `bijection` says all that
`correspondence` does, and may stand for it. -/
theorem demands_met (accepted : (verify demands).run bytes = .ok verdict) :
    (∀ hash ∈ demands.problemHash, hash = verdict.certificate.problemHash) ∧
    (∀ hash ∈ demands.gameHash, verdict.certificate.gameHash = some hash) ∧
    (∀ bits ∈ demands.bits, (coloringOf verdict.certificate.body).map (·.1) = some bits) ∧
    (demands.paperColoring → verdict.paperColoring) ∧
    ∀ claim ∈ demands.claims, claim ∈ verdict.certificate.claims ∨
      claim = .correspondence ∧ .bijection ∈ verdict.certificate.claims := by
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

This is the correctness of the hardness reduction. `complete` adds running times and membership. -/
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

/-- **The games on the way.** Lemmas 6.1 to 6.3, 6.5 and 6.6(2, 3): the solutions of the LCP, the
symmetric equilibria of (S, Sᵀ), and the equilibria of (S, I), G(0) and G(ε) correspond one to one,
with their supports and indices. By the main theorem, so do the endpoints. -/
theorem imitation_game (normalized : line.Normalized) (valid : ValidTables tables) :
    (reduce line tables thresholds).map.ImitationChain F :=
  have wellFormed := colorCircuit_wellFormed normalized.wellFormed.bits_pos tables
  Reduction.imitationChain (reduction := reduce line tables thresholds) normalized.wellFormed
    wellFormed (classification normalized valid)

/-- **A worked example.** The instance with the lines 0 → 1 and 2 → 3 is normalized. Its game G(ε)
has an equilibrium of each index, and its LCP a solution of each sign. -/
theorem worked_example :
    let map := (reduce Examples.twoLines paperTables thresholds).map
    Examples.twoLines.Normalized ∧ ∀ index ∈ [1, -1],
      (∃ x y, (map.game F).IsEquilibrium x y ∧ (map.game F).index x y = index) ∧
        ∃ x : Nat → F, map.IsSolution x ∧ sign (map.minorAt x) = index := by
  have normalized := Examples.twoLines_normalized
  have chain := imitation_game (F := F) thresholds normalized paper_tables
  have corresponds := (main_theorem (F := F) thresholds normalized paper_tables).2
  obtain ⟨x, y, sink⟩ := corresponds.every_endpoint _ _ Examples.twoLines_sink
  obtain ⟨x', y', source⟩ := corresponds.every_endpoint _ _ Examples.twoLines_source
  simp only [List.forall_mem_cons]
  exact ⟨normalized, chain.both sink.equilibrium.equilibrium sink.index,
    chain.both source.equilibrium.equilibrium source.index, nofun⟩

end Reduction

/-! ## Section 3 -/

section Membership

/-- **Lemma 3.1**, with the first label missing. In a nondegenerate game with positive payoffs, the
oriented paths lead from the artificial equilibrium, and from those of index −1, to those of index
+1. `Examples/Paths.lean` walks them in a small game. The lemma's running time is left out. -/
theorem oriented_paths {game : Game F} (positive : game.Positive)
    (nondegenerate : game.Nondegenerate) : game.system.Oriented ∧ game.PathsEndAtEquilibria :=
  ⟨nondegenerate.oriented positive, nondegenerate.pathsEnd positive⟩

/-- **Membership** (Theorem 3.2). For each size of game there is one pair of circuits, built in
polynomial time and with polynomially many gates, whose inputs are a vertex and the payoffs' bits.
With any game's bits they are a normalized instance that walks that game's graph. Each sink decodes
to an equilibrium that has index +1 or is not regular. In a nondegenerate game it has index +1. -/
theorem membership : ∃ (circuits : Nat × Nat × Nat → Circuit × Circuit) (degree : Nat),
    PolyTime circuits ∧ ∀ game : BinaryGame, game.WellFormed →
      let (S, P) := circuits (game.rows, game.columns, game.width)
      let line := game.line S P
      S.gates.length + P.gates.length ≤ (game.rows + game.columns + game.width + 2) ^ degree ∧
        game.IsWalkedBy line ∧ line.Normalized ∧ ∀ sink, line.IsEndpoint .sink sink →
          let x (i : Nat) : F := ofRat (game.rowStrategy sink i)
          let y (j : Nat) : F := ofRat (game.columnStrategy sink j)
          (game.toGame F).IsPositiveOrNonregular x y ∧
            ((game.toGame F).Nondegenerate → (game.toGame F).index x y = 1) :=
  have ⟨circuits, degree, fast, right⟩ := membership_circuits
  ⟨circuits, degree, fast, fun game ok =>
    have ⟨small, walks⟩ := right game ok
    ⟨small, walks, walks.normalized ok, fun _ sink => ⟨walks.decodes ok sink, fun nondegenerate =>
      (nondegenerate.isPositiveOrNonregular.1 (walks.decodes ok sink)).2⟩⟩⟩

/-- **The indices add up to +1.** A nondegenerate game has finitely many equilibria. Each is
regular, and the sum of their indices is +1. -/
theorem indices_sum {game : Game F} (rows : 0 < game.rows) (columns : 0 < game.columns)
    (nondegenerate : game.Nondegenerate) :
    ∃ all : List ((Nat → F) × (Nat → F)), all.Nodup ∧
      (∀ x y, (x, y) ∈ all ↔ game.IsEquilibrium x y) ∧ (∀ p ∈ all, game.IsRegular p.1 p.2) ∧
        (all.map fun p => game.index p.1 p.2).sum = 1 :=
  have ⟨all, once, members, total⟩ := nondegenerate.indices_sum rows columns
  ⟨all, once, members, fun p member => nondegenerate.isRegular ((members p.1 p.2).1 member), total⟩

end Membership

/-! ## Completeness

`Examples/Complexity.lean` has functions that take polynomial time, one that does not, and two
problems between which there is no reduction. -/

section Completeness

attribute [local irreducible] colorCircuit

/-- **Hardness** (Theorem 6.8), for any valid turn tables and either choice of thresholds. G(ε) can
be written out in polynomial time, and so can a sink, given an equilibrium of index +1. -/
theorem hardness {tables : TurnTables} (valid : ValidTables tables) (thresholds : Thresholds) :
    ∃ solutionOf, SinkOfLine.ReducesBy PositiveIndexNash
      (fun line => (reduce line tables thresholds).map.bimatrix) solutionOf :=
  SinkOfLine.reducesBy thresholds valid

/-- The game G(ε) that `nashcert` describes for an instance by default, written out. -/
def gameOf (line : Instance) : Bimatrix := (reduce line paperTables .used).map.bimatrix

/-- **Theorem 1.1: Positive-Index Nash is PPADS-complete.** It reduces to Sink-of-Line in polynomial
time, and Sink-of-Line reduces to it, by `gameOf`. -/
theorem complete : Reduces PositiveIndexNash SinkOfLine ∧
    ∃ solutionOf, SinkOfLine.ReducesBy PositiveIndexNash gameOf solutionOf :=
  ⟨PositiveIndexNash.reduces, hardness paper_tables .used⟩

/-- **Corollary 1.2.** So is the problem without a promise, which also accepts an equilibrium that
is not regular. -/
theorem complete_or_nonregular : Reduces PositiveOrNonregularNash SinkOfLine ∧
    ∃ solutionOf, SinkOfLine.ReducesBy PositiveOrNonregularNash gameOf solutionOf :=
  have ⟨_, hard⟩ := complete.2
  ⟨PositiveOrNonregularNash.reduces, _, hard.trans PositiveIndexNash.reducesBy_same⟩

/-- Reductions compose, so each problem of PPADS reduces to both problems about games. -/
theorem all_of_PPADS {I O : Type} [Encode I] [Encode O] {problem : Problem I O}
    (member : Reduces problem SinkOfLine) :
    Reduces problem PositiveIndexNash ∧ Reduces problem PositiveOrNonregularNash :=
  ⟨member.trans ⟨gameOf, complete.2⟩, member.trans ⟨gameOf, complete_or_nonregular.2⟩⟩

/-- Each valid input of the three problems has a solution, so the decoders have work to do. -/
theorem total : (∀ line, SinkOfLine.valid line → ∃ sink, SinkOfLine.solves line sink) ∧
    (∀ game, PositiveIndexNash.valid game → ∃ pair, PositiveIndexNash.solves game pair) ∧
    ∀ game, PositiveOrNonregularNash.valid game →
      ∃ pair, PositiveOrNonregularNash.solves game pair :=
  ⟨SinkOfLine.total, PositiveIndexNash.total, PositiveOrNonregularNash.total⟩

open Function in
/-- Different inputs of the three problems are written differently, and so are different outputs. -/
theorem encodings : Injective (encode : Instance → Tree) ∧ Injective (encode : List Bool → Tree) ∧
    Injective (encode : Bimatrix → Tree) ∧ Injective (encode : List Rat × List Rat → Tree) :=
  encode_injective

end Completeness

/-! ## Sections 5 and 6, for any anchored gates -/

section Gates

variable {map : GateList} {point : Nat → F}

/-- From Lemma 6.6: G(ε) is nondegenerate, and each polynomial of the four families has one sign on
(0, ε]. -/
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

/-- `imitation_game`, for any anchored gates whose fixed points are all strict and regular. -/
theorem imitation_gates (anchored : map.Anchored)
    (all : ∀ point : Nat → F, map.IsFixed point → map.IsStrict point ∧ map.minor point ≠ 0) :
    map.ImitationChain F :=
  GateList.imitationChain anchored all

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
info: 'Nashcert.Theorems.imitation_game' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms imitation_game

/--
info: 'Nashcert.Theorems.worked_example' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms worked_example

/--
info: 'Nashcert.Theorems.oriented_paths' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms oriented_paths

/--
info: 'Nashcert.Theorems.membership' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms membership

/--
info: 'Nashcert.Theorems.indices_sum' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms indices_sum

/--
info: 'Nashcert.Theorems.hardness' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms hardness

/--
info: 'Nashcert.Theorems.complete' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms complete

/--
info: 'Nashcert.Theorems.complete_or_nonregular' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms complete_or_nonregular

/--
info: 'Nashcert.Theorems.all_of_PPADS' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms all_of_PPADS

/--
info: 'Nashcert.Theorems.total' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms total

/--
info: 'Nashcert.Theorems.encodings' depends on axioms: [propext, Quot.sound]
-/
#guard_msgs in #print axioms encodings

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
info: 'Nashcert.Theorems.imitation_gates' depends on axioms: [propext, Classical.choice, Quot.sound]
-/
#guard_msgs in #print axioms imitation_gates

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
