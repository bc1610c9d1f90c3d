"""The working database of a build, and the results file that is copied out of it."""

import shutil
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path

import duckdb

# dbt shares this process's open database only if this matches profiles.yml.
_CONFIG: dict[str, str | bool | int | float | list[str]] = {"storage_compatibility_version": "v1.0.0"}
# The rest of a limit is for dbt and for the Python models' arrays.
_DUCKDB_SHARE = 0.55
_LEAST_BYTES = 1_550_000_000
_BYTES_A_SERIES = 250_000

_SERIES = """
    select (select count(*) from study.areas)
        * (select greatest(count(*), 1) from study.subgroups)
        * (select greatest(count(distinct scenario), 1) from study.settings)
"""


def open_working_database(path: Path) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(str(path), config=_CONFIG)
    # Compressing it, or keeping it tidy and safe from a power cut, would take longer than most models do.
    connection.execute("""
        set global force_compression = 'uncompressed'; set global checkpoint_threshold = '1TB';
        set global fsync_mode = 'none'
    """)
    return connection


def limit_memory(connection: duckdb.DuckDBPyConnection, limit: int | None) -> int:
    """Keep the build within `limit` bytes, and return DuckDB's share.

    With no limit, this stops DuckDB from caching every table up to its own.
    """
    if limit is None:
        [(series, own)] = connection.execute(
            f"select ({_SERIES}), parse_formatted_bytes(current_setting('memory_limit'))"
        ).fetchall()
        allowed = min(max(series * _BYTES_A_SERIES, _LEAST_BYTES), int(own * 0.75))
    else:
        allowed = int(limit * _DUCKDB_SHARE)
    connection.execute(f"set global memory_limit = '{allowed}B'")
    return int(allowed)


def fix_order_of_sums(connection: duckdb.DuckDBPyConnection) -> None:
    """Give each model one thread. Sums that are shared among threads differ in their last digits from run to run."""
    connection.execute("set global threads = 1")


def record_run(connection: duckdb.DuckDBPyConnection, checksums: Mapping[str, str]) -> None:
    """Add this package's version, and a checksum of each input file, to the table `run`."""
    rows = [("version", "cohortcast", version("cohortcast"))]
    rows += [("input", *checksum) for checksum in checksums.items()]
    connection.executemany("insert into main.run (kind, name, value, source) values (?, ?, ?, 'build')", rows)


def keep_whole(connection: duckdb.DuckDBPyConnection, working: Path, target: Path) -> None:
    """Close the working database, and move it to `target` with every schema."""
    connection.execute("reset global fsync_mode; checkpoint")
    connection.close()
    shutil.move(working, target)


def copy_results(connection: duckdb.DuckDBPyConnection, target: Path) -> None:
    """Write the schema `main` to a new compressed file, with the tables' descriptions."""
    query = "select schema_name from duckdb_schemas() where database_name = current_database() and not internal"
    for (schema,) in connection.execute(query).fetchall():
        connection.execute(f'drop schema "{schema}" cascade')
    [(working,)] = connection.execute("select current_database()").fetchall()
    # FSST is for free text. Trying it on codes takes time, and never wins.
    connection.execute("set global force_compression = 'auto'; set global disabled_compression_methods = 'fsst'")
    connection.execute("reset global fsync_mode; reset global threads")
    connection.execute(f"attach {duckdb.ConstantExpression(str(target))} as results (storage_version 'v1.0.0')")
    connection.execute(f'copy from database "{working}" to results; checkpoint results; detach results')
    # Closing writes out whatever is left.
    for (table,) in connection.execute("select table_name from duckdb_tables()").fetchall():
        connection.execute(f'drop table "{table}"')
