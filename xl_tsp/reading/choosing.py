import os
from typing import Any

from xl_tsp.errors import XlTspError
from xl_tsp.problem import Problem
from xl_tsp.reading import built
from xl_tsp.reading.area import parse_reference
from xl_tsp.reading.cells import NoRoad
from xl_tsp.reading.formats.opening import TsplibText, file_name, opened
from xl_tsp.reading.tables.costs import matrix_problem
from xl_tsp.reading.tsplib import read_tsplib


def read(
    source: str | os.PathLike[str],
    *,
    sheet: str | None = None,
    range: str | None = None,
    no_road: Any = None,
    kind: str | None = None,
    one_way: bool = False,
) -> Problem:
    marks = NoRoad.of(no_road)
    with opened(source) as book:
        if isinstance(book, TsplibText):
            return read_tsplib(book.text, marks)
        if sheet is None and range is None and built.is_ours(book):
            return built.read_ours(file_name(source), book, marks)
        grid = ((book.sheet_named(sheet) if sheet else None) or book.sheets[0]).load()
    if range and (reference := parse_reference(range)):
        grid = grid.within(reference.area)
    top = int(grid.is_text[0, 1:].any())
    left = int(grid.is_text[1:, 0].any())
    block = grid.take(slice(top, None), slice(left, None))
    if block.height != block.width:
        raise XlTspError(f"{block.source()} is not square. Give each city one row and one column.")
    labels = [
        grid.text(k + top, 0) if left else grid.text(0, k) if top else "" for k, _ in enumerate(block.rows)
    ]
    return matrix_problem(block, labels, marks)
