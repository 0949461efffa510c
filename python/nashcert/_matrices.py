"""Payoff matrices from lists, arrays and DataFrames. No library is imported to recognize one."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Hashable, Iterator, Sequence, Set, ValuesView
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, TypeAlias

from ._errors import UsageError, wrong
from ._options import listed, printable

Labels: TypeAlias = tuple[Hashable, ...]

# A `Decimal` with a larger exponent goes as text, which the library refuses without expanding it.
_MOST_DECIMAL_DIGITS = 10_000


def is_instance(given: object, module: str, name: str) -> bool:
    """Whether it is of this library's class. A library that is not loaded has no objects."""
    kind = getattr(sys.modules.get(module), name, None)
    return isinstance(kind, type) and isinstance(given, kind)


def exact(given: Any, place: str) -> str | tuple[int, int]:
    """A number as a numerator and a denominator, or as text for the library's own reader."""
    if isinstance(given, str):
        return printable(given)
    if isinstance(given, numbers.Rational) and not is_instance(given, "numpy", "timedelta64"):
        return int(given.numerator), int(given.denominator)
    if is_instance(given, "numpy", "bool_"):
        return int(given), 1
    if is_instance(given, "numpy", "floating"):
        # A float32 has a shorter decimal than the float64 that equals it.
        digits = str(sys.modules["numpy"].format_float_scientific(given, trim="0"))
    elif isinstance(given, float):
        digits = float.__repr__(given)
    elif isinstance(given, Decimal):
        digits = str(given)
    else:
        hint = "; give A and B as two matrices" if isinstance(given, list | tuple) else ""
        raise UsageError(f"{place} is {given!r:.60}, which is no real number{hint}")
    if not Decimal(digits).is_finite():
        raise UsageError(f"{place} is {digits}; put a finite value in its place")
    return digits


def word(number: Any, place: str) -> str:
    """A number as the command line takes it."""
    value = exact(number, place)
    if isinstance(value, tuple):
        # Python's `str` refuses an integer of over 4,300 digits.
        above, below = (f"{Decimal(part):f}" for part in value)
        return above if below == "1" else f"{above}/{below}"
    if "," in value or len(value.split()) != 1:
        raise UsageError(f"{place} must be one number, but it is {value!r:.60}")
    return value.strip()


def cells(given: Any) -> Any:
    """An array as lists, with no number changed. Anything else stays as it is."""
    if is_instance(given, "pandas", "Series"):
        return cells(given.to_numpy()) if _has_plain_type(given) else list(given.array)
    if is_instance(given, "polars", "Series"):
        is_short = str(given.dtype) == "Float32" and not given.null_count()
        return cells(given.to_numpy()) if is_short else given.to_list()
    if not is_instance(given, "numpy", "ndarray"):
        return given
    kind, size = given.dtype.kind, given.dtype.itemsize
    if given.ndim == 0 or (kind not in "fmM") or (kind, size) == ("f", 8):
        return given.tolist()
    # `tolist` would widen short floats, and turn times into integers.
    plain = sys.modules["numpy"].asarray(given) if is_instance(given, "numpy", "matrix") else given
    return list(plain) if plain.ndim == 1 else [cells(row) for row in plain]


def _has_plain_type(series: Any) -> bool:
    return is_instance(series.dtype, "numpy", "dtype")


@dataclass
class Matrix:
    """One player's payoffs, of a checked shape. The Rust side reads `rows`, and then the cells."""

    name: str
    rows: list[list[Any]]
    labels: list[Labels | None]
    """A DataFrame's index and columns."""

    @classmethod
    def of(cls, name: str, given: Any) -> Matrix:
        if is_instance(given, "pandas", "DataFrame"):
            # Column by column, since one type for the whole table could round its integers.
            columns = [cells(column) for _, column in given.items()]
            labels: list[Labels | None] = [tuple(axis.tolist()) for axis in given.axes]
            matrix = cls(name, [list(row) for row in zip(*columns, strict=True)], labels)
        elif is_instance(given, "polars", "DataFrame"):
            rows = [list(row) for row in zip(*map(cells, given.get_columns()), strict=True)]
            matrix = cls(name, rows, [None, tuple(given.columns)])
        else:
            rows = _rows(name, cells(given))
            lists = [_row(f"{name}[{i}]", row) for i, row in enumerate(rows)]
            matrix = cls(name, lists, [None, None])
        matrix._check_shape()
        return matrix

    def _check_shape(self) -> None:
        for i, row in enumerate(self.rows):
            if len(row) != len(self.rows[0]):
                raise UsageError(
                    f"{self.name}[{i}] has the length {len(row)}, but {self.name}[0] has the "
                    f"length {len(self.rows[0])}; give each row a payoff for each column"
                )
        if not self.rows or not self.rows[0]:
            raise UsageError(f"{self.name} is empty; each player needs a strategy")

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    def place(self, i: int, j: int) -> str:
        if self.labels == [None, None]:
            return f"{self.name}[{i}][{j}]"
        row, column = (
            labels[k] if labels else k for labels, k in zip(self.labels, (i, j), strict=True)
        )
        return f"{self.name}{'.loc' if all(self.labels) else ''}[{row!r}, {column!r}]"

    def payoff(self, i: int, j: int) -> str | tuple[int, int] | float | list[float]:
        """A float stays one, since its width says how much of it is rounding error."""
        given = self.rows[i][j]
        digits = exact(given, self.place(i, j))
        if is_instance(given, "numpy", "float32"):
            return [float(given)]
        if isinstance(given, float):
            return float(given)
        # A `Decimal` is exact however long it is, unlike a decimal in a text.
        is_exact = isinstance(given, Decimal) and abs(given.adjusted()) < _MOST_DECIMAL_DIGITS
        return given.as_integer_ratio() if is_exact else digits

    def transposed(self) -> Matrix:
        rows = [list(column) for column in zip(*self.rows, strict=True)]
        return Matrix(f"{self.name}.T", rows, self.labels[::-1])

    def arrange(self, axis: int, wanted: Labels | None, whose: str) -> None:
        """Puts the rows (axis 0) or the columns in the order of these labels, as pandas would."""
        own = self.labels[axis]
        if own is None or wanted is None or own == wanted:
            return
        if set(own) != set(wanted) and tuple(range(len(own))) in (own, wanted):
            # A DataFrame that was given no labels counts from 0.
            return
        side = ("row", "column")[axis]
        positions = {label: k for k, label in enumerate(own)}
        missing = [label for label in wanted if label not in positions]
        if missing:
            raise UsageError(
                f"{self.name} has no {side} {missing[0]!r}, but {whose}; both matrices have "
                "player 1's strategies as rows, and player 2's as columns"
            )
        if len(positions) < len(own) or len(set(wanted)) < len(wanted):
            raise UsageError(
                f"the {side}s of {self.name} cannot be matched by their labels, since one repeats"
            )
        order = [positions[label] for label in wanted]
        if axis == 0:
            self.rows = [self.rows[k] for k in order]
        else:
            self.rows = [[row[k] for k in order] for row in self.rows]
        self.labels[axis] = wanted


def in_order(name: str, given: Any, wanted: str) -> list[Any]:
    if isinstance(given, Set):
        raise wrong(name, wanted, given)
    return listed(name, given, wanted)


def _rows(name: str, given: Any) -> list[Any]:
    """Some libraries' tables go by rows, and others' by columns, so none is guessed at."""
    wanted = "a matrix: a list of rows, a numpy array, or a DataFrame of pandas or polars"
    if not isinstance(given, Sequence | Iterator | ValuesView):
        raise wrong(name, wanted, given)
    return in_order(name, given, wanted)


def _row(name: str, given: Any) -> list[Any]:
    return given if type(given) is list else in_order(name, cells(given), "a row of payoffs")


def labels_of(name: str, given: Sequence[Hashable] | None) -> Labels | None:
    if given is None:
        return None
    labels = tuple(in_order(name, cells(given), "a list of names"))
    try:
        hash(labels)
    except TypeError as error:
        raise UsageError(f"each of {name} must be fit to be a key of a dict: {error}") from None
    return labels
