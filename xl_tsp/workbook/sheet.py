"""One sheet, held until it is complete, since openpyxl streams rows and cannot go back."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from xl_tsp.problem import Floats
from xl_tsp.workbook import styles
from xl_tsp.workbook.area import Area
from xl_tsp.workbook.formulas import Content, Formula, Value
from xl_tsp.workbook.styles import Style

Row: TypeAlias = dict[int, tuple[Content, Style]]

ROW_HEIGHT = 15.0
COLUMN_WIDTH = 9.0
_SCREEN_WIDTH = 120


class Highlight(NamedTuple):
    """A conditional format. Its condition speaks of the area's first cell; the earlier of two wins."""

    area: Area
    condition: str
    fill: str
    bold: bool = False


@dataclass
class Sheet:
    """Text is always written as text; only a `Formula` becomes a formula."""

    name: str
    widths: dict[int, float] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    merges: list[Area] = field(default_factory=list)
    highlights: list[Highlight] = field(default_factory=list)
    validations: list[Any] = field(default_factory=list)
    charts: dict[str, Any] = field(default_factory=dict)
    links: dict[tuple[int, int], str] = field(default_factory=dict)
    arrays: list[Area] = field(default_factory=list)
    frozen_at: str | None = None
    tab_colour: str | None = None
    # What is printed (all, if empty), and the rows before which a page may end.
    print_areas: list[Area] = field(default_factory=list)
    section_starts: list[int] = field(default_factory=list)
    least_print_scale: float = 0.1  # Excel's own least.
    _rows: defaultdict[int, Row] = field(default_factory=lambda: defaultdict(dict))
    _cost_tables: list[tuple[Area, Floats, Style]] = field(default_factory=list)

    def area(self, top: int, left: int, height: int = 1, width: int = 1) -> Area:
        return Area(self.name, top, left, height, width)

    def put(self, area: Area, content: Content, style: Style = styles.PLAIN) -> None:
        """Write one cell; a larger area is merged."""
        if area.height * area.width > 1:
            self.merges.append(area)
            if style.edges:  # Each cell of a merge draws its own part of the border.
                self.put_rows(area, [[None] * area.width] * area.height, style)
        self._rows[area.top][area.left] = (content, style)

    def put_line(self, area: Area, contents: Iterable[Content], style: Style) -> None:
        """Fill a single row or column."""
        self.put_rows(area, [[content] for content in contents] if area.width == 1 else [contents], style)

    def put_rows(self, area: Area, rows: Iterable[Iterable[Content]], style: Style) -> None:
        for number, contents in enumerate(rows, area.top):
            row = self._rows[number]
            for column, content in enumerate(contents, area.left):
                row[column] = (content, style)

    def put_array(self, area: Area, text: str, values: Sequence[Sequence[Value]], style: Style) -> None:
        """One array formula over the whole area, with the values that it gives."""
        self.put_rows(area, values, style)
        self._rows[area.top][area.left] = (Formula(text, values[0][0], array=True), style)
        self.arrays.append(area)

    def put_costs(self, area: Area, costs: Floats, style: Style) -> None:
        """Plain numbers, `inf` as an empty cell. They stay in their array until written: it may be huge."""
        self._cost_tables.append((area, costs, style))

    def restyle(self, area: Area, style: Style) -> None:
        for number in range(area.top, area.bottom + 1):
            row = self._rows[number]
            for column in range(area.left, area.right + 1):
                row[column] = (row[column][0] if column in row else None, style)

    def link(self, area: Area, content: Content, sheet_name: str, style: Style = styles.LINK) -> None:
        self.put(area, content, style)
        self.links[area.top, area.left] = Area(sheet_name, 1, 1).remote.replace("$", "")

    def freeze_headings(self, table: Area) -> None:
        """The line beside a frozen column strikes through the text above, so a narrow table has none."""
        is_wide = self.width_of(table.with_labels) > _SCREEN_WIDTH
        self.frozen_at = self.area(table.top, table.left if is_wide else 1).ref

    @property
    def extent(self) -> Area:
        areas = [*self.merges, *(area for area, _, _ in self._cost_tables)]
        bottom = max([1, *self._rows, *(area.bottom for area in areas)])
        right = max([1, *(max(row) for row in self._rows.values() if row), *(area.right for area in areas)])
        return self.area(1, 1, bottom, right)

    def width_of(self, area: Area) -> float:
        """In characters."""
        return sum(self.widths.get(column, COLUMN_WIDTH) for column in range(area.left, area.right + 1))

    def rows(self) -> Iterator[Row]:
        """Every row from the first, empty ones too."""
        for number in range(1, self.extent.bottom + 1):
            row: Row = {}
            for area, costs, style in self._cost_tables:
                if area.top <= number <= area.bottom:
                    for column, cost in enumerate(costs[number - area.top].tolist(), area.left):
                        row[column] = (None if cost == float("inf") else cost, style)
            yield row | self._rows.get(number, {})
