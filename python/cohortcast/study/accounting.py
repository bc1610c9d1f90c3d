"""The reader's last word on a file: every number in it that no table took is named in a warning."""

import re
from itertools import groupby

import numpy as np
import numpy.typing as npt

from cohortcast.study.footnotes import is_sum_line
from cohortcast.study.formats import Grid
from cohortcast.study.layout import Layout
from cohortcast.study.notes import Note, quoted
from cohortcast.study.numbers import is_number
from cohortcast.study.spec import Table
from cohortcast.study.words import clean

_YEAR = re.compile(r"(1[89]|2[01])\d\d[.)]*")


def holds_number(cell: object) -> bool:
    text = clean(str(cell))
    return bool(text) and not text[0].isalpha() and is_number(text.removesuffix("%"))


def name_the_rest(
    table: Table, file: str, grid: Grid, layout: Layout, taken: npt.NDArray[np.bool_], notes: list[Note]
) -> None:
    """`taken` marks the cells that went into the table, as figures, labels or units."""
    numeric, idle = [], []
    for position, header in enumerate(layout.headers):
        left = set(grid.cells[layout.body[~taken[layout.body, position]], position])
        name = header or f"column {position + 1}, which has no name"
        if any(map(holds_number, left)) or (not header and any(clean(str(cell)) for cell in left)):
            numeric.append(name)
        elif header and len(layout.body) and not taken[layout.body, position].any():
            idle.append(name)
    if numeric:
        message = f"{file}: the numbers under {quoted(numeric)} are not used."
        cure = "If they belong in the table, head them as its other columns are; if not, delete them."
        notes.append(Note("warning", "numbers_unused", f"{message} {cure}"))
    notes += [Note("info", "column_unused", f"{file}: the column {name!r} is not used.") for name in idle]

    end = int(layout.body[-1]) + 1 if len(layout.body) else layout.header_positions.stop
    outside = (*range(layout.header_positions.start), *range(end, len(grid.cells)))
    width = sum(map(bool, layout.headers))
    if lost := [at for at in outside if _may_be_data(grid.row(at), width) and not is_sum_line(table, grid, at)]:
        first = ",".join(grid.row(lost[0])).strip(",")[:80]
        message = f"{file}, {_rows([at + grid.first_row for at in lost])}: {first!r} is taken for a title or a note"
        cure = "If it is data, check its codes and move it under the header; if not, delete it."
        notes.append(Note("warning", "numbers_unused", f"{message}, and is not used. {cure}"))


def _may_be_data(row: list[str], width: int) -> bool:
    """The year in `Source: Census, 2010` is no figure, unless the line has as many cells as the table."""
    cells = list(dict.fromkeys(filter(None, row)))
    return len(cells) == width > 1 or any(holds_number(cell) and not _YEAR.fullmatch(cell) for cell in cells)


def _rows(numbers: list[int]) -> str:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    spans = ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)
    return f"row {spans}" if len(numbers) == 1 else f"rows {spans}"
