"""The command `init`."""

from pathlib import Path
from typing import Annotated

import typer

from cohortcast.cli.terminal import make_console, say
from cohortcast.study.starter import write_starter


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", file_okay=False, help="A new or empty folder.")],
    xlsx: Annotated[
        bool, typer.Option("--xlsx", help="Write one Excel workbook with instructions, and not CSV files.")
    ] = False,
) -> None:
    """Write a small invented study that builds as it stands, to be replaced with your own figures."""
    try:
        files = write_starter(folder, as_workbook=xlsx)
    except OSError as error:
        say(make_console(stderr=True), f"No study was written to {folder}: {error.strerror}; name another folder.")
        raise typer.Exit(2 if isinstance(error, FileExistsError) else 1) from None
    console = make_console()
    for file in files:
        say(console, f"  wrote  {file}")
    quoted = f'"{folder}"' if " " in str(folder) else folder
    if xlsx:
        say(console, "\nOpen it, and follow its first sheet. Then run:")
    else:
        say(console, "\nReplace the invented rows with your own, and delete any table that you lack. Then run:")
    say(console, f"  cohortcast check {quoted}\n  cohortcast build {quoted} --out results", "bold")
