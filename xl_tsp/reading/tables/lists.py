"""Tables with one record a row: finding them by their headings, and where they end."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xl_tsp.errors import XlTspError
from xl_tsp.reading.cells import Kind, describe_fault, is_error
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import listed
from xl_tsp.reading.tables.signs import gaps
from xl_tsp.reading.tables.words import COORDINATES, Role, role_of

_MOST_HEADERS = 500
_WIDEST_LIST = 200
_SAMPLE = 200


@dataclass(frozen=True, eq=False)
class Listing:
    """`grid` starts under the `headings`, one for each column, and may run on past the list's end."""

    grid: Grid
    headings: Sequence[str]

    def columns(self, role: Role | None) -> list[int]:
        return [column for column, heading in enumerate(self.headings) if role_of(heading) is role]

    @property
    def sample(self) -> Grid:
        """The first rows, from which each column's nature is told."""
        ends = np.flatnonzero(gaps(self.grid.take(slice(0, _SAMPLE))))
        return self.grid.take(slice(0, next(iter(ends[ends > 2]), _SAMPLE)))

    def holds_words(self, column: int) -> bool:
        """Counting M and x, which may be names."""
        kinds = self.sample.kinds[:, column]
        words = (kinds == Kind.TEXT.value).sum()
        return bool(
            words
            and 2 * (words + (kinds == Kind.NO_ROAD.value).sum()) > np.count_nonzero(kinds) > words - 1
            and words > (kinds == Kind.NUMBER.value).sum()
            and (len(set(self.sample.cells[:, column])) > 1 or words == len(kinds))
        )

    def holds_numbers(self, column: int) -> bool:
        sample = self.sample
        return bool(
            sample.is_data[:, column].any()
            and sample.is_data[:, column].sum() >= sample.is_text[:, column].sum()
        )

    def records(self, names: Sequence[int], values: Sequence[int]) -> tuple[Grid, tuple[str, ...]]:
        """The rows of the list, and a warning about those left out. It goes on after a gap if the rows fit."""
        grid = self.grid.take(self.grid.filled[:, [*names, *values]].any(axis=1))
        grid = grid.take(slice(0, _end(grid, names, values)))
        is_remark = grid.filled[:, [*names, *values]].sum(axis=1) == 1
        is_remark &= grid.is_text[:, [*names, *values]].any(axis=1) if len(names) + len(values) > 1 else False
        # Amid the rows, a name alone is a record that lacks its numbers.
        is_remark &= gaps(grid) | np.logical_and.accumulate(is_remark[::-1])[::-1]
        remarks = [grid.line(row) for row in np.flatnonzero(is_remark)]
        warnings = (f"Left out for having no numbers: {listed(remarks)}.",) if remarks else ()
        grid = grid.take(~is_remark)
        while grid.height > 1 and _is_total(grid, names, values):
            warnings += (f"Left out as a total: {grid.line(grid.height - 1)}.",)
            grid = grid.take(slice(0, -1))
        return grid, warnings


def headed_lists(grid: Grid) -> Iterator[Listing]:
    """Each run of columns whose headings speak of coordinates or of the ends of roads."""
    counts = grid.is_text.sum(axis=1) + (grid.kinds == Kind.NO_ROAD.value).sum(axis=1)
    is_header = (counts[:-1] > 1) & (grid.is_text[:-1] & ~grid.is_text[1:]).any(axis=1)
    for row in np.flatnonzero(is_header)[:_MOST_HEADERS].tolist():
        near = grid.take(slice(row, row + 4))
        used = np.flatnonzero(near.filled.any(axis=0) | bool(grid.lengths))
        # One empty column may stand between the names and the numbers, but not between two lists.
        is_apart = np.diff(grid.columns[used]) > 1
        has_numbers = near.is_number[1:, used].any(axis=0)
        for columns in np.split(used, np.flatnonzero(is_apart & has_numbers[:-1] & ~has_numbers[1:]) + 1):
            if len(columns) > _WIDEST_LIST:
                columns = np.append(columns[:10], columns[-10:])
            headings = grid.texts(row, columns)
            if len(set(map(role_of, headings)) & {*COORDINATES, Role.FROM, Role.TO}) > 1:
                yield Listing(grid.take(slice(row + 1, None), columns), headings)


def bare_list(block: Grid) -> Listing | None:
    """A block as a list whose headings, if it has any, say nothing."""
    counts = block.filled.sum(axis=1)
    usual = np.bincount(counts).argmax()
    is_record = (counts >= usual) & block.is_number.any(axis=1)
    if not is_record.any():
        return None
    first = int(is_record.argmax())
    # A first record with a typo has no number, but is no header either.
    while first and counts[first - 1] >= usual and _has_known_name(block, first - 1):
        first -= 1
    body = block.take(slice(first, None))
    used = 2 * body.filled.sum(axis=0) > body.height
    if not used.any() or body.is_number[:, np.flatnonzero(used)[-1] + 1 :].any():
        return None
    has_header = (
        first and 2 * block.filled[first - 1, used].sum() > used.sum() and block.is_text[first - 1].any()
    )
    return Listing(
        body.take(columns=used), block.texts(first - 1, used) if has_header else [""] * int(used.sum())
    )


def names_in(records: Grid, column: int) -> list[str]:
    for row in np.flatnonzero(records.kinds[:, column] == Kind.FAULT.value):
        if is_error(value := records.cells[row, column]):
            raise XlTspError(f"{records.place(row, column)} {describe_fault(value, str)}")
    return records.transposed().texts(column)


def check_lengths(records: Grid, columns: Sequence[int]) -> None:
    """In a text file, a line with a field too few or too many may have its numbers in the wrong columns."""
    if not records.lengths:
        return
    lengths = np.array([records.lengths[row] for row in records.rows.tolist()])
    header = records.lengths.get(int(records.rows[0]) - 1, 0)
    is_headed = header > records.columns[list(columns)].max()
    usual = header if is_headed else int(np.bincount(lengths).argmax())
    for row in np.flatnonzero((lengths > usual) | (lengths <= records.columns[list(columns)].max())):
        if lengths[row] < usual or records.is_number[row, records.columns == usual].any():
            raise XlTspError(
                f"Line {records.rows[row] + 1} has {lengths[row]} fields where {usual} are expected. "
                "Mend it, and put quotes around a name or a number that has a comma."
            )


def _has_known_name(block: Grid, row: int, columns: Sequence[int] | slice = slice(None)) -> bool:
    """Whether a word of this row comes up in other rows nearby."""
    near = block.take(slice(max(0, row - _SAMPLE), row + _SAMPLE), columns)
    words = near.cells[near.is_text].tolist()
    return any(words.count(word) > 1 for word in block.cells[row, columns])


def _end(grid: Grid, names: Sequence[int], values: Sequence[int]) -> int:
    is_whole = grid.filled[:, [*names, *values]].all(axis=1) & grid.is_data[:, values].any(axis=1)
    is_words = grid.is_text[:, values].all(axis=1)
    is_apart = gaps(grid)
    end = grid.height
    for row in np.flatnonzero(is_words)[:_MOST_HEADERS].tolist():
        is_title = is_apart[max(row - 1, 0) : row + 1].any() and not any(
            map(str.isdigit, grid.text(row, values[0])[-1:])
        )
        is_new = len(names) < 2 or not _has_known_name(grid, row, list(names))
        if row and (all(map(role_of, grid.texts(row, list(values)))) or (is_title and is_new)):
            end = row
            break
    for start, stop in pairwise([*np.flatnonzero(is_apart[:end]).tolist(), end]):
        if not is_whole[start:stop].any() and not (
            stop - start == 1 and is_whole[stop : min(stop + 1, end)].any()
        ):
            return start
    return end


def _is_total(grid: Grid, names: Sequence[int], values: Sequence[int]) -> bool:
    """Whether the last row adds up the others, as its label or its lack of names shows."""
    last = grid.height - 1
    texts = grid.texts(last, list(names))
    if len(names) == 2:
        return not any(texts) or (not all(texts) and role_of("".join(texts)) is Role.TOTAL)
    sums = np.nansum(grid.numbers[:last, values], axis=0)
    is_summary = any(
        np.allclose(grid.numbers[last, values], total, rtol=1e-3) for total in (sums, sums / last)
    )
    is_labelled = bool(texts) and (not texts[0] or role_of(texts[0]) is Role.TOTAL)
    return is_labelled and (is_summary or (bool(texts[0]) and not grid.is_number[last, values].all()))
