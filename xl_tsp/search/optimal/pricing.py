"""What the duals of a programme on a few roads say about all the roads."""

import math
from dataclasses import dataclass

import numpy as np

from xl_tsp.problem import Floats
from xl_tsp.search.optimal.graph import Graph, Indices
from xl_tsp.search.optimal.relaxation import Duals, membership

_LARGEST_DENSE = 200


@dataclass(frozen=True, eq=False)
class Prices:
    """The most promising roads, best first. No tour weighs less than `bound`, nor less than
    `bound + reduced[k]` if it uses road k, nor less than `beyond` if it uses a road that is not listed.
    """

    bound: float
    tails: Indices
    heads: Indices
    reduced: Floats
    beyond: float


def price(graph: Graph, duals: Duals, count: int) -> Prices:
    """List up to `count` roads, and leave out those that cannot be in a tour within the cutoff."""
    priced = [(cities, y) for cut, y in zip(duals.cuts, duals.cut_prices, strict=True) for cities in cut.sets]
    members = membership([cities for cities, _ in priced], graph.size).astype(float)
    charges = members.T * [y for _, y in priced]
    if graph.size > _LARGEST_DENSE:
        from scipy.sparse import csr_array

        charges = csr_array(charges)
    bound, omitted = duals.base, math.inf
    cells, least = np.empty(0, dtype=np.intp), np.empty(0)
    for rows in graph.blocks():
        reduced = graph.weights[rows] - duals.leaving[rows, None] - duals.entering
        reduced -= charges[rows] @ members
        fresh = np.flatnonzero(graph.roads[rows] & (reduced < omitted))
        values = reduced.take(fresh)
        values -= duals.error * np.abs(values)
        bound += float(reduced[graph.roads[rows] & (reduced < 0)].sum()) * (1 + duals.error)
        cells, least = np.append(cells, fresh + rows.start * graph.size), np.append(least, values)
        if len(least) > count:
            omitted = float(np.partition(least, count)[count])
            kept = least < omitted
            kept[np.flatnonzero(least == omitted)[: count - np.count_nonzero(kept)]] = True
            cells, least = cells[kept], least[kept]
    order = np.argsort(least, kind="stable")
    order = order[bound + least[order].clip(0) <= graph.cutoff]
    tails, heads = np.divmod(cells[order], graph.size)
    return Prices(bound, tails, heads, least[order], bound + max(omitted, 0) * (1 - duals.error))
