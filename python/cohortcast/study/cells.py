"""Read a file as a grid of text, whatever its format."""

import csv
import glob
import gzip
import io
import zlib
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from cohortcast.study.problems import Problem, Problems


def read_cells(path: Path, problems: Problems) -> pd.DataFrame | None:
    """Return the cells under the file's own headers, indexed by row number, or None if it cannot be read."""
    try:
        return _read_parquet(path) if path.suffix.lower() == ".parquet" else _read_csv(path, problems)
    except (OSError, EOFError, zlib.error, duckdb.Error) as error:
        reason = getattr(error, "strerror", None) or str(error).partition("\n")[0]
        problems.add(Problem("unreadable file", path.name, f"cannot be read: {reason}"))
        return None


def _read_parquet(path: Path) -> pd.DataFrame:
    with duckdb.connect() as connection:
        cells = connection.execute(
            "select coalesce(columns(*)::varchar, '') from read_parquet(?, hive_partitioning = false)",
            [glob.escape(str(path.resolve()))],
        ).df()
    return cells.set_axis(pd.RangeIndex(1, len(cells) + 1))


def _read_csv(path: Path, problems: Problems) -> pd.DataFrame | None:
    content = gzip.decompress(path.read_bytes()) if path.suffix.lower() == ".gz" else path.read_bytes()
    try:
        text = content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        row = error.object.count(b"\n", 0, error.start) + 1
        problems.add(Problem("encoding", path.name, "is not UTF-8 text; save it as CSV UTF-8", row))
        return None
    return _split_csv(text, path.name, problems)


def _split_csv(text: str, file: str, problems: Problems) -> pd.DataFrame | None:
    reader = csv.reader(io.StringIO(text, newline=""), strict=True)
    # One flat list, since a list for each of a million rows keeps the garbage collector busy for seconds.
    cells: list[str] = []
    number = 0
    is_ragged = False
    try:
        header = next(reader, [])
        if not header or (len(header) == 1 and (";" in header[0] or "\t" in header[0])):
            cause = "the first row must name the columns, separated by commas"
            problems.add(Problem("no header", file, cause, 1, "".join(header) or None))
            return None
        number = 1
        for number, row in enumerate(reader, start=2):
            if len(row) == len(header):
                cells += row
            elif "".join(row).strip():
                is_ragged = True
                cause = f"has {len(row)} cells, but the header has {len(header)}"
                problems.add(Problem("ragged row", file, cause, number, ",".join(row)))
            else:
                cells += [""] * len(header)
    except csv.Error as error:
        problems.add(Problem("bad CSV", file, f"is not valid CSV ({error}); check the quotes", number + 1))
        return None
    if is_ragged:
        return None
    grid = np.array(cells, dtype=object).reshape(-1, len(header))
    return pd.DataFrame(grid, index=pd.RangeIndex(2, len(grid) + 2), columns=header, dtype=object, copy=False)
