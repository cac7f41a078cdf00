"""`build` against bare write-only openpyxl on the same cells, and its memory at 100 cities."""

import tempfile
import time
from pathlib import Path

import numpy as np
import openpyxl

import xl_tsp
from benchmarks.measure import best_seconds, peak_megabytes, print_table, verdict

TIME_TARGET, MEMORY_TARGET = 3, 1000


def write_costs(folder: Path, cities: int) -> Path:
    path = folder / f"costs{cities}.csv"
    np.savetxt(path, np.random.default_rng(0).integers(1, 101, (cities, cities)), "%d", ",")
    return path


def write_bare(sheets: list[list[tuple[object, ...]]], path: Path) -> None:
    """No styles and no stored values."""
    book = openpyxl.Workbook(write_only=True)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(path)


def time_row(folder: Path) -> list[str]:
    costs, out = write_costs(folder, 30), folder / "full.xlsx"
    xl_tsp.build_workbook(costs, out, detail="full")
    sheets = [list(sheet.values) for sheet in openpyxl.load_workbook(out)]
    cells = sum(value is not None for rows in sheets for row in rows for value in row)
    ours, bare = best_seconds(
        lambda: xl_tsp.build_workbook(costs, out, detail="full"),
        lambda: write_bare(sheets, folder / "bare.xlsx"),
    )
    figure = f"{ours / bare:.1f}× bare openpyxl's {bare:.1f} s"
    return [
        f"30 cities, full ({cells:,} cells)",
        f"{ours:.1f} s",
        figure,
        f"{TIME_TARGET}×",
        verdict(ours / bare <= TIME_TARGET),
    ]


def memory_row(folder: Path) -> list[str]:
    code = "import sys, xl_tsp; xl_tsp.build_workbook(*sys.argv[1:], detail='compact')"
    out, started = folder / "compact.xlsx", time.perf_counter()
    peak = peak_megabytes(code, write_costs(folder, 100), out)
    return [
        f"100 cities, compact ({out.stat().st_size / 1e6:.0f} MB file)",
        f"{time.perf_counter() - started:.0f} s",
        f"{peak:.0f} MB of memory",
        f"{MEMORY_TARGET:,} MB",
        verdict(peak < MEMORY_TARGET),
    ]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = (row(Path(folder)) for row in (time_row, memory_row))
        print_table(["Workbook", "Time", "Measured", "Target", "Result"], rows)


if __name__ == "__main__":
    main()
