/-!
# Programs of NAND gates

The working form of a circuit. Its inputs are numbered by a level and a position, so that a loop can
hand its body a new level of inputs without renumbering the old ones.
-/

namespace Nashcert.Nand

/-- The truth of each input, by level and position. -/
abbrev Inputs := Nat → Nat → Bool

/-- The inputs with a new level 0. -/
def push (first : Nat → Bool) (inputs : Inputs) : Inputs
  | 0 => first
  | level + 1 => inputs level

/-- The inputs without their level 0. -/
def pop (inputs : Inputs) : Inputs := fun level => inputs (level + 1)

@[simp] theorem pop_push (first : Nat → Bool) (inputs : Inputs) :
    pop (push first inputs) = inputs := rfl

@[simp] theorem push_zero (first : Nat → Bool) (inputs : Inputs) :
    push first inputs 0 = first := rfl

/-- `(0, k)` is gate `k`, and `(level + 1, k)` is an input. A gate that is not yet made is false. -/
abbrev Wire := Nat × Nat

/-- Each gate is the NAND of two wires. -/
abbrev Gates := List (Wire × Wire)

/-- Gates, and the wire that holds their result. -/
abbrev Program := Gates × Wire

/-- The truth of a wire, given the values of the gates so far. -/
def read (inputs : Inputs) (values : List Bool) (wire : Wire) : Bool :=
  if wire.1 = 0 then values.getD wire.2 false else inputs (wire.1 - 1) wire.2

/-- The values after one more gate. -/
def step (inputs : Inputs) (values : List Bool) (gate : Wire × Wire) : List Bool :=
  values ++ [!(read inputs values gate.1 && read inputs values gate.2)]

/-- The values of all gates. -/
def run (inputs : Inputs) (gates : Gates) : List Bool := gates.foldl (step inputs) []

/-- The result of a program. -/
def result (inputs : Inputs) (program : Program) : Bool :=
  read inputs (run inputs program.1) program.2

/-- The program with each wire `w` replaced by `move w`. -/
def rewire (move : Wire → Wire) (program : Program) : Program :=
  (program.1.map fun gate => (move gate.1, move gate.2), move program.2)

/-- The gates of a program, and a last gate that holds the negation of its result. -/
def sealed (program : Program) : Gates := program.1 ++ [(program.2, program.2)]

variable {inputs inputs' : Inputs} {move : Wire → Wire} {earlier : Gates}

theorem length_foldl_step (gates : Gates) (values : List Bool) :
    (gates.foldl (step inputs) values).length = values.length + gates.length := by
  induction gates generalizing values with
  | nil => rfl
  | cons gate gates ih => simp [ih, step]; omega

@[simp] theorem length_run (gates : Gates) : (run inputs gates).length = gates.length := by
  simp [run, length_foldl_step]

theorem run_concat (gates : Gates) (gate : Wire × Wire) :
    run inputs (gates ++ [gate]) = step inputs (run inputs gates) gate := by simp [run]

/-- A program runs unchanged after other gates, if its wires are moved to where their truths are. -/
theorem run_rewire (program : Program)
    (moved : ∀ values wire,
      read inputs (run inputs earlier ++ values) (move wire) = read inputs' values wire) :
    run inputs (earlier ++ (rewire move program).1) =
      run inputs earlier ++ run inputs' program.1 := by
  have := List.foldl_hom (run inputs earlier ++ ·) (g₁ := step inputs')
    (l := program.1) (init := [])
    (g₂ := fun values gate => step inputs values (move gate.1, move gate.2))
    fun values gate => by simp only [step, moved, List.append_assoc]
  simpa [run, rewire, List.foldl_map] using this

/-- The program that reads the same inputs, one level higher. -/
def lift (program : Program) : Program :=
  rewire (fun wire => (if wire.1 = 0 then 0 else wire.1 + 1, wire.2)) program

@[simp] theorem result_lift (program : Program) :
    result inputs (lift program) = result (pop inputs) program := by
  have moved (values) (wire : Wire) :
      read inputs values (if wire.1 = 0 then 0 else wire.1 + 1, wire.2) =
      read (pop inputs) values wire := by
    obtain ⟨_ | level, k⟩ := wire <;> simp [read, pop]
  have runs : run inputs (lift program).1 = run (pop inputs) program.1 :=
    run_rewire (earlier := []) program moved
  rw [result, runs]
  exact moved _ _

/-! ## One program after another -/

variable (programs : Nat → Program)

/-- The number of gates in the first `i` programs, once sealed. -/
def start (i : Nat) : Nat := ((List.range i).flatMap fun j => sealed (programs j)).length

/-- The wire of the last gate of program `i`, when the programs are put one after another. -/
def last (i : Nat) : Wire := (0, start programs i + (programs i).1.length)

/-- Where a wire of program `i` goes. Its input `j < i` of level 0 is the last gate of program `j`.
The other inputs of level 0 must not matter, and go anywhere. -/
def place (i : Nat) (wire : Wire) : Wire :=
  if wire.1 = 0 then (0, start programs i + wire.2)
  else if wire.1 = 1 then (if wire.2 < i then last programs wire.2 else (1, 0))
  else (wire.1 - 1, wire.2)

/-- The first `n` programs, one after another. -/
def chain (n : Nat) : Gates :=
  (List.range n).flatMap fun i => sealed (rewire (place programs i) (programs i))

theorem length_chain (n : Nat) : (chain programs n).length = start programs n := by
  simp [chain, start, sealed, rewire]

/-- If each program computes the negation of its own value from the earlier values, then the chain
computes them all. -/
theorem read_chain {value : Nat → Bool} (n : Nat)
    (computes : ∀ i < n, ∀ state, (∀ j < i, state j = value j) →
      result (push state inputs) (programs i) = !value i) :
    ∀ j < n, ∀ more, read inputs (run inputs (chain programs n) ++ more) (last programs j) =
      value j := by
  induction n with
  | zero => omega
  | succ n ih =>
    replace ih := ih fun i hi => computes i (by omega)
    let state (j : Nat) := if j < n then value j else inputs 0 0
    have moved (values) (wire : Wire) :
        read inputs (run inputs (chain programs n) ++ values) (place programs n wire) =
          read (push state inputs) values wire := by
      obtain ⟨_ | _ | level, k⟩ := wire
      · simp [place, read, List.getElem?_append_right, length_chain]
      · by_cases known : k < n
        · simpa [place, known, read, push, state] using ih k known values
        · simp [place, known, read, push, state]
      · simp [place, read, push]
    have own := computes n (by omega) state fun j known => if_pos known
    have runs : run inputs (chain programs (n + 1)) = run inputs (chain programs n) ++
        (run (push state inputs) (programs n).1 ++ [value n]) := by
      rw [chain, List.range_succ, List.flatMap_append, ← chain, List.flatMap_singleton, sealed,
        ← List.append_assoc, run_concat, run_rewire _ moved]
      rw [result] at own
      simp [step, rewire, moved, own]
    intro j hj more
    rw [runs, List.append_assoc]
    by_cases known : j < n
    · exact ih j known _
    · simp [show j = n by omega, read, last, length_chain]

end Nashcert.Nand
