import Nashcert.Bytes.Sha256
import Nashcert.Checker.Limits
import Nashcert.Construction.ColorCircuit
import Nashcert.Construction.PaperTables

/-!
# `paper-digests`

Prints the digest of the paper's color circuit at each width, from the function that the theorems
speak of. The lines must be those of `src/checker/construction/paper_coloring.txt`, by which
`nashcert-check` knows that circuit.
-/

open Nashcert

/-- Appends a `uint` that is below 2^32. -/
def putUint (bytes : ByteArray) (value : Nat) : ByteArray :=
  let byte (k : Nat) : UInt8 := .ofNat (value >>> (8 * k))
  if value < 251 then bytes.push (byte 0)
  else if value < 2 ^ 16 then [251, byte 0, byte 1].foldl .push bytes
  else [252, byte 0, byte 1, byte 2, byte 3].foldl .push bytes

/-- Appends a list. -/
def putList {α : Type} (put : ByteArray → α → ByteArray) (items : List α) (bytes : ByteArray) :
    ByteArray :=
  items.foldl put (putUint bytes items.length)

/-- Appends a `Gate`. -/
def putGate (bytes : ByteArray) : Gate → ByteArray
  | .and left right => [0, left, right].foldl putUint bytes
  | .call direction arguments =>
    putList putUint arguments ([1, if direction = .successor then 0 else 1].foldl putUint bytes)

/-- The problem hash of `prove`, for the paper's tables and this many bits. -/
def digest (bits : Nat) : String :=
  let circuit := colorCircuit bits paperTables
  putUint .empty bits
    |> putList (fun bytes input => putUint (putUint bytes input.1) input.2) circuit.inputs
    |> putList putGate circuit.gates
    |> putList putUint circuit.outputs
    |> Bytes.labeledHash "coloring"

def main : IO Unit := do
  for bits in List.range' 1 Checker.maxBits do IO.println (digest bits)
