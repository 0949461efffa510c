import Nashcert.Contents.Game

/-!
# Two players, or one population

The claims about all equilibria are checked and proved once for both. In one population there is
one strategy, which answers itself.
-/

namespace Nashcert

/-- Those who choose a mixed strategy. -/
class Players (ι : Type) where
  first (ι) : ι
  /-- Who responds to this one's strategy. -/
  other : ι → ι
  all (ι) : List ι
  /-- What a certificate calls this one. -/
  name : ι → Player
  /-- Whom a certificate means. One population has both names, since its two sides are alike. -/
  named : Player → ι
  mem_all (p : ι) : p ∈ all
  other_other (p : ι) : other (other p) = p
  same_or_other (p q : ι) : q = p ∨ q = other p
  named_name (p : ι) : named (name p) = p

instance : Players Player where
  first := .row
  other := Player.other
  all := [.row, .column]
  name := id
  named := id
  mem_all p := by cases p <;> decide
  other_other p := by cases p <;> rfl
  same_or_other p q := by cases p <;> cases q <;> decide
  named_name _ := rfl

instance : Players Unit where
  first := ()
  other := id
  all := [()]
  name _ := .row
  named _ := ()
  mem_all _ := List.mem_singleton_self _
  other_other _ := rfl
  same_or_other _ _ := .inl rfl
  named_name _ := rfl

theorem Players.name_inj {ι : Type} [Players ι] {p q : ι} (same : name p = name q) : p = q :=
  (named_name p).symm.trans (same ▸ named_name q)

theorem Players.forall_all {ι : Type} [Players ι] {P : ι → Prop} : (∀ p ∈ all ι, P p) ↔ ∀ p, P p :=
  ⟨fun each p => each p (mem_all p), fun each p _ => each p⟩

end Nashcert
