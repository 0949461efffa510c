"""The results of the reduction from Sink-of-Line, and of the proofs about it."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from . import _display, _options
from ._games import Game
from ._interop import array
from ._options import Path
from ._records import Field, Record, Records, fraction, fractions, integer, integers, optional
from ._results import Drawn, Proved, Result


class FixedPoint(Record):
    """An equilibrium of a reduced game, by the fixed point that it stands for."""

    fixed_point = Field(fractions)
    """Its coordinates."""
    index = Field(integer)
    """The equilibrium's index: +1 at a sink, and −1 at a source."""
    support_size = Field(integer)
    """The number of strategies that each player uses, ⋆ included."""
    min_gap = Field(fraction)
    """How near any gate comes to a tie there."""
    minor = Field(fraction)
    """det M_II, whose sign is the index."""
    vertex = Field(optional(integer))
    """For an instance, the endpoint's vertex."""
    endpoint = Field(optional(str))
    """For an instance, `sink` or `source`."""
    support = Field(optional(integers))
    """For a map, the numbers of the strategies that both players use, from 1."""

    def to_numpy(self, dtype: Any = float) -> Any:
        """`fixed_point` as an array: of floats, or with `dtype=object` of fractions."""
        return array(self.fixed_point, dtype)

    def _cells(self) -> list[object]:
        where = f"{self.endpoint} {self.vertex}" if self.endpoint else None
        return [
            where or f"({_display.vector(self.fixed_point)})",
            _display.signed(self.index),
            self.support_size,
            *map(_display.short, (self.minor, self.min_gap)),
        ]


class Perturbation(Record):
    """The constants of Section 6, which decide how small ε is."""

    c = Field(integer)
    """The paper's c."""
    delta = Field(str)
    """δ, as text: a product of powers if it is long."""
    h = Field(integer)
    """The paper's h."""
    determinant_height = Field(integer)
    """H."""
    height_bound = Field(integer)
    """H*."""
    degree_bound = Field(integer)
    """d*."""
    kappa = Field(integer)
    """ε is 2^−κ."""
    families: Field[dict[str, dict[str, int]] | None] = Field(optional(dict))
    """With `polynomial-families`, the largest degree and height in each family of Lemma 6.6."""


class Colored(Proved):
    """A result that rests on a coloring of the grid."""

    dimension = Field(integer)
    """The number of coordinates."""
    bits = Field(optional(integer))
    """The number of bits in a vertex. A map has none."""
    coloring = Field(optional(str))
    """`paper` if the color circuit is the one that the paper's tables give, and else `other`."""
    game_sha256 = Field(optional(str))
    """For an instance's game, the SHA-256 of the instance, color circuit and thresholds."""


class Reduction(Colored, Drawn):
    """The result of `reduce` or `build`: the game G(ε) of an instance or of a map."""

    strategies = Field(integer)
    """The number of strategies that each player has."""
    nonzeros = Field(integer)
    """The number of entries of M that are not 0."""
    perturbation = Field(Perturbation)
    """The constants behind ε."""
    equilibria = Records(FixedPoint)
    """The equilibria found or given. With the claim `bijection`, the game has no other."""
    thresholds = Field(optional(str))
    """For an instance, `used` or `all`."""

    @cached_property
    def game(self) -> Game:
        """G(ε) in full, with the true ε. Only `reduce` of a map gives one small enough."""
        return Game._of(self._finding.game())

    def export_lcp(self, folder: Path) -> None:
        """Writes `M.mtx`, `b.mtx`, `S.mtx` and each equilibrium's `support-K.txt`."""
        self._finding.export_lcp(_options.path("folder", folder))

    def _html(self) -> str:
        summary = "".join(line for line in self._text.splitlines(True) if not line.startswith(" "))
        headings = ["", "index", "support", "det M_II", "smallest gap"]
        table = _display.table(headings, (point._cells() for point in self.equilibria))
        return _display.preformatted(summary) + (table if self.equilibria else "")


class Classification(Colored):
    """The result of `prove`: what holds for every instance of one width."""

    formulas = Field(integer)
    """The number of formulas that were refuted."""
    proof_bytes = Field(integer)
    """The size of their proofs."""


class Decoded(Result, FixedPoint):
    """The result of `decode`: an equilibrium that the checker has accepted."""


class Exported(Result):
    """The result of `export_cnf`: formulas for another solver. Nothing is proved."""

    formulas = Field(integer)
    """How many were written."""


class TableRow(Record):
    """A cube near a turn that has all four colors, though none of its tetrahedra does."""

    turn = Field(str)
    """The signs of the incoming and the outgoing direction, such as `+-`."""
    corner = Field(integers)
    """The cube's lowest corner."""
    missing = Field(integers)
    """The smallest color that each of its six tetrahedra lacks."""


class Table(Proved, Drawn):
    """The result of `table`: Lemma 4.5."""

    cubes = Field(integer)
    """The number of cubes that were looked at."""
    tetrahedra = Field(integer)
    """The number of their tetrahedra."""
    rows = Records(TableRow)
    """The rows of the paper's table."""

    def latex(self) -> str:
        """The table in LaTeX."""
        return self._finding.styled("latex")

    def markdown(self) -> str:
        """The table in Markdown."""
        return self._finding.styled("markdown")

    def _html(self) -> str:
        rows = ([row.turn, row.corner, row.missing] for row in self.rows)
        return _display.table(["turn", "corner", "missing"], rows)
