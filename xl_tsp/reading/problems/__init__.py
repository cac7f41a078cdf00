"""From a table that was found to a Problem with its warnings, or to a refusal that names the cell."""

from dataclasses import replace

from xl_tsp.errors import Message
from xl_tsp.problem import Problem
from xl_tsp.reading.cells import NoRoad
from xl_tsp.reading.problems.edges import edges_problem
from xl_tsp.reading.problems.matrices import square_problem
from xl_tsp.reading.problems.points import points_problem
from xl_tsp.reading.tables.matrix import MatrixLayout
from xl_tsp.reading.tables.reading import Reading


def problem_of(table: Reading, no_road: NoRoad, one_way: bool = False, metric: str | None = None) -> Problem:
    if not isinstance(table.layout, MatrixLayout):
        if table.kind == "edges":
            return edges_problem(table.layout, no_road, one_way)
        return points_problem(table.layout, table.kind, metric)
    problem = square_problem(table.layout, no_road)
    if not table.rival:
        return problem
    doubt = Message(
        "The costs were taken to be {cells}, for {count} cities, but may be {other}, for {other_count}.",
        cells=table.numbers.span(),
        count=table.cities,
        other=table.rival.numbers.span(),
        other_count=table.rival.cities,
        cures=[{"range": str(table.rival.area)}],
        hint="If so, give {flags}.",
    )
    return replace(problem, warnings=(doubt, *problem.warnings))
