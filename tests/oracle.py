"""The method as its definition reads, in exact fractions. It shares no code with the package."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import permutations
from math import inf, isfinite

from hypothesis import strategies as st


def exact(costs):
    """The matrix as {(row, column): Fraction}; a blank has no key."""
    return {
        (i, j): cost if isinstance(cost, Fraction) else Fraction(repr(float(cost)))
        for i, row in enumerate(costs)
        for j, cost in enumerate(row)
        if i != j and cost is not None and isfinite(cost)
    }


def reduced(a):
    a, total = dict(a), 0
    for axis in (0, 1):
        for line in {cell[axis] for cell in a}:
            cells = [cell for cell in a if cell[axis] == line]
            least = min(a[cell] for cell in cells)
            total += least
            a.update({cell: a[cell] - least for cell in cells})
    return a, total


def estimate(a):
    slots = {slot for cell in a for slot in cell}
    r = {k: sum(value for (i, _), value in a.items() if i == k) for k in slots}
    c = {k: sum(value for (_, j), value in a.items() if j == k) for k in slots}
    return {(i, j): r[i] + c[j] - r[j] - c[i] - 3 * a[i, j] + 3 * a.get((j, i), 0) for i, j in a}


def derived(m0, alpha=Fraction(5, 1000)):
    def minus(a, b, factor=1):
        return {cell: a[cell] - factor * b[cell] for cell in a}

    e0 = estimate(m0)
    e1 = estimate(m1 := minus(m0, e0, alpha))
    e2 = estimate(m2 := minus(m1, e1, alpha))
    d1, d2 = minus(e1, e0), minus(e2, e1)
    dd1 = {cell: value for cell, value in minus(d2, d1).items() if m0[cell] == 0}
    return {"m0": m0, "e_m0": e0, "m1": m1, "e_m1": e1, "m2": m2, "e_m2": e2, "d1": d1, "d2": d2, "dd1": dd1}


@dataclass
class Worked:
    arcs: list = field(default_factory=list)
    dd1: list = field(default_factory=list)
    bounds: list = field(default_factory=list)
    tour: list | None = None
    dead_end: int | None = None


def work(costs):
    a, slots = exact(costs), set(range(len(costs)))
    row_city, following, bound, worked = {k: k for k in slots}, {}, 0, Worked()
    while True:
        if {i for i, _ in a} != slots or {j for _, j in a} != slots:
            worked.dead_end = len(worked.arcs) + 1
            return worked
        if len(slots) == 2:
            break
        a, taken = reduced(a)
        bound += taken
        dd1 = derived(a)["dd1"]
        i, j = max(sorted(dd1), key=dd1.get)
        worked.arcs.append((row_city[i], j))
        worked.dd1.append(dd1[i, j])
        worked.bounds.append(bound)
        following[row_city[i]], row_city[i] = j, row_city[j]
        a = {(i if r == j else r, c): v for (r, c), v in a.items() if r != i and c != j and (r, c) != (j, i)}
        slots.remove(j)
    following.update({row_city[i]: j for i, j in a})
    worked.tour = [0]
    while len(worked.tour) < len(costs):
        worked.tour.append(following[worked.tour[-1]])
    return worked


def cheapest_tour(costs):
    """The optimum by brute force, or None."""
    a, n = exact(costs), len(costs)
    tours = (list(zip((0, *rest), (*rest, 0), strict=True)) for rest in permutations(range(1, n)))
    return min((sum(a[leg] for leg in legs) for legs in tours if all(leg in a for leg in legs)), default=None)


PALETTES = {
    "ties": [0, 1, 2, 3],
    "decimals": [0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 1.1],
    "negative": [-7.5, -1, -0.1, 0, 0.2, 3, 12],
    "spread": list(range(1, 100)),
    "big_m": [2.25, 2.26, 0.01, 7, 3.5, 1e9],
    "tiny": [1e-12, 2e-12, 3e-12, 1.5e-11, 7e-13],
    "extremes": [1e-9, 2e-9, 0.1, 0.3, 1e15, 1e15 - 1, 123456789012.345, 1.000000000001, 1, 1e-30],
}


@st.composite
def matrices(draw, smallest=2, largest=7, palettes=tuple(PALETTES)):
    """Cost matrices heavy in ties, decimals, missing roads and mixed magnitudes."""
    n = draw(st.integers(smallest, largest))
    palette = PALETTES[draw(st.sampled_from(palettes))]
    missing, symmetric = draw(st.sampled_from([0, 0, 0.15, 0.4])), draw(st.booleans())
    random = draw(st.randoms(use_true_random=True))
    costs = [
        [inf if random.random() < missing else random.choice(palette) for _ in range(n)] for _ in range(n)
    ]
    return [
        [inf if i == j else costs[j][i] if symmetric and j < i else costs[i][j] for j in range(n)]
        for i in range(n)
    ]
