import Nashcert.Contents.Questions
import Nashcert.Statement.Explicit

/-!
# The best equilibrium (SPEC.md, section 15)
-/

namespace Nashcert

noncomputable section

variable {F : Type} [OrderedField F]

/-- The objective, if the players get these payoffs. -/
def Objective.of (payoff : Player → F) : Objective → F
  | .welfare => payoff .row + payoff .column
  | .row => payoff .row
  | .column => payoff .column

variable (F) in
/-- The claim `optimal`: no equilibrium has a higher objective than the listed payoffs; with
`worst`, none has a lower one. The claim `equilibrium` says that an equilibrium has those
payoffs. -/
def Best.Optimal (best : Best) : Prop :=
  ∀ x y, (best.game.toGame F).IsEquilibrium x y →
    let value : F := best.objective.of fun player => ofRat (best.equilibrium.payoffs.of player)
    let other := best.objective.of ((best.game.toGame F).payoff x y)
    if best.worst then value ≤ other else other ≤ value

end

end Nashcert
