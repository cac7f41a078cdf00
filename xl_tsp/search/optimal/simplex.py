"""HiGHS, as a dual simplex that keeps its basis while rows and columns come and go."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.graph import Indices, Mask

_STATUS = highspy.HighsModelStatus
_BASIS = highspy.HighsBasisStatus
_COLUMN_STATUS = np.array([_BASIS.kLower, _BASIS.kBasic], dtype=object)
_ROW_STATUS = np.array([_BASIS.kUpper, _BASIS.kBasic], dtype=object)
# Costs stay perturbed: without that, tables that are full of ties take three times as long.
_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "presolve": "off",
    "solver": "simplex",
    "simplex_scale_strategy": 0,  # The coefficients are all small.
    "simplex_dual_edge_weight_strategy": 1,  # Devex: steepest edge starts afresh after every new row.
}
_ITERATIONS_BETWEEN_CHECKS = 1000
_LONG_LEG = 2.0**12  # What a long leg costs in HiGHS, whose tolerances are absolute.
_LARGEST_COST = 2.0**40


@dataclass(frozen=True, eq=False)
class Solution:
    """The prices are the duals of the rows. If it is not `feasible` they are a ray, or else all zero."""

    feasible: bool
    objective: float
    flows: Floats
    port_prices: Floats
    cut_prices: Floats


class Simplex:
    """Columns from 0 to 1; first a row for each port, which equals `degree`, and then the cuts."""

    def __init__(self, ports: int, degree: int, long_leg: float, check: Callable[[], None]) -> None:
        self.iterations = 0
        self._ports, self._unit, self._check = ports, long_leg / _LONG_LEG, check
        self.tolerance = 1e-8 * self._unit
        self._highs = highspy.Highs()
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)
        self._highs.addRows(ports, [degree] * ports, [degree] * ports, 0, [], [], [])

    def add_columns(self, weights: Floats, tails: Indices, heads: Indices, in_cuts: NDArray[Any]) -> None:
        count, limit = len(weights), _LARGEST_COST * self._unit
        costs = weights.clip(-limit, limit) / self._unit
        size, starts, rows, values = _packed(
            np.concatenate([np.ones((count, 2), in_cuts.dtype), in_cuts], axis=1)
        )
        rows += self._ports - 2
        rows[starts], rows[starts + 1] = tails, heads
        self._highs.addCols(count, costs, np.zeros(count), np.ones(count), size, starts, rows, values)

    def add_cuts(self, coefficients: NDArray[Any], limits: Floats) -> None:
        self._highs.addRows(len(limits), np.full(len(limits), -np.inf), limits, *_packed(coefficients))

    def delete_cuts(self, cuts: Indices) -> None:
        self._highs.deleteRows(len(cuts), self._ports + cuts)

    def delete_columns(self, columns: Indices) -> None:
        self._highs.deleteCols(len(columns), columns)

    def limit_columns(self, columns: Indices, lower: Mask, upper: Mask) -> None:
        if len(columns):
            self._highs.changeColsBounds(len(columns), columns, lower, upper)

    def limit_cut(self, cut: int, lower: float, upper: float) -> None:
        self._highs.changeRowBounds(self._ports + cut, lower, upper)

    def basic(self) -> Indices:
        """The basic columns k and rows −1 − k; none if the last run left no basis."""
        status, basic = self._highs.getBasicVariables()
        return np.asarray(basic if status == highspy.HighsStatus.kOk else basic[:0])

    def set_basis(self, basic_columns: Mask, basic_rows: Mask) -> None:
        """The dual simplex itself moves each other column to the limit that its reduced cost calls for."""
        basis = highspy.HighsBasis()
        basis.col_status = _COLUMN_STATUS.take(basic_columns.view(np.uint8)).tolist()
        basis.row_status = _ROW_STATUS.take(basic_rows.view(np.uint8)).tolist()
        basis.valid, basis.alien = True, False
        self._highs.setBasis(basis)

    def bookmark(self) -> Callable[[], None]:
        """A quick way back to this basis. It does nothing once a row or a column has been added."""
        basis, iterations, shape = self._highs.getBasis(), self.iterations, self._shape()

        def go_back() -> None:
            if self.iterations != iterations and self._shape() == shape:
                self._highs.setBasis(basis)

        return go_back

    def solve(self) -> Solution:
        while self._run(_ITERATIONS_BETWEEN_CHECKS, math.inf) == _STATUS.kIterationLimit:
            pass
        return self.solution()

    def estimate(self, iterations: int, enough: float) -> float:
        """The objective after a few iterations, or once it is above `enough`."""
        return math.inf if self._run(iterations, enough) == _STATUS.kInfeasible else self._objective()

    def solution(self) -> Solution:
        highs, ports, status = self._highs, self._ports, self._highs.getModelStatus()
        if status in (_STATUS.kOptimal, _STATUS.kIterationLimit, _STATUS.kObjectiveBound):
            found = highs.getSolution()
            flows, prices = np.array(found.col_value), np.array(found.row_dual) * self._unit
            return Solution(True, self._objective(), flows, prices[:ports], prices[ports:])
        _, has_ray, ray = highs.getDualRay()
        prices = np.array(ray) if has_ray else np.zeros(highs.getNumRow())
        return Solution(False, math.inf, np.zeros(highs.getNumCol()), prices[:ports], prices[ports:])

    def _shape(self) -> tuple[int, int]:
        return self._highs.getNumRow(), self._highs.getNumCol()

    def _objective(self) -> float:
        return float(self._highs.getObjectiveValue() * self._unit)

    def _run(self, iterations: int, enough: float) -> Any:
        self._check()
        self._highs.setOptionValue("simplex_iteration_limit", iterations)
        self._highs.setOptionValue("objective_bound", enough / self._unit + 1e-4)
        self._highs.run()
        self.iterations += max(self._highs.getInfoValue("simplex_iteration_count")[1], 0)
        return self._highs.getModelStatus()


def _packed(lines: NDArray[Any]) -> tuple[int, Indices, Indices, Floats]:
    """The compressed sparse form that HiGHS takes: size, starts, indices and values."""
    count, width = lines.shape
    cells = (lines != 0).ravel().nonzero()[0]
    return len(cells), cells.searchsorted(np.arange(count) * width), cells % width, lines.take(cells)
