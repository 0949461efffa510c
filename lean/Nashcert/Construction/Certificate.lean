import Nashcert.Construction.Interpolation
import Nashcert.Construction.Simplex
import Nashcert.Construction.Turn

/-!
# What a certificate holds (SPEC.md, section 11)

The kinds of certificate that the verified checker reads.
-/

namespace Nashcert

/-- Every claim that a certificate can list, in the order of their numbers in the bytes. -/
inductive Claim where
  | turnTable | strictGates | complete | indices | polynomialBounds | nondegenerate | degenerate
  | bijection | polynomialFamilies | allInstances | positiveIndex | nonregular
  | correspondence | equilibrium | pureComplete
  deriving DecidableEq, Repr

/-- An endpoint, with what the certificate says of its fixed point. -/
structure Listed where
  vertex : Rat
  kind : Endpoint
  coordinates : List Rat
  supportSize : Nat
  minGap : Rat
  minor : Rat
  index : Int
  deriving Repr

/-- What a certificate is about, and its evidence. -/
inductive Body where
  /-- From `table`. -/
  | table (tables : TurnTables) (rows : List TableRow)
  /-- From `reduce` and `build`. The last field is the refutation of formula 4, if there is one. -/
  | reduction (reduction : Reduction) (stated : Parameters) (listed : List Listed)
      (listProof : Option ByteArray)
  /-- From `build`, for a small map. -/
  | map (map : GateList) (stated : Parameters)
  /-- From `prove`. -/
  | allInstances (bits : Nat) (circuit : ColorCircuit)

end Nashcert
