import Nashcert.Checker.Trees.Sequences
import Nashcert.Statement.GameTree

/-!
# The sequence form of a tree (SPEC.md, section 13, conditions 1 to 3)

The tables of sets and parents are read off the first node of each set. `checkForm` then compares
every node with them, so no proof looks at how they were made.
-/

namespace Nashcert.Checker.Trees

/-- What leads to a node: chance's probability, and each player's sequence. -/
structure Place where
  chance : Rat
  last : Both Nat

def Place.root : Place := ⟨1, 0, 0⟩

def Place.after (place : Place) : Move → Place
  | .chance probability _ => { place with chance := place.chance * probability }
  | .player .row action => { place with last.row := action }
  | .player .column action => { place with last.column := action }

/-- A node and its place. -/
structure Visit extends Place where
  label : TreeNode

/-- The moves at a node. The game only supplies the numbers of the actions. -/
def movesAt (game : TreeGame) : TreeNode → List Move
  | .chance probabilities => game.moves (.chance probabilities)
  | .move player set _ => game.moves (.player player set)
  | .leaf _ => []

/-- Gives each node the next waiting place, unless the nodes make more or less than those trees. -/
def walk (game : TreeGame) : List TreeNode → List Place → Array Visit → Option (Array Visit)
  | [], [], visits => some visits
  | label :: rest, place :: waiting, visits =>
    walk game rest ((movesAt game label).map place.after ++ waiting) (visits.push ⟨place, label⟩)
  | _, _, _ => none

/-- A number that is to be multiplied by the probability of one of the other player's sequences. -/
structure Term where
  sequence : Nat
  factor : Rat

/-- The game as one player sees it when it responds to the other's plan. -/
structure View where
  own : Sequences
  other : Sequences
  leafLists : Array (List Term)
  memberLists : Array (List Term)

/-- The leaves at which the player has this sequence, with chance's probability times the payoff. -/
@[inline] def View.leaves (view : View) (sequence : Nat) : List Term :=
  view.leafLists.getD sequence []

/-- The nodes of one of the player's sets, with chance's probability. The top has the root. -/
@[inline] def View.members (view : View) (set : Nat) : List Term := view.memberLists.getD set []

structure Form where
  sequences : Both Sequences
  leafLists : Both (Array (List Term))
  memberLists : Both (Array (List Term))

@[reducible] def Form.view (form : Form) (player : Player) : View :=
  ⟨form.sequences.of player, form.sequences.of player.other, form.leafLists.of player,
    form.memberLists.of player⟩

@[inline] def forBoth {α : Type} (f : Player → α) : Both α := ⟨f .row, f .column⟩

/-- Checks one thing for each player. -/
@[inline] def checkBoth (check : Player → Check Unit) : Check Unit := do check .row; check .column

/-- The player's set at a node, or 0 if the player does not move there. -/
def setAt (player : Player) : TreeNode → Nat
  | .move who set _ => if who = player then set else 0
  | _ => 0

def payoffsAt : TreeNode → Option (Both Rat)
  | .leaf payoffs => some payoffs
  | _ => none

def childrenAt : TreeNode → Nat
  | .chance probabilities => probabilities.length
  | .move _ _ actions => actions
  | .leaf _ => 0

/-- How many actions each set has at its first node. The sets must count from 1, in order. -/
def sizes (player : Player) (nodes : List TreeNode) : Check (Array Nat) :=
  nodes.foldlM (init := #[1]) fun sizes node => do
    ensure (setAt player node ≤ sizes.size) (.rejected "information sets count from 1, in order")
    pure (if setAt player node = sizes.size then sizes.push (childrenAt node) else sizes)

/-- The set of each sequence. -/
def owners (sizes : Array Nat) : Array Nat :=
  sizes.zipIdx.flatMap fun (size, set) => .replicate size set

/-- The game with these sets and actions. -/
def gameWith (sequences : Both Sequences) (root : GameTree) : TreeGame :=
  ⟨root, fun player => (sequences.of player).sets - 1, fun player => (sequences.of player).actions⟩

def visitsBySet (player : Player) (sets : Nat) (visits : List Visit) : Array (List Visit) :=
  grouped sets (setAt player ·.label) visits

/-- The player's sequence at the first node of each set. -/
def parentsOf (sizes : Both (Array Nat)) (visits : List Visit) (player : Player) : Array Nat :=
  (visitsBySet player (sizes.of player).size visits).map fun members =>
    (members.head?.map (·.last.of player)).getD 0

def withParents (sizes : Both (Array Nat)) (parents : Player → Array Nat) : Both Sequences :=
  forBoth fun player => .of (sizes.of player).size (owners (sizes.of player)) (parents player)

def memberTerms (player : Player) (sets : Nat) (visits : List Visit) : Array (List Term) :=
  let terms := (visitsBySet player sets visits).map fun members =>
    members.map fun visit => ⟨visit.last.of player.other, visit.chance⟩
  terms.setIfInBounds 0 [⟨0, 1⟩]

def leafTerms (player : Player) (count : Nat) (visits : List Visit) : Array (List Term) :=
  (grouped count (·.last.of player) visits).map <| List.filterMap fun visit =>
    (payoffsAt visit.label).map fun payoffs =>
      ⟨visit.last.of player.other, visit.chance * payoffs.of player⟩

/-- The form with these sequences, of the tree with these nodes. -/
def formOf (sequences : Both Sequences) (visits : List Visit) : Form where
  sequences
  leafLists := forBoth fun player => leafTerms player (sequences.of player).count visits
  memberLists := forBoth fun player => memberTerms player (sequences.of player).sets visits

/-- Conditions 2 and 3, at one node. -/
def checkVisit (sequences : Both Sequences) (visit : Visit) : Check Unit :=
  match visit.label with
  | .leaf _ => pure ()
  | .chance probabilities =>
    ensure (probabilities.all (0 < ·) ∧ total probabilities id = 1)
      (.rejected "chance's probabilities must be positive, and add up to 1")
  | .move player set _ => do
    let own := sequences.of player
    ensure (0 < set ∧ set < own.sets) (.rejected "information sets count from 1, in order")
    ensure (visit.last.of player = own.parent set) (.rejected "the players need perfect recall")

/-- Each set has a node and an action, and its actions are numbered in order, after its parent. -/
def isNumbered (view : View) : Bool :=
  let own := view.own
  0 < own.count && (List.range own.sets).all (fun set => own.actions set ≠ []) &&
    (List.range own.sets).all (fun set => !(view.members set).isEmpty) &&
    (List.range own.count).all (fun i =>
      own.setOf i < own.sets ∧ (own.setOf i = 0 ↔ i = 0) ∧ (0 < i → own.up i < i)) &&
    let all := (List.range' 1 (own.sets - 1)).flatMap own.actions
    all = List.range' 1 all.length

/-- A node has as many actions as its set. -/
def hasItsActions (sequences : Both Sequences) : TreeNode → Bool
  | .move player set actions => ((sequences.of player).actions set).length = actions
  | _ => true

/-- How long a fraction is. -/
def bitsOf (number : Rat) : Nat := number.num.natAbs.log2 + number.den.log2

/-- Products grow along a deep tree, so their memory is bounded before they are made. -/
def limitProducts (bits : Nat) : Check Unit := atMost bits (2 ^ 32) "bits of probabilities"

/-- The bits of chance's probabilities of all nodes, given those of the waiting ones. -/
def chanceBits (bits : Nat) : List TreeNode → (waiting : List Nat) → Nat
  | .chance probabilities :: rest, own :: waiting =>
    chanceBits (bits + own) rest (probabilities.map (own + bitsOf ·) ++ waiting)
  | node :: rest, own :: waiting =>
    chanceBits (bits + own) rest (.replicate (childrenAt node) own ++ waiting)
  | _, _ => bits

/-- The limit for a tree of faces. -/
def Form.checkSize (form : Form) : Check Unit :=
  atMost (max form.sequences.row.count form.sequences.column.count) 4096 "sequences of one player"

/-- The sequence form, if the nodes make a tree with perfect recall. -/
def checkForm (nodes : List TreeNode) : Check Form := do
  atMost nodes.length (2 ^ 21) "nodes of a game tree"
  let noTree : Failure := .rejected "the nodes must make one tree"
  ensure (nodes.foldl (· + childrenAt ·) 1 = nodes.length) noTree
  limitProducts (chanceBits 0 nodes [0])
  let sizes : Both (Array Nat) := ⟨← sizes .row nodes, ← sizes .column nodes⟩
  let numbering := withParents sizes fun _ => #[]
  ensure (nodes.all (hasItsActions numbering))
    (.rejected "the nodes of an information set need equally many actions")
  let some visits := walk (gameWith numbering (.leaf default)) nodes [.root] #[] | .error noTree
  let visits := visits.toList
  let sequences := withParents sizes (parentsOf sizes visits)
  checkEach (checkVisit sequences) visits
  let form := formOf sequences visits
  checkBoth fun player => ensure (isNumbered (form.view player))
    (.rejected "an information set needs an action")
  pure form

end Nashcert.Checker.Trees
