"""From the labels of a table to the names of its cities."""

from collections import Counter
from collections.abc import Sequence


def key(name: str) -> str:
    return "".join(name.casefold().split())


def distinct(labels: Sequence[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """A name for every city and no name twice, with warnings that say what was changed."""
    names = [name or str(number) for number, name in enumerate(labels, 1)]
    taken, seen = set(names), Counter[str]()
    renamed = []
    for index, name in enumerate(names):
        seen[name] += 1
        if seen[name] > 1:
            while f"{name} ({seen[name]})" in taken:
                seen[name] += 1
            names[index] = f"{name} ({seen[name]})"
            taken.add(names[index])
            renamed.append(names[index])
    warnings = (f"Some names are used twice; the later cities are called {', '.join(renamed[:3])}.",)
    return tuple(names), warnings if renamed else ()
