import Nashcert.Construction.PaperTables
import Nashcert.Section4.Coloring.Tables

/-!
# The paper's turn tables (Lemma 4.5)

The kernel itself evaluates the finite check on them.
-/

namespace Nashcert

/-- Lemma 4.5 holds for the paper's tables. -/
theorem paperTables_valid : ValidTables paperTables := checkTables_sound (by decide +kernel)

end Nashcert
