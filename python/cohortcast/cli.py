"""The command line, which is the package's only public interface."""

import re
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from cohortcast import _build
from cohortcast._backtest import Backtest, BacktestRefusedError
from cohortcast._check_report import print_check_report
from cohortcast._destination import BuildRefusedError
from cohortcast._failures import BuildFailedError
from cohortcast._ranking import print_ranking
from cohortcast._summary import print_summary
from cohortcast._terminal import make_console, say, show_progress
from cohortcast.importers.command import import_files
from cohortcast.publish import commands as publish
from cohortcast.study import StudyRefusedError, read_study
from cohortcast.study.starter import write_starter

EXIT_FAILED = 1
EXIT_REFUSED = 2

StudyPath = Annotated[
    Path, typer.Argument(help="A folder with a file for each table, or a workbook with a sheet for each.")
]

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _bytes(text: str) -> int:
    size = re.fullmatch(r"(\d+(?:\.\d+)?) ?([MG])(i?)B", text.strip(), re.IGNORECASE)
    amount = int(float(size[1]) * (1024 if size[3] else 1000) ** (2 if size[2] in "Mm" else 3)) if size else 0
    if amount < 10**9:
        raise typer.BadParameter("give a size of 1GB or more, such as 8GiB")
    return amount


KeepSteps = Annotated[bool, typer.Option("--keep-steps", help="Also publish the inputs and every model's table.")]
MemoryLimit = Annotated[
    int | None,
    typer.Option(parser=_bytes, metavar="SIZE", help="Stay within this memory, such as 8GiB, by using the disk."),
]
Reproducible = Annotated[
    bool,
    typer.Option("--reproducible", help="Make two builds of a large study agree in every digit. This takes longer."),
]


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
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", file_okay=False, help="A new or empty folder.")],
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Write one Excel workbook, and not CSV files.")] = False,
) -> None:
    """Write a small invented study that builds as it stands, to be replaced with your own figures."""
    try:
        files = write_starter(folder, as_workbook=xlsx)
    except OSError as error:
        say(make_console(stderr=True), f"No study was written to {folder}: {error.strerror}; name another folder.")
        raise typer.Exit(EXIT_REFUSED if isinstance(error, FileExistsError) else EXIT_FAILED) from None
    console = make_console()
    for file in files:
        say(console, f"  wrote  {file}")
    quoted = f'"{folder}"' if " " in str(folder) else folder
    say(console, "\nReplace the invented rows with your own, and delete any table that you lack. Then run:")
    say(console, f"  cohortcast check {quoted}\n  cohortcast build {quoted} --out results", "bold")


@app.command()
def check(study: StudyPath) -> None:
    """List all that is wrong with a study, or else what a build will borrow or assume. Exits 2 if it is refused."""
    try:
        checked = read_study(study)
    except StudyRefusedError as error:
        say(make_console(stderr=True), str(error))
        raise typer.Exit(EXIT_REFUSED) from None
    print_check_report(make_console(), checked)


@app.command()
def build(
    study: StudyPath,
    out: Annotated[Path, typer.Option(metavar="DIR", file_okay=False, help="The folder for the results.")],
    keep_steps: KeepSteps = False,
    memory_limit: MemoryLimit = None,
    reproducible: Reproducible = False,
) -> None:
    """Check a study, project it, and write DIR/cohortcast.duckdb.

    Exits 2 if the study or DIR is refused, and 1 if the build fails. Earlier results then stay as they were.
    """
    print_summary(make_console(), _run_build(study, out, _build.Options(None, keep_steps, memory_limit, reproducible)))


@app.command()
def backtest(
    study: StudyPath,
    out: Annotated[Path, typer.Option(metavar="DIR", file_okay=False, help="The folder for the results.")] = Path(
        "backtest"
    ),
    method: Annotated[list[str] | None, typer.Option(help="A method to try; repeat for more. Default: all.")] = None,
    launch: Annotated[
        list[int] | None, typer.Option(help="A year to launch in; repeat for more. Default: all.")
    ] = None,
    memory_limit: MemoryLimit = None,
    reproducible: Reproducible = False,
) -> None:
    """Launch each method from the study's earlier counts, score it against the later ones, and rank it."""
    options = _build.Options(Backtest(method or (), launch or ()), memory_limit=memory_limit, reproducible=reproducible)
    print_ranking(make_console(), _run_build(study, out, options))


for _command in (publish.export, publish.sql, publish.explain, publish.lineage):
    app.command()(_command)


def _run_build(study: Path, out: Path, options: _build.Options) -> Path:
    try:
        with show_progress(make_console(), with_notes=options.backtest is not None) as listener:
            return _build.build(study, out, listener, options)
    except (StudyRefusedError, BacktestRefusedError, BuildRefusedError, BuildFailedError) as error:
        say(make_console(stderr=True), str(error))
        raise typer.Exit(EXIT_FAILED if isinstance(error, BuildFailedError) else EXIT_REFUSED) from None


app.command("import")(import_files)
