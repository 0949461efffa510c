import Nashcert.Section4.Circuit.Nearest

/-!
# The gates compute the rule in three dimensions (Lemma 4.9)

The gates take the union of the straight rule on each arm and of the table's entries. These have
disjoint supports, so the union is the local color.
-/

namespace Nashcert.Wiring

open Logic

variable {I : Graph → Values → Prop} [Invariant I] {w : Values} {r s : Arm} {x y : ArmValue}
  {layers : Wires} {z : Int} {tables : TurnTables}

/-- σ, or τ. -/
private def ArmValue.sign (x : ArmValue) : Int := if x.upward then 1 else -1

/-- The vertex lies at least this far out along the arm. -/
private def ArmValue.reaches (x : ArmValue) (isIncoming : Bool) (distance : Int) : Bool :=
  if x.upward = isIncoming then x.offset ≤ -distance else distance ≤ x.offset

/-- The straight rule on the arm `x`, where `y` is the other arm. -/
private def straightColor (x y : ArmValue) (isIncoming : Bool) (z : Int) (acrossColor : Nat) :
    Nat :=
  if x.present && if y.present then x.reaches isIncoming 2 else x.reaches isIncoming 0 then
    segmentColor x.sign (if y.present then y.offset else 1) z acrossColor
  else 0

private theorem IsArm.between (h : IsArm w r x) (lowest highest : Int)
    (compared : -2 ≤ lowest ∧ lowest ≤ highest ∧ highest ≤ 2 := by omega) :
    Spec I w (r.between lowest highest) 1
      fun r w => Is w r (lowest ≤ x.offset ∧ x.offset ≤ highest) :=
  (and_spec (h.atLeast lowest (by omega) (by omega)) (h.atLeast _ (by omega) (by omega)).not).of_eq
    (by rw [Bool.eq_iff_iff]; simp; omega)

private theorem IsArm.reaches (h : IsArm w r x) (isIncoming : Bool) (distance : Int)
    (compared : 0 ≤ distance ∧ distance ≤ 2 := by omega) :
    Spec I w (r.reaches isIncoming distance) 3
      fun r w => Is w r (x.reaches isIncoming distance) := by
  have below : Is w (if isIncoming then r.upward else negate r.upward) (x.upward = isIncoming) := by
    cases isIncoming
    · exact h.upward.not.of_eq (by simp)
    · exact h.upward.of_eq (by simp)
  refine (choose_spec below (h.atLeast _ (by omega) (by omega)).not
    (h.atLeast _ (by omega) (by omega))).of_eq ?_
  by_cases side : x.upward = isIncoming <;> simp only [ArmValue.reaches, side] <;>
    rw [Bool.eq_iff_iff] <;> simp
  omega

/-- The three colors beside a straight segment, as the gates test them. -/
private theorem segmentColor_cases (upward : Bool) (across z : Int) {acrossColor : Nat}
    (color : acrossColor = 1 ∨ acrossColor = 2) :
    let result := segmentColor (if upward then 1 else -1) across z acrossColor
    (result = 3 - acrossColor ↔ across = 1 ∧ z = if upward then 1 else 0) ∧
    (result = acrossColor ↔ across = 0 ∧ z = if upward then 1 else 0) ∧
    (result = 3 ↔ (across = 0 ∨ across = 1) ∧ z = if upward then 0 else 1) := by
  unfold segmentColor
  cases upward <;> grind

private theorem straight_spec (hx : IsArm w r x) (hy : IsArm w s y) (isIncoming : Bool)
    (hlayers : Row w 2 layers fun k => z = k) {acrossColor : Nat}
    (color : acrossColor = 1 ∨ acrossColor = 2) :
    Spec I w (straight r s isIncoming layers) 28 fun result w =>
      Is w result.own (straightColor x y isIncoming z acrossColor = 3 - acrossColor) ∧
      Is w result.other (straightColor x y isIncoming z acrossColor = acrossColor) ∧
      Is w result.auxiliary (straightColor x y isIncoming z acrossColor = 3) := by
  have lower := hlayers 0 (by omega)
  have upper := hlayers 1 (by omega)
  run_step hx.reaches isIncoming 2 with pastTurn hpast
  run_step hx.later.reaches isIncoming 0 with fromCenter hcenter
  run_step choose_spec hy.present.later hpast.later hcenter with lengthwise hlengthwise
  run_step hy.later.between 0 1 with near hnear
  run_step or_spec hy.present.not.later hnear with across hacross
  run_step all_spec (.cons hx.present.later (.cons hlengthwise.later (.cons hacross .nil)))
    with applies happlies
  run_step choose_spec hx.upward.later lower.later upper.later with first hfirst
  run_step choose_spec hx.upward.later upper.later lower.later with passed hpassed
  run_step hy.later.between 0 0 with atZero hzero
  run_step all_spec (.cons happlies.later (.cons hpassed.later (.cons hzero.not .nil)))
    with own hown
  run_step all_spec (.cons happlies.later (.cons hpassed.later (.cons hzero.later .nil)))
    with other hother
  run_step and_spec happlies.later hfirst.later with auxiliary hauxiliary
  refine .pure ⟨hown.later.of_eq ?_, hother.later.of_eq ?_, hauxiliary.of_eq ?_⟩ (by simp)
  all_goals
    have absent := hy.absent
    obtain ⟨isOwn, isOther, isAuxiliary⟩ :=
      segmentColor_cases x.upward (if y.present then y.offset else 1) z color
    rw [Bool.eq_iff_iff, decide_eq_true_iff, straightColor, ArmValue.sign]
    generalize (if y.present then x.reaches isIncoming 2 else x.reaches isIncoming 0) = lengthwise
    by_cases on : x.present && lengthwise
    · simp only [if_pos on, isOwn, isOther, isAuxiliary]
      clear isOwn isOther isAuxiliary color
      rw [Bool.and_eq_true] at on
      revert absent
      cases y.present <;> cases x.upward <;> simp [on] <;> omega
    · rw [if_neg on]
      clear isOwn isOther isAuxiliary
      revert on
      cases x.present <;> cases lengthwise <;> simp <;> omega

/-- The number of the turn that two arms form. -/
private def turnOf (x y : ArmValue) : Nat := (if x.upward then 0 else 2) + if y.upward then 0 else 1

private theorem turnOf_eq {turn : Nat} (isTurn : turn < 4) :
    turn = turnOf x y ↔ x.upward = decide (turn < 2) ∧ y.upward = decide (turn % 2 = 0) := by
  unfold turnOf
  generalize x.upward = σ, y.upward = τ
  revert turn σ τ
  decide

/-- The table's entry, or 0 where the straight rule applies instead. -/
private def tableColor (tables : TurnTables) (turn : Nat) (point : Point) : Nat :=
  if (straightRule turn point).isSome then 0 else (tableEntry tables turn point).getD 0

private theorem mem_allCells {cell : Cell} : cell ∈ allCells ↔
    cell.turn < 4 ∧ cell.x.natAbs ≤ 2 ∧ cell.y.natAbs ≤ 2 ∧ cell.z < 2 := by
  have small (i : Int) : i ∈ [-2, -1, 0, 1, 2] ↔ i.natAbs ≤ 2 := by simp; omega
  simp only [allCells, List.mem_flatMap, List.mem_map, List.mem_range, small]
  exact ⟨by rintro ⟨_, turn, _, x, _, y, _, z, rfl⟩; exact ⟨turn, x, y, z⟩,
    fun ⟨turn, x, y, z⟩ => ⟨_, turn, _, x, _, y, _, z, rfl⟩⟩

/-- The arms form the cell's turn, and the vertex lies at the cell's place. -/
private def isAt (x y : ArmValue) (z : Int) (cell : Cell) : Bool :=
  cell.turn = turnOf x y ∧ cell.x = x.offset ∧ cell.y = y.offset ∧ cell.z = z

private theorem inCell_spec (hx : IsArm w r x) (hy : IsArm w s y)
    (hlayers : Row w 2 layers fun k => z = k) {cell : Cell} (member : cell ∈ allCells) :
    Spec I w (inCell r s layers cell) 8 fun r w => Is w r (isAt x y z cell) := by
  obtain ⟨isTurn, _, _, _⟩ := mem_allCells.mp member
  have signed {a value} (p : Prop) [Decidable p] (h : Is w a value) :
      Is w (if p then a else negate a) (value = decide p) := by
    split
    · exact h.of_eq (by simp [*])
    · exact h.not.of_eq (by simp [*])
  run_step all_spec (.cons (signed _ hx.upward) (.cons (signed _ hy.upward) .nil)) with turn hturn
  run_step hx.later.between cell.x cell.x with column hcolumn
  run_step hy.later.between cell.y cell.y with row hrow
  run_step all_spec (.cons hcolumn.later (.cons hrow .nil)) with place hplace
  run_step and_spec hturn.later (hlayers cell.z (by omega)).later with layer hlayer
  refine (and_spec hlayer hplace.later).of_eq ?_ (by simp)
  rw [Bool.eq_iff_iff, isAt, decide_eq_true_iff, turnOf_eq isTurn]
  simp [Int.le_antisymm_iff, and_assoc, and_comm]

private theorem any_cell {color : Nat} (positive : color ≠ 0) :
    ((allCells.filter (·.color tables ≠ 0)).filter (·.color tables = color)).any (isAt x y z) =
      decide (tableColor tables (turnOf x y) (x.offset, y.offset, z) = color) := by
  rw [Bool.eq_iff_iff]
  simp only [List.any_eq_true, List.mem_filter, decide_eq_true_eq, isAt, mem_allCells]
  constructor
  · rintro ⟨cell, ⟨_, same⟩, turn, column, row, rfl⟩
    rwa [← turn, ← column, ← row]
  · intro same
    have inside : x.offset.natAbs ≤ 2 ∧ y.offset.natAbs ≤ 2 ∧ (z = 0 ∨ z = 1) :=
      Decidable.by_contra fun outside =>
        positive (by simp [← same, tableColor, tableEntry, outside])
    obtain ⟨z, rfl⟩ := Int.eq_ofNat_of_zero_le (a := z) (by omega)
    have turn : turnOf x y < 4 := by unfold turnOf; split <;> split <;> omega
    exact ⟨⟨turnOf x y, x.offset, y.offset, z⟩,
      ⟨⟨⟨turn, inside.1, inside.2.1, by dsimp only; omega⟩,
        fun none => positive (same ▸ none)⟩, same⟩, rfl, rfl, rfl, rfl⟩

private theorem are_selected {α : Type} {value : α → Bool} (p : α → Bool) :
    ∀ {items : List α} {hits : List Nat}, Are w hits (items.map value) →
      Are w (((items.zip hits).filter (p ·.1)).map (·.2)) ((items.filter p).map value)
  | [], _, _ => .nil
  | _ :: _, [], h => by simpa using h.length
  | item :: items, hit :: hits, ⟨exist, same⟩ => by
    simp only [List.map_cons, List.cons.injEq, List.forall_mem_cons] at exist same
    have rest := are_selected p ⟨exist.2, same.2⟩
    cases chosen : p item
    · simpa [chosen] using rest
    · simpa [chosen] using rest.cons ⟨exist.1, same.1⟩

/-- The local color comes from one arm's straight rule, or from the table. -/
private theorem localColor_cases (site : Coloring.Site) (D : Nat) (v : Nat → Nat) {color : Nat}
    (incoming : x = armValue site v site.incoming true)
    (outgoing : y = armValue site v site.outgoing false) (positive : color ≠ 0) :
    site.localColor tables D v = color ↔ straightColor x y true (v D - 35) 2 = color ∨
      straightColor y x false (v D - 35) 1 = color ∨
      tableColor tables (turnOf x y) (x.offset, y.offset, v D - 35) = color := by
  subst incoming outgoing
  have far (sign across z : Int) c (h : across < 0 ∨ 1 < across) :
      segmentColor sign across z c = 0 := by
    rw [segmentColor, if_neg (by omega)]
  dsimp only [Coloring.Site.localColor]
  generalize (v D : Int) - 35 = z
  rcases site.incoming with _ | i <;> rcases site.outgoing with _ | j
  · simp [armValue, straightColor, tableColor, tableEntry]
  · cases high : site.high j <;>
      simp [armValue, straightColor, tableColor, tableEntry, ArmValue.reaches, ArmValue.sign, high,
        Ne.symm positive]
  · cases high : site.high i <;>
      simp [armValue, straightColor, tableColor, tableEntry, ArmValue.reaches, ArmValue.sign, high,
        Ne.symm positive]
  · have farX sign := far sign (site.offset v i) z 1
    have farY sign := far sign (site.offset v j) z 2
    clear far
    cases highX : site.high i <;> cases highY : site.high j <;>
      simp [armValue, straightColor, tableColor, theta, straightRule, turnSigns, turnOf,
        Coloring.Site.turn, ArmValue.reaches, ArmValue.sign, highX, highY] <;> grind

/-- The literals say whether the local color is 1, 2 or 3. -/
structure IsLocal (w : Values) (r : LocalColors) (color : Nat) : Prop where
  incoming : Is w r.incoming (color = 1)
  outgoing : Is w r.outgoing (color = 2)
  auxiliary : Is w r.auxiliary (color = 3)

/-- The gates compute the local color. -/
theorem localColors_spec {site : Coloring.Site} {D : Nat} {v : Nat → Nat}
    (hx : IsArm w r (armValue site v site.incoming true))
    (hy : IsArm w s (armValue site v site.outgoing false))
    (hlayers : Row w 2 layers fun k => (v D : Int) - 35 = k) :
    Spec I w (localColors tables r s layers) 2262
      fun r w => IsLocal w r (site.localColor tables D v) := by
  have few : (allCells.filter (·.color tables ≠ 0)).length ≤ 200 :=
    Nat.le_trans (List.length_filter_le _ _) (by decide +kernel)
  run_step straight_spec hx hy true hlayers (.inr rfl) with onX ⟨x1, x2, x3⟩
  run_step straight_spec hy.later hx.later false hlayers.later (.inl rfl) with onY ⟨y2, y1, y3⟩
  run_step Spec.mapM _ 8 fun cell member _ _ =>
    inCell_spec hx.later hy.later hlayers.later (List.mem_filter.mp member).1 with hits hhits
  have entries (color : Nat) := are_selected (fun cell : Cell => cell.color tables = color) hhits
  have fewer (color : Nat) := Nat.le_trans
    (List.length_filter_le (fun cell : Cell => cell.color tables = color) _) few
  run_step any_spec (.cons x1.later (.cons y1.later (entries 1))) with incoming h1
  run_step any_spec (.cons x2.later (.cons y2.later (entries 2).later)) with outgoing h2
  run_step any_spec (.cons x3.later (.cons y3.later (entries 3).later)) with auxiliary h3
  refine .pure ⟨h1.later.of_eq ?_, h2.later.of_eq ?_, h3.of_eq ?_⟩ (by
    have := fewer 1; have := fewer 2; have := fewer 3
    simp only [List.length_cons, List.length_map]; omega)
  all_goals
    rw [List.any_cons, List.any_cons, List.any_map, Function.id_comp, any_cell (by decide),
      Bool.eq_iff_iff, decide_eq_true_iff, localColor_cases site D v rfl rfl (by decide)]
    simp

end Nashcert.Wiring
