"""Labels that are numbers. A symmetric matrix's first row and column also agree, so there must be another sign."""

from dataclasses import replace

import numpy as np

from xl_tsp.reading.cells import Kind
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import key
from xl_tsp.reading.tables.frame import Frame
from xl_tsp.reading.tables.signs import are_codes, has_diagonal, is_counting
from xl_tsp.reading.tables.words import Role, role_of

_MOST_NUMBERED_COLUMNS = 3


def with_numbered_labels(frame: Frame, exact: bool = False) -> Frame:
    """With `exact`, the user gave the range, so a first row that may well be costs is costs."""
    if min(frame.height, frame.width) < 2:
        return frame
    for stub in range(min(_MOST_NUMBERED_COLUMNS, frame.width - 2)):
        if frame.match or frame.body.is_number[0, :stub].any():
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
    if size < 2 or 4 * shared <= 3 * size or not are_codes(top[:size]) or not are_codes(side[:size]):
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
    if corner == Kind.TEXT and corner not in diagonal:
        return labelled
    is_odd = block.text(0, 0) not in map(rest.text, range(size), range(size))
    if (counts and is_odd and (corner != Kind.NUMBER or size > 3)) or _has_leading_zero(block):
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


def _has_leading_zero(block: Grid) -> bool:
    """Whether the labels are padded as postcodes are, and the costs are not."""
    padded = [
        any(len(text) > 1 and text[0] == "0" and text.isdigit() for text in block.texts(row, slice(1, None)))
        for row in (0, 1)
    ]
    return padded == [True, False] and not block.is_number[0, 0]


def _defy(first_row: np.ndarray, rest: Grid) -> bool:
    """Whether these, as distances from one more city, would break the triangle inequality time and again."""
    a, b = first_row[: rest.height, None], first_row[None, : rest.width]
    return bool(4 * ((rest.numbers > a + b) | (rest.numbers < np.abs(a - b))).sum() > rest.is_number.sum())


def _on_one_side(frame: Frame) -> Frame:
    """Take first rows for labels, while there are too many rows and these number the columns."""
    for _ in range(_MOST_NUMBERED_COLUMNS):
        body = frame.body
        if body.height < 3 or (frame.match and key(frame.labels[0]) in map(key, frame.transposed().labels)):
            break
        numbers = body.numbers[0, body.is_number[0]]
        size = 1 + int(np.flatnonzero(body.is_number[0]).max(initial=0))
        spare = body.height - size
        is_unlabelled = bool(frame.stubs) and (not frame.labels[0] or role_of(frame.labels[0]) is Role.INDEX)
        is_full = size - 1 <= len(numbers) and body.filled[0, :size].all() and 2 * size > body.width
        if not is_full or not are_codes(numbers) or (spare < 1 and not is_unlabelled):
            break
        offsets = range(1, min(max(spare, 1), _MOST_NUMBERED_COLUMNS) + 1)
        lies_lower = any(has_diagonal(body, -offset) for offset in offsets)
        if has_diagonal(body) and not lies_lower and not is_unlabelled:
            break
        if is_counting(numbers) and (lies_lower or is_unlabelled or size > 3):
            frame = frame.with_head()
        elif lies_lower and size > 2 and (is_unlabelled or not frame.heads) and size == body.width:
            note = f"The numbers in {body.line(0)} were read as labels."
            frame = frame.with_head() if is_unlabelled else frame.with_head().noting(note)
        else:
            break
    return frame
