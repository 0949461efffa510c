import Nashcert.Complexity.List
import Nashcert.Section3.Circuit.Edges

/-!
# The programs are built in polynomial time

No builder has a loop of its own: each only maps over ranges and joins lists.
-/

namespace Nashcert.Nand

@[poly] theorem poly_rewire : Poly rewire := by poly [rewire]

@[poly] theorem poly_sealed : Poly sealed := by poly [sealed]

@[poly] theorem poly_lift : Poly lift := by poly [lift]

@[poly] theorem poly_start : Poly start := by poly [start]

@[poly] theorem poly_last : Poly last := by poly [last]

@[poly] theorem poly_chain : Poly chain := by poly [chain, place]

/-! ## Logic -/

@[poly] theorem poly_input : Poly input := by poly [input]

@[poly] theorem poly_negation : Poly negation := by poly [negation]

@[poly] theorem poly_constant : Poly constant := by poly [constant]

@[poly] theorem poly_either : Poly either := by poly [either]

@[poly] theorem poly_both : Poly both := by poly [both]

@[poly] theorem poly_choose : Poly choose := by poly [choose]

@[poly] theorem poly_differ : Poly differ := by poly [differ]

@[poly] theorem poly_recurse : Poly recurse := by poly [recurse]

@[poly] theorem poly_every : Poly every := by poly [every]

/-! ## Arithmetic -/

namespace Word

@[poly] theorem poly_lift : Poly Word.lift := by poly [Word.lift]

@[poly] theorem poly_zero : Poly zero := by poly [zero]

@[poly] theorem poly_one : Poly one := by poly [one]

@[poly] theorem poly_truncate : Poly truncate := by poly [truncate]

@[poly] theorem poly_shift : Poly shift := by poly [shift]

@[poly] theorem poly_choose : Poly Word.choose := by poly [Word.choose]

@[poly] theorem poly_add : Poly add := by poly [add, carries]

@[poly] theorem poly_neg : Poly neg := by poly [neg]

@[poly] theorem poly_recurse : Poly Word.recurse := by poly [Word.recurse]

@[poly] theorem poly_mul : Poly mul := by poly [mul, Word.sum]

@[poly] theorem poly_product : Poly Word.product := by poly [Word.product]

@[poly] theorem poly_identity : Poly Word.identity := by poly [Word.identity]

@[poly] theorem poly_cell : Poly cell := by poly [cell]

@[poly] theorem poly_eliminate : Poly eliminate := by poly [eliminate]

@[poly] theorem poly_oddDet : Poly oddDet := by poly [oddDet, quotient]

@[poly] theorem poly_det : Poly Word.det := by poly [Word.det]

end Word

/-! ## Edges -/

namespace Edges

instance : Record (System Word) (Nat × (Nat → Nat → Word) × (Nat → Word)) :=
  ⟨fun words => (words.size, words.C, words.q), fun (size, C, q) => ⟨size, C, q⟩, fun _ => rfl⟩

@[poly] theorem poly_edge : Poly edge := by poly [edge]

@[poly] theorem poly_minor : Poly minor := by poly [minor, skip]

@[poly] theorem poly_unknown : Poly unknown := by poly [unknown, skip]

@[poly] theorem poly_tangent : Poly tangent := by poly [tangent]

@[poly] theorem poly_top : Poly top := by poly [top]

@[poly] theorem poly_isEnd : Poly isEnd := by poly [isEnd]

@[poly] theorem poly_isHead : Poly isHead := by poly [isHead]

@[poly] theorem poly_S : Poly S := by poly [S]

@[poly] theorem poly_P : Poly P := by poly [P, isTail]

@[poly] theorem poly_weight : Poly weight := by poly [weight]

end Edges

end Nashcert.Nand
