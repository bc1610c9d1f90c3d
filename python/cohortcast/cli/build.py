"""The command `build`, and the lines that end it: each scenario's totals, the warnings, and a count of the notes."""

from dataclasses import dataclass
from itertools import groupby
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
from cohortcast.results.destination import REPORT_NAME
from cohortcast.study.notes import counted

# Every kind of warning gets a line, however many kinds there are.
_WARNING_LINES = 8
_LINES_A_KIND = 3

_TOTALS = """
    with totals as (
        select scenario, year, sum(population) as population
        from main.population_totals semi join (from main.areas where is_lowest) using (area)
        group by all
    )
    select scenario, min(year), arg_min(population, year), max(year), arg_max(population, year)
    from totals
    group by scenario
    order by scenario
"""

# What an area is warned of in several scenarios is one warning, told with the first one's figures. Large areas lead.
_WARNINGS = """
    with numbered as (
        select *, dense_rank() over (partition by scenario, code, area order by message) as number
        from main.findings
        where severity = 'warning'
    ),
    warnings as (
        select
            code,
            area,
            arg_min(message, scenario) as message,
            case
                when count(distinct scenario) < (select count(distinct scenario) from main.population_totals)
                    or count(distinct message) > 1
                then min(scenario)
            end as scenario
        from numbered
        group by code, area, number
    ),
    sizes as (select area, arg_min(population, year) as size from main.population_totals group by area)
    select code, area, areas.name, scenario, message
    from warnings
    left join main.areas using (area)
    left join sizes using (area)
    order by code, size desc nulls first, area, message
"""

_NOTES = "select count(*) from (select distinct code, area, message from main.findings where severity != 'warning')"


@dataclass(frozen=True)
class _Warning:
    code: str
    area: str | None
    name: str | None
    scenario: str | None
    """None if all scenarios have this very warning."""
    message: str

    def __str__(self) -> str:
        place = f"{self.name} ({self.area})" if self.name not in (None, self.area) else self.area
        about = ", ".join(filter(None, [place, self.scenario and f"scenario {self.scenario}"]))
        return f"{about}: {self.message}" if about else self.message


def build(
    study: StudyPath,
    out: OutFolder,
    keep_steps: Annotated[
        bool, typer.Option("--keep-steps", help="Also publish the inputs and every model's table.")
    ] = False,
    memory_limit: MemoryLimit = None,
    reproducible: Reproducible = False,
    parts: Parts = None,
    scheduler: Scheduler = None,
) -> None:
    """Check a study, project it, and write DIR/cohortcast.duckdb.

    Exits 2 if the study or DIR is refused, and 1 if the build fails. Earlier results then stay as they were.
    """
    with plain_errors(), show_progress(make_console(), with_notes=False) as bar:
        results = cohortcast.build(
            study,
            out,
            progress=bar,
            keep_steps=keep_steps,
            memory_limit=memory_limit,
            reproducible=reproducible,
            parts=parts,
            scheduler=scheduler,
        )
    print_summary(make_console(), results.path)


def print_summary(console: Console, database: Path) -> None:
    with open_database(database) as results:
        totals = results.rows(_TOTALS)
        warnings = [_Warning(*row) for row in results.rows(_WARNINGS)]
        [notes] = results.column(_NOTES)

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    table.add_column("Scenario", overflow="fold")
    for heading in ("Launch", "Population", "Horizon", "Population", "Change"):
        table.add_column(heading, justify="right", no_wrap=True)
    for scenario, launch, start, horizon, end in totals:
        change = f"{end / start - 1:+.1%}" if start else ""
        table.add_row(printable(console, scenario), str(launch), f"{start:,.0f}", str(horizon), f"{end:,.0f}", change)
    console.print(table)

    say(console, f"\n{counted(len(warnings), 'warning')}, also in the report:" if warnings else "\nNo warnings.")
    for line in _warning_lines(warnings):
        say(console, f"  {line}", "yellow")
    say(console, f"{counted(notes, 'note')} on how the data were used: see the report, or the table findings.")
    say(console, f"\nThe results are in {database}\nThe report is {database.with_name(REPORT_NAME)}", "bold")


def _warning_lines(warnings: list[_Warning]) -> list[str]:
    """Give each kind as many lines as there is room for. The last of a kind counts those that are left out."""
    kinds = [list(kind) for _, kind in groupby(warnings, key=lambda warning: warning.code)]
    fitting = (each for each in range(_LINES_A_KIND, 1, -1) if sum(len(k[:each]) for k in kinds) <= _WARNING_LINES)
    each = next(fitting, 1)
    lines = []
    for kind in kinds:
        lines += [f"{warning.code}: {warning}" for warning in kind[:each]]
        if rest := kind[each:]:
            areas = {warning.area for warning in rest} - {None}
            more = counted(len(rest), "more area") if len(areas) == len(rest) else f"{len(rest):,} more"
            lines[-1] += f" (And {more}.)"
    return lines
