"""The paper's iteration on a matrix with no missing road, in time linear in its order.

There DD1 / α² = (4m² − 36m + 108)·(g_i − g_j) − 108·(a_ij − a_ji), with g = R − C, so a step needs only g
and the zeros. Both are kept up to date as the matrix is contracted in place.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_tsp.method.matrix import Matrix, plain, widened
from xl_tsp.method.reduction import minima
from xl_tsp.method.rules import SUM_NOISE, Positions, dd1_noise


class CompleteMatrix:
    """A reduced matrix on its first grid: a deleted slot keeps its place, and its lines hold zeros."""

    def __init__(self, m0: Matrix) -> None:
        self._m0 = m0
        self._peak = m0.peak
        self._values = m0.with_room(4 * m0.order).copy()
        self._row_sums = self._values.sum(axis=1)
        self._column_sums = self._values.sum(axis=0)
        self._alive = np.ones(m0.order, dtype=bool)
        self._zero_rows, self._zero_columns = np.nonzero(m0.zeros)
        self.order = m0.order

    def best_zero(self) -> tuple[int, int, Any]:
        """The slots of the zero with the largest DD1, and its DD1 / α²."""
        m, rows, columns = self.order, self._zero_rows, self._zero_columns
        weight = 4 * m * m - 36 * m + 108
        g = self._row_sums - self._column_sums
        reach = 2 * weight * plain(np.abs(g).max()) + 108 * self._peak
        g = widened(g, reach)
        scores = weight * (g[rows] - g[columns]) + 108 * widened(self._values[columns, rows], reach)
        slack = self._m0.noise and dd1_noise(self._m0.noise, m) + SUM_NOISE * reach
        tied = (
            np.flatnonzero(scores >= scores.max() - slack)
            if slack
            else np.flatnonzero(scores == scores.max())
        )
        first = tied[(rows[tied] * len(g) + columns[tied]).argmin()]
        return int(rows[first]), int(columns[first]), scores[first]

    def contract(self, i: int, j: int) -> None:
        a = self._values
        self._column_sums -= a[i]
        a[i], a[j] = a[j], 0
        self._row_sums[i] = self._row_sums[j]
        self._row_sums -= a[:, j]
        self._row_sums[i] -= a[i, i]
        self._column_sums[i] -= a[i, i]
        a[:, j] = a[i, i] = self._row_sums[j] = self._column_sums[j] = 0
        self._alive[j] = False
        self.order -= 1

        rows, columns = self._zero_rows, self._zero_columns
        kept = (rows != i) & (columns != j) & ((rows != j) | (columns != i))
        self._zero_rows, self._zero_columns = rows[kept], columns[kept]
        self._zero_rows[self._zero_rows == j] = i

    def reduce(self) -> Any:
        """Reduce the lines that lost their zeros, and return the total taken."""
        from_rows, rows, columns = self._reduce_lines(
            self._values, self._zero_rows, self._row_sums, self._column_sums
        )
        self._add_zeros(rows, columns)
        from_columns, columns, rows = self._reduce_lines(
            self._values.T, self._zero_columns, self._column_sums, self._row_sums
        )
        self._add_zeros(rows, columns)
        return from_rows + from_columns

    def matrix(self) -> Matrix:
        """The slots that are left."""
        values = self._values[np.ix_(self._alive, self._alive)]
        return replace(self._m0, values=values, roads=~np.eye(self.order, dtype=bool))

    def _reduce_lines(
        self, lines: NDArray[Any], with_zero: Positions, sums: NDArray[Any], cross_sums: NDArray[Any]
    ) -> tuple[Any, Positions, Positions]:
        lacking = self._alive.copy()
        lacking[with_zero] = False
        which = np.flatnonzero(lacking)
        if not len(which):
            return 0, which, which
        roads = np.tile(self._alive, (len(which), 1))
        roads[np.arange(len(which)), which] = False
        before = lines[which]
        least = minima(before, roads, axis=1)
        after = np.where(roads, before - least[:, None], 0)
        if self._m0.noise:
            after[after < self._m0.noise] = 0
        lines[which] = after
        sums[which] = after.sum(axis=1)
        cross_sums -= (before - after).sum(axis=0)
        line, across = np.nonzero(roads & (after == 0))
        return sum(least.tolist()), which[line], across

    def _add_zeros(self, rows: Positions, columns: Positions) -> None:
        if len(rows):
            self._zero_rows = np.concatenate([self._zero_rows, rows])
            self._zero_columns = np.concatenate([self._zero_columns, columns])
