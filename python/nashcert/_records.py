"""Objects whose attributes are the fields of the library's JSON, with exact numbers."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any, Generic, TypeVar, overload

from . import _native
from ._errors import Absent, in_python
from ._matrices import Labels

__all__ = ["Record"]

T = TypeVar("T")
U = TypeVar("U")

# Below the fewest digits to which Python can limit `int`.
_SHORT = 600


class Record:
    """A part of a result. Its attributes have the names of the JSON fields."""

    json: dict[str, Any]
    """What `--json` prints for it. Rationals are strings there."""
    _labels: tuple[Labels, Labels]

    def __init__(self, json: dict[str, Any], labels: tuple[Labels, Labels] = ((), ())) -> None:
        self.json, self._labels = json, labels

    def __eq__(self, other: object) -> bool:
        return self.json == other.json if isinstance(other, Record) else NotImplemented

    def __hash__(self) -> int:
        return hash(repr(self.json))

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={_shown(value)}" for name, value in self.json.items())
        return f"{type(self).__name__}({fields})"


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return f"({', '.join(map(_shown, value))})"
    return str(value)


class Field(Generic[T]):
    """The JSON field of an attribute's name, converted when it is first read."""

    def __init__(self, convert: Callable[[Any], T], doc: str) -> None:
        self._convert, self.__doc__ = convert, doc

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def _read(self, record: Record) -> T:
        return self._convert(record.json.get(self._name))

    @overload
    def __get__(self, record: None, owner: type) -> Field[T]: ...
    @overload
    def __get__(self, record: Record, owner: type) -> T: ...
    def __get__(self, record: Record | None, owner: type) -> Field[T] | T:
        if record is None:
            return self
        value = record.__dict__[self._name] = self._read(record)
        return value


class Parts(Field[T]):
    """A field that holds records, which know the game's labels too."""

    def __init__(self, convert: Callable[[Any], T], doc: str, only: str | None = None) -> None:
        """`only` says when the field exists, if an empty list would be a false answer."""
        super().__init__(convert, doc)
        self._only = only

    def _read(self, record: Record) -> T:
        if self._only and self._name not in record.json:
            raise Absent(f".{self._name} is there only {in_python(self._only).replace('`', '')}")
        parts = super()._read(record)
        _hand_down(record._labels, parts)
        return parts


def _hand_down(labels: tuple[Labels, Labels], parts: object) -> None:
    if isinstance(parts, Record):
        parts._labels = labels
    elif isinstance(parts, tuple):
        for part in parts:
            _hand_down(labels, part)


def as_json(value: Any) -> Any:
    return value


def fraction(text: str) -> Fraction:
    if len(text) > _SHORT:
        return Fraction(*_native.ratio(text))
    above, _, below = text.partition("/")
    return Fraction(int(above), int(below)) if below else Fraction(int(above))


def integer(value: str | int) -> int:
    return value if isinstance(value, int) else fraction(value).numerator


def each(convert: Callable[[Any], T]) -> Callable[[Any], tuple[T, ...]]:
    return lambda values: tuple(map(convert, values))


def optional(convert: Callable[[Any], T]) -> Callable[[Any], T | None]:
    return lambda value: None if value is None else convert(value)


def or_empty(convert: Callable[[Any], T]) -> Callable[[Any], T]:
    return lambda values: convert(values or ())


def pair(first: Callable[[Any], T], second: Callable[[Any], U]) -> Callable[[Any], tuple[T, U]]:
    return lambda values: (first(values[0]), second(values[1]))
