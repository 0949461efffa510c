"""Changes to a certificate: to each field and list of its value, and to its bytes."""

import random
from collections.abc import Iterator
from fractions import Fraction

from encoding import Json, body_of, kind_of

CLAIMS = """turn-table strict-gates complete indices polynomial-bounds nondegenerate degenerate
    bijection polynomial-families all-instances positive-index nonregular correspondence
    equilibrium pure-complete sequential not-sequential sequential-components sequential-complete
    optimal symmetric symmetric-complete symmetric-indices""".split()  # noqa: SIM905
OTHER_WORDS: dict[str, list[Json]] = {
    "source": ["sink"],
    "sink": ["source"],
    "successor": ["predecessor"],
    "predecessor": ["successor"],
    "used": ["all"],
    "all": ["used"],
    "row": ["column"],
    "column": ["row"],
    "welfare": ["row", "column"],
    "unequal-supports": [{"regular": {"index": 1}}, {"singular-support": {"player": 1}}],
    "constant-sum": [{"tree": {"parts": ["03"], "covers": [0]}}],
}
OPTIONAL = {"index", "ends", "perturbed", "extreme", "ess"}

# Of a long list, this many items are changed; and of a tree's part, this many bytes.
ITEMS = 4
PART_BYTES = 24


def changed_text(value: str) -> Iterator[Json]:
    if value in OTHER_WORDS:
        yield from OTHER_WORDS[value]
        return
    number = Fraction(value)
    yield from map(str, sorted({number + 1, -number, number / 2, Fraction(0)}))
    yield f"{2 * number.numerator}/{2 * number.denominator}"


def changed_part(part: bytes, chance: random.Random) -> Iterator[bytes]:
    """A tree's steps, with a byte changed, left out or added."""
    yield from (b"", part + b"\3")
    for place in chance.sample(range(len(part)), min(len(part), PART_BYTES)):
        before, byte, after = part[:place], part[place], part[place + 1 :]
        yield before + after
        for other in (byte ^ 1, byte ^ 1 << chance.randrange(1, 8), chance.randrange(10)):
            yield before + bytes([other]) + after


def changed(value: Json, place: str, chance: random.Random) -> Iterator[tuple[str, Json]]:
    """Copies of the value with one change each, and the place of that change."""
    if isinstance(value, dict):
        for name in sorted(value.keys() - {"proofs"}):
            for where, part in changed(value[name], f"{place}.{name}", chance):
                yield where, value | {name: part}
            if name in OPTIONAL:
                yield f"{place}.{name}.absent", value | {name: None}
        if "completeness" in value:
            yield f"{place}.constant-sum", value | {"completeness": "constant-sum"}
    elif isinstance(value, list):
        for k in chance.sample(range(len(value)), min(len(value), ITEMS)):
            for where, item in changed(value[k], f"{place}.{k}", chance):
                yield where, [*value[:k], item, *value[k + 1 :]]
        if value and place.rpartition(".")[2].isidentifier() and len(set(map(type, value))) == 1:
            yield f"{place}.shorter", value[:-1]
            yield f"{place}.longer", value + value[-1:]
            yield f"{place}.reversed", value[::-1]
            yield f"{place}.empty", []
    elif ".parts." in place:
        yield from ((place, part.hex()) for part in changed_part(bytes.fromhex(value), chance))
    elif isinstance(value, str):
        yield from ((place, text) for text in changed_text(value))
    elif value is None or isinstance(value, bool):
        yield from ((place, other) for other in (True, False, 1))
    else:
        yield from ((place, number) for number in sorted({value - 1, value + 1, -value}))


def changed_values(certificate: Json) -> Iterator[tuple[str, Json]]:
    """Each change to the format, the claims, the number of proofs and the body."""
    kind, body, claims = (
        kind_of(certificate),
        body_of(certificate),
        certificate["claims"],
    )
    for number in range(5):
        yield "format", certificate | {"format": number}
    for claim in CLAIMS:
        others = [other for other in claims if other != claim]
        toggled = others if claim in claims else [*claims, claim]
        yield f"claims.{claim}", certificate | {"claims": toggled}
    yield "claims.reversed", certificate | {"claims": claims[::-1]}
    yield "claims.twice", certificate | {"claims": claims + claims[-1:]}
    bodies = list(changed(body, "body", random.Random(kind)))
    if "proofs" in body:
        proofs = body["proofs"]
        for others in ([], proofs[1:], ["00", *proofs]):
            bodies.append(("proofs", body | {"proofs": others}))
        if proofs and kind != "prove":
            # The last proof is that of formula 4, which both checkers read.
            for last in ("", proofs[-1][:-2], proofs[-1] + "00", "00" + proofs[-1]):
                bodies.append(("last-proof", body | {"proofs": [*proofs[:-1], last]}))
    for place, other in bodies:
        yield place, certificate | {"body": {kind: other}}


def changed_bytes(honest: bytes) -> Iterator[tuple[str, bytes]]:
    """The file cut short, with one bit flipped, and with a false or a padded integer."""
    chance = random.Random(len(honest))
    places = {*range(min(len(honest), 56)), *chance.choices(range(len(honest)), k=24)}
    # The parts of long trees are at the end.
    for place in sorted(places | {*range(len(honest) - 16, len(honest))}):
        before, byte, after = honest[:place], honest[place], honest[place + 1 :]
        yield f"cut.{place}", before
        yield f"flip.{place}", before + bytes([byte ^ 1 << chance.randrange(8)]) + after
        yield f"huge.{place}", before + bytes([253, *[255] * 7, 127]) + after
        yield f"padded.{place}", before + bytes([251, byte, 0]) + after
    yield "trailing", honest + b"\0"
