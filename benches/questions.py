"""The jobs of `nashcert best`, beside HiGHS, and those of `--one-population`."""

import json
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import games
import structured
from bench import Bench
from peers import Missing
from report import Comparison, Row, Target, Unfinished

# HiGHS is stopped after so many seconds where a target is a ratio.
PATIENCE = 120.0


def beside_highs(
    bench: Bench, name: str, game: games.Game, target: Target, worst: bool = False
) -> Row:
    options = ["--worst"] if worst else []
    job, path, peer = f"`{' '.join(['best', *options])}`, {name}", bench.file_of(game), bench.highs
    ours = bench.ours("best", path, *options)
    if isinstance(peer, Missing):
        return Row(job, ours.cost, target, peer)
    seconds = PATIENCE if target.ratio else bench.peer_seconds
    child = Path(__file__).with_name("highs_best_child.py")
    run = bench.meter.once(peer.path, child, path, str(seconds), *options)
    call = json.loads(run.output)
    if call["value"] is None:
        return Row(job, ours.cost, target, Unfinished(peer.name, seconds))
    # HiGHS stops within 0.01% of the optimum.
    agrees = abs(Fraction(json.loads(ours.output)["value"]) - call["value"]) < 1e-3 * call["spread"]
    theirs = replace(run.cost, wall=call["wall"], cpu=call["cpu"])
    return Row(job, ours.cost, target, Comparison(peer.name, theirs, agrees))


def best_of_random_games(bench: Bench) -> Iterator[Row]:
    yield beside_highs(bench, "30×30", structured.uniform(30, 30), Target(ratio=0.01))
    for n, target in [(100, Target(seconds=3)), (200, Target())]:
        five = (structured.uniform(n, n, seed) for seed in range(1, 6))
        costs = [bench.ours("best", bench.file_of(game)).cost for game in five]
        costs.sort(key=lambda cost: cost.wall)
        yield Row(f"`best`, median of five {n}×{n} games", costs[2], target)
        yield Row(f"`best`, slowest of five {n}×{n} games", costs[4], Target())
    for n in (20, 30):
        yield beside_highs(bench, f"{n}×{n}", structured.uniform(n, n), Target(), worst=True)


def best_of_structured_games(bench: Bench) -> Iterator[Row]:
    for name, game in structured.families():
        for worst in (False, True):
            yield beside_highs(bench, name, game, Target(), worst)


def one_population(bench: Bench) -> Iterator[Row]:
    for command, n in [("equilibria", 30), ("equilibria", 40), ("solve", 100)]:
        a = structured.uniform(n, n).a
        path = bench.file_of(games.Game(a, games.transposed(a)))
        cost = bench.ours(command, path, "--one-population").cost
        yield Row(f"`{command} --one-population`, {n}×{n}", cost, Target())
