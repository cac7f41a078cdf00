"""xlwings' real Windows call path, with stand-ins for COM alone.

It changes `sys.modules`, so every function here is for a process of its own.
"""

import atexit
import ctypes
import datetime as dt
import importlib
import io
import sys
from types import SimpleNamespace
from unittest.mock import MagicMock, patch

MODULE = "xl_tsp.udfs"
OMITTED = -2147352572

_RANGE_INTERFACE = "{00020846-0000-0000-C000-000000000046}"
_WINDOWS_MODULES = (
    *("pythoncom", "pywintypes", "win32api", "win32con", "win32event", "win32gui", "win32process"),
    *("win32timezone", "win32com", "win32com.client", "win32com.server", "win32com.server.dispatcher"),
    *("win32com.server.policy", "win32com.server.util", "xlwings._win32patch"),
)


def start():
    """xlwings as it is on Windows. Import UDF modules only after this."""
    import xlwings

    if sys.platform != "win32":
        _pose_as_windows(xlwings)
    importlib.import_module("xlwings.com_server")
    atexit.unregister(xlwings._xlwindows.cleanup)


def _pose_as_windows(xlwings):
    stand_ins = {name: MagicMock(name=name) for name in _WINDOWS_MODULES}
    stand_ins["pythoncom"].__file__ = "pythoncom"
    stand_ins["pywintypes"].configure_mock(TimeType=dt.datetime, IID=str, com_error=OSError)
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(stand_ins["win32com.client"], name, type(name, (), {}))
    stand_ins["win32com"].client = stand_ins["win32com.client"]
    stand_ins["xlwings._win32patch"].CoClassBaseClass = stand_ins["win32com.client"].CoClassBaseClass
    stand_ins["win32com"].server.util.unwrap = _not_wrapped
    sys.modules.update(stand_ins)
    with patch.multiple(ctypes, create=True, oledll=MagicMock(), windll=MagicMock(), PyDLL=MagicMock()):
        windows = importlib.import_module("xlwings._xlwindows")
    udfs = importlib.import_module("xlwings.udfs")
    xlwings.engines.add(xlwings.Engine(impl=windows.engine))
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret


def _not_wrapped(value):
    raise ValueError


def call_udf(name, arguments, module=MODULE):
    """What VBA's XLPy.CallUDF runs."""
    return sys.modules["xlwings.com_server"].XLPython().CallUDF(module, name, arguments)


def generated_vba():
    """The module that "Import Functions" puts in a workbook."""
    source = io.StringIO()
    workbook = SimpleNamespace(Name="Book1.xlsm")
    sys.modules["xlwings.udfs"].generate_vba_wrapper(
        MODULE, importlib.import_module(MODULE), source, workbook
    )
    return source.getvalue()


def declarations():
    """What "Import Functions" tells the function wizard."""
    declared = (
        getattr(value, "__xlfunc__", None) for value in vars(importlib.import_module(MODULE)).values()
    )
    return {
        udf["name"]: [udf["ret"]["doc"], [[argument["name"], argument["doc"]] for argument in udf["args"]]]
        for udf in declared
        if udf
    }


def call_on_range(name, rows, height, width):
    """Pass a Range object at A1, as imported functions do. Gives the result, and how many cells were read."""
    sheet = _Worksheet(rows)
    return call_udf(name, (_Range(sheet, 1, 1, height, width),)), sheet.cells_read


class _Worksheet:
    def __init__(self, rows):
        self.rows, self.cells_read, self.Parent, self.Name = rows, 0, MagicMock(), "Sheet1"
        self.UsedRange = _Range(self, 1, 1, len(rows), len(rows[0]))

    def Cells(self, row, column):
        return _Range(self, row, column, 1, 1)

    def Range(self, first, last):
        return _Range(self, first.Row, first.Column, last.Row - first.Row + 1, last.Column - first.Column + 1)


class _Range:
    def __init__(self, sheet, row, column, height, width):
        self.Worksheet, self.Row, self.Column = sheet, row, column
        self.Rows, self.Columns = SimpleNamespace(Count=height), SimpleNamespace(Count=width)
        self._oleobj_ = MagicMock()
        self._oleobj_.GetTypeInfo().GetTypeAttr().iid = sys.modules["pywintypes"].IID(_RANGE_INTERFACE)

    def __call__(self, row, column):
        return self.Worksheet.Cells(self.Row + row - 1, self.Column + column - 1)

    @property
    def Value2(self):
        height, width = self.Rows.Count, self.Columns.Count
        self.Worksheet.cells_read += height * width
        used = {(i, j): value for i, row in enumerate(self.Worksheet.rows) for j, value in enumerate(row)}
        return tuple(tuple(used.get((i, j)) for j in range(width)) for i in range(height))
