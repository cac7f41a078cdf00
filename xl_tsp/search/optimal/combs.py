"""Combs: a tour crosses the borders of a handle and k teeth 3k + 1 times or more, if k is odd."""

from collections.abc import Callable, Iterator

from xl_tsp.search.optimal.support import ZERO, Cut, Support, crossed

_LEAST_VIOLATION = 0.02


def comb_cuts(support: Support, check: Callable[[], None]) -> list[Cut]:
    """Blossoms; and combs, as the blossoms that appear once tight sets are merged. Uses up `support`."""
    found = list(_blossoms(support))
    check()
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
        if len(large) > 2 and slack[id(large)] < 1 - _LEAST_VIOLATION and (cut := _comb(support, large)):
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
    if count < 3 or slack > 1 - _LEAST_VIOLATION:
        return None
    teeth = sorted((support.side(ends) for _, *ends in border[:count]))
    return crossed((support.side(handle), *teeth), 3 * count + 1)
