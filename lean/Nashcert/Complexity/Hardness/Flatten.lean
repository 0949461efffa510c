import Nashcert.Complexity.Hardness.Mild
import Nashcert.Construction.ColorCircuit.Prune

/-!
# Writing out S and P in polynomial time
-/

namespace Nashcert

variable {Γ β : Type} [Timed Γ] [Timed β]

/-! ## Gates as data -/

def Direction.isSuccessor (direction : Direction) : Bool := direction = .successor

instance : Timed Direction := .via Direction.isSuccessor
instance : Encode Direction := ⟨fun direction => encode direction.isSuccessor⟩
instance : Data Direction := .via Direction.isSuccessor .successor

@[poly] theorem poly_isSuccessor : Poly fun direction : Direction => direction = .successor :=
  have view : Poly Direction.isSuccessor := .intro id
  .iff (p := fun direction : Direction => direction.isSuccessor) (by poly)
    (by simp [Direction.isSuccessor])

/-- Whether a gate is a call, of what, and what it reads. -/
def Gate.view : Gate → Bool × Direction × List Literal
  | .and left right => (false, .successor, [left, right])
  | .call direction arguments => (true, direction, arguments)

instance : Timed Gate := .via Gate.view
instance : Encode Gate := ⟨fun gate => encode gate.view⟩
instance : Data Gate := .via Gate.view (.and 0 0)

theorem Poly.of_view {f : Γ → Gate} (fast : Poly fun x => (f x).view) : Poly f :=
  .intro fun x => fast.run x

@[poly] theorem poly_gate_and : Poly Gate.and := .curry <| .of_view (by simp only [Gate.view]; poly)

@[poly] theorem poly_gate_call : Poly Gate.call :=
  .curry <| .of_view (by simp only [Gate.view]; poly)

theorem Poly.gate_cases {f : Γ → Gate → β} (and : Poly fun x left right => f x (.and left right))
    (call : Poly fun x direction arguments => f x (.call direction arguments)) : Poly f :=
  have view : Poly Gate.view := .intro id
  let onAnd x left right := f x (.and left right)
  let onCall x direction arguments := f x (.call direction arguments)
  have : Poly onAnd := and
  have : Poly onCall := call
  .congr₂ (f := fun x (gate : Gate) => let (isCall, direction, reads) := gate.view
    if isCall then onCall x direction reads else onAnd x (reads.getD 0 0) (reads.getD 1 0))
    (by poly) fun _ gate => by cases gate <;> rfl

instance : Record ColorCircuit (List (Nat × Nat) × List Gate × List Literal) :=
  ⟨fun a => (a.1, a.2, a.3), fun (a, b, c) => ⟨a, b, c⟩, fun _ => rfl⟩

/-! ## Copies -/

private theorem adds_gate {L n : Nat} {row : Array Literal} (is : IsRow L n row) (a b : Literal) :
    Adds L 1 (do return row.push (← Build.and (substitute row a) (substitute row b)))
      (IsRow L (n + 1)) :=
  (Adds.and (.substitute is.2 a) (.substitute is.2 b)).bind (budget := 0)
    fun _ names => .pure (is.push names)

private theorem adds_copy {L : Nat} (circuit : Circuit) {arguments : List Nat}
    (named : ∀ a ∈ arguments, Names L a) :
    Adds L circuit.gates.length (Build.copy circuit arguments)
      fun results => results.length = circuit.outputs.length ∧ ∀ a ∈ results, Names L a := by
  refine ((Adds.foldlM (fun k => IsRow L (arguments.length + 1 + k))
    ⟨Nat.le_refl _, by simpa using ⟨Nat.zero_le _, named⟩⟩
    fun gate _ _ _ is => adds_gate is gate.1 gate.2).bind (budget := 0) fun row is => .pure ?_).imp
      (by simp) fun _ => id
  exact ⟨List.length_map _, List.forall_mem_map.2 fun a _ => .substitute is.2 a⟩

@[poly] theorem poly_copy : Poly Build.copy :=
  .curry <| (poly_bind.comp <| .foldlM_row (fun _ => 0) (fun _ => 1) (fun _ => 1)
    fun _ _ _ (gate : Nat × Nat) _ _ _ is => adds_gate is gate.1 gate.2).app (by poly)

@[poly] theorem poly_circuit : Poly Instance.circuit :=
  .congr₂ (f := fun (line : Instance) (direction : Direction) =>
    if direction = .successor then line.successor else line.predecessor) (by poly)
    fun _ direction => by cases direction <;> rfl

private def copyGate (line : Instance) (row : Array Literal) : Gate → Build (Array Literal)
  | .and left right => do return row.push (← Build.and (substitute row left) (substitute row right))
  | .call direction arguments => do
    return row ++ (← Build.copy (line.circuit direction) (arguments.map (substitute row)))

private theorem adds_copyGate {L n : Nat} {row : Array Literal} (is : IsRow L n row)
    (line : Instance) :
    ∀ gate, Adds L (codeSize line + 1) (copyGate line row gate) (IsRow L (n + (codeSize line + 1)))
  | .and left right =>
    (adds_gate is left right).imp (by omega) fun _ is => ⟨Nat.le_trans is.1 (by omega), is.2⟩
  | .call direction arguments => by
    have fits : Fits (codeSize line) (line.circuit direction) := by
      cases direction
      · exact (fits_codeSize line).2.1
      · exact (fits_codeSize line).2.2
    have outputs : (line.circuit direction).outputs.length ≤ _ := fits.2.1
    refine ((adds_copy _ (List.forall_mem_map.2 fun a _ => .substitute is.2 a)).imp fits.1.1
      fun _ => id).bind fun results ⟨length, named⟩ => .pure ⟨?_, fun a member => ?_⟩
    · have := is.1
      rw [← Array.length_toList, Array.toList_appendList, List.length_append, Array.length_toList]
      omega
    · rw [← Array.mem_toList_iff, Array.toList_appendList, List.mem_append] at member
      exact member.elim (fun old => is.2 a (Array.mem_toList_iff.1 old)) (named a)

@[poly] theorem poly_copyColoring : Poly Build.copyColoring := by
  have steps : Poly copyGate :=
    .curry (.gate_cases (by simp only [copyGate]; poly) (by simp only [copyGate]; poly))
  exact .curry <| .curry <| (poly_bind.comp <| .foldlM_row
    (step := fun p : (ColorCircuit × Instance) × List Literal => copyGate p.1.2) (fun _ => 0)
    (codeSize ·.1.2 + 1) (codeSize ·.1.2 + 1) fun _ _ _ gate _ _ _ is =>
      adds_copyGate is _ gate).app
      (by poly)

@[poly] theorem poly_flatten_circuit : Poly ColorCircuit.flatten := by
  unfold ColorCircuit.flatten; poly

end Nashcert
