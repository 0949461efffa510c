import Nashcert.Statement

/-!
# From a game to a Sink-of-Line instance (Section 3)

This file defines regular equilibria, the oriented Lemke–Howson graph of a game, and the functions
S and P that walk along it. It holds no proof.

The paper's instance has a vertex for each vertex of that graph. Here it has one for each *edge*, so
that S and P need only signs of determinants. The missing label is always the first one.
-/

open Lean.Grind

namespace Nashcert

/-! ## Regular equilibria (Section 2) -/

namespace Game

variable {F : Type} [OrderedField F] (game : Game F)

/-- The supports have one size, both bordered determinants of Definition 2.3 are nonzero (which is
just when the index is), and no unused strategy is a best response. -/
structure IsRegular (x y : Nat → F) : Prop where
  same_size : (support game.rows x).length = (support game.columns y).length
  nonsingular : game.index x y ≠ 0
  rows_used : game.bestRows y ⊆ support game.rows x
  columns_used : game.bestColumns x ⊆ support game.columns y

/-- What Corollary 1.2 asks for: an equilibrium that is regular of index +1, or is not regular. -/
def IsPositiveOrNonregular (x y : Nat → F) : Prop :=
  game.IsEquilibrium x y ∧ (game.IsRegular x y → game.index x y = 1)

end Game

/-! ## The oriented graph (Lemma 3.1) -/

/-- The equations s + Cz = q, in d = `size` unknowns s ≥ 0 and as many z ≥ 0. The pair z_r, s_r has
the *label* r. -/
structure System (R : Type) where
  size : Nat
  C : Nat → Nat → R
  q : Nat → R

/-- The matrix with the rows (0, A) and (Bᵀ, 0), for a game with this many rows. -/
def offDiagonal {R : Type} [CommRing R] (rows : Nat) (A B : Nat → Nat → R) (r c : Nat) : R :=
  if r < rows then (if c < rows then 0 else A r (c - rows))
  else (if c < rows then B c (r - rows) else 0)

/-- The paper's system of a game with positive payoffs, in which q is (1, …, 1). -/
def Game.system {F : Type} [OrderedField F] (game : Game F) : System F :=
  ⟨game.rows + game.columns, offDiagonal game.rows game.A game.B, fun _ => 1⟩

namespace System

variable {R : Type} [CommRing R] (system : System R)

/-- An *edge* σ is a list of d − 1 bits. Along it only d + 1 unknowns may be nonzero: z₀, s₀, and
for each label r ≥ 1 either z_r, if bit r − 1 is set, or else s_r. This is the matrix of those
unknowns: column 0 is that of z₀, column 1 that of s₀, and column r + 1 that of the label r. -/
def edge (σ : List Bool) (i : Nat) : Nat → R
  | 0 => system.C i 0
  | 1 => identity i 0
  | bit + 2 => if σ.getD bit false then system.C i (bit + 1) else identity i (bit + 1)

/-- The determinant of the edge's matrix without its column `j`. -/
def minor (σ : List Bool) (j : Nat) : R := det system.size fun i c => system.edge σ i (skip j c)

/-- The same with `right` for column `r`. By Cramer's rule, where the edge's unknown `j` is 0 and
the right side is `right`, the `r`th of the other unknowns is this numerator over the minor. -/
def numerator (σ : List Bool) (j : Nat) (right : Nat → R) (r : Nat) : R :=
  det system.size fun i c => if c = r then right i else system.edge σ i (skip j c)

/-- The direction of the edge: the rate at which its unknown `j` changes along it. -/
def tangent (σ : List Bool) (j : Nat) : R := (-1) ^ (j + σ.count true) * system.minor σ j

variable [LT R]

/-- The edge has an end at which its unknown `j` is 0, and the others are positive. -/
def IsEnd (σ : List Bool) (j : Nat) : Prop :=
  ∀ r < system.size, 0 < system.numerator σ j system.q r * system.minor σ j

/-- The edge leads to that end. -/
def IsHead (σ : List Bool) (j : Nat) : Prop := system.IsEnd σ j ∧ system.tangent σ j < 0

/-- The edge comes from that end. -/
def IsTail (σ : List Bool) (j : Nat) : Prop := system.IsEnd σ j ∧ 0 < system.tangent σ j

variable [DecidableLT R]

instance (σ j) : Decidable (system.IsEnd σ j) := inferInstanceAs (Decidable (∀ _ < _, _))

instance (σ j) : Decidable (system.IsHead σ j) := inferInstanceAs (Decidable (_ ∧ _))

instance (σ j) : Decidable (system.IsTail σ j) := inferInstanceAs (Decidable (_ ∧ _))

/-- The next edge. At an end `j ≥ 2`, both unknowns of a label are 0, and the other edge there has
that label's bit flipped. At an end `j ≤ 1` the path stops, and the edge stays. -/
def S (σ : List Bool) : List Bool :=
  (List.range (system.size - 1)).map fun bit => σ.getD bit false ^^ system.IsHead σ (bit + 2)

/-- The edge before. -/
def P (σ : List Bool) : List Bool :=
  (List.range (system.size - 1)).map fun bit => σ.getD bit false ^^ system.IsTail σ (bit + 2)

/-- At the head `j ≤ 1` of a path's last edge: z_r for the right side (1, …, 1), times the square of
the minor. So z₀ counts if s₀ is the unknown that is 0 there. -/
def weight (σ : List Bool) (r : Nat) : R :=
  let j := if system.IsHead σ 1 then 1 else 0
  if (decide (system.IsHead σ 1) :: σ).getD r false then
    system.numerator σ j (fun _ => 1) r * system.minor σ j
  else 0

end System

/-! ## Games in binary (Theorem 3.2) -/

/-- A fraction, which need not be in lowest terms. -/
structure Fraction where
  negative : Bool
  numerator : Nat
  denominator : Nat
  deriving DecidableEq, Repr

/-- The numerator with its sign. -/
def Fraction.signed (fraction : Fraction) : Int :=
  if fraction.negative then -fraction.numerator else fraction.numerator

/-- The number that a fraction stands for. -/
def Fraction.value (fraction : Fraction) : Rat := fraction.signed / fraction.denominator

/-- A rational game whose numerators and denominators have at most `width` bits. The payoffs are
numbered: first A, row by row, and then B, row by row. -/
structure BinaryGame where
  rows : Nat
  columns : Nat
  width : Nat
  payoff : Nat → Fraction

namespace BinaryGame

variable (game : BinaryGame)

/-- The number of payoffs. -/
def count : Nat := 2 * (game.rows * game.columns)

/-- The number of the row player's payoff when row `i` meets column `j`. -/
def atA (i j : Nat) : Nat := i * game.columns + j

/-- The number of the column player's payoff there. -/
def atB (i j : Nat) : Nat := game.rows * game.columns + game.atA i j

/-- Each player has a strategy, no denominator is 0, and all numbers fit the width. -/
structure WellFormed : Prop where
  rows_pos : 0 < game.rows
  columns_pos : 0 < game.columns
  denominator_pos : ∀ k < game.count, 0 < (game.payoff k).denominator
  numerator_fits : ∀ k < game.count, (game.payoff k).numerator < 2 ^ game.width
  denominator_fits : ∀ k < game.count, (game.payoff k).denominator < 2 ^ game.width

/-- The game that is meant. -/
def toGame (F : Type) [OrderedField F] : Game F :=
  ⟨game.rows, game.columns, fun i j => ofRat (game.payoff (game.atA i j)).value,
    fun i j => ofRat (game.payoff (game.atB i j)).value⟩

/-- The game's bits: for each payoff its sign, numerator and denominator, lowest bit first. -/
def bits : List Bool :=
  (List.range game.count).flatMap fun k =>
    (game.payoff k).negative :: (vertexBits game.width (game.payoff k).numerator ++
      vertexBits game.width (game.payoff k).denominator)

/-- Payoff `k` times the product of all denominators, plus a constant that makes it positive. -/
def cleared (k : Nat) : Int :=
  (game.payoff k).signed *
      (((List.range game.count).map fun l =>
        if l = k then 1 else (game.payoff l).denominator).prod : Nat) +
    2 ^ (game.width * game.count)

/-- The number d of labels. -/
def size : Nat := game.rows + game.columns

/-- 2 to this power is more than any minor of the system. -/
def scale : Nat := game.size * (game.size + game.width * game.count + 1) + 1

/-- The game's system, in integers. With T = 2^`scale`, the right side is q_r = T^d + T^(d−1−r):
a multiple of (1, …, 1), moved a little so that no ties are left, even in a degenerate game. -/
def system : System Int where
  size := game.size
  C := offDiagonal game.rows (fun i j => game.cleared (game.atA i j))
    fun i j => game.cleared (game.atB i j)
  q r := 2 ^ (game.scale * game.size) + 2 ^ (game.scale * (game.size - 1 - r))

/-- The `n` weights from label `first` on, each divided by their sum. -/
def strategy (σ : List Bool) (first n i : Nat) : Rat :=
  if i < n then
    (game.system.weight σ (first + i) : Int) / (∑ k < n, game.system.weight σ (first + k) : Int)
  else 0

/-- The row player's strategy that a sink decodes to. -/
def rowStrategy (σ : List Bool) : Nat → Rat := game.strategy σ 0 game.rows

/-- The column player's strategy that a sink decodes to. -/
def columnStrategy (σ : List Bool) : Nat → Rat := game.strategy σ game.rows game.columns

/-- The instance's circuits compute the S and P of the game's system. -/
structure IsWalkedBy (line : Instance) : Prop where
  wellFormed : line.WellFormed
  bits : line.bits = game.size - 1
  successor : ∀ σ : List Bool, σ.length = line.bits → line.S σ = game.system.S σ
  predecessor : ∀ σ : List Bool, σ.length = line.bits → line.P σ = game.system.P σ

end BinaryGame

end Nashcert
