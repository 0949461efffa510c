import Nashcert.Checker.LongTree
import Nashcert.Soundness.Failure

/-!
# What it means that a check which reads its file passes

No claim depends on the bytes of a tree's parts. So it is enough to know that some bytes gave the
outcome. With these rules, `simp only` takes such a check apart.
-/

namespace Nashcert.Checker

variable {α β : Type}

/-- Some answers make the check pass with this result. -/
def Reading.Yields : Reading α → α → Prop
  | .done outcome, result => outcome = .ok result
  | .look _ next, result => ∃ bytes, (next bytes).Yields result
  | .pass _ next, result => (next ()).Yields result

theorem bind_yields {first : Reading α} {next : α → Reading β} {result : β} :
    (first >>= next).Yields result ↔ ∃ value, first.Yields value ∧ (next value).Yields result := by
  show (first.bind next).Yields result ↔ _
  induction first with
  | done outcome => cases outcome <;> simp [Reading.bind, Reading.Yields]
  | look _ _ ih =>
    simp only [Reading.bind, Reading.Yields, ih]
    exact ⟨fun ⟨bytes, value, a, b⟩ => ⟨value, ⟨bytes, a⟩, b⟩,
      fun ⟨value, ⟨bytes, a⟩, b⟩ => ⟨bytes, value, a, b⟩⟩
  | pass _ _ ih => exact ih ()

theorem then_yields {first : Reading Unit} {next : Unit → Reading β} {result : β} :
    (first >>= next).Yields result ↔ first.Yields () ∧ (next ()).Yields result :=
  bind_yields.trans ⟨fun ⟨(), both⟩ => both, fun both => ⟨(), both⟩⟩

theorem lift_yields {check : Check α} {result : α} :
    (liftM check : Reading α).Yields result ↔ check = .ok result := Iff.rfl

theorem pure_yields {value result : α} : (pure value : Reading α).Yields result ↔ value = result :=
  pure_ok

theorem Reading.yields_of_run {check : Reading α} {bytes : ByteArray} {position : Nat} {result : α}
    (passes : check.run bytes position = .ok result) : check.Yields result := by
  induction check generalizing position with
  | done => exact passes
  | look _ _ ih => exact ⟨_, ih _ passes⟩
  | pass _ _ ih => exact ih _ passes

theorem Reading.run_bind {first : Reading α} {next : α → Reading β} {bytes : ByteArray}
    {position : Nat} {result : β} (passes : (first >>= next).run bytes position = .ok result) :
    ∃ value, first.run bytes position = .ok value ∧ (next value).Yields result := by
  induction first generalizing position with
  | done outcome =>
    cases outcome with
    | error => cases passes
    | ok value => exact ⟨value, rfl, yields_of_run passes⟩
  | look _ _ ih => exact ih _ passes
  | pass _ _ ih => exact ih _ passes

theorem Reading.parts_yields {feed : α → ByteArray → Check α} {count : Nat} {state result : α}
    (passes : (parts feed count state).Yields result) :
    ∃ list : List ByteArray, list.foldlM feed state = .ok result := by
  induction count generalizing state with
  | zero => exact ⟨[], passes⟩
  | succ count ih =>
    simp only [parts, bind_yields, lift_yields] at passes
    obtain ⟨_, _, _, _, part, _, next, fed, rest⟩ := passes
    obtain ⟨list, later⟩ := ih rest
    exact ⟨part :: list, bind_ok.2 ⟨next, fed, later⟩⟩

/-- The leaves that are found while reading are those of a tree in memory. -/
theorem Rule.longLeaves_yields {Place Node : Type} {rule : Rule Place Node} {root : Node}
    {tree : FaceTree} {leaves : List (Node × Nat)}
    (passes : (rule.longLeaves root tree).Yields leaves) :
    ∃ whole, rule.leaves root whole = .ok leaves := by
  unfold longLeaves at passes
  split at passes
  · simp only [bind_yields, lift_yields] at passes
    obtain ⟨_, _, _, _, frontier, fed, finished⟩ := passes
    obtain ⟨parts, fed⟩ := Reading.parts_yields fed
    exact ⟨{ tree with parts }, bind_ok.2 ⟨frontier, fed, finished⟩⟩
  · exact ⟨tree, passes⟩

end Nashcert.Checker
