"""From the labels of a table to the names of its cities."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

import numpy as np

from xl_tsp.errors import XlTspError
from xl_tsp.reading.cells import describe_fault, is_error
from xl_tsp.reading.grid import Grid

_MOST_LISTED = 5
# R writes New York as New.York. Beside a digit a sign may matter, as in 1.1 and 11.
_JOINER = re.compile(r"(?<=[^\W\d])[-._]+(?![0-9])")


def key(name: str) -> str:
    """What two spellings of one name share, whatever their case, spaces, dots and hyphens."""
    text = (name if name.isascii() else unicodedata.normalize("NFKC", name)).casefold()
    return "".join((text if text.isalnum() else _JOINER.sub("", text)).split())


def plain(text: str) -> str:
    """In lower case and without accents."""
    signs = unicodedata.normalize("NFD", text.casefold())
    return "".join(sign for sign in signs if not unicodedata.combining(sign))


def lookalikes(names: Sequence[str]) -> list[str]:
    """A warning about names that differ only in accents or punctuation."""
    first: dict[str, str] = {}
    twins = [
        (first.setdefault(re.sub(r"\W", "", plain(name)), name), name)
        for name in names
        if not name[-1:].isdigit()
    ]
    pairs = [f"{quoted(one)} and {quoted(other)}" for one, other in twins if one != other]
    return (
        [f"Read as different cities, though nearly alike: {listed(pairs, separator='; ')}."] if pairs else []
    )


def listed(items: Sequence[str], count: int | None = None, separator: str = ", ") -> str:
    """The first few of `count` items."""
    shown = items[:_MOST_LISTED]
    more = (count or len(items)) - len(shown)
    return separator.join(shown) + (f" and {more:,} more" if more else "")


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else f"{text[:39]}…")


def names_in(grid: Grid, column: int) -> list[str]:
    """The labels in a column, none of which may be an error."""
    for row in np.flatnonzero(grid.is_fault[:, column]).tolist():
        if is_error(value := grid.cells[row, column]):
            raise XlTspError(f"{grid.place(row, column)} {describe_fault(value, str)}")
    return grid.transposed().texts(column)


def distinct(labels: Sequence[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """A name for every city and no name twice, with a warning that says what was changed."""
    names = [name or str(number) for number, name in enumerate(labels, 1)]
    taken, seen = set(names), Counter[str]()
    renamed = []
    for index, name in enumerate(names):
        seen[name] += 1
        if seen[name] > 1:
            while f"{name} ({seen[name]})" in taken:
                seen[name] += 1
            names[index] = f"{name} ({seen[name]})"
            taken.add(names[index])
            renamed.append(quoted(names[index]))
    warning = f"A name that is used again stands for another city, called {listed(renamed)}."
    return tuple(names), (warning,) if renamed else ()
