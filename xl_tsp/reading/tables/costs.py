"""From a square block of cells to a Problem, with a warning for all that looks odd."""

import re

import numpy as np

from xl_tsp.problem import Floats, Problem, check_size
from xl_tsp.reading.cells import NoRoad, read_costs
from xl_tsp.reading.grid import Grid, Mask
from xl_tsp.reading.names import distinct, listed

_FILLER = re.compile(r"[-‐‑‒–—―−]+|[xXхХ×]")


def matrix_problem(block: Grid, labels: list[str], no_road: NoRoad, as_it_stands: bool = False) -> Problem:
    check_size(block.height)
    read = read_costs(block.cells, block.place, no_road=no_road, cure=cure_for_text)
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


def cure_for_text(text: str) -> str:
    if re.search("[0-9]", text) or len(text) > 20:
        return "Type a number, or leave it blank for no road."
    return f'Type a number, or if it means no road, give --no-road "{text}".'


def cost_warnings(costs: Floats, block: Grid) -> list[str]:
    """About values that often stand for no road. `costs` has the shape of `block`."""
    warnings = []
    for value in 0, -1:
        count = np.count_nonzero(costs == value)
        if count and (value == 0 or count == np.count_nonzero(costs < 0)):
            first = block.address(*divmod(int((costs == value).argmax()), block.width))
            cells = f"{first} holds" if count == 1 else f"{first} and {count - 1:,} more hold"
            what = "zero" if value == 0 else value
            warnings.append(
                f"{cells} {what}, read as a real cost. If it means no road, give --no-road {value}."
            )
    return warnings


def _empty_half(costs: Floats, block: Grid) -> Mask | None:
    """The triangle that holds only blanks, zeros or dashes, if the other holds costs. M and ∞ are meant."""
    is_cost = np.isfinite(costs) & (costs != 0)
    lower = np.tri(block.height, k=-1, dtype=bool)
    for half in lower, lower.T:
        if is_cost.any() and not (is_cost & half).any():
            marks = set(block.cells[half & (block.is_mark)])
            is_meant = (half & block.is_number & (block.numbers != 0)).any()
            if not is_meant and all(_FILLER.fullmatch(str(mark).strip()) for mark in marks):
                return half
    return None


def _asymmetry(costs: Floats, block: Grid) -> list[str]:
    has_road = np.isfinite(costs)
    pairs = int(np.count_nonzero(has_road | has_road.T)) // 2
    # Formulas that work out both directions may differ in the last digit, which single precision drops.
    rough = costs.astype(np.float32)
    differs = np.triu(rough != rough.T)
    count = int(np.count_nonzero(differs))
    if not count or count > max(pairs // 10, min(pairs // 5, 3)):
        return _lopsided(has_road, block)
    odd = [f"{_holding(block, i, j)} but {_holding(block, j, i)}" for i, j in np.argwhere(differs)[:5]]
    return [
        f"The matrix is symmetric but for {count:,} {'pair' if count == 1 else 'pairs'} of cells, "
        f"read as typed: {listed(odd, count, '; ')}. Check them for typos."
    ]


def _lopsided(has_road: Mask, block: Grid) -> list[str]:
    """About a few cells that keep a triangle from being mirrored."""
    few, many = np.triu(has_road), np.tril(has_road)
    if few.sum() > many.sum():
        few, many = many, few
    count = int(np.count_nonzero(few))
    if not 0 < 5 * count <= np.count_nonzero(many):
        return []
    cells = [block.address(row, column) for row, column in np.argwhere(few)[:5]]
    return [
        f"One triangle has costs only in {listed(cells, count)}, and the rest of it was read as no road. "
        "Clear it to have the other mirrored."
    ]


def _holding(block: Grid, row: int, column: int) -> str:
    return f"{block.address(row, column)} is {block.text(row, column) or 'blank'}"
