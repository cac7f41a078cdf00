"""The problems that the search benchmarks run on, and the check that every route must pass."""

import csv
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np

import xl_tsp
from xl_tsp.problem import Floats, Problem
from xl_tsp.result import Result

TSPLIB = Path(__file__).parents[2] / "shared" / "data" / "tsplib"


def published_optima(suffix: str) -> dict[Path, int]:
    """The TSPLIB files with this suffix, smallest first."""
    if not TSPLIB.is_dir():
        sys.exit(
            f"Put the TSPLIB files in {TSPLIB}, with their optima in optima.csv (columns file, optimum)."
        )
    with (TSPLIB / "optima.csv").open(newline="") as file:
        optima = {TSPLIB / row["file"]: int(row["optimum"]) for row in csv.DictReader(file)}
    paths = sorted(
        (path for path in optima if path.suffix == suffix), key=lambda path: xl_tsp.read(path).size
    )
    return {path: optima[path] for path in paths}


def tour_cost(costs: Floats, order: Sequence[int], closed: bool = True) -> float:
    """The cost of a route, which must visit each city once along real roads."""
    cost = float(costs[order, np.roll(order, -1)][: None if closed else -1].sum())
    if sorted(order) != list(range(len(costs))) or not np.isfinite(cost):
        sys.exit(f"This is not a route: {order}")
    return cost


def validated(result: Result, problem: Problem, optimum: float | None = None, closed: bool = True) -> Result:
    """Stop unless the route is real, costs what it says, and agrees with a known optimum."""
    place = {city: k for k, city in enumerate(problem.cities)}
    cost = tour_cost(problem.costs, [place[city] for city in result.tour or ()], closed)
    if not np.isclose(cost, result.cost, rtol=1e-12, atol=0):
        sys.exit(f"The route costs {cost}, not {result.cost}.")
    if optimum is not None and not result.lower_bound <= optimum <= result.cost:
        sys.exit(f"The optimum {optimum} is not between {result.lower_bound} and {result.cost}.")
    return result


def straight_lines(cities: int, seed: int = 0) -> Floats:
    """Unrounded distances between random points in a square of side 100."""
    x, y = 100 * np.random.default_rng(seed).random((2, cities))
    return np.hypot(x[:, None] - x, y[:, None] - y)


def road_distances(cities: int, seed: int = 0) -> Floats:
    """Each road winds by its own factor, and its two directions differ by up to 4%."""
    winding, skew = np.random.default_rng(seed + 1).random((2, cities, cities))
    factors = (1.2 + 0.1 * (winding + winding.T)) * (0.98 + 0.04 * skew)
    return np.round(straight_lines(cities, seed) * factors, 2)


def edge_list(cities: int, seed: int = 0) -> Floats:
    """Two-way roads from each city to its seven nearest, and no others."""
    lengths = np.round(straight_lines(cities, seed), 2)
    near = lengths <= np.sort(lengths, axis=1)[:, [7]]
    return np.where(near | near.T, lengths, np.inf)
