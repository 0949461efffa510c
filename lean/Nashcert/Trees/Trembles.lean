import Nashcert.Trees.View

/-!
# The limit of trembles c·ε^k

Each sequence's probability has a lowest term. So Bayes' rule has a limit, and backward induction on
the terms of each set's own order gives the conditional regrets.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

variable {F : Type} [OrderedField F]

private theorem pow_ratio {low high : Nat} (le : low ≤ high) :
    Tends (fun ε : F => ε ^ high / ε ^ low) (if high = low then 1 else 0) := by
  obtain ⟨more, rfl⟩ := Nat.exists_eq_add_of_le le
  refine ((Tends.pow more).to (by simp only [Nat.add_eq_left])).congr fun ε pos => ?_
  rw [Semiring.pow_add, Field.div_eq_mul_inv, CommSemiring.mul_comm (ε ^ low), Semiring.mul_assoc,
    Field.mul_inv_cancel (Std.ne_of_lt (pow_pos pos low)).symm, Semiring.mul_one]

private theorem div_div_cancel {a b unit : F} (positive : 0 < unit) :
    a / b = a / unit / (b / unit) := by
  have := (Std.ne_of_lt positive).symm
  by_cases b = 0 <;> grind only

namespace Sequences

/-- The weights of each set, divided by their sum. -/
def normalized (S : Sequences) (weight : Nat → F) (a : Nat) : F :=
  weight a / sumOver (S.actions (S.setOf a)) weight

/-- The plans x(ε) have the lowest terms `factor`·ε^`order`. -/
structure HasTerms (S : Sequences) (x : F → Nat → F) (order : Nat → Nat) (factor : Nat → F) :
    Prop where
  positive : ∀ i < S.count, 0 < factor i
  grows : ∀ i < S.count, 0 < i → order (S.up i) ≤ order i
  tends : ∀ i < S.count, Tends (fun ε => x ε i / ε ^ order i) (factor i)

variable {S : Sequences} {k order : Nat → Nat} {c τ factor : Nat → F} {x : F → Nat → F}

theorem HasTerms.at_order (terms : S.HasTerms x order factor) {i low : Nat} (hi : i < S.count)
    (le : low ≤ order i) :
    Tends (fun ε => x ε i / ε ^ low) (if order i = low then factor i else 0) := by
  refine (((terms.tends i hi).mul (pow_ratio le)).to ?_).congr fun ε pos => ?_
  · split <;> simp only [Semiring.mul_one, Semiring.mul_zero]
  · have := (Std.ne_of_lt (pow_pos pos (order i))).symm
    clear terms
    generalize ε ^ order i = a, ε ^ low = b at *
    grind only

/-- Trembles c·ε^k, whose limit is the behavior τ. -/
structure TremblesTo (S : Sequences) (k : Nat → Nat) (c τ : Nat → F) : Prop where
  positive : ∀ a < S.count, 0 < a → 0 < c a
  limit : ∀ a < S.count, 0 < a → τ a = if k a = 0 then c a else 0
  behavior : S.IsBehavior τ

variable (ok : S.Valid) (trembles : S.TremblesTo k c τ)
include ok trembles

omit ok in
private theorem weight_tends {a : Nat} (ha : a < S.count) (positive : 0 < a) :
    Tends (fun ε => c a * ε ^ k a) (τ a) := by
  refine ((Tends.const _).mul (.pow _)).to ?_
  rw [trembles.limit a ha positive]
  split <;> simp only [Semiring.mul_one, Semiring.mul_zero]

private theorem total_tends {a : Nat} (ha : a < S.count) (positive : 0 < a) :
    Tends (fun ε => ∑ b ∈ S.actions (S.setOf a), c b * ε ^ k b) 1 :=
  have set := ok.setOf_pos ha positive
  (Tends.sumOver fun _ member => have all := ok.action set (ok.setOf_lt ha) member
    weight_tends trembles all.1 all.2.1).to (trembles.behavior _ set (ok.setOf_lt ha)).2

theorem Valid.approaches : S.Approaches (fun ε => S.normalized fun a => c a * ε ^ k a) τ := by
  have weights ε (pos : 0 < ε) {g} (set : 0 < g) hg a (member : a ∈ S.actions g) :
    0 < c a * ε ^ k a :=
    have all := ok.action set hg member
    mul_pos (trembles.positive a all.1 all.2.1) (pow_pos pos _)
  have totals ε pos {g} set hg : 0 < ∑ a ∈ S.actions g, c a * ε ^ k a :=
    have ⟨a, member⟩ := List.exists_mem_of_ne_nil _ (ok.nonempty hg)
    sumOver_pos (fun a member => Std.le_of_lt (weights ε pos set hg a member)) member
      (weights ε pos set hg a member)
  have mixed ε pos a (ha : a < S.count) positive : 0 < S.normalized (fun a => c a * ε ^ k a) a :=
    div_pos (mul_pos (trembles.positive a ha positive) (pow_pos pos _))
      (totals ε pos (ok.setOf_pos ha positive) (ok.setOf_lt ha))
  refine ⟨trembles.behavior, fun ε pos g set hg => ⟨fun a member => ?_, ?_⟩, mixed,
    fun a ha positive => ?_⟩
  · have all := ok.action set hg member
    exact Std.le_of_lt (mixed ε pos a all.1 all.2.1)
  · rw [← Field.inv_mul_cancel (Std.ne_of_lt (totals ε pos set hg)).symm]
    refine sumOver_scale _ fun a member => ?_
    rw [normalized, (ok.action set hg member).2.2.1, Field.div_eq_mul_inv, CommSemiring.mul_comm]
  · exact ((weight_tends trembles ha positive).div (total_tends ok trembles ha positive)
      OrderedRing.zero_lt_one).to (by rw [Field.div_eq_mul_inv, Field.inv_one, Semiring.mul_one])

omit ok trembles in
private theorem step_term {x c p q total : F} (positive : 0 < q) :
    x * (c * q / total) / (p * q) = x / p * (c / total) := by
  have := Field.mul_inv_cancel (Std.ne_of_lt positive).symm
  simp only [Field.div_eq_mul_inv, Field.inv_mul]
  generalize q⁻¹ = r, p⁻¹ = s, total⁻¹ = t at *
  grind only

theorem Valid.hasTerms (top : order 0 = 0 ∧ factor 0 = 1)
    (step : ∀ i < S.count, 0 < i → order i = order (S.up i) + k i ∧ factor i =
    factor (S.up i) * c i) :
    S.HasTerms (fun ε => S.plan (S.normalized fun a => c a * ε ^ k a)) order factor where
  positive := ok.downward (top.2 ▸ OrderedRing.zero_lt_one) fun i hi positive before =>
    (step i hi positive).2 ▸ mul_pos before (trembles.positive i hi positive)
  grows i hi positive := (step i hi positive).1 ▸ Nat.le_add_right _ _
  tends := by
    refine ok.downward ?_ fun i hi positive before => ?_
    · simp only [top, ok.plan_zero, Semiring.pow_zero, Field.div_eq_mul_inv, Field.inv_one,
        Semiring.mul_one]
      exact .const 1
    refine ((before.mul ((Tends.const (c i)).div (total_tends ok trembles hi positive)
      OrderedRing.zero_lt_one)).to ?_).congr fun ε pos => ?_
    · rw [(step i hi positive).2, Field.div_eq_mul_inv, Field.inv_one, Semiring.mul_one]
    · rw [ok.plan_step hi positive, (step i hi positive).1, Semiring.pow_add]
      exact step_term (pow_pos pos _)

end Sequences

namespace View

/-- `low` gives each set the lowest order among its nodes. -/
structure HasOrders (view : View) (order low : Nat → Nat) : Prop where
  le : ∀ g < view.own.sets, view.Behind (low g ≤ order ·) g
  attained : ∀ g < view.own.sets, ∃ term ∈ view.members g, order term.sequence = low g

variable {view : View} {x : F → Nat → F} {order low : Nat → Nat} {factor w : Nat → F} {g j : Nat}
  (ok : view.Valid) (terms : view.other.HasTerms x order factor) (orders : view.HasOrders order low)
include ok terms orders

private theorem mass_order (hg : g < view.own.sets) :
    ∃ limit, 0 < limit ∧ Tends (fun ε => view.mass (x ε) g / ε ^ low g) limit := by
  obtain ⟨term, member, same⟩ := orders.attained g hg
  refine ⟨view.mass (fun i => if order i = low g then factor i else 0) g,
    ok.mass_pos_of (fun i hi => ?_) hg member ?_, (weigh_tends fun term member =>
      terms.at_order (ok.member hg term member).1 (orders.le g hg term member)).congr
        fun _ _ => weigh_div⟩
  · split
    · exact Std.le_of_lt (terms.positive i hi)
    · exact Std.le_refl _
  · exact (if_pos same).symm ▸ terms.positive _ (ok.member hg term member).1

theorem Valid.beliefs_of_terms : view.HasBeliefs x := fun g hg term member =>
  have ⟨_, positive, mass⟩ := mass_order ok terms orders hg
  ⟨_, ((terms.at_order (ok.member hg term member).1 (orders.le g hg term member)).div mass
    positive).congr
    fun _ pos => div_div_cancel (pow_pos pos _)⟩

/-- A best action has no conditional regret. -/
theorem Valid.loses_of_terms
    (values : view.own.Optimizes
      (fun j => view.against (fun i => if order i = low (view.own.setOf j) then factor i else 0) j)
      (fun g => if low g = low (view.own.setOf (view.own.parent g)) then 1 else 0) w)
    (hj : j < view.own.count) (best : view.own.gap w j = 0) : view.Loses x j 0 := by
  have behind {j} (hj : j < view.own.count) := ok.behind (Z := (low (view.own.setOf j) ≤ order ·))
    (fun i hi positive before => Nat.le_trans before (terms.grows i hi positive)) hj
    (orders.le _ (ok.own.setOf_lt hj))
  have regret :=
    (ok.own.gap_tends (a := fun ε => view.against (x ε)) (unit := fun ε g => ε ^ low g) values
    (fun _ pos _ _ => pow_pos pos _)
    (fun j hj => (weigh_tends fun term member => terms.at_order (ok.leaf_lt hj term member)
      ((behind hj).1 term member)).congr fun _ _ => weigh_div)
    (fun g positive hg =>
      have hp := ok.own.parent_lt positive hg
      have ⟨term, member, same⟩ := orders.attained g hg
      pow_ratio (same ▸ (behind hp).2 g
        ((ok.own.mem_follows hp).2 ⟨positive, hg, rfl⟩) term member)) j hj).2
  obtain ⟨_, positive, mass⟩ := mass_order ok terms orders (ok.own.setOf_lt hj)
  exact ((regret.div mass positive).to
    (by rw [best, Field.div_eq_mul_inv, Semiring.zero_mul])).congr
    fun _ pos => div_div_cancel (pow_pos pos _)

end View

end Nashcert.Checker.Trees
