/-!
# Batcher's stages sort wires that carry 0 or 1

Here there are infinitely many wires, and a stage makes all comparisons of one layer at once. A
round merges sorted runs in pairs. After its stage of distance k, each residue class modulo k of a
pair of runs is sorted. `Batcher.lean` carries this over to numbers, on any number of wires.
-/

namespace Nashcert.Batcher

/-- The layer of this run and distance compares the wire `u` with the wire `u + distance`. -/
def IsUpper (run distance u : Nat) : Prop :=
  distance % run ≤ u ∧ (u - distance % run) / distance % 2 = 0 ∧
    u / (2 * run) = (u + distance) / (2 * run)

instance {run distance u : Nat} : Decidable (IsUpper run distance u) :=
  inferInstanceAs (Decidable (_ ∧ _))

/-- No wire is in two comparisons of one layer. -/
theorem not_isUpper_add {run k u : Nat} (k_pos : 0 < k) (upper : IsUpper run k u) :
    ¬IsUpper run k (u + k) := by
  intro ⟨_, even, _⟩
  rw [Nat.sub_add_comm upper.1, Nat.add_div_right _ k_pos] at even
  have := upper.2.1
  omega

/-- The wires after one layer, which moves ones to lower numbers. -/
def stage (run k : Nat) (f : Nat → Bool) (u : Nat) : Bool :=
  if IsUpper run k u then f u || f (u + k)
  else if k ≤ u ∧ IsUpper run k (u - k) then f u && f (u - k) else f u

/-- The stages of the distances 2^(shifts − 1), …, 2, 1. -/
def stages (run shifts : Nat) (f : Nat → Bool) : Nat → Bool :=
  (List.range shifts).reverse.foldl (fun f shift => stage run (2 ^ shift) f) f

theorem stages_succ (run shifts : Nat) (f : Nat → Bool) :
    stages run (shifts + 1) f = stages run shifts (stage run (2 ^ shifts) f) := by
  simp [stages, List.range_succ]

/-- The wires after this many rounds. -/
def rounds (count : Nat) (f : Nat → Bool) : Nat → Bool :=
  (List.range count).foldl (fun f round => stages (2 ^ round) (round + 1) f) f

/-! ## A stage, seen in one residue class -/

private theorem mul_add_div {k q r : Nat} (small : r < k) : (q * k + r) / k = q := by
  rw [Nat.mul_comm, Nat.mul_add_div (by omega), Nat.div_eq_of_lt small, Nat.add_zero]

/-- In a class, the first stage of a round pairs the members 0 and 1. Each later one pairs the
members 1 and 2, 3 and 4, and so on. `n` is the size of a class in one run. -/
private def parity (n : Nat) : Nat := if n = 1 then 0 else 1

private theorem isUpper_class {n k q r : Nat} (n_pos : 0 < n) (small : r < k) :
    IsUpper (n * k) k (q * k + r) ↔ q % 2 = parity n ∧ q / (2 * n) = (q + 1) / (2 * n) := by
  have next : q * k + r + k = (q + 1) * k + r := by rw [Nat.succ_mul]; omega
  have block (q : Nat) : (q * k + r) / (2 * (n * k)) = q / (2 * n) := by
    rw [show 2 * (n * k) = k * (2 * n) by grind, ← Nat.div_div_eq_div_mul, mul_add_div small]
  rw [IsUpper, next, block, block, parity]
  by_cases first : n = 1
  · subst first
    simp [mul_add_div small]
  · have : 2 * k ≤ n * k := Nat.mul_le_mul_right _ (by omega)
    rw [Nat.mod_eq_of_lt (by omega : k < n * k), if_neg first]
    cases q with
    | zero => omega
    | succ q =>
      rw [show (q + 1) * k + r - k = q * k + r by rw [Nat.succ_mul]; omega, mul_add_div small,
        Nat.succ_mul]
      omega

/-- Member `q` of the class `r` modulo `k`, in the pair of runs with the number `pair`. -/
private def member (n k pair r q : Nat) : Nat := (pair * (2 * n) + q) * k + r

private theorem member_succ (n k pair r q : Nat) :
    member n k pair r (q + 1) = member n k pair r q + k := by
  simp only [member, ← Nat.add_assoc, Nat.succ_mul _ k]
  omega

private theorem isUpper_member {n k pair q r : Nat} (small : r < k) (within : q < 2 * n) :
    IsUpper (n * k) k (member n k pair r q) ↔ q % 2 = parity n ∧ q + 1 < 2 * n := by
  have even : (pair * (2 * n) + q) % 2 = q % 2 := by rw [Nat.mul_left_comm]; omega
  rw [member, isUpper_class (by omega) small, mul_add_div within, even]
  by_cases inner : q + 1 < 2 * n
  · rw [Nat.add_assoc, mul_add_div inner]
    simp [inner]
  · rw [show pair * (2 * n) + q + 1 = (pair + 1) * (2 * n) + 0 by rw [Nat.succ_mul pair]; omega,
      mul_add_div (by omega)]
    simp [inner]

private theorem isLower_member {n k pair q r : Nat} (small : r < k) (within : q < 2 * n) :
    k ≤ member n k pair r q ∧ IsUpper (n * k) k (member n k pair r q - k) ↔
      0 < q ∧ (q - 1) % 2 = parity n := by
  match q, pair with
  | q + 1, pair =>
    rw [member_succ, Nat.add_sub_cancel, isUpper_member small (by omega)]
    omega
  | 0, 0 => simp [member]; omega
  | 0, pair + 1 =>
    have last : member n k (pair + 1) r 0 = member n k pair r (2 * n - 1 + 1) := by
      rw [member, member, Nat.succ_mul pair]
      congr 2
      omega
    rw [last, member_succ, Nat.add_sub_cancel, isUpper_member small (by omega)]
    omega

/-- Within a class, a stage compares neighbors. -/
private theorem stage_member {n k pair q r : Nat} (f : Nat → Bool) (small : r < k)
    (within : q < 2 * n) :
    stage (n * k) k f (member n k pair r q) =
      if q % 2 = parity n ∧ q + 1 < 2 * n then
        f (member n k pair r q) || f (member n k pair r (q + 1))
      else if 0 < q ∧ (q - 1) % 2 = parity n then
        f (member n k pair r q) && f (member n k pair r (q - 1))
      else f (member n k pair r q) := by
  refine ite_congr (propext (isUpper_member small within)) (fun _ => by rw [member_succ]) fun _ =>
    ite_congr (propext (isLower_member small within)) (fun ⟨positive, _⟩ => ?_) fun _ => rfl
  obtain ⟨q, rfl⟩ : ∃ before, q = before + 1 := ⟨q - 1, by omega⟩
  rw [member_succ, Nat.add_sub_cancel, Nat.add_sub_cancel]

/-! ## Counting the ones of a class -/

/-- How many numbers below `a` are in the class `r` modulo `k`. -/
private def ones (a k r : Nat) : Nat := (a + k - 1 - r) / k

private theorem lt_ones {a k r : Nat} (small : r < k) (q : Nat) :
    q < ones a k r ↔ q * k + r < a := by
  rw [ones, Nat.lt_div_iff_mul_lt (by omega)]
  omega

private theorem ones_le {a k r n : Nat} (small : r < k) (bounded : a ≤ n * k) :
    ones a k r ≤ n := by
  have := lt_ones (a := a) small n
  omega

private theorem subclass_lt {k r half : Nat} (small : r < k) (bit : half < 2) :
    half * k + r < 2 * k := by
  obtain rfl | rfl : half = 0 ∨ half = 1 := by omega
  all_goals omega

/-- A class modulo `k` deals its ones in turn to two classes modulo `2k`. -/
private theorem ones_double {a k r half : Nat} (small : r < k) (bit : half < 2) :
    ones a (2 * k) (half * k + r) = (ones a k r + 1 - half) / 2 := by
  have same (q : Nat) : q < ones a (2 * k) (half * k + r) ↔ 2 * q + half < ones a k r := by
    rw [lt_ones small, lt_ones (subclass_lt small bit),
      show q * (2 * k) + (half * k + r) = (2 * q + half) * k + r by grind]
  have := same (ones a (2 * k) (half * k + r))
  have := same ((ones a k r + 1 - half) / 2)
  omega

/-! ## One round -/

/-- In this pair of runs, which began with `a` and `b` ones, each class modulo `k` is sorted. -/
private def ClassesSorted (n k pair a b : Nat) (f : Nat → Bool) : Prop :=
  ∀ r < k, ∀ q < 2 * n, f (member n k pair r q) = decide (q < ones a k r + ones b k r)

private theorem classesSorted_first {run pair a b : Nat} {f : Nat → Bool} (a_le : a ≤ run)
    (b_le : b ≤ run) (left : ∀ i < run, f (2 * pair * run + i) = decide (i < a))
    (right : ∀ i < run, f ((2 * pair + 1) * run + i) = decide (i < b)) :
    ClassesSorted 1 run pair a b (stage run run f) := by
  intro r small q within
  have compared := stage_member (n := 1) (pair := pair) f small within
  have first : f (member 1 run pair r 0) = decide (r < a) := by
    simpa [member, Nat.mul_comm pair] using left r small
  have second : f (member 1 run pair r 1) = decide (r < b) := by
    simpa [member, Nat.mul_comm pair] using right r small
  have := lt_ones (a := a) small 0
  have := lt_ones (a := b) small 0
  have := ones_le (a := a) (n := 1) small (by omega)
  have := ones_le (a := b) (n := 1) small (by omega)
  rw [Nat.one_mul] at compared
  rw [compared, Bool.eq_iff_iff]
  obtain rfl | rfl : q = 0 ∨ q = 1 := by omega
  all_goals simp [parity, first, second]; omega

/-- A class interleaves two sorted ones whose counts differ by at most 2, so one layer sorts it. -/
private theorem classesSorted_next {n k pair a b : Nat} {f : Nat → Bool} (a_le : a ≤ 2 * n * k)
    (b_le : b ≤ 2 * n * k) (sorted : ClassesSorted n (2 * k) pair a b f) :
    ClassesSorted (2 * n) k pair a b (stage (2 * n * k) k f) := by
  intro r small q within
  have before (q : Nat) (within : q < 2 * (2 * n)) : f (member (2 * n) k pair r q) =
      decide (q / 2 < (ones a k r + 1 - q % 2) / 2 + (ones b k r + 1 - q % 2) / 2) := by
    have bit : q % 2 < 2 := by omega
    rw [← ones_double small bit, ← ones_double small bit,
      ← sorted _ (subclass_lt small bit) _ (by omega)]
    conv => lhs; rw [← Nat.div_add_mod q 2]
    generalize q / 2 = high, q % 2 = low
    congr 1
    simp only [member, Nat.add_mul, Nat.add_assoc]
    ac_rfl
  have := ones_le small a_le
  have := ones_le small b_le
  rw [stage_member f small within, show parity (2 * n) = 1 from if_neg (by omega),
    before q within, Bool.eq_iff_iff]
  split
  · rw [before _ (by omega)]
    simp only [Bool.or_eq_true, decide_eq_true_eq]
    omega
  split
  · rw [before _ (by omega)]
    simp only [Bool.and_eq_true, decide_eq_true_eq]
    omega
  · simp only [decide_eq_true_eq]
    omega

private theorem classesSorted_stages {run pair a b : Nat} (a_le : a ≤ run) (b_le : b ≤ run)
    {shifts n : Nat} {f : Nat → Bool} (length : run = n * 2 ^ shifts)
    (sorted : ClassesSorted n (2 ^ shifts) pair a b f) :
    ClassesSorted run 1 pair a b (stages run shifts f) := by
  induction shifts generalizing n f with
  | zero => simpa [length, stages] using sorted
  | succ shifts ih =>
    rw [Nat.pow_succ'] at sorted length
    obtain rfl : run = 2 * n * 2 ^ shifts := by rw [length]; ac_rfl
    rw [stages_succ]
    exact ih rfl (classesSorted_next a_le b_le sorted)

/-- Each run of this length holds ones and then zeros. -/
def RunsSorted (run : Nat) (f : Nat → Bool) : Prop :=
  ∀ number, ∃ count ≤ run, ∀ i < run, f (number * run + i) = decide (i < count)

/-- A round doubles the length of the sorted runs. -/
theorem RunsSorted.stages {round : Nat} {f : Nat → Bool} (sorted : RunsSorted (2 ^ round) f) :
    RunsSorted (2 ^ (round + 1)) (stages (2 ^ round) (round + 1) f) := by
  intro pair
  obtain ⟨a, a_le, left⟩ := sorted (2 * pair)
  obtain ⟨b, b_le, right⟩ := sorted (2 * pair + 1)
  have merged := classesSorted_stages a_le b_le (Nat.one_mul _).symm
    (classesSorted_first a_le b_le left right)
  refine ⟨a + b, by omega, fun i within => ?_⟩
  simpa [member, ones, Nat.pow_succ', stages_succ] using merged 0 (by omega) i (by omega)

/-- After `count` rounds, each run of 2^count wires is sorted. -/
theorem rounds_sorted (count : Nat) (f : Nat → Bool) : RunsSorted (2 ^ count) (rounds count f) := by
  induction count with
  | zero =>
    intro number
    refine ⟨(f number).toNat, Bool.toNat_le _, ?_⟩
    cases bit : f number <;> simp [rounds, bit]
  | succ count ih => simpa [rounds, List.range_succ] using ih.stages

end Nashcert.Batcher
