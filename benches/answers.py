"""Reads the equilibria that nashcert and lrsnash print."""

import json
from collections.abc import Mapping
from fractions import Fraction

from games import Equilibrium


def of_profile(profile: Mapping[str, list[str]]) -> Equilibrium:
    parts = (tuple(map(Fraction, profile[key])) for key in ("row", "column", "payoffs"))
    return Equilibrium(*parts)


def of_audit(output: str) -> set[Equilibrium]:
    return {of_profile(profile) for profile in json.loads(output)["equilibria"]}


def of_lrsnash(output: str) -> set[Equilibrium]:
    """Each line of player 1 closes a group of player 2's. Each ends in the other's payoff."""
    found: set[Equilibrium] = set()
    group: list[list[Fraction]] = []
    for fields in map(str.split, output.splitlines()):
        if fields[:1] == ["2"]:
            group.append([Fraction(field) for field in fields[1:]])
        elif fields[:1] == ["1"]:
            *row, second = map(Fraction, fields[1:])
            for *column, first in group:
                found.add(Equilibrium(tuple(row), tuple(column), (first, second)))
            group = []
    return found
