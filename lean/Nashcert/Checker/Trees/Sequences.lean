import Nashcert.Checker.Faces.Lists

/-!
# One player's sequences and information sets (SPEC.md, sections 13 and 14)

Set 0 is the top, whose one action is the empty sequence. A sequence comes after its parent, so a
table can be filled forwards, or by backward induction.
-/

namespace Nashcert.Checker.Trees

variable {α : Type}

/-- A sum, without recursion. -/
@[inline] def total (items : List α) (f : α → Rat) : Rat :=
  items.foldl (fun before item => before + f item) 0

/-- The highest value, or 0 if there is none. -/
@[inline] def maximum (items : List α) (f : α → Rat) : Rat :=
  match items with
  | [] => 0
  | first :: rest => rest.foldl (fun before item => max before (f item)) (f first)

structure Sequences where
  /-- The top counts as a set. -/
  sets : Nat
  owners : Array Nat
  parents : Array Nat
  actionLists : Array (List Nat)
  followerLists : Array (List Nat)

namespace Sequences

/-- From the set of each sequence, and the parent of each set. -/
def of (sets : Nat) (owners parents : Array Nat) : Sequences where
  sets
  owners
  parents
  actionLists := grouped sets (owners.getD · 0) (List.range owners.size)
  followerLists := grouped owners.size (parents.getD · 0) (List.range' 1 (sets - 1))

variable (S : Sequences)

@[inline] def count : Nat := S.owners.size

/-- The set of a sequence's last action. -/
@[inline] def setOf (sequence : Nat) : Nat := S.owners.getD sequence 0

/-- The player's sequence at the nodes of a set. -/
@[inline] def parent (set : Nat) : Nat := S.parents.getD set 0

/-- A sequence without its last action. -/
@[inline] def up (sequence : Nat) : Nat := S.parent (S.setOf sequence)

@[inline] def actions (set : Nat) : List Nat := S.actionLists.getD set []

/-- The sets whose parent is this sequence. -/
@[inline] def follows (sequence : Nat) : List Nat := S.followerLists.getD sequence []

/-- The table in which each sequence's entry comes from its parent's. -/
@[specialize] def forward (top : α) (step : Nat → α → α) : Array α :=
  S.count.fold (init := #[]) fun i _ table =>
    table.push (if i = 0 then top else step i (table.getD (S.up i) top))

/-- The table in which each sequence's entry comes from those of later sequences. -/
@[specialize] def backward (blank : α) (step : Nat → (Nat → α) → α) : Array α :=
  S.count.fold (init := .replicate S.count blank) fun done _ table =>
    let i := S.count - 1 - done
    table.setIfInBounds i (step i (table.getD · blank))

/-- What each sequence is worth with the best play after it, at the sets that count. -/
@[inline] def induction (own : Nat → Rat) (counts : Nat → Bool) : Array Rat :=
  S.backward 0 fun i worth =>
    own i + total (S.follows i) fun set => if counts set then maximum (S.actions set) worth else 0

/-- Whether each sequence ends in an action of the highest worth at its set. -/
def optimal (worth : Array Rat) : Array Bool :=
  let values := Array.ofFn (n := S.sets) fun set => maximum (S.actions set) (worth.getD · 0)
  Array.ofFn (n := S.count) fun i => worth.getD i 0 = values.getD (S.setOf i) 0

/-- Whether the numbers of each set's actions add up to that of its parent. -/
def conserves (flow : Array Rat) : Bool :=
  (List.range' 1 (S.sets - 1)).all fun set =>
    total (S.actions set) (flow.getD · 0) = flow.getD (S.parent set) 0

end Sequences

end Nashcert.Checker.Trees
