"""Each file format, as sheets that load into grids."""
