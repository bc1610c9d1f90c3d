"""Find the file of each table in a study folder."""

from collections import defaultdict
from pathlib import Path

from cohortcast.study.problems import Problem, Problems, nearest
from cohortcast.study.tables import TABLES

_READABLE = ("csv", "csv.gz", "parquet")
_LOOKS_LIKE_DATA = (*_READABLE, "tsv", "txt", "xls", "xlsx", "ods", "zip", "gz", "csv.zip", "csv.txt", "csv.csv")
_FORMATS = ".csv, .csv.gz or .parquet"


def find_files(folder: Path, problems: Problems, notes: list[str]) -> dict[str, Path | None]:
    """Return the file of each table that has one, or None where a problem leaves its file in doubt."""
    names = [table.name for table in TABLES]
    candidates: dict[str, list[Path]] = defaultdict(list)
    strays = []
    for path in sorted(folder.iterdir()):
        stem, _, ending = path.name.lower().partition(".")
        if stem in names and ending in _READABLE:
            candidates[stem].append(path)
        elif stem and ending in _LOOKS_LIKE_DATA and not stem.startswith("~$"):
            strays.append((path, stem, ending))

    found: dict[str, Path | None] = {}
    for name, paths in candidates.items():
        found[name] = paths[0] if len(paths) == 1 else None
        for extra in paths[1:]:
            problems.add(Problem("two files", extra.name, f"{paths[0].name} holds the table {name} too; keep one"))

    for path, stem, ending in strays:
        meant = nearest(stem, (name for name in names if name not in candidates))
        if meant == stem:
            problems.add(Problem("unknown format", path.name, f"this format is not read; save it as {_FORMATS}"))
            found[stem] = None
        elif meant and ending in _READABLE:
            problems.add(Problem("unknown table", path.name, f"no table has this name; did you mean {meant!r}?"))
            found[meant] = None
        elif ending in _READABLE:
            notes.append(f"{path.name} is not an input table, and is not used.")

    for table in TABLES:
        if table.required and table.name not in found:
            problems.add(Problem("missing table", table.name, f"this table is required, as a {_FORMATS} file"))
            found[table.name] = None
    return found
