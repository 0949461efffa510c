"""The benchmark's results, as Markdown."""

import os
import platform
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from measure import Cost
from peers import Missing

MEGABYTE = 10**6


@dataclass(frozen=True)
class Target:
    """Upper bounds on our cost. `ratio` bounds our wall time over the peer's."""

    ratio: float | None = None
    seconds: float | None = None
    megabytes: int | None = None

    def __str__(self) -> str:
        bounds = [
            self.ratio and f"ratio ≤ {self.ratio:g}",
            self.seconds and f"under {duration(self.seconds)}",
            self.megabytes and f"under {self.megabytes} MB",
        ]
        return ", ".join(bound for bound in bounds if bound) or "finishes"


@dataclass(frozen=True)
class Comparison:
    peer: str
    cost: Cost
    agrees: bool


@dataclass(frozen=True)
class Unfinished:
    """A peer that was stopped after so many seconds."""

    peer: str
    seconds: float


@dataclass(frozen=True)
class Row:
    job: str
    ours: Cost
    target: Target
    other: Comparison | Unfinished | Missing | None = None
    # How many bases or strategies the job has, if its cost is to be shown for each.
    size: tuple[int, str] | None = None

    def verdict(self) -> str:
        ours, target, other = self.ours, self.target, self.other
        if isinstance(other, Missing):
            return f"{other.name} is missing"
        if isinstance(other, Comparison) and not other.agrees:
            return "answers differ"
        theirs = other.seconds if isinstance(other, Unfinished) else other and other.cost.wall
        missed = (
            (theirs and target.ratio and ours.wall > target.ratio * theirs)
            or (target.seconds and ours.wall >= target.seconds)
            or (target.megabytes and ours.peak_bytes >= target.megabytes * MEGABYTE)
        )
        return "missed" if missed else "met"

    def cells(self) -> list[str]:
        theirs = [""] * 5
        if isinstance(self.other, Comparison):
            ratio = self.ours.wall / self.other.cost.wall
            theirs = [self.other.peer, *cost_cells(self.other.cost), ratio_text(ratio)]
        if isinstance(self.other, Unfinished):
            theirs[:2] = [self.other.peer, f"stopped at {duration(self.other.seconds)}"]
        return [self.job, *cost_cells(self.ours), *theirs]


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def ratio_text(ratio: float) -> str:
    return f"{ratio:.3g}" if ratio >= 0.1 else f"1/{1 / ratio:,.0f}"


def cost_cells(cost: Cost) -> list[str]:
    return [duration(cost.wall), duration(cost.cpu), f"{cost.peak_bytes / MEGABYTE:.0f} MB"]


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])


def results(rows: Sequence[Row]) -> str:
    cost = ["Wall", "CPU", "Memory"]
    header = ["Job", *cost, "Peer", *cost, "Ratio"]
    tables = [table(header, (row.cells() for row in rows))]
    scaled = [unit_cells(row.job, row.ours, *row.size) for row in rows if row.size]
    if scaled:
        tables.append(table(["Job", "Size", "Wall each", "CPU each", "Memory each"], scaled))
    return "\n\n".join(tables)


def unit_cells(job: str, cost: Cost, count: int, unit: str) -> list[str]:
    times = [f"{1e6 * seconds / count:.3g} µs" for seconds in (cost.wall, cost.cpu)]
    return [job, f"{count:,} {unit}", *times, f"{cost.peak_bytes / count:.3g} bytes"]


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = cpuinfo.exists() and re.search(r"model name\s*: (.*)", cpuinfo.read_text())
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 10**9
    processor = model[1] if model else platform.processor()
    system = f"{platform.system()} {platform.machine()}"
    return f"{processor}, {os.cpu_count()} logical cores, {memory:.0f} GB, {system}"
