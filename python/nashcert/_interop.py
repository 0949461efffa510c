"""Numbers for numpy and pandas, which are imported only when they are asked for."""

from __future__ import annotations

import importlib
from collections.abc import Hashable, Sequence
from typing import Any

from ._errors import UsageError


def library(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise UsageError(f"this needs {name}; try `pip install {name}`") from error


def array(numbers: Sequence[Any], dtype: Any) -> Any:
    numpy = library("numpy")
    try:
        if numpy.dtype(dtype).kind not in "fO":
            raise UsageError("dtype must be a kind of float, or object for exact fractions")
        return numpy.array(numbers, dtype=dtype)
    except (TypeError, OverflowError) as error:
        raise UsageError(f"{error}; dtype=object gives exact fractions") from None


def series(numbers: Sequence[Any], labels: Sequence[Hashable], dtype: Any) -> Any:
    return library("pandas").Series(array(numbers, dtype), index=list(labels))


def frame(
    rows: Sequence[Sequence[Any]], index: Sequence[Hashable], columns: Sequence[Any], dtype: Any
) -> Any:
    numbers = array(rows, dtype).reshape(len(index), len(columns))
    return library("pandas").DataFrame(numbers, index=list(index), columns=list(columns))
