#!/usr/bin/env python3
"""Runs the checker's own tests on each mutant that cargo-mutants lists, with few builds."""

import argparse
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from switch import REACHED, SELECTOR, VARIABLE, Mutant, Span, in_outermost_bodies, parse, switched

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "mutants"
TREE = WORK / "tree"
EQUIVALENT = ROOT / "mutants" / "equivalent.txt"
KILLERS = WORK / "killers.json"
LISTING = ["cargo", "mutants", "--package", "nashcert-checker", "--list", "--json"]
FRONT = "src/checker/lib.rs"
MEMORY_BYTES = 8 << 30
ENVIRONMENT = {
    **os.environ,
    "CARGO_TARGET_DIR": str(WORK / "build"),
    "RUSTFLAGS": "--cap-lints allow",
    "INSTA_UPDATE": "no",
    "INSTA_WORKSPACE_ROOT": str(TREE),
}


def fresh_tree() -> None:
    shutil.rmtree(TREE, ignore_errors=True)
    ignored = shutil.ignore_patterns("target", ".git", ".lake", "fuzz")
    shutil.copytree(ROOT, TREE, ignore=ignored, copy_function=shutil.copy)


def original(file: str) -> str:
    return (ROOT / file).read_text()


def listed_mutants() -> list[Mutant]:
    fresh_tree()
    # cargo-mutants passes over functions named `new`, and returns `Ok` only from a `Result`.
    # Names of the same length keep the places.
    for file in TREE.glob("src/**/*.rs"):
        source = re.sub(r"\bfn new\b", "fn NEW", file.read_text())
        file.write_text(re.sub(r"-> (Checked|Limited)\b", "-> Result ", source))
    listing = subprocess.check_output(LISTING, cwd=TREE, text=True)
    entries = json.loads(listing.replace("::NEW", "::new"))
    fresh_tree()
    mutants = [parse(n, entry, original(entry["file"])) for n, entry in enumerate(entries, 1)]
    return in_outermost_bodies(mutants)


def build() -> tuple[Path | None, list[tuple[str, int]]]:
    """The test program, or the file and line of each error."""
    command = "cargo test --lib -p nashcert-checker --no-run --message-format json".split()
    done = subprocess.run(command, cwd=TREE, env=ENVIRONMENT, capture_output=True, text=True)
    messages = [json.loads(line) for line in done.stdout.splitlines()]
    if done.returncode == 0:
        return next(Path(m["executable"]) for m in messages if m.get("executable")), []
    errors = [m["message"] for m in messages if m.get("message", {}).get("level") == "error"]
    places = []
    for span in (span for error in errors for span in error["spans"] if span["is_primary"]):
        while span["expansion"]:
            span = span["expansion"]["span"]
        places.append((span["file_name"], span["line_start"]))
    if not places:
        sys.exit(done.stderr)
    return None, places


def build_switched(mutants: list[Mutant]) -> tuple[Path, list[Mutant]]:
    """One program with every mutant that compiles, and those mutants."""
    files = {mutant.file for mutant in mutants} | {FRONT}
    while True:
        owners = {}
        for file in files:
            text, owners[file] = switched(original(file), [m for m in mutants if m.file == file])
            (TREE / file).write_text(text + SELECTOR * (file == FRONT))
        program, errors = build()
        if program:
            return program, mutants
        broken = {owners.get(file, {}).get(line) for file, line in errors} - {None}
        if not broken:
            sys.exit(f"no mutant explains the errors at {errors}")
        mutants = [mutant for mutant in mutants if mutant not in broken]


def run_test(program: Path, test: str, live: int, seconds: float | None) -> str:
    environment = {**ENVIRONMENT, VARIABLE: str(live)}
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        [program, "--exact", test], cwd=TREE, env=environment, stdout=quiet, stderr=quiet
    ) as process:
        resource.prlimit(process.pid, resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
        try:
            return "survived" if process.wait(seconds) == 0 else "failed a test"
        except subprocess.TimeoutExpired:
            process.kill()
            return "timed out"


class Tests:
    """The quick set. A mutant meets only the tests that reach its function, and those first that
    killed it in the last run, are short, or killed its neighbors."""

    def __init__(self, program: Path, switched_mutants: list[Mutant]) -> None:
        listing = subprocess.check_output([program, "--list"], text=True)
        numbered = {mutant.number: mutant for mutant in switched_mutants}
        self.seconds: dict[str, float] = {}
        self.reaching: dict[tuple[str, Span | None], list[str]] = defaultdict(list)
        self.kills: dict[tuple[str, Span | None], Counter[str]] = defaultdict(Counter)
        self.killers: dict[str, str] = json.loads(KILLERS.read_text()) if KILLERS.exists() else {}
        for test in re.findall(r"^(\S+): test$", listing, re.M):
            start = time.monotonic()
            command = [str(program), "--exact", test]
            done = subprocess.run(command, cwd=TREE, env=ENVIRONMENT, capture_output=True, text=True)
            if done.returncode != 0:
                sys.exit(f"{test} fails without a mutant")
            self.seconds[test] = time.monotonic() - start
            for number in set(re.findall(rf"{REACHED} (\d+)", done.stderr)):
                first = numbered[int(number)]
                self.reaching[first.file, first.body].append(test)

    def outcome(self, program: Path, mutant: Mutant) -> str:
        function = (mutant.file, mutant.body)
        kills, killer = self.kills[function], self.killers.get(key(mutant))
        tests = self.reaching[function] if mutant.body else list(self.seconds)
        for test in sorted(tests, key=lambda t: (t != killer, self.seconds[t] / (1 + 100 * kills[t]))):
            outcome = run_test(program, test, mutant.number, 5 + 10 * self.seconds[test])
            if outcome != "survived":
                kills[test] += 1
                self.killers[key(mutant)] = test
                return outcome
        return "survived"

    def outcome_alone(self, mutant: Mutant) -> str:
        source = original(mutant.file)
        (TREE / mutant.file).write_text(mutant.applied(source, (0, len(source))))
        program, _ = build()
        outcome = self.outcome(program, mutant) if program else "did not compile"
        (TREE / mutant.file).write_text(source)
        return outcome


def key(mutant: Mutant) -> str:
    """The file and the changed line, which edits elsewhere do not move."""
    source = original(mutant.file)
    start, end = mutant.span
    before, after = source[:start].rsplit("\n", 1)[-1], source[end:].split("\n", 1)[0]
    changed = " ".join(line.strip() for line in source[start:end].split("\n"))
    return f"{mutant.file}: {before.lstrip()}«{changed} → {mutant.replacement}»{after}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="only mutants whose name matches")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="mutants that run at once")
    options = parser.parse_args()
    mutants = [mutant for mutant in listed_mutants() if re.search(options.pattern, mutant.name)]
    program, viable = build_switched([mutant for mutant in mutants if mutant.body])
    tests = Tests(program, viable)
    outcomes = dict.fromkeys(mutants, "did not compile")

    def record(mutant: Mutant, outcome: str) -> None:
        outcomes[mutant] = outcome
        print(f"{outcome}: {mutant.name}", file=sys.stderr, flush=True)

    with ThreadPoolExecutor(options.jobs) as pool:
        list(pool.map(lambda mutant: record(mutant, tests.outcome(program, mutant)), viable))
    fresh_tree()
    for mutant in mutants:
        if not mutant.body:
            record(mutant, tests.outcome_alone(mutant))
    KILLERS.write_text(json.dumps(tests.killers))
    for outcome, count in Counter(outcomes.values()).most_common():
        print(f"{count:6} {outcome}")
    survivors = {key(mutant) for mutant in mutants if outcomes[mutant] == "survived"}
    unexplained = sorted(survivors - set(EQUIVALENT.read_text().splitlines()))
    print(*(f"unexplained: {line}\n" for line in unexplained), sep="", end="")
    return 1 if unexplained else 0


if __name__ == "__main__":
    sys.exit(main())
