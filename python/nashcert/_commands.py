"""The two commands that the package installs."""

from __future__ import annotations

import signal
import sys

from . import _native


def _words() -> list[str]:
    # Python would look at Ctrl-C only once the command is done.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return sys.argv[1:]


def nashcert() -> int:
    return _native.run_program(_words())


def nashcert_check() -> int:
    return _native.run_checker(_words())
