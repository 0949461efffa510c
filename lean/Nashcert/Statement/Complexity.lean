import Nashcert.Statement.Membership

/-!
# Polynomial time, and the three search problems (Theorem 1.1 and Corollary 1.2)

This file defines polynomial time, says how circuits and games are written down, and states the
problems and what it is to reduce one to another. It holds no proof.

* An `inductive` definition holds just what its lines make, in finitely many steps.
* `α × β` is the type of pairs, and `p.1` and `p.2` are the two parts of a pair.
* `Nat.repeat f n x` applies f to x, n times over.
-/

namespace Nashcert

/-! ## Polynomial time -/

/-- A binary tree, which is what programs read and write. -/
inductive Tree where
  | leaf
  | node (left right : Tree)
  deriving DecidableEq

/-- The number of nodes. Written out, a tree takes twice that many bits, and one more. -/
def Tree.size : Tree → Nat
  | leaf => 0
  | node left right => left.size + right.size + 1

/-- The left half of a tree. -/
def Tree.left : Tree → Tree
  | leaf => leaf
  | node left _ => left

/-- The right half of a tree. -/
def Tree.right : Tree → Tree
  | leaf => leaf
  | node _ right => right

/-- The functions that run in polynomial time. Only the last rule has a loop. It takes a polynomial
number of turns, and in each it applies `f` only to a tree of polynomial size. -/
inductive FP : (Tree → Tree) → Prop
  | id : FP fun x => x
  | leaf : FP fun _ => .leaf
  | left : FP Tree.left
  | right : FP Tree.right
  | node {f g} : FP f → FP g → FP fun x => .node (f x) (g x)
  | comp {f g} : FP f → FP g → FP fun x => f (g x)
  | branch {test f g} : FP test → FP f → FP g → FP fun x => if test x = .leaf then f x else g x
  | loop {f} (degree : Nat) : FP f → FP fun x =>
    let limit := (x.size + 2) ^ degree
    Nat.repeat (fun state => if state.size ≤ limit then f state else state) limit x

/-! ## How things are written down -/

/-- A way to write the members of a type as trees. -/
class Encode (α : Type) where
  encode : α → Tree

export Encode (encode)

instance : Encode Bool := ⟨fun bit => if bit then .node .leaf .leaf else .leaf⟩

instance {α β} [Encode α] [Encode β] : Encode (α × β) := ⟨fun p => .node (encode p.1) (encode p.2)⟩

instance {α} [Encode α] : Encode (List α) :=
  ⟨List.foldr (fun item rest => .node (encode item) rest) .leaf⟩

/-- A natural number is written in unary. These are only counts and positions. In a valid input,
each is at most twice the length of the lists that are written out beside it, plus 1. -/
instance : Encode Nat := ⟨fun n => Nat.repeat (.node .leaf) n .leaf⟩

/-- The bits of an integer in two's complement, the lowest first. The last one is its sign. -/
def binary (z : Int) : List Bool :=
  if z = 0 ∨ z = -1 then [z = -1] else (z % 2 = 1) :: binary (z / 2)
termination_by z.natAbs

/-- An integer is written in binary. -/
instance : Encode Int := ⟨fun z => encode (binary z)⟩

/-- A rational number is its numerator and its denominator, in lowest terms and both in binary. -/
instance : Encode Rat := ⟨fun q => encode (q.num, (q.den : Int))⟩

instance : Encode Circuit := ⟨fun circuit => encode (circuit.gates, circuit.outputs)⟩

instance : Encode Instance := ⟨fun line => encode (line.bits, line.successor, line.predecessor)⟩

/-- A rational game, with both matrices written out row by row. -/
structure Bimatrix where
  rows : Nat
  columns : Nat
  A : List (List Rat)
  B : List (List Rat)

instance : Encode Bimatrix := ⟨fun game => encode (game.rows, game.columns, game.A, game.B)⟩

/-- Each player has a strategy, and both matrices have the stated shape. -/
structure Bimatrix.WellFormed (game : Bimatrix) : Prop where
  rows_pos : 0 < game.rows
  columns_pos : 0 < game.columns
  shape : ∀ matrix ∈ [game.A, game.B],
    matrix.length = game.rows ∧ ∀ row ∈ matrix, row.length = game.columns

/-- The vector that a list stands for. -/
def vectorOf (list : List Rat) (i : Nat) : Rat := list.getD i 0

/-- The game that is meant. -/
def Bimatrix.toGame (game : Bimatrix) : Game Rat :=
  ⟨game.rows, game.columns,
    fun i => vectorOf (game.A.getD i []), fun i => vectorOf (game.B.getD i [])⟩

/-- The game G(ε) of a map, written out. -/
def GateList.bimatrix (map : GateList) : Bimatrix :=
  let all := List.range map.strategies
  ⟨map.strategies, map.strategies, all.map fun i => all.map (map.payoff i),
    all.map fun i => all.map (identity i)⟩

/-- Some function of FP turns the tree of each `x` into the tree of `f x`. -/
def PolyTime {α β : Type} [Encode α] [Encode β] (f : α → β) : Prop :=
  ∃ program, FP program ∧ ∀ x, program (encode x) = encode (f x)

/-! ## The problems -/

/-- A search problem: which inputs are valid, and which outputs solve them. -/
structure Problem (Input Output : Type) where
  valid : Input → Prop
  solves : Input → Output → Prop

/-- In polynomial time, `instanceOf` turns each valid input of A into a valid input of B, and
`solutionOf` turns each solution of that into a solution of the first. -/
structure Problem.ReducesBy {I O I' O' : Type} [Encode I] [Encode O] [Encode I'] [Encode O']
    (A : Problem I O) (B : Problem I' O') (instanceOf : I → I') (solutionOf : I × O' → O) :
    Prop where
  instance_fast : PolyTime instanceOf
  solution_fast : PolyTime solutionOf
  valid : ∀ x, A.valid x → B.valid (instanceOf x)
  solves : ∀ x y, A.valid x → B.solves (instanceOf x) y → A.solves x (solutionOf (x, y))

/-- A reduces to B in polynomial time. -/
def Reduces {I O I' O' : Type} [Encode I] [Encode O] [Encode I'] [Encode O']
    (A : Problem I O) (B : Problem I' O') : Prop :=
  ∃ instanceOf solutionOf, A.ReducesBy B instanceOf solutionOf

/-- Definition 2.4: given a normalized instance, find a sink. PPADS is the class of the problems
that reduce to this one. -/
def SinkOfLine : Problem Instance (List Bool) where
  valid line := line.Normalized
  solves line vertex := line.IsEndpoint .sink vertex

/-- Given a nondegenerate game, find an exact equilibrium of index +1. -/
def PositiveIndexNash : Problem Bimatrix (List Rat × List Rat) where
  valid game := game.WellFormed ∧ game.toGame.Nondegenerate
  solves game := fun (x, y) => x.length = game.rows ∧ y.length = game.columns ∧
    game.toGame.IsEquilibrium (vectorOf x) (vectorOf y) ∧
      game.toGame.index (vectorOf x) (vectorOf y) = 1

/-- Given any game, find an exact equilibrium that is regular of index +1, or is not regular. -/
def PositiveOrNonregularNash : Problem Bimatrix (List Rat × List Rat) where
  valid game := game.WellFormed
  solves game := fun (x, y) => x.length = game.rows ∧ y.length = game.columns ∧
    game.toGame.IsPositiveOrNonregular (vectorOf x) (vectorOf y)

end Nashcert
