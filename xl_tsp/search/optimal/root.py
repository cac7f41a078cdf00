"""The programme before any branching: cuts and roads are added until neither is called for."""

import numpy as np

from xl_tsp.search.optimal.graph import Graph, Indices
from xl_tsp.search.optimal.guidance import Guide
from xl_tsp.search.optimal.pricing import Prices, price
from xl_tsp.search.optimal.relaxation import Relaxation

_ADMITTED_NEIGHBOURS = 5
_COMB_ROUNDS = 10
# A large root takes long enough for a time limit to fall within it, so its bound is reported as it goes.
_LARGE = 300


def start_root(lp: Relaxation, cycle: list[int]) -> None:
    """Begin with each city's nearest roads, and a tour, which keeps it feasible whatever is cut."""
    graph = lp.graph
    nearest = [graph.neighbours(inward) for inward in ((False, True) if graph.directed else (False,))]
    first = _cells(graph, cycle, [near[:, :_ADMITTED_NEIGHBOURS] for near in nearest])
    spare = np.setdiff1d(_cells(graph, cycle, nearest), first, assume_unique=True)
    lp.list_roads(*np.divmod(np.concatenate([first, spare]), graph.size))
    lp.admit(np.arange(len(first)))


def solve_root(lp: Relaxation, guide: Guide, width: int) -> float:
    """List the `width` most promising roads, and give a bound on the tours that need any other."""
    graph = lp.graph
    comb_rounds = next_report = 0
    while True:
        solved = lp.solve()
        if solved and graph.size >= _LARGE and lp.simplex.iterations >= next_report:
            next_report = lp.simplex.iterations * 5 // 4
            prices = price(lp, graph.size)
            graph.raise_bound(prices.bound)
            guide.round_to_tour()
            if graph.solved:
                break
        guide.keep_pace()
        widened = lp.admit_wanted_roads()
        cut = solved and not lp.is_pruned and lp.add_cuts(lp.flow.subtours())
        if solved and not (lp.is_pruned or cut) and comb_rounds < _COMB_ROUNDS and lp.flow.is_two_way:
            cut, comb_rounds = lp.add_cuts(lp.flow.combs()), comb_rounds + 1
        if cut or widened:
            continue
        if solved:
            guide.round_to_tour()
        prices = price(lp, width)
        graph.raise_bound(prices.bound)
        if graph.solved:
            break
        lacking = solved and _lacks_roads(lp, prices)
        lp.list_roads(prices.tails, prices.heads)
        if not lacking:
            break
    return prices.beyond


def _cells(graph: Graph, cycle: list[int], nearest: list[Indices]) -> Indices:
    """The cells of the matrix for a tour, the roads to the `nearest[0]` cities and from the `nearest[1]`."""
    n, cities = graph.size, np.arange(graph.size).repeat(nearest[0].shape[1])
    tails = np.concatenate([cycle, cities, *(near.ravel() for near in nearest[1:])])
    heads = np.concatenate([cycle[1:], cycle[:1], nearest[0].ravel(), *[cities] * (len(nearest) - 1)])
    if not graph.directed:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    return np.unique((tails * n + heads)[tails != heads])


def _lacks_roads(lp: Relaxation, prices: Prices) -> bool:
    n = lp.graph.size
    wanted = (prices.tails * n + prices.heads)[prices.reduced < -2 * lp.simplex.tolerance]
    return not set(wanted.tolist()) <= set((lp.tails * n + lp.heads).tolist())
