"""Game trees: from plain Python, files, pygambit and OpenSpiel."""

import pickle
from fractions import Fraction as F
from pathlib import Path

import nashcert
import numpy as np
import pytest
from nashcert import Chance, Move, Tree

BEER = "fixtures/examples/beer-quiche.efg"
ENTRY = "fixtures/examples/entry.efg"


def beer_quiche() -> Chance:
    def guest(kind: str) -> Move:
        def bully(meal: str) -> Move:
            taste, is_weak = int((kind == "strong") == (meal == "beer")), int(kind == "weak")
            actions = {"duel": (taste, is_weak), "pass": (taste + 2, 1 - is_weak)}
            return Move(2, actions, knows=f"sees {meal}")

        return Move(1, {meal: bully(meal) for meal in ("beer", "quiche")}, knows=kind)

    return Chance({"strong": (0.9, guest("strong")), "weak": (0.1, guest("weak"))})


def test_a_built_tree_is_that_of_its_file() -> None:
    tree = Tree(beer_quiche(), title="Beer and quiche", players=["Guest", "Bully"])
    found = nashcert.equilibria(tree)
    assert (found, repr(found)) == (nashcert.equilibria(BEER), repr(nashcert.equilibria(BEER)))
    assert found == nashcert.equilibria(beer_quiche())
    assert sorted(one.index for one in found.components if one.sequential) == [0, 1]
    for _ in range(2):
        tree.write("beer.efg")
    Path("typed.efg").write_text(Path(ENTRY).read_text())
    with pytest.raises(nashcert.FileError, match="would be lost"):
        tree.write("typed.efg")
    for against in (tree, beer_quiche(), "beer.efg", pickle.loads(pickle.dumps(tree))):
        assert nashcert.check(found, against=against, require=["sequential-components"])
    with pytest.raises(nashcert.Refuted, match="another problem"):
        nashcert.check(found, against=Tree.read(ENTRY))


def test_options_about_matrices_flatten_a_tree() -> None:
    tree = Tree.parse(Path(ENTRY).read_text())
    for given in (ENTRY, tree):
        flattened = nashcert.solve(given, strategic_form=True)
        assert flattened.row_by_label == {"In": 1}
        assert nashcert.check(flattened, against=given)
        assert len(nashcert.equilibria(given, pure=True).equilibria) == 2
        assert nashcert.audit(given) == nashcert.audit(tree.strategic_form())
    with pytest.raises(nashcert.UsageError, match="sequential=True needs a game tree"):
        nashcert.equilibria(tree.strategic_form(), sequential=True)


def test_a_behavior_is_given_by_position_or_by_label() -> None:
    tree, pooling = Tree.read(BEER), {"strong": "beer", "weak": "beer"}
    columns = [
        [0, 1, F(2, 3), "1/3"],
        np.array([[0, 1], [2 / 3, 1 / 3]]),
        {"sees beer": "pass", "sees quiche": {"duel": 2 / 3, "pass": 1 / 3}},
        {"#1": [0, 1], "#2": (F(2, 3), F(1, 3))},
    ]
    [tested] = {nashcert.verify(tree, pooling, column) for column in columns}
    assert tested.sequential
    assert tested.behavior[1][1].beliefs == (F(1, 2), F(1, 2))
    assert nashcert.verify(tree, *tested.behavior_by_label) == tested
    with pytest.raises(nashcert.UsageError, match="at `weak`, no action is given"):
        nashcert.verify(tree, {"strong": "beer"}, columns[0])


def test_an_empty_threat_passes_only_as_a_nash_equilibrium() -> None:
    threat = nashcert.verify(ENTRY, [1, 0], [1, 0])
    assert nashcert.check(threat, against=ENTRY).claims == ("equilibrium", "not-sequential")
    strict = pickle.loads(pickle.dumps(nashcert.verify(ENTRY, [1, 0], [1, 0], sequential=True)))
    assert (bool(threat), bool(strict), strict.certificate) == (True, False, None)
    assert repr(strict).endswith("refuted: no sequential equilibrium")
    assert nashcert.verify(ENTRY, [0, 1], [1, 0]).regrets == (1, 2)


def test_data_frames() -> None:
    solution = nashcert.solve(ENTRY)
    assert solution.to_pandas()[["player", "action", "probability"]].values.tolist() == [
        [1, "Out", 0],
        [1, "In", 1],
        [2, "Fight", 0],
        [2, "Share", 1],
    ]
    assert solution.to_pandas(of="outcome").values.tolist() == [[3, "In, Share", 1, 1, 1]]
    pooling = nashcert.verify(BEER, [1, 0, 1, 0], [0, 1, 0.5, 0.5])
    beliefs = pooling.to_pandas(object, of="beliefs").query("label == 'sees beer'")
    assert list(beliefs["belief"]) == [F(9, 10), F(1, 10)]
    components = nashcert.equilibria(ENTRY).to_pandas().sort_values("index")
    assert components.values.tolist() == [[0, False, 0, 0, 2, 2], [1, True, 1, 1, 1, 1]]
    sequential = nashcert.equilibria(ENTRY, sequential=True).to_pandas()
    assert sequential.values.tolist() == [[1, True, 1, 1]]


def test_labels_stay_text_and_floats_mean_simple_fractions() -> None:
    label = '<b>"é"\\u{41}\\'
    root = Chance({label: (1 / 6, Move(1, {label: (0.3, 0)})), 2: (1 - 1 / 6, (0, 0))})
    solution = nashcert.solve(root)
    assert (solution.payoffs[0], solution.outcome[0].path) == (F(1, 20), f"{label}, {label}")
    assert "<b>" not in solution._repr_html_() + solution.svg()
    assert "data:image/svg+xml" in solution._repr_html_()


@pytest.mark.parametrize(
    ("node", "message"),
    [
        ((1, 2, 3), "after go: a node must be a Move, a Chance or a pair"),
        (Move(0, {"a": (0, 0)}), "after go: player must be 1 or 2"),
        (Move(2, {}), "after go: actions must be a dict"),
        (Move(2, {"a": (0, float("nan"))}), "after go, a: a payoff is nan"),
        (Move(2, {"a": (0, "1}")}), "after go, a: a payoff must be a number"),
        (Move(2, {"a": (0, 0)}, knows=[]), "after go: knows must be"),
        (Chance({"a": (0.5, (0, 0))}), "after go: these probabilities must add up to 1"),
        (Move(1, {"go": (0, 0), "stop": (0, 0)}, "start"), "after go: .* lacks perfect recall"),
    ],
)
def test_a_fault_is_named_with_its_node(node: object, message: str) -> None:
    with pytest.raises(nashcert.UsageError, match=message):
        Tree(Move(1, {"go": node, "stop": (0, 0)}, "start"))


def test_payoffs_that_are_floats_keep_their_ties() -> None:
    root = Move(1, {"typed": (0.3, 0), "added": (0.1 + 0.2, 1)})
    with pytest.warns(nashcert.Note):
        assert nashcert.verify(root, [1, 0], [])
    exact = pickle.loads(pickle.dumps(Tree(root, exact_digits=True)))
    assert not nashcert.verify(exact, [1, 0], [])


def test_a_deep_tree_needs_no_stack() -> None:
    node = (0, 0)
    for depth in range(3000):
        node = Move(1 + depth % 2, {"stop": (1, 1), "go": node})
    solution = nashcert.solve(node)
    assert solution.payoffs == (1, 1)
    assert "<img" not in solution._repr_html_()


def test_pygambit() -> None:
    theirs = pytest.importorskip("pygambit").read_efg(BEER)
    assert repr(nashcert.solve(theirs)) == repr(nashcert.solve(BEER))
    for flatten in (False, True):
        assert nashcert.check(nashcert.solve(theirs, strategic_form=flatten), against=theirs)


def test_open_spiel() -> None:
    load = pytest.importorskip("pyspiel").load_game
    kuhn = nashcert.solve(load("kuhn_poker"))
    assert kuhn.payoffs == (F(-1, 18), F(1, 18))
    assert kuhn.behavior_by_label[1]["1b"] == {"Pass": F(2, 3), "Bet": F(1, 3)}
    for [mixture] in map(dict.values, nashcert.solve(load("matrix_rps")).behavior_by_label):
        assert list(mixture.values()) == [F(1, 3)] * 3
    assert nashcert.solve(load("nim(pile_sizes=1;2)")).payoffs == (1, -1)
    with pytest.raises(nashcert.UsageError, match="number of players is 3"):
        Tree(load("kuhn_poker(players=3)"))
