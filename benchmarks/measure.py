"""Timing, memory and printing for every benchmark."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence

# Linux carries ru_maxrss over from the parent process, so the child reads its own high-water mark.
_REPORT_PEAK = """
import pathlib, resource, sys
status = pathlib.Path("/proc/self/status")
if status.exists():
    print(int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024)
else:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def best_seconds(*jobs: Callable[[], object], repeats: int = 3) -> list[float]:
    """The shortest time of each job. They take turns, so that a busy spell slows all alike."""
    best = [float("inf")] * len(jobs)
    for _ in range(repeats):
        for k, job in enumerate(jobs):
            started = time.perf_counter()
            job()
            best[k] = min(best[k], time.perf_counter() - started)
    return best


def peak_megabytes(code: str, *arguments: object) -> float:
    """The peak memory of a new interpreter that runs `code`. Linux and macOS only."""
    command = [sys.executable, "-c", code + _REPORT_PEAK, *map(str, arguments)]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return int(output.split()[-1]) / 1e6


def verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """In Markdown, as the docs show it. Each row is printed as soon as it is known."""
    print(_line(header), "|" + "---|" * len(header), sep="\n")
    for row in rows:
        print(_line(row), flush=True)
    print()


def _line(cells: Sequence[object]) -> str:
    return f"| {' | '.join(map(str, cells))} |"
