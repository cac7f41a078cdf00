"""Runs under the Python that has LibreOffice's `uno`: works one document on orders given as lines of JSON."""

import contextlib
import json
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException

FORMULAS = 16
CONTENTS = 1 | 2 | 4 | FORMULAS  # CellFlags: numbers, times and text too.
RUN_MACROS = 4  # MacroExecMode.ALWAYS_EXECUTE_NO_WARN


def options(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Driver:
    def __init__(self, pipe):
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        deadline = time.monotonic() + 120
        while True:
            try:
                self.context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
                break
            except NoConnectException:
                if time.monotonic() > deadline:
                    raise
                time.sleep(0.1)
        self.desktop, self.document = self._service("frame.Desktop"), None

    def _service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", self.context)

    def _range(self, address):
        if self.document.NamedRanges.hasByName(address):
            return self.document.NamedRanges.getByName(address).ReferredCells
        return self.document.Sheets.getByIndex(0).getCellRangeByName(address)

    def open(self, url="private:factory/scalc", macros=False):
        if self.document:
            self.document.close(True)
        settings = options(Hidden=True, MacroExecutionMode=RUN_MACROS if macros else 0)
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, settings)

    def is_modified(self):
        return self.document.isModified()

    def save(self, url, kind):
        self.document.storeToURL(url, options(FilterName=kind))

    def clear(self):
        self.document.Sheets.getByIndex(0).clearContents(CONTENTS)

    def put(self, address, rows):
        """Numbers and text as they are; "" leaves a cell empty."""
        self._range(address).setDataArray(rows)

    def copy(self, source, target):
        cells = self._range(source)
        cells.Spreadsheet.copyRange(self._range(target).CellAddress, cells.RangeAddress)

    def type(self, address, text):
        """As the keyboard would enter it."""
        self._range(address).FormulaLocal = text

    def type_array(self, address, text):
        """As Ctrl+Shift+Enter would: from one cell, the formula takes the cells that its result needs."""
        self._press("GoToCell", ToPoint=address)
        self._press("InsertMatrix", Formula=text)
        return self.array(address)

    def _press(self, command, **values):
        frame = self.document.CurrentController.Frame
        self._service("frame.DispatchHelper").executeDispatch(
            frame, f".uno:{command}", "", 0, options(**values)
        )

    def array(self, address):
        """The values of the array formula at a cell. Here and below, an error comes as None."""
        cells = self._range(address)
        cursor = cells.Spreadsheet.createCursorByRange(cells)
        cursor.collapseToCurrentArray()
        return cursor.DataArray

    def formulas(self, sheet):
        cells = self.document.Sheets.getByIndex(sheet).queryContentCells(FORMULAS).Cells
        return [cell.Formula for cell in cells]

    def get(self, address):
        return self._range(address).DataArray

    def shown(self, address):
        return self._range(address).String

    def recalculate(self):
        self.document.calculateAll()

    def sheets(self):
        contents = {}
        for sheet in self.document.Sheets:
            cursor = sheet.createCursor()
            cursor.gotoStart()
            cursor.gotoEndOfUsedArea(False)
            end = cursor.RangeAddress
            contents[sheet.Name] = sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow).DataArray
        return contents

    def descriptions(self):
        """What the function wizard shows."""
        entries = (
            {item.Name: item.Value for item in entry} for entry in self._service("sheet.FunctionDescriptions")
        )
        return {
            entry["Name"]: [
                entry["Description"],
                [[a.Name, a.Description] for a in entry.get("Arguments") or ()],
            ]
            for entry in entries
        }

    def run_vba(self, source):
        """What `Main` returns in LibreOffice's VBA mode, which has much of Excel's object model."""
        libraries = self.document.BasicLibraries
        libraries.VBACompatibilityMode = True
        self.document.createInstance("ooo.vba.VBAGlobals")
        library = libraries.createLibrary(name := f"Trial{len(libraries.ElementNames)}")
        library.insertByName("Code", "Option VBASupport 1\n" + source)
        url = f"vnd.sun.star.script:{name}.Code.Main?language=Basic&location=document"
        return self.document.ScriptProvider.getScript(url).invoke((), (), ())[0]

    def quit(self):
        self.document.close(True)
        with contextlib.suppress(DisposedException):
            self.desktop.terminate()


if __name__ == "__main__":
    driver = Driver(sys.argv[1])
    for line in sys.stdin:
        name, arguments = json.loads(line)
        print(json.dumps(getattr(driver, name)(*arguments)), flush=True)
