"""Read a study folder into checked tables."""

from dataclasses import dataclass
from pathlib import Path

from cohortcast.study.cells import read_cells
from cohortcast.study.checks import check_tables
from cohortcast.study.files import find_files
from cohortcast.study.headers import match_headers
from cohortcast.study.parse import ParsedTable, parse_table
from cohortcast.study.problems import Problem, Problems, StudyRefusedError
from cohortcast.study.repairs import relabel_life_table_ages
from cohortcast.study.settings import parse_settings
from cohortcast.study.spec import Table
from cohortcast.study.tables import TABLES


@dataclass(frozen=True)
class Study:
    """A study that has passed every check: all tables of the contract, and notes on what was left unused."""

    tables: dict[str, ParsedTable]
    notes: list[str]


def read_study(folder: Path) -> Study:
    """Read and check a study, or raise StudyRefusedError with all that is wrong with it."""
    problems = Problems()
    notes: list[str] = []
    try:
        files = find_files(folder, problems, notes)
    except OSError as error:
        cause = f"a study is a folder with one file per table, and this cannot be read as one: {error.strerror}"
        problems.add(Problem("no study", str(folder), cause))
        raise StudyRefusedError(problems) from None

    tables = {
        table.name: _read_table(table, files[table.name], problems, notes)
        if table.name in files
        else ParsedTable(table, table.name)
        for table in TABLES
    }
    tables = parse_settings(tables, problems)
    tables["life_tables"] = relabel_life_table_ages(tables["life_tables"], notes)
    check_tables(tables, problems)
    if problems:
        raise StudyRefusedError(problems)
    return Study(tables, notes)


def _read_table(table: Table, path: Path | None, problems: Problems, notes: list[str]) -> ParsedTable:
    if path is None:
        return ParsedTable(table, table.name, is_readable=False)
    cells = read_cells(path, problems)
    if cells is not None:
        cells = match_headers(table, path.name, cells, problems, notes)
    if cells is None:
        return ParsedTable(table, path.name, is_readable=False)
    return parse_table(table, path.name, cells, problems)
