"""The ranking that ends a backtest."""

from pathlib import Path

import duckdb
from rich import box
from rich.console import Console
from rich.table import Table

from cohortcast._terminal import printable, say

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


def print_ranking(console: Console, database: Path) -> None:
    with duckdb.connect(str(database), read_only=True) as connection:
        ranking = connection.execute(_RANKING).fetchall()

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
