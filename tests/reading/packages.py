"""Workbooks that openpyxl cannot write."""

import struct
import subprocess
import zipfile

from tests.support import soffice

_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def pack(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


def rewrite(path, part, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return pack(path, parts | {part: change(parts[part])})


def converted(paths, extension, folder):
    """The files as LibreOffice saves them."""
    profile = f"-env:UserInstallation={(folder.parent / 'profile').as_uri()}"
    command = [soffice(), profile, "--headless", "--convert-to", extension, "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return [folder / f"{path.stem}.{extension}" for path in paths]


def save_xlsb(path, cells):
    """`cells` maps (row, column) to a number, a text, or an error's code as one byte. See [MS-XLSB]."""
    sheet = _record(129) + _record(148, struct.pack("<4I", 0, 0, 0, 0)) + _record(145)
    for row in sorted({row for row, _ in cells}):
        sheet += _record(0, struct.pack("<I", row) + bytes(13))
        for column in sorted(column for at, column in cells if at == row):
            value, start = cells[row, column], struct.pack("<II", column, 0)
            if isinstance(value, bytes):
                sheet += _record(3, start + value)
            else:
                sheet += (
                    _record(6, start + _text(value))
                    if isinstance(value, str)
                    else _record(5, start + struct.pack("<d", value))
                )
    listing = _record(156, struct.pack("<II", 0, 1) + _text("rId1") + _text("Sheet1"))
    parts = {
        "_rels/.rels": _link("officeDocument", "xl/workbook.bin"),
        "xl/_rels/workbook.bin.rels": _link("worksheet", "worksheets/sheet1.bin"),
        "xl/workbook.bin": _record(131)
        + _record(143)
        + listing
        + _record(144)
        + _record(157, bytes(26))
        + _record(132),
        "xl/worksheets/sheet1.bin": sheet + _record(146) + _record(130),
    }
    return pack(path, parts)


def _link(kind, target):
    return (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        f'<Relationship Id="rId1" Type="{_RELATIONSHIPS}/{kind}" Target="{target}"/></Relationships>'
    )


def _record(kind, body=b""):
    return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(body)]) + body


def _text(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")
