"""Giving each row of a matrix its column: by name where both sides have the same names, else by position."""

from collections import defaultdict, deque
from dataclasses import replace
from difflib import SequenceMatcher

import numpy as np

from xl_tsp.errors import XlTspError
from xl_tsp.reading.area import Area
from xl_tsp.reading.cells import Kind, describe_fault
from xl_tsp.reading.names import key, listed, quoted
from xl_tsp.reading.tables.frame import Frame
from xl_tsp.reading.tables.margins import without_preamble, without_prose
from xl_tsp.reading.tables.signs import has_diagonal, is_counting, is_decisions


def by_name(frame: Frame) -> Frame:
    """A square frame whose rows are in the order of its columns."""
    for _ in range(2):
        frame = _without_idle(frame).transposed()
    if frame.height != frame.width:
        for _ in range(2):
            frame = _without_strangers(frame).transposed()
    frame = _without_odd_corner(frame)
    row_of = _row_of_column(frame)
    columns, rows = _loose(frame.transposed()), _loose(frame)
    is_in_order = all(row in (None, column) for column, row in enumerate(row_of))
    if len(rows) != len(columns) or (len(rows) > 1 and not is_in_order):
        raise _unmatched(frame if len(rows) >= len(columns) else frame.transposed())
    top = frame.transposed().labels
    guesses = []
    for row, column in zip(rows, columns, strict=True):
        row_of[column] = row
        if frame.labels[row] and top[column]:
            guesses.append(f"{frame.title(row)} and {frame.transposed().title(column)}")
    if guesses:
        frame = frame.noting(f"Read as one city, though the names differ: {listed(guesses, separator='; ')}.")
    return replace(frame, rows=frame.rows[np.array(row_of)])


def by_position(frame: Frame) -> Frame:
    """The frame less its notes, which `check_square` has yet to pass."""
    for _ in range(2):
        frame = without_prose(frame).transposed()
    for _ in range(2):
        frame = without_preamble(frame).transposed() if frame.height and frame.width else frame.transposed()
    return frame


def check_square(frame: Frame) -> None:
    body = frame.body
    if frame.height != frame.width:
        for side in body, body.transposed():
            if side.height > side.width and 2 * (side.kinds[0] == Kind.FAULT.value).sum() > side.width:
                column = int((side.kinds[0] == Kind.FAULT.value).argmax())
                raise XlTspError(f"{side.place(0, column)} {describe_fault(side.cells[0, column], str)}")
        _check_strays(frame.transposed(), range(frame.height, frame.width))
        is_narrow = frame.width in (2, 3) and frame.height > 2
        cure = " For a list, add headings or give --kind edges, xy or latlon." if is_narrow else ""
        raise XlTspError(
            f"The numbers in {body.source()} are not a square matrix: they fill {_count(frame.height, 'row')} and "
            f"{_count(frame.width, 'column')}. Give each city one row and one column, or give --range.{cure}"
        )
    for side in body, body.transposed():
        beside = side.numbers.diagonal(-1)
        if side.height > 3 and (beside == 0).all() and not has_diagonal(side) and side.numbers[-1, 0]:
            raise XlTspError(
                f"The zeros of {body.source()} run from {side.address(1, 0)}, beside the diagonal, so "
                f"{side.line(0)} seems to hold labels and the matrix is not square. Add the line that is missing."
            )


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _row_of_column(frame: Frame) -> list[int | None]:
    """A name that is used twice pairs off in order."""
    rows = defaultdict[str, deque[int]](deque)
    for row, label in enumerate(frame.labels):
        if label:
            rows[key(label)].append(row)
    return [rows[name].popleft() if rows[name] else None for name in map(key, frame.transposed().labels)]


def _loose(frame: Frame) -> list[int]:
    """The rows that have no column."""
    paired = set(_row_of_column(frame))
    return [row for row in range(frame.height) if row not in paired]


def _without_idle(frame: Frame) -> Frame:
    """Less the rows with no column and no costs, unless they look like a column's name misspelt."""
    idle = [row for row in _loose(frame) if not frame.body.is_data[row].any()]
    across = frame.transposed()
    names = [key(across.labels[column]) for column in _loose(across)[:20]] if idle else []
    idle = [
        row
        for row in idle
        if all(SequenceMatcher(None, key(frame.labels[row])[:50], name).ratio() < 0.7 for name in names)
    ]
    # A name in the header with nothing under it may be a city whose row was lost.
    is_doubtful = frame.grid.is_transposed and any(
        frame.labels[row] and not frame.body.filled[row].any() for row in idle
    )
    return frame.without(idle, warn=is_doubtful)


def _without_strangers(frame: Frame) -> Frame:
    """Less the rows with no column that are unlike cities."""
    loose, body = _loose(frame), frame.body
    paired = sorted(set(range(frame.height)) - set(loose))
    if len(loose) <= len(_loose(frame.transposed())) or not paired:
        return frame
    after = [row for row in loose if row > paired[-1]]
    if len(after) >= len(paired) and is_decisions(body.take(after[: len(paired) + 1][-len(paired) :])):
        return frame.without(after, warn=True)
    are_short = all(len(frame.labels[row]) == 1 or frame.labels[row].isdigit() for row in paired)
    has_heading = bool(frame.match and frame.grid.filled[frame.match])

    def is_stranger(row: int) -> bool:
        name = frame.labels[row]
        if row < paired[0] and (is_counting(body.numbers[row]) or (has_heading and body.is_transposed)):
            return True
        is_short = 2 * body.is_data[row].sum() <= body.width < 4 * body.filled[paired].sum() / len(paired)
        is_outside = not paired[0] < row < paired[-1]
        is_unlike = are_short and len(name) > 2 and not name.isdigit() and row > paired[-1]
        return is_outside and (is_unlike or (is_short and not body.is_transposed))

    return frame.without(filter(is_stranger, loose), warn=True)


def _without_odd_corner(frame: Frame) -> Frame:
    """Less a last row and column, as "Supply" and "Demand", that differ in name and cross off the diagonal."""
    last, body = frame.height - 1, frame.body
    if (
        frame.width != frame.height
        or last < 2
        or last not in _loose(frame)
        or last not in _loose(frame.transposed())
    ):
        return frame
    diagonal = {body.text(k, k) for k in range(last)}
    if len(diagonal) > 1 or body.text(last, last) in diagonal or body.numbers[last, last] == 0:
        return frame
    return frame.without([last], warn=True).transposed().without([last], warn=True).transposed()


def _check_strays(across: Frame, columns: range | list[int]) -> None:
    """A number or two past the last column are most likely the end of a row that is too long."""
    for column in columns:
        strays = np.flatnonzero(across.body.is_data[column])
        if not across.labels[column] and 0 < 2 * len(strays) < across.width:
            raise XlTspError(
                f"{across.body.place(column, strays[0])} holds {quoted(across.body.text(column, strays[0]))} past "
                "the last column, so the row is too long for a square matrix. Mend the row, or give --range."
            )


def _unmatched(frame: Frame) -> XlTspError:
    loose = _loose(frame)
    if frame.grid.is_transposed:
        _check_strays(frame, loose)
    kept = frame.without(loose).transposed().without(_loose(frame.transposed())).body.area
    other = "row" if frame.grid.is_transposed else "column"
    sheet = f" of sheet {frame.grid.sheet!r}" if frame.grid.sheet else ""
    is_whole = kept == Area(kept.top, kept.left, kept.top + kept.width - 1, kept.left + kept.height - 1)
    cure = (
        f"or give --range {kept} to leave it out" if is_whole and kept != frame.body.area else "or delete it"
    )
    return XlTspError(
        f"The matrix{sheet} is not square: {frame.title(loose[0])} has no {other} of that name. "
        f"Add the {other} or mend the name, {cure}."
    )
