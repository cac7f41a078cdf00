"""Reduction to M0, and contraction to the next order."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_tsp.method.matrix import Matrix


@dataclass(frozen=True, eq=False)
class Reduction:
    """M0 and the minima taken, in the matrix's own units. A line with no road gives up nothing."""

    m0: Matrix
    row_minima: NDArray[Any]
    column_minima: NDArray[Any]

    @property
    def total(self) -> Any:
        """Every tour costs at least this."""
        return sum(self.row_minima.tolist()) + sum(self.column_minima.tolist())


def reduce(matrix: Matrix) -> Reduction:
    """Subtract each row's minimum, then each column's."""
    values = matrix.with_room(2)
    row_minima = minima(values, matrix.roads, axis=1)
    values = values - row_minima[:, None]
    column_minima = minima(values, matrix.roads, axis=0)
    values -= column_minima
    if matrix.noise:
        values[values < matrix.noise] = 0
    return Reduction(matrix.holding(values), row_minima, column_minima)


def minima(values: NDArray[Any], roads: NDArray[np.bool_], axis: int) -> NDArray[Any]:
    least = values.min(axis=axis, where=roads, initial=values.max())
    return np.where(roads.any(axis=axis), least, 0)


def is_dead_end(matrix: Matrix) -> bool:
    """Whether some row or column has no road left."""
    return not (matrix.roads.any(axis=0).all() and matrix.roads.any(axis=1).all())


def contract(matrix: Matrix, row: int, column: int) -> Matrix:
    """Take the branch (row, column): row `column` replaces row `row`, and slot `column` is deleted."""
    rows, columns = contracted_lines(matrix.order, row, column)
    values = matrix.values.take(rows, axis=0).take(columns, axis=1)
    roads = matrix.roads.take(rows, axis=0).take(columns, axis=1)
    joined = row - (column < row)
    values[joined, joined], roads[joined, joined] = 0, False  # That road would close a subtour.
    return replace(matrix, values=values, roads=roads)


def contracted_lines(order: int, row: int, column: int) -> tuple[list[int], list[int]]:
    """Which row and which column each slot of the contracted matrix comes from."""
    columns = [*range(column), *range(column + 1, order)]
    return [column if slot == row else slot for slot in columns], columns
