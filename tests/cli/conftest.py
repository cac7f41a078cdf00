import shutil
from typing import NamedTuple

import pytest

from tests.support import DATA
from xl_tsp import cli


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    def is_refusal(self, *words):
        """Exit status 2, and one line that holds all these words."""
        return (self.status, self.out, self.err.count("\n")) == (2, "", 1) and all(
            w in self.err for w in words
        )


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    shutil.copy(DATA / "textbook" / "reingold1977_7.csv", tmp_path / "paper.csv")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(capsys):
    return lambda line, *more: Outcome(cli.run([*line.split(), *more]), *capsys.readouterr())
