"""What is compared about the paper's reduction alone."""

import copy
import filecmp
import json
import subprocess
import tempfile
from pathlib import Path

from encoding import body_of, encode
from programs import LEAN, NOT_THE_PAPERS, ROOT, Comparison, require, verdicts

ONE_EDGE = ROOT / "fixtures/lines/one-edge.csv"
TWO_LINES = ROOT / "fixtures/lines/two-lines.csv"
MAP = ROOT / "fixtures/maps/three-points.map"


class Reductions(Comparison):
    def exports(self) -> str:
        """`--export-lcp` writes the same files."""
        problems: list[list[str | Path]] = [
            [TWO_LINES, "--endpoint", "1", "--endpoint", "2"],
            [MAP],
            [ROOT / "fixtures/maps/eight.map"],
        ]
        # Its files have 280 MB. The sample compares this game's parameters and point alone.
        every_threshold: list[str | Path] = [ONE_EDGE, "--thresholds", "all", "--endpoint", "1"]
        self.expect(self.value("build", *every_threshold, "-o"), "verified", "strict-gates")
        if self.whole:
            problems.append(every_threshold)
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
        cases = [("turn-tables-damaged", False), ("turn-tables", True)]
        for name, holds in cases if self.whole else cases[:1]:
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
        reduced = self.value("convert", ROOT / "fixtures/format-1/reduce.cert")
        self.expect(reduced, "verified", "bijection", "--require", "correspondence")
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
