/-!
# From a map to a game (SPEC.md, sections 3 and 4)

A list of gates x = max(0, ℓ), its matrices M and S, the parameters of Lemma 6.6, and the payoffs of
G(ε). Gates and strategies count from 0 here, so strategy `i` is the paper's i + 1.

The matrices and ε are far too large to compute with. They say which game is meant; the checking
program works on sparse rows, and is proved to agree with them.
-/

namespace Nashcert

/-- An affine form ℓ: a constant, and coefficients by variable. A variable may occur twice. -/
structure Affine where
  terms : List (Nat × Rat)
  constant : Rat
  deriving Repr

/-- A map of the cube [0, 1]^d, as gates x = max(0, ℓ). The variables 0 to d − 1 are its input λ,
and the variable d + i is gate `i`. -/
structure GateList where
  dimension : Nat
  gates : List Affine

/-- ⌈log₂ n⌉, for a positive n. -/
def ceilLog2 (n : Nat) : Nat := if n ≤ 1 then 0 else (n - 1).log2 + 1

/-- The size of G(ε) and the parameters of Lemma 6.6, as a certificate lists them. -/
structure Parameters where
  strategies : Nat
  nonzeros : Nat
  c : Rat
  delta : List (Rat × Nat)
  h : Nat
  determinantHeight : Nat
  heightBound : Nat
  degreeBound : Nat
  kappa : Nat
  deriving DecidableEq, Repr

namespace GateList

variable (map : GateList)

/-- The number m of gates. It is also the number of the last strategy, ⋆. -/
def size : Nat := map.gates.length

/-- The form ℓ of gate `i`. -/
def form (i : Nat) : Affine := map.gates.getD i ⟨[], 0⟩

/-- The gate o_j, which is coordinate `j` of the map's value. -/
def output (j : Nat) : Nat := map.size - 2 * map.dimension + 2 * j + 1

/-- The hypotheses of Lemmas 5.2 and 6.1. -/
structure Anchored : Prop where
  has_anchors : 2 * map.dimension ≤ map.size
  /-- Each gate reads only inputs and earlier gates, and none reads an output. -/
  triangular : ∀ i < map.size, ∀ term ∈ (map.form i).terms,
    term.1 < map.dimension + i ∧ ∀ j < map.dimension, term.1 ≠ map.dimension + map.output j
  /-- Each output has ℓ = 1 − p, where p is the gate before it. -/
  outputs : ∀ j < map.dimension,
    map.form (map.output j) = ⟨[(map.dimension + map.output j - 1, -1)], 1⟩

/-- The column of M in which a variable stands. The output o_j takes the place of λ_j. -/
def column (var : Nat) : Nat := if var < map.dimension then map.output var else var - map.dimension

/-- The matrix of the LCP w = Mx − b, whose row `i` is x_i − ℓ_i. -/
def M (i j : Nat) : Rat :=
  (if i = j then 1 else 0) - (((map.form i).terms.filter (map.column ·.1 = j)).map (·.2)).sum

/-- The vector of the LCP. -/
def b (i : Nat) : Rat := (map.form i).constant

/-- The number N of strategies of each player: the gates, and ⋆. -/
def strategies : Nat := map.size + 1

/-- The symmetric game: the rows (−M, b + 1), and then (0, …, 0, 1). -/
def S (i j : Nat) : Rat :=
  if i < map.size then (if j < map.size then -map.M i j else map.b i + 1)
  else (if j < map.size then 0 else 1)

/-- All entries of the top left `n × n` corner of a matrix. -/
def entries (n : Nat) (matrix : Nat → Nat → Rat) : List Rat :=
  (List.range n).flatMap fun i => (List.range n).map (matrix i)

/-- The shift c = ⌊max |S_ij|⌋ + 2. -/
def c : Rat := (((entries map.strategies map.S).map Rat.abs).foldl max 0).floor + 2

/-- The positive matrix R = S + c. -/
def R (i j : Nat) : Rat := map.S i j + map.c

/-- The denominator of each entry of S. -/
def denominators : List Nat := (entries map.strategies map.S).map Rat.den

/-- δ, the product of those denominators. -/
def δ : Nat := map.denominators.foldl (· * ·) 1

/-- h = ⌈log₂(2 + δ + δ·max R_ij)⌉. -/
def h : Nat :=
  ceilLog2 (2 + map.δ + (map.δ * (entries map.strategies map.R).foldl max 0).floor.toNat)

/-- H = (N + 1)(h + ⌈log₂(N + 2)⌉) + 1. -/
def determinantHeight : Nat := (map.strategies + 1) * (map.h + ceilLog2 (map.strategies + 2)) + 1

/-- H* = 2H + h + 2⌈log₂(N + 2)⌉. -/
def heightBound : Nat := 2 * map.determinantHeight + map.h + 2 * ceilLog2 (map.strategies + 2)

/-- d* = 2N. -/
def degreeBound : Nat := 2 * map.strategies

/-- κ = H* + ⌈log₂(4(d* + 1))⌉ + 2. -/
def κ : Nat := map.heightBound + ceilLog2 (4 * (map.degreeBound + 1)) + 2

/-- ε = 2^−κ. -/
def ε : Rat := 1 / 2 ^ map.κ

/-- The row player's payoffs in G(ε). The column player's are the identity matrix. -/
def payoff (i j : Nat) : Rat := map.R i j / (1 + map.ε ^ (i + 1))

/-- What a certificate must list for this map. -/
def parameters : Parameters where
  strategies := map.strategies
  nonzeros := (entries map.size map.M).countP (· ≠ 0)
  c := map.c
  delta := ((map.denominators.filter (1 < ·)).eraseDups.mergeSort (· ≤ ·)).map
    fun (base : Nat) => ((base : Rat), map.denominators.count base)
  h := map.h
  determinantHeight := map.determinantHeight
  heightBound := map.heightBound
  degreeBound := map.degreeBound
  kappa := map.κ

end GateList

end Nashcert
