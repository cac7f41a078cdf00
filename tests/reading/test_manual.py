"""The tables of docs/inputs.md are read as it says."""

import re

import pytest

from tests.reading.sheets import INF, read_text
from tests.support import ROOT

TABLES = re.findall(r"```text\n(.*?)```", (ROOT / "docs" / "inputs.md").read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("table", TABLES)
def test_each_table_gives_the_same_costs(tmp_path, table):
    costs = [[INF, 540, 475, 335], [540, INF, 790, 875], [475, 790, INF, 725], [335, 875, 725, INF]]
    assert read_text(tmp_path, table).costs.tolist() == costs
