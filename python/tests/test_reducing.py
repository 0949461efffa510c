"""The jobs of the reduction."""

from fractions import Fraction as F
from pathlib import Path

import nashcert
import pytest

ONE_EDGE = nashcert.Instance([(0, 1, 0), (1, 1, 0)])


def test_reduce_and_check() -> None:
    reduction = nashcert.reduce(ONE_EDGE, by_theorem=True)
    (sink,) = reduction.equilibria
    assert (sink.vertex, sink.endpoint, sink.index) == (1, "sink", 1)
    assert (sink.fixed_point[0], reduction.strategies) == (F(339, 448), 58649)
    verdict = nashcert.check(reduction, against=ONE_EDGE, require=["bijection", "paper-coloring"])
    assert (verdict.bits, verdict.game_sha256) == (1, reduction.game_sha256)


def test_build_export_and_decode() -> None:
    built = nashcert.build("fixtures/lines/one-edge.csv", endpoints=[1])
    assert "correspondence" in built.claims
    built.export_lcp("lcp")
    assert nashcert.decode(ONE_EDGE, "lcp/support-1.txt").json == built.equilibria[0].json
    assert nashcert.build(ONE_EDGE, thresholds="all").strategies > built.strategies
    with pytest.raises(nashcert.UsageError, match="try export_lcp"):
        _ = built.game


def test_pivot_solves_an_instance_a_folder_and_a_map() -> None:
    solved = nashcert.pivot(ONE_EDGE)
    assert isinstance(solved, nashcert.Pivoted)
    assert [(sink.vertex, sink.index) for sink in solved.equilibria] == [(1, 1)]
    assert "sink 1" in solved.svg()
    solved.export_lcp("solved")
    assert nashcert.pivot("solved", support="found.txt").steps == solved.steps
    assert nashcert.decode(ONE_EDGE, "found.txt").json == solved.equilibria[0].json
    of_map = nashcert.pivot(nashcert.Map("input x\noutput 1/4 + x/2"))
    assert isinstance(of_map, nashcert.PivotedMap)
    assert of_map.equilibria[0].fixed_point == (F(1, 2),)


def test_the_game_of_a_map_has_the_equilibria_claimed() -> None:
    three = nashcert.Map.read("fixtures/maps/three-points.map")
    reduction = nashcert.reduce(three)
    assert [point.fixed_point for point in reduction.equilibria] == [(F(k, 4),) for k in (1, 2, 3)]
    supports = {tuple(e.row_by_label): e.index for e in nashcert.audit(reduction.game).equilibria}
    assert supports == {point.support: point.index for point in reduction.equilibria}
    assert nashcert.decode(reduction, [1, 3, 4, 5]).index == -1
    assert nashcert.check(reduction, against=three)
    with pytest.raises(nashcert.Refuted, match="another problem"):
        nashcert.check(reduction, against=nashcert.Map("input x\noutput 1/4 + x/2"))
    with pytest.raises(nashcert.UsageError, match="proof=False does not apply to a map"):
        nashcert.reduce(three, proof=False)


def test_a_refutation_carries_its_counterexample() -> None:
    with pytest.raises(nashcert.Refuted, match="does not cover this map") as caught:
        nashcert.reduce("fixtures/maps/tie.map")
    assert caught.value.json["outside_theorem"]["reason"] == "tie"
    with pytest.raises(nashcert.Refuted, match=r"Lemma 4\.5") as caught:
        nashcert.table(tables="fixtures/turn-tables-damaged.json")
    assert "<svg" in caught.value.svg


def test_table() -> None:
    table = nashcert.table(tables=nashcert.TurnTables.read("fixtures/turn-tables.json"))
    assert (table, len(table.rows), table.rows[0].corner) == (nashcert.table(), 17, (-1, 0, 0))
    assert "\\begin" in table.latex()
    table.write_svg("turns.svg")
    assert Path("turns.svg").read_text() == table.svg()


def test_prove_with_proofs_in_a_folder() -> None:
    assert nashcert.export_cnf(1, "cnf").formulas == len(list(Path("cnf").glob("*.cnf"))) == 8
    with pytest.raises(nashcert.FileError, match="lrat"):
        nashcert.prove(1, proofs="cnf")
    assert nashcert.prove(1, proofs="cnf", solve_missing=True).claims == ("all-instances",)
    with pytest.raises(nashcert.OverLimit):
        nashcert.prove(2, timeout=0)


def test_inspect_agrees_with_the_certified_game() -> None:
    built = nashcert.build(ONE_EDGE, endpoints=[1])
    assert nashcert.inspect(ONE_EDGE).stages[-1].last == built.strategies
    simplex = nashcert.inspect(ONE_EDGE, endpoint=1)
    sink = built.equilibria[0]
    assert (simplex.barycenter, simplex.min_gap) == (sink.fixed_point, sink.min_gap)
    assert nashcert.inspect(ONE_EDGE, vertex=simplex.vertices[0]).color == simplex.colors[0]
    tightest = nashcert.inspect(ONE_EDGE, strategy=simplex.min_gap_strategy, endpoint=1)
    assert abs(tightest.values[0].input) == sink.min_gap
    assert nashcert.inspect(ONE_EDGE, route=True).route[0].sink == 1
    with pytest.raises(nashcert.UsageError, match="give route=True or strategy=, but not both"):
        nashcert.inspect(ONE_EDGE, strategy=1, route=True)
