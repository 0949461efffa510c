import Nashcert.Construction.ColorCircuit.Route
import Nashcert.Section4.Circuit.Calls
import Nashcert.Section4.Route.Rules

/-!
# The gates compute the route (Lemma 4.9)

`axes` gives, for each axis, whether Prev flips it and whether Next does.
-/

namespace Nashcert.Wiring

open Logic Route

variable {I : Graph → Values → Prop} [Invariant I] {w inputs : Values} {line : Instance}
  {width : Nat} {a b : Wires} {A B : List Bool}

/-- The literals hold a split vertex's candidate neighbor, and whether the edge exists. -/
structure IsNeighbor (w : Values) (line : Instance) (toward : Direction) (u : List Bool)
    (r : Neighbor) : Prop where
  vertex : Row w (line.bits + 1) r.vertex ((SplitGraph.neighbor line toward u).getD · false)
  present : Is w r.present (SplitGraph.hasNeighbor line toward u)

/-- The gates compute suc_H and out_H, or pred_H and in_H. -/
theorem neighbor_spec (line_ok : line.WellFormed) (toward : Direction)
    (size : A.length = line.bits + 1) (ha : Row w (line.bits + 1) a (A.getD · false)) :
    Spec (Drafted line inputs) w (neighbor line.bits toward a) (9 * line.bits + 1)
      fun r w => IsNeighbor w line toward A r := by
  have hx := ha.take_list line.bits (by omega) (by omega)
  have htag := ha line.bits (by omega)
  have hleaves : Is w (if toward = .successor then a line.bits else negate (a line.bits))
      (SplitGraph.leaves toward (A.getD line.bits false)) := by
    cases toward
    · exact htag
    · exact htag.not
  have length direction := SplitGraph.length_eval direction line_ok
  have whole {w r direction x}
      (h : Row w line.bits r (((line.circuit direction).eval x).getD · false)) :=
    (h.take_list line.bits (Nat.le_refl _) (Nat.le_of_eq (length _ _).symm)).of_eq
      (List.take_of_length_le (Nat.le_of_eq (length _ _)))
  run_step call_spec line_ok toward hx with other hother
  run_step call_spec line_ok toward.opposite (whole hother) with returned hreturned
  refine build_spec fun I _ => ?_
  run_step equal_spec (whole hreturned) hx.later (by simp [length, size]) with verified hverified
  run_step tabulate_spec _ 3 fun i within _ _ =>
    choose_spec hleaves.later (hother i within).later (ha i (by omega)).later with vertex hvertex
  run_step or_spec hleaves.not.later hverified.later with present hpresent
  refine .pure ⟨fun i within => ?_, hpresent⟩ (by rw [length]; omega)
  dsimp only [SplitGraph.neighbor]
  split
  next bit =>
    refine (hvertex i bit).later.of_eq ?_
    cases SplitGraph.leaves toward (A.getD line.bits false) <;>
      simp [length, bit, size, within]
  next tag =>
    obtain rfl : i = line.bits := by omega
    refine htag.not.later.of_eq ?_
    cases SplitGraph.leaves toward (A.getD line.bits false) <;> simp [length, size]

theorem differences_spec (ha : Row w width a (A.getD · false))
    (hb : Row w width b (B.getD · false)) :
    Spec I w (differences width a b) (width * 3) fun r w => Row w width r (differs A B) := by
  refine tabulate_spec _ 3 fun i within _ _ => ?_
  run_step choose_spec (ha i within).later (hb i within).later (hb i within).not.later with r hr
  exact .pure (hr.not.of_eq (by simp only [differs]; split <;> simp_all))

private theorem hybrid_succ (p q : Nat → Bool) (n : Nat) :
    (∀ k < n, q k = false) ∧ q n = false ∨ (∀ i < n, ∀ k < n, p i → q k → i < k) ∧ p n = false ↔
      ∀ i < n + 1, ∀ k < n + 1, p i → q k → i < k := by
  constructor
  · rintro (arrived | ⟨before, same⟩) i hi k hk moved waiting
    · simp [(Nat.forall_lt_succ_right (p := (q · = false))).mpr arrived k hk] at waiting
    · have : i ≠ n := by rintro rfl; simp [same] at moved
      by_cases last : k = n
      · omega
      · exact before i (by omega) k (by omega) moved waiting
  · intro ordered
    cases moved : p n
    · exact .inr ⟨fun i hi k hk => ordered i (by omega) k (by omega), rfl⟩
    · refine .inl ((Nat.forall_lt_succ_right (p := (q · = false))).mp fun k hk => ?_)
      exact Bool.eq_false_iff.mpr fun waiting => by
        have := ordered n (by omega) k hk moved waiting
        omega

/-- The gates compute Pref. -/
theorem isHybrid_spec {v z u : List Bool} (size : z.length = width)
    (fromV : Row w width a (differs z v)) (fromW : Row w width b (differs z u)) :
    Spec I w (isHybrid width a b) (width * 3) fun r w => Is w r (Pref v z u) := by
  refine .bind (Spec.foldlM (fun done (state : Literal × Literal) w =>
    Is w state.1 (∀ k < done.length, differs z u k = false) ∧
      Is w state.2 (∀ i < done.length, ∀ k < done.length, differs z v i → differs z u k → i < k))
    3 ⟨by simpa using Is.one, by simpa using Is.one⟩ ?_) ?_
  · intro done i ⟨onW, hybrid⟩ _ next _ ⟨honW, hhybrid⟩
    obtain ⟨within, rfl⟩ : i < width ∧ done.length = i :=
      ⟨List.mem_range.mp (next.subset (by simp)), by
        simpa using (next.getElem (i := done.length) (by simp)).symm⟩
    run_step and_spec honW (fromW _ within).not.later with onW' honW'
    run_step and_spec hhybrid.later (fromV _ within).not.later with onV honV
    run_step or_spec honW'.later honV with hybrid' hhybrid'
    refine .pure ⟨honW'.later.of_eq ?_, hhybrid'.of_eq ?_⟩
    all_goals rw [Bool.eq_iff_iff]; clear fromV fromW next; simp
    · exact Nat.forall_lt_succ_right.symm
    · exact hybrid_succ _ _ _
  · intro ⟨_, hybrid⟩ _ _ ⟨_, h⟩
    exact .pure (h.of_eq (by rw [Bool.eq_iff_iff]; simp [Pref, size])) (by simp)

/-- The row is true at just this axis, which is one of the `D` route axes. -/
structure Selects (w : Values) (D : Nat) (wires : Wires) (axis : Option Nat) : Prop where
  row : Row w D wires (axis == some ·)
  bound : ∀ i, axis = some i → i < D

theorem Selects.later {w' : Values} {D : Nat} {axis : Option Nat} (h : Selects w D a axis)
    (grows : w <+: w' := by walk_back) : Selects w' D a axis := ⟨h.row.later grows, h.bound⟩

private theorem selects_byAxis {move : Option Move} {phase : Nat} {undo β}
    (sizeA : A.length = width) (sizeB : B.length = width)
    (undoes : ∀ {m}, move = some m → Undoes A B undo β m)
    (ha : Row w width a fun i => move == some (.a i))
    (hb : Row w width b fun i => move == some (.b i))
    (hphase : Is w phase (move == some .phase)) :
    Selects w (2 * width + 1) (byAxis width a b phase) (move.map (Move.axis width)) := by
  have bound : ∀ bit, move = some (.a bit) ∨ move = some (.b bit) → bit < width := by
    rintro bit (h | h)
    · exact sizeA ▸ (undoes h).1
    · exact sizeB ▸ (undoes h).1
  clear undoes
  refine ⟨fun k within => ?_, ?_⟩
  · unfold byAxis
    repeat' split
    all_goals first
      | refine (ha k ‹_›).of_eq ?_ | refine (hb (k - width) (by omega)).of_eq ?_
      | refine hphase.of_eq ?_
    all_goals
      rw [Bool.eq_iff_iff]
      rcases move with _ | _ | _ | _ <;> simp [Move.axis] at bound ⊢ <;> omega
  · rcases move with _ | _ | _ | _ <;> simp [Move.axis] at bound ⊢ <;> omega

private theorem next_flips (β : Bool) :
    (∀ i, (β && movingA line A B && firstDifference A B == some i) =
      (next line A B β == some (.a i))) ∧
    (∀ i, (!β && movingB line A B &&
      firstDifference B (SplitGraph.neighbor line .successor A) == some i) =
        (next line A B β == some (.b i))) ∧
    (!β && movingB line A B && (firstDifference B (SplitGraph.neighbor line .successor A)).isNone ||
      β && A == B) = (next line A B β == some .phase) := by
  have diagonal : A = B → firstDifference A B = none := by simp +contextual
  cases β <;> simp only [next]
  · cases movingB line A B <;> cases firstDifference B _ <;> simp <;> grind
  · cases movingA line A B <;> cases first : firstDifference A B <;> simp <;> grind

private theorem previous_flips (β : Bool) :
    (∀ i, (β && movingA line A B &&
      lastDifference A (SplitGraph.neighbor line .predecessor B) == some i) =
        (previous line A B β == some (.a i))) ∧
    (∀ i, (!β && movingB line A B && lastDifference B A == some i) =
      (previous line A B β == some (.b i))) ∧
    (β && movingA line A B && (lastDifference A (SplitGraph.neighbor line .predecessor B)).isNone ||
      !β && A == B) = (previous line A B β == some .phase) := by
  have diagonal : A = B → lastDifference B A = none := by simp +contextual
  cases β <;> simp only [previous]
  · cases movingB line A B <;> cases last : lastDifference B A <;> simp <;> grind
  · cases movingA line A B <;> cases lastDifference A _ <;> simp <;> grind

/-- The gates compute what Prev and Next flip at (A, B, β). -/
theorem moves_spec (line_ok : line.WellFormed) (sizeA : A.length = line.bits + 1)
    (sizeB : B.length = line.bits + 1) {phase : Nat} {β : Bool} {successor predecessor : Neighbor}
    (ha : Row w (line.bits + 1) a (A.getD · false)) (hb : Row w (line.bits + 1) b (B.getD · false))
    (hβ : Is w phase β) (hsuccessor : IsNeighbor w line .successor A successor)
    (hpredecessor : IsNeighbor w line .predecessor B predecessor) :
    Spec I w (moves (line.bits + 1) a b phase successor predecessor) (24 * line.bits + 34)
      fun r w =>
        Selects w (2 * line.bits + 3) r.incoming
          ((previous line A B β).map (Move.axis (line.bits + 1))) ∧
        Selects w (2 * line.bits + 3) r.outgoing
          ((next line A B β).map (Move.axis (line.bits + 1))) := by
  have up := List.Perm.refl (List.range (line.bits + 1))
  have down := List.reverse_perm (List.range (line.bits + 1))
  run_step differences_spec ha hb with apart hapart
  have hapart' := differs_comm A B ▸ hapart
  run_step differences_spec hb.later hsuccessor.vertex.later with ahead hahead
  run_step differences_spec ha.later hpredecessor.vertex.later with behind hbehind
  run_step (anyRow_spec hapart.later).of_eq (y := !A == B) (budget := line.bits + 1) (by
    rw [Bool.eq_iff_iff]; simp [eq_iff_not_differs (sizeA.trans sizeB.symm), sizeA]) with off hoff
  run_step isHybrid_spec sizeB hapart'.later hahead.later with hybridB hhybridB
  run_step (all_spec
    (.cons hβ.not.later (.cons hsuccessor.present.later (.cons hhybridB .nil)))).of_eq
    (y := !β && movingB line A B) (budget := 3) (by simp [movingB]) (by simp) with onB honB
  run_step isHybrid_spec sizeA hbehind.later hapart.later with hybridA hhybridA
  run_step (all_spec
    (.cons hβ.later (.cons hpredecessor.present.later (.cons hhybridA .nil)))).of_eq
    (y := β && movingA line A B) (budget := 3) (by simp [movingA]) (by simp) with onA honA
  run_step firstTrue_spec up honB.later hahead.later with ⟨nextB, middle⟩ ⟨hnextB, hmiddle⟩
  run_step firstTrue_spec up honA.later hapart.later with ⟨nextA, _⟩ ⟨hnextA, -⟩
  run_step and_spec hβ.later hoff.not.later with connector hconnector
  run_step or_spec hmiddle.later hconnector with nextPhase hnextPhase
  run_step firstTrue_spec down honB.later hapart'.later with ⟨backB, _⟩ ⟨hbackB, -⟩
  run_step firstTrue_spec down honA.later hbehind.later with ⟨backA, middle'⟩ ⟨hbackA, hmiddle'⟩
  run_step and_spec hβ.not.later hoff.not.later with connector' hconnector'
  run_step or_spec hmiddle'.later hconnector' with backPhase hbackPhase
  have forth := next_flips (line := line) (A := A) (B := B) β
  have back := previous_flips (line := line) (A := A) (B := B) β
  simp only [firstDifference, lastDifference, sizeA, sizeB] at forth back
  rw [Bool.not_not] at hnextPhase hbackPhase
  exact .pure ⟨selects_byAxis sizeA sizeB (next_previous line_ok sizeA sizeB)
      (hbackA.later.of_eq fun i _ => back.1 i) (hbackB.later.of_eq fun i _ => back.2.1 i)
      (hbackPhase.of_eq back.2.2),
    selects_byAxis sizeA sizeB (previous_next line_ok sizeA sizeB)
      (hnextA.later.of_eq fun i _ => forth.1 i) (hnextB.later.of_eq fun i _ => forth.2.1 i)
      (hnextPhase.later.of_eq forth.2.2)⟩

/-- The gates find the axes along which the route enters and leaves a state. -/
theorem axes_spec (line_ok : line.WellFormed) {wires : Wires} {state : List Bool}
    (size : state.length = 2 * line.bits + 3)
    (h : Row w (2 * line.bits + 3) wires (state.getD · false)) :
    Spec (Drafted line inputs) w (axes line.bits wires) (42 * line.bits + 36) fun r w =>
      Selects w (2 * line.bits + 3) r.incoming (line.route.incoming state) ∧
      Selects w (2 * line.bits + 3) r.outgoing (line.route.outgoing state) := by
  have sizeA : (state.take (line.bits + 1)).length = line.bits + 1 := by simp; omega
  have sizeB : ((state.drop (line.bits + 1)).take (line.bits + 1)).length = line.bits + 1 := by
    simp; omega
  have ha : Row w (line.bits + 1) wires ((state.take (line.bits + 1)).getD · false) :=
    fun i within => (h i (by omega)).of_eq (by simp [within])
  have hb : Row w (line.bits + 1) (fun i => wires (line.bits + 1 + i))
      (((state.drop (line.bits + 1)).take (line.bits + 1)).getD · false) :=
    fun i within => (h _ (by omega)).of_eq (by simp [within])
  run_step neighbor_spec line_ok .successor sizeA ha with successor hsuccessor
  run_step neighbor_spec line_ok .predecessor sizeB hb.later with predecessor hpredecessor
  exact build_spec fun I _ => (moves_spec line_ok sizeA sizeB ha.later hb.later
    (h (2 * (line.bits + 1)) (by omega)).not.later
    ⟨hsuccessor.vertex.later, hsuccessor.present.later⟩ hpredecessor).within

end Nashcert.Wiring
