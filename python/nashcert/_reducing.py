"""The calls of the reduction that take more than their keywords, or give one of several results.

A `source` is an `Instance`, a `Map` or a path, and except in `reduce` also a certificate.
"""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, Literal, cast, overload

from . import _jobs, _options
from ._errors import UsageError
from ._jobs import Classification, Decoded, Exported, Reduction
from ._options import Path
from ._problems import Instance, Map
from ._running import Reducible, documented, run

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["build", "decode", "export_cnf", "inspect", "prove", "reduce"]


@documented(_jobs.BuildRequest)
def build(
    source: Reducible, *, endpoints: Iterable[int] = (), **options: Unpack[_jobs.BuildRequest]
) -> Reduction:
    """Makes the game of an instance or of a map, without solving it.

    `source` may also be a certificate of either, which is checked first. Each of `endpoints` must
    be a sink or a noncanonical source, and its equilibrium is certified.
    """
    listed = _options.listed("endpoints", endpoints, "a list of whole numbers")
    if listed and "endpoint" in options:
        raise UsageError("give endpoints= or endpoint=, but not both")
    keywords = {"endpoint": listed, **options}
    return run("build", _jobs.BuildRequest, keywords, [Reduction], source=source)


@documented(_jobs.ReduceRequest)
def reduce(
    source: Instance | Map | Path,
    *,
    proof: bool = True,
    executor: Executor | None = None,
    **options: Unpack[_jobs.ReduceRequest],
) -> Reduction:
    """Makes the game of an instance or of a small map, and proves all its equilibria.

    `proof=False` does not prove that there is no other equilibrium. `executor` is any
    `concurrent.futures.Executor`, whose workers then refute the formulas.
    """
    keywords = options if _options.flag("proof", proof) else {**options, "no_proof": True}
    result = run(
        "reduce",
        _jobs.ReduceRequest,
        keywords,
        [Reduction, Exported],
        source=source,
        executor=executor,
    )
    return cast(Reduction, result)


@documented(_jobs.ProveOthers)
def prove(
    bits: int, *, executor: Executor | None = None, **options: Unpack[_jobs.ProveOthers]
) -> Classification:
    """Proves by SAT that, in every instance of this width, the fully colored simplices are just
    the endpoints' own.

    `executor` is any `concurrent.futures.Executor`, whose workers then refute the formulas.
    """
    keywords, shapes = {**options, "bits": bits}, [Classification, Exported]
    result = run("prove", _jobs.ProveRequest, keywords, shapes, executor=executor)
    return cast(Classification, result)


def export_cnf(
    source: Instance | Path | int, folder: Path, **options: Unpack[_jobs.ReduceRequest]
) -> Exported:
    """Only writes the formulas of `reduce`, or for a number of bits those of `prove`.

    Refute each `NAME.cnf` into `NAME.lrat` with any solver, and give the folder as `proofs`.
    """
    keywords: Any = {**options, "export_cnf": _options.path("folder", folder), "export_only": True}
    result = prove(source, **keywords) if isinstance(source, int) else reduce(source, **keywords)
    return cast(Exported, result)


@documented(_jobs.DecodeOthers)
def decode(
    source: Reducible, support: Iterable[int] | Path, **options: Unpack[_jobs.DecodeOthers]
) -> Decoded:
    """Lemma 6.7: the equilibrium of a reduced game that plays just these strategies.

    `support` holds their numbers, from 1, or is a file of them.
    """
    given = {"support" if _options.is_path(support) else "strategies": support}
    return run("decode", _jobs.DecodeRequest, {**options, **given}, [Decoded], source=source)


@overload
def inspect(source: Reducible, **options: Unpack[_jobs.InspectOthers]) -> _jobs.Overview: ...
@overload
def inspect(
    source: Reducible,
    *,
    strategy: int,
    endpoint: int | None = None,
    **options: Unpack[_jobs.InspectOthers],
) -> _jobs.StrategyRow: ...
@overload
def inspect(
    source: Reducible, *, vertex: Iterable[int], **options: Unpack[_jobs.InspectOthers]
) -> _jobs.GridVertex: ...
@overload
def inspect(
    source: Reducible, *, endpoint: int, **options: Unpack[_jobs.InspectOthers]
) -> _jobs.EndpointSimplex: ...
@overload
def inspect(
    source: Reducible,
    *,
    route: Literal[True],
    endpoint: int | None = None,
    **options: Unpack[_jobs.InspectOthers],
) -> _jobs.Route: ...
@documented(_jobs.InspectRequest)
def inspect(
    source: Reducible,
    *,
    strategy: int | None = None,
    vertex: Iterable[int] | None = None,
    endpoint: int | None = None,
    route: bool = False,
    **options: Unpack[_jobs.InspectOthers],
) -> Any:
    """Looks inside the game of an instance, a map or a certificate, without solving it.

    With no question, it splits the strategies by stage.
    """
    question = {"strategy": strategy, "vertex": vertex, "endpoint": endpoint, "route": route}
    shapes = [
        _jobs.Overview,
        _jobs.StrategyRow,
        _jobs.GridVertex,
        _jobs.EndpointSimplex,
        _jobs.Route,
    ]
    return run("inspect", _jobs.InspectRequest, {**options, **question}, shapes, source=source)
