"""The calls on explicit games that take more than their keywords, or give one of several results.

Each takes a `Game`, a `Tree`, a game of Nashpy, QuantEcon, pygambit or OpenSpiel, or a path.
"""

from __future__ import annotations

import json
from collections.abc import Hashable, Mapping
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _jobs, _nodes
from ._errors import UsageError
from ._games import Game
from ._jobs import (
    Best,
    BestSoFar,
    Equilibria,
    Line,
    LineCircuit,
    PureEquilibria,
    SequentialEquilibria,
    Solution,
    SomeEquilibria,
    SymmetricEquilibria,
    SymmetricSolution,
    TreeEquilibria,
    TreeSolution,
    TreeVerification,
    Verification,
)
from ._matrices import Labels, cells, in_order, is_instance, word
from ._options import printable
from ._running import documented, game_or_tree, run
from ._trees import Tree

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["best", "equilibria", "line", "solve", "verify"]


@overload
def solve(
    game: Any, *, one_population: Literal[True], **options: Unpack[_jobs.SolveOthers]
) -> SymmetricSolution: ...
@overload
def solve(game: Tree, **options: Unpack[_jobs.SolveOthers]) -> TreeSolution: ...
@overload
def solve(game: Game | Any, **options: Unpack[_jobs.SolveOthers]) -> Solution: ...
@documented(_jobs.SolveRequest)
def solve(
    game: Game | Tree | Any, *, one_population: bool = False, **options: Unpack[_jobs.SolveOthers]
) -> Any:
    """Finds one equilibrium: of a game, one of index +1 or a nonregular one; of a tree, a
    sequential one."""
    keywords = {**options, "one_population": one_population}
    read, shapes = game_or_tree(game, keywords), [Solution, TreeSolution, SymmetricSolution]
    return run("solve", _jobs.SolveRequest, keywords, shapes, game=game, read=read)


@documented(_jobs.BestRequest)
def best(game: Game | Any, **options: Unpack[_jobs.BestRequest]) -> Best:
    """Finds the best or the worst equilibrium, and proves that it is.

    After `timeout` seconds it raises `OverLimit`, whose `found[0]` has the best so far and a bound.
    """
    shapes: list[Any] = [Best, BestSoFar]
    found: Best = run("best", _jobs.BestRequest, options, shapes, game=game)
    return found


@overload
def equilibria(
    game: Any,
    *,
    one_population: Literal[True],
    executor: Executor | None = None,
    **options: Unpack[_jobs.EquilibriaOthers],
) -> SymmetricEquilibria: ...
@overload
def equilibria(
    game: Tree,
    *,
    sequential: Literal[False] = False,
    executor: Executor | None = None,
    **options: Unpack[_jobs.EquilibriaOthers],
) -> TreeEquilibria: ...
@overload
def equilibria(
    game: Tree | Any,
    *,
    sequential: Literal[True],
    executor: Executor | None = None,
    **options: Unpack[_jobs.EquilibriaOthers],
) -> SequentialEquilibria: ...
@overload
def equilibria(
    game: Game | Any,
    *,
    pure: Literal[False] = False,
    executor: Executor | None = None,
    **options: Unpack[_jobs.EquilibriaOthers],
) -> Equilibria: ...
@overload
def equilibria(
    game: Game | Any,
    *,
    pure: Literal[True],
    executor: Executor | None = None,
    **options: Unpack[_jobs.EquilibriaOthers],
) -> PureEquilibria: ...
@documented(_jobs.EquilibriaRequest)
def equilibria(
    game: Game | Tree | Any,
    *,
    pure: bool = False,
    sequential: bool = False,
    one_population: bool = False,
    executor: Executor | None = None,
    **options: Unpack[_jobs.EquilibriaOthers],
) -> Any:
    """Finds the whole set of equilibria, as maximal Nash subsets and components.

    After `timeout` seconds it raises `OverLimit`, whose `found` has the equilibria met so far.
    `executor` is any `concurrent.futures.Executor`, whose workers then do the parts of the search.
    """
    keywords = {**options, "pure": pure, "sequential": sequential, "one_population": one_population}
    read = game_or_tree(game, keywords)
    shapes = [Equilibria, PureEquilibria, SomeEquilibria, TreeEquilibria, SequentialEquilibria]
    shapes.append(SymmetricEquilibria)
    request = _jobs.EquilibriaRequest
    try:
        return run("equilibria", request, keywords, shapes, game=game, read=read, executor=executor)
    except KeyboardInterrupt as interrupt:
        if work := options.get("work"):
            advice = f"the finished parts are in {work}, and the same call goes on from them"
            interrupt.args = (*interrupt.args, advice)
        raise


@overload
def verify(
    game: Tree, row: Any, column: Any, **options: Unpack[_jobs.VerifyOthers]
) -> TreeVerification: ...
@overload
def verify(
    game: Game | Any,
    row: Any,
    column: Any,
    *,
    tolerance: Any = None,
    **options: Unpack[_jobs.VerifyOthers],
) -> Verification: ...
@documented(_jobs.VerifyOthers)
def verify(
    game: Game | Tree | Any,
    row: Any,
    column: Any,
    *,
    tolerance: Any = None,
    **options: Unpack[_jobs.VerifyOthers],
) -> Any:
    """Says whether a profile is an equilibrium, and if not, what each player's regret is.

    `row` and `column` are lists or arrays of probabilities. A name stands for that pure strategy.
    A dict or a Series goes by the game's
    labels, and a strategy that it leaves out is not played. In a tree, a list has the probabilities
    of all actions, or a list for each information set. A dict goes from each set's label to an
    action, or to its actions' probabilities.

    `nearest` takes rounded numbers, and looks for an exact equilibrium within one unit of each
    number's last digit. Floats get at least 1e-9, since a solver's last digits are noise.
    `tolerance` sets one distance for all.
    """
    read = game_or_tree(game, options)
    keywords: dict[str, Any] = {"floats": False, **options}
    for player, (name, given) in enumerate([("row", row), ("column", column)]):
        if isinstance(read, Tree):
            keywords[name] = _behavior(name, given)
            continue
        numbers = _probabilities(name, given, read.labels[player])
        # In brackets, a single number is no strategy's name.
        words = ",".join(word(one, f"{name}[{k}]") for k, one in enumerate(numbers))
        keywords[name] = f"[{words}]"
        keywords["floats"] |= any(map(_is_float, numbers))
    keywords["tolerance"] = None if tolerance is None else word(tolerance, "tolerance")
    shapes = [Verification, TreeVerification]
    return run("verify", _jobs.VerifyRequest, keywords, shapes, game=game, read=read)


def _behavior(name: str, given: Any) -> str:
    """As the command line takes it: a dict as JSON, and any lists as one."""

    def numbers(choice: Any) -> list[str]:
        several = in_order(name, cells(choice), "a list of probabilities, or a dict")
        return [_nodes.probability(one, f"a probability of {name}") for one in several]

    def text(label: object) -> str:
        return " ".join(printable(str(label)).split())

    def at_a_set(choice: Any) -> object:
        if isinstance(choice, Mapping):
            return dict(zip(map(text, choice), numbers(list(choice.values())), strict=True))
        return numbers(choice) if isinstance(cells(choice), list | tuple) else text(choice)

    if isinstance(given, Mapping):
        return json.dumps({text(label): at_a_set(choice) for label, choice in given.items()})
    parts = in_order(name, cells(given), "a list of probabilities, or a dict")
    lists = (part if isinstance(cells(part), list | tuple) else [part] for part in parts)
    return ",".join(number for part in lists for number in numbers(part))


def _is_float(number: object) -> bool:
    return isinstance(number, float) or is_instance(number, "numpy", "floating")


def _probabilities(name: str, given: Any, labels: Labels) -> list[Any]:
    by_label: Mapping[Hashable, Any]
    if isinstance(given, Mapping):
        by_label = given
    elif isinstance(given, str) and given in labels:
        by_label = {given: 1}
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
