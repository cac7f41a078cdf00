"""install, uninstall, status and pack. Excel's are run on a stand-in for Windows; Calc's for real."""

import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from tests.addin.grids import ROADS, sentence_in
from tests.addin.office import profile_variables, running_calc, uno_python
from xl_tsp import XlTspError
from xl_tsp.addin import commands
from xl_tsp.addin.calc import installation as calc
from xl_tsp.addin.excel import installation as excel
from xl_tsp.addin.excel import vba
from xl_tsp.addin.excel.package import read_settings, write_xlam


def report(host):
    lines, is_well = commands.status(host)
    return "\n".join(lines), is_well


def fault_of(host):
    text, is_well = report(host)
    assert not is_well
    return text


@pytest.fixture
def xlstart(tmp_path, monkeypatch):
    settings = replace(excel.current_settings(), dll_folder=str(tmp_path))
    for bits in (32, 64):
        (tmp_path / f"xlwings{bits}-{settings.xlwings_version}.dll").touch()
    monkeypatch.setenv("APPDATA", str(tmp_path / "Roaming"))
    monkeypatch.setattr(excel, "_on_windows", lambda: True)
    monkeypatch.setattr(excel, "_NEEDED_MODULES", "xl_tsp.udfs")
    monkeypatch.setattr(excel, "current_settings", lambda: settings)
    return tmp_path / "Roaming" / "Microsoft" / "Excel" / "XLSTART"


def test_excel_install_then_uninstall_touches_one_file(xlstart):
    assert "not installed" in fault_of("excel")
    commands.install("excel")
    (xlstart / "PERSONAL.XLSB").write_text("mine")
    commands.install("excel")
    assert sorted(path.name for path in xlstart.iterdir()) == ["PERSONAL.XLSB", "xl_tsp.xlam"]
    assert read_settings(xlstart / "xl_tsp.xlam").interpreter == sys.executable
    assert report("excel")[1]
    commands.uninstall("excel")
    assert [path.name for path in xlstart.iterdir()] == ["PERSONAL.XLSB"]
    assert commands.uninstall("excel") == ["The Excel add-in was not installed."]


@pytest.mark.parametrize(
    ("then", "words"),
    [
        ({"xlwings_version": "0.30.0"}, "made for xlwings 0.30.0"),
        ({"version": "0.0.1"}, "made for xl_tsp 0.0.1"),
        ({"interpreter": "gone.exe"}, "gone.exe, which is gone"),
        ({"dll_folder": "elsewhere"}, "pip install --force-reinstall"),
    ],
)
def test_excel_status_names_what_changed(xlstart, then, words):
    xlstart.mkdir(parents=True)
    write_xlam(xlstart / "xl_tsp.xlam", replace(excel.current_settings(), **then))
    assert words in fault_of("excel")


def test_excel_status_of_a_broken_python_or_file(xlstart, monkeypatch):
    commands.install("excel")
    monkeypatch.setattr(excel, "_NEEDED_MODULES", "a_module_that_is_gone")
    assert "No module named 'a_module_that_is_gone'" in fault_of("excel")
    (xlstart / "xl_tsp.xlam").write_text("cut short")
    assert "damaged" in fault_of("excel")


def test_a_failed_excel_install_keeps_the_old_add_in(xlstart, monkeypatch, tmp_path):
    commands.install("excel")
    before = (xlstart / "xl_tsp.xlam").read_bytes()
    original = vba.xlwings_module
    monkeypatch.setattr(vba, "xlwings_module", lambda _: original("another template"))
    with pytest.raises(XlTspError, match="template"):
        commands.install("excel")
    next(tmp_path.glob("*.dll")).unlink()
    with pytest.raises(XlTspError, match="dll is missing"):
        commands.install("excel")
    assert (xlstart / "xl_tsp.xlam").read_bytes() == before


def test_an_add_in_that_excel_holds_open(xlstart, monkeypatch):
    def held(*_, **__):
        raise PermissionError

    commands.install("excel")
    for command, method in ((commands.install, "open"), (commands.uninstall, "unlink")):
        with monkeypatch.context() as patch, pytest.raises(XlTspError, match="Close Excel"):
            patch.setattr(Path, method, held)
            command("excel")


def test_excel_elsewhere_than_on_windows(monkeypatch):
    monkeypatch.setattr(excel, "_on_windows", lambda: False)
    assert "Windows only" in fault_of("excel")
    with pytest.raises(XlTspError, match="--host calc"):
        commands.install("excel")


def test_an_unknown_host():
    with pytest.raises(XlTspError, match="excel or calc"):
        commands.status("numbers")


def test_pack_writes_the_same_two_files_each_time(tmp_path):
    commands.pack(tmp_path / "one" / "deep")
    subprocess.run([sys.executable, "-m", "xl_tsp", "addin", "pack", tmp_path / "two"], check=True)
    for name in ("xl_tsp.xlam", "xl_tsp.oxt"):
        assert zipfile.is_zipfile(tmp_path / "two" / name)
        assert (tmp_path / "one" / "deep" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()
    with pytest.raises(XlTspError, match="cannot be made"):
        commands.pack(tmp_path / "two" / "xl_tsp.oxt")


@pytest.fixture
def profile(tmp_path, monkeypatch):
    uno_python()
    variables = profile_variables(tmp_path)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    return variables


def test_calc_install_then_uninstall(profile):
    assert "not installed" in fault_of("calc")
    commands.install("calc")
    commands.install("calc")
    text, is_well = report("calc")
    assert is_well and sys.executable in text
    commands.uninstall("calc")
    assert "not installed" in fault_of("calc")
    assert commands.uninstall("calc") == ["The Calc extension was not installed."]


def test_calc_with_a_python_that_is_gone(profile, tmp_path, monkeypatch):
    gone = str(tmp_path / "Олена & {Co} 100%" / "python")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "executable", gone)
        commands.install("calc")
    assert f"{gone}, which is gone" in fault_of("calc")
    with running_calc(profile) as office:
        office.put("A1:D4", ROADS)
        assert "addin install" in sentence_in(office.type_array("F1", "=EXTEST(A1:D4)"))


def test_calc_that_is_not_there(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda *_, **__: None)
    assert "LibreOffice was not found" in fault_of("calc")


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere LibreOffice has its own Python")
@pytest.mark.parametrize("exit_status", [0, 1])
def test_calc_warns_of_a_python_on_path_that_has_no_uno(tmp_path, monkeypatch, exit_status):
    (tmp_path / "python3").write_text(f"#!/bin/sh\nexit {exit_status}\n")
    (tmp_path / "python3").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(calc, "_program", lambda: str(tmp_path / "unopkg"))
    assert len(calc._shell_warnings()) == exit_status


@pytest.mark.skipif(sys.platform != "linux", reason="only distributions pack LibreOffice in parts")
def test_calc_without_its_python_support(tmp_path, monkeypatch):
    (tmp_path / "soffice.bin").touch()
    monkeypatch.setattr(calc, "_program", lambda: str(tmp_path / "unopkg"))
    with pytest.raises(XlTspError, match="python3-uno"):
        commands.install("calc")
