import Nashcert.Contents.Equilibria
import Nashcert.Statement.Explicit
import Nashcert.Statement.Faces
import Nashcert.Statement.Membership

/-!
# All equilibria of an explicit game (SPEC.md, section 12)

What the claims `complete` and `indices` of the kind `equilibria` say. `Relation.TransGen r a b`
says that a chain of one or more steps `r` leads from a to b. `a.zip b` pairs the items of two
lists, `list[k]!` is item k, and `list.Nodup` says that no item comes twice.
-/

namespace Nashcert

noncomputable section

variable {F : Type} [OrderedField F]

/-- A mixed strategy for each player. -/
abbrev Strategies (F : Type) := Player → Nat → F

namespace Game

variable (game : Game F)

/-- The row player's side has C = Bᵀ, and the column player's has C = A. -/
def side : Player → Side F
  | .row => ⟨game.rows, game.columns, fun j i => game.B i j⟩
  | .column => ⟨game.columns, game.rows, game.A⟩

/-- The two strategies are an equilibrium. -/
def IsNash (x : Strategies F) : Prop := game.IsEquilibrium (x .row) (x .column)

/-- A *Nash subset* is a set of strategies for each player. Neither is empty, and any choice from
the two is an equilibrium. -/
def IsNashSubset (X : Player → (Nat → F) → Prop) : Prop :=
  (∀ p, ∃ x, X p x) ∧ ∀ x y, X .row x → X .column y → game.IsEquilibrium x y

/-- No other Nash subset contains it. -/
def IsMaximalNashSubset (X : Player → (Nat → F) → Prop) : Prop :=
  game.IsNashSubset X ∧ ∀ Y, game.IsNashSubset Y → (∀ p x, X p x → Y p x) → Y = X

/-- A chain of segments of equilibria leads from one equilibrium to the other. The equilibria are a
finite union of polytopes, so over the reals this says that the two lie in one component. -/
def Connected : Strategies F → Strategies F → Prop :=
  Relation.TransGen fun x y => ∀ t, 0 ≤ t → t ≤ 1 → game.IsNash fun p => mix t (x p) (y p)

/-- The game in which each player gets t^(i+1) less from its strategy i. -/
def perturbed (t : F) : Game F :=
  { game with A := fun i j => game.A i j - t ^ (i + 1), B := fun i j => game.B i j - t ^ (j + 1) }

/-- An equilibrium `z` of the perturbed game *ends at* `x`: `x` plays only what `z` plays, and all
that `z` plays is a best response to `x`. So `x` solves the equations of `z` at t = 0, and is its
limit. -/
def EndsAt (z x : Strategies F) : Prop :=
  ∀ p, (game.side p).Within (support (game.side p).strategies (z p))
    (support (game.side p.other).strategies (z p.other)) (x p)

/-- For each small t > 0, the perturbed game is nondegenerate, and the indices of its equilibria
that end in the component add up to `index`. -/
def HasIndex (component : Strategies F → Prop) (index : Int) : Prop :=
  ForSmall fun t => (game.perturbed t).Nondegenerate ∧ ∃ list : List (Strategies F), list.Nodup ∧
    (∀ z, z ∈ list ↔ (game.perturbed t).IsNash z ∧ ∃ x, component x ∧ game.EndsAt z x) ∧
    (list.map fun z => (game.perturbed t).index (z .row) (z .column)).sum = index

end Game

variable (F) in
/-- The strategies of a listed profile. -/
def Profile.strategies (profile : Profile) : Strategies F
  | .row => vector F profile.row
  | .column => vector F profile.column

/-- What a listed subset stands for: the faces of its point's strategies. -/
def NashSubset.sets (subset : NashSubset) (game : Game F) (p : Player) : (Nat → F) → Prop :=
  (game.side p).face (subset.point.strategies F p)

/-- The list has each vertex of the set once, with its best responses and their payoff. -/
structure Vertices.AreOf (list : Vertices) (side : Side F) (set : (Nat → F) → Prop) : Prop where
  exactly : ∀ x, IsVertex set x ↔ ∃ vertex ∈ list.vertices, x = vector F vertex.strategy
  once : (list.vertices.map fun vertex => vector F vertex.strategy).Nodup
  responses : ∀ vertex ∈ list.vertices,
    vertex.bestResponses = (side.bestResponses (vector F vertex.strategy)).map (· + 1) ∧
    ∀ j ∈ side.bestResponses (vector F vertex.strategy),
      side.payoff (vector F vertex.strategy) j = ofRat vertex.responsePayoff

/-- The claim `complete`, of the game that the certificate writes out. -/
structure Equilibria.CompleteFor (list : Equilibria) (game : Game F) : Prop where
  /-- The subsets are the maximal Nash subsets, each once. -/
  subsets : ∀ X, game.IsMaximalNashSubset X ↔ ∃ subset ∈ list.subsets, X = subset.sets game
  once : (list.subsets.map (·.sets game)).Nodup
  /-- No equilibrium lies outside them. -/
  covers : ∀ x, game.IsNash x → ∃ subset ∈ list.subsets, ∀ p, subset.sets game p (x p)
  /-- A subset has an `index` just if its point is regular, and it is that point's. -/
  index : ∀ subset ∈ list.subsets, ∀ d, subset.index = some d ↔
    let x := subset.point.strategies F
    game.IsRegular (x .row) (x .column) ∧ game.index (x .row) (x .column) = d
  dimensions : ∀ subset ∈ list.subsets, ∀ p,
    HasDimension (subset.sets game p) (subset.faces.of p).dimension
  /-- Subsets have the same number just if they lie in one component. -/
  components : ∀ a ∈ list.subsets, ∀ b ∈ list.subsets,
    a.component = b.component ↔ game.Connected (a.point.strategies F) (b.point.strategies F)
  /-- The numbers are those from 1 to the length of `components`. -/
  numbers : ∀ k, (∃ subset ∈ list.subsets, subset.component = k) ↔
    0 < k ∧ k ≤ list.components.length
  /-- Each player's lowest and highest payoff in each component. -/
  ranges : ∀ subset ∈ list.subsets, ∀ p, IsRange
    (fun v => ∃ x,
      game.Connected (subset.point.strategies F) x ∧ v = game.payoff (x .row) (x .column) p)
    (list.components[subset.component - 1]!.payoffRanges.of p)
  /-- If vertices are listed, they are those of each subset's two faces. -/
  extreme : ∀ lists, list.extreme = some lists → lists.length = list.subsets.length ∧
    ∀ pair ∈ list.subsets.zip lists, ∀ p, (pair.2.of p).AreOf (game.side p) (pair.1.sets game p)

variable (F) in
/-- The claim `complete`. -/
structure Equilibria.Complete (list : Equilibria) : Prop
    extends list.CompleteFor (list.game.toGame F) where
  wellFormed : list.game.WellFormed
  points : ∀ subset ∈ list.subsets, subset.point.IsEquilibrium F list.game

variable (F) in
/-- The claim `indices`: each subset's component has the listed index. -/
def Equilibria.Indices (list : Equilibria) : Prop :=
  ∀ subset ∈ list.subsets, (list.game.toGame F).HasIndex
    ((list.game.toGame F).Connected (subset.point.strategies F))
    list.components[subset.component - 1]!.index

end

end Nashcert
