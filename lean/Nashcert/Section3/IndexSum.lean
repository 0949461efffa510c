import Nashcert.Section3.Nondegenerate

/-!
# The indices add up to +1

Count +1 for each head and −1 for each tail. Each edge gives 0, and so does each internal vertex.
What is left are the equilibria with their indices, and −1 for the artificial one.
-/

open Lean.Grind

namespace Nashcert

/-- All strings of `n` bits. -/
def strings : Nat → List (List Bool)
  | 0 => [[]]
  | n + 1 => (strings n).map (false :: ·) ++ (strings n).map (true :: ·)

theorem mem_strings {n : Nat} {σ : List Bool} : σ ∈ strings n ↔ σ.length = n := by
  induction n generalizing σ with
  | zero => simp [strings]
  | succ n ih => rcases σ with _ | ⟨_ | _, σ⟩ <;> simp [strings, ih]

theorem nodup_strings (n : Nat) : (strings n).Nodup := by
  induction n with
  | zero => simp [strings]
  | succ n ih =>
    simp only [strings, List.Nodup, List.pairwise_append, List.pairwise_map, List.forall_mem_map]
    simpa [List.Nodup] using ih

/-- The sum over all strings of `n` bits. -/
private def total (n : Nat) (f : List Bool → Int) : Int := ((strings n).map f).sum

section Total

variable {n : Nat} {f g : List Bool → Int}

private theorem total_succ :
    total (n + 1) f = total n (fun σ => f (false :: σ)) + total n fun σ => f (true :: σ) := by
  simp only [total, strings, List.map_append, List.map_map, List.sum_append, Function.comp_def]

private theorem total_congr (same : ∀ σ, σ.length = n → f σ = g σ) : total n f = total n g :=
  congrArg List.sum (List.map_congr_left fun σ member => same σ (mem_strings.1 member))

private theorem total_add : total n (fun σ => f σ + g σ) = total n f + total n g := by
  simp only [total, sum_map_eq_sum _ ([] : List Bool)]
  exact sum_add

private theorem total_zero (zero : ∀ σ, σ.length = n → f σ = 0) : total n f = 0 := by
  rw [total_congr zero, total, sum_map_eq_sum _ ([] : List Bool)]
  exact sum_eq_zero fun _ _ => rfl

/-- Terms that a flip negates cancel. -/
private theorem total_cancel {bit : Nat} (within : bit < n)
    (negates : ∀ σ, σ.length = n → f σ + f (flipBit σ bit) = 0) : total n f = 0 := by
  induction n generalizing f bit with
  | zero => omega
  | succ n ih =>
    rw [total_succ]
    cases bit with
    | zero => exact total_add ▸ total_zero fun σ length => negates (false :: σ) (by simpa)
    | succ bit =>
      rw [ih (bit := bit) (by omega) fun σ length => negates (false :: σ) (by simpa),
        ih (bit := bit) (by omega) fun σ length => negates (true :: σ) (by simpa)]
      rfl

private theorem total_origin (n : Nat) : total n (fun σ => if true ∈ σ then 0 else -1) = -1 := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [total_succ, total_zero (f := fun σ => if true ∈ true :: σ then 0 else -1) (by simp)]
    simpa using ih

end Total

open Classical

variable {F : Type} [OrderedField F]

/-- +1 at a head, −1 at a tail, and 0 where the edge has no end. -/
private noncomputable def System.incidence (system : System F) (σ : List Bool) (j : Nat) : Int :=
  (if system.IsHead σ j then 1 else 0) - if system.IsTail σ j then 1 else 0

private theorem sum_unique {n : Nat} {P : Nat → Prop} [DecidablePred P]
    (unique : ∀ j ≤ n, ∀ k ≤ n, P j → P k → j = k) :
    ∑ j < (n + 1), (if P j then (1 : Int) else 0) = if ∃ j ≤ n, P j then 1 else 0 := by
  split <;> rename_i some
  · obtain ⟨j, hj, holds⟩ := some
    exact (sum_eq_single j (by omega) fun k hk different =>
      if_neg fun also => different (unique k (by omega) j hj also holds)).trans (if_pos holds)
  · exact sum_eq_zero fun j hj => if_neg fun holds => some ⟨j, by omega, holds⟩

/-- As many paths end as start. -/
private theorem System.Oriented.balance {system : System F} (oriented : system.Oriented)
    (size_pos : 0 < system.size) :
    total system.size (fun τ => system.incidence τ.tail (τ.headD false).toNat) = 0 := by
  obtain ⟨n, size⟩ := Nat.exists_eq_add_one.2 size_pos
  have edges : total n (fun σ => sum (n + 1 + 1) (system.incidence σ)) = 0 := by
    refine total_zero fun σ _ => ?_
    rw [← size]
    refine sum_sub.trans (Int.sub_eq_zero_of_eq ?_)
    exact (sum_unique (oriented.one_head σ)).trans
      (.trans (by simp only [oriented.head_iff_tail]) (sum_unique (oriented.one_tail σ)).symm)
  have internal (k) (hk : k ≤ n) : total n (fun σ => sum (k + 1 + 1) (system.incidence σ)) =
      total n fun σ => system.incidence σ 0 + system.incidence σ 1 := by
    induction k with
    | zero => exact total_congr fun _ _ => congrArg (· + _) (Int.zero_add _)
    | succ k ih =>
      refine total_add.trans ?_
      rw [ih (by omega), total_cancel (f := (system.incidence · (k + 2))) hk, Int.add_zero]
      intro σ length
      have inside : k < σ.length := length ▸ hk
      have back := oriented.passes (flipBit σ k) k (length_flipBit.symm ▸ inside)
      simp only [incidence, oriented.passes σ k inside, back, flipBit_flipBit inside]
      omega
  rw [size, total_succ, ← total_add, ← edges, internal n (Nat.le_refl n)]
  rfl

namespace Game

variable {game : Game F}

/-- The equilibrium that plays the strategies τ, if there is one. -/
private noncomputable def playing (game : Game F) (τ : List Bool) :
    Option ((Nat → F) × (Nat → F)) :=
  if found : ∃ p : _ × _, game.IsEquilibrium p.1 p.2 ∧ game.played p.1 p.2 = τ then found.choose
  else none

private theorem playing_eq (ends : game.PathsEndAtEquilibria) {τ : List Bool} {x y : Nat → F} :
    game.playing τ = some (x, y) ↔ game.IsEquilibrium x y ∧ game.played x y = τ := by
  unfold playing
  split <;> rename_i found
  · have ⟨equilibrium, basis⟩ := found.choose_spec
    refine ⟨fun same => ?_, fun ⟨other, same⟩ => congrArg some (Prod.ext_iff.2
      (ends.one_to_one _ _ x y equilibrium other (basis.trans same.symm)))⟩
    rw [Option.some.inj same] at equilibrium basis
    exact ⟨equilibrium, basis⟩
  · exact ⟨nofun, fun holds => absurd ⟨(x, y), holds⟩ found⟩

private theorem incidence_eq (oriented : game.system.Oriented)
    (ends : game.PathsEndAtEquilibria) {first : Bool} {σ : List Bool}
    (length : (first :: σ).length = game.system.size) :
    game.system.incidence σ first.toNat =
      (game.playing (first :: σ)).elim 0 (fun p => game.index p.1 p.2) +
        if true ∈ first :: σ then 0 else -1 := by
  have apart {σ j} (head : game.system.IsHead σ j) : ¬game.system.IsTail σ j := fun tail =>
    Std.lt_irrefl (Std.lt_trans head.2 tail.2)
  match found : game.playing (first :: σ) with
  | some (x, y) =>
    obtain ⟨equilibrium, basis⟩ := (playing_eq ends).1 found
    obtain ⟨i, played⟩ := equilibrium.row_mixed.exists_support
    obtain ⟨hi, played⟩ := mem_support.1 played
    rw [if_pos (basis ▸ List.mem_map.2 ⟨i, List.mem_range.2 (row_lt hi), by simp [hi, played]⟩)]
    obtain ⟨index, head⟩ | ⟨index, tail⟩ := ends.of_equilibrium x y first σ equilibrium basis
    · simp [System.incidence, index, head, apart head]
    · simp [System.incidence, index, tail, show ¬_ from (apart · tail)]
  | none =>
    by_cases some : true ∈ first :: σ
    · have no_end : ¬game.system.IsEnd σ first.toNat := fun isEnd =>
        have ⟨x, y, holds⟩ := ends.of_end first σ length some isEnd
        nomatch found.symm.trans ((playing_eq ends).2 holds)
      rw [if_pos some]
      simp [System.incidence, System.IsHead, System.IsTail, no_end]
    · obtain ⟨rfl, rfl⟩ : first = false ∧ σ = game.system.firstEdge := by
        rw [System.firstEdge, List.eq_replicate_iff, ← length]
        simpa using some
      have tail := oriented.starts.1
      rw [if_neg some]
      simp [System.incidence, tail, show ¬_ from (apart · tail)]

private theorem sum_filterMap {α β : Type} (list : List α) (pick : α → Option β) (f : β → Int) :
    ((list.filterMap pick).map f).sum = (list.map fun a => (pick a).elim 0 f).sum := by
  induction list with
  | nil => rfl
  | cons a rest ih => cases found : pick a <;> simp [found, ih]

/-- A nondegenerate game has finitely many equilibria, and their indices add up to +1. -/
theorem Nondegenerate.indices_sum (nondegenerate : game.Nondegenerate) (rows_pos : 0 < game.rows)
    (columns_pos : 0 < game.columns) :
    ∃ all : List ((Nat → F) × (Nat → F)), all.Nodup ∧
      (∀ x y, (x, y) ∈ all ↔ game.IsEquilibrium x y) ∧
        (all.map fun p => game.index p.1 p.2).sum = 1 := by
  obtain ⟨scaled, positive, same⟩ := game.exists_positive rows_pos columns_pos
  have oriented := (same.nondegenerate nondegenerate).oriented positive
  have ends := (same.nondegenerate nondegenerate).pathsEnd positive
  have members (x y) : (x, y) ∈ (strings scaled.system.size).filterMap scaled.playing ↔
      game.IsEquilibrium x y := by
    simp only [List.mem_filterMap, playing_eq ends, same.isEquilibrium]
    exact ⟨fun ⟨_, _, holds, _⟩ => holds, fun holds => ⟨_, mem_strings.2 length_played, holds, rfl⟩⟩
  refine ⟨_, (nodup_strings _).filterMap _ fun τ τ' different p found p' found' same => ?_,
    members, ?_⟩
  · exact different
      (((playing_eq ends).1 found).2.symm.trans ((playing_eq ends).1 (same ▸ found')).2)
  · have balance := oriented.balance positive.bounded.size_pos
    rw [total_congr (g := fun τ => (scaled.playing τ).elim 0 (fun p => scaled.index p.1 p.2) +
        if true ∈ τ then 0 else -1) fun
      | [], length => absurd length (Nat.ne_of_lt positive.bounded.size_pos)
      | _ :: _, length => incidence_eq oriented ends length,
      total_add, total_origin, total, ← sum_filterMap,
      List.map_congr_left fun p member => same.index ((members p.1 p.2).1 member)] at balance
    omega

end Game

end Nashcert
