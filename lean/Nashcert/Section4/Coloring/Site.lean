import Nashcert.Section4.Coloring.Color
import Nashcert.Section4.Coloring.Theta

/-!
# The colors around one site

What the color of a vertex says about its coordinates, whatever arms the site has.
-/

namespace Nashcert.Coloring

theorem onLevel_iff {c : Nat} : onLevel c ↔ c = 32 ∨ c = 96 := by simp [onLevel]

theorem nearLevel_iff {c : Nat} : nearLevel c ↔ c = 32 ∨ c = 33 ∨ c = 96 ∨ c = 97 := by
  simp [nearLevel, or_assoc]

/-- A vertex of a simplex lies in the simplex's cube. -/
theorem vertex_cases (simplex : Simplex) (k axis : Nat) :
    simplex.vertex k axis = simplex.corner axis ∨
      simplex.vertex k axis = simplex.corner axis + 1 := by
  have := (simplex.offset k axis).toNat_le
  unfold Simplex.vertex; omega

/-- Vertex `k` of the simplex has the color `k` under `χ`, for all colors of `axes` route axes. -/
def Rainbow (simplex : Simplex) (axes : Nat) (χ : (Nat → Nat) → Nat) : Prop :=
  ∀ k ≤ axes + 1, χ (simplex.vertex k) = k

theorem Rainbow.congr {simplex : Simplex} {axes : Nat} {χ χ' : (Nat → Nat) → Nat}
    (rainbow : Rainbow simplex axes χ)
    (same : ∀ k, χ (simplex.vertex k) = χ' (simplex.vertex k)) : Rainbow simplex axes χ' :=
  fun k small => (same k).symm.trans (rainbow k small)

namespace Site

/-- The arms lie on different route axes. -/
structure Proper (site : Site) (axes : Nat) : Prop where
  arm_lt : ∀ axis, site.isArm axis → axis < axes
  turns : ∀ axis, site.incoming = some axis → site.outgoing ≠ some axis

/-- No state is nearer to the vertex than the site's. -/
def Rounds (site : Site) (axes : Nat) (v : Nat → Nat) : Prop :=
  ∀ k < axes, if site.high k then 64 ≤ v k else v k ≤ 64

variable {site : Site} {tables : TurnTables} {axes i j k : Nat} {v : Nat → Nat}

theorem isArm_iff : site.isArm k ↔ site.incoming = some k ∨ site.outgoing = some k := by
  simp [isArm]

theorem axisOf_eq {color : Nat} : site.axisOf axes color =
    if color = 1 then site.incoming.getD 0 else if color = 2 then site.outgoing.getD 0
    else axes := by
  unfold axisOf; split <;> simp_all

theorem turn_lt : site.turn i j < 4 := by unfold turn; grind

theorem turnSigns_turn : turnSigns (site.turn i j) =
    (if site.high i then 1 else -1, if site.high j then -1 else 1) := by
  unfold turn
  cases site.high i <;> cases site.high j <;> rfl

/-- The local rule is positive only in the two layers of the auxiliary axis. An arm ends within 2
of the center, and where one arm is long the vertex is beside the other. -/
theorem local_support (positive : site.localColor tables axes v ≠ 0) :
    (v axes = 35 ∨ v axes = 36) ∧
      (∀ i, site.isArm i → if site.high i then v i ≤ 98 else 30 ≤ v i) ∧
      ∀ i j, site.isArm i → site.isArm j → v i = 64 → v j = 64 → i = j := by
  simp only [isArm_iff]
  unfold localColor at positive
  split at positive
  next i j incoming outgoing =>
    have support := theta_support positive
    clear positive
    simp only [turnSigns_turn, offset] at support
    simp only [incoming, outgoing, Option.some.injEq]
    cases _ : site.high i <;> cases _ : site.high j <;> grind
  next i incoming outgoing =>
    simp only [segmentColor, offset] at positive
    simp only [incoming, outgoing]
    cases _ : site.high i <;> grind
  next j incoming outgoing =>
    simp only [segmentColor, offset] at positive
    simp only [incoming, outgoing]
    cases _ : site.high j <;> grind
  next => exact absurd rfl positive

/-- A color of the local rule stands for an arm that exists, or for the auxiliary axis. -/
theorem axisOf_local (site : Site) (tables : TurnTables) (axes : Nat) (v : Nat → Nat) :
    site.isArm (site.axisOf axes (site.localColor tables axes v)) ∨
      site.axisOf axes (site.localColor tables axes v) = axes := by
  rw [isArm_iff]
  generalize value : site.localColor tables axes v = color
  unfold localColor segmentColor at value
  unfold axisOf
  split at value <;> split <;> grind

/-- A positive color needs the local rule's, and every other axis near a level. -/
theorem color_ne_zero_iff : site.color tables axes v ≠ 0 ↔
    site.localColor tables axes v ≠ 0 ∧ ∀ k < axes, site.isArm k ∨ nearLevel (v k) := by
  unfold color
  split
  next supported => exact iff_of_true (Nat.succ_ne_zero _) supported
  next unsupported => exact iff_of_false (· rfl) unsupported

theorem supported_of_color (colored : site.color tables axes v = k + 1) :
    site.localColor tables axes v ≠ 0 ∧ ∀ k < axes, site.isArm k ∨ nearLevel (v k) :=
  color_ne_zero_iff.1 (by omega)

/-- A positive color comes from the first other axis that is on a level, or from the local rule. -/
theorem color_cases (colored : site.color tables axes v = k + 1) :
    k < axes ∧ ¬site.isArm k ∧ onLevel (v k) ∨
      site.axisOf axes (site.localColor tables axes v) = k ∧
        ∀ j < axes, ¬site.isArm j → ¬onLevel (v j) := by
  have supported := supported_of_color colored
  rw [color, if_pos supported] at colored
  cases found : (List.range axes).find? fun k => !site.isArm k && onLevel (v k) with
  | none =>
    rw [found] at colored
    refine .inr ⟨Nat.succ.inj colored, fun j small => ?_⟩
    simpa using List.find?_eq_none.1 found j (List.mem_range.2 small)
  | some first =>
    rw [found] at colored
    obtain rfl : first = k := Nat.succ.inj colored
    exact .inl ⟨List.mem_range.1 (List.mem_of_find?_eq_some found),
      by simpa using List.find?_some found⟩

theorem color_le (proper : site.Proper axes) : site.color tables axes v ≤ axes + 1 := by
  cases colored : site.color tables axes v with
  | zero => omega
  | succ k =>
    rcases color_cases colored with ⟨small, -⟩ | ⟨rfl, -⟩
    · omega
    · have := (site.axisOf_local tables axes v).imp_left (proper.arm_lt _)
      omega

/-- The color of an axis that is not an arm needs a level on that axis. -/
theorem onLevel_of_color (colored : site.color tables axes v = k + 1) (small : k < axes)
    (plain : ¬site.isArm k) : onLevel (v k) := by
  rcases color_cases colored with ⟨-, -, level⟩ | ⟨rfl, -⟩
  · exact level
  · have := (site.axisOf_local tables axes v).resolve_left plain
    omega

/-- The color of an arm, or of the auxiliary axis, comes from the local rule. -/
theorem local_of_color (colored : site.color tables axes v = k + 1)
    (in_table : site.isArm k ∨ k = axes) :
    site.axisOf axes (site.localColor tables axes v) = k ∧
      ∀ j < axes, ¬site.isArm j → ¬onLevel (v j) :=
  (color_cases colored).resolve_left fun ⟨_, plain, _⟩ => in_table.elim plain (by omega)

/-- The route's colors stay clear of the faces of the grid. -/
theorem color_interior (rounds : site.Rounds axes v) (positive : site.color tables axes v ≠ 0)
    (small : k ≤ axes) : 30 ≤ v k ∧ v k ≤ 98 := by
  obtain ⟨local_positive, supported⟩ := color_ne_zero_iff.1 positive
  obtain ⟨layers, arms, -⟩ := local_support local_positive
  rcases Nat.eq_or_lt_of_le small with rfl | small
  · omega
  rcases supported k small with arm | near
  · have ends := arms k arm
    have side := rounds k small
    split at ends <;> simp only [*, if_true, Bool.false_eq_true, if_false] at side <;> omega
  · rw [nearLevel_iff] at near; omega

/-- A vertex with a positive color is halfway on one axis at most. -/
theorem halfway_unique (positive : site.color tables axes v ≠ 0) (i_lt : i < axes) (j_lt : j < axes)
    (at_i : v i = 64) (at_j : v j = 64) : i = j := by
  obtain ⟨local_positive, supported⟩ := color_ne_zero_iff.1 positive
  exact (local_support local_positive).2.2 i j
    ((supported i i_lt).resolve_right (by rw [at_i]; decide))
    ((supported j j_lt).resolve_right (by rw [at_j]; decide)) at_i at_j

end Site

end Nashcert.Coloring
