"""The command `backtest`, and the ranking that ends it."""

from pathlib import Path
from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.table import Table

import cohortcast
from cohortcast.cli.options import (
    MemoryLimit,
    OutFolder,
    Parts,
    Reproducible,
    Scheduler,
    StudyPath,
)
from cohortcast.cli.terminal import make_console, plain_errors, printable, say, show_progress
from cohortcast.results.database import open_database

_RANKING = """
    select
        forecast,
        max(median_absolute_percent_error) filter (measure = 'total') as median_error,
        max(mean_absolute_percent_error) filter (measure = 'total'),
        max(median_bias) filter (measure = 'total'),
        max(median_absolute_percent_error) filter (measure = 'age')
    from main.backtest_accuracy
    where launch_year is null and horizon is null and breakdown = 'all' and forecast not like 'scenario %'
    group by forecast
    order by median_error, forecast
"""


def backtest(
    study: StudyPath,
    out: OutFolder = Path("backtest"),
    method: Annotated[list[str] | None, typer.Option(help="A method to try; repeat for more. Default: all.")] = None,
    launch: Annotated[
        list[int] | None, typer.Option(help="A year to launch in; repeat for more. Default: all.")
    ] = None,
    memory_limit: MemoryLimit = None,
    reproducible: Reproducible = False,
    parts: Parts = None,
    scheduler: Scheduler = None,
) -> None:
    """Launch each method from the study's earlier counts, score it against the later ones, and rank it."""
    with plain_errors(), show_progress(make_console(), with_notes=True) as bar:
        results = cohortcast.backtest(
            study,
            out,
            methods=method or (),
            launches=launch or (),
            progress=bar,
            memory_limit=memory_limit,
            reproducible=reproducible,
            parts=parts,
            scheduler=scheduler,
        )
    print_ranking(make_console(), results.path)


def print_ranking(console: Console, database: Path) -> None:
    with open_database(database) as results:
        ranking = results.rows(_RANKING)

    table = Table(box=box.SIMPLE_HEAD, title="Percent error of lowest-level areas, over all launches and horizons")
    table.add_column("Forecast")
    for heading in ("Median", "Mean", "Median bias", "Median by age"):
        table.add_column(heading, justify="right")
    for forecast, *errors in ranking:
        table.add_row(printable(console, forecast), *("" if error is None else f"{error:.2f}" for error in errors))
    if ranking:
        console.print(table)
    else:
        say(console, "No later count falls on the end of a step, so nothing could be scored.", "yellow")
    say(console, f"The tables backtest_accuracy and backtest_errors are in {database}", "bold")
