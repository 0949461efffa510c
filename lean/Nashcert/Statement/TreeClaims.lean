import Nashcert.Statement.Assessment

/-!
# What a certificate claims of a game tree (SPEC.md, sections 13 and 14)

The kind `tree-equilibria` has no meaning here: only the Rust checker verifies it.

`list[i]!` is item i of a list. Actions count from 1, so action a has the item a − 1.
-/

namespace Nashcert

/-- What a tremble c·ε^k is at ε = 0. -/
def Tremble.limit (tremble : Tremble) : Rat := if tremble.order = 0 then tremble.factor else 0

/-- The probabilities that an assessment gives to the actions. -/
def Trembles.limit (trembles : Trembles) : Probabilities :=
  ⟨trembles.row.map Tremble.limit, trembles.column.map Tremble.limit⟩

/-- The probabilities of a tested profile. -/
def Tested.probabilities : Tested → Probabilities
  | .sequential trembles => trembles.limit
  | .notSequential probabilities _ => probabilities

/-- There is one probability for each action. -/
def Probabilities.Fit (listed : Probabilities) (game : TreeGame) : Prop :=
  ∀ player, (listed.of player).size = (game.allActions player).length

noncomputable section

variable {F : Type} [OrderedField F]

variable (F) in
/-- The behavior with these probabilities. -/
def Probabilities.behavior (listed : Probabilities) : Behavior F :=
  fun player action => ofRat (listed.of player)[action - 1]!

/-- c·ε^k. -/
def Tremble.weight (tremble : Tremble) (ε : F) : F := ofRat tremble.factor * ε ^ tremble.order

variable (F) in
/-- Each action has a tremble. Divide those at each set by their sum. As ε falls to 0, they tend to
the assessment's behavior, and give beliefs μ. The two are a sequential equilibrium. -/
def Trembles.AreSequential (trembles : Trembles) (game : TreeGame) : Prop :=
  trembles.limit.Fit game ∧ ∃ (mixed : F → Behavior F) (μ : GameNode → F),
    (∀ ε player, ∀ set ∈ game.sets player, ∀ action ∈ game.actions player set,
      mixed ε player action = (trembles.of player)[action - 1]!.weight ε /
        (∑ other ∈ game.actions player set, (trembles.of player)[other - 1]!.weight ε)) ∧
    game.Converges mixed (trembles.limit.behavior F) μ ∧
    game.IsSequential (trembles.limit.behavior F) μ

/-! ## One profile: the kinds `solve-tree` and `verify-tree` -/

namespace TreeSolution

variable (F) (solution : TreeSolution)

/-- The claim `equilibrium`: the behavior is a Nash equilibrium, with the stated payoffs. -/
def IsEquilibrium : Prop :=
  let β := solution.profile.probabilities.behavior F
  ∃ game : TreeGame, game.IsListedBy solution.nodes ∧
    solution.profile.probabilities.Fit game ∧ game.IsNash β ∧
    ∀ player, ofRat (solution.payoffs.of player) = game.payoff β player game.root

/-- The claim `sequential`. -/
def IsSequential : Prop :=
  ∃ game trembles, game.IsListedBy solution.nodes ∧ solution.profile = .sequential trembles ∧
    trembles.AreSequential F game

/-- The claim `not-sequential`: the profile is a behavior, and no beliefs make it a sequential
equilibrium. -/
def IsNotSequential : Prop :=
  let β := solution.profile.probabilities.behavior F
  ∃ game : TreeGame, game.IsListedBy solution.nodes ∧
    solution.profile.probabilities.Fit game ∧ game.IsBehavior β ∧ ∀ μ, ¬game.IsSequential β μ

end TreeSolution

/-! ## All sequential equilibria: the kind `sequential-equilibria` -/

/-- The probability of a node if this player heads for it: the product over the moves of chance and
of the other player. These numbers tell the other player's *plan*, and no more. -/
def reachFor (β : Behavior F) (player : Player) (node : GameNode) : F :=
  reach (fun who action => if who = player then 1 else β who action) node.history

namespace TreeGame

variable (game : TreeGame)

/-- The action has no *regret* against the other player's plan: some play from its set on takes it,
and no other pays more. If that plan does not get to the set, no action there has regret. -/
def HasNoRegret (β : Behavior F) (player : Player) (set action : Nat) : Prop :=
  let pays β' := game.payoffAt β' (reachFor β player) player set
  ∃ best, game.Deviates player β best ∧ 0 < best player action ∧
    ∀ β', game.Deviates player β β' → pays β' ≤ pays best

/-- The subset of β holds γ: the plans of γ get nowhere that those of β do not, and each action
without regret against β has none against γ. -/
def Holds (β γ : Behavior F) : Prop :=
  ∀ player, (∀ node ∈ game.nodes, reachFor β player node = 0 → reachFor γ player node = 0) ∧
    ∀ set ∈ game.sets player, ∀ action ∈ game.actions player set,
      game.HasNoRegret β player set action → game.HasNoRegret γ player set action

/-- Some sequential equilibrium has the plans of γ. It may differ from γ at the sets that a player's
own actions avoid. -/
def HasSequentialPlans (γ : Behavior F) : Prop :=
  ∃ β μ, game.IsSequential β μ ∧
    ∀ player, ∀ node ∈ game.nodes, reachFor β player node = reachFor γ player node

end TreeGame

variable (F) in
/-- The claim `sequential-complete`: each assessment is a sequential equilibrium, their subsets hold
just the plans of the sequential equilibria, and no subset holds another. -/
def SequentialEquilibria.Complete (list : SequentialEquilibria) : Prop :=
  let behaviors := list.subsets.map fun trembles => trembles.limit.behavior F
  ∃ game : TreeGame, game.IsListedBy list.nodes ∧
    (∀ trembles ∈ list.subsets, trembles.AreSequential F game) ∧
    (∀ γ, game.IsBehavior γ → (game.HasSequentialPlans γ ↔ ∃ β ∈ behaviors, game.Holds β γ)) ∧
    behaviors.Pairwise fun β γ => ¬game.Holds β γ ∧ ¬game.Holds γ β

end

end Nashcert
