"""`xl_tsp.udfs` under xlwings' own "Import Functions" and call path."""

import datetime as dt
import re
from decimal import Decimal

import pytest

from tests.addin import hosts, xlwings_host
from tests.addin.grids import ARGUMENTS, PAPER, ROADS, about, changed, estimate, sentence_in
from xl_tsp import udfs
from xl_tsp.addin.excel import vba
from xl_tsp.addin.table import EXCEL_FUNCTIONS

SIGNATURE = re.compile(r"^Function \w+\(.*\)$", re.MULTILINE)


@pytest.fixture
def excel(xlwings_process):
    return hosts.Xlwings(xlwings_process)


@pytest.mark.parametrize("name", [function.name for function in EXCEL_FUNCTIONS])
def test_every_function_answers(excel, name):
    arguments = ARGUMENTS.get(name, (PAPER,))
    shown = excel(name, *arguments)
    assert shown == hosts.python(name, *arguments)
    assert not str(shown[0][0]).startswith("#")
    assert {type(cell) for row in shown for cell in row} <= {str, float}


def test_import_functions_writes_the_signatures_that_the_add_in_has(xlwings_process):
    generated = SIGNATURE.findall(xlwings_process.submit(xlwings_host.generated_vba).result())
    assert "Function DD_1(matrix, Optional alpha, Optional everywhere)" in generated
    assert sorted(generated) == sorted(SIGNATURE.findall(vba.functions_module()))


def test_import_functions_sees_the_help_and_no_dd1(xlwings_process):
    assert xlwings_process.submit(xlwings_host.declarations).result() == {
        function.name: [function.help, [[a.name, a.help] for a in function.arguments]]
        for function in EXCEL_FUNCTIONS
    }
    assert udfs.DD1(PAPER, alpha=0.005)[5][6] == pytest.approx(0.4004)


@pytest.mark.parametrize("shape", [(4, 4), (1_048_576, 4), (4, 16_384), (1_048_576, 16_384)])
def test_a_range_object_is_read_only_as_far_as_it_is_used(xlwings_process, shape):
    rows = [[None if cell == "" else float(cell) for cell in row] for row in ROADS]
    shown, cells_read = xlwings_process.submit(xlwings_host.call_on_range, "EXTEST", rows, *shape).result()
    assert [row[:4] for row in shown[:4]] == estimate(ROADS)
    assert cells_read <= 25


def test_an_error_in_a_range_object_is_not_a_blank(xlwings_process):
    rows = [[None, 1.0], [-2146826246, None]]
    shown, _ = xlwings_process.submit(xlwings_host.call_on_range, "EXTEST", rows, 2, 2).result()
    assert shown.startswith("#Row 2, column 1 of the range holds the error #N/A")


@pytest.mark.parametrize(("code", "name"), [(2042, "#N/A"), (2045, "#SPILL!"), (2051, "#ERROR!")])
def test_error_codes_are_never_costs(xlwings_process, code, name):
    rows = ((None, 1.0), (code + 0x800A0000 - 2**32, None))
    assert name in sentence_in([[xlwings_process.submit(xlwings_host.call_udf, "EXTEST", (rows,)).result()]])


def test_an_error_on_the_diagonal_is_ignored(excel):
    assert excel("EXTEST", changed(ROADS, {(0, 0): hosts.ERROR, (2, 2): hosts.ERROR})) == estimate(ROADS)


def test_money_and_times_as_com_gives_them(excel):
    assert excel("TSP_BOUND", [["", Decimal("2.50")], [Decimal(4), ""]]) == [[6.5]]
    times = [["", dt.datetime(1899, 12, 30, 1, 30)], [dt.datetime(1899, 12, 30, 0, 45), ""]]
    assert excel("TSP_BOUND", times) == about([[2.25 / 24]])
