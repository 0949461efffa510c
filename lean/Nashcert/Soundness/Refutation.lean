import Nashcert.Checker.Refutation
import Nashcert.Graph.Logic

/-!
# An accepted proof leaves no model

Fix a model of the formula. Every place only ever holds a clause that the model satisfies, so no
step's clause is empty. Nothing is assumed about how the bytes are read.
-/

namespace Nashcert.Refutation

/-- The values of the nodes satisfy the clause. -/
def Satisfies (nodes : Array Bool) (clause : Clause) : Prop :=
  ∃ literal ∈ clause, truth nodes literal = true

variable {nodes : Array Bool} {places : Array Clause} {marks : Marks} {step : Nat} {assumed : Prop}

/-- No mark is from a later step, and on the step's assumption each marked literal is false. -/
private def Truthful (nodes : Array Bool) (assumed : Prop) (step : Nat) (marks : Marks) : Prop :=
  ∀ literal, marks.getD literal 0 ≤ step ∧
    (marks.getD literal 0 = step → assumed → truth nodes literal = false)

private theorem Truthful.mark {literal : Nat} (truthful : Truthful nodes assumed step marks)
    (is_false : assumed → truth nodes literal = false) :
    Truthful nodes assumed step (marks.setIfInBounds literal step) := by
  intro other
  have before := truthful other
  simp only [Array.getD_eq_getD_getElem?] at before ⊢
  grind

private theorem Truthful.mark_all {clause : Clause} (truthful : Truthful nodes assumed step marks)
    (all_false : ∀ literal ∈ clause, assumed → truth nodes literal = false) :
    Truthful nodes assumed step (clause.foldl (·.setIfInBounds · step) marks) := by
  induction clause generalizing marks with
  | nil => exact truthful
  | cons literal rest ih =>
    exact ih (truthful.mark (all_false _ (.head _))) fun _ member => all_false _ (.tail _ member)

/-- A true literal is not marked, so it is among those that a hint leaves. -/
private theorem Truthful.unmarked {clause : Clause} (truthful : Truthful nodes assumed step marks)
    (holds : assumed) (satisfied : Satisfies nodes clause) :
    ∃ literal ∈ clause.dropWhile (isMarked marks step),
      truth nodes literal = true ∧ isMarked marks step literal = false := by
  obtain ⟨literal, member, is_true⟩ := satisfied
  have unmarked : isMarked marks step literal = false :=
    beq_false_of_ne fun marked => by simp [(truthful literal).2 marked holds] at is_true
  refine ⟨literal, ?_, is_true, unmarked⟩
  induction clause <;> grind [List.dropWhile_cons]

/-- A conflict refutes the step's assumption. -/
private theorem propagate_sound {hints : List Nat} {after : Marks}
    (model : ∀ clause ∈ places, Satisfies nodes clause)
    (truthful : Truthful nodes assumed step marks)
    (conflict : propagate places step hints marks = some after) :
    ¬assumed ∧ Truthful nodes assumed step after := by
  fun_induction propagate places step hints marks with
  | case1 | case2 | case5 => cases conflict
  | case3 hint _ marks clause found left =>
    cases conflict
    refine ⟨fun holds => ?_, truthful⟩
    simpa [left] using truthful.unmarked holds (model clause (Array.mem_of_getElem? found))
  | case4 hint _ marks clause found unit rest left alone ih =>
    refine ih (truthful.mark fun holds => ?_) conflict
    obtain ⟨literal, member, is_true, unmarked⟩ :=
      truthful.unmarked holds (model clause (Array.mem_of_getElem? found))
    have same : literal = unit := (List.mem_cons.1 (left ▸ member)).elim id fun later => by
      simpa [unmarked] using List.all_eq_true.1 alone literal later
    rw [Logic.truth_negate, ← same, is_true]
    rfl

private theorem mem_store {place : Nat} {clause other : Clause}
    (member : other ∈ store places place clause) : other ∈ places ∨ other = clause := by
  unfold store at member
  split at member
  · exact Array.mem_or_eq_of_mem_setIfInBounds member
  · simpa using member

private theorem checkSteps_sound {bytes : ByteArray} {fuel position done : Nat}
    (model : ∀ clause ∈ places, Satisfies nodes clause)
    (old : ∀ literal, marks.getD literal 0 ≤ done) :
    checkSteps bytes fuel position done places marks = false := by
  induction fuel generalizing position done places marks with
  | zero => rfl
  | succ fuel ih =>
    unfold checkSteps
    split
    · rfl
    rename_i step _
    split
    · rfl
    rename_i after conflict
    have start : Truthful nodes (¬Satisfies nodes step.clause) (done + 1) marks := fun literal => by
      have := old literal
      omega
    obtain ⟨satisfied, truthful⟩ := propagate_sound model
      (start.mark_all fun literal member fails =>
        Bool.eq_false_iff.2 fun is_true => fails ⟨literal, member, is_true⟩) conflict
    rw [Classical.not_not] at satisfied
    rw [if_neg (satisfied.elim fun _ found => by simpa using List.ne_nil_of_mem found.1)]
    exact ih (fun other member => (mem_store member).elim (model other) (· ▸ satisfied))
      fun literal => (truthful literal).1

/-- If a proof is accepted, no values satisfy all the clauses. -/
theorem refutes_sound {count : Nat} {clauses : Array Clause} {proof : ByteArray}
    (accepted : refutes count clauses proof = true) (nodes : Array Bool) :
    ¬∀ clause ∈ clauses, Satisfies nodes clause := fun model => by
  rw [refutes, checkSteps_sound model] at accepted
  · cases accepted
  · simp only [Array.getD_eq_getD_getElem?, Array.getElem?_replicate]
    intro literal
    split <;> exact Nat.le_refl 0

end Nashcert.Refutation
