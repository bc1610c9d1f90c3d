"""Cut a grid down to the cells of a table, in long form."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cohortcast.study.accounting import name_the_rest
from cohortcast.study.ages import is_age
from cohortcast.study.formats import Grid
from cohortcast.study.headers import Headers, match_headers
from cohortcast.study.known import Known
from cohortcast.study.layout import Layout, find_layout
from cohortcast.study.multipliers import find_multipliers
from cohortcast.study.notes import Note, counted
from cohortcast.study.problems import SHOWN_PER_KIND, Problem, Problems
from cohortcast.study.spec import Table
from cohortcast.study.values import sex_named
from cohortcast.study.words import is_total


@dataclass(frozen=True)
class Cells:
    frame: pd.DataFrame
    """Under the table's own column names, and indexed by row number. `times <name>` multiplies a column."""
    remarks: list[str]
    usual_mark: str | None


def table_cells(
    table: Table, file: str, grid: Grid, known: Known, problems: Problems, notes: list[Note]
) -> Cells | None:
    """Return the cells, or None after a problem. Raises DoubtError."""
    if not (layout := find_layout(table, file, grid, known, problems, notes)):
        return None
    if not (headers := match_headers(table, file, layout, known, problems, notes)):
        return None
    if _has_unnamed_breakdown(table, file, grid, layout, headers, problems):
        return None
    if not _rows_fit(table, file, grid, layout, headers, problems):
        return None
    _refuse_split_numbers(file, grid, layout, problems)

    parts = [headers.positions | block for block in headers.blocks.values()] or [headers.positions]
    amounts = [*table.counts, *(["value"] if table.name == "assumptions" else [])]
    figures = {at for part in parts for name, at in part.items() if name in amounts}
    used = {at for part in parts for at in part.values()}
    multipliers = find_multipliers(table, file, grid, layout, figures, used, notes)
    taken = np.zeros(grid.cells.shape, dtype=bool)
    if multipliers.unit_column is not None:
        taken[:, multipliers.unit_column] = True

    def frame(positions: dict[str, int]) -> pd.DataFrame:
        where = layout.body[:, None], np.array([*positions.values()])
        taken[where] = True
        cells = pd.DataFrame(
            grid.cells[where], index=layout.body + grid.first_row, columns=list(positions), dtype=object, copy=False
        )
        times = {f"times {name}": multipliers.of(at) for name, at in positions.items() if at in figures}
        return cells.assign(**{name: by for name, by in times.items() if np.any(by != 1)})

    pieces = [frame(part) for part in parts]
    name_the_rest(table, file, grid, layout, taken, notes)
    cells = _stacked(file, headers, pieces, notes) if headers.blocks else pieces[0]
    if headers.area:
        is_filled = (cells.filter(table.column_names) != "").any(axis="columns")
        cells["area"] = is_filled.map({True: headers.area, False: ""}).astype(object)
    return Cells(cells, layout.remarks, grid.usual_mark)


def _stacked(file: str, headers: Headers, pieces: list[pd.DataFrame], notes: list[Note]) -> pd.DataFrame:
    filled = []
    blanks = 0
    for (keys, block), piece in zip(headers.blocks.items(), pieces, strict=True):
        is_filled = (piece[list(block)] != "").any(axis="columns")
        blanks += int(((piece[list(headers.positions)] != "").any(axis="columns") & ~is_filled).sum())
        filled.append(piece[is_filled].assign(**dict(keys)))
    if blanks:
        message = f"{file}: {counted(blanks, 'empty cell')} among the figures, each read as a row left out."
        notes.append(Note("info", "cells_empty", message))
    return pd.concat(filled).astype(object).fillna("").sort_index(kind="stable")


def _has_unnamed_breakdown(
    table: Table, file: str, grid: Grid, layout: Layout, headers: Headers, problems: Problems
) -> bool:
    """Refuse a population with sexes or ages under a header that is not known. They would be read as totals."""
    if table.name != "population":
        return False
    present = {*headers.positions, *(name for keys in headers.blocks for name in dict(keys))}
    used = {*headers.positions.values(), *(at for block in headers.blocks.values() for at in block.values())}
    before = len(problems)
    for position, header in enumerate(layout.headers):
        if position in used or present >= {"sex", "age"}:
            continue
        labels = {str(cell).strip() for cell in set(grid.cells[layout.body, position])}
        labels = {label for label in labels if label and not is_total(label)}
        # Bare numbers may be anything.
        are_ages = all(map(is_age, labels)) and any(re.search(r"[^\d.,]", label) for label in labels)
        are_sexes = all(map(sex_named, labels)) and len("".join(labels)) > 1
        for name, fits in {"sex": are_sexes, "age": are_ages}.items():
            if fits and name not in present:
                cause = f"column {position + 1} seems to hold each row's {name}; name it {name}, or delete it"
                problems.add(Problem("unknown column", file, cause, value=header))
    return len(problems) > before


def _refuse_split_numbers(file: str, grid: Grid, layout: Layout, problems: Problems) -> None:
    for position in (position for position, header in enumerate(layout.headers) if position and not header):
        cells = {str(cell).strip() for cell in set(grid.cells[layout.body, position])} - {""}
        if cells and grid.usual_mark and all(len(cell) == 3 and cell.isdigit() for cell in cells):
            cause = f"column {position + 1} has no name, and seems the end of a number; write 1,200 as 1200"
            problems.add(Problem("ragged row", file, cause, value=min(cells)))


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
