"""Labels that are numbers. A symmetric matrix's first row and column agree too, so that is not enough."""

import re
from dataclasses import replace

import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.reading.cells import Kind, label
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import key
from xl_tsp.reading.tables.frame import Frame
from xl_tsp.reading.tables.signs import are_codes, has_diagonal, is_counting
from xl_tsp.reading.tables.words import Role, role_of

_MOST_NUMBERED_COLUMNS = 3
_PADDED = re.compile(r"0[0-9]+")


def with_numbered_labels(frame: Frame, exact: bool = False) -> Frame:
    """With `exact`, the user gave the range, so a first row that may well be costs is costs."""
    if min(frame.height, frame.width) < 2:
        return frame
    for stub in range(min(_MOST_NUMBERED_COLUMNS, frame.width - 2)):
        if frame.is_city(0) or frame.body.is_number[0, :stub].any():
            break
        if both := _on_both_sides(frame, stub, exact):
            return both
    for _ in range(2):
        frame = _on_one_side(frame).transposed()
    return frame


def _on_both_sides(frame: Frame, stub: int, exact: bool) -> Frame | None:
    block = frame.body.take(columns=slice(stub, None))
    top, side = (line.numbers[0, 1:][line.is_number[0, 1:]] for line in (block, block.transposed()))
    size = min(len(top), len(side))
    start = _first_cost_column(block, size)
    if size < 2 or not start or not are_codes(top[:size]) or not are_codes(side[:size]):
        return None
    stubs = (*frame.stubs, *frame.columns[: stub + start].tolist())
    labelled = replace(frame.with_head(), stubs=stubs, columns=frame.columns[stub + start :])
    rest = labelled.body.take(slice(0, size), slice(0, size))
    if _are_surely_labels(block, top, side, rest):
        return labelled
    top = top[:size]
    if (top != side[:size]).any():
        return None
    lines = f"The numbers in {block.line(0)} and {block.transposed().line(0)} were read as"
    if _are_likely_labels(block, top, rest) and not (exact and block.filled[0, 0]):
        cure = f"give --range {block.area}" if block.filled[0, 0] else "fill the whole diagonal with 0"
        return labelled.noting(f"{lines} labels. If they are costs, {cure}.")
    if is_counting(top) and size > 3 and not exact:
        return frame.noting(f"{lines} costs. If they are labels, give --range {rest.area}.")
    return None


def _first_cost_column(block: Grid, size: int) -> int | None:
    """Where the header's numbers start, since other label columns may come between; None if it has holes."""
    start = 1 if block.is_number[0, 0] else 1 + int(block.is_number[0, 1:].argmax())
    if start > min(_MOST_NUMBERED_COLUMNS, block.height - 1):
        return None
    if start > 1 and key(block.text(0, start - 1)) != key(block.text(start - 1, 0)):
        return start
    return 1 if block.filled[0, 1] and block.filled[0, 1 : size + 1].sum() >= size - 1 else None


def _are_surely_labels(block: Grid, top: Floats, side: Floats, rest: Grid) -> bool:
    size, shared = min(len(top), len(side)), len(np.intersect1d(top, side))
    top, side, corner = top[:size], side[:size], block.kinds[0, 0]
    if 4 * shared <= 3 * size:
        return _are_staggered(block, top, side)
    if corner == Kind.NUMBER:
        return is_counting(top) and size > 3 and _has_odd_corner(block, rest)
    # In a circulant matrix too the first column is the first row shuffled, but its diagonal is in place.
    is_shuffled = shared == size > 2 and (top != side).any() and not has_diagonal(block)
    is_headed = corner == Kind.TEXT and corner not in rest.kinds.diagonal()
    is_plain = _has_odd_corner(block, rest) or (corner == Kind.BLANK and size > 5)
    is_numbered = (is_counting(top) and is_plain) or _are_staggered(block, top, side)
    return bool(is_shuffled or is_headed or is_numbered or _is_padded(block))


def _are_likely_labels(block: Grid, labels: Floats, rest: Grid) -> bool:
    """For the same numbers in the same order on both sides."""
    size, is_blank = len(labels), not block.filled[0, 0]
    if is_counting(labels) and (labels[0] == 0 or (is_blank and size > 2)):
        return True
    if is_blank and _has_odd_corner(block, rest):
        return True
    are_above_costs = labels.min() > np.nanmax(rest.numbers, initial=99)
    if size > 3 and (np.diff(labels) == 1).all():
        is_one_way = 2 * (rest.cells != rest.cells.T).sum() > rest.cells.size - size
        return bool(is_one_way or are_above_costs or (size > 5 and _defy(labels, rest)))
    return bool(size > 2 and are_above_costs and labels.min() > 999 and _defy(labels, rest))


def _has_odd_corner(block: Grid, rest: Grid) -> bool:
    return block.text(0, 0) not in map(label, rest.cells.diagonal())


def _are_staggered(block: Grid, top: Floats, side: Floats) -> bool:
    """Whether 1 to n-1 and 2 to n label a triangle that has no diagonal."""
    early, late = sorted((top, side), key=lambda numbers: numbers[0])
    is_triangle = not (block.filled[1, 2] and block.filled[2, 1])
    return (
        is_counting(early) and bool((late == early + 1).all()) and is_triangle and not block.is_number[0, 0]
    )


def _is_padded(block: Grid) -> bool:
    """Whether the first row has leading zeros as postcodes do, and the costs under it have none."""
    has_zeros = [any(map(_PADDED.fullmatch, block.texts(row, slice(1, None)))) for row in (0, 1, -1)]
    return has_zeros == [True, False, False]


def _are_unlike_costs(labels: Floats, rest: Grid) -> bool:
    """Whether they rise as serial numbers do, or are as long as postcodes."""
    is_long = (
        labels.min() >= 1000
        and 10 * (rest.numbers >= labels.min()).sum() <= rest.is_number.sum() + 10 * rest.height
    )
    return bool(is_long or (np.diff(labels) > 0).all())


def _defy(first_row: Floats, rest: Grid) -> bool:
    """Whether these, as distances from one more city, would break the triangle inequality time and again."""
    a, b = first_row[: rest.height, None], first_row[None, : rest.width]
    return bool(4 * ((rest.numbers > a + b) | (rest.numbers < np.abs(a - b))).sum() > rest.is_number.sum())


def _on_one_side(frame: Frame) -> Frame:
    """Take first rows for labels, while there are too many rows and these number the columns."""
    for _ in range(_MOST_NUMBERED_COLUMNS):
        body = frame.body
        if body.height < 3 or frame.is_city(0):
            break
        numbers = body.numbers[0, body.is_number[0]]
        size = 1 + int(np.flatnonzero(body.is_number[0]).max(initial=0))
        is_full = size - 1 <= len(numbers) and body.filled[0, :size].all() and 2 * size > body.width
        spare = int(body.is_data.any(axis=1).sum()) - size
        is_unlabelled = bool(frame.stubs) and (not frame.labels[0] or role_of(frame.labels[0]) is Role.INDEX)
        if is_full and _is_padded(body):
            return frame.with_head()
        if not is_full or not are_codes(numbers) or (spare < 1 and not is_unlabelled):
            break
        lies_lower = any(
            _stands_out(body, -k) for k in range(1, min(max(spare, 1), _MOST_NUMBERED_COLUMNS) + 1)
        )
        if has_diagonal(body) and not lies_lower and not is_unlabelled and not _has_two_zeros(body):
            break
        signs = is_counting(numbers), lies_lower, is_unlabelled
        if sum(signs) > 1 or (is_counting(numbers) and size > 3):
            frame = frame.with_head()
        elif (
            lies_lower
            and not frame.heads
            and size > 2
            and _are_unlike_costs(numbers, body.take(slice(1, None)))
        ):
            frame = frame.with_head().noting(f"The numbers in {body.line(0)} were read as labels.")
        else:
            break
    return frame


def _has_two_zeros(body: Grid) -> bool:
    """Labels that count from 0 start with one zero, and the diagonal under them with another."""
    return bool(body.numbers[0, 0] == 0 == body.numbers[1, 0] and body.numbers[0, 1] == 1)


def _stands_out(body: Grid, offset: int) -> bool:
    """In the empty half of a triangle every diagonal is void, and none is the matrix's own for that."""
    if not has_diagonal(body, offset):
        return False
    is_amid_blanks = not body.filled.diagonal(offset).any() and not body.filled.diagonal(offset - 1).any()
    is_amid_void = has_diagonal(body, offset + 1) and has_diagonal(body, offset - 1)
    return not is_amid_blanks and not is_amid_void
