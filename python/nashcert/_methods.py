"""What results can do beyond their fields. `_jobs.py` gives each class the methods of its namesake.

The fields are declared there, so `self` has no narrower type here.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _display, _options
from ._certificates import Certificate
from ._errors import in_python
from ._games import Game
from ._interop import array, library, series
from ._options import Path
from ._problems import Instance
from ._records import Record
from ._results import Result

_PROFILE_HEADINGS = ["player 1", "player 2", "payoffs"]


class Proved(Result):
    @cached_property
    def certificate(self: Any) -> Certificate:
        """The proof."""
        return Certificate._of(self._finding.certificate())

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "certificate": self.certificate}

    def _verdict(self: Any) -> str:
        return "verified: " + ", ".join(self.claims)


def _played(labels: Sequence[Hashable], numbers: Sequence[Fraction]) -> dict[Hashable, Fraction]:
    return {label: number for label, number in zip(labels, numbers, strict=True) if number}


class Profile(Record):
    @property
    def row_by_label(self: Any) -> dict[Hashable, Fraction]:
        """The strategies that player 1 plays, by `Game.labels`, with their probabilities."""
        return _played(self._labels[0], self.row)

    @property
    def column_by_label(self: Any) -> dict[Hashable, Fraction]:
        """The strategies that player 2 plays, by `Game.labels`, with their probabilities."""
        return _played(self._labels[1], self.column)

    def to_numpy(self: Any, dtype: Any = float) -> tuple[Any, Any]:
        """`row` and `column` as arrays: of floats, or with `dtype=object` of fractions."""
        return array(self.row, dtype), array(self.column, dtype)

    def to_pandas(self: Any, dtype: Any = float) -> tuple[Any, Any]:
        """`row` and `column` as Series, with the game's labels."""
        return series(self.row, self._labels[0], dtype), series(self.column, self._labels[1], dtype)

    def _cells(self: Any) -> list[str]:
        mixtures = map(_display.mixture, (self.row_by_label, self.column_by_label))
        return [*mixtures, _display.vector(self.payoffs)]


class SymmetricEquilibrium(Record):
    @property
    def strategy_by_label(self: Any) -> dict[Hashable, Fraction]:
        """The strategies that are played, by `Game.labels`, with their shares."""
        return _played(self._labels[0], self.strategy)


class _OfGame(Result):
    def _table(self, profiles: Iterable[Any], fields: Sequence[str]) -> str:
        def cell(profile: Any, field: str) -> object:
            value = getattr(profile, field)
            return _display.signed(value) if field == "index" else value

        rows = (
            [number, *profile._cells(), *(cell(profile, field) for field in fields)]
            for number, profile in enumerate(profiles, 1)
        )
        return _display.table(["", *_PROFILE_HEADINGS, *fields], rows)

    def _frame(self: Any, profiles: Sequence[Any], fields: Sequence[str], dtype: Any) -> Any:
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
        if "component" in fields:
            indices = [self.components[one.component - 1].index for one in profiles]
            columns["component_index", ""] = pandas.array(indices, dtype="Int64")
        return pandas.DataFrame(columns, index=range(1, len(profiles) + 1))


class Solution(_OfGame):
    def _html(self: Any) -> Any:
        return Result._html(self) if self.trace else self._table([self], ["index"])


class _Tested(Result):
    @property
    def claims(self) -> tuple[str, ...]:
        """What the checker proved: nothing, if this is no equilibrium."""
        return tuple(self.json.get("claims", ()))

    @cached_property
    def certificate(self: Any) -> Certificate | None:
        """The proof, if the profile has passed."""
        return Certificate._of(self._finding.certificate()) if self else None

    def __bool__(self) -> bool:
        return self._refuted is None

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "certificate": self.certificate}

    def _verdict(self) -> str:
        if self._refuted is None:
            return "verified: " + ", ".join(self.claims)
        return "refuted: " + self._refuted.removeprefix("the profile is ")


class Verification(_Tested, _OfGame):
    def _html(self: Any) -> Any:
        return self._table([self], ["index"]) if self else Result._html(self)


def _components_table(components: Sequence[Any]) -> str:
    def ranges(component: Any) -> list[str]:
        pairs = component.payoff_ranges or ()
        return [" to ".join(map(_display.short, sorted(set(ends)))) for ends in pairs]

    payoffs = ["player 1 gets", "player 2 gets"] if components[0].payoff_ranges else []
    rows = ([k, _display.signed(one.index), *ranges(one)] for k, one in enumerate(components, 1))
    return _display.table(["component", "index", *payoffs], rows)


class Audit(_OfGame):
    def to_pandas(self: Any, dtype: Any = float) -> Any:
        """A DataFrame with a row for each extreme equilibrium, and its component's index."""
        return self._frame(self.equilibria, ["index", "component"], dtype)

    def _html(self: Any) -> Any:
        table = self._table(self.equilibria, ["index", "component"])
        return table if self.nondegenerate else table + _components_table(self.components)


class Equilibria(_OfGame):
    def to_pandas(self: Any, dtype: Any = float) -> Any:
        """A DataFrame with a row for each subset, and its component's index."""
        return self._frame(self.subsets, ["isolated", "index", "component"], dtype)

    def _html(self: Any) -> Any:
        if all(subset.isolated for subset in self.subsets):
            return self._table(self.subsets, ["index"])
        return Result._html(self)


class PureEquilibria(_OfGame):
    def to_pandas(self: Any, dtype: Any = float) -> Any:
        """A DataFrame with a row for each equilibrium."""
        return self._frame(self.equilibria, ["strict"], dtype)

    def _html(self: Any) -> Any:
        return self._table(self.equilibria, ["strict"]) if self.equilibria else Result._html(self)


def _records(rows: Sequence[Sequence[Any]], columns: Sequence[str], dtype: Any) -> Any:
    """A DataFrame whose rows count from 1, and whose columns of fractions have this type."""
    frame = library("pandas").DataFrame(rows, index=range(1, len(rows) + 1), columns=columns)
    for name, value in zip(columns, rows[0] if rows else (), strict=False):
        if isinstance(value, Fraction):
            frame[name] = array(list(frame[name]), dtype)
    return frame


class Assessment(Record):
    @property
    def behavior_by_label(self: Any) -> tuple[dict[str, dict[str, Fraction]], ...]:
        """For each player, a dict from each information set to the actions that it plays there,
        with their probabilities. Blank or repeated labels become `#1`, `#2` and so on."""
        return tuple(
            {
                name: {
                    k: p for k, p in zip(_keys(one.actions), one.probabilities, strict=True) if p
                }
                for name, one in zip(_keys([one.label for one in sets]), sets, strict=True)
            }
            for sets in self.behavior
        )

    def to_pandas(self: Any, dtype: Any = float, *, of: str = "behavior") -> Any:
        """A DataFrame with a row for each action. With `of="beliefs"` it has one for each node
        that has a belief, and with `of="outcome"` for each leaf that is reached."""
        if _options.one_of(["behavior", "beliefs", "outcome"])("of", of) == "outcome":
            leaves = [(one.leaf, one.path, one.probability, *one.payoffs) for one in self.outcome]
            return _records(leaves, ["leaf", "path", "probability", "payoff_1", "payoff_2"], dtype)
        rows = [
            (player, number, one.label, one.reached, *part)
            for player, sets in enumerate(self.behavior, 1)
            for number, one in enumerate(sets, 1)
            for part in (
                enumerate(one.beliefs or (), 1)
                if of == "beliefs"
                else zip(one.actions, one.probabilities, strict=True)
            )
        ]
        last = ["node", "belief"] if of == "beliefs" else ["action", "probability"]
        return _records(rows, ["player", "information_set", "label", "reached", *last], dtype)


def _keys(labels: Sequence[str]) -> Sequence[str]:
    are_fit = all(labels) and len(set(labels)) == len(labels)
    return labels if are_fit else [f"#{number}" for number in range(1, len(labels) + 1)]


class TreeVerification(_Tested):
    pass


class TreeEquilibria(Result):
    def to_pandas(self: Any, dtype: Any = float) -> Any:
        """A DataFrame with a row for each component."""
        rows = [
            (one.index, one.sequential is not None, *one.payoff_ranges[0], *one.payoff_ranges[1])
            for one in self.components
        ]
        ranges = ["lowest_1", "highest_1", "lowest_2", "highest_2"]
        return _records(rows, ["index", "sequential", *ranges], dtype)


class SequentialEquilibria(Result):
    def to_pandas(self: Any, dtype: Any = float) -> Any:
        """A DataFrame with a row for each subset."""
        rows = [(one.group, one.one_outcome, *one.payoffs) for one in self.subsets]
        return _records(rows, ["group", "one_outcome", "payoff_1", "payoff_2"], dtype)


class LineCircuit(Result):
    @cached_property
    def instance(self) -> Instance:
        """The instance, for `build` and `reduce`."""
        return Instance._of(self._finding.instance())

    def write(self, path: Path) -> None:
        """Writes it as `.aag` or `.aig`; a graph also as `.csv`, or its picture as `.dot`."""
        self._finding.write(_options.path("path", path))


class Line(LineCircuit):
    @property
    def rows(self) -> list[tuple[int, int, int]]:
        """Each vertex that is no self-loop, with its successor and its predecessor."""
        return self._finding.rows()

    def dot(self) -> str:
        """Its picture, for Graphviz."""
        return self._finding.dot()

    def _html(self: Any) -> Any:
        rows = ([end.vertex, end.endpoint, *end._cells()] for end in self.endpoints)
        return _display.table(["vertex", "endpoint", *_PROFILE_HEADINGS], rows)


class Perturbed(Result):
    @cached_property
    def game(self: Any) -> Game:
        """The nondegenerate game, with the labels of the one given."""
        return Game._of(self._finding.game(), self._labels)

    def __repr__(self: Any) -> str:
        return f"The perturbed game, where ε = 2^-κ with κ = {self.kappa}"

    def _html(self: Any) -> Any:
        return _display.paragraph(repr(self))


class FixedPoint(Record):
    def to_numpy(self: Any, dtype: Any = float) -> Any:
        """`fixed_point` as an array: of floats, or with `dtype=object` of fractions."""
        return array(self.fixed_point, dtype)

    def _cells(self: Any) -> list[object]:
        where = f"{self.endpoint} {self.vertex}" if self.endpoint else None
        return [
            where or f"({_display.vector(self.fixed_point)})",
            _display.signed(self.index),
            self.support_size,
            *map(_display.short, (self.minor, self.min_gap)),
        ]


class Reduction(Result):
    @cached_property
    def game(self: Any) -> Game:
        """G(ε) in full, with the true ε. Only `reduce` of a map gives one small enough."""
        return Game._of(self._finding.game())

    def export_lcp(self: Any, folder: Path) -> None:
        """Writes `M.mtx`, `b.mtx`, `S.mtx` and each equilibrium's `support-K.txt`."""
        self._finding.export_lcp(_options.path("folder", folder))

    def _html(self: Any) -> Any:
        summary = "".join(line for line in self._text.splitlines(True) if not line.startswith(" "))
        headings = ["", "index", "support", "det M_II", "smallest gap"]
        table = _display.table(headings, (point._cells() for point in self.equilibria))
        return _display.preformatted(summary) + (table if self.equilibria else "")


class Table(Result):
    def latex(self) -> str:
        """The table in LaTeX."""
        return self._finding.styled((False, False, False), "latex")

    def markdown(self) -> str:
        """The table in Markdown."""
        return self._finding.styled((False, False, False), "markdown")

    def _html(self: Any) -> Any:
        rows = ([row.turn, row.corner, row.missing] for row in self.rows)
        return _display.table(["turn", "corner", "missing"], rows)


class GridVertex(Result):
    def __getattr__(self, name: str) -> Any:
        """The fields that only one rule has are as in the JSON."""
        try:
            return vars(self)["json"][name]
        except KeyError:
            raise AttributeError(f"this vertex has no field {name!r}") from None


class Verdict(Record):
    _line: str

    @property
    def reason(self) -> str | None:
        """Why the checker proved nothing, if so."""
        reason = self.json["reason"]
        return None if reason is None else in_python(reason)

    def __bool__(self) -> bool:
        return bool(self.json["verdict"] == "verified")

    def __repr__(self) -> str:
        return self._line
