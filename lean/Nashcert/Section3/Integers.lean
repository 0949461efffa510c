import Nashcert.Algebra.Determinant
import Nashcert.Statement.Paths

/-!
# A system of integers, read in a field

Minors, heads and tails are the same whether they are computed in the integers or in an ordered
field.
-/

open Lean.Grind

namespace Nashcert

variable {F : Type} [OrderedField F] {a b : Int}

/-- An integer, as an element of the field. -/
def ofInt (a : Int) : F := ofRat a

theorem ofInt_zero : (ofInt 0 : F) = 0 := ofRat_zero

theorem ofInt_one : (ofInt 1 : F) = 1 := ofRat_one

theorem ofInt_neg (a : Int) : (ofInt (-a) : F) = -ofInt a := by
  rw [ofInt, Rat.intCast_neg, ofRat_neg]; rfl

theorem ofInt_add (a b : Int) : (ofInt (a + b) : F) = ofInt a + ofInt b := by
  rw [ofInt, Rat.intCast_add, ofRat_add]; rfl

theorem ofInt_mul (a b : Int) : (ofInt (a * b) : F) = ofInt a * ofInt b := by
  rw [ofInt, Rat.intCast_mul, ofRat_mul]; rfl

theorem ofInt_pow (a : Int) (n : Nat) : (ofInt (a ^ n) : F) = ofInt a ^ n := by
  rw [ofInt, Rat.intCast_pow, ofRat_pow]; rfl

theorem ofInt_sum (n : Nat) (f : Nat → Int) : (ofInt (sum n f) : F) = ∑ i < n, ofInt (f i) := by
  induction n with
  | zero => exact ofInt_zero
  | succ n ih => rw [sum, sum, ← ih]; exact ofInt_add _ _

theorem ofInt_det (n : Nat) (A : Nat → Nat → Int) :
    (ofInt (det n A) : F) = det n fun i j => ofInt (A i j) :=
  det_map ofInt ofInt_zero ofInt_one ofInt_neg ofInt_add ofInt_mul n A

theorem ofInt_lt : (ofInt a : F) < ofInt b ↔ a < b := ofRat_lt.trans Rat.intCast_lt_intCast

theorem ofInt_le : (ofInt a : F) ≤ ofInt b ↔ a ≤ b := ofRat_le.trans Rat.intCast_le_intCast

theorem ofInt_pos : (0 : F) < ofInt a ↔ 0 < a := by rw [← ofInt_zero, ofInt_lt]

namespace System

/-- `system` has the numbers of `whole`. -/
structure Reads (system : System F) (whole : System Int) : Prop where
  size : system.size = whole.size
  C : ∀ i c, system.C i c = ofInt (whole.C i c)
  q : system.q = fun r => ofInt (whole.q r)

namespace Reads

variable {system : System F} {whole : System Int} (reads : system.Reads whole) {σ : List Bool}
  {j : Nat}
include reads

theorem edge (i c : Nat) : system.edge σ i c = ofInt (whole.edge σ i c) := by
  have unit (i c) : (identity i c : F) = ofInt (identity i c) := by
    unfold identity
    split
    · exact ofInt_one.symm
    · exact ofInt_zero.symm
  match c with
  | 0 | 1 | _ + 2 => simp only [System.edge, apply_ite ofInt, reads.C, unit]

theorem minor : system.minor σ j = ofInt (whole.minor σ j) := by
  simp only [System.minor, ofInt_det, reads.size, reads.edge]

theorem numerator (right : Nat → Int) (r : Nat) :
    system.numerator σ j (fun i => ofInt (right i)) r = ofInt (whole.numerator σ j right r) := by
  simp only [System.numerator, ofInt_det, reads.size, reads.edge, apply_ite ofInt]

theorem tangent : system.tangent σ j = ofInt (whole.tangent σ j) := by
  rw [System.tangent, reads.minor, ← ofInt_one, ← ofInt_neg, ← ofInt_pow, ← ofInt_mul]
  rfl

theorem isEnd : system.IsEnd σ j ↔ whole.IsEnd σ j := by
  simp only [IsEnd, reads.q, reads.numerator, reads.minor, reads.size, ← ofInt_mul, ofInt_pos]

theorem isHead : system.IsHead σ j ↔ whole.IsHead σ j :=
  and_congr reads.isEnd (by rw [reads.tangent, ← ofInt_zero, ofInt_lt])

theorem isTail : system.IsTail σ j ↔ whole.IsTail σ j :=
  and_congr reads.isEnd (by rw [reads.tangent, ofInt_pos])

theorem oriented (oriented : system.Oriented) : whole.Oriented := by
  obtain ⟨both, head, tail, passes, starts⟩ := oriented
  simp only [firstEdge, reads.isHead, reads.isTail, reads.size] at both head tail passes starts
  exact ⟨both, head, tail, passes, starts⟩

end Reads

end System

end Nashcert
