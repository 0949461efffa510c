"""Games of Nashpy, QuantEcon and pygambit: stand-ins always, and the real ones if installed."""

import subprocess
import sys
from fractions import Fraction as F
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import nashcert
import numpy as np
import polars
import pytest
from nashcert import Game

A, B = np.array([[3, 3], [2, 5], [0, 6]]), np.array([[3, 2], [2, 6], [3, 1]])


def stand_in(patch: pytest.MonkeyPatch, module: str, name: str, **attributes: Any) -> Any:
    kind = type(name, (SimpleNamespace,), {})
    patch.setitem(sys.modules, module, SimpleNamespace(**{name: kind}))
    return kind(**attributes)


def test_stand_ins(monkeypatch: pytest.MonkeyPatch) -> None:
    assert Game(stand_in(monkeypatch, "nashpy", "Game", payoff_matrices=(A, B))) == Game(A, B)

    where = (monkeypatch, "quantecon.game_theory", "NormalFormGame")
    assert Game(stand_in(*where, N=2, payoff_arrays=(A, B.T))) == Game(A, B)
    with pytest.raises(nashcert.UsageError, match="number of players is 3"):
        Game(stand_in(*where, N=3))

    text = Path("fixtures/examples/entry.nfg").read_text()
    players = [
        SimpleNamespace(label=player, strategies=[SimpleNamespace(label=one) for one in own])
        for player, own in [("Entrant", ["Out", "In"]), ("Incumbent", ["a\\\\b", "\\u{41}"])]
    ]
    entry = stand_in(
        monkeypatch, "pygambit", "Game", title="", players=players, to_nfg=lambda: text
    )
    assert Game(entry).column_names == ("a\\\\b", "\\u{41}")
    assert nashcert.solve(entry).row_by_label == {"In": 1}
    assert Game(entry, column_names=["F", "Y"]).labels == (("Out", "In"), ("F", "Y"))


def test_none_of_them_is_imported() -> None:
    script = (
        "import sys, nashcert\n"
        "nashcert.audit(nashcert.Game.zero_sum([[1, 0.5], [0, 2]]))._repr_html_()\n"
        "print({'numpy', 'pandas', 'polars', 'typing_extensions'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_nashpy() -> None:
    nashpy = pytest.importorskip("nashpy")
    game = nashpy.Game(A, B)
    assert Game(game) == Game(A, B)
    assert Game(nashpy.Game(A / 10)) == Game.zero_sum([[F(int(a), 10) for a in row] for row in A])
    exact = {(one.row, one.column) for one in nashcert.audit(game).equilibria}
    for method in (game.support_enumeration, game.vertex_enumeration):
        nearest = [nashcert.verify(game, *profile, nearest=True) for profile in method()]
        assert all(nearest)
        assert {(one.row, one.column) for one in nearest} == exact


def test_quantecon() -> None:
    theory = pytest.importorskip("quantecon.game_theory")
    assert Game(theory.NormalFormGame(np.dstack([A, B]))) == Game(A, B)
    assert Game(theory.NormalFormGame(A[:2])) == Game.symmetric(A[:2])
    with pytest.raises(nashcert.UsageError, match="number of players is 3"):
        Game(theory.NormalFormGame((2, 2, 2)))


def test_pygambit() -> None:
    gambit = pytest.importorskip("pygambit")
    thirds = [[F(int(a), 3) for a in row] for row in A]
    maker = getattr(gambit, "StrategicGame", gambit.Game)
    assert Game(maker.from_arrays(thirds, B)) == Game(thirds, B)
    entry = gambit.read_nfg("fixtures/examples/entry.nfg")
    assert nashcert.solve(entry).column_by_label == {"Yield": 1}
    tree = gambit.read_efg("fixtures/examples/entry.efg")
    assert Game(tree) == Game(*tree.to_arrays())
    assert nashcert.check(nashcert.solve(tree), against=tree)


def test_pygambits_labels_stay_as_they_are() -> None:
    gambit = pytest.importorskip("pygambit", minversion="17.0.0b1")
    names = ("\\alpha", 'a\\\\"b\\', "\\u{41}")
    theirs = gambit.StrategicGame.from_arrays(A, B, title="C:\\games\\")
    theirs.relabel_strategies("1", dict(zip("123", names, strict=True)))
    game = Game(theirs)
    assert (game, game.row_names) == (Game(A, B), names)
    assert '"C:\\games\\"' in repr(nashcert.solve(game))


def test_polars_is_read_by_rows() -> None:
    a, b = (polars.DataFrame(matrix, schema=["L", "R"], orient="row") for matrix in (A, B))
    game = Game(a, b.select("R", "L"))
    assert (game, game.labels) == (Game(A, B), ((1, 2, 3), ("L", "R")))
    assert Game.zero_sum(polars.DataFrame({"L": [1, 2], "R": [3, 4]})).A == ((1, 3), (2, 4))
    mixed = polars.DataFrame({"int": [2**60 + 1], "short": np.float32([0.1]), "text": ["1/3"]})
    assert ((2**60 + 1, F(1, 10), F(1, 3)),) == Game.zero_sum(mixed).A
    with pytest.raises(nashcert.UsageError, match=r"A\[1, 'L'\] is None"):
        Game.zero_sum(polars.DataFrame({"L": [1, None]}))


def test_an_unknown_kind_of_table_is_refused() -> None:
    class ByColumns:
        def __iter__(self) -> Any:
            return iter([[1, 2], [3, 4]])

    with pytest.raises(nashcert.UsageError, match=r"a list of rows.*of the type ByColumns"):
        Game.zero_sum(ByColumns())
    assert Game.zero_sum(zip([1, 2], [3, 4], strict=True)).A == ((1, 3), (2, 4))
