"""Checks that look at more than one cell. Each is a query that returns the rows at fault."""

from cohortcast.study.checks import (
    area_changes,
    derived,
    hierarchy,
    keys,
    life_tables,
    limits,
    population,
    rows,
    scenarios,
    what_ifs,
)
from cohortcast.study.checks.checker import Checker


def check_tables(checker: Checker) -> None:
    """Record all that is wrong within and between the tables."""
    for table in checker.tables.values():
        if not table.rows.empty:
            rows.check(checker, table.spec)
            keys.check(checker, table.spec)
    limits.check(checker)
    hierarchy.check(checker)
    area_changes.check(checker)
    population.check(checker)
    life_tables.check(checker)
    scenarios.check(checker)
    derived.check(checker)
    what_ifs.check(checker)
