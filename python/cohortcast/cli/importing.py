"""The command `import`."""

from __future__ import annotations

import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn, TimeElapsedColumn

from cohortcast.cli.terminal import make_console, printable, say

if TYPE_CHECKING:
    from cohortcast.importers.extract import Extract
    from cohortcast.importers.pipeline import Import
    from cohortcast.importers.us.geography import State
    from cohortcast.importers.us.outlines import Outlines

_EXIT_FAILED = 1
_EXIT_REFUSED = 2


def import_files(
    into: Annotated[Path, typer.Option(metavar="STUDY", help="The study's folder, which is made if need be.")],
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE]...", help="Files as an agency publishes them.")
    ] = None,
    state: Annotated[
        list[str] | None,
        typer.Option(metavar="WI", help="Keep only this US state. With no FILE, download what it needs. Repeatable."),
    ] = None,
    area: Annotated[
        list[str] | None,
        typer.Option(metavar="CODE", help="Keep only this area, with those in it and above it. Repeatable."),
    ] = None,
    month: Annotated[
        int | None,
        typer.Option(min=1, max=12, help="For a new study, the month of the counts to keep: 7 for July estimates."),
    ] = None,
    latest: Annotated[
        bool, typer.Option("--latest", help="Launch from the newest July estimate by age, in annual steps.")
    ] = False,
    towns: Annotated[
        bool, typer.Option("--towns", help="Add the towns under their counties, with their totals for each year.")
    ] = False,
    race: Annotated[
        bool, typer.Option("--race", help="Keep the races of the Census Bureau's estimates apart.")
    ] = False,
    replace: Annotated[bool, typer.Option("--replace", help="Let the files replace rows of your own.")] = False,
    source: Annotated[
        str | None, typer.Option(metavar="FOLDER|URL", help="Where to get a state's files, if not from the Bureau.")
    ] = None,
    refresh: Annotated[bool, typer.Option("--refresh", help="Download again what is in the cache.")] = False,
) -> None:
    """Add statistical agencies' files to a study, or download a US state from the Census Bureau.

    Exits 2 if a file is refused and 1 if the network or the disk fails. The study then stays as it was.
    """
    # The layouts are slow to import, and the other commands do without them.
    from cohortcast.importers.pipeline import Choices, Import
    from cohortcast.importers.refusal import ImportFailedError, ImportRefusedError
    from cohortcast.importers.us.counts import JULY
    from cohortcast.importers.us.geography import find_state

    console = make_console()
    try:
        states = [find_state(text) for text in state or []]
        if not files and not states:
            raise ImportRefusedError("name the files to import, or a state to download, such as --state WI")
        if files and (source or refresh):
            raise ImportRefusedError("--source and --refresh are for a download; leave them out, or name no FILE")
        if latest and (race or month not in (None, JULY)):
            raise ImportRefusedError(
                "--latest needs the July estimates by single age, which have no races; leave out --race and --month"
            )
        # A download fetches whole states, and --area then chooses among their counties.
        kept = [*(area or []), *(each.code for each in states if files or not area)]
        job = Import(into, Choices(kept, month, race, replace, latest, towns))
        extracts, outlines = (
            (_read(job, files, console), None) if files else _fetch(job, states, source, refresh, console)
        )
        with console.status("Adding the rows", spinner="line"):
            report = job.add(extracts, outlines)
    except (ImportRefusedError, ImportFailedError, OSError) as error:
        cause = str(error).replace("\n", "\n  ")
        say(make_console(stderr=True), f"Nothing was imported, and {into} is as it was.\n  {cause}")
        raise typer.Exit(_EXIT_REFUSED if isinstance(error, ImportRefusedError) else _EXIT_FAILED) from None
    for line in report.lines():
        say(console, line)


def _read(job: Import, files: list[Path], console: Console) -> list[Extract]:
    with _progress(console) as progress:
        task = progress.add_task("", total=len(files))
        return job.read(files, lambda path: progress.update(task, advance=1, description=printable(console, path.name)))


def _fetch(
    job: Import, states: list[State], source: str | None, refresh: bool, console: Console
) -> tuple[list[Extract], Outlines]:
    from cohortcast.importers.download import Downloader
    from cohortcast.importers.us.bureau import BUREAU, Bureau
    from cohortcast.importers.us.outlines import Outlines
    from cohortcast.importers.us.state_files import StateFiles

    extracts: list[Extract] = []
    with _progress(console, DownloadColumn()) as progress:
        bureau = Bureau(source or BUREAU, Downloader(progress, refresh=refresh), lambda text: say(console, text))
        files = StateFiles(bureau, dataclasses.replace(job.options, with_group_quarters=job.takes_group_quarters))
        outlines = Outlines(bureau)
        for state in states:
            fetched = files.fetch(state, latest=job.choices.latest, towns=job.choices.towns)
            # A national file is read once for all states, except for its towns.
            seen = {(extract.file, frozenset(extract.areas)) for extract in extracts}
            extracts += [extract for extract in fetched if (extract.file, frozenset(extract.areas)) not in seen]
            if job.takes_boundaries:
                outlines.fetch(state, fetched, job.levels)
    return extracts, outlines


def _progress(console: Console, *more: DownloadColumn) -> Progress:
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), *more, TimeElapsedColumn())
    return Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
