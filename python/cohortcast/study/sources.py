"""A file or a sheet that holds one table."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from cohortcast.study.accounting import holds_number
from cohortcast.study.formats import Grid, UnreadableError, Workbook, read_delimited, read_parquet
from cohortcast.study.known import Known
from cohortcast.study.layout import has_header
from cohortcast.study.notes import Note
from cohortcast.study.spec import Table
from cohortcast.study.words import keyword

WORKBOOKS = ("xlsx", "xlsm", "xls", "ods")
READABLE = ("csv", "tsv", "txt", "csv.gz", "tsv.gz", "txt.gz", "csv.txt", "csv.csv", "parquet", *WORKBOOKS)
_OTHER_DATA = ("xlsb", "numbers", "zip", "gz", "csv.zip", "json")


@dataclass(frozen=True)
class Source:
    path: Path
    workbook: Workbook | None = None
    sheet: str | None = None

    def __str__(self) -> str:
        return self.path.name if self.sheet is None else f"{self.path.name}, sheet {self.sheet}"

    @property
    def name(self) -> str:
        return self.path.name

    def checksum(self) -> str:
        with self.path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()

    @property
    def ending(self) -> str:
        """The format of data that the file's name tells of, if any."""
        endings = [ending for ending in (*READABLE, *_OTHER_DATA) if self.path.name.lower().endswith(f".{ending}")]
        return max(endings, key=len, default="")

    def read(self, table: Table, known: Known, notes: list[Note]) -> Grid:
        """Return the cells, or raise UnreadableError."""
        if self.workbook and self.sheet is not None:
            return self.workbook.read(self.sheet)
        if self.ending in WORKBOOKS:
            return _only_table(Workbook(self.path), table, known, notes)
        return read_parquet(self.path) if self.ending == "parquet" else read_delimited(self.path, notes)

    def unused(self, cure: str = "", *, is_close: bool = False) -> Note:
        """A sheet with numbers, or anything that is named like a table, is worth a warning."""
        if is_close or self._sheet_holds_numbers():
            return Note("warning", "file_unused", f"{self} is not used. {cure}")
        return Note("info", "file_unused", f"{self} is not an input table, and is not used.")

    def _sheet_holds_numbers(self) -> bool:
        try:
            return bool(
                self.workbook and self.sheet and any(map(holds_number, self.workbook.read(self.sheet).cells.flat))
            )
        except UnreadableError:
            return True


def _only_table(workbook: Workbook, table: Table, known: Known, notes: list[Note]) -> Grid:
    """Return the sheet named after the table, or else the only one that has its columns."""
    sheets = [sheet for sheet in workbook.sheets if keyword(sheet) == table.name] or workbook.sheets
    if len(sheets) != 1:
        sheets = [sheet for sheet in sheets if has_header(table, workbook.read(sheet), known)]
    if len(sheets) != 1:
        cause = f"the sheets {', '.join(sheets)} all look" if sheets else "no sheet looks"
        raise UnreadableError(f"{cause} like this table; put its rows on one sheet, and name that {table.name}")
    cure = f"Only the sheet {sheets[0]} is read: move there any rows that belong in {table.name}."
    notes += [Source(workbook.path, workbook, sheet).unused(cure) for sheet in workbook.sheets if sheet != sheets[0]]
    return workbook.read(sheets[0])
