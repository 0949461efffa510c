import Nashcert.Complexity.Hardness.Graph

/-!
# Loops that build a graph

A loop's state stays small because each turn adds few nodes, and returns only literals that it was
given or has made. `L` is a limit on the nodes that any literal names.
-/

namespace Nashcert

variable {Γ α β σ : Type} {L cost budget : Nat}

/-- The literal names a node up to `L`. -/
def Names (L literal : Nat) : Prop := literal ≤ 2 * L + 1

theorem Names.negate {a : Nat} (names : Names L a) : Names L (negate a) := by
  show (if a % 2 = 0 then a + 1 else a - 1 : Nat) ≤ _
  unfold Names at names
  split <;> omega

theorem Names.getD {row : Array Nat} (all : ∀ a ∈ row, Names L a) (k : Nat) :
    Names L (row.getD k 0) := by
  unfold Array.getD
  split
  · exact all _ (Array.getElem_mem _)
  · exact Nat.zero_le _

theorem Names.substitute {row : Array Nat} (all : ∀ a ∈ row, Names L a) (a : Nat) :
    Names L (substitute row a) := by
  unfold Nashcert.substitute
  split
  · exact .getD all _
  · exact .negate (.getD all _)

/-- With room for `cost` more nodes up to `L`, the program keeps within it, and returns a `Q`. -/
def Adds (L cost : Nat) (program : Build α) (Q : α → Prop) : Prop :=
  ∀ nodes : Nodes, (∀ node ∈ nodes, Fits (2 * L + 1) node) → nodes.size + cost ≤ L →
    ∃ result nodes', program (.load nodes) = (result, .load nodes') ∧ Q result ∧
      (∀ node ∈ nodes', Fits (2 * L + 1) node) ∧ nodes'.size ≤ nodes.size + cost

namespace Adds

variable {program : Build α} {Q Q' : α → Prop} {R : β → Prop}

theorem imp (adds : Adds L cost program Q) (more : cost ≤ budget) (weaker : ∀ a, Q a → Q' a) :
    Adds L budget program Q' := fun nodes fit room =>
  have ⟨result, nodes', runs, holds, fit', size⟩ := adds nodes fit (by omega)
  ⟨result, nodes', runs, weaker _ holds, fit', by omega⟩

protected theorem pure {a : α} (holds : Q a) : Adds L cost (pure a) Q := fun nodes fit _ =>
  ⟨a, nodes, rfl, holds, fit, Nat.le_add_right ..⟩

protected theorem bind {rest : α → Build β} (first : Adds L cost program Q)
    (second : ∀ a, Q a → Adds L budget (rest a) R) : Adds L (cost + budget) (program >>= rest) R :=
  fun nodes fit room =>
    have ⟨a, middle, runs, holds, fit, size⟩ := first nodes fit (by omega)
    have ⟨b, last, runs', holds, fit, size'⟩ := second a holds middle fit (by omega)
    ⟨b, last, (congrArg (fun r : α × Graph => rest r.1 r.2) runs).trans runs', holds, fit, by omega⟩

protected theorem and {a b : Nat} (left : Names L a) (right : Names L b) :
    Adds L 1 (Build.and a b) (Names L) := by
  refine fun nodes fit room => ⟨_, _, Graph.and_load a b nodes, ?_⟩
  simp only [Graph.and, Names] at *
  split
  · exact ⟨Nat.zero_le _, fit, Nat.le_succ _⟩
  split
  · exact ⟨Nat.max_le.2 ⟨left, right⟩, fit, Nat.le_succ _⟩
  cases found : (Graph.entries nodes).find? (·.1 == (min a b, max a b)) with
  | some entry =>
    obtain ⟨_, (gate : Nat)⟩ := entry
    have : gate / 2 ≤ _ := Graph.entry_le (List.mem_of_find?_eq_some found)
    exact ⟨show gate ≤ _ by omega, fit, Nat.le_succ _⟩
  | none =>
    refine ⟨show 2 * _ ≤ _ by omega, Array.forall_mem_push.2 ⟨?_, fit⟩, by simp⟩
    exact ⟨Nat.le_add_left .., List.forall_mem_singleton.2
      ⟨Nat.le_trans (Nat.min_le_left ..) left, Nat.max_le.2 ⟨left, right⟩⟩⟩

/-- A loop, with an invariant `P` that may weaken with each turn. -/
protected theorem foldlM {step : σ → α → Build σ} {items : List α} {start : σ} (P : Nat → σ → Prop)
    (starts : P 0 start) (steps : ∀ a ∈ items, ∀ k s, P k s → Adds L cost (step s a) (P (k + 1))) :
    Adds L (items.length * cost) (items.foldlM step start) (P items.length) := by
  induction items generalizing P start with
  | nil => exact .pure starts
  | cons a items ih =>
    have ⟨head, tail⟩ := List.forall_mem_cons.1 steps
    rw [List.length_cons, Nat.succ_mul, Nat.add_comm _ cost]
    exact (head 0 _ starts).bind fun s holds =>
      ih (fun k => P (k + 1)) holds fun a member k => tail a member (k + 1)

end Adds

variable [Timed Γ] [Timed α] [Encode α] [Data α] [Timed σ] [Encode σ] [Data σ]

/-- A loop is fast if its turns keep an invariant `P`, for each limit from `floor` on. -/
theorem Poly.foldlM {step : Γ → σ → α → Build σ} {start : Γ → σ} {items : Γ → List α}
    (floor cost : Γ → Nat) (P : Γ → Nat → Nat → σ → Prop)
    (first : ∀ x L, floor x ≤ L → P x L 0 (start x))
    (next : ∀ x L, floor x ≤ L → ∀ a ∈ items x, ∀ k s, P x L k s →
      Adds L (cost x) (step x s a) (P x L (k + 1)))
    (small : ∀ x L, floor x ≤ L → ∀ k ≤ (items x).length, ∀ s, P x L k s → Fits (2 * L + 1) s)
    (steps : Poly step := by poly) (starts : Poly start := by poly) (lists : Poly items := by poly)
    (floors : Poly floor := by poly) (costs : Poly cost := by poly) :
    Poly fun x => (items x).foldlM (step x) (start x) := by
  let limit (p : Γ × Nodes) := floor p.1 + codeSize p.2 + (items p.1).length * cost p.1
  let run (p : Γ × Nodes) (k : Nat) : σ × Graph :=
    ((items p.1).take k).foldlM (step p.1) (start p.1) (.load p.2)
  have tame p k : (run p k).2 = .load (run p k).2.nodes ∧
      Fits (2 * limit p + 1) ((run p k).1, (run p k).2.nodes) := by
    have high : floor p.1 ≤ limit p := by simp only [limit]; omega
    have short := List.length_take_le' k (items p.1)
    have := Nat.mul_le_mul_right (cost p.1) short
    have ⟨size, fit⟩ := fits_array.1 (fits_codeSize p.2)
    have ⟨s, nodes, runs, holds, fit, size⟩ := Adds.foldlM (items := (items p.1).take k)
      (P p.1 (limit p)) (first _ _ high)
        (fun a member => next _ _ high a (List.mem_of_mem_take member))
      p.2 (fun node member => fits_mono (fit node member) (by simp only [limit]; omega))
      (by simp only [limit]; omega)
    rw [show run p k = _ from runs]
    exact ⟨rfl, small _ _ high _ short s holds,
      fits_array.2 ⟨Nat.le_trans size (by simp only [limit]; omega), fit⟩⟩
  have loop := Poly.loop (fun p k => ((run p k).1, (run p k).2.nodes)) (fun p => (items p.1).length)
    (fun p k s => let r : σ × Graph := step p.1 s.1 ((items p.1).getD k Data.filler) (.load s.2)
      (r.1, r.2.nodes))
    (fun p => 2 * limit p + 1) (fun p k within => by
      simp only [← (tame p k).1]
      simp only [run, List.take_succ_eq_append_getElem within, List.foldlM_append, List.foldlM_cons,
        List.foldlM_nil, List.getElem_eq_getD Data.filler]
      rfl)
    (fun p k _ => (tame p k).2) (show Poly fun p : Γ × Nodes => (start p.1, p.2) by poly)
    (bounds := by simp only [limit]; poly)
  refine Poly.of_load (α := σ × Graph) <| .curry <|
    (loop.first.pair (poly_load.comp loop.second)).congr fun p => ?_
  simp only [← (tame p _).1]
  simp only [run, List.take_length]
  rfl

/-- A row of at most `n` literals. -/
def IsRow (L n : Nat) (row : Array Literal) : Prop := row.size ≤ n ∧ ∀ a ∈ row, Names L a

theorem IsRow.push {n : Nat} {row : Array Literal} {a : Nat} (is : IsRow L n row)
    (names : Names L a) :
    IsRow L (n + 1) (row.push a) :=
  ⟨by simpa using is.1, Array.forall_mem_push.2 ⟨names, is.2⟩⟩

/-- A loop whose turns each add at most `growth` literals to a row. -/
theorem Poly.foldlM_row {step : Γ → Array Literal → α → Build (Array Literal)}
    {start : Γ → Array Literal} {items : Γ → List α} (floor cost growth : Γ → Nat)
    (next : ∀ x L, floor x ≤ L → ∀ a ∈ items x, ∀ n row, IsRow L n row →
      Adds L (cost x) (step x row a) (IsRow L (n + growth x)))
    (steps : Poly step := by poly) (starts : Poly start := by poly) (lists : Poly items := by poly)
    (floors : Poly floor := by poly) (costs : Poly cost := by poly)
    (growths : Poly growth := by poly) : Poly fun x => (items x).foldlM (step x) (start x) :=
  .foldlM (fun x => floor x + codeSize (start x) + (items x).length * growth x) cost
    (fun x L k => IsRow L (codeSize (start x) + k * growth x))
    (fun x L high =>
      have ⟨size, fit⟩ := fits_array.1 (fits_codeSize (start x))
      ⟨by omega, fun a member => fits_mono (α := Nat) (fit a member) (by omega)⟩)
    (fun x L high a member k row is => by
      rw [Nat.succ_mul, ← Nat.add_assoc]
      exact next x L (by omega) a member _ row is)
    fun x L high k within row is =>
      have := Nat.mul_le_mul_right (growth x) within
      fits_array.2 ⟨Nat.le_trans is.1 (by omega), is.2⟩

end Nashcert
