import Nashcert.Complexity.Membership.Main
import Nashcert.Complexity.Problems
import Nashcert.Section3.IndexSum

/-!
# Each valid input has a solution

If S had no sink, it would map the vertices one to one, and yet miss 0. The problems about games
follow by their reductions.
-/

namespace Nashcert

theorem SinkOfLine.total (line : Instance) (normalized : SinkOfLine.valid line) :
    ∃ vertex, SinkOfLine.solves line vertex := Classical.byContradiction fun none => by
  have back {x} (listed : x ∈ strings line.bits) : line.P (line.S x) = x :=
    Classical.not_not.1 fun sink => none ⟨x, mem_strings.1 listed, sink⟩
  have distinct : (line.origin :: (strings line.bits).map line.S).Nodup := by
    refine List.pairwise_cons.2 ⟨List.forall_mem_map.2 fun x listed same => ?_,
      List.pairwise_map.2 ((nodup_strings _).imp_of_mem fun first second different same => ?_)⟩
    · have origin := back listed
      rw [← same, normalized.no_predecessor] at origin
      exact normalized.has_successor (origin ▸ same.symm)
    · exact different (by rw [← back first, same, back second])
  have counted := distinct.length_le_of_subset (l₂ := strings line.bits) <| List.cons_subset.2
    ⟨mem_strings.2 List.length_replicate, List.forall_mem_map.2 fun _ _ => mem_strings.2
      ((List.length_map _).trans normalized.wellFormed.successor.outputs_length)⟩
  simp only [List.length_cons, List.length_map] at counted
  omega

theorem PositiveIndexNash.total :
    ∀ game, PositiveIndexNash.valid game → ∃ pair, PositiveIndexNash.solves game pair :=
  PositiveIndexNash.reduces.total SinkOfLine.total

theorem PositiveOrNonregularNash.total : ∀ game, PositiveOrNonregularNash.valid game →
    ∃ pair, PositiveOrNonregularNash.solves game pair :=
  PositiveOrNonregularNash.reduces.total SinkOfLine.total

end Nashcert
