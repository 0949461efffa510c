import Nashcert.Construction.Listed

/-!
# What is proved

This file defines games, equilibria, nondegeneracy and the index as Section 2 of *Finding a Positive
Index Nash Equilibrium is PPADS-Complete* does, and then what is claimed of the paper's
reduction. It holds no proof. `Construction/` says which game a certificate describes,
`Statement/Claims.lean` what each claim means, and `Theorems.lean` that the checker accepts only
true claims.

To read it without knowing Lean:

* A `def … : Prop` is a statement. A `structure … : Prop` is the conjunction of its lines.
* `f x` is f(x), and `fun i => …` is the function that sends i to "…".
* A vector is a function of its position, and a matrix a function of its row and column. All
  positions count from 0. `List.range n` is the list 0, …, n − 1.
* `Nat`, `Int` and `Rat` are the natural numbers, the integers and the rationals.
* `x.f` is the part f of x, or the function f applied to x: `list.length` is a list's length.
* `.sink` is the case of that name, where the type is clear. Lines `| pattern => value` define by
  cases: the first pattern that fits counts, and `_` fits anything.
* `·` marks the argument of a short function: `(· ∉ I)` says of a number that it is not in I.
* `list.getD i 0` is item i of a list, or 0 if the list is too short. `list.map f` applies f to each
  item, and `a ++ b` joins two lists.
* `a.Sublist b` says that a is b with some items left out. `list.Pairwise r` says that r holds
  between each item and each later one.
-/

open Lean.Grind Std

namespace Nashcert

/-! ## Numbers -/

/-- A field with a linear order that respects its sums and products. The theorems hold over every
such field, and so over the rationals and over the reals. -/
class OrderedField (F : Type) extends Field F, LE F, LT F, IsLinearOrder F, LawfulOrderLT F,
  OrderedRing F

instance : OrderedField Rat := {}

/-- f(0) + … + f(n − 1). -/
def sum {R : Type} [CommRing R] : Nat → (Nat → R) → R
  | 0, _ => 0
  | n + 1, f => sum n f + f n

@[inherit_doc] notation:67 "∑ " i:max " < " n:max ", " f:67 => sum n (fun i => f)

/-- Where row `r` of a matrix without its row `i` comes from. -/
def skip (i r : Nat) : Nat := if r < i then r else r + 1

/-- The determinant of an `n × n` matrix, by Laplace's expansion along its first column. -/
def det {R : Type} [CommRing R] : Nat → (Nat → Nat → R) → R
  | 0, _ => 1
  | n + 1, A => ∑ i < (n + 1), (-1) ^ i * A i 0 * det n fun r c => A (skip i r) (c + 1)

/-- The identity matrix. -/
def identity {R : Type} [CommRing R] (i j : Nat) : R := if i = j then 1 else 0

/-- The part of a matrix on the listed rows and columns. -/
def submatrix {R : Type} (A : Nat → Nat → R) (rows columns : List Nat) (i j : Nat) : R :=
  A (rows.getD i 0) (columns.getD j 0)

noncomputable section

open Classical

variable {F : Type} [OrderedField F]

/-- A rational number, as an element of the field: its numerator over its denominator. -/
abbrev ofRat (q : Rat) : F := Field.NormNum.ofRat q

/-- +1, −1 or 0. -/
def sign (x : F) : Int := if 0 < x then 1 else if x < 0 then -1 else 0

/-- max(0, x). -/
def positivePart (x : F) : F := if 0 < x then x else 0

/-- The numbers below `n` that have a property, in increasing order. -/
def those (n : Nat) (property : Nat → Prop) : List Nat := (List.range n).filter (property ·)

/-! ## Games (Definitions 2.1 to 2.3) -/

/-- A bimatrix game. `A i j` and `B i j` are the row player's and the column player's payoffs when
row `i` meets column `j`. -/
structure Game (F : Type) where
  rows : Nat
  columns : Nat
  A : Nat → Nat → F
  B : Nat → Nat → F

/-- `x` is a mixed strategy on `n` pure ones. -/
structure IsMixed (n : Nat) (x : Nat → F) : Prop where
  nonneg : ∀ i < n, 0 ≤ x i
  sum_one : ∑ i < n, x i = 1
  /-- Positions from `n` on are not used. -/
  zero_beyond : ∀ i, n ≤ i → x i = 0

/-- The pure strategies that `x` plays. -/
def support (n : Nat) (x : Nat → F) : List Nat := those n fun i => x i ≠ 0

/-- The pure strategies with the highest payoff. -/
def best (n : Nat) (payoff : Nat → F) : List Nat := those n fun i => ∀ k < n, payoff k ≤ payoff i

/-- Δ(C): the determinant of the `k × k` matrix `C` with a column of −1 to its right, and the row
(1, …, 1, 0) below. -/
def bordered (k : Nat) (C : Nat → Nat → F) : F :=
  det (k + 1) fun i j => if i < k then (if j < k then C i j else -1) else (if j < k then 1 else 0)

namespace Game

variable (game : Game F)

/-- BR₁(y): the row player's best responses to `y`. -/
def bestRows (y : Nat → F) : List Nat :=
  best game.rows fun i => ∑ j < game.columns, game.A i j * y j

/-- BR₂(x): the column player's best responses to `x`. -/
def bestColumns (x : Nat → F) : List Nat :=
  best game.columns fun j => ∑ i < game.rows, x i * game.B i j

/-- Definition 2.1: both players play best responses only. -/
structure IsEquilibrium (x y : Nat → F) : Prop where
  row_mixed : IsMixed game.rows x
  column_mixed : IsMixed game.columns y
  row_best : support game.rows x ⊆ game.bestRows y
  column_best : support game.columns y ⊆ game.bestColumns x

/-- Definition 2.2: no mixed strategy has more best responses than it plays strategies. -/
structure Nondegenerate : Prop where
  rows : ∀ x, IsMixed game.rows x → (game.bestColumns x).length ≤ (support game.rows x).length
  columns : ∀ y, IsMixed game.columns y →
    (game.bestRows y).length ≤ (support game.columns y).length

/-- Definition 2.3: with the supports I and J, of size k, the index of an equilibrium of a
nondegenerate game is (−1)^(k+1)·sign(Δ(A_IJ)·Δ(B_IJᵀ)). -/
def index (x y : Nat → F) : Int :=
  let I := support game.rows x
  let J := support game.columns y
  (-1) ^ (I.length + 1) * sign
    (bordered I.length (submatrix game.A I J) *
      bordered I.length fun i j => submatrix game.B I J j i)

end Game

/-! ## Sink-of-Line (Definition 2.4) -/

/-- The vertex 0, at which the canonical line starts. -/
def Instance.origin (line : Instance) : List Bool := List.replicate line.bits false

/-- The circuits are well formed, P(0) = 0, S(0) ≠ 0 and P(S(0)) = 0. -/
structure Instance.Normalized (line : Instance) : Prop where
  wellFormed : line.WellFormed
  no_predecessor : line.P line.origin = line.origin
  has_successor : line.S line.origin ≠ line.origin
  edge_verified : line.P (line.S line.origin) = line.origin

/-- The vertex `x` is a sink, or a source other than 0. It may be both. -/
def Instance.IsEndpoint (line : Instance) : Endpoint → List Bool → Prop
  | .sink, x => x.length = line.bits ∧ line.P (line.S x) ≠ x
  | .source, x => x.length = line.bits ∧ line.S (line.P x) ≠ x ∧ x ≠ line.origin

/-- The index that the paper gives to an endpoint's equilibrium. -/
def Endpoint.index : Endpoint → Int
  | .sink => 1
  | .source => -1

/-! ## Maps and their games (Sections 5 and 6) -/

/-- The value of an affine form without its constant. -/
def Affine.linear (form : Affine) (value : Nat → F) : F :=
  (form.terms.map fun term => ofRat term.2 * value term.1).sum

/-- The value of an affine form. -/
def Affine.eval (form : Affine) (value : Nat → F) : F := form.linear value + ofRat form.constant

/-- The variables of a straight-line program with `d` inputs: gate `i` gets the value
`rule i earlier`, where `earlier` holds the inputs and the gates before it. -/
def straightLine (d : Nat) (input : Nat → F) (rule : Nat → (Nat → F) → F) (v : Nat) : F :=
  if v < d then input v
  else rule (v - d) fun u => if u < v then straightLine d input rule u else 0

namespace GateList

variable (map : GateList)

/-- The value of each variable when the map is run at `point`: each gate is max(0, ℓ). -/
def run (point : Nat → F) : Nat → F :=
  straightLine map.dimension point fun i earlier => positivePart ((map.form i).eval earlier)

/-- The value of gate `i`'s form ℓ at `point`. -/
def level (point : Nat → F) (i : Nat) : F := (map.form i).eval (map.run point)

/-- Φ(point) = point. -/
def IsFixed (point : Nat → F) : Prop :=
  ∀ j < map.dimension, map.run point (map.dimension + map.output j) = point j

/-- No gate has ℓ = 0 at `point`. So each gate is affine in a neighborhood of it. -/
def IsStrict (point : Nat → F) : Prop := ∀ i < map.size, map.level point i ≠ 0

/-- The derivative of each variable along an axis, at a strict point, by the chain rule. -/
def slope (point : Nat → F) (axis : Nat) : Nat → F :=
  straightLine map.dimension (identity axis) fun i earlier =>
    if 0 < map.level point i then (map.form i).linear earlier else 0

/-- det(1 − DΦ(point)). -/
def minor (point : Nat → F) : F :=
  det map.dimension fun i j => identity i j - map.slope point j (map.dimension + map.output i)

/-- The strategies I ∪ {⋆}, where I is the set of gates that are positive at `point`. -/
def supportAt (point : Nat → F) : List Nat :=
  those map.size (fun i => 0 < map.level point i) ++ [map.size]

variable (F) in
/-- The game G(ε), with the true ε = 2^−κ. -/
def game : Game F :=
  ⟨map.strategies, map.strategies, fun i j => ofRat (map.payoff i j), identity⟩

/-- (x, y) is an equilibrium of G(ε) in which both players play just the strategies of `point`. -/
structure IsEquilibriumAt (point x y : Nat → F) : Prop where
  equilibrium : (map.game F).IsEquilibrium x y
  row_support : support map.strategies x = map.supportAt point
  column_support : support map.strategies y = map.supportAt point

/-! The polynomials in the proof of Lemma 6.6, as functions of t, for the rows `I` and columns `J`
of the integer matrix δR. -/

/-- The matrix δR. -/
def cleared (i j : Nat) : F := ofRat (map.δ * map.R i j)

/-- δ·α_i(t), where α_i(t) = 1 + t^i for the paper's i, which counts from 1. -/
def bound (i : Nat) (t : F) : F := ofRat map.δ * (1 + t ^ (i + 1))

/-- q_j: the numerator that Cramer's rule gives to the `j`th of the columns. -/
def numerator (I J : List Nat) (j : Nat) (t : F) : F :=
  det I.length fun r c => if c = j then map.bound (I.getD r 0) t else submatrix map.cleared I J r c

/-- s_i: the numerator of the slack of row `i`. -/
def slack (I J : List Nat) (i : Nat) (t : F) : F :=
  map.bound i t * det I.length (submatrix map.cleared I J) -
    ∑ j < I.length, map.cleared i (J.getD j 0) * map.numerator I J j t

/-- The members of the four families that come from `I` and `J`: each q_j and s_i; their sum
r = Σ q_j; each r·q_j; and each r·s_i. The paper needs the last three only for I = J. -/
def families (I J : List Nat) : List (F → F) :=
  let first := (List.range I.length).map (map.numerator I J) ++
    (those map.strategies (· ∉ I)).map (map.slack I J)
  let r (t : F) := ∑ j < I.length, map.numerator I J j t
  first ++ [r] ++ first.map fun f t => r t * f t

variable (F) in
/-- Each polynomial of the four families has one sign on (0, ε]. -/
def SignsConstant : Prop :=
  ∀ I J : List Nat, I.Sublist (List.range map.strategies) → J.Sublist (List.range map.strategies) →
    I.length = J.length → ∀ f ∈ map.families (F := F) I J,
      ∀ t : F, 0 < t → t ≤ ofRat map.ε → sign (f t) = sign (f (ofRat map.ε))

end GateList

/-! ## Colorings (Section 4) -/

/-- Lemma 4.5: all entries are colors; no Kuhn tetrahedron, anywhere, has all four colors; and the
rim of each table agrees with the straight rule, or is 0 where that does not apply. -/
structure ValidTables (tables : TurnTables) : Prop where
  colors : ∀ turn < 4, ∀ point, (tableEntry tables turn point).getD 0 ≤ 3
  not_fully_colored : ∀ turn < 4, ∀ corner, ∀ tetrahedron ∈ tetrahedra corner,
    ∃ color < 4, ∀ point ∈ tetrahedron, theta tables turn point ≠ color
  rim : ∀ turn < 4, ∀ x y z entry, tableEntry tables turn (x, y, z) = some entry →
    x.natAbs = 2 ∨ y.natAbs = 2 → entry = (straightRule turn (x, y, z)).getD 0

/-- A simplex of Kuhn's triangulation of the grid {0, …, 128}^d: d + 1 different vertices of one
cube, of which any two are comparable. -/
structure Simplex.IsKuhn (simplex : Simplex) (d : Nat) : Prop where
  on_grid : ∀ i < d, simplex.corner i < 128
  distinct : ∀ j ≤ d, ∀ k ≤ d, j ≠ k → ∃ i < d, simplex.offset j i ≠ simplex.offset k i
  comparable : ∀ j ≤ d, ∀ k ≤ d, (∀ i < d, simplex.offset j i → simplex.offset k i) ∨
    (∀ i < d, simplex.offset k i → simplex.offset j i)

/-- Two simplices have the same corner, and vertex by vertex the same offsets from it. -/
def Simplex.Same (a b : Simplex) (d : Nat) : Prop :=
  ∀ i < d, a.corner i = b.corner i ∧ ∀ k ≤ d, a.offset k i = b.offset k i

/-- Lemma 4.3's sign (−1)^d·sign det E, where the rows of E lead from vertex 0 to the others. -/
def Simplex.orientation (simplex : Simplex) (d : Nat) : Int :=
  (-1) ^ d * Int.sign (det d fun k i => (simplex.vertex (k + 1) i : Int) - simplex.vertex 0 i)

/-- Each vertex of the grid has one color from 0 to d, and the boundary rule holds: color 0 is not
on a lower face, and color i + 1 is not on the upper face of axis i. -/
structure IsColoring (d : Nat) (HasColor : (Nat → Nat) → Nat → Prop) : Prop where
  one_color : ∀ v, (∀ i < d, v i ≤ 128) → ∃ color ≤ d, ∀ k ≤ d, HasColor v k ↔ k = color
  lower_faces : ∀ v, (∀ i < d, v i ≤ 128) → ∀ i < d, v i = 0 → ¬HasColor v 0
  upper_faces : ∀ v, (∀ i < d, v i ≤ 128) → ∀ i < d, v i = 128 → ¬HasColor v (i + 1)

/-- A Kuhn simplex whose vertex `k` has color `k`, for every `k`. -/
def Simplex.FullyColored (simplex : Simplex) (d : Nat) (HasColor : (Nat → Nat) → Nat → Prop) :
    Prop :=
  simplex.IsKuhn d ∧ ∀ k ≤ d, HasColor (simplex.vertex k) k

/-- Proposition 4.10: the fully colored simplices are exactly those of the endpoints, with the sign
+1 at a sink and −1 at a source. -/
structure Classifies (line : Instance) (HasColor : (Nat → Nat) → Nat → Prop) : Prop where
  coloring : IsColoring (gridDimension line.bits) HasColor
  exactly_endpoints : ∀ simplex : Simplex, simplex.FullyColored (gridDimension line.bits) HasColor ↔
    ∃ kind x, line.IsEndpoint kind x ∧ simplex.Same (kind.simplex x) (gridDimension line.bits)
  signs : ∀ kind x, line.IsEndpoint kind x →
    (kind.simplex x).orientation (gridDimension line.bits) = kind.index

/-! ## The claims about a reduction -/

/-- The point of the cube that belongs to an endpoint: the barycenter of its simplex. -/
def Reduction.point (reduction : Reduction) (kind : Endpoint) (vertex : List Bool) (i : Nat) : F :=
  ofRat ((kind.simplex vertex).barycenter reduction.dimension i)

/-- `vertex` is this kind of endpoint, and (x, y) is an equilibrium of G(ε) at its point, of index
+1 for a sink and −1 for a source. -/
structure Reduction.Belongs (reduction : Reduction) (kind : Endpoint) (vertex : List Bool)
    (x y : Nat → F) : Prop where
  endpoint : reduction.line.IsEndpoint kind vertex
  equilibrium : reduction.map.IsEquilibriumAt (reduction.point kind vertex) x y
  index : (reduction.map.game F).index x y = kind.index

variable (F) in
/-- The equilibria of G(ε) and the endpoints correspond one to one. -/
structure Reduction.Corresponds (reduction : Reduction) : Prop where
  every_endpoint : ∀ kind vertex, reduction.line.IsEndpoint kind vertex →
    ∃ x y : Nat → F, reduction.Belongs kind vertex x y
  every_equilibrium : ∀ x y : Nat → F, (reduction.map.game F).IsEquilibrium x y →
    ∃ kind vertex, reduction.Belongs kind vertex x y
  one_to_one : ∀ kind vertex kind' vertex' (x y x' y' : Nat → F),
    reduction.Belongs kind vertex x y → reduction.Belongs kind' vertex' x' y' →
      (x = x' ∧ y = y' ↔ kind = kind' ∧ vertex = vertex')

/-- The listed number is that of the vertex with these bits. -/
def Listed.Names (listed : Listed) (bits : Nat) (vertex : List Bool) : Prop :=
  ∃ number : Nat, listed.vertex = number ∧ number < 2 ^ bits ∧ vertex = vertexBits bits number

/-- The listed point. -/
def Listed.point (listed : Listed) (i : Nat) : F := ofRat (listed.coordinates.getD i 0)

variable (F) in
/-- The listed point is a fixed point at which no gate ties, with the listed least |ℓ| and the
listed number of strategies. -/
structure Listed.StrictGates (listed : Listed) (map : GateList) : Prop where
  fixed : map.IsFixed (listed.point (F := F))
  strict : map.IsStrict (listed.point (F := F))
  gap_pos : 0 < listed.minGap
  gap_least : ∀ i < map.size, (ofRat listed.minGap : F) ≤ map.level listed.point i ∨
    map.level listed.point i ≤ -(ofRat listed.minGap : F)
  gap_attained : ∃ i < map.size, map.level listed.point i = (ofRat listed.minGap : F) ∨
    map.level listed.point i = -(ofRat listed.minGap : F)
  support_size : (map.supportAt (listed.point (F := F))).length = listed.supportSize

variable (F) in
/-- The listed vertex is an endpoint, the listed point is its own, and G(ε) has an equilibrium
there, with the listed index and the listed det(1 − DΦ). -/
def Listed.Indices (listed : Listed) (reduction : Reduction) : Prop :=
  ∃ vertex, listed.Names reduction.line.bits vertex ∧
    listed.coordinates =
      (List.range reduction.dimension).map
        ((listed.kind.simplex vertex).barycenter reduction.dimension) ∧
    reduction.map.minor listed.point = (ofRat listed.minor : F) ∧
    listed.index = listed.kind.index ∧
    ∃ x y : Nat → F, reduction.Belongs listed.kind vertex x y

end

end Nashcert
