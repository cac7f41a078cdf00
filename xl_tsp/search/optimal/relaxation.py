"""The linear programme on a list of roads: an equation for each port, and the cuts found so far.

HiGHS only suggests. A bound is worked out again from its duals, with room for all rounding, and holds
whatever they are.
"""

import math
from dataclasses import dataclass

import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.flow import Flow
from xl_tsp.search.optimal.graph import EPSILON, Indices
from xl_tsp.search.optimal.model import Limits, Model
from xl_tsp.search.optimal.simplex import Solution
from xl_tsp.search.optimal.support import ZERO

_SPARE_ROADS = 8  # Admitted with those that are wanted, since they are likely to be wanted next.
_MOST_RECALLED = 30
_RAY_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False)
class Proof:
    """A price for each port and for each of `cuts`, and what follows from them.

    A tour weighs at least `base` plus the reduced weights of its roads, each good to a share `error`.
    So no tour on the listed roads and within the limits weighs less than `bound`; nor less than
    `bound + |reduced[k]|` if it differs in road k from the cheaper limit.
    """

    port_prices: Floats
    cuts: Indices
    cut_prices: Floats
    base: float
    error: float
    reduced: Floats
    bound: float


class Relaxation(Model):
    """After `solve`, `flow` is the solution, `objective` its weight and `proof` its bound."""

    def solve(self) -> bool:
        """Says whether there is a solution on the roads that HiGHS holds."""
        solution = self._solution = self.simplex.solve()
        self.objective, self.proof = solution.objective, self._proof(solution)
        used = solution.flows > ZERO
        roads = self.columns[used]
        self.flow = Flow(self.graph, roads, self.tails[roads], self.heads[roads], solution.flows[used])
        return solution.feasible

    @property
    def is_pruned(self) -> bool:
        return self.proof.bound > self.graph.cutoff

    def probe(self, limits: Limits, iterations: int) -> tuple[float, float]:
        """An estimate of the objective within other limits, and a bound."""
        self.restrict(limits)
        estimate = self.simplex.estimate(iterations, self.graph.cutoff)
        if estimate <= self.graph.cutoff:
            return estimate, -math.inf
        return estimate, self._proof(self.simplex.solution()).bound

    def admit_wanted_roads(self) -> bool:
        """Give HiGHS the roads that would improve the last solution. Says whether there were any."""
        outside = (self.limits.upper & self.outside).nonzero()[0]
        reduced = self.proof.reduced[outside]
        tolerance = self.simplex.tolerance if self._solution.feasible else _RAY_TOLERANCE
        if wanted := np.count_nonzero(reduced < -tolerance):
            count = min(2 * wanted + _SPARE_ROADS, self.graph.size)
            self.admit(outside[reduced.argsort(kind="stable")[:count]])
        return bool(wanted)

    def recall_cuts(self) -> bool:
        """Give HiGHS the dropped cuts that the last solution breaks. Says whether there were any."""
        if len(self.pool.cuts) == len(self.rows):
            return False
        excess = -self.pool.slack(self.flow)
        broken = (excess > 0.01).nonzero()[0]
        return self.add_rows(broken[np.argsort(-excess[broken], kind="stable")[:_MOST_RECALLED]])

    def tidy(self) -> None:
        """Note what the last solution did without. Nothing may have been added since."""
        dear = np.abs(self.proof.reduced[self.columns]) > 100 * self.simplex.tolerance
        self.drop_idle(dear & (self._solution.flows < ZERO))

    def narrowed(self) -> Limits:
        """The limits, with each road settled whose other value would take the bound past the cutoff."""
        (lower, upper, held), reduced = self.limits, self.proof.reduced
        settled = (self.proof.bound + np.abs(reduced) > self.graph.cutoff) & (lower != upper)
        return Limits(lower | (settled & (reduced < 0)), upper & ~(settled & (reduced > 0)), held)

    def _proof(self, solution: Solution) -> Proof:
        degree, prices = self.graph.degree, solution.cut_prices
        priced = ((prices < 0) | ((prices > 0) & (self.floors > -np.inf))).nonzero()[0]
        cuts, prices = self.rows[priced], prices[priced]
        ports = solution.port_prices - np.einsum("i,ij", prices, self.shifts[priced])
        limits = np.where(prices < 0, self.ceilings[priced], self.floors[priced])
        # Each term of a reduced weight is one of these prices, and a tour meets it no more often than here.
        size = degree * np.abs(ports).sum() + np.abs(prices) @ self.pool.most[cuts]
        error = EPSILON * (3 * len(cuts) + 64)
        base = float(degree * ports.sum() + prices @ limits - error * size)
        # A ray is a proof at weights of zero: if it bounds them above zero, there is no tour.
        reduced = self.weights * solution.feasible - ports[self.tails] - ports[self.entries]
        reduced -= np.einsum("i,ij", prices, self.pool.counts[cuts])
        reduced -= error * np.abs(reduced)
        bound = base + float(reduced[np.where(reduced < 0, self.limits.upper, self.limits.lower)].sum())
        if not solution.feasible:
            bound = math.inf if bound > 0 else -math.inf
        return Proof(ports, cuts, prices, base, error, reduced, bound)
