"""Iterated local search: kick the tour, let it settle, and keep it unless it got worse."""

import random
from bisect import bisect

import numpy as np

from xl_tsp.search.optimal.graph import Graph
from xl_tsp.search.optimal.three_opt import ThreeOpt

_WALK = 3  # Steps between the cities of one kick.
_FEWEST_CITIES = 8
_FOCUS = 0.5


class LocalSearch:
    """Holds one tour, which may still use missing roads, and offers each improvement to the graph."""

    def __init__(self, graph: Graph, cycle: list[int]) -> None:
        self._graph = graph
        self._moves = ThreeOpt(graph)
        self._random = random.Random(0).random
        self._weight = float("inf")
        self._shortest = np.array([near[0][0] for near in self._moves.near])
        self._owed = 0.0
        self._idle_kicks = 0
        self.consider(cycle)

    @property
    def cycle(self) -> list[int]:
        cycle: list[int] = self._order.tolist()
        return cycle

    def consider(self, cycle: list[int]) -> None:
        """Settle another tour, and go on from it if it is the better."""
        self._moves.load(cycle)
        weight = float(self._graph.legs(cycle).sum()) - self._moves.descend(cycle)
        if weight < self._weight:
            self._weight, self._order, self._idle_kicks = weight, self._moves.order.copy(), 0
            self._graph.offer(self.cycle)
        else:
            self._moves.load(self._order)

    def keep_pace(self, kicks: float) -> None:
        """Take a turn beside the proof; the longer the kicks have found nothing, the fewer are made."""
        self._owed += kicks / (1 + self._idle_kicks / self._graph.size)
        self.kick(int(self._owed))
        self._owed %= 1

    def kick(self, times: int) -> None:
        graph, moves, before = self._graph, self._moves, self._weight
        if graph.size < _FEWEST_CITIES or not times:
            return
        detours = None
        try:
            for _ in range(times):
                graph.check()
                detours = detours or self._detours()
                loss, ends = moves.double_bridge(self._nearby_places(self._kicked_city(detours)))
                loss -= moves.descend(ends)
                self._idle_kicks = 0 if loss < -moves.noise else self._idle_kicks + 1
                if loss > 0:
                    moves.load(self._order)
                else:
                    self._weight, self._order = self._weight + loss, moves.order.copy()
                    detours = None if loss < -moves.noise else detours
        finally:
            if self._weight < before:
                graph.offer(self.cycle)

    def _detours(self) -> memoryview:
        """A running total, by city, of how much more its road weighs than its shortest."""
        order, graph = self._order, self._graph
        legs = np.empty(graph.size)
        legs[order] = graph.weights[order, np.concatenate([order[1:], order[:1]])]
        return memoryview((legs - self._shortest).clip(0).cumsum())

    def _kicked_city(self, detours: memoryview) -> int:
        """Half of the kicks go where the detours are, and so to any missing road."""
        if self._random() < _FOCUS:
            return min(bisect(detours, self._random() * detours[-1]), len(detours) - 1)
        return int(self._random() * len(detours))

    def _nearby_places(self, city: int) -> list[int]:
        """The places of four cities met on a random walk between neighbours."""
        moves, size, chance = self._moves, self._graph.size, self._random
        places = {(moves.place_of[city] + 1) % size}
        while len(places) < 4:
            for _ in range(_WALK):
                near = moves.near[city]
                city = near[int(chance() * len(near))][1]
            if moves.place_of[city] in places:
                city = int(chance() * size)
            places.add(moves.place_of[city])
        return sorted(places)
