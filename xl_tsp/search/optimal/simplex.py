"""HiGHS, as a dual simplex that keeps its basis while rows and columns come and go."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import highspy
import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.graph import Indices, Mask

_STATUS = highspy.HighsModelStatus
_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "presolve": "off",
    "solver": "simplex",
    "simplex_scale_strategy": 0,  # The coefficients are all small whole numbers.
    "simplex_dual_edge_weight_strategy": 1,  # Devex: steepest edge starts afresh after every new row.
}
_ITERATIONS_BETWEEN_CHECKS = 1000
_LONG_LEG = 2.0**12  # What a long leg costs in HiGHS, whose tolerances are absolute.
_LARGEST_COST = 2.0**40


@dataclass(frozen=True, eq=False)
class Solution:
    """`prices` are the duals of the rows. If it is not `optimal` they are a ray, or else all zero."""

    optimal: bool
    objective: float
    flows: Floats
    prices: Floats


class Simplex:
    """Columns from 0 to 1; first the rows that equal `degrees`, then rows with an upper limit.

    Coefficients are given as pairs of a row and a column, each of which adds 1.
    """

    def __init__(self, degrees: Floats, long_leg: float, check: Callable[[], None]) -> None:
        self.iterations = 0
        self._unit, self._check = long_leg / _LONG_LEG, check
        self.tolerance = 1e-8 * self._unit
        self._highs = highspy.Highs()
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)
        self._highs.addRows(len(degrees), degrees, degrees, 0, [], [], [])

    def add_columns(self, weights: Floats, rows: Indices, columns: Indices) -> None:
        count, limit = len(weights), _LARGEST_COST * self._unit
        costs = weights.clip(-limit, limit) / self._unit
        self._highs.addCols(count, costs, np.zeros(count), np.ones(count), *_packed(columns, rows, count))

    def add_rows(self, limits: Floats, rows: Indices, columns: Indices) -> None:
        count = len(limits)
        self._highs.addRows(count, np.full(count, -np.inf), limits, *_packed(rows, columns, count))

    def delete_rows(self, rows: Indices) -> None:
        self._highs.deleteRows(len(rows), rows)

    def delete_columns(self, columns: Indices) -> None:
        self._highs.deleteCols(len(columns), columns)

    def limit_columns(self, columns: Indices, lower: Mask, upper: Mask) -> None:
        self._highs.changeColsBounds(len(columns), columns, lower, upper)

    def solve(self) -> Solution:
        status = _STATUS.kIterationLimit
        while status == _STATUS.kIterationLimit:
            status = self._run(_ITERATIONS_BETWEEN_CHECKS)
        if status == _STATUS.kOptimal:
            solution = self._highs.getSolution()
            flows, prices = np.array(solution.col_value), np.array(solution.row_dual) * self._unit
            return Solution(True, self._objective(), flows, prices)
        _, has_ray, ray = self._highs.getDualRay()
        prices = np.array(ray) if has_ray else np.zeros(self._highs.getNumRow())
        return Solution(False, math.inf, np.zeros(self._highs.getNumCol()), prices)

    def probe(self, column: int, value: int, iterations: int) -> float:
        """An estimate of the objective with one free column fixed."""
        self._highs.changeColBounds(column, value, value)
        objective = math.inf if self._run(iterations) == _STATUS.kInfeasible else self._objective()
        self._highs.changeColBounds(column, 0, 1)
        return objective

    def _objective(self) -> float:
        return float(self._highs.getObjectiveValue() * self._unit)

    def _run(self, iterations: int) -> highspy.HighsModelStatus:
        self._check()
        self._highs.setOptionValue("simplex_iteration_limit", iterations)
        self._highs.run()
        self.iterations += max(self._highs.getInfoValue("simplex_iteration_count")[1], 0)
        return self._highs.getModelStatus()


def _packed(lines: Indices, across: Indices, count: int) -> tuple[int, Indices, Indices, Floats]:
    """The compressed sparse form that HiGHS takes: size, starts, indices and values."""
    keys, values = np.unique(lines << 32 | across, return_counts=True)
    return len(keys), np.searchsorted(keys, np.arange(count) << 32), keys & 0xFFFFFFFF, values.astype(float)
