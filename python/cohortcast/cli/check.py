"""The command `check`."""

import cohortcast
from cohortcast.cli.options import StudyPath
from cohortcast.cli.terminal import make_console, plain_errors, print_notes, say
from cohortcast.study.notes import Note, counted


def check(study: StudyPath) -> None:
    """List all that is wrong with a study, or else what a build will borrow or assume. Exits 2 if it is refused."""
    with plain_errors():
        checked = cohortcast.check(study)
    console = make_console()
    for file, rows in checked.rows.items():
        say(console, f"  read  {file}: {counted(rows, 'row')}")
    notes = [Note(*row) for row in checked.findings.itertuples(index=False)]
    print_notes(console, notes)
    if checked.outlook:
        say(console, "\nWhat a build will borrow or assume:")
    for line in checked.outlook:
        say(console, f"  {line}")
    if warnings := sum(note.severity == "warning" for note in notes):
        say(console, f"\nThe study can be built, but read the {counted(warnings, 'warning')} above first.", "bold")
    else:
        say(console, "\nNo problems. The study is ready to build.", "bold")
