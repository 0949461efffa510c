import Nashcert.Checker.Reading

/-!
# From paths to files, and from a file to the bytes that a check asks for

Folders are taken as `nashcert-check` takes them.
-/

namespace Nashcert.Checker

open System

/-- `Reading.run`, on bytes that come from a stream. Those that have come and are not yet passed
are in `held`, from `position` on. -/
def Reading.runOn {α : Type} (stream : IO.FS.Stream) (held : ByteArray) (position : Nat) :
    Reading α → IO (Check α)
  | .done outcome => pure outcome
  | .pass count next => (next ()).runOn stream held (position + count)
  | .look count next => do
    let (held, position) ← if position + count ≤ held.size then pure (held, position) else do
      let mut held := held.extract position held.size
      while held.size < count do
        let more ← stream.read 65536
        if more.isEmpty then break
        held := held ++ more
      pure (held, 0)
    let isAll := position = 0 ∧ held.size ≤ count
    let bytes := if isAll then held else held.extract position (position + count)
    (next bytes).runOn stream held position

/-- Something that needs a verdict. -/
structure Candidate where
  path : String
  /-- Why it must not even be opened, if that is known. -/
  obstacle : Option String := none

/-- What went wrong, without the line that repeats the path. -/
def cause (error : IO.Error) : String := ((toString error).takeWhile (· ≠ '\n')).copy

/-- Runs a check on a file; `-` is standard input. -/
def Candidate.run {α : Type} (file : Candidate) (check : Reading α) : BaseIO (Check α) := do
  if let some obstacle := file.obstacle then return .error (.unreadable obstacle)
  let stream : IO IO.FS.Stream :=
    if file.path = "-" then IO.getStdin else .ofHandle <$> IO.FS.Handle.mk file.path .read
  (stream >>= (check.runOn · .empty 0)).catchExceptions fun error =>
    pure (.error (.unreadable (cause error)))

/-- The paths in a folder, in order, but for hidden ones that are not named like certificates. -/
def entries (folder : String) : IO (List String) := do
  let names := (← FilePath.readDir folder).toList.map (·.fileName)
  let counts (name : String) :=
    !name.startsWith "." || name.endsWith ".cert" || name.endsWith ".json"
  let start := if folder.endsWith "/" then folder else folder ++ "/"
  return (names.filter counts).mergeSort.map (start ++ ·)

/-- Why something in a folder is not opened. A link could lead in a circle, and a pipe wait. -/
def obstacleAt (path : String) : IO (Option String) :=
  return match (← FilePath.metadata path).type with
    | .file => none
    | .dir => "this is a link to a folder, and is not followed"
    | _ => "this is a pipe, a socket or a device, and not a file"

/-- What a path stands for, which is never nothing. A folder stands for the files below it. -/
def candidates (path : String) : BaseIO (Array Candidate) := do
  if path = "-" ∨ ¬(← FilePath.isDir path) then return #[{ path }]
  let mut (found, waiting) := ((#[] : Array Candidate), [path])
  while !waiting.isEmpty do
    let (next, later) := (waiting.headD "", waiting.tail)
    let visit : IO (Array Candidate × List String) := do
      if next = path ∨ (← FilePath.symlinkMetadata next).type == .dir then
        return (#[], ← entries next)
      return (#[⟨next, ← obstacleAt next⟩], [])
    let (files, below) ← visit.catchExceptions fun error => pure (#[⟨next, cause error⟩], [])
    (found, waiting) := (found ++ files, below ++ later)
  return if found.isEmpty then #[⟨path, "no certificate is found in this folder"⟩] else found

end Nashcert.Checker
