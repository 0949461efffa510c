import Nashcert.Contents.Questions
import Nashcert.Statement.Equilibria

/-!
# One population (SPEC.md, section 16)

A *symmetric equilibrium* is a strategy x for which (x, x) is an equilibrium. The definitions are
those of `Statement/Equilibria.lean`, for such profiles alone.
-/

namespace Nashcert

noncomputable section

variable {F : Type} [OrderedField F]

namespace Game

variable (game : Game F)

/-- B = Aᵀ. -/
def IsSymmetric : Prop := game.columns = game.rows ∧ ∀ i j, game.B i j = game.A j i

/-- With the support I, of size k, the symmetric index is (−1)^(k+1)·sign Δ(A_II). -/
def symmetricIndex (x : Nat → F) : Int :=
  let I := support game.rows x
  (-1) ^ (I.length + 1) * sign (bordered I.length (submatrix game.A I I))

/-- `x` is evolutionarily stable: xAy > yAy for each other best response `y` to it. -/
def IsStable (x : Nat → F) : Prop :=
  ∀ y, IsMixed game.rows y → support game.rows y ⊆ game.bestRows x → y ≠ x →
    game.payoff y y .row < game.payoff x y .row

/-- `index` and `ess` are present just if `x` is regular. Then they are its symmetric index, and
whether it is stable. -/
structure Rates (x : Nat → F) (index : Option Int) (ess : Option Bool) : Prop where
  index : ∀ d, index = some d ↔ game.IsRegular x x ∧ game.symmetricIndex x = d
  ess : ∀ stable, ess = some stable ↔ game.IsRegular x x ∧ (stable ↔ game.IsStable x)

/-- The set is the face of a symmetric equilibrium. -/
def IsSymmetricFace (X : (Nat → F) → Prop) : Prop :=
  ∃ x, game.IsEquilibrium x x ∧ X = (game.side .row).face x

/-- A chain of segments of symmetric equilibria leads from one to the other. -/
def SymmetricChain : (Nat → F) → (Nat → F) → Prop :=
  Relation.TransGen fun x y => ∀ t, 0 ≤ t → t ≤ 1 → game.IsEquilibrium (mix t x y) (mix t x y)

/-- For each small t > 0, the perturbed game is nondegenerate, and the symmetric indices of its
symmetric equilibria that end in the component add up to `index`. -/
def HasSymmetricIndex (component : (Nat → F) → Prop) (index : Int) : Prop :=
  ForSmall fun t => (game.perturbed t).Nondegenerate ∧ ∃ list : List (Nat → F), list.Nodup ∧
    (∀ z, z ∈ list ↔ (game.perturbed t).IsEquilibrium z z ∧
      ∃ x, component x ∧ game.EndsAt (fun _ => z) fun _ => x) ∧
    (list.map (game.perturbed t).symmetricIndex).sum = index

end Game

variable (F) in
/-- The claim `symmetric`. -/
structure SymmetricSolution.IsTrue (solution : SymmetricSolution) : Prop where
  wellFormed : solution.game.WellFormed
  symmetric : (solution.game.toGame F).IsSymmetric
  equilibrium : solution.profile.IsEquilibrium F solution.game
  rates : (solution.game.toGame F).Rates (vector F solution.strategy) solution.index solution.ess

/-- The claim `symmetric-complete`, of the game that the certificate writes out. A subset stands for
the face of its point's strategy. -/
structure Equilibria.CompleteInPopulation (list : Equilibria) (game : Game F) : Prop where
  symmetric : game.IsSymmetric
  /-- The subsets are the maximal faces of symmetric equilibria, each once. -/
  subsets : ∀ X, (game.IsSymmetricFace X ∧ ∀ Y, game.IsSymmetricFace Y → (∀ x, X x → Y x) → Y = X) ↔
    ∃ subset ∈ list.subsets, X = subset.sets game .row
  once : (list.subsets.map (·.sets game .row)).Nodup
  /-- Together they are the symmetric equilibria. -/
  covers : ∀ x, game.IsEquilibrium x x ↔ ∃ subset ∈ list.subsets, subset.sets game .row x
  dimensions : ∀ subset ∈ list.subsets, ∀ p,
    HasDimension (subset.sets game .row) (subset.faces.of p).dimension
  /-- Subsets have the same number just if they lie in one component. -/
  components : ∀ a ∈ list.subsets, ∀ b ∈ list.subsets,
    a.component = b.component ↔ game.SymmetricChain (vector F a.point.row) (vector F b.point.row)
  /-- The numbers are those from 1 to the length of `components`. -/
  numbers : ∀ k, (∃ subset ∈ list.subsets, subset.component = k) ↔
    0 < k ∧ k ≤ list.components.length
  /-- The lowest and the highest payoff in each component. -/
  ranges : ∀ subset ∈ list.subsets, ∀ p, IsRange
    (fun v => ∃ x, game.SymmetricChain (vector F subset.point.row) x ∧ v = game.payoff x x .row)
    (list.components[subset.component - 1]!.payoffRanges.of p)
  /-- If vertices are listed, they are those of each subset's face. -/
  extreme : ∀ lists, list.extreme = some lists → lists.length = list.subsets.length ∧
    ∀ pair ∈ list.subsets.zip lists, ∀ p,
      (pair.2.of p).AreOf (game.side .row) (pair.1.sets game .row)

variable (F) in
/-- The claim `symmetric-complete`. -/
structure SymmetricEquilibria.Complete (all : SymmetricEquilibria) : Prop
    extends all.listed.CompleteInPopulation (all.listed.game.toGame F) where
  wellFormed : all.listed.game.WellFormed
  points : ∀ subset ∈ all.listed.subsets,
    subset.point.column = subset.point.row ∧ subset.point.IsEquilibrium F all.listed.game
  /-- Each subset has an item of `ess`. That and its `index` are those of its point. -/
  rates : all.ess.length = all.listed.subsets.length ∧ ∀ pair ∈ all.listed.subsets.zip all.ess,
    (all.listed.game.toGame F).Rates (vector F pair.1.point.row) pair.1.index pair.2

variable (F) in
/-- The claim `symmetric-indices`: each regular subset, and each subset's component, has the listed
symmetric index. -/
def SymmetricEquilibria.Indices (all : SymmetricEquilibria) : Prop :=
  let game := all.listed.game.toGame F
  ∀ subset ∈ all.listed.subsets,
    let x := vector F subset.point.row
    (game.IsRegular x x → subset.index = some (game.symmetricIndex x)) ∧
    game.HasSymmetricIndex (game.SymmetricChain x)
      all.listed.components[subset.component - 1]!.index

end

end Nashcert
