"""The travelling salesman in a spreadsheet."""
