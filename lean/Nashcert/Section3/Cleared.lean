import Nashcert.Statement.Membership

/-!
# Clearing the denominators

The integer payoffs of a game's system are positive and small, and are the game's own payoffs,
scaled and shifted.
-/

namespace Nashcert.BinaryGame

variable {game : BinaryGame} {i j k : Nat}

theorem atA_lt (hi : i < game.rows) (hj : j < game.columns) :
    game.atA i j < game.rows * game.columns :=
  Nat.lt_of_lt_of_le (Nat.succ_mul i _ ▸ Nat.add_lt_add_left hj _) (Nat.mul_le_mul_right _ hi)

theorem at_lt_count (hi : i < game.rows) (hj : j < game.columns) :
    game.atA i j < game.count ∧ game.atB i j < game.count := by
  have := atA_lt hi hj
  unfold atB count
  omega

private theorem prod_succ (f : Nat → Nat) (n : Nat) :
    ((List.range (n + 1)).map f).prod = ((List.range n).map f).prod * f n := by
  simp [List.range_succ]

/-- A product with `a` for its factor `k`. -/
private theorem prod_replace (f : Nat → Nat) (a : Nat) {n : Nat} (hk : k < n) :
    a * ((List.range n).map fun l => if l = k then 1 else f l).prod =
      ((List.range n).map fun l => if l = k then a else f l).prod := by
  induction n with
  | zero => omega
  | succ n ih =>
    rw [prod_succ, prod_succ]
    by_cases last : n = k
    · rw [if_pos last, if_pos last, Nat.mul_one, Nat.mul_comm]
      exact congrArg (List.prod · * a) (List.map_congr_left fun l member => by
        have := List.mem_range.1 member
        rw [if_neg (by omega), if_neg (by omega)])
    · rw [if_neg last, if_neg last, ← Nat.mul_assoc, ih (by omega)]

private theorem prod_lt {f : Nat → Nat} {width : Nat} :
    ∀ n, 0 < n → (∀ l < n, f l < 2 ^ width) → ((List.range n).map f).prod < 2 ^ (width * n)
  | 1, _, small => by simpa using small 0 Nat.one_pos
  | n + 2, _, small => by
    rw [prod_succ, Nat.mul_succ, Nat.pow_add]
    exact Nat.mul_lt_mul'' (prod_lt _ (by omega) fun l _ => small l (by omega)) (small _ (by omega))

theorem cleared_between (ok : game.WellFormed) (hk : k < game.count) :
    0 < game.cleared k ∧ game.cleared k < 2 ^ (game.width * game.count + 1) := by
  have small := Int.ofNat_lt.2 <| prod_lt (width := game.width)
    (f := fun l => if l = k then (game.payoff k).numerator else (game.payoff l).denominator)
    game.count (by omega) fun l hl => by
      split
      · exact ok.numerator_fits k hk
      · exact ok.denominator_fits l hl
  rw [← prod_replace _ _ hk, Int.natCast_pow, Int.cast_ofNat_Int] at small
  rw [cleared, Fraction.signed, Int.pow_succ]
  split <;> simp only [Int.neg_mul, ← Int.natCast_mul] <;> omega

theorem cleared_pos (ok : game.WellFormed) (hk : k < game.count) : 0 < game.cleared k :=
  (cleared_between ok hk).1

theorem cleared_lt (ok : game.WellFormed) (hk : k < game.count) :
    game.cleared k < 2 ^ (game.width * game.count + 1) := (cleared_between ok hk).2

theorem cleared_rescales (ok : game.WellFormed) : ∃ a c : Rat, 0 < a ∧
    ∀ k < game.count, (game.cleared k : Rat) = a * (game.payoff k).value + c := by
  refine ⟨(((List.range game.count).map fun l => (game.payoff l).denominator).prod : Nat),
    (2 ^ (game.width * game.count) : Int), Rat.natCast_pos.2 ?_, fun k hk => ?_⟩
  · simpa [List.prod_pos_iff_forall_pos_nat] using ok.denominator_pos
  · have common :=
      prod_replace (fun l => (game.payoff l).denominator) (game.payoff k).denominator hk
    rw [List.map_congr_left (f := fun l => if l = k then (game.payoff k).denominator else _)
      (g := fun l => (game.payoff l).denominator) fun l _ => by split <;> simp only [*]] at common
    have nonzero := Rat.ne_of_gt (Rat.natCast_pos.2 (ok.denominator_pos k hk))
    rw [← common, cleared, Rat.intCast_add, Rat.intCast_mul, Rat.intCast_natCast, Rat.natCast_mul,
      Fraction.value]
    congr 1
    clear common
    generalize ((game.payoff k).denominator : Rat) = d, ((game.payoff k).signed : Rat) = n,
      ((List.prod _ : Nat) : Rat) = others at nonzero ⊢
    grind only

end Nashcert.BinaryGame
