"""Game trees."""

from __future__ import annotations

import re
import sys
from collections.abc import Sequence
from typing import Any

from . import _native, _options
from ._errors import FileError, UsageError, noted
from ._games import Game, reading_of, refuse_other_than_two
from ._matrices import in_order, is_instance
from ._nodes import Chance, Efg, Move, of_open_spiel
from ._options import Path

__all__ = ["Tree"]


class Tree:
    """A game tree of two players with perfect recall.

    `Tree(root)` takes a `Move` or a `Chance`, whose leaves are pairs of payoffs. `Tree(other)`
    takes a tree of pygambit or a game of OpenSpiel. `title` and `players` name the tree and its
    players, but pygambit's keeps its own names.

    Numbers are read as in a file. So rounding error is taken out of payoffs that are floats, unless
    `exact_digits` is set. A probability like `1 - 1/3` means the simple fraction beside it.
    """

    _handle: _native.Tree
    _reading: str
    notes: tuple[str, ...]
    """What there is to know about how the tree was read. Each was a warning too."""

    def __init__(
        self,
        root: Any,
        *,
        title: str = "",
        players: Sequence[str] = ("1", "2"),
        exact_digits: bool = False,
    ) -> None:
        self._reading = reading_of(exact_digits=exact_digits)
        names = in_order("players", players, "a list of two names")
        refuse_other_than_two(len(names))
        if is_instance(root, "pygambit", "Game"):
            if not is_tree(root):
                raise UsageError("this game of pygambit is no tree; try Game in place of Tree")
            self._handle = _parsed(root.to_efg(), self._reading)
        elif is_instance(root, "pyspiel", "Game"):
            refuse_other_than_two(root.num_players())
            title = title or str(root)
            if root.get_type().dynamics.name == "SIMULTANEOUS":
                root = sys.modules["pyspiel"].convert_to_turn_based(root)
            start = root.new_initial_state()
            self._handle = _built(Efg(start, title, names, of_open_spiel), self._reading)
        else:
            self._handle = _built(Efg(root, title, names), self._reading)
        self.notes = noted(self._handle.notes)

    @classmethod
    def read(cls, path: Path, *, exact_digits: bool = False) -> Tree:
        """Reads an `.efg` file."""
        reading = reading_of(exact_digits=exact_digits)
        return cls._of(_native.Tree.read(_options.path("path", path), reading), reading)

    @classmethod
    def parse(cls, text: str, *, exact_digits: bool = False) -> Tree:
        """Reads the text of such a file."""
        reading = reading_of(exact_digits=exact_digits)
        return cls._of(_parsed(_options.text("text", text), reading), reading)

    @classmethod
    def _of(cls, handle: _native.Tree, reading: str) -> Tree:
        tree = cls.__new__(cls)
        tree._handle, tree._reading, tree.notes = handle, reading, noted(handle.notes)
        return tree

    def write(self, path: Path) -> None:
        """Writes the tree as an `.efg` file, whole or not at all."""
        self._handle.write(_options.path("path", path))

    @property
    def nodes(self) -> int:
        """How many nodes it has."""
        return self._handle.nodes

    def strategic_form(self) -> Game:
        """Its reduced strategic form."""
        return Game._of(self._handle.strategic_form())

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._handle.efg, self._reading, self.notes)

    def __repr__(self) -> str:
        return f"<nashcert.Tree, {self.nodes} nodes>"


def _parsed(text: str, reading: str) -> _native.Tree:
    return _native.Tree.parse(text.encode(), reading)


def _restored(efg: bytes, reading: str, notes: tuple[str, ...]) -> Tree:
    tree = Tree.__new__(Tree)
    tree._handle, tree._reading, tree.notes = _native.Tree.parse(efg, reading), reading, notes
    return tree


def _built(efg: Efg, reading: str) -> _native.Tree:
    """The user has seen no file, so an error names the node in place of its line."""
    try:
        return _parsed("\n".join(efg.lines) + "\n", reading)
    except FileError as error:
        line = re.match(r"line (\d+)", error.place or "")
        node = int(line[1]) - 2 if line else 0
        raise UsageError(f"{efg.place(node)}: {error.cause}") from None


def is_tree(given: object) -> bool:
    """Whether it is a tree in memory, of ours or of another library."""
    if is_instance(given, "pygambit", "Game"):
        # Version 17 has a class for trees, and 16 an attribute.
        return is_instance(given, "pygambit", "ExtensiveGame") or getattr(given, "is_tree", False)
    return isinstance(given, Tree | Move | Chance) or is_instance(given, "pyspiel", "Game")


def tree_of(given: Any) -> Tree:
    return given if isinstance(given, Tree) else Tree(given)


def read_game_or_tree(path: Path, reading: str) -> Game | Tree:
    handle = _native.read_game_or_tree(_options.path("path", path), reading)
    return Tree._of(handle, reading) if isinstance(handle, _native.Tree) else Game._of(handle)
