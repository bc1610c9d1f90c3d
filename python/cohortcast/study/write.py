"""Write tables as the files of a study."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from cohortcast.study.guide import add_guide
from cohortcast.study.tables import SPECS

_NARROWEST_COLUMN = 16


def write_csv_files(tables: Mapping[str, pd.DataFrame], folder: Path) -> list[Path]:
    """Write each table as `<name>.csv`. A file is replaced whole or not at all."""
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for name, rows in tables.items():
        draft = folder / f".{name}.csv.part"
        try:
            rows.to_csv(draft, index=False, lineterminator="\n", float_format="%.15g")
            written.append(draft.replace(folder / f"{name}.csv"))
        finally:
            draft.unlink(missing_ok=True)
    return written


def write_workbook(tables: Mapping[str, pd.DataFrame], path: Path, *, is_guided: bool = False) -> None:
    """Write each table as a sheet. Columns of text are formatted so, or Excel would spoil 01001 and 5-9 when typed."""
    # It takes a fifth of a second to import, which reading a study should not wait for.
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        texts = {column.name for column in SPECS[name].columns if column.kind.sql_type == "varchar"}
        for number, (header, values) in enumerate(rows.items(), start=1):
            top = sheet.cell(1, number, str(header))
            top.font = Font(bold=True)
            column = sheet.column_dimensions[top.column_letter]
            column.width = max(_NARROWEST_COLUMN, len(str(header)) + 2)
            column.number_format = "@" if header in texts else "General"
            for row, value in enumerate(values.tolist(), start=2):
                cell = sheet.cell(row, number, None if pd.isna(value) else value)
                cell.number_format = column.number_format
                if isinstance(value, str):
                    # Otherwise text that begins with = would be saved as a formula.
                    cell.data_type = "s"
    if is_guided:
        add_guide(book)
    path.parent.mkdir(parents=True, exist_ok=True)
    book.save(path)
