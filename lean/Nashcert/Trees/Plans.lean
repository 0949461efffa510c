import Nashcert.Algebra.Limit
import Nashcert.Trees.Sequences

/-!
# One player's behaviors and plans

Each behavior has a plan, and each plan comes from a behavior.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees.Sequences

variable {F : Type} [OrderedField F] (S : Sequences)

def IsBehavior (τ : Nat → F) : Prop :=
  ∀ g, 0 < g → g < S.sets → (∀ a ∈ S.actions g, 0 ≤ τ a) ∧ sumOver (S.actions g) τ = 1

def Conserves (x : Nat → F) : Prop :=
  ∀ g, 0 < g → g < S.sets → sumOver (S.actions g) x = x (S.parent g)

structure IsPlan (x : Nat → F) : Prop where
  top : x 0 = 1
  nonneg : ∀ i < S.count, 0 ≤ x i
  conserves : S.Conserves x
  beyond : ∀ i, S.count ≤ i → x i = 0

/-- The probability of each sequence. -/
def plan (τ : Nat → F) (i : Nat) : F := (S.forward 1 fun i before => before * τ i).getD i 0

open Classical in
/-- The behavior that has the plan x. Where x does not get, it is `fallback`. -/
noncomputable def behavior (x fallback : Nat → F) (a : Nat) : F :=
  if x (S.up a) = 0 then fallback a else x a / x (S.up a)

/-- The mean of q over the actions of a set. -/
def average (τ q : Nat → F) (g : Nat) : F := ∑ a ∈ S.actions g, τ a * q a

/-- A property that passes from each sequence to all that follow it. -/
def IsZone (Z : Nat → Prop) : Prop := ∀ i < S.count, 0 < i → Z (S.up i) → Z i

variable {S} {τ x y q : Nat → F} {i g : Nat}

theorem plan_beyond (beyond : S.count ≤ i) : S.plan τ i = 0 := by
  simp [plan, size_forward, beyond]

theorem IsBehavior.average_le (behavior : S.IsBehavior τ) (positive : 0 < g) (hg : g < S.sets)
    {bound : F} (le : ∀ a ∈ S.actions g, 0 < τ a → q a ≤ bound) : S.average τ q g ≤ bound := by
  obtain ⟨nonneg, one⟩ := behavior g positive hg
  rw [← Semiring.one_mul bound, ← one, sumOver_mul]
  refine sumOver_le_sumOver fun a member => ?_
  by_cases played : 0 < τ a
  · exact mul_le_mul_left (le a member played) (nonneg a member)
  · rw [Std.le_antisymm (Std.not_lt.1 played) (nonneg a member)]
    grind only

theorem IsBehavior.le_average (behavior : S.IsBehavior τ) (positive : 0 < g) (hg : g < S.sets)
    {bound : F} (le : ∀ a ∈ S.actions g, 0 < τ a → bound ≤ q a) : bound ≤ S.average τ q g := by
  have := behavior.average_le (q := fun a => -q a) (bound := -bound) positive hg
    fun a member played => by have := le a member played; grind only
  rw [average, sumOver_scale (f := fun a => τ a * q a) (-1) (by grind only)] at this
  rw [average]
  grind only

theorem IsBehavior.plays (behavior : S.IsBehavior τ) (positive : 0 < g) (hg : g < S.sets) :
    ∃ a ∈ S.actions g, 0 < τ a :=
  exists_pos_of_sumOver ((behavior g positive hg).2 ▸ OrderedRing.zero_lt_one)

theorem IsPlan.mix (hx : S.IsPlan x) (hy : S.IsPlan y) {s t : F} (hs : 0 ≤ s) (ht : 0 ≤ t)
    (one : s + t = 1) : S.IsPlan fun i => s * x i + t * y i where
  top := by rw [hx.top, hy.top]; grind only
  nonneg i hi := by
    have := mul_nonneg hs (hx.nonneg i hi)
    have := mul_nonneg ht (hy.nonneg i hi)
    grind only
  conserves g positive hg := by
    rw [sumOver_add, ← mul_sumOver, ← mul_sumOver, hx.conserves g positive hg,
      hy.conserves g positive hg]
  beyond i hi := by rw [hx.beyond i hi, hy.beyond i hi]; grind only

namespace Valid

variable (ok : S.Valid)
include ok

theorem plan_zero : S.plan τ 0 = 1 := ok.forward_eq ok.count_pos

theorem plan_step (hi : i < S.count) (positive : 0 < i) : S.plan τ i = S.plan τ (S.up i) * τ i :=
  (ok.forward_eq hi).trans (if_neg (by omega))

theorem behavior_nonneg (behavior : S.IsBehavior τ) (hi : i < S.count) (positive : 0 < i) :
    0 ≤ τ i :=
  (behavior _ (ok.setOf_pos hi positive) (ok.setOf_lt hi)).1 i (ok.mem_own hi)

theorem isPlan (behavior : S.IsBehavior τ) : S.IsPlan (S.plan τ) where
  top := ok.plan_zero
  nonneg := ok.downward (ok.plan_zero (τ := τ) ▸ Std.le_of_lt OrderedRing.zero_lt_one)
    fun _ hi positive before =>
      ok.plan_step (τ := τ) hi positive ▸ mul_nonneg before
        (ok.behavior_nonneg behavior hi positive)
  conserves g positive hg := by
    rw [sumOver_scale (f := τ) (S.plan τ (S.parent g)), (behavior g positive hg).2,
      Semiring.mul_one]
    intro a member
    obtain ⟨ha, nonzero, _, up, _⟩ := ok.action positive hg member
    rw [ok.plan_step ha nonzero, up]
  beyond _ := plan_beyond

theorem plan_pos (mixed : ∀ i < S.count, 0 < i → 0 < τ i) : ∀ i < S.count, 0 < S.plan τ i :=
  ok.downward (ok.plan_zero (τ := τ) ▸ OrderedRing.zero_lt_one) fun i hi positive before =>
    ok.plan_step (τ := τ) hi positive ▸ mul_pos before (mixed i hi positive)

theorem plan_unique (top : x 0 = 1) (step : ∀ i < S.count, 0 < i → x i = x (S.up i) * τ i) :
    ∀ i < S.count, S.plan τ i = x i :=
  ok.downward (ok.plan_zero.trans top.symm) fun i hi positive before => by
    rw [ok.plan_step hi positive, before, step i hi positive]

theorem plan_tends {mixed : F → Nat → F}
    (tends : ∀ i < S.count, 0 < i → Tends (fun ε => mixed ε i) (τ i)) :
    ∀ i < S.count, Tends (fun ε => S.plan (mixed ε) i) (S.plan τ i) :=
  ok.downward
      (by simpa only [ok.plan_zero] using Tends.const (1 : F)) fun i hi positive before => by
    simpa only [ok.plan_step hi positive] using before.mul (tends i hi positive)

theorem le_up (plan : S.IsPlan x) (hi : i < S.count) (positive : 0 < i) : x i ≤ x (S.up i) := by
  rw [up, ← plan.conserves _ (ok.setOf_pos hi positive) (ok.setOf_lt hi)]
  exact le_sumOver (fun a member => plan.nonneg a ((ok.mem_actions (ok.setOf_lt hi)).1 member).1)
    (ok.mem_own hi)

theorem unplayed_zone (plan : S.IsPlan x) : S.IsZone fun i => x i = 0 := fun i hi positive zero =>
  Std.le_antisymm (zero ▸ ok.le_up plan hi positive) (plan.nonneg i hi)

theorem behavior_isBehavior (plan : S.IsPlan x) (fallback : S.IsBehavior τ) :
    S.IsBehavior (S.behavior x τ) := by
  intro g positive hg
  have up a member := (ok.action (a := a) positive hg member).2.2.2.1
  by_cases zero : x (S.parent g) = 0
  · have same a member : S.behavior x τ a = τ a := if_pos (up a member ▸ zero)
    rw [sumOver_congr same]
    exact ⟨fun a member => same a member ▸ (fallback g positive hg).1 a member,
      (fallback g positive hg).2⟩
  · have same a (member : a ∈ S.actions g) : S.behavior x τ a = x a / x (S.parent g) := by
      rw [behavior, up a member, if_neg zero]
    refine ⟨fun a member => same a member ▸ div_nonneg
      (plan.nonneg a (ok.action positive hg member).1)
      (Std.lt_of_le_of_ne (plan.nonneg _ (ok.parent_lt positive hg)) (Ne.symm zero)), ?_⟩
    rw [sumOver_scale (f := x) (x (S.parent g))⁻¹ fun a member => by rw [same a member]; grind only,
      plan.conserves g positive hg]
    exact Field.inv_mul_cancel zero

theorem plan_behavior (plan : S.IsPlan x) : S.plan (S.behavior x τ) = x := by
  funext i
  refine (Nat.lt_or_ge i S.count).elim (ok.plan_unique plan.top (fun i hi positive => ?_) i)
    fun beyond => (plan_beyond beyond).trans (plan.beyond i beyond).symm
  have := ok.unplayed_zone plan i hi positive
  unfold behavior
  grind only

/-- Weights that follow the equations of a plan cancel the values V of the sets. -/
theorem telescope {a V : Nat → F} (flow : S.Conserves y)
    (equations : ∀ i < S.count, q i = a i + sumOver (S.follows i) V) :
    ∑ i < S.count, y i * a i + ∑ i < S.count, y i * (V (S.setOf i) - q i) = y 0 * V 0 := by
  have sets := ok.sum_by_sets fun g i => y i * V g
  rw [sumOver_congr (g := fun g => y (S.parent g) * V g) fun g member => by
    have := List.mem_range'_1.1 member
    rw [← sumOver_mul, flow g (by omega) (by omega)], ← ok.sum_follows] at sets
  rw [← sum_add, sum_congr (g := fun i => y i * V (S.setOf i) - y i * sumOver (S.follows i) V)
    fun i hi => by rw [equations i hi]; grind only, sum_sub, sets]
  grind only

/-- What any y collects of a: where more enters than τ passes on, that much follows τ. -/
theorem collects {a : Nat → F} (y : Nat → F)
    (equations : ∀ i < S.count, q i = a i + sumOver (S.follows i) (S.average τ q)) :
    ∑ i < S.count, y i * a i =
      ∑ i < S.count, (y i - if i = 0 then 0 else y (S.up i) * τ i) * q i := by
  have sets := ok.sum_by_sets fun g i => (if i = 0 then 0 else y (S.parent g) * τ i) * q i
  rw [sumOver_congr (g := fun g => y (S.parent g) * S.average τ q g) fun g member => by
    have := List.mem_range'_1.1 member
    refine sumOver_scale _ fun i member => ?_
    have := (ok.action (by omega) (by omega) member).2.1
    rw [if_neg (by omega), Semiring.mul_assoc], ← ok.sum_follows] at sets
  rw [sum_congr (g := fun i => y i * q i - y i * sumOver (S.follows i) (S.average τ q))
    fun i hi => by rw [equations i hi]; grind only, sum_sub]
  rw [if_pos rfl, Semiring.zero_mul, AddCommMonoid.zero_add] at sets
  rw [← sets, ← sum_sub]
  exact sum_congr fun _ _ => by unfold up; grind only

theorem plan_collects {a : Nat → F}
    (equations : ∀ i < S.count, q i = a i + sumOver (S.follows i) (S.average τ q)) :
    ∑ i < S.count, S.plan τ i * a i = q 0 := by
  rw [ok.collects _ equations, sum_eq_single 0 ok.count_pos fun i hi nonzero => by
    rw [if_neg nonzero, ok.plan_step hi (by omega)]; grind only, ok.plan_zero]
  grind only

end Valid

end Nashcert.Checker.Trees.Sequences
