"""The jobs that have a speed target, in groups."""

import json
import random
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import answers
import games
import long_searches
import structured
import trees
from all_equilibria import lopsided_games, random_games, structured_games
from bench import Bench
from measure import ROOT, Cost, RunFailed, total
from peers import Missing, Peer
from pivoting import known_instances, longer_lines
from questions import best_of_random_games, best_of_structured_games, one_population
from report import MEGABYTE, Comparison, Row, Target

LINES = ROOT / "fixtures" / "lines"
SEEDS = (1, 2, 3)
UNSATISFIABLE = 20


def audited(bench: Bench, job: str, game: games.Game, peer: Peer | Missing, target: Target) -> Row:
    ours = bench.ours("audit", bench.file_of(game))
    if isinstance(peer, Missing):
        return Row(job, ours.cost, target, peer)
    theirs = bench.solved_by(peer, game)
    agrees = answers.of_audit(ours.output) == answers.of_lrsnash(theirs.output)
    return Row(job, ours.cost, target, Comparison(peer.name, theirs.cost, agrees))


def bases_in_certificate(bench: Bench) -> int:
    readable = bench.folder / "latest.json"
    bench.meter.once(bench.nashcert, "convert", bench.certificate, readable)
    return sum(map(len, json.loads(readable.read_bytes())["body"]["audit"]["bases"]))


def audit(bench: Bench) -> Iterator[Row]:
    for n in (14, 16, 18):
        target = Target(ratio=0.1, megabytes=1000 if n == 18 else None)
        row = audited(bench, f"`audit`, {n}×{n}", games.benchmark(n, 1), bench.lrsnash, target)
        yield replace(row, size=(bases_in_certificate(bench), "bases"))


def audit_hard(bench: Bench) -> Iterator[Row]:
    no_slower = Target(ratio=1)
    tied, long = games.benchmark(12, 1, values=4), games.thirty_digits(12, 1)
    yield audited(bench, "`audit`, 12×12, payoffs 0 to 3", tied, bench.lrsnash, no_slower)
    yield audited(bench, "`audit`, 12×12, 30 digits", long, bench.lrsnash_long, no_slower)


def solved(bench: Bench, game: games.Game) -> tuple[Path, Cost]:
    path = bench.file_of(game)
    run = bench.ours("solve", path)
    if not game.is_equilibrium(answers.of_profile(json.loads(run.output))):
        raise RunFailed(f"`solve` printed a profile that is no equilibrium: {run.output}")
    return path, run.cost


def solve(bench: Bench) -> Iterator[Row]:
    peer, child = bench.quantecon, Path(__file__).with_name("quantecon_child.py")
    ours, theirs, agrees = [], [], True
    for seed in SEEDS:
        path, cost = solved(bench, games.benchmark(400, seed))
        ours.append(cost)
        if isinstance(peer, Peer):
            run = bench.meter.once(peer.path, child, path, str(bench.meter.repeats))
            call = json.loads(run.output)
            theirs.append(replace(run.cost, wall=call["wall"], cpu=call["cpu"]))
            # The two may find different equilibria, so each is tested against the game.
            agrees &= call["relative_regret"] < 1e-9
    other = Comparison(peer.name, total(theirs), agrees) if isinstance(peer, Peer) else peer
    yield Row("`solve`, 400×400, three seeds", total(ours), Target(ratio=5), other)
    yield Row("`solve`, 1000×1000", solved(bench, games.benchmark(1000, 1))[1], Target())


def zero_sum(bench: Bench) -> Iterator[Row]:
    peer, child = bench.highs, Path(__file__).with_name("highs_child.py")
    integers = structured.zero_sum(games.benchmark(400, 1).a)
    decimals = structured.cyclic_margins(300)
    for name, game, target in [
        ("400×400 in integers", integers, Target(ratio=5)),
        ("300×300 in decimals", decimals, Target(ratio=1.5)),
    ]:
        job, path = f"`solve`, zero-sum {name}", bench.file_of(game)
        ours = bench.ours("solve", path)
        if isinstance(peer, Missing):
            yield Row(job, ours.cost, target, peer)
            continue
        run = bench.meter.once(peer.path, child, path, str(bench.meter.repeats))
        call = json.loads(run.output)
        value = answers.of_profile(json.loads(ours.output)).payoffs[0]
        agrees = abs(value - call["value"]) < 1e-7 * max(map(max, game.a))
        theirs = replace(run.cost, wall=call["wall"], cpu=call["cpu"])
        yield Row(job, ours.cost, target, Comparison(peer.name, theirs, agrees))


def solved_table(bench: Bench, n: int, payoff: Callable[[], float]) -> Cost:
    """The first strategy is dominant, so the work is to read, check and write the game."""
    path = bench.folder / "table.csv"
    with path.open("w", encoding="ascii") as file:
        print(*[10**6] * n, sep=",", file=file)
        for _ in range(n - 1):
            print(*(payoff() for _ in range(n)), sep=",", file=file)
    return bench.ours("solve", path, "--symmetric").cost


def reading(bench: Bench) -> Iterator[Row]:
    generator = random.Random(1)
    kinds: dict[str, Callable[[], float]] = {
        "integers": lambda: generator.randrange(10**6),
        "floats": generator.random,
    }
    for kind, payoff in kinds.items():
        quarter, whole = (solved_table(bench, n, payoff) for n in (1000, 2000))
        other = Comparison("1000×1000", quarter, agrees=True)
        target = Target(ratio=5, megabytes=5 * quarter.peak_bytes // MEGABYTE)
        yield Row(f"`solve`, a 2000×2000 table of {kind}", whole, target, other)


def refuted(bench: Bench, job: str, *arguments: str | Path) -> Row:
    ours, peer = bench.ours(*arguments).cost, bench.cadical
    if isinstance(peer, Missing):
        return Row(job, ours, Target(ratio=1), peer)
    formulas = bench.folder / f"formulas-of-{arguments[0]}"
    bench.meter.once(bench.nashcert, *arguments, "--export-cnf", formulas, "--export-only")
    runs = [
        bench.meter.median(peer.path, "-q", formula, exit_code=UNSATISFIABLE)
        for formula in sorted(formulas.glob("*.cnf"))
    ]
    theirs = Comparison(peer.name, total([run.cost for run in runs]), agrees=True)
    return Row(job, ours, Target(ratio=1), theirs)


def reduce(bench: Bench) -> Iterator[Row]:
    produced = refuted(bench, "`reduce counter8.aig`", "reduce", LINES / "counter8.aig")
    yield produced
    checked = bench.meter.median(bench.nashcert, "check", bench.certificate)
    producing = Comparison("producing it", produced.ours, agrees=True)
    yield Row("`check` of that certificate", checked.cost, Target(ratio=0.1), producing)


def prove(bench: Bench) -> Iterator[Row]:
    yield refuted(bench, "`prove --bits 2`", "prove", "--bits", "2")


def no_proof(bench: Bench) -> Iterator[Row]:
    for bits, target in [(8, Target()), (64, Target(seconds=60, megabytes=1000))]:
        name = f"counter{bits}.aig"
        run = bench.ours("reduce", LINES / name, "--no-proof")
        size = (int(json.loads(run.output)["strategies"]), "strategies")
        yield Row(f"`reduce {name} --no-proof`", run.cost, target, size=size)


def by_theorem(bench: Bench) -> Iterator[Row]:
    run = bench.ours("reduce", LINES / "counter64.aig", "--by-theorem")
    size = (int(json.loads(run.output)["strategies"]), "strategies")
    yield Row("`reduce counter64.aig --by-theorem`", run.cost, Target(seconds=2.9), size=size)


def small(bench: Bench) -> Iterator[Row]:
    instant = Target(seconds=0.05)
    yield Row("`table`", bench.ours("table").cost, instant)
    kinds = [games.benchmark(3, 1, values) for values in (1, 2, 4, 1_000_001)]
    kinds.append(games.thirty_digits(3, 1))
    for command in ("solve", "equilibria", "audit"):
        costs = [bench.ours(command, bench.file_of(game)).cost for game in kinds]
        slowest = max(costs, key=lambda cost: cost.wall)
        yield Row(f"`{command}`, slowest of five 3×3 games", slowest, instant)


GROUPS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "random": random_games,
    "lopsided": lopsided_games,
    "structured": structured_games,
    "long": long_searches.long,
    "longest": long_searches.longest,
    "dask": long_searches.dask,
    "best": best_of_random_games,
    "best-structured": best_of_structured_games,
    "one-population": one_population,
    "audit": audit,
    "audit-hard": audit_hard,
    "solve": solve,
    "zero-sum": zero_sum,
    "reading": reading,
    "trees": trees.one_equilibrium,
    "trees-all": trees.all_equilibria,
    "reduce": reduce,
    "prove": prove,
    "no-proof": no_proof,
    "by-theorem": by_theorem,
    "pivot": known_instances,
    "pivot-lines": longer_lines,
    "small": small,
}
