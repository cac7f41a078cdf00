"""The command as a process of its own, on unkind consoles."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from xl_tsp import __version__

COMMAND = [sys.executable, "-m", "xl_tsp"]
TOWNS = ",Київ,北京,Café\nКиїв,,1,5\n北京,5,,1\nCafé,1,5,\n"
COMMANDS = ["", "build", "solve", "compare", "template", "addin"]
COMMANDS += [f"addin {action}" for action in ("install", "uninstall", "status", "pack")]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_help_has_an_example(run, command):
    status, out, _ = run(f"{command} --help")
    assert status == 0
    assert f"xl-tsp {command}" in out.partition("Example:")[2]
    assert out.isascii()
    assert "..." not in out.partition("Commands:")[2]


def test_version(run):
    assert run("--version") == (0, f"xl-tsp {__version__}\n", "")


def test_help_loads_no_heavy_library():
    code = "import sys, xl_tsp.cli; xl_tsp.cli.run(['build', '--help']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"scipy", "highspy", "openpyxl", "xlwings"} & set(loaded.split())


@pytest.mark.parametrize(
    ("encoding", "shown"), [("cp1251", "Київ -> "), ("cp437", "Café -> "), ("ascii", "->")]
)
def test_a_console_that_lacks_the_letters(encoding, shown):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run(
        [*COMMAND, "solve", "-"], input=TOWNS.encode(), capture_output=True, env=environment
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert shown in done.stdout.decode(encoding)


def test_json_is_ascii_and_loses_nothing(run):
    Path("towns.csv").write_text(TOWNS, encoding="utf-8")
    out = run("solve towns.csv --json").out
    assert out.isascii()
    assert json.loads(out)["tour"] == ["Київ", "北京", "Café"]


@pytest.mark.parametrize("line", ["solve paper.csv", "build paper.csv out.xlsx"])
def test_a_closed_pipe_is_no_error(line):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, *line.split()], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
