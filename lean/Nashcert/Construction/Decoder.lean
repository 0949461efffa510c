import Std.Data.HashSet
import Nashcert.Construction.Interpolation
import Nashcert.Construction.Simplex

/-!
# The support decoder, as a program

From the strategies that an equilibrium plays, to its endpoint. The support says which gates are
positive, and so which affine piece of Φ is in force. The decoder finds that piece in d + 1 passes
over the gates, solves d linear equations for its fixed point, and reads the endpoint off the point.
`Section6/Decoding.lean` proves it right.
-/

namespace Nashcert

/-- The endpoint that a point of the cube spells: the first axes hold the vertex, and the next one
holds the kind. -/
def Endpoint.ofPoint (bits : Nat) (point : Nat → Rat) : Endpoint × List Bool :=
  (if decide (1 / 2 < point bits) then .sink else .source,
    (List.range bits).map fun axis => decide (1 / 2 < point axis))

namespace Decoder

/-- The numbers f(0), …, f(n − 1). -/
def table (n : Nat) (f : Nat → Rat) : Array Rat := (Array.range n).map f

/-- The equation e₀ + e₁x₀ + e₂x₁ + … = 0. -/
abbrev Equation := Array Rat

/-- The left side of an equation in `n` unknowns. -/
def Equation.value (equation : Equation) (x : Nat → Rat) : Nat → Rat
  | 0 => equation.getD 0 0
  | n + 1 => equation.value x n + equation.getD (n + 1) 0 * x n

/-- The equation without its last unknown x_n, by subtracting a multiple of the pivot. -/
def Equation.eliminate (n : Nat) (pivot equation : Equation) : Equation :=
  let factor := equation.getD (n + 1) 0 / pivot.getD (n + 1) 0
  table (n + 1) fun k => equation.getD k 0 - factor * pivot.getD k 0

/-- Gaussian elimination: a solution in `n` unknowns, if there is one. -/
def solve : (n : Nat) → List Equation → Array Rat
  | 0, _ => #[]
  | n + 1, equations =>
    match equations.find? (·.getD (n + 1) 0 ≠ 0) with
    | none => (solve n equations).push 0
    | some pivot =>
      let x := solve n (equations.map (pivot.eliminate n))
      x.push (-pivot.value (x.getD · 0) n / pivot.getD (n + 1) 0)

/-- The value of every variable, if just the gates in `support` are positive and the constants count
`weight` times. With the weight 0, this is the linear part of the affine piece. -/
def pass (map : GateList) (support : Std.HashSet Nat) (weight : Rat) (input : Nat → Rat) :
    Array Rat :=
  map.gates.foldl (init := table map.dimension input) fun values form =>
    values.push <| if support.contains (values.size - map.dimension) then
      (form.terms.map fun term => term.2 * values.getD term.1 0).sum + weight * form.constant
    else 0

/-- The outputs of such a pass, less its inputs. -/
def displacement (map : GateList) (support : Std.HashSet Nat) (weight : Rat) (input : Nat → Rat) :
    Array Rat :=
  let values := pass map support weight input
  table map.dimension fun i => values.getD (map.dimension + map.output i) 0 - input i

/-- The equations Φ(λ) − λ = 0 of the affine piece. -/
def equations (map : GateList) (support : Std.HashSet Nat) : List Equation :=
  let columns := displacement map support 1 (fun _ => 0) ::
    (List.range map.dimension).map fun axis =>
      displacement map support 0 fun j => if axis = j then 1 else 0
  (List.range map.dimension).map fun i => (columns.map (·.getD i 0)).toArray

end Decoder

/-- The fixed point of the affine piece of the map in which these gates are positive. -/
def GateList.pointOfSupport (map : GateList) (support : List Nat) : Array Rat :=
  Decoder.solve map.dimension (Decoder.equations map (.ofList support))

/-- The kind and the vertex of the endpoint whose equilibrium plays these strategies. -/
def Reduction.decode (reduction : Reduction) (support : List Nat) : Endpoint × List Bool :=
  let point := reduction.map.pointOfSupport support
  Endpoint.ofPoint reduction.line.bits (point.getD · 0)

end Nashcert
