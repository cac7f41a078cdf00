"""The Summary sheet as a whole, with its charts."""

import math
from typing import Any

from xl_tsp.workbook import styles
from xl_tsp.workbook.area import Area
from xl_tsp.workbook.charts import route_chart
from xl_tsp.workbook.input_sheet import Inputs
from xl_tsp.workbook.number_formats import cost_width, names_width
from xl_tsp.workbook.page import Page
from xl_tsp.workbook.saving import Book
from xl_tsp.workbook.sheet import ROW_HEIGHT, Sheet
from xl_tsp.workbook.steps.chain import Chain
from xl_tsp.workbook.study import Study
from xl_tsp.workbook.summary.best_route import add_best_route
from xl_tsp.workbook.summary.iterations import add_iterations
from xl_tsp.workbook.summary.paper_tour import add_paper_tour
from xl_tsp.workbook.working_sheet import add_built_costs, add_route_points

_CHARTS_LEFT, _CHART_COLUMNS = 8, 10
_POINTS_PER_CM = 72 / 2.54


def add_summary_sheet(
    book: Book, study: Study, inputs: Inputs, working: Page, chain: Chain | None, too_many_digits: Area | None
) -> None:
    """Put the sheet first, and add the names of the two tours and their costs."""
    problem = study.problem
    names, numbers = names_width(problem.cities, least=18), max(14, cost_width(problem, problem.size))
    widths = {1: 12, 2: names, 3: names, 4: numbers, 5: numbers, 6: numbers, 7: 3}
    page = Page(Sheet(study.texts("sheet.summary"), widths, tab_colour=styles.NAVY))
    page.title(study.texts("summary.title", count=problem.size))

    charts = [_route_chart(study, inputs, working)]
    edits = add_built_costs(working, study) if study.options.has_formulas else None
    best = add_best_route(page, study, inputs, edits)
    paper = add_paper_tour(page, study, inputs, best, chain, too_many_digits)
    charts.append(add_iterations(page, study, inputs, chain))
    page.end_print_area()
    _place_charts(page.sheet, [chart for chart in charts if chart])

    # With no best route, its name still needs empty cells to point at.
    best_stops = best.stops or working.take(problem.size)
    defined = {
        "PaperTour": paper.stops,
        "PaperCost": paper.cost,
        "BestTour": best_stops,
        "BestCost": best.cost,
    }
    for name, area in defined.items():
        book.define(name, area.remote)
    book.add(page.sheet, position=0)


def _route_chart(study: Study, inputs: Inputs, working: Page) -> Any:
    points, stops, texts = study.problem.points, study.best_stops, study.texts
    if points is None or stops is None:
        return None
    visited = [stops[0], *(stop for _, stop in study.trip.legs(stops))]
    xy = points.xy[visited]
    axes, squeeze = ("x", "y"), 1.0
    if points.geographic:
        axes = (texts("summary.longitude"), texts("summary.latitude"))
        squeeze = max(0.1, math.cos(math.radians(xy[:, 1].mean())))
    table = add_route_points(working, study, xy.tolist())
    names = {inputs.cities.at(stop): study.problem.cities[stop] for stop in stops}
    return route_chart(texts("summary.route_chart"), table, xy.tolist(), names, axes, squeeze)


def _place_charts(sheet: Sheet, charts: list[Any]) -> None:
    """Beside the tables, so they are seen at once however long those are. They get their own page."""
    row = 2
    for chart in charts:
        sheet.charts[sheet.area(row, _CHARTS_LEFT).ref] = chart
        room = chart.height * _POINTS_PER_CM + 5
        while room > 0:
            room -= sheet.heights.get(row, ROW_HEIGHT)
            row += 1
    if charts:
        sheet.print_areas.append(sheet.area(1, _CHARTS_LEFT, row, _CHART_COLUMNS))
        # A page break runs across the whole sheet, and would cut a chart.
        sheet.section_starts = [start for start in sheet.section_starts if start > row]
