import Lean.Meta.Basic

/-!
# The rules that the tactic `poly` knows

* `@[poly]` marks a fact `Poly f` or `Poly fun a b => …`. It serves wherever that pattern occurs.
* `@[poly_rule]` marks a rule with the conclusion `Poly fun x : Γ => f (a x) (b x)`, for an `f` that
  is fast only under conditions on `a` and `b`.
-/

open Lean

namespace Nashcert.Tactic

/-- A theorem that concludes `Poly _`. -/
structure Rule where
  name : Name
  /-- Whether it speaks of a whole term in one variable, as those of `@[poly_rule]` do. -/
  whole : Bool
  deriving Inhabited

/-- The body of a pattern, without its leading variables. -/
def patternBody : Expr → Expr
  | .lam _ _ body _ | .mdata _ body => patternBody body
  | body => body

/-- What the rules for a term are filed under. -/
def headOf (term : Expr) : Name :=
  match term.getAppFn with
  | .const name _ => name
  | .fvar id => id.name
  | _ => .anonymous

/-- What a theorem's conclusion `Poly pattern` is filed under. -/
def headOfStatement (statement : Expr) : Option Name :=
  let conclusion := statement.cleanupAnnotations.getForallBody.cleanupAnnotations
  if conclusion.isAppOfArity `Nashcert.Poly 3 then headOf (patternBody conclusion.appArg!) else none

/-- The rules by their heads, the latest first. -/
initialize rules : SimpleScopedEnvExtension (Name × Rule) (NameMap (List Rule)) ←
  registerSimpleScopedEnvExtension {
    initial := {}
    addEntry := fun known (head, rule) => known.insert head (rule :: (known.find? head).getD []) }

private def register (attributeName : Name) (whole : Bool) : IO Unit :=
  registerBuiltinAttribute {
    name := attributeName
    descr := "a rule for the tactic `poly`"
    add := fun name _ kind => do
      let some head := headOfStatement (← getConstInfo name).type
        | throwError "{name} does not conclude `Poly _`"
      rules.add (head, ⟨name, whole⟩) kind }

initialize register `poly false

initialize register `poly_rule true

end Nashcert.Tactic
