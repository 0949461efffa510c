import Nashcert.Algebra.Sum
import Nashcert.Checker.Denominators

/-!
# Clearing denominators multiplies by a positive number
-/

namespace Nashcert.Checker

theorem commonDenominator_spec (numbers : List Rat) :
    0 < commonDenominator numbers ∧ ∀ q ∈ numbers, q.den ∣ commonDenominator numbers := by
  suffices general : ∀ start, 0 < start →
      let result := numbers.foldl (fun d q => if d % q.den = 0 then d else d.lcm q.den) start
      start ∣ result ∧ 0 < result ∧ ∀ q ∈ numbers, q.den ∣ result from (general 1 Nat.one_pos).2
  induction numbers with
  | nil => exact fun _ positive => ⟨Nat.dvd_refl _, positive, nofun⟩
  | cons q rest ih =>
    intro start positive
    simp only [List.foldl_cons, List.forall_mem_cons]
    split
    next divides =>
      obtain ⟨multiple, positive, others⟩ := ih start positive
      exact ⟨multiple, positive, Nat.dvd_trans (Nat.dvd_of_mod_eq_zero divides) multiple, others⟩
    next =>
      obtain ⟨multiple, positive, others⟩ := ih _ (Nat.lcm_pos positive q.den_pos)
      exact ⟨Nat.dvd_trans (Nat.dvd_lcm_left ..) multiple, positive,
        Nat.dvd_trans (Nat.dvd_lcm_right ..) multiple, others⟩

theorem commonDenominator_pos (numbers : List Rat) : (0 : Rat) < commonDenominator numbers :=
  Rat.natCast_pos.2 (commonDenominator_spec numbers).1

theorem timesDenominator_eq {numbers : List Rat} {q : Rat} (member : q ∈ numbers) :
    (timesDenominator (commonDenominator numbers) q : Rat) = commonDenominator numbers * q := by
  obtain ⟨factor, common⟩ := (commonDenominator_spec numbers).2 q member
  have cleared : (q.den : Rat) * q = q.num := by
    have positive : (0 : Rat) < q.den := Rat.natCast_pos.2 q.den_pos
    have fraction : q.num / (q.den : Rat) = q := by rw [← Rat.mkRat_eq_div, Rat.mkRat_self]
    clear common member; grind
  rw [timesDenominator]
  split
  next same => rw [same, cleared]
  next =>
    rw [common, Nat.mul_div_cancel_left _ q.den_pos, Rat.intCast_mul, ← cleared, Rat.natCast_mul,
      Rat.intCast_natCast]
    rw [Rat.mul_assoc, Rat.mul_comm q, Rat.mul_assoc]

theorem addProducts_eq (start : Int) (left right : List Int) :
    addProducts start left right = start + (List.zipWith (· * ·) left right).sum := by
  fun_induction addProducts start left right with
  | case1 start a left b right ih => simp [ih, Int.add_assoc]
  | case2 left start right other =>
    cases left <;> cases right <;> first | exact (other _ _ _ _ rfl rfl).elim | simp

theorem intCast_sum_map {α : Type} (list : List α) (f : α → Int) :
    (((list.map f).sum : Int) : Rat) = (list.map fun a => (f a : Rat)).sum := by
  induction list <;> simp [*]

/-- The sum of products of two lists that come from one. -/
theorem addProducts_map {α : Type} (list : List α) (f g : α → Int) :
    (addProducts 0 (list.map f) (list.map g) : Rat) =
      (list.map fun a => (f a * g a : Rat)).sum := by
  simp [addProducts_eq, List.zipWith_map, intCast_sum_map]

/-- The same, for lists of any two lengths. -/
theorem addProducts_range (m n : Nat) (f g : Nat → Int) :
    (addProducts 0 ((List.range m).map f) ((List.range n).map g) : Rat) =
      ∑ k < (min m n), (f k * g k : Rat) := by
  rw [addProducts_eq, List.zipWith_eq_zipWith_take_min, ← addProducts_eq]
  simp only [← List.map_take, List.take_range, List.length_map, List.length_range]
  rw [show min (min m n) m = min m n by omega, show min (min m n) n = min m n by omega,
    addProducts_map, sum_map_range]

end Nashcert.Checker
