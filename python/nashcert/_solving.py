"""The calls on explicit games that take more than their keywords, or give one of several results.

Each takes a `Game`, a game of Nashpy, QuantEcon or pygambit, or the path of a file.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _jobs
from ._errors import UsageError
from ._games import Game
from ._jobs import Equilibria, Line, LineCircuit, PureEquilibria, SomeEquilibria, Verification
from ._matrices import Labels, cells, exact, in_order, is_instance
from ._running import documented, game_of, run

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["equilibria", "line", "verify"]


@overload
def equilibria(
    game: Game | Any, *, pure: Literal[False] = False, **options: Unpack[_jobs.EquilibriaOthers]
) -> Equilibria: ...
@overload
def equilibria(
    game: Game | Any, *, pure: Literal[True], **options: Unpack[_jobs.EquilibriaOthers]
) -> PureEquilibria: ...
@documented(_jobs.EquilibriaRequest)
def equilibria(
    game: Game | Any, *, pure: bool = False, **options: Unpack[_jobs.EquilibriaOthers]
) -> Any:
    """Finds the whole set of equilibria, as maximal Nash subsets and components.

    After `timeout` seconds it raises `OverLimit`, whose `found` has the equilibria met so far.
    """
    shapes = [Equilibria, PureEquilibria, SomeEquilibria]
    return run("equilibria", _jobs.EquilibriaRequest, {**options, "pure": pure}, shapes, game=game)


@documented(_jobs.VerifyOthers)
def verify(
    game: Game | Any,
    row: Any,
    column: Any,
    *,
    tolerance: Any = None,
    **options: Unpack[_jobs.VerifyOthers],
) -> Verification:
    """Says whether a profile is an equilibrium, and if not, what each player's regret is.

    `row` and `column` are lists or arrays of probabilities. A dict or a Series goes by the game's
    labels, and a strategy that it leaves out is not played.

    `nearest` takes rounded numbers, and looks for an exact equilibrium within one unit of each
    number's last digit. Floats get at least 1e-9, since a solver's last digits are noise.
    `tolerance` sets one distance for all.
    """
    read = game_of(game, options)
    keywords: dict[str, Any] = {"floats": False, **options}
    for name, given, labels in zip(("row", "column"), (row, column), read.labels, strict=True):
        numbers = _probabilities(name, given, labels)
        keywords[name] = ",".join(_word(one, f"{name}[{k}]") for k, one in enumerate(numbers))
        keywords["floats"] |= any(map(_is_float, numbers))
    keywords["tolerance"] = None if tolerance is None else _word(tolerance, "tolerance")
    return run("verify", _jobs.VerifyRequest, keywords, [Verification], game=game, read=read)


def _word(number: Any, place: str) -> str:
    value = exact(number, place)
    if isinstance(value, tuple):
        # Python's `str` refuses an integer of over 4,300 digits.
        above, below = (f"{Decimal(part):f}" for part in value)
        return above if below == "1" else f"{above}/{below}"
    if "," in value or len(value.split()) != 1:
        raise UsageError(f"{place} must be one number, but it is {value!r:.60}")
    return value.strip()


def _is_float(number: object) -> bool:
    return isinstance(number, float) or is_instance(number, "numpy", "floating")


def _probabilities(name: str, given: Any, labels: Labels) -> list[Any]:
    by_label: Mapping[Hashable, Any]
    if isinstance(given, Mapping):
        by_label = given
    elif is_instance(given, "pandas", "Series") and not _only_counts(given.index.tolist(), labels):
        if not given.index.is_unique:
            raise UsageError(f"{name} has a label twice")
        by_label = dict(zip(given.index.tolist(), cells(given), strict=True))
    else:
        return in_order(name, cells(given), "a list of probabilities")
    known = set(labels)
    for label in by_label:
        if label not in known:
            raise UsageError(f"{name} has {label!r}, which is none of the labels {labels!r:.200}")
    return [by_label.get(label, 0) for label in labels]


def _only_counts(index: list[Hashable], labels: Labels) -> bool:
    """Whether a Series was given no labels."""
    return index == list(range(len(labels))) and set(index) != set(labels)


@overload
def line(
    game: Game | Any, *, circuit: Literal["table"] = "table", **options: Unpack[_jobs.LineOthers]
) -> Line: ...
@overload
def line(
    game: Game | Any, *, circuit: Literal["arithmetic"], **options: Unpack[_jobs.LineOthers]
) -> LineCircuit: ...
@documented(_jobs.LineRequest)
def line(game: Game | Any, *, circuit: str = "table", **options: Unpack[_jobs.LineOthers]) -> Any:
    """Theorem 3.2: a game's oriented Lemke–Howson graph, as a Sink-of-Line instance.

    `circuit="arithmetic"` gives circuits of polynomial size, which pivot by themselves, in place
    of a table of the whole graph.
    """
    keywords = {**options, "circuit": circuit}
    return run("line", _jobs.LineRequest, keywords, [Line, LineCircuit], game=game)
