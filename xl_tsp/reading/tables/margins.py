"""The lines around a matrix that are no cities: totals, notes, and a line that gives n."""

import numpy as np

from xl_tsp.reading.grid import Grid
from xl_tsp.reading.names import key
from xl_tsp.reading.tables.frame import Frame
from xl_tsp.reading.tables.signs import has_diagonal, is_decisions, is_void
from xl_tsp.reading.tables.words import Role, is_aside, role_of

_FEWEST_SUMMED = 3


def without_margins(frame: Frame) -> Frame:
    """Less the lines that say by their labels or their values what they are."""
    for _ in range(2):
        frame = _without_asides(frame).transposed()
    frame = _without_both_totals(frame)
    for _ in range(2):
        if frame.height > frame.width and _adds_up(frame.body) and not _is_city(frame, -1):
            frame = frame.without([frame.height - 1])
        frame = frame.transposed()
    return frame


def without_prose(frame: Frame) -> Frame:
    """Less the rows with no costs. One that has a label stays if it may be a city with no road out."""
    body = frame.body
    idle = np.flatnonzero(~body.is_data.any(axis=1))
    if frame.heads and frame.stubs and frame.height == frame.width:
        idle = idle[[not frame.labels[row] for row in idle]]
    if frame.height <= frame.width:
        # A row of typos between rows of costs is to be reported, not skipped.
        inner = np.flatnonzero(body.is_data.any(axis=1))
        is_inner = (inner.min(initial=frame.height) < idle) & (idle < inner.max(initial=0))
        idle = idle[~is_inner]
    return frame.without(idle)


def without_preamble(frame: Frame) -> Frame:
    """Less lines above the matrix such as "5", "5 5" or "Cities: 5", and short ones under it."""
    body, count = frame.body, 0
    while count < frame.height - 1 and _is_preamble(frame, count):
        count += 1
    frame = frame.without(range(count))
    body, spare = frame.body, frame.height - frame.width
    if spare > 0 and frame.width > 2 and has_diagonal(body):
        below = body.take(slice(frame.width, None))
        is_short = (2 * below.is_data.sum(axis=1) <= frame.width).all() and spare < frame.width
        is_dense = 4 * body.filled[: frame.width].sum() > frame.width**2
        if is_short and is_dense and not body.is_transposed:
            return frame.without(range(frame.width, frame.height), warn=True)
        if spare >= frame.width and is_decisions(below.take(slice(0, frame.width))):
            return frame.without(range(frame.width, frame.height), warn=True)
    return frame


def _is_preamble(frame: Frame, row: int) -> bool:
    body = frame.body
    numbers, below = body.numbers[row, body.is_number[row]], frame.height - row - 1
    if body.is_transposed or below < frame.width or not 0 < len(numbers) <= 2:
        return False
    if (numbers == frame.width).all() or (
        len(numbers) == 1 and numbers[0] in (below, below + 1, below - 1) and below > 2
    ):
        return True
    has_words = body.is_text[row].any() or bool(frame.labels[row])
    return bool(
        has_words and len(numbers) == 1 and frame.width > 2 and has_diagonal(body, frame.width - frame.height)
    )


def _is_city(frame: Frame, row: int) -> bool:
    """Whether a column bears this row's label."""
    name = key(frame.labels[row])
    return bool(name) and name in map(key, frame.transposed().labels)


def _without_asides(frame: Frame) -> Frame:
    """Less "Total", "Demand", "x" and the like at either end, and whatever follows them at the far one."""
    if not frame.stubs:
        return frame
    labels, names = frame.labels, set(map(key, frame.transposed().labels))
    ends = {*range(min(4, frame.height)), *range(max(0, min(frame.width, frame.height) - 4), frame.height)}
    asides = [row for row in sorted(ends)[:50] if key(labels[row]) not in names and is_aside(labels[row])]
    if not frame.match:
        # With nothing to match them against, X and Y may be cities.
        is_square = frame.height <= frame.width and has_diagonal(frame.body)
        asides = [row for row in asides if not is_square or _is_total(frame, row)]
    first = next((row for row in range(frame.height) if row not in asides), frame.height)
    later = [row for row in asides if row > first]
    is_last = later and not any(
        key(label) in names for label in labels[later[0] :] if label and not is_aside(label)
    )
    if is_last and not frame.match and later[0] < frame.width - len(later) - 2:
        is_last = False
    rest = (
        [
            row
            for row in range(later[0], frame.height)
            if row in later or key(labels[row]) not in names or not labels[row]
        ]
        if is_last
        else []
    )
    return frame if first == frame.height else frame.without([*range(first), *rest])


def _is_total(frame: Frame, row: int) -> bool:
    """Whether a row is labelled as a total, and does not cross the diagonal as a city would."""
    body = frame.body
    if role_of(frame.labels[row]) is not Role.TOTAL or not is_aside(frame.labels[row]):
        return False
    above = body.take(slice(0, row + 1), slice(0, row))
    return row >= body.width or body.text(row, row) != body.text(0, 0) or _sums_up_somehow(above)


def _without_both_totals(frame: Frame) -> Frame:
    """Less a last row and column that both hold totals, which leave the block square."""
    while frame.height == frame.width > 2:
        last, body = frame.height - 1, frame.body
        is_crossed = body.is_number[last, last] and body.numbers[last, last] == body.numbers[0, 0]
        inner = body.take(columns=slice(0, last)), body.transposed().take(columns=slice(0, last))
        both_add_up = not is_crossed and all(map(_adds_up, inner))
        if not both_add_up and not (_is_total(frame, last) and _is_total(frame.transposed(), last)):
            break
        is_evident = both_add_up or _sums_up_somehow(inner[0])
        for _ in range(2):
            frame = frame.without([last], warn=not is_evident or not frame.stubs).transposed()
    return frame


def _adds_up(block: Grid) -> bool:
    """Whether the last row holds the sums of the columns."""
    if block.height <= _FEWEST_SUMMED or is_void(block.take(slice(-1, None))).all():
        return False
    sums = np.nansum(block.numbers[:-1], axis=0)
    diagonal = np.zeros(block.width)
    diagonal[: block.height - 1] = np.nan_to_num(block.numbers[:-1].diagonal())
    return any(np.allclose(block.numbers[-1], total, rtol=1e-3, atol=0) for total in (sums, sums - diagonal))


def _sums_up_somehow(block: Grid) -> bool:
    """Whether the last row holds the columns' sums, minima, maxima or means, or no numbers at all."""
    if block.height < 2 or not block.is_number[-1].any():
        return True
    costs = np.ma.masked_invalid(block.numbers[:-1])
    roads = np.ma.masked_where(np.eye(*costs.shape, dtype=bool), costs)
    totals = (total(axis=0) for part in (costs, roads) for total in (part.sum, part.min, part.max, part.mean))
    return any(np.allclose(block.numbers[-1], np.ma.filled(total, 0), rtol=1e-2, atol=0) for total in totals)
