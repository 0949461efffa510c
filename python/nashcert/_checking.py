"""The checker."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native, _options
from ._certificates import Certificate
from ._equilibria import Verification
from ._errors import Refuted, UsageError, in_python, noted, wrong
from ._games import Game, is_foreign_game
from ._options import Checking, Path, Reading
from ._problems import Instance, Map
from ._records import Field, Record, each, integer, optional
from ._results import Proved

if TYPE_CHECKING:
    from typing_extensions import Unpack

V = TypeVar("V", bound="Verdict")


class Verdict(Record):
    """What came of checking one certificate. It is true just if that is verified."""

    file = Field(str)
    """The certificate's file, if it came from one."""
    verdict = Field(str)
    """`verified`, `rejected`, `unreadable` or `over-limit`."""
    claims = Field(each(str))
    """What the checker proved."""
    reason = Field(optional(in_python))
    """Why it proved nothing, if so."""
    problem_sha256 = Field(optional(str))
    """The SHA-256 of the problem, in hexadecimal."""
    bits = Field(optional(integer))
    """The width of the instance, or of all the instances, that it is about."""
    coloring = Field(optional(str))
    """`paper` or `other`, if it has a color circuit."""
    game_sha256 = Field(optional(str))
    """For an instance's game, the SHA-256 of the instance, color circuit and thresholds."""

    _line: str

    @classmethod
    def _of(cls, checked: _native.Checked) -> Verdict:
        return cls._with_line(json.loads(checked.json), checked.line)

    @classmethod
    def _with_line(cls: type[V], fields: dict[str, Any], line: str) -> V:
        verdict = cls(fields)
        verdict._line = line
        return verdict

    def __bool__(self) -> bool:
        return self.verdict == "verified"

    def __repr__(self) -> str:
        return self._line


def _demand(
    files: Any,
    require: str | Iterable[str],
    bits: int | None,
    hashes: Sequence[str | None],
    given: Checking,
) -> tuple[_native.Demand, dict[str, Any]]:
    options = _options.checked(given, Checking)
    reading = {name: options.pop(name) for name in Reading.__annotations__ if name in options}
    if reading and files is None:
        raise UsageError(f"{next(iter(reading))}= says how to read files; give some as against=")
    paths = [] if files is None else _options.paths("against", files)
    if files is not None and not paths:
        raise UsageError("against is empty; name the problem's file")
    problem, game = (None if one is None else _options.text("a SHA-256", one) for one in hashes)
    width = None if bits is None else _options.positive("bits", bits)
    claims = _options.texts("require", require)
    return _native.Demand.of(claims, width, problem, game, paths, reading), options


def certificate_of(given: Any) -> tuple[str, Certificate]:
    """A certificate, and what a verdict calls it."""
    if _options.is_path(given):
        return _options.path("certificate", given), Certificate.read(given)
    if isinstance(given, bytes | bytearray | memoryview):
        given = Certificate.from_bytes(bytes(given))
    elif isinstance(given, Proved | Verification):
        given = given.certificate
    if not isinstance(given, Certificate):
        raise wrong("certificate", "a Certificate, a result that has one, or a path", given)
    return "the certificate", given


def check(
    certificate: Certificate | Proved | Verification | bytes | Path,
    *,
    against: Game | Instance | Map | Path | Sequence[Path] | Any = None,
    require: str | Iterable[str] = (),
    bits: int | None = None,
    problem_sha256: str | None = None,
    game_sha256: str | None = None,
    **options: Unpack[Checking],
) -> Verdict:
    """Verifies a certificate in exact arithmetic. It returns only if all holds; a certificate that
    is false, or that does not meet a demand, raises `Refuted`.

    `against` is the problem that it must be about: an object, a file, or a list of the two files
    of a game, which are read with the options of `Game.read`. `require` names claims that it must
    prove, or `paper-coloring`. `bits` and the two hashes pin the rest.
    """
    problem: Any = Game(against) if is_foreign_game(against) else against
    is_object = isinstance(problem, Game | Instance | Map)
    files = None if is_object else problem
    demand, general = _demand(files, require, bits, (problem_sha256, game_sha256), options)
    name, certificate = certificate_of(certificate)
    checked = demand.check(name, certificate._handle, general)
    noted(checked.notes)
    checked.raise_failure()
    if is_object and not certificate._handle.is_about(problem._handle):
        raise Refuted(f"{name} is about another problem")
    return Verdict._of(checked)


def check_files(
    paths: Path | Iterable[Path],
    *,
    against: Path | Sequence[Path] | None = None,
    require: str | Iterable[str] = (),
    bits: int | None = None,
    problem_sha256: str | None = None,
    game_sha256: str | None = None,
    **options: Unpack[Checking],
) -> list[Verdict]:
    """Checks each file, and each file below each folder, and returns a verdict for each.

    A certificate that fails raises nothing here. The list is never empty, so `all(verdicts)`
    says whether everything is proved.
    """
    demand, general = _demand(against, require, bits, (problem_sha256, game_sha256), options)
    verdicts = demand.check_files(_options.paths("paths", paths), general)
    if not verdicts:
        raise UsageError("there is no certificate to check")
    noted(dict.fromkeys(note for checked in verdicts for note in checked.notes))
    return [Verdict._of(checked) for checked in verdicts]
