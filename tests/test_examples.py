"""The workbooks that ship with the project, and one of each released format."""

import math
import re
import zipfile

import numpy as np
import pytest

import xl_tsp
from tests.support import DATA, ROOT, textbook
from tests.workbook.engines import stored
from tests.workbook.repair import repair_causes
from workbooks.regenerate import regenerate
from xl_tsp.version import FORMAT_VERSION

SHIPPED = ROOT / "workbooks"
DECIMAL = re.compile(r"(?<=<v>)(-?[\d.]+(?:e[-+]?\d+)?)(?=</v>)")


def parts(path):
    """All but the dates, as text and numbers in turn: another processor may round a last digit otherwise."""
    with zipfile.ZipFile(path) as archive:
        names = (name for name in archive.namelist() if not name.startswith("docProps/"))
        return {name: DECIMAL.split(archive.read(name).decode()) for name in names}


def is_same(old, new):
    numbers = zip(old[1::2], new[1::2], strict=True)
    return old[::2] == new[::2] and all(math.isclose(float(a), float(b), abs_tol=1e-6) for a, b in numbers)


def test_the_examples_are_fresh(tmp_path):
    regenerate(tmp_path)
    for path in tmp_path.iterdir():
        old, new = parts(SHIPPED / path.name), parts(path)
        is_fresh = old.keys() == new.keys() and all(is_same(old[name], new[name]) for name in old)
        assert is_fresh, f"{path.name} is stale: run python workbooks/regenerate.py"
        assert repair_causes(SHIPPED / path.name) == []


def test_the_inputs_are_the_published_matrices():
    for name, source in {
        "paper_input.xlsx": "reingold1977_7",
        "little1963_input.csv": "little1963_6",
    }.items():
        np.testing.assert_array_equal(xl_tsp.read(SHIPPED / name).costs, textbook(source))


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_workbook_of_each_released_format_still_opens_whole(tmp_path, version):
    """These files are never regenerated. Each holds the paper's example with names and α = 0.01."""
    old = DATA / "formats" / f"version_{version}.xlsx"
    xl_tsp.build_workbook(old, tmp_path / "new.xlsx")
    for name in ("Costs", "Cities", "Alpha", "PaperTour", "PaperCost", "BestCost"):
        assert stored(tmp_path / "new.xlsx").named(name) == stored(old).named(name)
    assert stored(old).named("Alpha") + stored(old).named("PaperCost") == [0.01, 126]
