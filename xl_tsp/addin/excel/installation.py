"""Puts the add-in in the folder that Excel loads and trusts by default. Nothing else is changed."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from xl_tsp.addin.checks import Status, interpreter_faults
from xl_tsp.addin.excel.package import FILE_NAME, Settings, installed_xlwings, read_settings, write_xlam
from xl_tsp.errors import XlTspError
from xl_tsp.version import __version__

_REINSTALL = "Close Excel and run: xl-tsp addin install --host excel"
_NEEDED_MODULES = "xlwings.com_server, xl_tsp.udfs"
_NOT_WINDOWS = (
    "The Excel add-in runs on Windows only. Use --host calc for LibreOffice, "
    "or the workbook lambda_functions.xlsx in Excel for Mac or the web."
)


def install() -> list[str]:
    path, settings = _addin_path(), current_settings()
    if faults := _path_faults(settings):
        raise XlTspError(faults[0])
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise XlTspError(f"{path.parent} cannot be made: {error.strerror}. Check its permissions.") from error
    with _unless_in_use(path), suppress(FileNotFoundError):
        path.open("r+b").close()
    write_xlam(path, settings)
    return [f"Installed {path}", "Restart Excel, then try =EXTEST(A1:G7)."]


def uninstall() -> list[str]:
    path = _addin_path()
    if not path.exists():
        return ["The Excel add-in was not installed."]
    with _unless_in_use(path):
        path.unlink()
    return [f"Removed {path}"]


def status() -> Status:
    if not _on_windows():
        return Status.of([], [_NOT_WINDOWS])
    path = _addin_path()
    if not path.exists():
        return Status.of([], ["The Excel add-in is not installed. Run: xl-tsp addin install --host excel"])
    settings = read_settings(path)
    if settings is None:
        return Status.of([], [f"{path} is damaged or was saved over. {_REINSTALL}"])
    versions = {"xlwings": settings.xlwings_version, "xl_tsp.version": settings.version}
    faults = interpreter_faults(settings.interpreter, _NEEDED_MODULES, versions, _REINSTALL)
    return Status.of([f"Add-in: {path}", f"Python: {settings.interpreter}"], faults or _path_faults(settings))


def current_settings() -> Settings:
    xlwings = installed_xlwings()
    # pip puts the DLLs at the top of a virtual environment, beside python.exe, or in the user's own folder.
    dlls = [Path(str(file.locate())) for file in xlwings.files or () if file.match("xlwings64-*.dll")]
    folder = os.path.normpath(dlls[0].parent) if dlls else sys.prefix
    return Settings(_narrow(sys.executable), _narrow(folder), xlwings.version, __version__)


def _on_windows() -> bool:
    return sys.platform == "win32"


def _addin_path() -> Path:
    if not _on_windows():
        raise XlTspError(_NOT_WINDOWS)
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART", FILE_NAME)


@contextmanager
def _unless_in_use(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise XlTspError(f"{path} is in use or read-only. Close Excel and try again.") from error


def _path_faults(settings: Settings) -> list[str]:
    paths = [Path(settings.dll_folder, f"xlwings{bits}-{settings.xlwings_version}.dll") for bits in (64, 32)]
    faults = [
        f"{path} has letters outside this system's code page, so xlwings cannot start from there. "
        r"Install xl-tsp in a virtual environment under a plain path, such as C:\xl-tsp."
        for path in (settings.interpreter, settings.dll_folder)
        if not _fits_code_page(path)
    ]
    return faults + [
        f"{path} is missing. Run: pip install --force-reinstall --no-deps xlwings=={settings.xlwings_version}"
        for path in paths
        if not path.is_file()
    ]


def _fits_code_page(path: str) -> bool:
    """xlwings loads its DLL and starts Python through Windows' 8-bit functions."""
    try:
        path.encode("mbcs")
    except UnicodeEncodeError:
        return False
    except LookupError:
        pass  # Only Windows has such a code page.
    return True


def _narrow(path: str) -> str:
    """The path, in its old short form if its letters do not fit the code page."""
    if sys.platform == "win32" and not _fits_code_page(path):
        short = ctypes.create_unicode_buffer(32_768)
        if ctypes.windll.kernel32.GetShortPathNameW(path, short, len(short)):
            return short.value
    return path
