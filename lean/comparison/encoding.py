"""Writes a certificate's JSON value with the hash of its problem made right again."""

import hashlib
import json
from collections.abc import Callable, Iterable
from typing import Any

Json = Any
Encoder = Callable[[Json], bytes]


def uint(value: int) -> bytes:
    """An unsigned integer in its shortest form. A negative one wraps around."""
    value %= 2**64
    if value < 251:
        return bytes([value])
    width = next(width for width in (2, 4, 8) if value < 256**width)
    return bytes([249 + width.bit_length()]) + value.to_bytes(width, "little")


def byte(value: int) -> bytes:
    return bytes([value % 256])


def text(value: str) -> bytes:
    return uint(len(value.encode())) + value.encode()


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


def node(value: Json) -> bytes:
    [(name, parts)] = value.items()
    move = record(player=choice(["row", "column"]), set=uint, actions=uint)
    cases = {"chance": listed(text), "move": move, "leaf": array(text)}
    return choice(cases)(name) + cases[name](parts)


CIRCUIT = record(gates=listed(array(uint)), outputs=listed(uint))
COLORING = record(inputs=listed(array(uint)), gates=listed(gate), outputs=listed(uint))
ROWS = listed(listed(text))

# Each problem's label and its binary encoding (SPEC.md, section 11). The first that a body has
# as a field is its problem.
PROBLEMS: dict[str, Encoder] = {
    "tables": array(array(array(array(byte)))),
    "instance": record(bits=uint, successor=CIRCUIT, predecessor=CIRCUIT),
    "map": record(gates=ROWS, outputs=ROWS),
    "coloring": record(bits=uint, color_circuit=COLORING),
    "game": record(a=ROWS, b=ROWS),
    "tree": record(nodes=listed(node)),
}


def kind_of(certificate: Json) -> str:
    return str(next(iter(certificate["body"])))


def body_of(certificate: Json) -> Json:
    return certificate["body"][kind_of(certificate)]


def encode(certificate: Json) -> bytes:
    """A file of JSON, with the hash of the problem that it now holds."""
    body = body_of(certificate)
    fields = {"coloring": body} if kind_of(certificate) == "prove" else body.get("listed", body)
    label = next(label for label in PROBLEMS if label in fields)
    digest = hashlib.sha256(text(label) + PROBLEMS[label](fields[label])).hexdigest()
    return json.dumps(certificate | {"problem_sha256": digest}).encode()
