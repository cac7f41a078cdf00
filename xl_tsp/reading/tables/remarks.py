"""Short lines with a number, above and under a matrix: "5", "Cities: 5", "Best so far: 98"."""

import numpy as np

from xl_tsp.reading.grid import Grid
from xl_tsp.reading.tables.signs import gaps, is_counting

_MOST_REMARKS = 30


def without_remarks(block: Grid) -> Grid:
    """Under the matrix only those after a gap go, since a sparse matrix's last row may look the same."""
    if block.height < 3 or block.width < 2:
        return block
    top = _count_remarks(block)
    bottom = block.height - _count_remarks(block.take(slice(None, None, -1)))
    apart = np.flatnonzero(gaps(block))
    bottom = next(iter(apart[apart >= bottom]), block.height)
    is_cut = top > 0 or bottom < block.height
    return block.take(slice(top, bottom)).trimmed() if is_cut and bottom - top > 1 else block


def _count_remarks(block: Grid) -> int:
    """The rows up to the last remark, titles among them."""
    count = 0
    for row in range(min(block.height - 2, _MOST_REMARKS)):
        if _is_remark(block, row):
            count = row + 1
        elif block.is_data[row].any() or block.filled[row].sum() > 2:
            break
    return count


def _is_remark(block: Grid, row: int) -> bool:
    cells = np.flatnonzero(block.filled[row])
    numbers = block.numbers[row, block.is_data[row]]
    is_one_number = len(numbers) > 0 and numbers[0] != 0 and (numbers == numbers[0]).all()
    if not is_one_number or len(cells) > 3 or cells[-1] - cells[0] >= len(cells):
        return False
    # Rows that are numbered 1 to n make a triangle look one row taller.
    numbered = block.numbers[row + 1 :, cells[0]]
    if _is_tip(block, row) and not (
        numbers[0] > 2 and is_counting(numbered[: int(min(numbers[0], block.height))])
    ):
        return False
    if not block.is_text[row].any():
        is_size = numbers[0].is_integer() and block.height // 3 <= numbers[0] <= block.width + 1
        # Farther right, a lone number is more likely a sparse matrix's one road out.
        return bool(is_size and len(cells) < 3 and cells[0] <= block.filled[row + 1 :].any(axis=0).argmax())
    # "4 Kyiv" under "3 Lviv ..." is a row's index and name.
    is_labels = (
        block.is_number[row, cells[0]] and (block.kinds[row, cells] == block.kinds[row + 1, cells]).all()
    )
    return len(numbers) == 1 and not is_labels and (cells[0] == 0 or bool(block.is_text[row, cells[0]]))


def _is_tip(block: Grid, row: int) -> bool:
    """Whether the rows go on growing by one cell, as a triangle's do."""
    rows = block.take(slice(row, row + 3))
    ends = rows.width - rows.filled[:, ::-1].argmax(axis=1)
    starts, words = rows.filled.argmax(axis=1), rows.is_text.sum(axis=1)
    grows = (np.diff(ends) == 1)[: block.width - ends[0]].all() and ends[1] > ends[0]
    grows_left = (np.diff(starts) == -1).all() and (ends == block.width).all()
    return bool((grows and (not words[0]) == (not words[1:].all()) and starts[0] == starts[1]) or grows_left)
