"""Cut a grid down to the cells of a table, in long form."""

import numpy as np
import pandas as pd

from cohortcast.study.formats import Grid
from cohortcast.study.headers import Headers, match_headers
from cohortcast.study.layout import Layout, find_layout
from cohortcast.study.notes import Note, counted
from cohortcast.study.problems import SHOWN_PER_KIND, Problem, Problems
from cohortcast.study.spec import Table


def table_cells(table: Table, file: str, grid: Grid, problems: Problems, notes: list[Note]) -> pd.DataFrame | None:
    """Return the cells under the table's own column names, indexed by row number, or None after a problem."""
    if not (layout := find_layout(table, file, grid, problems, notes)):
        return None
    if not (headers := match_headers(table, file, layout, problems, notes)):
        return None
    if not _rows_fit(table, file, grid, layout, headers, problems):
        return None

    def frame(positions: dict[str, int]) -> pd.DataFrame:
        cells = grid.cells[layout.body[:, None], np.array([*positions.values()])]
        return pd.DataFrame(
            cells, index=layout.body + grid.first_row, columns=list(positions), dtype=object, copy=False
        )

    _report_unnamed(file, grid, layout, problems, notes)
    if not headers.blocks:
        return frame(headers.positions)

    pieces = []
    blanks = 0
    for keys, block in headers.blocks.items():
        piece = frame(headers.positions | block)
        is_filled = (piece[list(block)] != "").any(axis="columns")
        blanks += int(((piece != "").any(axis="columns") & ~is_filled).sum())
        pieces.append(piece[is_filled].assign(**dict(keys)))
    if blanks:
        message = f"{file}: {counted(blanks, 'empty cell')} among the figures, each read as a row left out."
        notes.append(Note("info", "cells_empty", message))
    return pd.concat(pieces).astype(object).fillna("").sort_index(kind="stable")


def _report_unnamed(file: str, grid: Grid, layout: Layout, problems: Problems, notes: list[Note]) -> None:
    for position in (position for position, header in enumerate(layout.headers) if not header):
        if not (cells := {str(cell).strip() for cell in set(grid.cells[layout.body, position])} - {""}):
            continue
        if position and grid.usual_mark and all(len(cell) == 3 and cell.isdigit() for cell in cells):
            cause = f"column {position + 1} has no name, and seems the end of a number; write 1,200 as 1200"
            problems.add(Problem("ragged row", file, cause, value=min(cells)))
        else:
            notes.append(
                Note("warning", "column_unused", f"{file}: column {position + 1} has no name, and is not used.")
            )


def _rows_fit(table: Table, file: str, grid: Grid, layout: Layout, headers: Headers, problems: Problems) -> bool:
    """Refuse lines of text whose cells may have shifted. A line may stop early if only optional details are left."""
    if grid.lengths is None:
        return True
    named = max(position for position, header in enumerate(layout.headers) if header) + 1
    needed = [headers.positions.get(column.name, 0) for column in table.columns if column.key or column.required]
    shortest = named if headers.blocks or table.counts else max(needed) + 1
    lengths = grid.lengths[layout.body]
    width = max(named, layout.header_length)
    ragged = [
        int(row)
        for row in layout.body[(lengths < shortest) | (lengths > width)]
        if any(grid.row(row)[width if grid.lengths[row] > width else 0 :])
    ]
    first = []
    for row in ragged[:SHOWN_PER_KIND]:
        length = grid.lengths[row]
        cure = "put quotes round a cell that holds the separator" if length > width else "add the missing cells"
        cause = f"has {counted(length, 'cell')}, but the header has {named}; {cure}"
        first.append(Problem("ragged row", file, cause, row + grid.first_row, ",".join(grid.row(row)[:length])))
    problems.add_first(first, len(ragged))
    return not ragged
