"""The command `check`."""

from rich.console import Console

import cohortcast
from cohortcast.cli.options import StudyPath
from cohortcast.cli.terminal import make_console, plain_errors, print_notes, say
from cohortcast.study.notes import Note, counted
from cohortcast.study.scenarios import BASELINES, Scenario


def check(study: StudyPath) -> None:
    """List all that is wrong with a study, or else its scenarios and what they borrow. Exits 2 if it is refused."""
    with plain_errors():
        checked = cohortcast.check(study)
    console = make_console()
    for file, rows in checked.rows.items():
        say(console, f"  read  {file}: {counted(rows, 'row')}")
    notes = [Note(*row) for row in checked.findings.itertuples(index=False)]
    print_notes(console, notes)
    _print_scenarios(console, [Scenario(*row) for row in checked.scenarios.itertuples(index=False)])
    if checked.outlook:
        say(console, "\nWhat a build will borrow or assume:")
    for line in checked.outlook:
        say(console, f"  {line}")
    if warnings := sum(note.severity == "warning" for note in notes):
        say(console, f"\nThe study can be built, but read the {counted(warnings, 'warning')} above first.", "bold")
    else:
        say(console, "\nNo problems. The study is ready to build.", "bold")


def _print_scenarios(console: Console, scenarios: list[Scenario]) -> None:
    say(console, "\nThe scenarios that a build will run:")
    for each in scenarios:
        line = ": ".join(filter(None, (each.scenario, each.description)))
        say(console, f"  {line} ({each.own_rows})" if each.own_rows else f"  {line}")
    if not any(each.is_plain or each.scenario in BASELINES for each in scenarios):
        say(console, "  None of these is a plain baseline to compare with. For one, add this row to settings:")
        say(console, "    baseline,description,Present trends go on", "bold")
