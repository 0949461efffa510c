import Nashcert.Complexity.Unary

/-!
# Lists

A list is fast if its length is and its items are. Most operations follow from that, with no loop of
their own.
-/

namespace Nashcert

variable {Γ α β : Type} [Timed Γ] [Timed α] [Encode α] [Data α] [Timed β] [Encode β] [Data β]

@[poly] theorem poly_drop : Poly fun (l : List α) (k : Nat) => l.drop k :=
  .curry <| .loop (fun (p : List α × Nat) k => p.1.drop k) (·.2) (fun _ _ s => s.tail)
    (codeSize ·.1) (by simp) (fun _ _ _ => fits_of_le (codeSize_sublist (List.drop_sublist ..)))
    Poly.var.first

@[poly] theorem poly_getD : Poly (List.getD : List α → _) :=
  .congr₂ (f := fun l k => (l.drop k).headD) (by poly) fun l k => funext fun _ => by simp

open Classical in
@[poly] theorem poly_length : Poly (List.length : List α → _) :=
  (Poly.loop (fun (l : List α) k => min k l.length) codeSize
    (fun l k s => if l.drop k = [] then s else s + 1) codeSize
    (fun l k _ => by simp only [List.drop_eq_nil_iff]; split <;> omega)
    (fun _ _ => Nat.le_trans (Nat.min_le_left ..)) (by simp only [Nat.zero_min]; poly)).congr
    fun l => (Nat.min_eq_right (length_le_codeSize l)).symm

/-- A list is fast if its length is and its items are. -/
theorem Poly.of_items {l : Γ → List α} (item : Γ → Nat → α)
    (items : ∀ x i (within : i < (l x).length), (l x)[i] = item x i)
    (lengths : Poly fun x => (l x).length) (fast : Poly item := by poly) : Poly l := by
  have bounded : Bounded fun x => codeSize (l x) := ⟨fun {ι e x} given => by
    refine .list (lengths.bounded.polynomial given) ?_
    obtain ⟨k, small⟩ := (Data.fast_iff.1 (fast.run₂ given fun _ j => j)).polynomial
    have limit := ((Polynomial.self.add (lengths.bounded.polynomial given)).add (.const 3)).pow k
    refine (limit.reindex fun p : Subtype _ => Prod.fst p.1).mono fun ⟨(i, a), member⟩ => ?_
    obtain ⟨j, within, same⟩ := List.getElem_of_mem member
    dsimp only at within same ⊢
    rw [← same, items]
    refine Nat.le_trans (small (i, j)) (Nat.pow_le_pow_left ?_ k)
    show (e i).size + codeSize j + 1 + 2 ≤ _
    rw [codeSize_nat]; omega⟩
  refine (bounded.loop (fun x k => (l x).drop ((l x).length - k)) (fun x => (l x).length)
    (fun x k rest => item x ((l x).length - (k + 1)) :: rest) (fun x k early => ?_)
    (fun _ _ _ => fits_of_le (codeSize_sublist (List.drop_sublist ..)))
    (by simp only [Nat.sub_zero, List.drop_length]; poly)).congr (by simp)
  rw [List.drop_eq_getElem_cons (by omega), items]
  congr 2; omega

open Data (filler)

@[poly] theorem poly_range : Poly List.range :=
  .of_items (fun _ i => i) (by simp) (by simp only [List.length_range]; poly)

@[poly] theorem poly_map : Poly (List.map : (α → β) → _) :=
  .curry <| .of_items (fun p i => p.1 (p.2.getD i filler)) (by simp +contextual)
    (by simp only [List.length_map]; poly)

@[poly] theorem poly_range' : Poly fun first count => List.range' first count := by
  simp only [List.range'_eq_map_range]; poly

@[poly] theorem poly_replicate : Poly (List.replicate : Nat → α → _) :=
  .curry <| .of_items (fun p _ => p.2) (by simp) (by simp only [List.length_replicate]; poly)

@[poly] theorem poly_append : Poly fun l m : List α => l ++ m :=
  .curry <| .of_items
    (fun p i => if i < p.1.length then p.1.getD i filler else p.2.getD (i - p.1.length) filler)
    (fun p i within => by
      rw [List.getElem_eq_getD filler]
      simp only [List.getD_eq_getElem?_getD, List.getElem?_append]
      split <;> rfl)
    (by simp only [List.length_append]; poly)

@[poly] theorem poly_take : Poly fun (l : List α) (k : Nat) => l.take k :=
  .curry <| .of_items (fun p i => p.1.getD i filler) (by simp +contextual [Nat.lt_min])
    (by simp only [List.length_take]; poly)

@[poly] theorem poly_reverse : Poly (List.reverse : List α → _) :=
  .of_items (fun l i => l.getD (l.length - 1 - i) filler)
    (fun _ _ _ => by rw [List.getElem_reverse, List.getElem_eq_getD])
    (by simp only [List.length_reverse]; poly)

@[poly] theorem poly_set : Poly (List.set : List α → _) :=
  .curry <| .curry <| .of_items (fun p i => if p.1.2 = i then p.2 else p.1.1.getD i filler)
    (by simp +contextual [List.getElem_set]) (by simp only [List.length_set]; poly)

@[poly] theorem poly_zip : Poly (List.zip : List α → List β → _) :=
  .curry <| .of_items (fun p i => (p.1.getD i filler, p.2.getD i filler))
    (by simp +contextual [Nat.lt_min]) (by simp only [List.length_zip]; poly)

@[poly] theorem poly_zipIdx : Poly fun (l : List α) (first : Nat) => l.zipIdx first :=
  .congr₂ (f := fun l first => l.zip (List.range' first l.length)) (by poly)
    fun _ _ => List.zipIdx_eq_zip_range'

variable {σ : Type} [Timed σ] [Encode σ] [Data σ]

/-- A fold is fast if its state fits a fast bound after each number of items. -/
theorem Poly.foldl {step : Γ → σ → α → σ} {start : Γ → σ} {items : Γ → List α} (bound : Γ → Nat)
    (small : ∀ x k, Fits (bound x) (((items x).take k).foldl (step x) (start x)))
    (steps : Poly step := by poly) (starts : Poly start := by poly) (lists : Poly items := by poly)
    (bounds : Poly bound := by poly) : Poly fun x => (items x).foldl (step x) (start x) :=
  (Poly.loop (fun x k => ((items x).take k).foldl (step x) (start x)) (fun x => (items x).length)
    (fun x k s => step x s ((items x).getD k filler)) bound
    (fun x k within => by
      rw [List.take_succ_eq_append_getElem within, List.foldl_append, List.getElem_eq_getD filler]
      rfl)
    (fun x k _ => small x k) starts).congr (by simp)

/-- A fold is fast if each step adds at most `growth x` to what its state fits. -/
theorem Poly.foldl_of_growth {step : Γ → σ → α → σ} {start : Γ → σ} {items : Γ → List α}
    (growth : Γ → Nat) (grows : ∀ x B s, ∀ a ∈ items x, Fits B s → Fits (B + growth x) (step x s a))
    (steps : Poly step := by poly) (starts : Poly start := by poly) (lists : Poly items := by poly)
    (growths : Poly growth := by poly) : Poly fun x => (items x).foldl (step x) (start x) := by
  refine .foldl (fun x => codeSize (start x) + (items x).length * growth x) fun x k => ?_
  have run (l : List α) (part : l ⊆ items x) {B s} (fits : Fits B s) :
      Fits (B + l.length * growth x) (l.foldl (step x) s) := by
    induction l generalizing B s with
    | nil => simpa using fits
    | cons a l ih =>
      have ⟨head, tail⟩ := List.cons_subset.1 part
      exact fits_mono (ih tail (grows x B s a head fits)) (by simp [Nat.succ_mul]; omega)
  exact fits_mono (run _ (List.take_subset k _) (fits_codeSize _))
    (Nat.add_le_add_left (Nat.mul_le_mul_right _ (List.length_take_le' ..)) _)

@[poly] theorem poly_flatten : Poly (List.flatten : List (List α) → _) := by
  refine .congr (.foldl_of_growth (step := fun _ (s l : List α) => s ++ l) (start := fun _ => [])
    (items := fun ls : List (List α) => ls) codeSize fun ls B s l member fits => ?_) fun ls => ?_
  · have new := (fits_codeSize ls).2 l member
    exact ⟨List.length_append ▸ Nat.add_le_add fits.1 new.1, List.forall_mem_append.2
      ⟨(fits_mono fits (Nat.le_add_right ..)).2, (fits_mono new (Nat.le_add_left ..)).2⟩⟩
  · simp [List.foldl_append_eq_append (f := fun l : List α => l)]

@[poly] theorem poly_flatMap : Poly (List.flatMap : (α → List β) → _) := by
  unfold List.flatMap; poly

@[poly] theorem poly_filter : Poly (List.filter : (α → Bool) → _) :=
  .congr₂ (f := fun (keep : α → Bool) l => l.flatMap fun a => if keep a then [a] else []) (by poly)
    fun keep l => by induction l with
    | nil => rfl
    | cons a l ih => cases kept : keep a <;> simp [kept, ih]

@[poly] theorem poly_countP : Poly (List.countP : (α → Bool) → _) :=
  .congr₂ (f := fun keep (l : List α) => (l.filter keep).length) (by poly)
    fun _ _ => List.countP_eq_length_filter

@[poly] theorem poly_count [BEq α] [LawfulBEq α] (equal : Poly fun a b : α => a = b) :
    Poly (List.count : α → _) := by
  unfold List.count; poly

@[poly] theorem poly_sum : Poly (List.sum : List Nat → _) :=
  .congr (f := fun l : List Nat => (l.flatMap List.range).length) (by poly) (by simp)

end Nashcert
