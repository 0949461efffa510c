import Nashcert.Checker.Faces.Tree
import Nashcert.Soundness.Failure

/-!
# What lies in the root lies in a covered leaf

Fix a profile, and let `holds` say which nodes hold it. If no step loses it, the tree does not.
-/

namespace Nashcert.Checker

variable {Place Node : Type} {rule : Rule Place Node} {holds : Node → Prop}

/-- A profile of the step's node is not lost. -/
def Move.Keeps (holds : Node → Prop) : Move Node → Prop
  | .split first second => holds first ∨ holds second
  | .implied child => holds child
  | .refuted => False
  | .covered | .deferred => True

/-- No step that the rule allows loses the profile. -/
def Rule.Keeps (rule : Rule Place Node) (holds : Node → Prop) : Prop :=
  ∀ part place node move after, rule.step part place node = .ok (move, after) → holds node →
    move.Keeps holds

/-- One of the open nodes holds the profile. -/
def Frontier.Holds (frontier : Frontier Node) (holds : Node → Prop) : Prop :=
  (∃ node ∈ frontier.next, holds node) ∨ (∃ node ∈ frontier.later, holds node) ∨
    ∃ node ∈ frontier.covered, holds node

private theorem exists_cons {node : Node} {rest : List Node} :
    (∃ item ∈ node :: rest, holds item) ↔ holds node ∨ ∃ item ∈ rest, holds item := by
  simp

theorem Frontier.start_holds {root : Node} (inside : holds root) : (start root).Holds holds :=
  .inl ⟨root, List.mem_singleton_self _, inside⟩

private theorem Rule.Keeps.follow (keeps : rule.Keeps holds) {part fuel place waiting}
    {frontier after : Frontier Node} (ok : rule.follow part fuel place waiting frontier = .ok after)
    (inside : (∃ node ∈ waiting, holds node) ∨ frontier.Holds holds) : after.Holds holds := by
  fun_induction Rule.follow with
  | case1 => cases ok; simpa using inside
  | case2 | case3 | case4 => cases ok
  | case5 _ _ _ _ _ _ _ _ step ih | case6 _ _ _ _ _ _ _ step ih | case7 _ _ _ _ _ _ step ih
  | case8 _ _ _ _ _ _ step ih | case9 _ _ _ _ _ _ step ih =>
    have kept := keeps _ _ _ _ _ step
    refine ih ok ?_
    clear ih ok step keeps
    simp only [Move.Keeps, Frontier.Holds, exists_cons] at kept inside ⊢
    grind only

theorem Rule.Keeps.feed (keeps : rule.Keeps holds) {part} {frontier after : Frontier Node}
    (ok : rule.feed frontier part = .ok after) (inside : frontier.Holds holds) :
    after.Holds holds := by
  have refilled : frontier.refill.Holds holds := by
    unfold Frontier.refill
    split
    · simp_all [Frontier.Holds]
    · exact inside
  unfold Rule.feed at ok
  split at ok
  · cases ok
  next shape =>
    refine keeps.follow ok ?_
    simpa [shape, Frontier.Holds, or_assoc] using refilled

theorem Rule.Keeps.feedAll (keeps : rule.Keeps holds) {parts : List ByteArray}
    {frontier after : Frontier Node} (ok : parts.foldlM rule.feed frontier = .ok after)
    (inside : frontier.Holds holds) : after.Holds holds := by
  induction parts generalizing frontier with
  | nil => exact pure_ok.1 ok ▸ inside
  | cons part rest ih =>
    obtain ⟨_, first, others⟩ := bind_ok.1 (List.foldlM_cons (m := Check) ▸ ok)
    exact ih others (keeps.feed first inside)

theorem Frontier.Holds.finish {frontier : Frontier Node} (inside : frontier.Holds holds)
    {covers leaves} (ok : frontier.finish covers = .ok leaves) : ∃ leaf ∈ leaves, holds leaf.1 := by
  simp only [Frontier.finish, then_ok, ensure_ok, pure_ok, List.isEmpty_iff] at ok
  obtain ⟨⟨next, later⟩, count, rfl⟩ := ok
  obtain ⟨node, member, inside⟩ : ∃ node ∈ frontier.covered.reverse, holds node := by
    simpa [Frontier.Holds, next, later] using inside
  rw [← List.map_fst_zip (l₁ := frontier.covered.reverse) (l₂ := covers)
    (by simp [count])] at member
  obtain ⟨leaf, listed, rfl⟩ := List.mem_map.1 member
  exact ⟨leaf, listed, inside⟩

/-- What lies in the root lies in a covered leaf. -/
theorem Rule.Keeps.leaves (keeps : rule.Keeps holds) {root tree leaves}
    (ok : rule.leaves root tree = .ok leaves) (inside : holds root) :
    ∃ leaf ∈ leaves, holds leaf.1 :=
  have ⟨_, fed, finished⟩ := bind_ok.1 ok
  (keeps.feedAll fed (Frontier.start_holds inside)).finish finished

end Nashcert.Checker
