"""Tables and pictures for a notebook. Users' names are always escaped."""

from __future__ import annotations

import base64
import html
import itertools
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction

MOST_STRATEGIES = 30
MOST_ROWS = 60
_MOST_BITS = 64


def short(number: Fraction) -> str:
    """The fraction, or six of its digits if it would not fit a table."""
    above, below = number.as_integer_ratio()
    if max(above.bit_length(), below.bit_length()) <= _MOST_BITS:
        return str(number)
    return f"≈{Context(prec=6).divide(Decimal(above), Decimal(below)):g}"


def vector(numbers: Iterable[Fraction]) -> str:
    return ", ".join(map(short, numbers))


def mixture(played: Mapping[Hashable, Fraction]) -> str:
    return ", ".join(
        str(label) if probability == 1 else f"{label}: {short(probability)}"
        for label, probability in played.items()
    )


def signed(index: int | None) -> str:
    return "none" if index is None else f"{index:+}" if index else "0"


def _row(tags: Iterable[str], cells: Iterable[object]) -> str:
    content = "".join(
        f'<{tag} style="text-align:left">{html.escape(str(cell))}</{tag}>'
        for tag, cell in zip(tags, cells, strict=False)
    )
    return f"<tr>{content}</tr>"


def table(headings: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    """The first cell of each row is its heading. A long table ends in a row of dots."""
    shown = list(itertools.islice(rows, MOST_ROWS + 1))
    if len(shown) > MOST_ROWS:
        shown[-1] = ["…"] * len(headings)
    tags = ["th", *["td"] * len(headings)]
    head = _row(itertools.repeat("th"), headings)
    body = "".join(_row(tags, row) for row in shown)
    # The classes keep MathJax from reading a name like `$5` as mathematics.
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        f"<thead>{head}</thead><tbody>{body}</tbody></table>"
    )


def paragraph(text: str) -> str:
    return f'<p class="tex2jax_ignore mathjax_ignore">{html.escape(text)}</p>'


def preformatted(text: str) -> str:
    return f"<pre>{html.escape(text)}</pre>"


def picture(svg: str) -> str:
    """As an image, so that two pictures on one page share no ids."""
    content = base64.b64encode(svg.encode()).decode()
    return f'<img alt="A picture of the result" src="data:image/svg+xml;base64,{content}">'
