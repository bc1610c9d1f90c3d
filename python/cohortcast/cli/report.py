"""The command `report`."""

from pathlib import Path
from typing import Annotated

import typer

import cohortcast
from cohortcast.cli.options import (
    RESULTS,
    ResultsPath,
    Schema,
)
from cohortcast.cli.terminal import make_console, plain_errors, say
from cohortcast.results.report.write import replace_report


def report(
    results: ResultsPath = RESULTS,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="The page to write, or its folder. Default: report.html, beside the results."
        ),
    ] = None,
    schema: Schema = None,
) -> None:
    """Write the report of results that have none, such as those in a dbt project's warehouse."""
    with plain_errors():
        database = cohortcast.open_results(results, schema=schema).path
        say(make_console(), f"  wrote  {replace_report(database, out or database.parent, schema)}")
