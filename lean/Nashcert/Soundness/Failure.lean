import Nashcert.Checker.Failure

/-!
# What it means that a check passes

With these rules, `simp only` turns "the check passes" into the conjunction of its conditions.
-/

namespace Nashcert.Checker

variable {α β : Type}

theorem bind_ok {first : Check α} {next : α → Check β} {result : β} :
    first >>= next = .ok result ↔ ∃ value, first = .ok value ∧ next value = .ok result := by
  cases first <;> simp [bind, Except.bind]

theorem then_ok {first : Check Unit} {next : Unit → Check β} {result : β} :
    first >>= next = .ok result ↔ first = .ok () ∧ next () = .ok result :=
  bind_ok.trans ⟨fun ⟨(), both⟩ => both, fun both => ⟨(), both⟩⟩

theorem pure_ok {value result : α} : (pure value : Check α) = .ok result ↔ value = result := by
  simp [pure, Except.pure]

theorem ensure_ok {condition : Prop} {_ : Decidable condition} {failure : Failure} :
    ensure condition failure = .ok () ↔ condition := by
  by_cases holds : condition <;> simp [ensure, holds]

theorem checkEach_ok {check : α → Check Unit} {items : List α} :
    checkEach check items = .ok () ↔ ∀ item ∈ items, check item = .ok () := by
  induction items with
  | nil => simp [checkEach]
  | cons item rest ih => rw [checkEach, then_ok, ih, List.forall_mem_cons]

end Nashcert.Checker
