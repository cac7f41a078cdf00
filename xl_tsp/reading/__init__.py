"""File -> grid of cells -> table found -> Problem."""

from xl_tsp.reading.choosing import Reader, TableEntry, list_tables, open_reader, read
from xl_tsp.reading.preview import Preview, preview

__all__ = ["Preview", "Reader", "TableEntry", "list_tables", "open_reader", "preview", "read"]
