"""Both add-ins are zip files."""

import zipfile
from collections.abc import Mapping
from pathlib import Path

from xl_tsp.files import replacing


def write_archive(path: Path, members: Mapping[str, bytes]) -> None:
    """With no dates inside, so that the same members give the same file."""
    with replacing(path) as scratch, zipfile.ZipFile(scratch, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
