"""The database of a build. The results are written once, to their file, and the steps before them stay in memory."""

from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path

import duckdb

# dbt shares this process's open database only if this matches profiles.yml.
_CONFIG: dict[str, str | bool | int | float | list[str]] = {"storage_compatibility_version": "v1.0.0"}
STEPS = "steps"
# The rest of a limit is for dbt and for the Python models' arrays.
_DUCKDB_SHARE = 0.55
_USUAL_BYTES = 4 * 2**30
_LEAST_BYTES = 1_100_000_000
_BYTES_A_SERIES = 250_000
_BYTES_A_SINGLE_AGE = 200


def open_working_database(path: Path, *, keep_steps: bool) -> duckdb.DuckDBPyConnection:
    """The connection's own database is that of the steps. What outgrows memory goes to a folder beside `path`."""
    connection = duckdb.connect(str(path), config=_CONFIG)
    # Keeping an unfinished file tidy and safe from a power cut would take longer than most models do.
    connection.execute("set global checkpoint_threshold = '1TB'; set global fsync_mode = 'none'")
    # FSST is for free text, and ALP gains little on unrounded numbers. Trying them doubles the time of writing.
    connection.execute("set global disabled_compression_methods = 'fsst,alp,alprd'")
    if not keep_steps:
        connection.execute(f"attach ':memory:' as {STEPS}; use {STEPS}")
    return connection


def cursor_of(connection: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyConnection:
    """Return another connection that uses the same database."""
    return connection.cursor().execute(f"use {steps_database(connection)}")


def steps_database(connection: duckdb.DuckDBPyConnection) -> str:
    [(name,)] = connection.execute("select current_database()").fetchall()
    return str(name)


def usual_memory() -> int:
    """Return the bytes beyond which a build is split, where the user sets no limit."""
    return min(_USUAL_BYTES, _own_limit())


def memory_for(limit: int | None, series: int = 0, single_ages: int = 0) -> int:
    """Return DuckDB's share of `limit` bytes. With no limit, this stops it from caching every table up to its own."""
    if limit is not None:
        return int(limit * _DUCKDB_SHARE)
    wanted = series * _BYTES_A_SERIES + single_ages * _BYTES_A_SINGLE_AGE
    return min(max(wanted, _LEAST_BYTES), int(_own_limit() * 0.75))


def _own_limit() -> int:
    with duckdb.connect() as fresh:
        [(own,)] = fresh.execute("select parse_formatted_bytes(current_setting('memory_limit'))").fetchall()
    return int(own)


def set_limits(connection: duckdb.DuckDBPyConnection, memory: int, *, in_order: bool) -> None:
    """`in_order` gives each model one thread. Sums that are shared among threads differ in their last digits."""
    connection.execute(f"set global memory_limit = '{memory}B'")
    connection.execute("set global threads = 1" if in_order else "reset global threads")


def record_run(connection: duckdb.DuckDBPyConnection, checksums: Mapping[str, str]) -> None:
    """Add this package's version, and a checksum of each input file, to the table `run`."""
    rows = [("version", "cohortcast", version("cohortcast"))]
    rows += [("input", *checksum) for checksum in checksums.items()]
    connection.executemany(
        "insert into cohortcast.main.run (kind, name, value, source) values (?, ?, ?, 'build')", rows
    )


def finish(connection: duckdb.DuckDBPyConnection) -> None:
    """Write out what is left, so that the file stands alone."""
    connection.execute(f"use cohortcast; detach database if exists {STEPS}")
    connection.execute("reset global fsync_mode; reset global threads; checkpoint")
