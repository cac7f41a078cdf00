"""Finding the tables on a sheet, and reading each kind."""
