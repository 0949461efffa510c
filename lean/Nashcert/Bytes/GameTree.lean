import Nashcert.Bytes.Explicit

/-!
# The kinds of certificate about a game tree (SPEC.md, section 11)
-/

namespace Nashcert.Bytes

/-- A `GameTree`. -/
def gameTree : Decoder (List TreeNode) :=
  record <| field "nodes" <| list <| variant "node" [
    case "chance" (.chance <$> list number),
    case "move" <|
      record (.move <$> field "player" player <*> field "set" uint <*> field "actions" uint),
    case "leaf" (.leaf <$> both number)]

/-- A body that starts with a `GameTree`. -/
def aboutTree (later : Fields (List TreeNode → Body)) : Decoder HashedBody :=
  hashed <$> about "tree" gameTree later

/-- An `Assessment`. -/
def assessment : Decoder Trembles := record <| field "trembles" <| both <| array <| record <|
  Tremble.mk <$> field "order" (natural 32) <*> field "factor" number

/-- A `Behavior`. -/
def behavior : Decoder Probabilities := record (field "probabilities" (both numbers))

/-- A `Zone`. -/
def zone : Decoder ZoneWeights := record <|
  ZoneWeights.mk <$> field "player" player <*> field "entries" (list uint)
    <*> field "weights" weights

/-- A tree, then this field, and then the payoffs. -/
def testedTree (tested : Fields Tested) : Decoder HashedBody := aboutTree <|
  (fun profile payoffs nodes => .treeSolution ⟨nodes, profile, payoffs⟩)
    <$> tested <*> field "payoffs" (both number)

/-- A `TreeSolution`. -/
def treeSolution : Decoder HashedBody := testedTree (.sequential <$> field "assessment" assessment)

/-- A `TreeVerification`. -/
def treeVerification : Decoder HashedBody := testedTree <| field "profile" <| variant "profile" [
  case "sequential" (.sequential <$> assessment),
  case "not-sequential" (Tested.notSequential.uncurry <$> pair behavior zone)]

/-- `TreeEquilibria`. -/
def treeEquilibria : Decoder HashedBody := aboutTree <|
  (fun listing refinements nodes => .treeEquilibria ⟨listing, nodes, refinements⟩)
    <$> listing <*> field "refinements" (list <| variant "refinement" [
      case "sequential" (.sequential <$> assessment),
      case "not-sequential" (.notSequential <$> list faceTree)])

/-- `SequentialEquilibria`. -/
def sequentialEquilibria : Decoder HashedBody := aboutTree <|
  (fun subsets completeness nodes => .sequentialEquilibria ⟨nodes, subsets, completeness⟩)
    <$> field "subsets" (list assessment) <*> field "completeness" longTree

end Nashcert.Bytes
