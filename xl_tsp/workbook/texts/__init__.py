"""Every text of a workbook, from one TOML file for each language."""

import tomllib
from functools import cache
from importlib.resources import files

from xl_tsp.errors import XlTspError
from xl_tsp.workbook.formulas import Formula, sentence


def languages() -> list[str]:
    names = (entry.name for entry in files(__name__).iterdir())
    return sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml"))


@cache
def catalogue(language: str) -> dict[str, str]:
    """The templates by "section.key"."""
    if language not in languages():
        raise XlTspError(f"There is no language {language!r}. Use one of {', '.join(languages())}.")
    sections = tomllib.loads(files(__name__).joinpath(f"{language}.toml").read_text(encoding="utf-8"))
    return {f"{section}.{key}": text for section, texts in sections.items() for key, text in texts.items()}


class Texts:
    def __init__(self, language: str) -> None:
        self._templates = catalogue(language)

    def __call__(self, key: str, **fields: object) -> str:
        return self._templates[key].format(**fields)

    def live(self, key: str, **parts: Formula | str | int) -> Formula:
        """The text as a formula, whose fields may follow other cells."""
        return sentence(self._templates[key], **parts)
