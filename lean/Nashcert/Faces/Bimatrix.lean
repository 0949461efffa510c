import Nashcert.Faces.Index
import Nashcert.Section3.IndexSum
import Nashcert.Statement.Equilibria

/-!
# A bimatrix game as two sides

The statement's equilibria, components and indices are those of the two sides. The sum of +1 is
Section 3's.
-/

open Lean.Grind

namespace Nashcert.Game

variable {F : Type} [OrderedField F] {game : Game F} {x : Strategies F} {t : F}

theorem bestColumns_side (x : Nat → F) : game.bestColumns x = (game.side .row).bestResponses x :=
  game.bestColumns_eq x

theorem isNash_iff : game.IsNash x ↔ Sides.IsEquilibrium game.side x :=
  ⟨fun nash => ⟨fun | .row => nash.row_mixed | .column => nash.column_mixed,
      fun
        | .row => bestColumns_side (game := game) _ ▸ nash.column_best
        | .column => nash.row_best⟩,
    fun both => ⟨both.mixed .row, both.mixed .column, both.answers .column,
      bestColumns_side (game := game) _ ▸ both.answers .row⟩⟩

theorem connected_eq : game.Connected = Sides.Connected game.side := by
  simp only [Connected, isNash_iff]
  rfl

theorem payoff_eq (equilibrium : Sides.IsEquilibrium game.side x) (p : Player) :
    game.payoff (x .row) (x .column) p.other = (game.side p).value (x p) := by
  rw [← (equilibrium.mixed p.other).average_const fun _ played =>
    Side.payoff_of_best (equilibrium.answers p played)]
  cases p
  · exact sum_congr fun _ _ => (CommSemiring.mul_comm _ _).trans
      (congrArg (· * _) (sum_congr fun _ _ => CommSemiring.mul_comm _ _))
  · exact sum_congr fun _ _ => CommSemiring.mul_comm _ _

private theorem index_eq
    (square : (support game.rows (x .row)).length = (support game.columns (x .column)).length) :
    game.index (x .row) (x .column) = (-1) ^ ((support game.rows (x .row)).length + 1) *
      (sign ((game.side .row).delta (Sides.supports game.side x .row)
        (Sides.supports game.side x .column)) *
        (sign ((game.side .column).delta (Sides.supports game.side x .column)
          (Sides.supports game.side x .row)) * 1)) := by
  rw [index, sign_mul, Int.mul_one, Int.mul_comm (sign _)]
  simp only [Side.delta, Sides.supports, side, ← square]
  rfl

theorem index_of_regular (regular : Sides.IsRegular game.side x) :
    game.index (x .row) (x .column) = Sides.index game.side (Sides.supports game.side x) :=
  index_eq (regular.basis .column).square

theorem isRegular_iff (equilibrium : Sides.IsEquilibrium game.side x) :
    game.IsRegular (x .row) (x .column) ↔ Sides.IsRegular game.side x := by
  refine ⟨fun regular => ?_, fun regular => ⟨(regular.basis .column).square, ?_,
    fun _ best => (congrArg (_ ∈ ·) (regular.answered .column)).mp best, fun _ best =>
      (regular.answered .row ▸ bestColumns_side (game := game) _ ▸ best :)⟩⟩
  · have nonzero := regular.nonsingular
    simp only [index_eq regular.same_size, Int.mul_one, Int.mul_ne_zero_iff] at nonzero
    exact ⟨fun
      | .row => ⟨those_sublist, those_sublist, regular.same_size.symm,
          mt sign_eq_zero.2 nonzero.2.1⟩
      | .column =>
          ⟨those_sublist, those_sublist, regular.same_size, mt sign_eq_zero.2 nonzero.2.2⟩, fun
      | .row => Positions.antisymm those_sublist those_sublist
        (bestColumns_side (game := game) _ ▸ regular.columns_used) (equilibrium.answers .row)
      | .column => Positions.antisymm those_sublist those_sublist regular.rows_used
          (equilibrium.answers .column)⟩
  · simp only [index_eq (regular.basis .column).square, Int.mul_one, Int.mul_ne_zero_iff]
    exact ⟨Int.pow_ne_zero (by decide), mt sign_eq_zero.1 (regular.basis .row).nonsingular,
      mt sign_eq_zero.1 (regular.basis .column).nonsingular⟩

theorem side_perturbed : (game.perturbed t).side = Sides.perturbed game.side t :=
  funext fun | .row | .column => rfl

theorem forSmall_nondegenerate (game : Game F) :
    ForSmall fun t => (game.perturbed t).Nondegenerate :=
  ((game.side .row).forSmall_nondegenerate.and (game.side .column).forSmall_nondegenerate).mono
    fun t _ both => ⟨fun x => bestColumns_side (game := game.perturbed t) x ▸ both.1 x, both.2⟩

/-- The profile with these two strategies. -/
def both (x y : Nat → F) : Strategies F
  | .row => x
  | .column => y

omit [OrderedField F] in
private theorem both_self : both (x .row) (x .column) = x := funext fun | .row | .column => rfl

theorem Nondegenerate.counts (nondegenerate : game.Nondegenerate) (rows_pos : 0 < game.rows)
    (columns_pos : 0 < game.columns) : ∃ list, Sides.Counts game.side list := by
  obtain ⟨pairs, distinct, members, total⟩ := nondegenerate.indices_sum rows_pos columns_pos
  have regular (pair) (member : pair ∈ pairs) : Sides.IsRegular game.side (both pair.1 pair.2) :=
    have nash : game.IsNash (both pair.1 pair.2) := (members _ _).1 member
    (isRegular_iff (isNash_iff.1 nash)).1 (nondegenerate.isRegular nash)
  refine ⟨pairs.map fun pair => both pair.1 pair.2,
    distinct.map _ fun _ _ different same =>
      different (Prod.ext (congrFun same .row) (congrFun same .column)),
    fun z => ?_, List.forall_mem_map.2 regular, ?_⟩
  · rw [← isNash_iff, List.mem_map]
    exact ⟨fun ⟨_, member, same⟩ => same ▸ (members _ _).1 member, fun nash =>
      ⟨_, (members _ _).2 nash, both_self⟩⟩
  · rw [← total, List.map_map]
    exact congrArg List.sum (List.map_congr_left fun pair member =>
      (index_of_regular (regular pair member)).symm)

theorem forSmall_counts (rows_pos : 0 < game.rows) (columns_pos : 0 < game.columns) :
    ForSmall fun t => ∃ list, (Sides.perturbed game.side t).Counts list :=
  game.forSmall_nondegenerate.mono fun _ _ nondegenerate =>
    side_perturbed (game := game) ▸ nondegenerate.counts rows_pos columns_pos

theorem hasIndex (rows_pos : 0 < game.rows) (columns_pos : 0 < game.columns) {K d}
    (share : Sides.HasShare game.side K d) : game.HasIndex K d := by
  refine (game.forSmall_nondegenerate.and
    (share.equilibria (forSmall_counts rows_pos columns_pos))).mono ?_
  intro t _ ⟨nondegenerate, list, distinct, members, regular, total⟩
  refine ⟨nondegenerate, list, distinct, fun z => by rw [members, isNash_iff, side_perturbed]; rfl,
    total ▸ congrArg List.sum (List.map_congr_left fun z member => ?_)⟩
  rw [index_of_regular (side_perturbed (game := game) ▸ regular z member), side_perturbed]
  rfl

/-- The faces of an equilibrium are a Nash subset. -/
theorem isNashSubset_faces (equilibrium : Sides.IsEquilibrium game.side x) :
    game.IsNashSubset fun p => (game.side p).face (x p) :=
  ⟨fun p => ⟨_, equilibrium.holds_self p⟩, fun y z first second =>
    (isNash_iff (x := both y z)).2 (equilibrium.of_holds fun | .row => first | .column => second)⟩

theorem IsNashSubset.interchangeable {X} (nash : game.IsNashSubset X) :
    Sides.Interchangeable game.side fun x => ∀ p, X p (x p) :=
  have cross {x y : Strategies F} (first : ∀ p, X p (x p)) (second : ∀ p, X p (y p)) :=
    (isNash_iff (x := both (x .row) (y .column))).1 (nash.2 _ _ (first _) (second _))
  ⟨fun _ member => (isNash_iff.1 (nash.2 _ _ (member _) (member _))).mixed,
    fun _ _ first second => fun
    | .row => (cross second first).answers .row
    | .column => (cross first second).answers .column⟩

/-- Each strategy of a Nash subset is part of one of its profiles. -/
theorem IsNashSubset.extend {X} (nash : game.IsNashSubset X) {p : Player} {z : Nat → F}
    (member : X p z) :
    ∃ x : Strategies F, (∀ p, X p (x p)) ∧ x p = z := by
  obtain ⟨y, others⟩ := nash.1 p.other
  cases p
  · exact ⟨both z y, fun | .row => member | .column => others, rfl⟩
  · exact ⟨both y z, fun | .row => others | .column => member, rfl⟩

end Nashcert.Game
