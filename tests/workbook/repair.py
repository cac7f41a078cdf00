"""The known causes of Excel's offer to "repair" a file, looked for in the file itself."""

import math
import re
import zipfile
from xml.etree import ElementTree

from openpyxl.utils import range_boundaries

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
LITERAL = re.compile(r'"((?:[^"]|"")*)"')
CELL_ADDRESS = re.compile(r"[A-Z]{1,3}\d+|R\d*C\d*|R\d*|C\d*", re.IGNORECASE)
NEEDS_PREFIX = re.compile(
    r"(?<![\w.])(LAMBDA|LET|MAKEARRAY|MAP|BYROW|BYCOL|REDUCE|SCAN|SEQUENCE|ISOMITTED|XLOOKUP|XMATCH|FILTER|SORT"
    r"|UNIQUE|HSTACK|VSTACK|TAKE|DROP|TOCOL|TOROW|CHOOSEROWS|CHOOSECOLS|IFS|IFNA|SWITCH|CONCAT|TEXTJOIN|MINIFS"
    r"|MAXIFS|NUMBERVALUE|UNICHAR|FORMULATEXT|ISFORMULA)\("
)
# The order that the schema sets for the parts of a sheet that we write.
SHEET_PARTS = [
    *("sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "mergeCells"),
    *("conditionalFormatting", "dataValidations", "hyperlinks", "printOptions", "pageMargins", "pageSetup"),
    *("headerFooter", "rowBreaks", "colBreaks", "ignoredErrors", "drawing"),
]


def repair_causes(path):
    """A line for each fault found."""
    with zipfile.ZipFile(path) as archive:
        try:
            parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
        except ElementTree.ParseError as error:
            return [f"not XML, as with a control character: {error}"]
    faults = list(_workbook_faults(parts["xl/workbook.xml"]))
    for name, root in parts.items():
        if root.tag == MAIN + "worksheet":
            faults += [f"{name}: {fault}" for fault in _sheet_faults(root)]
        for tag in ("idx", "order"):
            numbers = [series.find("{*}" + tag).get("val") for series in root.iterfind(".//{*}ser")]
            if len(set(numbers)) < len(numbers):
                faults.append(f"{name}: two series share their {tag}")
    return faults


def _workbook_faults(root):
    sheets = [sheet.get("name") for sheet in root.iter(MAIN + "sheet")]
    if len({name.casefold() for name in sheets}) < len(sheets):
        yield "two sheets share a name"
    for name in sheets:
        if len(name) > 31 or re.search(r"[\[\]:*?/\\]|^'|'$", name):
            yield f"illegal sheet name {name}"
    for defined in root.iter(MAIN + "definedName"):
        name = defined.get("name")
        if not re.fullmatch(r"[^\W\d][\w.]{0,254}", name) or CELL_ADDRESS.fullmatch(name):
            yield f"illegal defined name {name}"
        if len(defined.get("comment", "")) > 255:
            yield f"long comment on {name}"
        yield from _formula_faults(defined.text)


def _sheet_faults(root):
    order = [SHEET_PARTS.index(part.tag.removeprefix(MAIN)) for part in root]
    if order != sorted(order):
        yield "parts out of order"
    for tag in ("f", "formula", "formula1", "formula2"):
        for formula in root.iter(MAIN + tag):
            yield from _formula_faults(formula.text or "")
    for cell in root.iter(MAIN + "c"):
        value = cell.findtext(MAIN + "v")
        if value and cell.get("t", "n") == "n" and not math.isfinite(float(value)):
            yield f"{value} in {cell.get('r')}"
        if len("".join(cell.itertext())) > 32_767 + 8_192:
            yield f"long text in {cell.get('r')}"
    for validation in root.iter(MAIN + "dataValidation"):
        for key, limit in {"errorTitle": 32, "promptTitle": 32, "error": 255, "prompt": 255}.items():
            if len(validation.get(key, "")) > limit:
                yield f"long validation {key}"
    covered = set()
    arrays = [formula for formula in root.iter(MAIN + "f") if formula.get("t") == "array"]
    for area in [*root.iter(MAIN + "mergeCell"), *arrays]:
        left, top, right, bottom = range_boundaries(area.get("ref"))
        cells = {(row, column) for row in range(top, bottom + 1) for column in range(left, right + 1)}
        if cells & covered:
            yield f"overlapping merge or array at {area.get('ref')}"
        covered |= cells


def _formula_faults(text):
    if len(text) > 8_192:
        yield "formula over 8,192 characters"
    if any(len(words.replace('""', '"')) > 255 for words in LITERAL.findall(text)):
        yield "string over 255 characters in a formula"
    code = LITERAL.sub("", text)
    if found := NEEDS_PREFIX.search(code):
        yield f"{found[1]} without its prefix"
    if code.count("(") != code.count(")") or code.startswith("="):
        yield f"malformed formula {text}"
