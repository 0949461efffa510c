"""What the results of all jobs have in common."""

from __future__ import annotations

import json
from typing import Any, TypeVar

from . import _display, _native, _options
from ._errors import Error, UsageError, noted
from ._matrices import Labels
from ._options import Path
from ._records import Record

__all__ = ["Result"]

S = TypeVar("S", bound="Result")


class Result(Record):
    """What a job returns. It prints as on the command line, and as a table in a notebook."""

    notes: tuple[str, ...]
    """What there is to know beside the result. Each was a warning too."""
    _text: str
    _refuted: str | None
    _kept: _native.Finding | None

    @classmethod
    def _of(cls: type[S], finding: _native.Finding, labels: tuple[Labels, Labels] = ((), ())) -> S:
        result = cls(json.loads(finding.json), labels)
        result._kept, result._text, result.notes = finding, finding.text, noted(finding.notes)
        result._refuted = finding.refuted
        return result

    @property
    def _finding(self) -> _native.Finding:
        if self._kept is None:
            raise UsageError("a pickled result keeps only its attributes and its certificate")
        return self._kept

    def __getstate__(self) -> dict[str, Any]:
        state = {name: value for name, value in self.__dict__.items() if name != "instance"}
        return {**state, "_kept": None}

    def __copy__(self: S) -> S:
        return self

    def __deepcopy__(self: S, _: object) -> S:
        return self

    def text(self, *, decimal: bool = False, approximate: bool = False, full: bool = False) -> str:
        """The command line's report. `decimal` puts rounded values beside the fractions, and
        `approximate` in their place. `full` prints long lists and long fractions in full."""
        flags = (bool(decimal), bool(approximate), bool(full))
        return self._finding.styled(flags, "text") if any(flags) else self._text

    def _verdict(self) -> str:
        return ""

    def __repr__(self) -> str:
        return (self._text + self._verdict()).rstrip("\n")

    def _html(self) -> str:
        return _display.preformatted(self._text)

    def _repr_html_(self) -> str:
        verdict = self._verdict()
        return self._html() + (verdict and _display.paragraph(verdict))


class Tabulated(Result):
    """A result that can be a table. `approximate` and `full` are as for `text`."""

    def csv(self, *, approximate: bool = False) -> str:
        """The table as CSV, with columns of decimals for programs."""
        return self._finding.table("table.csv", (False, bool(approximate), True))

    def markdown(self, *, approximate: bool = False, full: bool = False) -> str:
        """The table in Markdown."""
        return self._finding.table("table.md", (False, bool(approximate), bool(full)))

    def latex(self, *, approximate: bool = False, full: bool = False) -> str:
        """The table in LaTeX, which needs the package booktabs."""
        return self._finding.table("table.tex", (False, bool(approximate), bool(full)))

    def write_table(self, path: Path, *, approximate: bool = False, full: bool = False) -> None:
        """Writes the table as `.csv`, `.md` or `.tex`."""
        flags = (False, bool(approximate), bool(full))
        self._finding.write_table(_options.path("path", path), flags)


class Drawn(Result):
    """A result that has a picture."""

    def svg(self) -> str:
        """The picture, as self-contained SVG."""
        return self._finding.svg()

    def write_svg(self, path: Path) -> None:
        """Writes the picture to a file."""
        noted(self._finding.write_svg(_options.path("path", path)))

    def _repr_html_(self) -> str:
        try:
            picture = _display.picture(self.svg())
        except Error:
            # What is too large to draw still has its table.
            picture = ""
        return super()._repr_html_() + picture
