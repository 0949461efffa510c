import Nashcert.Faces.Bimatrix
import Nashcert.Soundness.Faces.Listing

/-!
# The claims `complete` and `indices` of a certificate that passes are true
-/

namespace Nashcert.Checker

open Matrices (sides_eq)

variable {F : Type} [OrderedField F] {game : Matrices} {list : Equilibria}
  {subsets : List (Subset Player)}

private theorem sets_eq (subset : Subset Player) :
    subset.listed.sets (game.toGame F) = fun p => (game.sides Player F p).face
    (subset.point F p) := by
  rw [sides_eq]
  rfl

/-- Each Nash subset lies in a listed one. -/
private theorem Covering.contains (covering : Covering F game subsets) {X}
    (nash : (game.toGame F).IsNashSubset X) :
    ∃ subset ∈ subsets, ∀ p x, X p x → subset.listed.sets (game.toGame F) p x := by
  obtain ⟨_, some⟩ := Classical.skolem.1 nash.1
  obtain ⟨subset, member, holds⟩ :=
    covering.holds_all (sides_eq (F := F) ▸ nash.interchangeable) some
  refine ⟨subset, member, fun p z inside => ?_⟩
  obtain ⟨x, whole, rfl⟩ := nash.extend inside
  exact sets_eq (F := F) subset ▸ holds x whole p

private theorem Covering.isMaximal_iff (covering : Covering F game subsets) {X} :
    (game.toGame F).IsMaximalNashSubset X ↔ ∃ subset ∈ subsets, X = subset.listed.sets
    (game.toGame F) := by
  have nash {subset} (member : subset ∈ subsets) :
    (game.toGame F).IsNashSubset (subset.listed.sets (game.toGame F)) :=
    Game.isNashSubset_faces (sides_eq (F := F) ▸ (covering.verified subset member).equilibrium)
  refine ⟨fun ⟨isNash, maximal⟩ => ?_, fun ⟨subset, member, same⟩ =>
    same ▸ ⟨nash member, fun Y isNash larger => ?_⟩⟩
  · obtain ⟨subset, member, contains⟩ := covering.contains isNash
    exact ⟨subset, member, (maximal _ (nash member) contains).symm⟩
  obtain ⟨outer, listed, contains⟩ := covering.contains isNash
  have both (p x inside) := contains p x (larger p x inside)
  simp only [sets_eq] at both
  cases covering.maximal outer listed subset member fun p =>
    both p _ ((covering.verified _ member).has_point p)
  exact funext fun p => funext fun x => propext ⟨contains p x, larger p x⟩

private theorem VerifiedListing.complete (known : VerifiedListing F list subsets) :
    list.CompleteFor (list.game.toGame F) := by
  constructor <;> (try simp only [known.exists_listed]) <;>
    try simp only [known.listed, List.forall_mem_map, Game.connected_eq, ← sides_eq, sets_eq]
  case subsets => simpa only [sets_eq] using fun X => known.isMaximal_iff (X := X)
  case once =>
    rw [List.map_map]
    refine nodup_of_determines known.distinct fun a first b second same => ?_
    simp only [Function.comp, sets_eq] at same
    rw [known.maximal a first b second fun p =>
      congrFun same p ▸ (known.verified b second).has_point p]
  case covers => exact fun x nash => known.covers x (sides_eq (F := F) ▸ Game.isNash_iff.1 nash)
  case index =>
    intro subset member d
    have verified := known.verified subset member
    rw [verified.index d, sides_eq]
    have regular := Game.isRegular_iff (sides_eq (F := F) ▸ verified.equilibrium)
    exact (and_congr_right fun isRegular => by rw [← Game.index_of_regular isRegular]; rfl).trans
      (and_congr_left' regular.symm)
  case dimensions => exact fun subset member => (known.verified subset member).dimension
  case components => exact fun a first b second => known.same_iff first second
  case numbers => exact known.numbers
  case ranges =>
    intro subset member p
    have range := known.ranges subset member p.other
    rw [← known.connected subset member, show Players.other p.other = p from
      Players.other_other p] at range
    refine (congrArg (IsRange · _) (funext fun v => propext (exists_congr fun x =>
      and_congr_right fun (connected : Sides.Connected _ _ _) => ?_))).mp range
    rw [sides_eq] at connected ⊢
    rw [← Game.payoff_eq connected.right, show p.other.other = p from Players.other_other p]
  case extreme =>
    intro lists present
    have ⟨length, vertices⟩ := known.extreme lists present
    rw [List.length_map, List.zip_map_left, List.forall_mem_map]
    exact ⟨length, fun pair member p => by
      simp only [Prod.map, sets_eq]; exact vertices pair member p⟩

theorem checkEquilibria_sound (passes : (checkEquilibria list).Yields ()) :
    list.Complete F ∧ list.Indices F := by
  obtain ⟨subsets, passes, _⟩ := bind_yields.1 passes
  obtain ⟨shape, known⟩ := checkListing_sound (F := F) (fun _ => rfl) passes
  refine ⟨⟨known.complete, shape, known.listed ▸ List.forall_mem_map.2
    (known.verified · · |>.profile)⟩, ?_⟩
  rw [Equilibria.Indices, known.listed, List.forall_mem_map, Game.connected_eq]
  have shares := known.indices
  rw [sides_eq] at shares
  exact fun subset member => Game.hasIndex shape.rows_pos shape.columns_pos
    (shares (Game.forSmall_counts shape.rows_pos shape.columns_pos) subset member)

end Nashcert.Checker
