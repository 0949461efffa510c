"""Looking inside a reduced game. No answer here has a certificate."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native
from ._errors import UsageError
from ._options import General, Thresholds, checked, flag, whole
from ._problems import tables_option
from ._records import Field, Record, Records, each, fraction, fractions, integer, integers, optional
from ._reducing import Reducible, Tables, handle_of, wholes
from ._results import Drawn, Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _details() -> Field[Any]:
    """A field that stays as the JSON has it."""
    return Field(lambda value: value)


def _entry(pair: list[Any]) -> tuple[int, Fraction]:
    return pair[0], fraction(pair[1])


class Stage(Record):
    """The strategies that one stage of the construction makes."""

    stage = Field(str)
    """Its name."""
    first = Field(integer)
    """Its first strategy, from 1."""
    last = Field(integer)
    """Its last strategy."""


class GateRow(Record):
    """One strategy of a reduced game, and the gate that it stands for."""

    strategy = Field(integer)
    """Its number, from 1."""
    stage = Field(str)
    """The stage that makes it."""
    block = Field(optional(integer))
    """In the stage `blocks`, the number of its block."""
    part = Field(optional(str))
    """In the stage `blocks`, its part of the block."""
    role = Field(str)
    """What it computes, in words."""
    row = Field(each(_entry))
    """The nonzero entries of its row of M, each after its column."""
    b = Field(optional(fraction))
    """Its entry of b. ⋆ has none."""


class GateValue(Record):
    """A gate at one fixed point."""

    input = Field(fraction)
    """What it takes the positive part of."""
    value = Field(fraction)
    """Its value."""
    probability = Field(optional(fraction))
    """Its strategy's probability, where that is known."""
    vertex = Field(optional(integer))
    """For an instance, the endpoint's vertex."""
    endpoint = Field(optional(str))
    """For an instance, `sink` or `source`."""
    fixed_point = Field(optional(fractions))
    """For a map, the fixed point."""


class MapPoint(Record):
    """A small map's gates at one of its fixed points."""

    fixed_point = Field(fractions)
    """Its coordinates."""
    index = Field(integer)
    """Its equilibrium's index."""
    inputs = Field(fractions)
    """What each gate takes the positive part of."""
    values = Field(fractions)
    """Each gate's value."""
    probabilities = Field(fractions)
    """Each strategy's probability."""


class Overview(Result):
    """The result of `inspect` with no question: the strategies, by stage."""

    strategies = Field(integer)
    """The number of strategies that each player has."""
    stages = Records(Stage)
    """The stages, in order."""
    dimension = Field(integer)
    """The number of coordinates."""
    bits = Field(optional(integer))
    """For an instance, the number of bits in a vertex."""
    thresholds = Field(optional(str))
    """For an instance, `used` or `all`."""
    coloring = Field(optional(str))
    """For an instance, `paper` or `other`."""
    blocks = _details()
    """For an instance, how many blocks there are, and their parts."""
    gates = Records(GateRow, "for a small map")
    """Every gate."""
    S = Field(optional(each(fractions)))
    """For a small map, the matrix S."""
    fixed_points = Field(optional(each(MapPoint)))
    """For a small map that the theorem covers, the gates at each fixed point."""
    outside_theorem = _details()
    """Why the theorem does not cover a map, if so."""


class StrategyRow(Result, GateRow):
    """The result of `inspect` with `strategy`."""

    values = Records(GateValue)
    """Its values at the endpoint given, or at a small map's fixed points."""


class GridVertex(Drawn):
    """The result of `inspect` with `vertex`. The details of its rule are as in the JSON."""

    vertex = Field(integers)
    """Its coordinates."""
    color = Field(optional(integer))
    """Its color. Another circuit than nashcert's may give none, or several."""
    rule = Field(optional(str))
    """`turn`, `straight` or `default`; None if the circuit's turn tables are not known."""
    outputs, state, step, distance, order, in_box = (_details() for _ in range(6))
    turn, axes, point, turn_color, entry = (_details() for _ in range(5))


class Simplex(Record):
    """An endpoint's simplex, and a run of every gate at its barycenter."""

    vertex = Field(integer)
    """The endpoint's vertex."""
    endpoint = Field(str)
    """`sink` or `source`."""
    vertices = Field(each(integers))
    """Lemma 4.7's grid vertices, from the lowest up."""
    colors = Field(each(optional(integer)))
    """Their colors."""
    fully_colored = Field(bool)
    """Whether each color occurs."""
    barycenter = Field(fractions)
    """Its center."""
    fixed = Field(bool)
    """Whether that is a fixed point."""
    index = Field(optional(integer))
    """The simplex's sign."""
    support_size = Field(integer)
    """The number of strategies that are played there."""
    min_gap = Field(fraction)
    """How near any gate comes to a tie there."""
    min_gap_strategy = Field(integer)
    """The first strategy whose gate comes that near."""
    min_gap_count = Field(integer)
    """How many gates do."""


class EndpointSimplex(Result, Simplex):
    """The result of `inspect` with `endpoint`."""

    also = Field(optional(Simplex))
    """For a vertex that is a sink and a source at once, the source's simplex."""


class RoutePiece(Record):
    """One line or cycle of the route."""

    source = Field(optional(integer))
    """The vertex at which it starts, if that is listed."""
    sink = Field(optional(integer))
    """The vertex at which it ends, if that is listed."""
    cycle = Field(bool)
    """Whether it is a cycle."""
    states = _details()
    """Its states in order, as in the JSON."""


class Route(Drawn):
    """The result of `inspect` with `route=True`."""

    route = Records(RoutePiece)
    """Each line or cycle."""
    complete = Field(bool)
    """Whether the limit on states cut nothing off."""


class Constructing(General, total=False):
    """The options that decide an instance's game."""

    thresholds: Thresholds | None
    tables: Tables


@overload
def inspect(source: Reducible, **options: Unpack[Constructing]) -> Overview: ...
@overload
def inspect(
    source: Reducible,
    *,
    strategy: int,
    endpoint: int | None = None,
    **options: Unpack[Constructing],
) -> StrategyRow: ...
@overload
def inspect(
    source: Reducible, *, vertex: Iterable[int], **options: Unpack[Constructing]
) -> GridVertex: ...
@overload
def inspect(
    source: Reducible, *, endpoint: int, **options: Unpack[Constructing]
) -> EndpointSimplex: ...
@overload
def inspect(
    source: Reducible,
    *,
    route: Literal[True],
    endpoint: int | None = None,
    states: int = 1000,
    **options: Unpack[Constructing],
) -> Route: ...
def inspect(
    source: Reducible,
    *,
    strategy: int | None = None,
    vertex: Iterable[int] | None = None,
    endpoint: int | None = None,
    route: bool = False,
    states: int = 1000,
    **options: Unpack[Constructing],
) -> Result:
    """Looks inside the game of an instance, a map or a certificate, without solving it.

    With no question, it splits the strategies by stage. `strategy` gives one strategy's role and
    row, `vertex` a grid vertex's color, `endpoint` a sink's or source's simplex, and `route` up to
    `states` states of the route. `endpoint` also goes with `strategy` and with `route`.
    `thresholds` and `tables` are as in `build`.
    """
    tables = tables_option(options.pop("tables", None))
    settings = checked(options, Constructing) | tables
    asked = [strategy is not None, vertex is not None, flag("route", route)]
    if sum(asked) > 1 or (vertex is not None and endpoint is not None):
        raise UsageError("give one of strategy=, vertex= and route=, and no endpoint= with vertex=")
    end = None if endpoint is None else whole("endpoint", endpoint, bits=None)
    game = handle_of(source)
    if strategy is not None:
        number = whole("strategy", strategy)
        return StrategyRow._of(_native.inspect_strategy(game, number, end, settings))
    if vertex is not None:
        return GridVertex._of(_native.inspect_vertex(game, wholes("vertex", vertex), settings))
    if route:
        return Route._of(_native.inspect_route(game, end, whole("states", states, 1), settings))
    if end is not None:
        return EndpointSimplex._of(_native.inspect_endpoint(game, end, settings))
    return Overview._of(_native.inspect(game, settings))
