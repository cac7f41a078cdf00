"""Iterated local search: kick the tour, let it settle, and keep it unless it got worse."""

import random

from xl_tsp.search.optimal.graph import Graph
from xl_tsp.search.optimal.three_opt import ThreeOpt

_WALK = 3  # Steps between the cities of one kick.
_FEWEST_CITIES = 8


class LocalSearch:
    """Holds one tour, which may still use missing roads, and offers each improvement to the graph."""

    def __init__(self, graph: Graph, cycle: list[int]) -> None:
        self._graph = graph
        self._moves = ThreeOpt(graph)
        self._random = random.Random(0).random
        self._weight = float("inf")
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
        if graph.size < _FEWEST_CITIES:
            return
        try:
            for _ in range(times):
                graph.check()
                loss, ends = moves.double_bridge(self._nearby_places())
                loss -= moves.descend(ends)
                self._idle_kicks = 0 if loss < -moves.noise else self._idle_kicks + 1
                if loss > 0:
                    moves.load(self._order)
                else:
                    self._weight, self._order = self._weight + loss, moves.order.copy()
        finally:
            if self._weight < before:
                graph.offer(self.cycle)

    def _nearby_places(self) -> list[int]:
        """The places of four cities met on a random walk between neighbours."""
        moves, size, chance = self._moves, self._graph.size, self._random
        city, places = int(chance() * size), set[int]()
        while len(places) < 4:
            for _ in range(_WALK):
                near = moves.near[city]
                city = near[int(chance() * len(near))][1]
            if moves.place_of[city] in places:
                city = int(chance() * size)
            places.add(moves.place_of[city])
        return sorted(places)
