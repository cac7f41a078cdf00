"""Small tests from which a grid's shape is told. Those on rows serve columns by transposing."""

from collections import Counter

import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.reading.cells import Kind
from xl_tsp.reading.grid import Grid, Mask


def is_wordy(grid: Grid, row: int) -> bool:
    """Whether a row holds names or prose, and not costs with a typo or with "n/a" here and there."""
    kinds = grid.kinds[row]
    blanks, numbers, marks, words, faults = np.bincount(kinds, minlength=len(Kind))
    if not words:
        return False
    different = len(set(grid.cells[row, kinds == Kind.TEXT.value]))
    return bool(different > max(numbers + faults, words / 2, marks / 2 - 1) or blanks + words == len(kinds))


def count_names(grid: Grid, row: int) -> int:
    """The words in a row, and among words M and X too."""
    words = np.count_nonzero(grid.kinds[row] == Kind.TEXT.value)
    marks = set(grid.cells[row, grid.kinds[row] == Kind.NO_ROAD.value])
    return int(words and words + sum(str(mark).isalpha() for mark in marks))


def is_counting(numbers: Floats) -> bool:
    """Whether they run 0, 1, 2 or 1, 2, 3."""
    return len(numbers) > 1 and numbers[0] in (0, 1) and bool((np.diff(numbers) == 1).all())


def are_whole(numbers: Floats) -> bool:
    return bool(((numbers >= 0) & (numbers == np.floor(numbers))).all())


def are_codes(numbers: Floats) -> bool:
    """Whether they could name cities."""
    return are_whole(numbers) and len(np.unique(numbers)) == len(numbers)


def is_void(grid: Grid) -> Mask:
    """The cells that say "nothing here": blanks, marks and zeros."""
    void: Mask = ~grid.filled | grid.is_mark | (grid.numbers == 0)
    return void


def has_diagonal(grid: Grid, offset: int = 0) -> bool:
    """Whether a diagonal stands out as a cost matrix's does: void or all alike, with rare slips."""
    kinds, numbers = grid.kinds.diagonal(offset), grid.numbers.diagonal(offset)
    if len(kinds) < 2:
        return False
    void = np.isin(kinds, (Kind.BLANK, Kind.NO_ROAD)) | (numbers == 0)
    same = Counter(grid.cells.diagonal(offset).tolist()).most_common(1)[0][1]
    return max(int(void.sum()), same) >= len(kinds) - len(kinds) // 5


def gaps(grid: Grid) -> Mask:
    """The rows that have an empty row of the sheet above them, the first aside."""
    return np.diff(grid.rows, prepend=grid.rows[:1]) > 1


def is_decisions(grid: Grid) -> bool:
    """Whether it holds only a route's worth of ones among zeros, as a Solver model's variables do."""
    ones = np.count_nonzero(grid.numbers == 1)
    if ones > 2 * max(grid.height, grid.width):
        return False
    # Solver leaves rounding errors.
    numbers = grid.numbers[grid.is_number]
    return bool(
        (np.minimum(np.abs(numbers), np.abs(numbers - 1)) < 1e-6).all() and (numbers < 0.5).any()
    ) or (ones == len(numbers) <= max(grid.height, grid.width))
