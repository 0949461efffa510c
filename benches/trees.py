"""The jobs on game trees, beside pygambit."""

import json
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import tree_models as models
from bench import Bench
from measure import Run
from peers import Missing
from report import Comparison, Row, Target, Unfinished

CHILD = Path(__file__).with_name("gambit_child.py")
RAKE = Fraction(1, 10)


def file_of(bench: Bench, tree: models.Node) -> Path:
    path = bench.folder / "tree.efg"
    path.write_text(models.efg(tree), encoding="utf-8")
    return path


def beside_gambit(bench: Bench, path: Path, ours: Run) -> Comparison | Unfinished | Missing:
    """The two may find different equilibria, so pygambit tests ours for regret."""
    peer = bench.gambit
    if isinstance(peer, Missing):
        return peer
    theirs = bench.meter.within(bench.peer_seconds, peer.path, CHILD, path)
    if theirs is None:
        return Unfinished(peer.name, bench.peer_seconds)
    result = bench.folder / "result.json"
    result.write_text(ours.output, encoding="utf-8")
    regret = Fraction(bench.meter.once(peer.path, CHILD, path, result).output)
    return Comparison(peer.name, replace(theirs.cost, **json.loads(theirs.output)), regret == 0)


def one_equilibrium(bench: Bench) -> Iterator[Row]:
    for name, tree in [
        ("screening, 2 rounds and 4 values", models.screening(2, 4)),
        ("first-price auction, 10 values", models.first_price(10, 10)),
        ("Kuhn poker, 13 cards and a rake", models.kuhn(13, RAKE)),
        ("signalling, 10 types", models.signalling(10)),
        ("bargaining, 3 rounds", models.bargaining(3, 5)),
        ("chain store, 4 markets", models.chain_store(4)),
    ]:
        path = file_of(bench, tree)
        ours = bench.ours("solve", path)
        theirs = beside_gambit(bench, path, ours)
        yield Row(f"`solve`, {name}", ours.cost, Target(ratio=0.02), theirs)
    for name, tree, seconds in [
        ("3 ranks", models.leduc(3), 2),
        ("3 ranks and a rake", models.leduc(3, RAKE), 10),
        ("13 ranks", models.leduc(13), 60),
    ]:
        ours = bench.ours("solve", file_of(bench, tree))
        yield Row(f"`solve`, Leduc poker, {name}", ours.cost, Target(seconds=seconds))


def all_equilibria(bench: Bench) -> Iterator[Row]:
    for name, tree in [
        ("beer–quiche", models.beer_quiche()),
        ("chain store, 2 markets", models.chain_store(2)),
        ("chain store, 3 markets", models.chain_store(3)),
        ("screening, 2 rounds and 2 values", models.screening(2, 2)),
        ("Kuhn poker, 5 cards and a rake", models.kuhn(5, RAKE)),
        ("first-price auction, 6 values", models.first_price(6, 6)),
        ("bargaining, 2 rounds and a pie of 3", models.bargaining(2, 3)),
        ("signalling, 4 types", models.signalling(4)),
        ("schooling, 3 types", models.spence(3, 5, 7)),
    ]:
        ours = bench.ours("equilibria", file_of(bench, tree))
        yield Row(f"`equilibria`, {name}", ours.cost, Target(seconds=2))
    for name, tree in [
        ("chain store, 4 markets", models.chain_store(4)),
        ("screening, 2 rounds and 3 values", models.screening(2, 3)),
        ("prisoner's dilemma, 4 rounds", models.repeated_dilemma(4)),
        ("bargaining, 2 rounds and a pie of 5", models.bargaining(2, 5)),
    ]:
        ours = bench.ours("equilibria", file_of(bench, tree), "--sequential")
        yield Row(f"`equilibria --sequential`, {name}", ours.cost, Target(seconds=10))
