"""Independent answers and checks for the search tests."""

from itertools import pairwise
from math import inf

from hypothesis import strategies as st

from tests.oracle import exact
from xl_tsp.trip import Trip


def held_karp(costs, trip=None):
    """The exact cost of the best route, or None."""
    a, n = exact(costs), len(costs)
    trip = trip or Trip(n)
    starts = [trip.start or 0] if not trip.open or trip.start is not None else range(n)
    layer = {(1 << start, start): 0 for start in starts}
    for _ in range(n - 1):
        longer = {}
        for (seen, last), cost in layer.items():
            for city in range(n):
                if not seen >> city & 1 and (last, city) in a:
                    key, total = (seen | 1 << city, city), cost + a[last, city]
                    if total < longer.get(key, inf):
                        longer[key] = total
        layer = longer
    if trip.open or n == 1:
        return min((cost for (_, last), cost in layer.items() if trip.end in (None, last)), default=None)
    home = starts[0]
    return min((cost + a[last, home] for (_, last), cost in layer.items() if (last, home) in a), default=None)


def checked_cost(result, costs, trip=None):
    """The exact cost of a result's route, once it is seen to be the trip that was asked for."""
    a, n = exact(costs), len(costs)
    trip = trip or Trip(n)
    stops = [result.cities.index(city) for city in result.tour]
    assert sorted(stops) == list(range(n))
    assert trip.end in (None, stops[-1])
    assert trip.start in (None, stops[0]) if trip.open else stops[0] == (trip.start or 0)
    cost = sum(a[leg] for leg in pairwise(stops if trip.open or n == 1 else [*stops, stops[0]]))
    assert result.cost == float(cost)
    return cost


@st.composite
def trips(draw, size):
    start, end = (draw(st.none() | st.integers(0, size - 1)) for _ in range(2))
    if not draw(st.booleans()):
        return Trip(size, start)
    return Trip(size, start, None if end == start and size > 1 else end, True)
