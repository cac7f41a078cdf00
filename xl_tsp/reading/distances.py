"""From where the cities lie to the costs between them."""

from collections.abc import Callable

import numpy as np

from xl_tsp.problem import Floats, Points, check_size

EARTH_RADIUS_KM = 6371.0088

_ROWS_AT_ONCE = 256


def distances(points: Points) -> Floats:
    """Straight lines on a plane, or great circles in kilometres; the diagonal is 0."""
    return pairwise(points.xy, _great_circle if points.geographic else _straight)


def pairwise(coordinates: Floats, metric: Callable[[Floats, Floats], Floats]) -> Floats:
    """`metric(a, b)` for all pairs, where `a[k]` and `b[k]` are the k-th coordinates of many points."""
    size = len(coordinates)
    check_size(size)
    axes = np.asarray(coordinates, dtype=np.float64).T
    costs = np.empty((size, size))
    for start in range(0, size, _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        costs[rows] = metric(axes[:, rows, None], axes[:, None, :])
    return costs


def _straight(a: Floats, b: Floats) -> Floats:
    lengths: Floats = np.hypot(a[0] - b[0], a[1] - b[1])
    return lengths


def _great_circle(a: Floats, b: Floats) -> Floats:
    # The absolute differences make the way back equal the way there to the last bit.
    across, along = np.sin(np.radians(np.abs(a - b)) / 2) ** 2
    haversine = along + np.cos(np.radians(a[1])) * np.cos(np.radians(b[1])) * across
    lengths: Floats = 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.clip(haversine, 0, 1)))
    return lengths
