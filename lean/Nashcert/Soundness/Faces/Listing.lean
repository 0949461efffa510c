import Nashcert.Checker.Faces.Equilibria
import Nashcert.Soundness.Faces.Indices

/-!
# The listed vertices are all, and all conditions together
-/

namespace Nashcert.Checker

open Players

variable {ι F : Type} [Players ι] [OrderedField F] {game : Matrices} {player : Player}

private theorem checkVertices_sound {face : Play} {point : Nat → F} {list : Vertices} {j : Nat}
    (found : face.At (game.side F player) point)
    (some : j ∈ (game.side F player).bestResponses point)
    (passes : (Setting.ofGame game).checkVertices player face list = .ok ()) :
    list.AreOf (game.side F player) ((game.side F player).face point) := by
  obtain ⟨_, mapped, rest⟩ := bind_ok.1 passes
  obtain ⟨play, rfl, checked⟩ := mapM_passes mapped
  obtain ⟨ordered, rest⟩ := then_ok.1 rest
  rw [Setting.tables_ofGame] at rest
  obtain ⟨leaves, followed, covered⟩ := bind_ok.1 rest
  have each (vertex) (member : vertex ∈ list.vertices) :
      (play vertex).At (game.side F player) (vector F vertex.strategy) ∧
      IsVertex ((game.side F player).face point) (vector F vertex.strategy) ∧
      vertex.bestResponses = (play vertex).bestResponses.map (· + 1) ∧ vertex.responsePayoff =
          (play vertex).payoff := by
    obtain ⟨_, played, rest⟩ := bind_ok.1 (checked vertex member)
    simp only [then_ok, ensure_ok, pure_ok] at rest
    obtain ⟨stated, ⟨holds, zero⟩, rfl⟩ := rest
    have own := (Matrices.play_sound (F := F) played).at
    exact ⟨own, (Side.isVertex_iff some).2 ⟨(found.holds_iff own).1 holds,
      (Side.hasDimension_zero own.mixed).1 (zero ▸ own.dimension)⟩, stated⟩
  refine ⟨fun x =>
    ⟨fun isVertex => ?_, fun ⟨vertex, member, same⟩ => same ▸ (each vertex member).2.1⟩, ?_,
    fun vertex member => ?_⟩
  · obtain ⟨inside, alone⟩ := (Side.isVertex_iff some).1 isVertex
    obtain ⟨leaf, member, fit⟩ := (Table.vertexMove_keeps inside.mixed).leaves followed
      (Marks.fit_marksOf fun _ => found.isTight inside)
    obtain ⟨_, listed, marked⟩ := bind_ok.1 (checkEach_ok.1 covered leaf member)
    obtain ⟨vertex, known, rfl⟩ := List.mem_map.1 (itemAt_mem listed)
    have own := (each vertex known).1
    have tight {n} (hn : n < game.strategies player + game.strategies player.other) (tight :
      IsTight _ _ _ n) :=
      own.isTight_iff.1 <| (ensure_ok.1 marked n hn).resolve_left fun slack =>
        (slack ▸ fit n hn : Mark.Fits _ .slack) tight
    refine ⟨vertex, known,
      (alone _ ⟨own.mixed, fun i played => Classical.not_not.1 fun not => ?_, fun j best =>
      isTight_response.1
        (tight (Nat.add_lt_add_left (mem_best.1 best).1 _) (isTight_response.2 best))⟩).symm⟩
    have hi := (mem_support.1 played).1
    exact (isTight_strategy hi).1
      (tight (Nat.lt_add_right _ hi) ((isTight_strategy hi).2 not)) played
  · refine nodup_of_determines (List.map_map ▸ increasing_nodup (ensure_ok.1 ordered))
      fun a first b second same => ?_
    simp only [Function.comp, (each a first).1.support, (each a first).1.bestResponses,
      (each b second).1.support,
      (each b second).1.bestResponses, same]
  · obtain ⟨own, _, responses, payoff⟩ := each vertex member
    exact ⟨own.bestResponses ▸ responses, payoff ▸ own.payoff⟩

variable (F) in
/-- All that is known of a listing that passes. -/
structure VerifiedListing (list : Equilibria) (subsets : List (Subset ι)) : Prop
    extends Components F list.game subsets list.toListing where
  listed : list.subsets = subsets.map (·.listed)
  extreme : ∀ lists, list.extreme = some lists → lists.length = subsets.length ∧
    ∀ pair ∈ subsets.zip lists, ∀ p, (pair.2.of (name p)).AreOf (list.game.sides ι F p)
      ((list.game.sides ι F p).face (pair.1.point F p))
  indices : (ForSmall fun t => ∃ all, ((list.game.sides ι F).perturbed t).Counts all) →
    ∀ subset ∈ subsets,
    (list.game.sides ι F).HasShare
      ((list.game.sides ι F).Connected (subset.point F)) list.components[subset.place]!.index

theorem VerifiedListing.exists_listed {list : Equilibria} {subsets : List (Subset ι)}
    (known : VerifiedListing F list subsets)
    {P : NashSubset → Prop} : (∃ listed ∈ list.subsets, P listed) ↔
    ∃ subset ∈ subsets, P subset.listed := by
  simp only [known.listed, List.mem_map]
  exact ⟨fun ⟨_, ⟨subset, member, same⟩, holds⟩ => ⟨subset, member, same ▸ holds⟩,
    fun ⟨subset, member, holds⟩ => ⟨_, ⟨subset, member, rfl⟩, holds⟩⟩

theorem checkListing_sound {list : Equilibria} {subsets : List (Subset ι)}
    (suits : list.game.Suits ι)
    (passes : (checkListing ι list).Yields subsets) : list.game.WellFormed ∧
    VerifiedListing F list subsets := by
  obtain ⟨shape, rest⟩ := then_yields.1 passes
  obtain ⟨_, checked, rest⟩ := bind_yields.1 rest
  simp only [then_yields, lift_yields, pure_yields] at rest checked
  obtain ⟨maximal, complete, connected, indices, extreme, rfl⟩ := rest
  obtain ⟨subset, same, checked⟩ := mapM_passes checked
  have each (listed) (member : listed ∈ list.subsets) :=
    checkSubset_sound (F := F) suits (checked listed member)
  have components :=
    (covering (F := F) suits
      (same ▸ List.forall_mem_map.2 (each · · |>.2)) maximal complete).components connected
  refine ⟨Matrices.checkShape_sound shape, components, ?_, fun lists present => ?_,
    fun counted _ => components.indices suits counted indices⟩
  · rw [same, List.map_map]
    exact ((List.map_congr_left (each · · |>.1)).trans (List.map_id _)).symm
  simp only [present, Setting.checkExtreme, then_ok, ensure_ok, checkEach_ok, forall_all] at extreme
  refine ⟨extreme.1, fun pair member p => ?_⟩
  have verified := components.verified _ (List.of_mem_zip member).1
  obtain ⟨_, some⟩ := verified.equilibrium.exists_answer p
  exact checkVertices_sound (verified.plays p) some (extreme.2 pair member p)

end Nashcert.Checker
