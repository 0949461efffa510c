import Nashcert.Section4.Coloring.Theta

/-!
# Checking turn tables (Lemma 4.5)

The check looks at the cubes that meet a table. Every other cube sees a straight rule at most, and
misses a color by Lemma 4.4.
-/

namespace Nashcert

namespace Coloring

/-- The points at which a table has an entry. -/
def tablePoints : List Point :=
  [-2, -1, 0, 1, 2].flatMap fun x => [-2, -1, 0, 1, 2].flatMap fun y =>
    [0, 1].map fun z => (x, y, z)

/-- Every entry is a color. -/
def entriesAreColors (tables : TurnTables) (turn : Nat) : Bool :=
  tablePoints.all fun point => (tableEntry tables turn point).getD 0 ≤ 3

/-- SPEC.md's condition 1: each tetrahedron that meets the table misses a color. -/
def tetrahedraMissColors (tables : TurnTables) (turn : Nat) : Bool :=
  turnCubes.all fun corner => (tetrahedra corner).all fun points =>
    (missingColor tables turn points).isSome

/-- SPEC.md's condition 2: the rim agrees with the straight rule, or is 0. -/
def rimAgrees (tables : TurnTables) (turn : Nat) : Bool :=
  tablePoints.all fun point => point.1.natAbs = 2 ∨ point.2.1.natAbs = 2 →
    tableEntry tables turn point = some ((straightRule turn point).getD 0)

variable {tables : TurnTables} {turn : Nat} {x y z : Int}

private theorem mem_tablePoints {entry : Nat}
    (present : tableEntry tables turn (x, y, z) = some entry) : (x, y, z) ∈ tablePoints := by
  have := mt (tableEntry_eq_none (tables := tables) (turn := turn) (x := x) (y := y) (z := z))
    (by simp [present])
  simp only [tablePoints, List.mem_flatMap, List.mem_map]
  refine ⟨x, ?_, y, ?_, z, ?_, rfl⟩ <;>
    simp only [List.mem_cons, List.not_mem_nil, or_false] <;> omega

private theorem mem_turnCubes (x_near : -3 ≤ x ∧ x ≤ 2) (y_near : -3 ≤ y ∧ y ≤ 2)
    (z_near : -1 ≤ z ∧ z ≤ 1) : (x, y, z) ∈ turnCubes := by
  simp only [turnCubes, List.mem_flatMap, List.mem_map]
  refine ⟨x, ?_, y, ?_, z, ?_, rfl⟩ <;>
    simp only [List.mem_cons, List.not_mem_nil, or_false] <;> omega

/-- Lemma 4.4 in three dimensions: each unit square across a segment misses a color. -/
private theorem square_misses_color {sign : Int} {acrossColor : Nat}
    (is_sign : sign = 1 ∨ sign = -1) (is_arm : acrossColor = 1 ∨ acrossColor = 2) (u z : Int) :
    ∃ color < 4, ∀ a c, a = u ∨ a = u + 1 → c = z ∨ c = z + 1 →
      segmentColor sign a c acrossColor ≠ color := by
  refine ⟨if u = 0 then (if z = 0 then 0 else if z = sign then 3 else 1)
    else if 0 < u then acrossColor else 3 - acrossColor, by grind, fun a c _ _ => ?_⟩
  unfold segmentColor
  grind

/-- A cube that does not meet the table misses a color. -/
private theorem far_cube_misses_color (far : (x, y, z) ∉ turnCubes) :
    ∃ color < 4, ∀ a b c, a = x ∨ a = x + 1 → b = y ∨ b = y + 1 → c = z ∨ c = z + 1 →
      theta tables turn (a, b, c) ≠ color := by
  have σ := incomingSign_cases turn
  have τ := outgoingSign_cases turn
  by_cases on_incoming : (x < -3 ∨ 2 < x) ∧ (turnSigns turn).1 * x < 0
  · obtain ⟨color, small, missing⟩ := square_misses_color σ (.inr rfl) y z
    refine ⟨color, small, fun a b c _ at_y at_z => ?_⟩
    rw [theta_far_incoming (by omega), if_pos]
    · exact missing b c at_y at_z
    · rcases σ with σ | σ <;> rw [σ] at on_incoming ⊢ <;> omega
  by_cases on_outgoing : (y < -3 ∨ 2 < y) ∧ 0 < (turnSigns turn).2 * y
  · obtain ⟨color, small, missing⟩ := square_misses_color τ (.inl rfl) x z
    refine ⟨color, small, fun a b c at_x _ at_z => ?_⟩
    rw [theta_far_outgoing (by omega), if_pos]
    · exact missing a c at_x at_z
    · rcases τ with τ | τ <;> rw [τ] at on_outgoing ⊢ <;> omega
  refine ⟨1, by omega, fun a b c _ _ _ one => far ?_⟩
  have support := theta_support (one ▸ Nat.one_ne_zero)
  rcases σ with σ | σ <;> rcases τ with τ | τ <;>
    simp only [σ, τ] at support on_incoming on_outgoing <;> apply mem_turnCubes <;> omega

private theorem not_fully_colored (passes : tetrahedraMissColors tables turn) (corner : Point)
    (points : List Point) (listed : points ∈ tetrahedra corner) :
    ∃ color < 4, ∀ point ∈ points, theta tables turn point ≠ color := by
  by_cases near : corner ∈ turnCubes
  · have found := List.all_eq_true.1 (List.all_eq_true.1 passes corner near) points listed
    obtain ⟨color, small, missing⟩ := List.find?_isSome.1 found
    exact ⟨color, List.mem_range.1 small, fun point member =>
      of_decide_eq_true (List.all_eq_true.1 missing point member)⟩
  · obtain ⟨color, small, missing⟩ := far_cube_misses_color (tables := tables) (turn := turn) near
    refine ⟨color, small, fun (a, b, c) member => ?_⟩
    obtain ⟨at_x, at_y, at_z⟩ := tetrahedron_in_cube listed member
    exact missing a b c at_x at_y at_z

end Coloring

open Coloring

/-- The finite check behind the claim `turn-table`. -/
def checkTables (tables : TurnTables) : Bool :=
  (List.range 4).all fun turn =>
    entriesAreColors tables turn && tetrahedraMissColors tables turn && rimAgrees tables turn

/-- Tables that pass the finite check satisfy Lemma 4.5 everywhere. -/
theorem checkTables_sound {tables : TurnTables} (passes : checkTables tables = true) :
    ValidTables tables := by
  simp only [checkTables, List.all_eq_true, List.mem_range, Bool.and_eq_true] at passes
  refine ⟨fun turn small (x, y, z) => ?_, fun turn small => ?_,
    fun turn small x y z entry present on_rim => ?_⟩
  · cases present : tableEntry tables turn (x, y, z) with
    | none => exact Nat.zero_le 3
    | some entry =>
      exact present ▸ of_decide_eq_true
        (List.all_eq_true.1 (passes turn small).1.1 _ (mem_tablePoints present))
  · exact not_fully_colored (passes turn small).1.2
  · have agrees := of_decide_eq_true
      (List.all_eq_true.1 (passes turn small).2 _ (mem_tablePoints present)) on_rim
    exact Option.some.inj (present ▸ agrees)

end Nashcert
