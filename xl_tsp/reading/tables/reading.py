"""One way to read a part of a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import TYPE_CHECKING

from xl_tsp.errors import Message
from xl_tsp.reading.area import Rectangle
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.tables.evidence import LIKELY, SURE

if TYPE_CHECKING:
    from xl_tsp.reading.tables.matrix import MatrixLayout
    from xl_tsp.reading.tables.records import Records

# In the order of preference.
KINDS = {
    "matrix": Message("matrix"),
    "edges": Message("edge list"),
    "xy": Message("x,y coordinates"),
    "latlon": Message("latitudes and longitudes"),
}


class Rank(IntEnum):
    SURE = 0
    LIKELY = 1
    DOUBTFUL = 2
    # A Solver model's 0/1 block, or a square with no costs at all.
    EMPTY = 3

    @classmethod
    def of(cls, score: float) -> "Rank":
        return cls((score < SURE) + (score < LIKELY))


@dataclass(frozen=True, eq=False)
class Reading:
    """`numbers` are its costs or coordinates. `label_rows` and `label_columns` are lines of the sheet.

    One that is not `sound` has a wrong shape. The `rival` is a close runner-up.
    One that `is_certain` spares the search for rivals.
    """

    kind: str
    numbers: Grid
    cities: int
    score: float
    rank: Rank
    layout: "MatrixLayout | Records"
    label_rows: Sequence[int] = ()
    label_columns: Sequence[int] = ()
    sound: bool = True
    is_certain: bool = False
    rival: "Reading | None" = None

    @cached_property
    def area(self) -> Rectangle:
        return self.numbers.area

    @cached_property
    def extent(self) -> Rectangle:
        """With its labels."""
        rows = self.area.top, self.area.bottom, *self.label_rows
        columns = self.area.left, self.area.right, *self.label_columns
        return Rectangle(min(rows), min(columns), max(rows), max(columns))
