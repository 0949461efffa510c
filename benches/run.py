#!/usr/bin/env python3
"""Runs nashcert and its peers side by side, compares their answers, and prints Markdown tables.

Exits with 0 only if every peer was found, every answer agreed and every target was met.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import games
import peers
import report
from bench import Bench
from jobs import GROUPS
from measure import NASHCERT, Meter, RunFailed


def command_line() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    for option, default, what in [
        ("--nashcert", str(NASHCERT), "the program to measure (default: the release build)"),
        ("--lrsnash", "lrsnash", "lrsnash (default: from PATH)"),
        ("--lrsnash-long", None, "lrsnash 7.3 or later, for long payoffs (default: --lrsnash)"),
        ("--cadical", "cadical", "CaDiCaL (default: from PATH)"),
        ("--quantecon-python", sys.executable, "a Python with quantecon (default: this one)"),
        ("--scipy-python", sys.executable, "a Python with scipy (default: this one)"),
        ("--gambit-python", sys.executable, "a Python with pygambit 17 (default: this one)"),
        ("--dask-python", sys.executable, "a Python with nashcert and Dask (default: this one)"),
        ("--gnu-time", "time", "GNU time, which reads peak memory (default: from PATH)"),
    ]:
        parser.add_argument(option, default=default, metavar="PATH", help=what)
    parser.add_argument("--only", action="append", choices=GROUPS, help="a group; may be repeated")
    parser.add_argument("--repeats", type=int, default=5, help="runs of a short job (default: 5)")
    patience = "when to stop a peer on a structured game or a tree (default: 10)"
    parser.add_argument("--peer-seconds", type=float, default=10, metavar="SECONDS", help=patience)
    return parser


def main() -> int:
    parser = command_line()
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    ours = peers.version(options.nashcert, ["--version"], r"(nashcert \S+)")
    if ours is None:
        parser.error("nashcert is missing; run `cargo build --release`, or give --nashcert")
    if peers.version(options.gnu_time, ["--version"], r"(GNU [Tt]ime)") is None:
        parser.error("GNU time is missing; install the package `time`, or give --gnu-time")

    rows: list[report.Row] = []
    failures: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        probe = games.benchmark(2, 1).write(Path(folder) / "probe.lrs")
        bench = Bench(
            options.nashcert,
            Meter(options.gnu_time, options.repeats),
            Path(folder),
            peers.lrsnash(options.lrsnash, probe, long_numbers=False),
            peers.lrsnash(options.lrsnash_long or options.lrsnash, probe, long_numbers=True),
            peers.quantecon(options.quantecon_python),
            peers.highs(options.scipy_python),
            peers.cadical(options.cadical),
            peers.gambit(options.gambit_python),
            peers.dask(options.dask_python),
            options.peer_seconds,
        )
        for group in dict.fromkeys(options.only or GROUPS):
            try:
                for row in GROUPS[group](bench):
                    print(f"{row.job}: {row.verdict()}", file=sys.stderr)
                    rows.append(row)
            except RunFailed as failure:
                failures.append(f"The group `{group}` stopped: {failure}")

    print(f"{report.results(rows)}\n\n{ours} on {report.machine()}.")
    for peer in dict.fromkeys(row.other for row in rows):
        if isinstance(peer, peers.Missing):
            failures.append(f"{peer.name} is missing: {peer.remedy}.")
    for row in rows:
        if row.verdict() in ("missed", "answers differ"):
            failures.append(f"{row.job}: {row.verdict()} ({row.target}).")
    for message in failures:
        print(f"\n{message}")
    return 0 if not failures and all(row.verdict() == "met" for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
