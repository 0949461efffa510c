import Nashcert.Statement.Membership

/-!
# One pair of circuits for all games of a size (Theorem 3.2)

The circuits read a vertex and then a game's bits. Fixing those bits leaves the game's instance.
This file holds no proof.
-/

namespace Nashcert

/-- The circuit with its last inputs fixed to these bits. Each of them becomes a constant gate with
the same node number: 1 AND 1, or 0 AND 0. -/
def Circuit.fix (circuit : Circuit) (bits : List Bool) : Circuit :=
  ⟨(bits.map fun bit => (bit.toNat, bit.toNat)) ++ circuit.gates, circuit.outputs⟩

/-- The instance that two circuits give, once the game's bits are fixed in them. -/
def BinaryGame.line (game : BinaryGame) (successor predecessor : Circuit) : Instance :=
  ⟨game.size - 1, successor.fix game.bits, predecessor.fix game.bits⟩

end Nashcert
