"""The extension in a running Calc. test_hosts.py has what all hosts share."""

import os
import signal
import sys
import time
from pathlib import Path

import openpyxl
import pytest

from tests import oracle
from tests.addin import hosts
from tests.addin.grids import (
    ARGUMENTS,
    PAPER,
    ROADS,
    TOWNS,
    about,
    changed,
    estimate,
    exact,
    labelled,
    on_grid,
)
from tests.addin.office import profile_with_extension, running_calc
from xl_tsp.addin.table import FUNCTIONS

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="finds processes through /proc")


def dd1_of(rows):
    return about(on_grid(oracle.derived(exact(rows))["dd1"], len(rows)))


@pytest.mark.parametrize("name", [function.name for function in FUNCTIONS])
def test_every_function_can_be_typed(calc, name):
    arguments = ARGUMENTS.get(name, (PAPER,))
    shown = hosts.Calc(calc)(name, *arguments)
    assert not str(shown[0][0]).startswith("#")
    assert shown == about(hosts.python(name, *arguments))


def test_dd1_as_the_paper_spells_it_follows_an_edit(calc):
    calc.put("A1:G7", PAPER)
    shown = calc.type_array("I1", "=DD1(A1:G7;0.005)")
    assert shown[5][6] == pytest.approx(0.4004)
    assert shown == dd1_of(PAPER)
    calc.type("C1", "20")
    assert calc.array("I1") == dd1_of(changed(PAPER, {(0, 2): 20})) != shown


def test_one_number_needs_no_array_formula_and_arguments_may_be_skipped(calc):
    calc.put("A1:E5", labelled(ROADS, TOWNS))
    calc.type("G1", "=TSP_BOUND(A1:E5)")
    assert calc.get("G1") == [[float(oracle.reduced(exact(ROADS))[1])]]
    assert calc.type_array("G3", '=TSP_TOUR(A1:E5;;"Львів")')[1][1] == "Львів"


def test_times_and_money_are_numbers(calc):
    for address, text in {"B1": "1:30", "A2": "0:45", "E1": "$2.50", "D2": "$4"}.items():
        calc.type(address, text)
    assert calc.type_array("A4", "=TSP_BOUND(A1:B2)") == about([[2.25 / 24]])
    assert calc.type_array("D4", "=TSP_BOUND(D1:E2)") == [[6.5]]


def test_whole_columns_and_rows(calc):
    rows = [row[:3] for row in ROADS[:3]]
    calc.put("A1:C3", rows)
    assert calc.type_array("E5:G7", "=EXTEST(A:C)") == estimate(rows)
    assert calc.type_array("E9", "=EXTEST(1:3)") == estimate(rows)


def test_calc_itself_refuses_a_range_with_an_error_and_iferror_finds_it(calc):
    calc.put("A1:D4", ROADS)
    calc.type_array("F1", "=EXTEST(A1:D4)")
    calc.type("B3", "=1/0")
    assert calc.shown("F1") == calc.shown("I4") == "Err:504"
    ((sentence,),) = calc.type_array("F6", '=EXTEST(IFERROR(A1:D4;"#N/A"))')
    assert sentence.startswith("#Row 3, column 2 of the range holds the error")
    calc.type("B3", "3")
    assert calc.array("F1") == estimate(ROADS)


def test_the_wizard_has_the_help(calc):
    shown = calc.descriptions()
    for function in FUNCTIONS:
        assert shown[function.name] == [function.help, [[a.name, a.help] for a in function.arguments]]


@pytest.mark.parametrize(("suffix", "kind"), [("ods", "calc8"), ("xlsx", "Calc MS Excel 2007 XML")])
def test_formulas_outlive_saving(calc, tmp_path, suffix, kind):
    calc.put("A1:G7", PAPER)
    calc.type_array("I1", "=DD1(A1:G7;0.005)")
    url = (tmp_path / f"mine.{suffix}").as_uri()
    calc.save(url, kind)
    calc.open(url)
    calc.type("C1", "20")
    assert calc.array("I1") == dd1_of(changed(PAPER, {(0, 2): 20}))


def test_an_xlsx_from_elsewhere_has_its_calls_resolved_and_its_text_left(calc, tmp_path):
    book = openpyxl.Workbook()
    for row in [[None, 3], [4], ["=TSP_BOUND(A1:B2)", '="extest("', "=extest(A1:B2) is how"], ["=A3+1"]]:
        book.active.append(row)
    book.active["C3"].data_type = "s"
    book.save(tmp_path / "theirs.xlsx")
    calc.open((tmp_path / "theirs.xlsx").as_uri())
    assert calc.get("A3:C4") == [[7, "extest(", "=extest(A1:B2) is how"], [8, "", ""]]
    calc.type("B1", "5")
    assert calc.get("A4") == [[10]]


def _workers(calc):
    """Those of this Calc alone, which has a session of its own."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            is_worker = b"xl_tsp.addin.calc.worker" in (process / "cmdline").read_bytes()
            if is_worker and os.getsid(int(process.name)) == calc.office.pid:
                found.append(int(process.name))
        except OSError:
            continue
    return found


def _soon(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


@needs_proc
def test_a_worker_that_dies_is_restarted(calc):
    calc.put("A1:D4", ROADS)
    calc.type_array("F1", "=EXTEST(A1:D4)")
    (first,) = _workers(calc)
    os.kill(first, signal.SIGKILL)
    assert _soon(lambda: not _workers(calc))
    calc.type("B1", "8")
    assert calc.array("F1") == estimate(changed(ROADS, {(0, 1): 8}))
    (second,) = _workers(calc)
    assert second != first


@needs_proc
def test_the_worker_ends_with_calc(tmp_path):
    with running_calc(profile_with_extension(tmp_path)) as calc:
        calc.put("A1:D4", ROADS)
        calc.type_array("F1", "=EXTEST(A1:D4)")
        assert len(_workers(calc)) == 1
    assert _soon(lambda: not _workers(calc))
