"""A table that a program hands over as a DataFrame. It is read by the same rules as a sheet."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cohortcast.study.formats.grid import Grid, check_extent
from cohortcast.study.formats.workbook import cell_of
from cohortcast.study.known import Known
from cohortcast.study.notes import Note
from cohortcast.study.problems import Problem, Problems, suggestion
from cohortcast.study.spec import Table
from cohortcast.study.tables import TABLES
from cohortcast.study.words import keyword


@dataclass(frozen=True, eq=False)
class Frame:
    name: str
    rows: pd.DataFrame

    def __str__(self) -> str:
        return self.name

    def read(self, table: Table, known: Known, notes: list[Note]) -> Grid:
        """Return the names of the columns as row 0, so that the first record is row 1. A named index is a column."""
        named = [level for level in self.rows.index.names if level is not None and level not in self.rows.columns]
        rows = self.rows.reset_index(named) if named else self.rows
        check_extent(*rows.shape)
        cells = np.empty((len(rows) + 1, rows.shape[1]), dtype=object)
        for at, (header, column) in enumerate(rows.items()):
            cells[0, at] = " ".join(map(str, header)).strip() if isinstance(header, tuple) else str(cell_of(header))
            values = zip(column.tolist(), column.isna().tolist(), strict=True)
            cells[1:, at] = ["" if is_blank else cell_of(value) for value, is_blank in values]
        return Grid(cells, first_row=0, usual_mark=".")

    def checksum(self) -> str:
        return hashlib.sha256(self.rows.to_csv().encode(errors="replace")).hexdigest()


def find_frames(given: Mapping[str, pd.DataFrame], problems: Problems) -> dict[str, Frame | None]:
    """Return the frame of each table that has one, or None where a problem leaves it in doubt."""
    names = [table.name for table in TABLES]
    found: dict[str, Frame | None] = {}
    for label, rows in given.items():
        if (name := keyword(str(label))) not in names:
            cure = suggestion(name, names) or f"; the tables are {', '.join(names)}"
            problems.add(Problem("unknown table", str(label), f"no table has this name{cure}"))
        elif name in found:
            problems.add(Problem("two files", label, f"the table {name} is given twice; keep one"))
        elif not isinstance(rows, pd.DataFrame):
            found[name] = None
            problems.add(Problem("unknown format", label, f"is a {type(rows).__name__}; give a pandas DataFrame"))
        elif len(rows.columns):
            found[name] = Frame(name, rows)
    for table in TABLES:
        if table.required and table.name not in found:
            found[table.name] = None
            problems.add(Problem("missing table", table.name, "this table is required; add a DataFrame of this name"))
    return found
