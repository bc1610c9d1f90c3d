"""Find where each table of a study is: in a file named after it, or on a sheet named after it."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from cohortcast.study.formats import Grid, UnreadableError, Workbook, read_delimited, read_parquet
from cohortcast.study.layout import has_header
from cohortcast.study.notes import Note
from cohortcast.study.problems import Problem, Problems, nearest
from cohortcast.study.spec import Table
from cohortcast.study.tables import READING_NOTES, TABLES
from cohortcast.study.words import keyword

_WORKBOOKS = ("xlsx", "xlsm", "xls")
_READABLE = ("csv", "tsv", "txt", "csv.gz", "tsv.gz", "txt.gz", "csv.txt", "csv.csv", "parquet", *_WORKBOOKS)
_OTHER_DATA = ("ods", "xlsb", "numbers", "zip", "gz", "csv.zip", "json")
_FORMATS = ".csv, .csv.gz, .xlsx or .parquet"
_NAMES = [table.name for table in TABLES]


@dataclass(frozen=True)
class Source:
    path: Path
    workbook: Workbook | None = None
    sheet: str | None = None

    def __str__(self) -> str:
        return self.path.name if self.sheet is None else f"{self.path.name}, sheet {self.sheet}"

    def read(self, table: Table, notes: list[Note]) -> Grid:
        """Return the cells, or raise UnreadableError."""
        if self.workbook and self.sheet is not None:
            return self.workbook.read(self.sheet)
        if _ending(self.path) in _WORKBOOKS:
            return _only_table(Workbook(self.path), table)
        return read_parquet(self.path) if _ending(self.path) == "parquet" else read_delimited(self.path, notes)


def find_sources(study: Path, problems: Problems, notes: list[Note]) -> dict[str, Source | None]:
    """Return the source of each table that has one, or None where a problem leaves it in doubt."""
    is_workbook = _ending(study) in _WORKBOOKS and not study.is_dir()
    problems_before = len(problems)
    named: dict[str, list[Source]] = defaultdict(list)
    for path in [study] if is_workbook else sorted(study.iterdir()):
        for name, source in _sources_in(path, is_workbook, problems):
            named[name].append(source)
    are_all_seen = len(problems) == problems_before

    found: dict[str, Source | None] = {}
    for name in _NAMES:
        if readable := [source for source in named.get(name, []) if _ending(source.path) in _READABLE]:
            found[name] = readable[0] if len(readable) == 1 else None
        for extra in readable[1:]:
            problems.add(Problem("two files", str(extra), f"{readable[0]} holds the table {name} too; keep one"))

    absent = [name for name in _NAMES if name not in found]
    for name, sources in named.items():
        if name not in (*found, READING_NOTES.name) and (
            meant := _explain_stray(name, sources[0], absent, problems, notes)
        ):
            found[meant] = None

    for table in TABLES:
        if table.required and table.name not in found:
            found[table.name] = None
            if are_all_seen:
                cure = "add a sheet of this name" if is_workbook else f"add a {_FORMATS} file or a sheet of this name"
                problems.add(Problem("missing table", table.name, f"this table is required; {cure}"))
    return found


def _ending(path: Path) -> str:
    endings = [ending for ending in (*_READABLE, *_OTHER_DATA) if path.name.lower().endswith(f".{ending}")]
    return max(endings, key=len, default="")


def _sources_in(path: Path, is_study: bool, problems: Problems) -> list[tuple[str, Source]]:
    if not (ending := _ending(path)) or (path.name.startswith((".", "~$")) and not is_study):
        return []
    name = keyword(path.name[: -len(ending) - 1])
    if ending not in _WORKBOOKS or (name in _NAMES and not is_study):
        return [(name, Source(path))]
    try:
        workbook = Workbook(path)
    except UnreadableError as error:
        problems.add(Problem("unreadable file", path.name, str(error)))
        return []
    sheets = [(keyword(sheet), Source(path, workbook, sheet)) for sheet in workbook.sheets]
    return sheets if is_study or any(sheet in _NAMES for sheet, _ in sheets) else [(name, Source(path))]


def _explain_stray(name: str, source: Source, absent: list[str], problems: Problems, notes: list[Note]) -> str | None:
    """Refuse what seems meant as one of the absent tables, and return that table's name."""
    meant = nearest(name, absent) or next((table for table in absent if name.startswith(f"{table}_")), None)
    ending = _ending(source.path)
    if meant == name:
        problems.add(Problem("unknown format", str(source), f"this format is not read; save it as {_FORMATS}"))
    elif meant and ending in _READABLE:
        problems.add(Problem("unknown table", str(source), f"no table has this name; did you mean {meant!r}?"))
    else:
        if ending in _READABLE and ending != "txt":
            notes.append(Note("info", "file_unused", f"{source} is not an input table, and is not used."))
        return None
    return meant


def _only_table(workbook: Workbook, table: Table) -> Grid:
    """Return the sheet named after the table, or else the only one that has its columns."""
    sheets = [sheet for sheet in workbook.sheets if keyword(sheet) == table.name] or workbook.sheets
    if len(sheets) == 1:
        return workbook.read(sheets[0])
    grids = {sheet: grid for sheet in sheets if has_header(table, grid := workbook.read(sheet))}
    if len(grids) != 1:
        cause = f"the sheets {', '.join(grids)} all look" if grids else "no sheet looks"
        raise UnreadableError(f"{cause} like this table; put its rows on one sheet, and name that {table.name}")
    return next(iter(grids.values()))
