import Nashcert.Checker.DeterminantSign
import Nashcert.Soundness.Denominators
import Nashcert.Soundness.Elimination

/-!
# A guess that fits gives the determinant's sign
-/

namespace Nashcert.Checker

variable {n : Nat}

/-- A positive diagonal that outweighs the rest of each row makes the determinant positive.
`size` bounds the entries. A step of elimination keeps all this true. -/
theorem det_pos_of_dominant (A size : Nat → Nat → Rat)
    (bounds : ∀ r < n, ∀ c < n, c ≠ r → -size r c ≤ A r c ∧ A r c ≤ size r c)
    (dominant : ∀ r < n, ∑ c < n, size r c < A r r + size r r) : 0 < det n A := by
  induction n generalizing A size with
  | zero => exact (by decide : (0 : Rat) < 1)
  | succ n ih =>
    have top (c) (within : c < n) := bounds 0 (by omega) (c + 1) (by omega) (by omega)
    have first := dominant 0 (by omega)
    rw [sum_shift] at first
    have rest : 0 ≤ ∑ c < n, size 0 (c + 1) :=
      sum_nonneg fun c within => by have := top c within; clear ih bounds dominant top; grind
    have pivot : 0 < A 0 0 := by clear ih bounds dominant top; grind
    have inverse := inv_pos pivot
    have change (r) (hr : r < n) (c) (hc : c < n) :
        -(size (r + 1) 0 / A 0 0 * size 0 (c + 1)) ≤ A (r + 1) 0 / A 0 0 * A 0 (c + 1) ∧
          A (r + 1) 0 / A 0 0 * A 0 (c + 1) ≤ size (r + 1) 0 / A 0 0 * size 0 (c + 1) := by
      have left := bounds (r + 1) (by omega) 0 (by omega) (by omega)
      have right := top c hc
      clear ih bounds dominant top first rest
      generalize size (r + 1) 0 = s, A (r + 1) 0 = a, size 0 (c + 1) = t, A 0 (c + 1) = b at *
      have term {u v : Rat} (hu : 0 ≤ u) (hv : 0 ≤ v) :=
        mul_nonneg (Rat.le_of_lt inverse) (mul_nonneg hu hv)
      have := term (u := s + a) (v := t + b) (by grind) (by grind)
      have := term (u := s - a) (v := t - b) (by grind) (by grind)
      have := term (u := s + a) (v := t - b) (by grind) (by grind)
      have := term (u := s - a) (v := t + b) (by grind) (by grind)
      simp only [Rat.div_def]
      clear term; generalize (A 0 0)⁻¹ = i at *; grind
    rw [det_pivot A n.succ_pos (Rat.ne_of_gt pivot), Rat.pow_zero, Rat.one_mul]
    simp only [skip, Nat.not_lt_zero, if_false]
    refine mul_pos pivot (ih _
      (fun r c => size (r + 1) 0 / A 0 0 * size 0 (c + 1) + size (r + 1) (c + 1))
      (fun r hr c hc different => ?_) fun r hr => ?_)
    · have := change r hr c hc
      have := bounds (r + 1) (by omega) (c + 1) (by omega) (by omega)
      clear ih bounds dominant top change first rest; grind
    · have diagonal := (change r hr r hr).2
      have row := dominant (r + 1) (by omega)
      have left := bounds (r + 1) (by omega) 0 (by omega) (by omega)
      clear ih bounds dominant top change
      have nonneg : 0 ≤ size (r + 1) 0 / A 0 0 := mul_nonneg (by grind) (Rat.le_of_lt inverse)
      have less := mul_le_mul_left (a := ∑ c < n, size 0 (c + 1)) (b := A 0 0) (by grind) nonneg
      rw [Rat.div_mul_cancel (Rat.ne_of_gt pivot)] at less
      rw [sum_shift] at row
      rw [sum_add, ← mul_sum]
      generalize size (r + 1) 0 / A 0 0 = s at *; grind

theorem det_pos_of_outweighs (A : Nat → Nat → Int)
    (dominant : ∀ r < n, outweighs ((List.range n).map (A r)) r) :
    0 < det n fun r c => (A r c : Rat) := by
  refine det_pos_of_dominant _ (fun r c => (((A r c).natAbs : Int) : Rat))
    (fun r _ c _ _ => ?_) fun r within => ?_
  · simp only [← Rat.intCast_neg, Rat.intCast_le_intCast]; omega
  · have less := of_decide_eq_true (dominant r within)
    rw [← sum_map_range, ← intCast_sum_map, ← Rat.intCast_add, Rat.intCast_lt_intCast]
    simp only [List.map_map, Function.comp_def, List.getD_eq_getElem?_getD, List.getElem?_map,
      List.getElem?_range within, Option.map_some, Option.getD_some] at less
    omega

theorem det_exchanged (A : Nat → Nat → Rat) {exchanges : List (Nat × Nat)}
    (valid : ∀ pair ∈ exchanges, pair.1 < n ∧ pair.2 < n ∧ pair.1 ≠ pair.2) :
    sign (det n A) = (-1) ^ exchanges.length * sign (det n fun r => A (exchanged exchanges r)) := by
  induction exchanges with
  | nil => simp [exchanged]
  | cons pair earlier ih =>
    obtain ⟨⟨hi, hk, different⟩, valid⟩ := List.forall_mem_cons.1 valid
    have last : (det n fun r => A (exchanged (pair :: earlier) r)) = _ :=
      det_exchange_rows (fun r => A (exchanged earlier r)) hi hk different
    rw [ih valid, last, sign_neg, List.length_cons, Int.pow_succ]
    simp [Int.mul_neg, Int.neg_mul]

theorem sum_up_to {last : Nat} (within : last < n) (f : Nat → Rat) :
    sum (last + 1) f = ∑ k < n, (if k ≤ last then f k else 0) := by
  obtain ⟨more, rfl⟩ := Nat.exists_eq_add_of_le (show last + 1 ≤ n from within)
  rw [sum_append (m := more), sum_eq_zero (n := more) fun _ _ => if_neg (by omega), Rat.add_zero]
  exact sum_congr fun _ _ => (if_pos (by omega)).symm

theorem Inverses.diagonalSign_eq (guess : Inverses) (first : Nat) : guess.diagonalSign first n =
    sign (product n fun i => ((guess.lower.getD (first + i) #[]).getD (first + i) 0 : Rat)) *
      sign (product n fun i => ((guess.upper.getD (first + i) #[]).getD (first + i) 0 : Rat)) := by
  induction n generalizing first with
  | zero => simp only [diagonalSign, product, sign_one, Int.mul_one]
  | succ n ih =>
    simp only [diagonalSign, product, ih, sign_mul, sign_intCast, Nat.add_zero,
      Nat.add_right_comm first 1, Nat.add_assoc]
    ac_rfl

theorem Inverses.fit_sound {guess : Inverses} (W : Nat → Nat → Int)
    (fits : guess.fit n ((List.range n).map fun c => (List.range n).map (W · c))) :
    sign (det n fun r c => (W r c : Rat)) = guess.diagonalSign 0 n := by
  simp only [fit, List.all_eq_true, List.mem_range, List.map_map] at fits
  have positive := det_pos_of_outweighs _ fits
  let triangle (lines : Array (Array Int)) (line k : Nat) : Rat :=
    if k ≤ line then (lines.getD line #[]).getD k 0 else 0
  have diagonal (lines) :
      det n (triangle lines) = product n fun i => ((lines.getD i #[]).getD i 0 : Rat) := by
    rw [det_lower_triangular fun _ _ _ _ => if_neg (by omega)]
    simp only [Nat.le_refl, if_true]
  rw [det_congr (B := fun r c =>
    ∑ j < n, (∑ k < n, triangle guess.lower r k * W k j) * triangle guess.upper c j),
    det_mul, det_mul, det_transpose (triangle guess.upper), diagonal, diagonal, ← sign_eq_one,
    sign_mul, sign_mul] at positive
  · simp only [diagonalSign_eq, Nat.zero_add]
    have unit (a b c : Rat) : sign a * sign b * sign c = 1 → sign b = sign a * sign c := by
      unfold sign
      repeat' split
      all_goals decide
    exact unit _ _ _ positive
  · intro r hr c hc
    simp only [Function.comp_def, guessed, addProducts_range, Nat.min_eq_right hc,
      Nat.min_eq_left hr, sum_up_to hc, sum_up_to hr, triangle]
    refine sum_congr fun j _ => ?_
    split
    · exact congrArg (· * _) (sum_congr fun k _ => by split <;> simp only [Rat.zero_mul])
    · rw [Rat.mul_zero]

theorem Inverses.sign?_sound {guess : Inverses} {entry : Nat → Nat → Rat} {found : Int}
    (shown : guess.sign? n entry = some found) : found = sign (det n entry) := by
  simp only [sign?, Option.ite_none_right_eq_some, List.all_eq_true, decide_eq_true_eq,
    Option.some.injEq, List.map_map] at shown
  obtain ⟨⟨valid, fits⟩, rfl⟩ := shown
  let factor (r) : Rat :=
    commonDenominator ((List.range n).map (entry (exchanged guess.exchanges r)))
  rw [← fit_sound _ fits, det_exchanged entry valid,
    det_congr (B := fun r c => factor r * entry (exchanged guess.exchanges r) c), det_scale_rows,
    sign_mul_of_pos (product_pos fun _ _ => commonDenominator_pos _)]
  intro r _ c hc
  rw [← timesDenominator_eq (List.mem_map_of_mem (List.mem_range.2 hc))]
  simp [integerRow, hc]

theorem determinantSign_eq (n : Nat) (entry : Nat → Nat → Rat) :
    determinantSign n entry = sign (det n entry) := by
  simp only [determinantSign]
  split
  next shown => exact Inverses.sign?_sound shown
  next =>
    rw [Square.determinant_ofEntries, ← sign_intCast]
    refine sign_congr ?_ ?_
    · simp only [Rat.lt_iff 0]; simp
    · simp only [Rat.lt_iff _ 0]; simp

end Nashcert.Checker
