"""Checks that look at more than one cell. Each is a query that returns the rows at fault."""

import duckdb

from cohortcast.study.checks import area_changes, derived, hierarchy, keys, life_tables, population, rows, scenarios
from cohortcast.study.checks.checker import Checker
from cohortcast.study.parse import ParsedTable
from cohortcast.study.problems import Problems


def check_tables(tables: dict[str, ParsedTable], problems: Problems) -> None:
    """Add to `problems` all that is wrong within and between the tables."""
    with duckdb.connect(config={"temp_directory": ""}) as connection:
        checker = Checker(connection, tables, problems)
        for table in tables.values():
            if not table.rows.empty:
                rows.check(checker, table.spec)
                keys.check(checker, table.spec)
        hierarchy.check(checker)
        area_changes.check(checker)
        population.check(checker)
        life_tables.check(checker)
        scenarios.check(checker)
        derived.check(checker)
