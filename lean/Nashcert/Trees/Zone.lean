import Nashcert.Algebra.Positions
import Nashcert.Trees.View

/-!
# The rule for zones (SPEC.md, section 14, conditions 4, 5 and 11)

SPEC.md passes to a limit of the plans on the zone, which needs compactness. Here the identity for
weights is used for each ε. It shows that each entry's share of the zone tends to 0, although the
shares add up to 1.
-/

open Lean.Grind

namespace Nashcert.Checker.Trees.View

variable {F : Type} [OrderedField F] {view : View}

/-- w follows the equations of a plan, and `products` is wᵀC. -/
structure Weighs (view : View) (w products : Nat → F) : Prop where
  conserves : view.own.Conserves w
  products : ∀ x, view.earns w x = ∑ i < view.other.count, x i * products i

theorem Valid.weights_identity (ok : view.Valid) {w products : Nat → F}
    (weighs : view.Weighs w products) (x : Nat → F) :
    ∑ i < view.other.count, x i * products i + ∑ j < view.own.count, w j * view.regret x j =
      w 0 * view.value x :=
  weighs.products x ▸ ok.own.regrets_identity _ weighs.conserves

/-- The zone Z has these entries, and the weights lie behind it. -/
structure FitsZone (view : View) (entries : List Nat) (Z : Nat → Prop) (w : Nat → F) : Prop where
  nonempty : entries ≠ []
  sorted : entries.Sublist (List.range view.other.count)
  inside : ∀ i < view.other.count, (Z i ↔ i ∈ entries ∨ 0 < i ∧ Z (view.other.up i))
  first : ∀ i ∈ entries, 0 < i → ¬ Z (view.other.up i)
  top : w 0 = 0
  behind : ∀ j < view.own.count, w j ≠ 0 → view.Behind Z (view.own.setOf j)

variable {entries : List Nat} {Z : Nat → Prop} {w products τ : Nat → F}

private theorem entry_lt (fits : view.FitsZone entries Z w) {i : Nat} (entry : i ∈ entries) :
    i < view.other.count := List.mem_range.1 (fits.sorted.subset entry)

/-- wᵀCx is what each entry collects. -/
private theorem collected (ok : view.Valid) (weighs : view.Weighs w products)
    (fits : view.FitsZone entries Z w) (τ : Nat → F) :
    ∑ j < view.own.count, w j * view.regret (view.other.plan τ) j +
      ∑ i ∈ entries, view.other.plan τ i * view.other.expected τ products i = 0 := by
  classical
  let x := view.other.plan τ
  let y i := if Z i then x i else 0
  have zone : view.other.IsZone Z := fun i hi pos up => (fits.inside i hi).2 (.inr ⟨pos, up⟩)
  have identity := ok.weights_identity weighs y
  rw [fits.top, Semiring.zero_mul, ok.other.collects y (ok.other.expected_eq τ products),
    AddCommMonoid.add_comm] at identity
  rw [← identity]
  congr 1
  · refine sum_congr fun j hj => ?_
    by_cases zero : w j = 0
    · rw [zero, Semiring.zero_mul, Semiring.zero_mul]
    · rw [ok.regret_local (x' := y) (x := x) (c := 1) zone (by grind only) (by grind only) hj
        (fits.behind j hj zero), Semiring.one_mul]
  · have term i (hi : i < view.other.count) :
        y i - (if i = 0 then 0 else y (view.other.up i) * τ i) =
          if i ∈ entries then x i else 0 := by
      have := fits.inside i hi
      have := fits.first i
      have : 0 < i → x i = x (view.other.up i) * τ i := ok.other.plan_step hi
      clear identity zone
      simp only [y]
      grind only
    rw [sum_congr fun i hi => by rw [term i hi],
      Positions.sum_restrict fits.sorted fun i _ out => by rw [if_neg out, Semiring.zero_mul]]
    exact (sumOver_congr fun i entry => by rw [if_pos entry]).trans (sum_map_eq_sum entries 0
      fun i => (if i ∈ entries then x i else 0) * view.other.expected τ products i)

private theorem cancel {w regret mass scaled c : F} [Decidable (w = 0)] (same : scaled = c * mass)
    (positive : 0 < mass) :
    (if w = 0 then 0 else scaled) * (w * (regret / mass)) = c * (w * regret) := by
  have := (Std.ne_of_lt positive).symm
  grind only

/-- No assessment has conditional regrets r with these properties. -/
theorem Valid.zone_refutes (ok : view.Valid) {mixed : F → Nat → F} {r : Nat → F}
    (near : view.other.Approaches mixed τ)
    (loses : ∀ j < view.own.count, view.Loses (fun ε => view.other.plan (mixed ε)) j (r j))
    (weighs : view.Weighs w products) (fits : view.FitsZone entries Z w)
    (signs : ∀ j < view.own.count, 0 ≤ w j * r j)
    (nonneg : ∀ i ∈ entries, 0 ≤ view.other.expected τ products i)
    (strict : ∀ i ∈ entries, 0 < view.other.expected τ products i ∨ ∃ j < view.own.count,
      0 < w j * r j ∧ ∃ term ∈ view.members (view.own.setOf j), term.sequence = i) : False := by
  classical
  let x ε := view.other.plan (mixed ε)
  let size ε := sumOver entries (x ε)
  have x_pos ε pos : ∀ i < view.other.count, 0 < x ε i := ok.other.plan_pos (near.positive ε pos)
  have entries_nonneg ε pos i entry : 0 ≤ x ε i :=
    Std.le_of_lt (x_pos ε pos i (entry_lt fits entry))
  have size_pos ε (pos : 0 < ε) : 0 < size ε :=
    have ⟨i, entry⟩ := List.exists_mem_of_ne_nil _ fits.nonempty
    sumOver_pos (entries_nonneg ε pos) entry (x_pos ε pos i (entry_lt fits entry))
  let share ε i := (size ε)⁻¹ * x ε i
  have share_pos ε pos i hi : 0 < share ε i := mul_pos (inv_pos (size_pos ε pos)) (x_pos ε pos i hi)
  have share_le ε (pos : 0 < ε) i (hi : i < view.other.count) (inside : Z i) : share ε i ≤ 1 := by
    rw [← Field.inv_mul_cancel (Std.ne_of_lt (size_pos ε pos)).symm]
    refine mul_le_mul_left ?_ (Std.le_of_lt (inv_pos (size_pos ε pos)))
    refine ok.other.downward (P := fun i => Z i → x ε i ≤ size ε) (fun inside => ?_)
      (fun i hi positive before inside => ?_) i hi inside
    · exact le_sumOver (entries_nonneg ε pos)
        (((fits.inside 0 ok.other.count_pos).1 inside).resolve_right (by omega))
    · exact ((fits.inside i hi).1 inside).elim (le_sumOver (entries_nonneg ε pos)) fun up =>
        Std.le_trans (ok.other.le_up (ok.other.isPlan (near.behavior ε pos)) hi positive)
          (before up.2)
  let items : List (Nat ⊕ Nat) := (List.range view.own.count).map .inl ++ entries.map .inr
  have mem_inl {j} : .inl j ∈ items ↔ j < view.own.count := by simp [items]
  have mem_inr {i} : .inr i ∈ items ↔ i ∈ entries := by simp [items]
  have vanishing := @Tends.vanishing F _ _ items
    (fun ε => Sum.elim (fun j => if w j = 0 then 0 else view.mass (share ε) (view.own.setOf j))
      (share ε))
    (fun ε => Sum.elim (fun j => w j * (view.regret (x ε) j / view.mass (x ε) (view.own.setOf j)))
      (view.other.expected (mixed ε) products))
    (Sum.elim (fun j => w j * r j) (view.other.expected τ products))
    (by
      rintro ε pos (j | i) member
      · have := ok.mass_pos (share_pos ε pos) (ok.own.setOf_lt (mem_inl.1 member))
        rw [Sum.elim_inl]
        split
        · exact Std.le_refl _
        · exact Std.le_of_lt this
      · exact Std.le_of_lt (share_pos ε pos i (entry_lt fits (mem_inr.1 member))))
    (by
      rintro (j | i) member
      · have hj := mem_inl.1 member
        by_cases zero : w j = 0
        · exact ⟨0, fun _ _ => Std.le_of_eq (if_pos zero)⟩
        refine ⟨view.mass (fun _ => 1) (view.own.setOf j), fun ε pos => ?_⟩
        rw [Sum.elim_inl, if_neg zero]
        refine sumOver_le_sumOver fun term member => ?_
        obtain ⟨below, positive⟩ := ok.member (ok.own.setOf_lt hj) term member
        exact mul_le_mul_left (share_le ε pos _ below (fits.behind j hj zero term member))
          (Std.le_of_lt (ofRat_pos.2 positive))
      · have hi := entry_lt fits (mem_inr.1 member)
        exact ⟨1, fun ε pos =>
          share_le ε pos i hi ((fits.inside i hi).2 (.inl (mem_inr.1 member)))⟩)
    (by
      rintro (j | i) member
      · exact ⟨(Tends.const _).mul (loses j (mem_inl.1 member)), signs j (mem_inl.1 member)⟩
      · exact ⟨ok.other.expected_tends _ near.tends i (entry_lt fits (mem_inr.1 member)),
          nonneg i (mem_inr.1 member)⟩)
    (fun ε pos => by
      refine Eq.trans ?_ (Semiring.mul_zero (size ε)⁻¹)
      conv => rhs; rw [← collected ok weighs fits (mixed ε), Semiring.left_distrib]
      simp only [items, sumOver_append, sumOver_map, sumOver_range, Sum.elim_inl, Sum.elim_inr]
      congr 1
      · refine sum_scale _ fun j hj => ?_
        have scaled : view.mass (share ε) (view.own.setOf j) =
          (size ε)⁻¹ * view.mass (x ε) (view.own.setOf j) := weigh_scale _ fun _ _ => rfl
        exact cancel scaled (ok.mass_pos (x_pos ε pos) (ok.own.setOf_lt hj))
      · exact sumOver_scale _ fun _ _ => Semiring.mul_assoc _ _ _)
  have shares i (entry : i ∈ entries) : Tends (fun ε => share ε i) 0 := by
    obtain positive | ⟨j, hj, positive, term, member, rfl⟩ := strict i entry
    · exact vanishing (mem_inr.2 entry) positive
    have nonzero : w j ≠ 0 :=
      fun zero => Std.lt_irrefl (by rwa [zero, Semiring.zero_mul] at positive)
    have set := vanishing (mem_inl.2 hj) positive
    simp only [Sum.elim_inl, if_neg nonzero] at set
    have terms ε pos := ok.terms_nonneg (fun i hi => Std.le_of_lt (share_pos ε pos i hi))
      (ok.own.setOf_lt hj)
    have node := set.squeeze fun ε pos => ⟨terms ε pos term member, le_sumOver (terms ε pos) member⟩
    have chance : (0 : F) < ofRat term.factor :=
      ofRat_pos.2 (ok.member (ok.own.setOf_lt hj) term member).2
    refine (((Tends.const (ofRat term.factor)⁻¹).mul node).to (Semiring.mul_zero _)).congr
      fun _ _ => ?_
    rw [← Semiring.mul_assoc, Field.inv_mul_cancel (Std.ne_of_lt chance).symm, Semiring.one_mul]
  have one : Tends (fun ε => sumOver entries (share ε)) 1 := (Tends.const 1).congr fun ε pos =>
    (mul_sumOver _).symm.trans (Field.inv_mul_cancel (Std.ne_of_lt (size_pos ε pos)).symm)
  exact Field.zero_ne_one (((Tends.sumOver shares).to (sumOver_eq_zero fun _ _ => rfl)).unique one)

end Nashcert.Checker.Trees.View
