"""The lines around a matrix that are no cities: totals, notes, and a line that gives n."""

import numpy as np

from xl_tsp.reading.grid import Grid
from xl_tsp.reading.tables.frame import Frame
from xl_tsp.reading.tables.signs import has_diagonal, is_decisions, is_void
from xl_tsp.reading.tables.words import Role, is_aside, role_of

# In the matrix 1, 2, 3 / 4, 5 / 6 of many an exercise, the last column happens to hold sums.
_FEWEST_SUMMED = 4
_NEAR = 4


def without_margins(frame: Frame) -> Frame:
    """Less the lines that say by their labels or their values what they are."""
    for _ in range(2):
        frame = _without_asides(_without_preface(frame)).transposed()
    frame = _without_both_totals(frame)
    for _ in range(2):
        if frame.height > frame.width and _adds_up(frame.body) and not frame.is_city(-1):
            frame = frame.without([frame.height - 1], warn=True)
        frame = frame.transposed()
    return frame


def without_prose(frame: Frame) -> Frame:
    """Less the rows with no costs, unless they may be cities with no road out."""
    has_costs = frame.body.is_data.any(axis=1)
    idle, used = np.flatnonzero(~has_costs), np.flatnonzero(has_costs)
    has_blank_diagonal = not frame.body.filled.diagonal().any() and frame.width > 2
    if frame.height == frame.width and frame.stubs and (frame.heads or has_blank_diagonal):
        idle = idle[[not frame.labels[row] for row in idle]]
    if frame.height <= frame.width:
        # A row of typos between rows of costs is to be reported, not skipped.
        idle = idle[(idle < used.min(initial=frame.height)) | (idle > used.max(initial=0))]
    return frame.without(idle)


def without_appendix(frame: Frame) -> Frame:
    """Less what follows a square with no labels to end it: short rows, or a Solver model's 0/1 block."""
    body, spare = frame.body, frame.height - frame.width
    if spare < 1 or frame.width < 3 or not has_diagonal(body):
        return frame
    below = body.take(slice(frame.width, None))
    is_short = (2 * below.is_data.sum(axis=1) <= frame.width).all() and spare < frame.width
    is_dense = 4 * body.filled[: frame.width].sum() > frame.width**2
    is_model = spare >= frame.width and is_decisions(below.take(slice(0, frame.width)))
    is_appendix = is_model or (is_short and is_dense and not body.is_transposed)
    return frame.without(range(frame.width, frame.height), warn=True) if is_appendix else frame


def _without_preface(frame: Frame) -> Frame:
    """Less several unnamed rows before the first city, such as the coordinates that formulas draw on."""
    first = next((row for row in range(min(frame.height, _NEAR + 1)) if frame.is_city(row)), 0)
    is_preface = first > 1 and all(not label or is_aside(label) for label in frame.labels[:first])
    return frame.without(range(first)) if is_preface else frame


def _without_asides(frame: Frame) -> Frame:
    """Less "Total", "Demand", "x" and the like at either end, and any notes after them."""
    asides = _asides(frame)
    first = next((row for row in range(frame.height) if row not in asides), 0)
    after = next((row for row in asides if row > first), frame.height)
    rest = [row for row in range(after, frame.height) if row in asides or not frame.is_city(row)]
    is_tail = len(rest) == frame.height - after and (frame.match or after >= frame.width - len(asides) - 2)
    return frame.without([*range(first), *(rest if is_tail else [])])


def _asides(frame: Frame) -> list[int]:
    size = min(frame.height, frame.width)
    ends = sorted({*range(min(_NEAR, frame.height)), *range(max(size - _NEAR, 0), frame.height)})
    ends = ends if len(ends) < 8 * _NEAR else ends[: 6 * _NEAR] + ends[-2 * _NEAR :]
    rows = [
        row for row in ends if frame.labels[row] and is_aside(frame.labels[row]) and not frame.is_city(row)
    ]
    axes = [row for row in rows if role_of(frame.labels[row]) in (Role.X, Role.Y)]
    if len(axes) == 1:
        rows.remove(axes[0])
    if not frame.match and frame.height <= frame.width and has_diagonal(frame.body):
        # With nothing to match them against, X and Y may be cities.
        return [row for row in rows if _is_total(frame, row)]
    return rows


def _is_total(frame: Frame, row: int) -> bool:
    """Whether a row is labelled as a total, and does not cross the diagonal as a city would."""
    body = frame.body
    if role_of(frame.labels[row]) is not Role.TOTAL or not is_aside(frame.labels[row]):
        return False
    above = body.take(slice(0, row + 1), slice(0, row))
    if row >= body.width or body.text(row, row) != body.text(0, 0):
        return True
    return _sums_up_somehow(above) and (not body.filled[row, row] or bool(is_void(above)[-1].all()))


def _without_both_totals(frame: Frame) -> Frame:
    """Less a last row and column that both hold totals, which leave the block square."""
    while frame.height == frame.width > 2:
        last, body = frame.height - 1, frame.body
        is_crossed = body.is_number[last, last] and body.numbers[last, last] == body.numbers[0, 0]
        inner = body.take(columns=slice(0, last)), body.transposed().take(columns=slice(0, last))
        both_add_up = not is_crossed and not frame.is_city(last) and all(map(_adds_up, inner))
        if not both_add_up and not (_is_total(frame, last) and _is_total(frame.transposed(), last)):
            break
        is_evident = both_add_up or _sums_up_somehow(inner[0])
        warn = not is_evident or not _is_total(frame, last)
        frame = frame.without([last], warn).transposed().without([last], warn).transposed()
    return frame


def _adds_up(block: Grid) -> bool:
    """Whether the last row holds the sums of the columns. One with a typo is let off."""
    if block.height <= _FEWEST_SUMMED:
        return False
    totals, costs = block.take(slice(-1, None)), block.take(slice(0, -1))
    if not totals.is_number.all() or is_void(totals).all():
        return False
    sums, diagonal = np.nansum(costs.numbers, axis=0), np.zeros(block.width)
    diagonal[: costs.height] = np.nan_to_num(costs.numbers.diagonal())
    has_typo = (costs.is_text | costs.is_fault).any(axis=0)
    is_let_off = has_typo if has_typo.sum() == 1 else False
    return any(
        (np.isclose(totals.numbers[0], total, rtol=1e-3, atol=0) | is_let_off).all()
        for total in (sums, sums - diagonal)
    )


def _sums_up_somehow(block: Grid) -> bool:
    """Whether the last row holds the columns' sums, minima, maxima or means, or no numbers at all."""
    if block.height < 2 or not block.is_number[-1].any():
        return True
    costs = np.ma.masked_invalid(block.numbers[:-1])
    roads = np.ma.masked_where(np.eye(*costs.shape, dtype=np.bool_), costs)
    totals = (total(axis=0) for part in (costs, roads) for total in (part.sum, part.min, part.max, part.mean))
    return any(np.allclose(block.numbers[-1], np.ma.filled(total, 0), rtol=1e-2, atol=0) for total in totals)
