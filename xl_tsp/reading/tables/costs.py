import numpy as np

from xl_tsp.problem import Problem, check_size
from xl_tsp.reading.cells import NoRoad, read_costs
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import distinct


def matrix_problem(block: Grid, labels: list[str], no_road: NoRoad, as_it_stands: bool = False) -> Problem:
    check_size(block.height)
    costs = read_costs(block.cells, block.place, no_road=no_road)
    values = costs.values
    names, warnings = distinct(labels)
    if not as_it_stands:
        upper = np.triu(np.ones(values.shape, bool), 1)
        for empty in upper, upper.T:
            if np.isinf(values[empty]).all() and np.isfinite(values.T[empty]).any():
                values[empty] = values.T[empty]
                warnings += ("Only one triangle is filled, so each cost is used in both directions.",)
    return Problem(values, names, block.source(), (*costs.warnings, *warnings), costs.unit, costs.durations)
