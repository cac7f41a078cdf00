"""The roads that a fractional solution uses, as a small undirected graph in which to look for cuts."""

from collections.abc import Iterable
from typing import NamedTuple

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.graph import Indices

ZERO = 1e-6


class Cut(NamedTuple):
    """A tour has at `most` so many roads within these sets, counted set by set. A set has a bit per city."""

    sets: tuple[int, ...]
    most: int


class Support:
    """Links between groups of cities, which grow as they are merged. Each city has a flow of two.

    A path of full roads starts out as a single link, and a cycle of them as a group with no link.
    """

    def __init__(self, size: int, tails: Indices, heads: Indices, flows: Floats) -> None:
        self.size = size
        full = flows > 1 - ZERO
        far_end = dict(enumerate(range(size)))
        paths = [1 << city for city in range(size)]
        links: dict[int, dict[int, float]] = {}
        members: dict[int, int] = {}
        for tail, head in zip(tails[full].tolist(), heads[full].tolist(), strict=True):
            first, last = far_end.pop(tail), far_end.pop(head)
            if first == head:
                links[tail], members[tail] = {}, paths[tail]
            else:
                far_end[first], far_end[last] = last, first
                paths[first] = paths[last] = paths[tail] | paths[head]
        for end, other in far_end.items():
            links[end] = {} if end == other else {other: 1.0}
            members[end] = paths[end] ^ 1 << other if end < other else 1 << end
        partial = ~full
        for tail, head, flow in zip(*(part[partial].tolist() for part in (tails, heads, flows)), strict=True):
            if tail in far_end and head in far_end:
                links[tail][head] = links[head][tail] = links[tail].get(head, 0.0) + flow
        self.links, self.members = links, members

    def merge(self, kept: int, gone: int) -> None:
        links = self.links
        own = links[kept]
        own.pop(gone, None)
        for other, flow in links.pop(gone).items():
            if other != kept:
                del links[other][gone]
                own[other] = links[other][kept] = own.get(other, 0.0) + flow
        self.members[kept] |= self.members.pop(gone)

    def side(self, groups: Iterable[int]) -> int:
        """The cities of these groups, or all the others if they are fewer: the border is the same."""
        cities = sum(map(self.members.__getitem__, groups))
        return (
            cities ^ ((1 << self.size) - 1) if 2 * cities.bit_count() + (cities & 1) > self.size else cities
        )


def crossed(sets: tuple[int, ...], times: int) -> Cut:
    """The cut which says that a tour crosses the borders of these sets so many `times` or more in all."""
    return Cut(sets, sum(map(int.bit_count, sets)) - times // 2)
