import Nashcert.Construction.ColorCircuit.Prune
import Nashcert.Section4.Circuit.Calls

/-!
# Pruning keeps the colors

The pruned circuit computes the same outputs, reads only earlier nodes, and has no more gates.
-/

namespace Nashcert.Wiring

open Logic

variable {line : Instance} {old new : Values} {names : Array Nat} {needed : Nat → Prop}

/-- Each old node has a new literal, which has the old node's value if the node is needed. -/
private def Renames (names : Array Nat) (old new : Values) (needed : Nat → Prop) : Prop :=
  ∃ xs, Are new names.toList xs ∧ xs.length = old.length + 1 ∧
    ∀ k, needed k → xs[k]?.getD false = (false :: old)[k]?.getD false

private theorem Renames.substitute (h : Renames names old new needed) {a : Nat}
    (wanted : needed (a / 2)) : Is new (substitute names a) (old.truth a) := by
  obtain ⟨xs, known, _, agree⟩ := h
  refine (Are.substitute (values := xs.toArray) known a).of_eq ?_
  simp [Values.truth_eq, truth, agree _ wanted]

private theorem Renames.append {needed' : Nat → Prop} {new' : Values} {more : List Nat}
    {xs values : List Bool} (h : Renames names old new needed) (grows : new <+: new')
    (known : Are new' more xs) (size : xs.length = values.length)
    (fewer : ∀ k, needed' k → needed k)
    (agree : ∀ i < values.length, needed' (old.length + 1 + i) → xs[i]? = values[i]?) :
    Renames (names ++ more) (old ++ values) new' needed' := by
  obtain ⟨ys, before, count, agreed⟩ := h
  refine ⟨ys ++ xs, by simpa using (before.later grows).append known, by simp; omega,
    fun k wanted => ?_⟩
  rw [← List.cons_append, List.getElem?_append, List.getElem?_append, count, List.length_cons]
  split
  · exact agreed k (fewer k wanted)
  by_cases within : k - (old.length + 1) < values.length
  · rw [agree _ within (by rwa [show old.length + 1 + (k - (old.length + 1)) = k by omega])]
  · rw [List.getElem?_eq_none (by omega), List.getElem?_eq_none (by omega)]

private theorem are_new_nodes (w : Values) (values : List Bool) :
    Are (w ++ values) ((List.range' (w.length + 1) values.length).map (2 * ·)) values := by
  induction values generalizing w with
  | nil => exact .nil
  | cons x values ih =>
    exact .cons (.node (by simp)) (by simpa using ih (w ++ [x]))

private theorem length_gateValues (line_ok : line.WellFormed) (w : Values) (gate : Gate) :
    (gateValues line w gate).length = gate.width line.bits := by
  cases gate
  · rfl
  · exact SplitGraph.length_eval _ line_ok _

private theorem rename_gate {gate : Gate}
    (operands : ∀ a ∈ gate.operands, Is new (substitute names a) (old.truth a))
    (fit : ∀ direction arguments, gate = .call direction arguments → arguments.length = line.bits)
    (outputs : List Literal) (rest : List Gate) :
    gateValues line new (gate.rename names) = gateValues line old gate ∧
      readsEarlier line.bits outputs (new.length + 1) (gate.rename names :: rest) =
        readsEarlier line.bits outputs (new.length + 1 + gate.width line.bits) rest := by
  cases gate with
  | and left right =>
    have hl := operands left (by simp [Gate.operands])
    have hr := operands right (by simp [Gate.operands])
    simp [gateValues, Gate.rename, readsEarlier, Gate.width, hl.truth_eq, hr.truth_eq,
      Nat.lt_succ_of_le hl.exists_node, Nat.lt_succ_of_le hr.exists_node]
  | call direction arguments =>
    have known : Are new (arguments.map (substitute names)) _ := .map operands
    have earlier : (arguments.map (substitute names)).all (· / 2 < new.length + 1) :=
      List.all_eq_true.mpr fun a member => decide_eq_true (Nat.lt_succ_of_le (known.exist a member))
    simp only [gateValues, Gate.rename, readsEarlier, Gate.width, known.truth_eq, earlier]
    simp [fit _ _ rfl]

private theorem node_mark (bits : Nat) (gates : List Gate) (last : Marks) :
    (gates.foldr (mark bits) last).node = last.node - (gates.map (Gate.width bits)).sum := by
  induction gates with
  | nil => rfl
  | cons gate gates ih =>
    rw [List.foldr_cons, mark]
    split <;> simp [ih] <;> omega

private theorem renumber_mark (line_ok : line.WellFormed) {outputs : List Nat} {last : Marks}
    (no_steps : last.steps = []) (wanted : ∀ a ∈ outputs, a / 2 ∈ last.needed) (gates : List Gate)
    (done : Array Gate) (fit : CallsFit line.bits gates)
    (total : last.node = old.length + 1 + (gates.map (Gate.width line.bits)).sum)
    (renames : Renames names old new (· ∈ (gates.foldr (mark line.bits) last).needed)) :
    ∃ kept results,
      renumber outputs names (new.length + 1) done (gates.foldr (mark line.bits) last).steps =
        (done.toList ++ kept, results) ∧
      kept.length ≤ gates.length ∧ readsEarlier line.bits results (new.length + 1) kept ∧
      results.map (runGates line new kept).truth = outputs.map (runGates line old gates).truth := by
  induction gates generalizing old new names done with
  | nil =>
    have known : Are new (outputs.map (substitute names)) _ :=
      .map fun a member => renames.substitute (wanted a member)
    exact ⟨[], _, by simp [no_steps, renumber], Nat.le_refl _, List.all_eq_true.mpr fun a member =>
      decide_eq_true (Nat.lt_succ_of_le (known.exist a member)), known.truth_eq⟩
  | cons gate gates ih =>
    have width := length_gateValues line_ok old gate
    rw [List.map_cons, List.sum_cons] at total
    have first :
        (gates.foldr (mark line.bits) last).node - gate.width line.bits = old.length + 1 := by
      rw [node_mark]; omega
    replace ih {new names} done := @ih (old ++ gateValues line old gate) new names done
      (fun _ _ member => fit _ _ (List.mem_cons_of_mem _ member)) (by simp; omega)
    rw [List.foldr_cons] at renames ⊢
    generalize gates.foldr (mark line.bits) last = marks at *
    simp only [mark, first] at renames ⊢
    split at renames <;> rename_i keep
    · rw [if_pos keep]
      have renamed := rename_gate (line := line) (gate := gate)
        (fun a member => renames.substitute (by simp; exact .inr ⟨a, member, rfl⟩))
        (fun _ _ same => fit _ _ (List.mem_cons.mpr (.inl same.symm)))
      obtain ⟨kept, results, equal, fewer, earlier, same⟩ := ih (done.push (gate.rename names))
        (renames.append (List.prefix_append _ _) (are_new_nodes new (gateValues line old gate)) rfl
          (by simp +contextual) (by simp))
      rw [List.length_append, width, Nat.add_right_comm] at equal earlier
      refine ⟨gate.rename names :: kept, results, by simpa [renumber] using equal, by simpa,
        (renamed _ _).2.trans earlier, ?_⟩
      simpa only [runGates, List.foldl_cons, (renamed [] []).1] using same
    · rw [if_neg keep]
      have zeros : Are new (List.replicate (gate.width line.bits) 0)
          (List.replicate (gate.width line.bits) false) := by
        simpa using Are.map (w := new) (l := List.replicate (gate.width line.bits) 0)
          (f := id) (g := fun _ => false) (by simp [Is.zero])
      obtain ⟨kept, results, equal, fewer, earlier, same⟩ := ih done
        (renames.append (List.prefix_refl _) zeros (by simp [width]) (fun _ => id)
          fun i within member => absurd (List.any_eq_true.mpr
            ⟨_, List.mem_range'_1.mpr (by omega), decide_eq_true member⟩) keep)
      exact ⟨kept, results, equal, Nat.le_succ_of_le fewer, earlier, same⟩

/-- Pruning gives no more gates, which read only earlier nodes and compute the same outputs. -/
theorem prune_correct (line_ok : line.WellFormed) {circuit : ColorCircuit}
    (fit : CallsFit line.bits circuit.gates) (atLeast : Nat × Nat → Bool) :
    (circuit.prune line.bits).gates.length ≤ circuit.gates.length ∧
    readsEarlier line.bits (circuit.prune line.bits).outputs (1 + circuit.inputs.length)
      (circuit.prune line.bits).gates ∧
    (circuit.prune line.bits).eval line atLeast = circuit.eval line atLeast := by
  have start (w : Values) (needed) :
      Renames ((List.range (w.length + 1)).map (2 * ·)).toArray w w needed := by
    refine ⟨false :: w, ?_, rfl, fun _ _ => rfl⟩
    rw [List.range_eq_range']
    exact .cons .zero (are_new_nodes [] w)
  obtain ⟨kept, results, equal, fewer, earlier, same⟩ := renumber_mark line_ok
    (outputs := circuit.outputs)
    (last := ⟨circuit.inputs.length + 1 + (circuit.gates.map (Gate.width line.bits)).sum,
      .ofList (circuit.outputs.map (· / 2)), []⟩)
    rfl (fun a member => by simp; exact ⟨a, member, rfl⟩) circuit.gates #[] fit (by simp)
    (start (circuit.inputs.map atLeast) _)
  rw [List.length_map] at equal earlier
  have pruned : circuit.prune line.bits = ⟨circuit.inputs, kept, results⟩ := by
    simp only [ColorCircuit.prune, equal]
    rfl
  rw [pruned, eval_eq_runGates, eval_eq_runGates, Nat.add_comm 1]
  exact ⟨fewer, earlier, same⟩

end Nashcert.Wiring
