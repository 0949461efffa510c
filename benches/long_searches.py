"""Searches whose proofs are long: on one machine, and on Dask's workers."""

import json
import os
from collections.abc import Iterator
from pathlib import Path

import games
import structured
from bench import Bench
from measure import Cost, RunFailed
from peers import Missing
from report import MEGABYTE, Comparison, Row, Target

CHILD = Path(__file__).with_name("dask_child.py")
MEMORY = Target(megabytes=150)
SPEED_UP = 1.8


def made_and_checked(bench: Bench, game: games.Game, target: Target) -> Iterator[Row]:
    n, made = len(game.a), bench.ours("equilibria", bench.file_of(game))
    size = bench.certificate.stat().st_size / MEGABYTE
    yield Row(f"`equilibria`, {n}×{n}, a certificate of {size:.1f} MB", made.cost, target)
    checker = Path(bench.nashcert).with_name("nashcert-check")
    checked = bench.meter.median(checker, bench.certificate, "--require", "complete")
    yield Row(f"`nashcert-check` of it, {n}×{n}", checked.cost, target)


def long(bench: Bench) -> Iterator[Row]:
    """Random games of one size differ widely, so 34×34 has an easy one and a hard one."""
    for game in (games.benchmark(30, 1), games.benchmark(34, 1), structured.uniform(34, 34)):
        yield from made_and_checked(bench, game, MEMORY)


def longest(bench: Bench) -> Iterator[Row]:
    return made_and_checked(bench, games.benchmark(40, 1), Target())


def on_dask(bench: Bench, python: str, workers: int, is_pinned: bool) -> tuple[Cost, str]:
    """The call's cost, without starting the cluster, and the hash of its certificate."""
    cores = sorted(os.sched_getaffinity(0))[:workers]
    if len(cores) < workers:
        raise RunFailed(f"{workers} workers need as many cores")
    pinning = ["taskset", "--cpu-list", ",".join(map(str, cores))] if is_pinned else []
    game = bench.file_of(games.benchmark(30, 1))
    run = bench.meter.once(*pinning, python, CHILD, game, str(workers), bench.certificate)
    call = json.loads(run.output)
    return Cost(call["wall"], call["cpu"], run.cost.peak_bytes), call["sha256"]


def dask(bench: Bench) -> Iterator[Row]:
    """Unpinned, the caller checks one worker's parts on a core that the worker leaves free."""
    for is_pinned, where in [(False, "on all cores"), (True, "on a core for each worker")]:
        job = f"`equilibria`, 30×30, two Dask workers, {where}"
        if isinstance(bench.dask, Missing):
            yield Row(job, Cost(0, 0, 0), Target(), bench.dask)
            return
        (one, first), (two, second) = (
            on_dask(bench, bench.dask.path, workers, is_pinned) for workers in (1, 2)
        )
        alone = Comparison(f"One worker of {bench.dask.name}", one, first == second)
        yield Row(job, two, Target(ratio=1 / SPEED_UP), alone)
