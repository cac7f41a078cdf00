"""A real LibreOffice in a throw-away profile."""

import functools
import json
import os
import subprocess
import uuid
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

from tests.support import require, soffice
from xl_tsp.addin import commands


def profile_variables(folder):
    """LibreOffice takes these from the environment, so even root's shared extensions stay in `folder`."""
    (folder / "shared" / "cache").mkdir(parents=True, exist_ok=True)
    return {
        "UserInstallation": (folder / "user").as_uri(),
        "UNO_SHARED_PACKAGES": (folder / "shared").as_uri(),
        "UNO_SHARED_PACKAGES_CACHE": (folder / "shared" / "cache").as_uri(),
    }


def profile_with_extension(folder):
    uno_python()
    variables = profile_variables(folder)
    with patch.dict(os.environ, variables):
        commands.install("calc")
    return variables


@functools.cache
def uno_python():
    program = Path(soffice()).resolve().parent
    candidates = [program / "python.exe", program / "python", program.parent / "Resources" / "python"]
    for python in [*candidates, Path("/usr/bin/python3")]:
        if (
            python.is_file()
            and not subprocess.run([python, "-c", "import uno"], capture_output=True).returncode
        ):
            return python
    return require(False, "LibreOffice's Python (python3-uno)")


class Calc:
    """Has the methods of calc_driver.Driver."""

    def __init__(self, office, driver):
        self.office, self.driver = office, driver

    def __getattr__(self, name):
        def order(*arguments):
            self.driver.stdin.write(json.dumps([name, arguments]) + "\n")
            self.driver.stdin.flush()
            return json.loads(self.driver.stdout.readline())

        return order


@contextmanager
def running_calc(variables):
    pipe, python = f"xltsp{uuid.uuid4().hex}", uno_python()
    command = [soffice(), "--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"]
    script = Path(__file__).with_name("calc_driver.py")
    # On Linux, LibreOffice takes its library from the first python3 on PATH, and a virtual one has no uno.
    variables = variables | {"PATH": f"{python.parent}{os.pathsep}{os.environ['PATH']}"}
    with (
        subprocess.Popen(command, env=os.environ | variables, start_new_session=True) as office,
        subprocess.Popen(
            [python, script, pipe], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as driver,
    ):
        calc = Calc(office, driver)
        try:
            calc.open()
            yield calc
            calc.quit()
            office.wait(60)
        finally:
            if office.poll() is None:
                _end_with_children(office)
            driver.kill()


def _end_with_children(process):
    if hasattr(os, "killpg"):
        os.killpg(process.pid, 9)
    else:
        subprocess.run(["taskkill", "/T", "/F", "/PID", str(process.pid)])
