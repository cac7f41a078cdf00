"""Files that people really saved, against their known sizes and optima."""

import csv

import pytest

from tests.support import shared_data
from xl_tsp import read, solve


def test_every_file_is_read_with_no_flags():
    folder = shared_data("wild")
    with (folder / "expected.csv").open(encoding="utf-8", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert rows
    for row in rows:
        problem = read(folder / row["file"], sheet=None if row["default"] == "yes" else row["sheet"])
        found = problem.source.sheet or "", problem.source.range, problem.size
        assert found == (row["sheet"], row["numbers"], int(row["cities"])), row["file"]
        assert solve(problem).cost == pytest.approx(float(row["optimum"]), rel=1e-5), row["file"]
