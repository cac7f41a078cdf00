"""Triangles that do not sit in a square of cells: with no diagonal, or with every row pushed to the left."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from xl_tsp.problem import Problem, check_size
from xl_tsp.reading.cells import Kind, NoRoad, kind_of, read_costs
from xl_tsp.reading.grid import Grid, Mask
from xl_tsp.reading.names import distinct, key
from xl_tsp.reading.tables.costs import cost_warnings, cure_for_text
from xl_tsp.reading.tables.frame import Frame
from xl_tsp.reading.tables.signs import has_diagonal, is_void
from xl_tsp.reading.tables.table import Rank, Table

_MOST_TIPS = 4


@dataclass(frozen=True, eq=False)
class Triangle:
    """The `filled` cells of `block`, row by row, are the upper or the lower half of a matrix, row by row."""

    block: Grid
    filled: Mask
    is_upper: bool
    labels: list[str]

    @property
    def has_typo(self) -> bool:
        faults = self.block.cells[self.filled & self.block.is_fault]
        return any(kind_of(value) is Kind.TEXT for value in faults)

    def table(self, no_road: NoRoad) -> Table:
        size = len(self.labels)
        rank = Rank.MATRIX if size > 3 or any(self.labels) else Rank.DOUBTFUL
        return Table("matrix", rank, self.block.sheet, self.block.area, size, partial(self._problem, no_road))

    def _problem(self, no_road: NoRoad) -> Problem:
        size = len(self.labels)
        check_size(size)
        cells = np.where(self.filled, self.block.cells, "")
        read = read_costs(cells, self.block.place, no_road=no_road, skip_diagonal=False, cure=cure_for_text)
        half = np.tri(size, k=-1, dtype=bool)
        costs = np.full((size, size), np.inf)
        costs[half.T if self.is_upper else half] = read.values[self.filled]
        costs = np.minimum(costs, costs.T)
        names, renamed = distinct(self.labels)
        mirrored = (
            f"{self.block.source()} was read as one triangle of a matrix of {size:,} cities, and mirrored: "
            "each cost holds in both directions."
        )
        warnings = (*read.warnings, *renamed, mirrored, *cost_warnings(read.values, self.block))
        return Problem(costs, names, self.block.source(), warnings, read.unit, read.durations)


def with_apex_typo(block: Grid) -> Iterator[Grid]:
    """The block with one lone word taken for a cost: a typo at a triangle's tip looks like a title."""
    if not block.is_text.any() or not 4 < block.is_number.sum() < 0.7 * block.cells.size:
        return
    is_number = np.pad(block.is_number, 1)
    touches = (is_number[:-2, 1:-1] | is_number[2:, 1:-1]) | (is_number[1:-1, :-2] | is_number[1:-1, 2:])
    is_alone = (block.filled.sum(axis=1) <= 2)[:, None] | (block.filled.sum(axis=0) <= 2)
    for row, column in np.argwhere(block.is_text & touches & is_alone)[:_MOST_TIPS]:
        kinds = block.kinds.copy()
        kinds[row, column] = Kind.FAULT
        yield replace(block, kinds=kinds)


def bare_triangle(frame: Frame) -> Triangle | None:
    if (
        frame.match
        and frame.height == frame.width
        and sorted(_keys(frame.labels)) == sorted(_keys(frame.transposed().labels))
    ):
        return None
    used = frame.without(np.flatnonzero(~frame.body.is_data.any(axis=1))).transposed()
    used = used.without(np.flatnonzero(~used.body.is_data.any(axis=1))).transposed()
    if min(used.height, used.width) < 2:
        return None
    block, side = used.body, used.height
    if side != used.width or block.filled.sum() != side * (side + 1) // 2:
        return None
    lower = np.tri(side, dtype=bool)
    if (block.filled == lower[::-1]).all() and side > 2:
        if len(set(block.cells[:, 0])) == 1 or is_void(block)[:, 0].all():
            return _with_names(
                block,
                lower[::-1] & (np.arange(side) > 0),
                True,
                side,
                [used.labels, used.transposed().labels],
            )
        is_upper = True
    elif ((block.filled == lower).all() or (block.filled == lower.T).all()) and not has_diagonal(block):
        is_upper = bool(block.filled[0, -1])
    else:
        return None
    # The rows name every city but one, and the columns every city but one at the other end.
    rows, columns = (
        _extended(frame, used, after=is_upper),
        _extended(frame.transposed(), used.transposed(), after=not is_upper),
    )
    early, late = (used.labels, used.transposed().labels)[:: 1 if is_upper else -1]
    is_staggered = all(early) and _keys(early[1:]) == _keys(late[:-1])
    lists = [[*early, late[-1]]] if is_staggered else [rows, columns, frame.transposed().labels]
    return _with_names(block, block.filled, is_upper, side + 1, lists)


def _extended(frame: Frame, used: Frame, after: bool) -> list[str]:
    """The labels of the rows in use, and that of the empty row next to them if there is one."""
    first, last = frame.rows.searchsorted(used.rows[[0, -1]])
    return frame.labels[first : last + 2] if after else frame.labels[max(first - 1, 0) : last + 1]


def _with_names(
    block: Grid, filled: Mask, is_upper: bool, size: int, lists: list[list[str]]
) -> Triangle | None:
    """None if there are names, but not one for each city."""
    named = [labels for labels in lists if any(labels)]
    fitting = [labels for labels in named if len(labels) == size and all(labels)] if named else [[""] * size]
    return Triangle(block, filled, is_upper, fitting[0]) if fitting else None


def _keys(labels: list[str]) -> list[str]:
    return list(map(key, labels))
