import Nashcert.Complexity.Digits

/-!
# The encodings lose nothing

Different values have different trees.
-/

open Function

namespace Nashcert

variable {α β : Type} [Encode α] [Encode β]

private theorem bool_injective : Injective (encode : Bool → Tree) := by unfold Injective; decide

private theorem nat_injective : Injective (encode : Nat → Tree) := fun a b same => by
  simpa using show codeSize a = codeSize b from congrArg Tree.size same

private theorem pair_injective (first : Injective (encode : α → Tree))
    (second : Injective (encode : β → Tree)) : Injective (encode : α × β → Tree) := fun _ _ same =>
  Prod.ext (first (Tree.node.inj same).1) (second (Tree.node.inj same).2)

private theorem list_injective (items : Injective (encode : α → Tree)) :
    Injective (encode : List α → Tree)
  | [], [], _ => rfl
  | _ :: _, _ :: _, same => by
    rw [items (Tree.node.inj same).1, list_injective items (Tree.node.inj same).2]

private theorem binary_injective : Injective binary := by
  let value : List Bool → Int := fun bits => bits.rec 0 fun bit rest above =>
    if rest = [] then -bit.toNat else bit.toNat + 2 * above
  refine LeftInverse.injective (g := value) fun z => ?_
  fun_induction binary z with
  | case1 z sign => rcases sign with rfl | rfl <;> rfl
  | case2 z _ ih =>
    refine (if_neg (binary_ne_nil _)).trans (Eq.trans (congrArg (_ + 2 * ·) ih) ?_)
    by_cases odd : z % 2 = 1 <;> simp [odd] <;> omega

private theorem rat_injective : Injective (encode : Rat → Tree) := fun _ _ same =>
  have int : Injective (encode : Int → Tree) :=
    (list_injective bool_injective).comp binary_injective
  Rat.ext (int (Tree.node.inj same).1) (Int.ofNat_inj.1 (int (Tree.node.inj same).2))

private theorem circuit_injective : Injective (encode : Circuit → Tree)
  | ⟨_, _⟩, ⟨_, _⟩, same => by
    cases list_injective (pair_injective nat_injective nat_injective) (Tree.node.inj same).1
    cases list_injective nat_injective (Tree.node.inj same).2
    rfl

/-- The inputs and outputs of the three problems are told apart by their trees. -/
theorem encode_injective : Injective (encode : Instance → Tree) ∧
    Injective (encode : List Bool → Tree) ∧ Injective (encode : Bimatrix → Tree) ∧
    Injective (encode : List Rat × List Rat → Tree) := by
  have vectors := list_injective rat_injective
  have matrices := list_injective vectors
  refine ⟨fun ⟨a, b, c⟩ ⟨a', b', c'⟩ same => ?_, list_injective bool_injective,
    fun ⟨a, b, c, d⟩ ⟨a', b', c', d'⟩ same => ?_, pair_injective vectors vectors⟩
  · cases pair_injective nat_injective (pair_injective circuit_injective circuit_injective)
      (show encode (a, b, c) = encode (a', b', c') from same)
    rfl
  · cases pair_injective nat_injective
      (pair_injective nat_injective (pair_injective matrices matrices))
      (show encode (a, b, c, d) = encode (a', b', c', d') from same)
    rfl

end Nashcert
