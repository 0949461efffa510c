"""What a game is made from, and what is refused."""

import copy
import pickle
import random
import struct
from decimal import Decimal
from fractions import Fraction as F
from pathlib import Path
from typing import Any

import nashcert
import numpy as np
import pandas as pd
import pytest
from nashcert import Game


def only_payoff(matrix: Any) -> F:
    return Game.zero_sum(matrix).A[0][0]


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        (0.1, F(1, 10)),
        (-0.0, 0),
        (1e22, 10**22),
        (1e23, 10**23),
        (5e-324, F(5, 10**324)),
        (2.0**-25, F(29802322387695312, 10**24)),
        (-(2**63), -(2**63)),
        (2**64 + 1, 2**64 + 1),
        (True, 1),
        (F(-2, 6), F(-1, 3)),
        (Decimal("0.10000000000000000000000000000000001"), F(10**34 + 1, 10**35)),
        (Decimal("1E+3"), 1000),
        (" 2/3 ", F(2, 3)),
        (np.float64(0.1), F(1, 10)),
        (np.float32(0.1), F(1, 10)),
        (np.float16(0.1), F(1, 10)),
        (np.longdouble("0.1"), F(1, 10)),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (np.int8(-128), -128),
        (np.bool_(True), 1),
    ],
)
def test_a_number_means_the_same_in_every_container(given: Any, meant: F) -> None:
    for matrix in [[[given]], ((given,),), np.array([[given]]), pd.DataFrame(np.array([[given]]))]:
        game = Game.zero_sum(matrix, exact_digits=True)
        assert (((meant,),), ((-meant,),)) == (game.A, game.B)


def test_a_float_means_what_python_prints() -> None:
    rng = random.Random(1)
    floats = [struct.unpack("d", rng.randbytes(8))[0] for _ in range(1000)]
    floats += [rng.randrange(1, 64) * 2.0**-power for power in range(-80, 80) for _ in range(10)]
    floats = [number for number in floats if np.isfinite(number)]
    assert Game([floats], [[0] * len(floats)], exact_digits=True).A[0] == tuple(
        F(repr(number)) for number in floats
    )


def test_numbers_past_pythons_limit_on_digits() -> None:
    huge = 10**5000 + 1
    game = Game([[huge, 0], [0, 1]], [[0, 1], [huge, 0]])
    solution = nashcert.solve(game)
    assert solution.column == (F(1, huge + 1), F(huge, huge + 1))
    assert "≈1.00000e-5000" in solution._repr_html_()
    with pytest.raises(nashcert.UsageError, match="dtype=object"):
        game.to_numpy()


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize("dtype", ["float32", "float64", ">f8", "int16"])
def test_any_layout_of_an_array(dtype: str) -> None:
    array = np.arange(12).reshape(3, 4).astype(dtype)
    meant = Game.zero_sum([[0, 4, 8], [2, 6, 10]])
    assert Game.zero_sum(array[:, ::2].T) == Game.zero_sum(np.matrix(array[:, ::2].T)) == meant


def test_each_column_of_a_dataframe_keeps_its_type() -> None:
    frame = pd.DataFrame(
        {
            "int": [2**60 + 1],
            "short": np.float32([0.1]),
            "nullable": pd.array([2**60 + 1], dtype="Int64"),
            "nullable short": pd.array([0.1], dtype="Float32"),
            "text": ["1/3"],
        }
    )
    assert ((2**60 + 1, F(1, 10), 2**60 + 1, F(1, 10), F(1, 3)),) == Game.zero_sum(frame).A


def labelled(rows: list[list[Any]], index: Any = "xy", columns: Any = "pq") -> pd.DataFrame:
    return pd.DataFrame(rows, index=list(index), columns=list(columns))


def test_dataframes_are_matched_by_their_labels() -> None:
    a, b = labelled([[1, 2], [3, 4]]), labelled([[5, 6], [7, 8]])
    game = Game(a, b.loc[["y", "x"], ["q", "p"]])
    assert game == Game(a.to_numpy(), b.to_numpy())
    assert (game.row_names, game.column_names) == (("x", "y"), ("p", "q"))
    for pair in [(a, b.to_numpy()), (a.to_numpy(), b), (pd.DataFrame(a.to_numpy()), b)]:
        assert Game(*pair).labels == game.labels
    assert game.to_pandas(object)[1].equals(b.astype(object))


def test_a_symmetric_dataframe_is_put_in_one_order() -> None:
    game = Game.symmetric(labelled([[0, 3], [1, 5]], "cd", "dc"))
    assert game == Game([[3, 0], [5, 1]], [[3, 5], [0, 1]])
    assert game.labels == (("c", "d"), ("c", "d"))


def test_labels_keep_their_type_and_never_collide() -> None:
    game = Game.zero_sum(labelled([[1, 0], [0, 1]], [10, 20], ["same", "same"]))
    solution = nashcert.solve(game)
    assert solution.row_by_label == {10: F(1, 2), 20: F(1, 2)}
    assert solution.column_by_label == {1: F(1, 2), 2: F(1, 2)}
    assert solution.row_names == ("10", "20")


@pytest.mark.parametrize(
    ("a", "b", "message"),
    [
        ([[1, 2]], [[1, float("nan")]], r"B\[0\]\[1\] is nan"),
        (np.array([[1], [-np.inf]], "f4"), [[1], [2]], r"A\[1\]\[0\] is -inf"),
        ([[Decimal("NaN")]], [[1]], r"A\[0\]\[0\] is NaN"),
        (labelled([[1, 2], [None, 4]]), np.eye(2), r"A.loc\['y', 'p'\] is nan"),
        (labelled([[1, 2], [None, 4]]).astype("Int64"), np.eye(2), r"A.loc\['y', 'p'\] is <NA>"),
        (np.ma.masked_equal([[1, 2]], 2), [[1, 2]], r"A\[0\]\[1\] is None"),
        ([[1, "two"]], [[1, 2]], r"A\[0\]\[1\]: `two` is not a number"),
        ([["1/0"]], [[1]], r"A\[0\]\[0\]: `1/0` divides by zero"),
        ([[1j]], [[1]], r"A\[0\]\[0\] is 1j, which is no real number"),
        (np.array([[1]], "m8[ns]"), [[1]], "no real number"),
        (np.zeros((1, 1, 2)), [[1]], "give A and B as two matrices"),
        ([[1, 2], [3]], np.eye(2), r"A\[1\] has the length 1, but A\[0\] has the length 2"),
        ([[1, 2]], [[1], [2]], "A is 1×2, but B is 2×1; B too has player 1's strategies as rows"),
        ([1, 2], [1, 2], r"A\[0\] must be a row of payoffs"),
        (["12"], [[1, 2]], r"A\[0\] must be a row of payoffs"),
        ([{1, 2}], [[1, 2]], r"A\[0\] must be a row of payoffs"),
        (np.array(1), [[1]], "A must be a matrix"),
        ([[]], [[]], "A is empty"),
        (labelled([[1, 2], [3, 4]]), labelled([[1, 2], [3, 4]]).T, "B has no row 'x'"),
        ([[1]], None, r"try Game\(A, B\), Game.zero_sum"),
    ],
)
def test_an_error_says_where(a: Any, b: Any, message: str) -> None:
    with pytest.raises(nashcert.UsageError, match=message):
        Game(a, b)


def test_limits() -> None:
    with pytest.raises(nashcert.OverLimit, match=r"A\[0\]\[0\]: .* over the limit"):
        only_payoff([[Decimal("1e999999999")]])
    with pytest.raises(nashcert.OverLimit, match="characters in a payoff"):
        only_payoff([[10**100_000]])
    with pytest.raises(nashcert.OverLimit, match="strategies of one player"):
        only_payoff([[0] * 5000])


def test_names_must_fit() -> None:
    with pytest.raises(nashcert.UsageError, match="number of rows is 1, but of their names 2"):
        Game([[1]], [[1]], row_names=["a", "b"])
    with pytest.raises(nashcert.UsageError, match="A is 1×2, but a symmetric game's"):
        Game.symmetric([[1, 2]])


def test_floats_keep_their_ties_and_can_be_rounded() -> None:
    a, b = np.array([[0.3, 0], [0.1 + 0.2, 1 / 3]]), np.eye(2)
    meant = ((F(3, 10), 0), (F(3, 10), F(1, 3)))
    for floats in [a, a.tolist(), a.astype("f4"), pd.DataFrame(a), [list(row) for row in a]]:
        with pytest.warns(nashcert.Note, match="exact_digits=True") as caught:
            game = Game(floats, b)
        assert (game.A, len(game.notes), caught[0].filename) == (meant, 1, __file__)
    assert Game(a, b, exact_digits=True).A[1][0] == F("0.30000000000000004")
    assert only_payoff([[Decimal(repr(1 / 3))]]) == F(repr(1 / 3))
    assert meant == Game(a, b, max_denominator=100).A
    assert Game.zero_sum(a, round=2).B[1] == (F(-3, 10), F(-33, 100))
    with pytest.raises(nashcert.UsageError, match="round= or max_denominator=, but not both"):
        Game(a, b, round=0, max_denominator=10)


def test_reading_options() -> None:
    Path("a.csv").write_text("0,1,2\n1,3,0.004\n2,5,1\n")
    game = Game.read("a.csv", symmetric=True, names="both", round=1)
    assert game == Game.symmetric([[3, 0], [5, 1]])
    assert Game.parse(Path("a.csv").read_text(), zero_sum=True, names="none").shape == (3, 3)
    assert Game.read("a.csv", zero_sum=True, range="B3:C3", names="none").A == ((5, 1),)
    assert Game.parse('"3,2";"0,1"\n', pairs=True).B == ((2, 1),)
    np.savez("both.npz", first=np.eye(2), second=np.ones((2, 2)))
    assert Game.read("both.npz", sheet=["second", "first"]) == Game(np.ones((2, 2)), np.eye(2))
    with pytest.raises(nashcert.FileError, match="`names='none'` reads a 3×3 game"):
        Game.parse("0,1,2\n1,3,0\n2,5,1\n", zero_sum=True)
    with pytest.raises(nashcert.FileError, match="`zero_sum=True` reads"):
        Game.read("fixtures/examples/battle-a.csv")
    with pytest.raises(nashcert.UsageError, match="no option 'zerosum' here; try zero_sum"):
        Game.read("a.csv", zerosum=True)


def test_a_file_error_has_its_parts() -> None:
    Path("bad.lrs").write_text("1 1\n2\nnan")
    with pytest.raises(nashcert.FileError) as caught:
        Game.read(Path("bad.lrs"))
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.place[:6], error.exit_code) == ("bad.lrs", "line 3", 2)
    assert str(error) == f"bad.lrs, {error.place}: {error.cause}"


def test_a_game_survives_a_file_and_a_pickle() -> None:
    game = Game.zero_sum([[F(1, 3), 2]], column_names=["Left", "Right"])
    game.write("game.nfg")
    for again in [Game.read("game.nfg"), pickle.loads(pickle.dumps(game)), copy.deepcopy(game)]:
        assert (again, hash(again), again.column_names) == (game, hash(game), ("Left", "Right"))
    assert game != Game.zero_sum([[F(1, 3), 3]])


def test_a_copy_keeps_the_title_and_the_players() -> None:
    game = Game.read("fixtures/examples/entry.nfg")
    solved = repr(nashcert.solve(game))
    assert "Market entry" in solved
    assert "Incumbent" in solved
    for again in [pickle.loads(pickle.dumps(game)), copy.copy(game), copy.deepcopy(game)]:
        assert repr(nashcert.solve(again)) == solved
