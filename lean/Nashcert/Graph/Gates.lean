import Nashcert.Graph.Logic

/-!
# What each builder of a graph computes

The specifications hold for every `Invariant`: a tie between a graph and its values that survives a
new AND gate. The weakest is `Realizes`.
-/

namespace Nashcert.Logic

/-- The values satisfy every gate of the graph, and the table of gates made tells the truth. -/
structure Realizes (graph : Graph) (w : Values) : Prop where
  size : graph.nodes.size = w.length
  gates : ∀ k a b, graph.nodes[k]? = some (some (a, b)) →
    ∃ x y, Is w a x ∧ Is w b y ∧ Is w (2 * (k + 1)) (x && y)
  made : ∀ a b gate, graph.made[(a, b)]? = some gate →
    ∃ x y, Is w a x ∧ Is w b y ∧ Is w gate (x && y)

/-- A tie between a graph and its values that `Build.and` keeps. -/
class Invariant (I : Graph → Values → Prop) : Prop where
  realizes {graph w} : I graph w → Realizes graph w
  push {nodes made made' w a b x y} : I ⟨nodes, made⟩ w → Is w a x → Is w b y →
    Realizes ⟨nodes.push (some (a, b)), made'⟩ (w ++ [x && y]) →
    I ⟨nodes.push (some (a, b)), made'⟩ (w ++ [x && y])

instance : Invariant Realizes := ⟨id, fun _ _ _ h => h⟩

variable {w : Values} {a b c : Nat} {x y z : Bool} {as bs : List Nat} {xs ys : List Bool}

/-- A graph of inputs alone takes any values. -/
theorem Realizes.inputs (w : Values) : Realizes { nodes := Array.replicate w.length none } w :=
  ⟨by simp, by simp [Array.getElem?_replicate], by simp⟩

theorem Realizes.empty : Realizes {} [] := .inputs []

/-- More inputs, with any values. -/
theorem Realizes.append_inputs {nodes made} (h : Realizes ⟨nodes, made⟩ w) (more : Values) :
    Realizes ⟨nodes ++ Array.replicate more.length none, made⟩ (w ++ more) := by
  have grows := List.prefix_append w more
  refine ⟨by simpa using h.size, fun k a b found => ?_, fun a b gate found => ?_⟩
  · have ⟨x, y, ha, hb, hk⟩ := h.gates k a b (by
      simp only [Array.getElem?_append, Array.getElem?_replicate] at found
      split at found
      · exact found
      · split at found <;> simp at found)
    exact ⟨x, y, ha.later, hb.later, hk.later⟩
  · have ⟨x, y, ha, hb, hk⟩ := h.made a b gate found
    exact ⟨x, y, ha.later, hb.later, hk.later⟩

private theorem Realizes.push_gate {nodes made} (h : Realizes ⟨nodes, made⟩ w) (ha : Is w a x)
    (hb : Is w b y) :
    Realizes ⟨nodes.push (some (a, b)), made.insert (a, b) (2 * (nodes.size + 1))⟩
      (w ++ [x && y]) := by
  have grows := List.prefix_append w [x && y]
  have size : nodes.size = w.length := h.size
  refine ⟨by simpa using size, fun k a' b' found => ?_, fun a' b' gate found => ?_⟩
  · simp only [Array.getElem?_push] at found
    split at found
    · cases found
      exact ⟨x, y, ha.later, hb.later, by rw [‹k = _›, size]; exact .newest⟩
    · have ⟨x, y, ha, hb, hk⟩ := h.gates k a' b' found
      exact ⟨x, y, ha.later, hb.later, hk.later⟩
  · simp only [Std.HashMap.getElem?_insert, beq_iff_eq] at found
    split at found
    next same =>
      cases same; cases found
      exact ⟨x, y, ha.later, hb.later, by rw [size]; exact .newest⟩
    next =>
      have ⟨x, y, ha, hb, hk⟩ := h.made a' b' gate found
      exact ⟨x, y, ha.later, hb.later, hk.later⟩

/-- A new input takes any value. -/
theorem input_spec (x : Bool) : Spec Realizes w Build.input 1 fun r w => Is w r x := by
  intro ⟨nodes, made⟩ h
  have size : nodes.size = w.length := h.size
  refine ⟨w ++ [x], List.prefix_append _ _, by simp, ?_, ?_⟩
  · simpa [Build.input] using h.append_inputs [x]
  · simpa [Build.input, size] using Is.newest

variable {I : Graph → Values → Prop} [Invariant I]

private theorem and_ordered (ordered : a ≤ b) (ha : Is w a x) (hb : Is w b y) :
    Spec I w (Build.and a b) 1 fun r w => Is w r (x && y) := by
  intro ⟨nodes, made⟩ tied
  have realizes := Invariant.realizes tied
  have old {r} (h : Is w r (x && y)) : ∃ w', w <+: w' ∧ (w'.length : Int) ≤ w.length + 1 ∧
      I ⟨nodes, made⟩ w' ∧ Is w' r (x && y) := ⟨w, List.prefix_refl w, by omega, tied, h⟩
  generalize result : Build.and a b ⟨nodes, made⟩ = out
  simp only [Build.and, Nat.min_eq_left ordered, Nat.max_eq_right ordered] at result
  split at result
  next constant =>
    subst result
    rcases constant with rfl | rfl
    · exact old (Is.zero.of_eq (by simp [ha.unique .zero]))
    · exact old (Is.zero.of_eq (by simp [ha.unique hb.not]))
  split at result
  next redundant =>
    subst result
    rcases redundant with rfl | rfl
    · exact old (hb.of_eq (by simp [ha.unique .one]))
    · exact old (hb.of_eq (by simp [ha.unique hb]))
  split at result <;> subst result
  next gate found =>
    have ⟨x', y', ha', hb', h⟩ := realizes.made a b gate found
    exact old (by rwa [ha.unique ha', hb.unique hb'])
  next =>
    have size : nodes.size = w.length := realizes.size
    exact ⟨w ++ [x && y], List.prefix_append _ _, by simp,
      Invariant.push tied ha hb (realizes.push_gate ha hb), by simpa [size] using Is.newest⟩

theorem and_spec (ha : Is w a x) (hb : Is w b y) :
    Spec I w (Build.and a b) 1 fun r w => Is w r (x && y) := by
  rcases Nat.le_total a b with ordered | ordered
  · exact and_ordered ordered ha hb
  · have swap : Build.and a b = Build.and b a := by
      unfold Build.and; rw [Nat.min_comm a b, Nat.max_comm a b]
    rw [swap, Bool.and_comm]
    exact and_ordered ordered hb ha

theorem or_spec (ha : Is w a x) (hb : Is w b y) :
    Spec I w (Build.or a b) 1 fun r w => Is w r (x || y) := by
  run_step and_spec ha.not hb.not with r hr
  exact .pure (hr.not.of_eq (by simp))

theorem choose_spec (hc : Is w c z) (ha : Is w a x) (hb : Is w b y) :
    Spec I w (Build.choose c a b) 3 fun r w => Is w r (if z then x else y) := by
  unfold Build.choose
  split
  next same => subst same; exact .pure (ha.of_eq (by simp [ha.unique hb]))
  run_step and_spec hc ha with first hfirst
  run_step and_spec hc.not.later hb.later with second hsecond
  exact (or_spec hfirst.later hsecond).of_eq (by cases z <;> simp)

theorem all_spec (h : Are w as xs) :
    Spec I w (Build.all as) xs.length fun r w => Is w r (xs.all id) := by
  refine (Spec.foldlM (fun done r w' => Is w' r (done.all w.truth)) 1 Is.one
    fun done a r w' member _ hr => ?_).of_eq (by simp [← h.truth_eq]) (by simp [h.length])
  exact (and_spec hr (h.mem (member.subset (by simp))).later).of_eq (by simp)

theorem any_spec (h : Are w as xs) :
    Spec I w (Build.any as) xs.length fun r w => Is w r (xs.any id) := by
  refine (Spec.foldlM (fun done r w' => Is w' r (done.any w.truth)) 1 Is.zero
    fun done a r w' member _ hr => ?_).of_eq (by simp [← h.truth_eq]) (by simp [h.length])
  exact (or_spec hr (h.mem (member.subset (by simp))).later).of_eq (by simp)

private theorem all_zip (f : Nat → Bool) : ∀ as bs : List Nat, as.length = bs.length →
    ((as.zip bs).map fun p => f p.1 == f p.2).all id = (as.map f == bs.map f)
  | [], [], _ => rfl
  | a :: as, b :: bs, same => by
    simp only [List.zip_cons_cons, List.map_cons, List.all_cons, List.cons_beq_cons, id,
      all_zip f as bs (by simpa using same)]

theorem equal_spec (left : Are w as xs) (right : Are w bs ys) (same : xs.length = ys.length) :
    Spec I w (Build.equal as bs) (4 * xs.length) fun r w => Is w r (xs == ys) := by
  have lengths : as.length = bs.length := by rw [left.length, right.length, same]
  refine .bind (Spec.mapM (fun p => w.truth p.1 == w.truth p.2) 3 fun ⟨a, b⟩ member w' _ => ?_)
    fun agree _ _ h => ?_
  · have ha := left.mem (List.of_mem_zip member).1
    have hb := right.mem (List.of_mem_zip member).2
    exact (choose_spec ha.later hb.later hb.not.later).of_eq (by cases w.truth a <;> simp)
  · refine (all_spec h).of_eq (by rw [all_zip _ _ _ lengths, left.truth_eq, right.truth_eq]) ?_
    simp [← lengths, left.length]; omega

/-- Substituting literals for nodes commutes with taking truth. -/
theorem Are.substitute {nodes : Array Nat} {values : Array Bool}
    (h : Are w nodes.toList values.toList) (a : Nat) :
    Is w (substitute nodes a) (truth values a) := by
  have node : Is w (nodes.getD (a / 2) 0) (values.getD (a / 2) false) := by
    simpa using h.getD (a / 2)
  unfold Nashcert.substitute truth
  rcases Nat.mod_two_eq_zero_or_one a with parity | parity
  · simpa [parity] using node
  · simpa [parity] using node.not

theorem copy_spec (circuit : Circuit) (h : Are w as xs) :
    Spec I w (Build.copy circuit as) circuit.gates.length
      fun rs w => Are w rs (circuit.eval xs) := by
  refine .bind (Spec.foldlM
    (fun done nodes w => Are w nodes.toList (Circuit.nodes ⟨done, []⟩ xs).toList) 1 (.cons .zero h)
    fun done gate nodes w' _ _ known => ?_) fun nodes _ _ known => ?_
  · run_step and_spec (known.substitute _) (known.substitute _) with r hr
    exact .pure (by simpa [Circuit.nodes] using known.later.append (.cons hr .nil))
  · exact .pure (.map fun a _ => known.substitute a)

/-- The most nodes that one gate of a color circuit becomes. -/
def gateCost (line : Instance) : Nat :=
  1 + line.successor.gates.length + line.predecessor.gates.length

theorem copyColoring_spec (circuit : ColorCircuit) (line : Instance) {atLeast : Nat × Nat → Bool}
    (h : Are w as (circuit.inputs.map atLeast)) :
    Spec I w (Build.copyColoring circuit line as) (circuit.gates.length * gateCost line)
      fun rs w => Are w rs (circuit.eval line atLeast) := by
  refine .bind (Spec.foldlM (fun done nodes w => Are w nodes.toList
      (done.foldl (Gate.run line) (false :: circuit.inputs.map atLeast).toArray).toList)
    (gateCost line) (.cons .zero h) fun done gate nodes w' _ _ known => ?_)
    fun nodes _ _ known => ?_
  · cases gate with
    | and left right =>
      run_step and_spec (known.substitute _) (known.substitute _) with r hr
      exact .pure (by simpa [Gate.run] using known.later.append (.cons hr .nil))
        (by unfold gateCost; omega)
    | call direction arguments =>
      run_step copy_spec _ (.map fun a _ => known.substitute a) with rs hrs
      exact .pure (by simpa [Gate.run] using known.later.append hrs)
        (by cases direction <;> simp only [gateCost, Instance.circuit] <;> omega)
  · exact .pure (.map fun a _ => known.substitute a)

end Nashcert.Logic
