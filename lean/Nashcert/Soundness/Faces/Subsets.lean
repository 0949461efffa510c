import Nashcert.Checker.Faces.Subsets
import Nashcert.Faces.Dimension
import Nashcert.Soundness.Faces.Lists
import Nashcert.Soundness.Faces.Rules
import Nashcert.Soundness.Kernel
import Nashcert.Soundness.Profile
import Nashcert.Statement.Equilibria

/-!
# A subset that passes has the listed index, dimensions and ranges
-/

namespace Nashcert

open Checker Players

variable {F : Type} [OrderedField F] {game : Matrices} {player : Player} {play : Play}
  {side : Side F} {x z : Nat → F}

/-- The play is that of the mixed strategy `x`. -/
structure Play.At (play : Play) (side : Side F) (x : Nat → F) : Prop where
  mixed : IsMixed side.strategies x
  support : play.support = Nashcert.support side.strategies x
  bestResponses : play.bestResponses = side.bestResponses x
  payoff : ∀ j ∈ side.bestResponses x, side.payoff x j = ofRat play.payoff

theorem Play.Describes.at {strategy : Array Rat} (found : play.Describes F game player strategy) :
    play.At (game.side F player) (vector F strategy) :=
  ⟨found.mixed, found.support, found.bestResponses, fun j best =>
    found.payoff j (found.bestResponses ▸ best)⟩

namespace Play.At

variable {point : Play}

theorem value (found : play.At side x) (some : ∃ j, j ∈ side.bestResponses x) :
    side.value x = ofRat play.payoff :=
  some.elim fun j best => Side.payoff_of_best best ▸ found.payoff j best

theorem holds (found : point.At side x) {I J} (holds : point.holds I J)
    (within : side.Within I J z) :
    side.face x z := by
  simp only [Play.holds, Bool.and_eq_true, List.isSublist_iff_sublist, found.support,
    found.bestResponses] at holds
  exact within.mono holds.1.subset holds.2.subset

theorem holds_iff (outer : point.At side x) (inner : play.At side z) :
    point.holds play.support play.bestResponses ↔ side.face x z := by
  rw [inner.support, inner.bestResponses]
  refine ⟨(outer.holds · (Side.face_self inner.mixed)), fun inside => ?_⟩
  simp only [Play.holds, Bool.and_eq_true, List.isSublist_iff_sublist, outer.support,
    outer.bestResponses]
  exact ⟨those_sublist_those inside.plays, those_sublist_those inside.answered⟩

theorem isTight_iff (found : play.At side x) {n : Nat} : play.isTight side.strategies n ↔
    IsTight side.strategies (Nashcert.support side.strategies x) (side.bestResponses x) n := by
  rw [isTight, IsTight, found.support, found.bestResponses]
  split <;> exact decide_eq_true_iff

/-- What is tight at a point is tight on its face. -/
theorem isTight (found : point.At side x) (inside : side.face x z) {n : Nat}
    (tight : point.isTight side.strategies n) :
    IsTight side.strategies (Nashcert.support side.strategies z) (side.bestResponses z) n := by
  rw [found.isTight_iff, IsTight] at tight
  rw [IsTight]
  split <;> rename_i kind
  · exact fun played => (if_pos kind ▸ tight :) (inside.plays played)
  · exact inside.answered (if_neg kind ▸ tight :)

theorem dimension (found : play.At (game.side F player) x) :
    HasDimension ((game.side F player).face x) (game.dimension player play) := by
  refine Side.hasDimension found.mixed
    ((Square.kernel_isBasis (found.support ▸ those_sublist) _).congr fun u => ?_)
  have tie (j k) : ∑ i < (game.strategies player),
    ofRat (game.against player j i - game.against player k i) * u i = 0 ↔
      (game.side F player).payoff u j = (game.side F player).payoff u k := by
    rw [← Lean.Grind.AddCommGroup.sub_eq_zero_iff (b := Side.payoff _ _ _), Side.payoff,
      Side.payoff, ← sum_sub]
    exact Iff.of_eq (congrArg (· = 0) (sum_congr fun i _ => by rw [ofRat_sub]; grind only))
  simp only [List.forall_mem_cons, List.forall_mem_map, tie, ofRat_one, Lean.Grind.Semiring.one_mul]
  rw [← found.support, ← found.bestResponses]
  refine ⟨fun direction =>
    ⟨direction.outside, direction.total, fun j best => direction.tied j best _ ?_⟩,
    fun ⟨outside, total, tied⟩ =>
      ⟨outside, total, fun j hj k hk => (tied j hj).trans (tied k hk).symm⟩⟩
  cases shape : play.bestResponses with
  | nil => exact nomatch shape ▸ best
  | cons => exact List.mem_cons_self

private theorem checkEnd (found : point.At (game.side F player) x)
    (some : ∃ j, j ∈ (game.side F player).bestResponses x)
    {payoffEnd result} (passes : game.checkEnd player point payoffEnd = .ok result) :
    (∃ z, (game.side F player).face x z ∧ ofRat result.1 = (game.side F player).value z) ∧
      ∀ z, (game.side F player).face x z →
        ofRat result.2 * ofRat result.1 ≤ ofRat result.2 * (game.side F player).value z := by
  obtain ⟨play, played, rest⟩ := bind_ok.1 passes
  obtain ⟨holds, rest⟩ := then_ok.1 rest
  obtain ⟨terms, _, rest⟩ := bind_ok.1 rest
  simp only [then_ok, ensure_ok, pure_ok] at rest holds
  obtain ⟨formed, ⟨signs, bounds⟩, rfl⟩ := rest
  have listed := (Matrices.play_sound (F := F) played).at
  have inside := (found.holds_iff listed).1 holds
  refine ⟨⟨_, inside, (listed.value (some.imp fun _ => (inside.answered ·))).symm⟩,
    fun z inside => ?_⟩
  have bound :=
    Side.value_bound (w := terms.vector F) (b := ofRat (play.payoff * terms.total)) inside.mixed
    (fun j _ not => Terms.vector_nonneg formed signs fun best =>
      not (inside.answered (found.bestResponses ▸ best)))
    fun i played => by
      rw [Terms.weighed_vector, Terms.sum_weight formed, ofRat_le]
      exact bounds i (found.support ▸ inside.plays played)
  rw [Terms.sum_vector formed, ofRat_mul] at bound
  simpa only [Lean.Grind.CommSemiring.mul_comm (ofRat (terms.total : Rat) : F)] using bound

theorem checkRange (found : point.At (game.side F player) x)
    (some : ∃ j, j ∈ (game.side F player).bestResponses x)
    {face range} (dimension : HasDimension ((game.side F player).face x) face.dimension)
    (passes : game.checkRange player point face = .ok range) :
    IsRange (fun v => ∃ z, (game.side F player).face x z ∧
      v = (game.side F player).value z) range := by
  obtain ⟨shape, rest⟩ := then_ok.1 passes
  split at rest
  next none =>
    cases pure_ok.1 rest
    have zero : face.dimension = 0 := by simpa [none] using ensure_ok.1 shape
    have own := (⟨x, Side.face_self found.mixed, (found.value some).symm⟩ :
      ∃ z, (game.side F player).face x z ∧ ofRat point.payoff = (game.side F player).value z)
    refine ⟨own, own, ?_⟩
    rintro _ ⟨z, inside, rfl⟩
    rw [(Side.hasDimension_zero found.mixed).1 (zero ▸ dimension) z inside, found.value some]
    exact ⟨Std.le_refl _, Std.le_refl _⟩
  obtain ⟨low, lowest, rest⟩ := bind_ok.1 rest
  obtain ⟨high, highest, rest⟩ := bind_ok.1 rest
  simp only [then_ok, ensure_ok, pure_ok] at rest
  obtain ⟨⟨positive, negative⟩, rfl⟩ := rest
  obtain ⟨low_attained, above⟩ := found.checkEnd some lowest
  obtain ⟨high_attained, below⟩ := found.checkEnd some highest
  refine ⟨low_attained, high_attained, ?_⟩
  rintro _ ⟨z, inside, rfl⟩
  exact ⟨(mul_le_mul_iff_left (ofRat_pos.2 (Rat.intCast_pos.2 positive))).1 (above z inside),
    Std.not_lt.1 fun less => Std.not_lt.2 (below z inside)
      (Lean.Grind.OrderedRing.mul_lt_mul_of_neg_left less
        (ofRat_lt_zero.2 (Rat.intCast_lt_intCast.2 negative)))⟩

end Play.At

namespace Checker

variable {ι : Type} [Players ι] {plays : ι → Play} {y : ι → Nat → F}

private theorem prod_ne_zero {α : Type} (list : List α) (f : α → Int) :
    (list.map f).prod ≠ 0 ↔ ∀ a ∈ list, f a ≠ 0 := by
  induction list with
  | nil => simp
  | cons a rest ih => rw [List.map_cons, List.prod_cons, Int.mul_ne_zero_iff, ih,
      List.forall_mem_cons]

theorem basisIndex_sound (suits : game.Suits ι) {b : ι → List Nat}
    (positions : ∀ p, (b p).Sublist (List.range (game.strategies (name p)))) :
    (basisIndex game b ≠ 0 ↔ (game.sides ι F).IsBasis b) ∧
      ((game.sides ι F).IsBasis b → basisIndex game b = (game.sides ι F).index b) := by
  have value (square : ∀ p, (b (other p)).length = (b p).length) :
      basisIndex game b = (game.sides ι F).index b := by
    rw [basisIndex, if_pos (forall_all.2 square)]
    simp only [borderedSign_eq (F := F), square]
    rfl
  have nonzero : (game.sides ι F).index b ≠ 0 ↔
      ∀ p, (game.side F (name p)).delta (b p) (b (other p)) ≠ 0 := by
    rw [Sides.index, Int.mul_ne_zero_iff, and_iff_right (Int.pow_ne_zero (by decide)),
      prod_ne_zero, forall_all]
    simp only [ne_eq, sign_eq_zero]
  refine ⟨⟨fun some p => ?_, fun basis => value (basis · |>.square) ▸ nonzero.2
    (basis · |>.nonsingular)⟩,
    fun basis => value (basis · |>.square)⟩
  have square := forall_all.1 (Decidable.not_not.1 fun not => some (if_neg not))
  exact ⟨positions p, show List.Sublist _ (List.range (game.strategies _)) from
    suits p ▸ positions _,
    square p, nonzero.1 (value square ▸ some) p⟩

theorem strictlyComplementary_iff (found : ∀ p, (plays p).At (game.sides ι F p) (y p)) :
    StrictlyComplementary plays ↔
      ∀ p, (game.sides ι F p).bestResponses (y p) = (game.sides ι F).supports y (other p) :=
  forall_all.trans (forall_congr' fun p => by rw [(found p).bestResponses, (found _).support]; rfl)

theorem regularIndex_sound (suits : game.Suits ι)
    (found : ∀ p, (plays p).At (game.sides ι F p) (y p))
    (d : Int) : regularIndex game plays = some d ↔
      (game.sides ι F).IsRegular y ∧ (game.sides ι F).index ((game.sides ι F).supports y) = d := by
  have ⟨nonzero, value⟩ := basisIndex_sound (F := F) suits (b := (game.sides ι F).supports y)
    fun _ => those_sublist
  rw [regularIndex, show (fun p => (plays p).support) = (game.sides ι F).supports y from
    funext (found · |>.support)]
  simp only [Option.ite_none_right_eq_some, Option.ite_none_left_eq_some, Option.some.injEq,
    strictlyComplementary_iff found]
  exact ⟨fun ⟨answered, unit, same⟩ => ⟨⟨nonzero.1 unit, answered⟩, value (nonzero.1 unit) ▸ same⟩,
    fun ⟨regular, same⟩ => ⟨regular.answered, nonzero.2 regular.basis, value regular.basis ▸ same⟩⟩

theorem checkPoint_sound {profile : Profile} (passes : checkPoint ι game profile = .ok plays) :
    profile.IsEquilibrium F game ∧
    (∀ p, (plays p).At (game.sides ι F p) (profile.strategies F (name p))) ∧
      (game.sides ι F).IsEquilibrium fun p => profile.strategies F (name p) := by
  obtain ⟨both, checked, rest⟩ := bind_ok.1 passes
  simp only [then_ok, ensure_ok, pure_ok, forall_all, List.isSublist_iff_sublist] at rest
  obtain ⟨answers, rfl⟩ := rest
  have checked := checkProfile_sound (F := F) checked
  have found : ∀ player, (both.of player).At (game.side F player) (profile.strategies F player)
    | .row => checked.row.at
    | .column => checked.column.at
  refine ⟨checked.equilibrium, fun _ => found _, fun _ => (found _).mixed, fun p => ?_⟩
  have answer := (answers p).subset
  rwa [(found _).support, (found _).bestResponses] at answer

variable (F) in
noncomputable def Subset.point (subset : Subset ι) (p : ι) : Nat → F :=
  subset.listed.point.strategies F (name p)

variable (F game) in
structure Subset.Verified (subset : Subset ι) : Prop where
  profile : subset.listed.point.IsEquilibrium F game
  plays : ∀ p, (subset.plays p).At (game.sides ι F p) (subset.point F p)
  equilibrium : (game.sides ι F).IsEquilibrium (subset.point F)
  index : ∀ d, subset.listed.index = some d ↔ (game.sides ι F).IsRegular (subset.point F) ∧
    (game.sides ι F).index ((game.sides ι F).supports (subset.point F)) = d
  dimension : ∀ p, HasDimension ((game.sides ι F p).face (subset.point F p)) (subset.dimension p)
  range : ∀ p, IsRange (fun v => ∃ z, (game.sides ι F p).face (subset.point F p) z ∧
    v = (game.sides ι F p).value z) (subset.ranges p)

theorem checkSubset_sound (suits : game.Suits ι) {listed} {subset : Subset ι}
    (passes : checkSubset ι game listed = .ok subset) : subset.listed = listed ∧
    subset.Verified F game := by
  obtain ⟨plays, checked, rest⟩ := bind_ok.1 passes
  obtain ⟨index, rest⟩ := then_ok.1 rest
  obtain ⟨dimensions, rest⟩ := then_ok.1 rest
  obtain ⟨ranges, bounded, rest⟩ := bind_ok.1 rest
  cases pure_ok.1 rest
  obtain ⟨profile, found, equilibrium⟩ := checkPoint_sound (F := F) checked
  have index := ensure_ok.1 index ▸ regularIndex_sound suits found
  have dimension (p : ι) :
    HasDimension ((game.sides ι F p).face (listed.point.strategies F (name p)))
      (listed.faces.of (name p)).dimension := by
    rw [forall_all.1 (ensure_ok.1 dimensions) p]
    split
    next some =>
      have regular := ((index _).1 (Option.some_get some).symm).1
      exact (Side.hasDimension_zero (found p).mixed).2 fun z inside =>
        (regular.basis p).within_unique
        ((equilibrium.within p).trans inside) (equilibrium.within p)
    exact (found p).dimension
  exact ⟨rfl, profile, found, equilibrium, index, dimension, fun p =>
    (found p).checkRange (equilibrium.exists_answer p) (dimension p) (forPlayers_ok bounded p)⟩

end Checker

end Nashcert
