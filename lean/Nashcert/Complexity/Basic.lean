import Nashcert.Complexity.Tactic

/-!
# What needs no loop

Trees, truth values, and the first step into a unary number or a list.
-/

namespace Nashcert

variable {Γ α β : Type} [Timed Γ] [Timed β] [Timed α] [Encode α] [Data α]

@[poly] theorem poly_encode : Poly (encode : α → Tree) := poly_iff.2 Computes.refl

theorem Poly.of_encode {f : Γ → α} (tree : Poly fun x => encode (f x)) : Poly f :=
  .intro fun x => Data.fast_iff.2 (tree.run x)

@[poly] theorem poly_left : Poly Tree.left := .intro Computes.left

@[poly] theorem poly_right : Poly Tree.right := .intro Computes.right

@[poly] theorem poly_node : Poly Tree.node := .intro₂ Computes.node

open Classical in
theorem encode_prop (p : Prop) [Decidable p] :
    encode p = if p then .node .leaf .leaf else .leaf := by
  show (if @decide p (propDecidable p) then _ else _) = _
  simp

@[poly] theorem poly_isLeaf : Poly fun tree : Tree => tree = .leaf :=
  .intro fun tree => (Computes.branch tree (.const _) (.const _)).congr fun _ =>
    (encode_prop _).symm

@[poly_rule] theorem Poly.ite {test : Γ → Prop} {_ : ∀ x, Decidable (test x)} {yes no : Γ → β}
    (tests : Poly test) (first : Poly yes) (second : Poly no) :
    Poly fun x => if test x then yes x else no x :=
  .intro fun {_ _ a} x => by
    refine cast (congrArg _ (funext fun i => ?_))
      (Timed.branch (tests.run x) (second.run x) (first.run x))
    by_cases holds : test (a i) <;> simp [encode_prop, holds]

@[poly_rule] theorem Poly.decide {test : Γ → Prop} {_ : ∀ x, Decidable (test x)}
    (tests : Poly test) : Poly fun x => decide (test x) :=
  .congr (f := fun x => if test x then true else false) (by poly) (by simp)

theorem Poly.iff {p q : Γ → Prop} (tests : Poly p) (same : ∀ x, q x ↔ p x) : Poly q :=
  tests.congr fun x => propext (same x)

theorem Poly.iff₂ {p q : Γ → β → Prop} (tests : Poly p) (same : ∀ x a, q x a ↔ p x a) : Poly q :=
  tests.congr₂ fun x a => propext (same x a)

@[poly] theorem poly_id : Poly (id : β → β) := .var

@[poly] theorem poly_comp {δ} [Timed δ] : Poly (Function.comp : (β → δ) → (Γ → β) → Γ → δ) := by
  unfold Function.comp; poly

/-! ## Logic -/

section Logic

open Classical

@[poly] theorem poly_not : Poly Not :=
  .iff (p := fun p : Prop => if p then False else True) (by poly) (by simp)

@[poly] theorem poly_and : Poly And :=
  .iff₂ (p := fun p q : Prop => if p then q else False) (by poly) (by simp)

@[poly] theorem poly_or : Poly Or :=
  .iff₂ (p := fun p q : Prop => ¬(¬p ∧ ¬q)) (by poly) (by simp [or_iff_not_imp_left])

@[poly] theorem poly_implies : Poly fun p q : Prop => p → q :=
  .iff₂ (p := fun p q : Prop => ¬(p ∧ ¬q)) (by poly) (by simp)

@[poly] theorem poly_iff_prop : Poly Iff :=
  .iff₂ (p := fun p q : Prop => (p → q) ∧ (q → p)) (by poly) fun _ _ => iff_iff_implies_and_implies

end Logic

@[poly] theorem poly_eq_bool : Poly fun a b : Bool => a = b :=
  .iff₂ (p := fun a b : Bool => encode a = .leaf ↔ encode b = .leaf) (by poly) (by decide)

@[poly] theorem poly_eq_pair (first : Poly fun a b : Γ => a = b)
    (second : Poly fun a b : β => a = b) : Poly fun a b : Γ × β => a = b :=
  .iff₂ (p := fun a b : Γ × β => a.1 = b.1 ∧ a.2 = b.2) (by poly) fun _ _ => Prod.ext_iff

@[poly] theorem poly_bnot : Poly not :=
  .congr (f := fun a => decide (a = false)) (by poly) (by decide)

@[poly] theorem poly_band : Poly and :=
  .congr₂ (f := fun a b : Bool => if a then b else false) (by poly) (by decide)

@[poly] theorem poly_bor : Poly or :=
  .congr₂ (f := fun a b : Bool => if a then true else b) (by poly) (by decide)

open Classical in
@[poly] theorem poly_beq [BEq β] [LawfulBEq β] (equal : Poly fun a b : β => a = b) :
    Poly fun a b : β => a == b :=
  .congr₂ (f := fun a b : β => decide (a = b)) (by poly) fun _ _ => Bool.eq_iff_iff.2 (by simp)

@[poly] theorem poly_bne [BEq β] [LawfulBEq β] (equal : Poly fun a b : β => a = b) :
    Poly fun a b : β => a != b := by
  unfold bne; poly

@[poly] theorem poly_toNat_bool : Poly Bool.toNat :=
  .congr (f := fun a : Bool => if a then 1 else 0) (by poly) (by decide)

/-! ## One step into a number or a list -/

@[poly] theorem poly_succ : Poly fun n : Nat => n + 1 :=
  .of_encode (.congr (f := fun n : Nat => Tree.node .leaf (encode n)) (by poly) fun _ => rfl)

@[poly] theorem poly_pred : Poly fun n : Nat => n - 1 :=
  .of_encode (.congr (f := fun n : Nat => (encode n).right) (by poly) fun n => by cases n <;> rfl)

@[poly] theorem poly_isZero : Poly fun n : Nat => n = 0 :=
  .iff (p := fun n : Nat => encode n = .leaf) (by poly) fun n => by
    cases n <;> simp [encode, Nat.repeat]

@[poly] theorem poly_cons : Poly (List.cons : α → _) :=
  .curry (.of_encode (poly_encode (α := α × List α)))

@[poly] theorem poly_tail : Poly (List.tail : List α → _) :=
  .of_encode (.congr (f := fun l : List α => (encode l).right) (by poly)
    fun l => by cases l <;> rfl)

@[poly] theorem poly_isNil : Poly fun l : List α => l = [] :=
  .iff (p := fun l : List α => encode l = .leaf) (by poly) fun l => by cases l <;> simp [encode]

@[poly] theorem poly_headD : Poly (List.headD : List α → _) :=
  .curry <| .of_encode <| .congr
    (f := fun p : List α × α => if encode p.1 = .leaf then encode p.2 else (encode p.1).left)
    (by poly) fun (l, _) => by cases l <;> rfl

end Nashcert
