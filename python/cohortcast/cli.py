"""The command line, which is the package's only public interface."""

from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from cohortcast import _build
from cohortcast._failures import BuildFailedError
from cohortcast._summary import print_summary
from cohortcast._terminal import make_console, say, show_progress
from cohortcast.study import StudyRefusedError

EXIT_FAILED = 1
EXIT_REFUSED = 2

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


@app.command()
def build(
    study: Annotated[Path, typer.Argument(help="A folder with one CSV, gzipped CSV or Parquet file per table.")],
    out: Annotated[Path, typer.Option(metavar="DIR", file_okay=False, help="The folder for the results.")],
) -> None:
    """Check a study, project it, and write DIR/cohortcast.duckdb.

    Exits 2 if the study is refused and 1 if the build fails. Earlier results then stay as they were.
    """
    console = make_console()
    try:
        with show_progress(console) as listener:
            database = _build.build(study, out, listener)
    except (StudyRefusedError, BuildFailedError) as error:
        say(make_console(stderr=True), str(error))
        raise typer.Exit(EXIT_REFUSED if isinstance(error, StudyRefusedError) else EXIT_FAILED) from None
    print_summary(console, database)
