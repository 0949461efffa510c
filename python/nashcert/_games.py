"""Explicit games."""

from __future__ import annotations

import json
import re
from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _display, _native, _options
from ._errors import UsageError, noted, wrong
from ._interop import array, frame
from ._keywords import GameReading
from ._matrices import Labels, Matrix, is_instance, labels_of
from ._options import Path

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Game"]

Payoffs: TypeAlias = tuple[tuple[Fraction, ...], ...]


class Game:
    """A two-player game with exact payoffs. Both players maximize.

    `Game(A, B)` pays `A[i][j]` to player 1 and `B[i][j]` to player 2. Each is a list of lists, a
    numpy array or a DataFrame, whose labels name the strategies. `Game(other)` takes a game of
    Nashpy, QuantEcon or pygambit.

    Integers, `Fraction`, `Decimal` and text like `"2/3"` are exact. A float means its shortest
    decimal, so 0.1 is 1/10, but rounding error is taken out of floats as it is in a file, so
    0.1 + 0.2 ties with 0.3. `exact_digits` leaves it in. `round` rounds each payoff to so many
    digits, and `max_denominator` to the nearest fraction with no larger denominator.

    Games are equal if their payoffs are.
    """

    _handle: _native.Game
    _given_labels: Sequence[Labels | None]
    notes: tuple[str, ...]
    """What there is to know about how the payoffs were read. Each was a warning too."""

    def __init__(
        self,
        A: Any,
        B: Any = None,
        *,
        row_names: Sequence[Hashable] | None = None,
        column_names: Sequence[Hashable] | None = None,
        round: int | None = None,
        max_denominator: int | None = None,
        exact_digits: bool = False,
    ) -> None:
        reading = reading_of(
            round=round, max_denominator=max_denominator, exact_digits=exact_digits
        )
        names = [labels_of("row_names", row_names), labels_of("column_names", column_names)]
        if B is not None:
            handle, labels = _paired(A, B, reading)
        elif isinstance(A, Game):
            handle, labels = A._handle.rounded(reading), list(A._given_labels)
        else:
            handle, labels = _foreign(A, reading)
        self._finish(handle, labels, names)

    def _finish(
        self,
        handle: _native.Game,
        labels: Sequence[Labels | None],
        names: Sequence[Labels | None],
    ) -> Game:
        self._given_labels = [
            own if name is None else name for own, name in zip(labels, names, strict=True)
        ]
        texts = _texts(self._given_labels)
        self._handle = handle if texts == [None, None] else handle.named(texts, None)
        self.notes = noted(self._handle.notes)
        return self

    @classmethod
    def zero_sum(
        cls,
        A: Any,
        *,
        row_names: Sequence[Hashable] | None = None,
        column_names: Sequence[Hashable] | None = None,
        round: int | None = None,
        max_denominator: int | None = None,
        exact_digits: bool = False,
    ) -> Game:
        """The game with B = −A."""
        reading = reading_of(
            round=round, max_denominator=max_denominator, exact_digits=exact_digits
        )
        names = [labels_of("row_names", row_names), labels_of("column_names", column_names)]
        a = Matrix.of("A", A)
        return cls.__new__(cls)._finish(_native.Game.of(a, None, reading), a.labels, names)

    @classmethod
    def symmetric(
        cls,
        A: Any,
        *,
        names: Sequence[Hashable] | None = None,
        round: int | None = None,
        max_denominator: int | None = None,
        exact_digits: bool = False,
    ) -> Game:
        """The game with B = Aᵀ. A DataFrame's columns are put in the order of its rows."""
        reading = reading_of(
            round=round, max_denominator=max_denominator, exact_digits=exact_digits
        )
        a = Matrix.of("A", A)
        if a.shape[0] != a.shape[1]:
            raise UsageError(f"A is {_size(a)}, but a symmetric game's matrix is square")
        rows, columns = a.labels
        if rows and columns and set(rows) & set(columns):
            a.arrange(1, rows, "it has such a row")
        handle = _native.Game.of(a, a.transposed(), reading)
        both = [labels_of("names", names)] * 2
        return cls.__new__(cls)._finish(handle, a.labels, both)

    @classmethod
    def read(cls, path: Path, B: Path | None = None, **reading: Unpack[GameReading]) -> Game:
        """Reads any file that the command line reads, or the two that hold A and B.

        The keywords are the command line's options for reading a game. `help(nashcert.solve)` lists
        them.
        """
        paths = [_options.path("path", path), *([] if B is None else [_options.path("B", B)])]
        return cls._of(_native.Game.read(paths, reading_of(**reading)))

    @classmethod
    def parse(cls, text: str, **reading: Unpack[GameReading]) -> Game:
        """Reads the text of such a file."""
        text = _options.text("text", text)
        return cls._of(_native.Game.parse(text, reading_of(**reading)))

    @classmethod
    def _of(cls, handle: _native.Game, labels: Sequence[Labels | None] = (None, None)) -> Game:
        game = cls.__new__(cls)
        game._handle, game._given_labels, game.notes = handle, labels, noted(handle.notes)
        return game

    def write(self, path: Path) -> None:
        """Writes the game as `.nfg`, `.json` or `.lrs`, whole or not at all."""
        noted(self._handle.write(_options.path("path", path)))

    @property
    def shape(self) -> tuple[int, int]:
        """How many strategies each player has."""
        return self._handle.size

    @property
    def row_names(self) -> tuple[str, ...] | None:
        """The names of player 1's strategies, if it has any."""
        names = self._handle.names[0]
        return None if names is None else tuple(names)

    @property
    def column_names(self) -> tuple[str, ...] | None:
        """The names of player 2's strategies, if it has any."""
        names = self._handle.names[1]
        return None if names is None else tuple(names)

    @cached_property
    def labels(self) -> tuple[Labels, Labels]:
        """Each player's strategies, as results list them: the labels given, of whatever type, or
        the file's names. Where there are none, or one repeats, they are the numbers from 1."""

        def distinct(player: int) -> Labels:
            count = self.shape[player]
            labels = self._given_labels[player] or self._handle.names[player] or ()
            return tuple(labels if len(set(labels)) == count else range(1, count + 1))

        return distinct(0), distinct(1)

    @cached_property
    def _matrices(self) -> list[Payoffs]:
        return [
            tuple(tuple(Fraction(*payoff) for payoff in row) for row in matrix)
            for matrix in self._handle.matrices()
        ]

    @property
    def A(self) -> Payoffs:
        """Player 1's payoffs."""
        return self._matrices[0]

    @property
    def B(self) -> Payoffs:
        """Player 2's payoffs."""
        return self._matrices[1]

    def to_numpy(self, dtype: Any = float) -> tuple[Any, Any]:
        """A and B as arrays: of the nearest floats, or with `dtype=object` of fractions."""
        return array(self.A, dtype), array(self.B, dtype)

    def to_pandas(self, dtype: Any = float) -> tuple[Any, Any]:
        """A and B as DataFrames, with the game's labels."""
        return frame(self.A, *self.labels, dtype), frame(self.B, *self.labels, dtype)

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, Game) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.A, self.B))

    def __reduce__(self) -> tuple[Any, ...]:
        names = [
            given or names
            for given, names in zip(self._given_labels, self._handle.names, strict=True)
        ]
        return _restored, (self._handle.matrices(), names, self._handle.heading, self.notes)

    def __repr__(self) -> str:
        return "<nashcert.Game, {}×{}>".format(*self.shape)

    def _repr_html_(self) -> str | None:
        if max(self.shape) > _display.MOST_STRATEGIES:
            return None
        rows = [
            [label, *(f"{_display.short(a)}, {_display.short(b)}" for a, b in pairs)]
            for label, pairs in zip(self.labels[0], map(zip, self.A, self.B), strict=True)
        ]
        return _display.table(["", *self.labels[1]], rows)


def reading_of(**keywords: Any) -> str:
    return json.dumps(_options.checked(keywords, GameReading))


def _texts(labels: Sequence[Sequence[Hashable] | None]) -> list[list[str] | None]:
    return [
        None if side is None else [_options.printable(str(label)) for label in side]
        for side in labels
    ]


def _restored(
    matrices: list[list[list[tuple[int, int]]]],
    names: list[Any],
    heading: tuple[str, list[str | None]],
    notes: tuple[str, ...],
) -> Game:
    a, b = ([[Fraction(*payoff) for payoff in row] for row in matrix] for matrix in matrices)
    game = Game.__new__(Game)
    game._handle, game.notes = _paired(a, b, reading_of())[0].named(_texts(names), heading), notes
    game._given_labels = [labels and tuple(labels) for labels in names]
    return game


def is_foreign_game(given: object) -> bool:
    return any(
        is_instance(given, *kind) for kind in [("nashpy", "Game"), _QUANTECON, ("pygambit", "Game")]
    )


_QUANTECON = ("quantecon.game_theory", "NormalFormGame")
_QUOTED = re.compile(r'"(?:\\.|[^"\\])*"', re.DOTALL)


def _size(matrix: Matrix) -> str:
    return "{}×{}".format(*matrix.shape)


def _paired(A: Any, B: Any, reading: str) -> tuple[_native.Game, list[Labels | None]]:
    a, b = Matrix.of("A", A), Matrix.of("B", B)
    if a.shape != b.shape:
        hint = "; B too has player 1's strategies as rows" if a.shape == b.shape[::-1] else ""
        raise UsageError(f"A is {_size(a)}, but B is {_size(b)}{hint}")
    labels = []
    for axis, (first, second) in enumerate(zip(a.labels, list(b.labels), strict=True)):
        b.arrange(axis, first, "A has one")
        says_nothing = first is None or first == tuple(range(len(first)))
        labels.append((b.labels[axis] if second else first) if says_nothing else first)
    return _native.Game.of(a, b, reading), labels


def _foreign(given: Any, reading: str) -> tuple[_native.Game, list[Labels | None]]:
    if is_instance(given, "nashpy", "Game"):
        return _paired(given.payoff_matrices[0], given.payoff_matrices[1], reading)
    if is_instance(given, *_QUANTECON):
        refuse_other_than_two(given.N)
        # QuantEcon puts each player's own strategies first.
        return _paired(given.payoff_arrays[0], given.payoff_arrays[1].T, reading)
    if is_instance(given, "pygambit", "Game"):
        refuse_other_than_two(len(given.players))
        return _of_gambit(given, reading), [None, None]
    error = wrong("a game", "a Game, or one of Nashpy, QuantEcon or pygambit", given)
    raise UsageError(f"{error}; try Game(A, B), Game.zero_sum(A), Game.symmetric(A) or Game.read")


def _of_gambit(given: Any, reading: str) -> _native.Game:
    """Gambit's own file has the exact payoffs, and a tree's strategic form. Its versions differ in
    how they write a backslash there, so the names come from the game itself."""
    text = given.to_nfg() if hasattr(given, "to_nfg") else given.write("nfg")
    game = _native.Game.parse(_QUOTED.sub('""', text), reading)
    players = list(given.players)
    if hasattr(given, "get_strategies"):
        strategies = [given.get_strategies(player) for player in players]
    else:
        strategies = [[one.label for one in player.strategies] for player in players]
        players = [player.label for player in players]
    return game.named(_texts(strategies), (given.title, players))


def refuse_other_than_two(players: int) -> None:
    if players != 2:
        raise UsageError(f"the number of players is {players}, but nashcert takes games of two")
