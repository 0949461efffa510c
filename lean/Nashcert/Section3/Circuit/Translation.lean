import Nashcert.Section3.Circuit.Program
import Nashcert.Statement.GameCircuits

/-!
# From NAND gates to a circuit

Each NAND gate becomes an AND gate whose node is read negated. Then some inputs are fixed.
-/

namespace Nashcert

namespace Nand

/-- A list of bits as inputs, the same on every level. -/
def ofList (bits : List Bool) : Inputs := fun _ k => bits.getD k false

/-- The literal of a wire, in a circuit with `count` inputs and `made` gates so far. -/
def literal (count made : Nat) (wire : Wire) : Nat :=
  if wire.1 = 0 then (if wire.2 < made then 2 * (count + wire.2 + 1) + 1 else 0)
  else if wire.2 < count then 2 * (wire.2 + 1) else 0

/-- The circuit with `count` inputs and these gates and outputs. -/
def toCircuit (count : Nat) (gates : Gates) (outputs : List Wire) : Circuit where
  gates := (List.range gates.length).map fun k =>
    (literal count k (gates.getD k ((0, 0), (0, 0))).1,
      literal count k (gates.getD k ((0, 0), (0, 0))).2)
  outputs := outputs.map (literal count gates.length)

private theorem literal_le (count made : Nat) (wire : Wire) :
    literal count made wire / 2 ≤ count + made := by
  unfold literal; split <;> split <;> omega

theorem toCircuit_wellFormed (count : Nat) (gates : Gates) (outputs : List Wire) :
    (toCircuit count gates outputs).WellFormed count outputs.length := by
  refine ⟨fun k _ => ?_, List.forall_mem_map.mpr fun wire _ => ?_, ?_⟩ <;>
    simp [toCircuit, literal_le]

private theorem truth_literal (bits values : List Bool) (wire : Wire) :
    truth (false :: (bits ++ values.map not)).toArray (literal bits.length values.length wire) =
      read (ofList bits) values wire := by
  obtain ⟨_ | level, k⟩ := wire
  · by_cases made : k < values.length
    · have node : (2 * (bits.length + k + 1) + 1) / 2 = bits.length + k + 1 := by omega
      simp [literal, read, truth, made, node]
    · simp [literal, read, truth, made]
  · by_cases given : k < bits.length <;>
      simp [literal, read, truth, ofList, given, List.getElem?_append_left]

theorem eval_toCircuit (bits : List Bool) (gates : Gates) (outputs : List Wire) :
    (toCircuit bits.length gates outputs).eval bits =
      outputs.map (read (ofList bits) (run (ofList bits) gates)) := by
  have nodes (n) : n ≤ gates.length →
      Circuit.nodes ⟨(toCircuit bits.length gates outputs).gates.take n, []⟩ bits =
        (false :: (bits ++ (run (ofList bits) (gates.take n)).map not)).toArray := by
    induction n with
    | zero => simp [Circuit.nodes, run]
    | succ n ih =>
      intro (within : n < gates.length)
      have truths := truth_literal bits (run (ofList bits) (gates.take n))
      rw [length_run, List.length_take_of_le (Nat.le_of_lt within)] at truths
      have earlier := ih (Nat.le_of_lt within)
      rw [Circuit.nodes] at earlier
      rw [List.take_succ_eq_append_getElem (by simpa [toCircuit] using within),
        List.take_succ_eq_append_getElem within, run_concat, Circuit.nodes, List.foldl_append,
        earlier]
      simp [toCircuit, truths, step, within]
  have all := nodes gates.length (Nat.le_refl _)
  rw [List.take_length, List.take_of_length_le (by simp [toCircuit])] at all
  rw [Circuit.eval, show (toCircuit bits.length gates outputs).nodes bits = _ from all]
  simp [toCircuit, ← truth_literal]

end Nand

theorem Circuit.eval_fix (circuit : Circuit) (bits inputs : List Bool) :
    (circuit.fix bits).eval inputs = circuit.eval (inputs ++ bits) := by
  have nodes : (circuit.fix bits).nodes inputs = circuit.nodes (inputs ++ bits) := by
    induction bits generalizing inputs with
    | nil => simp [Circuit.fix]
    | cons bit bits ih =>
      rw [List.append_cons, ← ih]
      cases bit <;> simp [Circuit.fix, Circuit.nodes, truth]
  rw [Circuit.eval, nodes]; rfl

theorem Circuit.WellFormed.fix {circuit : Circuit} {bits : List Bool} {inputs outputs : Nat}
    (ok : circuit.WellFormed (inputs + bits.length) outputs) :
    (circuit.fix bits).WellFormed inputs outputs := by
  refine ⟨fun k within => ?_, fun output member => ?_, ok.outputs_length⟩
  · simp only [Circuit.fix, List.getElem_append, List.length_map, List.getElem_map]
    split
    · cases bits[k] <;> simp
    · have earlier := ok.gates_read_earlier (k - bits.length)
        (by simp [Circuit.fix] at within; omega)
      rwa [show inputs + bits.length + (k - bits.length) = inputs + k by omega] at earlier
  · simpa [Circuit.fix, Nat.add_assoc] using ok.outputs_read_nodes output member

end Nashcert
