import Nashcert.Faces.Index
import Nashcert.Soundness.Faces.Tree
import Nashcert.Soundness.Faces.Weights
import Nashcert.Statement.Equilibria

/-!
# No step loses an equilibrium, or a point of a face
-/

namespace Nashcert

open Players

variable {ι F : Type} [Players ι] [OrderedField F]

variable (ι F) in
/-- The sides of those who choose. -/
@[reducible] noncomputable def Matrices.sides (game : Matrices) : Sides ι F :=
  fun p => game.side F (name p)

theorem Matrices.sides_eq {game : Matrices} : game.sides Player F = (game.toGame F).side :=
  funext fun | .row | .column => rfl

variable (ι) in
/-- A side's responses are the other's strategies. In one population, the game must be square. -/
def Matrices.Suits (game : Matrices) : Prop :=
  ∀ p : ι, game.strategies (name p).other = game.strategies (name (other p))

namespace Checker

variable {game : Matrices} {node : Both Marks} {I J : ι → List Nat} {p : ι}

theorem Setting.tables_ofGame (player : Player) :
    (ofGame game).tables.of player = .ofGame game player := by
  cases player <;> rfl

theorem Setting.table_ofGame : (ofGame game).table p = .ofGame game (name p) := tables_ofGame _

theorem Rule.ofMoves_keeps {Node : Type} {setting : Setting}
    {move : Node → Step → Check (Move Node)}
    {holds : Node → Prop} (each : ∀ node step result, move node step = .ok result → holds node →
      result.Keeps holds) :
    (Rule.ofMoves setting move).Keeps holds := fun _ _ node _ _ passes => by
  obtain ⟨⟨step, _⟩, _, rest⟩ := bind_ok.1 passes
  obtain ⟨result, moved, same⟩ := bind_ok.1 rest
  cases pure_ok.1 same
  exact each node step _ moved

variable (game I J) in
/-- The node holds the profiles with the supports `I` and the best responses `J`. -/
def Fits (node : Both Marks) : Prop := ∀ p, (node.of (name p)).Fit game (name p) (I p) (J p)

theorem Setting.root_fits : Fits game I J (ofGame game).root := fun p => by
  have root (player) : (ofGame game).root.of player = (Table.ofGame game player).marksOf
      fun _ => false := by
    cases player <;> rfl
  exact root _ ▸ Marks.fit_marksOf nofun

theorem Fits.setMarks (fits : Fits game I J node) {marks : Marks}
    (fit : marks.Fit game (name p) (I p) (J p)) :
    Fits game I J (setMarks node marks (name p)) := fun q => by
  have changed (player own) : (Checker.setMarks node marks player).of own =
      if own = player then marks else node.of own := by
    cases player <;> cases own <;> rfl
  rw [changed]
  split
  next same => exact name_inj same ▸ fit
  exact fits q

theorem Setting.split_keeps (suits : game.Suits ι) (answers : ∀ p, I (other p) ⊆ J p)
    {player number move}
    (passes : (ofGame game).split ι node player number = .ok move) (fits : Fits game I J node) :
    move.Keeps (Fits game I J) := by
  simp only [split, then_ok, ensure_ok, pure_ok, table_ofGame, Table.isOpen, Bool.and_eq_true,
    decide_eq_true_eq] at passes
  generalize (named player : ι) = p at passes
  obtain ⟨⟨⟨within, _⟩, _⟩, rfl⟩ := passes
  by_cases tight : IsTight (game.strategies (name p)) (I p) (J p) number
  · exact .inr (fits.setMarks ((fits p).set tight))
  have slack := fits.setMarks ((fits p).set (new := .slack) tight)
  refine .inl (slack.setMarks ((slack (other p)).set ?_))
  change number < game.strategies (name p) + game.strategies (name p).other at within
  show IsTight _ _ _ (if number < game.strategies (name p) then game.strategies
    (name p).other + number
    else number - game.strategies (name p))
  rw [suits p] at within ⊢
  rw [IsTight] at tight
  split
  next own =>
    rw [if_pos own, Classical.not_not] at tight
    exact isTight_response.2 (answers (other p) ((other_other p).symm ▸ tight))
  next response =>
    rw [if_neg response] at tight
    exact (isTight_strategy (by omega)).2 fun played => tight (answers p played)

/-- An equilibrium lies in this node. -/
abbrev FitsProfile (game : Matrices) (x : ι → Nat → F) : Both Marks → Prop :=
  Fits game ((game.sides ι F).supports x) fun p => (game.side F (name p)).bestResponses (x p)

theorem Setting.move_keeps (suits : game.Suits ι) {x : ι → Nat → F}
    (equilibrium : (game.sides ι F).IsEquilibrium x) (node step move)
    (passes : (ofGame game).move ι node step = .ok move) (fits : FitsProfile game x node) :
    move.Keeps (FitsProfile game x) := by
  cases step with
  | split => exact split_keeps suits equilibrium.answers passes fits
  | implied =>
    simp only [Setting.move, bind_ok, pure_ok, table_ofGame] at passes
    obtain ⟨_, implied, rfl⟩ := passes
    exact fits.setMarks (Table.imply_sound (equilibrium.mixed _) (fits _) implied)
  | refuted =>
    simp only [Setting.move, bind_ok, table_ofGame] at passes
    obtain ⟨_, refuted, _⟩ := passes
    exact (Table.refute_sound (equilibrium.mixed _) (fits _) refuted).elim
  | covered | deferred => cases passes; trivial
  | noBetterCell | bounded => cases passes

/-- Supports that the perturbed game has for arbitrarily small t are not lost. -/
theorem Setting.perturbedMove_keeps (suits : game.Suits ι)
    (often : ¬ForSmall fun t : F => ¬((game.sides ι F).perturbed t).Occurs I) (node step move)
    (passes : (ofGame game).perturbedMove ι node step = .ok move)
    (fits : Fits game I (fun p => I (other p)) node) :
    move.Keeps (Fits game I fun p => I (other p)) := by
  cases step with
  | split => exact split_keeps suits (fun _ _ => id) passes fits
  | implied => cases passes
  | refuted =>
    simp only [perturbedMove, bind_ok, table_ofGame] at passes
    obtain ⟨_, refuted, _⟩ := passes
    refine absurd ((Table.refutePerturbed_sound refuted (fits _)).mono ?_) often
    rintro t _ none ⟨z, equilibrium, rfl⟩
    exact none _ (equilibrium.within _)
  | covered | deferred => cases passes; trivial
  | noBetterCell | bounded => cases passes

theorem Table.vertexMove_keeps {player : Player} {x : Nat → F}
    (mixed : IsMixed (game.strategies player) x) :
    (Rule.ofMoves (.ofGame game) ((ofGame game player).vertexMove player)).Keeps fun marks =>
      marks.Fit game player (support (game.strategies player) x)
        ((game.side F player).bestResponses x) := by
  refine Rule.ofMoves_keeps fun marks step move passes fit => ?_
  cases step with
  | split _ number =>
    cases pure_ok.1 (then_ok.1 passes).2
    exact (Classical.em _).symm.imp (fit.set (new := .slack)) (fit.set (new := .tight))
  | implied =>
    obtain ⟨_, implied, same⟩ := bind_ok.1 (then_ok.1 passes).2
    cases pure_ok.1 same
    exact imply_sound mixed fit implied
  | refuted => exact (refute_sound mixed fit (then_ok.1 (then_ok.1 passes).2).1).elim
  | covered | deferred => cases passes; trivial
  | noBetterCell | bounded => cases passes

end Checker

end Nashcert
