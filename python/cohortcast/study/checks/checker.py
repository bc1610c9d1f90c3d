"""The study as an in-memory database, on which the checks are run."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import duckdb
import pandas as pd

from cohortcast.study.parse import ParsedTable
from cohortcast.study.problems import SHOWN_PER_KIND, Problem, Problems

OPEN_AGE_TO = 999


class Checker:
    """Runs checks, and records what they find.

    Each table is there twice. `given_<name>` has every row, and `<name>` only those that are not flawed, so that one
    bad cell is not reported again as a duplicate or an overlap. Both have `source_row`. A table with ages also has
    `age_column`, `age_label`, `age_from` and `age_to`, and one with a span has `span_start` and `span_end`.
    """

    def __init__(
        self, connection: duckdb.DuckDBPyConnection, tables: dict[str, ParsedTable], problems: Problems
    ) -> None:
        self.tables = tables
        self.problems = problems
        self._connection = connection
        for name, table in tables.items():
            columns = ", ".join(["*", *derived_columns(table)])
            connection.execute(f"create table given_{name} as select {columns} from ({table.select_in(connection)})")
            connection.execute(f"create view {name} as select * from given_{name} where not is_flawed")

    def query(self, sql: str) -> list[tuple[Any, ...]]:
        return self._connection.execute(sql).fetchall()

    def lend(self, name: str, rows: pd.DataFrame) -> None:
        """Let queries read rows that are not the study's."""
        self._connection.register(name, rows)

    def is_sound(self, *names: str) -> bool:
        """Tell whether every row of these tables was read, so that what is absent from them is truly missing."""
        return all(
            self.tables[name].is_readable and not self.query(f"from given_{name} where is_flawed limit 1")
            for name in names
        )

    def refuse(self, name: str, kind: str, faults: str) -> None:
        """Record a problem in table `name` for each row of the query `faults`: its row number, value and cause."""
        found = self.query(f"""
            select source_row, value::varchar, cause, count(*) over ()
            from ({faults}) as faults (source_row, value, cause)
            order by all
            limit {SHOWN_PER_KIND}
        """)
        first = [Problem(kind, self.tables[name].file, cause, row, value) for row, value, cause, _ in found]
        self.problems.add_first(first, found[0][-1] if found else 0)

    def set_aside(self, name: str, condition: str) -> None:
        """Keep the rows that meet the condition out of later checks."""
        self._connection.execute(f"update given_{name} set is_flawed = true where {condition}")


@contextmanager
def checker_of(tables: dict[str, ParsedTable], problems: Problems) -> Iterator[Checker]:
    with duckdb.connect(config={"temp_directory": ""}) as connection:
        yield Checker(connection, tables, problems)


def derived_columns(table: ParsedTable) -> list[str]:
    columns = []
    if ages := table.spec.age_columns:
        whichever = " ".join(f"when {age} is not null then '{age}'" for age in ages)
        columns += [
            f"case {whichever} end as age_column",
            f"coalesce({', '.join(ages)}) as age_label",
            "split_part(rtrim(age_label, '+'), '-', 1)::integer as age_from",
            f"split_part(replace(age_label, '+', '-{OPEN_AGE_TO}'), '-', -1)::integer as age_to",
        ]
    if span := table.spec.span:
        columns += [f"{span.start} as span_start", f"{span.end} as span_end"]
    return columns
