"""Checks of keyword arguments, so that a wrong one is a `UsageError` that names it."""

from __future__ import annotations

import numbers
import operator
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, TypeAlias

from ._errors import UsageError, wrong

Path: TypeAlias = str | os.PathLike[str]

# Millions of years, which stand for any longer time.
_LONGEST_SECONDS = 10**15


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


whole32 = partial(whole, bits=32)
whole64 = partial(whole, bits=64)


def wholes(name: str, given: Any) -> list[int]:
    several = listed(name, given, "a list of whole numbers")
    return [whole(f"{name}[{k}]", one) for k, one in enumerate(several)]


def vertex(name: str, given: Any) -> str:
    return hex(whole(name, given, bits=None))


def vertices(name: str, given: Any) -> list[str]:
    several = listed(name, given, "a list of whole numbers")
    return [vertex(f"{name}[{k}]", one) for k, one in enumerate(several)]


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
    return float(min(time, _LONGEST_SECONDS))


def one_of(choices: Sequence[str]) -> Callable[[str, Any], str]:
    def choice(name: str, given: Any) -> str:
        if not isinstance(given, str) or given not in choices:
            raise wrong(name, " or ".join(map(repr, choices)), given)
        return given

    return choice


def unchecked(_: str, given: Any) -> Any:
    return given


def checked(given: Mapping[str, Any], kind: type) -> dict[str, Any]:
    """The keywords that are set, as Rust takes them. `kind` lists those that are known, and has
    each one's check in its annotation."""
    known = kind.__annotations__
    for name in given:
        if name not in known:
            raise UsageError(f"there is no option {name!r} here; try {', '.join(known)}")
    return {
        name: known[name].__metadata__[0](name, value)
        for name, value in given.items()
        if value is not None
    }
