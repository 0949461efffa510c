#!/usr/bin/env python3
"""Estimates how a search would run on many cores, from the parts of its certificate.

It reads a binary certificate of `equilibria` about a matrix game (SPEC.md §11). A part's time is
taken to be in proportion to its bytes. The caller sends each part, one after another; a worker
grows it; the caller checks it, and only then knows the parts below it. At the end the caller checks
the whole certificate again.
"""

import argparse
import heapq
import mmap
import re
import statistics
from collections import deque
from dataclasses import dataclass, field
from pathlib import Path

MAGIC = b"NASHCERT"
SPLIT, IMPLIED, REFUTED, COVERED, DEFERRED = range(5)
PACKED_REFUTATION, PACKED_SPLIT = 16, 80


@dataclass
class Part:
    size: int
    children: list["Part"] = field(default_factory=list)


@dataclass
class Reader:
    data: bytes | mmap.mmap
    at: int = 0

    def uint(self) -> int:
        first, self.at = self.data[self.at], self.at + 1
        if first < 251:
            return first
        start, self.at = self.at, self.at + (2 << (first - 251))
        return int.from_bytes(self.data[start : self.at], "little")

    def skip_bytes(self) -> None:
        length = self.uint()
        self.at += length

    def skip_combination(self) -> None:
        _player, is_long = self.uint(), self.uint()
        for _ in range(self.uint()):
            self.uint()
            if is_long:
                self.skip_bytes()
            else:
                self.uint()


def strategies(data: mmap.mmap) -> tuple[int, int]:
    value = Reader(data, len(MAGIC))
    value.uint()
    value.skip_bytes()
    for _ in range(value.uint() + 1):  # The claims, and the kind.
        value.uint()
    return value.uint(), value.uint()


def tree_at(data: mmap.mmap, at: int) -> list[range] | None:
    """The places of a tree's parts, if one could start here."""
    count, at = int.from_bytes(data[at : at + 4], "little"), at + 4
    parts: list[range] = []
    while len(parts) < count and at + 4 < len(data):
        parts.append(range(at + 4, at + 4 + int.from_bytes(data[at : at + 4], "little")))
        at = parts[-1].stop
        if not parts[-1]:
            return None
    return parts if len(parts) == count > 0 and at <= len(data) else None


def deferred(part: bytes, size: tuple[int, int]) -> int:
    count, steps = 0, Reader(part)
    masks = [(responses + 7) // 8 for responses in reversed(size)]
    while steps.at < len(part):
        first = part[steps.at]
        steps.at += 1
        if first >= PACKED_SPLIT:
            continue
        if first >= PACKED_REFUTATION:
            end = steps.at + masks[first % 2]
            weights = int.from_bytes(part[steps.at : end], "little").bit_count() - 1
            steps.at = end + (weights * ((first - PACKED_REFUTATION) // 2 + 1) + 7) // 8
        elif first == SPLIT:
            steps.uint()
            steps.uint()
        elif first in (IMPLIED, REFUTED):
            steps.skip_combination()
        count += first == DEFERRED
    return count


def read_parts(path: Path) -> list[Part]:
    """The parts of the tree that ends the file, the root first. A random game has just one tree."""
    with path.open("rb") as file:
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    if data[: len(MAGIC)] != MAGIC:
        raise SystemExit(f"{path} is no binary certificate")
    # The value before the parts does not state its length. Their count ends in a zero byte.
    trees = (tree_at(data, zero.start() - 3) for zero in re.finditer(b"\0", data))
    places = next((tree for tree in trees if tree and tree[-1].stop == len(data)), [])
    parts, size = [Part(len(place)) for place in places], strategies(data)
    taken = 1
    for part, place in zip(parts, places, strict=True):
        count = deferred(data[place.start : place.stop], size)
        part.children, taken = parts[taken : taken + count], taken + count
    if taken != len(parts):
        raise SystemExit(f"{path} does not end with a tree of faces of a matrix game")
    return parts


class Cores:
    def __init__(self, count: int) -> None:
        self.free_at = [0.0] * count

    def finish(self, ready: float, seconds: float) -> float:
        end = max(ready, self.free_at[0]) + seconds
        heapq.heapreplace(self.free_at, end)
        return end


def search_time(root: Part, stages: list[tuple[int, float, float]]) -> float:
    """Each part passes each stage: so many cores, seconds for a part, and seconds for a byte."""
    cores = [Cores(count) for count, _, _ in stages]
    events, now, order = [(0.0, 0, 0, root)], 0.0, 0
    while events:
        now, _, stage, part = heapq.heappop(events)
        if stage == len(stages):
            following = [(now, 0, child) for child in part.children]
        else:
            _, each, rate = stages[stage]
            following = [(cores[stage].finish(now, each + rate * part.size), stage + 1, part)]
        for time, next_stage, next_part in following:
            order += 1
            heapq.heappush(events, (time, order, next_stage, next_part))
    return now


def longest_chain(root: Part) -> int:
    waiting, longest = deque([(root, root.size)]), 0
    while waiting:
        part, size = waiting.popleft()
        longest = max(longest, size)
        waiting.extend((child, size + child.size) for child in part.children)
    return longest


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("certificate", type=Path)
    parser.add_argument("made", type=float, help="CPU seconds of `equilibria`, with its check")
    parser.add_argument("checked", type=float, help="CPU seconds of `nashcert-check`")
    parser.add_argument("--cores", type=int, nargs="+", default=[2, 64, 1024])
    parser.add_argument("--caller-cores", type=int, nargs="+", default=[2, 8, 64])
    sending = "seconds that the caller and the scheduler spend on a part (default: 0.002)"
    parser.add_argument("--sending", type=float, default=0.002, help=sending)
    options = parser.parse_args()

    parts = read_parts(options.certificate)
    sizes = [part.size for part in parts]
    total, made, checked = sum(sizes), options.made, options.checked
    print(
        f"{len(parts):,} parts of {total:,} bytes. The median has {statistics.median(sizes):,.0f}, "
        f"the largest {max(sizes):,}, and the longest chain {longest_chain(parts[0]):,}.\n"
    )
    callers = [f"Whole call, caller of {count} cores" for count in options.caller_cores]
    header = ["Workers' cores", "Search alone", *callers]
    rows = [header, ["--:"] * len(header)]
    for workers in options.cores:
        growing = (workers, 0.0, (made - checked) / total)
        speed_ups = [(made - checked) / search_time(parts[0], [growing])]
        for own in options.caller_cores:
            stages = [(1, options.sending, 0.0), growing, (own, 0.0, checked / total)]
            last_check = search_time(parts[0], stages[2:])
            speed_ups.append(made / (search_time(parts[0], stages) + last_check))
        rows.append([f"{workers:,}", *(f"{speed_up:.1f}" for speed_up in speed_ups)])
    print("\n".join(f"| {' | '.join(row)} |" for row in rows))


if __name__ == "__main__":
    main()
