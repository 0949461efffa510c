import Nashcert.Contents.Equilibria

/-!
# What a certificate holds about the best equilibrium, or about one population

SPEC.md, sections 15 and 16.
-/

namespace Nashcert

/-- What equilibria are ranked by. -/
inductive Objective where
  | welfare | row | column

/-- The kind `best`. -/
structure Best where
  game : Matrices
  objective : Objective
  /-- Whether the lowest value is sought. -/
  worst : Bool
  equilibrium : Profile
  regularity : Regularity
  tree : FaceTree

/-- The equilibrium, as the kind `verify` would hold it. -/
def Best.solution (best : Best) : Solution := ⟨best.game, best.equilibrium, best.regularity⟩

/-- The kind `solve-symmetric`. -/
structure SymmetricSolution where
  game : Matrices
  strategy : Array Rat
  payoff : Rat
  index : Option Int
  ess : Option Bool

/-- The profile in which both players have the strategy, and get the payoff. -/
def SymmetricSolution.profile (solution : SymmetricSolution) : Profile :=
  ⟨solution.strategy, solution.strategy, solution.payoff, solution.payoff⟩

/-- The kind `symmetric-equilibria`. -/
structure SymmetricEquilibria where
  listed : Equilibria
  ess : List (Option Bool)

end Nashcert
