"""The linear programme on a list of roads: two at each city, and the cuts found so far.

HiGHS only suggests. A bound is worked out again from its duals, with room for all rounding, and holds
whatever they are.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.cuts import ZERO, Cut, Support
from xl_tsp.search.optimal.graph import EPSILON, Graph, Indices, Mask
from xl_tsp.search.optimal.simplex import Simplex

_IDLE_LIMIT = 10
_COL_IDLE = 10


@dataclass(frozen=True, eq=False)
class Duals:
    """A price for leaving and for entering each city, and one, never positive, for each of `cuts`.

    A tour weighs at least `base` plus the reduced weights of its roads, each good to a share `error`.
    """

    leaving: Floats
    entering: Floats
    cuts: list[Cut]
    cut_prices: Floats
    base: float
    error: float


class Relaxation:
    """Road k runs from `tails[k]` to `heads[k]`, and is held between `lower[k]` and `upper[k]`.

    A call to HiGHS takes time in proportion to its columns, so it is given only the roads that it needs.
    After `solve`, no tour within the limits weighs less than `bound`; nor less than `bound + |reduced[k]|`
    if it differs in road k from the cheaper limit.
    """

    def __init__(self, graph: Graph, long_leg: float) -> None:
        self.graph = graph
        self.tails = self.heads = self._columns = np.empty(0, dtype=np.intp)
        self.weights = self.flows = self.reduced = np.empty(0)
        self.lower = self.upper = np.empty(0, dtype=bool)
        self.objective = self.bound = -np.inf
        self._cuts: list[Cut] = []
        self._inside: list[Indices] = []  # For each cut, its roads; once for each set that holds them.
        self._column_of = np.empty(0, dtype=np.intp)  # −1 for a road that HiGHS does not hold.
        self._limits = self._cut_idle = self._road_idle = np.empty(0)
        self._degree = 1 if graph.directed else 2
        self._first_cut = 2 * graph.size // self._degree
        self._first_entering = self._first_cut - graph.size
        self.simplex = Simplex(np.full(self._first_cut, float(self._degree)), long_leg, graph.check)

    def add_roads(self, tails: Indices, heads: Indices, promising: int) -> None:
        """List more roads, and give HiGHS the first few."""
        graph, count, first = self.graph, len(tails), len(self.tails)
        inside = self._roads_inside(self._cuts, tails, heads)
        self._inside = [np.append(old, first + new) for old, new in zip(self._inside, inside, strict=True)]
        self.tails, self.heads = np.append(self.tails, tails), np.append(self.heads, heads)
        weights = np.where(graph.roads[tails, heads], graph.weights[tails, heads], graph.ceiling)
        self.weights = np.append(self.weights, weights)
        self.lower = np.append(self.lower, np.zeros(count, dtype=bool))
        self.upper = np.append(self.upper, np.ones(count, dtype=bool))
        self._column_of = np.append(self._column_of, np.full(count, -1))
        self._road_idle = np.append(self._road_idle, np.zeros(count))
        self._admit(first + np.arange(min(promising, count)))

    def add_cuts(self, cuts: Iterable[Cut]) -> bool:
        """Says whether any was new."""
        known = set(self._cuts)
        if not (fresh := [cut for cut in cuts if cut not in known]):
            return False
        inside = self._roads_inside(fresh, self.tails, self.heads)
        rows, roads = _flattened(inside)
        columns = self._column_of[roads]
        limits = np.array([cut.most_inside for cut in fresh], dtype=float)
        self.simplex.add_rows(limits, rows[columns >= 0], columns[columns >= 0])
        self._cuts += fresh
        self._inside += inside
        self._limits = np.append(self._limits, limits)
        self._cut_idle = np.append(self._cut_idle, np.zeros(len(fresh)))
        return True

    def admit_wanted_roads(self) -> bool:
        """Give HiGHS the roads that would improve the last solution. Says whether there were any."""
        outside = np.flatnonzero(self.upper & (self._column_of < 0))
        wanted = np.count_nonzero(self.reduced[outside] < -self._tolerance)
        if wanted:
            count = min(2 * wanted + 8, self.graph.size)
            self._admit(outside[np.argsort(self.reduced[outside], kind="stable")[:count]])
        return bool(wanted)

    def drop_idle(self) -> None:
        """Take from HiGHS the cuts and roads that the last solution, and many before it, did without."""
        self._cut_idle += 1
        self._cut_idle[self._prices[self._first_cut :] != 0] = 0
        if self._cut_idle.max(initial=0) >= 2 * _IDLE_LIMIT:
            rows, roads = _flattened(self._inside)
            slack = np.bincount(rows, self.flows[roads], len(self._cuts)) < self._limits - ZERO
            kept = ~(slack & (self._cut_idle >= _IDLE_LIMIT))
            self._cut_idle[self._cut_idle >= _IDLE_LIMIT] = _IDLE_LIMIT
            self.simplex.delete_rows(self._first_cut + np.flatnonzero(~kept))
            self._cuts, self._inside = list(compress(self._cuts, kept)), list(compress(self._inside, kept))
            self._limits, self._cut_idle = self._limits[kept], self._cut_idle[kept]
        used = (self.flows > ZERO) | (np.abs(self.reduced) <= 100 * self._tolerance)
        self._road_idle = (self._road_idle + 1) * ~used
        idle = self._road_idle[self._columns] >= _COL_IDLE
        if 4 * np.count_nonzero(idle) > len(idle):
            self.simplex.delete_columns(np.flatnonzero(idle))
            self._column_of[self._columns] = -1
            self._columns = self._columns[~idle]
            self._column_of[self._columns] = np.arange(len(self._columns))

    def restrict(self, lower: Mask, upper: Mask) -> None:
        self._admit(np.flatnonzero(lower & (self._column_of < 0)))
        roads = self._columns
        changed = np.flatnonzero(((lower != self.lower) | (upper != self.upper))[roads])
        self.simplex.limit_columns(changed, lower[roads[changed]], upper[roads[changed]])
        self.lower, self.upper = lower, upper

    def solve(self) -> bool:
        """Says whether there is a solution on the roads that HiGHS holds."""
        solution = self.simplex.solve()
        self.objective, self._prices = solution.objective, solution.prices
        self.flows = np.zeros(len(self.tails))
        self.flows[self._columns] = solution.flows
        self._tolerance = self.simplex.tolerance if solution.optimal else 1e-9
        duals = self.duals()
        # A ray is a proof at weights of zero: if it bounds them above zero, there is no tour.
        reduced = self.weights * solution.optimal - duals.leaving[self.tails] - duals.entering[self.heads]
        cuts, roads = _flattened(list(compress(self._inside, self._prices[self._first_cut :] < 0)))
        reduced -= np.bincount(roads, duals.cut_prices[cuts], len(reduced))
        self.reduced = reduced - duals.error * np.abs(reduced)
        self.bound = duals.base + float(self.reduced[np.where(reduced < 0, self.upper, self.lower)].sum())
        if not solution.optimal:
            self.bound = np.inf if self.bound > 0 else -np.inf
        return solution.optimal

    def probe(self, road: int, value: int, iterations: int) -> float:
        return self.simplex.probe(int(self._column_of[road]), value, iterations)

    def support(self) -> Support:
        used = np.flatnonzero(self.flows > ZERO)
        return Support(self.graph.size, self.tails[used], self.heads[used], self.flows[used])

    def duals(self) -> Duals:
        """Those of the last solution; to be asked for before any cut is added or dropped."""
        cities, cuts = self._prices[: self._first_cut], self._prices[self._first_cut :]
        priced = cuts < 0
        terms = np.concatenate([cities * self._degree, (cuts * self._limits)[priced]])
        # Each term of a reduced weight is one of these prices, and a tour meets it no more often than here.
        error = EPSILON * (3 * np.count_nonzero(priced) + 64)
        base = float(terms.sum() - error * np.abs(terms).sum())
        leaving, entering = cities[: self.graph.size], cities[self._first_entering :]
        return Duals(leaving, entering, list(compress(self._cuts, priced)), cuts[priced], base, error)

    def _admit(self, roads: Indices) -> None:
        if not len(roads):
            return
        first, fresh = len(self._columns), np.arange(len(roads))
        self._column_of[roads], self._road_idle[roads] = first + fresh, 0
        self._columns = np.append(self._columns, roads)
        cuts, inside = _flattened(self._inside)
        columns = self._column_of[inside] - first
        rows = [
            self.tails[roads],
            self.heads[roads] + self._first_entering,
            self._first_cut + cuts[columns >= 0],
        ]
        self.simplex.add_columns(
            self.weights[roads], np.concatenate(rows), np.concatenate([fresh, fresh, columns[columns >= 0]])
        )
        self.upper = self.upper.copy()
        self.upper[roads] = True

    def _roads_inside(self, cuts: list[Cut], tails: Indices, heads: Indices) -> list[Indices]:
        inside = []
        for cut in cuts:
            members = membership(cut.sets, self.graph.size)
            inside.append(
                np.flatnonzero(members.take(tails, axis=1) & members.take(heads, axis=1)) % len(tails)
            )
        return inside


def membership(sets: Sequence[frozenset[int]], size: int) -> Mask:
    members = np.zeros((len(sets), size), dtype=bool)
    members.put([k * size + city for k, cities in enumerate(sets) for city in cities], True)
    return members


def _flattened(lists: list[Indices]) -> tuple[Indices, Indices]:
    """For every item, the number of its list; and the items."""
    owners = np.repeat(np.arange(len(lists)), [len(items) for items in lists])
    return owners, np.concatenate(lists) if lists else owners
