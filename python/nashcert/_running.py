"""Running any job: its keywords and inputs go to Rust, and its result gets its class."""

from __future__ import annotations

import contextlib
import inspect
import json
import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from typing import Any, TypeAlias, TypeVar

from . import _native, _options
from ._certificates import Certificate
from ._errors import OverLimit, Refuted, UsageError, in_python, noted, of_panic, wrong
from ._games import Game, is_foreign_game, reading_of
from ._keywords import GameReading
from ._methods import Proved
from ._options import Path, checked
from ._problems import Instance, Map, TurnTables
from ._results import Result
from ._trees import Tree, is_tree, read_game_or_tree, tree_of
from ._workers import submitting

S = TypeVar("S", bound=Result)
F = TypeVar("F", bound=Callable[..., Any])

Reducible: TypeAlias = Instance | Map | Certificate | Proved | Path
_NO_INPUT: Any = object()
# With one of these keywords, a tree is read as its strategic form.
_ABOUT_MATRICES = {
    *("strategic_form", "label", "trace", "pure", "extreme", "nearest", "one_population"),
    *GameReading.__annotations__,
} - {"exact_digits"}


def documented(request: type) -> Callable[[F], F]:
    """Ends a call's docstring with the help of each of its keywords."""

    def document(call: F) -> F:
        helps = (
            f"    {name}: {in_python(kind.__metadata__[1])}"
            for name, kind in request.__annotations__.items()
        )
        call.__doc__ = "\n".join([inspect.cleandoc(call.__doc__ or ""), "", "Keywords:", *helps])
        return call

    return document


def reading_in(options: Mapping[str, Any], files: object) -> dict[str, Any]:
    """The keywords that say how to read files, which there must then be."""
    known = GameReading.__annotations__
    reading = {name: value for name, value in options.items() if name in known}
    for name, value in reading.items():
        if files is None and value is not None and value is not False:
            raise UsageError(f"{name}= says how to read files, and no file is given")
    return reading


def game_of(given: Any, options: Mapping[str, Any]) -> Game:
    """What a job takes for a game: one of ours or of another library, or a file."""
    one_is_enough = bool(options.get("one_population"))
    if _options.is_path(given):
        reading = json.dumps(checked(reading_in(options, given), GameReading))
        return Game._of(_native.Game.read([_options.path("path", given)], reading, one_is_enough))
    reading_in(options, None)
    if is_tree(given) and not is_foreign_game(given):
        return tree_of(given).strategic_form()
    if isinstance(given, Game):
        return given
    return Game.symmetric(given) if one_is_enough and not is_foreign_game(given) else Game(given)


def game_or_tree(given: Any, options: Mapping[str, Any]) -> Game | Tree:
    """The same, for a job that takes a tree as a tree."""
    values = map(options.get, _ABOUT_MATRICES)
    if any(value is not None and value is not False for value in values):
        return game_of(given, options)
    if _options.is_path(given):
        return read_game_or_tree(given, reading_of(**reading_in(options, given)))
    reading_in(options, None)
    return tree_of(given) if is_tree(given) else game_of(given, options)


def _source_of(source: Reducible) -> _native.Instance | _native.Map | _native.Certificate | None:
    """None for a folder, which the job reads itself."""
    if isinstance(source, Proved):
        return source.certificate._handle
    if isinstance(source, Instance | Map | Certificate):
        return source._handle
    if not _options.is_path(source):
        raise wrong("source", "an Instance, a Map, a Certificate or a path", source)
    path = _options.path("source", source)
    if os.path.isdir(path):
        return None
    handle = _native.read_reducible(path)
    if isinstance(handle, _native.Instance):
        noted(handle.notes)
    return handle


def _tables_of(tables: TurnTables | Path) -> _native.TurnTables:
    if isinstance(tables, TurnTables):
        return tables._handle
    if not _options.is_path(tables):
        raise wrong("tables", "TurnTables or a path", tables)
    return TurnTables.read(tables)._handle


def _named(given: object) -> str | None:
    """An input's file, which Rust must know so that no output replaces it."""
    return _options.printable(_options.path("path", given)) if _options.is_path(given) else None


def run(
    command: str,
    request: type,
    options: Mapping[str, Any],
    shapes: Sequence[type[S]],
    *,
    game: Any = _NO_INPUT,
    source: Any = _NO_INPUT,
    read: Game | Tree | None = None,
    executor: Executor | None = None,
) -> S:
    """`shapes` are the classes that the result may have. `read` is `game`, once it is read."""
    keywords = checked(options, request)
    tables = keywords.pop("tables", None)
    if game is not _NO_INPUT:
        read = read or game_of(game, options)
    files = {
        "source": [name] if (name := _named(game)) else _named(source),
        "tables": _named(tables),
    }
    keywords |= {key: names for key, names in files.items() if names}
    with submitting(executor) as submit:
        finding = _native.perform(
            command,
            json.dumps(keywords),
            read._handle if isinstance(read, Game) else None,
            read._handle if isinstance(read, Tree) else None,
            None if source is _NO_INPUT else _source_of(source),
            None if tables is None else _tables_of(tables),
            submit,
        )
    labels = read.labels if isinstance(read, Game) else ((), ())
    for shape in shapes:
        if shape.__name__ == finding.shape:
            return _complete(shape._of(finding, labels))
    raise _refutation(finding)


def _complete(result: S) -> S:
    if cause := result._finding.incomplete:
        error = OverLimit(in_python(cause))
        error.found = (result,) if hasattr(result, "bound") else getattr(result, "equilibria", ())
        raise error
    return result


def _refutation(finding: _native.Finding) -> Exception:
    if finding.refuted is None:
        return of_panic(f"no class takes a result of the shape {finding.shape}")
    noted(finding.notes)
    error = Refuted(f"{finding.refuted}. {finding.text.rstrip()}")
    error.json = json.loads(finding.json)
    with contextlib.suppress(UsageError):
        error.svg = finding.svg()
    return error
