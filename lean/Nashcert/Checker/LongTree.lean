import Nashcert.Checker.Faces.Tree
import Nashcert.Checker.Reading

/-!
# A tree whose parts may follow the certificate's value (SPEC.md, section 11)
-/

namespace Nashcert.Checker

/-- The covered leaves of a tree, as `Rule.leaves` finds them. One part is in memory at a time. -/
def Rule.longLeaves {Place Node : Type} (rule : Rule Place Node) (root : Node) (tree : FaceTree) :
    Reading (List (Node × Nat)) :=
  if tree.follows then do
    let count ← Reading.u32
    atMost count (2 ^ 24) "parts of a tree"
    let frontier ← Reading.parts rule.feed count (.start root)
    frontier.finish tree.covers
  else rule.leaves root tree

end Nashcert.Checker
