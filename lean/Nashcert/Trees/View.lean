import Nashcert.Checker.Trees.Form
import Nashcert.Trees.Induction

/-!
# Regrets against a plan, and against a family of completely mixed plans

The regret of an action, over the probability that the other player and chance get to its set, is
its regret under Bayes' rule. The limit of that quotient is its conditional regret.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

variable {F : Type} [OrderedField F]

noncomputable def weigh (terms : List Term) (x : Nat → F) : F :=
  ∑ term ∈ terms, ofRat term.factor * x term.sequence

theorem weigh_scale {terms : List Term} {x x' : Nat → F} (c : F)
    (same : ∀ term ∈ terms, x' term.sequence = c * x term.sequence) :
    weigh terms x' = c * weigh terms x :=
  sumOver_scale c fun term member => by rw [same term member]; grind only

theorem weigh_mix {terms : List Term} {x y : Nat → F} {s t : F} :
    weigh terms (fun i => s * x i + t * y i) = s * weigh terms x + t * weigh terms y := by
  simp only [weigh, mul_sumOver, ← sumOver_add]
  exact sumOver_congr fun _ _ => by grind only

theorem weigh_div {terms : List Term} {x : Nat → F} {unit : F} :
    weigh terms x / unit = weigh terms fun i => x i / unit := by
  rw [weigh_scale (x' := fun i => x i / unit) (x := x) unit⁻¹ (by grind only)]
  grind only

theorem weigh_tends {terms : List Term} {x : F → Nat → F} {limit : Nat → F}
    (tends : ∀ term ∈ terms, Tends (fun ε => x ε term.sequence) (limit term.sequence)) :
    Tends (fun ε => weigh terms (x ε)) (weigh terms limit) :=
  .sumOver fun term member => (Tends.const _).mul (tends term member)

/-- The limit, if there is one. -/
noncomputable def limitOf (f : F → F) : F := @Classical.epsilon F ⟨0⟩ (Tends f)

theorem tends_limitOf {f : F → F} (converges : ∃ limit, Tends f limit) : Tends f (limitOf f) :=
  Classical.epsilon_spec converges

/-- Completely mixed behaviors that tend to the behavior τ. -/
structure Sequences.Approaches (S : Sequences) (mixed : F → Nat → F) (τ : Nat → F) : Prop where
  limit : S.IsBehavior τ
  behavior : ∀ ε, 0 < ε → S.IsBehavior (mixed ε)
  positive : ∀ ε, 0 < ε → ∀ i < S.count, 0 < i → 0 < mixed ε i
  tends : ∀ i < S.count, 0 < i → Tends (fun ε => mixed ε i) (τ i)

namespace View

variable (view : View)

/-- The other player's sequence at each node of the set has the property. -/
def Behind (Z : Nat → Prop) (g : Nat) : Prop := ∀ term ∈ view.members g, Z term.sequence

structure Valid : Prop where
  own : view.own.Valid
  other : view.other.Valid
  top : view.members 0 = [⟨0, 1⟩]
  nonempty : ∀ {g}, g < view.own.sets → view.members g ≠ []
  leaf_lt : ∀ {j}, j < view.own.count → ∀ term ∈ view.leaves j, term.sequence < view.other.count
  member : ∀ {g}, g < view.own.sets → ∀ term ∈ view.members g,
    term.sequence < view.other.count ∧ 0 < term.factor
  /-- If a set lies behind a zone, so does all that follows its actions. -/
  behind : ∀ {Z}, view.other.IsZone Z → ∀ {j}, j < view.own.count →
    view.Behind Z (view.own.setOf j) →
      (∀ term ∈ view.leaves j, Z term.sequence) ∧ ∀ g ∈ view.own.follows j, view.Behind Z g

/-- (Cx)_j. -/
noncomputable def against (x : Nat → F) (j : Nat) : F := weigh (view.leaves j) x

/-- The probability that x and chance get to a set. -/
noncomputable def mass (x : Nat → F) (g : Nat) : F := weigh (view.members g) x

noncomputable def regret (x : Nat → F) : Nat → F := view.own.gap (view.own.worth (view.against x))

/-- What the plan y gets against x. -/
noncomputable def earns (y x : Nat → F) : F := ∑ j < view.own.count, y j * view.against x j

/-- What a best response gets against x. -/
noncomputable def value (x : Nat → F) : F := view.own.worth (view.against x) 0

/-- y plays only sequences without regret against x. -/
def Responds (y x : Nat → F) : Prop := ∀ j < view.own.count, y j = 0 ∨ view.regret x j = 0

/-- Bayes' rule has a limit at each set, for these plans of the other player. -/
def HasBeliefs (x : F → Nat → F) : Prop :=
  ∀ g < view.own.sets,
    view.Behind (fun i => ∃ limit, Tends (fun ε => x ε i / view.mass (x ε) g) limit) g

/-- The conditional regret of the sequence j is r. -/
def Loses (x : F → Nat → F) (j : Nat) (r : F) : Prop :=
  Tends (fun ε => view.regret (x ε) j / view.mass (x ε) (view.own.setOf j)) r

/-- The limit of backward induction, with each set measured by its own probability. -/
structure IsLimit (x : F → Nat → F) (base scale : Nat → F) : Prop where
  bases : ∀ j < view.own.count,
    Tends (fun ε => view.against (x ε) j / view.mass (x ε) (view.own.setOf j)) (base j)
  scales : ∀ g, 0 < g → g < view.own.sets → Tends
    (fun ε => view.mass (x ε) g / view.mass (x ε) (view.own.setOf (view.own.parent g))) (scale g)
  nonneg : ∀ g, 0 < g → g < view.own.sets → 0 ≤ scale g

namespace Valid

variable {view} (ok : view.Valid) {x x' y τ : Nat → F} {mixed : F → Nat → F} {g j : Nat}
include ok

theorem mass_top : view.mass x 0 = x 0 := by
  rw [mass, ok.top, weigh, sumOver_singleton, ofRat_one, Semiring.one_mul]

theorem terms_nonneg (nonneg : ∀ i < view.other.count, 0 ≤ x i) (hg : g < view.own.sets) :
    ∀ term ∈ view.members g, 0 ≤ ofRat term.factor * x term.sequence := fun term member =>
  have ⟨below, positive⟩ := ok.member hg term member
  mul_nonneg (Std.le_of_lt (ofRat_pos.2 positive)) (nonneg _ below)

theorem mass_pos_of (nonneg : ∀ i < view.other.count, 0 ≤ x i)
    (hg : g < view.own.sets) {term : Term}
    (member : term ∈ view.members g) (positive : 0 < x term.sequence) : 0 < view.mass x g :=
  sumOver_pos (ok.terms_nonneg nonneg hg) member
    (mul_pos (ofRat_pos.2 (ok.member hg term member).2) positive)

theorem mass_pos (positive : ∀ i < view.other.count, 0 < x i) (hg : g < view.own.sets) :
    0 < view.mass x g :=
  have ⟨term, member⟩ := List.exists_mem_of_ne_nil _ (ok.nonempty hg)
  ok.mass_pos_of (fun i hi => Std.le_of_lt (positive i hi)) hg member
    (positive _ (ok.member hg term member).1)

theorem mixed_mass_pos (near : view.other.Approaches mixed τ) (ε : F) (pos : 0 < ε) (g : Nat)
    (hg : g < view.own.sets) : 0 < view.mass (view.other.plan (mixed ε)) g :=
  ok.mass_pos (ok.other.plan_pos (near.positive ε pos)) hg

/-- Behind a zone, regrets depend only on the plan within it, and in proportion. -/
theorem regret_local {Z : Nat → Prop} (zone : view.other.IsZone Z) {c : F} (nonneg : 0 ≤ c)
    (same : ∀ i, Z i → x' i = c * x i) (hj : j < view.own.count)
    (behind : view.Behind Z (view.own.setOf j)) : view.regret x' j = c * view.regret x j := by
  have worth : ∀ j < view.own.count, view.Behind Z (view.own.setOf j) →
      view.own.worth (view.against x') j = c * view.own.worth (view.against x) j :=
    ok.own.upward fun j hj later behind => by
      obtain ⟨leaves, sets⟩ := ok.behind zone hj behind
      rw [ok.own.worth_eq _ j hj, ok.own.worth_eq _ j hj, Semiring.left_distrib]
      congr 1
      · exact weigh_scale c fun term member => same _ (leaves term member)
      · exact sumOver_scale c fun g set => highest_scale nonneg fun a member =>
          later g set a member ((ok.own.child hj set member).2.2.1 ▸ sets g set)
  exact ok.own.gap_scale nonneg hj fun a member =>
    have ⟨ha, set⟩ := (ok.own.mem_actions (ok.own.setOf_lt hj)).1 member
    worth a ha (set ▸ behind)

theorem regret_unreached (plan : view.other.IsPlan x) (hj : j < view.own.count)
    (unreached : view.Behind (x · = 0) (view.own.setOf j)) : view.regret x j = 0 :=
  (ok.regret_local (x := x) (ok.other.unplayed_zone plan) (Std.le_refl 0) (by grind only) hj
    unreached).trans (Semiring.zero_mul _)

theorem regret_tends {family : F → Nat → F}
    (tends : ∀ i < view.other.count, Tends (fun ε => family ε i) (x i)) (hj : j < view.own.count) :
    Tends (fun ε => view.regret (family ε) j) (view.regret x j) := by
  have div_one (a : F) : a / 1 = a := by grind only
  have := ok.own.gap_tends (a := fun ε => view.against (family ε)) (unit := fun _ _ => 1)
    (ok.own.optimizes (view.against x) fun _ => 1) (fun _ _ _ _ => OrderedRing.zero_lt_one)
  simp only [div_one] at this
  exact (this (fun j hj => weigh_tends fun term member => tends _ (ok.leaf_lt hj term member))
    (fun _ _ _ => .const 1) j hj).2

theorem mass_tends {family : F → Nat → F}
    (tends : ∀ i < view.other.count, Tends (fun ε => family ε i) (x i)) (hg : g < view.own.sets) :
    Tends (fun ε => view.mass (family ε) g) (view.mass x g) :=
  weigh_tends fun term member => tends _ (ok.member hg term member).1

theorem earns_add_regrets (plan : view.own.IsPlan y) :
    view.earns y x + ∑ j < view.own.count, y j * view.regret x j = view.value x :=
  (ok.own.regrets_identity _ plan.conserves).trans (by rw [plan.top, Semiring.one_mul, value])

theorem earns_le (plan : view.own.IsPlan y) : view.earns y x ≤ view.value x := by
  have := ok.earns_add_regrets (x := x) plan
  have : 0 ≤ ∑ j < view.own.count, y j * view.regret x j :=
    sum_nonneg fun j hj => mul_nonneg (plan.nonneg j hj) (ok.own.gap_nonneg _ hj)
  grind only

theorem responds_iff (plan : view.own.IsPlan y) :
    view.Responds y x ↔ view.earns y x = view.value x := by
  have identity := ok.earns_add_regrets (x := x) plan
  refine ⟨fun responds => ?_, fun best j hj => mul_eq_zero.1 ?_⟩
  · rw [sum_eq_zero fun j hj => mul_eq_zero.2 (responds j hj)] at identity
    grind only
  · exact eq_zero_of_sum (f := fun j => y j * view.regret x j)
      (fun j hj => mul_nonneg (plan.nonneg j hj) (ok.own.gap_nonneg _ hj)) (by grind only) hj

theorem responds_of_best (behavior : view.own.IsBehavior τ)
    (best : ∀ j < view.own.count, 0 < j → 0 < τ j → view.regret x j = 0) :
    view.Responds (view.own.plan τ) x := fun j hj => by
  obtain rfl | positive := Nat.eq_zero_or_pos j
  · exact .inr (ok.own.gap_zero _)
  have := ok.own.behavior_nonneg behavior hj positive
  have := best j hj positive
  rw [ok.own.plan_step hj positive, mul_eq_zero]
  grind only

/-- Beliefs at a set pass on to all that follows it. -/
theorem exists_limit (near : view.other.Approaches mixed τ)
    (beliefs : view.HasBeliefs fun ε => view.other.plan (mixed ε)) :
    ∃ base scale, view.IsLimit (fun ε => view.other.plan (mixed ε)) base scale := by
  let x ε := view.other.plan (mixed ε)
  let share g i ε := x ε i / view.mass (x ε) g
  have zone g : view.other.IsZone fun i => ∃ limit, Tends (share g i) limit :=
    fun i hi positive ⟨_, before⟩ => ⟨_, (before.mul (near.tends i hi positive)).congr fun ε _ => by
      simp only [share, x, ok.other.plan_step hi positive]
      grind only⟩
  have behind {j} (hj : j < view.own.count) :=
    ok.behind (zone (view.own.setOf j)) hj (beliefs _ (ok.own.setOf_lt hj))
  have limit {terms : List Term} {g} (all : ∀ term ∈ terms, ∃ l, Tends (share g term.sequence) l) :
      Tends (fun ε => weigh terms (x ε) / view.mass (x ε) g)
        (weigh terms fun i => limitOf (share g i)) :=
    (weigh_tends fun term member => tends_limitOf (all term member)).congr fun _ _ => weigh_div
  have scales g (positive : 0 < g) (hg : g < view.own.sets) :=
    have hp := ok.own.parent_lt positive hg
    limit ((behind hp).2 g ((ok.own.mem_follows hp).2 ⟨positive, hg, rfl⟩))
  exact ⟨_, _, fun j hj => limit (behind hj).1, scales, fun g positive hg =>
    (Tends.const 0).le (scales g positive hg) fun ε pos => Std.le_of_lt <|
      div_pos (ok.mixed_mass_pos near ε pos g hg)
        (ok.mixed_mass_pos near ε pos _ (ok.own.setOf_lt (ok.own.parent_lt positive hg)))⟩

theorem loses_gap (near : view.other.Approaches mixed τ) {base scale : Nat → F}
    (limit : view.IsLimit (fun ε => view.other.plan (mixed ε)) base scale)
    (hj : j < view.own.count) :
    view.Loses (fun ε => view.other.plan (mixed ε)) j
      (view.own.gap (view.own.optimum base scale) j) :=
  (ok.own.gap_tends (ok.own.optimizes base scale) (ok.mixed_mass_pos near) limit.bases limit.scales
    j hj).2

/-- An action without conditional regret has none against the plan. -/
theorem regret_of_loses (near : view.other.Approaches mixed τ) (hj : j < view.own.count)
    (optimal : view.Loses (fun ε => view.other.plan (mixed ε)) j 0) :
    view.regret (view.other.plan τ) j = 0 := by
  have plans := ok.other.plan_tends near.tends
  refine (ok.regret_tends plans hj).unique (((Tends.mul optimal
    (ok.mass_tends plans (ok.own.setOf_lt hj))).to (Semiring.zero_mul _)).congr fun ε pos => ?_)
  have := (Std.ne_of_lt (ok.mixed_mass_pos near ε pos _ (ok.own.setOf_lt hj))).symm
  grind only

end Valid

end View

end Nashcert.Checker.Trees
