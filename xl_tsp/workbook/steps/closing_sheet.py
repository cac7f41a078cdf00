"""The Closing sheet: the matrix of order 2, and the walk that turns the branches into a tour."""

from dataclasses import dataclass

from xl_tsp.workbook import styles
from xl_tsp.workbook.area import Area
from xl_tsp.workbook.formulas import BLANK, Formula, choose, item, sentence
from xl_tsp.workbook.input_sheet import Inputs
from xl_tsp.workbook.steps.frame import Frame
from xl_tsp.workbook.steps.handed_down import HandedDown, add_dead_end, add_handed_down
from xl_tsp.workbook.steps.handover import Handover, PathCells
from xl_tsp.workbook.study import ARROW
from xl_tsp.workbook.working_sheet import Slots


@dataclass(frozen=True)
class Closing:
    """`cities` holds the number of the city that each slot leaves from, in the tour's order."""

    given: HandedDown
    dead_end: Area
    cities: Area


def write_closing(
    frame: Frame, inputs: Inputs, steps: list[Handover], paths: PathCells, slots: Slots
) -> Closing:
    texts, source = frame.texts, steps[-1] if steps else inputs
    headline = frame.begin(texts("closing.title"))
    given = add_handed_down(frame, source)
    frame.section(texts("closing.tour"), texts("closing.tour_note"))
    tour_line = frame.page.line()
    frame.begin_workings()
    dead_end = add_dead_end(frame, given, source)

    def road(i: int, j: int) -> Formula:
        origin = Formula(given.body.part(i, -1).ref, frame.row_names[i])
        destination = Formula(given.body.part(-1, j).ref, frame.column_names[j])
        return sentence("{origin}" + ARROW + "{destination}", origin=origin, destination=destination)

    frame.say_outcome(headline, texts.live("closing.outcome", first=road(0, 1), second=road(1, 0)), dead_end)
    _say_tour(frame, tour_line, given.body, paths, dead_end)
    return Closing(given, dead_end, _add_walk(frame, steps, paths, slots, dead_end))


def _say_tour(frame: Frame, line: Area, body: Area, paths: PathCells, dead_end: Area) -> None:
    study, stage = frame.study, frame.stage
    texts = [study.path_text(path) for path in stage.paths.slots] if stage.paths else ["", ""]
    first, second = (Formula(paths.texts.at(k).remote, text) for k, text in enumerate(texts))
    home = Formula(body.part(-1, 0).ref, frame.column_names[0])
    tour = sentence(ARROW.join(["{first}", "{second}", "{home}"]), first=first, second=second, home=home)
    shown = choose(f"{dead_end.ref}>0", bool(stage.dead_end), BLANK, tour)
    frame.page.write(line, shown, styles.VERDICT, room_for=ARROW.join(study.slot_names))


def _add_walk(frame: Frame, steps: list[Handover], paths: PathCells, slots: Slots, dead_end: Area) -> Area:
    study, count = frame.study, frame.study.order
    frame.page.gap()
    keys = ["closing.origin", "closing.destination", "closing.walk", "closing.city"]
    table = frame.page.table([frame.texts(key) for key in keys], count)
    origins, destinations, walk, cities = (table.column(k) for k in range(len(keys)))

    arcs = [(step.contraction.origin, step.contraction.destination) for step in steps]
    arcs += [(paths.lasts.at(k), paths.firsts.at(1 - k)) for k in (0, 1)]
    tour, home, first_slots = study.run.tour, study.trip.home, study.trip.slots
    for k, (origin, destination) in enumerate(arcs):
        values: list[int | str] = [""] * len(keys)
        if tour:
            slot = tour[(tour.index(home) + k) % count]
            values = [number + 1 for number in (*study.paper_arcs[k], slot, first_slots[slot][1])]
        following = item(destinations.fixed, f"MATCH({walk.cell(k - 1, 0)},{origins.fixed},0)")
        texts = [origin.remote, destination.remote, following if k else str(home + 1)]
        texts.append(item(slots.cities.remote, walk.cell(k, 0)))
        cells = map(Formula, (f'IF({dead_end.fixed}>0,"",{text})' for text in texts), values)
        frame.sheet.put_line(table.row(k), cells, styles.NUMBER)
    return cities
