"""The command `export`."""

from pathlib import Path
from typing import Annotated

import typer

from cohortcast.cli.options import (
    RESULTS,
    ResultsPath,
    Schema,
    Verbatim,
)
from cohortcast.cli.terminal import make_console, plain_errors, say
from cohortcast.results.database import open_database
from cohortcast.results.export import FileFormat, export_results


def export(
    results: ResultsPath = RESULTS,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", file_okay=False, help="The folder to write to. Default: export, in the results."),
    ] = None,
    formats: Annotated[
        list[FileFormat] | None, typer.Option("--format", case_sensitive=False, help="Repeat for more. Default: all.")
    ] = None,
    table: Annotated[
        list[str] | None, typer.Option(help="A table for Parquet and CSV; repeat for more. Default: all.")
    ] = None,
    scenario: Annotated[list[str] | None, typer.Option(help="A scenario; repeat for more. Default: all.")] = None,
    verbatim: Verbatim = False,
    schema: Schema = None,
) -> None:
    """Write the results as Parquet, as CSV, as a workbook with years across, and as GeoJSON if they have shapes."""
    with plain_errors(), open_database(results, schema) as database:
        folder = out or database.path.parent / "export"
        for written in export_results(database, folder, formats or [], table or [], scenario or [], verbatim=verbatim):
            say(make_console(), f"  wrote  {written}")
