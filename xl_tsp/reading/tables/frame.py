"""A block of cells, parted into its labels and its body."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product, takewhile

import numpy as np

from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import key, listed, quoted
from xl_tsp.reading.notation import Indices
from xl_tsp.reading.tables.signs import is_wordy
from xl_tsp.reading.tables.words import Role, role_of

_MOST_LABEL_COLUMNS = 8


@dataclass(frozen=True, eq=False)
class Frame:
    """`heads` are the rows of `grid` that label the body's `columns`; `stubs` the columns that label its `rows`.

    `notes` say what was assumed on the way.
    """

    grid: Grid
    rows: Indices
    columns: Indices
    heads: tuple[int, ...] = ()
    stubs: tuple[int, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.columns)

    @cached_property
    def body(self) -> Grid:
        return self.grid.take(self.rows, self.columns)

    def transposed(self) -> "Frame":
        return Frame(self.grid.transposed(), self.columns, self.rows, self.stubs, self.heads, self.notes)

    def stub_texts(self, stub: int) -> list[str]:
        return self.grid.transposed().texts(stub, self.rows)

    @cached_property
    def name_stub(self) -> int | None:
        """The label column that names the rows best: words before numbers, then the most varied and longest."""

        def merit(stub: int) -> tuple[bool, bool, bool, int]:
            texts = self.stub_texts(stub)
            is_varied = 4 * len(set(texts) - {""}) >= 3 * len(texts)
            are_words = 2 * int(self.grid.is_text[self.rows, stub].sum()) > len(texts)
            is_named = any(role_of(self.grid.text(head, stub)) is Role.NAME for head in self.heads)
            return is_varied, are_words, is_named, sum(map(len, set(texts)))

        return max(self.stubs, key=merit, default=None)

    @cached_property
    def match(self) -> tuple[int, int] | None:
        """The head and the stub that hold mostly the same labels, if any do."""
        across = {head: _keys(self.grid.texts(head, self.columns)) for head in self.heads}
        down = {stub: _keys(self.stub_texts(stub)) for stub in self.stubs}
        shared = {(head, stub): (across[head] & down[stub]).total() for head, stub in product(across, down)}
        best = max(shared, key=lambda pair: (shared[pair], pair[1] == self.name_stub), default=None)
        return best if best and 2 * shared[best] >= max(1, min(self.height, self.width)) else None

    @cached_property
    def labels(self) -> list[str]:
        """One for each row, empty where there is none."""
        stub = self.match[1] if self.match else self.name_stub
        return [""] * self.height if stub is None else self.stub_texts(stub)

    def noting(self, note: str) -> "Frame":
        return replace(self, notes=(*self.notes, note))

    def without(self, rows: Iterable[int], warn: bool = False) -> "Frame":
        """Less these rows of the body."""
        rows = list(rows)
        if not rows:
            return self
        rest = replace(self, rows=np.delete(self.rows, rows))
        lines = [self.title(row) for row in rows] if warn else []
        return rest.noting(f"Left out as no part of the matrix: {listed(lines)}.") if warn else rest

    def title(self, row: int) -> str:
        return self.body.line(row) + (f" ({quoted(self.labels[row])})" if self.labels[row] else "")

    def with_head(self) -> "Frame":
        """With the body's first row taken for labels."""
        return replace(self, heads=(*self.heads, int(self.rows[0])), rows=self.rows[1:])


def framed(grid: Grid) -> Frame:
    """Part off the labels that are words, and the titles above them."""
    stubs = _stubs(grid)
    columns = np.arange(len(stubs), grid.width)
    right = grid.take(columns=columns)
    has_data = right.is_data.any(axis=1)
    lead = list(takewhile(lambda row: not has_data[row] or is_wordy(right, row), range(grid.height - 1)))
    counts = right.filled[: len(lead)].sum(axis=1)
    used = right.take(slice(len(lead), None)).is_data.any(axis=0).sum()
    if not lead or 2 * counts.max() <= used or counts.max() == 0:
        return Frame(grid, np.arange(grid.height), columns, (), stubs)
    # A lone word beside a label is a mistyped cost in a triangle, so only full rows head the table.
    heads = [row for row in lead if counts[row] == counts.max() or counts[row] >= max(used, 2)][-3:]
    rows = np.arange(heads[-1] + 1, grid.height)
    is_repeat = [row for row in rows[right.is_text[rows].sum(axis=1) > 1] if _repeats(right, row, heads[-1])]
    return Frame(grid, np.setdiff1d(rows, is_repeat), columns, tuple(heads), stubs)


def _stubs(grid: Grid) -> tuple[int, ...]:
    """The columns up to the last that holds words beside most rows of numbers."""
    has_numbers = grid.is_number.any(axis=1)
    rows = has_numbers if has_numbers.any() else np.arange(grid.height) >= min(1, grid.height - 1)
    columns = grid.take(rows, slice(0, _MOST_LABEL_COLUMNS)).transposed()
    last_used = np.flatnonzero(grid.is_data[rows].any(axis=0)).max(initial=1)
    count = 0
    for column in range(min(columns.height, last_used)):
        if 2 * columns.is_text[column].sum() > columns.width and is_wordy(columns, column):
            count = column + 1
        elif columns.is_data[count : column + 1].any(axis=1).sum() > 2:
            break
    return tuple(range(count))


def _repeats(grid: Grid, row: int, head: int) -> bool:
    """A long table may repeat its header on each page."""
    return bool((grid.cells[row] == grid.cells[head]).all())


def _keys(labels: list[str]) -> Counter[str]:
    return Counter(key(label) for label in labels if label)
