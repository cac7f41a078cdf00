"""A file past a limit is refused by its start. The rest is broken here, so it cannot have been read."""

import struct

import pytest

from tests.reading.packages import rewrite
from tests.reading.sheets import refusal, save

SHEET = "xl/worksheets/sheet1.xml"
BROKEN_END = '\n"never closed,1,2\n3,4,5\n'


def first_rows(size, labels):
    rows = [[0 if i == j else 1 + (7 * i + j) % 9 for j in range(size)] for i in range(14)]
    names = {"none": None, "words": [f"C{k}" for k in range(size)], "numbers": list(range(size))}[labels]
    return (
        [[None, *names], *([name, *row] for name, row in zip(names, rows, strict=False))] if names else rows
    )


@pytest.mark.parametrize("labels", ["none", "words", "numbers"])
@pytest.mark.parametrize("size", [5000, 5001])
def test_the_limit_on_a_matrix_is_told_from_its_first_rows(tmp_path, size, labels):
    path = save(tmp_path / "wide.csv", first_rows(size, labels))
    path.write_text(path.read_text() + BROKEN_END)
    assert ("limit of 5,000" if size > 5000 else "quote") in refusal(path)


def test_a_lower_triangle_is_told_from_its_last_rows(tmp_path):
    lines = (",".join(["7"] * width) for width in (*range(1, 1500), 5999, 6000))
    (tmp_path / "triangle.csv").write_text("\n".join(lines))
    assert "limit of 5,000" in refusal(tmp_path / "triangle.csv")


def test_a_wide_workbook(tmp_path):
    path = rewrite(save(tmp_path / "wide.xlsx", first_rows(5001, "words")), SHEET, lambda xml: xml[:-200])
    assert "limit of 5,000" in refusal(path)


@pytest.mark.parametrize("header", [["id", "x", "y"], ["from", "to", "km"]])
def test_a_long_list(path, header):
    assert "limit of 5,000" in refusal(save(path, [header, *([k, k + 1, k % 7] for k in range(5001))]))


def test_a_workbook_that_unpacks_past_the_limit(tmp_path):
    path = save(tmp_path / "large.xlsx", "0 1\n2 0")
    data = bytearray(path.read_bytes())
    # In a zip archive's directory, the unpacked size stands 22 bytes before the name.
    struct.pack_into("<I", data, data.rindex(SHEET.encode()) - 22, 1_100_000_000)
    path.write_bytes(data)
    assert "limit of 1 GB" in refusal(path)
