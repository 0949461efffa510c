"""The keywords that many calls share. python/generate.py writes this file from the Rust structs."""

from collections.abc import Iterable
from typing import Annotated, Literal, TypedDict

from . import _options as check


class Options(TypedDict, total=False):
    threads: Annotated[int | None, check.positive, 'Threads to use (default: one for each core)']
    max_work: Annotated[int | None, check.whole64, 'Estimated steps that checking one certificate may take']
    force: Annotated[bool, check.flag, 'Let an output replace a file of another kind, though never an input']
    progress: Annotated[bool, check.flag, 'Show the progress of a long job on standard error']


class GameReading(TypedDict, total=False):
    zero_sum: Annotated[bool, check.flag, 'Read one matrix as A, with B = -A']
    symmetric: Annotated[bool, check.flag, 'Read one matrix as A, with B its transpose']
    pairs: Annotated[bool, check.flag, "Read each cell of a table as both players' payoffs, as in 3,2"]
    long: Annotated[bool, check.flag, 'Read a long table, which has a row for each pair of strategies']
    names: Annotated[Literal['both', 'rows', 'columns', 'none'] | None, check.one_of(['both', 'rows', 'columns', 'none']), "Whose names a table has: the rows' in its first column, the columns' in its first row"]
    decimal_mark: Annotated[Literal['point', 'comma'] | None, check.one_of(['point', 'comma']), 'The decimal mark of a table']
    separator: Annotated[Literal['comma', 'semicolon', 'tab', 'bar', 'space'] | None, check.one_of(['comma', 'semicolon', 'tab', 'bar', 'space']), 'What separates the cells of a text table']
    hidden: Annotated[Literal['read', 'skip'] | None, check.one_of(['read', 'skip']), "What to do with a workbook's hidden cells"]
    sheet: Annotated[str | Iterable[str] | None, check.texts, 'The sheet of a workbook, or the array of an .npz file; twice for A and then B']
    range: Annotated[str | Iterable[str] | None, check.texts, 'The cells that hold the table with its names, as in A1:C3; twice for A and then B']
    exact_digits: Annotated[bool, check.flag, 'Take the digits of floats as they are, without restoring what rounding broke']
    round: Annotated[int | None, check.whole32, 'Round each payoff to this many digits after the point']
    max_denominator: Annotated[int | None, check.positive, 'Round each payoff to the nearest fraction with a denominator of at most Q']
