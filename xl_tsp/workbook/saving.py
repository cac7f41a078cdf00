"""Handing sheets to write-only openpyxl, and saving the file whole or not at all."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.writer.excel import ExcelWriter

from xl_tsp.files import replacing
from xl_tsp.workbook.formulas import Content, Formula, Value
from xl_tsp.workbook.printing import END_MARGIN_INCHES, SIDE_MARGIN_INCHES, page_setup
from xl_tsp.workbook.sheet import COLUMN_WIDTH, ROW_HEIGHT, Sheet
from xl_tsp.workbook.stored_values import CompletingArchive, cell_number, cell_text
from xl_tsp.workbook.styles import Style

_A4 = 9


class Book:
    """Sheets go to disk as they are added. With `values_only`, each formula is written as its value.

    `progress` hears the count of cells written so far.
    """

    def __init__(self, values_only: bool, progress: Callable[[int], None]) -> None:
        self._progress, self._cells_written = progress, 0
        self._workbook: Any = Workbook(write_only=True)
        self._workbook.properties.creator = "xl-tsp"
        self._values_only = values_only
        self._stored_values: dict[str, list[Value]] = {}
        self._styles: dict[Style, Any] = {}

    def define(self, name: str, refers_to: str, hidden: bool = False, comment: str | None = None) -> None:
        self._workbook.defined_names[name] = DefinedName(
            name, attr_text=refers_to, hidden=hidden or None, comment=comment
        )

    def add(self, sheet: Sheet, position: int | None = None) -> None:
        worksheet = self._workbook.create_sheet(sheet.name, position)
        _set_view(worksheet, sheet)
        _set_printing(worksheet, sheet)
        _set_extras(worksheet, sheet)
        self._stored_values[sheet.name] = []
        for cells in self._rows(worksheet, sheet):
            worksheet.append(cells)
            self._cells_written += len(cells)
            self._progress(self._cells_written)
        worksheet.close()

    def save(self, path: Path) -> None:
        values = (self._stored_values[name] for name in self._workbook.sheetnames)
        with CompletingArchive(path, values) as archive:
            ExcelWriter(self._workbook, archive).write_data()

    def discard(self) -> None:
        """Remove the scratch files of sheets that were never saved."""
        for worksheet in self._workbook.worksheets:
            with suppress(Exception):  # The sheet may have been cut off at any point, or be saved already.
                worksheet.close()
            with suppress(OSError, AttributeError):
                worksheet._writer.cleanup()

    def _rows(self, worksheet: Any, sheet: Sheet) -> Iterator[list[Any]]:
        array_refs = {(area.top, area.left): area.ref for area in sheet.arrays}
        for number, row in enumerate(sheet.rows(), 1):
            arrays = [area for area in sheet.arrays if area.top <= number <= area.bottom]
            cells: list[Any] = [None] * max(row, default=0)
            for column in sorted(row):
                content, style = row[column]
                cell: Any = Cell(worksheet, number, column, style_array=self._style(worksheet, style))
                self._fill(cell, content, array_refs)
                if cell.data_type == "s" and any(area.left <= column <= area.right for area in arrays):
                    cell.data_type = "str"  # How Excel stores text that an array formula gave.
                if (number, column) in sheet.links:
                    cell.hyperlink = Hyperlink(cell.coordinate, location=sheet.links[number, column])
                cells[column - 1] = cell
            yield cells

    def _fill(self, cell: Any, content: Content, array_refs: dict[tuple[int, int], str]) -> None:
        """Set the type along with the value, since openpyxl takes "=1+1" or "#N/A" for more than text."""
        if isinstance(content, Formula):
            if not self._values_only:
                cell.data_type, cell._value = "f", "=" + content.text
                if content.array:
                    ref = array_refs.get((cell.row, cell.column), cell.coordinate)
                    cell._value = ArrayFormula(ref, cell._value)
                self._stored_values[cell.parent.title].append(content.value)
                return
            content = None if content.value == "" else content.value
        if isinstance(content, str):
            cell.data_type, cell._value = "s", cell_text(content)
            if content.startswith(("=", "+", "-", "@", "'")):
                cell.quotePrefix = True  # So that it stays text when the cell is edited.
        elif content is None:
            cell.data_type = "f"  # Writes no type. IronCalc reads an empty cell of the default type as 0.
        else:
            cell._value = cell_number(content)

    def _style(self, worksheet: Any, style: Style) -> Any:
        if style not in self._styles:
            self._styles[style] = _styled_cell(worksheet, style)._style
        return self._styles[style]


@contextmanager
def new_book(
    path: Path, values_only: bool = False, progress: Callable[[int], None] = lambda cells: None
) -> Iterator[Book]:
    """A book that is saved to `path` if the block ends well."""
    book = Book(values_only, progress)
    with replacing(path) as scratch:
        try:
            yield book
            book.save(scratch)
        except BaseException:
            book.discard()
            raise


def _styled_cell(worksheet: Any, style: Style) -> Any:
    cell: Any = Cell(worksheet, 1, 1)
    cell.font = Font(
        name="Calibri",
        size=style.size,
        bold=style.bold,
        italic=style.italic,
        underline="single" if style.underline else None,
        color="FF" + style.colour,
    )
    cell.alignment = Alignment(
        horizontal=style.align,
        vertical=style.vertical,
        wrap_text=style.wrap or None,
        shrink_to_fit=style.shrink or None,
    )
    cell.number_format = style.number_format
    if style.fill:
        cell.fill = PatternFill("solid", fgColor="FF" + style.fill)
    edge = Side(style=style.edge_weight, color="FF" + style.edge_colour)  # type: ignore[arg-type]
    left, right, top, bottom = (edge if side in style.edges else Side() for side in "lrtb")
    cell.border = Border(left, right, top, bottom, Side())
    return cell


def _set_view(worksheet: Any, sheet: Sheet) -> None:
    extent = sheet.extent
    worksheet.calculate_dimension = lambda: extent.ref  # Without it, streaming readers do not know the size.
    worksheet.sheet_view.showGridLines = False
    worksheet.sheet_properties.tabColor = sheet.tab_colour
    worksheet.sheet_format.defaultRowHeight = ROW_HEIGHT
    worksheet.sheet_format.customHeight = True
    worksheet.freeze_panes = sheet.frozen_at
    for column in range(1, max([extent.right, *sheet.widths]) + 1):
        worksheet.column_dimensions[get_column_letter(column)].width = sheet.widths.get(column, COLUMN_WIDTH)
    for row in range(1, extent.bottom + 1):
        worksheet.row_dimensions[row].height = sheet.heights.get(row, ROW_HEIGHT)


def _set_printing(worksheet: Any, sheet: Sheet) -> None:
    setup = page_setup(sheet)
    worksheet.page_setup.paperSize = _A4
    worksheet.page_setup.orientation = "landscape" if setup.landscape else "portrait"
    worksheet.page_setup.scale = setup.percent
    side, end = SIDE_MARGIN_INCHES, END_MARGIN_INCHES
    worksheet.page_margins = PageMargins(left=side, right=side, top=end, bottom=end, header=0.3, footer=0.3)
    worksheet.HeaderFooter.oddFooter.center.text = "&A · &P"
    if sheet.print_areas:
        worksheet.print_area = [area.ref for area in sheet.print_areas]
    for row in setup.breaks_after:
        worksheet.row_breaks.append(Break(id=row))


def _set_extras(worksheet: Any, sheet: Sheet) -> None:
    worksheet.merged_cells = [area.ref for area in sheet.merges]  # openpyxl's own set has no steady order.
    for area, condition, fill, bold in sheet.highlights:
        rule = FormulaRule(  # type: ignore[no-untyped-call]
            formula=[condition],
            stopIfTrue=True,
            fill=PatternFill("solid", fgColor="FF" + fill, bgColor="FF" + fill),
            font=Font(bold=True) if bold else None,
        )
        worksheet.conditional_formatting.add(area.ref, rule)
    for validation in sheet.validations:
        worksheet.data_validations.append(validation)
    for anchor, chart in sheet.charts.items():
        worksheet.add_chart(chart, anchor)
