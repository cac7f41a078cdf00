"""The travelling salesman in a spreadsheet.

The names below and `xl_tsp.udfs` are the public interface. Every other module is private and may change.
"""

from xl_tsp.api import build_workbook, dd1, extended_estimate, read, solve
from xl_tsp.errors import XlTspError
from xl_tsp.version import __version__

__all__ = ["XlTspError", "__version__", "build_workbook", "dd1", "extended_estimate", "read", "solve"]
