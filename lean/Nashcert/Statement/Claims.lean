import Nashcert.Contents.Certificate
import Nashcert.Statement.Best
import Nashcert.Statement.Equilibria
import Nashcert.Statement.Population
import Nashcert.Statement.Solution
import Nashcert.Statement.TreeClaims

/-!
# What each claim means

`Theorems.soundness` says that each claim of an accepted certificate is true in this sense.
-/

namespace Nashcert

/-- What a claim says about a certificate. One that is not named here is false. -/
def Means (F : Type) [OrderedField F] : Claim → Body → Prop
  -- The tables satisfy Lemma 4.5, and the rows are their table.
  | .turnTable, .table tables rows => ValidTables tables ∧ rows = tableRows tables
  -- For a small map: the stated parameters are its own, and Lemma 6.6's polynomials keep their
  -- signs on (0, ε].
  | .polynomialBounds, .map map stated => stated = map.parameters ∧ map.SignsConstant F
  -- Its game G(ε) is nondegenerate.
  | .nondegenerate, .map map _ => (map.game F).Nondegenerate
  -- The same two claims, for the map of an instance.
  | .polynomialBounds, .reduction reduction stated _ _ =>
    stated = reduction.map.parameters ∧ reduction.map.SignsConstant F
  | .nondegenerate, .reduction reduction _ _ _ => (reduction.map.game F).Nondegenerate
  -- Each listed point is fixed, and no gate ties at it.
  | .strictGates, .reduction reduction _ list _ =>
    ∀ listed ∈ list, listed.StrictGates F reduction.map
  -- Each listed endpoint has an equilibrium at its point, of the listed index.
  | .indices, .reduction reduction _ list _ => ∀ listed ∈ list, listed.Indices F reduction
  -- The equilibria and the endpoints correspond one to one.
  | .correspondence, .reduction reduction _ _ _ => reduction.Corresponds F
  -- They correspond, and the list names each endpoint once and nothing else.
  | .bijection, .reduction reduction _ list _ =>
    reduction.Corresponds F ∧
      list.Pairwise (fun a b => a.vertex ≠ b.vertex ∨ a.kind ≠ b.kind) ∧
      ∀ kind vertex, reduction.line.IsEndpoint kind vertex ↔
        ∃ listed ∈ list, listed.kind = kind ∧ listed.Names reduction.line.bits vertex
  -- Proposition 4.10 holds of this color circuit, for every normalized instance of this width.
  | .allInstances, .allInstances bits circuit =>
    ∀ line : Instance, line.bits = bits → line.Normalized → Classifies line (circuit.HasColor line)
  -- The profile is an equilibrium, with the stated payoffs and the stated regularity.
  | .equilibrium, .solution solution => solution.IsTrue F
  | .positiveIndex, .solution solution => solution.IsTrue F ∧ solution.regularity = .regular 1
  | .nonregular, .solution solution =>
    solution.IsTrue F ∧ ∀ index, solution.regularity ≠ .regular index
  -- The others are explained where they are defined, in this folder.
  | .pureComplete, .pure game list => game.HasPureEquilibria F list
  | .complete, .equilibria list => list.Complete F
  | .indices, .equilibria list => list.Indices F
  | .equilibrium, .best best => best.solution.IsTrue F
  | .optimal, .best best => best.Optimal F
  | .symmetric, .symmetricSolution solution => solution.IsTrue F
  | .symmetricComplete, .symmetricEquilibria list => list.Complete F
  | .symmetricIndices, .symmetricEquilibria list => list.Indices F
  | .equilibrium, .treeSolution solution => solution.IsEquilibrium F
  | .sequential, .treeSolution solution => solution.IsSequential F
  | .notSequential, .treeSolution solution => solution.IsNotSequential F
  | .sequentialComplete, .sequentialEquilibria list => list.Complete F
  | _, _ => False

end Nashcert
