import Nashcert.Checker.Denominators
import Nashcert.Checker.Faces.Steps

/-!
# The rule for weights (SPEC.md, section 12, "Faces and weights")

Weights add up to 0, so a column of C may be scaled and shifted without changing the sign of its
product with them. The columns are made natural numbers, which Lean keeps in a word up to 2^63.
-/

namespace Nashcert.Checker

/-- What a node says of an inequality. -/
inductive Mark where
  | unmarked | tight | slack
  deriving DecidableEq

/-- The marks of one side, by the inequalities' numbers. -/
abbrev Marks := Array Mark

@[inline] def Marks.mark (marks : Marks) (number : Nat) : Mark := marks.getD number .unmarked

/-- The weights are nonzero, and their responses increase from `least` on, below `responses`. -/
def Terms.wellFormed (responses : Nat) : (least : Nat) → Terms → Bool
  | least, [] => least ≤ responses
  | least, (response, weight) :: rest =>
    least ≤ response && weight ≠ 0 && Terms.wellFormed responses (response + 1) rest

/-- Σw. -/
def Terms.total (terms : Terms) : Int := (terms.map (·.2)).sum

/-- The positive weights. -/
def Terms.gains (terms : Terms) : List (Nat × Nat) :=
  terms.filterMap fun term => if 0 < term.2 then some (term.1, term.2.natAbs) else none

/-- The negative weights, without their sign. -/
def Terms.losses (terms : Terms) : List (Nat × Nat) :=
  terms.filterMap fun term => if term.2 < 0 then some (term.1, term.2.natAbs) else none

/-- `start` plus the weighted sum of the entries, each raised by `extra`. -/
def weighEntries (entries : Array Nat) (extra : Nat) : (start : Nat) → List (Nat × Nat) → Nat
  | start, [] => start
  | start, (response, weight) :: rest =>
    weighEntries entries extra (start + weight * (entries.getD response 0 + extra)) rest

/-- A column of C, scaled and shifted. -/
structure Column where
  /-- Each payoff times `scale`, less `least`. -/
  exact : Array Nat
  scale : Nat
  least : Int
  /-- If some entries are long: all of them over one number, rounded down. -/
  leading : Option (Array Nat)
  deriving Inhabited

/-- The bits of a leading part. The rest of a word is left for the weights. -/
def Column.leadingBits : Nat := 36

def Column.ofNaturals (exact : Array Nat) (scale : Nat) (least : Int) : Column :=
  let unit := 2 ^ ((exact.foldl max 0).log2 - leadingBits)
  ⟨exact, scale, least, if unit = 1 then none else some (exact.map (· / unit))⟩

def Column.ofPayoffs (payoffs : List Rat) : Column :=
  let scale := commonDenominator payoffs
  let integers := payoffs.map (timesDenominator scale)
  let least := integers.min?.getD 0
  .ofNaturals (integers.map fun entry => (entry - least).toNat).toArray scale least

/-- The column's coefficient is positive. -/
@[inline] def Column.isPositive (column : Column) (gains losses : List (Nat × Nat)) : Bool :=
  (column.leading.any fun leading =>
      weighEntries leading 1 0 losses < weighEntries leading 0 0 gains) ||
    weighEntries column.exact 0 0 losses < weighEntries column.exact 0 0 gains

/-- The column's coefficient is 0. -/
def Column.isZero (column : Column) (gains losses : List (Nat × Nat)) : Bool :=
  weighEntries column.exact 0 0 losses = weighEntries column.exact 0 0 gains

/-- The column's coefficient, for weights that add up to `total`. -/
def Column.coefficient (column : Column) (gains losses : List (Nat × Nat)) (total : Int) : Rat :=
  mkRat (weighEntries column.exact 0 0 gains - weighEntries column.exact 0 0 losses +
    total * column.least)
    column.scale

/-- One side's matrix C. -/
structure Table where
  strategies : Nat
  responses : Nat
  columns : Array Column
  /-- The list of all strategies, which is made once. -/
  all : List Nat

def Table.ofEntries (strategies responses : Nat) (C : Nat → Nat → Rat) : Table where
  strategies := strategies
  responses := responses
  columns := .ofFn (n := strategies) fun i => .ofPayoffs ((List.range responses).map (C · i))
  all := List.range strategies

namespace Table

variable (table : Table) (marks : Marks) (terms : Terms)

/-- The marks of a root, at which these inequalities are tight. -/
def marksOf (isTight : Nat → Bool) : Marks :=
  .ofFn (n := table.strategies + table.responses) fun n => if isTight n then .tight else .unmarked

def playable : List Nat := table.all.filter (marks.mark · ≠ .tight)

/-- The responses that are marked tight. -/
def binding : List Nat :=
  (List.range table.responses).filter fun j => marks.mark (table.strategies + j) = .tight

/-- The weights are valid. Gives the playable strategies that they do not force. -/
def weigh : Check (List Nat) := do
  ensure (terms.wellFormed table.responses 0)
    (.rejected "weights are nonzero integers on increasing responses")
  ensure (terms.total = 0) (.rejected "weights do not add up to 0")
  let gains := terms.gains
  let losses := terms.losses
  let idle := table.all.filter fun i =>
    marks.mark i ≠ .tight && !(table.columns.getD i default).isPositive gains losses
  ensure ((idle.all fun i => (table.columns.getD i default).isZero gains losses) ∧
      terms.all fun term => 0 < term.2 ∨ marks.mark (table.strategies + term.1) = .tight)
    (.rejected "weights give a negative coefficient to an inequality that is not marked tight")
  return idle

/-- What valid weights force, and is not marked tight. -/
def forced (idle : List Nat) : List Nat :=
  (table.playable marks).filter (· ∉ idle) ++
    (terms.map (table.strategies + ·.1)).filter (marks.mark · ≠ .tight)

/-- Valid weights refute the node. -/
def refutes (idle : List Nat) : Bool :=
  idle.isEmpty || (table.forced marks terms idle).any (marks.mark · = .slack)

/-- The step `refuted`. -/
def refute : Check Unit := do
  let idle ← table.weigh marks terms
  ensure (table.refutes marks terms idle) (.rejected "weights do not refute their node")

/-- The step `refuted`, in the perturbed game. -/
def refutePerturbed : Check Unit := do
  let idle ← table.weigh marks terms
  ensure (idle.isEmpty ∨ terms.head?.any (·.2 < 0)) (.rejected "weights do not refute their node")

/-- The step `implied`. Gives the child's marks. -/
def imply : Check Marks := do
  let idle ← table.weigh marks terms
  let forced := table.forced marks terms idle
  ensure (¬table.refutes marks terms idle ∧ ¬forced.isEmpty)
    (.rejected "weights that imply must force something new, and not refute their node")
  return forced.foldl (·.setIfInBounds · .tight) marks

end Table

end Nashcert.Checker
