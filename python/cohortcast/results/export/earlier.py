"""Tell an earlier export, which may be replaced, from a file of the user's that has its name."""

import csv
import glob
import zipfile
from pathlib import Path

import duckdb

from cohortcast.results.export.geojson import CLOSING, FEATURE, OPENING

# An export by an earlier release lacks these columns of population_wide.
_LATER_COLUMNS = ("display_name", "age_label", "signed_population")


def is_exported_csv(path: Path, columns: dict[str, str]) -> bool:
    """Ours has the table's columns, and quotes around its text, which a spreadsheet drops when it saves the file."""
    with path.open(encoding="utf-8", errors="replace", newline="") as file:
        header, first_row = file.readline(10_000), file.read(1)
    starts_with_text = next(iter(columns.values())) == "VARCHAR"
    return _are_same(next(csv.reader([header]), []), columns) and (first_row in '",' or not starts_with_text)


def is_exported_parquet(path: Path, columns: dict[str, str]) -> bool:
    pattern = [glob.escape(str(path.resolve()))]
    try:
        with duckdb.connect() as connection:
            [(writer,)] = connection.execute("select created_by from parquet_file_metadata(?)", pattern).fetchall()
            names = connection.execute("select name from parquet_schema(?) offset 1", pattern).fetchall()
    except duckdb.Error:
        return False
    return str(writer).startswith("DuckDB") and _are_same([name for (name,) in names], columns)


def is_exported_workbook(path: Path) -> bool:
    """Ours ends with two sheets of its own, and has no table of shared text, which a spreadsheet adds when it saves."""
    try:
        with zipfile.ZipFile(path) as book, book.open("xl/workbook.xml") as contents:
            sheets = contents.read(100_000)
            return b'"Findings"' in sheets and b'"Run"' in sheets and "xl/sharedStrings.xml" not in book.namelist()
    except (zipfile.BadZipFile, KeyError):
        return False


def is_exported_geojson(path: Path) -> bool:
    """Ours has its mark and then a feature a line, with none of the spaces that a GIS adds when it saves."""
    with path.open(encoding="utf-8", errors="replace") as file:
        return file.readline(len(OPENING)) == OPENING and all(line.startswith((FEATURE, CLOSING)) for line in file)


def _are_same(found: list[str], columns: dict[str, str]) -> bool:
    return list(columns) in (found, [*found, *_LATER_COLUMNS]) or found == [*columns, *_LATER_COLUMNS]
