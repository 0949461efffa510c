import Nashcert.Complexity.List

/-!
# Searching, options and arrays

Quantifiers over a list or below a number, and what the core library builds from lists.
-/

namespace Nashcert

variable {α β γ : Type} [Timed α] [Encode α] [Data α] [Timed β] [Encode β] [Data β] [Timed γ]

/-! ## Quantifiers -/

open Classical in
@[poly] theorem poly_exists_mem : Poly fun (l : List α) (p : α → Prop) => ∃ a ∈ l, p a :=
  .iff₂ (p := fun l (p : α → Prop) => 0 < l.countP fun a => p a) (by poly) (by simp)

@[poly] theorem poly_forall_mem : Poly fun (l : List α) (p : α → Prop) => ∀ a ∈ l, p a :=
  .iff₂ (p := fun (l : List α) (p : α → Prop) => ¬∃ a ∈ l, ¬p a) (by poly) (by simp)

@[poly] theorem poly_exists_lt : Poly fun (n : Nat) (p : Nat → Prop) => ∃ i < n, p i :=
  .iff₂ (p := fun n (p : Nat → Prop) => ∃ i ∈ List.range n, p i) (by poly) (by simp)

@[poly] theorem poly_forall_lt : Poly fun (n : Nat) (p : Nat → Prop) => ∀ i < n, p i :=
  .iff₂ (p := fun n (p : Nat → Prop) => ∀ i ∈ List.range n, p i) (by poly) (by simp)

@[poly] theorem poly_any : Poly (List.any : List α → _) :=
  .congr₂ (f := fun (l : List α) (p : α → Bool) => decide (∃ a ∈ l, p a)) (by poly)
    fun _ _ => List.any_eq

@[poly] theorem poly_all : Poly (List.all : List α → _) :=
  .congr₂ (f := fun (l : List α) (p : α → Bool) => decide (∀ a ∈ l, p a)) (by poly)
    fun _ _ => List.all_eq

@[poly] theorem poly_mem (equal : Poly fun a b : α => a = b) :
    Poly fun (l : List α) (a : α) => a ∈ l :=
  .iff₂ (p := fun (l : List α) a => ∃ b ∈ l, b = a) (by poly) (by simp)

/-! ## Options -/

omit [Timed α] [Data α] in
@[poly] theorem poly_toList_option : Poly (Option.toList : Option α → _) := .intro id

omit [Timed α] [Data α] in
theorem Poly.of_toList {f : γ → Option α} (list : Poly fun x => (f x).toList) : Poly f :=
  .intro fun x => list.run x

@[poly] theorem poly_some : Poly (some : α → _) :=
  .of_toList (by simp only [Option.toList_some]; poly)

@[poly] theorem poly_getD_option : Poly (Option.getD : Option α → _) :=
  .congr₂ (f := fun (o : Option α) => o.toList.headD) (by poly) fun o _ => by cases o <;> rfl

@[poly] theorem poly_isSome : Poly (Option.isSome : Option α → _) :=
  .congr (f := fun o : Option α => decide (0 < o.toList.length)) (by poly)
    fun o => by cases o <;> rfl

@[poly] theorem poly_elim : Poly (Option.elim : Option α → γ → _) :=
  .congr (f := fun (o : Option α) none some => if o.isSome then some (o.getD Data.filler) else none)
    (by poly) fun o => by cases o <;> rfl

@[poly] theorem poly_map_option : Poly (Option.map : (α → β) → _) :=
  .congr₂ (f := fun f (o : Option α) => o.elim none fun a => some (f a)) (by poly)
    fun _ o => by cases o <;> rfl

@[poly] theorem poly_filterMap : Poly (List.filterMap : (α → Option β) → _) :=
  .congr₂ (f := fun (f : α → Option β) l => l.flatMap fun a => (f a).toList) (by poly)
    fun f l => by induction l with
    | nil => rfl
    | cons a l ih => cases value : f a <;> simp [value, ih]

@[poly] theorem poly_head? : Poly (List.head? : List α → _) :=
  .of_toList (.congr (f := fun l : List α => l.take 1) (by poly) fun l => by cases l <;> rfl)

@[poly] theorem poly_getElem? : Poly fun (l : List α) (i : Nat) => l[i]? := by
  simp only [← List.head?_drop]; poly

@[poly] theorem poly_find? : Poly (List.find? : (α → Bool) → _) :=
  .congr₂ (f := fun p (l : List α) => (l.filter p).head?) (by poly) (by simp)

@[poly] theorem poly_findIdx : Poly (List.findIdx : (α → Bool) → _) := by
  refine .congr₂ (f := fun (p : α → Bool) (l : List α) =>
    ((l.zipIdx.find? fun item => p item.1).map (·.2)).getD l.length) (by poly) fun p l => ?_
  have shifted first : ((l.zipIdx first).find? fun item => p item.1).elim (first + l.length) (·.2) =
      first + l.findIdx p := by
    induction l generalizing first with
    | nil => rfl
    | cons a l ih =>
      have := ih (first + 1)
      cases found : p a <;> simp_all [List.findIdx_cons, Nat.add_assoc, Nat.add_comm 1]
  have unshifted := shifted 0
  cases found : l.zipIdx.find? fun item => p item.1 <;> simp_all

@[poly] theorem poly_idxOf [BEq α] [LawfulBEq α] (equal : Poly fun a b : α => a = b) :
    Poly (List.idxOf : α → _) := by
  unfold List.idxOf; poly

/-! ## Arrays -/

@[poly] theorem poly_size_array : Poly (Array.size : Array α → _) := by unfold Array.size; poly

@[poly] theorem poly_push : Poly (Array.push : Array α → _) :=
  .congr₂ (f := fun (array : Array α) a => (array.toList ++ [a]).toArray) (by poly)
    fun ⟨_⟩ _ => by simp

@[poly] theorem poly_getD_array : Poly (Array.getD : Array α → _) :=
  .congr₂ (f := fun array : Array α => array.toList.getD) (by poly) fun _ _ => funext (by simp)

@[poly] theorem poly_setIfInBounds : Poly (Array.setIfInBounds : Array α → _) :=
  .congr₂ (f := fun (array : Array α) i a => (array.toList.set i a).toArray) (by poly)
    fun ⟨_⟩ _ => funext (by simp)

@[poly] theorem poly_replicate_array : Poly (Array.replicate : Nat → α → _) := by
  unfold Array.replicate; poly

@[poly] theorem poly_append_array : Poly fun a b : Array α => a ++ b :=
  .congr₂ (f := fun a b : Array α => (a.toList ++ b.toList).toArray) (by poly)
    fun ⟨_⟩ ⟨_⟩ => by simp

@[poly] theorem poly_append_list : Poly fun (a : Array α) (l : List α) => a ++ l :=
  .congr₂ (f := fun (a : Array α) l => (a.toList ++ l).toArray) (by poly)
    fun _ _ => Array.toList_inj.1 (by simp)

end Nashcert
