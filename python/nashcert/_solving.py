"""The jobs on explicit games.

Each takes a `Game`, a game of Nashpy, QuantEcon or pygambit, or the path of a file.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native, _options
from ._equilibria import (
    Audit,
    Equilibria,
    Line,
    LineCircuit,
    Perturbed,
    Profile,
    PureEquilibria,
    Solution,
    Verification,
)
from ._errors import OverLimit, UsageError, in_python
from ._games import Game, game_of
from ._matrices import Labels, cells, exact, in_order, is_instance
from ._options import General, checked, flag

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _prepared(given: Any, general: General, **named: Any) -> tuple[Game, dict[str, Any]]:
    options, game = checked(general, General, **named), game_of(given)
    return game, options


def solve(
    game: Game | Any,
    *,
    label: int | None = None,
    trace: bool = False,
    **general: Unpack[General],
) -> Solution:
    """Finds one equilibrium: of index +1, or nonregular.

    `label` picks the Lemke–Howson path of that missing label, counted from 1 and rows first.
    `trace` records each pivot of that path, or of label 1's.
    """
    game, options = _prepared(game, general, label=label)
    job = _native.trace if flag("trace", trace) else _native.solve
    return Solution._of(job(game._handle, options), game.labels)


def audit(game: Game | Any, *, max_bases: int | None = None, **general: Unpack[General]) -> Audit:
    """Lists every extreme equilibrium with its index and component, and tests for degeneracy.

    It visits every vertex of both players' polytopes, and gives up after `max_bases` bases.
    """
    game, options = _prepared(game, general, max_bases=max_bases)
    return Audit._of(_native.audit(game._handle, options), game.labels)


@overload
def equilibria(
    game: Game | Any,
    *,
    extreme: bool = False,
    pure: Literal[False] = False,
    timeout: float | None = None,
    **general: Unpack[General],
) -> Equilibria: ...
@overload
def equilibria(
    game: Game | Any, *, pure: Literal[True], **general: Unpack[General]
) -> PureEquilibria: ...
def equilibria(
    game: Game | Any,
    *,
    extreme: bool = False,
    pure: bool = False,
    timeout: float | None = None,
    **general: Unpack[General],
) -> Equilibria | PureEquilibria:
    """Finds the whole set of equilibria, as maximal Nash subsets and components.

    `extreme` lists the extreme equilibria too, and `pure` lists only the pure ones. After
    `timeout` seconds it raises `OverLimit`, whose `found` has the equilibria met so far.
    """
    game, options = _prepared(game, general, extreme=extreme, timeout=timeout)
    if flag("pure", pure):
        if extreme:
            raise UsageError("give extreme= or pure=, but not both")
        return PureEquilibria._of(_native.pure_equilibria(game._handle, options), game.labels)
    found = Equilibria._of(_native.equilibria(game._handle, options), game.labels)
    if not found.complete:
        error = OverLimit(in_python(found.json["cause"]))
        error.found = tuple(Profile(part, game.labels) for part in found.json["equilibria"])
        raise error
    return found


def verify(
    game: Game | Any,
    row: Any,
    column: Any,
    *,
    nearest: bool = False,
    tolerance: Any = None,
    **general: Unpack[General],
) -> Verification:
    """Says whether a profile is an equilibrium, and if not, what each player's regret is.

    `row` and `column` are lists or arrays of probabilities. A dict or a Series goes by the game's
    labels, and a strategy that it leaves out is not played.

    `nearest` takes rounded numbers, and looks for an exact equilibrium within one unit of each
    number's last digit. Floats get at least 1e-9, since a solver's last digits are noise.
    `tolerance` sets one distance for all.
    """
    game, options = _prepared(game, general)
    if tolerance is not None and not nearest:
        raise UsageError("tolerance= needs nearest=True")
    sides = {"row": row, "column": column}
    given = [_probabilities(name, sides[name], game.labels[k]) for k, name in enumerate(sides)]
    numbers = [
        [exact(number, f"{name}[{k}]") for k, number in enumerate(side)]
        for name, side in zip(sides, given, strict=True)
    ]
    if flag("nearest", nearest):
        has_floats = any(_is_float(number) for side in given for number in side)
        distance = None if tolerance is None else exact(tolerance, "tolerance")
        finding = _native.verify_nearest(game._handle, numbers, distance, has_floats, options)
    else:
        finding = _native.verify(game._handle, numbers, options)
    return Verification._of(finding, game.labels)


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
    game: Game | Any,
    *,
    label: int = 1,
    circuit: Literal["table"] = "table",
    max_bases: int | None = None,
    **general: Unpack[General],
) -> Line: ...
@overload
def line(
    game: Game | Any, *, label: int = 1, circuit: Literal["arithmetic"], **general: Unpack[General]
) -> LineCircuit: ...
def line(
    game: Game | Any,
    *,
    label: int = 1,
    circuit: Literal["table", "arithmetic"] = "table",
    max_bases: int | None = None,
    **general: Unpack[General],
) -> LineCircuit:
    """Theorem 3.2: a game's oriented Lemke–Howson graph, as a Sink-of-Line instance.

    `label` is the missing label. `circuit="arithmetic"` gives circuits of polynomial size, which
    pivot by themselves, in place of a table of the whole graph.
    """
    game, options = _prepared(game, general, label=label, max_bases=max_bases)
    if _options.choice("circuit", circuit, ("table", "arithmetic")) == "arithmetic":
        return LineCircuit._of(_native.line_circuit(game._handle, options))
    return Line._of(_native.line(game._handle, options), game.labels)


def perturb(game: Game | Any) -> Perturbed:
    """The nondegenerate game that Section 6.5 puts in the place of any game."""
    game = game_of(game)
    return Perturbed._of(_native.perturb(game._handle, {}), game.labels)
