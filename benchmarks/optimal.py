"""The optimal solver. Usage: python -m benchmarks.optimal [asymmetric] [symmetric] [large] [planning]"""

import json
import pickle
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np

import xl_tsp
from benchmarks import instances
from benchmarks.instances import published_optima, tour_cost, validated
from benchmarks.measure import peak_megabytes, print_table, verdict
from xl_tsp.problem import Problem
from xl_tsp.result import Result

PEER_LIMIT = 60.0
LARGEST_SMALL = 175
SEEDS = range(3)

SOLVE_AND_SAVE = """
import pathlib, pickle, sys, xl_tsp
pathlib.Path(sys.argv[2]).write_bytes(pickle.dumps(xl_tsp.solve(sys.argv[1])))
"""


def timed(problem: Problem, optimum: int | None = None, **options: object) -> tuple[Result, float]:
    started = time.perf_counter()
    result = xl_tsp.solve(problem, **options)
    seconds = time.perf_counter() - started
    return validated(result, problem, optimum, closed=not options.get("open")), seconds


def peer_seconds(problem: Problem, optimum: int) -> tuple[float, bool]:
    """The better of 8 and 2 workers, and whether either gave a proof. No proof counts as the limit."""
    best, proved = PEER_LIMIT, False
    with tempfile.TemporaryDirectory() as folder:
        np.save(path := Path(folder, "costs.npy"), problem.costs)
        # With many cities the eight spend their time loading the model, so the two go first.
        for workers in (8, 2) if problem.size < 300 else (2, 8):
            command = [sys.executable, Path(__file__).with_name("cp_sat.py"), path, str(workers), str(best)]
            answer = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
            cost = tour_cost(problem.costs, answer["tour"]) if answer["tour"] else None
            if answer["proved"]:
                if cost != optimum:
                    sys.exit(f"CP-SAT proved {cost}, not {optimum}.")
                best, proved = min(best, answer["seconds"]), True
    return best, proved


def asymmetric() -> None:
    rows, ratios, slowest = [], [], 0.0
    for path, optimum in published_optima(".atsp").items():
        problem = xl_tsp.read(path)
        runs = [timed(problem, optimum) for _ in range(5)]
        own = median(seconds if result.status == "optimal" else np.inf for result, seconds in runs)
        peer, proved = peer_seconds(problem, optimum)
        ratios.append(peer / own)
        slowest, more = max(slowest, own), "" if proved else "> "
        rows.append((path.stem, problem.size, f"{own:.3f}", f"{more}{peer:.2f}", f"{more}{peer / own:.0f}×"))
    print_table(("Instance", "Cities", "xl-tsp, s", "CP-SAT, s", "Faster by"), rows)
    print(f"Each proved within 5 s: {slowest:.2f} s at most, {verdict(slowest <= 5)}")
    print(f"On none slower than CP-SAT: {min(ratios):.1f}× at least, {verdict(min(ratios) >= 1)}")
    mean = geometric_mean(ratios)
    print(f"40× faster in geometric mean: {mean:.1f}×, {verdict(mean >= 40)}\n")


def symmetric() -> None:
    rows, met = [], True
    for path, optimum in published_optima(".tsp").items():
        if (problem := xl_tsp.read(path)).size <= LARGEST_SMALL:
            result, seconds = timed(problem, optimum)
            met &= result.status == "optimal" and seconds <= 30
            rows.append((path.stem, problem.size, result.status, f"{seconds:.3f}"))
    print_table(("Instance", "Cities", "Status", "Seconds"), rows)
    print(f"Each proved within 30 s: {verdict(met)}\n")


def large() -> None:
    rows, met = [], True
    for path, optimum in published_optima(".tsp").items():
        if (problem := xl_tsp.read(path)).size > LARGEST_SMALL:
            with tempfile.TemporaryDirectory() as folder:
                started = time.perf_counter()
                peak = peak_megabytes(SOLVE_AND_SAVE, path, saved := Path(folder, "result"))
                seconds = time.perf_counter() - started
                result = validated(pickle.loads(saved.read_bytes()), problem, optimum)
            above = result.cost / optimum - 1
            met &= above <= 0.02 and peak < 2000
            figures = f"{above:.2%}", f"{result.gap:.2%}", f"{seconds:.1f}", f"{peak:.0f}"
            rows.append((path.stem, result.status, *figures))
    print_table(("Instance", "Status", "Above the optimum", "Gap", "Seconds", "Peak MB"), rows)
    print(f"Within 2% at the default limit, and under 2 GB: {verdict(met)}\n")

    problem, rows, late = Problem(instances.straight_lines(5000)), [], 0.0
    for limit in (1, 5, 30):
        result, seconds = timed(problem, time_limit=limit)
        late = max(late, seconds - limit)
        rows.append((limit, f"{seconds:.2f}", f"{result.cost:.0f}", f"{result.gap:.1%}"))
    print_table(("5,000 cities: limit, s", "Returned after, s", "Cost", "Gap"), rows)
    print(f"Within a second of the limit: {late:.2f} s late at most, {verdict(late <= 1)}\n")


def planning() -> None:
    kinds = {
        "Straight lines, unrounded": (instances.straight_lines, {}),
        "The same, open path from a depot": (instances.straight_lines, {"start": "1", "open": True}),
        "Roads, nearly symmetric": (instances.road_distances, {}),
        "Edge list, 7 roads a stop": (instances.edge_list, {}),
    }
    sizes = (20, 50, 100, 200)

    def cell(problems: list[Problem], options: dict[str, object]) -> str:
        runs = [timed(problem, time_limit=15, **options) for problem in problems]
        gap = max(result.gap for result, _ in runs)
        return f"{median(seconds for _, seconds in runs):.2f}" + (f" (worst gap {gap:.1%})" if gap else "")

    print_table(
        ("Median seconds", *(f"{size} stops" for size in sizes)),
        (
            (kind, *(cell([Problem(make(size, seed)) for seed in SEEDS], options) for size in sizes))
            for kind, (make, options) in kinds.items()
        ),
    )


if __name__ == "__main__":
    parts = {part.__name__: part for part in (asymmetric, symmetric, large, planning)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    xl_tsp.solve(instances.road_distances(200), time_limit=1)  # Loads HiGHS and scipy.
    for name in sys.argv[1:] or parts:
        parts[name]()
