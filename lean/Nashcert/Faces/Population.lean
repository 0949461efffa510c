import Nashcert.Faces.Imitation
import Nashcert.Faces.Stable
import Nashcert.Statement.Population

/-!
# A symmetric game as one side

The statement's symmetric equilibria, components and indices are those of the row player's side.
-/

open Lean.Grind

namespace Nashcert.Game

variable {F : Type} [OrderedField F] {game : Game F} {x y : Nat → F}

variable (game) in
abbrev population : Sides Unit F := fun _ => game.side .row

namespace IsSymmetric

variable (symmetric : game.IsSymmetric)
include symmetric

omit [OrderedField F] in
theorem eq : ∃ n A, game = ⟨n, n, A, fun i j => A j i⟩ := by
  obtain ⟨n, m, A, B⟩ := game
  obtain ⟨square : m = n, transposed⟩ := symmetric
  subst square
  exact ⟨_, A, congrArg _ (funext fun i => funext (transposed i))⟩

omit [OrderedField F] in
theorem side_eq : game.side = fun _ => game.side .row := by
  obtain ⟨_, _, rfl⟩ := symmetric.eq
  exact funext fun | .row | .column => rfl

theorem perturbed (t : F) : (game.perturbed t).IsSymmetric :=
  ⟨symmetric.1, fun i j => congrArg (· - _) (symmetric.2 i j)⟩

theorem isEquilibrium_iff : game.IsEquilibrium x x ↔ game.population.IsEquilibrium fun _ => x := by
  refine (isNash_iff (x := fun _ => x)).trans ?_
  rw [symmetric.side_eq]
  exact ⟨fun both => ⟨fun _ => both.mixed .row, fun _ => both.answers .row⟩,
    fun one => ⟨fun _ => one.mixed (), fun _ => one.answers ()⟩⟩

theorem isRegular_iff (equilibrium : game.IsEquilibrium x x) :
    game.IsRegular x x ↔ game.population.IsRegular fun _ => x := by
  refine (Game.isRegular_iff ((isNash_iff (x := fun _ => x)).1 equilibrium)).trans ?_
  rw [symmetric.side_eq]
  exact ⟨fun both => ⟨fun _ => both.basis .row, fun _ => both.answered .row⟩,
    fun one => ⟨fun _ => one.basis (), fun _ => one.answered ()⟩⟩

theorem index_eq : game.symmetricIndex x = game.population.index
    (game.population.supports fun _ => x) := by
  obtain ⟨_, _, rfl⟩ := symmetric.eq
  exact congrArg (_ * ·) (Int.mul_one _).symm

theorem chain_iff : game.SymmetricChain x y ↔ game.population.Connected (fun _ => x)
    fun _ => y := by
  simp only [SymmetricChain, symmetric.isEquilibrium_iff]
  refine ⟨fun chain => ?_, fun connected => ?_⟩
  · induction chain with
    | single segment => exact .single segment
    | tail _ segment ih => exact .tail ih segment
  · show Relation.TransGen _ x ((fun _ : Unit => y) ())
    generalize (fun _ : Unit => y) = z at connected
    induction connected with
    | single segment => exact .single segment
    | tail _ segment ih => exact .tail ih segment

theorem payoff_eq (equilibrium : game.IsEquilibrium x x) :
    game.payoff x x .row = (game.side .row).value x :=
  (Game.payoff_eq ((isNash_iff (x := fun _ => x)).1 equilibrium) .column).trans
    (congrArg (Side.value · x) (congrFun symmetric.side_eq .column))

theorem counts (some : 0 < game.rows) : ForSmall fun t => ∃ list,
    (game.population.perturbed t).Counts list := by
  obtain ⟨_, A, rfl⟩ := symmetric.eq
  exact Sides.forSmall_counts A some

theorem hasIndex (some : 0 < game.rows) {d}
    (share : game.population.HasShare (game.population.Connected fun _ => x) d) :
    game.HasSymmetricIndex (game.SymmetricChain x) d := by
  refine (game.forSmall_nondegenerate.and (share.equilibria (symmetric.counts some))).mono ?_
  intro t _ ⟨nondegenerate, list, distinct, members, _, total⟩
  have ends (z y : Nat → F) : game.EndsAt (fun _ => z) (fun _ => y) ↔
      game.population.Within (game.population.supports fun _ => z) fun _ => y := by
    rw [EndsAt, symmetric.side_eq]
    exact ⟨fun both _ => both .row, fun one _ => one ()⟩
  refine ⟨nondegenerate, list.map (· ()), distinct.map _ fun _ _ different same =>
    different (funext fun _ => same),
    fun z => ?_, ?_⟩
  · simp only [(symmetric.perturbed t).isEquilibrium_iff, symmetric.chain_iff, ends, List.mem_map]
    exact .trans (b := (fun _ => z) ∈ list) ⟨fun ⟨_, member, same⟩ => same ▸ member, fun member =>
      ⟨_, member, rfl⟩⟩ <|
      (members _).trans (and_congr_right fun _ =>
        ⟨fun ⟨y, holds⟩ => ⟨y (), holds⟩, fun ⟨_, holds⟩ => ⟨_, holds⟩⟩)
  · rw [← total, List.map_map]
    exact congrArg List.sum (List.map_congr_left fun _ _ => (symmetric.perturbed t).index_eq)

theorem isStable_iff (mixed : IsMixed game.rows x)
    (regular : game.population.IsRegular fun _ => x) {m : Nat}
    (size : (support game.rows x).length = m + 1) : game.IsStable x ↔
      let M := submatrix game.A (support game.rows x) (support game.rows x)
      NegativeDefinite m fun i j => M i j - M i m - M m j + M m m := by
  obtain ⟨n, A, rfl⟩ := symmetric.eq
  have strict : bestRows ⟨n, n, A, fun i j => A j i⟩ x = support n x := regular.answered ()
  refine .trans ?_ (stable_iff mixed strict size)
  simp only [IsStable, strict, payoff, earns, CommSemiring.mul_comm (sum n _)]

end IsSymmetric

end Nashcert.Game
