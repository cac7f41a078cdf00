"""Sets of cities that a fractional solution enters less than once."""

import heapq
from collections.abc import Callable

from xl_tsp.search.optimal.support import ZERO, Cut, Support, crossed

_VIOLATION = 1e-3


def subtour_cuts(support: Support, check: Callable[[], None]) -> list[Cut]:
    """Sets that are crossed less than twice; if there is any, some are found. Uses up `support`.

    Groups are merged by the rules of Padberg and Rinaldi, and of Nagamochi and Ibaraki.
    """
    links = support.links
    found: list[int] = []
    waiting = list(links)
    while len(links) > 1:
        while waiting:
            group = waiting.pop()
            while own := links.get(group):
                other = max(own, key=own.__getitem__)
                if own[other] < 1 - ZERO or len(links) == 2:
                    break
                support.merge(group, other)
                if sum(own.values()) < 2 - _VIOLATION:
                    found.append(support.side([group]))
                    break
        if len(links) <= 2:
            break
        check()
        waiting = _scan(support, found)
    if len(links) == 2 and sum(links[group := next(iter(links))].values()) < 2 - _VIOLATION:
        found.append(support.side([group]))
    return [crossed((cities,), 2) for cities in dict.fromkeys(found)]


def _scan(support: Support, found: list[int]) -> list[int]:
    """Grow a set by its most attached neighbour, noting thin borders; then merge the last two to join."""
    links = support.links
    attached = dict.fromkeys(links, 0.0)
    order: list[int] = []
    pairs = []
    while attached:
        start, border, thinnest, length = len(order), 0.0, 2 - _VIOLATION, 0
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
