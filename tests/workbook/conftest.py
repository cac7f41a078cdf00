from functools import cache

import pytest

from tests.workbook.cases import CASES
from xl_tsp import build_workbook


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The workbook of a named case, written once."""
    folder = tmp_path_factory.mktemp("built")

    @cache
    def path_of(name):
        costs, arguments = CASES[name]
        build_workbook(costs, folder / f"{name}.xlsx", **arguments)
        return folder / f"{name}.xlsx"

    return path_of
