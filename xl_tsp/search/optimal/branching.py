"""Branch and cut over the listed roads, best bound first."""

import heapq
from dataclasses import dataclass, field
from itertools import count

import numpy as np
from numpy.typing import NDArray

from xl_tsp.search.optimal.construction import greedy_tour
from xl_tsp.search.optimal.guidance import Guide
from xl_tsp.search.optimal.model import Basis, Held, Limits
from xl_tsp.search.optimal.relaxation import Relaxation
from xl_tsp.search.optimal.splitting import Branch, Child, Splitter

_NODES_BETWEEN_ROUNDINGS = 2
_DIVE = 0.3  # Tours lie deep, so a line is followed while it has used less than this share of the gap.
_OPEN_BYTES = 300_000_000  # Past this the search goes depth first, which needs no more memory.


@dataclass(frozen=True, order=True)
class _Node:
    bound: float
    age: int
    roads: NDArray[np.uint8] = field(compare=False)  # The lower and the upper limits, a bit for each road.
    held: Held = field(compare=False)
    basis: Basis = field(compare=False)
    branch: Branch | None = field(compare=False)


class BranchAndCut:
    def __init__(self, relaxation: Relaxation, guide: Guide) -> None:
        self._lp, self._graph, self._guide = relaxation, relaxation.graph, guide
        self._splitter = Splitter(relaxation)
        self._ages = count(0, -1)
        self._visits = 0
        self._two_way = relaxation.flow.is_two_way

    def run(self, beyond: float) -> None:
        """Find the best tour on the listed roads. `beyond` bounds the tours that need any other."""
        lp, graph = self._lp, self._graph
        root = Child(Limits(lp.limits.lower, graph.roads[lp.tails, lp.heads]), lp.basis())
        waiting = [self._node(root, graph.bound)]
        most_waiting = _OPEN_BYTES // (len(lp.tails) // 4 + 32 * graph.ports + 1000)
        while waiting and waiting[0].bound <= graph.cutoff:
            line = [heapq.heappop(waiting)]
            least = line[0].bound
            graph.raise_bound(min(least, beyond))
            while line:
                children = [child for child in self._visit(line.pop()) if child.bound <= graph.cutoff]
                diving = bool(children) and children[-1].bound < least + _DIVE * (graph.cutoff - least)
                line += children
                while len(line) > diving and len(waiting) < most_waiting:
                    heapq.heappush(waiting, line.pop(0))
        graph.raise_bound(beyond)

    def _node(self, child: Child, bound: float) -> _Node:
        lower, upper, held = child.limits
        roads = np.packbits([lower, upper], axis=1)
        return _Node(max(bound, child.bound), next(self._ages), roads, held, child.basis, child.branch)

    def _visit(self, node: _Node) -> list[_Node]:
        lp, graph = self._lp, self._graph
        graph.check()
        if node.bound > graph.cutoff:
            return []
        lower, upper = np.unpackbits(node.roads, axis=1, count=len(lp.tails)).view(bool)
        if np.count_nonzero(lower) >= graph.size or (lower == upper).all():
            graph.offer(greedy_tour(graph, lp.tails[lower], lp.heads[lower]))
            return []
        self._visits += 1
        lp.resume(node.basis)
        lp.restrict(Limits(lower, upper, node.held))
        solved = self._tighten()
        if node.branch:
            self._splitter.learn(node.branch, lp.objective)
        if solved and not lp.is_pruned and (self._visits % _NODES_BETWEEN_ROUNDINGS == 0 or lp.flow.is_whole):
            self._guide.round_to_tour()
        self._guide.keep_pace()
        if lp.is_pruned:
            return []
        if solved:
            lp.tidy()
        children = self._splitter.split(lp.narrowed())
        return [self._node(child, max(lp.proof.bound, node.bound)) for child in children]

    def _tighten(self) -> bool:
        """Add cuts and roads until the node is pruned or none is called for. Says if it has a solution."""
        lp, graph = self._lp, self._graph
        seeks_combs = self._two_way  # One round for each node: more cost more than they save.
        while True:
            solved = lp.solve()
            if lp.is_pruned:
                return solved
            widened = lp.admit_wanted_roads()
            if widened and lp.objective > graph.cutoff:
                continue
            cut = solved and (lp.recall_cuts() or lp.add_cuts(lp.flow.subtours()))
            if solved and not cut and seeks_combs:
                cut, seeks_combs = lp.add_cuts(lp.flow.combs()), False
            if not (cut or widened):
                return solved
