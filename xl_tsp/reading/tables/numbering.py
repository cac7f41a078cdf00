"""Labels that are numbers. A symmetric matrix's first row and column agree too, so that is not enough."""

import re
from dataclasses import replace

import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.reading.cells import Kind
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
    # Other label columns may stand between this one and the costs.
    start = 1 + int(block.is_number[0, 1:].argmax()) if not block.is_number[0, 0] else 1
    if start > _MOST_NUMBERED_COLUMNS or block.height < 3:
        return None
    top, side = (line.numbers[0, 1:][line.is_number[0, 1:]] for line in (block, block.transposed()))
    size = min(len(top), len(side))
    shared = len(np.intersect1d(top, side))
    is_staggered = size > 1 and _are_staggered(block, top[:size], side[:size])
    if (
        size < 2
        or (4 * shared <= 3 * size and not is_staggered)
        or not are_codes(top[:size])
        or not are_codes(side[:size])
    ):
        return None
    if start > 1 and key(block.text(0, start - 1)) == key(block.text(start - 1, 0)):
        start = 1
    if start == 1 and (block.filled[0, 1 : size + 1].sum() < size - 1 or not block.filled[0, 1]):
        return None
    stubs = (*frame.stubs, *frame.columns[: stub + start].tolist())
    labelled = replace(frame.with_head(), stubs=stubs, columns=frame.columns[stub + start :])
    rest = labelled.body.take(slice(0, size), slice(0, size))
    is_same_order = bool((top[:size] == side[:size]).all())
    counts = is_counting(np.sort(top[:size])) and (is_same_order or is_counting(top[:size]))
    corner, diagonal = block.kinds[0, 0], rest.kinds.diagonal()
    if is_staggered or (corner == Kind.TEXT and corner not in diagonal):
        return labelled
    is_odd = block.text(0, 0) not in map(rest.text, range(size), range(size))
    if (counts and is_odd and (corner != Kind.NUMBER or size > 3)) or (
        corner != Kind.NUMBER and _is_padded(block)
    ):
        return labelled
    if corner != Kind.NUMBER and not is_same_order and shared == size > 2:
        return labelled
    if not is_same_order:
        return None
    if counts:
        is_likely = (corner == Kind.BLANK and size > 2) or top[0] == 0 or (size > 5 and _defy(top, rest))
    else:
        stand_apart = top.min() > np.nanmax(rest.numbers, initial=999) and _defy(top, rest)
        is_likely = corner == Kind.BLANK and (is_odd or stand_apart)
    lines = f"{block.line(0)} and {block.transposed().line(0)}"
    if is_likely and not (exact and block.filled[0, 0]):
        could_be_costs = f"give --range {block.area}" if block.filled[0, 0] else "fill the diagonal with 0"
        note = f"The numbers in {lines} were read as labels. If they are costs, {could_be_costs}."
        return labelled if counts and corner == Kind.BLANK and size > 5 else labelled.noting(note)
    if counts and size > 3 and not exact:
        return frame.noting(
            f"The numbers in {lines} were read as costs. If they are labels, give --range {rest.area}."
        )
    return None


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
