import Nashcert.Bytes.Explicit

/-!
# The kinds about the best equilibrium, and about one population (SPEC.md, section 11)
-/

namespace Nashcert.Bytes

/-- A `Best`. -/
def bestEquilibrium : Decoder HashedBody := aboutGame <|
  (fun objective worst profile regularity tree game =>
      .best ⟨game, objective, worst, profile, regularity, tree⟩)
    <$> field "objective"
      (variant "objective"
        [word "welfare" Objective.welfare, word "row" .row, word "column" .column])
    <*> field "worst" bool <*> field "equilibrium" profile <*> field "regularity" regularity
    <*> field "tree" longTree

/-- A `SymmetricSolution`. -/
def symmetricSolution : Decoder HashedBody := aboutGame <|
  (fun strategy payoff index ess game => .symmetricSolution ⟨game, strategy, payoff, index, ess⟩)
    <$> field "strategy" numbers <*> field "payoff" number <*> optional "index" i8
    <*> optional "ess" bool

/-- `SymmetricEquilibria`. -/
def symmetricEquilibria : Decoder HashedBody := record <|
  (fun (listed, problemHash) ess => { body := .symmetricEquilibria ⟨listed, ess⟩, problemHash })
    <$> field "listed" equilibria <*> field "ess" (list (option bool))

end Nashcert.Bytes
