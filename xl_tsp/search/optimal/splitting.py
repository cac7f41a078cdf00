"""How to divide the tours of a node in two, so that both bounds rise as far as possible."""

import math
from collections import defaultdict
from dataclasses import dataclass
from heapq import nlargest
from typing import NamedTuple, TypeAlias

import numpy as np

from xl_tsp.search.optimal.model import Basis, Limits
from xl_tsp.search.optimal.relaxation import Relaxation
from xl_tsp.search.optimal.support import ZERO, Cut

# Whether a tour takes a road, or whether it enters a set of cities just once.
Question: TypeAlias = int | Cut

_PROBED = 4  # How many of the most promising questions are tried out.
_PROBE_ITERATIONS = 25
_MARGIN = 1.5  # A second answer is tried out only if the question promises this much more than the best.
_SPLITS_BEFORE_SETS = 30  # Sets shrink a large tree, but only slow a small one.
_SET_DOUBT = 0.3
_CHEAP_RETURN = 0.3  # As a part of the rise that would prune the node.


class Branch(NamedTuple):
    """An answer that is `change` away from a solution which weighed `objective`."""

    question: Question
    answer: bool
    change: float
    objective: float


class Child(NamedTuple):
    limits: Limits
    basis: Basis
    branch: Branch | None = None
    bound: float = -math.inf


@dataclass
class _Mean:
    total: float = 0.0
    count: int = 0

    def add(self, value: float) -> None:
        self.total += value
        self.count += 1


class Splitter:
    """Remembers how far each answer raised the bound, and tries out those that it does not know."""

    def __init__(self, relaxation: Relaxation) -> None:
        self._lp, self._graph = relaxation, relaxation.graph
        self._rates: dict[tuple[Question, bool], _Mean] = defaultdict(_Mean)
        self._typical: dict[tuple[type, bool], _Mean] = defaultdict(_Mean)
        self._splits = 0
        self._road_between: dict[tuple[int, int], int] = {}
        if self._graph.directed and relaxation.flow.is_two_way:
            ends = zip(relaxation.tails.tolist(), relaxation.heads.tolist(), strict=True)
            self._road_between = {cities: road for road, cities in enumerate(ends)}

    def split(self, limits: Limits) -> list[Child]:
        """The children of the node that was solved last, whose tours are within `limits`."""
        lp, free = self._lp, limits.lower != limits.upper
        self._splits += 1
        if doubts := self._doubts(limits):
            return self._best_split(limits, doubts)
        if not free.any():
            return [Child(limits, lp.basis())]
        # Rounding has kept the bound from a proof, so roads are fixed one by one.
        road = int(next(iter(lp.flow.roads[free[lp.flow.roads]]), free.argmax()))
        return [Child(_answering(limits, road, answer), lp.basis()) for answer in (False, True)]

    def learn(self, branch: Branch, objective: float) -> None:
        rate = min(max(objective - branch.objective, 0), self._room(branch.objective)) / branch.change
        self._rates[branch.question, branch.answer].add(rate)
        self._typical[type(branch.question), branch.answer].add(rate)

    def _best_split(self, limits: Limits, doubts: dict[Question, float]) -> list[Child]:
        lp, room = self._lp, self._room(self._lp.objective)
        likely = nlargest(_PROBED, doubts, lambda question: self._promise(question, doubts[question], room))
        lp.add_cuts([cut for cut in likely if isinstance(cut, Cut) and (cut, True) not in self._rates])
        start, go_back = lp.basis(), lp.simplex.bookmark()
        best: list[Child] = []
        best_promise = 0.0
        for question in likely:
            children, share = [], doubts[question]
            for answer in (False, True):
                branch = Branch(question, answer, abs(answer - share), lp.objective)
                child = Child(_answering(limits, question, answer), start, branch)
                is_beaten = answer and self._promise(question, share, room) <= _MARGIN * best_promise
                if (question, answer) not in self._rates and not is_beaten:
                    go_back()
                    estimate, bound = lp.probe(child.limits, _PROBE_ITERATIONS)
                    self.learn(branch, estimate)
                    child = Child(child.limits, lp.basis(), branch, bound)
                children.append(child)
            if any(child.bound > self._graph.cutoff for child in children):
                return children
            if (promise := self._promise(question, share, room)) > best_promise:
                best, best_promise = children, promise
        return best

    def _doubts(self, limits: Limits) -> dict[Question, float]:
        """The questions that the solution answers with a share between no and yes."""
        flow = self._lp.flow
        partial = (flow.shares < 1 - ZERO) & (limits.lower != limits.upper)[flow.roads]
        roads = dict(zip(flow.roads[partial].tolist(), flow.shares[partial].tolist(), strict=True))
        doubts = self._pairs(roads, limits) | self._sets()
        for cut, _ in limits.held:
            doubts.pop(cut, None)
        return doubts or dict(roads.items())

    def _pairs(self, roads: dict[int, float], limits: Limits) -> dict[Question, float]:
        """Barring a road gains little if the way back is as good, so then both are asked about together."""
        lp, cheap = self._lp, _CHEAP_RETURN * self._room(self._lp.objective)
        doubts: dict[Question, float] = {}
        for road, share in roads.items():
            tail, head = lp.tails.item(road), lp.heads.item(road)
            back = self._road_between.get((head, tail))
            if back is None or not limits.upper[back] or lp.proof.reduced[back] > cheap:
                doubts[road] = share
            elif (both := share + roads.get(back, 0)) < 1 - ZERO:
                doubts[Cut((1 << tail | 1 << head,), 1)] = both
        return doubts

    def _sets(self) -> dict[Question, float]:
        """The sets of past subtour cuts that are now entered about one and a half times."""
        if self._splits < _SPLITS_BEFORE_SETS:
            return {}
        cuts, slack = self._lp.pool.cuts, self._lp.pool.slack(self._lp.flow)
        halfway = np.flatnonzero(np.abs(slack - 0.5) < _SET_DOUBT).tolist()
        return {cuts[k]: 1 - slack.item(k) for k in halfway if len(cuts[k].sets) == 1}

    def _promise(self, question: Question, share: float, room: float) -> float:
        """The product of the rises that are expected, each as a part of the `room` below the cutoff."""
        promise = 1.0
        for answer in (False, True):
            known = self._rates.get((question, answer)) or self._typical[type(question), answer]
            rate = known.total / known.count / room if known.count else 1
            promise *= rate * abs(answer - share) + 1e-4
        return promise

    def _room(self, objective: float) -> float:
        return max(self._graph.cutoff - objective, 0) + self._graph.step


def _answering(limits: Limits, question: Question, answer: bool) -> Limits:
    lower, upper, held = limits
    if isinstance(question, Cut):
        return Limits(lower, upper, (*held, (question, answer)))
    changed = (lower if answer else upper).copy()
    changed[question] = answer
    return Limits(changed, upper, held) if answer else Limits(lower, changed, held)
