"""The roads and cuts that HiGHS holds. A call takes time in proportion to them, so idle ones are dropped."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.graph import Graph, Indices, Mask
from xl_tsp.search.optimal.pool import Pool
from xl_tsp.search.optimal.simplex import Simplex
from xl_tsp.search.optimal.support import Cut

# Subtour cuts that a branch holds tight (True), or slack by one or more (False).
Held: TypeAlias = tuple[tuple[Cut, bool], ...]

_IDLE_CUT = 5  # Nodes in a row that may do without a cut, or a road, before it is dropped.
_IDLE_ROAD = 10


class Limits(NamedTuple):
    """The tours of one node: they take every road in `lower`, and none outside `upper`."""

    lower: Mask
    upper: Mask
    held: Held = ()


@dataclass(frozen=True, eq=False)
class Basis:
    """The `basic` columns k and rows −1 − k, with the roads and cuts that they stood for at the time."""

    basic: Indices
    columns: Indices
    rows: Indices
    cuts: list[Cut]


class Model:
    """Listed road k runs from `tails[k]` to `heads[k]`. HiGHS holds the roads `columns` and the cuts `rows`.

    Row k is kept from `floors[k]` to `ceilings[k]`. HiGHS sees it less `shifts[k]` times the port rows.
    """

    def __init__(self, graph: Graph, long_leg: float) -> None:
        self.graph, self.pool = graph, Pool(graph)
        self.simplex = Simplex(graph.ports, graph.degree, long_leg, graph.check)
        self.tails = self.heads = self.columns = self.rows = np.empty(0, dtype=np.intp)
        self.floors = self.ceilings = self._road_idle = self._cut_idle = np.empty(0)
        self.shifts = np.empty((0, graph.ports), dtype=np.float32)
        self.limits = Limits(np.empty(0, dtype=bool), np.empty(0, dtype=bool))

    def list_roads(self, tails: Indices, heads: Indices) -> None:
        """Replace the list, and lift all limits. The roads that HiGHS holds stay, and come first."""
        graph, n, staying = self.graph, self.graph.size, len(self.columns)
        cells = tails * n + heads
        if staying:
            self.restrict(Limits(np.zeros_like(self.limits.lower), np.ones_like(self.limits.upper)))
            kept = (self.tails * n + self.heads)[self.columns]
            cells = np.concatenate([kept, cells[~np.isin(cells, kept)]])
        roads = self.tails, self.heads = np.divmod(cells, n)
        self.entries = self.heads + graph.entry
        self.weights = np.where(graph.roads[roads], graph.weights[roads], graph.ceiling)
        self.limits = Limits(np.zeros(len(cells), dtype=bool), np.ones(len(cells), dtype=bool))
        self.columns, self.outside = np.arange(staying), np.arange(len(cells)) >= staying
        self.rows = self.pool.reset(self.tails, self.entries, self.rows)

    def admit(self, roads: Indices) -> None:
        """Give HiGHS more roads, free from 0 to 1."""
        if not len(roads):
            return
        coefficients = self._shifted(self.pool.counts[self.rows[:, None], roads], self.shifts, roads)
        self.simplex.add_columns(self.weights[roads], self.tails[roads], self.entries[roads], coefficients.T)
        self.columns = np.concatenate([self.columns, roads])
        self._road_idle = np.concatenate([self._road_idle, np.zeros(len(roads))])
        self.outside[roads] = False
        lower, upper = self.limits.lower.copy(), self.limits.upper.copy()
        lower[roads], upper[roads] = False, True
        self.limits = Limits(lower, upper, self.limits.held)

    def add_cuts(self, cuts: list[Cut]) -> bool:
        """Says whether HiGHS lacked any."""
        return bool(cuts) and self.add_rows(self.pool.numbers(cuts))

    def add_rows(self, cuts: Indices) -> bool:
        """The same, for cuts that are in the pool."""
        known = set(self.rows.tolist())
        if not (lacking := [cut for cut in dict.fromkeys(cuts.tolist()) if cut not in known]):
            return False
        cuts = np.array(lacking)
        most, shifts = self.pool.most[cuts], self.pool.shifts(cuts, self.columns)
        coefficients = self._shifted(self.pool.counts[cuts].take(self.columns, axis=1), shifts, self.columns)
        self.simplex.add_cuts(coefficients, most - self.graph.degree * shifts.sum(axis=1))
        self.rows, self.shifts = np.concatenate([self.rows, cuts]), np.concatenate([self.shifts, shifts])
        self.floors = np.concatenate([self.floors, np.full(len(cuts), -np.inf)])
        self.ceilings = np.concatenate([self.ceilings, most])
        self._cut_idle = np.concatenate([self._cut_idle, np.zeros(len(cuts))])
        return True

    def restrict(self, limits: Limits) -> None:
        lower, upper, held = limits
        self.admit((lower & self.outside).nonzero()[0])
        changed = ((lower != self.limits.lower) | (upper != self.limits.upper))[self.columns].nonzero()[0]
        roads = self.columns[changed]
        self.simplex.limit_columns(changed, lower[roads], upper[roads])
        if held != self.limits.held:
            self._hold(held)
        self.limits = limits

    def drop_idle(self, unused: Mask) -> None:
        """Call after each solution, with the columns that it has no use for."""
        basic, slack = self.simplex.basic(), np.zeros(self.graph.ports + len(self.rows), dtype=bool)
        slack[-1 - basic[basic < 0]] = True
        plain = (self.floors == -np.inf) & (self.ceilings == self.pool.most[self.rows])
        self._cut_idle = (self._cut_idle + 1) * (slack[self.graph.ports :] & plain)
        if 8 * np.count_nonzero(idle := self._cut_idle >= _IDLE_CUT) > len(idle):
            self.simplex.delete_cuts(idle.nonzero()[0])
            self.rows, self.shifts = self.rows[~idle], self.shifts[~idle]
            self.floors, self.ceilings = self.floors[~idle], self.ceilings[~idle]
            self._cut_idle = self._cut_idle[~idle]
        self._road_idle = (self._road_idle + 1) * unused
        if 4 * np.count_nonzero(idle := self._road_idle >= _IDLE_ROAD) > len(idle):
            self.simplex.delete_columns(idle.nonzero()[0])
            self.outside[self.columns[idle]] = True
            self.columns, self._road_idle = self.columns[~idle], self._road_idle[~idle]
        if self.pool.is_full(len(self.rows)):
            self.rows = self.pool.reset(self.tails, self.entries, self.rows)

    def basis(self) -> Basis:
        return Basis(self.simplex.basic(), self.columns, self.rows, self.pool.cuts)

    def resume(self, basis: Basis) -> None:
        """Go back to an earlier basis, with any of its roads and cuts that have been dropped since."""
        if not len(basis.basic):
            return
        ports, roads = self.graph.ports, basis.columns[basis.basic[basis.basic >= 0]]
        was_slack = np.zeros(ports + len(basis.rows), dtype=bool)
        was_slack[-1 - basis.basic[basis.basic < 0]] = True
        tight = basis.rows[~was_slack[ports:]]
        if basis.cuts is not self.pool.cuts:
            tight = self.pool.numbers([basis.cuts[cut] for cut in tight.tolist()])
        self.admit(roads[self.outside[roads]])
        self.add_rows(tight)
        basic, slack = np.zeros(len(self.tails), dtype=bool), np.ones(len(self.pool.cuts), dtype=bool)
        basic[roads], slack[tight] = True, False
        self.simplex.set_basis(basic[self.columns], np.concatenate([was_slack[:ports], slack[self.rows]]))

    def _shifted(self, counts: np.ndarray, shifts: np.ndarray, roads: Indices) -> Floats:
        shifted: Floats = counts - shifts.take(self.tails[roads], 1) - shifts.take(self.entries[roads], 1)
        return shifted

    def _hold(self, held: Held) -> None:
        cuts = self.pool.numbers([cut for cut, _ in held])
        self.add_rows(cuts)
        floors, ceilings = np.full(len(self.rows), -np.inf), self.pool.most[self.rows]
        rows = self.rows.tolist()
        for number, (cut, tight) in zip(cuts.tolist(), held, strict=True):
            if tight:
                floors[rows.index(number)] = cut.most
            else:
                ceilings[rows.index(number)] = cut.most - 1
        for row in ((floors != self.floors) | (ceilings != self.ceilings)).nonzero()[0].tolist():
            offset = self.graph.degree * float(self.shifts[row].sum())
            self.simplex.limit_cut(row, floors[row] - offset, ceilings[row] - offset)
        self.floors, self.ceilings = floors, ceilings
