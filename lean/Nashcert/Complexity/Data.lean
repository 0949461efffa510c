import Nashcert.Complexity.Poly

/-!
# Types that trees encode

Only these can be the state of a loop, or the items of a list. `Fits B a` bounds a value part by
part, which is easier to carry through a loop than the size of its tree.
-/

namespace Nashcert

variable {ι Γ α β : Type}

instance : Encode Tree := ⟨fun tree => tree⟩

open Classical in
noncomputable instance : Encode Prop := ⟨fun p => encode (decide p)⟩

/-- The size of a value's tree. -/
def codeSize [Encode α] (a : α) : Nat := (encode a).size

/-- The type's values are fast just when their trees can be computed. -/
class Data (α : Type) [Timed α] [Encode α] where
  fast_iff {ι : Type} {e : ι → Tree} {value : ι → α} :
    Fast e value ↔ Computes e fun i => encode (value i)
  filler : α
  /-- Each list's length and each unary number is at most `B`, and each binary one at most 2^B. -/
  Fits (B : Nat) : α → Prop
  fits_mono {A B : Nat} {a : α} : Fits A a → A ≤ B → Fits B a
  fits_codeSize (a : α) : Fits (codeSize a) a
  polynomial {ι : Type} {bound : ι → Nat} {value : ι → α} :
    (∀ i, Fits (bound i) (value i)) → Polynomial bound fun i => codeSize (value i)

export Data (Fits fits_mono fits_codeSize)

instance : Timed Bool := .via (β := Tree) encode
noncomputable instance : Timed Prop := .via (β := Tree) encode
instance : Timed Nat := .via (β := Tree) encode
instance [Encode α] : Timed (List α) := .via (β := Tree) encode

theorem codeSize_bool (bit : Bool) : codeSize bit ≤ 1 := by cases bit <;> decide

@[simp] theorem codeSize_nat (n : Nat) : codeSize n = n := by
  induction n with
  | zero => rfl
  | succ n ih => exact congrArg (· + 1) ((Nat.zero_add _).trans ih)

theorem codeSize_pair [Encode α] [Encode β] (a : α) (b : β) :
    codeSize (a, b) = codeSize a + codeSize b + 1 := rfl

@[simp] theorem codeSize_nil [Encode α] : codeSize ([] : List α) = 0 := rfl

@[simp] theorem codeSize_cons [Encode α] (a : α) (l : List α) :
    codeSize (a :: l) = codeSize a + codeSize l + 1 := rfl

theorem codeSize_append [Encode α] (l m : List α) :
    codeSize (l ++ m) = codeSize l + codeSize m := by
  induction l <;> simp [*] <;> omega

theorem codeSize_sublist [Encode α] {l m : List α} (sublist : l.Sublist m) :
    codeSize l ≤ codeSize m := by
  induction sublist <;> simp <;> omega

theorem length_le_codeSize [Encode α] (l : List α) : l.length ≤ codeSize l := by
  induction l <;> simp <;> omega

theorem codeSize_of_mem [Encode α] {a : α} {l : List α} (member : a ∈ l) :
    codeSize a ≤ codeSize l :=
  Nat.le_of_succ_le (codeSize_sublist (List.singleton_sublist.2 member))

theorem codeSize_list_le [Encode α] {l : List α} {B : Nat} (small : ∀ a ∈ l, codeSize a ≤ B) :
    codeSize l ≤ l.length * (B + 1) := by
  induction l with
  | nil => simp
  | cons a l ih =>
    have ⟨head, tail⟩ := List.forall_mem_cons.1 small
    have := ih tail
    rw [codeSize_cons, List.length_cons, Nat.succ_mul]
    omega

instance : Data Tree where
  fast_iff := .rfl
  filler := .leaf
  Fits B tree := tree.size ≤ B
  fits_mono := Nat.le_trans
  fits_codeSize _ := Nat.le_refl _
  polynomial := Polynomial.self.mono

instance : Data Bool where
  fast_iff := .rfl
  filler := false
  Fits _ _ := True
  fits_mono _ _ := trivial
  fits_codeSize _ := trivial
  polynomial _ := (Polynomial.const 1).mono fun _ => codeSize_bool _

noncomputable instance : Data Prop where
  fast_iff := .rfl
  filler := False
  Fits _ _ := True
  fits_mono _ _ := trivial
  fits_codeSize _ := trivial
  polynomial _ := (Polynomial.const 1).mono fun _ => codeSize_bool _

instance : Data Nat where
  fast_iff := .rfl
  filler := 0
  Fits B n := n ≤ B
  fits_mono := Nat.le_trans
  fits_codeSize _ := by simp
  polynomial fits := Polynomial.self.mono (by simpa using fits)

variable [Timed α] [Encode α] [Data α] [Timed β] [Encode β] [Data β]

instance : Data (α × β) where
  fast_iff := (and_congr Data.fast_iff Data.fast_iff).trans
    ⟨fun both => both.1.node both.2, fun pair => ⟨pair.left, pair.right⟩⟩
  filler := (Data.filler, Data.filler)
  Fits B p := Fits B p.1 ∧ Fits B p.2
  fits_mono fits more := ⟨fits_mono fits.1 more, fits_mono fits.2 more⟩
  fits_codeSize p := ⟨fits_mono (fits_codeSize _) (Tree.size_left (encode p)),
    fits_mono (fits_codeSize _) (Tree.size_right (encode p))⟩
  polynomial fits :=
    ((Data.polynomial fun i => (fits i).1).add (Data.polynomial fun i => (fits i).2)).add (.const 1)

omit [Timed α] [Data α] in
/-- A list is small if it is short and its items are small. -/
theorem Polynomial.list {n : ι → Nat} {l : ι → List α} (short : Polynomial n fun i => (l i).length)
    (items : Polynomial (fun p : {p : ι × α // p.2 ∈ l p.1} => n p.1.1) fun p => codeSize p.1.2) :
    Polynomial n fun i => codeSize (l i) :=
  have ⟨k, small⟩ := items
  (short.mul (Polynomial.add ⟨k, fun _ => Nat.le_refl _⟩ (.const 1))).mono fun i =>
    codeSize_list_le fun a member => small ⟨(i, a), member⟩

instance : Data (List α) where
  fast_iff := .rfl
  filler := []
  Fits B l := l.length ≤ B ∧ ∀ a ∈ l, Fits B a
  fits_mono fits more := ⟨Nat.le_trans fits.1 more, fun a member =>
    fits_mono (fits.2 a member) more⟩
  fits_codeSize l :=
    ⟨length_le_codeSize l, fun a member => fits_mono (fits_codeSize a) (codeSize_of_mem member)⟩
  polynomial fits := .list (Polynomial.self.mono fun i => (fits i).1)
    (Data.polynomial fun p => (fits p.1.1).2 _ p.2)

/-- A type that is timed and encoded through a view. -/
@[instance_reducible] def Data.via (view : Γ → β) (filler : Γ) :
    @Data Γ (.via view) ⟨fun a => encode (view a)⟩ :=
  letI : Timed Γ := .via view
  letI : Encode Γ := ⟨fun a => encode (view a)⟩
  { fast_iff := Data.fast_iff (α := β)
    filler
    Fits B a := Fits B (view a)
    fits_mono := fits_mono
    fits_codeSize a := fits_codeSize (view a)
    polynomial := Data.polynomial (α := β) }

instance (priority := low) {Γ β} [Record Γ β] [Timed β] [Encode β] [Data β] : Data Γ :=
  .via Record.fields (Record.build Data.filler)

instance {α} : Record (Array α) (List α) := ⟨Array.toList, Array.mk, fun _ => rfl⟩

instance {α} [Encode α] : Encode (Option α) := ⟨fun a => encode a.toList⟩

instance {α} [Encode α] : Timed (Option α) := .via Option.toList

instance : Data (Option α) := .via Option.toList none

variable {B : Nat}

@[simp] theorem fits_bool {bit : Bool} : Fits B bit := trivial

@[simp] theorem fits_nat {n : Nat} : Fits B n ↔ n ≤ B := .rfl

@[simp] theorem fits_pair {a : α} {b : β} : Fits B (a, b) ↔ Fits B a ∧ Fits B b := .rfl

theorem fits_list {l : List α} : Fits B l ↔ l.length ≤ B ∧ ∀ a ∈ l, Fits B a := .rfl

theorem fits_array {array : Array α} : Fits B array ↔ array.size ≤ B ∧ ∀ a ∈ array, Fits B a := by
  simp only [← Array.mem_toList_iff]
  exact .rfl

theorem fits_of_le {a : α} (small : codeSize a ≤ B) : Fits B a := fits_mono (fits_codeSize a) small

theorem Poly.const (a : α) : Poly a := ⟨fun _ => Data.fast_iff.2 (.const _)⟩

/-- Between encoded types, `Poly` is the polynomial time of the statement. -/
theorem poly_iff {f : α → β} : Poly f ↔ PolyTime f :=
  ⟨fun poly => Data.fast_iff.1 (poly.run (e := encode) (Data.fast_iff.2 .refl)),
    fun time => .intro fun {_ _ a} fast =>
      Data.fast_iff.2 ((Data.fast_iff.1 fast).trans (Computes.reindex time a))⟩

theorem Poly.polyTime {f : α → β} (poly : Poly f) : PolyTime f := poly_iff.1 poly

end Nashcert
