"""The costs as weights that rank tours alike, in a range where floats can tell them apart."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_tsp.method.matrix import Matrix, plain
from xl_tsp.problem import Floats


@dataclass(frozen=True)
class _Tier:
    """A `giant` cost that is weighed as `weight`. The rest of a tour weighs from `least` to `most`."""

    giant: Fraction
    weight: Fraction
    least: Fraction
    most: Fraction


@dataclass(frozen=True)
class Units:
    """How weights stand to costs. Typed costs give `whole` weights, so tours differ by 1 or not at all."""

    whole: bool
    scale: int
    tiers: tuple[_Tier, ...]

    def in_costs(self, bound: float) -> float:
        """The least that a tour can cost if it weighs `bound` or more."""
        rest, total = Fraction(math.ceil(bound) if self.whole else bound), Fraction(0)
        for tier in self.tiers:
            giants = math.ceil((rest - tier.most) / tier.weight)
            rest = max(rest - giants * tier.weight, tier.least)
            total += giants * tier.giant
        return float((total + rest) / self.scale)


def weigh(costs: Floats) -> tuple[Floats, Units]:
    """A new matrix of weights, with `inf` where `costs` has it."""
    matrix = Matrix.of(costs)
    values, tiers = _compressed(matrix.values)
    weights = values.astype(np.float64, copy=False)
    weights[~matrix.roads] = np.inf
    return weights, Units(matrix.values.dtype != np.float64, matrix.scale, tiers)


def _compressed(values: NDArray[Any]) -> tuple[NDArray[Any], tuple[_Tier, ...]]:
    """Shrink a cost such as 1e15 for "no road" to a weight that still outweighs all the rest together."""
    n = len(values)
    giant = max(plain(values.max()), -plain(values.min()))
    for part in (values[:1], values):  # The first row is usually enough to see that there is no giant.
        count = (2 * part > giant).astype(np.int8) - (2 * part < -giant)
        rest = part - count.astype(values.dtype) * giant
        if 2 * n * (plain(rest.max()) - plain(rest.min())) >= giant:
            return values, ()
    rest, lower_tiers = _compressed(rest)
    least, most = n * plain(rest.min()), n * plain(rest.max())
    weight = 2 * (most - least) or 1
    tier = _Tier(Fraction(giant), Fraction(weight), Fraction(least), Fraction(most))
    return rest + count.astype(values.dtype) * weight, (tier, *lower_tiers)
