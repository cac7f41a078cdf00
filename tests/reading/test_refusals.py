"""What is refused, and what is read with a warning."""

import datetime as dt

import pytest

from tests.reading.sheets import INF, ONE_WAY, read_text, refusal, rows_of, save, warned
from xl_tsp import XlTspError, read

LABELLED = """
. A  B  C  D
A 0  12 31 47
B 15 0  26 58
C 33 29 0  19
D 41 52 17 0
"""


def with_cell(value, row=2, column=3):
    rows = rows_of(LABELLED)
    rows[row][column] = value
    return rows


@pytest.mark.parametrize(
    "drawing",
    [
        "1 2 3\n4 5 6",
        "1 2\n3 4\n5 6",
        "0 1 2 3\n1 0 4 5\n2 4 0 6",
        "0 1 2\n1 0 4\n2 4 0\n3 5 6",
        "0 12 31 47\n15 0 26 58\n33 29 0 19",
        "0 12 31\n15 0 26\n33 29 0\n41 52 17\n23 24 25",
        "A B C D\n0 12 31 47\n15 0 26 58\n33 29 0 19",
        "A 0 12 31\nB 15 0 26\nC 33 29 0\nD 41 52 17",
        "Title\nA 0 12 31 47\nB 15 0 26 58\nC 33 29 0 19",
        ". A B C D\nA 0 12 31 47\nB 15 0 26 58\nC 33 29 0 19",
        ". A B C D\nB 15 0 26 58\nC 33 29 0 19\nD 41 52 17 0",
        ". A B C D\nA 0 12 31 47\nB 15 0 26 58\nD 41 52 17 0",
        ". A B C\nA 0 12 31\nB 15 0 26\nC 33 29 0\nD 41 52 17",
        ". 1 2 3 4\n1 0 12 31 47\n2 15 0 26 58\n3 33 29 0 19",
        ". 1 2 3\n1 0 12 31\n2 15 0 26\n3 33 29 0\n4 41 52 17",
        "km 1 2 3 4 5\n1 0 7 9 6 2\n2 7 0 5 3 8\n3 9 5 0 4 1\n5 2 8 1 7 0",
        ". Kyiv Lviv Sumy Odesa\nKyiv 0 12 31 47\nLviv 15 0 26 58\nSumy 33 29 0 19",
        "City Kyiv Lviv Sumy Odesa\nLviv 15 0 26 58\nSumy 33 29 0 19\nOdesa 41 52 17 0",
        ". A B X Y\nA 0 12 31 47\nB 15 0 26 58\nX 33 29 0 19",
        "0 34 57 87\n.\n40 64 30 31\n21 0 65 59\n45 81 0 83\n22 64 55 0",
        "1 2 3 4\n0 12 31 47\n15 0 26 58\n33 29 0 19",
        "0 12 31 47\n15 0 26 58 77\n33 29 0 19\n41 52 17 0",
        ". A B C D\nA 0 12 31 47\nB 15 0 26 5 8\nC 33 29 0 19\nD 41 52 17 0",
    ],
)
def test_a_matrix_that_is_not_square_never_passes_for_a_smaller_one(path, drawing):
    assert "square" in refusal(save(path, drawing))


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("0,12,31,47\n15,0,26\n33,29,0,19\n41,52,17,0", "Line 2"),
        ("0,12,31\n15,0,26,58\n33,29,0,19\n41,52,17,0", "Line 1"),
        ("0,12,31,47\n15,0,26,58,9\n33,29,0,19\n41,52,17,0", "line 2"),
        ("0,12,31,47,9\n15,0,26,58\n33,29,0,19\n41,52,17,0", "line 1"),
        (",A,B,C\nA,0,12,31\nB,15,0\nC,33,29,0", "Line 3"),
        (",A,B,C\nA,0,12,31\nB,15,0,26\nC,33", "truncated"),
        (",A,B,C\nA,0,12,31\nB,15,0,26\nC", "truncated"),
        ("0 12 31 47\n15 0 26\n33 29 0 19\n41 52 17 0", "Line 2"),
        ("0\n12,0\n31\n47,58,19,0", "Line 3"),
        ('0,"12,31\n15,0,26\n33,29,0', "quote"),
    ],
)
def test_a_ragged_line_is_named(tmp_path, text, line):
    with pytest.raises(XlTspError, match=line):
        read_text(tmp_path, text)


@pytest.mark.parametrize(
    ("value", "said"),
    [
        ("l2", "'l2'"),
        ("#DIV/0!", "#DIV/0!"),
        ("#N/A", "#N/A"),
        ("=B2+1", "no stored value"),
        (dt.datetime(2024, 5, 12), "2024-05-12"),
        (True, "TRUE"),
        ("1,234", "1234 or 1.234"),
        ("26 km", "plain numbers"),
        (dt.time(1, 30), "plain numbers"),
        (2e15, "1e15"),
    ],
)
def test_a_bad_cell_is_named_with_what_it_holds(tmp_path, value, said):
    message = refusal(save(tmp_path / "table.xlsx", with_cell(value)))
    assert message.startswith("Sheet1!D3 holds")
    assert said in message


def test_a_bad_first_matrix_is_not_passed_over_for_a_later_one(tmp_path):
    assert "Sheet1!D3" in refusal(save(tmp_path / "typo.xlsx", with_cell("l2"), Other=LABELLED))
    assert "square" in refusal(save(tmp_path / "short.xlsx", rows_of(LABELLED)[:-1], Other=LABELLED))


def test_a_word_for_no_road_is_refused_with_its_flag_and_then_read(path):
    save(path, "0 n/a n/a 47\nn/a 0 26 n/a\nn/a 29 0 19\n41 n/a 17 0")
    assert "--no-road" in refusal(path)
    assert read(path, no_road="N/A").costs[0].tolist() == [INF, INF, INF, 47]


@pytest.mark.parametrize("mark", [None, "M", "м", "∞", "inf", "Infinity", "x", "Х", "-", "—", "--"])
def test_marks_for_no_road(path, mark):
    assert read(save(path, with_cell(mark))).costs[1].tolist() == [15, INF, INF, 58]


@pytest.mark.parametrize(("value", "flag"), [(0, "--no-road 0"), (-1, "--no-road -1")])
def test_a_value_that_may_mean_no_road_is_a_cost_with_a_warning(path, value, flag):
    problem = read(save(path, with_cell(value)))
    assert problem.costs[1, 2] == value
    assert warned(problem, "D3", flag)
    problem = read(path, no_road=[str(value), 58])
    assert (problem.costs[1].tolist(), problem.warnings) == ([15, INF, INF, INF], ())


def test_a_clean_matrix_has_no_warning(path):
    assert read(save(path, LABELLED)).warnings == ()


def test_the_odd_pair_of_a_symmetric_matrix_is_named(path):
    problem = read(save(path, "0 12 31 47\n12 0 26 58\n31 62 0 19\n47 58 19 0"))
    assert warned(problem, "C2 is 26", "B3 is 62")
    assert (problem.costs[1, 2], problem.costs[2, 1]) == (26, 62)


def test_rounding_errors_are_no_asymmetry(path):
    costs = [[abs(i - j) * 0.1 + 3 for j in range(6)] for i in range(6)]
    costs[1][4] += 1e-14
    assert read(save(path, costs)).warnings == ()


def test_a_triangle_of_infinities_is_meant(path):
    problem = read(save(path, "M 1 2\nM M 3\nM M M"))
    assert problem.costs.tolist() == [[INF, 1, 2], [INF, INF, 3], [INF] * 3]


@pytest.mark.parametrize("diagonal", ["0", ".", "M"])
def test_a_symmetric_matrix_keeps_its_first_row(path, diagonal):
    drawing = "? 7 9 4\n7 ? 5 8\n9 5 ? 6\n4 8 6 ?".replace("?", diagonal)
    assert read(save(path, drawing)).costs[0].tolist() == [INF, 7, 9, 4]


def test_a_first_row_that_counts_is_costs_with_a_warning(path):
    problem = read(save(path, [[abs(i - j) for j in range(7)] for i in range(7)]))
    assert problem.size == 7
    assert warned(problem, "--range B2:G7")
    assert read(path, range="B2:G7").size == 6


def test_a_city_called_total_stays_though_its_costs_add_up(path):
    assert read(save(path, ". A B C Total\nA 0 1 2 3\nB 1 0 4 5\nC 2 4 0 6\nTotal 3 5 6 0")).size == 4


def test_reductions_that_are_all_zero_are_a_margin_but_a_dummy_city_is_none(path):
    rows = "- 3 9 8 {}\n3 - 7 6 {}\n9 7 - 2 {}\n8 6 2 - {}\n0 0 0 0 {}"
    assert read(save(path, rows.format(3, 3, 2, 2, "."))).size == 4
    assert read(save(path, rows.replace("-", ".").format(0, 0, 0, 0, "."))).size == 5


def test_notes_beside_a_margin_make_no_table(path):
    rows = rows_of(LABELLED)
    for row, more in zip(
        rows, [[None, None, "Elm", 2], [12], [15], [19, None, "Fir", 46], [17]], strict=True
    ):
        row += more
    assert read(save(path, rows)).costs.tolist() == ONE_WAY


def test_a_circulant_matrix_keeps_its_first_row(path):
    assert read(save(path, "- 5 7 9\n9 - 5 7\n7 9 - 5\n5 7 9 -")).costs[0].tolist() == [INF, 5, 7, 9]


@pytest.mark.parametrize(
    "drawing",
    [
        ". A B C\nA M\nB 12 M\nC 22 1O M",
        "- 66 1O 52 48\n66 - 55 27 67\n6 55 - 7 56\n52 27 7 - 6\n48 67 56 6 -",
    ],
)
def test_a_typo_makes_no_line_of_labels(path, drawing):
    assert "'1O'" in refusal(save(path, drawing))


def test_a_diagonal_that_does_not_stand_out_is_pointed_out(path):
    assert warned(read(save(path, "1 16 14 8\n2 0 14 2\n3 16 7 1\n4 15 4 0")), "A1 to D4")


def test_a_row_above_a_gap_is_left_out_aloud(path):
    assert warned(read(save(path, "5 - 7\n.\n0 12 31\n15 0 26\n33 29 0")), "row 1")


def test_a_row_under_a_gap_is_left_out_aloud(path):
    problem = read(save(path, "0 12 31 47\n15 0 26 58\n33 29 0 19\n41 52 17 0\n.\n5 6 7 8"))
    assert problem.costs.tolist() == ONE_WAY
    assert warned(problem, "row 6")


@pytest.mark.parametrize(
    ("drawing", "cities", "costs"),
    [
        ("0", ("1",), [[INF]]),
        (". A\nA 0", ("A",), [[INF]]),
        (". A\nA", ("A",), [[INF]]),
        ("0 5\n7 0", ("1", "2"), [[INF, 5], [7, INF]]),
        (". 5\n7", ("1", "2"), [[INF, 5], [7, INF]]),
        ("A B\n0 5\n7 0", ("A", "B"), [[INF, 5], [7, INF]]),
        (". A B\nA . 5\nB 7", ("A", "B"), [[INF, 5], [7, INF]]),
        (". 1 2\n1 0 5\n2 7 0", ("1", "2"), [[INF, 5], [7, INF]]),
        (". 1 2\n1 . 3\n2 3", ("1", "2", "3"), [[INF, 1, 2], [1, INF, 3], [2, 3, INF]]),
        ("0 1 1\n1 0 1\n1 1 0", ("1", "2", "3"), [[INF, 1, 1], [1, INF, 1], [1, 1, INF]]),
        ("1 2 3\n4 5 6\n7 8 9", ("1", "2", "3"), [[INF, 2, 3], [4, INF, 6], [7, 8, INF]]),
        (". A B C\nA . 5\nB 7\nC", ("A", "B", "C"), [[INF, 5, INF], [7, INF, INF], [INF] * 3]),
        (". 5 6\n.\n7 8", ("1", "2", "3"), [[INF, 5, 6], [INF] * 3, [7, 8, INF]]),
        ("A B C\n. 5\n7\n3 4", ("A", "B", "C"), [[INF, 5, INF], [7, INF, INF], [3, 4, INF]]),
        ("A . 5 6\nB 7 . 8\nC", ("A", "B", "C"), [[INF, 5, 6], [7, INF, 8], [INF] * 3]),
    ],
)
def test_tiny_and_sparse_matrices(tmp_path, drawing, cities, costs):
    problem = read(save(tmp_path / "table.xlsx", drawing))
    assert (problem.cities, problem.costs.tolist()) == (cities, costs)


@pytest.mark.parametrize("drawing", ["Just_a_note", "42", "Name Age\nAnn 31\nBob 45\nEve 28", "A B C"])
def test_a_file_with_no_table(path, drawing):
    assert any(said in refusal(save(path, drawing)) for said in ("no table", "not a square"))


def test_labels_that_look_like_formulas_stay_text(tmp_path):
    assert read_text(tmp_path, ",=1+1,@x,-y\n=1+1,0,1,2\n@x,3,0,4\n-y,5,6,0").cities == ("=1+1", "@x", "-y")
