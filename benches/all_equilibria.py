"""The jobs of `nashcert equilibria`, beside lrsnash."""

from collections.abc import Iterator

import answers
import games
import structured
from bench import Bench
from measure import Cost, Run
from peers import Missing, Peer
from report import Comparison, Row, Target, Unfinished


def timed(bench: Bench, game: games.Game) -> Cost:
    return bench.ours("equilibria", bench.file_of(game)).cost


def compared(bench: Bench, game: games.Game, peer: Peer, theirs: Run) -> Comparison:
    """lrsnash lists the extreme equilibria, so a further run of ours does too. It is not timed."""
    path = bench.file_of(game)
    ours = bench.meter.once(bench.nashcert, "equilibria", path, "--extreme", "--json")
    agrees = answers.of_audit(ours.output) == answers.of_lrsnash(theirs.output)
    return Comparison(peer.name, theirs.cost, agrees)


def beside_lrsnash(bench: Bench, name: str, game: games.Game, target: Target) -> Row:
    job, ours, peer = f"`equilibria`, {name}", timed(bench, game), bench.lrsnash
    if isinstance(peer, Missing):
        return Row(job, ours, target, peer)
    return Row(job, ours, target, compared(bench, game, peer, bench.solved_by(peer, game)))


def random_games(bench: Bench) -> Iterator[Row]:
    yield beside_lrsnash(bench, "14×14", games.benchmark(14, 1), Target())
    for seed in (1, 2, 3):
        game = games.benchmark(18, seed)
        yield beside_lrsnash(bench, f"18×18, seed {seed}", game, Target(ratio=0.001))
    # lrsnash would take days on these, so each is held to its time on a smaller game.
    peer = bench.lrsnash
    for n, smaller in [(25, 14), (30, 18)]:
        job, ours = f"`equilibria`, {n}×{n}", timed(bench, games.benchmark(n, 1))
        if isinstance(peer, Missing):
            yield Row(job, ours, Target(), peer)
        else:
            seconds = bench.solved_by(peer, games.benchmark(smaller, 1)).cost.wall
            yield Row(job, ours, Target(seconds=seconds, megabytes=2000))


def lopsided_games(bench: Bench) -> Iterator[Row]:
    for rows, columns in [(2, 127), (5, 100), (8, 40), (3, 500)]:
        game = structured.uniform(rows, columns)
        yield beside_lrsnash(bench, f"{rows}×{columns}", game, Target(ratio=1, seconds=10))


def structured_games(bench: Bench) -> Iterator[Row]:
    yield beside_lrsnash(bench, "Bertrand, 14×14", structured.bertrand(14), Target(ratio=1))
    yield beside_lrsnash(bench, "centipede, 13×13", structured.centipede(12), Target(ratio=1))
    for name, game in structured.families():
        job = f"`equilibria`, {name}"
        yield Row(job, timed(bench, game), Target(seconds=10), given_a_while(bench, game))


def given_a_while(bench: Bench, game: games.Game) -> Comparison | Unfinished | Missing:
    peer = bench.lrsnash_long
    if isinstance(peer, Missing):
        return peer
    theirs = bench.meter.within(bench.peer_seconds, peer.path, bench.file_of(game))
    if theirs is None:
        return Unfinished(peer.name, bench.peer_seconds)
    return compared(bench, game, peer, theirs)
