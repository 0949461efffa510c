"""The jobs of the reduction from Sink-of-Line."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _native, _options
from ._certificates import Certificate
from ._errors import UsageError, noted, wrong
from ._options import General, Path, Proving, Thresholds, checked
from ._problems import Instance, Map, TurnTables, tables_option
from ._reductions import Classification, Decoded, Exported, Reduction, Table

if TYPE_CHECKING:
    from typing_extensions import Unpack

Reducible: TypeAlias = Instance | Map | Certificate | Reduction | Path
Tables: TypeAlias = TurnTables | Path | None


def handle_of(source: Reducible) -> _native.Instance | _native.Map | _native.Certificate:
    if isinstance(source, Reduction):
        return source.certificate._handle
    if isinstance(source, Instance | Map | Certificate):
        return source._handle
    if not _options.is_path(source):
        raise wrong("source", "an Instance, a Map, a Certificate or a path", source)
    handle = _native.read_reducible(_options.path("source", source))
    if isinstance(handle, _native.Instance):
        noted(handle.notes)
    return handle


def wholes(name: str, given: Any, bits: int | None = 63) -> list[int]:
    numbers = _options.listed(name, given, "a list of whole numbers")
    return [_options.whole(f"{name}[{k}]", one, bits=bits) for k, one in enumerate(numbers)]


def build(
    source: Reducible,
    *,
    endpoints: Iterable[int] = (),
    thresholds: Thresholds | None = None,
    tables: Tables = None,
    **general: Unpack[General],
) -> Reduction:
    """Makes the game of an instance or of a map, without solving it.

    `source` may also be a certificate of either, which is checked first, or a file. Each of
    `endpoints` must be a sink or a noncanonical source, and its equilibrium is certified.
    `thresholds="all"` sorts all of the paper's thresholds, and not only those that are used.
    """
    options = checked(general, General, thresholds=thresholds) | tables_option(tables)
    vertices = wholes("endpoints", endpoints, bits=None)
    return Reduction._of(_native.build(handle_of(source), vertices, options))


def reduce(
    source: Instance | Map | Path,
    *,
    proof: bool = True,
    by_theorem: bool = False,
    thresholds: Thresholds | None = None,
    tables: Tables = None,
    **proving: Unpack[Proving],
) -> Reduction:
    """Makes the game of an instance or of a small map, and proves all its equilibria.

    `proof=False` does not prove that there is no other equilibrium, and `by_theorem` proves it
    by the theorem for every width. `timeout` limits the SAT solver. `export_cnf` is a folder for
    the formulas and their proofs; `proofs` is a folder to take the proofs from, and
    `solve_missing` adds those that it lacks.
    """
    options = _reducing(proving, tables, proof=proof, by_theorem=by_theorem, thresholds=thresholds)
    return Reduction._of(_native.reduce(handle_of(source), options))


def _reducing(proving: Proving, tables: Tables, **named: Any) -> dict[str, Any]:
    options = checked(proving, Proving, **named) | tables_option(tables)
    for name in ("by_theorem", "export_cnf", "proofs"):
        if options.get(name) and options.get("proof") is False:
            raise UsageError(f"give proof=False or {name}=, but not both")
    return options


def prove(bits: int, *, tables: Tables = None, **proving: Unpack[Proving]) -> Classification:
    """Proves by SAT that, in every instance of this width, the fully colored simplices are just
    the endpoints' own. The options are those of `reduce`."""
    options = _reducing(proving, tables)
    return Classification._of(_native.prove(_options.whole("bits", bits), options))


def export_cnf(
    source: Instance | Path | int,
    folder: Path,
    *,
    by_theorem: bool = False,
    thresholds: Thresholds | None = None,
    tables: Tables = None,
    **general: Unpack[General],
) -> Exported:
    """Only writes the formulas of `reduce`, or for a number of bits those of `prove`.

    Refute each `NAME.cnf` into `NAME.lrat` with any solver, and give the folder as `proofs`.
    """
    named = {"export_cnf": _options.path("folder", folder), "by_theorem": by_theorem}
    options = checked(general, General, thresholds=thresholds, **named) | tables_option(tables)
    options["export_only"] = True
    if isinstance(source, int):
        return Exported._of(_native.prove(_options.whole("bits", source), options))
    return Exported._of(_native.reduce(handle_of(source), options))


def decode(
    source: Reducible,
    support: Iterable[int] | Path,
    *,
    thresholds: Thresholds | None = None,
    tables: Tables = None,
    **general: Unpack[General],
) -> Decoded:
    """Lemma 6.7: the equilibrium of a reduced game that plays just these strategies.

    `support` holds their numbers, from 1, or is a file of them.
    """
    options = checked(general, General, thresholds=thresholds) | tables_option(tables)
    if _options.is_path(support):
        numbers = _native.read_support(_options.path("support", support))
    else:
        numbers = wholes("support", support)
    return Decoded._of(_native.decode(handle_of(source), numbers, options))


def table(*, tables: Tables = None, **general: Unpack[General]) -> Table:
    """Proves Lemma 4.5 for the paper's turn tables, or for others, and gives the paper's table."""
    return Table._of(_native.table(checked(general, General) | tables_option(tables)))
