import Nashcert.Faces.Equilibria
import Nashcert.Faces.Perturbed

/-!
# The index of a component

For small t, each equilibrium of the perturbed game is named by its supports, and ends at one
equilibrium of the game itself. A component's *share* is the sum of the indices of those that end in
it. It is found from a list of them all, from a regular equilibrium, or from the other shares.
-/

open Lean.Grind

namespace Nashcert

theorem sum_of_perm {α : Type} {first second : List α} (same : first.Perm second) (f : α → Int) :
    (first.map f).sum = (second.map f).sum :=
  (same.map f).foldr_eq' (f := (· + ·)) (fun _ _ _ _ _ => Int.add_left_comm _ _ _) 0

theorem sum_filter {α : Type} (list : List α) (keep : α → Bool) (f : α → Int) :
    ((list.filter keep).map f).sum = (list.map fun a => if keep a then f a else 0).sum := by
  induction list with
  | nil => rfl
  | cons a rest ih => by_cases kept : keep a <;> simp [kept, ih]

namespace Sides

open Players Classical

variable {ι F : Type} [Players ι] [OrderedField F] {sides : Sides ι F} {x y z : ι → Nat → F}
  {b : ι → List Nat} {bases : List (ι → List Nat)} {K : (ι → Nat → F) → Prop} {t : F} {d : Int}

noncomputable section Definitions

variable (sides)

@[reducible] def perturbed (t : F) : Sides ι F := fun p => (sides p).perturbed t

/-- The supports `b` are a basis on each side. -/
def IsBasis (b : ι → List Nat) : Prop := ∀ p, (sides p).IsBasis (b p) (b (other p))

/-- `x` plays only strategies of `b`, and all those are best responses. -/
def Within (b : ι → List Nat) (x : ι → Nat → F) : Prop :=
  ∀ p, (sides p).Within (b p) (b (other p)) (x p)

/-- Definition 2.3, on these supports. -/
def index (b : ι → List Nat) : Int :=
  (-1) ^ ((b (first ι)).length + 1) * ((all ι).map fun p =>
    sign ((sides p).delta (b p) (b (other p)))).prod

structure IsRegular (x : ι → Nat → F) : Prop where
  basis : sides.IsBasis (sides.supports x)
  answered : ∀ p, (sides p).bestResponses (x p) = sides.supports x (other p)

/-- The list has each equilibrium once. They are regular, and their indices add up to +1. -/
structure Counts (list : List (ι → Nat → F)) : Prop where
  distinct : list.Nodup
  members : ∀ z, z ∈ list ↔ sides.IsEquilibrium z
  regular : ∀ z ∈ list, sides.IsRegular z
  total : (list.map fun z => sides.index (sides.supports z)).sum = 1

/-- Some equilibrium has the supports `b`. -/
def Occurs (b : ι → List Nat) : Prop := ∃ z, sides.IsEquilibrium z ∧ sides.supports z = b

/-- The list has the supports of each equilibrium, once. -/
structure Lists (bases : List (ι → List Nat)) : Prop where
  distinct : bases.Nodup
  members : ∀ b, b ∈ bases ↔ sides.Occurs b

/-- The sum of the indices of the bases that end in `K`. -/
def share (bases : List (ι → List Nat)) (K : (ι → Nat → F) → Prop) : Int :=
  (bases.map fun b => if ∃ x, K x ∧ sides.Within b x then sides.index b else 0).sum

def HasShare (K : (ι → Nat → F) → Prop) (d : Int) : Prop :=
  ForSmall fun t => ∀ bases, (sides.perturbed t).Lists bases → sides.share bases K = d

end Definitions

theorem index_perturbed : (sides.perturbed t).index b = sides.index b := by
  simp only [index, Side.delta_perturbed]

theorem IsEquilibrium.within (equilibrium : sides.IsEquilibrium x) :
    sides.Within (sides.supports x) x :=
  fun p => ⟨equilibrium.mixed p, fun _ => id, equilibrium.answers p⟩

theorem Within.isEquilibrium (within : sides.Within b x) : sides.IsEquilibrium x :=
  ⟨fun p => (within p).mixed, fun p => (within (other p)).plays.trans (within p).answered⟩

theorem IsBasis.unique (basis : sides.IsBasis b) (first : sides.Within b x)
    (second : sides.Within b y) : x = y :=
  funext fun p => (basis p).within_unique (first p) (second p)

theorem IsBasis.occurs (basis : sides.IsBasis b)
    (each : ∀ p, ForSmall fun t => ∃ z, ((sides p).perturbed t).Within (b p) (b (other p)) z ∧
      b p ⊆ support (sides p).strategies z) : ForSmall fun t => (sides.perturbed t).Occurs b :=
  (ForSmall.forall_players each).mono fun t _ each =>
    have ⟨z, each⟩ := skolem.1 each
    ⟨z, Within.isEquilibrium (sides := sides.perturbed t) (b := b) fun p => (each p).1,
      funext fun p =>
      Positions.antisymm those_sublist (basis p).strategies (each p).1.plays (each p).2⟩

/-- A basis of the perturbed game ends at an equilibrium of the game. -/
theorem forSmall_ends (sides : Sides ι F) :
    ForSmall fun t => ∀ b z, sides.IsBasis b → (sides.perturbed t).Within b z → ∃ x,
    sides.Within b x :=
  (ForSmall.forall_players fun p =>
    .forall_sublist (list := List.range (sides p).strategies) fun I _ =>
    .forall_sublist (list := List.range (sides p).responses) fun J _ =>
      .given (P := fun t => ∀ z, ((sides p).perturbed t).Within I J z → ∃ x, (sides p).Within I J x)
        fun (basis : (sides p).IsBasis I J) =>
          have ⟨_, _, expands⟩ := basis.exists_expands
          (expands.limit basis).mono fun _ _ limit z within => ⟨_, limit z within⟩).mono
    fun _ _ limit _ _ basis within => skolem.1 fun p =>
      limit p _ (basis p).strategies _ (basis p).responses (basis p) _ (within p)

theorem Counts.lists {list} (counts : sides.Counts list) :
    sides.Lists (list.map sides.supports) where
  distinct := List.pairwise_map.2 <| counts.distinct.imp_of_mem fun first second different same =>
    different ((counts.regular _ first).basis.unique ((counts.members _).1 first).within
      (same ▸ ((counts.members _).1 second).within))
  members b := by simp only [List.mem_map, counts.members, Occurs]

theorem Lists.perm {others} (first : sides.Lists bases) (second : sides.Lists others) :
    bases.Perm others :=
  (List.perm_ext_iff_of_nodup first.distinct second.distinct).2 fun b =>
    (first.members b).trans (second.members b).symm

theorem hasShare_of_lists (lists : ForSmall fun t => (sides.perturbed t).Lists bases) :
    sides.HasShare K (sides.share bases K) :=
  lists.mono fun _ _ lists _ also => sum_of_perm (also.perm lists) _

/-- A regular equilibrium is connected to no other. -/
theorem IsRegular.isolated (regular : sides.IsRegular x)
    (connected : sides.Connected x y) : y = x := by
  have step {y} (segment : sides.Segment x y) : y = x :=
    regular.basis.unique (fun p => ⟨segment.symm.left.mixed p, by
      have plays := regular.answered (other p) ▸ segment.answers (other p)
      rwa [other_other] at plays, segment.symm.answers p⟩) segment.left.within
  induction connected with
  | single segment => exact step segment
  | tail _ segment ih => exact step (ih ▸ segment)

theorem IsRegular.hasShare (regular : sides.IsRegular x) (equilibrium : sides.IsEquilibrium x) :
    sides.HasShare (sides.Connected x) (sides.index (sides.supports x)) := by
  refine (regular.basis.occurs fun p => ?_).mono fun t _ occurs bases lists => ?_
  · exact regular.answered p ▸
      Side.IsBasis.persists (equilibrium.mixed p) (regular.answered p ▸ regular.basis p)
  have member := (lists.members _).2 occurs
  rw [share, sum_of_perm (List.perm_cons_erase member), List.map_cons, List.sum_cons,
    if_pos ⟨x, equilibrium.connected equilibrium.holds_self, equilibrium.within⟩,
    sum_map_eq_sum _ (sides.supports x), sum_eq_zero fun k hk => if_neg ?_, Int.add_zero]
  rintro ⟨y, connected, within⟩
  cases regular.isolated connected
  obtain ⟨different, listed⟩ := lists.distinct.mem_erase_iff.1 (List.getElem_mem hk)
  rw [List.getD_eq_getElem?_getD, List.getElem?_eq_getElem hk, Option.getD_some] at within
  obtain ⟨z, _, supports⟩ := (lists.members _).1 listed
  rw [← supports] at different within
  refine different (funext fun p => Positions.antisymm those_sublist those_sublist ?_
    (within p).plays)
  have answered := regular.answered (other p) ▸ (within (other p)).answered
  rwa [other_other] at answered

variable (counted : ForSmall fun t => ∃ list, (sides.perturbed t).Counts list)
include counted

/-- The shares add up to +1, so all but one give the last. -/
theorem hasShare_of_others {n last : Nat} {K : Nat → (ι → Nat → F) → Prop} {d : Nat → Int}
    (partition : ∀ x, sides.IsEquilibrium x → ∃ k < n, ∀ l < n, K l x ↔ l = k) (total : sum n d = 1)
    (within : last < n) (others : ∀ k < n, k ≠ last → sides.HasShare (K k) (d k)) :
    sides.HasShare (K last) (d last) := by
  refine (counted.and
    (sides.forSmall_ends.and (.forall_lt fun k hk => .given (others k hk)))).mono ?_
  intro t _ ⟨⟨list, counts⟩, ends, others⟩ bases lists
  have shares : ∑ k < n, sides.share bases (K k) = 1 := by
    simp only [share, sum_of_perm (lists.perm counts.lists), List.map_map]
    rw [← counts.total]
    simp only [sum_map_eq_sum list fun _ _ => 0]
    refine (sum_comm _).trans (sum_congr fun i hi => ?_)
    have member : list.getD i (fun _ _ => 0) ∈ list := by simp [hi]
    generalize list.getD i _ = z at member
    have basis : sides.IsBasis _ :=
      fun p => Side.isBasis_perturbed.1 ((counts.regular z member).basis p)
    obtain ⟨x, limit⟩ := ends _ z basis ((counts.members z).1 member).within
    obtain ⟨k, hk, only⟩ := partition x limit.isEquilibrium
    rw [index_perturbed]
    exact (sum_eq_single k hk fun l hl different => if_neg fun ⟨y, inside, also⟩ =>
      different ((only l hl).1 (basis.unique also limit ▸ inside))).trans
        (if_pos ⟨x, (only k hk).2 rfl, limit⟩)
  have difference := sum_eq_single (f := fun k => sides.share bases (K k) - d k) last within
    fun k hk different => Int.sub_eq_zero_of_eq (others k hk different bases lists)
  rw [sum_sub, shares, total] at difference
  omega

/-- A share, in terms of the perturbed game's equilibria. -/
theorem HasShare.equilibria (share : sides.HasShare K d) :
    ForSmall fun t => ∃ list : List (ι → Nat → F), list.Nodup ∧
      (∀ z, z ∈ list ↔ (sides.perturbed t).IsEquilibrium z ∧ ∃ x, K x ∧
        sides.Within (sides.supports z) x) ∧
      (∀ z ∈ list, (sides.perturbed t).IsRegular z) ∧
      (list.map fun z => (sides.perturbed t).index (sides.supports z)).sum = d :=
  (counted.and share).mono fun t _ ⟨⟨list, counts⟩, share⟩ =>
    ⟨list.filter fun z => ∃ x, K x ∧ sides.Within (sides.supports z) x, counts.distinct.filter _,
      fun z => by rw [List.mem_filter, counts.members, decide_eq_true_iff],
      fun z member => counts.regular z (List.mem_filter.1 member).1, by
        rw [← share _ counts.lists, sum_filter, Sides.share, List.map_map]
        simp only [decide_eq_true_iff, index_perturbed]
        rfl⟩

end Sides

end Nashcert
