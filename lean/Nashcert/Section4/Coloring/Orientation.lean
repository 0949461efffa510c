import Nashcert.Algebra.Determinant
import Nashcert.Section4.Coloring.Endpoint

/-!
# The sign of an endpoint's simplex (Lemma 4.7)

The matrix E of a cap is triangular but for its last two rows and columns. Each expansion along the
first column leaves the same kind of matrix, for a phase axis that is one lower.
-/

namespace Nashcert.Coloring

variable {t : Nat} {E : Nat → Nat → Int} {simplex : Simplex}

/-- Expansion along a first column that is zero below its first entry. -/
private theorem det_of_top_entry {n : Nat} (below : ∀ k < n, E (k + 1) 0 = 0) :
    det (n + 1) E = E 0 0 * det n fun r c => E (r + 1) (c + 1) := by
  rw [det_of_first_column E (Nat.succ_pos n) fun k small positive => by
    obtain ⟨k, rfl⟩ := Nat.exists_eq_succ_of_ne_zero positive
    exact below k (by omega)]
  simp [skip]

private theorem det_two : det 2 E = E 0 0 * E 1 1 - E 1 0 * E 0 1 := by
  simp [det, sum, skip]; grind

/-- At a sink, row `k` lowers the phase, and the axes from `k` on unless `k` is the phase. -/
private theorem det_sink (entries : ∀ k ≤ t + 1, ∀ i ≤ t + 1,
    E k i = if i = t ∨ k ≠ t ∧ k ≤ i then -1 else 0) : det (t + 2) E = (-1) ^ t := by
  induction t generalizing E with
  | zero => simp [det_two, entries]
  | succ t smaller =>
    rw [det_of_top_entry fun k small => by
        rw [entries _ (by omega) _ (by omega), if_neg (by omega)],
      smaller fun k k_le i i_le => by rw [entries _ (by omega) _ (by omega)]; simp,
      entries 0 (by omega) 0 (by omega), if_pos (by omega), Int.pow_succ']

/-- At a source, what is left of the transpose of E without the phase and vertex 1. -/
private theorem det_source_minor (entries : ∀ i ≤ t + 1, ∀ k ≤ t + 1,
    E i k = if k = t ∨ i ≤ t ∧ i ≤ k then 1 else 0) : det (t + 2) E = -1 := by
  induction t generalizing E with
  | zero => simp [det_two, entries]
  | succ t smaller =>
    rw [det_of_top_entry fun i small => by
        rw [entries _ (by omega) _ (by omega), if_neg (by omega)],
      smaller fun i i_le k k_le => by rw [entries _ (by omega) _ (by omega)]; simp,
      entries 0 (by omega) 0 (by omega), if_pos (by omega), Int.one_mul]

/-- At a source, row `k` raises the phase and the axes before `k`, or all if `k` is the phase. -/
private theorem det_source (t_pos : 0 < t) (entries : ∀ k ≤ t + 1, ∀ i ≤ t + 1,
    E k i = if i = t ∨ k = t ∨ i < k then 1 else 0) : det (t + 2) E = -(-1) ^ t := by
  rw [← det_transpose, det_of_first_column (p := t) _ (by omega) fun i small across => by
    rw [entries _ (by omega) _ (by omega), if_neg (by omega)]]
  obtain ⟨s, rfl⟩ : ∃ s, t = s + 1 := ⟨t - 1, by omega⟩
  rw [entries 0 (by omega) _ (by omega), if_pos (.inl rfl),
    det_source_minor fun i i_le k k_le => ?_]
  · omega
  · rw [entries _ (by omega) _ (by unfold skip; split <;> omega)]
    clear entries
    unfold skip
    grind

private theorem IsCap.edge {sink : Bool} (cap : IsCap simplex sink t) {k i : Nat} (k_le : k ≤ t + 1)
    (i_le : i ≤ t + 1) : (simplex.vertex (k + 1) i : Int) - simplex.vertex 0 i =
      (capOffset sink t (k + 1) i).toNat - sink.toNat := by
  rw [Simplex.vertex, Simplex.vertex, cap.offset i i_le (k + 1) (by omega),
    show simplex.offset 0 i = sink from cap.offset i i_le 0 (by omega)]
  omega

/-- Lemma 4.7, signs: a cap has the sign +1 at a sink and −1 at a source. -/
theorem IsCap.orientation {sink : Bool} (cap : IsCap simplex sink t) (t_pos : 0 < t)
    (even : t % 2 = 0) : simplex.orientation (t + 2) = if sink then 1 else -1 := by
  have power (n : Nat) (even : n % 2 = 0) : (-1 : Int) ^ n = 1 := by
    rw [show n = 2 * (n / 2) by omega, Int.pow_mul]; exact Int.one_pow
  rw [Simplex.orientation, power (t + 2) (by omega)]
  cases sink with
  | true =>
    rw [det_sink fun k k_le i i_le => by rw [cap.edge k_le i_le, capOffset]; grind, power t even]
    rfl
  | false =>
    rw [det_source t_pos fun k k_le i i_le => by rw [cap.edge k_le i_le, capOffset]; grind,
      power t even]
    rfl

end Nashcert.Coloring
