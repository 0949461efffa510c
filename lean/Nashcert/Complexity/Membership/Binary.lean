import Nashcert.Algebra.Positions
import Nashcert.Complexity.Rational
import Nashcert.Section3.Circuit.Arithmetic

/-!
# A written-out game as a game in binary

All payoffs get one width, which is the sum of their lengths. The two games agree on all strategies,
and so have the same solutions.
-/

namespace Nashcert

/-- Only the payoffs of the players' strategies matter. -/
private theorem Game.isPositiveOrNonregular_congr {F : Type} [OrderedField F] {m n : Nat}
    {A B A' B' : Nat → Nat → F} {x y : Nat → F} (rows_pos : 0 < m) (columns_pos : 0 < n)
    (same : ∀ i < m, ∀ j < n, A i j = A' i j ∧ B i j = B' i j)
    (solves : Game.IsPositiveOrNonregular ⟨m, n, A, B⟩ x y) :
    Game.IsPositiveOrNonregular ⟨m, n, A', B'⟩ x y := by
  have best_congr {n} {f g : Nat → F} (same : ∀ i < n, f i = g i) : best n f = best n g :=
    those_congr fun i hi => forall_congr' fun k => forall_congr' fun hk => by
      rw [same i hi, same k hk]
  have rows : Game.bestRows ⟨m, n, A, B⟩ y = Game.bestRows ⟨m, n, A', B'⟩ y :=
    best_congr fun i hi => sum_congr fun j hj => congrArg (· * _) (same i hi j hj).1
  have columns : Game.bestColumns ⟨m, n, A, B⟩ x = Game.bestColumns ⟨m, n, A', B'⟩ x :=
    best_congr fun j hj => sum_congr fun i hi => congrArg (_ * ·) (same i hi j hj).2
  have within {n} (positive : 0 < n) (x : Nat → F) (r) : (support n x).getD r 0 < n := by
    by_cases listed : r < (support n x).length
    · exact (mem_those.mp (Positions.getD_mem listed)).1
    · simpa [listed] using positive
  have entries (r c) := same _ (within rows_pos x r) _ (within columns_pos y c)
  have index : Game.index ⟨m, n, A, B⟩ x y = Game.index ⟨m, n, A', B'⟩ x y := by
    simp only [Game.index, bordered, submatrix, entries]
  obtain ⟨⟨row, column, row_best, column_best⟩, positive⟩ := solves
  exact ⟨⟨row, column, rows ▸ row_best, columns ▸ column_best⟩, fun ⟨sizes, nonzero, used, used'⟩ =>
    index ▸ positive ⟨sizes, index ▸ nonzero, rows ▸ used, columns ▸ used'⟩⟩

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

theorem WellFormed.solves_of_toBinary (ok : game.WellFormed) {x y : Nat → Rat}
    (solves : (game.toBinary.toGame Rat).IsPositiveOrNonregular x y) :
    game.toGame.IsPositiveOrNonregular x y := by
  refine Game.isPositiveOrNonregular_congr ok.rows_pos ok.columns_pos (fun i hi j hj => ?_) solves
  rw [value_payoff, value_payoff]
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
