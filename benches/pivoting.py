"""`pivot`, on instances whose sinks are known."""

import itertools
import json
from collections.abc import Iterator
from pathlib import Path

import games
from bench import Bench
from measure import ROOT, Cost, RunFailed, total
from report import Row, Target

RANDOM_INSTANCES = 50
TEN_MINUTES = 600
OVER_A_LIMIT = 3

# Each vertex's successor and predecessor.
Table = list[tuple[int, int]]


def random_table(seed: int) -> Table:
    """Up to 3 bits: the vertices in a random order from 0, cut into lines and cycles."""
    size, words = 2 << seed % 3, games.splitmix64(seed)
    order = [0, *sorted(range(1, size), key=lambda _: next(words))]
    cuts = [0, *(place for place in range(2, size) if next(words) % 4 == 0), size]
    successor, predecessor = list(range(size)), list(range(size))
    for start, end in itertools.pairwise(cuts):
        is_cycle = start > 0 and next(words) % 3 == 0
        for tail, head in itertools.pairwise(order[start:end] + [order[start]] * is_cycle):
            successor[tail], predecessor[head] = head, tail
    return list(zip(successor, predecessor, strict=True))


def counting_table(edges: int) -> Table:
    return [(min(vertex + 1, edges), max(vertex - 1, 0)) for vertex in range(edges + 1)]


def written(table: Table, path: Path) -> Path:
    rows = (f"{vertex},{after},{before}\n" for vertex, (after, before) in enumerate(table))
    path.write_text("vertex,successor,predecessor\n" + "".join(rows), encoding="ascii")
    return path


def end_of_the_first_line(table: Table) -> int:
    vertex = 0
    while table[vertex][0] != vertex:
        vertex = table[vertex][0]
    return vertex


def solved(bench: Bench, instance: Path, sink: int) -> tuple[Cost, int, int]:
    """The cost, the strategies and the steps of a run that must end at this sink."""
    run = bench.meter.once(bench.nashcert, "pivot", instance, "--json", f"--timeout={TEN_MINUTES}")
    result = json.loads(run.output)
    if [(found["vertex"], found["index"]) for found in result["equilibria"]] != [(str(sink), 1)]:
        raise RunFailed(f"`pivot` did not end at the sink {sink}: {run.output}")
    return run.cost, result["strategies"], result["steps"]


def known_instances(bench: Bench) -> Iterator[Row]:
    for name, sink in [("one-edge.csv", 1), ("two-lines.csv", 1), ("counter4.aag", 15)]:
        cost, _, steps = solved(bench, ROOT / "fixtures" / "lines" / name, sink)
        yield Row(f"`pivot {name}`", cost, Target(), size=(steps, "steps"))
    costs, all_steps = [], 0
    for table in map(random_table, range(RANDOM_INSTANCES)):
        instance = written(table, bench.folder / "random.csv")
        cost, _, steps = solved(bench, instance, end_of_the_first_line(table))
        costs.append(cost)
        all_steps += steps
    job = f"`pivot`, {RANDOM_INSTANCES} random instances"
    yield Row(job, total(costs), Target(), size=(all_steps, "steps"))


def longer_lines(bench: Bench) -> Iterator[Row]:
    """One line through all vertices, with one more bit each time, until the time runs out."""
    for bits in itertools.count(1):
        edges = 2**bits - 1
        instance = written(counting_table(edges), bench.folder / "line.csv")
        try:
            cost, strategies, steps = solved(bench, instance, edges)
        except RunFailed as failure:
            if failure.exit_code == OVER_A_LIMIT and "--timeout" in str(failure):
                return
            raise
        job = f"`pivot`, a line of length {edges}, {strategies:,} strategies"
        yield Row(job, cost, Target(), size=(steps, "steps"))
