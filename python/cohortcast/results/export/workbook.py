"""Write sheets to a formatted Excel workbook, row by row."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count, islice
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

EXCEL_ROWS = 1_048_576

_HEADING_ROW = 3
_ROWS_MEASURED = 20_000
_NAVY = "#1F3A5F"


class Row(NamedTuple):
    is_total: bool
    cells: Sequence[Any]


@dataclass(frozen=True)
class Sheet:
    """Each row has text for every one of `labels`, and then a number for every one of `years`."""

    name: str
    note: str
    labels: Sequence[str]
    rows: Iterator[Row]
    years: Sequence[int] = ()
    number_format: str = "General"


def write_workbook(path: Path, sheets: Iterable[Sheet], row_limit: int = EXCEL_ROWS) -> None:
    """Write the sheets. One that would pass `row_limit` goes on in further sheets, under the same headings."""
    options = {"constant_memory": True, "tmpdir": str(path.parent), "use_zip64": True, "nan_inf_to_errors": True}
    try:
        with xlsxwriter.Workbook(str(path), options) as book:
            for sheet in sheets:
                for part in count(1):
                    rows = islice(sheet.rows, row_limit - _HEADING_ROW - 1)
                    first = list(islice(rows, _ROWS_MEASURED))
                    if part > 1 and not first:
                        break
                    page = book.add_worksheet(sheet.name if part == 1 else f"{sheet.name} ({part})")
                    _write_head(book, page, sheet, first)
                    _write_rows(book, page, sheet, chain(first, rows))
    except FileCreateError as error:
        raise OSError(str(error)) from error


def _write_head(book: Any, page: Any, sheet: Sheet, sample: list[Row]) -> None:
    page.write_string(0, 0, page.name, book.add_format({"bold": True, "font_size": 14, "font_color": _NAVY}))
    page.write_string(1, 0, sheet.note, book.add_format({"font_color": "#555555"}))
    heading = {"bold": True, "font_color": "white", "bg_color": _NAVY}
    left, right = book.add_format(heading), book.add_format(heading | {"align": "right"})
    for column, label in enumerate(sheet.labels):
        page.write_string(_HEADING_ROW, column, label, left)
        longest = max((len(row.cells[column] or "") for row in sample), default=0)
        page.set_column(column, column, min(max(longest + 2, len(label) + 4), 45 if sheet.years else 120))
    for column, year in enumerate(sheet.years, len(sheet.labels)):
        page.write_number(_HEADING_ROW, column, year, right)
        page.set_column(column, column, 14)
    page.freeze_panes(_HEADING_ROW + 1, len(sheet.labels) if sheet.years else 0)
    page.hide_gridlines(2)
    page.set_landscape()
    page.repeat_rows(_HEADING_ROW)
    page.set_footer("&L&A&RPage &P of &N")
    if len(sheet.years) <= 12:
        page.fit_to_pages(1, 0)
    else:
        page.repeat_columns(0, len(sheet.labels) - 1)


def _write_rows(book: Any, page: Any, sheet: Sheet, rows: Iterable[Row]) -> None:
    looks: dict[bool, dict[str, object]] = {False: {}, True: {"bold": True, "bg_color": "#EAF0F7"}}
    # The format @ keeps a code or an age group as text even after someone edits its cell.
    texts = {is_total: book.add_format(look | {"num_format": "@"}) for is_total, look in looks.items()}
    numbers = {
        is_total: book.add_format(look | {"num_format": sheet.number_format}) for is_total, look in looks.items()
    }
    labels = len(sheet.labels)
    line = _HEADING_ROW
    for line, (is_total, cells) in enumerate(rows, _HEADING_ROW + 1):
        for column, cell in enumerate(cells):
            if cell is None:
                continue
            if column >= labels:
                page.write_number(line, column, cell, numbers[is_total])
            elif cell.startswith("<r>") and cell.endswith("</r>"):
                # XlsxWriter takes such text for XML of its own, unless it comes in pieces.
                page.write_rich_string(line, column, cell[0], cell[1], cell[2:], texts[is_total])
            else:
                page.write_string(line, column, cell, texts[is_total])
    page.autofilter(_HEADING_ROW, 0, line, labels - 1)
    page.ignore_errors({"number_stored_as_text": f"A1:F{EXCEL_ROWS}", "two_digit_text_year": f"A1:F{EXCEL_ROWS}"})
