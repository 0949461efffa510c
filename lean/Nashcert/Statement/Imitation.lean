import Nashcert.Statement.Membership

/-!
# The games between the LCP and G(ε) (Section 6)

The paper goes from the LCP to the symmetric game (S, Sᵀ), the imitation game (S, I), its positive
shift G(0), and then G(ε). This file defines the first three, and says what Section 6's lemmas claim
of them. It holds no proof. The matrices are those of `Construction/Game.lean`.
-/

open Lean.Grind

namespace Nashcert

noncomputable section

open Classical

variable {F : Type} [OrderedField F]

/-- The strategy that gives the same probability to each member of a list. -/
def uniformOn (K : List Nat) (i : Nat) : F := if i ∈ K then (ofRat K.length)⁻¹ else 0

namespace GateList

variable (map : GateList)

variable (F) in
/-- (S, Sᵀ). -/
def symmetricGame : Game F :=
  ⟨map.strategies, map.strategies, fun i j => ofRat (map.S i j), fun i j => ofRat (map.S j i)⟩

variable (F) in
/-- (S, I). -/
def imitationGame : Game F :=
  ⟨map.strategies, map.strategies, fun i j => ofRat (map.S i j), identity⟩

variable (F) in
/-- G(0) = (R, I). -/
def unperturbedGame : Game F :=
  ⟨map.strategies, map.strategies, fun i j => ofRat (map.R i j), identity⟩

/-- `x` solves the LCP: x ≥ 0, w = Mx − b ≥ 0, and x_i·w_i = 0. -/
structure IsSolution (x : Nat → F) : Prop where
  complementary : ∀ i < map.size,
    let w := (∑ j < map.size, ofRat (map.M i j) * x j) - ofRat (map.b i)
    0 ≤ x i ∧ 0 ≤ w ∧ x i * w = 0
  zero_beyond : ∀ i, map.size ≤ i → x i = 0

/-- The values of the gates when the map is run at `point`. -/
def gatesAt (point : Nat → F) (i : Nat) : F :=
  if i < map.size then positivePart (map.level point i) else 0

/-- det M_II, where I is the set on which `x` is positive. -/
def minorAt (x : Nat → F) : F :=
  let I := those map.size fun i => 0 < x i
  det I.length (submatrix (fun i j => ofRat (map.M i j)) I I)

/-- y(x): the vector (x, 1), divided by its sum. -/
def mixedOf (x : Nat → F) (i : Nat) : F :=
  let extended (j : Nat) := if j < map.size then x j else 1
  if i < map.strategies then extended i / sum map.strategies extended else 0

/-- u(x): uniform on the support of y(x), which is I ∪ {⋆}. -/
def uniformOf (x : Nat → F) : Nat → F := uniformOn (support map.strategies (map.mixedOf x))

/-- Two profiles have the same row support and the same column support. -/
def SameSupports (u y u' y' : Nat → F) : Prop :=
  support map.strategies u = support map.strategies u' ∧
    support map.strategies y = support map.strategies y'

variable (F) in
/-- The chain from the fixed points to the equilibria of G(ε). -/
structure ImitationChain : Prop where
  /-- Lemma 5.3: the solutions of the LCP are the gates' values at the fixed points. -/
  solutions : ∀ x : Nat → F, map.IsSolution x ↔ ∃ point, map.IsFixed point ∧ x = map.gatesAt point
  /-- Lemma 6.1: each symmetric equilibrium plays ⋆. -/
  star_played : ∀ y, (map.symmetricGame F).IsEquilibrium y y → 0 < y map.size
  /-- Lemma 6.2: the symmetric equilibria are the y(x) of the solutions x, -/
  symmetric : ∀ y, (map.symmetricGame F).IsEquilibrium y y ↔
    ∃ x, map.IsSolution x ∧ y = map.mixedOf x
  /-- and each comes from one solution. -/
  one_to_one : ∀ x x' : Nat → F, map.IsSolution x → map.IsSolution x' →
    map.mixedOf x = map.mixedOf x' → x = x'
  /-- Lemma 6.3: the equilibria of the imitation game are the (u(x), y(x)). -/
  imitation : ∀ u y, (map.imitationGame F).IsEquilibrium u y ↔
    ∃ x, map.IsSolution x ∧ u = map.uniformOf x ∧ y = map.mixedOf x
  /-- Lemma 6.5: each is regular, and its index is the sign of det M_II. -/
  index : ∀ x, map.IsSolution x →
    (map.imitationGame F).IsRegular (map.uniformOf x) (map.mixedOf x) ∧
      (map.imitationGame F).index (map.uniformOf x) (map.mixedOf x) = sign (map.minorAt x)
  /-- G(0) has the imitation game's equilibria, -/
  shift : ∀ u y, (map.unperturbedGame F).IsEquilibrium u y ↔ (map.imitationGame F).IsEquilibrium u y
  /-- with their indices. -/
  shift_index : ∀ u y, (map.imitationGame F).IsEquilibrium u y →
    (map.unperturbedGame F).index u y = (map.imitationGame F).index u y
  /-- Lemma 6.6, item 2: each equilibrium of G(0) has one of G(ε) with its supports and index. -/
  kept : ∀ u y, (map.unperturbedGame F).IsEquilibrium u y →
    ∃ u' y', (map.game F).IsEquilibrium u' y' ∧ map.SameSupports u y u' y' ∧
      (map.game F).index u' y' = (map.unperturbedGame F).index u y
  /-- Item 3: G(ε) has no other. -/
  none_added : ∀ u' y', (map.game F).IsEquilibrium u' y' →
    ∃ u y, (map.unperturbedGame F).IsEquilibrium u y ∧ map.SameSupports u y u' y'
  /-- In both games the supports determine the equilibrium, so this is one to one. -/
  determined : ∀ game ∈ [map.unperturbedGame F, map.game F], ∀ u y u' y',
    game.IsEquilibrium u y → game.IsEquilibrium u' y' → map.SameSupports u y u' y' → u = u' ∧ y = y'

end GateList

end

end Nashcert
