"""The gate, which checks every certificate that a manifest lists."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING

from . import _native, _options
from ._checking import Verdict
from ._errors import noted
from ._options import General, Path
from ._records import Field, each, optional

if TYPE_CHECKING:
    from typing_extensions import Unpack


class GateVerdict(Verdict):
    """What a gate found about one file. It is true just if that is verified.

    Its `verdict` may also be `stale`, `missing`, `uncovered` or `unlisted`.
    """

    sources = Field(each(str))
    """The files that the certificate must be about."""
    source_sha256 = Field(optional(str))
    """The SHA-256 of the problem in them."""
    mend = Field(optional(str))
    """For a stale or missing certificate, the shell command that makes it."""
    updated = Field(bool)
    """Whether this call has written the file."""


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
        self.verdicts = tuple(GateVerdict._with_line(*part) for part in parts)
        self.exit_code, self.junit, self._summary = gated.exit_code, gated.junit, gated.summary

    def __bool__(self) -> bool:
        return self.exit_code == 0

    def __repr__(self) -> str:
        return "\n".join([*map(repr, self.verdicts), self._summary])


def gate(
    manifest: Path = "nashcert.toml", *, update: bool = False, **general: Unpack[General]
) -> GateVerdicts:
    """Checks each certificate of a manifest against its source. A failure raises nothing here.

    `update` makes each stale or missing certificate again.
    """
    path, options = _options.path("manifest", manifest), _options.checked(general, General)
    gated = _native.gate(path, _options.flag("update", update), options)
    noted(gated.notes)
    return GateVerdicts(gated)
