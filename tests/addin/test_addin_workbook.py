"""`build --formulas addin`, recalculated in a Calc that has the extension."""

import math
import random

import pytest

import xl_tsp
from tests import oracle
from tests.support import ROOT, textbook
from tests.workbook.engines import Values, differences, flat, stored
from tests.workbook.repair import repair_causes

X = math.inf
PAPER = textbook("reingold1977_7")
SPARSE = [[X, 4, X, 9.5, 2], [3, X, 7, X, 8], [X, 6, X, 1, 5], [2.25, X, 3, X, X], [7, 1, X, 4, X]]
NO_WAY_IN = [[X, 1, 2, X], [3, X, 4, X], [5, 6, X, X], [7, 8, 9, X]]
ODD_NAMES = ["=1+1", "M", "007", "Київ, центр", " x ", "1,5", "#2 Depot"]


def random_costs(chance, order, missing):
    return [
        [
            X if i == j or chance.random() < missing else chance.choice([0, 0.1, 0.2, 0.3, 4, 7])
            for j in range(order)
        ]
        for i in range(order)
    ]


def late_dead_end():
    chance = random.Random(1)
    while (oracle.work(costs := random_costs(chance, 6, 0.45)).dead_end or 0) != 3:
        pass
    return costs


CASES = {
    "paper": (PAPER, {}),
    "compact": (PAPER, {"detail": "compact", "alpha": 0.02}),
    "russian": (PAPER, {"lang": "ru"}),
    "missing roads": (SPARSE, {}),
    "dead end at once": (NO_WAY_IN, {}),
    "dead end later": (late_dead_end(), {}),
    "open path": (SPARSE, {"open": True}),
    "fixed ends": (PAPER, {"start": "2", "end": "5"}),
    "postcodes": (SPARSE, {"cities": ["10115", "01067", "3", "2", "1"]}),
    "odd labels": (PAPER, {"cities": ODD_NAMES}),
    "marks as labels": ([row[:3] for row in PAPER[:3]], {"cities": ["M", "X", "-"]}),
    "labels alike": (SPARSE, {"cities": ["a", "A", "a ", "b", "B"]}),
    "thirds": ([[cost / 3 for cost in row] for row in PAPER], {}),
}


def built(folder, costs, **options):
    xl_tsp.build_workbook(costs, folder / "addin.xlsx", formulas="addin", **options)
    return folder / "addin.xlsx"


def check_recalculates_alike(calc, path):
    ours = stored(path)
    calc.open(path.as_uri())
    assert not calc.is_modified()
    calc.recalculate()
    cells = {
        (sheet, i, j): "an error" if value is None else value
        for sheet, rows in calc.sheets().items()
        for i, row in enumerate(rows, 1)
        for j, value in enumerate(row, 1)
    }
    assert differences(ours, Values(cells, ours.names), 1e-11) == {}


@pytest.mark.parametrize("case", CASES)
def test_stored_values_are_those_of_the_functions(calc, tmp_path, case):
    costs, options = CASES[case]
    path = built(tmp_path, costs, **options)
    assert repair_causes(path) == []
    check_recalculates_alike(calc, path)


def test_the_shipped_example(calc, tmp_path):
    copy = tmp_path / "paper_addin.xlsx"  # Calc writes a lock file beside what it opens.
    copy.write_bytes((ROOT / "workbooks" / copy.name).read_bytes())
    check_recalculates_alike(calc, copy)
    assert "DD_1(" in "".join(calc.formulas(2))


def test_the_tour_follows_edited_costs_and_names(calc, tmp_path):
    calc.open(built(tmp_path, [row[:6] for row in PAPER[:6]]).as_uri())
    names, chance, outcomes = [101, 205, 7, 33, 2, 1], random.Random(0), set()
    calc.put("Cities", [[name] for name in names])
    for missing in (0, 0, 0, 0.2, 0.2, 0.2, 0.5, 0.5, 0.5, 0):
        costs = random_costs(chance, 6, missing)
        calc.put("Costs", [["" if cost == X else cost for cost in row] for row in costs])
        tour = oracle.work(costs).tour
        assert flat(calc.get("PaperTour")) == ([str(names[city]) for city in tour] if tour else [""] * 6)
        cells = [value for rows in calc.sheets().values() for value in flat(rows)]
        assert not any(value is None or str(value).startswith("#") for value in cells)
        outcomes.add(bool(tour))
    assert outcomes == {True, False}
