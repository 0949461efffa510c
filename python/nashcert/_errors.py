"""The package's errors, and its one warning."""

from __future__ import annotations

import os
import re
import sys
import warnings
from collections.abc import Iterable
from functools import cache
from typing import Any

from . import _native

__all__ = ["Error", "FileError", "InternalError", "Note", "OverLimit", "Refuted", "UsageError"]


class Error(Exception):
    """Why a call gave no verified result. Every error of this package is one."""

    exit_code: int = 2
    """What the command line exits with for this error."""


class Refuted(Error):
    """A claim is false, or the checker has rejected a certificate."""

    exit_code = 1
    json: dict[str, Any] | None = None
    """The counterexample, if there is one, as `--json` prints it."""
    svg: str | None = None
    """For faulty turn tables, their picture with the fault marked."""


class UsageError(Error, ValueError):
    """An argument is wrong, or the arguments do not fit together."""


class Absent(UsageError, AttributeError):
    """An attribute that the result has only with another option."""


class FileError(Error):
    """A file cannot be read or written, or does not hold what the call needs."""

    file: str
    """The file's name, as it was given."""
    place: str | None
    """Where in the file, such as `line 3, column 7`."""
    cause: str
    """What is wrong there."""


class OverLimit(Error):
    """The job is past a stated limit, so there is no verdict."""

    exit_code = 3
    found: tuple[Any, ...] = ()
    """The `Profile`s that `equilibria` had found by then. There may be others.

    From `best`, just one `BestSoFar`."""


class InternalError(Error):
    """A bug in nashcert. Nothing is proved."""

    exit_code = 101


class Note(UserWarning):
    """Something to know beside a result, such as how a file was read."""


_OPTION = re.compile(r"(?<![\w-])--(?P<name>[a-z][a-z0-9-]*)(?P<next> (?P<value>\w[\w:]*))?")
_CELLS = re.compile(r"[A-Z]+\d+:[A-Z]+\d+")


@cache
def _choices() -> dict[str, list[str] | None]:
    return dict(_native.option_names())


def _as_keyword(option: re.Match[str]) -> str:
    name, value, rest = option["name"], option["value"] or "", option["next"] or ""
    if name not in _choices():
        return option[0]
    keyword, choices = name.replace("-", "_"), _choices()[name]
    if choices is None:
        return ("proof=False" if name == "no-proof" else f"{keyword}=True") + rest
    if value in choices or _CELLS.fullmatch(value):
        return f"{keyword}={value!r}"
    return f"{keyword}={value if value.isdigit() else rest}"


def in_python(message: str) -> str:
    """The library names the command line's options. This names the keyword arguments."""
    return _OPTION.sub(_as_keyword, message)


def noted(notes: Iterable[str]) -> tuple[str, ...]:
    """Gives each note as a warning, on the first line outside this package, and returns them."""
    worded = tuple(map(in_python, notes))
    if worded:
        level, frame, here = 1, sys._getframe(), os.path.dirname(__file__)
        while os.path.dirname(frame.f_code.co_filename) == here and frame.f_back:
            level, frame = level + 1, frame.f_back
        for note in worded:
            warnings.warn(note, Note, stacklevel=level)
    return worded


def wrong(name: str, wanted: str, given: object) -> UsageError:
    """The error for an argument that is not what it must be."""
    is_short = isinstance(given, str | float | None) or (
        isinstance(given, int) and given.bit_length() < 200
    )
    shown = f"{given!r:.60}" if is_short else f"of the type {type(given).__name__}"
    return UsageError(f"{name} must be {wanted}, but it is {shown}")


# The Rust side calls the three functions below.


def of_file(file: str, place: str | None, cause: str) -> FileError:
    cause = in_python(cause)
    error = FileError(f"{file}, {place}: {cause}" if place else f"{file}: {cause}")
    error.file, error.place, error.cause = file, place, cause
    return error


def of_exit_code(code: int, message: str) -> Error:
    return {1: Refuted, 3: OverLimit}.get(code, UsageError)(in_python(message))


def of_panic(message: str) -> InternalError:
    return InternalError(f"this is a bug in nashcert, and nothing is proved: {message}")
