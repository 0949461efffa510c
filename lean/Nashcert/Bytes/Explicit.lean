import Nashcert.Bytes.Decoder
import Nashcert.Bytes.Sha256
import Nashcert.Contents.Certificate

/-!
# The kinds of certificate about two matrices (SPEC.md, section 11)
-/

namespace Nashcert.Bytes

variable {α β : Type}

/-- `T[2]`, for the two players. -/
def both (item : Decoder α) : Decoder (Both α) := Both.mk.uncurry <$> pair item item

/-- A `Player`. -/
def player : Decoder Player := variant "player" [word "row" .row, word "column" .column]

/-- `[number]`. -/
def numbers : Decoder (Array Rat) := array number

/-- A record whose first field is a problem, with its hash. The field's name is the hash's label. -/
def about (name : String) (problem : Decoder α) (later : Fields (α → β)) : Decoder (β × String) :=
  record <| (fun (problem, encoded) make => (make problem, labeledHash name encoded))
    <$> (field name problem).withBytes <*> later

/-- A body that has no hash but its problem's. -/
def hashed (body : Body × String) : HashedBody := { body := body.1, problemHash := body.2 }

/-- A `Game`. -/
def matrices : Decoder Matrices :=
  record (Matrices.mk <$> field "a" (array numbers) <*> field "b" (array numbers))

/-- A body that starts with a `Game`. -/
def aboutGame (later : Fields (Matrices → Body)) : Decoder HashedBody :=
  hashed <$> about "game" matrices later

/-- A `Profile`. -/
def profile : Decoder Profile := record <|
  Profile.mk <$> field "row" numbers <*> field "column" numbers <*> field "payoffs" (both number)

/-- A `Regularity`. -/
def regularity : Decoder Regularity := variant "regularity" [
  case "unused-best-response" <|
    record (.unusedBestResponse <$> field "player" uint <*> field "strategy" uint),
  word "unequal-supports" .unequalSupports,
  case "singular-support" <| record (.singularSupport <$> field "player" uint),
  case "regular" <| record (.regular <$> field "index" i8)]

/-- A `Solution`. -/
def solution : Decoder HashedBody := aboutGame <|
  (fun profile regularity game => .solution ⟨game, profile, regularity⟩)
    <$> field "equilibrium" profile <*> field "regularity" regularity

/-- A `Pure`. -/
def pureEquilibria : Decoder HashedBody := aboutGame <|
  (fun list game => .pure game list) <$> field "equilibria" (list <| record <|
    PureEquilibrium.mk <$> field "row" uint <*> field "column" uint <*> field "strict" bool)

/-- An `Audit`, of which only the problem's hash is kept. -/
def audit : Decoder HashedBody := aboutGame <|
  (fun _ _ => .bases) <$> field "bases" (both (list (natural 128)))
    <* field "equilibria"
      (list (record (field "profile" profile <* optional "index" i8 <* field "component" uint)))
    <* field "component_indices" (list (signed 64))
    <* field "maximal_nash_subsets" (list (list uint))
    <* optional "witness"
      (record (field "player" uint <* field "strategy" numbers
        <* field "best_responses" (list uint)))

/-- `Weights`. -/
def weights : Decoder Weights :=
  let terms (weight : Decoder Rat) :=
    list (record (Prod.mk <$> field "response" uint <*> field "weight" weight))
  variant "kind of weights"
    [case "short" (terms (Rat.ofInt <$> signed 32)), case "long" (terms number)]

/-- A `Tree`. -/
def faceTree : Decoder FaceTree := record <|
  (fun parts covers => { parts, covers })
    <$> field "parts" (list bytes) <*> field "covers" (list uint)

/-- A `Tree` whose parts follow the value, if the file is binary and of format 3. -/
def longTree : Decoder FaceTree := faceTree.andThen fun tree => do
  unless (← get).partsFollow do return tree
  unless tree.parts.isEmpty do refuse "the parts of a long tree must follow the value"
  modify ({ · with goesOn := true })
  return { tree with follows := true }

/-- A `Face`. -/
def face : Decoder Face :=
  let payoffEnd := record (PayoffEnd.mk <$> field "strategy" numbers <*> field "weights" weights)
  record (Face.mk <$> field "dimension" uint <*> optional "ends" (pair payoffEnd payoffEnd))

/-- The fields of `Equilibria` from `subsets` to `perturbed`. -/
def listing : Fields Listing :=
  let subset := record <| NashSubset.mk <$> field "point" profile <*> field "faces" (both face)
    <*> optional "index" i8 <*> field "component" uint
  let component := record <| NashComponent.mk <$> field "index" (signed 64)
    <*> field "payoff_ranges" (both (pair number number))
  let completeness := variant "proof of completeness"
    [word "constant-sum" .constantSum, case "tree" (Completeness.tree <$> longTree)]
  let join := record (Join.mk <$> field "from" uint <*> field "to" uint <*> field "point" profile)
  let combination := record (Combination.mk <$> field "player" player <*> field "weights" weights)
  Listing.mk <$> field "subsets" (list subset) <*> field "components" (list component)
    <*> field "completeness" completeness <*> field "joins" (list join)
    <*> field "separations" (list combination) <*> optional "perturbed" longTree

/-- `Vertices`. -/
def vertices : Decoder Vertices :=
  let vertex := record <| FaceVertex.mk <$> field "strategy" numbers
    <*> field "best_responses" (list uint) <*> field "response_payoff" number
  record (Vertices.mk <$> field "vertices" (list vertex) <*> field "tree" faceTree)

/-- `Equilibria`, with the hash of its game. -/
def equilibria : Decoder (Equilibria × String) := about "game" matrices <|
  (fun listing extreme game => ⟨listing, game, extreme⟩)
    <$> listing <*> optional "extreme" (list (both vertices))

end Nashcert.Bytes
