"""Tables with one record a row: finding them by their headings, and where they end."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from xl_tsp.errors import XlTspError
from xl_tsp.reading.cells import describe_fault, is_error
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import listed
from xl_tsp.reading.numerals import is_unit
from xl_tsp.reading.tables.signs import count_names, gaps
from xl_tsp.reading.tables.words import Role, role_of, roles_of

_MOST_HEADERS = 500
_WIDEST_LIST = 200
_SAMPLE = 200
_TOP_ROWS = 10
_TELLING_ROLES = ({Role.FROM, Role.TO}, {Role.X, Role.Y}, {Role.LATITUDE, Role.LONGITUDE}, {Role.POSITION})


@dataclass(frozen=True, eq=False)
class Listing:
    """`grid` starts under the `headings`, one for each column, and may run on past the list's end."""

    grid: Grid
    headings: Sequence[str]

    def columns(self, role: Role | None) -> list[int]:
        return [column for column, heading in enumerate(self.headings) if role_of(heading) is role]

    @cached_property
    def sample(self) -> Grid:
        """The first rows, from which each column's nature is told."""
        ends = np.flatnonzero(gaps(self.grid.take(slice(0, _SAMPLE))))
        return self.grid.take(slice(0, next(iter(ends[ends > 2]), _SAMPLE)))

    def holds_words(self, column: int) -> bool:
        """Rather than numbers, or costs with "n/a" for most."""
        line = self.sample.transposed().take([column])
        words = line.cells[line.is_text]
        is_varied = len(set(words)) > 1 or not line.is_number.any()
        return is_varied and 2 * count_names(line, 0) > line.filled.sum() - line.is_mark.sum()

    def holds_numbers(self, column: int) -> bool:
        sample = self.sample
        return bool(
            sample.is_data[:, column].any()
            and sample.is_data[:, column].sum() >= sample.is_text[:, column].sum()
        )

    def records(self, names: Sequence[int], values: Sequence[int]) -> tuple[Grid, list[str]]:
        """The rows of the list, with warnings about those left out. It goes on after a gap if they fit."""
        grid = self.grid.take(self.grid.filled[:, [*names, *values]].any(axis=1))
        grid = grid.take(slice(0, _end(grid, names, values)))
        is_remark = grid.filled[:, [*names, *values]].sum(axis=1) == 1
        is_remark &= grid.is_text[:, [*names, *values]].any(axis=1)
        # Amid the rows, a name alone is a record that lacks its numbers.
        is_remark &= gaps(grid) | np.logical_and.accumulate(is_remark[::-1])[::-1]
        remarks = [grid.line(row) for row in np.flatnonzero(is_remark).tolist()]
        warnings = [f"Left out for having no numbers: {listed(remarks)}."] if remarks else []
        grid = grid.take(~is_remark)
        while grid.height > 1 and _is_total(grid, names, values):
            warnings.append(f"Left out as a total: {grid.line(grid.height - 1)}.")
            grid = grid.take(slice(0, -1))
        return grid, warnings


def headed_lists(grid: Grid) -> Iterator[Listing]:
    """Each run of columns whose headings speak of coordinates or of the ends of roads."""
    is_word = grid.is_text | grid.is_mark
    has_words = is_word.sum(axis=1) > (grid.width > 1)
    may_head = gaps(grid) | (np.arange(grid.height) < _TOP_ROWS)
    is_header = has_words[:-1] & (may_head[:-1] | (grid.is_text[:-1] & ~grid.is_text[1:]).any(axis=1))
    for row in np.flatnonzero(is_header)[:_MOST_HEADERS].tolist():
        near = grid.take(slice(row, row + 4))
        used = np.flatnonzero(near.filled.any(axis=0) | bool(grid.lengths))
        # An empty column may stand between the names and the numbers, but after the numbers it ends the list.
        has_numbers = near.is_number[1:, used].sum(axis=0) > 0
        ends = (np.diff(grid.columns[used]) > 1) & has_numbers[:-1] & ~has_numbers[1:]
        for columns in np.split(used, np.flatnonzero(ends) + 1):
            if len(columns) > _WIDEST_LIST:
                columns = np.append(columns[:10], columns[-10:])
            words = columns[is_word[row, columns]]
            roles = {role for heading in grid.texts(row, words) for role in roles_of(heading)}
            if any(roles >= telling for telling in _TELLING_ROLES):
                first = row + 1 + _gives_units(grid.take([row + 1], columns))
                yield Listing(grid.take(slice(first, None), columns), grid.texts(row, columns))


def _gives_units(line: Grid) -> bool:
    """Whether the line under the headings holds only "(km)", "°" or dashes."""
    words = (text.strip("()[]-–—°") for text in line.texts(0))
    return all(not word or is_unit(word) or word.startswith("deg") for word in words)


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
    for row in np.flatnonzero(records.is_fault[:, column]).tolist():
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
    is_whole = grid.filled[:, [*names, *values]].all(axis=1) & (grid.is_data[:, values].sum(axis=1) > 0)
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
