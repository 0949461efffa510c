import Nashcert.Contents.Game

/-!
# What a certificate holds about all equilibria (SPEC.md, sections 11 and 12)

Positions in a list count from 0, and components from 1.
-/

namespace Nashcert

/-- Pairs of a response and its weight. `short` and `long` weights differ only in their bytes. -/
abbrev Weights := List (Nat × Rat)

/-- Weights on the responses to this player's strategy. -/
structure Combination where
  player : Player
  weights : Weights

/-- SPEC.md's `Tree`. The steps of each part stay encoded until they are checked. -/
structure FaceTree where
  parts : List ByteArray
  covers : List Nat
  /-- The parts are not here, but follow the certificate's value in its file. -/
  follows : Bool := false

/-- A strategy at one end of a range of payoffs, and weights which show that none goes further. -/
structure PayoffEnd where
  strategy : Array Rat
  weights : Weights

/-- The mixed strategies that one player has in a subset. -/
structure Face where
  dimension : Nat
  /-- Where the other player's payoff is lowest, and highest. -/
  ends : Option (PayoffEnd × PayoffEnd)
  deriving Inhabited

/-- An item of `subsets`. -/
structure NashSubset where
  point : Profile
  faces : Both Face
  index : Option Int
  component : Nat
  deriving Inhabited

/-- An item of `components`. -/
structure NashComponent where
  index : Int
  /-- Each player's lowest and highest payoff. -/
  payoffRanges : Both (Rat × Rat)
  deriving Inhabited

/-- Why no equilibrium lies outside the subsets. -/
inductive Completeness where
  | constantSum
  | tree (tree : FaceTree)

/-- An equilibrium that lies in two subsets: SPEC.md's `from` and `to`. -/
structure Join where
  source : Nat
  target : Nat
  point : Profile

/-- A vertex of a face. Its best responses count from 1. -/
structure FaceVertex where
  strategy : Array Rat
  bestResponses : List Nat
  responsePayoff : Rat

/-- The vertices of a face, and a tree which shows that none is missing. -/
structure Vertices where
  vertices : List FaceVertex
  tree : FaceTree

/-- What is said of all equilibria, be the game two matrices or a tree. -/
structure Listing where
  subsets : List NashSubset
  components : List NashComponent
  completeness : Completeness
  joins : List Join
  separations : List Combination
  perturbed : Option FaceTree

/-- The kind `equilibria`. -/
structure Equilibria extends Listing where
  game : Matrices
  extreme : Option (List (Both Vertices))

end Nashcert
