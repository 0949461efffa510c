import Nashcert.Checker.Failure
import Nashcert.Contents.Equilibria

/-!
# Following a tree of faces (SPEC.md, section 12, "Trees")

This file knows only the tree's shape. What a node is, how a step is read and whether it is allowed
is left to a `Rule`. A tree is checked one part at a time: `start`, `feed` and `finish`.
-/

namespace Nashcert.Checker

/-- What a step does with its node. -/
inductive Move (Node : Type) where
  | split (first second : Node)
  | implied (child : Node)
  | refuted
  | covered
  | deferred

/-- Reads and checks the steps of a part. A `Place` says how far the part has been read. -/
structure Rule (Place Node : Type) where
  start : Place
  atEnd : ByteArray → Place → Bool
  step : ByteArray → Place → Node → Check (Move Node × Place)

/-- The nodes that the parts so far have left open. -/
structure Frontier (Node : Type) where
  /-- The roots of the next parts, in order. -/
  next : List Node
  /-- The roots of the parts after those, last first. -/
  later : List Node := []
  /-- The covered leaves, last first. -/
  covered : List Node := []

variable {Place Node : Type}

/-- Follows a part's steps until no node is waiting. Each step takes at least one bit, which bounds
their number by `fuel`. -/
def Rule.follow (rule : Rule Place Node) (part : ByteArray) :
    (fuel : Nat) → Place → (waiting : List Node) → Frontier Node → Check (Frontier Node)
  | _, place, [], frontier =>
    if rule.atEnd part place then .ok frontier
    else .error (.rejected "a part of a tree goes on after its subtree")
  | 0, _, _ :: _, _ => .error (.rejected "a part of a tree ends before its subtree")
  | fuel + 1, place, node :: waiting, frontier =>
    match rule.step part place node with
    | .error failure => .error failure
    | .ok (.split first second, place) =>
      rule.follow part fuel place (first :: second :: waiting) frontier
    | .ok (.implied child, place) => rule.follow part fuel place (child :: waiting) frontier
    | .ok (.refuted, place) => rule.follow part fuel place waiting frontier
    | .ok (.covered, place) =>
      rule.follow part fuel place waiting { frontier with covered := node :: frontier.covered }
    | .ok (.deferred, place) =>
      rule.follow part fuel place waiting { frontier with later := node :: frontier.later }

/-- Before the first part. -/
def Frontier.start (root : Node) : Frontier Node := { next := [root] }

/-- Makes the later roots the next ones, if no other is left. -/
def Frontier.refill (frontier : Frontier Node) : Frontier Node :=
  if frontier.next.isEmpty then { frontier with next := frontier.later.reverse, later := [] }
  else frontier

/-- Checks the next part. -/
def Rule.feed (rule : Rule Place Node) (frontier : Frontier Node) (part : ByteArray) :
    Check (Frontier Node) :=
  match frontier.refill with
  | { next := [], .. } => .error (.rejected "a part of a tree is left over")
  | { next := root :: next, later, covered } =>
    rule.follow part (8 * part.size + 1) rule.start [root] { next, later, covered }

/-- After the last part: each covered leaf, with its entry of `covers`. -/
def Frontier.finish (frontier : Frontier Node) (covers : List Nat) :
    Check (List (Node × Nat)) := do
  ensure (frontier.next.isEmpty ∧ frontier.later.isEmpty) (.rejected "a part of a tree is missing")
  ensure (frontier.covered.length = covers.length)
    (.rejected "a tree's covers are not as many as its covered leaves")
  return frontier.covered.reverse.zip covers

/-- The covered leaves of a whole tree. -/
def Rule.leaves (rule : Rule Place Node) (root : Node) (tree : FaceTree) :
    Check (List (Node × Nat)) := do
  (← tree.parts.foldlM rule.feed (.start root)).finish tree.covers

end Nashcert.Checker
