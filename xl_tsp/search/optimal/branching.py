"""Branch and cut over the columns of one relaxation, best bound first."""

import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count

import numpy as np
from numpy.typing import NDArray

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.construction import greedy_tour
from xl_tsp.search.optimal.cuts import ZERO, comb_cuts, subtour_cuts
from xl_tsp.search.optimal.graph import Indices, Mask
from xl_tsp.search.optimal.relaxation import Relaxation

_COMB_ROUNDS = 2
_PROBED = 4
_PROBE_ITERATIONS = 100


@dataclass(frozen=True)
class _Choice:
    """`road` is fixed at `value`, which is `change` away from a solution that weighed `objective`."""

    road: int
    value: int
    change: float
    objective: float


@dataclass(frozen=True, order=True)
class _Node:
    bound: float
    age: int
    limits: NDArray[np.uint8] = field(compare=False)  # The lower and the upper limits, a bit for each road.
    choice: _Choice | None = field(compare=False)


class BranchAndCut:
    """`beyond` bounds the tours that need other roads. `between_nodes` may look for better tours."""

    def __init__(self, relaxation: Relaxation, beyond: float, between_nodes: Callable[[], None]) -> None:
        self._lp, self._graph = relaxation, relaxation.graph
        self._beyond, self._between_nodes = beyond, between_nodes
        self._open: list[_Node] = []
        self._ages = count(0, -1)
        self.nodes = 0
        # For each way of fixing each road: the rises of the bound for a unit of change, and their number.
        self._rises, self._trials = np.zeros((2, 2, len(relaxation.tails)))
        self._push(self._graph.bound, relaxation.lower, relaxation.upper)

    def run(self) -> None:
        graph = self._graph
        while self._open and self._open[0].bound <= graph.cutoff:
            graph.raise_bound(min(self._open[0].bound, self._beyond))
            self.nodes += 1
            self._visit(heapq.heappop(self._open))
        graph.raise_bound(self._beyond)

    def _push(self, bound: float, lower: Mask, upper: Mask, choice: _Choice | None = None) -> None:
        heapq.heappush(
            self._open, _Node(bound, next(self._ages), np.packbits([lower, upper], axis=1), choice)
        )

    def _visit(self, node: _Node) -> None:
        lp, graph = self._lp, self._graph
        graph.check()
        lower, upper = np.unpackbits(node.limits, axis=1, count=len(lp.tails)).astype(bool)
        if lower.sum() >= graph.size or (lower == upper).all():
            graph.offer(greedy_tour(graph, lp.tails[lower], lp.heads[lower]))
            return
        lp.restrict(lower, upper)
        solved = self._tighten()
        if node.choice:
            self._learn(node.choice, lp.objective)
        if solved and lp.bound <= graph.cutoff:
            self._between_nodes()
        if lp.bound > graph.cutoff:
            return
        if solved:
            settled = (lp.bound + np.abs(lp.reduced) > graph.cutoff) & (lower != upper)
            lower, upper = lower | (settled & (lp.reduced < 0)), upper & ~(settled & (lp.reduced > 0))
            lp.restrict(lower, upper)
            lp.drop_idle()
        self._split(max(lp.bound, node.bound), lower, upper)

    def _tighten(self) -> bool:
        """Add cuts and roads until the node is pruned or none is called for. Says if it has a solution."""
        lp, rounds = self._lp, 0
        while True:
            solved = lp.solve()
            if lp.bound > self._graph.cutoff:
                return solved
            cuts = subtour_cuts(lp.support(), self._graph.check) if solved else []
            if solved and not cuts and rounds < _COMB_ROUNDS and not self._graph.directed:
                cuts, rounds = comb_cuts(lp.support()), rounds + 1
            if not any([lp.admit_wanted_roads(), lp.add_cuts(cuts)]):
                return solved

    def _split(self, bound: float, lower: Mask, upper: Mask) -> None:
        flows, free = self._lp.flows, np.flatnonzero(lower != upper)
        if not len(free):
            self._push(bound, lower, upper)
            return
        doubtful = free[np.minimum(flows, 1 - flows)[free] > ZERO]
        # With none in doubt, rounding has kept the bound from a proof, and roads are fixed one by one.
        road = self._choose(doubtful) if len(doubtful) else int(free[flows[free].argmax()])
        chosen = np.arange(len(lower)) == road
        without, along = (self._choice(road, value) if len(doubtful) else None for value in (0, 1))
        self._push(bound, lower, upper & ~chosen, without)
        self._push(bound, lower | chosen, upper, along)

    def _choose(self, doubtful: Indices) -> int:
        """The road that should raise both children's bounds most; those little known are tried out."""
        lp = self._lp
        flows, trials = lp.flows[doubtful], self._trials[:, doubtful]
        typical = (self._rises.sum(axis=1) + 1e-3 * self._room(lp.objective)) / (self._trials.sum(axis=1) + 1)
        rates = np.where(trials > 0, self._rises[:, doubtful] / np.maximum(trials, 1), typical[:, None])
        rises = rates * [flows, 1 - flows]
        best, best_score = 0, -math.inf
        for k in np.argsort(-self._score(rises), kind="stable")[:_PROBED].tolist():
            for value in np.flatnonzero(trials[:, k] < 1).tolist():
                choice = self._choice(int(doubtful[k]), value)
                rises[value, k] = self._learn(choice, lp.probe(choice.road, value, _PROBE_ITERATIONS))
            if (score := float(self._score(rises[:, k]))) > best_score:
                best, best_score = k, score
        return int(doubtful[best])

    def _choice(self, road: int, value: int) -> _Choice:
        return _Choice(road, value, abs(value - float(self._lp.flows[road])), self._lp.objective)

    def _learn(self, choice: _Choice, objective: float) -> float:
        rise = min(max(objective - choice.objective, 0), self._room(choice.objective))
        self._rises[choice.value, choice.road] += rise / choice.change
        self._trials[choice.value, choice.road] += 1
        return rise

    def _room(self, objective: float) -> float:
        return max(self._graph.cutoff - objective, 0) + self._graph.step

    def _score(self, rises: Floats) -> Floats:
        scores: Floats = (rises / self._room(self._lp.objective) + 1e-4).prod(axis=0)
        return scores
