"""Find where each table of a study is: in a file named after it, or on a sheet named after it."""

import re
from collections import defaultdict
from pathlib import Path

from cohortcast.study.boundaries import READING_SHAPES, is_boundary_file
from cohortcast.study.formats import UnreadableError, Workbook
from cohortcast.study.guide import is_guide
from cohortcast.study.notes import Note
from cohortcast.study.problems import Problem, Problems, nearest
from cohortcast.study.sources import READABLE, WORKBOOKS, Source
from cohortcast.study.tables import READING_NOTES, TABLES
from cohortcast.study.words import fold, keyword

_FORMATS = ".csv, .csv.gz, .xlsx, .ods or .parquet"
_NAMES = [table.name for table in TABLES]
_ADDITIONS = [table.name for table in TABLES if table.is_addition]
_FIRST_NAMES = [name for name in _NAMES if name not in _ADDITIONS]


def find_sources(study: Path, problems: Problems, notes: list[Note]) -> dict[str, Source | None]:
    """Return the source of each table that has one, or None where a problem leaves it in doubt."""
    is_workbook = Source(study).ending in WORKBOOKS and not study.is_dir()
    problems_before = len(problems)
    named: dict[str, list[Source]] = defaultdict(list)
    for path in [study] if is_workbook else sorted(study.iterdir()):
        for name, source in _sources_in(path, is_workbook, problems):
            named[name].append(source)
    are_all_seen = len(problems) == problems_before

    # An .ods file is often the original of the others, so it gives way to them.
    has_others = all(any(_comes_first(s) for s in named.get(table.name, [])) for table in TABLES if table.required)
    found: dict[str, Source | None] = {}
    for name in _NAMES:
        readable = [source for source in named.get(name, []) if source.ending in READABLE]
        readable = [*filter(_comes_first, readable)] or [s for s in readable if s.sheet is None or not has_others]
        if len(readable) > 1 and name in _ADDITIONS:
            continue
        if readable:
            found[name] = readable[0] if len(readable) == 1 else None
            named[name] = [source for source in named[name] if source not in readable]
        for extra in readable[1:]:
            problems.add(Problem("two files", str(extra), f"{readable[0]} holds the table {name} too; keep one"))

    absent = [name for name in _FIRST_NAMES if name not in found]
    for name, sources in named.items():
        for source in sources if name not in (READING_NOTES.name, READING_SHAPES.name) else ():
            if meant := _refuse_stray(name, source, absent, problems):
                found[meant] = None
            elif note := _name_stray(name, source):
                notes.append(note)

    for table in TABLES:
        if table.required and table.name not in found:
            found[table.name] = None
            if are_all_seen:
                cure = "add a sheet of this name" if is_workbook else f"add a {_FORMATS} file or a sheet of this name"
                problems.add(Problem("missing table", table.name, f"this table is required; {cure}"))
    return found


def _comes_first(source: Source) -> bool:
    return source.ending in READABLE and source.ending != "ods"


def _sources_in(path: Path, is_study: bool, problems: Problems) -> list[tuple[str, Source]]:
    whole = Source(path)
    if (path.name.startswith((".", "~$")) or is_boundary_file(path)) and not is_study:
        return []
    name = keyword(path.name[: -len(whole.ending) - 1] if whole.ending else path.name.partition(".")[0])
    if whole.ending not in WORKBOOKS or (name in _FIRST_NAMES and not is_study):
        return [(name, whole)]
    try:
        workbook = Workbook(path)
    except UnreadableError as error:
        if is_study or _comes_first(whole):
            problems.add(Problem("unreadable file", path.name, str(error)))
            return []
        return [(name, whole)]
    sheets = [(keyword(sheet), Source(path, workbook, sheet)) for sheet in workbook.sheets]
    if is_study or any(sheet in _FIRST_NAMES for sheet, _ in sheets):
        return sheets
    if name in _ADDITIONS:
        return [(name, whole)]
    if any(sheet in _ADDITIONS for sheet, _ in sheets):
        return [(sheet if sheet in _ADDITIONS else f"{name}:{sheet}", source) for sheet, source in sheets]
    close = next((sheet for sheet, _ in sheets if _likely_table(sheet)), None)
    return [(name if not close or _likely_table(name) else f"{name}:{close}", whole)]


def _refuse_stray(name: str, source: Source, absent: list[str], problems: Problems) -> str | None:
    """Refuse what seems meant as one of the absent tables, and return that table's name."""
    meant = nearest(name, absent) or next((table for table in absent if name.startswith(f"{table}_")), None)
    if meant == name and source.ending not in ("", *READABLE):
        problems.add(Problem("unknown format", str(source), f"this format is not read; save it as {_FORMATS}"))
    elif meant and _comes_first(source) and ":" not in name:
        problems.add(Problem("unknown table", str(source), f"no table has this name; did you mean {meant!r}?"))
    else:
        return None
    return meant


def _name_stray(name: str, source: Source) -> Note | None:
    if is_guide(source):
        return None
    if meant := _likely_table(name):
        place = f"one sheet named {meant}" if source.sheet else f"one file named {meant}, saved as {_FORMATS}"
        return source.unused(
            f"If it holds {meant}, put all those rows in {place}; if not, move it away.", is_close=True
        )
    if source.ending in READABLE and source.ending != "txt":
        return source.unused("If it holds a table, give it that table's name; if not, move it away.")
    return None


def _likely_table(name: str) -> str | None:
    """Return the table that a name such as `Copy of births` or `populaton 2010` is close to."""
    words = re.findall(r"[^\W\d_]+", fold(name))
    phrases = ["_".join(words[at : at + length]) for length in (2, 1) for at in range(len(words))]
    return next(filter(None, (nearest(phrase, _NAMES, cutoff=0.85) for phrase in phrases)), nearest(name, _NAMES, 0.8))
