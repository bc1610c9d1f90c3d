"""The arguments and options that several commands share."""

import re
from pathlib import Path
from typing import Annotated

import typer


def _bytes(text: str) -> int:
    size = re.fullmatch(r"(\d+(?:\.\d+)?) ?([MG])(i?)B", text.strip(), re.IGNORECASE)
    amount = int(float(size[1]) * (1024 if size[3] else 1000) ** (2 if size[2] in "Mm" else 3)) if size else 0
    if amount < 10**9:
        raise typer.BadParameter("give a size of 1GB or more, such as 8GiB")
    return amount


StudyPath = Annotated[
    Path, typer.Argument(help="A folder with a file for each table, or a workbook with a sheet for each.")
]
MemoryLimit = Annotated[
    int | None,
    typer.Option(parser=_bytes, metavar="SIZE", help="Stay within this memory, such as 8GiB, by using the disk."),
]
Reproducible = Annotated[
    bool,
    typer.Option("--reproducible", help="Make two builds of a large study agree in every digit. This takes longer."),
]
Parts = Annotated[
    int | None,
    typer.Option(
        min=1, metavar="N", help="Build in this many parts. Default: as many as the memory and the disk need."
    ),
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run the parts on a Dask cluster, such as tcp://HOST:8786.")
]
OutFolder = Annotated[Path, typer.Option(metavar="DIR", file_okay=False, help="The folder for the results.")]
ResultsPath = Annotated[
    Path, typer.Option(metavar="PATH", help="The folder of a build, its database file, or a dbt project's warehouse.")
]
Schema = Annotated[str | None, typer.Option(help="The schema of the results, if a warehouse has several.")]
Verbatim = Annotated[
    bool, typer.Option("--verbatim", help="In CSV, put no apostrophe before text that a spreadsheet would run.")
]

RESULTS = Path("results")
