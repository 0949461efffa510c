import Lean.Elab.Tactic.ElabTerm
import Nashcert.Complexity.Data
import Nashcert.Complexity.Rules

/-!
# The tactic `poly`

It proves `Poly f` by walking through the term `f`: functions, applications, `let`, pairs, records,
constants of encoded types, the marked rules, and hypotheses that conclude `Poly _`. `poly [g, h]`
also unfolds `g` and `h`. Whatever it cannot prove is left as a goal. The kernel checks the result,
so nothing here is trusted.
-/

open Lean Meta Elab

namespace Nashcert.Tactic

structure Setting where
  /-- The goal in whose context new goals are made. -/
  goal : MetavarDecl
  unfold : Array Name
  hypotheses : List (Name × Expr)

structure Progress where
  left : Array MVarId := #[]
  proved : Std.HashMap Expr Expr := {}

abbrev M := ReaderT Setting (StateRefT Progress MetaM)

/-- From a variable `x` and a term, a proof of `Poly fun x => term`. -/
abbrev Prover := Expr → Expr → M Expr

def leaveGoal (statement : Expr) : M Expr := do
  let goal := (← read).goal
  let new ← mkFreshExprMVarAt goal.lctx goal.localInstances statement .syntheticOpaque
  modify fun progress => { progress with left := progress.left.push new.mvarId! }
  return new

def typeOf (term : Expr) : MetaM Expr := do Core.betaReduce (← instantiateMVars (← inferType term))

/-- A constant, applied to the types of these terms, their `Timed` instances, and the rest. -/
def timed (name : Name) (terms rest : Array Expr) : MetaM Expr := do
  let types ← terms.mapM typeOf
  let instances ← types.mapM fun type => synthInstance (.app (.const ``Timed []) type)
  return mkAppN (.const name []) (types ++ instances ++ rest)

def abstract (x term : Expr) : MetaM Expr := mkLambdaFVars #[x] term

/-- Extends a proof about `function` to its value at these arguments. -/
def applyTo (prove : Prover) (x function proof : Expr) (arguments : Array Expr) : M Expr :=
  Prod.snd <$> arguments.foldlM (init := (function, proof)) fun (function, proof) argument => do
    let value := Expr.app function argument
    return (value, ← timed ``Poly.app #[x, argument, value]
      #[← abstract x function, ← abstract x argument, proof, ← prove x argument])

/-- A proof of `Poly term`. -/
def proveClosed (prove : Prover) (term : Expr) : M Expr := do
  if let .forallE _ domain _ _ ← whnfR (← inferType term) then
    withLocalDeclD `x domain fun x => prove x (term.beta #[x])
  else withLocalDeclD `x (.const ``Bool []) fun x => do
    timed ``Poly.call #[x, term] #[← abstract x term, .const ``true [], ← prove x term,
      ← mkAppM ``Poly.const #[.const ``true []]]

/-- Tries one rule on the term, or on the term without its last arguments. -/
def tryRule (prove : Prover) (x term rule : Expr) (whole : Bool) : M (Option Expr) := do
  let (parameters, binders, conclusion) ← forallMetaTelescope (← typeOf rule)
  let pattern := conclusion.cleanupAnnotations.appArg!
  let (holes, _, body) ← lambdaMetaTelescope pattern
  let arity := body.getAppNumArgs
  if term.getAppNumArgs < arity then return none
  let core := term.getAppPrefix arity
  let fits ← withReducibleAndInstances do
    if whole then isDefEq pattern (← abstract x core)
    else if arity = 0 then isDefEq body core
    else (body.getAppArgs.zip core.getAppArgs).allM fun (a, b) => isDefEq a b
  if !fits then return none
  for parameter in parameters, binder in binders do
    if (← instantiateMVars parameter).containsFVar x.fvarId! then return none
    if binder.isInstImplicit && !(← parameter.mvarId!.isAssigned) then
      let .some found ← trySynthInstance (← inferType parameter) | return none
      parameter.mvarId!.assign found
  for parameter in parameters do
    unless ← parameter.mvarId!.isAssigned do
      let needed ← typeOf parameter
      parameter.mvarId!.assign <| ←
        if needed.isAppOfArity ``Poly 3 then proveClosed prove needed.appArg! else leaveGoal needed
  let mut proof ← instantiateMVars (mkAppN rule parameters)
  if !whole then
    let pattern ← instantiateMVars pattern
    proof ← applyTo prove x pattern (← timed ``Poly.closed #[x, pattern] #[pattern, proof])
      (← holes.mapM instantiateMVars)
  applyTo prove x core proof (term.getAppArgs.extract arity)

/-- Field `index` of a structure. -/
def proveField (prove : Prover) (x value : Expr) (name : Name) (index : Nat) : M Expr := do
  let constructor := getStructureCtor (← getEnv) name
  if value.isAppOf constructor.name then
    prove x (value.getArg! (constructor.numParams + index))
  else if name == ``Prod then
    timed (if index = 0 then ``Poly.first else ``Poly.second)
      #[x, .proj name 0 value, .proj name 1 value] #[← abstract x value, ← prove x value]
  else
    let mut field ← mkAppOptM ``Record.fields #[← inferType value, none, none, value]
    for _ in [:index] do field := .proj ``Prod 1 field
    prove x (if index + 1 < constructor.numFields then .proj ``Prod 0 field else field)

/-- A structure that is made from these fields. -/
def proveStructure (prove : Prover) (x term : Expr) (fields : Array Expr) : M Expr := do
  if term.isAppOf ``Prod.mk then
    timed ``Poly.pair (#[x] ++ fields)
      ((← fields.mapM (abstract x ·)) ++ (← fields.mapM (prove x)))
  else
    let tuple ← fields.pop.foldrM (fun a b => mkAppM ``Prod.mk #[a, b]) fields.back!
    prove x (← mkAppOptM ``Record.build #[← inferType term, none, none, tuple])

/-- A `match` that only takes structures apart, with their fields in place of its variables. -/
def withoutMatch (term : Expr) : MetaM (Option Expr) := do
  let some info ← getMatcherInfo? (headOf term) | return none
  let arguments := term.getAppArgs
  let (first, last) := (info.getFirstDiscrPos, info.getFirstAltPos)
  let values := arguments.extract first last
  withLocalDeclsDND (← values.mapM fun value => return (`value, ← inferType value)) fun names => do
    let general := mkAppN term.getAppFn (arguments.take first ++ names ++ arguments.extract last)
    let .reduced result ← reduceMatcher? general | return none
    return result.replaceFVars names values

/-- A term whose head is a constant or a free variable, and that no rule fits. -/
def proveByShape (prove : Prover) (x term : Expr) : M Expr := do
  let (head, arguments) := (headOf term, term.getAppArgs)
  if let some { ctorName, numParams, i, fromClass := false } ← getProjectionFnInfo? head then
    if numParams < arguments.size then
      return ← prove x (mkAppN (.proj ctorName.getPrefix i arguments[numParams]!)
        (arguments.extract (numParams + 1)))
  if let some (.ctorInfo info) := (← getEnv).find? head then
    if isStructure (← getEnv) info.induct && arguments.size = info.numParams + info.numFields then
      return ← proveStructure prove x term (arguments.extract info.numParams)
  if let some plain ← withoutMatch term then return ← prove x plain
  if let some unfolded ← withReducible (unfoldDefinition? term) then return ← prove x unfolded
  if let .forallE name domain _ _ ← whnfR (← inferType term) then
    return ← prove x (.lam name domain (.app term (.bvar 0)) .default)
  let function ← abstract x term
  leaveGoal (← timed ``Poly #[function] #[function])

def proveStep (prove : Prover) (x term : Expr) : M Expr := do
  if term == x then return ← timed ``Poly.var #[x] #[]
  if !term.containsFVar x.fvarId! then
    let data ← (observing? (mkAppM ``Poly.const #[term]) : MetaM _)
    if let some constant := data then return ← timed ``Poly.closed #[x, term] #[term, constant]
  let arguments := term.getAppArgs
  match term.getAppFn with
  | .mdata _ inner => prove x (mkAppN inner arguments)
  | .letE _ _ value body _ => prove x (mkAppN (body.instantiate1 value) arguments)
  | .proj name index value =>
    applyTo prove x term.getAppFn (← proveField prove x value name index) arguments
  | .lam name domain body _ =>
    if !arguments.isEmpty then return ← prove x term.headBeta
    withLocalDeclD name domain fun a => do
      withLocalDeclD `x (← mkAppM ``Prod #[← inferType x, domain]) fun p => do
        let inner := body.instantiate1 a
        let joined := inner.replaceFVars #[x, a] #[.proj ``Prod 0 p, .proj ``Prod 1 p]
        timed ``Poly.curry #[x, a, inner] #[← abstract x term, ← prove p joined]
  | function =>
    if function == x then return ← applyTo prove x x (← prove x x) arguments
    let head := headOf term
    if (← read).unfold.contains head then
      if let some unfolded ← withDefault (unfoldDefinition? term) then return ← prove x unfolded
    for (key, hypothesis) in (← read).hypotheses do
      if key == head then
        if let some proof ← tryRule prove x term hypothesis false then return proof
    for rule in ((rules.getState (← getEnv)).find? head).getD [] do
      let statement ← mkConstWithFreshMVarLevels rule.name
      if let some proof ← tryRule prove x term statement rule.whole then return proof
    proveByShape prove x term

def prove : (depth : Nat) → Prover
  | 0, _, term => throwError "poly: the term is too deep at{indentExpr term}"
  | depth + 1, x, term => do
    let function ← abstract x term
    if let some proof := (← get).proved[function]? then return proof
    let proof ← proveStep (fun x term => prove depth x term) x term
    modify fun progress => { progress with proved := progress.proved.insert function proof }
    return proof

@[inherit_doc Poly] syntax "poly" (" [" ident,* "]")? : tactic

elab_rules : tactic | `(tactic| poly $[[$names,*]]?) => do
  let unfold ← ((names.map (·.getElems)).getD #[]).mapM fun name =>
    realizeGlobalConstNoOverloadWithInfo name
  Tactic.liftMetaTactic fun goal => do
    let target := (← typeOf (.mvar goal)).cleanupAnnotations
    unless target.isAppOfArity ``Poly 3 do throwError "poly: the goal is not `Poly _`"
    let hypotheses ← (← getLocalHyps).toList.reverse.filterMapM fun hypothesis => do
      return (headOfStatement (← typeOf hypothesis)).map (·, hypothesis)
    let (proof, progress) ←
      (proveClosed (prove 1000) target.appArg! ⟨← goal.getDecl, unfold, hypotheses⟩).run {}
    goal.assign proof
    return progress.left.toList

attribute [poly] Poly.fields Poly.build

end Nashcert.Tactic
