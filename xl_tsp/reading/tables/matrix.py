"""Reading one block of cells as a matrix."""

from dataclasses import replace
from functools import partial

import numpy as np

from xl_tsp.errors import XlTspError
from xl_tsp.problem import Problem
from xl_tsp.reading.cells import NoRoad, describe_fault, is_error
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.tables.costs import matrix_problem
from xl_tsp.reading.tables.frame import Frame, framed
from xl_tsp.reading.tables.margins import without_margins
from xl_tsp.reading.tables.numbering import with_numbered_labels
from xl_tsp.reading.tables.pairing import by_name, by_position, check_square
from xl_tsp.reading.tables.signs import gaps, has_diagonal, is_decisions, is_void
from xl_tsp.reading.tables.table import Rank, Table
from xl_tsp.reading.tables.triangles import bare_triangle


def matrix_table(block: Grid, no_road: NoRoad, exact: bool = False) -> Table | None:
    """The matrix that fills this block, less its titles and margins; None if it has no costs at all."""
    if atlas := _atlas(block):
        names = [atlas.text(k, k) for k in range(atlas.height)]
        return Table(
            "matrix",
            Rank.MATRIX,
            block.sheet,
            atlas.area,
            len(names),
            partial(matrix_problem, atlas, names, no_road),
        )
    frame = without_margins(with_numbered_labels(_without_titles(framed(block)), exact))
    if not frame.height or not frame.width or not (frame.match or frame.body.is_data.any()):
        return None
    if triangle := bare_triangle(frame):
        size = len(triangle.labels)
        rank = Rank.MATRIX if size > 3 or any(triangle.labels) else Rank.DOUBTFUL
        table = Table(
            "matrix", rank, block.sheet, triangle.block.area, size, partial(triangle.problem, no_road)
        )
        return table.warning(*frame.notes)
    is_matched = frame.match is not None
    if not is_matched:
        frame = _with_empty_lines(by_position(frame))
    try:
        _check_lengths(frame)
        if is_matched:
            frame = by_name(frame)
        else:
            check_square(frame)
    except XlTspError as error:
        return Table.refused(frame.body, Rank.MATRIX if _is_meant(frame) else Rank.NONE, error)
    table = Table(
        "matrix", _rank(frame), block.sheet, frame.body.area, frame.height, partial(_problem, frame, no_road)
    )
    return table.warning(*frame.notes)


def _atlas(block: Grid) -> Grid | None:
    """The square of a road atlas, which has its names on the diagonal."""
    size = block.width
    for top in range(min(block.height - size + 1, 10) if size > 2 else 0):
        if block.is_text.diagonal(-top).all():
            square = block.take(slice(top, top + size))
            is_alone = 0 < square.is_data.sum() == block.is_data.sum() and square.is_text.sum() < 2 * size
            if is_alone and len(set(square.cells.diagonal())) == size:
                return square
    return None


def _without_titles(frame: Frame) -> Frame:
    """Less the prose above and to the left, so that labels that are numbers come first. A city's name stays."""
    for _ in range(2):
        body = frame.body
        if body.is_data.any() and not frame.match:
            first = int(body.is_data.any(axis=1).argmax())
            is_apex = first and frame.labels[first - 1] and body.filled[first].sum() == 1
            frame = frame.without(range(first - bool(is_apex or (first and frame.heads and frame.stubs))))
        frame = frame.transposed()
    return frame


def _with_empty_lines(frame: Frame) -> Frame:
    """If only the empty rows or columns inside make it square, they are cities that lack roads."""
    area, body = frame.body.area, frame.body
    if frame.height == frame.width or area.height != area.width or abs(frame.height - frame.width) > 1:
        return frame
    rows = np.union1d(frame.grid.rows, np.arange(area.top, area.bottom + 1))
    columns = np.union1d(frame.grid.columns, np.arange(area.left, area.right + 1))
    if frame.heads or frame.stubs or has_diagonal(body):
        return frame
    grid = frame.grid.at(rows, columns).cover(area)
    lines = np.arange(area.height)
    return replace(frame, grid=grid, rows=lines, columns=lines) if has_diagonal(grid) else frame


def _check_lengths(frame: Frame) -> None:
    """In a text file a short line has lost a field, and there is no telling which."""
    body = frame.body
    if not body.lengths or body.height < 2:
        return
    lengths = np.array([body.lengths.get(row, 0) for row in body.rows.tolist()])
    reach = body.columns.searchsorted(lengths)
    needed = np.full(body.height, min(body.width, body.height if body.width > body.height else body.width))
    # The last cell of the last row is the diagonal's.
    needed[-1] -= body.height == body.width
    short = np.flatnonzero((reach < needed) & (body.filled.any(axis=1)))
    if len(short) and (np.triu(body.filled, 1).any() or (reach < np.arange(body.height))[short].any()):
        if not np.triu(body.filled, 1).any():
            short = np.flatnonzero(reach < np.arange(body.height))
        row = short[0]
        is_last = body.rows[row] == max(body.lengths)
        raise XlTspError(
            f"Line {body.rows[row] + 1} ends at {body.address(row, max(reach[row] - 1, 0))}, after {reach[row]} of "
            f"{body.width} costs, so the matrix is not square. "
            + (
                "The file may be truncated: get a whole copy."
                if is_last
                else "Fill the row, with M for no road."
            )
        )


def _is_meant(frame: Frame) -> bool:
    """Whether a block of the wrong shape was surely meant as the matrix."""
    body, size = frame.body, min(frame.height, frame.width)
    if size < 3 or max(frame.height, frame.width) >= 2 * size or is_decisions(body):
        return False
    return frame.match is not None or (has_diagonal(body) and 2 * is_void(body).sum() < body.cells.size)


def _rank(frame: Frame) -> Rank:
    body = frame.body
    if frame.height == 1:
        return Rank.DOUBTFUL if frame.match else Rank.DECISIONS if is_void(body).all() else Rank.NONE
    if is_decisions(body) or not body.is_number.any():
        return Rank.DECISIONS
    if frame.match or (frame.height > 2 and has_diagonal(body)):
        return Rank.MATRIX
    is_scattered = gaps(body).any() and gaps(body.transposed()).any()
    return Rank.DOUBTFUL if frame.height < 4 or _has_two_sets_of_names(frame) or is_scattered else Rank.SQUARE


def _are_words(frame: Frame, stub: int | None) -> bool:
    return stub is not None and 2 * frame.grid.is_text[frame.rows, stub].sum() > frame.height


def _has_two_sets_of_names(frame: Frame) -> bool:
    across = frame.transposed()
    return not frame.match and _are_words(frame, frame.name_stub) and _are_words(across, across.name_stub)


def _problem(frame: Frame, no_road: NoRoad) -> Problem:
    across = frame.transposed()
    if frame.match and _are_words(frame, frame.match[1]):
        sides = [(across, frame.match[0]), (frame, frame.match[1])]
    else:
        sides = [(side, side.name_stub) for side in (frame, across) if side.name_stub is not None]
        sides.sort(key=lambda side: not _are_words(*side))
    labels = [""] * frame.height
    for side, stub in reversed(sides):
        labels = [name or other for name, other in zip(side.stub_texts(stub), labels, strict=True)]
    for side, stub in sides[:1]:
        for row in side.rows:
            if is_error(value := side.grid.cells[row, stub]):
                raise XlTspError(f"{side.grid.place(row, stub)} {describe_fault(value, str)}")
    problem = matrix_problem(frame.body, labels, no_road)
    if _has_two_sets_of_names(frame):
        warning = (
            "The rows and the columns have different names. They were paired in order, under the rows' names."
        )
        return replace(problem, warnings=(warning, *problem.warnings))
    return problem
