"""Writing workbooks: a small sheet writer on openpyxl, and one module for each kind of sheet."""
