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
from xl_tsp.reading.tables.signs import count_names, is_wordy
from xl_tsp.reading.tables.words import Role, role_of

_MOST_LABEL_COLUMNS = 8


@dataclass(frozen=True, eq=False)
class Frame:
    """The body is the `rows` and `columns` of `grid`. `heads` are rows of labels, `stubs` columns of labels.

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

    def holds_names(self, stub: int | None) -> bool:
        """Whether a label column is mostly words."""
        return (
            stub is not None
            and 2 * count_names(self.grid.take(self.rows, [stub]).transposed(), 0) > self.height
        )

    @cached_property
    def _column_keys(self) -> set[str]:
        return set(map(key, self.transposed().labels))

    def is_city(self, row: int) -> bool:
        """Whether a column bears this row's label."""
        name = key(self.labels[row])
        return bool(name) and name in self._column_keys

    @cached_property
    def name_stub(self) -> int | None:
        """The label column that names the rows best: varied, in words, headed "Name", and long."""

        def merit(stub: int) -> tuple[bool, bool, bool, int]:
            texts = self.stub_texts(stub)
            is_varied = 4 * len(set(texts) - {""}) >= 3 * len(texts)
            is_named = any(role_of(self.grid.text(head, stub)) is Role.NAME for head in self.heads)
            return is_varied, self.holds_names(stub), is_named, sum(map(len, set(texts)))

        return max(self.stubs, key=merit, default=None)

    @cached_property
    def match(self) -> tuple[int, int] | None:
        """The head and the stub that hold mostly the same labels, if any do."""
        across = {head: _keys(self.grid.texts(head, self.columns)) for head in self.heads}
        down = {stub: _keys(self.stub_texts(stub)) for stub in self.stubs}
        shared = {(head, stub): (across[head] & down[stub]).total() for head, stub in product(across, down)}
        best = max(shared, key=lambda pair: (shared[pair], self.holds_names(pair[1]), pair[1]), default=None)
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
    if not stubs and _ends_in_names(grid):
        stubs, columns = (grid.width - 1,), columns[:-1]
    right = grid.take(columns=columns)
    has_data = right.is_data.sum(axis=1) > 0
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
        names = (
            count_names(columns, column)
            if column == count or columns.width > 3
            else columns.is_text[column].sum()
        )
        if 2 * names > columns.width and is_wordy(columns, column):
            count = column + 1
        elif columns.is_mark[column].any() or columns.is_data[count : column + 1].any(axis=1).sum() > 2:
            break
    return tuple(range(count))


def _ends_in_names(grid: Grid) -> bool:
    """Whether the last column repeats the names of a header."""
    last = grid.transposed().take([grid.width - 1])
    if grid.width < 3 or count_names(last, 0) < grid.width - 1 or not is_wordy(last, 0):
        return False
    names = _keys(last.texts(0, ~last.is_number[0]))
    rows = range(min(grid.height - 2, _MOST_LABEL_COLUMNS))
    return any(2 * (names & _keys(grid.texts(row, slice(-1)))).total() > grid.width for row in rows)


def _repeats(grid: Grid, row: int, head: int) -> bool:
    """A long table may repeat its header on each page."""
    return bool((grid.cells[row] == grid.cells[head]).all())


def _keys(labels: list[str]) -> Counter[str]:
    return Counter(key(label) for label in labels if label)
