import Nashcert.Construction.Game
import Nashcert.Construction.Graph

/-!
# The map of an instance (SPEC.md, section 3)

The gates of Φ(λ) = clip(λ + G(λ)/32), where G interpolates a coloring of the grid: a sorting
network, one block for each interval between sorted thresholds, the clipping, and the anchors.
-/

namespace Nashcert

namespace Affine

/-- A single variable. -/
def var (number : Nat) : Affine := ⟨[(number, 1)], 0⟩

/-- A constant. -/
def const (value : Rat) : Affine := ⟨[], value⟩

instance : Add Affine := ⟨fun a b => ⟨a.terms ++ b.terms, a.constant + b.constant⟩⟩

instance : HMul Rat Affine Affine :=
  ⟨fun factor a => ⟨a.terms.map fun term => (term.1, factor * term.2), factor * a.constant⟩⟩

instance : Sub Affine := ⟨fun a b => a + (-1 : Rat) * b⟩

end Affine

open Affine

/-- Which comparisons are sorted: those that the color circuit reads, or all 128·d. -/
inductive Thresholds where
  | used
  | all
  deriving DecidableEq, Repr

/-- The pairs `(i, r)` that are sorted, in increasing order. -/
def Thresholds.list (circuit : ColorCircuit) (dimension : Nat) : Thresholds → List (Nat × Nat)
  | .used => circuit.inputs
  | .all => (List.range dimension).flatMap fun axis => (List.range' 1 128).map (axis, ·)

/-- The threshold a = 128·λ_i − (r − 1). -/
def thresholdForm (threshold : Nat × Nat) : Affine := ⟨[(threshold.1, 128)], 1 - threshold.2⟩

/-- One layer of Batcher's odd-even merge sort: the pairs of wires that it compares. -/
def batcherLayer (wires run distance : Nat) : List (Nat × Nat) :=
  ((List.range (wires - distance)).filter fun upper =>
    distance % run ≤ upper ∧ (upper - distance % run) / distance % 2 = 0 ∧
      upper / (2 * run) = (upper + distance) / (2 * run)).map fun upper => (upper, upper + distance)

/-- All comparisons of Batcher's network on this many wires, in order. -/
def batcher (wires : Nat) : List (Nat × Nat) :=
  (List.range (ceilLog2 wires)).flatMap fun round =>
    (List.range (round + 1)).reverse.flatMap fun shift => batcherLayer wires (2 ^ round) (2 ^ shift)

open Classical in
/-- The wires after one comparison, which puts the greater value on the first wire of the pair. -/
noncomputable def Batcher.exchange {F : Type} [LT F] (f : Nat → F) (pair : Nat × Nat) (u : Nat) : F :=
  if f pair.1 < f pair.2 then f (if u = pair.1 then pair.2 else if u = pair.2 then pair.1 else u)
  else f u

/-- The wires after Batcher's network. -/
noncomputable def Batcher.sort {F : Type} [LT F] (wires : Nat) (f : Nat → F) : Nat → F :=
  (batcher wires).foldl Batcher.exchange f

/-- The sorting network so far: its gates, and the form that each wire carries. -/
structure Network where
  gates : Array Affine
  wires : Array Affine

/-- One comparison: the gate g = max(0, lower − upper) joins the upper wire and leaves the lower. -/
def Network.compare (dimension : Nat) (network : Network) (pair : Nat × Nat) : Network :=
  let upper := network.wires.getD pair.1 (const 0)
  let lower := network.wires.getD pair.2 (const 0)
  let excess := var (dimension + network.gates.size)
  { gates := network.gates.push (lower - upper)
    wires := (network.wires.setIfInBounds pair.1 (upper + excess)).setIfInBounds pair.2
      (lower - excess) }

/-- bit(ξ), which clips ξ to [0, w]. Its two gates are the variables `first` and `first + 1`. -/
def bitGates (width : Affine) (first : Nat) (ξ : Affine) : List Affine := [ξ - width, ξ - var first]

/-- AND(u, v) = max(0, 2u + 2v − 3w), where the width w stands for true. -/
def andGate (width u v : Affine) : Affine := (2 : Rat) * u + (2 : Rat) * v - (3 : Rat) * width

/-- clip(h), which clips h to [0, 1]. Its two gates are the variables `first` and `first + 1`. -/
def clipGates (first : Nat) (h : Affine) : List Affine := [const 1 - h, ⟨[(first, -1)], 1⟩]

/-- What the map is made from: the comparisons, and a plain circuit from them to the colors. -/
structure Interpolation where
  dimension : Nat
  thresholds : List (Nat × Nat)
  coloring : Circuit

namespace Interpolation

variable (source : Interpolation)

/-- Step 1: the network that sorts the thresholds, 0 and 1 into s_0 ≥ s_1 ≥ …. -/
def network : Network :=
  (batcher (source.thresholds.length + 2)).foldl (Network.compare source.dimension)
    ⟨#[], (source.thresholds.map thresholdForm ++ [const 0, const 1]).toArray⟩

/-- The number of intervals between neighbors in the sorted list. -/
def intervals : Nat := source.thresholds.length + 1

/-- The number of gates in a block before its colors c_{k,j}. -/
def beforeColors : Nat := 2 * source.thresholds.length + 7 + source.coloring.gates.length

/-- The number of gates in a block. -/
def blockSize : Nat := source.beforeColors + source.dimension + 1

/-- A literal of the coloring, in the block that starts at the variable `first`, with this many
thresholds: w if it is true, and 0 if it is false. -/
def literalForm (thresholds first : Nat) (literal : Literal) : Affine :=
  let node := literal / 2
  let plain :=
    if node = 0 then const 0
    else if node ≤ thresholds then var (first + 2 * node + 1)
    else var (first + thresholds + 6 + node)
  if literal % 2 = 0 then plain else var first - plain

/-- Step 2: the block of the interval (lower, upper), starting at the variable `first`. -/
def block (first : Nat) (upper lower : Affine) : List Affine :=
  let count := source.thresholds.length
  let width := var first
  let sum := (2 : Rat) * var (first + 1)
  let ends := first + 2 + 2 * count
  let literal := literalForm count first
  [upper - lower, upper + lower + const 256]
    ++ source.thresholds.zipIdx.flatMap (fun (threshold, position) =>
      bitGates width (first + 2 + 2 * position)
        ((4 : Rat) * thresholdForm threshold - sum + const 512))
    ++ bitGates width ends (sum - const 512)
    ++ bitGates width (ends + 2) (const 516 - sum)
    ++ [andGate width (var (ends + 1)) (var (ends + 3))]
    ++ source.coloring.gates.map (fun gate => andGate width (literal gate.1) (literal gate.2))
    ++ source.coloring.outputs.map (fun output => andGate width (var (ends + 4)) (literal output))

/-- λ_i + G_i / 32, where the blocks start at the variable `first`. -/
def step (first axis : Nat) : Affine :=
  let (size, colors) := (source.blockSize, first + source.beforeColors)
  var axis + (1 / 32 : Rat) * (⟨(List.range source.intervals).flatMap fun k =>
    [(colors + k * size + axis + 1, 1), (colors + k * size, -1)], 0⟩ : Affine)

/-- Every gate: the sorting, the blocks, step 3's clipping, and the anchors. -/
def map : GateList :=
  let network := source.network
  let wire (k : Nat) := network.wires.getD k (const 0)
  let blocks := source.dimension + network.gates.size
  let clips := blocks + source.intervals * source.blockSize
  let anchors := clips + 2 * source.dimension
  { dimension := source.dimension
    gates := network.gates.toList
      ++ (List.range source.intervals).flatMap (fun k =>
        source.block (blocks + k * source.blockSize) (wire k) (wire (k + 1)))
      ++ (List.range source.dimension).flatMap (fun axis =>
        clipGates (clips + 2 * axis) (source.step blocks axis))
      ++ (List.range source.dimension).flatMap (fun axis =>
        clipGates (anchors + 2 * axis) (var (clips + 2 * axis + 1))) }

end Interpolation

/-- The three things that decide a reduced game. -/
structure Reduction where
  line : Instance
  circuit : ColorCircuit
  thresholds : Thresholds

/-- The dimension d of a reduction's grid. -/
def Reduction.dimension (reduction : Reduction) : Nat := gridDimension reduction.line.bits

/-- The comparisons and the plain circuit of a reduction. -/
def Reduction.interpolation (reduction : Reduction) : Interpolation :=
  let thresholds := reduction.thresholds.list reduction.circuit reduction.dimension
  ⟨reduction.dimension, thresholds, reduction.circuit.flatten reduction.line thresholds⟩

/-- The map Φ of a reduction, from which its game is read off. -/
def Reduction.map (reduction : Reduction) : GateList := reduction.interpolation.map

end Nashcert
