import Nashcert.Construction.Interpolation
import Nashcert.Construction.Simplex
import Nashcert.Construction.Turn

/-!
# What a certificate lists about a reduction (SPEC.md, section 11)
-/

namespace Nashcert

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

end Nashcert
