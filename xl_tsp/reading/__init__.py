"""File -> grid of cells -> table found -> Problem."""

from xl_tsp.reading.choosing import read

__all__ = ["read"]
