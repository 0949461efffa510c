import Nashcert.Algebra.Sum

/-!
# The values of forms and of small groups of gates

How forms evaluate, and what the gates of a bit, of an AND and of a clip compute. In a block of
width w, the truth `b` has the value `scaled w b`.
-/

open Lean.Grind

namespace Nashcert.Interpolation

open Affine

variable {F : Type} [OrderedField F]

/-! ## Natural numbers in the field -/

/-- A natural number, as an element of the field. -/
def number (n : Nat) : F := ofRat n

theorem number_ofNat (n : Nat) : (number (no_index (OfNat.ofNat n)) : F) = OfNat.ofNat n :=
  ofRat_ofNat n

theorem number_add (m n : Nat) : (number (m + n) : F) = number m + number n := by
  rw [number, Rat.natCast_add, ofRat_add, number, number]

theorem number_le {m n : Nat} (le : m ≤ n) : (number m : F) ≤ number n :=
  ofRat_le.2 (Rat.natCast_le_natCast.2 le)

theorem number_nonneg (n : Nat) : (0 : F) ≤ number n := by
  simpa only [number_ofNat] using number_le (F := F) (Nat.zero_le n)

theorem number_lt {m n : Nat} (less : m < n) : (number m : F) + 1 ≤ number n := by
  simpa only [number_add, number_ofNat] using number_le (F := F) (m := m + 1) less

theorem number_succ_pos (n : Nat) : (0 : F) < number (n + 1) := by
  have := number_nonneg (F := F) n
  rw [number_add, number_ofNat]
  grind

theorem sum_eq_number_mul (n : Nat) (a : F) : ∑ _i < n, a = number n * a := sum_const n a

/-! ## Forms -/

variable {value : Nat → F} {a b : Affine}

theorem eval_nil (constant : Rat) : (Affine.mk [] constant).eval value = ofRat constant :=
  AddCommMonoid.zero_add _

theorem eval_cons (v : Nat) (factor : Rat) (terms : List (Nat × Rat)) (constant : Rat) :
    (Affine.mk ((v, factor) :: terms) constant).eval value =
      ofRat factor * value v + (Affine.mk terms constant).eval value :=
  AddCommMonoid.add_assoc _ _ _

theorem eval_const (constant : Rat) : (const constant).eval value = ofRat constant := eval_nil _

theorem eval_var (v : Nat) : (var v).eval value = value v := by
  rw [var, eval_cons, eval_nil, ofRat_one, ofRat_zero, Semiring.one_mul, Semiring.add_zero]

theorem eval_add : (a + b).eval value = a.eval value + b.eval value := by
  obtain ⟨terms, constant⟩ := a
  show (Affine.mk (terms ++ b.terms) (constant + b.constant)).eval value = _
  induction terms with
  | nil =>
    rw [eval_nil, eval, eval, ofRat_add, AddCommMonoid.add_left_comm]
    rfl
  | cons term terms ih => rw [List.cons_append, eval_cons, ih, eval_cons, AddCommMonoid.add_assoc]

theorem eval_scale (factor : Rat) : (factor * a).eval value = ofRat factor * a.eval value := by
  obtain ⟨terms, constant⟩ := a
  show (Affine.mk (terms.map fun term => (term.1, factor * term.2)) (factor * constant)).eval _ = _
  induction terms with
  | nil => rw [List.map_nil, eval_nil, eval_nil, ofRat_mul]
  | cons term terms ih =>
    rw [List.map_cons, eval_cons, ih, eval_cons, ofRat_mul, Semiring.left_distrib,
      Semiring.mul_assoc]

theorem eval_sub : (a - b).eval value = a.eval value - b.eval value := by
  show (a + (-1 : Rat) * b).eval value = _
  rw [eval_add, eval_scale, ofRat_neg, ofRat_one]
  grind

/-! ## Gates -/

/-- The variable `v` has the value of a gate with this form. -/
def Computes (value : Nat → F) (v : Nat) (form : Affine) : Prop :=
  value v = positivePart (form.eval value)

/-- A gate with this form does not tie. -/
def Untied (value : Nat → F) (_ : Nat) (form : Affine) : Prop := form.eval value ≠ 0

/-- `width` for true, and 0 for false. -/
def scaled (width : F) (truth : Bool) : F := if truth then width else 0

/-- The nearest point of [0, 1]. -/
noncomputable def clip (x : F) : F := positivePart (1 - positivePart (1 - x))

theorem clip_range (x : F) : 0 ≤ clip x ∧ clip x ≤ 1 := by grind [clip, positivePart]

theorem clip_of_range {x : F} (range : 0 ≤ x ∧ x ≤ 1) : clip x = x := by grind [clip, positivePart]

/-- A value strictly inside [0, 1] was not clipped. -/
theorem eq_of_clip_eq {x y : F} (clipped : clip x = y) (inside : 0 < y ∧ y < 1) : x = y := by
  grind [clip, positivePart]

variable {first v : Nat} {width : F}

/-- A bit whose argument stays 2w away from 0 is exact, and its two gates do not tie. -/
theorem bit_spec {w ξ : Affine} (truth : Bool) (w_value : w.eval value = width)
    (nonneg : 0 ≤ width)
    (gates : Computes value first (ξ - w) ∧ Computes value (first + 1) (ξ - var first))
    (margin : if truth then 2 * width ≤ ξ.eval value else ξ.eval value ≤ -2 * width) :
    value (first + 1) = scaled width truth ∧
      (0 < width → Untied value first (ξ - w) ∧ Untied value (first + 1) (ξ - var first)) := by
  simp only [Computes, Untied, eval_sub, eval_var, w_value] at gates ⊢
  grind [scaled, positivePart]

/-- An AND gate is exact, and does not tie. -/
theorem and_spec {w : Affine} {p q : Bool} (w_value : w.eval value = width) (nonneg : 0 ≤ width)
    (gate : Computes value v (andGate w a b)) (left : a.eval value = scaled width p)
    (right : b.eval value = scaled width q) :
    value v = scaled width (p && q) ∧ (0 < width → Untied value v (andGate w a b)) := by
  simp only [Computes, Untied, andGate, eval_sub, eval_add, eval_scale, ofRat_ofNat, w_value, left,
    right] at gate ⊢
  clear left right w_value
  cases p <;> cases q <;> grind [scaled, positivePart]

/-- Two gates clip, and do not tie if the result is strictly inside [0, 1]. -/
theorem clip_spec {h : Affine}
    (gates : Computes value first (const 1 - h) ∧ Computes value (first + 1) ⟨[(first, -1)], 1⟩) :
    value (first + 1) = clip (h.eval value) ∧ (0 < value (first + 1) ∧ value (first + 1) < 1 →
      Untied value first (const 1 - h) ∧ Untied value (first + 1) ⟨[(first, -1)], 1⟩) := by
  simp only [Computes, Untied, eval_sub, eval_const, eval_cons, eval_nil, ofRat_neg,
    ofRat_one] at gates ⊢
  grind [clip, positivePart]

end Nashcert.Interpolation
