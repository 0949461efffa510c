"""Finds the other solvers, and their versions."""

import re
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Peer:
    name: str
    path: str


@dataclass(frozen=True)
class Missing:
    name: str
    remedy: str


def version(program: str, arguments: Sequence[str], pattern: str) -> str | None:
    """The pattern's group in what the program prints, or None if it is absent or fails."""
    if shutil.which(program) is None:
        return None
    done = subprocess.run([program, *arguments], capture_output=True, text=True, check=False)
    match = re.search(pattern, done.stdout + done.stderr) if done.returncode == 0 else None
    return match[1] if match else None


def lrsnash(program: str, game: Path, long_numbers: bool) -> Peer | Missing:
    found = version(program, [str(game)], r"lrslib[ _]v\.(\d+\.\d+)")
    # Earlier versions silently cut each payoff to 64 bits.
    if long_numbers and (found is None or tuple(map(int, found.split("."))) < (7, 3)):
        return Missing("lrsnash 7.3", "install conda-forge's lrslib, and give --lrsnash-long")
    if found is None:
        return Missing("lrsnash", "install lrslib, or give --lrsnash")
    return Peer(f"lrsnash {found}", program)


def quantecon(python: str) -> Peer | Missing:
    script = "import importlib.metadata as m; print(m.version('quantecon'))"
    if found := version(python, ["-c", script], r"(\d\S*)"):
        return Peer(f"QuantEcon {found}", python)
    return Missing("QuantEcon", "pip install quantecon, or give --quantecon-python")


def highs(python: str) -> Peer | Missing:
    if found := version(python, ["-c", "import scipy; print(scipy.__version__)"], r"(\d\S*)"):
        return Peer(f"HiGHS in SciPy {found}", python)
    return Missing("SciPy", "pip install scipy, or give --scipy-python")


def gambit(python: str) -> Peer | Missing:
    script = "import importlib.metadata as m; print(m.version('pygambit'))"
    if found := version(python, ["-c", script], r"(\d\S*)"):
        return Peer(f"pygambit {found}", python)
    return Missing("pygambit", "pip install --pre pygambit, or give --gambit-python")


def dask(python: str) -> Peer | Missing:
    script = "import importlib.metadata as m; m.version('nashcert'); print(m.version('distributed'))"
    if found := version(python, ["-c", script], r"(\d\S*)"):
        return Peer(f"Dask {found}", python)
    return Missing("Dask", "pip install . distributed, or give --dask-python")


def cadical(program: str) -> Peer | Missing:
    if found := version(program, ["--version"], r"(\d\S*)"):
        return Peer(f"CaDiCaL {found}", program)
    return Missing("CaDiCaL", "install cadical, or give --cadical")
