#!/usr/bin/env python3
"""Compares the extreme equilibria of `equilibria`, `audit` and lrsnash on random small games."""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import answers
from games import Game, filled, splitmix64
from measure import NASHCERT

LARGEST = 8


def random_game(seed: int, degenerate: bool) -> Game:
    words = splitmix64(seed)
    rows, columns = (2 + next(words) % (LARGEST - 1) for _ in range(2))
    values = 2 + next(words) % 3 if degenerate else 1_000_001
    game = filled(rows, columns, (word % values - values // 2 for word in words))
    if degenerate:
        # Few values make ties likely; two best responses to column 1 make one certain.
        game.a[0][0] = game.a[1][0] = max(row[0] for row in game.a)
    return game


def output_of(*command: str) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} exited with {done.returncode}: {done.stderr}")
    return done.stdout


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nashcert", default=str(NASHCERT), metavar="PATH")
    parser.add_argument("--lrsnash", default="lrsnash", metavar="PATH")
    parser.add_argument("--games", type=int, default=200, metavar="COUNT")
    options = parser.parse_args()
    for program in (options.nashcert, options.lrsnash):
        if shutil.which(program) is None:
            parser.error(f"{program} is missing; give its path with --nashcert or --lrsnash")

    differing = degenerate = equilibria = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(options.games):
            game = random_game(seed, degenerate=seed % 2 == 1)
            path = str(game.write(Path(folder) / f"seed-{seed}.lrs"))
            audit = output_of(options.nashcert, "audit", path, "--json")
            ours = answers.of_audit(audit)
            theirs = answers.of_lrsnash(output_of(options.lrsnash, path))
            degenerate += not json.loads(audit)["nondegenerate"]
            equilibria += len(ours)
            by_faces = output_of(options.nashcert, "equilibria", path, "--extreme", "--json")
            if ours != theirs or answers.of_audit(by_faces) != theirs:
                differing += 1
                print(f"seed {seed}: {game}")
                print(f"  audit: {ours}\n  equilibria: {by_faces}\n  lrsnash: {theirs}")
    print(
        f"{options.games} games, {degenerate} degenerate, {equilibria} extreme equilibria; "
        f"{differing} games differ"
    )
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
