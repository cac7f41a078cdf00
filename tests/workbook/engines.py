"""Reading what a workbook stores, editing it as a user would, and recalculating it in real engines."""

import math
import subprocess

import ironcalc
import openpyxl
from openpyxl.cell import Cell
from openpyxl.utils import range_boundaries

from tests.support import soffice


class Values:
    """The non-blank values of a workbook by (sheet, row, column), and its defined names."""

    def __init__(self, cells, names):
        self.cells = {place: value for place, value in cells.items() if value not in (None, "")}
        self.names = names

    def named(self, name):
        return [self.cells.get(place) for place in places(self.names, name)]

    def text(self, sheet):
        return "\n".join(str(value) for (name, _, _), value in self.cells.items() if name == sheet)

    def beside(self, sheet, caption):
        """The figure to the right of a caption."""
        row = next(row for (name, row, _), value in self.cells.items() if (name, value) == (sheet, caption))
        return next(
            (value for place, value in self.cells.items() if place[:2] == (sheet, row) and place[2] > 1), None
        )

    def matrix(self, sheet, heading, order):
        """The numbers under the first heading that holds these words."""
        column = sorted(
            (row, value) for (name, row, left), value in self.cells.items() if (name, left) == (sheet, 1)
        )
        top = next(row for row, value in column if heading in str(value))
        header = next(row for row, value in column if row > top and "↓" in str(value))
        return [
            [self.cells.get((sheet, header + 1 + i, 2 + j), math.nan) for j in range(order)]
            for i in range(order)
        ]


def places(names, name):
    ((sheet, ref),) = names[name].destinations
    left, top, right, bottom = range_boundaries(ref)
    return [(sheet, row, column) for row in range(top, bottom + 1) for column in range(left, right + 1)]


def stored(path):
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    cells = {
        (sheet.title, cell.row, cell.column): cell.value.total_seconds() / 86400
        if hasattr(cell.value, "total_seconds")
        else cell.value
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None
    }
    book.close()
    return Values(cells, book.defined_names)


def edited(path, target, **values_by_name):
    """A copy with new values in named cells. openpyxl drops every stored value, so none can linger."""
    book = openpyxl.load_workbook(path)
    for name, values in values_by_name.items():
        for (sheet, row, column), value in zip(places(book.defined_names, name), values, strict=True):
            cell = book[sheet].cell(row, column)
            cell.value = None if value == math.inf else value
            if isinstance(value, str):
                cell.data_type = "s"
    for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row if type(cell) is Cell):
        if cell.value is None:
            cell.data_type = "f"  # Writes no type, as Excel does; IronCalc would read the default as 0.
    book.save(target)
    return target


def flat(costs):
    return [cost for row in costs for cost in row]


def by_ironcalc(path):
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.evaluate()
    sheets = [sheet["name"] for sheet in model.get_worksheets_properties()]
    cells = {
        (sheets[s], row, column): model.get_cell_value(s, row, column)
        for s, row, column in model.get_all_cells()
    }
    book = openpyxl.load_workbook(path, read_only=True)
    book.close()
    return Values(cells, book.defined_names)


def by_calc(paths, folder, locale="en-US"):
    """Recalculate in one run of LibreOffice; it is slow to start."""
    settings = {
        ("/org.openoffice.Office.Calc/Formula/Load", "OOXMLRecalcMode"): 0,  # Always recalculate on loading.
        ("/org.openoffice.Setup/L10N", "ooSetupSystemLocale"): locale,
    }
    items = "".join(
        f'<item oor:path="{node}"><prop oor:name="{name}"><value>{value}</value></prop></item>'
        for (node, name), value in settings.items()
    )
    profile = folder / f"profile-{locale}"
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>', encoding="utf-8"
    )
    out = folder / f"recalculated-{locale}"
    command = [soffice(), f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "xlsx"]
    subprocess.run([*command, "--outdir", out, *paths], check=True, capture_output=True, timeout=600)
    return [out / path.name for path in paths]


def differences(ours, theirs, noise):
    """The cells that differ by more than rounding. `noise` is the size below which a number counts as 0."""

    def same(a, b):
        numbers = all(isinstance(value, int | float) for value in (a, b))
        return math.isclose(a, b, rel_tol=1e-9, abs_tol=noise) if numbers else a == b

    pairs = {place: (ours.cells.get(place), theirs.cells.get(place)) for place in ours.cells | theirs.cells}
    return {place: pair for place, pair in pairs.items() if not same(*pair)}
