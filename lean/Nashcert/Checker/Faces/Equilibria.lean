import Nashcert.Checker.Faces.Indices

/-!
# The kind `equilibria` (SPEC.md, section 12)
-/

namespace Nashcert.Checker

open Players

/-- Condition 13, for one vertex. -/
def checkVertex (game : Matrices) (player : Player) (face : Play) (vertex : FaceVertex) :
    Check Play := do
  let play ← game.play player vertex.strategy
  ensure (vertex.bestResponses = play.bestResponses.map (· + 1) ∧
      vertex.responsePayoff = play.payoff)
    (.rejected "a vertex's best responses or their payoff are not the stated ones")
  ensure (face.holds play.support play.bestResponses ∧ game.dimension player play = 0)
    (.rejected "a listed strategy is no vertex of its face")
  return play

/-- Condition 14, for one covered leaf. -/
def Table.checkAlone (table : Table) (vertices : Array Play) (leaf : Marks × Nat) : Check Unit := do
  let vertex ← itemAt vertices leaf.2 "vertex"
  ensure (∀ n < table.strategies + table.responses,
      leaf.1.mark n = .slack ∨ vertex.isTight table.strategies n)
    (.rejected s!"a leaf may hold another vertex than number {leaf.2 + 1}")

/-- Conditions 13 and 14, for one face. -/
def Setting.checkVertices (setting : Setting) (player : Player) (face : Play) (list : Vertices) :
    Check Unit := do
  let plays ← list.vertices.mapM (checkVertex setting.game player face)
  ensure (increasing (plays.map fun play => orderKey [(play.support, play.bestResponses)]))
    (.rejected "the vertices are not in order")
  let table := setting.tables.of player
  let root := table.marksOf (face.isTight table.strategies)
  checkEach (table.checkAlone plays.toArray)
    (← (Rule.ofMoves setting (table.vertexMove player)).leaves root list.tree)

variable {ι : Type} [Players ι]

/-- Conditions 13 and 14. -/
def Setting.checkExtreme (setting : Setting) (subsets : List (Subset ι)) :
    Option (List (Both Vertices)) → Check Unit
  | none => pure ()
  | some extreme => do
    ensure (extreme.length = subsets.length) (.rejected "each subset needs its lists of vertices")
    subsets.zip extreme |> checkEach fun (subset, lists) =>
      all ι |> checkEach fun p =>
        setting.checkVertices (name p) (subset.plays p) (lists.of (name p))

variable (ι) in
/-- Conditions 1 to 14, for two players or for one population. -/
def checkListing (equilibria : Equilibria) : Reading (List (Subset ι)) := do
  equilibria.game.checkShape
  let setting := Setting.ofGame equilibria.game
  let subsets ← (equilibria.subsets.mapM (checkSubset ι equilibria.game) : Check _)
  checkMaximal subsets
  setting.checkCompleteness subsets equilibria.completeness
  setting.checkComponents equilibria.toListing subsets
  setting.checkIndices equilibria.toListing subsets
  setting.checkExtreme subsets equilibria.extreme
  return subsets

/-- The claims `complete` and `indices`. -/
def checkEquilibria (equilibria : Equilibria) : Reading Unit := do
  let _ ← checkListing Player equilibria

end Nashcert.Checker
