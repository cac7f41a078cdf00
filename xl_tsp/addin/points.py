"""A list of points as a labelled matrix."""

import numpy as np

from xl_tsp.addin.grid import blanked
from xl_tsp.addin.values import Rows, filled, place, word_setting
from xl_tsp.errors import XlTspError
from xl_tsp.problem import Floats, Points
from xl_tsp.reading.cells import Kind, describe_fault, is_error, kind_of, label, read_costs
from xl_tsp.reading.distances import distances, pairwise
from xl_tsp.reading.notation import Cells

METRICS = ("xy", "manhattan", "latlon")


def distance_matrix(points: Cells, metric: Cells) -> Rows:
    used = filled(points)
    rows, columns = np.flatnonzero(used.any(axis=1)), np.flatnonzero(used.any(axis=0))
    if len(columns) not in (2, 3):
        raise XlTspError("The points need two columns of coordinates, after one of names if they have names.")
    axes, heading = columns[-2:], None
    if all(kind_of(value) is Kind.TEXT for value in points[rows[0], axes]):
        heading, rows = [label(value) for value in points[rows[0], axes]], rows[1:]
    if not len(rows):
        raise XlTspError("There are no points under the heading. Select them too.")

    def where(row: int, axis: int) -> str:
        return place(int(rows[row]), int(axes[axis]))

    coordinates = read_costs(
        points[np.ix_(rows, axes)], where, skip_diagonal=False, cure=lambda _: "Type one."
    ).values
    for row, axis in np.argwhere(np.isinf(coordinates))[:1]:
        raise XlTspError(f"{where(row, axis)} holds no coordinate. Type one, or clear the whole row.")
    latitude = _latitude_axis(heading)
    name = word_setting(metric, "metric", "xy" if latitude is None else "latlon")
    if name not in METRICS:
        raise XlTspError(f"There is no metric {name!r}. Use one of {', '.join(METRICS)}.")
    if name == "latlon":
        latitude = latitude or 0
        for row in np.flatnonzero(np.abs(coordinates[:, latitude]) > 90)[:1]:
            raise XlTspError(
                f"{where(row, latitude)} is no latitude. Put latitude first, in degrees from -90 to 90."
            )
        coordinates = coordinates[:, [1 - latitude, latitude]]
    lengths = _lengths(coordinates, name)
    np.fill_diagonal(lengths, np.nan)
    names = _names(points, rows.tolist(), int(columns[0]) if len(columns) == 3 else None)
    return [
        ["", *names],
        *([city, *line] for city, line in zip(names, blanked(lengths).tolist(), strict=True)),
    ]


def _latitude_axis(heading: list[str] | None) -> int | None:
    return None


def _lengths(coordinates: Floats, metric: str) -> Floats:
    if metric == "manhattan":
        return pairwise(coordinates, lambda a, b: np.abs(a - b).sum(axis=0))
    return distances(Points(coordinates, geographic=metric == "latlon"))


def _names(points: Cells, rows: list[int], column: int | None) -> list[str]:
    names = [None if column is None else points[row, column] for row in rows]
    for row, name in zip(rows, names, strict=True):
        if is_error(name):
            raise XlTspError(f"{place(row, column or 0)} {describe_fault(name, str)}")
    return [label(name) or str(number) for number, name in enumerate(names, start=1)]
