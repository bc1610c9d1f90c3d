"""Workbooks in each format, as bytes."""

import io
import re
import zipfile
from html import escape

import openpyxl
import xlsxwriter
import xlwt

_ODS_NAMES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "manifest")
)
_CALC = 'xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'


def workbook(*merged, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merged:
        sheet.merge_cells(cells)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def cells(text):
    """Type the cells as Excel does on opening a CSV file, which drops leading zeros."""
    return [
        [float(c) if re.fullmatch(r"[\d.]+", c) else c or None for c in line.split(",")] for line in text.split("\n")
    ]


def xls(rows):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet1")
    for at, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell == "#REF!":
                sheet.row(at).set_cell_error(column, cell)
            else:
                sheet.write(at, column, cell)
    book.save(content)
    return content.getvalue()


def with_formulas(rows):
    """A cell may be a formula, or a formula and its result."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(at, column, *((cell[0], None, cell[1]) if isinstance(cell, tuple) else (cell,)))
    return content.getvalue()


def ods(empty_rows=0, **sheets):
    """As LibreOffice writes it. The empty rows come before each sheet's last."""

    def cell(value):
        if isinstance(value, str):
            kind = 'office:value-type="string"'
            kind += ' office:string-value="" calcext:value-type="error"' if value.startswith("#") else ""
        else:
            kind = f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {kind}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    tables = ""
    for name, rows in sheets.items():
        lines = [f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows if any(row)]
        if empty_rows:
            lines.insert(
                -1, f'<table:table-row table:number-rows-repeated="{empty_rows}"><table:table-cell/></table:table-row>'
            )
        tables += f'<table:table table:name="{name}">{"".join(lines)}</table:table>'
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {_ODS_NAMES}/>")
        body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        archive.writestr(
            "content.xml", f"<office:document-content {_ODS_NAMES} {_CALC}>{body}</office:document-content>"
        )
    return content.getvalue()
