"""Find the table within a grid: below any titles, and above any footnotes."""

import re
from dataclasses import dataclass

import numpy as np
import numpy.typing as npt

from cohortcast.study.formats import Grid
from cohortcast.study.notes import Note, counted
from cohortcast.study.numbers import is_number
from cohortcast.study.problems import Problem, Problems
from cohortcast.study.spec import Table
from cohortcast.study.synonyms import column_named, spread_of
from cohortcast.study.words import fold, is_total

_TITLE_ROWS = 50
_FOOTNOTE_ROWS = 200
_FOOTNOTE = re.compile(
    r"(data )?(sources?|(foot)?notes?|quelle|fuente|last updated?|special value|available flags) ?(:|$)"
    r"|[*#:\u00a9\u2020\u2021]|[(\[]\w{1,2}[)\]]|\d[.)/]? [a-z]+ \w+ \w|---|___|```"
)
_SCALED = re.compile(
    r"\b(in |\()(thousands?|millions?|1[,. ]?000s?)\b|['\u2019(]000s?\b|\b000s\b|^thousands$|x ?1[,. ]?000"
)


@dataclass(frozen=True)
class Layout:
    headers: list[str]
    upper_headers: list[str]
    """The row above the headers, which may name the year or sex of several columns at once."""
    header_length: int
    body: npt.NDArray[np.intp]
    """The positions in the grid of the rows of data."""


def has_header(table: Table, grid: Grid) -> bool:
    position = _header_position(table, grid)
    return position is not None and _score(table, grid.row(position))[0] > 1


def find_layout(table: Table, file: str, grid: Grid, problems: Problems, notes: list[Note]) -> Layout | None:
    if (position := _header_position(table, grid)) is None:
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

    for above in range(start):
        if table.counts and (scaled := next((cell for cell in grid.row(above) if _SCALED.search(fold(cell))), None)):
            cause = "the figures seem to be in thousands or millions; multiply them out, and delete these words"
            problems.add(Problem("scaled counts", file, cause, above + grid.first_row, scaled))
            return None

    end = _footer_position(table, grid, start)
    skipped = [row for row in (*range(position), *range(end, len(grid.cells))) if any(grid.row(row))]
    if upper != headers and any(spread_of(table, cell) for cell in upper):
        skipped = [row for row in skipped if row != position - 1]
    if skipped:
        first = " ".join(dict.fromkeys(filter(None, grid.row(skipped[0]))))[:60]
        message = f"{file}: skipped {counted(len(skipped), 'row')} of titles or notes, from row "
        notes.append(Note("info", "rows_skipped", f"{message}{skipped[0] + grid.first_row}: {first!r}."))
    length = len(headers) if grid.lengths is None else int(grid.lengths[position])
    return Layout(headers, upper, length, np.arange(start, end))


def _header_position(table: Table, grid: Grid) -> int | None:
    scores = [_score(table, grid.row(position)) for position in range(min(_TITLE_ROWS, len(grid.cells)))]
    return scores.index(max(scores)) if scores and max(scores)[0] else None


def _score(table: Table, row: list[str]) -> tuple[int, int]:
    """Return how many columns the row names, with any spread across it counted as one, and its distinct cells."""
    cells = set(filter(None, row))
    names = {named[0] for cell in cells if (named := column_named(table, cell))}
    # `Total` and `county` may name a column, but stand in rows of data too.
    if not names or (len(names) == 1 and any(is_number(cell) and not spread_of(table, cell) for cell in cells)):
        return 0, 0
    is_wide = not names & set(table.measures) and any(spread_of(table, cell) for cell in cells)
    return len(names) + (is_wide and table.columns[0].name in names), len(cells)


def _continues_header(table: Table, headers: list[str], below: list[str]) -> bool:
    """Tell whether the row below holds only years, sexes or ages, with nothing under the names of the key."""
    named = [column_named(table, header) for header in headers]
    is_key = [name is not None and name[0] not in table.measures for name in named]
    news = [(cell, key) for header, cell, key in zip(headers, below, is_key, strict=True) if cell not in ("", header)]
    return len(news) > 1 and any(is_key) and all(not key and spread_of(table, cell) for cell, key in news)


def _holds_units(row: list[str]) -> bool:
    units = [fold(cell) for cell in row if cell]
    unit = r"-|[(\[]\D*[)\]]|years|persons|people|number|count|thousands"
    return bool(units) and all(re.fullmatch(unit, cell) for cell in units)


def _footer_position(table: Table, grid: Grid, start: int) -> int:
    """Return where the footnotes begin. A doubtful row is left in the table, to be refused rather than lost."""
    end = len(grid.cells)
    seen = 0
    for position in range(end - 1, start - 1, -1):
        if not (cells := list(dict.fromkeys(filter(None, grid.row(position))))):
            continue
        if not table.counts and position > start + 1 and _is_sum_line(grid, position, cells):
            end = position
            continue
        is_marked, words = bool(_FOOTNOTE.match(fold(cells[0]))), len(cells[0].split())
        figures = sum(is_number(cell) for cell in grid.row(position) if cell)
        if (seen := seen + 1) > _FOOTNOTE_ROWS or (len(cells) > 1 and (figures > 1 or not (is_marked or words > 4))):
            break
        # In a list of areas or settings a few words may be a row, unless a gap sets them apart.
        is_apart = position > start + 1 and not any(grid.row(position - 1))
        if is_marked or (words > 2 and (is_apart or "year" in table.column_names)):
            end = position
    return end


def _is_sum_line(grid: Grid, position: int, cells: list[str]) -> bool:
    """Tell whether the row adds up columns that are not counts, as a spreadsheet does under any table."""
    return (
        is_total(cells[0])
        and len(cells) > 1
        and all(map(is_number, cells[1:]))
        and np.count_nonzero(grid.cells == cells[0]) == grid.row(position).count(cells[0])
    )
