"""Exact Nash equilibria of two-player games, with certificates that a small checker verifies.

>>> import nashcert
>>> game = nashcert.Game([[3, 0], [0, 2]], [[2, 0], [0, 3]])
>>> [subset.index for subset in nashcert.equilibria(game).subsets]
[1, 1, -1]

A job returns only once the checker has accepted its claims. Every error is a `nashcert.Error`.

Each job also takes `progress=True`, `threads` and `max_work`, the checker's budget. It releases
the GIL, and stops on Ctrl-C. A result's attributes have the names of the command line's JSON
fields. Where they hold the number of a strategy, an equilibrium or a component, it counts from 1.
"""

from . import _native
from ._certificates import Certificate
from ._checking import Verdict, check, check_files
from ._equilibria import (
    Audit,
    Component,
    Equilibria,
    Equilibrium,
    Line,
    LineCircuit,
    LineEndpoint,
    Perturbed,
    Pivot,
    Profile,
    PureEquilibria,
    PureEquilibrium,
    Solution,
    Subset,
    Verification,
    Witness,
)
from ._errors import Error, FileError, InternalError, Note, OverLimit, Refuted, UsageError
from ._games import Game
from ._gate import GateVerdict, GateVerdicts, gate
from ._inspecting import (
    EndpointSimplex,
    GateRow,
    GateValue,
    GridVertex,
    MapPoint,
    Overview,
    Route,
    RoutePiece,
    Simplex,
    Stage,
    StrategyRow,
    inspect,
)
from ._problems import Instance, Map, TurnTables
from ._records import Record
from ._reducing import build, decode, export_cnf, prove, reduce, table
from ._reductions import (
    Classification,
    Decoded,
    Exported,
    FixedPoint,
    Perturbation,
    Reduction,
    Table,
    TableRow,
)
from ._report import Report, report
from ._results import Proved, Result
from ._solving import audit, equilibria, line, perturb, solve, verify

__version__: str = _native.VERSION

__all__ = [
    "Audit",
    "Certificate",
    "Classification",
    "Component",
    "Decoded",
    "EndpointSimplex",
    "Equilibria",
    "Equilibrium",
    "Error",
    "Exported",
    "FileError",
    "FixedPoint",
    "Game",
    "GateRow",
    "GateValue",
    "GateVerdict",
    "GateVerdicts",
    "GridVertex",
    "Instance",
    "InternalError",
    "Line",
    "LineCircuit",
    "LineEndpoint",
    "Map",
    "MapPoint",
    "Note",
    "OverLimit",
    "Overview",
    "Perturbation",
    "Perturbed",
    "Pivot",
    "Profile",
    "Proved",
    "PureEquilibria",
    "PureEquilibrium",
    "Record",
    "Reduction",
    "Refuted",
    "Report",
    "Result",
    "Route",
    "RoutePiece",
    "Simplex",
    "Solution",
    "Stage",
    "StrategyRow",
    "Subset",
    "Table",
    "TableRow",
    "TurnTables",
    "UsageError",
    "Verdict",
    "Verification",
    "Witness",
    "audit",
    "build",
    "check",
    "check_files",
    "decode",
    "equilibria",
    "export_cnf",
    "gate",
    "inspect",
    "line",
    "perturb",
    "prove",
    "reduce",
    "report",
    "solve",
    "table",
    "verify",
]

# Tracebacks and pickles then name nashcert.Refuted, and not a private module.
for _name in __all__:
    if isinstance(globals()[_name], type) and issubclass(globals()[_name], Exception):
        globals()[_name].__module__ = __name__
