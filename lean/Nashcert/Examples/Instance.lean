import Nashcert.Statement

/-!
# A normalized instance

Two bits, and two lines of one edge each: 0 → 1 and 2 → 3. `Theorems.worked_example` is about its
game.
-/

namespace Nashcert.Examples

/-- S sets the lowest bit, and P clears it. -/
def twoLines : Instance := ⟨2, ⟨[], [1, 4]⟩, ⟨[], [0, 4]⟩⟩

theorem twoLines_normalized : twoLines.Normalized :=
  ⟨⟨by decide, ⟨by decide, by decide, rfl⟩, ⟨by decide, by decide, rfl⟩⟩,
    by decide, by decide, by decide⟩

/-- The vertex 1 is a sink. -/
theorem twoLines_sink : twoLines.IsEndpoint .sink [true, false] := ⟨rfl, by decide⟩

/-- The vertex 2 is a source, -/
theorem twoLines_source : twoLines.IsEndpoint .source [false, true] := ⟨rfl, by decide, by decide⟩

/-- and no sink. -/
theorem twoLines_not_sink : ¬twoLines.IsEndpoint .sink [false, true] :=
  fun sink => sink.2 (by decide)

end Nashcert.Examples
