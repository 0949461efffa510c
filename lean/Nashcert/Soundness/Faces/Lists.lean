import Nashcert.Checker.Faces.Lists
import Nashcert.Soundness.Failure

/-!
# Orders, groups and loops that pass
-/

namespace Nashcert.Checker

variable {α β : Type} {items : List α}

theorem increasing_nodup {keys : List (List (List Nat))} (passes : increasing keys) :
    keys.Nodup := by
  suffices sorted : keys.Pairwise (· < ·) from
    sorted.imp fun {a b} less (same : a = b) => List.lt_irrefl b (same ▸ less)
  fun_induction increasing with
  | case1 first second rest ih =>
    simp only [Bool.and_eq_true, decide_eq_true_eq] at passes
    have later := ih passes.2
    exact .cons (List.forall_mem_cons.2 ⟨passes.1, fun _ member =>
      List.lt_trans passes.1 (List.rel_of_pairwise_cons later member)⟩) later
  | case2 keys short =>
    match keys with
    | [] | [_] => simp
    | _ :: _ :: _ => exact (short _ _ _ rfl).elim

/-- If `f` tells the items apart, and `g` determines it, then so does `g`. -/
theorem nodup_of_determines {γ : Type} {f : α → β} {g : α → γ} (distinct : (items.map f).Nodup)
    (determines : ∀ a ∈ items, ∀ b ∈ items, g a = g b → f a = f b) : (items.map g).Nodup :=
  List.pairwise_map.2 <|
    (List.pairwise_map.1 distinct).imp_of_mem fun first second different same =>
    different (determines _ first _ second same)

theorem pairwise_cases {R : α → α → Prop} (pairs : items.Pairwise R) {a b : α} (first : a ∈ items)
    (second : b ∈ items) : a = b ∨ R a b ∨ R b a := by
  induction pairs with
  | nil => cases first
  | cons head _ ih => grind

theorem grouped_eq {n k : Nat} (key : α → Nat) (items : List α) (within : k < n) :
    (grouped n key items).getD k [] = items.filter (key · = k) := by
  suffices found : (grouped n key items)[k]? = some (items.filter (key · = k)) by simp [found]
  induction items with
  | nil => simp [grouped, within]
  | cons item rest ih =>
    rw [grouped, List.foldr_cons, Array.getElem?_modify, ← grouped, ih]
    split <;> simp [*]

theorem itemAt_ok {position : Nat} {thing : String} {item : α} :
    itemAt items.toArray position thing = .ok item ↔ items[position]? = some item := by
  cases found : items[position]? <;> simp [itemAt, found]

theorem itemAt_mem {position : Nat} {thing : String} {item : α}
    (passes : itemAt items.toArray position thing = .ok item) : item ∈ items :=
  List.mem_of_getElem? (itemAt_ok.1 passes)

theorem mapM_passes [Inhabited β] {check : α → Check β} {results : List β}
    (passes : items.mapM check = .ok results) :
    ∃ result : α → β, results = items.map result ∧ ∀ item ∈ items, check item = .ok
    (result item) := by
  refine ⟨fun item => (check item).toOption.getD default, ?_⟩
  induction items generalizing results with
  | nil => exact ⟨(pure_ok.1 passes).symm, nofun⟩
  | cons item rest ih =>
    simp only [List.mapM_cons, bind_ok, pure_ok] at passes
    obtain ⟨result, first, _, others, rfl⟩ := passes
    have found : (check item).toOption.getD default = result := first ▸ rfl
    exact ⟨by rw [List.map_cons, found, ← (ih others).1],
      List.forall_mem_cons.2 ⟨first.trans (congrArg _ found.symm), (ih others).2⟩⟩

/-- Each step of a loop that passes has passed, and what the steps keep is kept. -/
theorem foldlM_passes {step : β → α → Check β} {start result : β}
    (passes : items.foldlM step start = .ok result) :
    (∀ item ∈ items, ∃ before after, step before item = .ok after) ∧
      ∀ P : β → Prop, (∀ before item after, step before item = .ok after → P before → P after) →
        P start → P result := by
  induction items generalizing start with
  | nil => exact ⟨nofun, fun _ _ holds => pure_ok.1 passes ▸ holds⟩
  | cons item rest ih =>
    obtain ⟨_, first, others⟩ := bind_ok.1 (List.foldlM_cons (m := Check) ▸ passes)
    exact ⟨List.forall_mem_cons.2 ⟨⟨_, _, first⟩, (ih others).1⟩,
      fun P keeps holds => (ih others).2 P keeps (keeps _ _ _ first holds)⟩

open Players in
theorem forPlayers_ok {ι : Type} [Players ι] {check : ι → Check α} {results : ι → α}
    (passes : forPlayers check = .ok results) (p : ι) : check p = .ok (results p) := by
  obtain ⟨own, checked, rest⟩ := bind_ok.1 passes
  split at rest
  next same =>
    cases pure_ok.1 rest
    obtain rfl | rfl := same_or_other (first ι) p
    · exact checked
    · exact (name_inj same).symm ▸ checked
  next different =>
    simp only [bind_ok, pure_ok] at rest
    obtain ⟨others, also, rfl⟩ := rest
    obtain rfl | rfl := same_or_other (first ι) p <;> simp only [*, if_true, if_false]

end Nashcert.Checker
