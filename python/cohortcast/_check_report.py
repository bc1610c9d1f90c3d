"""What `check` says of a study that is not refused."""

from rich.console import Console

from cohortcast._terminal import print_notes, say
from cohortcast.study import Study
from cohortcast.study.notes import counted


def print_check_report(console: Console, study: Study) -> None:
    for table in study.tables.values():
        if not table.rows.empty:
            say(console, f"  read  {table.file}: {counted(len(table.rows), 'row')}")
    print_notes(console, study.notes)
    if study.outlook:
        say(console, "\nWhat a build will borrow or assume:")
    for line in study.outlook:
        say(console, f"  {line}")
    if warnings := sum(note.severity == "warning" for note in study.notes):
        say(console, f"\nThe study can be built, but read the {counted(warnings, 'warning')} above first.", "bold")
    else:
        say(console, "\nNo problems. The study is ready to build.", "bold")
