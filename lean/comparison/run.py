"""Compares nashcert-lean with the Rust programs, and fails if they differ.

Usage: python3 lean/comparison/run.py PRODUCER CHECKER [--all], after `lake build` in lean/.
With --all it compares everything, and not a sample.
"""

import random
import resource
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from encoding import body_of, encode, kind_of
from programs import ROOT, Comparison
from reading import Files
from reductions import MAP, ONE_EDGE, TWO_LINES, Reductions
from tampering import changed_bytes, changed_values

# The sample has about this many bytes of tampered files for each honest one.
SAMPLE_BYTES = 400_000
FIXTURES = ROOT / "fixtures"


def commands() -> Iterator[list[str | Path]]:
    """The producer's commands that make the honest certificates."""
    for pattern in ("format-*/*.cert", "forged/equilibria/*.cert"):
        for file in sorted(FIXTURES.glob(pattern)):
            yield ["convert", file]
    yield ["build", ONE_EDGE, "-o"]
    yield ["build", MAP, "-o"]
    yield ["reduce", TWO_LINES, "--by-theorem", "-o"]
    for name in ("none-found-4x4", "one-label-fails-8x2", "unequal-supports"):
        yield ["equilibria", FIXTURES / f"games/{name}.nfg", "--extreme", "-o"]
    yield ["best", FIXTURES / "games/none-found-4x4.nfg", "--for", "row", "--worst", "-o"]
    yield ["best", FIXTURES / "examples/rock-paper-scissors.csv", "--zero-sum", "-o"]
    yield ["verify", FIXTURES / "examples/entry.efg", "--row", "Out", "--column", "Fight", "-o"]
    yield ["equilibria", FIXTURES / "trees/soft-reply.efg", "--sequential", "-o"]


class Tampering(Comparison):
    def changes(self, command: list[str | Path]) -> dict[bytes, str]:
        """Different files, none of them the honest one, each with a name for its change."""
        binary = self.made(*command)
        value = self.value("convert", self.folder / "made.cert")
        honest, kind = encode(value), kind_of(value)
        chance = random.Random(len(honest))
        values = list(changed_values(value))
        # A changed byte would most likely fall in a proof that Lean does not read.
        is_read = len(body_of(value).get("proofs", [])) <= 1
        contents = [*changed_bytes(binary), *changed_bytes(honest)] if is_read else []
        if not self.whole:
            count = 2 + SAMPLE_BYTES // len(honest)
            values = chance.sample(values, min(len(values), count))
            contents = chance.sample(contents, min(len(contents), count // 4))
        contents += [(place, encode(other)) for place, other in values]
        return {file: f"{kind}-{place}" for place, file in contents if file not in (honest, binary)}

    def tampering(self) -> str:
        """Both give the same verdict on each tampered file."""
        words: Counter[str] = Counter()
        for command in commands():
            changes = enumerate(self.changes(command).items())
            files = [self.write(f"{number}-{name}", content) for number, (content, name) in changes]
            words.update(verdict.word for verdict in self.both(files))
            for file in files:
                file.unlink()
        return ", ".join(f"{count} {word}" for word, count in words.most_common())


def cpu_seconds() -> float:
    spent = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in spent)


def main() -> None:
    if len(sys.argv) < 3 or sys.argv[3:] not in ([], ["--all"]):
        sys.exit(__doc__)
    producer, checker = (Path(argument).resolve() for argument in sys.argv[1:3])
    with tempfile.TemporaryDirectory() as folder:
        setting = (producer, checker, Path(folder), "--all" in sys.argv)
        files, reductions = Files(*setting), Reductions(*setting)
        for part in (
            files.stored,
            files.folders,
            files.long_value,
            files.spellings,
            Tampering(*setting).tampering,
            reductions.demands,
            reductions.wrong_numbers,
            reductions.left_out,
            reductions.another_circuit,
            reductions.exports,
            reductions.digests,
            reductions.damaged_tables,
        ):
            start = cpu_seconds()
            outcome = part()
            print(f"{part.__name__}: {outcome} ({cpu_seconds() - start:.0f} CPU s)", flush=True)


if __name__ == "__main__":
    main()
