"""Runs inside LibreOffice, and passes each call to a worker process of the interpreter that has xl-tsp.

LibreOffice brings its own Python on Windows and macOS, so this file keeps to the standard library and to
syntax that Python 3.8 reads. It is copied into the extension; the package itself never imports it.
"""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import threading
from collections.abc import Callable
from typing import Any

import uno
import unohelper

# Filled in when the extension is packed.
SETTINGS: dict[str, Any] = {}


class Worker:
    """One long-lived process, spoken to in lines of JSON. It ends when Calc does, as its input closes."""

    def __init__(self) -> None:
        self._process: Any = None
        self._lock = threading.Lock()

    def ask(self, name: str, arguments: list[Any]) -> Any:
        request = json.dumps([name, arguments]).encode("ascii") + b"\n"
        with self._lock:
            # The first try may meet a worker that has died since the last call.
            for _ in range(2):
                try:
                    self._process = self._process or self._started()
                except OSError:
                    return "#Python has moved or is gone. Run xl-tsp addin install --host calc again."
                try:
                    self._process.stdin.write(request)
                    self._process.stdin.flush()
                    return json.loads(self._process.stdout.readline())
                except (OSError, ValueError):
                    self._stop()
        return "#Python stopped without an answer. Run xl-tsp addin status --host calc to see why."

    @staticmethod
    def _started() -> Any:
        return subprocess.Popen(
            SETTINGS["command"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            # LibreOffice points these at its own Python.
            env={k: v for k, v in os.environ.items() if k not in ("PYTHONHOME", "PYTHONPATH")},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def _stop(self) -> None:
        process, self._process = self._process, None
        process.kill()
        with contextlib.suppress(OSError), process:
            pass  # Leaving the block closes the pipes and reaps the process.


def _without_blank_tail(value: Any) -> Any:
    """A whole-column reference has a million rows; send no more of them than a square could need."""
    if not isinstance(value, tuple) or len(value) <= SETTINGS["longest_side"]:
        return value
    blank, height = ("",) * len(value[0]), len(value)
    while height > len(blank) + 1 and value[height - 1] == blank:
        height -= 1
    return value[: height + 1]


def _method(name: str) -> Callable[..., Any]:
    def method(self: Any, *arguments: Any) -> Any:
        answer = WORKER.ask(name, [_without_blank_tail(value) for value in arguments])
        return tuple(map(tuple, answer)) if isinstance(answer, list) else ((answer,),)

    return method


WORKER = Worker()
Functions = type(
    "Functions",
    (unohelper.Base, uno.getClass("xltsp.XFunctions")),
    {"__init__": lambda self, context: None, **{name: _method(name) for name in SETTINGS["functions"]}},
)

# The loader looks for this name.
g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, SETTINGS["service"], (SETTINGS["service"],))
