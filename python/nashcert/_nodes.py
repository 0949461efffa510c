"""The nodes of a tree in plain Python or in OpenSpiel, and the `.efg` file that they make."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from . import _native
from ._errors import OverLimit, UsageError, wrong
from ._matrices import cells, word
from ._options import printable

__all__ = ["Chance", "Move"]

# A few operations on floats stay this close to the fraction that was meant.
_ROUNDING_ULPS = 4
_SIMPLE_DENOMINATOR = 100_000


@dataclass(frozen=True, eq=False)
class Move:
    """A node at which player 1 or 2 picks one of `actions`, a dict from a label to the next node.

    A player cannot tell apart its nodes with equal `knows`: they are one information set, and
    `knows` is its label. Without `knows`, the player knows all that has happened.
    """

    player: int
    actions: Mapping[Any, Node] = field(repr=False)
    knows: Hashable = None


@dataclass(frozen=True, eq=False)
class Chance:
    """A move of chance. `branches` is a dict from a label to a probability and the next node."""

    branches: Mapping[Any, tuple[Any, Node]] = field(repr=False)


Node: TypeAlias = Move | Chance | Sequence[Any]


def of_open_spiel(state: Any) -> Node:
    """The node of a state. Its children are still states."""
    if state.is_terminal():
        return tuple(state.returns())
    kind, player, actions = (
        state.get_game().get_type(),
        state.current_player(),
        state.legal_actions(),
    )
    labels = [state.action_to_string(player, action) for action in actions]
    if len(set(labels)) < len(labels):
        labels = [f"{label} ({action})" for label, action in zip(labels, actions, strict=True)]
    children = dict(zip(labels, map(state.child, actions), strict=True))
    if state.is_chance_node():
        if kind.chance_mode.name != "EXPLICIT_STOCHASTIC":
            raise UsageError("this game of OpenSpiel only samples chance's moves, and lists none")
        odds = dict(state.chance_outcomes())
        pairs = zip(children.items(), actions, strict=True)
        return Chance({label: (odds[action], child) for (label, child), action in pairs})
    if kind.information.name == "PERFECT_INFORMATION":
        return Move(player + 1, children)
    if not kind.provides_information_state_string:
        raise UsageError("this game of OpenSpiel does not say what its players know")
    return Move(player + 1, children, state.information_state_string())


def _number(given: Any, place: str) -> str:
    written = word(given, place)
    if re.search('["{}]', written):
        raise wrong(place, "a number", given)
    return written


def probability(given: Any, place: str) -> str:
    """Rounding error is taken out of a float, so that 1/3 and 2/3 add up to 1."""
    written = _number(given, place)
    if isinstance(given, float) and float(f"{given:.15g}") != given:
        simple = Fraction(given).limit_denominator(_SIMPLE_DENOMINATOR)
        if abs(simple - Fraction(given)) <= _ROUNDING_ULPS * math.ulp(given):
            return str(simple)
    return written


def _quoted(label: object) -> str:
    """With the reader's escapes, which keep a node on one line."""
    text = " ".join(printable(str(label)).split())
    return '"' + text.replace("\\", "\\u{5c}").replace('"', '\\"') + '"'


def _entries(name: str, given: Any) -> list[tuple[Any, Any]]:
    if not isinstance(given, Mapping) or not given:
        raise wrong(name, "a dict with at least one entry", given)
    return list(given.items())


def _pair(name: str, given: Any, wanted: str) -> Sequence[Any]:
    pair: object = cells(given)
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise wrong(name, wanted, given)
    return pair


class Efg:
    """A line for the title, and then one for each node. Nothing here is recursive."""

    def __init__(
        self,
        root: Any,
        title: str,
        players: Sequence[str],
        expand: Callable[[Any], Node] = lambda node: node,
    ) -> None:
        names = " ".join(map(_quoted, players))
        # By this comment, an output knows a file that it may replace.
        self.lines = [f'EFG 2 R {_quoted(title)} {{ {names} }} "Built with nashcert"']
        self._edges: list[tuple[int, object]] = []
        self._sets: tuple[dict[Hashable, int], ...] = ({}, {})
        pending: list[tuple[int, object, Any]] = [(0, None, root)]
        while pending:
            parent, label, node = pending.pop()
            position = len(self._edges)
            self._edges.append((parent, label))
            try:
                line, children = self._node(expand(node))
            except UsageError as error:
                raise UsageError(f"{self.place(position)}: {error}") from None
            self.lines.append(line)
            pending += [(position, label, child) for label, child in reversed(children)]
            if len(self._edges) + len(pending) > _native.TREE_NODES:
                raise OverLimit(f"the tree has more nodes than the limit of {_native.TREE_NODES}")

    def place(self, node: int) -> str:
        steps = []
        while node > 0:
            node, label = self._edges[node]
            steps.append(str(label))
        return f"after {', '.join(reversed(steps)):.200}" if steps else "at the root"

    def _node(self, node: Any) -> tuple[str, list[tuple[Any, Any]]]:
        if isinstance(node, Move):
            return self._move(node)
        if not isinstance(node, Chance):
            payoffs = _pair("a node", node, "a Move, a Chance or a pair of payoffs")
            first, second = (_number(payoff, "a payoff") for payoff in payoffs)
            return f't "" {len(self.lines)} "" {{ {first} {second} }}', []
        odds, children = [], []
        for label, branch in _entries("branches", node.branches):
            share, child = _pair("a branch", branch, "a pair of a probability and a node")
            odds.append(f"{_quoted(label)} {probability(share, 'a probability')}")
            children.append((label, child))
        return f'c "" {len(self.lines)} "" {{ {" ".join(odds)} }} 0', children

    def _move(self, move: Move) -> tuple[str, list[tuple[Any, Any]]]:
        if move.player not in (1, 2):
            raise wrong("player", "1 or 2", move.player)
        player, children = int(move.player), _entries("actions", move.actions)
        sets = self._sets[player - 1]
        try:
            own = sets.setdefault(object() if move.knows is None else move.knows, len(sets) + 1)
        except TypeError:
            raise wrong("knows", "fit to be a key of a dict", move.knows) from None
        label = _quoted("" if move.knows is None else move.knows)
        actions = " ".join(_quoted(action) for action, _ in children)
        return f'p "" {player} {own} {label} {{ {actions} }} 0', children
