"""From a square block of cells to a Problem, with a warning for all that looks odd."""

import re

import numpy as np

from xl_tsp.problem import Floats, Problem, check_size
from xl_tsp.reading.cells import Kind, NoRoad, read_costs
from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import distinct, listed

_FILLER = re.compile(r"[-‐‑‒–—―−]+|[xXхХ×]")


def matrix_problem(block: Grid, labels: list[str], no_road: NoRoad, as_it_stands: bool = False) -> Problem:
    check_size(block.height)
    read = read_costs(block.cells, block.place, no_road=no_road)
    costs = read.values
    names, renamed = distinct(labels)
    warnings = [*read.warnings, *renamed]
    if not as_it_stands:
        empty = _empty_half(costs, block)
        if empty is not None:
            costs[empty] = np.inf
            warnings.append(
                f"Only the {'lower' if empty[0, 1] else 'upper'} triangle of {block.source()} is filled. "
                "It was mirrored: each cost holds in both directions."
            )
        warnings += cost_warnings(costs, block)
        if empty is None:
            warnings += _asymmetry(costs, block)
        else:
            costs = np.minimum(costs, costs.T)
    return Problem(costs, names, block.source(), tuple(warnings), read.unit, read.durations)


def cost_warnings(costs: Floats, block: Grid) -> list[str]:
    """About values that often stand for no road. `costs` has the shape of `block`."""
    warnings = []
    for value in 0, -1:
        count = np.count_nonzero(costs == value)
        if count and (value == 0 or count == np.count_nonzero(costs < 0)):
            first = block.address(*divmod(int((costs == value).argmax()), block.width))
            cells = f"{first} holds" if count == 1 else f"{first} and {count - 1:,} more cells hold"
            what = "zero" if value == 0 else value
            warnings.append(
                f"{cells} {what}, read as a real cost. If it means no road, give --no-road {value}."
            )
    return warnings


def _empty_half(costs: Floats, block: Grid) -> np.ndarray | None:
    """The triangle that holds only blanks, zeros or dashes, if the other holds costs. M and ∞ are meant."""
    is_cost = np.isfinite(costs) & (costs != 0)
    lower = np.tri(block.height, k=-1, dtype=bool)
    for half in lower, lower.T:
        if is_cost.any() and not (is_cost & half).any():
            marks = set(block.cells[half & (block.kinds == Kind.NO_ROAD.value)])
            is_meant = (half & block.is_number & (block.numbers != 0)).any()
            if not is_meant and all(_FILLER.fullmatch(str(mark).strip()) for mark in marks):
                return half
    return None


def _asymmetry(costs: Floats, block: Grid) -> list[str]:
    has_road = np.isfinite(costs)
    pairs = np.count_nonzero(has_road | has_road.T) // 2
    differs = costs != costs.T
    # Formulas that work out both directions may differ in the last digit.
    if np.count_nonzero(differs) > pairs // 5:
        differs &= ~np.isclose(costs, costs.T, rtol=1e-9, atol=0) if _nearly_symmetric(costs) else True
    count = np.count_nonzero(differs) // 2
    halves = (
        [np.count_nonzero(np.triu(side, 1)) for side in (has_road, has_road.T)] if count > pairs / 2 else []
    )
    if halves and 0 < 10 * min(halves) <= max(halves):
        sparse = np.triu(has_road, 1) if halves[0] < halves[1] else np.tril(has_road, -1)
        cells = [block.address(row, column) for row, column in np.argwhere(sparse)[:5]]
        return [
            f"One triangle is empty but for {listed(cells, min(halves))}, so its blanks were read as no road. "
            "Clear it to have the other mirrored."
        ]
    if count > max(pairs // 10, min(pairs // 5, 3)):
        return []
    rows, columns = np.nonzero(np.triu(differs))
    real = ~np.isclose(costs[rows, columns], costs[columns, rows], rtol=1e-9, atol=0)
    odd = [
        f"{_holding(block, row, column)} but {_holding(block, column, row)}"
        for row, column in zip(rows[real][:5], columns[real][:5], strict=True)
    ]
    if not odd:
        return []
    return [
        f"The matrix is symmetric but for {real.sum():,} {'pair' if len(odd) == 1 else 'pairs'} of cells, "
        f"read as typed: {listed(odd, int(real.sum()), '; ')}. Check them for typos."
    ]


def _nearly_symmetric(costs: Floats) -> bool:
    return bool(np.isclose(costs[:3], costs.T[:3], rtol=1e-9, atol=0).mean() > 0.5)


def _holding(block: Grid, row: int, column: int) -> str:
    return f"{block.address(row, column)} is {block.text(row, column) or 'blank'}"
