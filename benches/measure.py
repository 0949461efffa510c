"""Runs one process, and measures its wall time, CPU time and peak memory."""

import resource
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NASHCERT = ROOT / "target" / "release" / "nashcert"
# A run that is longer than this many seconds varies little, and is not repeated.
LONG_RUN = 3.0
# The exit code of `timeout`.
TIMED_OUT = 124


class RunFailed(Exception):
    def __init__(self, message: str, exit_code: int | None = None) -> None:
        super().__init__(message)
        self.exit_code = exit_code


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    peak_bytes: int


def total(costs: Sequence[Cost]) -> Cost:
    """The cost of running these one after another."""
    peak_bytes = max(cost.peak_bytes for cost in costs)
    return Cost(sum(cost.wall for cost in costs), sum(cost.cpu for cost in costs), peak_bytes)


@dataclass(frozen=True)
class Run:
    cost: Cost
    output: str


@dataclass(frozen=True)
class Meter:
    # A child's peak memory starts at its parent's, so a small program has to be the parent.
    gnu_time: str
    repeats: int

    def once(self, *command: str | Path, exit_code: int = 0) -> Run:
        with tempfile.NamedTemporaryFile("r") as report:
            timed = [self.gnu_time, "--format=%M", f"--output={report.name}", *command]
            cpu, wall = children_cpu(), time.perf_counter()
            done = subprocess.run(timed, capture_output=True, text=True, check=False)
            wall, cpu = time.perf_counter() - wall, children_cpu() - cpu
            if done.returncode != exit_code:
                words = " ".join(map(str, command))
                message = f"`{words}` exited with {done.returncode}: {done.stderr[-500:]}"
                raise RunFailed(message, done.returncode)
            return Run(Cost(wall, cpu, 1024 * int(report.read().split()[-1])), done.stdout)

    def within(self, seconds: float, *command: str | Path) -> Run | None:
        """The median run, or None if the first takes longer than this."""
        try:
            first = self.once("timeout", f"{seconds:g}", *command)
        except RunFailed as failure:
            if failure.exit_code == TIMED_OUT:
                return None
            raise
        return self.median(*command) if first.cost.wall < LONG_RUN else first

    def median(self, *command: str | Path, exit_code: int = 0) -> Run:
        runs = [self.once(*command, exit_code=exit_code)]
        while len(runs) < self.repeats and runs[0].cost.wall < LONG_RUN:
            runs.append(self.once(*command, exit_code=exit_code))
        return sorted(runs, key=lambda run: run.cost.wall)[len(runs) // 2]


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
