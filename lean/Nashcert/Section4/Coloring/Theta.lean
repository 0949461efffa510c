import Nashcert.Statement

/-!
# The coloring θ in three dimensions (Section 4.3)

Where θ can be positive, what it is far from the turn, and why no chain of points in one cube has
all four of its colors.
-/

namespace Nashcert.Coloring

variable {tables : TurnTables} {turn : Nat} {x y z : Int}

theorem incomingSign_cases (turn : Nat) : (turnSigns turn).1 = 1 ∨ (turnSigns turn).1 = -1 := by
  simp only [turnSigns]; omega

theorem outgoingSign_cases (turn : Nat) : (turnSigns turn).2 = 1 ∨ (turnSigns turn).2 = -1 := by
  simp only [turnSigns]; omega

/-- Equation (Turn), case by case. -/
theorem theta_eq : theta tables turn (x, y, z) =
    if (turnSigns turn).1 * x ≤ -2 then segmentColor (turnSigns turn).1 y z 2
    else if 2 ≤ (turnSigns turn).2 * y then segmentColor (turnSigns turn).2 x z 1
    else (tableEntry tables turn (x, y, z)).getD 0 := by
  simp only [theta, straightRule]
  repeat' split
  all_goals rfl

theorem segmentColor_eq_zero {sign across : Int} {acrossColor : Nat}
    (away : ¬((across = 0 ∨ across = 1) ∧ (z = 0 ∨ z = 1))) :
    segmentColor sign across z acrossColor = 0 := if_neg away

theorem tableEntry_eq_none (away : ¬(x.natAbs ≤ 2 ∧ y.natAbs ≤ 2 ∧ (z = 0 ∨ z = 1))) :
    tableEntry tables turn (x, y, z) = none := if_neg away

/-- θ is positive only on the two arms and on the table. -/
theorem theta_support (positive : theta tables turn (x, y, z) ≠ 0) :
    (z = 0 ∨ z = 1) ∧ ((turnSigns turn).1 * x ≤ -2 ∧ (y = 0 ∨ y = 1) ∨
      2 ≤ (turnSigns turn).2 * y ∧ (x = 0 ∨ x = 1) ∨ x.natAbs ≤ 2 ∧ y.natAbs ≤ 2) := by
  rw [theta_eq] at positive
  repeat' split at positive
  · have := mt segmentColor_eq_zero positive; omega
  · have := mt segmentColor_eq_zero positive; omega
  · refine Decidable.byContradiction fun away => positive ?_
    rw [tableEntry_eq_none (by omega)]; rfl

/-- Far from the turn along the incoming axis, only the incoming arm has colors. -/
theorem theta_far_incoming (far : 3 ≤ x.natAbs) : theta tables turn (x, y, z) =
    if (turnSigns turn).1 * x ≤ -2 then segmentColor (turnSigns turn).1 y z 2 else 0 := by
  rw [theta_eq, tableEntry_eq_none (by omega), segmentColor_eq_zero (across := x) (by omega)]
  simp

/-- Far from the turn along the outgoing axis, only the outgoing arm has colors. -/
theorem theta_far_outgoing (far : 3 ≤ y.natAbs) : theta tables turn (x, y, z) =
    if 2 ≤ (turnSigns turn).2 * y then segmentColor (turnSigns turn).2 x z 1 else 0 := by
  rw [theta_eq, tableEntry_eq_none (by omega), segmentColor_eq_zero (across := y) (by omega)]
  split
  next past =>
    rw [segmentColor_eq_zero, ite_self]
    rcases incomingSign_cases turn with sign | sign <;> rw [sign] at past <;> omega
  next => rfl

theorem segmentColor_le {sign across : Int} {acrossColor : Nat} (small : acrossColor ≤ 3) :
    segmentColor sign across z acrossColor ≤ 3 := by
  unfold segmentColor; grind

/-- With valid tables, θ is a color. -/
theorem theta_le (valid : ValidTables tables) (small : turn < 4) :
    theta tables turn (x, y, z) ≤ 3 := by
  rw [theta_eq]
  repeat' split
  · exact segmentColor_le (by omega)
  · exact segmentColor_le (by omega)
  · exact valid.colors turn small _

/-- A vertex of a unit cube: on which of the three axes it is raised. -/
abbrev Raised := Bool × Bool × Bool

/-- That vertex, in the cube with this lowest corner. -/
def Raised.point (raised : Raised) (corner : Point) : Point :=
  (corner.1 + raised.1.toNat, corner.2.1 + raised.2.1.toNat, corner.2.2 + raised.2.2.toNat)

/-- One of the two vertices is raised wherever the other is. -/
def Raised.comparable (p q : Raised) : Bool :=
  (p.1 → q.1) ∧ (p.2.1 → q.2.1) ∧ (p.2.2 → q.2.2) ∨
    (q.1 → p.1) ∧ (q.2.1 → p.2.1) ∧ (q.2.2 → p.2.2)

/-- The six Kuhn tetrahedra of a unit cube. -/
private def chains : List (List Raised) :=
  [((true, false, false), (true, true, false)), ((true, false, false), (true, false, true)),
    ((false, true, false), (true, true, false)), ((false, true, false), (false, true, true)),
    ((false, false, true), (true, false, true)), ((false, false, true), (false, true, true))].map
    fun middle => [(false, false, false), middle.1, middle.2, (true, true, true)]

private theorem tetrahedra_eq (corner : Point) :
    tetrahedra corner = chains.map (·.map (·.point corner)) := rfl

private instance (property : Raised → Prop) [DecidablePred property] :
    Decidable (∀ p, property p) :=
  decidable_of_iff (∀ a b c, property (a, b, c)) (by simp only [Prod.forall])

private def inOneChain (points : List Raised) : Bool := chains.any (points.all ·.contains)

private theorem inOneChain_of_comparable : ∀ p q : Raised, p.comparable q → ∀ r : Raised,
    p.comparable r && q.comparable r → ∀ s : Raised,
      p.comparable s && q.comparable s && r.comparable s → inOneChain [p, q, r, s] := by
  decide +kernel

/-- Lemma 4.5, for any four comparable vertices of a cube: they do not have the four colors. -/
theorem chain_misses_color (valid : ValidTables tables) (small : turn < 4) (corner : Point)
    (vertex : Nat → Raised) (comparable : ∀ j < 4, ∀ k < 4, (vertex j).comparable (vertex k)) :
    ¬∀ k < 4, theta tables turn ((vertex k).point corner) = k := by
  intro colored
  have found : inOneChain [vertex 0, vertex 1, vertex 2, vertex 3] := by
    apply inOneChain_of_comparable <;> simp [comparable]
  obtain ⟨chain, listed, holds⟩ := List.any_eq_true.1 found
  obtain ⟨k, k_lt, missing⟩ := valid.not_fully_colored turn small corner
    (chain.map (·.point corner)) (tetrahedra_eq corner ▸ List.mem_map_of_mem listed)
  have member : vertex k ∈ chain := by
    simp only [List.all_cons, Bool.and_eq_true, List.contains_iff_mem] at holds
    obtain rfl | rfl | rfl | rfl : k = 0 ∨ k = 1 ∨ k = 2 ∨ k = 3 := by omega
    all_goals simp only [holds]
  exact missing _ (List.mem_map_of_mem member) (colored k k_lt)

/-- The points of a tetrahedron lie in its cube. -/
theorem tetrahedron_in_cube {tetrahedron : List Point} {a b c : Int}
    (listed : tetrahedron ∈ tetrahedra (x, y, z)) (member : (a, b, c) ∈ tetrahedron) :
    (a = x ∨ a = x + 1) ∧ (b = y ∨ b = y + 1) ∧ (c = z ∨ c = z + 1) := by
  rw [tetrahedra_eq] at listed
  obtain ⟨chain, -, rfl⟩ := List.mem_map.1 listed
  obtain ⟨⟨p, q, r⟩, -, same⟩ := List.mem_map.1 member
  simp only [Raised.point, Prod.mk.injEq] at same
  have := p.toNat_le; have := q.toNat_le; have := r.toNat_le
  omega

end Nashcert.Coloring
