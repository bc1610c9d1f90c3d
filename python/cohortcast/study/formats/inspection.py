"""Find what calamine does not tell of a sheet: its extent, and failed formulas, which it reads as blank."""

import html
import io
import re
import struct
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import xlrd
from xlrd.biffh import XLRDError
from xlrd.compdoc import CompDocError

from cohortcast.study import limits
from cohortcast.study.formats.grid import UnreadableError, check_extent
from cohortcast.study.formats.unpacking import check_unpacked

Place = tuple[int, int]

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>""")
_ERROR_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^<>]* t="e"[^<>]*>(?:<f[^<>]*>(?:[^<>]*</f>)?)?<v>([^<>]*)')
_FORMULA_CELL = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^<>]*t="(?:str|e)")[^<>]*><f[^<>]*?(?:/>|>([^<>]*)</f>)(?:<v>([^<>]*)</v>|<v ?/>)?</c>'
)
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


class Findings(NamedTuple):
    valueless: dict[Place, str]
    merged: list[tuple[Place, Place]]
    """Only where calamine does not give them."""


def inspector_of(path: Path) -> Callable[[str], Findings]:
    """Return a function of a sheet's name. Either raises UnreadableError for a sheet that is too large to open."""
    if not zipfile.is_zipfile(path):
        return partial(_inspect_xls, path)
    with zipfile.ZipFile(path) as archive:
        check_unpacked(sum(member.file_size for member in archive.infolist()), path)
        if "content.xml" in archive.namelist():
            # calamine unpacks every sheet of such a file as it opens it.
            return _inspect_ods(archive.read("content.xml")).__getitem__
        if "xl/workbook.xml" not in archive.namelist():
            raise UnreadableError("is not a workbook; save it as .xlsx")
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    targets = {link.attrib["Id"]: "xl/" + link.attrib["Target"].lstrip("/").removeprefix("xl/") for link in links}
    parts = {
        sheet.attrib["name"]: targets[link]
        for sheet in book.findall(".//{*}sheet")
        for attribute, link in sheet.attrib.items()
        if attribute.endswith("}id")
    }
    awaits_calculation = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book.findall("{*}calcPr"))
    return lambda name: _inspect_xlsx(path, parts[name], awaits_calculation)


def _inspect_xlsx(path: Path, part: str, awaits_calculation: bool) -> Findings:
    with zipfile.ZipFile(path) as archive:
        xml = archive.read(part)
    last_row, letters = 0, set()
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    check_extent(last_row, max(map(_column_number, letters), default=0), limits.SHEET_CELLS)

    formulas = _FORMULA_CELL.findall(xml) if b"<f" in xml else []
    # A program that cannot calculate writes no result, or 0 for every one.
    has_stand_ins = awaits_calculation and all(result in (b"", b"0") for *_, result in formulas)
    failed = [(column, row, b"=" + text) for column, row, text, result in formulas if has_stand_ins or not result]
    failed += _ERROR_CELL.findall(xml) if b't="e"' in xml else []
    return Findings(
        {(int(row) - 1, _column_number(column) - 1): html.unescape(text.decode()) for column, row, text in failed}, []
    )


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters.upper()[:9])))


def _inspect_xls(path: Path, name: str) -> Findings:
    try:
        with xlrd.open_workbook(
            file_contents=path.read_bytes(), logfile=io.StringIO(), on_demand=True, ignore_workbook_corruption=True
        ) as book:
            sheet = book.sheet_by_name(name)
    except (XLRDError, CompDocError, struct.error, AssertionError, IndexError) as error:
        raise UnreadableError(f"cannot be checked for failed formulas ({error}); save it as .xlsx") from error
    errors = {
        (row, column): xlrd.error_text_from_code.get(int(sheet.cell_value(row, column)), "#N/A")
        for row in range(sheet.nrows)
        for column, kind in enumerate(sheet.row_types(row))
        if kind == xlrd.XL_CELL_ERROR
    }
    return Findings(errors, [])


def _inspect_ods(xml: bytes) -> dict[str, Findings]:
    sheets = {}
    found, row, height, width = Findings({}, []), 0, 0, 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag == f"{_TABLE}table":
            sheets[element.attrib[f"{_TABLE}name"]] = found
            found, row, height, width = Findings({}, []), 0, 0, 0
        elif element.tag == f"{_TABLE}table-row":
            rows, column = _count(element, "rows-repeated"), 0
            for cell in element:
                columns = _count(cell, "columns-repeated")
                if len(cell) or f"{_OFFICE}value-type" in cell.attrib or f"{_TABLE}formula" in cell.attrib:
                    height, width = row + rows, max(width, column + columns)
                    check_extent(height, width, limits.SHEET_CELLS)
                    _note_ods_cell(cell, row, column, found)
                column += columns
            row += rows
            element.clear()
    return sheets


def _note_ods_cell(cell: ElementTree.Element, row: int, column: int, found: Findings) -> None:
    if cell.get(f"{_CALC}value-type") == "error":
        found.valueless[row, column] = "".join(cell.itertext()).replace("Err:", "#Err:") or "#N/A"
    elif (formula := cell.get(f"{_TABLE}formula")) and f"{_OFFICE}value-type" not in cell.attrib and not len(cell):
        found.valueless[row, column] = "=" + formula.partition("=")[2]
    down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
    if down * across > 1:
        found.merged.append(((row, column), (row + down - 1, column + across - 1)))


def _count(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", "1"))
