"""Cutting a part of a sheet that is not one table into parts that may be."""

from collections.abc import Callable

import numpy as np

from xl_tsp.reading.grid import Grid, Mask
from xl_tsp.reading.tables.signs import gaps


def parts_of(block: Grid) -> list[Grid]:
    """Cut along the clearest kind of border that the block has; no parts if it has none."""
    borders: list[tuple[Callable[[Grid], Mask], bool]] = [
        (_gap_before_words, False),
        (_gap_after_numbers, True),
        (_gap_at_change, False),
        (_header, False),
        (_count_line, False),
        (_widest_gaps, False),
        (_header, True),
        (_widest_gaps, True),
    ]
    for border, is_across in borders:
        grid = block.transposed() if is_across else block
        starts = np.flatnonzero(border(grid)[1:]) + 1
        if len(starts):
            parts = [grid.take(slice(*ends)) for ends in zip([0, *starts], [*starts, None], strict=True)]
            return [part.transposed() if is_across else part for part in parts]
    return []


def _follows_numbers(grid: Grid) -> Mask:
    return np.append(False, (grid.is_number.any(axis=1) & ~_is_words(grid))[:-1])


def _is_words(grid: Grid) -> Mask:
    words: Mask = grid.is_text.sum(axis=1) > 2 * grid.is_data.sum(axis=1)
    return words


def _gap_before_words(grid: Grid) -> Mask:
    return gaps(grid) & _is_words(grid) & _follows_numbers(grid)


def _gap_after_numbers(grid: Grid) -> Mask:
    """Not one after a full line of labels, which belong with the numbers beyond it."""
    counts = grid.filled.sum(axis=1)
    follows_note: Mask = np.append(False, 2 * counts[:-1] < counts[1:])
    return gaps(grid) & (_follows_numbers(grid) | follows_note)


def _gap_at_change(grid: Grid) -> Mask:
    """A gap between rows that start or end far apart."""
    ends = np.stack([grid.filled.argmax(axis=1), grid.filled[:, ::-1].argmax(axis=1)])
    moves: Mask = np.abs(np.diff(ends, prepend=ends[:, :1])).max(axis=0) > 1
    return gaps(grid) & moves


def _header(grid: Grid) -> Mask:
    """A row of words under numbers. A few words beside a number may be typos."""
    is_clear: Mask = (grid.is_number.sum(axis=1) == 0) | (grid.is_text.sum(axis=1) > 3)
    return _is_words(grid) & _follows_numbers(grid) & is_clear


def _count_line(grid: Grid) -> Mask:
    """A lone number that gives the size of the table under it."""
    counts = grid.filled.sum(axis=1)
    lone = np.flatnonzero(counts[:-1] == 1)
    size = grid.numbers[lone, grid.filled[lone].argmax(axis=1)]
    starts = np.zeros(grid.height, bool)
    starts[lone] = (size > 1) & (size == counts[lone + 1]) & (lone + size < grid.height)
    return starts


def _widest_gaps(grid: Grid) -> Mask:
    widths = np.diff(grid.rows, prepend=grid.rows[:1])
    widest: Mask = (widths > 1) & (widths == widths.max())
    return widest
