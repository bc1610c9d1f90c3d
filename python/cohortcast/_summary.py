"""The few lines that end a build: each scenario's totals, and the findings."""

from pathlib import Path

import duckdb
from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table

from cohortcast._build import REPORT_NAME
from cohortcast._terminal import printable, say

_TOTALS = """
    with totals as (select scenario, year, sum(population) as population from main.population group by all)
    select scenario, min(year), arg_min(population, year), max(year), arg_max(population, year)
    from totals
    group by scenario
    order by scenario
"""

_FINDINGS = """
    select
        severity,
        code,
        count(*),
        count(distinct area),
        first(concat(area || ': ', message) order by area, scenario, message)
    from main.findings
    group by severity, code
    order by severity != 'warning', code
"""


def print_summary(console: Console, database: Path) -> None:
    with duckdb.connect(str(database), read_only=True) as connection:
        totals = connection.execute(_TOTALS).fetchall()
        findings = connection.execute(_FINDINGS).fetchall()

    table = Table(box=box.SIMPLE_HEAD)
    table.add_column("Scenario", overflow="fold")
    for heading in ("Launch", "Population", "Horizon", "Population", "Change"):
        table.add_column(heading, justify="right", no_wrap=True)
    for scenario, launch, start, horizon, end in totals:
        change = f"{end / start - 1:+.1%}" if start else ""
        table.add_row(printable(console, scenario), str(launch), f"{start:,.0f}", str(horizon), f"{end:,.0f}", change)
    console.print(table)

    say(
        console, "Findings, with one example of each (the table findings has them all):" if findings else "No findings."
    )
    for severity, code, count, areas, example in findings:
        extent = (f", {count:,} times" if count > 1 else "") + (f" in {areas:,} areas" if areas > 1 else "")
        say(console, f"  {severity}: {code}{extent}", "yellow" if severity == "warning" else None)
        console.print(Padding(printable(console, example), (0, 0, 0, 4), expand=False))

    say(console, f"\nThe results are in {database}\nThe report is {database.with_name(REPORT_NAME)}", "bold")
