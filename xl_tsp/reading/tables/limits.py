"""Telling from a file's first rows that it has too many cities, before time goes into the rest."""

from collections.abc import Callable

import numpy as np

from xl_tsp.errors import XlTspError
from xl_tsp.problem import MAX_CITIES
from xl_tsp.reading.grid import Grid

HEAD_ROWS = 12


def check_head(head: Grid) -> None:
    if head.width > MAX_CITIES and np.sort(head.is_data.sum(axis=1))[-2:].min() > MAX_CITIES + 5:
        raise XlTspError(f"The table is past the limit of {MAX_CITIES:,} cities. Split the problem.")


def check_text_head(start: str, parse: Callable[[str], Grid]) -> None:
    lines = start.split("\n", HEAD_ROWS)[:-1]
    if any(len(line) > MAX_CITIES for line in lines):
        check_head(parse("\n".join(lines)))
