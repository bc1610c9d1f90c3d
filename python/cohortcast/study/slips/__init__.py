"""Hold a study's figures against each other and against what is humanly possible, to find slips of unit and period."""

from cohortcast.study.checks.checker import Checker
from cohortcast.study.notes import Note
from cohortcast.study.slips import (
    assumptions,
    balance,
    corrections,
    counts,
    coverage,
    events,
    life_tables,
    settings,
    yardsticks,
)
from cohortcast.study.slips.slip import report

_SLIPS = (
    *counts.SLIPS,
    *events.SLIPS,
    *coverage.SLIPS,
    *balance.SLIPS,
    *life_tables.SLIPS,
    *corrections.SLIPS,
    *assumptions.SLIPS,
    *settings.SLIPS,
)


def find_slips(checker: Checker) -> list[Note]:
    """Return the warnings, and refuse what cannot be meant. Tables with other problems are no measure of each other."""
    if checker.problems:
        return []
    yardsticks.prepare(checker)
    events.prepare(checker)
    settings.prepare(checker)
    return [note for slip in _SLIPS if not checker.tables[slip.table].rows.empty for note in report(checker, slip)]
