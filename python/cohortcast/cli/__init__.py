"""The command line: a file for each command, and the only place that prints."""

from importlib.metadata import version
from typing import Annotated

import typer

from cohortcast.cli import backtest, build, check, compare, explain, export, importing, init, lineage, report, sql

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"cohortcast {version('cohortcast')}")
        raise typer.Exit


@app.callback()
def main(
    _version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Cohort-component population projections."""


app.command()(init.init)
app.command()(check.check)
app.command()(build.build)
app.command()(backtest.backtest)
app.command()(export.export)
app.command()(report.report)
app.command()(sql.sql)
app.command()(explain.explain)
app.command()(compare.compare)
app.command()(lineage.lineage)
app.command("import")(importing.import_files)
