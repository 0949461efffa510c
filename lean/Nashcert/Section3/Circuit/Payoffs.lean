import Nashcert.Section3.Circuit.Edges
import Nashcert.Section3.Cleared

/-!
# The circuits of a size of game

Their inputs are an edge and then a game's bits, from which they work out the game's system.
-/

namespace Nashcert.Nand.Payoffs

open Edges Bits

variable (rows columns width : Nat)

/-- The input with the sign of payoff `k`. Its numerator and its denominator follow. -/
def offset (k : Nat) : Nat := rows + columns - 1 + k * (width + width + 1)

/-- The number in the inputs from `first` on. -/
def field (first : Nat) : Word := Word.truncate width fun l => input (first + l)

/-- Payoff `k`, as a positive integer. -/
def cleared (k : Nat) : Word :=
  let count := 2 * (rows * columns)
  let first := offset rows columns width k
  let numerator := field width (first + 1)
  Word.add
    (Word.mul (Word.choose (input first) (Word.neg numerator) numerator)
      (Word.product count fun l =>
        if l = k then Word.one else field width (offset rows columns width l + (width + 1))))
    (Word.shift Word.one (width * count))

/-- The `scale` of each game of this size. -/
def scale : Nat := (rows + columns) * (rows + columns + width * (2 * (rows * columns)) + 1) + 1

/-- The game's system. -/
def system : System Word where
  size := rows + columns
  C r c :=
    if r < rows then
      if c < rows then Word.zero else cleared rows columns width (r * columns + (c - rows))
    else if c < rows then cleared rows columns width (rows * columns + (c * columns + (r - rows)))
    else Word.zero
  q r := Word.add (Word.shift Word.one (scale rows columns width * (rows + columns)))
    (Word.shift Word.one (scale rows columns width * (rows + columns - 1 - r)))

/-- The system's entries are at most 2 to this power. -/
def length : Nat := width * (2 * (rows * columns)) + scale rows columns width * (rows + columns) + 1

/-- The circuit of S. Its inputs end where a further payoff would start. -/
def successor : Circuit :=
  circuit (offset rows columns width (2 * (rows * columns))) (rows + columns - 1)
    (S (system rows columns width) (length rows columns width))

/-- The circuit of P. -/
def predecessor : Circuit :=
  circuit (offset rows columns width (2 * (rows * columns))) (rows + columns - 1)
    (P (system rows columns width) (length rows columns width))

private theorem length_blocks {f : Nat → List Bool} {m : Nat} (each : ∀ k, (f k).length = m)
    (n : Nat) : ((List.range n).flatMap f).length = n * m := by
  simp [each, List.map_const']

private theorem getD_blocks {f : Nat → List Bool} {m n k l : Nat} (each : ∀ k, (f k).length = m)
    (hk : k < n) (hl : l < m) : ((List.range n).flatMap f)[k * m + l]? = (f k)[l]? := by
  induction n with
  | zero => omega
  | succ n ih =>
    rw [List.range_succ, List.flatMap_append, List.getElem?_append, length_blocks each]
    by_cases before : k < n
    · rw [if_pos (mul_add_lt before hl), ih before]
    · rw [show k = n by omega, if_neg (by omega)]; simp

private theorem cast_prod (n : Nat) (f : Nat → Nat) :
    (((List.range n).map f).prod : Nat) = product n fun l => (f l : Int) := by
  induction n generalizing f with
  | zero => rfl
  | succ n ih =>
    rw [List.range_succ_eq_map, List.map_cons, List.prod_cons, List.map_map, Int.natCast_mul, ih]
    rfl

private theorem field_holds {inputs : Inputs} {p width first n : Nat} (fits : n < 2 ^ width)
    (bits : ∀ l < width, inputs 0 (first + l) = n.testBit l) :
    Holds inputs p (field width first) n := by
  refine (Holds.truncate (bits := bit n) fun l hl => ?_).of_eq ?_
  · exact (bits l hl).trans (bit_natCast n l).symm
  · rw [number_bit, Int.emod_eq_of_lt (by omega) (by exact_mod_cast fits)]

variable {game : BinaryGame} {σ : List Bool}

theorem length_bits (game : BinaryGame) :
    game.bits.length = game.count * (game.width + game.width + 1) :=
  length_blocks (by simp [vertexBits]) _

private theorem cleared_exact (ok : game.WellFormed) (edge : σ.length = game.size - 1) {k : Nat}
    (hk : k < game.count) :
    Exact (length game.rows game.columns game.width) (ofList (σ ++ game.bits))
      (cleared game.rows game.columns game.width k) (game.cleared k) := by
  have reads {k} (hk : k < game.count) (l) (hl : l < game.width + game.width + 1) :
      ofList (σ ++ game.bits) 0 (offset game.rows game.columns game.width k + l) =
        ((game.payoff k).negative :: (vertexBits game.width (game.payoff k).numerator ++
          vertexBits game.width (game.payoff k).denominator)).getD l false := by
    rw [ofList, offset, ← BinaryGame.size, ← edge, Nat.add_assoc, List.getD,
      List.getElem?_append_right (by omega), Nat.add_sub_cancel_left, BinaryGame.bits,
      getD_blocks (by simp [vertexBits]) hk hl, List.getD]
  refine ⟨fun p => ?_, ?_⟩
  · have numerator := field_holds (p := p) (inputs := ofList (σ ++ game.bits))
      (first := offset game.rows game.columns game.width k + 1) (ok.numerator_fits k hk)
      fun l hl => by
        rw [Nat.add_assoc, Nat.add_comm 1, reads hk _ (by omega)]
        simp [vertexBits, List.getElem?_append_left, hl]
    rw [BinaryGame.cleared, cast_prod]
    refine .add (.mul (.choose (reads hk 0 (by omega)) numerator.neg numerator)
      (.product fun j hj => ?_)) (.power _)
    rw [apply_ite Nat.cast]
    refine .ite (fun _ => .one) fun _ => field_holds (ok.denominator_fits j hj) fun l hl => ?_
    rw [Nat.add_assoc, Nat.add_right_comm game.width, reads hj _ (by omega)]
    simp [vertexBits, hl]
  · have positive := BinaryGame.cleared_pos ok hk
    have below := BinaryGame.cleared_lt ok hk
    refine Nat.le_trans (m := 2 ^ (game.width * game.count + 1)) ?_
      (Nat.pow_le_pow_right (by decide) (by rw [length, BinaryGame.count]; omega))
    rw [← Int.ofNat_le, Int.natAbs_of_nonneg (by omega)]
    exact_mod_cast Int.le_of_lt below

/-- On an edge and a game's bits, the words are that game's system. -/
theorem presents (ok : game.WellFormed) (edge : σ.length = game.size - 1) :
    Presents (system game.rows game.columns game.width) (length game.rows game.columns game.width)
      (ofList (σ ++ game.bits)) game.system σ where
  size := rfl
  bits := edge
  edge k hk := by simp [ofList, List.getElem?_append_left hk]
  C r (hr : r < game.rows + game.columns) c (hc : c < game.rows + game.columns) := by
    refine .ite (fun top => .ite (fun _ => .zero) fun _ => cleared_exact ok edge ?_)
      fun _ => .ite (fun left => cleared_exact ok edge ?_) fun _ => .zero
    · have := mul_add_lt top (show c - game.rows < game.columns by omega)
      rw [BinaryGame.count]; omega
    · have := mul_add_lt left (show r - game.rows < game.columns by omega)
      rw [BinaryGame.count]; omega
  q r _ := by
    refine ⟨fun _ => .add (.power _) (.power _), Nat.le_trans (Int.natAbs_add_le _ _) ?_⟩
    rw [Int.natAbs_pow, Int.natAbs_pow, length, Nat.pow_succ, Nat.mul_two]
    exact Nat.add_le_add (Nat.pow_le_pow_right (by decide) (Nat.le_add_left ..))
      (Nat.pow_le_pow_right (by decide) (Nat.le_add_left_of_le
        (Nat.mul_le_mul_left _ (show game.size - 1 - r ≤ game.size by omega))))

/-- With a game's bits fixed, the two circuits compute the S and P of its system. -/
theorem walks (ok : game.WellFormed) :
    game.IsWalkedBy (game.line (successor game.rows game.columns game.width)
      (predecessor game.rows game.columns game.width)) := by
  have inputs : offset game.rows game.columns game.width (2 * (game.rows * game.columns)) =
      game.size - 1 + game.bits.length := by rw [length_bits]; rfl
  have wellFormed (programs) :
      ((circuit (offset game.rows game.columns game.width (2 * (game.rows * game.columns)))
        (game.size - 1) programs).fix game.bits).WellFormed (game.size - 1) (game.size - 1) :=
    .fix (inputs ▸ circuit_wellFormed ..)
  have bits_pos : 0 < game.size - 1 := by
    have := ok.rows_pos; have := ok.columns_pos
    rw [BinaryGame.size]; omega
  refine ⟨⟨bits_pos, wellFormed _, wellFormed _⟩, rfl,
    fun σ (edge : σ.length = game.size - 1) => ?_,
    fun σ (edge : σ.length = game.size - 1) => ?_⟩
  · rw [Instance.S, BinaryGame.line, Circuit.eval_fix, successor, inputs, ← edge,
      ← List.length_append, eval_circuit]
    exact (presents ok edge).results_S
  · rw [Instance.P, BinaryGame.line, Circuit.eval_fix, predecessor, inputs, ← edge,
      ← List.length_append, eval_circuit]
    exact (presents ok edge).results_P

end Nashcert.Nand.Payoffs
