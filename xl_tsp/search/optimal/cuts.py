"""Inequalities that every tour obeys and a fractional solution breaks.

A tour enters a set as often as it leaves, so directions are ignored and one search serves both models.
"""

import heapq
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.graph import Indices

ZERO = 1e-6
_SUBTOUR_VIOLATION = 1e-3
_COMB_VIOLATION = 0.02


@dataclass(frozen=True)
class Cut:
    """A tour crosses the borders of these sets at least `crossings` times in all."""

    sets: tuple[frozenset[int], ...]
    crossings: int

    @property
    def most_inside(self) -> int:
        """The same fact, as the most roads that lie within the sets."""
        return sum(map(len, self.sets)) - self.crossings // 2


class Support:
    """The roads that a solution uses, between groups of cities that grow as they are merged."""

    def __init__(self, size: int, tails: Indices, heads: Indices, flows: Floats) -> None:
        self.size = size
        self.links: dict[int, dict[int, float]] = {city: {} for city in range(size)}
        self.members = {city: [city] for city in range(size)}
        links = self.links
        for tail, head, flow in zip(tails.tolist(), heads.tolist(), flows.tolist(), strict=True):
            links[tail][head] = links[head][tail] = links[tail].get(head, 0.0) + flow

    def merge(self, kept: int, gone: int) -> None:
        links = self.links
        own = links[kept]
        own.pop(gone, None)
        for other, flow in links.pop(gone).items():
            if other != kept:
                del links[other][gone]
                own[other] = links[other][kept] = own.get(other, 0.0) + flow
        self.members[kept] += self.members.pop(gone)

    def side(self, groups: Iterable[int]) -> frozenset[int]:
        """The cities of these groups, or all the others if they are fewer: the border is the same."""
        cities = frozenset(city for group in groups for city in self.members[group])
        if (2 * len(cities), 0 in cities) > (self.size, False):
            return frozenset(range(self.size)) - cities
        return cities


def subtour_cuts(support: Support, check: Callable[[], None]) -> list[Cut]:
    """Sets that are crossed less than twice; if there is any, some are found. Uses up `support`.

    Groups are merged by the rules of Padberg and Rinaldi, and of Nagamochi and Ibaraki.
    """
    links = support.links
    found: list[frozenset[int]] = []
    waiting = list(links)
    while len(links) > 1:
        while waiting:
            group = waiting.pop()
            while own := links.get(group):
                other = max(own, key=own.__getitem__)
                if own[other] < 1 - ZERO or len(links) == 2:
                    break
                support.merge(group, other)
                if sum(own.values()) < 2 - _SUBTOUR_VIOLATION:
                    found.append(support.side([group]))
                    break
        if len(links) <= 2:
            break
        check()
        waiting = _scan(support, found)
    return [Cut((cities,), 2) for cities in dict.fromkeys(found)]


def _scan(support: Support, found: list[frozenset[int]]) -> list[int]:
    """Grow a set by its most attached neighbour, noting thin borders; then merge the last two to join."""
    links = support.links
    attached = dict.fromkeys(links, 0.0)
    order: list[int] = []
    pairs = []
    while attached:
        start, border, thinnest, length = len(order), 0.0, 2 - _SUBTOUR_VIOLATION, 0
        heap = [(0.0, next(iter(attached)))]
        while heap:
            group = heapq.heappop(heap)[1]
            if group not in attached:
                continue
            border += sum(links[group].values()) - 2 * attached.pop(group)
            order.append(group)
            if border < thinnest and len(order) - start < len(links):
                thinnest, length = border, len(order)
            for other, flow in links[group].items():
                if other in attached:
                    attached[other] += flow
                    heapq.heappush(heap, (-attached[other], other))
                    if attached[other] > 2 - ZERO:
                        pairs.append((group, other))
        if length:
            found.append(support.side(order[start:length]))
        if len(order) - start < len(links):
            pairs += [(order[start], group) for group in order[start + 1 :]]
    if len(order) > 1:
        pairs.append((order[-2], order[-1]))
    merged = _Leaders()
    for a, b in pairs:
        a, b = merged.leader(a), merged.leader(b)
        if a != b:
            support.merge(a, b)
            merged[b] = a
    return [a for a, _ in pairs if a in links]


class _Leaders(dict[int, int]):
    """For each group that was merged, the one that took it in."""

    def leader(self, group: int) -> int:
        while group in self:
            group = self[group]
        return group


def comb_cuts(support: Support) -> list[Cut]:
    """Blossoms; and combs, as the blossoms that appear once tight sets are merged. Uses up `support`."""
    found = list(_blossoms(support))
    if _merge_triangles(support):
        found += _blossoms(support)
    return list(dict.fromkeys(found))


def _merge_triangles(support: Support) -> bool:
    """Merge the ends of a full road if a third group sends them one unit. Says if a fraction was merged."""
    links, changed = support.links, False
    waiting = list(links)
    while waiting and len(links) > 5:
        group = waiting.pop()
        own = links.get(group, {})
        for other in [other for other, flow in own.items() if flow > 1 - ZERO]:
            theirs = links[other]
            thirds = [k for k, flow in own.items() if k != other and flow + theirs.get(k, 0) > 1 - ZERO]
            if thirds:
                changed |= thirds[0] in theirs
                support.merge(group, other)
                waiting += [*own, group]
                break
    return changed


def _blossoms(support: Support) -> Iterator[Cut]:
    """Try as a handle each set that forms as roads are joined, those nearest one half first."""
    links = support.links
    doubts = sorted(
        (abs(flow - 0.5), a, b)
        for a, own in links.items()
        for b, flow in own.items()
        if a < b and flow < 1 - ZERO
    )
    handles: dict[int, set[int]] = {}
    # For each handle, by its leader: how far the roads across its border are from whole numbers.
    slack: dict[int, float] = {}
    for _, a, b in doubts:
        for group in (a, b):
            if group not in handles:
                handles[group] = {group}
                slack[id(handles[group])] = sum(min(flow, 1 - flow) for flow in links[group].values())
        large, small = handles[a], handles[b]
        if large is small:
            continue
        if len(large) < len(small):
            large, small = small, large
        between = sum(min(flow, 1 - flow) for g in small for k, flow in links[g].items() if k in large)
        slack[id(large)] += slack.pop(id(small)) - 2 * between
        large |= small
        handles.update(dict.fromkeys(small, large))
        if len(large) > 2 and slack[id(large)] < 1 - _COMB_VIOLATION and (cut := _comb(support, large)):
            yield cut


def _comb(support: Support, handle: set[int]) -> Cut | None:
    """The handle with its best odd set of teeth, if that is violated."""
    border = [(flow, a, b) for a in handle for b, flow in support.links[a].items() if b not in handle]
    border.sort(reverse=True)
    count = sum(flow > 0.5 for flow, _, _ in border)
    if count % 2 == 0:
        adds = count < len(border) and (count == 0 or border[count][0] + border[count - 1][0] > 1)
        count += 1 if adds else -1
    slack = sum(1 - flow if k < count else flow for k, (flow, _, _) in enumerate(border))
    if count < 3 or slack > 1 - _COMB_VIOLATION:
        return None
    teeth = sorted((support.side(ends) for _, *ends in border[:count]), key=sorted)
    return Cut((support.side(handle), *teeth), 3 * count + 1)
