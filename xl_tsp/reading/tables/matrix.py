"""Reading one block of cells as a matrix."""

from dataclasses import replace
from functools import partial

import numpy as np

from xl_tsp.errors import XlTspError
from xl_tsp.problem import Problem
from xl_tsp.reading.cells import NoRoad
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import names_in
from xl_tsp.reading.tables.costs import matrix_problem
from xl_tsp.reading.tables.frame import Frame, framed
from xl_tsp.reading.tables.margins import without_margins
from xl_tsp.reading.tables.numbering import with_numbered_labels
from xl_tsp.reading.tables.pairing import by_name, by_position, check_square, not_square
from xl_tsp.reading.tables.remarks import without_remarks
from xl_tsp.reading.tables.signs import gaps, has_diagonal, is_decisions, is_void
from xl_tsp.reading.tables.table import Rank, Table
from xl_tsp.reading.tables.triangles import bare_triangle, with_apex_typo

# A taller block is a list, whose labels are not worth matching.
_MOST_OTHER_ROWS = 200


def matrix_table(block: Grid, no_road: NoRoad, exact: bool = False) -> Table | None:
    """The matrix that fills this block, less its titles and margins; None if it has no costs at all."""
    if block.height > 2 * block.width + _MOST_OTHER_ROWS:
        return Table.refused(block, Rank.NONE, not_square(block))
    block = without_remarks(block)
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
    for mended in with_apex_typo(block):
        if (triangle := bare_triangle(_framed(mended, exact))) and triangle.has_typo:
            return triangle.table(no_road)
    frame = _framed(block, exact)
    if not frame.height or not frame.width or not (frame.match or frame.body.is_data.any()):
        return None
    if triangle := bare_triangle(frame):
        return triangle.table(no_road).warning(*frame.notes)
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
    if not frame.height:
        return None
    table = Table(
        "matrix", _rank(frame), block.sheet, frame.body.area, frame.height, partial(_problem, frame, no_road)
    )
    return table.warning(*frame.notes)


def _framed(block: Grid, exact: bool) -> Frame:
    return without_margins(with_numbered_labels(_without_titles(framed(block)), exact))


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
    """Less the prose above and to the left, so that any numbered labels come first. A city's name stays."""
    for _ in range(2):
        body = frame.body
        if body.is_data.any() and not frame.match:
            first = int(body.is_data.any(axis=1).argmax())
            is_apex = first and frame.labels[first - 1] and body.filled[first].sum() == 1
            frame = frame.without(range(first - bool(is_apex or (first and frame.heads and frame.stubs))))
        frame = frame.transposed()
    return frame


def _with_empty_lines(frame: Frame) -> Frame:
    """If only an empty row or column inside makes it square, that is a city that lacks roads."""
    if abs(frame.height - frame.width) != 1 or frame.heads or frame.stubs or not frame.body.cells.size:
        return frame
    area = frame.body.area
    if not area.height == area.width == max(frame.height, frame.width):
        return frame
    grid, lines = frame.grid.cover(area), np.arange(area.height)
    return frame if grid.filled.diagonal().any() else replace(frame, grid=grid, rows=lines, columns=lines)


def _check_lengths(frame: Frame) -> None:
    """In a text file a short line has lost a field, and there is no telling which."""
    body = frame.body
    if not body.lengths or min(body.height, body.width) < 2:
        return
    reach = body.columns.searchsorted([body.lengths.get(row, 0) for row in body.rows.tolist()])
    size = min(body.height, body.width)
    if (reach >= size).all():
        return
    # A row may stop at the diagonal if it is the last, or if the matrix is a lower triangle.
    needed = (
        np.full(body.height, size) if np.triu(body.filled, 1).any() else np.arange(body.height).clip(0, size)
    )
    if body.height == size:
        needed[-1] = size - 1 if np.tril(body.filled, -1).any() else 0
    is_row = [body.filled[row].any() or frame.is_city(row) for row in range(frame.height)]
    for row in np.flatnonzero((reach < needed) & is_row)[:1]:
        is_last = body.rows[row] == max(body.lengths)
        raise XlTspError(
            f"Line {body.rows[row] + 1} ends after {reach[row]} of {body.width} costs, "
            f"at {body.address(row, min(reach[row], size - 1))}, so the matrix is not square. "
            + (
                "Fill the row, or if the file is truncated get a whole copy."
                if is_last
                else "Fill the row, with M for no road."
            )
        )


def _is_meant(frame: Frame) -> bool:
    """Whether a block of the wrong shape was surely meant as the matrix."""
    body, size = frame.body, min(frame.height, frame.width)
    if size < 3 - bool(frame.match) or max(frame.height, frame.width) >= 2 * size or is_decisions(body):
        return False
    return frame.match is not None or (has_diagonal(body) and 2 * is_void(body).sum() < body.cells.size)


def _rank(frame: Frame) -> Rank:
    body = frame.body
    if frame.height == 1:
        is_alone = frame.grid.is_number.sum() <= 1 and (frame.match or is_void(body).all())
        return Rank.DECISIONS if is_alone else Rank.NONE
    if is_decisions(body) or not body.is_number.any():
        return Rank.DECISIONS
    if frame.match or (frame.height > 2 and has_diagonal(body)):
        return Rank.MATRIX
    is_scattered = gaps(body).any() and gaps(body.transposed()).any()
    return Rank.DOUBTFUL if frame.height < 4 or _has_two_sets_of_names(frame) or is_scattered else Rank.SQUARE


def _has_two_sets_of_names(frame: Frame) -> bool:
    across = frame.transposed()
    return not frame.match and frame.holds_names(frame.name_stub) and across.holds_names(across.name_stub)


def _problem(frame: Frame, no_road: NoRoad) -> Problem:
    across = frame.transposed()
    if frame.match and frame.holds_names(frame.match[1]):
        sides = [(across, frame.match[0]), (frame, frame.match[1])]
    else:
        sides = [(side, side.name_stub) for side in (frame, across) if side.name_stub is not None]
        sides.sort(key=lambda side: not side[0].holds_names(side[1]))
    # The first side gives the names, and the second fills its blanks.
    lists = [
        side.stub_texts(stub) if k else names_in(side.grid.take(side.rows, [stub]), 0)
        for k, (side, stub) in enumerate(sides)
    ]
    labels = [next(filter(None, names), "") for names in zip(*lists, [""] * frame.height, strict=True)]
    problem = matrix_problem(frame.body, labels, no_road)
    return replace(problem, warnings=(*doubts, *problem.warnings)) if (doubts := _doubts(frame)) else problem


def _doubts(frame: Frame) -> list[str]:
    """About rows and columns that only their order pairs."""
    body, doubts = frame.body, []
    if _has_two_sets_of_names(frame):
        doubts.append(
            "The rows and the columns have different names. They were paired in order, under the rows' names."
        )
    if not frame.match and body.height > 2 and not has_diagonal(body):
        doubts.append(
            f"The diagonal from {body.address(0, 0)} to {body.address(-1, -1)} holds different values, "
            "which were ignored. Check that no row or column is out of place."
        )
    return doubts
