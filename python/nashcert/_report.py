"""The report for a referee."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from . import _native, _options
from ._checking import Verdict
from ._options import General, Path

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Report:
    """One page that says what some verified certificates prove, and what that rests on."""

    verdicts: tuple[Verdict, ...]
    """The verdict of each file."""

    def __init__(self, handle: _native.Report) -> None:
        self._handle, self.verdicts = handle, tuple(map(Verdict._of, handle.verdicts()))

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


def report(paths: Path | Iterable[Path], **general: Unpack[General]) -> Report:
    """Checks each file, and each file below each folder, and makes a report for a referee.

    If any is not verified, there is no report, and that failure is raised.
    """
    options = _options.checked(general, General)
    return Report(_native.report(_options.paths("paths", paths), options))
