import Nashcert.Checker.Evaluation
import Nashcert.Construction.Listed

/-!
# Writing a game's matrices

`--export-lcp` writes the files that `nashcert` writes, so that the two constructions can be
compared byte for byte. No verdict depends on this file.
-/

namespace Nashcert.Checker

/-- A number in decimal, if it has finitely many digits. -/
def decimal? (number : Rat) : Option String :=
  if number.den = 1 then toString number.num
  else do
    let places ← (List.range (number.den.log2 + 1)).find? (10 ^ · % number.den = 0)
    let digits := (toString (number.num.natAbs * 10 ^ places / number.den)).toList
    let padded := List.replicate (places + 1 - digits.length) '0' ++ digits
    let (whole, fraction) := padded.splitAt (padded.length - places)
    (if number < 0 then "-" else "") ++ String.ofList (whole ++ '.' :: fraction)

/-- A number in decimal. One that has no such form is an error. -/
def decimal (number : Rat) : IO String :=
  match decimal? number with
  | some text => pure text
  | none => throw (.userError s!"{number} has no exact decimal form")

/-- Does something with each gate's number and form, in order. -/
@[specialize] def Plan.foldGates {α : Type} (plan : Plan) (init : α)
    (visit : α → Nat → Affine → IO α) : IO α := do
  let mut (result, gate) := (init, 0)
  for piece in plan.pieces do
    for form in piece.gates do
      result ← visit result gate (moveForm plan.dimension piece.offset form)
      gate := gate + 1
  return result

/-- The name of the file for the support of an equilibrium, which is counted from 1. -/
def supportName (number : Nat) : String := s!"support-{number}.txt"

/-- Writes all the files or none, and removes the supports of an earlier export. -/
def writeAll (folder : System.FilePath) (files : List (String × (IO.FS.Handle → IO Unit))) :
    IO Unit := do
  let unfinished (name : String) := folder / s!".{name}.part"
  IO.FS.createDirAll folder
  try
    for (name, write) in files do
      let file ← IO.FS.Handle.mk (unfinished name) .write
      write file
      file.flush
  catch error =>
    for (name, _) in files do discard (IO.FS.removeFile (unfinished name)).toBaseIO
    throw error
  for entry in ← folder.readDir do
    let number := String.ofList (entry.fileName.toList.filter Char.isDigit)
    if number.toNat?.map supportName = some entry.fileName then IO.FS.removeFile entry.path
  for (name, _) in files do IO.FS.rename (unfinished name) (folder / name)

/-- Writes a square matrix with a row for each gate, and then the rows `after`. -/
def Plan.writeMatrix (plan : Plan) (row : Nat → Affine → Sparse) (after : List Sparse)
    (file : IO.FS.Handle) : IO Unit := do
  let order := plan.size + after.length
  let count ← plan.foldGates after.flatten.length fun count i form =>
    pure (count + (row i form).length)
  file.putStr s!"%%MatrixMarket matrix coordinate real general\n{order} {order} {count}\n"
  let write (i : Nat) (entries : Sparse) : IO Unit := do
    let name := toString (i + 1) ++ " "
    file.putStr <| ← entries.foldlM (init := "") fun text (j, value) =>
      return text ++ name ++ toString (j + 1) ++ " " ++ (← decimal value) ++ "\n"
  plan.foldGates () fun _ i form => write i (row i form)
  for (entries, i) in after.zipIdx plan.size do write i entries

/-- Writes the vector b. -/
def Plan.writeVector (plan : Plan) (file : IO.FS.Handle) : IO Unit := do
  file.putStr s!"%%MatrixMarket matrix array real general\n{plan.size} 1\n"
  plan.foldGates () fun _ _ form => do file.putStrLn (← decimal form.constant)

/-- Writes the strategies I ∪ {⋆} of a point, counted from 1. -/
def Plan.writeSupport (plan : Plan) (point : List Rat) (file : IO.FS.Handle) : IO Unit := do
  let scale := gridScale plan.dimension
  let mut state := Evaluation.start plan.dimension scale point
  for piece in plan.pieces do
    let .ok after := state.piece plan.dimension scale piece
      | throw (.userError "a gate ties at a listed point")
    for (jet, gate) in after.current.zipIdx (after.first - plan.dimension) do
      if 0 < jet.value then file.putStrLn (toString (gate + 1))
    state := after.close piece.scratch
  file.putStrLn (toString (plan.size + 1))

/-- Writes `M.mtx`, `b.mtx`, `S.mtx`, and `support-K.txt` for the K-th listed point. -/
def Plan.export (plan : Plan) (listed : List Listed) (folder : System.FilePath) : IO Unit := do
  let size := plan.size
  let rowOfM (i : Nat) (form : Affine) : Sparse :=
    (negatedRow plan.dimension size i form).map fun (j, value) => (j, -value)
  let rowOfS (i : Nat) (form : Affine) : Sparse :=
    negatedRow plan.dimension size i form ++ addTerm size (quickAdd form.constant 1) []
  writeAll folder <|
    [("M.mtx", plan.writeMatrix rowOfM []), ("b.mtx", plan.writeVector),
      ("S.mtx", plan.writeMatrix rowOfS [[(size, 1)]])] ++
    (listed.zipIdx 1).map fun (item, number) =>
      (supportName number, plan.writeSupport item.coordinates)

end Nashcert.Checker
