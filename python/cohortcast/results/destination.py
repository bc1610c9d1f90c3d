"""Put a build's files in the user's folder, where they replace only what Cohortcast wrote."""

import mmap
import os
from collections.abc import Callable
from itertools import count
from pathlib import Path

import duckdb

from cohortcast.results.errors import BuildFailedError, BuildRefusedError

DATABASE_NAME = "cohortcast.duckdb"
REPORT_NAME = "report.html"
FAILURE_LOG_NAME = "failed_build.log"

_JOURNAL_NAME = f"{DATABASE_NAME}.wal"
_REPORT_MARK = b'<meta name="generator" content="Cohortcast">'
_LOG_MARK = b"Cohortcast: dbt's log of a failed build\n"
# The first release marked neither its reports nor its logs.
_UNMARKED_REPORT = b"""img-src data:">\n<title>Population projection</title>\n<link rel="icon" href="data:,">\n"""
_UNMARKED_LOG = (b"Running with dbt=", b"Registered adapter: duckdb", b"staging.stg_area_ancestors")


def check_destination(out: Path) -> None:
    """Refuse a folder in which the results would replace a file of someone else's."""
    if foreign := _foreign_files(out):
        raise BuildRefusedError(
            "\n".join(
                f"{path} was not written by Cohortcast, or is damaged, and the build would replace it. "
                "Move or rename it, or name another folder with --out."
                for path in foreign
            )
        )


def publish(finished: Path, out: Path) -> Path:
    """Move the database, and the report beside it, into `out`."""
    published = out / DATABASE_NAME
    if foreign := _foreign_files(out):
        raise _set_aside(finished, out, f"{foreign[0]} appeared during the build", "Move it")
    # Left by a tool that was writing to the earlier results, this would be replayed into the new ones.
    (out / _JOURNAL_NAME).unlink(missing_ok=True)
    try:
        finished.replace(published)
    except PermissionError as error:
        # Windows does not let a file be replaced while a program holds it open.
        raise _set_aside(finished, out, f"Another program holds {published} open", "Close it") from error
    finished.with_name(REPORT_NAME).replace(out / REPORT_NAME)
    _free_name(out / FAILURE_LOG_NAME, _is_log).unlink(missing_ok=True)
    return published


def keep_log(log: str, out: Path) -> Path:
    """Write dbt's log of a failed build into `out`, and return its place."""
    kept = _free_name(out / FAILURE_LOG_NAME, _is_log)
    kept.write_bytes(_LOG_MARK + log.encode(errors="replace"))
    return kept


def _set_aside(finished: Path, out: Path, cause: str, cure: str) -> BuildFailedError:
    database = finished.replace(_free_name((out / DATABASE_NAME).with_suffix(".new.duckdb"), _is_results))
    report = finished.with_name(REPORT_NAME).replace(
        _free_name((out / REPORT_NAME).with_suffix(".new.html"), is_report)
    )
    return BuildFailedError(f"{cause}, so the new results are in {database} and {report}. {cure} and rename them.")


def _foreign_files(out: Path) -> list[Path]:
    tests: dict[str, Callable[[Path], bool]] = {
        DATABASE_NAME: _is_results,
        _JOURNAL_NAME: lambda _: (out / DATABASE_NAME).exists(),
        REPORT_NAME: is_report,
    }
    return [out / name for name, is_ours in tests.items() if not may_replace(out / name, is_ours)]


def may_replace(path: Path, is_ours: Callable[[Path], bool]) -> bool:
    """Tell whether nothing has this name, or else a file that passes the test."""
    try:
        return not os.path.lexists(path) or (path.is_file() and is_ours(path))
    except OSError:
        return False


def _free_name(path: Path, is_ours: Callable[[Path], bool]) -> Path:
    names = (path if number == 1 else path.with_stem(f"{path.stem}-{number}") for number in count(1))
    return next(name for name in names if may_replace(name, is_ours))


def _head(path: Path, size: int) -> bytes:
    with path.open("rb") as file:
        return file.read(size)


def is_report(path: Path) -> bool:
    head = _head(path, 1_000)
    return _REPORT_MARK in head or _UNMARKED_REPORT in head


def _is_log(path: Path) -> bool:
    head = _head(path, 100_000)
    return head.startswith(_LOG_MARK) or all(words in head for words in _UNMARKED_LOG)


def _is_results(path: Path) -> bool:
    if _head(path, 12)[8:] != b"DUCK":
        return False
    with duckdb.connect() as connection:
        try:
            connection.execute(f"attach {duckdb.ConstantExpression(str(path))} as found (type duckdb, read_only)")
        except duckdb.Error:
            # A program that has it open for writing locks DuckDB out, but the names of its columns can still be seen.
            with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
                return all(content.find(name) >= 0 for name in (b"population_rounded", b"is_backtest"))
        try:
            versions = connection.execute("select name from found.main.run where kind = 'version'").fetchall()
        except duckdb.Error:
            return False
    # A bare `dbt build` records only the second.
    return ("cohortcast",) in versions or ("result format",) in versions
