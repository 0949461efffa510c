import Nashcert.Construction.Graph

/-!
# A program logic for building graphs

A proof follows a builder along with the truth values of the nodes made so far. `Is w a x` says that
the literal `a` exists and has the truth `x`. `Spec` says what a program returns, and how many nodes
it may add. The values only grow, so `.later` carries any fact to the present point of a proof.
-/

namespace Nashcert.Logic

/-- The truth of the nodes 1, 2, … that exist so far. -/
abbrev Values := List Bool

/-- The truth of a literal. -/
def Values.truth (w : Values) (a : Nat) : Bool := Nashcert.truth (false :: w).toArray a

/-- The literal exists, and has this truth. -/
structure Is (w : Values) (a : Nat) (x : Bool) : Prop where
  exists_node : a / 2 ≤ w.length
  truth_eq : w.truth a = x

/-- The literals exist, and have these truths. -/
structure Are (w : Values) (literals : List Nat) (xs : List Bool) : Prop where
  exist : ∀ a ∈ literals, a / 2 ≤ w.length
  truth_eq : literals.map w.truth = xs

theorem prefix_step {u v w : Values} (last : v <+: w) (rest : u <+: v) : u <+: w := rest.trans last

/-- Proves `w <+: w'` by walking back from `w'` along the hypotheses. -/
macro "walk_back" : tactic => `(tactic| (
  repeat first
    | with_reducible exact List.prefix_refl _
    | (apply prefix_step; (with_reducible assumption))
  done))

variable {w w' : Values} {a b : Nat} {x y : Bool} {as bs : List Nat} {xs ys : List Bool}

theorem Values.truth_eq (w : Values) (a : Nat) :
    w.truth a = ((false :: w)[a / 2]?.getD false != (a % 2 == 1)) := by
  simp [Values.truth, Nashcert.truth]

theorem negate_div (a : Nat) : negate a / 2 = a / 2 := by
  show (if a % 2 = 0 then a + 1 else a - 1 : Nat) / 2 = a / 2
  split <;> omega

theorem truth_negate (nodes : Array Bool) (a : Nat) : truth nodes (negate a) = !truth nodes a := by
  have parity : ((if a % 2 = 0 then a + 1 else a - 1 : Nat) % 2 == 1) = !(a % 2 == 1) := by
    split <;> rw [Bool.eq_iff_iff] <;> simp <;> omega
  rw [truth, negate_div, negate, parity, truth, Bool.bne_not]

theorem Is.later (h : Is w a x) (grows : w <+: w' := by walk_back) : Is w' a x := by
  obtain ⟨more, rfl⟩ := grows
  have := h.exists_node
  refine ⟨by simp; omega, ?_⟩
  rw [← h.truth_eq, Values.truth_eq, Values.truth_eq, ← List.cons_append,
    List.getElem?_append_left (by simp; omega)]

theorem Is.zero : Is w 0 false := ⟨by simp, by simp [Values.truth_eq]⟩

theorem Is.one : Is w 1 true := ⟨by simp, by simp [Values.truth_eq]⟩

theorem Is.not (h : Is w a x) : Is w (negate a) (!x) :=
  ⟨by rw [negate_div]; exact h.exists_node, by rw [← h.truth_eq]; exact truth_negate _ _⟩

theorem Is.of_eq (h : Is w a x) (same : x = y) : Is w a y := same ▸ h

theorem Is.unique (h : Is w a x) (h' : Is w a y) : x = y := h.truth_eq.symm.trans h'.truth_eq

/-- The literal of node `k + 1`. -/
theorem Is.node {k : Nat} (h : w[k]? = some x) : Is w (2 * (k + 1)) x := by
  have := (List.getElem?_eq_some_iff.mp h).1
  exact ⟨by omega, by simp [Values.truth_eq, h]⟩

theorem Is.newest : Is (w ++ [x]) (2 * (w.length + 1)) x := .node (by simp)

theorem Are.nil : Are w [] [] := ⟨by simp, rfl⟩

theorem Are.cons (h : Is w a x) (rest : Are w as xs) : Are w (a :: as) (x :: xs) :=
  ⟨List.forall_mem_cons.mpr ⟨h.exists_node, rest.exist⟩, by simp [h.truth_eq, rest.truth_eq]⟩

theorem Are.append (left : Are w as xs) (right : Are w bs ys) : Are w (as ++ bs) (xs ++ ys) :=
  ⟨List.forall_mem_append.mpr ⟨left.exist, right.exist⟩, by simp [left.truth_eq, right.truth_eq]⟩

theorem Are.length (h : Are w as xs) : as.length = xs.length := by simp [← h.truth_eq]

theorem Are.of_eq (h : Are w as xs) (same : xs = ys) : Are w as ys := same ▸ h

theorem Are.mem (h : Are w as xs) (member : a ∈ as) : Is w a (w.truth a) := ⟨h.exist a member, rfl⟩

theorem Are.map {α : Type} {l : List α} {f : α → Nat} {g : α → Bool}
    (each : ∀ i ∈ l, Is w (f i) (g i)) : Are w (l.map f) (l.map g) :=
  ⟨List.forall_mem_map.mpr fun i h => (each i h).exists_node, by
    rw [List.map_map]; exact List.map_congr_left fun i h => (each i h).truth_eq⟩

theorem Are.later (h : Are w as xs) (grows : w <+: w' := by walk_back) : Are w' as xs := by
  simpa [h.truth_eq] using Are.map (l := as) (f := id) fun a member => (h.mem member).later grows

theorem Are.getD (h : Are w as xs) (i : Nat) : Is w (as.getD i 0) (xs.getD i false) := by
  rw [← h.truth_eq]
  by_cases within : i < as.length
  · simpa [within] using h.mem (List.getElem_mem within)
  · simpa [within] using Is.zero

/-- From any state that `I` ties to the values `w`, the program adds at most `budget` nodes, keeps
`I`, and ends with a result and values that satisfy `Q`. -/
def Spec {σ α : Type} (I : σ → Values → Prop) (w : Values) (program : StateM σ α) (budget : Int)
    (Q : α → Values → Prop) : Prop :=
  ∀ s, I s w → ∃ w', w <+: w' ∧ (w'.length : Int) ≤ w.length + budget ∧
    I (program s).2 w' ∧ Q (program s).1 w'

namespace Spec

variable {σ α β : Type} {I : σ → Values → Prop} {m : StateM σ α} {cost budget : Int}
  {Q Q' : α → Values → Prop} {R : β → Values → Prop}

protected theorem pure {result : α} (h : Q result w) (enough : 0 ≤ budget := by omega) :
    Spec I w (pure result) budget Q :=
  fun _ tied => ⟨w, List.prefix_refl w, by omega, tied, h⟩

protected theorem bind {f : α → StateM σ β} (first : Spec I w m cost Q)
    (rest : ∀ result w', w <+: w' → Q result w' → Spec I w' (f result) (budget - cost) R) :
    Spec I w (m >>= f) budget R := by
  intro s tied
  obtain ⟨w', grows, size, tied', post⟩ := first s tied
  obtain ⟨w'', grows', size', done⟩ := rest _ w' grows post _ tied'
  exact ⟨w'', grows.trans grows', by omega, done⟩

/-- Weakens the postcondition and the budget. -/
theorem imp (h : Spec I w m cost Q) (weaker : ∀ result w', w <+: w' → Q result w' → Q' result w')
    (enough : cost ≤ budget := by omega) : Spec I w m budget Q' := by
  intro s tied
  obtain ⟨w', grows, size, tied', post⟩ := h s tied
  exact ⟨w', grows, by omega, tied', weaker _ w' grows post⟩

/-- Weakens the budget. -/
theorem within (h : Spec I w m cost Q) (enough : cost ≤ budget := by omega) : Spec I w m budget Q :=
  h.imp (fun _ _ _ post => post) enough

/-- Rewrites the truth of the literal that a program returns, and weakens the budget. -/
theorem of_eq {m : StateM σ Nat} (h : Spec I w m cost fun r w => Is w r x) (same : x = y)
    (enough : cost ≤ budget := by omega) : Spec I w m budget fun r w => Is w r y :=
  same ▸ h.within enough

/-- A loop, with an invariant `P` of the items done so far. -/
protected theorem foldlM {l : List α} {f : β → α → StateM σ β} {init : β}
    (P : List α → β → Values → Prop) (cost : Int) (start : P [] init w)
    (each : ∀ done item state w', done ++ [item] <+: l → w <+: w' → P done state w' →
      Spec I w' (f state item) cost (P (done ++ [item]))) :
    Spec I w (l.foldlM f init) (l.length * cost) (P l) := by
  induction l generalizing P init w with
  | nil => exact .pure start (by simp)
  | cons item l ih =>
    refine .bind (each [] item init w (by simp) (List.prefix_refl w) start)
      fun state w' grows h => ?_
    refine (ih (fun done => P (item :: done)) h fun done next state w'' member grows' =>
      each (item :: done) next state w'' (by simpa using member) (grows.trans grows')).within ?_
    simp [Int.add_mul]

/-- One literal for each item. -/
protected theorem mapM {l : List α} {f : α → StateM σ Nat} (value : α → Bool) (cost : Int)
    (each : ∀ item ∈ l, ∀ w', w <+: w' → Spec I w' (f item) cost fun r w => Is w r (value item)) :
    Spec I w (l.mapM f) (l.length * cost) fun rs w => Are w rs (l.map value) := by
  induction l generalizing w with
  | nil => exact .pure .nil (by simp)
  | cons item l ih =>
    rw [List.mapM_cons]
    refine .bind (each item (by simp) w (List.prefix_refl w)) fun r w' grows head => ?_
    refine .bind (ih fun i member w'' grows' => each i (by simp [member]) w'' (grows.trans grows'))
      fun rs _ _ tail => ?_
    exact .pure (.cons head.later tail) (by simp [Int.add_mul])

end Spec

/-- `run_step h with r fact` passes the program's first statement, whose specification is `h`. -/
macro "run_step " h:term " with " result:rintroPat fact:rintroPat : tactic =>
  `(tactic| (refine Spec.bind $h ?_; rintro $result _ _ $fact))

end Nashcert.Logic
