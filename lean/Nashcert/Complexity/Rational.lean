import Nashcert.Complexity.Integer

/-!
# Arithmetic on fractions in lowest terms
-/

namespace Nashcert

variable {Γ : Type} [Timed Γ] {A B : Nat}

instance : Timed Rat := .via fun q => (q.num, (q.den : Int))

instance : Data Rat := .via (fun q : Rat => (q.num, (q.den : Int))) 0

theorem fits_rat {q : Rat} : Fits B q ↔ q.num.natAbs ≤ 2 ^ B ∧ q.den ≤ 2 ^ B := .rfl

@[poly] theorem poly_num : Poly Rat.num := .intro And.left

@[poly] theorem poly_den : Poly fun q : Rat => (q.den : Int) := .intro And.right

theorem Poly.of_parts {f : Γ → Rat} (num : Poly fun x => (f x).num)
    (den : Poly fun x => ((f x).den : Int)) : Poly f :=
  .intro fun x => ⟨num.run x, den.run x⟩

@[poly] theorem poly_sign : Poly Int.sign :=
  .congr (f := fun z : Int => if 0 < z then 1 else if z < 0 then -1 else 0) (by poly) fun z => by
    repeat' split
    · exact Int.sign_eq_one_of_pos ‹_›
    · exact Int.sign_eq_neg_one_of_neg ‹_›
    · exact Int.sign_eq_zero_iff_zero.2 (by omega)

@[poly] theorem poly_divInt : Poly Rat.divInt :=
  .curry <| .of_parts (by simp only [Rat.num_divInt]; poly)
    (by simp only [Rat.den_divInt, apply_ite (Nat.cast : Nat → Int), Int.natCast_ediv]; poly)

@[poly] theorem poly_intCast : Poly fun z : Int => (z : Rat) :=
  .of_parts .var (Poly.const (1 : Int)).closed

@[poly] theorem poly_natCast_rat : Poly fun n : Nat => (n : Rat) := poly_intCast.comp poly_natCast

@[poly] theorem poly_add_rat : Poly fun a b : Rat => a + b := by
  simp only [Rat.add_def', ← Rat.divInt_ofNat, Int.natCast_mul]; poly

@[poly] theorem poly_mul_rat : Poly fun a b : Rat => a * b := by
  simp only [Rat.mul_def', ← Rat.divInt_ofNat, Int.natCast_mul]; poly

@[poly] theorem poly_neg_rat : Poly fun q : Rat => -q :=
  .of_parts (poly_neg_int.comp poly_num) poly_den

@[poly] theorem poly_sub_rat : Poly fun a b : Rat => a - b := by
  simp only [Rat.sub_eq_add_neg]; poly

@[poly] theorem poly_div_rat : Poly fun a b : Rat => a / b := by
  simp only [Rat.div_def, Rat.inv_def]; poly

@[poly] theorem poly_pow_rat : Poly fun (q : Rat) (n : Nat) => q ^ n :=
  .curry <| .of_parts (by simp only [Rat.num_pow]; poly)
    (by simp only [Rat.den_pow, Int.natCast_pow]; poly)

@[poly] theorem poly_le_rat : Poly fun a b : Rat => a ≤ b := by simp only [Rat.le_iff]; poly

@[poly] theorem poly_lt_rat : Poly fun a b : Rat => a < b := by simp only [Rat.lt_iff]; poly

@[poly] theorem poly_eq_rat : Poly fun a b : Rat => a = b :=
  .iff₂ (p := fun a b : Rat => a ≤ b ∧ b ≤ a) (by poly) fun _ _ => Rat.le_antisymm_iff

@[poly] theorem poly_abs : Poly Rat.abs := by unfold Rat.abs; poly

@[poly] theorem poly_floor : Poly Rat.floor := .congr (f := fun q : Rat => q.num / q.den) (by poly)
  Rat.floor_def

theorem fits_add_rat {a b : Rat} (left : Fits A a) (right : Fits B b) :
    Fits (A + (B + 1)) (a + b) := by
  have num : Fits (A + B + 1) (a.num * b.den + b.num * a.den) :=
    fits_add (fits_mul left.1 right.2) (Nat.add_comm B A ▸ fits_mul right.1 left.2)
  have den : a.den * b.den ≤ 2 ^ (A + B + 1) := fits_mono (fits_mul left.2 right.2) (Nat.le_succ _)
  have nonzero := Nat.mul_ne_zero a.den_nz b.den_nz
  rw [fits_rat, Rat.add_def', Rat.num_mkRat, Rat.den_mkRat, if_neg nonzero, if_neg nonzero]
  exact ⟨Nat.le_trans (Int.natAbs_ediv_le_natAbs ..) num, Nat.le_trans (Nat.div_le_self ..) den⟩

@[poly] theorem poly_sum_rat : Poly (List.sum : List Rat → _) :=
  .congr (.foldl_of_growth (step := fun _ (s q : Rat) => q + s) (start := fun _ => 0)
    (items := fun l : List Rat => l.reverse) (codeSize · + 1) fun l _ _ q member fits =>
      Rat.add_comm .. ▸ fits_add_rat fits ((fits_codeSize l).2 q (List.mem_reverse.1 member)))
    fun _ => List.foldl_reverse.symm

@[poly] theorem poly_maximum : Poly fun (first : Rat) (l : List Rat) => l.foldl max first := by
  refine .curry <| .foldl_of_growth (step := fun _ => max) (codeSize ·.2)
    (fun p _ _ q member fits => ?_) (by simp only [funext fun a => funext (@Rat.max_def a)]; poly)
  rw [Rat.max_def]
  split
  · exact fits_mono ((fits_codeSize p.2).2 q member) (Nat.le_add_left ..)
  · exact fits_mono fits (Nat.le_add_right ..)

/-! ## The inputs of the problems -/

instance : Record Circuit (List (Nat × Nat) × List Nat) :=
  ⟨fun c => (c.1, c.2), fun (a, b) => ⟨a, b⟩, fun _ => rfl⟩

instance : Record Instance (Nat × Circuit × Circuit) :=
  ⟨fun l => (l.1, l.2, l.3), fun (a, b, c) => ⟨a, b, c⟩, fun _ => rfl⟩

instance : Record Bimatrix (Nat × Nat × List (List Rat) × List (List Rat)) :=
  ⟨fun g => (g.1, g.2, g.3, g.4), fun (a, b, c, d) => ⟨a, b, c, d⟩, fun _ => rfl⟩

@[poly] theorem poly_vectorOf : Poly vectorOf := by unfold vectorOf; poly

end Nashcert
