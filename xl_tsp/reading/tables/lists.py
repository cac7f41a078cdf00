"""Finding tables with one record a row, by their headings or their shape."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xl_tsp.reading.grid import Grid
from xl_tsp.reading.numerals import is_unit
from xl_tsp.reading.tables.records import has_known_name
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
        return bool(self.sample.is_data[:, column].sum() >= max(self.sample.is_text[:, column].sum(), 1))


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
    while first and counts[first - 1] >= usual and has_known_name(block, first - 1):
        first -= 1
    body = block.take(slice(first, None))
    used = 2 * body.filled.sum(axis=0) > body.height
    if not used.any() or body.is_number[:, np.flatnonzero(used)[-1] + 1 :].any():
        return None
    above = block.take(slice(max(first - 1, 0), first), used)
    has_header = above.is_text.any() and 2 * above.filled.sum() > above.width
    return Listing(body.take(columns=used), above.texts(0) if has_header else [""] * above.width)
