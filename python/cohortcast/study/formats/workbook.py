"""Read the sheets of a workbook."""

import re
import zipfile
from datetime import datetime, time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from cohortcast.study.formats.grid import Grid
from cohortcast.study.formats.inspection import inspector_of
from cohortcast.study.formats.unpacking import reading

_ERRORS = (CalamineError, zipfile.BadZipFile, ElementTree.ParseError, KeyError, RuntimeError, ValueError)


class Workbook:
    """An .xlsx, .xls or .ods file. Formulas are read as their saved results, and never run."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with reading(path, *_ERRORS):
            self._inspect = inspector_of(path)
            with self._open() as book:
                self.sheets = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]

    def read(self, name: str) -> Grid:
        with reading(self.path, *_ERRORS):
            valueless, spanned = self._inspect(name)
            with self._open() as book:
                sheet = book.get_sheet_by_name(name)
                rows = sheet.to_python(skip_empty_area=False)
                merged = sheet.merged_cell_ranges or spanned

        height = max([len(rows), *(row + 1 for row, _ in valueless)])
        width = max([len(rows[0]) if rows else 0, *(column + 1 for _, column in valueless)])
        cells = np.full((height, width), "", dtype=object)
        for position, row in enumerate(rows):
            cells[position, : len(row)] = [cell_of(value) for value in row]
        for place, text in valueless.items():
            cells[place] = text
        for (top, left), (bottom, right) in merged:
            # A label stands for all that it spans, but a count merged across columns must not be counted twice.
            if top < height and left < width and (left == right or not _is_count(cells[top, left])):
                cells[top : bottom + 1, left : right + 1] = cells[top, left]
        return Grid(cells, title=name)

    def _open(self) -> CalamineWorkbook:
        with self.path.open("rb") as file:
            return CalamineWorkbook.from_filelike(file)


def cell_of(value: object) -> str | float:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else value
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def _is_count(cell: str | float) -> bool:
    """Tell a number from a label, taking four digits that could be a year for a label."""
    return isinstance(cell, float) or (cell.isdigit() and not re.fullmatch(r"(19|20)\d\d", cell))
