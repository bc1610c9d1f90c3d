"""Read a study into checked tables."""

from dataclasses import dataclass
from pathlib import Path

from cohortcast.study.cells import table_cells
from cohortcast.study.checks import check_tables
from cohortcast.study.checks.checker import checker_of
from cohortcast.study.files import Source, find_sources
from cohortcast.study.formats import UnreadableError
from cohortcast.study.notes import Note
from cohortcast.study.outlook import describe_outlook
from cohortcast.study.parse import ParsedTable, parse_table
from cohortcast.study.problems import Problem, Problems, StudyRefusedError
from cohortcast.study.repairs import repair
from cohortcast.study.settings import parse_settings
from cohortcast.study.slips import find_slips
from cohortcast.study.spec import Table
from cohortcast.study.tables import TABLES


@dataclass(frozen=True)
class Study:
    """A study that has passed every check, with all tables of the contract."""

    tables: dict[str, ParsedTable]
    notes: list[Note]
    """What was repaired or set aside."""
    outlook: list[str]
    """What a build will borrow or assume."""
    files: list[Path]


def read_study(path: Path) -> Study:
    """Read and check a folder or a workbook, or raise StudyRefusedError with all that is wrong with it."""
    problems = Problems()
    notes: list[Note] = []
    try:
        sources = find_sources(path, problems, notes)
    except OSError as error:
        cause = f"{error.strerror}; a study is a folder with a file for each table, or a workbook with a sheet for each"
        problems.add(Problem("no study", str(path), cause))
        raise StudyRefusedError(problems) from None

    tables = {
        table.name: _read_table(table, sources[table.name], problems, notes)
        if table.name in sources
        else ParsedTable(table, table.name)
        for table in TABLES
    }
    tables = repair(parse_settings(tables, problems), problems, notes)
    with checker_of(tables, problems) as checker:
        check_tables(checker)
        notes += find_slips(checker)
        if problems:
            raise StudyRefusedError(problems)
        return Study(
            tables, notes, describe_outlook(checker), sorted({source.path for source in sources.values() if source})
        )


def _read_table(table: Table, source: Source | None, problems: Problems, notes: list[Note]) -> ParsedTable:
    if source is None:
        return ParsedTable(table, table.name, is_readable=False)
    file = str(source)
    try:
        grid = source.read(table, notes)
    except UnreadableError as error:
        problems.add(Problem("unreadable file", file, str(error), error.row))
        return ParsedTable(table, file, is_readable=False)
    if (cells := table_cells(table, file, grid, problems, notes)) is None:
        return ParsedTable(table, file, is_readable=False)
    return parse_table(table, file, cells, grid.usual_mark, problems, notes)
