"""What makes a study's workbook a guided one: a sheet of instructions, a sheet of lists, drop-downs and hints."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from cohortcast.study import instructions
from cohortcast.study.formats import UnreadableError
from cohortcast.study.meanings import MEASURE_MEANINGS
from cohortcast.study.measures import MEASURES
from cohortcast.study.settings import Definition, read_definitions
from cohortcast.study.sources import Source
from cohortcast.study.values import SEXES

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.worksheet.worksheet import Worksheet

_MARK = "Cohortcast guide: "
_LISTS = "lists"
_LAST_ROW = 1_048_576
_LISTED_ROWS = 20_000
_NAVY, _PALE = "1F3A5F", "EAF0F7"
_LINE_HEIGHT = 15


def is_guide(source: Source) -> bool:
    """Tell one of the guide's two sheets, which hold no data, by its first cell."""
    try:
        grid = source.workbook.read(source.sheet) if source.workbook and source.sheet is not None else None
    except UnreadableError:
        return False
    return grid is not None and bool(grid.cells.size) and str(grid.cells[0, 0]).startswith(_MARK)


def add_guide(book: Workbook) -> None:
    tables = list(book.worksheets)
    _write_instructions(book.create_sheet("instructions", 0))
    lists = _write_lists(book.create_sheet(_LISTS))
    lists["area"] = lists["parent"] = f"areas!$A$2:$A${_LISTED_ROWS}"
    lists["scenario"] = f"settings!$A$2:$A${_LISTED_ROWS}"
    for sheet in tables:
        _guide_columns(sheet, lists)
    book.active = 0
    for sheet in book.worksheets:
        sheet.sheet_view.tabSelected = sheet is book.worksheets[0]


def _write_instructions(sheet: Worksheet) -> None:
    _begin(sheet, "how to fill in this workbook", [16, 20, 20, 14, 18, 14, 14])
    for block in instructions.BLOCKS:
        match block:
            case instructions.Heading(text):
                _add_row(sheet, [])
                _add_row(sheet, [text], look="heading")
            case instructions.Example(name, headers, rows):
                _add_row(sheet, [f"in {name}", *headers], look="header")
                for row in rows:
                    _add_row(sheet, [None, *row], look="example")
            case _:
                _add_row(sheet, [block], spans=7)


def _write_lists(sheet: Worksheet) -> dict[str, str]:
    """Return the formula of each column's drop-down. In that of `value`, {} is the cell that names the setting."""

    def add_list(headers: list[str], rows: Sequence[Sequence[str]]) -> tuple[int, int]:
        _add_row(sheet, [])
        first = _add_row(sheet, headers, look="header") + 1
        return first, max(_add_row(sheet, row) for row in rows)

    _begin(sheet, "what the drop-down lists offer", [28, 90, 30, 14])
    definitions = read_definitions()
    order = list(MEASURE_MEANINGS)
    measures = sorted(MEASURES, key=lambda each: order.index(each.name) if each.name in order else len(order))
    spans = {
        "measure": add_list(["measure", "meaning"], [(m.name, MEASURE_MEANINGS.get(m.name, m.unit)) for m in measures]),
        "setting": add_list(
            ["setting", "meaning", "values", "topic"],
            [(name, each.description, _values(each), each.topic) for name, each in definitions.items()],
        ),
        "sex": add_list(["sex"], [(sex,) for sex in SEXES]),
    }
    first, last = add_list(
        ["setting", "value"], [(n, value) for n, each in definitions.items() for value in each.listed]
    )
    names = f"{_LISTS}!$A${first}:$A${last}"
    return {column: f"{_LISTS}!$A${top}:$A${bottom}" for column, (top, bottom) in spans.items()} | {
        # A setting without choices gets the empty cell under the list.
        "value": f"OFFSET({_LISTS}!$B${first},IFERROR(MATCH({{0}},{names},0)-1,{last - first + 1}),0,"
        f"MAX(COUNTIF({names},{{0}}),1),1)"
    }


def _values(definition: Definition) -> str:
    bounds = definition.minimum and f"{definition.minimum} to {definition.maximum}"
    return ", ".join(definition.listed) or bounds or definition.type


def _guide_columns(sheet: Worksheet, lists: dict[str, str]) -> None:
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    letters = {str(top.value): get_column_letter(at) for at, top in enumerate(sheet[1], start=1)}
    for name, letter in letters.items():
        sheet[f"{letter}1"].font = Font(name="Calibri", bold=True, color="FFFFFF")
        sheet[f"{letter}1"].fill = PatternFill("solid", fgColor=_NAVY)
        formula = None if (sheet.title, name) in (("areas", "area"), ("settings", "scenario")) else lists.get(name)
        if name == "value":
            formula = lists[name].format(f"${letters['setting']}2") if "setting" in letters else None
        if name in ("name", "setting", "measure", "value"):
            sheet.column_dimensions[letter].width = 28
        hint = instructions.HINTS.get(f"{sheet.title}.{name}") or instructions.HINTS.get(name)
        if formula or hint:
            # The reader takes more spellings than a list can hold, so another entry is questioned and not stopped.
            validation = DataValidation(
                type="list" if formula else None,
                formula1=formula,
                allow_blank=True,
                showErrorMessage=bool(formula) and name not in ("scenario", "value"),
                errorStyle="warning",
                error=f"This {name} is not in the list.",
                showInputMessage=bool(hint),
                prompt=hint,
            )
            validation.add(f"{letter}2:{letter}{_LAST_ROW}")
            sheet.add_data_validation(validation)


def _begin(sheet: Worksheet, title: str, widths: list[int]) -> None:
    for letter, width in zip("ABCDEFG", widths, strict=False):
        sheet.column_dimensions[letter].width = width
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.tabColor = _NAVY
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
    # What is typed here would not be read.
    sheet.protection.sheet = True
    _add_row(sheet, [_MARK + title], look="title")


def _add_row(sheet: Worksheet, texts: Sequence[str | None], look: str = "plain", spans: int = 1) -> int:
    """Add a row that is tall enough for its text, and return its number."""
    from openpyxl.styles import Alignment, Font, PatternFill

    row = len(sheet.row_dimensions) + 1
    is_large = look in ("title", "heading")
    size = {"title": 16, "heading": 13}.get(look, 11)
    color = "FFFFFF" if look == "header" else _NAVY if is_large else "000000"
    lines = 1
    for column, text in enumerate(texts, start=1):
        if text is not None:
            cell = sheet.cell(row, column, text or None)
            cell.font = Font(name="Calibri", size=size, bold=is_large or look == "header", color=color)
            cell.alignment = Alignment(vertical="top", wrap_text=look == "plain")
            cell.number_format = "@" if len(text) < 50 else "General"
            if fill := {"header": _NAVY, "example": _PALE}.get(look):
                cell.fill = PatternFill("solid", fgColor=fill)
            width = sum(sheet.column_dimensions[letter].width for letter in "ABCDEFG"[column - 1 :][:spans])
            lines = max(lines, math.ceil(len(text) / width) if look == "plain" else 1)
    if spans > 1:
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=spans)
    sheet.row_dimensions[row].height = lines * _LINE_HEIGHT * size / 11 + 3
    return row
