import Nashcert.Trees.Plans

/-!
# Backward induction

What a sequence is worth under a behavior, and under the best one. Each set may have its own unit,
which `scale` converts into that of its parent. That lets the units tend to 0 at different speeds.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees

variable {F : Type} [OrderedField F]

section Highest

variable {items : List Nat} {f g : Nat → F} {i : Nat}

open Classical in
noncomputable def highest (items : List Nat) (f : Nat → F) : F :=
  if empty : items = [] then 0 else f (choose (exists_highest f empty))

theorem le_highest (member : i ∈ items) : f i ≤ highest items f := by
  rw [highest, dif_neg (List.ne_nil_of_mem member)]
  exact (Classical.choose_spec (exists_highest f (List.ne_nil_of_mem member))).2 i member

theorem highest_attained (f : Nat → F) (nonempty : items ≠ []) :
    ∃ i ∈ items, highest items f = f i :=
  ⟨_, (Classical.choose_spec (exists_highest f nonempty)).1, dif_neg nonempty⟩

theorem highest_eq (member : i ∈ items) (le : ∀ j ∈ items, f j ≤ f i) : highest items f = f i :=
  have ⟨j, hj, same⟩ := highest_attained f (List.ne_nil_of_mem member)
  Std.le_antisymm (same ▸ le j hj) (le_highest member)

theorem highest_scale {c : F} (nonneg : 0 ≤ c) (same : ∀ i ∈ items, g i = c * f i) :
    highest items g = c * highest items f := by
  by_cases empty : items = []
  · simp only [highest, dif_pos empty, Semiring.mul_zero]
  obtain ⟨i, member, attained⟩ := highest_attained f empty
  rw [highest_eq member fun j hj => ?_, same i member, attained]
  rw [same i member, same j hj, ← attained]
  exact mul_le_mul_left (le_highest hj) nonneg

theorem highest_congr (same : ∀ i ∈ items, g i = f i) : highest items g = highest items f := by
  rw [highest_scale (f := f) (c := 1) (by grind only) (by grind only), Semiring.one_mul]

theorem highest_tends {family : F → Nat → F} (nonempty : items ≠ [])
    (tends : ∀ i ∈ items, Tends (fun ε => family ε i) (f i)) :
    Tends (fun ε => highest items (family ε)) (highest items f) := by
  intro error positive
  have all := ForSmall.forall_mem fun i member => (tends i member).within positive
  refine all.mono fun ε _ near => ?_
  obtain ⟨i, hi, _⟩ := highest_attained f nonempty
  obtain ⟨j, hj, _⟩ := highest_attained (family ε) nonempty
  have := near i hi
  have := near j hj
  have := le_highest (f := f) hj
  have := le_highest (f := family ε) hi
  grind only

theorem ofRat_maximum (f : Nat → Rat) :
    (ofRat (maximum items f) : F) = highest items fun i => ofRat (f i) := by
  cases items with
  | nil => rw [highest, dif_pos rfl]; exact ofRat_zero
  | cons first rest =>
    suffices ∃ i ∈ first :: rest, maximum (first :: rest) f = f i ∧
        ∀ j ∈ first :: rest, f j ≤ f i by
      obtain ⟨i, member, same, le⟩ := this
      rw [same, highest_eq member fun j hj => ofRat_le.2 (le j hj)]
    simp only [maximum]
    induction rest generalizing first with
    | nil => simp
    | cons second rest ih =>
      rw [List.foldl_cons, Rat.max_def]
      split
      · obtain ⟨i, _⟩ := ih second
        exact ⟨i, by clear ih; grind⟩
      · obtain ⟨i, _⟩ := ih first
        exact ⟨i, by clear ih; grind⟩

theorem maximum_congr {f g : Nat → Rat} (same : ∀ i ∈ items, f i = g i) :
    maximum items f = maximum items g :=
  ofRat_inj.1 <| (ofRat_maximum (F := Rat) f).trans <|
    (highest_congr fun i member => congrArg ofRat (same i member)).trans (ofRat_maximum g).symm

end Highest

namespace Sequences

variable (S : Sequences)

/-- q is what each sequence pays if τ is played after it. -/
def Follows (base scale τ q : Nat → F) : Prop :=
  ∀ i < S.count, q i = base i + ∑ g ∈ S.follows i, scale g * S.average τ q g

/-- q is what each sequence pays with the best play after it. -/
def Optimizes (base scale q : Nat → F) : Prop :=
  ∀ i < S.count, q i = base i + ∑ g ∈ S.follows i, scale g * highest (S.actions g) q

noncomputable def optimum (base scale : Nat → F) (i : Nat) : F :=
  (S.backward 0 fun i q =>
    base i + ∑ g ∈ S.follows i, scale g * highest (S.actions g) q).getD i 0

/-- What each sequence is worth, if it pays `a` at its own leaves. -/
noncomputable def worth (a : Nat → F) : Nat → F := S.optimum a fun _ => 1

/-- The same under the behavior τ. -/
def expected (τ a : Nat → F) (i : Nat) : F :=
  (S.backward 0 fun i q => a i + sumOver (S.follows i) (S.average τ q)).getD i 0

/-- How far a sequence's last action falls short of the best one. -/
noncomputable def gap (q : Nat → F) (i : Nat) : F := highest (S.actions (S.setOf i)) q - q i

/-- τ plays only actions without a gap. -/
def PlaysBest (τ q : Nat → F) : Prop := ∀ i < S.count, 0 < i → 0 < τ i → S.gap q i = 0

variable {S} {base scale τ q w a y : Nat → F} {i g : Nat}

/-- A mean that reaches the highest value is over actions of that value. -/
theorem IsBehavior.best_of_average (behavior : S.IsBehavior τ) (positive : 0 < g) (hg : g < S.sets)
    (le : ∀ a ∈ S.actions g, q a ≤ w a) (reaches : highest (S.actions g) w ≤ S.average τ q g)
    (member : i ∈ S.actions g) (played : 0 < τ i) : highest (S.actions g) w - w i = 0 := by
  obtain ⟨nonneg, one⟩ := behavior g positive hg
  have below {a} (member : a ∈ S.actions g) : w a ≤ highest (S.actions g) w := le_highest member
  generalize highest (S.actions g) w = best at *
  have zero := eq_zero_of_sumOver (f := fun a => τ a * (best - q a))
    (fun a member => mul_nonneg (nonneg a member) (by
      have := le a member; have := below member; grind only)) (by
      rw [sumOver_congr (g := fun a => τ a * best - τ a * q a) (by grind only), sumOver_sub,
        ← sumOver_mul, one, ← average]
      grind only) member
  have := mul_eq_zero.1 zero
  have := le i member
  have := below member
  clear zero
  grind only

namespace Valid

variable (ok : S.Valid)
include ok

theorem optimizes (base scale : Nat → F) : S.Optimizes base scale (S.optimum base scale) :=
  fun _ hi => ok.backward_eq (fun _ _ _ _ same => congrArg _ <|
    sumOver_congr fun g set => congrArg _ (highest_congr (same g set))) hi

theorem worth_eq (a : Nat → F) : ∀ i < S.count,
    S.worth a i = a i + ∑ g ∈ S.follows i, highest (S.actions g) (S.worth a) := by
  simpa only [Optimizes, Semiring.one_mul, worth] using ok.optimizes a fun _ => 1

theorem expected_eq (τ a : Nat → F) : ∀ i < S.count,
    S.expected τ a i = a i + sumOver (S.follows i) (S.average τ (S.expected τ a)) :=
  fun _ hi => ok.backward_eq (fun _ _ _ _ same => congrArg _ <|
    sumOver_congr fun g set => sumOver_congr fun a member => congrArg _ (same g set a member)) hi

theorem optimizes_unique (hq : S.Optimizes base scale q) (hw : S.Optimizes base scale w) :
    ∀ i < S.count, q i = w i :=
  ok.upward fun i hi later => by
    rw [hq i hi, hw i hi, sumOver_congr fun g set => by rw [highest_congr (later g set)]]

theorem gap_nonneg (q : Nat → F) (hi : i < S.count) : 0 ≤ S.gap q i := by
  have := le_highest (f := q) (ok.mem_own hi)
  unfold gap
  grind only

theorem highest_top (q : Nat → F) : highest (S.actions 0) q = q 0 := by
  obtain ⟨i, member, same⟩ := highest_attained q (ok.nonempty ok.sets_pos)
  obtain ⟨hi, zero⟩ := (ok.mem_actions ok.sets_pos).1 member
  rw [same, (ok.top hi).1 zero]

theorem gap_zero (q : Nat → F) : S.gap q 0 = 0 := by
  rw [gap, ok.setOf_zero, ok.highest_top, AddCommGroup.sub_self]

theorem exists_no_gap (q : Nat → F) (hg : g < S.sets) : ∃ a ∈ S.actions g, S.gap q a = 0 :=
  have ⟨a, member, same⟩ := highest_attained q (ok.nonempty hg)
  ⟨a, member, by rw [gap, ((ok.mem_actions hg).1 member).2, same, AddCommGroup.sub_self]⟩

theorem gap_scale {c : F} (nonneg : 0 ≤ c) (hi : i < S.count)
    (same : ∀ a ∈ S.actions (S.setOf i), w a = c * q a) : S.gap w i = c * S.gap q i := by
  rw [gap, gap, highest_scale nonneg same, same i (ok.mem_own hi)]
  grind only

theorem gap_congr (hi : i < S.count) (same : ∀ a < S.count, w a = q a) : S.gap w i = S.gap q i := by
  rw [gap, gap, same i hi,
    highest_congr fun a member => same a ((ok.mem_actions (ok.setOf_lt hi)).1 member).1]

/-- No behavior gets more than the optimum. -/
theorem follows_le (nonneg : ∀ g, 0 < g → g < S.sets → 0 ≤ scale g) (behavior : S.IsBehavior τ)
    (hq : S.Follows base scale τ q) (hw : S.Optimizes base scale w) : ∀ i < S.count, q i ≤ w i :=
  ok.upward fun i hi later => by
    rw [hq i hi, hw i hi]
    refine (OrderedAdd.add_le_right_iff _).1 (sumOver_le_sumOver fun g set => ?_)
    obtain ⟨positive, hg, _⟩ := (ok.mem_follows hi).1 set
    exact mul_le_mul_left (behavior.average_le positive hg fun a member _ =>
      Std.le_trans (later g set a member) (le_highest member)) (nonneg g positive hg)

theorem average_best (behavior : S.IsBehavior τ) (best : S.PlaysBest τ w) (positive : 0 < g)
    (hg : g < S.sets) (same : ∀ a ∈ S.actions g, q a = w a) :
    S.average τ q g = highest (S.actions g) w := by
  have value a (member : a ∈ S.actions g) (played : 0 < τ a) : q a = highest (S.actions g) w := by
    obtain ⟨ha, nonzero, rfl, _⟩ := ok.action positive hg member
    have := best a ha nonzero played
    rw [same a member]
    unfold gap at this
    grind only
  exact Std.le_antisymm (behavior.average_le positive hg fun a m p => Std.le_of_eq (value a m p))
    (behavior.le_average positive hg fun a m p => Std.le_of_eq (value a m p).symm)

/-- A behavior that takes only best actions gets the optimum. -/
theorem follows_eq_optimum (behavior : S.IsBehavior τ) (best : S.PlaysBest τ w)
    (hq : S.Follows base scale τ q) (hw : S.Optimizes base scale w) : ∀ i < S.count, q i = w i :=
  ok.upward fun i hi later => by
    rw [hq i hi, hw i hi, sumOver_congr fun g set => by
      obtain ⟨positive, hg, _⟩ := (ok.mem_follows hi).1 set
      rw [ok.average_best behavior best positive hg (later g set)]]

/-- Some behavior plays just the best actions. -/
theorem exists_best (w : Nat → F) :
    ∃ τ : Nat → F, S.IsBehavior τ ∧ ∀ i < S.count, (0 < τ i ↔ S.gap w i = 0) := by
  classical
  let isBest (a : Nat) : F := if S.gap w a = 0 then 1 else 0
  have nonneg a : 0 ≤ isBest a := by grind only
  have some {g} (hg : g < S.sets) : 0 < sumOver (S.actions g) isBest :=
    have ⟨a, member, best⟩ := ok.exists_no_gap w hg
    sumOver_pos (fun a _ => nonneg a) member (by grind only)
  refine ⟨fun a => (sumOver (S.actions (S.setOf a)) isBest)⁻¹ * isBest a,
    fun g _ hg => ⟨fun a member => ?_, ?_⟩, fun i hi => ?_⟩
  · exact mul_nonneg (Std.le_of_lt (inv_pos (some (ok.setOf_lt ((ok.mem_actions hg).1 member).1))))
      (nonneg a)
  · rw [sumOver_scale (f := isBest) (sumOver (S.actions g) isBest)⁻¹ fun a member => by
      rw [((ok.mem_actions hg).1 member).2]]
    exact Field.inv_mul_cancel (Std.ne_of_lt (some hg)).symm
  · rw [mul_pos_iff_left (inv_pos (some (ok.setOf_lt hi)))]
    grind only

/-- The identity behind every rule for weights. -/
theorem regrets_identity (a : Nat → F) (flow : S.Conserves y) :
    ∑ i < S.count, y i * a i + ∑ i < S.count, y i * S.gap (S.worth a) i = y 0 * S.worth a 0 :=
  (ok.telescope flow (ok.worth_eq a)).trans (congrArg _ (ok.highest_top _))

/-- Backward induction commutes with limits, when each set is measured in a unit of its own. -/
theorem gap_tends {a unit : F → Nat → F} (hw : S.Optimizes base scale w)
    (positive : ∀ ε, 0 < ε → ∀ g < S.sets, 0 < unit ε g)
    (bases : ∀ i < S.count, Tends (fun ε => a ε i / unit ε (S.setOf i)) (base i))
    (scales : ∀ g, 0 < g → g < S.sets →
      Tends (fun ε => unit ε g / unit ε (S.setOf (S.parent g))) (scale g)) :
    ∀ i < S.count, Tends (fun ε => S.worth (a ε) i / unit ε (S.setOf i)) (w i) ∧
      Tends (fun ε => S.gap (S.worth (a ε)) i / unit ε (S.setOf i)) (S.gap w i) := by
  let Converges i := Tends (fun ε => S.worth (a ε) i / unit ε (S.setOf i)) (w i)
  have sets {g} (hg : g < S.sets) (all : ∀ b ∈ S.actions g, Converges b) :
      Tends (fun ε => highest (S.actions g) (S.worth (a ε)) / unit ε g) (highest (S.actions g) w) :=
    (highest_tends (ok.nonempty hg) all).congr fun ε pos => by
      rw [highest_scale (g := fun b => S.worth (a ε) b / unit ε (S.setOf b)) (f := S.worth (a ε))
        (Std.le_of_lt (inv_pos (positive ε pos g hg))) fun b member => by
          rw [((ok.mem_actions hg).1 member).2]; grind only]
      grind only
  have all : ∀ i < S.count, Converges i := ok.upward fun i hi later => by
    refine (((bases i hi).add (Tends.sumOver fun g set =>
      have ⟨nonzero, hg, _⟩ := (ok.mem_follows hi).1 set
      (scales g nonzero hg).mul (sets hg (later g set)))).to (hw i hi).symm).congr fun ε pos => ?_
    rw [ok.worth_eq _ i hi]
    symm
    rw [sumOver_scale (f := fun g => highest (S.actions g) (S.worth (a ε))) (unit ε (S.setOf i))⁻¹
      fun g set => by
        obtain ⟨_, hg, rfl⟩ := (ok.mem_follows hi).1 set
        have := (Std.ne_of_lt (positive ε pos g hg)).symm
        grind only]
    grind only
  refine fun i hi => ⟨all i hi, ((sets (ok.setOf_lt hi) fun b member =>
    all b ((ok.mem_actions (ok.setOf_lt hi)).1 member).1).sub (all i hi)).congr fun _ _ => ?_⟩
  unfold gap
  grind only

theorem expected_tends {mixed : F → Nat → F} (a : Nat → F)
    (tends : ∀ i < S.count, 0 < i → Tends (fun ε => mixed ε i) (τ i)) :
    ∀ i < S.count, Tends (fun ε => S.expected (mixed ε) a i) (S.expected τ a i) :=
  ok.upward fun i hi later => by
    simp only [ok.expected_eq _ a i hi]
    refine (Tends.const _).add (.sumOver fun g set => .sumOver fun b member => ?_)
    have := ok.child hi set member
    exact (tends b this.1 (by omega)).mul (later g set b member)

end Valid

end Sequences

end Nashcert.Checker.Trees
