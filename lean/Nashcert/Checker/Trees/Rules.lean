import Nashcert.Checker.Faces.Tree
import Nashcert.Checker.Trees.Weights

/-!
# The steps of a tree of sequential equilibria (SPEC.md, section 14)

SPEC.md numbers the inequalities side by side. Here each is named by its sequence, and a step by the
`responder`, whose regrets are on the step's side.
-/

namespace Nashcert.Checker.Trees

/-- What an assessment gives a sequence. None is negative. -/
inductive Quantity where
  | probability | regret | conditionalRegret

structure Inequality where
  quantity : Quantity
  player : Player
  sequence : Nat

/-- The marks of each quantity of each player. -/
structure Node where
  marks : Array Marks

@[inline] def slot : Quantity → Player → Nat
  | .probability, .row => 0 | .regret, .row => 1 | .conditionalRegret, .row => 2
  | .probability, .column => 3 | .regret, .column => 4 | .conditionalRegret, .column => 5

/-- At a sequential equilibrium, an inequality or its partner is tight. -/
def Inequality.partner (inequality : Inequality) : Inequality :=
  { inequality with quantity := if inequality.quantity matches .probability then .regret else
    .probability }

namespace Node

variable (node : Node)

@[inline] def mark (inequality : Inequality) : Mark :=
  (node.marks.getD (slot inequality.quantity inequality.player) #[]).mark inequality.sequence

/-- An inequality that has a mark keeps it. -/
def put (inequality : Inequality) (mark : Mark) : Node :=
  if node.mark inequality = .unmarked then
    ⟨node.marks.modify (slot inequality.quantity inequality.player)
      (·.setIfInBounds inequality.sequence mark)⟩
  else node

/-- An action without conditional regret has none against the plan either. -/
def tighten : Inequality → Node
  | ⟨.conditionalRegret, player, j⟩ =>
    (node.put ⟨.conditionalRegret, player, j⟩ .tight).put ⟨.regret, player, j⟩ .tight
  | inequality => node.put inequality .tight

/-- What follows if these inequalities are tight: no child, or one with more marks. -/
def force (forced : List Inequality) : Check (Checker.Move Node) :=
  if forced.any (node.mark · = .slack) then .ok .refuted
  else if forced.all (node.mark · = .tight) then .error (.rejected "a step implies nothing new")
  else .ok (.implied (forced.foldl (·.put · .tight) node))

end Node

/-- A step that a matrix's tree may have too, or one of the three others. -/
inductive TreeStep where
  | common (step : Step)
  | unreached (player : Player) (set : Nat)
  | noBestAction (player : Player) (set : Nat)
  | refutedInZone (player : Player) (entries : List Nat) (terms : Terms)

/-- `count` more entries, after those in `reversed`. -/
private def readEntries (part : ByteArray) : (count position : Nat) → (reversed : List Nat) →
    Check (List Nat × Nat)
  | 0, position, reversed => .ok (reversed.reverse, position)
  | count + 1, position, reversed =>
    Steps.unsigned part 8 position fun entry position =>
      readEntries part count position (entry :: reversed)

namespace Form

variable (form : Form) (node : Node)

@[inline] def count (player : Player) : Nat := (form.sequences.of player).count

/-- No proof depends on this: whatever it reads is checked afterwards. -/
def readStep (part : ByteArray) (position : Nat) : Check (TreeStep × Nat) :=
  let kind := (part.get! position).toNat
  if kind = 5 ∨ kind = 6 ∨ kind = 7 then
    Steps.player part (position + 1) fun player position =>
    Steps.unsigned part 8 position fun number position =>
    if kind = 5 then .ok (.unreached player number, position)
    else if kind = 6 then .ok (.noBestAction player number, position)
    else do
      let (entries, position) ← readEntries part number position []
      let (terms, position) ← Steps.terms part position
      return (.refutedInZone player entries terms, position)
  else do
    let (step, position) ← Steps.step (form.count .column) (form.count .row) part position
    return (.common step, position)

def root : Node :=
  ⟨.replicate 3 (.replicate (form.count .row) .unmarked) ++ .replicate 3
    (.replicate (form.count .column) .unmarked)⟩

/-- The inequality with this number on a player's side. -/
def inequality (player : Player) (number : Nat) : Inequality :=
  let own := form.count player
  let responses := form.count player.other
  if number < own then ⟨.probability, player, number⟩
  else if number < own + responses then ⟨.regret, player.other, number - own⟩
  else ⟨.conditionalRegret, player.other, number - own - responses⟩

def split (inequality : Inequality) : Check (Checker.Move Node) := do
  ensure (inequality.sequence < form.count inequality.player ∧ node.mark inequality = .unmarked ∧
      (inequality.quantity matches .conditionalRegret ∨ node.mark inequality.partner = .unmarked))
    (.rejected "a split is on an inequality that has a mark, or does not exist")
  return .split ((node.put inequality .slack).put inequality.partner .tight)
    (node.tighten inequality)

/-- The rule for weights: they are valid, and refute the node or force something new. -/
def weigh (responder : Player) (terms : Terms) : Check (Checker.Move Node) := do
  let view := form.view responder
  let weighed ← view.checkWeights terms
  let least :=
    view.other.least (node.mark ⟨.probability, responder.other, ·⟩ ≠ .tight) weighed.products
  ensure ((least.isFeasible 0 → 0 ≤ least.value 0) ∧
      ∀ j ∈ List.range view.own.count, weighed.weight j < 0 →
        node.mark ⟨.regret, responder, j⟩ = .tight)
    (.rejected "weights give a negative coefficient to an inequality that is not marked tight")
  let forced := view.other.forced least
  if forced.getD 0 false then return .refuted
  else
    let unplayed := (List.range view.other.count).filter (forced.getD · false)
    let best := (List.range view.own.count).filter (0 < weighed.weight ·)
    node.force
      (unplayed.map (⟨.probability, responder.other, ·⟩) ++ best.map (⟨.regret, responder, ·⟩))

/-- A step's set exists, and is not the top. -/
def checkSet (responder : Player) (set : Nat) : Check Unit :=
  ensure (0 < set ∧ set < (form.sequences.of responder).sets)
    (.rejected "a step names no information set")

/-- Condition 2. -/
def unreached (responder : Player) (set : Nat) : Check (Checker.Move Node) := do
  form.checkSet responder set
  ensure (((form.view responder).members set).all fun member =>
      node.mark ⟨.probability, responder.other, member.sequence⟩ = .tight)
    (.rejected "a set that is said to be unreached may be reached")
  node.force (((form.sequences.of responder).actions set).map (⟨.regret, responder, ·⟩))

/-- Condition 3. -/
def checkNoBestAction (responder : Player) (set : Nat) : Check Unit := do
  form.checkSet responder set
  let actions := (form.sequences.of responder).actions set
  ensure ((∀ j ∈ actions, node.mark ⟨.regret, responder, j⟩ = .slack) ∨
      ∀ j ∈ actions, node.mark ⟨.conditionalRegret, responder, j⟩ = .slack)
    (.rejected "a set that is said to have no best action may have one")

/-- Conditions 4 and 5. -/
def checkRefutedInZone (responder : Player) (entries : List Nat) (terms : Terms) : Check Unit := do
  let view := form.view responder
  let weighed ← view.checkWeights terms
  view.checkZone entries weighed (node.mark ⟨.conditionalRegret, responder, ·⟩ = .tight)
  let least := view.other.least
    (fun i => i ∈ entries ∨
      node.mark ⟨.conditionalRegret, responder.other, i⟩ ≠ .slack) weighed.products
  ensure (∀ i ∈ entries, least.isFeasible i → 0 ≤ least.value i)
    (.rejected "weights give a negative coefficient to an entry of their zone")
  let possible := entries.filter fun i => least.isFeasible i ∧ least.value i = 0
  ensure (possible = [] ∨ ∃ j ∈ List.range view.own.count,
      0 < weighed.weight j ∧ node.mark ⟨.conditionalRegret, responder, j⟩ = .slack ∧
        ∀ i ∈ possible, (view.members (view.own.setOf j)).any (·.sequence = i))
    (.rejected "weights do not refute their node")

def move : TreeStep → Check (Checker.Move Node)
  | .common (.split player number) => form.split node (form.inequality player number)
  | .common (.implied player terms) => do
    let move ← form.weigh node player.other terms
    ensure (move matches .implied _) (.rejected "weights that imply must not refute their node")
    return move
  | .common (.refuted player terms) => do
    let move ← form.weigh node player.other terms
    ensure (move matches .refuted) (.rejected "weights do not refute their node")
    return move
  | .common .covered => return .covered
  | .common .deferred => return .deferred
  | .common .noBetterCell | .common (.bounded _) =>
    .error (.rejected "a step of a tree is not allowed where it stands")
  | .unreached player set => form.unreached node player.other set
  | .noBestAction player set => do form.checkNoBestAction node player.other set; return .refuted
  | .refutedInZone player entries terms => do
    form.checkRefutedInZone node player.other entries terms
    return .refuted

def rule : Rule Nat Node where
  start := 0
  atEnd part position := position = part.size
  step part position node := do
    let (step, position) ← form.readStep part position
    return (← form.move node step, position)

end Form

end Nashcert.Checker.Trees
