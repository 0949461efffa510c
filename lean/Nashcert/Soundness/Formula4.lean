import Nashcert.Checker.Formula4
import Nashcert.Graph.Gates
import Nashcert.Soundness.Refutation
import Nashcert.Statement

/-!
# A refutation of formula 4 shows that every endpoint is listed

An endpoint that is not listed gives a model: put its bits on the inputs, and evaluate the graph.
-/

namespace Nashcert.Formula4

open Logic Refutation

variable {α β : Type} {w : Values} {line : Instance} {calls : List Call}

/-! ## Programs of any size -/

/-- `Spec`, without a bound on the number of nodes. -/
private def Runs (w : Values) (program : Build α) (Q : α → Values → Prop) : Prop :=
  ∀ graph, Realizes graph w →
    ∃ w', w <+: w' ∧ Realizes (program graph).2 w' ∧ Q (program graph).1 w'

private theorem runs {program : Build α} {cost : Int} {Q : α → Values → Prop}
    (spec : Spec Realizes w program cost Q) : Runs w program Q := fun graph tied =>
  have ⟨w', grows, _, done⟩ := spec graph tied
  ⟨w', grows, done⟩

private theorem Runs.pure {result : α} {Q : α → Values → Prop} (post : Q result w) :
    Runs w (pure result) Q := fun _ tied => ⟨w, List.prefix_refl w, tied, post⟩

private theorem Runs.bind {program : Build α} {next : α → Build β} {Q : α → Values → Prop}
    {R : β → Values → Prop} (first : Runs w program Q)
    (rest : ∀ result w', w <+: w' → Q result w' → Runs w' (next result) R) :
    Runs w (program >>= next) R := fun graph tied =>
  have ⟨w', grows, tied', post⟩ := first graph tied
  have ⟨w'', grows', done⟩ := rest _ w' grows post _ tied'
  ⟨w'', grows.trans grows', done⟩

/-- Passes the program's first statement, as `run_step` does. -/
local macro "pass " h:term " with " result:rintroPat fact:rintroPat : tactic =>
  `(tactic| (refine Runs.bind $h ?_; rintro $result _ _ $fact))

/-- A loop, each of whose results has a property that lasts. -/
private theorem Runs.mapM {items : List α} {f : α → Build β} {Q : β → Values → Prop}
    (lasts : ∀ result w w', w <+: w' → Q result w → Q result w')
    (each : ∀ item ∈ items, ∀ w', w <+: w' → Runs w' (f item) Q) :
    Runs w (items.mapM f) fun results w => ∀ result ∈ results, Q result w := by
  induction items generalizing w with
  | nil => exact .pure nofun
  | cons item items ih =>
    rw [List.mapM_cons]
    refine .bind (each item (.head _) w (List.prefix_refl w)) fun result w' grows head => ?_
    refine .bind (ih fun i member _ more => each i (.tail _ member) _ (grows.trans more))
      fun _ _ more tail => .pure (List.forall_mem_cons.2 ⟨lasts _ _ _ more head, tail⟩)

/-! ## Calls -/

/-- The results of each call are those of its function on a vertex. -/
private def Honest (line : Instance) (w : Values) (calls : List Call) : Prop :=
  ∀ made ∈ calls, ∃ xs, xs.length = line.bits ∧ Are w made.arguments xs ∧
    Are w made.results ((line.circuit made.direction).eval xs)

private theorem Honest.later {w' : Values} (honest : Honest line w calls)
    (grows : w <+: w' := by walk_back) : Honest line w' calls := fun made member =>
  have ⟨xs, length, arguments, results⟩ := honest made member
  ⟨xs, length, arguments.later, results.later⟩

private theorem call_spec {arguments : List Nat} {xs : List Bool} (direction : Direction)
    (honest : Honest line w calls) (given : Are w arguments xs) (length : xs.length = line.bits) :
    Runs w (call line calls direction arguments) fun result w =>
      Are w result.1 ((line.circuit direction).eval xs) ∧ Honest line w result.2 := by
  unfold call
  split
  next earlier found =>
    obtain ⟨rfl, rfl⟩ := of_decide_eq_true (List.find?_some found :)
    obtain ⟨ys, _, same, results⟩ := honest earlier (List.mem_of_find?_eq_some found)
    exact .pure ⟨by rwa [← given.truth_eq, same.truth_eq], honest⟩
  next =>
    pass runs (copy_spec _ given) with results values
    exact .pure ⟨values, List.forall_mem_append.2
      ⟨honest.later, List.forall_mem_singleton.2 ⟨xs, length, given.later, values⟩⟩⟩

private theorem eval_length (line_ok : line.WellFormed) (direction : Direction) (xs : List Bool) :
    ((line.circuit direction).eval xs).length = line.bits := by
  rw [Circuit.eval, List.length_map]
  cases direction
  · exact line_ok.successor.outputs_length
  · exact line_ok.predecessor.outputs_length

private theorem constants_are (vertex : List Bool) : Are w (constants vertex) vertex :=
  (Are.map (g := id) fun | false, _ => Is.zero | true, _ => Is.one).of_eq (List.map_id _)

private theorem any_eq {xs : List Bool} (length : xs.length = line.bits) :
    xs.any id = (xs != line.origin) := by
  rw [Bool.eq_iff_iff]
  simp [Instance.origin, List.eq_replicate_iff, length]

/-! ## The goal -/

private theorem normalized_spec (ok : line.Normalized) :
    Runs w (normalized line) fun result w => Is w result.1 true ∧ Honest line w result.2 := by
  have length := eval_length ok.wellFormed
  pass call_spec _ (calls := []) nofun (constants_are line.origin) List.length_replicate
    with ⟨a, calls⟩ ⟨ha, honest⟩
  pass call_spec _ honest (constants_are line.origin) List.length_replicate
    with ⟨b, calls⟩ ⟨hb, honest⟩
  pass call_spec _ honest hb (length _ _) with ⟨c, calls⟩ ⟨hc, honest⟩
  pass runs (any_spec ha.later) with a ha
  pass runs (any_spec hb.later) with b hb
  pass runs (any_spec hc.later) with c hc
  pass runs (all_spec (.cons ha.not.later (.cons hb.later (.cons hc.not .nil)))) with result value
  refine .pure ⟨value.of_eq ?_, honest.later⟩
  simp only [any_eq (length _ _)]
  simpa using ⟨ok.no_predecessor, ok.has_successor, ok.edge_verified⟩

private theorem endpoint_spec {x : List Nat} {vertex : List Bool} (line_ok : line.WellFormed)
    (honest : Honest line w calls) (hx : Are w x vertex) (bits : vertex.length = line.bits)
    (kind : Endpoint) : Runs w (endpoint line calls x kind) fun result w =>
      (∃ value, Is w result.1 value ∧ (line.IsEndpoint kind vertex → value = true)) ∧
        Honest line w result.2 := by
  have length := eval_length line_ok
  cases kind
  · pass runs (any_spec hx) with nonzero is_nonzero
    pass call_spec _ honest.later hx.later bits with ⟨y, calls⟩ ⟨hy, honest⟩
    pass call_spec _ honest hy (length _ _) with ⟨z, calls⟩ ⟨hz, honest⟩
    pass runs (equal_spec hz hx.later ((length _ _).trans bits.symm)) with same is_same
    pass runs (and_spec is_nonzero.later is_same.not) with result value
    refine .pure ⟨⟨_, value, fun source => ?_⟩, honest.later⟩
    rw [any_eq bits]
    simpa using ⟨source.2.2, source.2.1⟩
  · pass call_spec _ honest hx bits with ⟨y, calls⟩ ⟨hy, honest⟩
    pass call_spec _ honest hy (length _ _) with ⟨z, calls⟩ ⟨hz, honest⟩
    pass runs (equal_spec hz hx.later ((length _ _).trans bits.symm)) with same is_same
    exact .pure ⟨⟨_, is_same.not, fun sink => bne_iff_ne.2 sink.2⟩, honest.later⟩

/-- `vertex` is this kind of endpoint, and is not listed as one. -/
private def Missing (line : Instance) (listed : List (Nat × Endpoint)) (kind : Endpoint)
    (vertex : List Bool) : Prop :=
  line.IsEndpoint kind vertex ∧
    ∀ number, (number, kind) ∈ listed → vertex ≠ vertexBits line.bits number

private theorem unlisted_spec {x : List Nat} {vertex : List Bool} (line_ok : line.WellFormed)
    (listed : List (Nat × Endpoint)) (honest : Honest line w calls) (hx : Are w x vertex)
    (bits : vertex.length = line.bits) (kind : Endpoint) :
    Runs w (unlisted line listed calls x kind) fun result w =>
      (∃ value, Is w result.1 value ∧ (Missing line listed kind vertex → value = true)) ∧
        Honest line w result.2 := by
  pass endpoint_spec line_ok honest hx bits kind with ⟨first, calls⟩ ⟨⟨_, first, holds⟩, honest⟩
  refine .bind (runs (Spec.mapM (fun entry => !vertex == vertexBits line.bits entry.1)
    (4 * vertex.length) fun entry _ _ _ => ?_)) fun _ _ _ differences => ?_
  · run_step equal_spec hx.later (constants_are _) (by simp [vertexBits, bits]) with same is_same
    exact .pure is_same.not
  pass runs (all_spec (.cons first.later differences)) with result value
  refine .pure ⟨⟨_, value, fun missing => ?_⟩, honest.later⟩
  simp only [List.all_cons, id, holds missing.1, Bool.true_and, List.all_eq_true,
    List.forall_mem_map, List.mem_filter, decide_eq_true_eq]
  rintro ⟨number, _⟩ ⟨member, rfl⟩
  simpa using missing.2 number member

/-! ## The clauses -/

/-- Each clause has a literal that exists and is true. -/
private def Hold (clauses : List Clause) (w : Values) : Prop :=
  ∀ clause ∈ clauses, ∃ literal ∈ clause, Is w literal true

private theorem tie_spec {earlier later : Call} (honest : Honest line w calls)
    (member : (earlier, later) ∈ pairs calls) : Runs w (tie earlier later) Hold := by
  simp only [pairs, List.mem_flatMap, List.mem_map, List.mem_filter, decide_eq_true_eq] at member
  obtain ⟨⟨_, _⟩, placed, _, ⟨before, direction⟩, ⟨⟩⟩ := member
  obtain ⟨xs, length, arguments, results⟩ := honest earlier (List.mem_of_mem_take before)
  obtain ⟨ys, length', arguments', results'⟩ := honest _ (List.fst_mem_of_mem_zipIdx placed)
  pass runs (equal_spec arguments arguments' (length.trans length'.symm)) with same is_same
  refine .pure (List.forall_mem_flatMap.2 fun ⟨a, b⟩ zipped => ?_)
  simp only [List.mem_cons, List.not_mem_nil, or_false, forall_eq_or_imp, forall_eq,
    exists_eq_or_imp, exists_eq_left]
  by_cases equal : xs = ys
  · obtain ⟨k, _, found⟩ := List.getElem_of_mem zipped
    have ⟨at_a, at_b⟩ := List.getElem?_zip_eq_some.1 (found ▸ List.getElem?_eq_getElem ‹_›)
    have ha := results.getD k
    have hb := results'.getD k
    simp only [List.getD_eq_getElem?_getD, at_a, at_b, Option.getD_some, direction, equal] at ha hb
    generalize Option.getD _ false = value at ha hb
    cases value
    · exact ⟨.inr (.inl ha.not.later), .inr (.inr hb.not.later)⟩
    · exact ⟨.inr (.inr hb.later), .inr (.inl ha.later)⟩
  · have differ := is_same.not.of_eq (y := true) (by simpa using equal)
    exact ⟨.inl differ, .inl differ⟩

private theorem assertions_spec {listed : List (Nat × Endpoint)} {kind : Endpoint}
    {vertex : List Bool} (ok : line.Normalized) (missing : Missing line listed kind vertex) :
    Runs w (assertions line listed) Hold := by
  have bits : vertex.length = line.bits := by cases kind <;> exact missing.1.1
  have spelled : (List.range line.bits).map (vertex.getD · false) = vertex :=
    List.ext_getElem (by simp [bits]) fun i _ within => by simp [within]
  pass normalized_spec ok with ⟨isNormalized, calls⟩ ⟨is_normalized, honest⟩
  pass runs (Spec.mapM (vertex.getD · false) 1 fun _ _ _ _ => input_spec _) with x hx
  rw [spelled] at hx
  pass unlisted_spec ok.wellFormed listed honest.later hx bits .source
    with ⟨source, calls⟩ ⟨⟨_, is_source, if_source⟩, honest⟩
  pass unlisted_spec ok.wellFormed listed honest hx.later bits .sink
    with ⟨sink, calls⟩ ⟨⟨_, is_sink, if_sink⟩, honest⟩
  pass runs (any_spec (.cons is_source.later (.cons is_sink .nil))) with goal is_goal
  pass Runs.mapM (Q := Hold)
    (fun _ _ _ _ hold clause member => (hold clause member).imp fun _ h => ⟨h.1, h.2.later⟩)
    (fun _ member _ _ => tie_spec honest.later member) with ties tied
  refine .pure (List.forall_mem_append.2 ⟨List.forall_mem_cons.2
    ⟨⟨_, .head _, is_normalized.later⟩, List.forall_mem_flatten.2 tied⟩,
    List.forall_mem_singleton.2 ⟨_, .head _, is_goal.later.of_eq ?_⟩⟩)
  cases kind
  · simp [if_source missing]
  · simp [if_sink missing]

private theorem gateClauses_hold {graph : Graph} (realizes : Realizes graph w) (k : Nat) :
    Hold (gateClauses graph k) w := by
  unfold gateClauses
  split
  next low high found =>
    obtain ⟨x, y, hx, hy, gate⟩ := realizes.gates k low high found
    simp only [Hold, List.mem_cons, List.not_mem_nil, or_false, forall_eq_or_imp, forall_eq,
      exists_eq_or_imp, exists_eq_left]
    cases x
    · exact ⟨.inl gate.not, .inl gate.not, .inr (.inl hx.not)⟩
    cases y
    · exact ⟨.inl gate.not, .inl gate.not, .inr (.inr hy.not)⟩
    · exact ⟨.inr hx, .inr hy, .inl gate⟩
  next => exact nofun

end Formula4

open Formula4 Logic in
/-- If the proof of formula 4 is accepted, every endpoint is listed. -/
theorem refutesUnlisted_sound {line : Instance} (normalized : line.Normalized)
    {listed : List (Nat × Endpoint)} {proof : ByteArray}
    (refuted : refutesUnlisted line listed proof = true) (kind : Endpoint) (vertex : List Bool)
    (endpoint : line.IsEndpoint kind vertex) :
    ∃ number, (number, kind) ∈ listed ∧ vertex = vertexBits line.bits number := by
  refine Classical.byContradiction fun absent => ?_
  obtain ⟨w, _, realizes, asserted⟩ := assertions_spec (listed := listed) normalized
    ⟨endpoint, fun number member same => absent ⟨number, member, same⟩⟩ {} .empty
  unfold refutesUnlisted at refuted
  generalize assertions line listed {} = formula at refuted realizes asserted
  obtain ⟨assertions, graph⟩ := formula
  have hold : Hold (clauses graph assertions) w :=
    List.forall_mem_append.2 ⟨List.forall_mem_cons.2 ⟨⟨1, .head _, .one⟩,
      List.forall_mem_flatMap.2 fun k _ => gateClauses_hold realizes k⟩, asserted⟩
  exact Refutation.refutes_sound refuted (false :: w).toArray fun clause member =>
    (hold clause (List.mem_toArray.1 member)).imp fun _ found => ⟨found.1, found.2.truth_eq⟩

end Nashcert
