"""Certificates."""

from __future__ import annotations

import json
from typing import Any

from . import _native, _options
from ._errors import UsageError, noted, wrong
from ._options import Path

__all__ = ["Certificate"]


class Certificate:
    """A problem, claims about it, and the evidence. Only `check` says whether they hold."""

    _handle: _native.Certificate

    def __init__(self) -> None:
        raise UsageError("take a result's .certificate, or try Certificate.read")

    @classmethod
    def _of(cls, handle: _native.Certificate) -> Certificate:
        certificate = cls.__new__(cls)
        certificate._handle = handle
        return certificate

    @classmethod
    def read(cls, path: Path) -> Certificate:
        """Reads a file in either encoding."""
        return cls._of(_native.Certificate.read(_options.path("path", path)))

    @classmethod
    def from_bytes(cls, content: bytes) -> Certificate:
        """Reads the bytes of such a file."""
        if not isinstance(content, bytes | bytearray | memoryview):
            raise wrong("content", "bytes", content)
        return cls._of(_native.Certificate.from_bytes(bytes(content)))

    def to_bytes(self) -> bytes:
        """The binary encoding."""
        return self._handle.to_bytes()

    def write(self, path: Path) -> None:
        """Writes a file whole or not at all: JSON if the name ends in `.json`, and else binary.

        It refuses to replace a game, an instance or a map.
        """
        noted(self._handle.write(_options.path("path", path)))

    def show(self) -> dict[str, Any]:
        """What it claims, as `nashcert show --json` prints it. Nothing in it is checked."""
        shown: dict[str, Any] = json.loads(self._handle.show()[0])
        return shown

    def __str__(self) -> str:
        return self._handle.show()[1].rstrip("\n")

    def __repr__(self) -> str:
        shown = self.show()
        return f"<nashcert.Certificate of {shown['kind']}, claiming {', '.join(shown['claims'])}>"

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, Certificate) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_bytes())

    def __reduce__(self) -> tuple[Any, ...]:
        return Certificate.from_bytes, (self.to_bytes(),)
