"""The add-in for Excel on Windows, built on xlwings."""
