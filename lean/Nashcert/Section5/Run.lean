import Nashcert.Algebra.Determinant

/-!
# Running a list of gates

The equations that `run`, `level` and `slope` satisfy, and that nothing else satisfies. They read
only the first d coordinates of the point, and at a rational point they are rational.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F]

namespace Affine

variable {form : Affine} {u v : Nat → F}

/-- A form reads only its own variables. -/
theorem linear_congr (same : ∀ term ∈ form.terms, u term.1 = v term.1) :
    form.linear u = form.linear v :=
  congrArg List.sum (List.map_congr_left fun term member => by rw [same term member])

theorem eval_congr (same : ∀ term ∈ form.terms, u term.1 = v term.1) :
    form.eval u = form.eval v := by
  rw [eval, eval, linear_congr same]

theorem linear_ofRat (form : Affine) (value : Nat → Rat) :
    form.linear (fun i => (ofRat (value i) : F)) = ofRat (form.linear value) := by
  unfold linear
  induction form.terms with
  | nil => exact ofRat_zero.symm
  | cons term rest ih =>
    simp only [List.map_cons, List.sum_cons, ih]
    rw [ofRat_add, ofRat_mul, ofRat_self]

theorem eval_ofRat (form : Affine) (value : Nat → Rat) :
    form.eval (fun i => (ofRat (value i) : F)) = ofRat (form.eval value) := by
  rw [eval, eval, linear_ofRat, ofRat_add, ofRat_self]

end Affine

section StraightLine

variable {d : Nat} {input input' : Nat → F} {rule : Nat → (Nat → F) → F}

theorem straightLine_input {v : Nat} (hv : v < d) : straightLine d input rule v = input v := by
  rw [straightLine, if_pos hv]

/-- A gate whose rule reads only earlier variables gets its rule's value at the whole run. -/
theorem straightLine_gate (i : Nat)
    (reads : ∀ u v : Nat → F, (∀ k < d + i, u k = v k) → rule i u = rule i v) :
    straightLine d input rule (d + i) = rule i (straightLine d input rule) := by
  rw [straightLine, if_neg (by omega), Nat.add_sub_cancel_left]
  exact reads _ _ fun k hk => if_pos hk

theorem straightLine_congr (same : ∀ j < d, input j = input' j) :
    straightLine d input rule = straightLine d input' rule := by
  funext v
  induction v using Nat.strongRecOn with | _ v ih
  rw [straightLine, straightLine]
  split
  · exact same v ‹_›
  · exact congrArg _ (funext fun u => by split; exact ih u ‹_›; rfl)

theorem straightLine_ofRat (input : Nat → Rat) {exact : Nat → (Nat → Rat) → Rat}
    (rules : ∀ i value, rule i (fun k => ofRat (value k)) = ofRat (exact i value)) :
    straightLine d (fun j => ofRat (input j)) rule =
      fun v => ofRat (straightLine d input exact v) := by
  funext v
  induction v using Nat.strongRecOn with | _ v ih
  rw [straightLine, straightLine]
  split
  · rfl
  · rw [← rules]
    exact congrArg _ (funext fun u => by split; exact ih u ‹_›; exact ofRat_zero.symm)

end StraightLine

namespace GateList

variable {map : GateList} {point p q : Nat → F}

/-- Each gate reads only inputs and earlier gates. -/
def ReadsEarlier (map : GateList) : Prop :=
  ∀ i < map.size, ∀ term ∈ (map.form i).terms, term.1 < map.dimension + i

theorem Anchored.readsEarlier (anchored : map.Anchored) : map.ReadsEarlier :=
  fun i hi term member => (anchored.triangular i hi term member).1

/-! ## The equations -/

theorem run_input {j : Nat} (hj : j < map.dimension) : map.run point j = point j :=
  straightLine_input hj

theorem run_gate (reads : map.ReadsEarlier) {i : Nat} (hi : i < map.size) :
    map.run point (map.dimension + i) = positivePart (map.level point i) :=
  straightLine_gate i fun _ _ same =>
    congrArg _ (Affine.eval_congr fun term member => same _ (reads i hi term member))

theorem slope_input {axis j : Nat} (hj : j < map.dimension) :
    map.slope point axis j = identity axis j :=
  straightLine_input hj

open Classical in
theorem slope_gate (reads : map.ReadsEarlier) {axis i : Nat} (hi : i < map.size) :
    map.slope point axis (map.dimension + i) =
      if 0 < map.level point i then (map.form i).linear (map.slope point axis) else 0 :=
  straightLine_gate i fun _ _ same => by
    rw [Affine.linear_congr fun term member => same _ (reads i hi term member)]

/-- Values that satisfy the equations of the gates are those of the run. -/
theorem run_unique (reads : map.ReadsEarlier) {value : Nat → F}
    (inputs : ∀ j < map.dimension, value j = point j)
    (gates : ∀ i < map.size, value (map.dimension + i) = positivePart ((map.form i).eval value)) :
    ∀ v < map.dimension + map.size, map.run point v = value v := by
  intro v
  induction v using Nat.strongRecOn with | _ v ih
  intro hv
  by_cases input : v < map.dimension
  · rw [run_input input, inputs v input]
  · obtain ⟨i, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt input)
    have hi : i < map.size := by omega
    rw [run_gate reads hi, gates i hi, level, Affine.eval_congr fun term member =>
      ih _ (reads i hi term member) (Nat.lt_trans (reads i hi term member) hv)]

/-- So they give the levels too. -/
theorem level_unique (reads : map.ReadsEarlier) {value : Nat → F}
    (inputs : ∀ j < map.dimension, value j = point j)
    (gates : ∀ i < map.size, value (map.dimension + i) = positivePart ((map.form i).eval value))
    {i : Nat} (hi : i < map.size) : map.level point i = (map.form i).eval value :=
  Affine.eval_congr fun term member =>
    run_unique reads inputs gates _ (by have := reads i hi term member; omega)

open Classical in
/-- Values that satisfy the chain rule are the slopes. -/
theorem slope_unique (reads : map.ReadsEarlier) {axis : Nat} {value : Nat → F}
    (inputs : ∀ j < map.dimension, value j = identity axis j)
    (gates : ∀ i < map.size, value (map.dimension + i) =
      if 0 < map.level point i then (map.form i).linear value else 0) :
    ∀ v < map.dimension + map.size, map.slope point axis v = value v := by
  intro v
  induction v using Nat.strongRecOn with | _ v ih
  intro hv
  by_cases input : v < map.dimension
  · rw [slope_input input, inputs v input]
  · obtain ⟨i, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt input)
    have hi : i < map.size := by omega
    rw [slope_gate reads hi, gates i hi, Affine.linear_congr fun term member =>
      ih _ (reads i hi term member) (Nat.lt_trans (reads i hi term member) hv)]

/-! ## Only the first d coordinates count -/

theorem run_congr (same : ∀ j < map.dimension, p j = q j) : map.run p = map.run q :=
  straightLine_congr same

theorem level_congr (same : ∀ j < map.dimension, p j = q j) : map.level p = map.level q := by
  unfold level; rw [run_congr same]

theorem slope_congr (same : ∀ j < map.dimension, p j = q j) : map.slope p = map.slope q := by
  unfold slope; rw [level_congr same]

theorem minor_congr (same : ∀ j < map.dimension, p j = q j) : map.minor p = map.minor q := by
  unfold minor; rw [slope_congr same]

theorem supportAt_congr (same : ∀ j < map.dimension, p j = q j) :
    map.supportAt p = map.supportAt q := by
  unfold supportAt; rw [level_congr same]

theorem isStrict_congr (same : ∀ j < map.dimension, p j = q j) :
    map.IsStrict p ↔ map.IsStrict q := by
  unfold IsStrict; rw [level_congr same]

theorem isFixed_congr (same : ∀ j < map.dimension, p j = q j) : map.IsFixed p ↔ map.IsFixed q := by
  unfold IsFixed
  rw [run_congr same]
  exact forall_congr' fun j => forall_congr' fun hj => by rw [same j hj]

theorem isEquilibriumAt_congr (same : ∀ j < map.dimension, p j = q j) {x y : Nat → F}
    (at_p : map.IsEquilibriumAt p x y) : map.IsEquilibriumAt q x y :=
  ⟨at_p.equilibrium, supportAt_congr same ▸ at_p.row_support,
    supportAt_congr same ▸ at_p.column_support⟩

/-! ## Rational points -/

variable (map) (exact : Nat → Rat)

theorem run_ofRat : map.run (fun j => (ofRat (exact j) : F)) = fun v => ofRat (map.run exact v) :=
  straightLine_ofRat exact fun i value => by rw [Affine.eval_ofRat, positivePart_ofRat]

theorem level_ofRat (i : Nat) :
    map.level (fun j => (ofRat (exact j) : F)) i = ofRat (map.level exact i) := by
  rw [level, run_ofRat, Affine.eval_ofRat, level]

theorem slope_ofRat (axis : Nat) :
    map.slope (fun j => (ofRat (exact j) : F)) axis = fun v => ofRat (map.slope exact axis v) := by
  unfold slope
  rw [← funext (ofRat_identity (F := F) axis)]
  refine straightLine_ofRat _ fun i value => ?_
  simp only [level_ofRat, ofRat_pos, Affine.linear_ofRat]
  split <;> simp only [ofRat_zero]

theorem minor_ofRat : map.minor (fun j => (ofRat (exact j) : F)) = ofRat (map.minor exact) := by
  rw [minor, minor, ofRat_det]
  exact det_congr fun i _ j _ => by rw [slope_ofRat, ofRat_sub, ofRat_identity]

theorem supportAt_ofRat : map.supportAt (fun j => (ofRat (exact j) : F)) = map.supportAt exact := by
  simp only [supportAt, level_ofRat, ofRat_pos]

theorem isFixed_ofRat : map.IsFixed (fun j => (ofRat (exact j) : F)) ↔ map.IsFixed exact := by
  simp only [IsFixed, run_ofRat, ofRat_inj]

theorem isStrict_ofRat : map.IsStrict (fun j => (ofRat (exact j) : F)) ↔ map.IsStrict exact := by
  simp only [IsStrict, level_ofRat, ne_eq, ofRat_eq_zero]

end GateList

end Nashcert
