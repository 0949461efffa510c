"""The results of the jobs on explicit games."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _display, _options
from ._certificates import Certificate
from ._games import Game
from ._interop import array, library, series
from ._options import Path
from ._problems import Instance
from ._records import Field, Record, Records, each, fractions, integer, integers, optional
from ._results import Drawn, Proved, Result

_PROFILE_HEADINGS = ["player 1", "player 2", "payoffs"]


def _played(labels: Sequence[Hashable], numbers: Sequence[Fraction]) -> dict[Hashable, Fraction]:
    return {label: number for label, number in zip(labels, numbers, strict=True) if number}


class Profile(Record):
    """A mixed strategy for each player."""

    row = Field(fractions)
    """Player 1's probabilities."""
    column = Field(fractions)
    """Player 2's probabilities."""
    payoffs = Field(fractions)
    """What each player gets."""

    @property
    def row_by_label(self) -> dict[Hashable, Fraction]:
        """The strategies that player 1 plays, by `Game.labels`, with their probabilities."""
        return _played(self._labels[0], self.row)

    @property
    def column_by_label(self) -> dict[Hashable, Fraction]:
        """The strategies that player 2 plays, by `Game.labels`, with their probabilities."""
        return _played(self._labels[1], self.column)

    def to_numpy(self, dtype: Any = float) -> tuple[Any, Any]:
        """`row` and `column` as arrays: of floats, or with `dtype=object` of fractions."""
        return array(self.row, dtype), array(self.column, dtype)

    def to_pandas(self, dtype: Any = float) -> tuple[Any, Any]:
        """`row` and `column` as Series, with the game's labels."""
        return series(self.row, self._labels[0], dtype), series(self.column, self._labels[1], dtype)

    def _cells(self) -> list[str]:
        mixtures = map(_display.mixture, (self.row_by_label, self.column_by_label))
        return [*mixtures, _display.vector(self.payoffs)]


class Equilibrium(Profile):
    """An extreme equilibrium."""

    index = Field(optional(integer))
    """+1 or −1, and None if it is nonregular."""
    component = Field(integer)
    """The number of its component, from 1."""


class Subset(Equilibrium):
    """A maximal Nash subset: a largest convex set of equilibria.

    `row` and `column` are a point in its relative interior, so no point of it plays more
    strategies. Only an isolated one can have an index.
    """

    isolated = Field(bool)
    """Whether it is a single point."""
    dimensions = Field(integers)
    """The dimension of each player's set of strategies in it."""
    equilibria = Field(optional(integers))
    """With `extreme=True`, the numbers of its extreme equilibria, from 1."""


class PureEquilibrium(Profile):
    """An equilibrium in which neither player mixes."""

    strategies = Field(integers)
    """The numbers of the two strategies, from 1."""
    strict = Field(bool)
    """Whether each player would lose by any deviation."""


class Component(Record):
    """A connected set of equilibria."""

    index = Field(integer)
    """Its index. Those of a game add up to 1."""
    payoff_ranges = Field(optional(each(fractions)))
    """Each player's least and greatest payoff in it. `audit` gives none."""


class Witness(Record):
    """A mixed strategy with more best responses than its support has strategies."""

    player = Field(integer)
    """Whose it is: 1 or 2."""
    strategy = Field(fractions)
    """Its probabilities."""
    best_responses = Field(integers)
    """The numbers of the other player's best responses, from 1."""


class Pivot(Record):
    """One step of a Lemke–Howson path."""

    polytope = Field(str)
    """The polytope in which the step is taken."""
    dropped = Field(integer)
    """The label that it drops."""
    picked_up = Field(integer)
    """The label that it picks up."""
    signs = Field(integers)
    """The signs of the two bases after it."""
    vertex = Field(integer)
    """The vertex that it reaches, as `line` numbers them."""
    row = Field(fractions)
    """Player 1's strategy there."""
    column = Field(fractions)
    """Player 2's strategy there."""
    labels = Field(each(integers))
    """The labels of each of the two."""


class OfGame(Result):
    """A result about an explicit game."""

    row_names = Field(optional(each(str)))
    """The names of player 1's strategies, if it has any."""
    column_names = Field(optional(each(str)))
    """The names of player 2's strategies, if it has any."""

    def _table(self, profiles: Iterable[Profile], fields: Sequence[str]) -> str:
        def cell(profile: Profile, field: str) -> object:
            value = getattr(profile, field)
            return _display.signed(value) if field == "index" else value

        rows = (
            [number, *profile._cells(), *(cell(profile, field) for field in fields)]
            for number, profile in enumerate(profiles, 1)
        )
        return _display.table(["", *_PROFILE_HEADINGS, *fields], rows)

    def _frame(self, profiles: Sequence[Profile], fields: Sequence[str], dtype: Any) -> Any:
        pandas = library("pandas")
        columns: dict[tuple[str, Hashable], Any] = {}
        parts = zip(("row", "column", "payoffs"), (*self._labels, (1, 2)), strict=True)
        for part, labels in parts:
            for k, label in enumerate(labels):
                columns[part, label] = array([getattr(one, part)[k] for one in profiles], dtype)
        for field in fields:
            values = [getattr(profile, field) for profile in profiles]
            is_flag = field in ("isolated", "strict")
            columns[field, ""] = pandas.array(values, dtype="boolean" if is_flag else "Int64")
        return pandas.DataFrame(columns, index=range(1, len(profiles) + 1))


class Solution(OfGame, Proved, Profile):
    """The result of `solve`: one equilibrium."""

    index = Field(optional(integer))
    """+1, or None if it is nonregular."""
    reason = Field(optional(str))
    """Why it has no index, if it has none."""
    trace = Records(Pivot)
    """With `trace=True`, each pivot on the way."""

    def _html(self) -> str:
        return super()._html() if self.trace else self._table([self], ["index"])


class Verification(OfGame, Profile):
    """The result of `verify`. It is true just if the profile is an equilibrium."""

    equilibrium = Field(bool)
    """Whether it is one. If so, the checker has accepted that."""
    regrets = Field(fractions)
    """How much more each player's best deviation pays."""
    deviations = Field(each(optional(integer)))
    """The number of each player's best deviation, from 1, or None where none pays more."""
    index = Field(optional(integer))
    """+1 or −1 for a regular equilibrium, and otherwise None."""
    reason = Field(optional(str))
    """Why an equilibrium has no index, if it has none."""
    claims = Field(lambda claims: tuple(map(str, claims or ())))
    """What the checker proved: nothing, if this is no equilibrium."""
    problem_sha256 = Field(optional(str))
    """For an equilibrium, the SHA-256 of the game."""

    @cached_property
    def certificate(self) -> Certificate | None:
        """The proof, if it is an equilibrium."""
        return Certificate._of(self._finding.certificate()) if self.equilibrium else None

    def __bool__(self) -> bool:
        return self.equilibrium

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "certificate": self.certificate}

    def _verdict(self) -> str:
        return "verified: " + ", ".join(self.claims) if self else "refuted: no equilibrium"

    def _html(self) -> str:
        return self._table([self], ["index"]) if self else super()._html()


def _components_table(components: Sequence[Component]) -> str:
    def ranges(component: Component) -> list[str]:
        pairs = component.payoff_ranges or ()
        return [" to ".join(map(_display.short, sorted(set(ends)))) for ends in pairs]

    payoffs = ["player 1 gets", "player 2 gets"] if components[0].payoff_ranges else []
    rows = ([k, _display.signed(one.index), *ranges(one)] for k, one in enumerate(components, 1))
    return _display.table(["component", "index", *payoffs], rows)


class Audit(OfGame, Proved, Drawn):
    """The result of `audit`: every extreme equilibrium, and whether the game is degenerate."""

    nondegenerate = Field(bool)
    """Whether no mixed strategy has more best responses than its support has strategies."""
    witness = Field(optional(Witness))
    """A strategy that has, if the game is degenerate."""
    equilibria = Records(Equilibrium)
    """Every extreme equilibrium."""
    components = Records(Component)
    """The connected components."""
    maximal_nash_subsets = Field(each(integers))
    """For each largest convex set of equilibria, the numbers of its extreme ones, from 1."""
    bases = Field(integers)
    """How many bases each player's polytope has."""

    def to_pandas(self, dtype: Any = float) -> Any:
        """A DataFrame with a row for each extreme equilibrium."""
        return self._frame(self.equilibria, ["index", "component"], dtype)

    def _html(self) -> str:
        table = self._table(self.equilibria, ["index", "component"])
        return table if self.nondegenerate else table + _components_table(self.components)


class Equilibria(OfGame, Proved):
    """The result of `equilibria`: the whole set of equilibria."""

    complete = Field(bool)
    """Always true: a search that a limit ends raises `OverLimit`."""
    subsets = Records(Subset)
    """The maximal Nash subsets. In a nondegenerate game each is one equilibrium."""
    components = Records(Component)
    """The connected components."""
    equilibria = Records(Equilibrium, "with extreme=True; the subsets hold every equilibrium")
    """With `extreme=True`, every extreme equilibrium."""
    maximal_nash_subsets = Field(optional(each(integers)))
    """With `extreme=True`, the numbers of each subset's extreme equilibria, from 1."""

    def to_pandas(self, dtype: Any = float) -> Any:
        """A DataFrame with a row for each subset."""
        return self._frame(self.subsets, ["isolated", "index", "component"], dtype)

    def _html(self) -> str:
        if all(subset.isolated for subset in self.subsets):
            return self._table(self.subsets, ["index"])
        caption = "A subset that is not isolated is shown by a point inside it."
        return (
            self._table(self.subsets, ["isolated", "index", "component"])
            + _display.paragraph(caption)
            + _components_table(self.components)
        )


class PureEquilibria(OfGame, Proved):
    """The result of `equilibria` with `pure=True`."""

    equilibria = Records(PureEquilibrium)
    """Every pure equilibrium. There may be none."""

    def to_pandas(self, dtype: Any = float) -> Any:
        """A DataFrame with a row for each equilibrium."""
        return self._frame(self.equilibria, ["strict"], dtype)

    def _html(self) -> str:
        return self._table(self.equilibria, ["strict"]) if self.equilibria else super()._html()


class LineEndpoint(Profile):
    """An end of a line, other than vertex 0, with its equilibrium."""

    vertex = Field(integer)
    """Its vertex."""
    endpoint = Field(str)
    """`sink` or `source`."""


class LineCircuit(Result):
    """The result of `line`: a Sink-of-Line instance. It has no certificate."""

    label = Field(integer)
    """The missing label."""
    bits = Field(integer)
    """The number of bits in a vertex."""
    gates = Field(optional(integer))
    """For an arithmetic circuit, the number of its AND gates."""

    @cached_property
    def instance(self) -> Instance:
        """The instance, for `build` and `reduce`."""
        return Instance._of(self._finding.instance())

    def write(self, path: Path) -> None:
        """Writes it as `.aag` or `.aig`; a graph also as `.csv`, or its picture as `.dot`."""
        self._finding.write(_options.path("path", path))


class Line(LineCircuit):
    """The result of `line` that holds the whole oriented Lemke–Howson graph."""

    vertices = Field(integer)
    """The number of vertices that are no self-loops."""
    endpoints = Records(LineEndpoint)
    """The ends of the lines."""

    @property
    def rows(self) -> list[tuple[int, int, int]]:
        """Each vertex that is no self-loop, with its successor and its predecessor."""
        return self._finding.rows()

    def dot(self) -> str:
        """Its picture, for Graphviz."""
        return self._finding.dot()

    def _html(self) -> str:
        rows = ([end.vertex, end.endpoint, *end._cells()] for end in self.endpoints)
        return _display.table(["vertex", "endpoint", *_PROFILE_HEADINGS], rows)


class Perturbed(Result):
    """The result of `perturb`. It has no certificate."""

    kappa = Field(integer)
    """ε is 2^−κ."""

    @cached_property
    def game(self) -> Game:
        """The nondegenerate game, with the labels of the one given."""
        return Game._of(self._finding.game(), self._labels)

    def __repr__(self) -> str:
        return f"The perturbed game, where ε = 2^-κ with κ = {self.kappa}"

    def _html(self) -> str:
        return _display.paragraph(repr(self))
