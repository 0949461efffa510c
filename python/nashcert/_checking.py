"""The calls that take certificates: the checker, the gate and the report for a referee."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native, _options
from ._certificates import Certificate
from ._errors import Refuted, UsageError, noted, wrong
from ._games import Game, is_foreign_game
from ._jobs import CheckOthers, GateVerdict, Proved, TreeVerification, Verdict, Verification
from ._keywords import GameReading, Options
from ._options import Path, checked
from ._problems import Instance, Map
from ._running import documented, reading_in
from ._trees import Tree, is_tree, tree_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["GateVerdicts", "Report", "check", "check_files", "gate", "report"]

V = TypeVar("V", bound=Verdict)


def _with_line(verdict: V, line: str) -> V:
    verdict._line = line
    return verdict


def _verdict(found: _native.Checked) -> Verdict:
    return _with_line(Verdict(json.loads(found.json)), found.line)


def _demand(files: Any, options: Mapping[str, Any]) -> tuple[list[str], str]:
    """The problem's files and the keywords, as Rust takes them."""
    keywords = checked(options, CheckOthers)
    reading_in(options, files)
    paths = [] if files is None else _options.paths("against", files)
    if files is not None and not paths:
        raise UsageError("against is empty; name the problem's file")
    return paths, json.dumps(keywords)


def _certificate_of(given: Any) -> tuple[str, Certificate]:
    """A certificate, and what a verdict calls it."""
    if _options.is_path(given):
        return _options.path("certificate", given), Certificate.read(given)
    if isinstance(given, bytes | bytearray | memoryview):
        given = Certificate.from_bytes(bytes(given))
    elif isinstance(given, Proved | Verification | TreeVerification):
        given = given.certificate
    if not isinstance(given, Certificate):
        raise wrong("certificate", "a Certificate, a result that has one, or a path", given)
    return "the certificate", given


def _is_about(certificate: Certificate, problem: Any) -> bool:
    """For a certificate about matrices, a tree of pygambit stands for Gambit's strategic form."""
    if is_tree(problem) and (certificate._handle.holds_a_tree or not is_foreign_game(problem)):
        problem = tree_of(problem)
    elif is_foreign_game(problem):
        problem = Game(problem)
    return certificate._handle.is_about(problem._handle)


@documented(CheckOthers)
def check(
    certificate: Certificate | Proved | Verification | TreeVerification | bytes | Path,
    *,
    against: Game | Tree | Instance | Map | Path | Sequence[Path] | Any = None,
    **options: Unpack[CheckOthers],
) -> Verdict:
    """Verifies a certificate in exact arithmetic. It returns only if all holds; a certificate that
    is false, or that does not meet a demand, raises `Refuted`.

    `against` is the problem that it must be about: an object, a file, or a list of the two files
    of a game.
    """
    is_object = is_tree(against) or is_foreign_game(against)
    is_object |= isinstance(against, Game | Instance | Map)
    demand = _demand(None if is_object else against, options)
    name, certificate = _certificate_of(certificate)
    found, notes = _native.check(name, certificate._handle, *demand)
    noted(notes)
    found.raise_failure()
    if is_object and not _is_about(certificate, against):
        raise Refuted(f"{name} is about another problem")
    return _verdict(found)


@documented(CheckOthers)
def check_files(
    paths: Path | Iterable[Path],
    *,
    against: Path | Sequence[Path] | None = None,
    **options: Unpack[CheckOthers],
) -> list[Verdict]:
    """Checks each file, and each file below each folder, and returns a verdict for each.

    A certificate that fails raises nothing here. The list is never empty, so `all(verdicts)`
    says whether everything is proved.
    """
    verdicts, notes = _native.check_files(
        _options.paths("paths", paths), *_demand(against, options)
    )
    if not verdicts:
        raise UsageError("there is no certificate to check")
    noted(notes)
    return list(map(_verdict, verdicts))


class GateVerdicts:
    """The result of `gate`. It is true just if the gate passes."""

    verdicts: tuple[GateVerdict, ...]
    """One for each entry, and then one for each file that the coverage finds unaccounted for."""
    exit_code: int
    """What `nashcert gate` exits with."""
    junit: str
    """The verdicts as JUnit XML."""

    def __init__(self, gated: _native.Gated) -> None:
        parts = zip(json.loads(gated.json), gated.lines, strict=True)
        self.verdicts = tuple(_with_line(GateVerdict(fields), line) for fields, line in parts)
        self.exit_code, self.junit, self._summary = gated.exit_code, gated.junit, gated.summary

    def __bool__(self) -> bool:
        return self.exit_code == 0

    def __repr__(self) -> str:
        return "\n".join([*map(repr, self.verdicts), self._summary])


@documented(Options)
def gate(
    manifest: Path = "nashcert.toml", *, update: bool = False, **options: Unpack[Options]
) -> GateVerdicts:
    """Checks each certificate of a manifest against its source. A failure raises nothing here.

    `update` makes each stale or missing certificate again.
    """
    path, keywords = _options.path("manifest", manifest), json.dumps(checked(options, Options))
    gated = _native.gate(path, _options.flag("update", update), keywords)
    noted(gated.notes)
    return GateVerdicts(gated)


class ReportOthers(GameReading, Options, total=False):
    """The keywords of `report`, but for `against`."""


class Report:
    """One page that says what some verified certificates prove, and what that rests on."""

    verdicts: tuple[Verdict, ...]
    """The verdict of each file."""

    def __init__(self, handle: _native.Report) -> None:
        self._handle, self.verdicts = handle, tuple(map(_verdict, handle.verdicts()))

    def markdown(self) -> str:
        """The page in Markdown, with its pictures inside."""
        return self._handle.markdown()

    def html(self) -> str:
        """The page as one HTML file, which needs no other."""
        return self._handle.html()

    def write(self, path: Path) -> None:
        """Writes it as `.md` or `.html`. It refuses to replace a certificate or a problem."""
        self._handle.write(_options.path("path", path))

    def __repr__(self) -> str:
        return "\n".join(map(repr, self.verdicts))

    def _repr_markdown_(self) -> str:
        return self.markdown()


@documented(Options)
def report(
    paths: Path | Iterable[Path],
    *,
    against: Path | Sequence[Path] | None = None,
    **options: Unpack[ReportOthers],
) -> Report:
    """Checks each file, and each file below each folder, and makes a report for a referee.

    If any is not verified, there is no report, and that failure is raised. With `against`, each
    must be about the problem in that file, and the report has its title and names. The keywords
    that say how to read a game are those of `check`.
    """
    checked(options, ReportOthers)
    return Report(_native.report(_options.paths("paths", paths), *_demand(against, options)))
