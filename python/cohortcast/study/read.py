"""Read a study into checked tables."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from cohortcast.study.boundaries import NO_SHAPES, find_boundaries, read_shapes
from cohortcast.study.cells import table_cells
from cohortcast.study.checks import check_tables
from cohortcast.study.checks.checker import checker_of
from cohortcast.study.files import find_sources
from cohortcast.study.formats import UnreadableError
from cohortcast.study.frames import Frame, find_frames
from cohortcast.study.known import Known
from cohortcast.study.notes import Note
from cohortcast.study.outlook import describe_outlook
from cohortcast.study.parse import ParsedTable, parse_table
from cohortcast.study.problems import Problem, Problems, StudyRefusedError
from cohortcast.study.repairs import repair
from cohortcast.study.repairs.codes import Index
from cohortcast.study.repairs.remainders import add_remainders
from cohortcast.study.settings import parse_settings, read_definitions
from cohortcast.study.slips import find_slips
from cohortcast.study.sources import Source
from cohortcast.study.spec import Table
from cohortcast.study.tables import TABLES
from cohortcast.study.words import DoubtError, keyword

# What is left out is often why something else seems to be missing.
_LEFT_OUT = ("numbers_unused", "file_unused")
_CAUSES = 5


@dataclass(frozen=True)
class Study:
    """A study that has passed every check, with all tables of the contract."""

    tables: dict[str, ParsedTable]
    notes: list[Note]
    """What was repaired or set aside."""
    outlook: list[str]
    """What a build will borrow or assume."""
    checksums: dict[str, str]
    """The SHA-256 of each file or DataFrame that was read."""
    shapes: ParsedTable = NO_SHAPES


def read_study(study: Path | Mapping[str, pd.DataFrame]) -> Study:
    """Read and check a folder, a workbook or DataFrames, or raise StudyRefusedError with all that is wrong with it."""
    checked = _read_tables(study)
    if not isinstance(study, Path) or not (source := find_boundaries(study, checked.notes)):
        return checked
    shapes = read_shapes(source, checked.tables, checked.notes)
    checksums = {} if shapes.rows.empty else {source.name: source.checksum()}
    return replace(checked, shapes=shapes, checksums=checked.checksums | checksums)


def _read_tables(study: Path | Mapping[str, pd.DataFrame]) -> Study:
    problems = Problems()
    notes: list[Note] = []
    sources: Mapping[str, Source | Frame | None]
    try:
        sources = find_sources(study, problems, notes) if isinstance(study, Path) else find_frames(study, problems)
    except OSError as error:
        cause = f"{error.strerror}; a study is a folder with a file for each table, or a workbook with a sheet for each"
        problems.add(Problem("no study", str(study), cause))
        raise StudyRefusedError(problems) from None

    additions = {str(sources[table.name]) for table in TABLES if table.is_addition and table.name in sources}
    try:
        return _read(sources, deepcopy(problems), [*notes])
    except StudyRefusedError as refusal:
        faults = [problem for problem in refusal.problems if problem.file in additions]
        if not faults:
            raise
    for file in sorted({fault.file for fault in faults}):
        causes = " ".join(f"{fault}." for fault in [fault for fault in faults if fault.file == file][:_CAUSES])
        notes.append(Note("warning", "file_unused", f"{file} is not used, as it cannot be read. {causes}"))
        sources = {name: source for name, source in sources.items() if str(source) != file}
    return _read(sources, problems, notes)


def _read(sources: Mapping[str, Source | Frame | None], problems: Problems, notes: list[Note]) -> Study:
    tables = {table.name: ParsedTable(table, table.name) for table in TABLES}
    known = Known(read_definitions())
    for table in (table for table in TABLES if table.name in sources):
        tables[table.name] = _read_table(table, sources[table.name], known, problems, notes)
        known = _learn(known, tables[table.name])
    tables = repair(parse_settings(tables, problems), problems, notes)
    with checker_of(tables, problems) as checker:
        check_tables(checker)
        notes += find_slips(checker)
        if problems:
            raise StudyRefusedError(
                problems, [note for note in notes if note.code in _LEFT_OUT and note.severity == "warning"]
            )
        tables = add_remainders(checker, notes)
        files = {source.name: source for source in sources.values() if source}
        return Study(tables, notes, describe_outlook(checker), {name: files[name].checksum() for name in sorted(files)})


def _read_table(
    table: Table, source: Source | Frame | None, known: Known, problems: Problems, notes: list[Note]
) -> ParsedTable:
    if source is None:
        return ParsedTable(table, table.name, is_readable=False)
    file = str(source)
    try:
        grid = source.read(table, known, notes)
    except UnreadableError as error:
        problems.add(Problem("unreadable file", file, str(error), error.row))
        return ParsedTable(table, file, is_readable=False)
    try:
        if cells := table_cells(table, file, grid, known, problems, notes):
            return parse_table(table, file, cells, known, problems, notes)
    except DoubtError as doubt:
        problems.add(Problem("two readings", file, str(doubt), grid.row_with(doubt.label), doubt.label))
    return ParsedTable(table, file, is_readable=False)


def _learn(known: Known, table: ParsedTable) -> Known:
    rows = table.rows
    if table.spec.name == "areas" and not rows.empty:
        index = Index(table)
        return replace(known, is_area=index.knows, sole_area=min(index.listed) if len(index.listed) == 1 else None)
    if table.spec.name == "settings" and not rows.empty:
        given = rows["value"][rows["setting"].map(lambda name: keyword(str(name)) == "reference_month")]
        months = tuple(month for month in range(1, 13) if str(month) in set(given))
        return replace(known, reference_months=months or known.reference_months)
    return known
