import Nashcert.Section6.Correspondence

/-!
# The decoder is right (Lemma 6.7)

A regular fixed point is the one solution of the equations of its affine piece, and elimination
finds it. So the decoder returns the endpoint of each equilibrium, and a sink if the index is +1.
-/

open Lean.Grind

namespace Nashcert

namespace Decoder

variable {n : Nat} {x y : Nat → Rat}

/-! ## Elimination -/

private theorem getD_table {f : Nat → Rat} {k : Nat} (hk : k < n) : (table n f).getD k 0 = f k := by
  simp [table, hk]

private theorem getD_push (values : Array Rat) (value : Rat) (k : Nat) :
    (values.push value).getD k 0 = if k = values.size then value else values.getD k 0 := by
  simp only [Array.getD_eq_getD_getElem?, Array.getElem?_push]
  split <;> rfl

private theorem value_eq (equation : Equation) (x : Nat → Rat) (n : Nat) :
    equation.value x n = equation.getD 0 0 + ∑ j < n, equation.getD (j + 1) 0 * x j := by
  induction n with
  | zero => exact (Rat.add_zero _).symm
  | succ n ih => rw [Equation.value, ih, Rat.add_assoc]; rfl

private theorem value_push (equation : Equation) {x : Array Rat} (size : x.size = n) (last : Rat) :
    equation.value ((x.push last).getD · 0) (n + 1) =
      equation.value (x.getD · 0) n + equation.getD (n + 1) 0 * last := by
  rw [Equation.value, value_eq, value_eq, getD_push, if_pos size.symm]
  congr 2
  exact sum_congr fun j hj => by rw [getD_push, if_neg (by omega)]

private theorem value_eliminate (pivot equation : Equation) (x : Nat → Rat) :
    (pivot.eliminate n equation).value x n = equation.value x n -
      equation.getD (n + 1) 0 / pivot.getD (n + 1) 0 * pivot.value x n := by
  unfold Equation.eliminate
  generalize equation.getD (n + 1) 0 / pivot.getD (n + 1) 0 = factor
  suffices ∀ m ≤ n,
      Equation.value (table (n + 1) fun k => equation.getD k 0 - factor * pivot.getD k 0) x m =
        equation.value x m - factor * pivot.value x m from this n (Nat.le_refl n)
  intro m hm
  induction m with
  | zero => exact getD_table (Nat.succ_pos n)
  | succ m ih =>
    simp only [Equation.value, ih (by omega), getD_table (Nat.succ_lt_succ hm)]
    clear ih
    grind only

private theorem size_solve (n : Nat) (equations : List Equation) :
    (solve n equations).size = n := by
  fun_induction solve n equations <;> simp +zetaDelta [*]

/-- If the equations have a solution, elimination finds one. -/
theorem solve_solves {equations : List Equation} (solvable : ∀ e ∈ equations, e.value y n = 0) :
    ∀ e ∈ equations, e.value ((solve n equations).getD · 0) n = 0 := by
  induction n generalizing equations with
  | zero => exact solvable
  | succ n ih =>
    intro e member
    rw [solve]
    split <;> rw [value_push _ (size_solve ..)]
    next none =>
      rw [Rat.mul_zero, Rat.add_zero]
      refine ih (fun e member => ?_) e member
      have zero : e.getD (n + 1) 0 = 0 :=
        Classical.not_not.1 (mt decide_eq_true (List.find?_eq_none.1 none e member))
      simpa only [Equation.value, zero, Rat.zero_mul, Rat.add_zero] using solvable e member
    next pivot found =>
      have nonzero : pivot.getD (n + 1) 0 ≠ 0 := of_decide_eq_true (List.find?_some found :)
      have reduced := ih (equations := equations.map (pivot.eliminate n))
        (List.forall_mem_map.2 fun e member => by
          have at_e := solvable e member
          have at_pivot := solvable pivot (List.mem_of_find?_eq_some found)
          rw [Equation.value] at at_e at_pivot
          rw [value_eliminate]
          clear ih solvable found
          grind only) _ (List.mem_map_of_mem member)
      rw [value_eliminate] at reduced
      clear ih solvable found
      grind only

/-! ## The affine piece -/

variable {map : GateList} {support : Std.HashSet Nat} {point : Nat → Rat}

/-- A pass computes the one solution of its equations. -/
private theorem pass_eq (reads : map.ReadsEarlier) {weight : Rat} {input value : Nat → Rat}
    (inputs : ∀ j < map.dimension, value j = input j)
    (gates : ∀ i < map.size, value (map.dimension + i) = if support.contains i then
      (map.form i).linear value + weight * (map.form i).constant else 0) :
    pass map support weight input = table (map.dimension + map.size) value := by
  suffices ∀ count ≤ map.size, pass ⟨map.dimension, map.gates.take count⟩ support weight input =
      table (map.dimension + count) value by
    simpa only [GateList.size, List.take_length] using this map.size (Nat.le_refl _)
  intro count within
  induction count with
  | zero => exact Array.map_congr_left fun j member => (inputs j (Array.mem_range.1 member)).symm
  | succ i ih =>
    have form : map.gates[i] = map.form i := (List.getElem_eq_getD _)
    have longer : table (map.dimension + (i + 1)) value =
        (table (map.dimension + i) value).push (value (map.dimension + i)) := by
      simp [table, ← Nat.add_assoc, Array.range_succ]
    have before := ih (by omega)
    unfold pass at before ⊢
    rw [List.take_succ_eq_append_getElem within, List.foldl_append, before, longer, gates i within,
      form, List.foldl_cons, List.foldl_nil, Affine.linear,
      List.map_congr_left (g := fun term => ofRat term.2 * value term.1) fun term member => by
        rw [getD_table (reads i within term member), ofRat_self]]
    simp only [table, Array.size_map, Array.size_range, Nat.add_sub_cancel_left]

variable (map point) in
/-- The constant of each variable, in the affine piece at `point`. -/
private noncomputable def intercept (v : Nat) : Rat :=
  map.run point v + (∑ j < map.dimension, map.slope point j v * point j) * -1

variable (anchored : map.Anchored)
  (active : ∀ i < map.size, support.contains i ↔ 0 < map.level point i)
include anchored active

private theorem displacement_slope {axis i : Nat} (hi : i < map.dimension) :
    (displacement map support 0 fun j => if axis = j then 1 else 0).getD i 0 =
      map.slope point axis (map.dimension + map.output i) - identity axis i := by
  rw [displacement, getD_table hi, pass_eq anchored.readsEarlier (value := map.slope point axis)
    (input := fun j => if axis = j then 1 else 0) (fun _ => GateList.slope_input),
    getD_table (Nat.add_lt_add_left (anchored.output_lt hi) _)]
  · rfl
  · intro k hk
    rw [GateList.slope_gate anchored.readsEarlier hk, Rat.zero_mul, Rat.add_zero]
    by_cases positive : 0 < map.level point k <;> simp [active k hk, positive]

private theorem displacement_intercept {i : Nat} (hi : i < map.dimension) :
    (displacement map support 1 fun _ => 0).getD i 0 =
      intercept map point (map.dimension + map.output i) := by
  rw [displacement, getD_table hi, pass_eq anchored.readsEarlier (value := intercept map point),
    getD_table (Nat.add_lt_add_left (anchored.output_lt hi) _)]
  · clear active; grind only
  · intro j hj
    simp only [intercept, GateList.run_input hj, GateList.slope_input hj, identity_comm _ j]
    rw [sum_identity_mul hj]
    clear active
    grind only
  · intro k hk
    have linear : (map.form k).linear (intercept map point) = _ :=
      (map.form k).linear_at_add_mul (map.run point) _ (-1)
    rw [linear, Affine.linear_at_sum _ _ fun v j => map.slope point j v, intercept,
      GateList.run_gate anchored.readsEarlier hk]
    simp only [GateList.slope_gate anchored.readsEarlier hk]
    by_cases positive : 0 < map.level point k
    · simp only [positivePart, if_pos positive, if_pos ((active k hk).2 positive)]
      rw [GateList.level, Affine.eval, ofRat_self]
      clear active linear positive
      grind only
    · simp only [positivePart, if_neg positive, if_neg (mt (active k hk).1 positive), Rat.zero_mul]
      rw [sum_eq_zero fun _ _ => rfl, Rat.zero_mul, Rat.add_zero]

/-- At a fixed point, the equations say that (1 − DΦ)(point − x) = 0. -/
private theorem equations_iff (fixed : map.IsFixed point) (x : Nat → Rat) :
    (∀ e ∈ equations map support, e.value x map.dimension = 0) ↔ ∀ i < map.dimension,
      ∑ j < map.dimension, (identity i j - map.slope point j (map.dimension + map.output i)) *
        (point j - x j) = 0 := by
  simp only [equations, List.forall_mem_map, List.mem_range]
  refine forall_congr' fun i => forall_congr' fun hi => iff_of_eq (congrArg (· = 0) ?_)
  rw [value_eq, sum_congr (g := fun j =>
    (map.slope point j (map.dimension + map.output i) - identity i j) * x j) fun j hj => by
      rw [identity_comm, ← displacement_slope anchored active hi]; simp [hj]]
  refine (congrArg (· + _) (displacement_intercept anchored active hi)).trans ?_
  rw [intercept, fixed i hi, ← sum_identity_mul hi point, sum_mul, ← sum_add, ← sum_add]
  clear active fixed
  exact sum_congr fun j _ => by grind only

end Decoder

open Decoder in
/-- From the strategies of a regular fixed point, the decoder finds that point. -/
theorem GateList.pointOfSupport_eq {map : GateList} {point : Nat → Rat} (anchored : map.Anchored)
    (fixed : map.IsFixed point) (regular : map.minor point ≠ 0) {j : Nat} (hj : j < map.dimension) :
    (map.pointOfSupport (map.supportAt point)).getD j 0 = point j := by
  have same := equations_iff (support := .ofList (map.supportAt point)) anchored
    (fun i hi => by simp [mem_supportAt, hi, Nat.ne_of_lt hi]) fixed
  have solved := solve_solves ((same point).2 fun _ _ => sum_eq_zero fun j _ => by
    rw [Rat.sub_self, Rat.mul_zero])
  have zero := eq_zero_of_det_ne_zero regular ((same _).1 solved) hj
  clear same solved
  grind only [pointOfSupport]

namespace Reduction

variable {F : Type} [OrderedField F] {reduction : Reduction} {x y : Nat → F}
  (line_ok : reduction.line.WellFormed)
  (circuit_ok : reduction.circuit.WellFormed reduction.line.bits)
  (classifies : Classifies reduction.line (reduction.circuit.HasColor reduction.line))
include line_ok circuit_ok classifies

/-- From the support of an endpoint's equilibrium, the decoder returns that endpoint. -/
theorem decode_belongs {kind : Endpoint} {vertex : List Bool}
    (belongs : reduction.Belongs kind vertex x y) :
    reduction.decode (support reduction.map.strategies x) = (kind, vertex) := by
  have ⟨fixed, _, regular, _⟩ :=
    endpoint_fixed (F := Rat) line_ok circuit_ok classifies belongs.endpoint
  have same : reduction.map.supportAt (reduction.point (F := F) kind vertex) =
      reduction.map.supportAt (reduction.point (F := Rat) kind vertex) := by
    unfold point
    rw [GateList.supportAt_ofRat, GateList.supportAt_ofRat]
  rw [belongs.equilibrium.row_support, same, decode]
  refine Endpoint.ofPoint_barycenter belongs.endpoint.length_eq fun i hi => ?_
  rw [GateList.pointOfSupport_eq (anchored line_ok circuit_ok) fixed regular hi, point, ofRat_self,
    dimension]

/-- From the support of any equilibrium, the decoder returns the endpoint that it belongs to. -/
theorem decode_equilibrium (equilibrium : (reduction.map.game F).IsEquilibrium x y) :
    let decoded := reduction.decode (support reduction.map.strategies x)
    reduction.Belongs decoded.1 decoded.2 x y := by
  obtain ⟨kind, vertex, belongs⟩ :=
    (corresponds line_ok circuit_ok classifies).every_equilibrium x y equilibrium
  rw [decode_belongs line_ok circuit_ok classifies belongs]
  exact belongs

/-- From the support of an equilibrium of index +1, the decoder returns a sink. -/
theorem decode_sink (equilibrium : (reduction.map.game F).IsEquilibrium x y)
    (positive : (reduction.map.game F).index x y = 1) :
    reduction.line.IsEndpoint .sink (reduction.decode (support reduction.map.strategies x)).2 := by
  obtain ⟨kind, vertex, belongs⟩ :=
    (corresponds line_ok circuit_ok classifies).every_equilibrium x y equilibrium
  rw [decode_belongs line_ok circuit_ok classifies belongs]
  cases kind
  · cases positive.symm.trans belongs.index
  · exact belongs.endpoint

end Reduction

end Nashcert
