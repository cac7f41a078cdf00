"""Telling from a sheet's first rows that it has too many cities, before time goes into the rest."""

from xl_tsp.errors import XlTspError
from xl_tsp.problem import MAX_CITIES
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.tables.finding import find_tables
from xl_tsp.reading.tables.frame import framed
from xl_tsp.reading.tables.margins import without_margins
from xl_tsp.reading.tables.signs import are_codes, has_diagonal
from xl_tsp.reading.tables.table import Wishes

# Enough rows to tell a matrix's width, and enough for a list to name too many cities.
WIDE_HEAD = 12
LONG_HEAD = 4 * MAX_CITIES

_MOST_LABEL_LINES = 4


def check_head(head: Grid) -> None:
    """`head` is the first `WIDE_HEAD` rows of a wide sheet, or up to `LONG_HEAD` rows of a narrow one."""
    if head.width > MAX_CITIES:
        cities = _matrix_width(head)
    else:
        best = min(find_tables(head, Wishes()), key=lambda table: table.rank, default=None)
        cities = best.cities if best else 0
    _check(cities, head.sheet)


def check_last_rows(rows: Grid) -> None:
    _check(int(rows.is_data.sum(axis=1).min(initial=rows.width)) - _MOST_LABEL_LINES, rows.sheet)


def _check(cities: int, sheet: str | None) -> None:
    if cities > MAX_CITIES:
        where = "The table" if sheet is None else f"The table on sheet {sheet!r}"
        raise XlTspError(f"{where} has more cities than the limit of {MAX_CITIES:,}. Split the problem.")


def _matrix_width(head: Grid) -> int:
    """Counted from where the diagonal starts, since labels that are numbers may come before."""
    body = without_margins(framed(head)).body
    body = body.take(body.is_data.any(axis=1))
    if body.height < 2:
        return 0
    for top in range(min(_MOST_LABEL_LINES, body.height - 3)):
        for left in range(_MOST_LABEL_LINES):
            is_corner = body.is_number[top, left + 1 :].all() and are_codes(body.numbers[top, left + 1 :])
            if not is_corner and has_diagonal(body.take(slice(top, None)), left):
                return body.width - left
    return body.width - are_codes(body.numbers[1:, 0])
