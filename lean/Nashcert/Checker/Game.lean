import Nashcert.Checker.Circuits
import Nashcert.Checker.Elimination
import Nashcert.Checker.Evaluation

/-!
# The conditions on one reduced game (SPEC.md, section 4)

The rows and the parameters, and then each listed point.
-/

namespace Nashcert.Checker

/-- `polynomial-bounds` 1 and 2, for a small map. For the map of an instance they are a theorem. -/
def checkAnchored (map : GateList) : Check Unit := do
  let (d, size) := (map.dimension, map.size)
  ensure (2 * d ≤ size) (.rejected "the map has no anchors")
  ensure (map.gates.zipIdx.all fun (form, i) => form.terms.all fun (var, _) =>
      var < d + i && (var + d < size || (var + d - size) % 2 = 0))
    (.rejected "a gate reads an output, or a gate that is not earlier")
  ensure (∀ j < d, (map.form (map.output j)).terms = [(d + map.output j - 1, -1)] ∧
    (map.form (map.output j)).constant = 1) (.rejected "an output is not anchored")

/-- The name of the first parameter in which the two differ. -/
def firstDifference (a b : Parameters) : String :=
  if a.strategies ≠ b.strategies then "strategies"
  else if a.nonzeros ≠ b.nonzeros then "nonzeros"
  else if a.c ≠ b.c then "c"
  else if a.delta ≠ b.delta then "delta"
  else if a.h ≠ b.h then "h"
  else if a.determinantHeight ≠ b.determinantHeight then "determinant_height"
  else if a.heightBound ≠ b.heightBound then "height_bound"
  else if a.degreeBound ≠ b.degreeBound then "degree_bound"
  else "kappa"

/-- `polynomial-bounds` 3 to 6: the stated parameters are those of the rows. -/
def checkParameters (plan : Plan) (stated : Parameters) : Check Unit :=
  let found := plan.parameters
  ensure (stated = found) (.rejected s!"`{firstDifference stated found}` is not the game's")

/-- The number of a listed vertex, if it is a natural number. -/
def vertexNumber (listed : Listed) : Nat := listed.vertex.num.toNat

/-- A rejection that names the listed equilibrium. -/
def rejectedAt (listed : Listed) (reason : String) : Failure :=
  .rejected s!"{if listed.kind = .sink then "sink" else "source"} {listed.vertex}: {reason}"

/-- `indices` 3: the list increases by vertex, with a source before a sink. -/
def checkOrder (list : List Listed) : Check Unit :=
  ensure (list.Pairwise fun a b =>
      a.vertex < b.vertex ∨ a.vertex = b.vertex ∧ a.kind = .source ∧ b.kind = .sink)
    (.rejected "the equilibria are not in increasing order")

/-- `indices` 4 to 6: the vertex is that kind of endpoint, with its own point and index. -/
def checkEndpoint (line : Instance) (listed : Listed) : Check Unit := do
  let d := gridDimension line.bits
  let vertex := vertexBits line.bits (vertexNumber listed)
  ensure (listed.vertex = vertexNumber listed ∧ vertexNumber listed < 2 ^ line.bits)
    (rejectedAt listed "the instance has no such vertex")
  ensure (line.IsEndpoint listed.kind vertex) (rejectedAt listed "it is not that kind of endpoint")
  ensure (listed.coordinates = (List.range d).map ((listed.kind.simplex vertex).barycenter d))
    (rejectedAt listed "the point is not the barycenter of its simplex")
  ensure (listed.index = listed.kind.index) (rejectedAt listed "the index is not that of its kind")

/-- `strict-gates` 1 and `indices` 2: the point is fixed, with the listed gap, support and minor. -/
def checkFixedPoint (plan : Plan) (listed : Listed) : Check Unit := do
  let (d, size, scale) := (plan.dimension, plan.size, gridScale plan.dimension)
  let state ← plan.evaluate scale listed.coordinates
  let output (j : Nat) := state.find (d + outputGate d size j)
  ensure (∀ j < d, (output j).map (·.value) = some (scale * listed.coordinates.getD j 0))
    (rejectedAt listed "the point is not fixed")
  ensure (0 < listed.minGap ∧ state.gap = scale * listed.minGap)
    (rejectedAt listed s!"`min_gap` is not {state.gap / scale}")
  ensure (listed.supportSize = state.positives + 1)
    (rejectedAt listed s!"`support_size` is not {state.positives + 1}")
  let minor := Square.determinant (.ofEntries d fun i j =>
    (if i = j then 1 else 0) - coefficient (((output i).map (·.gradient)).getD []) j) d
  ensure (listed.minor = minor) (rejectedAt listed s!"`minor` is not {minor}")
  ensure (0 < minor ∧ listed.index = 1 ∨ minor < 0 ∧ listed.index = -1)
    (rejectedAt listed "the index is not the sign of the minor")

end Nashcert.Checker
