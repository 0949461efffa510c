import Nashcert.Checker.Faces.Players
import Nashcert.Checker.Faces.Tree
import Nashcert.Checker.Faces.Weights
import Nashcert.Checker.Profile

/-!
# The steps of a matrix game's trees (SPEC.md, section 12, "Trees")

A tree lists equilibria, those of the perturbed game, or the vertices of a face.
-/

namespace Nashcert.Checker

open Players

/-- A game, with the matrix C of each side. -/
structure Setting where
  game : Matrices
  tables : Both Table

def Table.ofGame (game : Matrices) (player : Player) : Table :=
  .ofEntries (game.strategies player) (game.strategies player.other) (game.against player)

def Setting.ofGame (game : Matrices) : Setting := ⟨game, .ofGame game .row, .ofGame game .column⟩

/-- Changes one side's marks. -/
@[inline] def setMarks (node : Both Marks) (marks : Marks) : Player → Both Marks
  | .row => { node with row := marks }
  | .column => { node with column := marks }

def setMark (node : Both Marks) (player : Player) (number : Nat) (mark : Mark) : Both Marks :=
  setMarks node ((node.of player).setIfInBounds number mark) player

/-- The rule that reads each step and then checks it. -/
@[inline] def Rule.ofMoves {Node : Type} (setting : Setting)
    (move : Node → Step → Check (Move Node)) :
    Rule Nat Node where
  start := 0
  atEnd part position := position = part.size
  step part position node := do
    let (step, position) ← Steps.step setting.tables.row.responses
      setting.tables.column.responses part position
    return (← move node step, position)

/-- The answer to a step that its tree or its node does not allow. -/
def misplaced : Failure := .rejected "a step of a tree is not allowed where it stands"

/-- The inequality exists, and has no mark. -/
def Table.isOpen (table : Table) (marks : Marks) (number : Nat) : Bool :=
  number < table.strategies + table.responses && marks.mark number = .unmarked

/-- The number of an inequality's partner, on the other side. -/
def Table.partner (table : Table) (number : Nat) : Nat :=
  if number < table.strategies then table.responses + number else number - table.strategies

/-- A step of the tree of a face's vertices, which has the marks of one side. Weights of the other
side would be valid only if there were none. -/
def Table.vertexMove (table : Table) (own : Player) (marks : Marks) : Step → Check (Move Marks)
  | .split player number => do
    ensure (player = own ∧ table.isOpen marks number) misplaced
    return .split (marks.setIfInBounds number .slack) (marks.setIfInBounds number .tight)
  | .implied player terms => do
    ensure (player = own) misplaced
    return .implied (← table.imply marks terms)
  | .refuted player terms => do
    ensure (player = own) misplaced
    table.refute marks terms
    return .refuted
  | .covered => return .covered
  | .deferred => return .deferred
  | .noBetterCell | .bounded _ => .error misplaced

variable (ι : Type) [Players ι]

namespace Setting

variable (setting : Setting)

def root : Both Marks :=
  ⟨setting.tables.row.marksOf fun _ => false, setting.tables.column.marksOf fun _ => false⟩

variable {ι} in
@[inline] def table (p : ι) : Table := setting.tables.of (name p)

/-- The step `split`. -/
def split (node : Both Marks) (player : Player) (number : Nat) : Check (Move (Both Marks)) := do
  let p : ι := named player
  let partner := (setting.table p).partner number
  ensure ((setting.table p).isOpen (node.of (name p)) number ∧
    (setting.table (other p)).isOpen (node.of (name (other p))) partner) misplaced
  return .split (setMark (setMark node (name p) number .slack) (name (other p)) partner .tight)
    (setMark node (name p) number .tight)

/-- A step of the tree of all equilibria. -/
def move (node : Both Marks) : Step → Check (Move (Both Marks))
  | .split player number => setting.split ι node player number
  | .implied player terms => do
    let p : ι := named player
    return .implied (setMarks node (← (setting.table p).imply (node.of (name p)) terms) (name p))
  | .refuted player terms => do
    let p : ι := named player
    (setting.table p).refute (node.of (name p)) terms
    return .refuted
  | .covered => return .covered
  | .deferred => return .deferred
  | .noBetterCell | .bounded _ => .error misplaced

/-- A step of the perturbed game's tree. -/
def perturbedMove (node : Both Marks) : Step → Check (Move (Both Marks))
  | .split player number => setting.split ι node player number
  | .implied _ _ => .error misplaced
  | .refuted player terms => do
    let p : ι := named player
    (setting.table p).refutePerturbed (node.of (name p)) terms
    return .refuted
  | .covered => return .covered
  | .deferred => return .deferred
  | .noBetterCell | .bounded _ => .error misplaced

end Setting

end Nashcert.Checker
