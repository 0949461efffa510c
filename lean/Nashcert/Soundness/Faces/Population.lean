import Nashcert.Checker.Faces.Population
import Nashcert.Faces.Population
import Nashcert.Soundness.Elimination
import Nashcert.Soundness.Faces.Listing

/-!
# The claims about one population of a certificate that passes are true
-/

namespace Nashcert.Checker

variable {F : Type} [OrderedField F] {game : Matrices} {list : Equilibria}
  {subsets : List (Subset Unit)}

private theorem Square.isNegativeDefinite_iff (n : Nat) (entry : Nat → Nat → Rat) :
    (Square.ofEntries n entry).isNegativeDefinite n ↔ NegativeDefinite n fun i j =>
    (ofRat (entry i j) : F) := by
  induction n generalizing entry with
  | zero => exact iff_of_true rfl nofun
  | succ n ih =>
    rw [isNegativeDefinite, Bool.and_eq_true, decide_eq_true_eq, ih, negativeDefinite_succ,
      ofRat_lt_zero,
      entry_ofEntries entry n.lt_succ_self n.lt_succ_self]
    refine and_congr_right fun _ => NegativeDefinite.congr fun i hi j hj => ?_
    simp only [entry_ofEntries entry, Nat.lt_succ_of_lt hi, Nat.lt_succ_of_lt hj, n.lt_succ_self,
      ofRat_add, ofRat_mul,
      ofRat_neg, ofRat_inv, ofRat_ofNat]

private theorem entry_beyond {matrix : Array (Array Rat)} {n i j : Nat} (rows : matrix.size = n)
    (columns : ∀ row ∈ matrix, row.size = n) (beyond : ¬(i < n ∧ j < n)) :
    (matrix.getD i #[]).getD j 0 = 0 := by
  by_cases hi : i < matrix.size
  · have size := columns _ (Array.getElem_mem hi)
    simp [hi, show ¬j < matrix[i].size by omega]
  · simp [hi]

private theorem checkSymmetric_sound (passes : checkSymmetric game = .ok ()) :
    game.WellFormed ∧ game.Suits Unit ∧ (game.toGame F).IsSymmetric := by
  obtain ⟨shape, rest⟩ := then_ok.1 passes
  have shape := Matrices.checkShape_sound shape
  obtain ⟨square, transposed⟩ := ensure_ok.1 rest
  refine ⟨shape, fun _ => square, square, fun i j => congrArg ofRat ?_⟩
  by_cases within : i < game.rows ∧ j < game.rows
  · exact transposed i within.1 j within.2
  · exact (entry_beyond shape.same_rows (square ▸ shape.b_columns) within).trans
      (entry_beyond (n := game.rows) rfl (square ▸ shape.a_columns) (mt And.symm within)).symm

private theorem stability_sound (symmetric : (game.toGame F).IsSymmetric) {x : Nat → F}
    {play : Play} {index}
    (found : play.At (game.side F .row) x)
    (equilibrium : (game.toGame F).population.IsEquilibrium fun _ => x)
    (indexed : ∀ d, index = some d ↔ (game.toGame F).population.IsRegular (fun _ => x) ∧
      (game.toGame F).population.index ((game.toGame F).population.supports fun _ => x) = d) :
    (game.toGame F).Rates x index (stability game play.support index) := by
  have regular := symmetric.isRegular_iff (symmetric.isEquilibrium_iff.2 equilibrium)
  refine ⟨fun d => by rw [indexed, regular, symmetric.index_eq], fun stable => ?_⟩
  rw [regular]
  obtain _ | d := index
  · exact iff_of_false nofun fun ⟨regular, _⟩ => nomatch (indexed _).2 ⟨regular, rfl⟩
  have regular := ((indexed d).1 rfl).1
  obtain ⟨_, played⟩ := found.mixed.exists_support
  have definite := symmetric.isStable_iff found.mixed regular
    (Nat.sub_one_add_one_eq_of_pos (List.length_pos_of_mem played)).symm
  rw [and_iff_right regular, definite, stability, Option.map_some, Option.some.injEq, eq_comm,
    Bool.eq_iff_iff,
    Square.isNegativeDefinite_iff (F := F), found.support]
  simp only [ofRat_add, ofRat_sub]
  rfl

theorem checkSymmetricSolution_sound {solution : SymmetricSolution}
    (passes : checkSymmetricSolution solution = .ok ()) :
    solution.IsTrue F := by
  obtain ⟨symmetric, rest⟩ := then_ok.1 passes
  obtain ⟨plays, checked, rest⟩ := bind_ok.1 rest
  simp only [then_ok, ensure_ok] at rest
  obtain ⟨shape, suits, symmetric⟩ := checkSymmetric_sound (F := F) symmetric
  obtain ⟨profile, found, equilibrium⟩ := checkPoint_sound (F := F) checked
  exact ⟨shape, symmetric, profile,
    rest.2 ▸ stability_sound symmetric (found ()) equilibrium
      (rest.1 ▸ regularIndex_sound suits found)⟩

private theorem Covering.isMaximalFace_iff (covering : Covering F game subsets)
    (symmetric : (game.toGame F).IsSymmetric) {X} :
    ((game.toGame F).IsSymmetricFace X ∧ ∀ Y, (game.toGame F).IsSymmetricFace Y →
      (∀ x, X x → Y x) → Y = X) ↔
      ∃ subset ∈ subsets, X = subset.listed.sets (game.toGame F) .row := by
  have face {subset} (member : subset ∈ subsets) :
    (game.toGame F).IsSymmetricFace (subset.listed.sets (game.toGame F) .row) :=
    ⟨_, symmetric.isEquilibrium_iff.2 (covering.verified subset member).equilibrium, rfl⟩
  have contains {Y} : (game.toGame F).IsSymmetricFace Y → ∃ subset ∈ subsets, ∀ x, Y x →
      subset.listed.sets (game.toGame F) .row x := by
    rintro ⟨y, equilibrium, rfl⟩
    obtain ⟨subset, member, inside⟩ := covering.covers _ (symmetric.isEquilibrium_iff.1 equilibrium)
    exact ⟨subset, member, fun _ => (inside ()).trans⟩
  refine ⟨fun ⟨isFace, maximal⟩ => ?_, fun ⟨subset, member, same⟩ =>
    same ▸ ⟨face member, fun Y isFace larger => ?_⟩⟩
  · obtain ⟨subset, member, contains⟩ := contains isFace
    exact ⟨subset, member, (maximal _ (face member) contains).symm⟩
  obtain ⟨outer, listed, contains⟩ := contains isFace
  cases covering.maximal outer listed subset member fun _ =>
    contains _ (larger _ ((covering.verified _ member).has_point ()))
  exact funext fun x => propext ⟨contains x, larger x⟩

private theorem VerifiedListing.completeInPopulation (known : VerifiedListing F list subsets)
    (alike : Alike list)
    (symmetric : (list.game.toGame F).IsSymmetric) : list.CompleteInPopulation
    (list.game.toGame F) := by
  constructor <;> (try simp only [known.exists_listed]) <;>
    try simp only [known.listed, List.forall_mem_map, symmetric.chain_iff]
  case symmetric => exact symmetric
  case subsets => exact fun _ => known.isMaximalFace_iff symmetric
  case once =>
    rw [List.map_map]
    refine nodup_of_determines known.distinct fun a first b second same => ?_
    rw [known.maximal a first b second fun _ =>
      (congrFun same _).mpr ((known.verified b second).has_point ())]
  case covers =>
    exact fun x => symmetric.isEquilibrium_iff.trans
      ⟨fun equilibrium => (known.covers _ equilibrium).imp fun _ both => ⟨both.1, both.2 ()⟩,
        fun ⟨subset, member, inside⟩ => (known.verified subset member).equilibrium.of_holds
          fun _ => inside⟩
  case dimensions =>
    intro subset member p
    have dimension := (known.verified subset member).dimension ()
    cases p
    · exact dimension
    · exact (congrArg _
        (alike.subsets _ (known.listed ▸ List.mem_map_of_mem member)).2).mpr dimension
  case components => exact fun a first b second => known.same_iff first second
  case numbers => exact known.numbers
  case ranges =>
    intro subset member p
    have range := known.ranges subset member ()
    rw [← known.connected subset member] at range
    have same : list.components[subset.place]!.payoffRanges.of p =
        list.components[subset.place]!.payoffRanges.row := by
      cases p
      · rfl
      · exact alike.components _ (by simp [known.place_lt member])
    have payoff {x} (connected : (list.game.toGame F).population.Connected (subset.point F)
      fun _ => x) :=
      symmetric.payoff_eq (symmetric.isEquilibrium_iff.2 connected.right)
    refine (congr (congrArg IsRange (funext fun v => propext ?_)) same.symm).mp range
    exact ⟨fun ⟨x, connected, value⟩ =>
      ⟨x (), connected, value.trans (payoff (x := x ()) connected).symm⟩,
      fun ⟨x, connected, value⟩ => ⟨_, connected, value.trans (payoff connected)⟩⟩
  case extreme =>
    intro lists present
    have ⟨length, vertices⟩ := known.extreme lists present
    rw [List.length_map, List.zip_map_left, List.forall_mem_map]
    refine ⟨length, fun pair member p => ?_⟩
    have same : (pair.2.of p).vertices = pair.2.row.vertices := by
      cases p
      · rfl
      · exact alike.extreme _ (present ▸ (List.of_mem_zip member).2)
    have ⟨exactly, once, responses⟩ := vertices pair member ()
    constructor <;> simp only [Prod.map, id, same] <;> assumption

theorem checkSymmetricEquilibria_sound {all : SymmetricEquilibria}
    (passes : (checkSymmetricEquilibria all).Yields ()) :
    all.Complete F ∧ all.Indices F := by
  obtain ⟨symmetric, rest⟩ := then_yields.1 passes
  obtain ⟨alike, rest⟩ := then_yields.1 rest
  obtain ⟨subsets, checked, rest⟩ := bind_yields.1 rest
  have ess := ensure_ok.1 (then_yields.1 rest).1
  have alike := ensure_ok.1 alike
  obtain ⟨shape, suits, symmetric⟩ := checkSymmetric_sound (F := F) symmetric
  have known := (checkListing_sound (F := F) suits checked).2
  have rates (subset) (member : subset ∈ subsets) :=
    have verified := known.verified subset member
    stability_sound symmetric (verified.plays ()) verified.equilibrium verified.index
  refine ⟨⟨known.completeInPopulation alike symmetric, shape, fun listed member =>
    ⟨(alike.subsets listed member).1, ?_⟩, ?_⟩, ?_⟩
  · obtain ⟨subset, found, rfl⟩ := List.mem_map.1 (known.listed ▸ member)
    exact (known.verified subset found).profile
  · rw [ess, known.listed, List.zip_map', List.forall_mem_map, List.length_map, List.length_map]
    exact ⟨rfl, rates⟩
  · simp only [SymmetricEquilibria.Indices, known.listed, List.forall_mem_map]
    exact fun subset member => ⟨fun regular => ((rates subset member).index _).2 ⟨regular, rfl⟩,
      symmetric.hasIndex shape.rows_pos
        (known.indices (symmetric.counts shape.rows_pos) subset member)⟩

end Nashcert.Checker
