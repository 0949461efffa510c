/-!
# Polynomial bounds

One quantity is at most a polynomial in another. Sums, products and powers of such are again such.
-/

namespace Nashcert

/-- `f` is at most a polynomial in `n`. -/
def Polynomial {ι : Type} (n f : ι → Nat) : Prop := ∃ degree, ∀ i, f i ≤ (n i + 2) ^ degree

namespace Polynomial

variable {ι κ : Type} {n f g : ι → Nat}

theorem raise {x n a b : Nat} (below : x ≤ (n + 2) ^ a) (more : a ≤ b) : x ≤ (n + 2) ^ b :=
  Nat.le_trans below (Nat.pow_le_pow_right (by omega) more)

theorem self : Polynomial n n := ⟨1, fun _ => by simp⟩

theorem const (c : Nat) : Polynomial n fun _ => c :=
  ⟨c, fun _ => Nat.le_of_lt (Nat.lt_pow_self (by omega))⟩

theorem mono (bounded : Polynomial n g) (below : ∀ i, f i ≤ g i) : Polynomial n f :=
  bounded.imp fun _ h i => Nat.le_trans (below i) (h i)

theorem reindex (bounded : Polynomial n f) (r : κ → ι) :
    Polynomial (fun k => n (r k)) fun k => f (r k) :=
  bounded.imp fun _ h k => h (r k)

theorem mul : Polynomial n f → Polynomial n g → Polynomial n fun i => f i * g i
  | ⟨a, left⟩, ⟨b, right⟩ => ⟨a + b, fun i => Nat.pow_add .. ▸ Nat.mul_le_mul (left i) (right i)⟩

theorem add : Polynomial n f → Polynomial n g → Polynomial n fun i => f i + g i
  | ⟨a, left⟩, ⟨b, right⟩ => ⟨a + b + 1, fun i => by
    have := raise (left i) (Nat.le_add_right a b)
    have := raise (right i) (Nat.le_add_left b a)
    show f i + g i ≤ _
    rw [Nat.pow_succ, Nat.mul_add]
    omega⟩

theorem pow (k : Nat) : Polynomial n f → Polynomial n fun i => f i ^ k
  | ⟨a, below⟩ => ⟨a * k, fun i => Nat.pow_mul .. ▸ Nat.pow_le_pow_left (below i) k⟩

theorem trans (first : Polynomial n f) : Polynomial f g → Polynomial n g
  | ⟨k, below⟩ => ((first.add (const 2)).pow k).mono below

end Polynomial

end Nashcert
