"""What a worksheet function costs through xlwings' call path, beside one that only returns its argument."""

import sys
from functools import partial

import numpy as np

from benchmarks.measure import best_seconds, print_table, verdict
from tests.addin import xlwings_host

CITIES = 100
TARGET = 3


def _echo(matrix):  # noqa: ANN001, ANN202 (xlwings would take a hint for a converter)
    return matrix


def _ranges() -> dict[str, tuple[tuple[object, ...], ...]]:
    """Reduced matrices, as COM hands them over."""
    chance = np.random.default_rng(0)
    whole = chance.integers(1, 1000, (CITIES, CITIES)).astype(float)
    names = [f"Stop {k}" for k in range(CITIES)]

    def cells(costs: np.ndarray) -> list[list[object]]:
        costs = costs + np.diag([np.inf] * CITIES)
        costs -= costs.min(axis=1, keepdims=True)
        costs -= costs.min(axis=0)
        return [[None if cost == np.inf else cost for cost in row] for row in costs.tolist()]

    ranges = {
        "whole numbers": cells(whole),
        "with labels": [
            [None, *names],
            *([name, *row] for name, row in zip(names, cells(whole), strict=True)),
        ],
        "half the roads missing": cells(np.where(chance.random(whole.shape) < 0.5, np.inf, whole)),
        "cents": [[cost and cost / 100 for cost in row] for row in cells(whole)],
        "calculated distances": cells(np.sqrt(whole)),
    }
    return {title: tuple(map(tuple, rows)) for title, rows in ranges.items()}


def main() -> None:
    # Where pandas is installed, xlwings asks it about every cell, which would flatter the ratio.
    sys.modules["pandas"] = None
    xlwings_host.start()
    sys.modules["xlwings"].func(_echo)
    rows, ratios = [], []
    for title, cells in _ranges().items():
        dd1 = partial(xlwings_host.call_udf, "DD_1", (cells, 0.005, xlwings_host.OMITTED))
        assert len(dd1()) == len(cells), dd1()
        ours, echo = best_seconds(
            dd1, partial(xlwings_host.call_udf, "_echo", (cells,), __name__), repeats=30
        )
        ratios.append(ours / echo)
        rows.append([title, f"{ours * 1e3:.1f} ms", f"{echo * 1e3:.1f} ms", f"{ratios[-1]:.1f}×"])
    print_table([f"{CITIES} × {CITIES}", "`DD_1`", "Returns its argument", "Ratio"], rows)
    print(f"Within {TARGET}× a function that returns its argument: {verdict(max(ratios) <= TARGET)}")


if __name__ == "__main__":
    main()
