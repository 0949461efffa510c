import Nashcert.Algebra.ListSum
import Nashcert.Checker.Trees.Sequences
import Nashcert.Soundness.Faces.Lists

/-!
# The shape of one player's sequences

Induction forwards and backwards, the equations of the two tables, and sums set by set.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

variable {α : Type}

theorem size_grouped {keys : Nat} {key : α → Nat} {items : List α} :
    (grouped keys key items).size = keys := by
  induction items with
  | nil => exact Array.size_replicate
  | cons _ _ ih => exact Array.size_modify.trans ih

theorem getD_map_grouped {β : Type} {keys k : Nat} {key : α → Nat} {items : List α} {f : List α → β}
    {blank : β} (below : k < keys) :
    ((grouped keys key items).map f).getD k blank = f (items.filter (key · = k)) := by
  rw [← grouped_eq key items below]
  simp [size_grouped, below]

theorem total_eq {items : List α} {f : α → Rat} : total items f = sumOver items f := by
  suffices ∀ start, items.foldl (fun before item => before + f item) start = start + sumOver items f
    from (this 0).trans (Rat.zero_add _)
  induction items with
  | nil => exact fun _ => (Rat.add_zero _).symm
  | cons _ _ ih => exact fun _ => (ih _).trans (Rat.add_assoc _ _ _)

theorem getD_ofFn {n i : Nat} {f : Fin n → α} {blank : α} (below : i < n) :
    (Array.ofFn f).getD i blank = f ⟨i, below⟩ := by simp [below]

namespace Sequences

structure Valid (S : Sequences) : Prop where
  count_pos : 0 < S.count
  setOf_lt : ∀ {i}, i < S.count → S.setOf i < S.sets
  top : ∀ {i}, i < S.count → (S.setOf i = 0 ↔ i = 0)
  up_lt : ∀ {i}, i < S.count → 0 < i → S.up i < i
  nonempty : ∀ {g}, g < S.sets → S.actions g ≠ []
  actions_eq : ∀ {g}, g < S.sets → S.actions g = (List.range S.count).filter (S.setOf · = g)
  follows_eq : ∀ {i}, i < S.count →
    S.follows i = (List.range' 1 (S.sets - 1)).filter (S.parent · = i)

variable {S : Sequences} {i g a : Nat}

theorem size_forward {top : α} {step : Nat → α → α} : (S.forward top step).size = S.count := by
  unfold forward
  induction S.count <;> simp_all

namespace Valid

variable (ok : S.Valid)
include ok

theorem sets_pos : 0 < S.sets := Nat.zero_lt_of_lt (ok.setOf_lt ok.count_pos)

theorem setOf_zero : S.setOf 0 = 0 := (ok.top ok.count_pos).2 rfl

theorem setOf_pos (hi : i < S.count) (positive : 0 < i) : 0 < S.setOf i := by
  have := ok.top hi
  omega

theorem up_below (hi : i < S.count) (positive : 0 < i) : S.up i < S.count :=
  Nat.lt_trans (ok.up_lt hi positive) hi

theorem mem_actions (hg : g < S.sets) : a ∈ S.actions g ↔ a < S.count ∧ S.setOf a = g := by
  simp [ok.actions_eq hg]

theorem mem_own (hi : i < S.count) : i ∈ S.actions (S.setOf i) :=
  (ok.mem_actions (ok.setOf_lt hi)).2 ⟨hi, rfl⟩

theorem mem_follows (hi : i < S.count) : g ∈ S.follows i ↔ 0 < g ∧ g < S.sets ∧ S.parent g = i := by
  simp only [ok.follows_eq hi, List.mem_filter, List.mem_range'_1, decide_eq_true_eq]
  omega

theorem actions_nodup (hg : g < S.sets) : (S.actions g).Nodup :=
  ok.actions_eq hg ▸ List.nodup_range.filter _

theorem follows_nodup (hi : i < S.count) : (S.follows i).Nodup :=
  ok.follows_eq hi ▸ (List.nodup_range' 1).filter _

/-- All that is known of an action of a set below the top. -/
theorem action (positive : 0 < g) (hg : g < S.sets) (member : a ∈ S.actions g) :
    a < S.count ∧ 0 < a ∧ S.setOf a = g ∧ S.up a = S.parent g ∧ S.parent g < a := by
  obtain ⟨ha, rfl⟩ := (ok.mem_actions hg).1 member
  have nonzero : 0 < a := by have := ok.top ha; omega
  exact ⟨ha, nonzero, rfl, rfl, ok.up_lt ha nonzero⟩

theorem parent_lt (positive : 0 < g) (hg : g < S.sets) : S.parent g < S.count := by
  obtain ⟨a, member⟩ := List.exists_mem_of_ne_nil _ (ok.nonempty hg)
  have := ok.action positive hg member
  omega

/-- All that is known of an action of a set that follows a sequence. -/
theorem child (hi : i < S.count) (set : g ∈ S.follows i) (member : a ∈ S.actions g) :
    a < S.count ∧ i < a ∧ S.setOf a = g ∧ S.up a = i := by
  obtain ⟨positive, hg, rfl⟩ := (ok.mem_follows hi).1 set
  have := ok.action positive hg member
  omega

theorem downward {P : Nat → Prop} (top : P 0)
    (step : ∀ i < S.count, 0 < i → P (S.up i) → P i) : ∀ i < S.count, P i := by
  intro i
  induction i using Nat.strongRecOn with
  | _ i ih =>
    intro hi
    obtain rfl | positive := Nat.eq_zero_or_pos i
    · exact top
    · exact step i hi positive (ih _ (ok.up_lt hi positive) (ok.up_below hi positive))

theorem upward {P : Nat → Prop}
    (step : ∀ i < S.count, (∀ g ∈ S.follows i, ∀ a ∈ S.actions g, P a) → P i) :
    ∀ i < S.count, P i := by
  suffices ∀ fuel, ∀ i < S.count, S.count ≤ i + fuel → P i from
    fun i hi => this S.count i hi (by omega)
  intro fuel
  induction fuel with
  | zero => omega
  | succ fuel ih =>
    refine fun i hi _ => step i hi fun g set a member => ?_
    have := ok.child hi set member
    exact ih a this.1 (by omega)

theorem forward_eq {top blank : α} {step : Nat → α → α} (hi : i < S.count) :
    (S.forward top step).getD i blank =
      if i = 0 then top else step i ((S.forward top step).getD (S.up i) blank) := by
  suffices ∀ n ≤ S.count, ∀ table : Array α, table = n.fold (init := #[]) (fun i _ table =>
      table.push (if i = 0 then top else step i (table.getD (S.up i) top))) → table.size = n ∧
      ∀ i < n, table.getD i blank = if i = 0 then top else step i (table.getD (S.up i) blank) from
    (this _ (Nat.le_refl _) _ rfl).2 i hi
  intro n
  induction n with
  | zero => simp
  | succ n ih =>
    rintro le _ rfl
    rw [Nat.fold_succ]
    obtain ⟨size, entries⟩ := ih (by omega) _ rfl
    generalize Nat.fold n _ #[] = table at *
    refine ⟨by simp [size], fun i hi => ?_⟩
    have earlier := ok.up_lt (i := i) (by omega)
    have := entries i
    clear ih entries
    simp only [Array.getD_eq_getD_getElem?, Array.getElem?_push] at *
    grind

theorem backward_eq {blank : α} {step : Nat → (Nat → α) → α}
    (looks_ahead : ∀ i < S.count, ∀ q q' : Nat → α,
      (∀ g ∈ S.follows i, ∀ a ∈ S.actions g, q a = q' a) → step i q = step i q')
    (hi : i < S.count) :
    (S.backward blank step).getD i blank = step i ((S.backward blank step).getD · blank) := by
  suffices ∀ n ≤ S.count, ∀ table : Array α, table = n.fold (init := .replicate S.count blank)
      (fun done _ table => table.setIfInBounds (S.count - 1 - done)
        (step (S.count - 1 - done) (table.getD · blank))) → table.size = S.count ∧
      ∀ i < S.count, S.count ≤ i + n → table.getD i blank = step i (table.getD · blank) from
    (this _ (Nat.le_refl _) _ rfl).2 i hi (by omega)
  intro n
  induction n with
  | zero => exact fun _ _ same => ⟨by simp [same], by omega⟩
  | succ n ih =>
    rintro le _ rfl
    rw [Nat.fold_succ]
    obtain ⟨size, entries⟩ := ih (by omega) _ rfl
    generalize Nat.fold n _ (Array.replicate S.count blank) = table at *
    refine ⟨by simp [size], fun i hi late => ?_⟩
    refine Eq.trans ?_ (looks_ahead i hi (table.getD · blank) _ fun g set a member => ?_)
    · by_cases same : S.count - 1 - n = i
      · simp [same, size, hi]
      · rw [← entries i hi (by omega)]
        simp [same]
    · have := ok.child hi set member
      have different : S.count - 1 - n ≠ a := by omega
      simp [different]

variable {R : Type} [CommRing R]

theorem sum_by_sets (h : Nat → Nat → R) :
    ∑ i < S.count, h (S.setOf i) i =
      h 0 0 + ∑ g ∈ List.range' 1 (S.sets - 1), sumOver (S.actions g) (h g) := by
  have top : sumOver (S.actions 0) (h 0) = h 0 0 :=
    sumOver_eq_single (ok.actions_nodup ok.sets_pos)
      ((ok.mem_actions ok.sets_pos).2 ⟨ok.count_pos, ok.setOf_zero⟩) fun i member nonzero =>
        have ⟨hi, zero⟩ := (ok.mem_actions ok.sets_pos).1 member
        absurd ((ok.top hi).1 zero) nonzero
  rw [← sumOver_range, ← sum_fibers (n := S.sets) S.setOf
    (fun _ member => ok.setOf_lt (List.mem_range.1 member)) h,
    sum_congr (g := fun g => sumOver (S.actions g) (h g)) fun g hg => by rw [ok.actions_eq hg],
    ← sumOver_range, List.range_eq_range', ← Nat.sub_add_cancel ok.sets_pos, List.range'_succ,
    sumOver_cons, top]
  rfl

theorem sum_follows (y V : Nat → R) :
    ∑ i < S.count, y i * sumOver (S.follows i) V =
      ∑ g ∈ List.range' 1 (S.sets - 1), y (S.parent g) * V g := by
  rw [← sum_fibers (n := S.count) S.parent (fun g member =>
    have := List.mem_range'_1.1 member; ok.parent_lt (by omega) (by omega)) fun i g => y i * V g]
  exact sum_congr fun i hi => by rw [ok.follows_eq hi, mul_sumOver]

end Valid

end Sequences

end Nashcert.Checker.Trees
