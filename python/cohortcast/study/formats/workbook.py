"""Read the sheets of an Excel workbook."""

import html
import re
import zipfile
from datetime import datetime, time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from cohortcast.study import limits
from cohortcast.study.formats.grid import Grid, UnreadableError, check_extent
from cohortcast.study.formats.unpacking import check_unpacked, reading

_ERRORS = (CalamineError, zipfile.BadZipFile, ElementTree.ParseError, KeyError, RuntimeError, ValueError)
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>""")
_ERROR_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^<>]* t="e"[^<>]*>(?:<f[^<>]*>(?:[^<>]*</f>)?)?<v>([^<>]*)')
_UNCALCULATED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"(?![^<>]*t="str")[^<>]*><f>([^<>]*)</f>(?:<v ?/>|<v></v>)?</c>')


class Workbook:
    """An .xlsx or .xls file. Formulas are read as their saved results, and never run."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with reading(path, *_ERRORS):
            self._parts = _sheet_parts(path) if zipfile.is_zipfile(path) else {}
            with self._open() as book:
                self.sheets = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]

    def read(self, name: str) -> Grid:
        with reading(self.path, *_ERRORS):
            valueless = self._inspect(name) if self._parts else {}
            with self._open() as book:
                sheet = book.get_sheet_by_name(name)
                rows = sheet.to_python(skip_empty_area=False)
                merged = sheet.merged_cell_ranges or []

        height = max([len(rows), *(row + 1 for row, _ in valueless)])
        width = max([len(rows[0]) if rows else 0, *(column + 1 for _, column in valueless)])
        cells = np.full((height, width), "", dtype=object)
        for position, row in enumerate(rows):
            cells[position, : len(row)] = [_cell(value) for value in row]
        for place, text in valueless.items():
            cells[place] = text
        for (top, left), (bottom, right) in merged:
            # A label stands for all that it spans, but a count merged across columns must not be counted twice.
            if top < height and left < width and (left == right or not _is_count(cells[top, left])):
                cells[top : bottom + 1, left : right + 1] = cells[top, left]
        return Grid(cells)

    def _open(self) -> CalamineWorkbook:
        with self.path.open("rb") as file:
            return CalamineWorkbook.from_filelike(file)

    def _inspect(self, name: str) -> dict[tuple[int, int], str]:
        """Check the sheet's extent, and return its errors and uncalculated formulas, which calamine reads as blank."""
        with zipfile.ZipFile(self.path) as archive:
            xml = archive.read(self._parts[name])
        last_row, letters = 0, set()
        for cell in _FILLED_CELL.finditer(xml):
            letters.add(cell[1])
            last_row = max(last_row, int(cell[2]))
        check_extent(last_row, max(map(_column_number, letters), default=0), limits.SHEET_CELLS)
        return {
            (int(row) - 1, _column_number(column) - 1): prefix + html.unescape(text.decode())
            for sign, pattern, prefix in ((b't="e"', _ERROR_CELL, ""), (b"<f>", _UNCALCULATED_CELL, "="))
            if sign in xml
            for column, row, text in pattern.findall(xml)
        }


def _sheet_parts(path: Path) -> dict[str, str]:
    """Return the member of the archive that holds each sheet."""
    with zipfile.ZipFile(path) as archive:
        check_unpacked(sum(member.file_size for member in archive.infolist()), path)
        if "xl/workbook.xml" not in archive.namelist():
            raise UnreadableError("is not an Excel workbook; save it as .xlsx")
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).findall(".//{*}sheet")
    targets = {link.attrib["Id"]: "xl/" + link.attrib["Target"].lstrip("/").removeprefix("xl/") for link in links}
    return {
        sheet.attrib["name"]: targets[link]
        for sheet in sheets
        for attribute, link in sheet.attrib.items()
        if attribute.endswith("}id")
    }


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters.upper()[:9])))


def _cell(value: object) -> str | float:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else value
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def _is_count(cell: str | float) -> bool:
    """Tell a number from a label, taking four digits that could be a year for a label."""
    return isinstance(cell, float) or (cell.isdigit() and not re.fullmatch(r"(19|20)\d\d", cell))
