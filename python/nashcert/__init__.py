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

from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import _native
from ._certificates import *
from ._checking import *
from ._errors import *
from ._games import *
from ._jobs import *
from ._nodes import *
from ._problems import *
from ._records import *
from ._reducing import *
from ._results import *
from ._solving import *
from ._trees import *

__version__: str = _native.VERSION

if not _TYPE_CHECKING:
    __all__ = [name for name in dir() if not name.startswith("_")]

    # Tracebacks and pickles then name nashcert.Refuted, and not a private module.
    for _public in map(globals().get, __all__):
        if isinstance(_public, type) and issubclass(_public, Exception):
            _public.__module__ = __name__
