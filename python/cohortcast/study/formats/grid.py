"""The cells of a file, before anything is known of their meaning."""

from dataclasses import dataclass

import numpy as np
import numpy.typing as npt

from cohortcast.study import limits
from cohortcast.study.words import clean

Cells = npt.NDArray[np.object_]


class UnreadableError(Exception):
    """A file cannot be read at all. The message gives the cause and the cure."""

    def __init__(self, cause: str, row: int | None = None) -> None:
        super().__init__(cause)
        self.row = row


@dataclass(frozen=True)
class Grid:
    cells: Cells
    """Text, but for the fractions of a workbook, which stay floats so that no decimal mark has to be guessed."""
    first_row: int = 1
    lengths: npt.NDArray[np.intp] | None = None
    """How many cells each line of a text file had before it was padded."""
    usual_mark: str | None = None
    """The decimal mark that the format implies, if any."""
    title: str = ""
    """The name of the sheet."""

    def row(self, position: int) -> list[str]:
        return [clean(str(cell)) for cell in self.cells[position]]

    def row_with(self, text: str) -> int | None:
        """Return the number of the first row with such a cell, as a spreadsheet shows it."""
        rows = np.flatnonzero((self.cells == text).any(axis=1))
        return int(rows[0]) + self.first_row if len(rows) else None


def check_extent(rows: int, columns: int, most_cells: int | None = None) -> None:
    most_cells = most_cells or limits.CELLS
    if columns > limits.COLUMNS:
        raise UnreadableError(f"has {columns:,} columns, over the limit of {limits.COLUMNS:,}; delete those not needed")
    if rows > limits.LINES:
        raise UnreadableError(f"has over {limits.LINES:,} lines, which is the limit; split the study")
    if rows * columns > most_cells:
        raise UnreadableError(
            f"has {rows:,} rows of {columns:,} cells, over the limit of {most_cells:,} cells; "
            "delete the rows and columns that are not needed, or split the study"
        )
