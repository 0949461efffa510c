"""Checks of keyword arguments, so that a wrong one is a `UsageError` that names it."""

from __future__ import annotations

import numbers
import operator
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from ._errors import UsageError, wrong

Path: TypeAlias = str | os.PathLike[str]
Names: TypeAlias = Literal["both", "rows", "columns", "none"]
Thresholds: TypeAlias = Literal["used", "all"]


class General(TypedDict, total=False):
    """The options that every job takes."""

    progress: bool
    threads: int | None
    max_work: int | None


class Proving(General, total=False):
    """The options of the jobs that call the SAT solver."""

    timeout: float | None
    export_cnf: Path | None
    proofs: Path | None
    solve_missing: bool


class Reading(TypedDict, total=False):
    """How a game's files are read."""

    zero_sum: bool
    symmetric: bool
    names: Names | None
    sheet: str | Sequence[str] | None
    round: int | None
    max_denominator: int | None


class Checking(General, Reading, total=False):
    """The options of the checker, with those for reading the files of `against`."""


def whole(name: str, given: Any, least: int = 0, bits: int | None = 63) -> int:
    try:
        number = operator.index(given)
    except TypeError:
        raise wrong(name, "a whole number", given) from None
    if isinstance(given, bool):
        raise wrong(name, "a whole number", given)
    if number < least:
        raise wrong(name, f"at least {least}", number)
    if bits is not None and number.bit_length() > bits:
        raise wrong(name, f"less than 2**{bits}", number)
    return number


def positive(name: str, given: Any) -> int:
    return whole(name, given, 1)


def flag(name: str, given: Any) -> bool:
    if not isinstance(given, numbers.Integral) and type(given).__name__ not in ("bool", "bool_"):
        raise wrong(name, "True or False", given)
    return bool(given)


def text(name: str, given: Any) -> str:
    if not isinstance(given, str):
        raise wrong(name, "a string", given)
    return printable(given)


def printable(given: str) -> str:
    """Rust's strings cannot hold half of a surrogate pair."""
    return given if given.isascii() else given.encode(errors="backslashreplace").decode()


def is_path(given: object) -> bool:
    return isinstance(given, str | os.PathLike)


def path(name: str, given: Any) -> str:
    if not is_path(given):
        raise wrong(name, "a path", given)
    try:
        return os.fsdecode(os.fsencode(given))
    except UnicodeError:
        raise wrong(name, "a path that the system can encode", given) from None


def listed(name: str, given: Any, wanted: str) -> list[Any]:
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise wrong(name, wanted, given)
    try:
        items = iter(given)
    except TypeError:
        # An array of no dimension only claims to be iterable.
        raise wrong(name, wanted, given) from None
    return list(items)


def paths(name: str, given: Any) -> list[str]:
    several = [given] if is_path(given) else listed(name, given, "a path, or a list of paths")
    return [path(name, one) for one in several]


def texts(name: str, given: Any) -> list[str]:
    several = [given] if isinstance(given, str) else listed(name, given, "one or more strings")
    return [text(name, one) for one in several]


def seconds(name: str, given: Any) -> float:
    time: Any = given
    if not isinstance(given, numbers.Real) or not time >= 0:
        raise wrong(name, "a number of seconds", given)
    return float(min(time, sys.float_info.max))


def choice(name: str, given: Any, choices: Sequence[str]) -> str:
    if not isinstance(given, str) or given not in choices:
        raise wrong(name, " or ".join(map(repr, choices)), given)
    return given


_CHECKS = {
    "progress": flag,
    "threads": positive,
    "max_work": lambda name, given: whole(name, given, bits=64),
    "max_bases": whole,
    "label": whole,
    "extreme": flag,
    "proof": flag,
    "by_theorem": flag,
    "thresholds": lambda name, given: choice(name, given, ("used", "all")),
    "timeout": seconds,
    "export_cnf": path,
    "proofs": path,
    "solve_missing": flag,
    "zero_sum": flag,
    "symmetric": flag,
    "names": lambda name, given: choice(name, given, ("both", "rows", "columns", "none")),
    "sheet": texts,
    "round": lambda name, given: whole(name, given, bits=32),
    "max_denominator": positive,
}
_EXCLUSIVE = [("zero_sum", "symmetric"), ("round", "max_denominator")]
_NEEDED = [("solve_missing", "proofs")]


def checked(given: Mapping[str, Any], kind: type, **named: Any) -> dict[str, Any]:
    """The options that are set, as Rust takes them. `given` may hold only the keys of `kind`."""
    for name in given:
        if name not in kind.__annotations__:
            known = ", ".join([*named, *kind.__annotations__])
            raise UsageError(f"there is no option {name!r} here; try {known}")
    options: dict[str, Any] = {
        name: _CHECKS[name](name, value)
        for name, value in {**given, **named}.items()
        if value is not None
    }
    if options:
        _refuse_misfits({name for name, value in options.items() if value is not False})
    return options


def _refuse_misfits(names: set[str]) -> None:
    for first, second in _EXCLUSIVE:
        if first in names and second in names:
            raise UsageError(f"give {first}= or {second}=, but not both")
    for first, second in _NEEDED:
        if first in names and second not in names:
            raise UsageError(f"{first}= needs {second}=")
