"""Native charts. Each carries its numbers too, for programs that show a file without calculating."""

import math
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

from openpyxl.chart import BarChart, ScatterChart
from openpyxl.chart.data_source import (
    AxDataSource,
    NumData,
    NumDataSource,
    NumRef,
    NumVal,
    StrData,
    StrRef,
    StrVal,
)
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series, SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties

from xl_tsp.workbook import styles
from xl_tsp.workbook.area import Area
from xl_tsp.workbook.formulas import Value
from xl_tsp.workbook.stored_values import cell_text

WIDTH_CM = 16.0
_BLUE = "2F6DB5"
_EMU_PER_POINT = 12_700
_NAMED_UP_TO, _MARKED_UP_TO = 50, 200


def column_chart(
    title: str, names: Area, name_values: Sequence[Value], numbers: Area, values: Sequence[Value]
) -> Any:
    chart: Any = BarChart(gapWidth=40, varyColors=False)
    points = [StrVal(k, v=str(name)) for k, name in enumerate(name_values)]
    series: Any = Series(
        cat=AxDataSource(strRef=StrRef(names.remote, strCache=StrData(len(points), points))),
        val=NumDataSource(_numbers(numbers, values)),
        invertIfNegative=False,
    )
    series.graphicalProperties = GraphicalProperties(solidFill=_BLUE)
    chart.series.append(series)
    chart.x_axis.tickLblPos = "low"
    return _finished(chart, title, height_cm=8)


def route_chart(
    title: str,
    points: Area,
    xy: Sequence[Sequence[float]],
    names: Mapping[Area, str],
    axes: tuple[str, str],
    squeeze: float,
) -> Any:
    """The route to scale, with its start in green. One unit of x is `squeeze` times as long as one of y.

    `names` has the cell and the text of each stop's name, in the route's order.
    """
    chart: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    xs, ys = [x for x, _ in xy], [y for _, y in xy]

    def add_series(first: int, count: int, colour: str, size: int) -> Any:
        series: Any = XYSeries(
            idx=len(chart.series),
            order=len(chart.series),  # openpyxl leaves them all 0, and Excel wants each its own.
            xVal=AxDataSource(numRef=_numbers(points.part(first, 0, count), xs[first : first + count])),
            yVal=NumDataSource(_numbers(points.part(first, 1, count), ys[first : first + count])),
            smooth=False,
        )
        line = LineProperties(solidFill=colour, w=int(1.25 * _EMU_PER_POINT))
        series.graphicalProperties = GraphicalProperties(ln=line)
        series.marker = Marker("circle", size, GraphicalProperties(solidFill=colour, ln=line))
        chart.series.append(series)
        return series

    add_series(0, len(xy), _BLUE, 5 if len(xy) <= _MARKED_UP_TO else 2)
    # Every spreadsheet can label a point with its series' name, so each named stop is a series.
    for k, (cell, name) in enumerate(islice(names.items(), None if len(names) <= _NAMED_UP_TO else 1)):
        _label(add_series(k, 1, *((_BLUE, 5) if k else (styles.GREEN, 10))), cell, name)
    span = 1.15 * max((max(xs) - min(xs)) * squeeze, max(ys) - min(ys)) or 1.0
    _frame_axis(chart.x_axis, axes[0], xs, span / squeeze)
    _frame_axis(chart.y_axis, axes[1], ys, span)
    chart.x_axis.axPos = "b"
    return _finished(chart, title, height_cm=WIDTH_CM)


def _label(series: Any, cell: Area, name: str) -> None:
    series.tx = SeriesLabel(StrRef(cell.remote, strCache=StrData(1, [StrVal(0, v=cell_text(name))])))
    hidden = dict.fromkeys(
        ["showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"], False
    )
    series.dLbls = DataLabelList(txPr=_font(8), dLblPos="t", showSerName=True, **hidden)


def _frame_axis(axis: Any, title: str, values: list[float], span: float) -> None:
    """Left to itself an axis starts at 0, which would shrink a town's streets to a dot."""
    middle, decimals = (max(values) + min(values)) / 2, 1 - math.floor(math.log10(span))
    grain = 10.0**-decimals
    axis.scaling.min = round(math.floor((middle - span / 2) / grain) * grain, decimals)
    axis.scaling.max = round(math.ceil((middle + span / 2) / grain) * grain, decimals)
    axis.crosses = "min"
    axis.title = title
    _set_font(axis.title, 9)


def _numbers(area: Area, values: Sequence[Value]) -> NumRef:
    points = [NumVal(k, v=repr(value)) for k, value in enumerate(values) if isinstance(value, int | float)]
    return NumRef(area.remote, NumData("General", len(values), points))


def _finished(chart: Any, title: str, height_cm: float) -> Any:
    chart.title, chart.legend, chart.roundedCorners = title, None, False
    chart.width, chart.height = WIDTH_CM, height_cm
    _set_font(chart.title, 12)
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete = False  # openpyxl leaves it unset, which Excel takes as "hide the axis".
        axis.txPr = _font(9)
        if axis.majorGridlines:
            axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=styles.BLANK_FILL))
    return chart


def _font(points: int) -> Any:
    paragraph: Any = Paragraph(ParagraphProperties(defRPr=CharacterProperties(sz=100 * points)))
    paragraph.r = []
    return RichText(p=[paragraph])


def _set_font(title: Any, points: int) -> None:
    title.overlay = False  # Or Excel prints the title over the plot.
    title.tx.rich.p[0].pPr = ParagraphProperties(defRPr=CharacterProperties(sz=100 * points, b=points > 10))
