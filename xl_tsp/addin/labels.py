"""Whether a range's first row and column are labels. Shape cannot tell: a blank corner may be a diagonal."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xl_tsp.reading.cells import Kind, kind_of, label
from xl_tsp.reading.notation import Cells

# A matrix of three cities whose first row is 1, 2 is likelier than one of two cities with labels.
_FEWEST_COUNTED = 3


class Margins(NamedTuple):
    """How many rows at the top, and columns at the left, hold labels: 0 or 1."""

    top: int
    left: int


def find_margins(cells: Cells) -> Margins:
    height, width = cells.shape
    top, left = cells[0, 1:].tolist(), cells[1:, 0].tolist()
    top_named, left_named = _are_names(top), _are_names(left)
    if (top_named and left_named) or _are_text_beside_numbers(cells) or _are_numbered(cells):
        return Margins(1, 1)
    # One side alone must be names throughout, and leave room for a square.
    if height > width and all(kind_of(value) is not Kind.NUMBER for value in cells[0]) and top_named:
        return Margins(1, 0)
    if width > height and all(kind_of(value) is not Kind.NUMBER for value in cells[:, 0]) and left_named:
        return Margins(0, 1)
    return Margins(0, 0)


def _present(side: Sequence[Any]) -> list[Any]:
    return [value for value in side if kind_of(value) not in (Kind.BLANK, Kind.FAULT)]


def _are_names(side: Sequence[Any]) -> bool:
    """Most must be words, so that one mistyped cost is reported and not taken for a label."""
    kinds = [kind_of(value) for value in _present(side)]
    return 2 * kinds.count(Kind.TEXT) > len(kinds)


def _are_text_beside_numbers(cells: Cells) -> bool:
    """Labels such as "1" or "007" are text where the costs are not."""
    sides = _present(cells[0, 1:].tolist()), _present(cells[1:, 0].tolist())
    if not all(len(set(side)) > 1 and all(isinstance(value, str) for value in side) for side in sides):
        return False
    # Marks alone, as in "M, x, M", are missing roads.
    if any(len(set(side)) < len(side) for side in sides) and Kind.NO_ROAD in map(kind_of, sides[0]):
        return False
    body = cells[1:, 1:]
    texts = {
        value for k, row in enumerate(body.tolist()) for value in row[:k] + row[k + 1 :] if type(value) is str
    }
    return Kind.NUMBER not in map(kind_of, texts)


def _are_numbered(cells: Cells) -> bool:
    """The same numbers on both sides, with some sign that they are not the costs of a symmetric matrix."""
    top, left = _present(cells[0, 1:].tolist()), _present(cells[1:, 0].tolist())
    names = list(map(label, top))
    if len(names) < 2 or names != list(map(label, left)) or len(set(names)) < len(names):
        return False
    corner, *diagonal = map(kind_of, cells.diagonal()[: len(names) + 1])
    if corner is Kind.TEXT and Kind.TEXT not in diagonal:
        return True
    if corner is not Kind.BLANK:
        return False
    numbers = [label(value) for value in top if kind_of(value) is not Kind.TEXT]
    counting = any(numbers == [str(k + first) for k in range(len(numbers))] for first in (0, 1))
    return Kind.BLANK not in diagonal or (counting and len(names) >= _FEWEST_COUNTED)
