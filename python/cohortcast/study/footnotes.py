"""Tell the notes under a table from its last rows."""

import re

import numpy as np

from cohortcast.study.ages import is_age
from cohortcast.study.formats import Grid
from cohortcast.study.known import Known
from cohortcast.study.numbers import is_number
from cohortcast.study.scales import scale_of
from cohortcast.study.spec import Table
from cohortcast.study.synonyms import column_named
from cohortcast.study.times import whole_time
from cohortcast.study.words import fold, is_total, keyword

_FOOTNOTE_ROWS = 200
_FOOTNOTE = re.compile(
    r"(data )?(sources?|(foot)?notes?|notas?|quelle|fuente|fonte|last updated?|special value|available flags) ?(:|$)"
    r"|[*#:\u00a9\u2020\u2021]|[(\[]\w{1,2}[)\]]|\d[.)/]? [a-z]+ \w+ \w|---|___|```"
)


def footer_position(table: Table, grid: Grid, headers: list[str], start: int, known: Known) -> int:
    """Return where the footnotes begin. A doubtful row is left in the table, to be refused rather than lost."""
    columns = {named[0]: at for at, header in reversed([*enumerate(headers)]) if (named := column_named(table, header))}
    end = len(grid.cells)
    seen = 0
    for position in range(end - 1, start - 1, -1):
        row = grid.row(position)
        if not (cells := list(dict.fromkeys(filter(None, row)))):
            continue
        if position > start + 1 and is_sum_line(table, grid, position):
            end = position
            continue
        is_marked, words = bool(_FOOTNOTE.match(fold(cells[0]))) or scale_of(cells[0]) > 1, len(cells[0].split())
        figures = sum(is_number(cell) for cell in row if cell)
        if (seen := seen + 1) > _FOOTNOTE_ROWS or (len(cells) > 1 and (figures > 1 or not (is_marked or words > 4))):
            break
        # In a list of areas or settings a few words may be a row, unless a gap sets them apart.
        is_apart = position > start + 1 and not any(grid.row(position - 1))
        if not re.match(r"#(?!\d)", cells[0]) and _is_row(table, grid, position, columns, known, is_apart or is_marked):
            break
        if is_marked or (words > 2 and (is_apart or "year" in table.column_names)):
            end = position
    return end


def is_sum_line(table: Table, grid: Grid, position: int) -> bool:
    """Tell whether the row adds up columns that are not counts, as a spreadsheet does under any table."""
    cells = list(dict.fromkeys(filter(None, grid.row(position))))
    return (
        not table.counts
        and len(cells) > 1
        and is_total(cells[0])
        and all(map(is_number, cells[1:]))
        and np.count_nonzero(grid.cells == cells[0]) == grid.row(position).count(cells[0])
    )


def _is_row(table: Table, grid: Grid, position: int, columns: dict[str, int], known: Known, is_odd: bool) -> bool:
    """Tell whether the cell that says what a row is about holds what it should, however its first cell looks."""
    row = grid.row(position)
    cell = {name: row[at] for name, at in columns.items()}
    filled = len(set(filter(None, row)))
    if above := next((c.name for c in table.columns if c.refers_to == table.name and c.name in columns), None):
        codes, parents = (set(map(str, grid.cells[:, at])) - {""} for at in (min(columns.values()), columns[above]))
        if cell[above] in codes or row[min(columns.values())] in parents - {cell[above]}:
            return True
    if table.name in ("areas", "subgroups"):
        return filled > 1 and not is_odd and not cell.get(above or "")
    if "setting" in cell:
        return keyword(cell["setting"]) in known.settings
    if "area" in cell:
        return filled > 1 and known.is_area(cell["area"])
    keys = [text for name, text in cell.items() if name == "year" or name in table.age_columns]
    return filled > 1 and bool(keys) and all(is_age(text) or whole_time(fold(text)) for text in keys)
