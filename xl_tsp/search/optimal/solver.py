"""The order of work: a quick tour, the assignment bound, local search, the root, and branch and cut."""

import math

import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.branching import BranchAndCut
from xl_tsp.search.optimal.construction import nearest_neighbour, patched_assignment, shortest_roads_first
from xl_tsp.search.optimal.graph import EPSILON, Graph
from xl_tsp.search.optimal.guidance import Guide
from xl_tsp.search.optimal.local_search import LocalSearch
from xl_tsp.search.optimal.relaxation import Relaxation
from xl_tsp.search.optimal.root import solve_root, start_root
from xl_tsp.search.watch import Watch

# Below these sizes scipy takes longer to load than the whole search; above, its call could outlast a limit.
_ASSIGNMENT_SIZES = range(200, 1001)
_ROADS_PER_CITY = 40
_MOST_FIRST_ROADS = 40_000


def find_optimum(costs: Floats, watch: Watch) -> None:
    """Returns once `watch` holds an optimal round trip, or holds none because there is none."""
    first = nearest_neighbour(costs)
    watch.offer(costs, first)
    if len(costs) == 2 or (bound := _first_bound(costs)) == math.inf:
        return
    watch.raise_bound(bound)
    graph = Graph(costs, watch)
    graph.offer(first if graph.size == len(costs) else nearest_neighbour(graph.weights))
    graph.close_hopeless_roads()
    assigning = graph.directed and graph.size in _ASSIGNMENT_SIZES
    first = patched_assignment(graph) if assigning else shortest_roads_first(graph)
    graph.offer(first)
    if not graph.solved:
        _prove(graph, LocalSearch(graph, first))


def _first_bound(costs: Floats) -> float:
    """Each city is left by its cheapest road. Only one of them leads to a hub, such as a path's free end."""
    hub = int(np.bincount(costs.argmin(axis=1)).argmax())
    elsewhere = np.minimum(
        *(part.min(axis=1, initial=np.inf) for part in (costs[:, :hub], costs[:, hub + 1 :]))
    )
    plain = np.minimum(elsewhere, costs[:, hub])
    if np.isinf(elsewhere).any():
        return math.fsum(plain)
    last = int((costs[:, hub] - elsewhere).argmin())
    elsewhere[last] = costs[last, hub]
    return math.fsum(elsewhere) - 2 * EPSILON * math.fsum(np.abs(elsewhere))


def _prove(graph: Graph, tours: LocalSearch) -> None:
    legs = graph.legs(tours.cycle)
    lp = Relaxation(graph, float(np.abs(legs[legs < graph.ceiling]).max(initial=0)) or abs(graph.ceiling))
    guide = Guide(lp, tours)
    start_root(lp, tours.cycle)
    width = min(_ROADS_PER_CITY * graph.size, _MOST_FIRST_ROADS)
    while True:
        beyond = solve_root(lp, guide, width)
        if not graph.solved:
            BranchAndCut(lp, guide).run(beyond)
        if graph.solved:
            return
        lp.list_roads(lp.tails, lp.heads)
        width *= 4
