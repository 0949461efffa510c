"""Compares nashcert-lean with the Rust programs, and fails if they differ.

Usage: python3 lean/comparison/run.py PRODUCER CHECKER, after `lake build` in lean/.
"""

import copy
import filecmp
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from encoding import KINDS, Json, body_of, encode, kind_of
from tampering import tampered

ROOT = Path(__file__).resolve().parents[2]
LEAN = ROOT / "lean/.lake/build/bin"
ONE_EDGE = ROOT / "fixtures/lines/one-edge.csv"
TWO_LINES = ROOT / "fixtures/lines/two-lines.csv"
MAP = ROOT / "fixtures/maps/three-points.map"
EXIT_CODES = {"rejected": 1, "unreadable": 2, "over-limit": 3, "verified": 0}
ANOTHER_CIRCUIT = "since the color circuit is not the paper's"
NOT_THE_PAPERS = "not the paper's coloring"
ANOTHER_KIND = "nashcert-lean reads no certificate of"


@dataclass(frozen=True)
class Verdict:
    word: str
    detail: str


def require(condition: bool, failure: str) -> None:
    if not condition:
        sys.exit(f"The comparison failed: {failure}")


def verdicts(program: Path, files: list[Path], *options: str) -> list[Verdict]:
    """One verdict for each file. The exit code must be the one that they call for."""
    command: list[str | Path] = [program, *files, *options]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    lines = run.stdout.splitlines()
    require(len(lines) == len(files), f"{program} stopped: {run.stderr}")
    found = []
    for file, line in zip(files, lines, strict=True):
        word, _, detail = line.partition(f": {file}: ")
        require(word in EXIT_CODES, f"{program} printed {line}")
        found.append(Verdict(word, detail))
    words = {verdict.word for verdict in found}
    worst = next(code for word, code in EXIT_CODES.items() if word in words)
    require(run.returncode == worst, f"{program} exited {run.returncode} on {words}")
    return found


def agree(rust: Verdict, lean: Verdict) -> bool:
    """The same verdict and the same facts, unless Lean says that it has no verdict."""
    if lean.word == "over-limit" and ANOTHER_CIRCUIT in lean.detail:
        return NOT_THE_PAPERS in rust.detail or "proof" in rust.detail
    if lean.word == "over-limit" and ANOTHER_KIND in lean.detail:
        return rust.word != "verified"
    return rust == lean if rust.word == "verified" else rust.word == lean.word


@dataclass(frozen=True)
class Comparison:
    producer: Path
    checker: Path
    folder: Path

    def produce(self, *arguments: str | Path) -> None:
        command = [self.producer, *arguments, "--quiet"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

    def value(self, *arguments: str | Path) -> Json:
        """The certificate that a command of the producer writes to its last argument."""
        file = self.folder / "value.json"
        self.produce(*arguments, file)
        return json.loads(file.read_text())

    def write(self, name: str, content: bytes) -> Path:
        file = self.folder / f"{name}.cert"
        file.write_bytes(content)
        return file

    def both(self, files: list[Path], *options: str) -> list[Verdict]:
        """Lean's verdicts, which must agree with those of nashcert-check."""
        rust = verdicts(self.checker, files, *options)
        lean = verdicts(LEAN / "nashcert-lean", files, *options)
        differences = [
            f"\n{file.name}: {first}, but {second}"
            for file, first, second in zip(files, rust, lean, strict=True)
            if not agree(first, second)
        ]
        require(not differences, "".join(differences))
        return lean

    def expect(self, certificate: Json, word: str, detail: str, *options: str) -> None:
        [found] = self.both([self.write("single", encode(certificate))], *options)
        require(
            found.word == word and detail in found.detail,
            f"expected {word} with `{detail}`, and got {found}",
        )

    def stored(self) -> str:
        """Each stored certificate of a kind that both read is verified by both."""
        folders = [ROOT / "certificates", ROOT / "fixtures/forged"]
        folders += sorted(ROOT.glob("fixtures/format-*"))
        files, others = [], []
        for source in sorted(file for folder in folders for file in folder.iterdir()):
            if source.suffix not in (".cert", ".json"):
                continue
            binary = source
            if source.suffix == ".json":
                binary = self.folder / f"{source.parent.name}-{source.stem}.cert"
                self.produce("convert", source, binary)
            certificate = self.value("convert", source)
            if kind_of(certificate) in KINDS:
                require(encode(certificate) == binary.read_bytes(), f"encoding {source}")
                files.append(binary)
            else:
                others.append(binary)
        for file, verdict in zip(files, self.both(files), strict=True):
            require(verdict.word == "verified", f"{file}: {verdict}")
        for verdict in verdicts(LEAN / "nashcert-lean", others):
            require(ANOTHER_KIND in verdict.detail, f"another kind got {verdict}")
        return f"{len(files)} verified by both, {len(others)} of other kinds"

    def exports(self) -> str:
        """`--export-lcp` writes the same files."""
        problems: list[list[str | Path]] = [
            [TWO_LINES, "--endpoint", "1", "--endpoint", "2"],
            [ONE_EDGE, "--thresholds", "all", "--endpoint", "1"],
            [MAP],
            [ROOT / "fixtures/maps/eight.map"],
        ]
        count = 0
        for problem in problems:
            with tempfile.TemporaryDirectory() as name:
                rust, lean, file = (Path(name, part) for part in ("rust", "lean", "cert"))
                self.produce("build", *problem, "--export-lcp", rust, "-o", file)
                verdicts(LEAN / "nashcert-lean", [file], "--export-lcp", str(lean))
                names = {file.name for file in [*rust.iterdir(), *lean.iterdir()]}
                require({"M.mtx", "b.mtx", "S.mtx"} <= names, f"{problem} gave {names}")
                same, _, _ = filecmp.cmpfiles(rust, lean, names, shallow=False)
                require(names == set(same), f"{names - set(same)} of {problem} differ")
                count += len(same)
        return f"{count} files"

    def digests(self) -> str:
        """The color circuit of the theorems is the one that nashcert-check knows."""
        lean = subprocess.check_output([LEAN / "paper-digests"], text=True).split()
        rust = (ROOT / "src/checker/construction/paper_coloring.txt").read_text().split()
        require(len(lean) == 256 and lean == rust, "the paper's color circuits differ")
        return f"{len(lean)} widths"

    def damaged_tables(self) -> str:
        """The proof of Lemma 4.5 compiles with the paper's entries, and not with damaged ones."""
        proof = (ROOT / "lean/Nashcert/Section4/Coloring/PaperTables.lean").read_text()
        proof = proof.replace("import Nashcert.Construction.PaperTables\n", "")
        for name, holds in (("turn-tables", True), ("turn-tables-damaged", False)):
            turns = json.loads((ROOT / f"fixtures/{name}.json").read_text())
            entries = [turns[turn] for turn in ("++", "+-", "-+", "--")]
            tables = f"namespace Nashcert\ndef paperTables : TurnTables := {entries}\n"
            file = self.folder / "Tables.lean"
            file.write_text(proof.replace("namespace Nashcert\n", tables))
            command = ["lake", "env", "lean", str(file)]
            run = subprocess.run(command, cwd=ROOT / "lean", capture_output=True, check=False)
            as_expected = run.returncode == 0 if holds else b"is false" in run.stdout
            require(as_expected, f"with {name}.json, Lean says {run.stdout!r}")
        return "the proof fails"

    def tampering(self) -> str:
        """Both give the same verdict on each tampered file."""
        samples = ROOT / "fixtures/format-1"
        honest = [
            self.value("convert", samples / "table.cert"),
            self.value("convert", samples / "reduce-no-proof.cert"),
            self.value("convert", samples / "reduce.cert"),
            self.value("convert", samples / "prove.cert"),
            self.value("build", ONE_EDGE, "-o"),
            self.value("build", MAP, "-o"),
            self.value("reduce", TWO_LINES, "--by-theorem", "-o"),
        ]
        words: Counter[str] = Counter()
        for certificate in honest:
            # A changed byte would most likely fall in a proof that Lean does not read.
            unread = len(body_of(certificate).get("proofs", [])) > 1
            changes = tampered(certificate, with_bytes=not unread).items()
            files = [
                self.write(f"{kind_of(certificate)}-{number}-{place}", content)
                for number, (content, place) in enumerate(changes)
            ]
            words.update(verdict.word for verdict in self.both(files))
            for file in files:
                file.unlink()
        return ", ".join(f"{count} {word}" for word, count in words.most_common())

    def wrong_numbers(self) -> str:
        """A large game's κ, gap, minor and index are each checked."""
        honest = self.value("convert", ROOT / "certificates/counter8-no-proof.cert")
        forged = copy.deepcopy(honest)
        body_of(forged)["game"]["kappa"] += 1
        self.expect(forged, "rejected", "kappa")
        changes = {"min_gap": "1/22", "minor": "1", "index": -1}
        for field, value in changes.items():
            forged = copy.deepcopy(honest)
            body_of(forged)["equilibria"][0]["fixed_point"][field] = value
            self.expect(forged, "rejected", field)
        return f"{1 + len(changes)} rejected"

    def left_out(self) -> str:
        """No `bijection` with an endpoint left out, whatever else is consistent."""
        count = 0
        for honest in (
            self.value("convert", ROOT / "fixtures/forged/two-lines.cert"),
            self.value("reduce", TWO_LINES, "--by-theorem", "-o"),
        ):
            for position in range(len(body_of(honest)["equilibria"])):
                forged = copy.deepcopy(honest)
                del body_of(forged)["equilibria"][position]
                self.expect(forged, "rejected", "4-list")
                count += 1
        return f"{count} rejected"

    def another_circuit(self) -> str:
        """One gate's operands are exchanged. The game stays, but the theorem does not apply."""
        built = self.value("build", ONE_EDGE, "-o")
        by_theorem = self.value("reduce", ONE_EDGE, "--by-theorem", "-o")
        reduced = self.value("convert", ROOT / "fixtures/format-1/reduce.cert")
        proved = self.value("convert", ROOT / "fixtures/format-1/prove.cert")
        for certificate in (built, by_theorem, reduced, proved):
            self.expect(certificate, "verified", "", "--require", "paper-coloring")
            gates = body_of(certificate)["color_circuit"]["gates"]
            next(gate for gate in gates if "and" in gate)["and"].reverse()
            self.expect(certificate, "rejected", "paper", "--require", "paper-coloring")
        self.expect(built, "rejected", "correspondence")
        self.expect(by_theorem, "rejected", "correspondence")
        self.expect(reduced, "over-limit", "cannot verify bijection")
        self.expect(proved, "over-limit", "cannot verify all-instances")
        built["claims"].remove("correspondence")
        self.expect(built, "verified", NOT_THE_PAPERS)
        self.expect(built, "rejected", "correspondence", "--require", "correspondence")
        return "no claim that needs the theorem is granted"

    def demands(self) -> str:
        """The options that pin a certificate pass its own facts, and no others."""
        built, table = self.value("build", ONE_EDGE, "-o"), self.value("table", "-o")
        [verdict] = self.both([self.write("single", encode(built))])
        game = verdict.detail.partition("(game ")[2][:64]
        pins = {
            "--problem-sha256": (built["problem_sha256"], "0" * 64, "problem"),
            "--game-sha256": (game, "0" * 64, "game"),
            "--bits": ("1", "2", "bits"),
            "--require": ("nondegenerate", "indices", "required claim"),
        }
        for option, (right, wrong, reason) in pins.items():
            self.expect(built, "verified", "correspondence", option, right)
            self.expect(built, "rejected", reason, option, wrong)
            self.expect(table, "rejected", reason, option, right)
        # Each checker has its own estimates of work, so this is asked of Lean alone.
        for certificate in (built, self.value("build", MAP, "-o")):
            costly = self.write("single", encode(certificate))
            [verdict] = verdicts(LEAN / "nashcert-lean", [costly], "--max-work", "1")
            require(verdict.word == "over-limit", f"one step was enough: {verdict}")
        file = str(self.write("single", encode(built)))
        for usage in ([], [file, "-h"], [file, "--bits"], [file, "--require", "all"]):
            command = [str(LEAN / "nashcert-lean"), *usage]
            run = subprocess.run(command, capture_output=True, check=False)
            require(run.returncode == 2 and not run.stdout, f"{usage} is taken")
        return f"{len(pins) + 1} options"


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    producer, checker = (Path(argument).resolve() for argument in sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        comparison = Comparison(producer, checker, Path(folder))
        for part in (
            comparison.stored,
            comparison.demands,
            comparison.wrong_numbers,
            comparison.left_out,
            comparison.another_circuit,
            comparison.tampering,
            comparison.exports,
            comparison.digests,
            comparison.damaged_tables,
        ):
            start = time.monotonic()
            outcome = part()
            seconds = time.monotonic() - start
            print(f"{part.__name__}: {outcome} ({seconds:.0f} s)", flush=True)


if __name__ == "__main__":
    main()
