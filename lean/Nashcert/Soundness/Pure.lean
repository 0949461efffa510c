import Nashcert.Checker.Pure
import Nashcert.Soundness.Profile

/-!
# The list of pure equilibria is complete
-/

namespace Nashcert.Checker

variable {F : Type} [OrderedField F] {game : Matrices} {n i j : Nat}

theorem mem_support_identity {k : Nat} :
    k ∈ support n (identity i : Nat → F) ↔ k < n ∧ i = k := by
  have : (1 : F) ≠ 0 := Lean.Grind.Field.zero_ne_one.symm
  simp [mem_support, identity, this]

theorem isMixed_identity : IsMixed n (identity i : Nat → F) ↔ i < n := by
  refine ⟨fun mixed => ?_, fun within => ⟨fun k _ => ?_, ?_, fun k _ => if_neg (by omega)⟩⟩
  · obtain ⟨k, played⟩ := mixed.exists_support
    have := mem_support_identity.1 played
    omega
  · grind [identity]
  · rw [sum_eq_single i within fun _ _ different => identity_of_ne different.symm, identity_self]

theorem pureResponses_eq {player : Player} (within : i < game.strategies player) :
    pureResponses game player i =
      best (game.strategies player.other) (game.responsePayoff player (identity i : Nat → F)) := by
  refine (highest_sound (scale := 1) (by decide) fun j _ => ?_).1
  simp only [Matrices.responsePayoff, identity_comm i, sum_mul_identity within, Rat.one_mul]

theorem pureResponses_increasing {player : Player} :
    (pureResponses game player i).Pairwise (· < ·) := List.pairwise_lt_range.filter _

theorem isAt_iff {item : PureEquilibrium} : item.IsAt (game.toGame F) i j ↔
    i < game.rows ∧ j ∈ pureResponses game .row i ∧ i ∈ pureResponses game .column j ∧
      item = ⟨i + 1, j + 1,
        pureResponses game .column j = [i] ∧ pureResponses game .row i = [j]⟩ := by
  have rows (hj : j < game.columns) :
      (game.toGame F).bestRows (identity j) = pureResponses game .column j :=
    (pureResponses_eq (player := .column) hj).symm
  have columns (hi : i < game.rows) :
      (game.toGame F).bestColumns (identity i) = pureResponses game .row i :=
    (Matrices.bestColumns_eq _).trans (pureResponses_eq (player := .row) hi).symm
  constructor
  · rintro ⟨row, column, ⟨x, y, rowBest, columnBest⟩, strict⟩
    have hi : i < game.rows := isMixed_identity.1 x
    have hj : j < game.columns := isMixed_identity.1 y
    rw [rows hj, columns hi] at strict
    refine ⟨hi, columns hi ▸ columnBest (mem_support_identity.2 ⟨hj, rfl⟩),
      rows hj ▸ rowBest (mem_support_identity.2 ⟨hi, rfl⟩), ?_⟩
    simp only [← row, ← column, ← strict, Bool.decide_eq_true]
  · rintro ⟨hi, columnBest, rowBest, rfl⟩
    have hj : j < game.columns := List.mem_range.1 (List.mem_filter.1 columnBest).1
    refine ⟨rfl, rfl, ⟨isMixed_identity.2 hi, isMixed_identity.2 hj, fun _ played => ?_,
      fun _ played => ?_⟩, by rw [rows hj, columns hi]; exact decide_eq_true_iff⟩
    · rwa [rows hj, ← (mem_support_identity.1 played).2]
    · rwa [columns hi, ← (mem_support_identity.1 played).2]

theorem checkPure_sound {list : List PureEquilibrium} (passes : checkPure game list = .ok ()) :
    game.HasPureEquilibria F list := by
  simp only [checkPure, then_ok, ensure_ok] at passes
  obtain ⟨shape, rfl⟩ := passes
  refine ⟨Matrices.checkShape_sound shape, fun item => ?_, ?_⟩
  · have kept {i j} (member : j ∈ pureResponses game .row i) :
        (Array.ofFn (n := game.columns) fun j => pureResponses game .column j).getD j [] =
          pureResponses game .column j := by
      have hj : j < game.columns := List.mem_range.1 (List.mem_filter.1 member).1
      simp [hj]
    simp only [pureEquilibria, isAt_iff, List.mem_flatMap, List.mem_map, List.mem_filter,
      List.mem_range, decide_eq_true_eq]
    constructor
    · rintro ⟨i, hi, j, ⟨column, row⟩, rfl⟩
      exact ⟨i, j, hi, column, kept column ▸ row, by simp only [kept column]⟩
    · rintro ⟨i, j, hi, column, row, rfl⟩
      exact ⟨i, hi, j, ⟨column, (kept column).symm ▸ row⟩, by simp only [kept column]⟩
  · simp only [pureEquilibria, List.pairwise_flatMap, List.pairwise_map, List.forall_mem_map]
    exact ⟨fun i _ => (pureResponses_increasing.filter _).imp fun less => .inr ⟨trivial, by omega⟩,
      List.pairwise_lt_range.imp fun less _ _ _ _ => .inl (by omega)⟩

end Nashcert.Checker
