"""The arguments and flags that several commands share."""

from typing import Annotated

import typer

from xl_tsp import api
from xl_tsp.cli import console
from xl_tsp.problem import Problem


def number(text: str | float) -> float:
    """A decimal comma will do, since many users' spreadsheets have one."""
    try:
        return float(str(text).replace(",", "."))
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a number.") from None


def _flag(name: str, value: str, about: str) -> object:
    return typer.Option(name, metavar=value, help=about)


INPUT_HELP = "A spreadsheet, a text table or a TSPLIB file; - for standard input."
Input = Annotated[str, typer.Argument(metavar="INPUT", help=INPUT_HELP)]

Sheet = Annotated[str | None, _flag("--sheet", "NAME", "The sheet to read.")]
Range = Annotated[str | None, _flag("--range", "A1:H8", "The cells to read, with or without their labels.")]
NoRoad = Annotated[
    list[str] | None, _flag("--no-road", "VALUE", "A value that means no road, such as 0 or 9999.")
]
Kind = Annotated[str | None, _flag("--kind", "matrix|edges|xy|latlon", "The kind of table to look for.")]
OneWay = Annotated[bool, typer.Option("--one-way", help="An edge list's roads run only as listed.")]

Start = Annotated[str | None, _flag("--start", "CITY", "Where the route starts.")]
End = Annotated[str | None, _flag("--end", "CITY", "Where the route ends; implies --open.")]
Open = Annotated[bool, typer.Option("--open", help="A path with no return.")]
TimeLimit = Annotated[
    float, typer.Option("--time-limit", metavar="SECONDS", parser=number, help="How long a search may run.")
]

Language = Annotated[str, _flag("--lang", "en|ru|uk", "The workbook's language.")]
Force = Annotated[bool, typer.Option("--force", help="Replace an existing file.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]


def read_input(
    path: str,
    sheet: str | None,
    cells: str | None,
    no_road: list[str] | None,
    kind: str | None,
    one_way: bool,
) -> Problem:
    problem = api.read(path, sheet=sheet, range=cells, no_road=no_road or None, kind=kind, one_way=one_way)
    console.tell(*(f"Warning: {warning}" for warning in problem.warnings))
    return problem
