"""Games with the structure that economists and multi-agent researchers have."""

import itertools
import math
import random
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeVar

from games import Game, Matrix, Payoff, transposed

Action = TypeVar("Action")


def sign(value: int) -> int:
    return (value > 0) - (value < 0)


def symmetric(actions: Sequence[Action], payoff: Callable[[Action, Action], Payoff]) -> Game:
    a = [[payoff(own, other) for other in actions] for own in actions]
    return Game(a, transposed(a))


def zero_sum(a: Matrix) -> Game:
    return Game(a, [[-payoff for payoff in row] for row in a])


def share(own: int, other: int) -> Fraction:
    """What the higher number wins of a prize: all of it, or half at a tie."""
    return Fraction(1 + sign(own - other), 2)


def as_written(value: float) -> Fraction:
    """The decimal that a program prints for this float."""
    return Fraction(repr(value))


def travelers(n: int) -> Game:
    """Claims from 2 to n + 1. Both get the lower, and the higher claimant pays the other 2."""
    return symmetric(range(2, n + 2), lambda own, other: min(own, other) + 2 * sign(other - own))


def cournot(n: int) -> Game:
    """Quantities below n, at the price max(0, n - total) and a unit cost of 1."""
    return symmetric(range(n), lambda own, other: own * (max(0, n - own - other) - 1))


def bertrand(n: int) -> Game:
    """Prices below n. The lower price p serves the demand n - p."""
    return symmetric(range(n), lambda own, other: own * (n - own) * share(other, own))


def hotelling(n: int) -> Game:
    """Two shops on a line of n places, each with one customer who goes to the nearer."""

    def customers(own: int, other: int) -> Payoff:
        return sum(share(abs(place - other), abs(place - own)) for place in range(n))

    return symmetric(range(n), customers)


def first_price(n: int) -> Game:
    """Bids below n, from bidders who are known to value the good at n and at 2n/3."""

    def surplus(value: int) -> Matrix:
        return [[(value - own) * share(own, other) for other in range(n)] for own in range(n)]

    return Game(surplus(n), transposed(surplus(2 * n // 3)))


def all_pay(n: int) -> Game:
    """Bids below n, which both pay, for a prize of n - 1/2."""
    return symmetric(range(n), lambda own, other: Fraction(2 * n - 1, 2) * share(own, other) - own)


def attrition(n: int) -> Game:
    """Times to quit below n. Both pay the earlier one, for a prize of n/2 + 1/4."""
    prize = Fraction(2 * n + 1, 4)
    return symmetric(range(n), lambda own, other: prize * share(own, other) - min(own, other))


def minimum_effort(n: int) -> Game:
    """Efforts from 1 to n. The lower one pays each player 20, and one's own costs 10."""
    return symmetric(range(1, n + 1), lambda own, other: 60 + 20 * min(own, other) - 10 * own)


def centipede(moves: int) -> Game:
    """Each player stops at one of `moves` turns, or never. The pot doubles at each turn."""

    def payoffs(player: int) -> Matrix:
        plans = range(moves + 1)
        ends = [[min(2 * row, 2 * column + 1) for column in plans] for row in plans]
        return [[(4 if end % 2 == player else 1) << end for end in row] for row in ends]

    return Game(payoffs(0), payoffs(1))


def blotto(troops: int, fields: int) -> Game:
    """Each player divides the troops, and scores the fields won less the fields lost."""
    divisions = itertools.product(range(troops + 1), repeat=fields)
    plans = [plan for plan in divisions if sum(plan) == troops]

    def score(own: Sequence[int], other: Sequence[int]) -> Payoff:
        return sum(sign(a - b) for a, b in zip(own, other, strict=True))

    return symmetric(plans, score)


def float_win_rates(n: int, seed: int) -> list[list[float]]:
    """Ratings with noise for each pair, so that the agents beat each other in cycles."""
    generator = random.Random(seed)
    ratings = [generator.gauss(0, 0.3) for _ in range(n)]
    rates = [[0.5] * n for _ in range(n)]
    for i, j in itertools.combinations(range(n), 2):
        rates[i][j] = 1 / (1 + math.exp(ratings[j] - ratings[i] + generator.gauss(0, 1)))
        rates[j][i] = 1 - rates[i][j]
    return rates


def win_rates(n: int, seed: int = 1) -> Game:
    """In decimals as they are printed, so the game is only nearly constant-sum."""
    rates = float_win_rates(n, seed)
    return symmetric(range(n), lambda own, other: as_written(rates[own][other]))


def win_margins(n: int, seed: int = 1) -> Game:
    """Each win rate less the opponent's, which is exactly zero-sum."""
    rates = float_win_rates(n, seed)
    return symmetric(range(n), lambda i, j: as_written(rates[i][j] - rates[j][i]))


def cyclic_margins(n: int, seed: int = 1) -> Game:
    """Random margins without ratings, so about half of the agents are played."""
    generator = random.Random(seed)
    margins: Matrix = [[0] * n for _ in range(n)]
    for i, j in itertools.combinations(range(n), 2):
        margins[i][j] = as_written(generator.random() - 0.5)
        margins[j][i] = -margins[i][j]
    return zero_sum(margins)


def uniform(rows: int, columns: int, seed: int = 1) -> Game:
    """Independent payoffs below a million."""
    generator = random.Random(seed)
    cells = [
        [(generator.randrange(10**6), generator.randrange(10**6)) for _ in range(columns)]
        for _ in range(rows)
    ]

    def payoffs(player: int) -> Matrix:
        return [[cell[player] for cell in row] for row in cells]

    return Game(payoffs(0), payoffs(1))


def families() -> list[tuple[str, Game]]:
    """One game of each family, with its name and size."""
    named = [
        ("traveler's dilemma", travelers(99)),
        ("Cournot", cournot(200)),
        ("Bertrand", bertrand(200)),
        ("Hotelling", hotelling(101)),
        ("first-price auction", first_price(20)),
        ("all-pay auction", all_pay(50)),
        ("war of attrition", attrition(20)),
        ("minimum effort", minimum_effort(60)),
        ("centipede", centipede(50)),
        ("Blotto", blotto(10, 3)),
        ("win rates", win_rates(30)),
        ("win margins", win_margins(200)),
    ]
    return [(f"{name}, {len(game.a)}×{len(game.a[0])}", game) for name, game in named]
