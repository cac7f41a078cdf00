"""Results in words."""

import json
from collections.abc import Sequence

from xl_tsp.problem import Problem
from xl_tsp.result import Result
from xl_tsp.trip import Trip

_SECONDS_A_DAY = 86_400


def amount(cost: float, problem: Problem) -> str:
    """A cost as the input showed it: a time, or a number with its unit."""
    if problem.durations:
        minutes, seconds = divmod(round(abs(cost) * _SECONDS_A_DAY), 60)
        return f"{'-' if cost < 0 else ''}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    exact = repr(cost).removesuffix(".0")
    # A long fraction was calculated, not typed, and its last digits tell a reader nothing.
    is_long = len(exact) > 15 and len(exact.partition(".")[2]) > 3
    text = exact if not is_long else f"{cost:.7g}" if abs(cost) < 1e5 else f"{cost:.2f}"
    return f"{text} {problem.unit}".rstrip()


def percent(share: float) -> str:
    return f"{share:.1%}" if share == 0 or share >= 0.001 else "less than 0.1%"


def source_line(problem: Problem) -> str:
    return f"Read {problem.size:,} {'city' if problem.size == 1 else 'cities'} from {problem.source}."


def route_lines(result: Result, problem: Problem, trip: Trip, caption: str) -> list[str]:
    if result.tour is None or result.cost is None:
        return [result.reason or "No route was found."]
    stops = [*result.tour, result.tour[0]] if not trip.open and len(result.tour) > 1 else result.tour
    lines = [f"{caption}: {' → '.join(stops)}"]
    if result.status == "optimal":
        return [*lines, f"Cost: {amount(result.cost, problem)} (proved optimal)"]
    lines.append(f"Cost: {amount(result.cost, problem)}")
    if result.lower_bound is not None:
        gap = "" if result.gap is None else f" (gap {result.gap:.2%})"
        lines.append(f"Lower bound: {amount(result.lower_bound, problem)}{gap}")
    return [*lines, result.reason] if result.reason else lines


def table_lines(rows: Sequence[Sequence[str]]) -> list[str]:
    """The first column to the left, and the others to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in rows]


def strict_json(content: object) -> str:
    """In ASCII, so that every console and pipe carries it unchanged."""
    return json.dumps(content, allow_nan=False)
