"""Runs both checkers, and compares their verdicts."""

import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from encoding import Json, encode

ROOT = Path(__file__).resolve().parents[2]
LEAN = ROOT / "lean/.lake/build/bin"
EXIT_CODES = {"rejected": 1, "unreadable": 2, "over-limit": 3, "verified": 0}
ANOTHER_CIRCUIT = "since the color circuit is not the paper's"
NOT_THE_PAPERS = "not the paper's coloring"
ANOTHER_KIND = "for this kind of certificate"
BROKEN_FRAMES = ("the file ends early", "trailing bytes", "parts of a tree", "bytes in a part")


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


def agree(file: Path, rust: Verdict, lean: Verdict) -> bool:
    """The same verdict and the same facts, unless Lean says that it has no verdict."""
    if lean.word == "over-limit" and ANOTHER_CIRCUIT in lean.detail:
        return NOT_THE_PAPERS in rust.detail or "proof" in rust.detail
    if lean.word == "over-limit" and ANOTHER_KIND in lean.detail:
        return True
    is_frame = any(cause in rust.detail for cause in BROKEN_FRAMES)
    if lean.word == "rejected" and rust.word != "verified" and is_frame:
        # Rust looks at the lengths of all parts first, and Lean at each as it comes.
        return file.read_bytes().startswith(b"NASHCERT\3")
    return rust == lean if rust.word == "verified" else rust.word == lean.word


@dataclass(frozen=True)
class Comparison:
    producer: Path
    checker: Path
    folder: Path
    whole: bool
    """Whether everything is compared, or a sample."""

    def produce(self, *arguments: str | Path) -> None:
        command = [self.producer, *arguments, "--quiet"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

    def value(self, *arguments: str | Path) -> Json:
        """The certificate that a command of the producer writes to its last argument."""
        file = self.folder / "value.json"
        self.produce(*arguments, file)
        return json.loads(file.read_text())

    def made(self, *arguments: str | Path) -> bytes:
        """The same, as a binary file."""
        file = self.folder / "made.cert"
        self.produce(*arguments, file)
        return file.read_bytes()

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
            if not agree(file, first, second)
        ]
        require(not differences, "".join(differences))
        return lean

    def expect(self, certificate: Json, word: str, detail: str, *options: str) -> None:
        [found] = self.both([self.write("single", encode(certificate))], *options)
        require(
            found.word == word and detail in found.detail,
            f"expected {word} with `{detail}`, and got {found}",
        )
