import Nashcert.Section5.Run

/-!
# Fixed points and the LCP (Lemmas 5.1 to 5.4)

The gates' values at a fixed point solve the linear complementarity problem x ≥ 0, w = Mx − b ≥ 0,
x·w = 0, and each solution arises so. There w_i = x_i − ℓ_i, so at a strict point exactly one of x_i
and w_i is positive.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F]

namespace Affine

theorem linear_at_zero (form : Affine) : form.linear (fun _ => (0 : F)) = 0 := by
  unfold linear
  induction form.terms with
  | nil => rfl
  | cons _ _ ih => rw [List.map_cons, List.sum_cons, ih, Semiring.mul_zero, AddCommMonoid.add_zero]

/-- The linear part of a form is linear in the values of the variables. -/
theorem linear_at_add_mul (form : Affine) (u v : Nat → F) (a : F) :
    form.linear (fun k => u k + v k * a) = form.linear u + form.linear v * a := by
  unfold linear
  induction form.terms with
  | nil => simp only [List.map_nil, List.sum_nil]; grind only
  | cons term _ ih =>
    simp only [List.map_cons, List.sum_cons, ih]
    clear ih
    generalize (ofRat term.2 : F) = coefficient
    grind only

theorem linear_at_sum (form : Affine) (n : Nat) (u : Nat → Nat → F) (a : Nat → F) :
    form.linear (fun k => ∑ j < n, u k j * a j) = ∑ j < n, form.linear (u · j) * a j := by
  induction n with
  | zero => exact form.linear_at_zero
  | succ n ih => simp only [sum, linear_at_add_mul, ih]

end Affine

namespace GateList

variable {map : GateList} {point x : Nat → F} {i j : Nat}

theorem Anchored.output_lt (anchored : map.Anchored) (hj : j < map.dimension) :
    map.output j < map.size := by
  have := anchored.has_anchors
  unfold output
  omega

theorem column_gate (i : Nat) : map.column (map.dimension + i) = i := by
  rw [column, if_neg (by omega), Nat.add_sub_cancel_left]

theorem Anchored.column_lt (anchored : map.Anchored) {v : Nat} (hv : v < map.dimension + map.size) :
    map.column v < map.size := by
  unfold column
  split
  · exact anchored.output_lt ‹_›
  · omega

theorem Anchored.variable_lt (anchored : map.Anchored) (hi : i < map.size) {term : Nat × Rat}
    (member : term ∈ (map.form i).terms) : term.1 < map.dimension + map.size := by
  have := anchored.readsEarlier i hi term member
  omega

theorem ofRat_M (i j : Nat) : (ofRat (map.M i j) : F) =
    identity i j - (map.form i).linear fun v => identity (map.column v) j := by
  rw [M, ofRat_sub, ← ofRat_identity, Affine.linear]
  congr 1
  induction (map.form i).terms with
  | nil => exact ofRat_zero
  | cons term rest ih =>
    rw [List.map_cons, List.sum_cons, ← ih]
    by_cases here : map.column term.1 = j
    · rw [List.filter_cons_of_pos (by simpa), List.map_cons, List.sum_cons, ofRat_add, here,
        identity_self, Semiring.mul_one]
    · rw [List.filter_cons_of_neg (by simpa), identity_of_ne here, Semiring.mul_zero,
        AddCommMonoid.zero_add]

variable (map) in
/-- Row `i` of Mx. -/
def timesM (x : Nat → F) (i : Nat) : F := ∑ j < map.size, ofRat (map.M i j) * x j

/-- Row `i` of M is x_i − ℓ_i, where the outputs stand for the inputs. -/
theorem timesM_eq (anchored : map.Anchored) (x : Nat → F) (hi : i < map.size) :
    map.timesM x i = x i - (map.form i).linear fun v => x (map.column v) := by
  rw [← sum_identity_mul hi x, Affine.linear_congr (u := fun v => x (map.column v))
      (v := fun v => ∑ j < map.size, identity (map.column v) j * x j) fun term member =>
      (sum_identity_mul (anchored.column_lt (anchored.variable_lt hi member)) x).symm,
    Affine.linear_at_sum _ _ fun v j => identity (map.column v) j, ← sum_sub]
  exact sum_congr fun j _ => by rw [ofRat_M]; grind only

variable (map) in
/-- w = Mx − b. -/
def surplus (x : Nat → F) (i : Nat) : F := map.timesM x i - ofRat (map.b i)

theorem surplus_eq (anchored : map.Anchored) (x : Nat → F) (hi : i < map.size) :
    map.surplus x i = x i - (map.form i).eval fun v => x (map.column v) := by
  rw [surplus, timesM_eq anchored x hi, Affine.eval, b]
  generalize (ofRat (map.form i).constant : F) = constant
  grind only

variable (map) in
/-- `x` solves the LCP. -/
def SolvesLCP (x : Nat → F) : Prop :=
  ∀ i < map.size, 0 ≤ x i ∧ 0 ≤ map.surplus x i ∧ (x i = 0 ∨ map.surplus x i = 0)

variable (map) in
/-- `x` holds the values of the gates at `point`. -/
def HasGates (point x : Nat → F) : Prop := ∀ i < map.size, x i = positivePart (map.level point i)

/-- At a fixed point, the outputs among the gates give the point back. -/
theorem HasGates.output (gates : map.HasGates point x) (anchored : map.Anchored)
    (fixed : map.IsFixed point) (hj : j < map.dimension) : x (map.output j) = point j := by
  rw [← fixed j hj, run_gate anchored.readsEarlier (anchored.output_lt hj),
    gates _ (anchored.output_lt hj)]

/-- Lemma 5.4: at a fixed point, w_i = x_i − ℓ_i. -/
theorem HasGates.surplus (gates : map.HasGates point x) (anchored : map.Anchored)
    (fixed : map.IsFixed point) (hi : i < map.size) :
    map.surplus x i = positivePart (map.level point i) - map.level point i := by
  rw [surplus_eq anchored x hi, gates i hi]
  refine congrArg _ (Affine.eval_congr fun term member => ?_)
  have within := anchored.variable_lt hi member
  by_cases input : term.1 < map.dimension
  · rw [column, if_pos input, run_input input, gates.output anchored fixed input]
  · obtain ⟨k, gate⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt input)
    rw [gate, column_gate, run_gate anchored.readsEarlier (by omega), gates k (by omega)]

/-- Lemma 5.3, one way: a fixed point gives a solution. -/
theorem HasGates.solvesLCP (gates : map.HasGates point x) (anchored : map.Anchored)
    (fixed : map.IsFixed point) : map.SolvesLCP x := fun i hi => by
  rw [gates.surplus anchored fixed hi, gates i hi]
  grind only [positivePart]

/-- Lemma 5.3, the other way: a solution's outputs are a fixed point, with these gates. -/
theorem SolvesLCP.exists_fixed (solves : map.SolvesLCP x) (anchored : map.Anchored) :
    ∃ point, map.IsFixed point ∧ map.HasGates point x := by
  let value (v : Nat) := x (map.column v)
  have reads := anchored.readsEarlier
  have gates : ∀ i < map.size,
      value (map.dimension + i) = positivePart ((map.form i).eval value) := fun i hi => by
    have complementary := solves i hi
    rw [surplus_eq anchored x hi] at complementary
    simp only [value, column_gate]
    grind only [positivePart]
  refine ⟨value, fun j hj => ?_, fun i hi => ?_⟩
  · rw [run_unique reads (fun _ _ => rfl) gates _ (by have := anchored.output_lt hj; omega)]
    simp only [value, column_gate]
    rw [column, if_pos hj]
  · rw [level_unique reads (fun _ _ => rfl) gates hi, ← gates i hi]
    simp only [value, column_gate]

/-- Lemma 5.2: the only x ≥ 0 with (Mx)_i ≤ 0 wherever x_i > 0 is 0. -/
theorem Anchored.eq_zero (anchored : map.Anchored) (nonneg : ∀ i < map.size, 0 ≤ x i)
    (rows : ∀ i < map.size, 0 < x i → map.timesM x i ≤ 0) : ∀ i < map.size, x i = 0 := by
  have outputs : ∀ j < map.dimension, x (map.output j) = 0 := fun j hj => by
    have within := anchored.output_lt hj
    have row := rows _ within
    have before : map.dimension + map.output j - 1 = map.dimension + (map.output j - 1) := by
      unfold output; omega
    simp only [timesM_eq anchored x within, anchored.outputs j hj, Affine.linear, List.map_cons,
      List.map_nil, List.sum_cons, List.sum_nil, before, column_gate, ofRat_neg, ofRat_one] at row
    have := nonneg _ within
    have := nonneg (map.output j - 1) (by omega)
    clear nonneg rows
    grind only
  intro i
  induction i using Nat.strongRecOn with | _ i ih
  intro hi
  have row := rows i hi
  rw [timesM_eq anchored x hi, Affine.linear_congr (v := fun _ => 0), Affine.linear_at_zero] at row
  · have := nonneg i hi
    clear nonneg rows ih outputs
    grind only
  · intro term member
    have := anchored.readsEarlier i hi term member
    unfold column
    split
    · exact outputs _ ‹_›
    · exact ih _ (by omega) (by omega)

end GateList

end Nashcert
