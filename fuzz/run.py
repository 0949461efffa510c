#!/usr/bin/env python3
"""Seeds the corpora, runs the fuzz targets, and prints a table of what was done."""

import argparse
import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from hashlib import sha1
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
FIXTURES = FUZZ.parent / "fixtures"
LIMITS = ["-timeout=10", "-rss_limit_mb=1024", "-malloc_limit_mb=1024"]
LARGEST_SEED = 32_768
PROOF_BYTES = 200

# Each target's dictionary, and the fixtures that seed it beside those in seeds/.
TARGETS: dict[str, tuple[str | None, list[str]]] = {
    "certificate_bincode": ("certificate", ["format-*/*.cert"]),
    "certificate_json": ("certificate", ["format-*/*.json"]),
    "aiger": ("instance", ["lines/*.aag", "*/*.aig", "faults/*.aag"]),
    "instance_table": ("instance", ["lines/*.csv"]),
    "nfg": ("game", ["games/*.nfg"]),
    "lrsnash": ("game", []),
    "efg": ("game", ["examples/*.efg"]),
    "gam": ("game", []),
    "game_json": ("game", []),
    "game_csv": ("game", ["faults/*.csv", "tables/*.csv", "tables/*.t??"]),
    "npy": (None, ["formats/*.npy"]),
    "xlsx": ("game", []),
    "ods": ("game", []),
    "archive": (None, ["formats/*.npz", "*/*.xlsx", "*/*.ods"]),
    "map": ("map", ["maps/*.map"]),
    "manifest": (None, []),
    "turn_tables": (None, ["turn-tables*.json"]),
    "lcp": (None, []),
    "support": (None, []),
    "lrat": (None, []),
}


@dataclass
class Run:
    target: str
    wall_seconds: float
    cpu_seconds: float
    executions: int
    clean: bool


def bincode_bytes(content: bytes) -> bytes:
    size = len(content)
    if size <= 250:
        return bytes([size]) + content
    marker, width = (251, 2) if size < 1 << 16 else (252, 4)
    return bytes([marker]) + size.to_bytes(width, "little") + content


def with_short_proofs(certificate: Path) -> bytes:
    """Proofs are nearly all of a large certificate. A JSON twin says where they are."""
    content, twin = certificate.read_bytes(), certificate.with_suffix(".json")
    (body,) = json.loads(twin.read_bytes())["body"].values()
    for proof in map(bytes.fromhex, body.get("proofs", [])):
        start = proof[:PROOF_BYTES]
        if certificate.suffix == ".json":
            content = content.replace(proof.hex().encode(), start.hex().encode())
        else:
            content = content.replace(bincode_bytes(proof), bincode_bytes(start))
    return content


def seeds(target: str) -> Iterator[bytes]:
    yield from map(Path.read_bytes, FUZZ.glob(f"seeds/{target}/*"))
    read = with_short_proofs if target.startswith("certificate") else Path.read_bytes
    for pattern in TARGETS[target][1]:
        yield from map(read, FIXTURES.glob(pattern))


def seeded_corpus(target: str) -> Path:
    corpus = FUZZ / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    for seed in seeds(target):
        if len(seed) <= LARGEST_SEED:
            (corpus / sha1(seed).hexdigest()).write_bytes(seed)
    return corpus


def run(target: str, seconds: int) -> Run:
    artifacts = FUZZ / "artifacts" / target
    artifacts.mkdir(parents=True, exist_ok=True)
    # The program is run without cargo, so that the times are its own.
    program = max(FUZZ.glob(f"target/*/release/{target}"), key=os.path.getmtime)
    command = [str(program), str(seeded_corpus(target)), *LIMITS, "-print_final_stats=1"]
    command += [f"-max_total_time={seconds}", f"-artifact_prefix={artifacts}/"]
    if dictionary := TARGETS[target][0]:
        command.append(f"-dict={FUZZ}/dictionaries/{dictionary}.dict")
    log = artifacts / "log"
    start = time.monotonic()
    with log.open("wb") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
    wall_seconds = time.monotonic() - start
    count = re.search(rb"number_of_executed_units: (\d+)", log.read_bytes())
    executions = int(count[1]) if count else 0
    return Run(target, wall_seconds, usage.ru_utime + usage.ru_stime, executions, status == 0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", help="all of them, if none is named")
    parser.add_argument("--seconds", type=int, default=600, help="for each target")
    parser.add_argument("--jobs", type=int, default=2, help="targets that run at once")
    parser.add_argument("--no-build", action="store_true", help="run the last build")
    options = parser.parse_args()
    if unknown := [name for name in options.targets if name not in TARGETS]:
        parser.error(f"no target is named {unknown[0]}; choose from {', '.join(TARGETS)}")
    if not options.no_build:
        # CaDiCaL is linked but never run, and nothing of ours is unsafe.
        build = ["cargo", "fuzz", "build", "--sanitizer", "none", "--codegen-units", "4"]
        build += ["--fuzz-dir", str(FUZZ / ".package"), "--target-dir", str(FUZZ / "target")]
        built = subprocess.run(build, cwd=FUZZ.parent, env={**os.environ, "CXXFLAGS": "-O0"})
        if built.returncode != 0:
            return built.returncode
    print("| Target | Wall time (s) | CPU time (s) | Executions | Result |")
    print("|---|--:|--:|--:|---|", flush=True)
    clean = True
    with ThreadPoolExecutor(options.jobs) as pool:
        for done in pool.map(lambda name: run(name, options.seconds), options.targets or TARGETS):
            result = "clean" if done.clean else f"see fuzz/artifacts/{done.target}/log"
            times = f"{done.wall_seconds:.0f} | {done.cpu_seconds:.0f}"
            print(f"| `{done.target}` | {times} | {done.executions:,} | {result} |", flush=True)
            clean &= done.clean
    return 0 if clean else 1


if __name__ == "__main__":
    sys.exit(main())
