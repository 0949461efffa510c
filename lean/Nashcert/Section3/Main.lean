import Nashcert.Section3.Cleared
import Nashcert.Section3.Integers
import Nashcert.Section3.Nondegenerate
import Nashcert.Section3.Perturbation

/-!
# Theorem 3.2, but for the circuits

An instance that walks the perturbed system of a game is normalized. The basis of each sink, read at
the right side (1, …, 1), is an equilibrium, and if that is regular its index is +1.
-/

open Lean.Grind

namespace Nashcert.BinaryGame

variable {F : Type} [OrderedField F] {game : BinaryGame} {line : Instance} {σ : List Bool}

variable (game F) in
/-- The game with the cleared payoffs. -/
private def whole : Game F :=
  ⟨game.rows, game.columns, fun i j => ofInt (game.cleared (game.atA i j)),
    fun i j => ofInt (game.cleared (game.atB i j))⟩

variable (game F) in
/-- Its system, with the perturbed right side. -/
private def moved : System F := { (game.whole F).system with q := fun r => ofInt (game.system.q r) }

private theorem moved_reads : (game.moved F).Reads game.system :=
  ⟨rfl, fun _ _ => by
    simp only [moved, whole, Game.system, system, offDiagonal, apply_ite ofInt, ofInt_zero], rfl⟩

private theorem whole_positive (ok : game.WellFormed) : (game.whole F).Positive :=
  ⟨ok.rows_pos, ok.columns_pos, fun _ hi _ hj => ofInt_pos.2 (cleared_pos ok (at_lt_count hi hj).1),
    fun _ hi _ hj => ofInt_pos.2 (cleared_pos ok (at_lt_count hi hj).2)⟩

private theorem whole_rescales (ok : game.WellFormed) :
    (game.whole F).Rescales (game.toGame F) := by
  obtain ⟨a, c, positive, values⟩ := cleared_rescales ok
  have read {k} (hk : k < game.count) :
      (ofInt (game.cleared k) : F) = ofRat a * ofRat (game.payoff k).value + ofRat c := by
    rw [ofInt, values k hk, ofRat_add, ofRat_mul]
  exact ⟨rfl, rfl, ⟨_, _, ofRat_pos.2 positive, fun _ hi _ hj => read (at_lt_count hi hj).1⟩,
    ⟨_, _, ofRat_pos.2 positive, fun _ hi _ hj => read (at_lt_count hi hj).2⟩⟩

private theorem minors_lt_scale (game : BinaryGame) :
    (game.size * 2 ^ (game.width * game.count + 1)) ^ game.size < 2 ^ game.scale :=
  calc
    _ ≤ (2 ^ game.size * 2 ^ (game.width * game.count + 1)) ^ game.size :=
      Nat.pow_le_pow_left (Nat.mul_le_mul_right _ (Nat.le_of_lt Nat.lt_two_pow_self)) _
    _ < _ := by
      rw [← Nat.pow_add, ← Nat.pow_mul, Nat.mul_comm]
      exact Nat.pow_lt_pow_right Nat.one_lt_two (Nat.lt_succ_self _)

private theorem moved_perturbed (ok : game.WellFormed) :
    ∃ height t factor, (game.moved F).Perturbed height t factor := by
  have small {k} (hk : k < game.count) :
      HasHeight (2 ^ (game.width * game.count + 1)) (ofInt (game.cleared k) : F) := by
    have ⟨positive, less⟩ := cleared_between ok hk
    exact ⟨game.cleared k, Int.ofNat_le.1 (by rw [Int.natCast_pow, Int.cast_ofNat_Int]; omega), rfl⟩
  have T_pos : (0 : F) < ofInt (2 ^ game.scale) := ofInt_pos.2 (Int.pow_pos (by decide))
  have inverse := Field.inv_mul_cancel (Std.ne_of_lt T_pos).symm
  refine ⟨2 ^ (game.width * game.count + 1), _, _, Nat.one_le_two_pow, ?_, ⟨inv_pos T_pos, ?_⟩,
    pow_pos T_pos game.size, fun r (hr : r < game.size) => ?_⟩
  · let P (i c) := HasHeight (2 ^ (game.width * game.count + 1)) ((game.whole F).system.C i c)
    show ∀ i < (game.whole F).system.size, ∀ c < (game.whole F).system.size, P i c
    refine Game.label_cases (fun i hi => Game.label_cases (fun j hj => ?_) fun j hj => ?_)
      fun j hj => Game.label_cases (fun i hi => ?_) fun _ _ => ?_ <;> dsimp only [P]
    · exact Game.C_rows hi hj ▸ .zero
    · exact Game.C_row hi ▸ small (at_lt_count hi hj).1
    · exact Game.C_column hi ▸ small (at_lt_count hi hj).2
    · exact Game.C_columns (F := F) ▸ .zero
  · refine Std.le_trans (mul_le_mul_left ?_ (Std.le_of_lt (inv_pos T_pos))) (Std.le_of_eq inverse)
    rw [← ofInt_one, ← Rat.intCast_natCast, ← ofInt, ← ofInt_add, ofInt_le]
    exact Int.ofNat_lt.2 game.minors_lt_scale
  · show ofInt (2 ^ (game.scale * game.size) + 2 ^ (game.scale * (game.size - 1 - r))) = _
    rw [ofInt_add, Int.pow_mul, Int.pow_mul, ofInt_pow _ game.size, ofInt_pow _ (_ - r),
      Semiring.left_distrib, Semiring.mul_one]
    congr 1
    conv => rhs; rw [show game.size = game.size - 1 - r + (r + 1) by omega]
    rw [Semiring.pow_add _ (_ - r), Semiring.mul_assoc, ← CommSemiring.mul_pow,
      CommSemiring.mul_comm _ _⁻¹, inverse, Semiring.one_pow, Semiring.mul_one]

/-- The perturbed system of any game has Lemma 3.1's items 1 and 2. -/
theorem oriented (ok : game.WellFormed) : game.system.Oriented :=
  have ⟨_, _, _, perturbed⟩ := moved_perturbed (F := Rat) ok
  have ⟨size_pos, nonneg, positive⟩ := (whole_positive (F := Rat) ok).bounded
  moved_reads.oriented (System.oriented (system := game.moved Rat) ⟨size_pos, nonneg, positive⟩
    perturbed.generic (fun _ => perturbed.q_pos)
    (Game.C_rows (game := game.whole Rat) ok.rows_pos ok.rows_pos))

private theorem strategy_eq (first n : Nat) : (fun i => (ofRat (game.strategy σ first n i) : F)) =
    share n fun i => ofInt (game.system.weight σ (first + i)) := by
  funext i
  rw [strategy, share, ← ofInt_sum, apply_ite ofRat, ofRat_div, ofRat_zero]
  rfl

/-- What the last edge of a path decodes to. -/
private theorem head_decodes (ok : game.WellFormed) (length : σ.length = game.size - 1)
    (head : game.system.IsHead σ (decide (game.system.IsHead σ 1)).toNat) :
    ((∀ r < game.size, 0 ≤ game.system.weight σ r) ∧ 0 < ∑ i < game.rows, game.system.weight σ i ∧
      0 < ∑ j < game.columns, game.system.weight σ (game.rows + j)) ∧
    (game.toGame F).IsPositiveOrNonregular (fun i => ofRat (game.rowStrategy σ i))
      fun j => ofRat (game.columnStrategy σ j) := by
  have weight (r) : game.system.weight σ r = if (decide (game.system.IsHead σ 1) :: σ).getD r false
      then game.system.numerator σ (decide (game.system.IsHead σ 1)).toNat (fun _ => 1) r *
        game.system.minor σ (decide (game.system.IsHead σ 1)).toNat else 0 := by
    by_cases one : game.system.IsHead σ 1 <;> simp [System.weight, one]
  generalize decide (game.system.IsHead σ 1) = first at head weight
  obtain ⟨_, _, _, perturbed⟩ := moved_perturbed (F := F) ok
  have size_pos : 0 < game.size := Nat.lt_add_right _ ok.rows_pos
  have length : (first :: σ).length = game.size := by rw [List.length_cons]; omega
  obtain ⟨isEnd, falls⟩ := (moved_reads (F := F)).isHead.2 head
  have regular := isEnd.regular size_pos
  obtain ⟨u, corner⟩ := System.exists_corner (system := (game.whole F).system) (σ := σ)
    (Nat.le_trans first.toNat_le size_pos) regular fun _ => perturbed.signs isEnd
  have some : true ∈ first :: σ := Classical.not_not.1 fun none => Std.lt_irrefl <| Std.lt_trans
    (System.tangent_at_origin (system := game.moved F) length none ▸ falls) OrderedRing.zero_lt_one
  have values (r) (hr : r < game.size) : ofInt (game.system.weight σ r) =
      (game.moved F).minor σ first.toNat * (game.moved F).minor σ first.toNat *
        System.zOf σ u r := by
    have cramer : (game.moved F).numerator σ first.toNat (fun _ => 1) r =
      _ * (game.moved F).minor σ first.toNat := corner.solves.numerator corner.within corner.zero hr
    rw [weight, (System.parts_at_end corner.zero r).1]
    split
    · rw [ofInt_mul, ← moved_reads.numerator, ← moved_reads.minor, ofInt_one, cramer,
        Semiring.mul_assoc, CommSemiring.mul_comm]
    · rw [ofInt_zero, Semiring.mul_zero]
  obtain ⟨rows, columns, point⟩ :=
    Game.point_of_labeled corner.labeled length some (System.square_pos regular) values
  refine ⟨⟨fun r hr => (ofInt_le (F := F)).1 ?_,
    (ofInt_pos (F := F)).1 (ofInt_sum (F := F) _ _ ▸ rows),
    (ofInt_pos (F := F)).1 (ofInt_sum (F := F) _ _ ▸ columns)⟩, ?_⟩
  · rw [ofInt_zero, values r hr]
    exact mul_nonneg (Std.le_of_lt (System.square_pos regular)) (corner.labeled.nonneg r hr)
  · rw [← (whole_rescales ok).isPositiveOrNonregular, rowStrategy, columnStrategy, strategy_eq,
      strategy_eq]
    simp only [Nat.zero_add]
    exact ⟨point.isEquilibrium, fun regular =>
      (point.index (point.played_eq length regular.rows_used regular.columns_used)
        regular.same_size).trans (congrArg (-·) (sign_of_neg falls))⟩

namespace IsWalkedBy

variable (walks : game.IsWalkedBy line) (ok : game.WellFormed)
include walks ok

omit ok in
private theorem there_and_back (length : σ.length = line.bits) :
    line.P (line.S σ) = game.system.P (game.system.S σ) := by
  rw [walks.successor σ length, walks.predecessor]
  exact (List.length_map _).trans (List.length_range.trans walks.bits.symm)

theorem normalized : line.Normalized := by
  have origin : line.origin = game.system.firstEdge := congrArg (List.replicate · false) walks.bits
  have length : line.origin.length = line.bits := List.length_replicate
  have ⟨first, second, third⟩ := origin ▸ (oriented ok).normalized
  exact ⟨walks.wellFormed, (walks.predecessor _ length).trans first,
    walks.successor _ length ▸ second, (walks.there_and_back length).trans third⟩

private theorem head (sink : line.IsEndpoint .sink σ) :
    game.system.IsHead σ (decide (game.system.IsHead σ 1)).toNat :=
  (oriented ok).head_of_sink (sink.1.trans walks.bits) (walks.there_and_back sink.1 ▸ sink.2)

/-- At a sink no weight is negative, and each player has some. -/
theorem weights (sink : line.IsEndpoint .sink σ) :
    (∀ r < game.size, 0 ≤ game.system.weight σ r) ∧ 0 < ∑ i < game.rows, game.system.weight σ i ∧
      0 < ∑ j < game.columns, game.system.weight σ (game.rows + j) :=
  (head_decodes (F := Rat) ok (sink.1.trans walks.bits) (walks.head ok sink)).1

/-- Each sink decodes to an equilibrium that is regular of index +1, or is not regular. -/
theorem decodes (sink : line.IsEndpoint .sink σ) :
    (game.toGame F).IsPositiveOrNonregular (fun i => ofRat (game.rowStrategy σ i))
      fun j => ofRat (game.columnStrategy σ j) :=
  (head_decodes ok (sink.1.trans walks.bits) (walks.head ok sink)).2

end IsWalkedBy

end Nashcert.BinaryGame
