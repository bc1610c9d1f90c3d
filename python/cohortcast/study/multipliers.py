"""Work out what each figure of a table is to be multiplied by."""

from dataclasses import dataclass

import numpy as np
import numpy.typing as npt
import pandas as pd

from cohortcast.study.formats import Grid
from cohortcast.study.layout import Layout
from cohortcast.study.notes import Note
from cohortcast.study.scales import denies_counts, is_plain_statement, is_unit_header, scale_in_column, scale_of
from cohortcast.study.spec import Table
from cohortcast.study.words import DoubtError, clean

# A column of units has a handful of words.
_MOST_UNITS = 20


@dataclass(frozen=True)
class Multipliers:
    """A row's own word comes first, then its column's, and then the file's."""

    by_row: npt.NDArray[np.float64] | None
    """None if no column gives units."""
    by_column: list[int]
    unit_column: int | None = None

    def of(self, position: int) -> npt.NDArray[np.float64] | int:
        return self.by_column[position] if self.by_row is None else self.by_row


def find_multipliers(
    table: Table, file: str, grid: Grid, layout: Layout, figures: set[int], used: set[int], notes: list[Note]
) -> Multipliers:
    """`figures` are the positions of the columns of counts. Raises DoubtError if the file says two things."""
    stated = {text: scale for text in layout.remarks if (scale := scale_of(text)) > 1}
    plain = {text: scale for text, scale in stated.items() if table.counts and is_plain_statement(text)}
    if len(set(plain.values())) > 1:
        raise DoubtError(max(plain, key=plain.__getitem__), "says millions, and another line thousands; delete one")

    by_column = [1] * len(layout.headers)
    said = None
    for position in sorted(figures):
        for text in (*(row[position] for row in layout.header_rows), *plain):
            if (scale := scale_of(text)) > 1:
                by_column[position], said = scale, said or text
                break

    by_row, unit_column = None, None
    doubts = [*stated, *(text for text in layout.remarks if table.counts and denies_counts(text))]
    for position in (at for at in range(len(layout.headers)) if figures and at not in used):
        codes, cells = pd.factorize(grid.cells[layout.body, position])
        units = [clean(str(cell)) for cell in cells[: _MOST_UNITS + 1]]
        scales = [scale_in_column(layout.headers[position], unit) for unit in units]
        doubts += filter(denies_counts, units) if table.counts and is_unit_header(layout.headers[position]) else ()
        if len(cells) <= _MOST_UNITS and max(scales, default=1) > 1:
            by_row, unit_column = np.array(scales, dtype=float)[codes], position
            said = units[scales.index(max(scales))]

    if said:
        most = max(by_column) if by_row is None else int(by_row.max())
        notes.append(Note("info", "figures_scaled", f"{file} says {said[:80]!r}: multiplied by {most:,}."))
    elif doubts and table.measures and table.name != "areas":
        message = f"{file} says {doubts[0][:80]!r}, but its figures were taken as they stand."
        notes.append(Note("warning", "figures_scaled", f"{message} If they are not persons, convert them."))
    return Multipliers(by_row, by_column, unit_column)
