import Nashcert.Section4.Interpolation.Network

/-!
# A block (Lemma 4.11)

No threshold lies strictly inside a block's interval. So every bit and every AND of the block is
exact: it has the interval's width w if it is true at the interval's lower end, and 0 otherwise.
If w is positive, no gate ties.
-/

open Classical

namespace Nashcert.Interpolation

open Affine

/-! ## The nodes of a circuit -/

/-- The truth of the nodes, after these gates. -/
private def extend (nodes : Array Bool) (gates : List (Literal × Literal)) : Array Bool :=
  gates.foldl (fun nodes gate => nodes.push (truth nodes gate.1 && truth nodes gate.2)) nodes

private theorem extend_keeps {nodes : Array Bool} {gates : List (Literal × Literal)} {k : Nat}
    (within : k < nodes.size) : (extend nodes gates).getD k false = nodes.getD k false := by
  induction gates generalizing nodes with
  | nil => rfl
  | cons gate gates ih =>
    refine (ih (by simp; omega)).trans ?_
    simp [Array.getElem?_push, Nat.ne_of_lt within]

private theorem extend_gate {nodes : Array Bool} {gates : List (Literal × Literal)} {i : Nat}
    (within : i < gates.length) (left : gates[i].1 / 2 < nodes.size + i)
    (right : gates[i].2 / 2 < nodes.size + i) :
    (extend nodes gates).getD (nodes.size + i) false =
      (truth (extend nodes gates) gates[i].1 && truth (extend nodes gates) gates[i].2) := by
  induction gates generalizing nodes i with
  | nil => nomatch within
  | cons gate gates ih =>
    cases i with
    | zero =>
      rw [truth, truth, extend_keeps left, extend_keeps right]
      exact (extend_keeps (gates := gates) (by simp)).trans (by simp [truth])
    | succ i =>
      have shift : (nodes.push (truth nodes gate.1 && truth nodes gate.2)).size + i =
          nodes.size + (i + 1) := by simp; omega
      rw [← shift] at left right ⊢
      exact ih (Nat.lt_of_succ_lt_succ within) left right

/-! ## The circuit in a block -/

variable {F : Type} [OrderedField F] {value : Nat → F} {source : Interpolation} {first : Nat}

/-- The form of a node of the coloring. -/
private def nodeForm (count first node : Nat) : Affine :=
  if node = 0 then const 0
  else if node ≤ count then var (first + 2 * node + 1) else var (first + count + 6 + node)

private theorem eval_literal {count literal : Nat} {nodes : Array Bool}
    (node : (nodeForm count first (literal / 2)).eval value =
      scaled (value first) (nodes.getD (literal / 2) false)) :
    (literalForm count first literal).eval value = scaled (value first) (truth nodes literal) := by
  show (if literal % 2 = 0 then nodeForm count first (literal / 2)
    else var first - nodeForm count first (literal / 2)).eval value =
      scaled (value first) (nodes.getD (literal / 2) false != (literal % 2 == 1))
  generalize nodes.getD (literal / 2) false = plain at node
  rcases Nat.mod_two_eq_zero_or_one literal with parity | parity
  · simpa [parity] using node
  · rw [parity, if_neg (by omega), eval_sub, eval_var, node]
    cases plain <;> grind [scaled]

/-- If the inputs of the block's circuit are exact, so are all its literals. -/
private theorem literals_exact (ok : source.WellFormed) {upper lower : Affine}
    (gates : source.AlongBlock (Computes value) first upper lower) (nonneg : 0 ≤ value first)
    {answer : Nat × Nat → Bool} (inputs : ∀ i (within : i < source.thresholds.length),
      value (first + 2 + 2 * i + 1) = scaled (value first) (answer source.thresholds[i]))
    {literal : Nat}
    (exists_node : literal / 2 ≤ source.thresholds.length + source.coloring.gates.length) :
    (literalForm source.thresholds.length first literal).eval value = scaled (value first)
      (truth (source.coloring.nodes (source.thresholds.map answer)) literal) := by
  let start := (false :: source.thresholds.map answer).toArray
  have size : start.size = source.thresholds.length + 1 := by simp [start]
  rw [show source.coloring.nodes _ = extend start source.coloring.gates from rfl]
  apply eval_literal
  generalize literal / 2 = node at exists_node
  induction node using Nat.strongRecOn with | _ node ih
  rw [nodeForm]
  split
  · subst node
    rw [extend_keeps (by omega), eval_const, ofRat_zero]
    rfl
  split
  · obtain ⟨i, rfl⟩ : ∃ i, node = i + 1 := ⟨node - 1, by omega⟩
    have within : i < source.thresholds.length := by omega
    rw [extend_keeps (by omega), eval_var, show first + 2 * (i + 1) = first + 2 + 2 * i by omega,
      inputs i within]
    simp [start, within]
  · obtain ⟨i, rfl⟩ : ∃ i, node = start.size + i := ⟨node - start.size, by omega⟩
    have within : i < source.coloring.gates.length := by omega
    have before {n : Nat} (le : n ≤ source.thresholds.length + i) : n < start.size + i := by omega
    have operand {n : Nat} (le : n ≤ source.thresholds.length + i) := ih n (before le) (by omega)
    obtain ⟨left, right⟩ := ok.coloring.gates_read_earlier i within
    rw [extend_gate within (before left) (before right), eval_var, ← (and_spec (eval_var first)
      nonneg (gates.gates i within) (eval_literal (operand left)) (eval_literal (operand right))).1]
    exact congrArg value (by unfold ends; omega)

/-- The colors c_{k,j} of the block of the gap from `l` to `u`, and its strictness. -/
theorem block_spec (ok : source.WellFormed) {a : Nat × Nat → F} {upper lower : Affine} {u l : F}
    (inputs : ∀ threshold ∈ source.thresholds, (thresholdForm threshold).eval value = a threshold)
    (gates : source.AlongBlock (Computes value) first upper lower)
    (upper_value : upper.eval value = u) (lower_value : lower.eval value = l)
    (ordered : l ≤ u) (bounded : -127 ≤ l) (gap : ∀ cut ∈ source.cuts a, cut ≤ l ∨ u ≤ cut) :
    (∀ j ≤ source.dimension, value (first + source.beforeColors + j) = scaled (u - l)
      (decide (0 ≤ l) && decide (l < 1) &&
        (source.coloring.eval (source.thresholds.map fun t => l < a t)).getD j false)) ∧
      (l < u → source.AlongBlock (Untied value) first upper lower) := by
  have width : value first = u - l := by
    rw [gates.width, eval_sub, upper_value, lower_value, positivePart_of_nonneg]
    clear gap inputs; grind
  have shifted_form : (upper + lower + const 256).eval value = u + l + 256 := by
    rw [eval_add, eval_add, eval_const, ofRat_ofNat, upper_value, lower_value]
  have shifted_pos : 0 < u + l + 256 := by clear gap inputs; grind
  have shifted : value (first + 1) = u + l + 256 := by
    rw [gates.shifted, shifted_form, positivePart_of_nonneg (Std.le_of_lt shifted_pos)]
  have nonneg : 0 ≤ value first := by clear gap inputs; grind
  have input i (within : i < source.thresholds.length) :=
    bit_spec (l < a source.thresholds[i]) (eval_var first) nonneg
      (along_bitGates.1 (gates.inputs i within)) (by
        have := gap _ (mem_cuts (List.getElem_mem within))
        simp only [eval_add, eval_sub, eval_scale, eval_var, eval_const, ofRat_ofNat, width,
          shifted, inputs _ (List.getElem_mem within)]
        clear gap inputs; grind)
  have above_zero := bit_spec (0 ≤ l) (eval_var first) nonneg
    (along_bitGates.1 gates.above_zero) (by
      have := gap _ zero_mem_cuts
      simp only [eval_sub, eval_scale, eval_var, eval_const, ofRat_ofNat, width, shifted]
      clear gap inputs input; grind)
  have below_one := bit_spec (l < 1) (eval_var first) nonneg
    (along_bitGates.1 gates.below_one) (by
      have := gap _ one_mem_cuts
      simp only [eval_sub, eval_scale, eval_var, eval_const, ofRat_ofNat, width, shifted]
      clear gap inputs input above_zero; grind)
  have inside := and_spec (eval_var first) nonneg gates.inside ((eval_var _).trans above_zero.1)
    ((eval_var _).trans below_one.1)
  have literal {literal : Nat} := literals_exact (literal := literal)
    (answer := fun t => l < a t) ok gates nonneg fun i within => (input i within).1
  have color j (within : j < source.coloring.outputs.length) :=
    and_spec (eval_var first) nonneg (gates.colors j within) ((eval_var _).trans inside.1)
      (literal (ok.coloring.outputs_read_nodes _ (List.getElem_mem within)))
  refine ⟨fun j j_le => ?_, fun less => ?_⟩
  · have within : j < source.coloring.outputs.length := by rw [ok.coloring.outputs_length]; omega
    rw [(color j within).1, width]
    simp [Circuit.eval, within]
  have positive : 0 < value first := width ▸ Lean.Grind.OrderedAdd.sub_pos_iff.2 less
  exact {
    width := by
      rw [Untied, eval_sub, upper_value, lower_value, ← width]
      exact (Std.ne_of_lt positive).symm
    shifted := by rw [Untied, shifted_form]; exact (Std.ne_of_lt shifted_pos).symm
    inputs := fun i within => along_bitGates.2 ((input i within).2 positive)
    above_zero := along_bitGates.2 (above_zero.2 positive)
    below_one := along_bitGates.2 (below_one.2 positive)
    inside := inside.2 positive
    gates := fun i within => by
      obtain ⟨left, right⟩ := ok.coloring.gates_read_earlier i within
      have wider := Nat.add_le_add_left (Nat.le_of_lt within) source.thresholds.length
      exact (and_spec (eval_var first) nonneg (gates.gates i within)
        (literal (Nat.le_trans left wider)) (literal (Nat.le_trans right wider))).2 positive
    colors := fun j within => (color j within).2 positive }

end Nashcert.Interpolation
