import zipfile

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from tests.workbook.repair import repair_causes
from xl_tsp.errors import XlTspError
from xl_tsp.workbook import styles
from xl_tsp.workbook.formulas import Formula, literal
from xl_tsp.workbook.saving import new_book
from xl_tsp.workbook.sheet import Sheet

TEXTS = ["=1+1", "#N/A", "@x", "007", " a<b>&\"c' ", "bell\x07", "_x0041_", "Київ\n北京"]


def written(path, contents):
    sheet = Sheet("Data")
    sheet.put_line(sheet.area(1, 1, len(contents)), contents, styles.PLAIN)
    with new_book(path) as book:
        book.add(sheet)
    return path


def stored(path):
    return [row[0] for row in CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()]


def test_text_stays_the_same_text(tmp_path):
    path = written(tmp_path / "t.xlsx", TEXTS)
    assert stored(path) == TEXTS
    assert {cell.data_type for (cell,) in openpyxl.load_workbook(path).active.iter_rows()} == {"s"}
    assert repair_causes(path) == []


def test_formulas_carry_their_values_with_every_digit(tmp_path):
    contents = [
        Formula("0.1+0.2", 0.1 + 0.2),
        literal('a<"b"' * 80),
        Formula("SUM({1,2})", 3, array=True),
        1 / 3,
    ]
    path = written(tmp_path / "t.xlsx", contents)
    assert stored(path) == [0.1 + 0.2, 'a<"b"' * 80, 3, 1 / 3]
    assert repair_causes(path) == []


def test_a_failure_leaves_the_old_file_and_no_litter(tmp_path):
    path = tmp_path / "t.xlsx"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), new_book(path) as book:
        book.add(Sheet("Data"))
        raise KeyboardInterrupt
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_a_file_held_open_is_named_with_the_cure(tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "The process cannot access the file")

    monkeypatch.setattr("pathlib.Path.replace", locked)
    with pytest.raises(XlTspError, match=r"t\.xlsx cannot be written: it is open in Excel.*Close it"):
        written(tmp_path / "t.xlsx", [1])
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("good", "bad", "cause"),
    [
        ('name="Data"', f'name="{"x" * 32}"', "sheet name"),
        ("1+2", "1+" * 4100 + "1", "8,192"),
        ("1+2", f'"{"x" * 256}"', "255"),
        ("1+2", "LET(a,1,a)", "prefix"),
        ("<definedNames", '<definedName name="DD1">1</definedName><definedNames', "defined name"),
        (
            "</sheetData>",
            '</sheetData><mergeCells><mergeCell ref="A1:B2"/><mergeCell ref="B2:C3"/></mergeCells>',
            "merge",
        ),
        ("1+2", "\x07", "control character"),
        ("<v>3</v>", "<v>inf</v>", "inf in A1"),
    ],
    ids=lambda text: repr(text[:12]),
)
def test_the_repair_check_sees_each_cause(tmp_path, good, bad, cause):
    sound = written(tmp_path / "sound.xlsx", [Formula("1+2", 3)])
    with zipfile.ZipFile(sound) as source, zipfile.ZipFile(tmp_path / "broken.xlsx", "w") as broken:
        for name in source.namelist():
            broken.writestr(name, source.read(name).decode().replace(good, bad))
    assert cause in " ".join(repair_causes(tmp_path / "broken.xlsx"))
