"""Completing openpyxl's sheets as they are zipped: it stores no value for a formula."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from xl_tsp.workbook.formulas import Value

_MAX_TEXT = 32_767
# What XML cannot hold is written _xHHHH_, and so is the underscore of text that only looks like that.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_EMPTY_VALUE = re.compile(r"(><f[ >][^<]*</f>)<v(?: ?/>|></v>)")
# Names such as "1" are text on purpose, and a formula that reads a_ji must differ from its neighbours.
_NO_GREEN_CORNERS = (
    '<ignoredErrors><ignoredError sqref="A1:XFD1048576" numberStoredAsText="1" formula="1" formulaRange="1"/>'
    "</ignoredErrors>"
)


def cell_text(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:_MAX_TEXT])


def cell_number(number: float) -> str:
    """Every digit: openpyxl's own spelling drops the 17th."""
    return repr(float(number) + 0.0).removesuffix(".0")


class CompletingArchive(zipfile.ZipFile):
    """Takes, for each sheet in order, the values of its formulas in the order they were written."""

    def __init__(self, path: Path, values_by_sheet: Iterable[list[Value]]) -> None:
        super().__init__(path, "w", zipfile.ZIP_DEFLATED, compresslevel=3)
        self._values_by_sheet = iter(values_by_sheet)

    def write(self, filename: Any, arcname: Any = None, *_: Any, **__: Any) -> None:
        """openpyxl adds sheets, and nothing else, from files."""
        xml = Path(filename).read_bytes().decode("utf-8")
        self.writestr(arcname, _completed(xml, iter(next(self._values_by_sheet))))


def _completed(xml: str, values: Iterator[Value]) -> str:
    def fill(found: re.Match[str]) -> str:
        value = next(values)
        if value is None or isinstance(value, str):
            text = escape(cell_text(value)) if value else ""
            return f' t="str"{found[1]}<v>{text}</v>'
        return f"{found[1]}<v>{cell_number(value)}</v>"

    xml = _EMPTY_VALUE.sub(fill, xml)
    drawing = xml.rfind("<drawing ")
    at = drawing if drawing >= 0 else xml.rindex("</worksheet>")
    return xml[:at] + _NO_GREEN_CORNERS + xml[at:]
