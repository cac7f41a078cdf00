"""The order of work: a quick tour, the assignment bound, the root programme, and branch and cut.

The work is shared out by counts and never by the clock, so a search that completes is always the same.
"""

import math
from itertools import count

import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.branching import BranchAndCut
from xl_tsp.search.optimal.construction import greedy_tour, nearest_neighbour, patched_assignment
from xl_tsp.search.optimal.cuts import ZERO, comb_cuts, subtour_cuts
from xl_tsp.search.optimal.graph import Graph, Indices, least_in_rows
from xl_tsp.search.optimal.local_search import LocalSearch
from xl_tsp.search.optimal.pricing import Prices, price
from xl_tsp.search.optimal.relaxation import Duals, Relaxation
from xl_tsp.search.watch import Watch

# scipy's assignment cannot be stopped, and takes cubic time at worst.
_LARGEST_ASSIGNMENT = 1000
_FIRST_NEIGHBOURS = 5
_ROADS_PER_CITY = 40
_ROUNDS_BETWEEN_PRICING = 8
_ROOT_COMB_ROUNDS = 10


def find_optimum(costs: Floats, watch: Watch) -> None:
    """Returns once `watch` holds an optimal round trip, or holds none because there is none."""
    first = nearest_neighbour(costs)
    watch.offer(costs, first)
    nearest = costs.min(axis=1)
    if len(costs) == 2 or np.isinf(nearest).any():
        return
    watch.raise_bound(math.fsum(nearest))
    watch.check()
    graph = Graph(costs, watch)
    if graph.size != len(costs):
        first = nearest_neighbour(graph.weights)
    graph.offer(first)
    graph.close_hopeless_roads()
    if graph.directed and graph.size <= _LARGEST_ASSIGNMENT:
        first = patched_assignment(graph)
        graph.offer(first)
    if not graph.solved:
        _Solver(graph, first).run()


class _Solver:
    def __init__(self, graph: Graph, first: list[int]) -> None:
        self._graph = graph
        self._tours = LocalSearch(graph, first)
        self._lp = Relaxation(graph, self._long_leg())
        self._paced = 0
        self._visits = 0

    def run(self) -> None:
        graph = self._graph
        if graph.solved:
            return
        tails, heads = self._first_roads()
        self._lp.add_roads(tails, heads, len(tails))
        duals = self._solve_root()
        width = _ROADS_PER_CITY * graph.size
        while not graph.solved:
            prices = price(graph, duals, width)
            self._lp, self._paced = Relaxation(graph, self._long_leg()), 0
            self._lp.add_roads(prices.tails, prices.heads, int(3.0 * graph.size))
            self._lp.add_cuts(duals.cuts)
            BranchAndCut(self._lp, prices.beyond, self._between_nodes).run()
            width *= 4

    def _long_leg(self) -> float:
        legs = self._graph.legs(self._tours.cycle)
        return float(np.abs(legs[legs < self._graph.ceiling]).max(initial=0)) or abs(self._graph.ceiling)

    def _first_roads(self) -> tuple[Indices, Indices]:
        """Each city's nearest roads, and a tour, which keeps the programme feasible whatever is cut."""
        graph, cycle, n = self._graph, self._tours.cycle, self._graph.size
        near = graph.neighbours(_FIRST_NEIGHBOURS)
        tails, heads = np.repeat(np.arange(n), near.shape[1]), near.ravel()
        if graph.directed:
            near = least_in_rows(graph.weights.T - graph.weights.min(axis=1), near.shape[1])
            tails, heads = np.append(tails, near), np.append(heads, tails)
        tails, heads = np.append(tails, cycle), np.append(heads, np.roll(cycle, -1))
        if not graph.directed:
            tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
        return np.divmod(np.unique((tails * n + heads)[tails != heads]), n)

    def _solve_root(self) -> Duals:
        """Add cuts and roads until neither is called for."""
        graph, lp, combs = self._graph, self._lp, 0
        for rounds in count():
            solved, duals = lp.solve(), lp.duals()
            cuts = subtour_cuts(lp.support(), graph.check) if solved else []
            if solved and not cuts and combs < _ROOT_COMB_ROUNDS and not graph.directed:
                cuts, combs = comb_cuts(lp.support()), combs + 1
            self._keep_pace()
            grew = lp.add_cuts(cuts)
            if not grew or rounds % _ROUNDS_BETWEEN_PRICING == 0 or lp.objective > graph.cutoff:
                if not grew or lp.objective > graph.cutoff:
                    self._round_to_tour()
                prices = price(graph, duals, len(lp.tails) + graph.size)
                graph.raise_bound(prices.bound)
                wanted = self._wanted(prices)
                if graph.solved or not solved or not (grew or len(wanted)):
                    break
                if len(wanted):
                    lp.add_roads(prices.tails[wanted], prices.heads[wanted], len(wanted))
        return duals

    def _wanted(self, prices: Prices) -> Indices:
        lp, n = self._lp, self._graph.size
        fresh = ~np.isin(prices.tails * n + prices.heads, lp.tails * n + lp.heads)
        if not (fresh & (prices.reduced < -lp.simplex.tolerance)).any():
            return np.empty(0, dtype=np.intp)
        return np.flatnonzero(fresh)[:n]

    def _between_nodes(self) -> None:
        self._visits += 1
        flows = self._lp.flows
        if self._visits % 4 == 0 or np.minimum(flows, 1 - flows).max() <= ZERO:
            self._round_to_tour()
        self._keep_pace()

    def _round_to_tour(self) -> None:
        lp = self._lp
        used = np.flatnonzero(lp.flows > ZERO)
        used = used[np.argsort(-lp.flows[used], kind="stable")]
        cycle = greedy_tour(self._graph, lp.tails[used], lp.heads[used])
        self._graph.offer(cycle)
        self._tours.consider(cycle)

    def _keep_pace(self) -> None:
        self._tours.keep_pace((self._lp.simplex.iterations - self._paced) * self._graph.size * 0.0005)
        self._paced = self._lp.simplex.iterations
