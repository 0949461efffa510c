import Nashcert.Section6.Signs

/-!
# Tight rows (Lemma 6.6)

The row player's best responses are the tight rows of the system δR·q ≤ δ·α(ε). Tight rows are
linearly independent, which is nondegeneracy. And a regular system of tight rows has solutions at 0
and at ε whose coordinates and slacks have the same signs.
-/

open Lean.Grind

namespace Nashcert.GateList

variable {F : Type} [OrderedField F] {map : GateList} {T J K : List Nat} {p q : Nat → F} {t : F}

variable (map) in
/-- The slack of row `i` in δR·q ≤ δ·α(t). -/
def gap (t : F) (q : Nat → F) (i : Nat) : F :=
  map.bound i t - ∑ j < map.strategies, map.cleared i j * q j

theorem gap_eq_zero {i : Nat} :
    map.gap t q i = 0 ↔ ∑ j < map.strategies, map.cleared i j * q j = map.bound i t := by
  grind only [gap]

/-! ## Independence -/

/-- A further tight row can be matched by a further column. If not, the determinant with the
right-hand sides for that column would vanish at ε, and so for all right-hand sides. -/
private theorem extend_minor {i : Nat} {J' : List Nat} (outside : ∀ j, j ∉ J → q j = 0)
    (rows : (i :: T).Sublist (List.range map.strategies))
    (tight : ∀ r ∈ i :: T, map.gap (ofRat map.ε) q r = 0)
    (regular : det T.length (submatrix (map.cleared (F := F)) T J') ≠ 0) :
    ∃ j ∈ J, det (T.length + 1) (submatrix (map.cleared (F := F)) (i :: T) (j :: J')) ≠ 0 := by
  refine Classical.byContradiction fun none => regular ?_
  let L := map.numeratorAt (F := F) (i :: T) (0 :: J') 0
  have columns (j) : L (map.cleared · j) * q j = 0 := by
    by_cases inside : j ∈ J
    · have singular := Classical.not_not.1 fun nonzero => none ⟨j, inside, nonzero⟩
      refine mul_eq_zero.2 (.inl (.trans (det_congr fun r _ c _ => ?_) singular))
      cases c <;> rfl
    · exact mul_eq_zero.2 (.inr (outside j inside))
  have root : L (map.bound · (ofRat map.ε)) = 0 := by
    have expand (β) : L β = _ := det_setColumn _ (Nat.succ_pos T.length) _
    rw [← sum_eq_zero (n := map.strategies) fun j _ => columns j]
    simp only [expand, sum_mul, Semiring.mul_assoc]
    rw [sum_comm]
    exact sum_congr fun r hr => by
      rw [← mul_sum, gap_eq_zero.1 (tight _ (Positions.getD_mem hr))]
  have fresh := (List.nodup_cons.1 (Positions.nodup rows)).1
  have unit := IsTame.eq_zero (numerator_tame rows (Nat.succ_pos _)) root (identity i)
  rw [numeratorAt, List.length_cons, det_of_first_column _ (Nat.succ_pos _)] at unit
  · have corner : setColumn (submatrix map.cleared (i :: T) (0 :: J')) 0
        (fun r => identity i ((i :: T).getD r 0)) 0 0 = (1 : F) := identity_self i
    rwa [corner, Semiring.pow_zero, Semiring.one_mul, Semiring.one_mul] at unit
  · intro
    | 0, _, first => exact absurd rfl first
    | r + 1, hr, _ =>
      exact identity_of_ne fun same : i = T.getD r 0 =>
        fresh (same ▸ Positions.getD_mem (by omega))

/-- The tight rows are independent on the columns where `q` is not zero. -/
theorem exists_minor (outside : ∀ j, j ∉ J → q j = 0) (rows : T.Sublist (List.range map.strategies))
    (tight : ∀ i ∈ T, map.gap (ofRat map.ε) q i = 0) :
    ∃ J', J'.length = T.length ∧ J' ⊆ J ∧
      det T.length (submatrix (map.cleared (F := F)) T J') ≠ 0 := by
  induction T with
  | nil => exact ⟨[], rfl, List.nil_subset _, Field.zero_ne_one.symm⟩
  | cons i T ih =>
    obtain ⟨J', length, subset, regular⟩ :=
      ih ((List.sublist_cons_self i T).trans rows) fun r member => tight r (.tail _ member)
    obtain ⟨j, member, regular⟩ := extend_minor outside rows tight regular
    exact ⟨j :: J', congrArg (· + 1) length, List.cons_subset.2 ⟨member, subset⟩, regular⟩

/-- So there are no more tight rows than such columns. -/
theorem tight_length_le (outside : ∀ j, j ∉ J → q j = 0)
    (rows : T.Sublist (List.range map.strategies))
    (tight : ∀ i ∈ T, map.gap (ofRat map.ε) q i = 0) : T.length ≤ J.length := by
  obtain ⟨J', length, subset, regular⟩ := exists_minor outside rows tight
  refine length ▸ Positions.length_le_of_subset (List.pairwise_iff_getElem.2 ?_) subset
  refine fun a b ha hb less same => regular ?_
  rw [← det_transpose]
  exact det_alternating _ a b (by omega) (by omega) (by omega) fun r _ => by
    simp [submatrix, ha, hb, same]

/-! ## From 0 to ε -/

variable (map) in
/-- `q` vanishes outside `K`, and the rows in `K` are tight. -/
structure IsTight (K : List Nat) (t : F) (q : Nat → F) : Prop where
  outside : ∀ j, j ∉ K → q j = 0
  tight : ∀ i ∈ K, map.gap t q i = 0

variable (map F) in
/-- The determinant of δR on the rows and columns in `K`. -/
def principal (K : List Nat) : F := det K.length (submatrix map.cleared K K)

/-- A system that has a solution at ε is regular. -/
theorem IsTight.regular (solution : map.IsTight K (ofRat map.ε) q)
    (rows : K.Sublist (List.range map.strategies)) : map.principal F K ≠ 0 := by
  obtain ⟨J, length, subset, regular⟩ := exists_minor solution.outside rows solution.tight
  have factors : det K.length (submatrix (map.cleared (F := F)) K J) =
      map.principal F K * det K.length fun l c => identity (J.getD c 0) (K.getD l 0) := by
    rw [principal, ← det_mul]
    refine det_congr fun r _ c hc => ?_
    simp only [submatrix, CommSemiring.mul_comm (map.cleared (F := F) _ _)]
    rw [Positions.sum_identity (Positions.nodup rows) _ (map.cleared (K.getD r 0)),
      if_pos (subset (Positions.getD_mem (by omega)))]
  exact fun zero => regular (factors.trans (mul_eq_zero.2 (.inl zero)))

private theorem row_restrict (rows : K.Sublist (List.range map.strategies))
    (outside : ∀ j, j ∉ K → q j = 0) (i : Nat) : ∑ j < map.strategies, map.cleared i j * q j =
      ∑ c < K.length, map.cleared i (K.getD c 0) * q (K.getD c 0) :=
  Positions.sum_restrict rows fun j _ out => mul_eq_zero.2 (.inr (outside j out))

/-- A regular system has a solution for every `t`. -/
theorem exists_tight (rows : K.Sublist (List.range map.strategies))
    (regular : map.principal F K ≠ 0) (t : F) : ∃ q, map.IsTight K t q := by
  obtain ⟨x, solves⟩ := exists_solution regular fun r => map.bound (K.getD r 0) t
  let q (j : Nat) := if j ∈ K then x (K.idxOf j) else 0
  have outside : ∀ j, j ∉ K → q j = 0 := fun _ out => if_neg out
  refine ⟨q, outside, fun i member => ?_⟩
  obtain ⟨r, hr, rfl⟩ := Positions.exists_getD member
  rw [gap_eq_zero, row_restrict rows outside, ← solves r hr]
  refine sum_congr fun c hc => ?_
  simp only [q, Positions.getD_mem hc, if_true, Positions.idxOf_getD (Positions.nodup rows) hc,
    submatrix]

/-- Cramer's rule for a coordinate. -/
theorem IsTight.numerator (solution : map.IsTight K t q)
    (rows : K.Sublist (List.range map.strategies)) {c : Nat} (hc : c < K.length) :
    map.numeratorAt K K c (map.bound · t) = q (K.getD c 0) * map.principal F K :=
  cramer _ (fun c => q (K.getD c 0)) _
    (fun _ hr => (row_restrict rows solution.outside _).symm.trans
      (gap_eq_zero.1 (solution.tight _ (Positions.getD_mem hr)))) hc

/-- Cramer's rule for a slack. -/
theorem IsTight.slack (solution : map.IsTight K t q) (rows : K.Sublist (List.range map.strategies))
    (i : Nat) : map.slackAt K K i (map.bound · t) = map.gap t q i * map.principal F K := by
  rw [slackAt, gap, row_restrict rows solution.outside, ← principal,
    sum_scale (map.principal F K) (f := fun c => map.cleared i (K.getD c 0) * q (K.getD c 0))
      fun c hc => by rw [solution.numerator rows hc]; grind only]
  grind only

/-- A regular system has one solution. -/
theorem IsTight.unique (first : map.IsTight K t p) (second : map.IsTight K t q)
    (rows : K.Sublist (List.range map.strategies)) (regular : map.principal F K ≠ 0) (j : Nat) :
    p j = q j := by
  by_cases inside : j ∈ K
  · obtain ⟨c, hc, rfl⟩ := Positions.exists_getD inside
    have := (first.numerator rows hc).symm.trans (second.numerator rows hc)
    grind only
  · rw [first.outside j inside, second.outside j inside]

/-- `b` has the sign of `a`, unless `a` is zero. -/
def KeepsSign (a b : F) : Prop := (0 < a → 0 < b) ∧ (a < 0 → b < 0)

private theorem keepsSign_of_tame {L : (Nat → F) → F} (tame : map.IsTame L) {a b factor : F}
    (nonzero : factor ≠ 0) (at_zero : L (map.bound · 0) = a * factor)
    (at_ε : L (map.bound · (ofRat map.ε)) = b * factor) : KeepsSign a b := by
  have same (hx : a ≠ 0) : sign b = sign a := by
    have signs := tame.sign_at_zero (at_zero ▸ mul_ne_zero hx nonzero)
    rw [at_zero, at_ε, sign_mul, sign_mul] at signs
    exact Int.eq_of_mul_eq_mul_right (mt sign_eq_zero.1 nonzero) signs
  exact ⟨fun pos => sign_eq_one.1 ((same (Std.ne_of_lt pos).symm).trans (sign_of_pos pos)),
    fun neg => sign_eq_neg_one.1 ((same (Std.ne_of_lt neg)).trans (sign_of_neg neg))⟩

/-- The perturbation keeps the signs of all coordinates and slacks that are not zero. -/
theorem IsTight.keeps_signs (before : map.IsTight K 0 p) (after : map.IsTight K (ofRat map.ε) q)
    (rows : K.Sublist (List.range map.strategies)) {i : Nat} (hi : i < map.strategies) :
    KeepsSign (p i) (q i) ∧ KeepsSign (map.gap 0 p i) (map.gap (ofRat map.ε) q i) := by
  have regular := after.regular rows
  refine ⟨?_, keepsSign_of_tame (slack_tame rows hi) regular (before.slack rows i)
    (after.slack rows i)⟩
  by_cases inside : i ∈ K
  · obtain ⟨c, hc, rfl⟩ := Positions.exists_getD inside
    exact keepsSign_of_tame (numerator_tame rows hc) regular (before.numerator rows hc)
      (after.numerator rows hc)
  · rw [before.outside i inside, after.outside i inside]
    exact ⟨id, id⟩

end Nashcert.GateList
