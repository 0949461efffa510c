import Nashcert.Algebra.Basis
import Nashcert.Checker.Kernel

/-!
# The computed kernel is a basis of the solutions, in every ordered field
-/

namespace Nashcert.Checker

variable {F : Type} [OrderedField F] {n : Nat} {K : (Nat → F) → Prop} {basis : Square}

theorem dot_eq (a : Nat → Rat) (u : Array Rat) (n : Nat) :
    dot a u n = ∑ i < n, a i * u.getD i 0 := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [dot, sum_succ, ih]
    split
    next zero => rw [Rat.num_eq_zero.1 zero, Rat.mul_zero, Rat.add_zero]
    rfl

theorem ofRat_dot (a : Nat → Rat) (u : Array Rat) (n : Nat) :
    (ofRat (dot a u n) : F) = ∑ i < n, ofRat (a i) * ofRat (u.getD i 0) := by
  simp only [dot_eq, ofRat_sum, ofRat_mul]

/-- The rows have length `n` at most, and are a basis of `K`. -/
structure Square.Spans (basis : Square) (n : Nat) (K : (Nat → F) → Prop) : Prop where
  beyond : ∀ k < basis.size, ∀ i, n ≤ i → basis.entry k i = 0
  isBasis : IsBasis K basis.size fun k i => ofRat (basis.entry k i)

private theorem Square.units_spans {I : List Nat} (positions : I.Sublist (List.range n)) :
    (units n I).Spans n fun x : Nat → F => ∀ i, i ∉ I → x i = 0 := by
  have size : (units n I).size = I.length := by simp [units]
  have entries (k) (hk : k < I.length) (i) : (units n I).entry k i = identity i (I.getD k 0) := by
    have := Positions.lt positions (List.getElem_mem hk)
    by_cases hi : i < n <;> simp [units, entry, identity, hk, hi]
    omega
  refine ⟨fun k hk i beyond => ?_, size ▸ .units (Positions.nodup positions) fun k hk i => ?_⟩
  · have := Positions.lt positions (Positions.getD_mem (size ▸ hk))
    rw [entries k (size ▸ hk), identity_of_ne (by omega)]
  · rw [entries k hk, ofRat_identity]

private theorem Square.Spans.cut (spans : basis.Spans n K) (a : Nat → Rat) :
    (basis.cut n a).Spans n fun x => K x ∧ ∑ i < n, ofRat (a i) * x i = 0 := by
  have values (k) (hk : k < basis.size) : ∑ i < n, ofRat (a i) * ofRat (basis.entry k i) =
      (ofRat ((basis.map (dot a · n)).getD k 0) : F) := by
    rw [show (basis.map (dot a · n)).getD k 0 = dot a (basis.getD k #[]) n by simp [hk], ofRat_dot]
    rfl
  rw [Square.cut]
  generalize basis.map (dot a · n) = value at values
  split
  next none =>
    refine ⟨spans.beyond, spans.isBasis.keep fun k hk => (values k hk).trans (ofRat_eq_zero.2 ?_)⟩
    exact Decidable.not_not.1 fun not => List.find?_eq_none.1 none k (List.mem_range.2 hk)
      (decide_eq_true not)
  next pivot found =>
  have within := List.mem_range.1 (List.mem_of_find?_eq_some found)
  have nonzero : value.getD pivot 0 ≠ 0 := of_decide_eq_true (List.find?_some found :)
  have rows {k} (hk : k < basis.size - 1) : skip pivot k < basis.size := by
    have := skip_le (j := pivot) hk
    omega
  generalize shape : Array.ofFn _ = result
  have size : result.size = basis.size - 1 := shape ▸ Array.size_ofFn
  have entries (k) (hk : k < basis.size - 1) (i) : Square.entry result k i =
      basis.entry (skip pivot k) i - value.getD (skip pivot k) 0 / value.getD pivot 0 *
          basis.entry pivot i := by
    rw [Square.entry, ← shape, Array.getD_eq_getD_getElem? (i := k),
      Array.getElem?_ofFn, dif_pos hk,
      Option.getD_some, Array.getD_eq_getD_getElem? (i := i), Array.getElem?_ofFn]
    split
    · simp only [Option.getD_some, Rat.num_eq_zero, ← skip.eq_1]
      generalize value.getD (skip pivot k) 0 / _ = factor
      split
      next zero => rw [mul_eq_zero.2 zero, Rat.sub_eq_add_neg, Rat.neg_zero, Rat.add_zero]
      rfl
    · rw [spans.beyond _ (rows hk) i (by omega), spans.beyond _ within i (by omega),
        Rat.mul_zero, Rat.sub_self]
      rfl
  refine ⟨fun k hk i beyond => ?_, ?_⟩
  · rw [size] at hk
    rw [entries k hk, spans.beyond _ (rows hk) i beyond, spans.beyond _ within i beyond,
      Rat.mul_zero, Rat.sub_self]
  have old := spans.isBasis
  rw [show basis.size = basis.size - 1 + 1 by omega] at old
  rw [size]
  refine old.cut (p := pivot) (factor :=
    fun k => ofRat (value.getD (skip pivot k) 0 / value.getD pivot 0))
    (by omega) (values _ within ▸ mt ofRat_eq_zero.1 nonzero) (fun k hk => ?_) fun k hk i => ?_
  · rw [values _ (rows hk), values _ within, ← ofRat_mul, Rat.div_mul_cancel nonzero]
  · rw [entries k hk, ofRat_sub, ofRat_mul]

theorem Square.kernel_isBasis {I : List Nat} (positions : I.Sublist (List.range n))
    (equations : List (Nat → Rat)) :
    IsBasis (fun x : Nat → F => (∀ i, i ∉ I → x i = 0) ∧ ∀ a ∈ equations, ∑ i < n,
      ofRat (a i) * x i = 0)
      (kernel n I equations).size fun k i => ofRat ((kernel n I equations).entry k i) := by
  suffices any : ∀ (basis : Square) (K : (Nat → F) → Prop), basis.Spans n K →
      (equations.foldl (cut n) basis).Spans n fun x => K x ∧ ∀ a ∈ equations, ∑ i < n,
        ofRat (a i) * x i = 0 from
    (any _ _ (units_spans positions)).isBasis
  induction equations with
  | nil => exact fun _ _ spans => ⟨spans.beyond, spans.isBasis.congr fun _ => by simp⟩
  | cons a rest ih =>
    intro basis K spans
    have spans := ih _ _ (spans.cut a)
    exact ⟨spans.beyond, spans.isBasis.congr fun _ => by rw [List.forall_mem_cons, and_assoc]⟩

end Nashcert.Checker
