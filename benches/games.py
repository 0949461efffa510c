"""Seeded benchmark games, and the exact profiles that solvers return for them."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

Payoff = int | Fraction
Matrix = list[list[Payoff]]
Mixed = tuple[Fraction, ...]


@dataclass(frozen=True)
class Equilibrium:
    row: Mixed
    column: Mixed
    payoffs: tuple[Fraction, ...]


@dataclass(frozen=True)
class Game:
    a: Matrix
    b: Matrix

    def write(self, path: Path) -> Path:
        """Writes lrsnash's format, which every solver here reads."""
        with path.open("w", encoding="ascii") as file:
            print(len(self.a), len(self.a[0]), file=file)
            for row in self.a + self.b:
                print(*row, file=file)
        return path

    def is_equilibrium(self, found: Equilibrium) -> bool:
        sides = [(self.a, found.row, found.column), (transposed(self.b), found.column, found.row)]
        for (matrix, own, other), payoff in zip(sides, found.payoffs, strict=True):
            support = [(j, weight) for j, weight in enumerate(other) if weight]
            paid = [sum(row[j] * weight for j, weight in support) for row in matrix]
            if min(own) < 0 or sum(own) != 1 or max(paid) != payoff:
                return False
            if any(weight and value != payoff for weight, value in zip(own, paid, strict=True)):
                return False
        return True


def transposed(matrix: Matrix) -> Matrix:
    return [list(column) for column in zip(*matrix)]


def splitmix64(state: int) -> Iterator[int]:
    mask = 2**64 - 1
    while True:
        state = (state + 0x9E3779B97F4A7C15) & mask
        mixed = (state ^ state >> 30) * 0xBF58476D1CE4E5B9 & mask
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB & mask
        yield mixed ^ mixed >> 31


def filled(rows: int, columns: int, payoffs: Iterator[int]) -> Game:
    """All of A row by row, and then all of B."""

    def matrix() -> Matrix:
        return [[next(payoffs) for _ in range(columns)] for _ in range(rows)]

    return Game(matrix(), matrix())


def benchmark(n: int, seed: int, values: int = 1_000_001) -> Game:
    return filled(n, n, (word % values for word in splitmix64(1000 * seed + n)))


def thirty_digits(n: int, seed: int) -> Game:
    words = splitmix64(1000 * seed + n)
    return filled(n, n, (10**29 + (high << 64 | next(words)) % (9 * 10**29) for high in words))
