"""Game trees that economists and multi-agent researchers have. `fixtures/trees` holds small ones.

Players count from 1. Nodes of one player that have equal labels are in one information set.
"""

from __future__ import annotations

import random
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction as F
from functools import partial

Number = int | F


@dataclass
class End:
    payoffs: tuple[Number, Number]


@dataclass
class Move:
    player: int
    knows: str
    after: dict[str, Node]


@dataclass
class Chance:
    after: dict[str, tuple[F, Node]]


Node = End | Move | Chance


def evenly(branches: Iterable[tuple[str, Node]]) -> Chance:
    named = dict(branches)
    return Chance({name: (F(1, len(named)), node) for name, node in named.items()})


def efg(root: Node, title: str = "") -> str:
    lines = [f'EFG 2 R "{title}" {{ "Player 1" "Player 2" }}', '""']
    sets: dict[int, dict[str, int]] = {1: {}, 2: {}}
    pending = [root]
    while pending:
        node = pending.pop()
        if isinstance(node, End):
            lines.append(f't "" {len(lines)} "" {{ {node.payoffs[0]}, {node.payoffs[1]} }}')
        elif isinstance(node, Chance):
            odds = " ".join(f'"{name}" {p}' for name, (p, _) in node.after.items())
            lines.append(f'c "" {len(lines)} "" {{ {odds} }} 0')
            pending += reversed([child for _, child in node.after.values()])
        else:
            own = sets[node.player]
            actions = " ".join(f'"{name}"' for name in node.after)
            label = " ".join(node.knows.split())
            number = own.setdefault(node.knows, len(own) + 1)
            lines.append(f'p "" {node.player} {number} "{label}" {{ {actions} }} 0')
            pending += reversed(node.after.values())
    return "\n".join(lines) + "\n"


def beer_quiche() -> Node:
    """Cho and Kreps. Both types pool on beer, with index +1, or on quiche, with index 0."""

    def meal(kind: str, food: str) -> Node:
        taste = int((kind == "strong") == (food == "beer"))
        return Move(
            2,
            food,
            {
                "duel": End((taste, int(kind == "weak"))),
                "pass": End((taste + 2, int(kind == "strong"))),
            },
        )

    return Chance(
        {
            kind: (p, Move(1, kind, {food: meal(kind, food) for food in ("beer", "quiche")}))
            for kind, p in (("strong", F(9, 10)), ("weak", F(1, 10)))
        }
    )


def signalling(n: int, seed: int = 1) -> Node:
    """n types, messages and actions, with random payoffs."""
    rng = random.Random(seed)

    def reply(message: int) -> Node:
        return Move(
            2,
            f"m{message}",
            {f"a{a}": End((rng.randrange(1000), rng.randrange(1000))) for a in range(n)},
        )

    return evenly(
        (f"t{t}", Move(1, f"t{t}", {f"m{m}": reply(m) for m in range(n)})) for t in range(n)
    )


def spence(types: int, schooling: int, wages: int) -> Node:
    """Schooling costs the abler worker less. The market loses the square of wage less ability."""

    def wage(t: int, e: int) -> Node:
        offers = (1 + F(w * (types - 1), wages - 1) for w in range(wages))
        return Move(
            2,
            f"school {e}",
            {f"wage {w}": End((w - F(7 * e, 10 * t), -((w - t) ** 2))) for w in offers},
        )

    return evenly(
        (
            f"ability {t}",
            Move(1, f"ability {t}", {f"school {e}": wage(t, e) for e in range(schooling)}),
        )
        for t in range(1, types + 1)
    )


def first_price(values: int, bids: int) -> Node:
    """Equally likely private values from 1, and bids from 0 up to the value. Ties are split."""

    def pay(v: int, own: int, other: int) -> F:
        return F((v - own) * (1 + (own > other) - (own < other)), 2)

    def bidding(v: int, w: int) -> Node:
        return Move(
            1,
            f"value {v}",
            {
                f"bid {a}": Move(
                    2,
                    f"value {w}",
                    {
                        f"bid {b}": End((pay(v, a, b), pay(w, b, a)))
                        for b in range(min(bids, w + 1))
                    },
                )
                for a in range(min(bids, v + 1))
            },
        )

    return evenly(
        (f"{v}, {w}", bidding(v, w)) for v in range(1, values + 1) for w in range(1, values + 1)
    )


def showdown(rake: Number, first_wins: bool, stake: int) -> Node:
    gain = stake * (1 - F(rake))
    return End((gain, -stake) if first_wins else (-stake, gain))


def kuhn(cards: int, rake: Number = 0) -> Node:
    """Kuhn poker. The house takes the share `rake` of the winner's gain."""
    wins = partial(showdown, rake)

    def hand(a: int, b: int) -> Node:
        raised = Move(1, f"{a}, bet at", {"fold": wins(False, 1), "call": wins(a > b, 2)})
        return Move(
            1,
            f"{a}",
            {
                "check": Move(2, f"{b}, checked to", {"check": wins(a > b, 1), "bet": raised}),
                "bet": Move(2, f"{b}, bet at", {"fold": wins(True, 1), "call": wins(a > b, 2)}),
            },
        )

    return evenly((f"{a}, {b}", hand(a, b)) for a in range(cards) for b in range(cards) if a != b)


def leduc(ranks: int = 3, rake: Number = 0) -> Node:
    """Leduc hold'em without suits: two cards of each rank, bets of 2 and 4, two raises a round."""
    wins = partial(showdown, rake)

    def deal(seen: tuple[int, ...]) -> dict[int, F]:
        return {
            r: F(2 - seen.count(r), 2 * ranks - len(seen))
            for r in range(ranks)
            if seen.count(r) < 2
        }

    def next_round(cards: tuple[int, ...], past: str, stake: int) -> Node:
        if len(cards) == 2:
            return Chance(
                {
                    str(r): (p, bet((*cards, r), past + "/", "", stake))
                    for r, p in deal(cards).items()
                }
            )
        a, b = ((card == cards[2], card) for card in cards[:2])
        return End((0, 0)) if a == b else wins(a > b, stake)

    def bet(cards: tuple[int, ...], past: str, now: str, stake: int) -> Node:
        player, owed = len(now) % 2, (2 if len(cards) == 2 else 4) * now.endswith("r")
        after = {"fold": wins(player == 1, stake)} if owed else {}
        after["call"] = (
            next_round(cards, past + now + "c", stake + owed)
            if now
            else bet(cards, past, "c", stake)
        )
        if now.count("r") < 2:
            after["raise"] = bet(cards, past, now + "r", stake + owed)
        return Move(player + 1, f"{cards[player]} {cards[2:]} {past}{now}", after)

    return Chance(
        {
            f"{a}, {b}": (p * q, bet((a, b), "", "", 1))
            for a, p in deal(()).items()
            for b, q in deal((a,)).items()
        }
    )


def repeated_dilemma(rounds: int, past: str = "", so_far: tuple[int, int] = (0, 0)) -> Node:
    """The prisoner's dilemma, with both moves seen after each round."""
    if rounds == 0:
        return End(so_far)
    stage = {"CC": (3, 3), "CD": (0, 5), "DC": (5, 0), "DD": (1, 1)}

    def then(pair: str) -> Node:
        return repeated_dilemma(
            rounds - 1, f"{past}{pair} ", (so_far[0] + stage[pair][0], so_far[1] + stage[pair][1])
        )

    return Move(
        1,
        f"after {past}",
        {a: Move(2, f"after {past}", {b: then(a + b) for b in "CD"}) for a in "CD"},
    )


def chain_store(markets: int, tough: F = F(1, 10)) -> Node:
    """Kreps and Wilson, with one entrant for all markets. A tough incumbent always fights."""

    def market(left: int, is_tough: bool, past: str, u: Number, v: Number) -> Node:
        if left == 0:
            return End((u, v))
        answers = {"fight": market(left - 1, is_tough, past + "F", u - 1, v - F(2, 5))}
        if not is_tough:
            answers["yield"] = market(left - 1, is_tough, past + "Y", u, v + F(3, 5))
        entered = Move(1, f"{'tough' if is_tough else 'weak'}, after {past}", answers)
        return Move(
            2,
            f"after {past}",
            {"out": market(left - 1, is_tough, past + "O", u + 2, v), "in": entered},
        )

    return Chance(
        {
            "tough": (tough, market(markets, True, "", 0, 0)),
            "weak": (1 - tough, market(markets, False, "", 0, 0)),
        }
    )


def bargaining(rounds: int, pie: int, past: str = "", worth: F = F(1)) -> Node:
    """Alternating offers of 0..pie, and a discount of 9/10 each round."""
    if rounds == 0:
        return End((0, 0))
    first = past.count(";") % 2 == 0

    def answer(offer: int) -> Node:
        kept, given = worth * (pie - offer), worth * offer
        later = bargaining(rounds - 1, pie, f"{past}{offer};", worth * F(9, 10))
        return Move(
            2 if first else 1,
            f"offered {past}{offer}",
            {"reject": later, "accept": End((kept, given) if first else (given, kept))},
        )

    return Move(
        1 if first else 2,
        f"after {past}",
        {f"offer {offer}": answer(offer) for offer in range(pie + 1)},
    )


def screening(rounds: int, values: int) -> Node:
    """A seller names one price after another to a buyer whose value, 1..values, is private."""

    def offer(left: int, value: int, past: str, worth: F) -> Node:
        if left == 0:
            return End((0, 0))

        def answer(price: F) -> Node:
            later = offer(left - 1, value, f"{past}{price};", worth * F(4, 5))
            return Move(
                2,
                f"value {value}, offered {past}{price}",
                {"wait": later, "buy": End((worth * price, worth * (value - price)))},
            )

        return Move(
            1,
            f"after {past}",
            {f"price {p - F(1, 3)}": answer(p - F(1, 3)) for p in range(1, values + 1)},
        )

    return evenly(
        (f"value {value}", offer(rounds, value, "", F(1))) for value in range(1, values + 1)
    )
