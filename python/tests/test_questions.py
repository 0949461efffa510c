"""`best`, and one population."""

from fractions import Fraction
from pathlib import Path

import nashcert
import pytest

BATTLE = nashcert.Game([[4, 0], [0, 2]], [[2, 0], [0, 3]])
HAWK_DOVE = [[-1, 2], [0, 1]]
HALF = Fraction(1, 2)


def test_best_takes_its_objective_and_direction() -> None:
    assert nashcert.best(BATTLE).value == 6
    assert nashcert.best(BATTLE, for_="column").row_by_label == {2: 1}
    worst = nashcert.best(BATTLE, for_="row", worst=True)
    assert (worst.value, worst.index, worst.objective) == (Fraction(4, 3), -1, "row")
    assert nashcert.check(worst).claims == ("equilibrium", "optimal")
    with pytest.raises(nashcert.UsageError, match="for_"):
        nashcert.best(BATTLE, for_="both")


def test_at_a_timeout_the_error_has_the_best_so_far_and_a_bound() -> None:
    with pytest.raises(nashcert.OverLimit) as caught:
        nashcert.best(BATTLE, worst=True, timeout=0)
    assert [(one.value, one.bound) for one in caught.value.found] == [(5, 0)]


def test_one_matrix_is_enough_for_one_population(tmp_path: Path) -> None:
    path = tmp_path / "game.csv"
    path.write_text(",Hawk,Dove\nHawk,-1,2\nDove,0,1\n")
    for game in (HAWK_DOVE, nashcert.Game.symmetric(HAWK_DOVE), path):
        one = nashcert.solve(game, one_population=True)
        [only] = nashcert.equilibria(game, one_population=True).subsets
        for found in (one, only):
            assert (found.strategy, found.index, found.ess) == ((HALF, HALF), 1, True)
    assert only.strategy_by_label == {"Hawk": HALF, "Dove": HALF}
    with pytest.raises(nashcert.UsageError, match="needs a symmetric game"):
        nashcert.solve(BATTLE, one_population=True)


def test_stable_and_unstable_rock_paper_scissors_are_told_apart() -> None:
    def game(win: int, loss: int) -> list[list[int]]:
        return [[0, -loss, win], [win, 0, -loss], [-loss, win, 0]]

    assert nashcert.solve(game(2, 1), one_population=True).ess is True
    assert nashcert.solve(game(1, 2), one_population=True).ess is False
