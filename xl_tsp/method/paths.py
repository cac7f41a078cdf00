"""The paths that the chosen branches have built so far."""

from dataclasses import dataclass
from typing import TypeAlias

Path: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Paths:
    """One path for each slot of the current matrix: its column is the first city, its row the last."""

    slots: tuple[Path, ...]

    @classmethod
    def single_cities(cls, count: int) -> "Paths":
        return cls(tuple((city,) for city in range(count)))

    def arc(self, row: int, column: int) -> tuple[int, int]:
        """The road of the first matrix that a cell stands for."""
        return self.slots[row][-1], self.slots[column][0]

    def joined(self, row: int, column: int) -> "Paths":
        slots = list(self.slots)
        slots[row] += slots[column]
        del slots[column]
        return Paths(tuple(slots))

    def closed(self) -> Path:
        """The tour that the last two paths make, from city 0."""
        tour = sum(self.slots, ())
        at = tour.index(0)
        return tour[at:] + tour[:at]
