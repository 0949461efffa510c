import Nashcert.Complexity.Rational
import Nashcert.Section2.Rescaling
import Nashcert.Section3.Circuit.Arithmetic

/-!
# A written-out game as a game in binary

All payoffs get one width, which is the sum of their lengths. The two games agree on all strategies,
and so have the same solutions.
-/

namespace Nashcert

private theorem le_sum_of_mem {n : Nat} {l : List Nat} (member : n ∈ l) : n ≤ l.sum := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem member
  simp only [List.sum_append, List.sum_cons]; omega

namespace Bimatrix

variable (game : Bimatrix)

/-- Payoff `k`: first those of A, row by row, and then those of B. -/
def payoff (k : Nat) : Rat :=
  let row := k / game.columns
  (if row < game.rows then game.A.getD row [] else game.B.getD (row - game.rows) []).getD
    (k % game.columns) 0

/-- A number of bits that is enough for each numerator and denominator. -/
def width : Nat :=
  ((List.range (2 * (game.rows * game.columns))).map fun k =>
    (binary (game.payoff k).num).length + (binary (game.payoff k).den).length).sum

/-- The game in binary. -/
def toBinary : BinaryGame :=
  ⟨game.rows, game.columns, game.width,
    fun k => ⟨(game.payoff k).num < 0, (game.payoff k).num.natAbs, (game.payoff k).den⟩⟩

variable {game}

theorem WellFormed.toBinary (ok : game.WellFormed) : game.toBinary.WellFormed := by
  have enough {k} (hk : k < game.toBinary.count) :
      (binary (game.payoff k).num).length + (binary (game.payoff k).den).length ≤ game.width :=
    le_sum_of_mem (List.mem_map.mpr ⟨k, List.mem_range.mpr hk, rfl⟩)
  have fits (z : Int) (short : (binary z).length ≤ game.width) : z.natAbs < 2 ^ game.width :=
    Nat.lt_of_lt_of_le (natAbs_lt_binary z) (Nat.pow_le_pow_right (by decide) short)
  exact ⟨ok.rows_pos, ok.columns_pos, fun _ _ => Rat.den_pos _,
    fun k hk => fits _ (Nat.le_of_add_right_le (enough hk)),
    fun k hk => fits (game.payoff k).den (Nat.le_of_add_left_le (enough hk))⟩

private theorem value_payoff (k : Nat) :
    (ofRat (game.toBinary.payoff k).value : Rat) = game.payoff k := by
  have signed : (game.toBinary.payoff k).signed = (game.payoff k).num := by
    simp only [Fraction.signed, toBinary, decide_eq_true_eq]; omega
  rw [ofRat_self, Fraction.value, signed]
  exact ofRat_self (game.payoff k)

theorem solves_of_toBinary {x y : Nat → Rat}
    (solves : (game.toBinary.toGame Rat).IsPositiveOrNonregular x y) :
    game.toGame.IsPositiveOrNonregular x y := by
  refine (Game.rescales_of_same (scaled := game.toBinary.toGame Rat) (game := game.toGame) rfl rfl
    fun i (hi : i < game.rows) j (hj : j < game.columns) => ?_).isPositiveOrNonregular.1 solves
  simp only [BinaryGame.toGame, value_payoff]
  simp only [payoff, BinaryGame.atA, BinaryGame.atB, Bimatrix.toBinary, ← Nat.add_assoc,
    ← Nat.add_mul, Nand.div_mod_of_lt hj]
  rw [if_pos hi, if_neg (by omega), Nat.add_sub_cancel_left]
  exact ⟨rfl, rfl⟩

@[poly] theorem poly_payoff : Poly payoff := by poly [payoff]

@[poly] theorem poly_width : Poly width := by poly [width]

@[poly] theorem poly_bits : Poly fun game : Bimatrix => game.toBinary.bits := by
  have bits (width n : Nat) : vertexBits width n = (List.range width).map (Bits.bit n) :=
    List.map_congr_left fun k _ => (Bits.bit_natCast n k).symm
  simp only [BinaryGame.bits, BinaryGame.count, toBinary, bits]
  poly [Bits.bit]

end Bimatrix

end Nashcert
