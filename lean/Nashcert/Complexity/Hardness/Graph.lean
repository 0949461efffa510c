import Nashcert.Complexity.Rational

/-!
# Graphs in polynomial time

No tree encodes a hash map. But a graph's table of gates follows from its nodes, so the nodes stand
for the graph, and a search through them stands for each look-up.
-/

namespace Nashcert

/-- The nodes of a graph. -/
abbrev Nodes := Array (Option (Literal × Literal))

/-- The operands and the literal of each gate, the latest first. -/
def Graph.entries (nodes : Nodes) : List ((Literal × Literal) × Literal) :=
  (nodes.toList.zipIdx.flatMap fun (node, k) => node.toList.map (·, 2 * (k + 1))).reverse

/-- The graph with these nodes. -/
def Graph.load (nodes : Nodes) : Graph :=
  ⟨nodes, (entries nodes).foldr (fun entry made => made.insert entry.1 entry.2) ∅⟩

namespace Graph

theorem entries_push (nodes : Nodes) (node) :
    entries (nodes.push node) = node.toList.map (·, 2 * (nodes.size + 1)) ++ entries nodes := by
  cases node <;> simp [entries, List.zipIdx_append]

theorem entries_inputs (nodes : Nodes) (count : Nat) :
    entries (nodes ++ Array.replicate count none) = entries nodes := by
  induction count with
  | zero => simp
  | succ count ih => rw [Array.replicate_succ, Array.append_push, entries_push, ih]; rfl

theorem entry_le {nodes : Nodes} {entry} (member : entry ∈ entries nodes) :
    (entry.2 : Nat) / 2 ≤ nodes.size := by
  simp only [entries, List.mem_reverse, List.mem_flatMap, List.mem_map] at member
  obtain ⟨⟨_, k⟩, listed, _, _, rfl⟩ := member
  simpa [Nat.succ_le_iff] using (List.mem_zipIdx' listed).1

private theorem made_load (nodes : Nodes) (key : Literal × Literal) :
    (load nodes).made[key]? = ((entries nodes).find? (·.1 == key)).map (·.2) := by
  unfold load
  induction entries nodes with
  | nil => simp
  | cons entry rest ih =>
    rw [List.foldr_cons, Std.HashMap.getElem?_insert, List.find?_cons]
    cases entry.1 == key <;> simp [← ih]

/-- `Build.and`, on the nodes alone. -/
def and (a b : Nat) (nodes : Nodes) : Nat × Nodes :=
  let (low, high) := (min a b, max a b)
  if low = 0 ∨ low = negate high then (0, nodes)
  else if low = 1 ∨ low = high then (high, nodes)
  else ((entries nodes).find? (·.1 == (low, high))).elim
    (2 * (nodes.size + 1), nodes.push (some (low, high))) (·.2, nodes)

theorem and_load (a b : Nat) (nodes : Nodes) :
    Build.and a b (load nodes) = ((and a b nodes).1, load (and a b nodes).2) := by
  have found := made_load nodes (min a b, max a b)
  simp only [load] at found
  simp only [Build.and, and, load, found]
  split
  · rfl
  split
  · rfl
  cases (entries nodes).find? (·.1 == (min a b, max a b)) with
  | some => rfl
  | none => simp only [Option.map_none, Option.elim_none, entries_push]; rfl

end Graph

instance : Timed Graph where
  Fast e graph := (Fast e fun i => (graph i).nodes) ∧ ∀ i, graph i = .load (graph i).nodes
  reindex r computes fast := ⟨Timed.reindex r computes fast.1, fun k => fast.2 (r k)⟩
  branch test yes no := ⟨by simpa only [apply_ite Graph.nodes] using Timed.branch test yes.1 no.1,
    fun i => by dsimp only; split; exact yes.2 i; exact no.2 i⟩

variable {Γ σ α β : Type} [Timed Γ] [Timed σ] [Timed α] [Timed β]

@[poly] theorem poly_nodes : Poly Graph.nodes := .intro And.left

@[poly] theorem poly_load : Poly Graph.load := .intro fun nodes => ⟨nodes, fun _ => rfl⟩

/-- Only the graphs that follow from their nodes matter. -/
theorem Poly.of_load {f : Γ → Graph → α} (fast : Poly fun x nodes => f x (.load nodes)) : Poly f :=
  .intro₂ fun x graph => by
    simpa only [id, ← graph.2] using fast.run x id .refl graph.1

@[poly] theorem poly_inputs :
    Poly fun count : Nat => ({ nodes := .replicate count none } : Graph) :=
  .congr (f := fun count => Graph.load (#[] ++ Array.replicate count none)) (by poly)
    fun count => by rw [Graph.load, Graph.entries_inputs]; simp [Graph.entries]

@[poly] theorem poly_more_inputs :
    Poly fun (count : Nat) (graph : Graph) =>
      Graph.mk (graph.nodes ++ Array.replicate count none) graph.made :=
  .of_load <| .congr₂ (f := fun count nodes => Graph.load (nodes ++ Array.replicate count none))
    (by poly) fun _ _ => by simp only [Graph.load, Graph.entries_inputs]

/-! ## Programs with a state -/

instance : Timed (Id α) := (inferInstance : Timed α)

instance : Timed (StateM σ α) := (inferInstance : Timed (σ → α × σ))

@[poly] theorem poly_pure : Poly (pure : α → StateM σ α) :=
  show Poly fun (a : α) (s : σ) => (a, s) by poly

@[poly] theorem poly_bind : Poly (bind : StateM σ α → _ → StateM σ β) :=
  show Poly fun (first : σ → α × σ) (rest : α → σ → β × σ) s => rest (first s).1 (first s).2 by poly

@[poly] theorem poly_negate : Poly negate := by unfold negate; poly

@[poly] theorem poly_substitute : Poly substitute := by unfold substitute; poly

@[poly] theorem poly_build_and : Poly Build.and :=
  .curry <| Poly.of_load (α := Nat × Graph) <| .congr₂
    (f := fun (p : Nat × Nat) nodes => let r := Graph.and p.1 p.2 nodes; (r.1, Graph.load r.2))
    (by poly [Graph.and, Graph.entries]) fun _ _ => Graph.and_load ..

@[poly] theorem poly_build_or : Poly Build.or := by unfold Build.or; poly

@[poly] theorem poly_choose : Poly Build.choose := by unfold Build.choose; poly

end Nashcert
