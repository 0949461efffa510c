import Nashcert.Statement.GameCircuits

/-!
# Fixing a circuit's last inputs

The AND of two inputs, with the second one fixed, is the first one or is false.
-/

namespace Nashcert.Examples

private def conjunction : Circuit := ⟨[(2, 4)], [6]⟩

example : ∀ a b, conjunction.eval [a, b] = [a && b] := by decide

example : ∀ a, (conjunction.fix [true]).eval [a] = [a] := by decide

example : ∀ a, (conjunction.fix [false]).eval [a] = [false] := by decide

end Nashcert.Examples
