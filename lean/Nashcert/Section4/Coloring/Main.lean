import Nashcert.Section4.Coloring.Classification
import Nashcert.Section4.Coloring.Orientation

/-!
# Proposition 4.10

For every number of bits and all valid turn tables, the coloring χ obeys the boundary rule, and its
fully colored simplices are those of the endpoints, with their signs.
-/

namespace Nashcert.Coloring

variable {line : Instance} {route : Route} {tables : TurnTables}
  {HasColor : (Nat → Nat) → Nat → Prop}

/-- On the grid of dimension `d`, `HasColor` says what `χ` does. -/
abbrev Computes (HasColor : (Nat → Nat) → Nat → Prop) (d : Nat) (χ : (Nat → Nat) → Nat) : Prop :=
  ∀ v, (∀ i < d, v i ≤ 128) → ∀ k ≤ d, HasColor v k ↔ χ v = k

private theorem isColoring (consistent : route.Consistent)
    (computes : Computes HasColor (route.axes + 1) (color route tables)) :
    IsColoring (route.axes + 1) HasColor where
  one_color v on_grid :=
    ⟨_, color_le consistent, fun k small => (computes v on_grid k small).trans eq_comm⟩
  lower_faces v on_grid i small face :=
    mt (computes v on_grid 0 (by omega)).1 (color_lower_face (by omega) face)
  upper_faces v on_grid i small face :=
    mt (computes v on_grid (i + 1) small).1 (color_upper_face (by omega) face)

private theorem fullyColored_iff {axes : Nat} {χ : (Nat → Nat) → Nat}
    (computes : Computes HasColor (axes + 1) χ) (simplex : Simplex) :
    simplex.FullyColored (axes + 1) HasColor ↔
      simplex.IsKuhn (axes + 1) ∧ Rainbow simplex axes χ := by
  refine and_congr_right fun kuhn => forall_congr' fun k => forall_congr' fun small =>
    computes _ (fun i i_lt => ?_) k small
  have := kuhn.on_grid i i_lt
  have := vertex_cases simplex k i
  omega

/-- Proposition 4.10, for anything that gives the colors of χ on the grid. -/
theorem classifies (follows : route.Follows line) (valid : ValidTables tables)
    (computes : Computes HasColor (gridDimension line.bits) (color route tables)) :
    Classifies line HasColor := by
  have dimension : gridDimension line.bits = route.axes + 1 := by rw [follows.axes_eq]; rfl
  refine ⟨dimension ▸ isColoring follows.consistent (dimension ▸ computes), fun simplex => ?_,
    fun kind x endpoint => ?_⟩
  · refine (fullyColored_iff (axes := 2 * line.bits + 3) computes simplex).trans ⟨?_, ?_⟩
    · rw [← follows.axes_eq]
      exact fun ⟨kuhn, rainbow⟩ => endpoint_of_rainbow follows valid kuhn rainbow
    · exact fun ⟨_, _, endpoint, same⟩ => rainbow_of_endpoint follows endpoint same
  · refine ((isCap_simplex (phaseAxis_eq endpoint)).orientation (Nat.succ_pos _)
      (by unfold phaseAxis; omega)).trans ?_
    cases kind <;> rfl

/-- Proposition 4.10, for χ itself. -/
theorem color_classifies (follows : route.Follows line) (valid : ValidTables tables) :
    Classifies line fun v k => color route tables v = k :=
  classifies follows valid fun _ _ _ _ => Iff.rfl

end Nashcert.Coloring
