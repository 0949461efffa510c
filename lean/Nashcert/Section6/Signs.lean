import Nashcert.Algebra.Blocks
import Nashcert.Section6.Parameters

/-!
# The polynomials of Lemma 6.6 keep their signs

Each numerator and each slack is a linear form, with small integer coefficients, in the right-hand
sides δ·α_i(t) = δ(1 + t^i). So it has one sign on (0, ε]; that is its sign at 0, unless it vanishes
there; and it vanishes at ε only if all its coefficients do.
-/

open Lean.Grind

namespace Nashcert.GateList

variable {F : Type} [OrderedField F] (map : GateList) {I J : List Nat} {L : (Nat → F) → F}

/-- The numerator q_j, for any right-hand sides `β`. -/
def numeratorAt (I J : List Nat) (j : Nat) (β : Nat → F) : F :=
  det I.length (setColumn (submatrix map.cleared I J) j fun r => β (I.getD r 0))

/-- The numerator s_i of a slack, for any right-hand sides `β`. -/
def slackAt (I J : List Nat) (i : Nat) (β : Nat → F) : F :=
  β i * det I.length (submatrix map.cleared I J) -
    ∑ j < I.length, map.cleared i (J.getD j 0) * map.numeratorAt I J j β

/-- A linear form whose coefficients are small enough for ε. -/
abbrev IsTame (L : (Nat → F) → F) : Prop := IsSmallForm map.strategies map.formHeight L

variable {map}

private theorem power_le {e : Nat} (le : e ≤ map.strategies + 2) :
    map.growth ^ e ≤ map.growth ^ (map.strategies + 2) :=
  Nat.pow_le_pow_right map.growth_pos le

/-- A sum of at most N forms, each with a factor of the size of an entry of δR. -/
private theorem combination {k e : Nat} (size : k ≤ map.strategies) {a : Nat → F}
    {L : Nat → (Nat → F) → F} (factors : ∀ j, HasHeight (2 ^ map.h) (a j))
    (forms : ∀ j < k, IsSmallForm map.strategies (map.growth ^ e) (L j)) :
    IsSmallForm map.strategies (map.growth ^ (e + 1)) fun β => ∑ j < k, a j * L j β := by
  refine (IsSmallForm.sum fun j hj => (forms j hj).scale (factors j)).mono ?_
  rw [Nat.pow_succ', ← Nat.mul_assoc]
  exact Nat.mul_le_mul_right _ (Nat.mul_le_mul_right _ size)

private theorem numerator_small (rows : I.Sublist (List.range map.strategies)) {j : Nat}
    (hj : j < I.length) :
    IsSmallForm map.strategies (map.growth ^ (map.strategies + 1))
      (map.numeratorAt (F := F) I J j) := by
  have size := Positions.length_le rows
  have cofactor (r) : HasHeight (map.growth ^ I.length)
      (det I.length (setColumn (submatrix map.cleared I J) j (identity r)) : F) := by
    refine .det size fun _ _ => ?_
    unfold setColumn
    split
    · exact (HasHeight.identity _ _).mono (Nat.two_pow_pos _)
    · exact map.cleared_height _ _
  have expanded := IsSmallForm.sum fun r hr =>
    (IsSmallForm.coordinate (Positions.lt rows (Positions.getD_mem hr))).scale (cofactor r)
  simp only [← det_setColumn _ hj] at expanded
  refine expanded.mono ?_
  rw [Nat.pow_succ', Nat.mul_one]
  exact Nat.mul_le_mul (Nat.le_trans size (Nat.le_mul_of_pos_right _ (Nat.two_pow_pos _)))
    (Nat.pow_le_pow_right map.growth_pos size)

theorem numerator_tame (rows : I.Sublist (List.range map.strategies)) {j : Nat}
    (hj : j < I.length) : map.IsTame (map.numeratorAt (F := F) I J j) :=
  (numerator_small rows hj).mono
    (Nat.le_trans (power_le (by omega)) (Nat.le_mul_of_pos_left _ (by omega)))

theorem total_tame (rows : I.Sublist (List.range map.strategies)) :
    map.IsTame fun β : Nat → F => ∑ j < I.length, map.numeratorAt I J j β := by
  have total := combination (Positions.length_le rows)
    (fun _ => HasHeight.one.mono (Nat.two_pow_pos _))
    fun _ hj => numerator_small (F := F) (J := J) rows hj
  simp only [Semiring.one_mul] at total
  exact total.mono (Nat.le_mul_of_pos_left _ (by omega))

theorem slack_tame (rows : I.Sublist (List.range map.strategies)) {i : Nat}
    (hi : i < map.strategies) : map.IsTame (map.slackAt (F := F) I J i) := by
  have size := Positions.length_le rows
  have minor : HasHeight (map.growth ^ (map.strategies + 2))
      (det I.length (submatrix map.cleared I J) : F) :=
    (HasHeight.det size fun _ _ => map.cleared_height _ _).mono (power_le (by omega))
  have both := ((IsSmallForm.coordinate hi).scale minor).add
    (combination size (fun j => (map.cleared_height i (J.getD j 0)).neg)
      fun _ hj => numerator_small (J := J) rows hj)
  simp only [Ring.neg_mul, sum_neg, ← Ring.sub_eq_add_neg, Nat.mul_one, ← Nat.two_mul,
    CommSemiring.mul_comm (det I.length (submatrix (map.cleared (F := F)) I J))] at both
  exact both

private theorem sum_bound (c : Nat → F) (t : F) :
    ∑ i < map.strategies, c i * map.bound i t =
      ofRat map.δ * (sum map.strategies c + Horner.tail map.strategies c t) := by
  rw [Horner.tail, ← sum_add]
  refine sum_scale _ fun i _ => ?_
  rw [bound]
  generalize (ofRat map.δ : F) = δ, t ^ (i + 1) = power
  grind only

/-- A tame form has one sign on (0, ε]. -/
theorem IsTame.sign_const (tame : map.IsTame L) {t : F} (positive : 0 < t)
    (small : t ≤ ofRat map.ε) :
    sign (L (map.bound · t)) = sign (L (map.bound · (ofRat map.ε))) := by
  obtain ⟨c, coefficients, value⟩ := tame
  simp only [value, sum_bound, sign_mul_of_pos map.ofRat_δ_pos]
  exact Horner.sign_const (map.near_zero positive small) map.near_ε
    (.sum fun i _ => coefficients i) coefficients

/-- That is its sign at 0, unless it vanishes there. -/
theorem IsTame.sign_at_zero (tame : map.IsTame L) (nonzero : L (map.bound · 0) ≠ 0) :
    sign (L (map.bound · (ofRat map.ε))) = sign (L (map.bound · 0)) := by
  obtain ⟨c, coefficients, value⟩ := tame
  have at_zero : L (map.bound · 0) = ofRat map.δ * sum map.strategies c := by
    simp only [value, bound_zero, ← sum_mul]
    exact CommSemiring.mul_comm _ _
  rw [at_zero] at nonzero ⊢
  simp only [value, sum_bound, sign_mul_of_pos map.ofRat_δ_pos]
  exact (HasHeight.sum fun i _ => coefficients i).sign_add
    (fun zero => nonzero (mul_eq_zero.2 (.inr zero))) (Horner.tail_small map.near_ε coefficients)

/-- A tame form that vanishes at ε is the zero form. -/
theorem IsTame.eq_zero (tame : map.IsTame L) (root : L (map.bound · (ofRat map.ε)) = 0)
    (β : Nat → F) : L β = 0 := by
  obtain ⟨c, coefficients, value⟩ := tame
  rw [value, sum_bound, mul_eq_zero] at root
  have ⟨_, zero⟩ := Horner.eq_zero map.near_ε (.sum fun i _ => coefficients i) coefficients
    (root.resolve_left (Std.ne_of_lt map.ofRat_δ_pos).symm)
  rw [value]
  exact sum_eq_zero fun i hi => by rw [zero i hi, Semiring.zero_mul]

/-- Each polynomial of the four families has one sign on (0, ε], for any list of gates. -/
theorem families_keep_signs (map : GateList) : map.SignsConstant F := by
  intro I J rows _ _ f member t positive small
  have first : ∀ f ∈ (List.range I.length).map (map.numerator I J) ++
      (those map.strategies (· ∉ I)).map (map.slack I J), sign (f t) = sign (f (ofRat map.ε)) := by
    simp only [List.forall_mem_append, List.forall_mem_map, List.mem_range, mem_those]
    exact ⟨fun j hj => IsTame.sign_const (numerator_tame rows hj) positive small,
      fun i hi => IsTame.sign_const (slack_tame rows hi.1) positive small⟩
  have total : sign (∑ j < I.length, map.numerator I J j t) =
      sign (∑ j < I.length, map.numerator I J j (ofRat map.ε : F)) :=
    IsTame.sign_const (total_tame rows) positive small
  rcases List.mem_append.1 member with member | member
  · rcases List.mem_append.1 member with member | member
    · exact first f member
    · exact List.mem_singleton.1 member ▸ total
  · obtain ⟨g, factor, rfl⟩ := List.mem_map.1 member
    rw [sign_mul, sign_mul, first g factor, total]

end Nashcert.GateList
