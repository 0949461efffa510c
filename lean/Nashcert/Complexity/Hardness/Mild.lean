import Nashcert.Complexity.Hardness.Adds
import Nashcert.Construction.ColorCircuit.Draft

/-!
# The bodies of loops

A body is *mild* if it makes a fixed number of gates, from literals that are fast and from those
that the loop or the body itself has made. The latter stand in `made`, the latest first. The tactic
`mild` checks this, and then the loop is fast.
-/

namespace Nashcert

variable {Γ α β : Type} [Timed Γ] [Timed α] [Encode α] [Data α] [Timed β] [Encode β] [Data β]

/-- For each limit from some fast one on, `holds` is true if the literals `made` keep the limit. -/
def Eventually (holds : Γ → Wiring.Wires → Nat → Prop) : Prop :=
  ∃ floor : Γ → Nat, Poly floor ∧ ∀ x made L, floor x ≤ L → (∀ i, Names L (made i)) → holds x made L

theorem Eventually.both {p q r : Γ → Wiring.Wires → Nat → Prop} (left : Eventually p)
    (right : Eventually q) (join : ∀ x made L, p x made L → q x made L → r x made L) :
    Eventually r :=
  have ⟨a, _, first⟩ := left
  have ⟨b, _, second⟩ := right
  ⟨fun x => a x + b x, by poly, fun x made L (high : a x + b x ≤ L) named =>
    join _ _ _ (first x made L (by omega) named) (second x made L (by omega) named)⟩

/-- The value holds no literal that is much larger than those at hand. -/
structure Known (value : Γ → Wiring.Wires → α) : Prop where
  fits : Eventually fun x made L => Fits (2 * L + 1) (value x made)

namespace Known

theorem fast {value : Γ → α} (fast : Poly value) : Known fun x _ => value x :=
  ⟨fun x => codeSize (value x), by poly, fun _ _ _ (high : codeSize _ ≤ _) _ =>
    fits_of_le (by omega)⟩

theorem made (i : Nat) : Known fun (_ : Γ) made => made i :=
  ⟨fun _ => 0, by poly, fun _ _ _ _ named => named i⟩

theorem negate {a : Γ → Wiring.Wires → Literal} (known : Known a) :
    Known fun x made => negate (a x made) :=
  ⟨known.1.both known.1 fun _ _ _ _ => Names.negate⟩

theorem pair {a : Γ → Wiring.Wires → α} {b : Γ → Wiring.Wires → β} (left : Known a)
    (right : Known b) :
    Known fun x made => (a x made, b x made) :=
  ⟨left.1.both right.1 fun _ _ _ => And.intro⟩

end Known

/-- The program makes a fixed number of gates, and its result is known. -/
structure Mild (body : Γ → Wiring.Wires → Build α) : Prop where
  adds : ∃ cost, Eventually fun x made L => Adds L cost (body x made) (Fits (2 * L + 1))

namespace Mild

protected theorem pure {a : Γ → Wiring.Wires → α} (known : Known a) :
    Mild fun x made => pure (a x made) :=
  ⟨0, known.1.both known.1 fun _ _ _ _ => .pure⟩

protected theorem and {a b : Γ → Wiring.Wires → Literal} (left : Known a) (right : Known b) :
    Mild fun x made => Build.and (a x made) (b x made) :=
  ⟨1, left.1.both right.1 fun _ _ _ => .and⟩

protected theorem ite {test : Γ → Wiring.Wires → Prop} {_ : ∀ x made, Decidable (test x made)}
    {yes no : Γ → Wiring.Wires → Build α} :
    Mild yes → Mild no → Mild fun x made => if test x made then yes x made else no x made
  | ⟨a, first⟩, ⟨b, second⟩ => ⟨a + b, first.both second fun _ _ _ yes no => by
    split
    · exact yes.imp (Nat.le_add_right ..) fun _ => id
    · exact no.imp (Nat.le_add_left ..) fun _ => id⟩

protected theorem bind {first : Γ → Wiring.Wires → Build Literal}
    {rest : Γ → Wiring.Wires → Literal → Build α} :
    Mild first → (Mild fun x made => rest x (fun i => made (i + 1)) (made 0)) →
      Mild fun x made => first x made >>= rest x made
  | ⟨a, head⟩, ⟨b, floor, fast, tail⟩ => ⟨a + b, head.both
    (q := fun x made L => ∀ r, Names L r → Adds L b (rest x made r) (Fits (2 * L + 1)))
    ⟨floor, fast, fun x made L high named r new =>
      tail x (fun | 0 => r | i + 1 => made i) L high fun | 0 => new | i + 1 => named i⟩
    fun _ _ _ => .bind⟩

/-- One limit serves all items of a list. -/
theorem each {body : Γ × β → Wiring.Wires → Build α} (mild : Mild body) {items : Γ → List β}
    (lists : Poly items) : ∃ (cost : Nat) (floor : Γ → Nat), Poly floor ∧
      ∀ x L, floor x ≤ L → ∀ b ∈ items x, ∀ made, (∀ i, Names L (made i)) →
        Adds L cost (body (x, b) made) (Fits (2 * L + 1)) :=
  have ⟨cost, floor, _, adds⟩ := mild
  ⟨cost, fun x => codeSize ((items x).map fun b => floor (x, b)), by poly,
    fun x L high b member made => adds (x, b) made L <| Nat.le_trans
      ((fits_codeSize ((items x).map fun b => floor (x, b))).2 _ (List.mem_map_of_mem member)) high⟩

end Mild

/-- Proves that a body is mild, once it is written with `Build.and`, `if` and `do` alone. -/
macro "mild" : tactic => `(tactic| (
  try simp only [Build.or, Build.choose, Build.any, List.foldlM_cons, List.foldlM_nil]
  repeat' with_reducible first
    | apply Mild.and | apply Mild.bind | apply Mild.pure | apply Mild.ite
    | exact Known.made _ | apply Known.fast | apply Known.negate | apply Known.pair
  all_goals poly))

/-! ## The loops -/

open Wiring

/-- A loop over a state whose literals `read` lists, and `write` puts back. -/
private theorem mild_loop {step : Γ → α → β → Build α} {start : Γ → α} {items : Γ → List β}
    (read : α → Wires) (write : Wires → α) (back : ∀ s, write (read s) = s)
    (named : ∀ L s, Fits (2 * L + 1) s → ∀ i, Names L (read s i)) (steps : Poly step)
    (starts : Poly start) (lists : Poly items)
    (mild : Mild fun (p : Γ × β) made => step p.1 (write made) p.2) :
    Poly fun x => (items x).foldlM (step x) (start x) :=
  have ⟨cost, floor, _, adds⟩ := mild.each lists
  .foldlM (fun x => floor x + codeSize (start x)) (fun _ => cost) (fun _ L _ => Fits (2 * L + 1))
    (fun _ _ _ => fits_of_le (by omega))
    (fun x L _ b member _ s fits => back s ▸ adds x L (by omega) b member (read s) (named L s fits))
    fun _ _ _ _ _ _ => id

@[poly_rule] theorem Poly.foldlM_literal {step : Γ → Literal → β → Build Literal}
    {start : Γ → Literal} {items : Γ → List β} (steps : Poly step) (starts : Poly start)
    (lists : Poly items) (mild : Mild fun (p : Γ × β) made => step p.1 (made 0) p.2) :
    Poly fun x => (items x).foldlM (step x) (start x) :=
  mild_loop (fun s _ => s) (· 0) (fun _ => rfl) (fun _ _ fits _ => fits) steps starts lists mild

@[poly_rule] theorem Poly.foldlM_pair {step : Γ → Literal × Literal → β → Build (Literal × Literal)}
    {start : Γ → Literal × Literal} {items : Γ → List β} (steps : Poly step) (starts : Poly start)
    (lists : Poly items) (mild : Mild fun (p : Γ × β) made => step p.1 (made 0, made 1) p.2) :
    Poly fun x => (items x).foldlM (step x) (start x) :=
  mild_loop (α := Literal × Literal) (fun s => fun | 0 => s.1 | _ + 1 => s.2)
    (fun made => (made 0, made 1)) (fun _ => rfl)
    (fun _ _ fits => fun | 0 => fits.1 | _ + 1 => fits.2) steps starts lists mild

@[poly_rule] theorem Poly.mapM {make : Γ → β → Build Literal} {items : Γ → List β}
    (makes : Poly make) (lists : Poly items) (mild : Mild fun (p : Γ × β) _ => make p.1 p.2) :
    Poly fun x => (items x).mapM (make x) := by
  have ⟨cost, floor, _, adds⟩ := mild.each lists
  have rows := Poly.foldlM_row (items := items) (start := fun _ => #[])
    (step := fun x row b => do return row.push (← make x b)) floor (fun _ => cost) (fun _ => 1)
    fun x L high b member n row is =>
      (adds x L high b member (fun _ => 0) fun _ => Nat.zero_le _).bind
      (budget := 0) fun _ names => .pure (is.push names)
  refine ((poly_bind.comp rows).app (a := fun _ row => pure row.toList) (by poly)).congr fun x => ?_
  have onto (l : List β) (row : Array Literal) :
      (do return (← l.foldlM (fun row b => do return row.push (← make x b)) row).toList) =
        (do return row.toList ++ (← l.mapM (make x))) := by
    induction l generalizing row with
    | nil => simp
    | cons b l ih => simp only [List.foldlM_cons, bind_assoc, pure_bind, ih]; simp
  rw [onto]; simp

/-- Over a fixed list, any fast body will do. -/
@[poly] theorem poly_mapM_fixed (l : List β) : Poly fun make : β → Build α => l.mapM make := by
  induction l with
  | nil => simp only [List.mapM_nil]; poly
  | cons b l ih => simp only [List.mapM_cons]; poly

@[poly_rule] theorem Poly.tabulate {count : Γ → Nat} {make : Γ → Nat → Build Literal}
    (counts : Poly count) (makes : Poly make) (mild : Mild fun (p : Γ × Nat) _ => make p.1 p.2) :
    Poly fun x => tabulate (count x) (make x) :=
  (poly_bind.comp (makes.mapM (poly_range.comp counts) mild)).app (by poly)

@[poly_rule] theorem Poly.scan {order : Γ → List Nat} {start : Γ → Literal}
    {make : Γ → Literal → Nat → Build (Literal × Literal)} (orders : Poly order)
    (starts : Poly start)
    (makes : Poly make) (mild : Mild fun (p : Γ × Nat) made => make p.1 (made 0) p.2) :
    Poly fun x => scan (order x) (start x) (make x) := by
  have ⟨cost, floor, _, adds⟩ := mild.each orders
  refine (poly_bind.comp (.foldlM
    (fun x => floor x + codeSize (Array.replicate (order x).length 0, start x)) (fun _ => cost)
    (fun _ L _ => Fits (2 * L + 1)) (fun _ _ _ => fits_of_le (by omega))
    (fun x L _ position member _ (row, carry) fits => ?_) fun _ _ _ _ _ _ => id)).app (by poly)
  refine (adds x L (by omega) position member (fun _ => carry) fun _ => fits.2).bind (budget := 0)
    fun _ new => .pure ⟨?_, new.2⟩
  have ⟨size, old⟩ := fits_array.1 fits.1
  exact fits_array.2 ⟨by simpa using size, fun a member =>
    (Array.mem_or_eq_of_mem_setIfInBounds member).elim (old a) (· ▸ new.1)⟩

@[poly] theorem poly_build_all : Poly Build.all := by unfold Build.all; poly <;> mild

@[poly] theorem poly_build_any : Poly Build.any := by unfold Build.any; poly <;> mild

@[poly] theorem poly_build_equal : Poly Build.equal := by unfold Build.equal; poly <;> mild

@[poly] theorem poly_firstTrue : Poly firstTrue := by unfold firstTrue; poly <;> mild

end Nashcert
