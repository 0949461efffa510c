import Nashcert.Algebra.Determinant
import Nashcert.Checker.Elimination

/-!
# Elimination gives the determinant

The determinant of `Statement.lean` is Laplace's expansion, which is far too slow to run.
-/

namespace Nashcert.Checker

theorem Square.entry_ofEntries {n i j : Nat} (entry : Nat → Nat → Rat) (row : i < n)
    (column : j < n) : (Square.ofEntries n entry).entry i j = entry i j := by
  simp [Square.entry, Square.ofEntries, row, column]

theorem Square.determinant_eq (matrix : Square) (n : Nat) :
    matrix.determinant n = det n matrix.entry := by
  induction n generalizing matrix with
  | zero => rfl
  | succ n ih =>
    rw [Square.determinant]
    split
    next noPivot =>
      have zero (i) (within : i < n + 1) : matrix.entry i 0 = 0 := by
        simpa using List.find?_eq_none.1 noPivot i (List.mem_range.2 within)
      rw [det_of_first_column _ n.succ_pos fun i within _ => zero i within, zero 0 n.succ_pos]
      grind
    next pivot found =>
      have within := List.mem_range.1 (List.mem_of_find?_eq_some found)
      rw [ih, det_pivot matrix.entry within (by simpa using List.find?_some found)]
      refine congrArg _ (det_congr fun r row c column => ?_)
      rw [Square.eliminate, Square.entry_ofEntries _ row column]
      simp only [Rat.num_eq_zero, skip]
      clear ih found; grind

/-- The program's determinant of a matrix given by its entries. -/
theorem Square.determinant_ofEntries (n : Nat) (entry : Nat → Nat → Rat) :
    (Square.ofEntries n entry).determinant n = det n entry := by
  rw [Square.determinant_eq]
  exact det_congr fun _ row _ column => Square.entry_ofEntries entry row column

end Nashcert.Checker
