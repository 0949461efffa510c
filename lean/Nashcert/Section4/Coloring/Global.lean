import Nashcert.Section4.Coloring.Box
import Nashcert.Section4.Coloring.Nearest

/-!
# Where the route and the default rule meet (Section 4.5)

The boundary rule, and why a fully colored simplex away from the canonical box sees only the route's
colors.
-/

namespace Nashcert.Coloring

variable {route : Route} {tables : TurnTables} {axes i : Nat} {v : Nat → Nat} {simplex : Simplex}

theorem color_le (consistent : route.Consistent) : color route tables v ≤ route.axes + 1 := by
  unfold color
  split
  · exact routeColor_le consistent
  · exact defaultColor_le

private theorem color_on_face (small : i ≤ route.axes) (face : v i = 0 ∨ v i = 128) :
    color route tables v = defaultColor route.axes v :=
  if_neg fun positive => by have := routeColor_interior positive small; omega

/-- The boundary rule: color 0 is not on a lower face. -/
theorem color_lower_face (small : i ≤ route.axes) (face : v i = 0) : color route tables v ≠ 0 := by
  rw [color_on_face small (.inl face)]
  exact fun zero => defaultColor_eq_zero_iff.1 zero i small (by simp [BoxTest, face])

/-- The boundary rule: an axis's color is not on its upper face. -/
theorem color_upper_face (small : i ≤ route.axes) (face : v i = 128) :
    color route tables v ≠ i + 1 := by
  rw [color_on_face small (.inr face)]
  intro colored
  have low := le_center_of_defaultColor colored
  unfold boxCenter at low
  split at low <;> omega

/-- The simplex's cube lies beyond the canonical box on some route axis. -/
def BeyondBox (simplex : Simplex) (axes : Nat) : Prop := ∃ i < axes, 34 ≤ simplex.corner i

/-- Beyond the box and off the lower faces, the default color is 0. -/
theorem color_eq_routeColor (beyond : BeyondBox simplex route.axes)
    (interior : ∀ i ≤ route.axes, 0 < simplex.corner i) (k : Nat) :
    color route tables (simplex.vertex k) = routeColor route tables (simplex.vertex k) := by
  obtain ⟨i, i_lt, high⟩ := beyond
  have outside : outsideBox route.axes (simplex.vertex k) := by
    refine outsideBox_iff.2 ⟨i, by omega, ?_⟩
    rw [boxCenter, if_neg (by omega), Simplex.vertex]; omega
  have zero : defaultColor route.axes (simplex.vertex k) = 0 := by
    refine defaultColor_eq_zero_iff.2 fun j small => ?_
    have := interior j small
    rw [BoxTest, if_pos outside, Simplex.vertex]; omega
  unfold color
  split <;> omega

/-- Beyond the box, some color can only come from the route. So a fully colored simplex there is
off the lower faces, and all its colors come from the route. -/
theorem Rainbow.on_route (rainbow : Rainbow simplex route.axes (color route tables))
    (beyond : BeyondBox simplex route.axes) :
    Rainbow simplex route.axes (routeColor route tables) := by
  refine rainbow.congr (color_eq_routeColor beyond fun j small => ?_)
  obtain ⟨i, i_lt, high⟩ := beyond
  have positive : routeColor route tables (simplex.vertex (i + 1)) ≠ 0 := fun zero => by
    have colored := rainbow (i + 1) (by omega)
    rw [color, if_neg (· zero)] at colored
    have low := le_center_of_defaultColor colored
    rw [boxCenter, if_neg (by omega), Simplex.vertex] at low
    omega
  have := routeColor_interior positive small
  have := vertex_cases simplex (i + 1) j
  omega

end Nashcert.Coloring
