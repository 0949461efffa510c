import Nashcert.Section3.Circuit.Translation

/-!
# Logic in programs

A connective copies its arguments, so only a bounded number of them may be nested. Whatever is
deeper goes through `recurse`, in which each step shares the results of the earlier ones.
-/

namespace Nashcert.Nand

/-- An input of level 0. -/
def input (k : Nat) : Program := ([], (1, k))

/-- Not `a`. -/
def negation (a : Program) : Program := (sealed a, (0, a.1.length))

/-- True or false. -/
def constant (value : Bool) : Program := if value then negation ([], (0, 0)) else ([], (0, 0))

/-- `a` or `b`. -/
def either (a b : Program) : Program :=
  let two (i : Nat) := lift (if i = 0 then a else b)
  (chain two 2 ++ [(last two 0, last two 1)], (0, (chain two 2).length))

/-- `a` and `b`. -/
def both (a b : Program) : Program := negation (either (negation a) (negation b))

/-- `a` if the condition holds, and otherwise `b`. -/
def choose (condition a b : Program) : Program :=
  either (both condition a) (both (negation condition) b)

/-- Just one of `a` and `b`. -/
def differ (a b : Program) : Program := choose a (negation b) b

/-- The result of step `n`. Step `i` has the results of the steps `j < i` as its inputs of level 0,
and the old inputs one level higher. -/
def recurse (steps : Nat → Program) (n : Nat) : Program :=
  let negated (i : Nat) := negation (steps i)
  (chain negated (n + 1), last negated n)

/-- Each of the first `n` programs is true. -/
def every (n : Nat) (programs : Nat → Program) : Program :=
  recurse (fun i =>
    if i = 0 then constant true else both (input (i - 1)) (lift (programs (i - 1)))) n

/-- The circuit with `count` inputs whose outputs are the results of the first `n` programs. -/
def circuit (count n : Nat) (programs : Nat → Program) : Circuit :=
  let negated (i : Nat) := lift (negation (programs i))
  toCircuit count (chain negated n) ((List.range n).map (last negated))

variable {inputs : Inputs}

@[simp] theorem result_input (k : Nat) : result inputs (input k) = inputs 0 k := rfl

@[simp] theorem result_negation (a : Program) : result inputs (negation a) = !result inputs a := by
  simp only [result, negation, sealed, run_concat, step, Bool.and_self]
  rw [read]; simp

@[simp] theorem result_constant (value : Bool) : result inputs (constant value) = value := by
  cases value <;> rfl

@[simp] theorem result_either (a b : Program) :
    result inputs (either a b) = (result inputs a || result inputs b) := by
  have reads (j) (within : j < 2) := read_chain (inputs := inputs)
    (fun i => lift (if i = 0 then a else b))
    (value := fun i => !result inputs (if i = 0 then a else b)) 2 (by simp) j within []
  simp only [List.append_nil] at reads
  rw [result, either, run_concat, step, reads 0 (by omega), reads 1 (by omega), read]
  simp

@[simp] theorem result_both (a b : Program) :
    result inputs (both a b) = (result inputs a && result inputs b) := by simp [both]

@[simp] theorem result_choose (condition a b : Program) : result inputs (choose condition a b) =
    if result inputs condition then result inputs a else result inputs b := by
  cases holds : result inputs condition <;> simp [choose, holds]

@[simp] theorem result_differ (a b : Program) :
    result inputs (differ a b) = (result inputs a ^^ result inputs b) := by
  cases holds : result inputs a <;> simp [differ, holds]

theorem result_recurse {steps : Nat → Program} {n : Nat} (value : Nat → Bool)
    (computes : ∀ i ≤ n, ∀ state, (∀ j < i, state j = value j) →
      result (push state inputs) (steps i) = value i) :
    result inputs (recurse steps n) = value n := by
  have := read_chain (inputs := inputs) (fun i => negation (steps i)) (value := value) (n + 1)
    (fun i hi state known => by rw [result_negation, computes i (by omega) state known])
    n (by omega) []
  rwa [List.append_nil] at this

@[simp] theorem result_every (n : Nat) (programs : Nat → Program) :
    result inputs (every n programs) = decide (∀ i < n, result inputs (programs i)) := by
  refine result_recurse (fun n => decide (∀ i < n, result inputs (programs i)))
    fun i _ state known => ?_
  cases i with
  | zero => simp
  | succ i => simp [known i (by omega), Nat.forall_lt_succ_right]

theorem circuit_wellFormed (count n : Nat) (programs : Nat → Program) :
    (circuit count n programs).WellFormed count n := by
  simpa [circuit] using toCircuit_wellFormed count _
    ((List.range n).map (last fun i => lift (negation (programs i))))

theorem eval_circuit (bits : List Bool) (n : Nat) (programs : Nat → Program) :
    (circuit bits.length n programs).eval bits =
      (List.range n).map fun i => result (ofList bits) (programs i) := by
  rw [circuit, eval_toCircuit, List.map_map]
  refine List.map_congr_left fun j member => ?_
  simpa using read_chain (inputs := ofList bits) (fun i => lift (negation (programs i)))
    (value := fun i => result (ofList bits) (programs i)) n (by simp) j
    (List.mem_range.mp member) []

end Nashcert.Nand
