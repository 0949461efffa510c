import Nashcert.Complexity.Hardness.Prune
import Nashcert.Construction.ColorCircuit

/-!
# The color circuit in polynomial time

One line for each part of `Construction/ColorCircuit/`. The turn tables are a constant.
-/

namespace Nashcert.Wiring

instance : Record Sketch (Graph × List Gate × Nat) :=
  ⟨fun a => (a.1, a.2, a.3), fun (a, b, c) => ⟨a, b, c⟩, fun _ => rfl⟩

instance : Record Neighbor (Wires × Literal) :=
  ⟨fun a => (a.1, a.2), fun (a, b) => ⟨a, b⟩, fun _ => rfl⟩

instance : Record Axes (Wires × Wires) := ⟨fun a => (a.1, a.2), fun (a, b) => ⟨a, b⟩, fun _ => rfl⟩

instance : Record Site (Axes × Wires) := ⟨fun a => (a.1, a.2), fun (a, b) => ⟨a, b⟩, fun _ => rfl⟩

instance : Record Arm (Literal × Literal × (Int → Literal)) :=
  ⟨fun a => (a.1, a.2, a.3), fun (a, b, c) => ⟨a, b, c⟩, fun _ => rfl⟩

instance : Record Straight (Literal × Literal × Literal) :=
  ⟨fun a => (a.1, a.2, a.3), fun (a, b, c) => ⟨a, b, c⟩, fun _ => rfl⟩

instance : Record LocalColors (Literal × Literal × Literal) :=
  ⟨fun a => (a.1, a.2, a.3), fun (a, b, c) => ⟨a, b, c⟩, fun _ => rfl⟩

instance : Record Cell (Nat × Int × Int × Nat) :=
  ⟨fun a => (a.1, a.2, a.3, a.4), fun (a, b, c, d) => ⟨a, b, c, d⟩, fun _ => rfl⟩

/-! ## Drafts -/

@[poly] theorem poly_take : Poly Wires.take := by unfold Wires.take; poly

@[poly] theorem poly_gates : Poly Sketch.gates := by unfold Sketch.gates; poly

@[poly] theorem poly_build {α} [Timed α] : Poly (build : Build α → _) := by unfold build; poly

@[poly] theorem poly_call : Poly call := by unfold call; poly

@[poly] theorem poly_ofDraft : Poly ofDraft := by unfold ofDraft; poly

/-! ## The route -/

@[poly] theorem poly_neighbor (toward : Direction) : Poly fun bits => neighbor bits toward := by
  unfold neighbor; poly <;> mild

@[poly] theorem poly_differences : Poly differences := by unfold differences; poly <;> mild

@[poly] theorem poly_isHybrid : Poly isHybrid := by unfold isHybrid; poly <;> mild

@[poly] theorem poly_byAxis : Poly byAxis := by unfold byAxis; poly

@[poly] theorem poly_moves : Poly moves := by unfold moves; poly

@[poly] theorem poly_axes : Poly axes := by unfold axes; poly

/-! ## The coloring -/

@[poly] theorem poly_nearest : Poly nearest := by unfold nearest between; poly <;> mild

@[poly] theorem poly_along : Poly along := by unfold along; poly <;> mild

@[poly] theorem poly_arm : Poly arm := by
  have signed : Poly fun (row : Array Literal) (z : Int) => row.getD z.toNat 0 := by
    have place : Poly fun (z : Int) (size : Nat) => min z.toNat size := .curry <|
      .of_lt (·.2) (fun p k => k < p.1 ∧ k < p.2) (fun _ => Nat.min_le_right ..) (by omega)
    refine .congr₂ (f := fun (row : Array Literal) (z : Int) => row.getD (min z.toNat row.size) 0)
      (by poly) fun row z => ?_
    rcases Nat.le_total z.toNat row.size with order | order <;> simp [order]
  unfold arm
  simp only [tabulate.eq_1 6, bind_assoc, pure_bind]
  poly <;> mild

@[poly] theorem poly_between : Poly Arm.between := by unfold Arm.between; poly

@[poly] theorem poly_reaches : Poly Arm.reaches := by unfold Arm.reaches; poly

@[poly] theorem poly_straight : Poly straight := by unfold straight; poly

@[poly] theorem poly_inCell : Poly inCell := by unfold inCell; poly

@[poly] theorem poly_localColors (tables : TurnTables) : Poly (localColors tables) := by
  have entries (cells : List Cell) (color : Nat) :
      Poly fun hits : List Literal => (cells.zip hits).filter (·.1.color tables = color) :=
    .congr (f := fun hits : List Literal => (cells.zip hits).filter fun hit =>
      (cells.filter (·.color tables = color)).any fun cell =>
        Record.fields cell = Record.fields hit.1) (by poly) fun hits =>
      List.filter_congr fun (cell, _) member => by
        have same (a b : Cell) : Record.fields a = Record.fields b ↔ a = b :=
          ⟨congrArg (Record.build (α := Cell)), congrArg _⟩
        rw [Bool.eq_iff_iff]
        simp only [List.any_eq_true, decide_eq_true_eq, same, exists_eq_right, List.mem_filter,
          (List.of_mem_zip member).1, true_and]
  unfold localColors; poly

@[poly] theorem poly_extend : Poly extend := by unfold extend aboveRoute between; poly <;> mild

@[poly] theorem poly_defaultColors : Poly defaultColors := by unfold defaultColors; poly <;> mild

@[poly] theorem poly_colors (tables : TurnTables) : Poly fun bits => colors bits tables := by
  unfold colors between; poly <;> mild

end Wiring

open Wiring in
/-- Lemma 4.9: the color circuit can be built in polynomial time. -/
@[poly] theorem poly_colorCircuit (tables : TurnTables) :
    Poly fun bits => colorCircuit bits tables := by
  unfold colorCircuit unpruned; poly [comparisons, inputVertex, levels]

end Nashcert
