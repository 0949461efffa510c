import Nashcert.Checker.Failure
import Nashcert.Checker.Faces.Players

/-!
# Orders, groups and positions
-/

namespace Nashcert.Checker

/-- Each key is less than the next. -/
def increasing : List (List (List Nat)) → Bool
  | first :: second :: rest => first < second && increasing (second :: rest)
  | _ => true

/-- What a list of faces is sorted by, given each one's support and best responses. From the highest
member down, lists compare as the numbers that have their bits. -/
def orderKey (faces : List (List Nat × List Nat)) : List (List Nat) :=
  [(faces.map (·.1.length)).sum] :: (faces.map (·.1.reverse) ++ faces.map (·.2.reverse))

/-- For each number below `n`, the items that have it as their key. -/
def grouped {α : Type} (n : Nat) (key : α → Nat) (items : List α) : Array (List α) :=
  items.foldr (fun item groups => groups.modify (key item) (item :: ·)) (.replicate n [])

/-- The item at a position that a certificate gives. -/
def itemAt {α : Type} (items : Array α) (position : Nat) (thing : String) : Check α :=
  match items[position]? with
  | some item => .ok item
  | none => .error (.rejected s!"there is no {thing} at position {position}")

open Players in
/-- Runs a check once for each player, and keeps the results. -/
def forPlayers {ι α : Type} [Players ι] (check : ι → Check α) : Check (ι → α) := do
  let own ← check (first ι)
  if name (other (first ι)) = name (first ι) then return fun _ => own
  let others ← check (other (first ι))
  return fun p => if name p = name (first ι) then own else others

end Nashcert.Checker
