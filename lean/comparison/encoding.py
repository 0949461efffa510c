"""Writes a certificate's binary encoding (SPEC.md, section 11) from its JSON value.

Unlike `nashcert convert`, it makes the problem's hash right again, and writes
values that no reader should take.
"""

import hashlib
from collections.abc import Callable, Iterable
from typing import Any

Json = Any
Encoder = Callable[[Json], bytes]

CLAIMS = [
    "turn-table",
    "strict-gates",
    "complete",
    "indices",
    "polynomial-bounds",
    "nondegenerate",
    "degenerate",
    "bijection",
    "polynomial-families",
    "all-instances",
    "positive-index",
    "nonregular",
    "correspondence",
    "equilibrium",
    "pure-complete",
]


def uint(value: int) -> bytes:
    """An unsigned integer in its shortest form. A negative one wraps around."""
    value %= 2**64
    if value < 251:
        return bytes([value])
    width = next(width for width in (2, 4, 8) if value < 256**width)
    return bytes([249 + width.bit_length()]) + value.to_bytes(width, "little")


def byte(value: int) -> bytes:
    return bytes([value % 256])


def signed(value: int) -> bytes:
    return uint(2 * value if value >= 0 else -2 * value - 1)


def sized(content: bytes) -> bytes:
    return uint(len(content)) + content


def text(value: str) -> bytes:
    return sized(value.encode())


def hexadecimal(value: str) -> bytes:
    return sized(bytes.fromhex(value))


def array(item: Encoder) -> Encoder:
    return lambda items: b"".join(map(item, items))


def listed(item: Encoder) -> Encoder:
    return lambda items: uint(len(items)) + array(item)(items)


def record(**fields: Encoder) -> Encoder:
    return lambda value: b"".join(part(value[name]) for name, part in fields.items())


def choice(names: Iterable[str]) -> Encoder:
    return lambda name: uint(list(names).index(name))


def gate(value: Json) -> bytes:
    if "and" in value:
        return uint(0) + array(uint)(value["and"])
    function, arguments = value["call"]
    direction = choice(["successor", "predecessor"])
    return uint(1) + direction(function) + listed(uint)(arguments)


def power(value: Json) -> bytes:
    return text(value[0]) + uint(value[1])


CIRCUIT = record(gates=listed(array(uint)), outputs=listed(uint))
INSTANCE = record(bits=uint, successor=CIRCUIT, predecessor=CIRCUIT)
COLORING = record(inputs=listed(array(uint)), gates=listed(gate), outputs=listed(uint))
GAME = record(
    strategies=uint,
    nonzeros=uint,
    c=text,
    delta=listed(power),
    h=uint,
    determinant_height=uint,
    height_bound=uint,
    degree_bound=uint,
    kappa=uint,
)
FIXED_POINT = record(
    coordinates=listed(text), support_size=uint, min_gap=text, minor=text, index=byte
)
EQUILIBRIUM = record(vertex=text, endpoint=choice(["source", "sink"]), fixed_point=FIXED_POINT)
BUILT = {
    "color_circuit": COLORING,
    "thresholds": choice(["used", "all"]),
    "game": GAME,
    "equilibria": listed(EQUILIBRIUM),
}
REDUCED = record(**BUILT, proofs=listed(hexadecimal))
ROW = record(turn=uint, corner=array(signed), missing=array(byte))
TABLES = array(array(array(array(byte))))
MAP = record(gates=listed(listed(text)), outputs=listed(listed(text)))

# For each kind that both checkers read: its number, its problem's label, its
# problem, and the rest.
KINDS: dict[str, tuple[int, str, Encoder, Encoder]] = {
    "table": (0, "tables", record(tables=TABLES), record(rows=listed(ROW))),
    "reduce": (1, "instance", record(instance=INSTANCE), REDUCED),
    "prove": (
        3,
        "coloring",
        record(bits=uint, color_circuit=COLORING),
        record(proofs=listed(hexadecimal)),
    ),
    "build": (6, "instance", record(instance=INSTANCE), record(**BUILT)),
    "build-map": (7, "map", record(map=MAP), record(game=GAME)),
    "reduce-by-theorem": (8, "instance", record(instance=INSTANCE), REDUCED),
}


def kind_of(certificate: Json) -> str:
    return str(next(iter(certificate["body"])))


def body_of(certificate: Json) -> Json:
    return certificate["body"][kind_of(certificate)]


def encode(certificate: Json) -> bytes:
    """The file's bytes, with the hash of the problem that it now holds."""
    number, label, encode_problem, encode_rest = KINDS[kind_of(certificate)]
    problem = encode_problem(body_of(certificate))
    return (
        b"NASHCERT"
        + uint(certificate["format"])
        + sized(hashlib.sha256(text(label) + problem).digest())
        + listed(choice(CLAIMS))(certificate["claims"])
        + uint(number)
        + problem
        + encode_rest(body_of(certificate))
    )
