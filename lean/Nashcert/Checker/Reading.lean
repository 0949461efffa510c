import Nashcert.Checker.Failure

/-!
# A check that reads its file as it goes

A long proof does not fit in memory. So a check asks for the bytes that it needs next, and lets go
of those that it has passed. `run` answers it from a file's bytes, and `Files.lean` from the disk.
-/

namespace Nashcert.Checker

/-- A check, with what it asks of its file. -/
inductive Reading (α : Type) where
  | done (outcome : Check α)
  /-- Asks for the next `count` bytes, or for all that are left if they are fewer. -/
  | look (count : Nat) (next : ByteArray → Reading α)
  /-- Passes over some bytes that it has looked at. -/
  | pass (count : Nat) (next : Unit → Reading α)

namespace Reading

variable {α β : Type}

/-- One check, and then another. -/
def bind : Reading α → (α → Reading β) → Reading β
  | .done (.ok value), later => later value
  | .done (.error failure), _ => .done (.error failure)
  | .look count next, later => .look count fun bytes => (next bytes).bind later
  | .pass count next, later => .pass count fun _ => (next ()).bind later

instance : Monad Reading where
  pure value := .done (.ok value)
  bind := bind

instance : MonadLift Check Reading := ⟨.done⟩

/-- The outcome on a file with these bytes, of which `position` are passed. -/
def run (check : Reading α) (bytes : ByteArray) (position : Nat := 0) : Check α :=
  match check with
  | .done outcome => outcome
  | .look count next => (next (bytes.extract position (position + count))).run bytes position
  | .pass count next => (next ()).run bytes (position + count)

/-- The next `count` bytes, which must be there. -/
def take (count : Nat) : Reading ByteArray :=
  .look count fun bytes =>
    if bytes.size < count then .done (.error (.unreadable "the file ends within a tree"))
    else .pass count fun _ => pure bytes

/-- A number in four bytes, the lowest first. -/
def u32 : Reading Nat :=
  return (← take 4).data.foldr (fun byte higher => byte.toNat + 256 * higher) 0

/-- The most bytes in a file, but for the parts that follow its value; and in one of those parts. -/
def maxBytes : Nat := 2 ^ 30

/-- Takes `count` parts from the file, each after its length, and hands them to `feed` in turn. -/
def parts (feed : α → ByteArray → Check α) : (count : Nat) → α → Reading α
  | 0, state => pure state
  | count + 1, state => do
    let length ← u32
    atMost length maxBytes "bytes in a part of a tree"
    parts feed count (← feed state (← take length))

end Reading

end Nashcert.Checker
