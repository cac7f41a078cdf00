"""File -> grid of cells -> table found -> Problem."""
