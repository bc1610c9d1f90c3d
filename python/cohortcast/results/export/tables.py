"""Copy a result table to a Parquet or CSV file."""

import re
from pathlib import Path

from cohortcast.results.database import Database, identifier, literal
from cohortcast.results.formulas import guarded_sql

_DECIMALS = 4
_MORE_DECIMALS = {r".*_rate|.*_ratio|.*probability|births_per_.*|migrant_exposure": 8, r"value": 6}
# A little over a half, so that an exact half, which is common, is not on the edge where its last digit would decide.
_HALF = 0.500083


def write_parquet(database: Database, table: str, columns: dict[str, str], scenarios: list[str], path: Path) -> None:
    database.connection.execute(f"copy ({_rows(table, columns, scenarios)}) to {literal(path)} (format parquet)")


def write_csv(
    database: Database, table: str, columns: dict[str, str], scenarios: list[str], path: Path, *, verbatim: bool
) -> None:
    """Write rounded numbers in a fixed order, so that the files of two builds can be compared as text.

    All text is in quotes, by which a reader can tell the code 01001 from a number.
    """
    cells = [
        f"{_rounded(name)} as {identifier(name)}" if data_type == "DOUBLE" else identifier(name)
        for name, data_type in columns.items()
    ]
    rows = f"select {', '.join(cells)} from ({_rows(table, columns, scenarios)})"
    texts = [identifier(name) for name, data_type in columns.items() if data_type == "VARCHAR"]
    if texts and not verbatim:
        rows = f"select * replace ({', '.join(f'{guarded_sql(text)} as {text}' for text in texts)}) from ({rows})"
    quoting = f", force_quote ({', '.join(texts)})" if texts else ""
    # Keys come first in every table. As text, the age group 10-14 would come before 5-9.
    order = sorted(columns, key=lambda name: (name != "sort_order", name == "age_group"))
    rows = f"select * from ({rows}) order by {', '.join(map(identifier, order))}"
    database.connection.execute(f"copy ({rows}) to {literal(path)} (format csv, header{quoting})")


def _rounded(column: str) -> str:
    decimals = next((more for names, more in _MORE_DECIMALS.items() if re.fullmatch(names, column)), _DECIMALS)
    size = f"floor(abs({identifier(column)}) * 1e{decimals} + {_HALF}) / 1e{decimals}"
    # What rounds to zero has no sign.
    return f"case when {identifier(column)} < 0 and {size} > 0 then -{size} else {size} end"


def _rows(table: str, columns: dict[str, str], scenarios: list[str]) -> str:
    rows = f"select * from {identifier(table)}"
    if scenarios and "scenario" in columns:
        rows += f" where coalesce(scenario in ({', '.join(map(literal, scenarios))}), true)"
    return rows
