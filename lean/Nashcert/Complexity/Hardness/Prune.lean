import Nashcert.Complexity.Hardness.Flatten

/-!
# Pruning in polynomial time

Both passes are folds whose state grows by little in each turn. A list stands for the hash set.
-/

namespace Nashcert.Wiring

@[poly] theorem poly_width : Poly Gate.width :=
  .gate_cases (by simp only [Gate.width]; poly) (by simp only [Gate.width]; poly)

@[poly] theorem poly_rename : Poly Gate.rename :=
  .gate_cases (by simp only [Gate.rename]; poly) (by simp only [Gate.rename]; poly)

private theorem operands_eq (gate : Gate) : gate.operands = gate.view.2.2 := by cases gate <;> rfl

@[poly] theorem poly_operands : Poly Gate.operands :=
  (Poly.intro id : Poly Gate.view).second.second.congr operands_eq

private theorem fits_gate {B : Nat} {gate : Gate} : Fits B gate ↔ Fits B gate.operands :=
  operands_eq gate ▸ ⟨fun fits => fits.2.2, fun fits => ⟨trivial, trivial, fits⟩⟩

private theorem fits_append {α} [Timed α] [Encode α] [Data α] {A B : Nat} {l m : List α}
    (left : Fits A l) (short : m.length ≤ B) (new : ∀ a ∈ m, Fits (A + B) a) :
    Fits (A + B) (l ++ m) :=
  ⟨List.length_append ▸ Nat.add_le_add left.1 short,
    List.forall_mem_append.2 ⟨(fits_mono left (Nat.le_add_right ..)).2, new⟩⟩

/-! ## Marking -/

private abbrev Steps := List (Option Gate × Nat)

private def markListed (bits : Nat) (marks : Nat × List Nat × Steps) (gate : Gate) :
    Nat × List Nat × Steps :=
  let (node, needed, steps) := marks
  let width := gate.width bits
  if (List.range' (node - width) width).any (· ∈ needed) then
    (node - width, needed ++ gate.operands.map (· / 2), (some gate, width) :: steps)
  else (node - width, needed, (none, width) :: steps)

private theorem mark_listed (bits node : Nat) (needed : List Nat) (gates : List Gate) :
    let marks := gates.foldr (mark bits) ⟨node, .ofList needed, []⟩
    let listed := gates.reverse.foldl (markListed bits) (node, needed, [])
    marks.node = listed.1 ∧ (∀ k, k ∈ marks.needed ↔ k ∈ listed.2.1) ∧
      marks.steps = listed.2.2 := by
  rw [List.foldl_reverse]
  induction gates with
  | nil => simp
  | cons gate gates ih =>
    simp only [List.foldr_cons] at ih ⊢
    generalize gates.foldr (mark bits) _ = marks at ih
    generalize gates.foldr (fun gate marks => markListed bits marks gate) _ = listed at ih
    obtain ⟨node, same, steps⟩ := ih
    simp only [mark, markListed, node, same, steps]
    split <;> simp [same]

private theorem poly_mark :
    Poly fun (bits : Nat) (start : Nat × List Nat × Steps) (gates : List Gate) =>
      gates.foldl (markListed bits) start := by
  refine .curry <| .curry <| .foldl_of_growth (fun p => codeSize p.2 + p.1.1 + 1)
    (fun ((bits, _), gates) B (node, needed, steps) gate member fits => ?_) (by poly [markListed])
  dsimp only
  have small : Fits (codeSize gates) gate := (fits_codeSize gates).2 gate member
  have reads := fits_gate.1 small
  have width : gate.width bits ≤ B + (codeSize gates + bits + 1) := by
    cases gate <;> simp only [Gate.width] <;> omega
  have old := fits_mono fits (Nat.le_add_right B (codeSize gates + bits + 1))
  have earlier := Nat.le_trans (Nat.sub_le node (gate.width bits)) old.1
  have short : steps.length + 1 ≤ B + (codeSize gates + bits + 1) :=
    Nat.add_le_add fits.2.2.1 (by omega)
  simp only [markListed]
  split
  · refine ⟨earlier, fits_append fits.2.1 (by have := reads.1; rw [List.length_map]; omega)
      (List.forall_mem_map.2 fun a read => ?_), short,
        List.forall_mem_cons.2 ⟨⟨⟨?_, ?_⟩, width⟩, old.2.2.2⟩⟩
    · exact Nat.le_trans (Nat.div_le_self ..) (Nat.le_trans (reads.2 a read) (by omega))
    · exact Nat.le_add_left ..
    · exact List.forall_mem_singleton.2 (fits_mono small (by omega))
  · exact ⟨earlier, old.2.1, short,
      List.forall_mem_cons.2 ⟨⟨⟨Nat.zero_le _, nofun⟩, width⟩, old.2.2.2⟩⟩

/-! ## Renumbering -/

/-- One turn of `renumber`, with the next new literal in place of its node. -/
private def renumberOne (state : Array Nat × Nat × Array Gate) (step : Option Gate × Nat) :
    Array Nat × Nat × Array Gate :=
  let (names, next, done) := state
  step.1.elim (names ++ List.replicate step.2 0, next, done) fun gate =>
    (names ++ (List.range step.2).map (next + 2 * ·), next + 2 * step.2,
      done.push (gate.rename names))

private theorem renumber_eq (outputs : List Nat) (names : Array Nat) (next : Nat)
    (done : Array Gate) (steps : Steps) : renumber outputs names next done steps =
      let last := steps.foldl renumberOne (names, 2 * next, done)
      (last.2.2.toList, outputs.map (substitute last.1)) := by
  fun_induction renumber outputs names next done steps with
  | case1 => rfl
  | case2 _ _ _ _ _ ih => exact ih
  | case3 _ _ _ _ _ _ _ ih =>
    rw [ih]
    simp only [List.foldl_cons, renumberOne, Option.elim_some, List.range'_eq_map_range,
      List.map_map, Function.comp_def, Nat.mul_add]
    rfl

private theorem fits_rename {A B : Nat} {names : Array Nat} {gate : Gate} (fits : Fits A names)
    (small : Fits B gate) : Fits (A + B + 1) (gate.rename names) := by
  have reads : (gate.rename names).operands = gate.operands.map (substitute names) := by
    cases gate <;> rfl
  rw [fits_gate, reads]
  refine ⟨by have := (fits_gate.1 small).1; rw [List.length_map]; omega,
    List.forall_mem_map.2 fun a _ => Nat.le_trans (Names.substitute (L := A / 2) ?_ a) (by omega)⟩
  exact fun b member => Nat.le_trans ((fits_array.1 fits).2 b member) (by omega)

private theorem poly_renumber : Poly fun (start : Array Nat × Nat × Array Gate) (steps : Steps) =>
    steps.foldl renumberOne start := by
  refine .curry <| .foldl_of_growth (step := fun _ => renumberOne) (2 * codeSize ·.2 + 1)
    (fun (_, steps) B (names, next, done) (kept, width) member fits => ?_) (by poly [renumberOne])
  have ⟨gate, (narrow : width ≤ _)⟩ := (fits_codeSize steps).2 _ member
  have old := fits_mono fits (Nat.le_add_right B (2 * codeSize steps + 1))
  have : next ≤ B := fits.2.1
  have longer {more : List Nat} (length : more.length = width)
      (small : ∀ a ∈ more, a ≤ next + 2 * width) :
      Fits (B + (2 * codeSize steps + 1)) (names ++ more) := by
    show Fits _ (names ++ more).toList
    rw [Array.toList_appendList]
    exact fits_append fits.1 (by omega) fun a member => Nat.le_trans (small a member) (by omega)
  cases kept with
  | none => exact ⟨longer (by simp) (by simp), old.2⟩
  | some kept =>
    have ⟨size, gates⟩ := (fits_array (array := done)).1 fits.2.2
    refine ⟨longer (by simp) (by simp; omega), show next + 2 * width ≤ _ by dsimp only; omega,
      (fits_array (array := done.push _)).2 ⟨by simp; omega, Array.forall_mem_push.2 ⟨?_, ?_⟩⟩⟩
    · exact fits_mono (fits_rename fits.1 (gate.2 kept (.head _))) (by dsimp only; omega)
    · exact (fits_array.1 old.2.2).2

@[poly] theorem poly_prune : Poly ColorCircuit.prune := by
  have := poly_mark
  have := poly_renumber
  unfold ColorCircuit.prune
  simp only [(mark_listed ..).2.2, renumber_eq]
  poly

end Nashcert.Wiring
