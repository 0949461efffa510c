import Nashcert.Statement

/-!
# The shape of a set of strategies

Faces, dimensions and extreme points, for the claims about all equilibria. A set is given by the
property that its members have.
-/

namespace Nashcert

noncomputable section

variable {F : Type} [OrderedField F]

/-- What a mixed strategy on `strategies` pure ones is answered with: `C j i` is what the response
`j` gets against the strategy `i`. -/
structure Side (F : Type) where
  strategies : Nat
  responses : Nat
  C : Nat → Nat → F

namespace Side

variable (side : Side F)

/-- What the response `j` gets against `x`. -/
def payoff (x : Nat → F) (j : Nat) : F := ∑ i < side.strategies, side.C j i * x i

/-- The best responses to `x`. -/
def bestResponses (x : Nat → F) : List Nat := best side.responses (side.payoff x)

/-- The mixed strategy `x` plays only strategies of `I`, and all of `J` are best responses to it. -/
structure Within (I J : List Nat) (x : Nat → F) : Prop where
  mixed : IsMixed side.strategies x
  plays : support side.strategies x ⊆ I
  answered : J ⊆ side.bestResponses x

/-- The *face* of `point`: the mixed strategies that play nothing that it does not, and that have
all its best responses. -/
def face (point : Nat → F) : (Nat → F) → Prop :=
  side.Within (support side.strategies point) (side.bestResponses point)

end Side

/-- The point that is the share `t` of the way from `x` to `z`. -/
def mix (t : F) (x z : Nat → F) (i : Nat) : F := (1 - t) * x i + t * z i

/-- The set has the dimension `d`: from one of its points, `d` independent vectors lead to others,
and their combinations lead to all. -/
def HasDimension (set : (Nat → F) → Prop) (d : Nat) : Prop :=
  ∃ (base : Nat → F) (u : Nat → Nat → F), set base ∧
    (∀ k < d, set fun i => base i + u k i) ∧
    (∀ c : Nat → F, (∀ i, ∑ k < d, c k * u k i = 0) → ∀ k < d, c k = 0) ∧
    ∀ x, set x → ∃ c : Nat → F, ∀ i, x i = base i + ∑ k < d, c k * u k i

/-- `x` is a vertex of the set: it is in the set, and not halfway between two other members. -/
def IsVertex (set : (Nat → F) → Prop) (x : Nat → F) : Prop :=
  set x ∧ ∀ a b, set a → set b → x = mix 2⁻¹ a b → a = b

/-- The least of a set of numbers is the first of the pair, and the greatest is the second. -/
def IsRange (set : F → Prop) (range : Rat × Rat) : Prop :=
  set (ofRat range.1) ∧ set (ofRat range.2) ∧ ∀ v, set v → ofRat range.1 ≤ v ∧ v ≤ ofRat range.2

/-- The property holds of each positive number up to some positive bound. -/
def ForSmall (property : F → Prop) : Prop :=
  ∃ bound : F, 0 < bound ∧ ∀ t, 0 < t → t ≤ bound → property t

end

end Nashcert
