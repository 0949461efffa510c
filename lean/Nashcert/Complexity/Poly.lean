import Nashcert.Complexity.Computes

/-!
# Polynomial time for functions of any type

The construction passes functions around, such as rows of literals and builders of graphs, and no
tree encodes a function. So each type gets a notion of its own: `Fast input value` says that each
`value i` can be had in polynomial time from the tree `input i`. For a function, this means that it
takes fast arguments to fast results. Then every λ-term over polynomial-time constants runs in
polynomial time, and between encoded types `Poly` is just `PolyTime`.
-/

namespace Nashcert

/-- A type with a notion of what can be had in polynomial time. -/
class Timed (α : Type) where
  Fast : {ι : Type} → (ι → Tree) → (ι → α) → Prop
  reindex {ι κ : Type} {e : ι → Tree} {e' : κ → Tree} {value : ι → α} (r : κ → ι) :
    Computes e' (fun k => e (r k)) → Fast e value → Fast e' fun k => value (r k)
  branch {ι : Type} {e test : ι → Tree} {yes no : ι → α} : Computes e test → Fast e yes →
    Fast e no → Fast e fun i => if test i = .leaf then yes i else no i

export Timed (Fast)

variable {ι Γ α β : Type}

instance : Timed Tree where
  Fast := Computes
  reindex r first second := first.trans (second.reindex r)
  branch := Computes.branch

/-- A value is fast if this view of it is. -/
@[instance_reducible] def Timed.via [Timed β] (view : α → β) : Timed α where
  Fast e value := Fast e fun i => view (value i)
  reindex r computes fast := Timed.reindex r computes fast
  branch test yes no := by simpa only [apply_ite view] using Timed.branch test yes no

instance [Timed α] [Timed β] : Timed (α × β) where
  Fast e value := (Fast e fun i => (value i).1) ∧ Fast e fun i => (value i).2
  reindex r computes fast := ⟨Timed.reindex r computes fast.1, Timed.reindex r computes fast.2⟩
  branch test yes no := by
    simp only [apply_ite Prod.fst, apply_ite Prod.snd]
    exact ⟨Timed.branch test yes.1 no.1, Timed.branch test yes.2 no.2⟩

instance [Timed α] [Timed β] : Timed (α → β) where
  Fast {ι} e f := ∀ {κ : Type} {e' : κ → Tree} (r : κ → ι) {argument : κ → α},
    Computes e' (fun k => e (r k)) → Fast e' argument → Fast e' fun k => f (r k) (argument k)
  reindex r computes fast _ _ r' _ computes' argument :=
    fast (fun k => r (r' k)) (computes'.trans (computes.reindex r')) argument
  branch test yes no _ _ r _ computes argument := by
    refine cast (congrArg _ (funext fun k => ?_)) (Timed.branch (computes.trans (test.reindex r))
      (yes r computes argument) (no r computes argument))
    dsimp only
    split <;> rfl

/-- `f` runs in polynomial time. It may have several arguments, and they may be functions. -/
structure Poly [Timed α] (f : α) : Prop where
  fast {ι : Type} (e : ι → Tree) : Fast e fun _ => f

variable [Timed Γ] [Timed α] [Timed β]

theorem Fast.app {e : ι → Tree} {f : ι → α → β} {a : ι → α} (function : Fast e f)
    (argument : Fast e a) : Fast e fun i => f i (a i) :=
  function (fun i => i) .refl argument

namespace Poly

theorem run {f : α → β} (poly : Poly f) {e : ι → Tree} {a : ι → α} (argument : Fast e a) :
    Fast e fun i => f (a i) :=
  Fast.app (poly.fast e) argument

theorem intro {f : α → β}
    (runs : ∀ {ι : Type} {e : ι → Tree} {a : ι → α}, Fast e a → Fast e fun i => f (a i)) : Poly f :=
  ⟨fun _ _ _ _ _ _ argument => runs argument⟩

theorem intro₂ {f : Γ → α → β} (runs : ∀ {ι : Type} {e : ι → Tree} {x : ι → Γ} {a : ι → α},
    Fast e x → Fast e a → Fast e fun i => f (x i) (a i)) : Poly f :=
  intro fun first _ _ r _ computes second => runs (Timed.reindex r computes first) second

theorem of_eq {f g : α} (poly : Poly f) (same : g = f) : Poly g := same ▸ poly

theorem congr {f g : α → β} (poly : Poly f) (same : ∀ a, g a = f a) : Poly g :=
  poly.of_eq (funext same)

theorem congr₂ {f g : Γ → α → β} (poly : Poly f) (same : ∀ x a, g x a = f x a) : Poly g :=
  poly.congr fun x => funext (same x)

/-! The rules of the λ-calculus, for terms in one variable of type Γ. -/

theorem var : Poly fun x : Γ => x := intro id

theorem closed {a : α} (poly : Poly a) : Poly fun _ : Γ => a := intro fun _ => poly.fast _

theorem app {f : Γ → α → β} {a : Γ → α} (function : Poly f) (argument : Poly a) :
    Poly fun x => f x (a x) :=
  intro fun x => Fast.app (function.run x) (argument.run x)

theorem call {f : α → β} {a : α} (function : Poly f) (argument : Poly a) : Poly (f a) :=
  ⟨fun e => function.run (argument.fast e)⟩

theorem comp {f : α → β} {a : Γ → α} (function : Poly f) (argument : Poly a) :
    Poly fun x => f (a x) :=
  function.closed.app argument

theorem curry {f : Γ → α → β} (poly : Poly fun p : Γ × α => f p.1 p.2) : Poly f :=
  intro₂ fun {_ _ x a} first second => poly.run (a := fun i => (x i, a i)) ⟨first, second⟩

theorem first {p : Γ → α × β} (poly : Poly p) : Poly fun x => (p x).1 :=
  intro fun x => (poly.run x).1

theorem second {p : Γ → α × β} (poly : Poly p) : Poly fun x => (p x).2 :=
  intro fun x => (poly.run x).2

theorem pair {a : Γ → α} {b : Γ → β} (left : Poly a) (right : Poly b) : Poly fun x => (a x, b x) :=
  intro fun x => ⟨left.run x, right.run x⟩

end Poly

/-! ## Structures -/

/-- A structure, as the tuple of all its fields in their order. One line gives it everything:
`instance : Record Affine _ := ⟨fun a => (a.1, a.2), fun (a, b) => ⟨a, b⟩, fun _ => rfl⟩`. -/
class Record (α : Type) (β : outParam Type) where
  fields : α → β
  build : β → α
  fields_build : ∀ tuple, fields (build tuple) = tuple

instance (priority := low) {α β} [Record α β] [Timed β] : Timed α := .via (Record.fields (β := β))

instance (priority := low) {α β} [Record α β] [Encode β] : Encode α :=
  ⟨fun a => encode (Record.fields a)⟩

theorem Poly.fields {α} [Record α β] : Poly (Record.fields : α → β) := .intro id

theorem Poly.build {α} [Record α β] : Poly (Record.build : β → α) :=
  .intro fun {_ e _} fast => show Fast (α := β) e _ by simpa only [Record.fields_build] using fast

end Nashcert
