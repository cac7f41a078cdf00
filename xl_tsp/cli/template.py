"""`xl-tsp template`."""

from pathlib import Path
from typing import Annotated

import typer

from xl_tsp.cli import console, flags


def template(
    out: Annotated[Path, typer.Argument(metavar="FILE.xlsx", help="The workbook to write.")],
    cities: Annotated[int, typer.Option(metavar="N", help="How many cities.")] = 6,
    lang: flags.Language = "en",
    force: flags.Force = False,
) -> None:
    """Write an empty table of costs to fill in.

    \b
    Example:
      xl-tsp template costs.xlsx --cities 8
    """
    from xl_tsp.workbook.destination import check_destination
    from xl_tsp.workbook.template import write_template
    from xl_tsp.workbook.texts import Texts

    check_destination(out, force)
    write_template(out, cities, Texts(lang))
    console.say(
        f"Wrote {out.absolute()}.", "Fill in the yellow cells, save the file, and give it to xl-tsp build."
    )
