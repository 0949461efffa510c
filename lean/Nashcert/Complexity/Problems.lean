import Nashcert.Complexity.Rational
import Nashcert.Section3.Nondegenerate

/-!
# Problems and reductions

Reductions compose. The problem with a promise is a special case of the one without.
-/

namespace Nashcert

section Reductions

variable {I O I' O' I'' O'' : Type} [Encode I] [Encode O] [Encode I'] [Encode O'] [Encode I'']
  [Encode O''] {A : Problem I O} {B : Problem I' O'} {C : Problem I'' O''}

theorem Reduces.refl : Reduces A A :=
  ⟨fun x => x, (·.2), Computes.refl, Computes.refl.right, fun _ => id, fun _ _ _ => id⟩

theorem Problem.ReducesBy.trans {f g f' g'} (first : A.ReducesBy B f g)
    (second : B.ReducesBy C f' g') :
    A.ReducesBy C (fun x => f' (f x)) fun (x, z) => g (x, g' (f x, z)) where
  instance_fast := Computes.trans first.instance_fast (Computes.reindex second.instance_fast f)
  solution_fast :=
    have both := Computes.refl (e := fun p : I × O'' => encode p)
    have middle := (both.left.trans (Computes.reindex first.instance_fast Prod.fst)).node both.right
    (both.left.node (middle.trans
      (Computes.reindex second.solution_fast fun p : I × O'' => (f p.1, p.2)))).trans
      (Computes.reindex first.solution_fast fun p : I × O'' => (p.1, g' (f p.1, p.2)))
  valid x valid := second.valid _ (first.valid x valid)
  solves x z valid solves := first.solves x _ valid (second.solves _ z (first.valid x valid) solves)

theorem Reduces.trans : Reduces A B → Reduces B C → Reduces A C
  | ⟨_, _, first⟩, ⟨_, _, second⟩ => ⟨_, _, first.trans second⟩

/-- A problem that reduces to one that always has a solution, always has one. -/
theorem Reduces.total (total : ∀ x, B.valid x → ∃ y, B.solves x y) :
    Reduces A B → ∀ x, A.valid x → ∃ y, A.solves x y
  | ⟨_, _, reduces⟩, x, valid =>
    have ⟨y, solves⟩ := total _ (reduces.valid x valid)
    ⟨_, reduces.solves x y valid solves⟩

end Reductions

/-- In a nondegenerate game every equilibrium is regular. -/
theorem PositiveIndexNash.reducesBy_same :
    PositiveIndexNash.ReducesBy PositiveOrNonregularNash (fun game => game) (·.2) :=
  ⟨Computes.refl, Computes.refl.right, fun _ => And.left, fun _ _ valid ⟨rows, columns, solves⟩ =>
    ⟨rows, columns, valid.2.isPositiveOrNonregular.1 solves⟩⟩

namespace GateList

theorem bimatrix_wellFormed (map : GateList) : map.bimatrix.WellFormed :=
  ⟨Nat.succ_pos _, Nat.succ_pos _, by simp +contextual [bimatrix]⟩

/-- The game that is written out is G(ε). -/
theorem bimatrix_same (map : GateList) : map.bimatrix.toGame.Rescales (map.game Rat) :=
  Game.rescales_of_same rfl rfl fun i (hi : i < map.strategies) j (hj : j < map.strategies) => by
    simp [Bimatrix.toGame, bimatrix, vectorOf, game, hi, hj, ofRat_self]

end GateList

end Nashcert
