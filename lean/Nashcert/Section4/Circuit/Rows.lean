import Nashcert.Construction.ColorCircuit.Draft
import Nashcert.Graph.Gates

/-!
# Rows of literals

What the color circuit's loops compute.
-/

namespace Nashcert.Wiring

open Logic

/-- The first `count` literals of a row exist, and have these truths. -/
def Row (w : Values) (count : Nat) (wires : Wires) (value : Nat → Bool) : Prop :=
  ∀ i < count, Is w (wires i) (value i)

variable {I : Graph → Values → Prop} [Invariant I] {w w' : Values} {n : Nat} {wires : Wires}
  {value value' : Nat → Bool} {xs : List Bool}

theorem Row.later (h : Row w n wires value) (grows : w <+: w' := by walk_back) :
    Row w' n wires value := fun i within => (h i within).later grows

theorem Row.of_eq (h : Row w n wires value) (same : ∀ i < n, value i = value' i) :
    Row w n wires value' := fun i within => (h i within).of_eq (same i within)

theorem Row.take (h : Row w n wires value) : Are w (wires.take n) ((List.range n).map value) :=
  .map fun i member => h i (List.mem_range.mp member)

/-- A row that holds the start of a list. -/
theorem Row.take_list (h : Row w n wires (xs.getD · false)) (count : Nat) (inRow : count ≤ n)
    (inList : count ≤ xs.length) : Are w (wires.take count) (xs.take count) := by
  refine (Row.take (n := count) fun i within => h i (by omega)).of_eq ?_
  refine List.ext_getElem (by simp; omega) fun i _ within => ?_
  have : i < xs.length := by simp at within; omega
  simp [this]

theorem anyRow_spec (h : Row w n wires value) :
    Spec I w (Build.any (wires.take n)) n fun r w => Is w r ((List.range n).any value) :=
  (any_spec h.take).of_eq (by simp) (by simp)

omit [Invariant I] in
theorem tabulate_spec {make : Nat → Build Literal} (value : Nat → Bool) (cost : Int)
    (each : ∀ i < n, ∀ w', w <+: w' → Spec I w' (make i) cost fun r w => Is w r (value i)) :
    Spec I w (tabulate n make) (n * cost) fun r w => Row w n r value := by
  run_step Spec.mapM value cost fun i member => each i (List.mem_range.mp member) with row h
  exact .pure (fun i within => by simpa [within] using h.getD i) (by simp)

omit [Invariant I] in
/-- `carried done` is the carry after the positions `done`. -/
theorem scan_spec {order : List Nat} {start : Nat}
    {make : Literal → Nat → Build (Literal × Literal)}
    (positions : order.Perm (List.range n)) (value : Nat → Bool) (carried : List Nat → Bool)
    (cost : Int) (first : Is w start (carried []))
    (each : ∀ done i carry w', done ++ [i] <+: order → i < n → w <+: w' →
      Is w' carry (carried done) → Spec I w' (make carry i) cost
        fun r w => Is w r.1 (value i) ∧ Is w r.2 (carried (done ++ [i]))) :
    Spec I w (scan order start make) (n * cost)
      fun r w => Row w n r.1 value ∧ Is w r.2 (carried order) := by
  have size : order.length = n := by simpa using positions.length_eq
  have member {i} : i ∈ order ↔ i < n := by simp [positions.mem_iff]
  refine .bind (Spec.foldlM (fun done (state : Array Literal × Literal) w => state.1.size = n ∧
      (∀ i ∈ done, Is w (state.1.getD i 0) (value i)) ∧ Is w state.2 (carried done)) cost
    ⟨by simpa, by simp, first⟩ ?_) ?_
  · intro done i ⟨row, carry⟩ w' next grows ⟨rowSize, filled, hcarry⟩
    have within : i < n := member.mp (next.subset (by simp))
    run_step each done i carry w' next within grows hcarry with ⟨literal, carry'⟩ ⟨here, hcarry'⟩
    refine .pure ⟨by simpa using rowSize, fun k hk => ?_, hcarry'⟩
    by_cases same : i = k
    · subst same; simpa [show i < row.size from rowSize ▸ within] using here
    · simpa [same] using (filled k (by simpa [Ne.symm same] using hk)).later ‹w' <+: _›
  · intro ⟨row, carry⟩ w' _ ⟨_, filled, hcarry⟩
    exact .pure ⟨fun i within => filled i (member.mpr within), hcarry⟩ (by simp [size])

private theorem find_at {done order : List Nat} {i : Nat} (distinct : order.Nodup)
    (next : done ++ [i] <+: order) :
    ((done.find? value).isNone && value i) = (order.find? value == some i) := by
  obtain ⟨rest, rfl⟩ := next
  have fresh : i ∉ done := by grind
  cases found : done.find? value with
  | some k =>
    have : k ≠ i := fun same => fresh (same ▸ List.mem_of_find?_eq_some found)
    simp [List.find?_append, found, this]
  | none =>
    cases here : value i
    · have : rest.find? value ≠ some i := fun h => by simp [List.find?_some h] at here
      simp [List.find?_append, found, here, this]
    · simp [List.find?_append, found, here]

/-- `firstTrue` computes `List.find?`. -/
theorem firstTrue_spec {order : List Nat} {enabled : Nat} {on : Bool}
    (positions : order.Perm (List.range n)) (hon : Is w enabled on) (tests : Row w n wires value) :
    Spec I w (firstTrue enabled order wires) (n * 2) fun r w =>
      Row w n r.1 (fun i => on && order.find? value == some i) ∧
        Is w r.2 (on && (order.find? value).isNone) := by
  refine scan_spec positions _ (fun done => on && (done.find? value).isNone) 2 (by simpa using hon)
    fun done i noneYet w' next within _ hnone => ?_
  run_step and_spec hnone (tests i within).later with first hfirst
  run_step and_spec hnone.later (tests i within).not.later with carry hcarry
  refine .pure ⟨hfirst.later.of_eq ?_, hcarry.of_eq ?_⟩
  · rw [Bool.and_assoc, find_at (positions.nodup_iff.mpr List.nodup_range) next]
  · cases here : value i <;> simp [List.find?_append, here]

end Nashcert.Wiring
