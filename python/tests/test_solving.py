"""The jobs on explicit games."""

import pickle
from fractions import Fraction as F
from pathlib import Path

import nashcert
import numpy as np
import pandas as pd
import pytest
from nashcert import Game

BATTLE = Game([[3, 0], [0, 2]], [[2, 0], [0, 3]], row_names=["a", "b"], column_names=["c", "d"])
ENTRY = "fixtures/examples/entry.nfg"
MIXED = ((F(3, 5), F(2, 5)), (F(2, 5), F(3, 5)))


def test_solve() -> None:
    solution = nashcert.solve(BATTLE, label=2)
    assert (solution.row, solution.column, solution.payoffs) == ((0, 1), (0, 1), (2, 3))
    assert {type(number) for number in solution.row + solution.payoffs} == {F}
    assert (solution.index, solution.reason, solution.claims) == (1, None, ("positive-index",))
    assert nashcert.solve(BATTLE, label=1).row_by_label == {"a": 1}
    with pytest.raises(nashcert.UsageError, match="label"):
        nashcert.solve(BATTLE, label=5)


def test_trace() -> None:
    traced = nashcert.solve(BATTLE, label=2, trace=True)
    assert (traced.trace[0].dropped, traced.trace[-1].picked_up) == (2, 2)
    assert (traced.trace[-1].row, traced.trace[-1].column) == (traced.row, traced.column)


def test_audit_of_a_degenerate_game() -> None:
    audit = nashcert.audit(ENTRY)
    assert not audit.nondegenerate
    assert (audit.witness.player, audit.witness.best_responses) == (1, (1, 2))
    assert [component.index for component in audit.components] == [0, 1]
    assert audit.maximal_nash_subsets == ((1, 3), (2,))
    assert audit.equilibria[2].column_by_label == {"Fight": F(1, 2), "Yield": F(1, 2)}


def test_equilibria_of_a_degenerate_game() -> None:
    found = nashcert.equilibria(ENTRY)
    threat = next(subset for subset in found.subsets if not subset.isolated)
    assert (threat.row_by_label, threat.dimensions, threat.index) == ({"Out": 1}, (0, 1), None)
    assert found.components[threat.component - 1].payoff_ranges == ((0, 0), (2, 2))
    with pytest.raises(nashcert.UsageError, match="only with extreme=True"):
        _ = found.equilibria
    assert len(nashcert.equilibria(ENTRY, extreme=True).equilibria) == 3


def test_equilibria_agree_with_audit_and_with_arithmetic() -> None:
    rng = np.random.default_rng(1)
    for _ in range(30):
        game = Game(*rng.integers(-3, 4, (2, 3, 4)))
        listed = nashcert.equilibria(game, extreme=True).equilibria
        audited = nashcert.audit(game).equilibria
        assert {(e.row, e.column) for e in listed} == {(e.row, e.column) for e in audited}
        a, b = game.to_numpy(object)
        for equilibrium in listed:
            x, y = equilibrium.to_numpy(object)
            assert (x @ a @ y, x @ b @ y) == (max(a @ y), max(x @ b)) == equilibrium.payoffs


def test_pure() -> None:
    found = nashcert.equilibria(ENTRY, pure=True)
    assert [(e.strategies, e.strict) for e in found.equilibria] == [((1, 1), False), ((2, 2), True)]
    none = nashcert.equilibria(Game.zero_sum(np.eye(2)), pure=True)
    assert (none.equilibria, none.claims, len(none.to_pandas())) == ((), ("pure-complete",), 0)


def test_a_search_that_is_cut_short_is_an_error() -> None:
    game = Game(*np.random.default_rng(1).integers(0, 1000, (2, 40, 40)))
    with pytest.raises(nashcert.OverLimit) as caught:
        nashcert.equilibria(game, timeout=0.2)
    assert all(nashcert.verify(game, one.row, one.column) for one in caught.value.found)
    with pytest.raises(nashcert.OverLimit, match="max_bases="):
        nashcert.audit(BATTLE, max_bases=3)


def test_verify() -> None:
    verified = nashcert.verify(BATTLE, [0.6, 0.4], ["2/5", F(3, 5)])
    assert (bool(verified), verified.index, verified.regrets) == (True, -1, (0, 0))
    assert nashcert.check(verified, against=BATTLE).claims == ("equilibrium",)
    refuted = nashcert.verify(BATTLE, np.array([1, 0]), {"d": 1})
    assert (bool(refuted), refuted.regrets, refuted.deviations) == (False, (2, 2), (2, 1))
    assert (refuted.certificate, refuted.claims) == (None, ())


def test_verify_goes_by_labels() -> None:
    assert nashcert.verify(BATTLE, pd.Series({"b": 0.4, "a": 0.6}), pd.Series([0.4, 0.6]))
    with pytest.raises(nashcert.UsageError, match="row has 'c', which is none of the labels"):
        nashcert.verify(BATTLE, {"c": 1}, {"c": 1})
    with pytest.raises(nashcert.UsageError, match=r"column\[1\] is nan"):
        nashcert.verify(BATTLE, [1, 0], [1, np.nan])


def test_nearest() -> None:
    noisy = ([0.6000000000000032, 0.39999999999999686], [0.4, 0.6])
    nearest = nashcert.verify(BATTLE, *noisy, nearest=True)
    assert nearest
    assert (nearest.row, nearest.column) == MIXED
    rough = (["0.61", "0.39"], ["0.420", "0.580"])
    assert not nashcert.verify(BATTLE, *rough, nearest=True)
    assert nashcert.verify(BATTLE, *rough, nearest=True, tolerance=0.05).row == MIXED[0]


def test_to_pandas() -> None:
    frame = nashcert.audit(BATTLE).to_pandas()
    assert frame["row"].to_dict("list") == {"a": [1, 0, 0.6], "b": [0, 1, 0.4]}
    assert frame["index"].tolist() == [1, 1, -1]
    row, _ = nashcert.solve(BATTLE, label=1).to_pandas(object)
    assert row.to_dict() == {"a": F(1), "b": F(0)}
    with pytest.raises(nashcert.UsageError, match="dtype must be"):
        nashcert.solve(BATTLE).to_numpy(int)


def test_line() -> None:
    line = nashcert.line(BATTLE)
    assert sorted(end.endpoint for end in line.endpoints) == ["sink", "sink", "source"]
    line.write("line.csv")
    assert nashcert.Instance.read("line.csv", bits=line.bits) == line.instance
    assert nashcert.Instance(line.rows, bits=line.bits) == line.instance
    assert line.dot().count("->") == line.vertices - 2


def test_arithmetic_circuit() -> None:
    circuit = nashcert.line(BATTLE, circuit="arithmetic")
    circuit.write("line.aag")
    assert Path("line.aag").read_text().split()[2] == str(circuit.bits)
    assert nashcert.Instance.read("line.aag") == circuit.instance


def test_perturb() -> None:
    audit = nashcert.audit(nashcert.perturb(ENTRY).game)
    assert audit.nondegenerate
    assert {"In": 1} in [equilibrium.row_by_label for equilibrium in audit.equilibria]


def test_a_result_can_cross_to_another_process() -> None:
    audit = nashcert.audit(BATTLE)
    again = pickle.loads(pickle.dumps(audit))
    assert (again, repr(again), again.certificate) == (audit, repr(audit), audit.certificate)
    assert again.equilibria[0].row_by_label == {"a": 1}


def test_a_job_takes_the_options_that_read_and_write_files() -> None:
    Path("a.csv").write_text("3,0\n5,1\n")
    audit = nashcert.audit("a.csv", symmetric=True, output="a.cert", svg=Path("a.svg"))
    assert nashcert.check("a.cert", against=Game.symmetric([[3, 0], [5, 1]]))
    assert Path("a.svg").read_text(encoding="utf-8") == audit.svg()
    with pytest.raises(nashcert.Error, match=r"a\.csv.*input"):
        nashcert.solve("a.csv", symmetric=True, output="a.csv")
    with pytest.raises(nashcert.UsageError, match="symmetric= says how to read files"):
        nashcert.solve(BATTLE, symmetric=True)
    with pytest.raises(nashcert.UsageError, match="give extreme=True or pure=True, but not both"):
        nashcert.equilibria(BATTLE, pure=True, extreme=True)
