"""Turn a table's text into typed columns, parsing each distinct cell once."""

from dataclasses import dataclass, field
from typing import Any

import duckdb
import numpy as np
import numpy.typing as npt
import pandas as pd

from cohortcast.study.problems import SHOWN_PER_KIND, Problem, Problems
from cohortcast.study.spec import Column, Table


@dataclass(frozen=True)
class ParsedTable:
    """The rows of one input table."""

    spec: Table
    file: str
    rows: pd.DataFrame = field(default_factory=pd.DataFrame)
    """The columns that the file has, `source_row`, and `is_flawed` for a row with a cell that could not be parsed."""
    is_readable: bool = True

    def select_in(self, connection: duckdb.DuckDBPyConnection) -> str:
        """Lend the rows to a connection, and return a query that gives every column of the contract its SQL type."""
        types = {column.name: column.kind.sql_type for column in self.spec.columns}
        types |= {"source_row": "integer", "is_flawed": "boolean"}
        if self.rows.empty:
            return "select {} limit 0".format(", ".join(f'null::{types[name]} as "{name}"' for name in types))
        relation = f"parsed_{self.spec.name}"
        connection.register(relation, self.rows)
        sources = {name: f'"{name}"' if name in self.rows else "null" for name in types}
        columns = ", ".join(f'{sources[name]}::{types[name]} as "{name}"' for name in types)
        return f"select {columns} from {relation}"


def parse_table(table: Table, file: str, cells: pd.DataFrame, problems: Problems) -> ParsedTable:
    """Parse every cell, leaving out rows that are wholly blank."""
    factors = {str(name): _factorize(texts) for name, texts in cells.items()}
    is_filled = np.logical_or.reduce([(distinct != "")[codes] for codes, distinct in factors.values()])
    row_numbers = cells.index.to_numpy()[is_filled]
    is_flawed = np.zeros(len(row_numbers), dtype=bool)
    rows = pd.DataFrame({"source_row": row_numbers})

    for column in table.columns:
        if column.name not in factors:
            continue
        all_codes, distinct = factors[column.name]
        codes = all_codes[is_filled]
        parsed, causes = _parse_distinct(column, distinct)
        rows[column.name] = parsed.take(codes).reset_index(drop=True)

        flawed = np.flatnonzero(np.isin(codes, list(causes)))
        is_flawed[flawed] = True
        first = [
            Problem(f"bad {column.name}", file, causes[code], int(row), distinct[code] or None)
            for row, code in zip(row_numbers[flawed], codes[flawed[:SHOWN_PER_KIND]], strict=False)
        ]
        problems.add_first(first, len(flawed))

    return ParsedTable(table, file, rows.assign(is_flawed=is_flawed))


def _factorize(texts: "pd.Series[str]") -> tuple[npt.NDArray[np.intp], npt.NDArray[np.object_]]:
    codes, distinct = pd.factorize(texts)
    return codes, np.array([text.strip() for text in distinct.tolist()], dtype=object)


def _parse_distinct(column: Column, distinct: npt.NDArray[np.object_]) -> tuple["pd.Series[Any]", dict[int, str]]:
    """Return the value of each text, and the cause for each that has none, by position."""
    parsed: list[str | float | None] = [None] * len(distinct)
    causes = {}
    for position, text in enumerate(distinct):
        if text:
            try:
                parsed[position] = column.kind.parse(text)
            except ValueError as error:
                causes[position] = f"{column.name} {error}"
        elif column.required and not column.may_be_blank:
            causes[position] = f"{column.name} is blank"
    is_numeric = column.kind.sql_type in ("integer", "double")
    return pd.Series(parsed, dtype="Float64" if is_numeric else object), causes
