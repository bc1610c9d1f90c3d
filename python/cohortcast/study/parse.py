"""Turn a table's cells into typed columns, parsing each distinct cell once."""

from dataclasses import dataclass, field
from typing import Any

import duckdb
import numpy as np
import numpy.typing as npt
import pandas as pd

from cohortcast.study import ages, dates, numbers, periods, values, words
from cohortcast.study.cells import Cells
from cohortcast.study.known import Known
from cohortcast.study.notation import Cell, Notation, find_notations
from cohortcast.study.notes import Note
from cohortcast.study.problems import SHOWN_PER_KIND, Problem, Problems
from cohortcast.study.spec import AGE, DATE, SEX, SUBGROUP, TEXT, Column, Table

Mask = npt.NDArray[np.bool_]

# A total in one of these cannot be written as a blank, so its row is checked and then left out.
SUMMED_OVER = ("area", "year", "facility", "size", "level")
_ROW_TYPES = {"source_row": "integer", "is_flawed": "boolean"}


@dataclass(frozen=True)
class ParsedTable:
    """The rows of one input table."""

    spec: Table
    file: str
    rows: pd.DataFrame = field(default_factory=pd.DataFrame)
    """The columns that the file has, `source_row`, and these flags: `is_flawed` for a cell that could not be parsed,
    `is_total` for a blank that was written as a word such as Total, and `is_unknown` for a count that is withheld."""
    is_readable: bool = True
    usual_mark: str | None = "."

    def select_in(self, connection: duckdb.DuckDBPyConnection, **more_types: str) -> str:
        """Lend the rows to a connection, and return a query that gives every column of the contract its SQL type."""
        types = {column.name: column.kind.sql_type for column in self.spec.columns} | _ROW_TYPES | more_types
        if self.rows.empty:
            return "select {} limit 0".format(", ".join(f'null::{types[name]} as "{name}"' for name in types))
        relation = f"parsed_{self.spec.name}"
        connection.register(relation, self.rows)
        sources = {name: f'"{name}"' if name in self.rows else "null" for name in types}
        columns = ", ".join(f'{sources[name]}::{types[name]} as "{name}"' for name in types)
        return f"select {columns} from {relation}"


@dataclass(frozen=True)
class _Factor:
    """A column as its distinct cells, and the position among them of each row's."""

    codes: npt.NDArray[np.intp]
    cells: list[Cell]

    def where(self, flags: list[bool]) -> Mask:
        return np.array(flags, dtype=bool)[self.codes]

    def relabelled(self, labels: dict[str, str]) -> "_Factor":
        return _Factor(self.codes, [labels.get(cell, cell) if isinstance(cell, str) else cell for cell in self.cells])


def parse_table(
    table: Table, file: str, given: Cells, known: Known, problems: Problems, notes: list[Note]
) -> ParsedTable:
    """Parse every cell, leaving out rows that are wholly blank. Raises DoubtError."""
    cells, usual_mark = given.frame, given.usual_mark
    factors = {column: _factorize(cells[column.name]) for column in table.columns if column.name in cells}
    factors = _settled(table, file, factors, given.remarks, known, notes)
    is_filled = np.logical_or.reduce([factor.where([c != "" for c in factor.cells]) for factor in factors.values()])
    factors = {column: _Factor(factor.codes[is_filled], factor.cells) for column, factor in factors.items()}
    notations = find_notations({column: factor.cells for column, factor in factors.items()}, usual_mark)
    rows = pd.DataFrame({"source_row": cells.index.to_numpy()[is_filled]})
    is_flawed, is_total, is_unknown = np.zeros((3, len(rows)), dtype=bool)
    is_sum = _sum_rows(table, factors, len(rows))

    for column, factor in factors.items():
        blanks = [_blank_meaning(table, column, cell) for cell in factor.cells]
        is_total |= factor.where([meaning == "total" for meaning in blanks])
        is_unknown |= factor.where([meaning == "unknown" for meaning in blanks])
        parsed, causes = _parse_distinct(column, factor.cells, blanks, notations[column])
        rows[column.name] = parsed.take(factor.codes).reset_index(drop=True)
        if (times := cells.get(f"times {column.name}")) is not None:
            by = times.replace("", 1).to_numpy(float)[is_filled]
            # 8.396 thousand must be 8,396 exactly.
            rows[column.name] = rows[column.name].where(by == 1, (rows[column.name] * by).round(6))

        flawed = np.flatnonzero(np.isin(factor.codes, list(causes)) & ~is_sum)
        is_flawed[flawed] = True
        first = [
            Problem(f"bad {column.name}", file, causes[code], int(row), str(factor.cells[code]) or None)
            for row, code in zip(rows["source_row"].iloc[flawed], factor.codes[flawed[:SHOWN_PER_KIND]], strict=False)
        ]
        problems.add_first(first, len(flawed))
        if not causes:
            notes += _readings(file, column, factor.cells, notations[column])

    rows = rows.assign(is_flawed=is_flawed, is_total=is_total, is_unknown=is_unknown, is_sum=is_sum)
    return ParsedTable(table, file, rows, usual_mark=usual_mark)


def _factorize(cells: "pd.Series[Any]") -> _Factor:
    codes, distinct = pd.factorize(cells)
    return _Factor(codes, [words.clean(cell) if isinstance(cell, str) else cell for cell in distinct.tolist()])


def _settled(
    table: Table, file: str, factors: dict[Column, _Factor], remarks: list[str], known: Known, notes: list[Note]
) -> dict[Column, _Factor]:
    """Spell out the labels that have a meaning only beside the others of their column."""
    settled = dict(factors)
    columns = {column.name: column for column in table.columns}
    for column, factor in factors.items():
        if column.kind not in (AGE, SEX) and column.name != "year":
            continue
        labels = [cell for cell in factor.cells if isinstance(cell, str)]
        if column.name != "year":
            meant = ages.settle_ages(labels) if column.kind is AGE else values.settle_sexes(labels)
            settled[column] = factor.relabelled(meant)
            continue
        if "period_start" in columns and not {columns["period_start"], columns["period_end"]} & set(factors):
            times = periods.periods_of(labels, remarks, file, notes)
        else:
            times = periods.years_of(labels, known.reference_months, file, notes)
        settled[column] = factor.relabelled({label: year for label, (year, _, _) in times.items()})
        if any(start for _, start, _ in times.values()):
            for at, name in ((1, "period_start"), (2, "period_end")):
                dated = [times[cell][at] if isinstance(cell, str) and cell in times else "" for cell in factor.cells]
                settled[columns[name]] = _Factor(factor.codes, list(dated))
    return settled


def _sum_rows(table: Table, factors: dict[Column, _Factor], length: int) -> Mask:
    """Find the rows that seem to add up areas or years: Total there, or anywhere in a row that has no area."""
    is_sum = np.zeros(length, dtype=bool)
    if not table.counts:
        return is_sum
    [areas] = [factor for column, factor in factors.items() if column.name == "area"]
    has_no_area = areas.where([cell == "" for cell in areas.cells])
    for column, factor in factors.items():
        if column.name not in table.measures:
            says_total = factor.where([isinstance(cell, str) and words.is_total(cell) for cell in factor.cells])
            is_sum |= says_total if column.name in SUMMED_OVER else says_total & has_no_area
    return is_sum


def _blank_meaning(table: Table, column: Column, cell: Cell) -> str | None:
    """Return why the cell has no value, if it has none: it is blank, a total, or an unknown count."""
    if not isinstance(cell, str) or cell[:1].isdigit():
        return None
    if column.name in table.counts and table.may_be_unknown and words.is_unknown(cell):
        return "unknown"
    if column.required and not column.may_be_blank:
        return None
    if column.name in table.breakdowns and not column.refers_to and words.means_all(cell, column.name):
        return "total"
    is_text = column.kind in (TEXT, SUBGROUP)
    return "blank" if not cell or (cell in words.NO_VALUE and not is_text) else None


def _parse_distinct(
    column: Column, cells: list[Cell], blanks: list[str | None], notation: Notation
) -> tuple["pd.Series[Any]", dict[int, str]]:
    """Return the value of each cell, and the cause for each that has none, by position."""
    parsed: list[str | float | None] = [None] * len(cells)
    causes = {}
    for position, cell in enumerate(cells):
        if blanks[position] is None:
            try:
                parsed[position] = _parse(column, cell, notation)
            except ValueError as error:
                causes[position] = f"{column.name} {error}"
    is_numeric = column.kind.sql_type in ("integer", "double")
    return pd.Series(parsed, dtype="Float64" if is_numeric else object), causes


def _parse(column: Column, cell: Cell, notation: Notation) -> str | float | None:
    if not isinstance(cell, str):
        return column.kind.parse(repr(cell))
    if not cell:
        raise ValueError(f"is blank; fill it in{', with 0 for none' if column.is_count else ''}")
    if column.kind is DATE:
        return dates.parse_date(cell, notation.date_order)
    return column.kind.parse(notation.plain_number(cell) if column.kind.sql_type == "double" else cell)


def _readings(file: str, column: Column, cells: list[Cell], notation: Notation) -> list[Note]:
    """Show one example of cells that could be taken for something other than what they were read as."""
    texts = (cell for cell in cells if isinstance(cell, str) and cell not in ("", *words.NO_VALUE))
    if column.kind is AGE:
        code, doubtful = "ages_restored", filter(ages.is_spoilt, texts)
    elif column.kind is DATE and notation.date_order:
        code, doubtful = "dates_inferred", filter(lambda text: "/" in text or text[-4:].isdigit(), texts)
    elif notation.decimal_mark:
        marked = (text for text in texts if notation.decimal_mark == "," or "," in text)
        code, doubtful = "numbers_inferred", filter(numbers.is_ambiguous, marked)
    else:
        return []
    for text in doubtful:
        value = str(_parse(column, text, notation)).removesuffix(".0")
        return [Note("info", code, f"{file}: {column.name} {text!r} is read as {value}, and others like it.")]
    return []
