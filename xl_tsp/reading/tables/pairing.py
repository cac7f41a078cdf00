"""Giving each row of a matrix its column: by name where both sides have the same names, else by position."""

from collections import defaultdict, deque
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from xl_tsp.errors import XlTspError
from xl_tsp.reading.cells import describe_fault
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import key, listed, quoted
from xl_tsp.reading.tables.frame import Frame
from xl_tsp.reading.tables.margins import without_appendix, without_prose
from xl_tsp.reading.tables.signs import are_codes, is_counting, is_decisions, is_void

_MOST_COMPARED = 20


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
    return replace(frame, rows=frame.rows[np.array(row_of, np.intp)])


def by_position(frame: Frame) -> Frame:
    """The frame less its notes, which `check_square` has yet to pass."""
    for _ in range(2):
        frame = without_prose(frame).transposed()
    for _ in range(2):
        frame = without_appendix(frame).transposed()
    return frame


def check_square(frame: Frame) -> None:
    body = frame.body
    if frame.height != frame.width:
        for side in body, body.transposed():
            if side.height > side.width and 2 * (side.is_fault[0]).sum() > side.width:
                column = int((side.is_fault[0]).argmax())
                raise XlTspError(f"{side.place(0, column)} {describe_fault(side.cells[0, column], str)}")
        _check_strays(frame.transposed(), range(frame.height, frame.width))
        raise not_square(body)
    for side in body, body.transposed():
        _check_diagonal(side)


def not_square(body: Grid) -> XlTspError:
    is_narrow = body.width in (2, 3) and body.height > 2
    cure = " For a list, add headings or give --kind edges, xy or latlon." if is_narrow else ""
    return XlTspError(
        f"The numbers in {body.source()} are not a square matrix: "
        f"they fill {_count(body.height, 'row')} and {_count(body.width, 'column')}. "
        f"Give each city one row and one column, or give --range.{cure}"
    )


def _check_diagonal(body: Grid) -> None:
    """A row of labels that are numbers can make up for a row that is missing, and moves the zeros down."""
    on, beside = body.cells.diagonal()[1:], body.cells.diagonal(-1)
    void = is_void(body)
    if (
        body.height < 4
        or not (void[1, 0] and body.filled[1, 0])
        or void.diagonal().all()
        or (on == body.cells[0, 0]).all()
    ):
        return
    moved = (beside == beside[0]) & (on != beside[0])
    if moved[0] and (moved | (on == beside[0])).all():
        raise XlTspError(
            f"The diagonal of {body.source()} starts at {body.address(1, 0)}, so {body.line(0)} seems to "
            "hold labels and the matrix is not square. Add the line that is missing."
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
    body, across = frame.body, frame.transposed()
    unclaimed = [key(across.labels[column]) for column in _loose(across)[:_MOST_COMPARED]]

    def is_idle(row: int) -> bool:
        name = key(frame.labels[row])[:50]
        if not name:
            # Dashes with no label are a rule under the header.
            return not (body.is_number[row] | body.is_fault[row]).any()
        return not body.is_data[row].any() and not get_close_matches(name, unclaimed, cutoff=0.7)

    idle = list(filter(is_idle, _loose(frame)))
    # A name in the header with nothing under it may be a city whose row was lost.
    is_doubtful = body.is_transposed and any(frame.labels[row] and not body.filled[row].any() for row in idle)
    return frame.without(idle, warn=is_doubtful)


def _without_strangers(frame: Frame) -> Frame:
    """Less the rows with no column that are unlike cities."""
    loose, body = _loose(frame), frame.body
    paired = sorted(set(range(frame.height)) - set(loose))
    if len(loose) <= len(_loose(frame.transposed())) or not paired:
        return frame
    before, after = [row for row in loose if row < paired[0]], [row for row in loose if row > paired[-1]]
    if len(after) >= len(paired) and is_decisions(body.take(after[: len(paired) + 1][-len(paired) :])):
        return frame.without(after, warn=True)
    cities = body.take(paired)
    largest, is_dense = np.nanmax(cities.numbers, initial=0), 4 * cities.filled.sum() > cities.cells.size
    has_short_names = all(len(frame.labels[row]) == 1 or frame.labels[row].isdigit() for row in paired)

    def is_stranger(row: int) -> bool:
        if is_dense and 2 * body.is_data[row].sum() <= body.width and not body.is_transposed:
            return True
        name, numbers = frame.labels[row], body.numbers[row]
        if row in before:
            return is_counting(numbers) or (are_codes(numbers) and (numbers.min() > largest or not name))
        return has_short_names and len(name) > 2 and not name.isdigit()

    return frame.without(filter(is_stranger, before + after), warn=True)


def _without_odd_corner(frame: Frame) -> Frame:
    """Less a last row and column that differ in name, and cross at a cell unlike the diagonal's."""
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
                f"{across.body.place(column, strays[0])} holds {quoted(across.body.text(column, strays[0]))} "
                "past the last column, so the row is too long for a square matrix. Mend it, or give --range."
            )


def _unmatched(frame: Frame) -> XlTspError:
    loose = _loose(frame)
    if frame.grid.is_transposed:
        _check_strays(frame, loose)
    kept = frame.without(loose).transposed().without(_loose(frame.transposed())).body.area
    other = "row" if frame.grid.is_transposed else "column"
    sheet = f" of sheet {frame.grid.sheet!r}" if frame.grid.sheet else ""
    is_whole = kept.height == kept.width
    cure = (
        f"or give --range {kept} to leave it out" if is_whole and kept != frame.body.area else "or delete it"
    )
    return XlTspError(
        f"The matrix{sheet} is not square: {frame.title(loose[0])} has no {other} of that name. "
        f"Add the {other} or mend the name, {cure}."
    )
