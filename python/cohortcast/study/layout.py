"""Find the table within a grid: below any titles, and above any footnotes."""

import re
from dataclasses import dataclass

import numpy as np
import numpy.typing as npt

from cohortcast.study.footnotes import footer_position
from cohortcast.study.formats import Grid
from cohortcast.study.known import Known
from cohortcast.study.notes import Note, counted
from cohortcast.study.numbers import is_number
from cohortcast.study.problems import Problem, Problems
from cohortcast.study.scales import without_scale
from cohortcast.study.spec import Table
from cohortcast.study.synonyms import column_named, spread_of
from cohortcast.study.words import fold

_TITLE_ROWS = 50
# As pandas and R rename a second column of one year.
_REPEATED_YEAR = re.compile(r"(19|20)\d\d\.\d")


@dataclass(frozen=True)
class Layout:
    headers: list[str]
    upper_headers: list[str]
    """The row above the headers, which may name the year or sex of several columns at once."""
    header_length: int
    body: npt.NDArray[np.intp]
    """The positions in the grid of the rows of data."""
    header_positions: range
    header_rows: list[list[str]]
    """All that stands over each column by itself: its names and its unit."""
    remarks: list[str]
    """The titles and the notes."""


def has_header(table: Table, grid: Grid, known: Known) -> bool:
    position = _header_position(table, grid, known)
    return position is not None and _score(table, grid.row(position), known)[0] > 1


def find_layout(
    table: Table, file: str, grid: Grid, known: Known, problems: Problems, notes: list[Note]
) -> Layout | None:
    if (position := _header_position(table, grid, known)) is None:
        required = ", ".join(column.name for column in table.columns if column.required)
        first_line = ",".join(grid.row(0)) if len(grid.cells) else ""
        cause = f"no row names the columns; start with a row that does, such as {required}"
        problems.add(Problem("no header", file, cause, grid.first_row, first_line or None))
        return None

    headers = grid.row(position)
    upper = grid.row(position - 1) if position else [""] * len(headers)
    start = position + 1
    if start < len(grid.cells) and _continues_header(table, headers, below := grid.row(start)):
        upper, headers = headers, [low or high for high, low in zip(headers, below, strict=True)]
        start += 1
    if start < len(grid.cells) and _holds_units(grid.row(start)):
        start += 1

    end = footer_position(table, grid, headers, start, known)
    skipped = [row for row in (*range(position), *range(end, len(grid.cells))) if any(grid.row(row))]
    remarks = [" ".join(dict.fromkeys(filter(None, grid.row(row)))) for row in skipped]
    top = position
    if position and upper == grid.row(position - 1) != headers and _names_columns(table, upper, known):
        top, skipped = position - 1, [row for row in skipped if row != position - 1]
    if skipped:
        first = " ".join(dict.fromkeys(filter(None, grid.row(skipped[0]))))[:60]
        message = f"{file}: skipped {counted(len(skipped), 'row')} of titles or notes, from row "
        notes.append(Note("info", "rows_skipped", f"{message}{skipped[0] + grid.first_row}: {first!r}."))
    length = len(headers) if grid.lengths is None else int(grid.lengths[position])
    header_rows = [grid.row(row) for row in range(position, start)]
    # What is said over the labels is said of the whole table.
    remarks += [] if spread_of(table, headers[0]) else [row[0] for row in header_rows]
    return Layout(headers, upper, length, np.arange(start, end), range(top, start), header_rows, [*remarks, grid.title])


def _names_columns(table: Table, row: list[str], known: Known) -> bool:
    return any(spread_of(table, cell) or known.is_area(cell) for cell in row if cell)


def _header_position(table: Table, grid: Grid, known: Known) -> int | None:
    scores = [_score(table, grid.row(position), known) for position in range(min(_TITLE_ROWS, len(grid.cells)))]
    return scores.index(max(scores)) if scores and max(scores)[0] else None


def _score(table: Table, row: list[str], known: Known) -> tuple[int, int]:
    """Return how many columns the row names, with any spread across it counted as one, and its distinct cells."""
    cells = set(filter(None, row))
    names = {named[0] for cell in cells if (named := column_named(table, cell))}
    # `Total` and `county` may name a column, but stand in rows of data too.
    areas = {cell for cell in cells if table.measures and "area" not in names and known.is_area(cell)}
    numbers = (cell for cell in cells - areas if is_number(cell) and not _REPEATED_YEAR.fullmatch(cell))
    if not names or (len(names) == 1 and not all(spread_of(table, cell) for cell in numbers)):
        return 0, 0
    is_wide = not names & set(table.measures) and (bool(areas) or any(spread_of(table, cell) for cell in cells))
    return len(names) + (is_wide and bool(table.columns[0].name in names or areas or known.sole_area)), len(cells)


def _continues_header(table: Table, headers: list[str], below: list[str]) -> bool:
    """Tell whether the row below holds only years, sexes or ages, with nothing under the names of the key."""
    named = [column_named(table, header) for header in headers]
    is_key = [name is not None and name[0] not in table.measures for name in named]
    news = [(cell, key) for header, cell, key in zip(headers, below, is_key, strict=True) if cell not in ("", header)]
    return len(news) > 1 and any(is_key) and all(not key and spread_of(table, cell) for cell, key in news)


def _holds_units(row: list[str]) -> bool:
    units = [without_scale(fold(cell)) for cell in row if cell]
    unit = r"-?|[(\[]\D*[)\]]|years|persons|people|number|count"
    return bool(units) and all(re.fullmatch(unit, cell) for cell in units)
