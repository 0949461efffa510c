import Nashcert.Checker.Faces.Weights
import Nashcert.Soundness.Denominators

/-!
# A column's test gives the sign of its coefficient
-/

namespace Nashcert.Checker

variable {terms : Terms} {responses least : Nat}

theorem least_le {α : Type} [Min α] [LE α] [Std.IsLinearOrder α] [Std.LawfulOrderMin α]
    (default : α) {list : List α}
    {a : α} (member : a ∈ list) : list.min?.getD default ≤ a := by
  cases found : list.min? with
  | none => exact nomatch List.min?_eq_none_iff.1 found ▸ member
  | some => exact (List.min?_eq_some_iff.1 found).2 a member

/-- The weight of each response. -/
def Terms.weight : Terms → Nat → Int
  | [], _ => 0
  | (response, weight) :: rest, j => if j = response then weight else Terms.weight rest j

theorem Terms.weight_spec (formed : terms.wellFormed responses least) :
    least ≤ responses ∧
    (∀ term ∈ terms, least ≤ term.1 ∧ term.1 < responses ∧ terms.weight term.1 = term.2) ∧
    ∀ j, terms.weight j ≠ 0 → (j, terms.weight j) ∈ terms := by
  induction terms generalizing least with
  | nil => simpa [wellFormed, weight] using formed
  | cons term rest ih =>
    simp only [wellFormed, Bool.and_eq_true, decide_eq_true_eq] at formed
    have ⟨bound, members, complete⟩ := ih formed.2
    refine ⟨by omega, List.forall_mem_cons.2 ⟨⟨by omega, by omega, if_pos rfl⟩,
      fun later member => ?_⟩, fun j nonzero => ?_⟩
    · have ⟨_, within, same⟩ := members later member
      exact ⟨by omega, within, (if_neg (by omega)).trans same⟩
    · rw [weight] at nonzero ⊢
      split <;> simp_all

theorem Terms.weight_below (formed : terms.wellFormed responses least) {j : Nat}
    (below : j < least) :
    terms.weight j = 0 :=
  have ⟨_, members, complete⟩ := weight_spec formed
  Decidable.not_not.1 fun nonzero => Nat.not_le.2 below (members _ (complete j nonzero)).1

theorem Terms.sum_weight (formed : terms.wellFormed responses least) (f : Nat → Rat) :
    ∑ j < responses, (terms.weight j : Rat) * f j =
    (terms.map fun term => term.2 * f term.1).sum := by
  induction terms generalizing least with
  | nil => exact sum_eq_zero fun _ _ => Rat.zero_mul _
  | cons term rest ih =>
    simp only [wellFormed, Bool.and_eq_true, decide_eq_true_eq] at formed
    rw [List.map_cons, List.sum_cons, ← ih formed.2,
      ← sum_identity_mul (R := Rat) (weight_spec formed.2).1 fun j => term.2 * f j, ← sum_add]
    refine sum_congr fun j _ => ?_
    rw [weight]
    split
    next same => simp [same, identity, weight_below formed.2, Rat.add_zero]
    next different => simp [identity, Ne.symm different, Rat.zero_add]

theorem Terms.sum_total (formed : terms.wellFormed responses least) :
    ∑ j < responses, (terms.weight j : Rat) = terms.total := by
  simpa only [Rat.mul_one, total, intCast_sum_map] using sum_weight formed fun _ => 1

private theorem weighEntries_eq (entries : Array Nat) (extra start : Nat)
    (terms : List (Nat × Nat)) :
    weighEntries entries extra start terms =
      start + (terms.map fun term => term.2 * (entries.getD term.1 0 + extra)).sum := by
  induction terms generalizing start with
  | nil => rfl
  | cons term rest ih => rw [weighEntries, ih, List.map_cons, List.sum_cons, Nat.add_assoc]

private theorem gains_sub_losses (entries : Array Nat) (terms : Terms) :
    (weighEntries entries 0 0 terms.gains : Int) - weighEntries entries 0 0 terms.losses =
      (terms.map fun term : Nat × Int => term.2 * (entries.getD term.1 0 : Nat)).sum := by
  simp only [weighEntries_eq, Nat.zero_add, Nat.add_zero, Terms.gains, Terms.losses]
  induction terms with
  | nil => rfl
  | cons term rest ih =>
    rw [List.map_cons, List.sum_cons, ← ih, List.filterMap_cons, List.filterMap_cons]
    obtain negative | zero | positive := Int.lt_trichotomy term.2 0
    · simp only [negative, Int.lt_asymm negative, if_true, if_false, List.map_cons, List.sum_cons,
        Int.natCast_add, Int.natCast_mul,
          Int.ofNat_natAbs_of_nonpos (Int.le_of_lt negative), Int.neg_mul]
      omega
    · simp only [zero, Int.lt_irrefl, if_false, Int.zero_mul, Int.zero_add]
    · simp only [positive, Int.lt_asymm positive, if_true, if_false, List.map_cons, List.sum_cons,
        Int.natCast_add, Int.natCast_mul, Int.natAbs_of_nonneg (Int.le_of_lt positive)]
      omega

/-- Each leading part is off by less than 1. -/
private theorem leading_bounds (entries : Array Nat) {unit : Nat} (positive : 0 < unit)
    (terms : List (Nat × Nat)) :
    unit * weighEntries (entries.map (· / unit)) 0 0 terms ≤ weighEntries entries 0 0 terms ∧
      weighEntries entries 0 0 terms ≤ unit * weighEntries (entries.map (· / unit)) 1 0 terms := by
  have entry (j) : (entries.map (· / unit)).getD j 0 = entries.getD j 0 / unit := by
    cases found : entries[j]? <;> simp [found]
  simp only [weighEntries_eq, Nat.zero_add, Nat.add_zero, entry]
  induction terms with
  | nil => simp
  | cons term rest ih =>
    simp only [List.map_cons, List.sum_cons, Nat.mul_add unit (_ * _), Nat.mul_left_comm unit]
    exact ⟨Nat.add_le_add (Nat.mul_le_mul_left _ (Nat.mul_div_le _ _)) ih.1,
      Nat.add_le_add (Nat.mul_le_mul_left _ (Nat.le_of_lt (Nat.lt_mul_div_succ _ positive))) ih.2⟩

private theorem Column.isPositive_exact {exact : Array Nat} {scale least gains losses}
    (positive : (ofNaturals exact scale least).isPositive gains losses) :
    weighEntries exact 0 0 losses < weighEntries exact 0 0 gains := by
  simp only [isPositive, ofNaturals, Bool.or_eq_true] at positive
  refine positive.elim (fun quick => ?_) of_decide_eq_true
  split at quick
  · cases quick
  have unit := Nat.two_pow_pos ((exact.foldl max 0).log2 - leadingBits)
  exact Nat.lt_of_le_of_lt (leading_bounds exact unit losses).2 <| Nat.lt_of_lt_of_le
    (Nat.mul_lt_mul_of_pos_left (of_decide_eq_true quick) unit) (leading_bounds exact unit gains).1

private theorem Column.exact_eq (payoffs : List Rat) {j : Nat} (hj : j < payoffs.length) :
    ((((ofPayoffs payoffs).exact.getD j 0 : Nat) : Int) : Rat) =
      (ofPayoffs payoffs).scale * payoffs[j] - (ofPayoffs payoffs).least := by
  have least := least_le (0 : Int)
    (List.mem_map_of_mem (f := timesDenominator (commonDenominator payoffs)) (List.getElem_mem hj))
  simp only [ofPayoffs, ofNaturals]
  rw [← timesDenominator_eq (List.getElem_mem hj), ← Rat.intCast_sub, ← Int.toNat_sub_of_le least]
  simp [hj]

/-- The scaled and shifted column gives Σ w_j·c_j. -/
private theorem Column.difference (formed : terms.wellFormed responses 0) (c : Nat → Rat) :
    let column := ofPayoffs ((List.range responses).map c)
    ((weighEntries column.exact 0 0 terms.gains - weighEntries column.exact 0 0 terms.losses +
      terms.total * column.least : Int) : Rat) =
          column.scale * (∑ j < responses, (terms.weight j : Rat) * c j) := by
  intro column
  simp only [gains_sub_losses, Rat.intCast_add, intCast_sum_map, Rat.intCast_mul]
  rw [← Terms.sum_weight formed fun j => ((column.exact.getD j 0 : Nat) : Int),
    ← Terms.sum_total formed, sum_mul, ← sum_add]
  refine sum_scale _ fun j hj => ?_
  rw [exact_eq _ (by simpa using hj), List.getElem_map, List.getElem_range]
  simp only [column]
  generalize ofPayoffs _ = any
  clear column
  grind only

theorem Column.coefficient_eq (formed : terms.wellFormed responses 0) (c : Nat → Rat) :
    (ofPayoffs ((List.range responses).map c)).coefficient terms.gains terms.losses terms.total =
      ∑ j < responses, (terms.weight j : Rat) * c j := by
  rw [coefficient, Rat.mkRat_eq_div, difference formed c, Rat.mul_comm]
  exact Rat.mul_div_cancel (Std.ne_of_lt (commonDenominator_pos _)).symm

/-- For weights that add up to 0, the tests give the sign of Σ w_j·c_j. -/
theorem Column.sign_sound (formed : terms.wellFormed responses 0) (balanced : terms.total = 0)
    (c : Nat → Rat) :
    let column := ofPayoffs ((List.range responses).map c)
    (column.isPositive terms.gains terms.losses → 0 < ∑ j < responses,
      (terms.weight j : Rat) * c j) ∧
      (column.isZero terms.gains terms.losses → ∑ j < responses,
          (terms.weight j : Rat) * c j = 0) := by
  intro column
  have positive : (0 : Rat) < column.scale := commonDenominator_pos _
  have difference := difference formed c
  simp only [balanced, Int.zero_mul, Int.add_zero] at difference
  refine ⟨fun test => (mul_pos_iff_left positive).1 (difference ▸ Rat.intCast_pos.2 ?_), fun test =>
    (mul_eq_zero.1 (difference.symm.trans ?_)).resolve_left (Std.ne_of_lt positive).symm⟩
  · exact Int.sub_pos.2 (Int.ofNat_lt.2 (isPositive_exact test))
  · rw [of_decide_eq_true test, Int.sub_self, Rat.intCast_zero]

end Nashcert.Checker
