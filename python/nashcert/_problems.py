"""What the reduction starts from: instances, maps and turn tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from . import _native, _options
from ._errors import UsageError, noted
from ._options import Path

__all__ = ["Instance", "Map", "TurnTables"]

_MOST_BITS = 256


class Instance:
    """A Sink-of-Line instance.

    `Instance(rows)` takes a `(vertex, successor, predecessor)` for each vertex that is no
    self-loop. `bits` gives a table more bits than its numbers need.
    """

    _handle: _native.Instance
    notes: tuple[str, ...]
    """What there is to know about how it was read. Each was a warning too."""

    def __init__(self, rows: Iterable[Sequence[int]], *, bits: int | None = None) -> None:
        lines = ["vertex,successor,predecessor"]
        wanted = "a vertex, its successor and its predecessor"
        for k, row in enumerate(_options.listed("rows", rows, "a list of rows")):
            vertices = _options.listed(f"rows[{k}]", row, wanted)
            if len(vertices) != 3:
                raise UsageError(f"rows[{k}] has the length {len(vertices)}; give {wanted}")
            numbers = (_options.whole(f"rows[{k}]", one, bits=_MOST_BITS) for one in vertices)
            lines.append(",".join(map(str, numbers)))
        self._take(_native.Instance.parse("\n".join([*lines, ""]).encode()), bits)

    def _take(self, handle: _native.Instance, bits: int | None) -> Instance:
        self._handle = handle if bits is None else handle.with_bits(_options.whole("bits", bits))
        self.notes = noted(self._handle.notes)
        return self

    @classmethod
    def _of(cls, handle: _native.Instance, bits: int | None = None) -> Instance:
        return cls.__new__(cls)._take(handle, bits)

    @classmethod
    def read(cls, path: Path, *, bits: int | None = None) -> Instance:
        """Reads an AIGER circuit, text or binary, or a CSV table."""
        return cls._of(_native.Instance.read(_options.path("path", path)), bits)

    @classmethod
    def parse(cls, content: str | bytes, *, bits: int | None = None) -> Instance:
        """Reads the content of such a file."""
        if not isinstance(content, bytes):
            content = _options.text("content", content).encode()
        return cls._of(_native.Instance.parse(content), bits)

    @property
    def bits(self) -> int:
        """The number of bits in a vertex."""
        return self._handle.bits

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, Instance) else NotImplemented

    def __repr__(self) -> str:
        return f"<nashcert.Instance, bits={self.bits}>"


class Map:
    """A map of the unit cube, made of affine forms, `max` and `min`.

    `Map(text)` takes the text of a `.map` file.
    """

    def __init__(self, text: str) -> None:
        self._handle = _native.Map.parse(_options.text("text", text))

    @classmethod
    def _of(cls, handle: _native.Map) -> Map:
        made = cls.__new__(cls)
        made._handle = handle
        return made

    @classmethod
    def read(cls, path: Path) -> Map:
        """Reads a `.map` file."""
        return cls._of(_native.Map.read(_options.path("path", path)))

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, Map) else NotImplemented

    def __repr__(self) -> str:
        return "<nashcert.Map>"


class TurnTables:
    """The colors around the route's four turns, to use in place of the paper's.

    `TurnTables(text)` takes the text of a JSON file.
    """

    def __init__(self, text: str) -> None:
        self._handle = _native.TurnTables.parse(_options.text("text", text))

    @classmethod
    def read(cls, path: Path) -> TurnTables:
        """Reads a JSON file."""
        tables = cls.__new__(cls)
        tables._handle = _native.TurnTables.read(_options.path("path", path))
        return tables

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, TurnTables) else NotImplemented

    def __repr__(self) -> str:
        return "<nashcert.TurnTables>"
