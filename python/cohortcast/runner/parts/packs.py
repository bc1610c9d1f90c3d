"""Carry tables of the steps from one build to another in a database file, where their keys are stored as text."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from cohortcast.runner.database import STEPS
from cohortcast.runner.graph import text

# The label, column and type of each column of keys.
KEY_COLUMNS = "packed.key_columns"
_KEYS = "staging.stg_keys"
_KINDS = ("scenario", "area", "subgroup", "sex", "source")


@contextmanager
def attached(connection: duckdb.DuckDBPyConnection, path: Path, name: str, *, to_write: bool = False) -> Iterator[None]:
    connection.execute(f"attach {text(path)} as {name} (type duckdb{'' if to_write else ', read_only'})")
    try:
        yield
    finally:
        connection.execute(f"detach {name}")


def put(connection: duckdb.DuckDBPyConnection, database: str, label: str, query: str) -> None:
    """Create a table, and its schema if need be."""
    connection.execute(f"create schema if not exists {database}.{label.partition('.')[0]}")
    connection.execute(f"create or replace table {database}.{label} as {query}")


def columns(connection: duckdb.DuckDBPyConnection, table: str) -> dict[str, str]:
    return {name: kind for name, kind, *_ in connection.execute(f"describe {table}").fetchall()}


def pack(connection: duckdb.DuckDBPyConnection, labels: Iterable[str]) -> None:
    """Move these tables of the steps into the build's own file. Result tables are there already."""
    enums = {columns(connection, f"select null::{_type(kind)} as key")["key"]: _type(kind) for kind in reversed(_KINDS)}
    connection.execute("create schema if not exists cohortcast.packed")
    connection.execute(f"create table if not exists cohortcast.{KEY_COLUMNS} (label text, name text, type text)")
    for label in _of_steps(labels):
        casts = []
        connection.execute(f"delete from cohortcast.{KEY_COLUMNS} where label = ?", [label])
        for name, kind in columns(connection, f"{STEPS}.{label}").items():
            single = kind.removesuffix("[]")
            suffix = kind[len(single) :]
            casts.append(f'"{name}"::varchar{suffix} as "{name}"' if single in enums else f'"{name}"')
            if single in enums:
                row = [label, name, enums[single] + suffix]
                connection.execute(f"insert into cohortcast.{KEY_COLUMNS} values (?, ?, ?)", row)
        put(connection, "cohortcast", label, f"select {', '.join(casts)} from {STEPS}.{label}")
        connection.execute(f"drop table {STEPS}.{label}")


def declare_keys(connection: duckdb.DuckDBPyConnection, database: str) -> None:
    """Make the types that stg_keys made in the first pass."""
    put(connection, STEPS, _KEYS, f"from {database}.{_KEYS}")
    for kind in _KINDS:
        labels = f"select label from {STEPS}.{_KEYS} where key = '{kind}' order by label"
        connection.execute(f"create type {_type(kind)} as enum ({labels})")


def unpack(connection: duckdb.DuckDBPyConnection, database: str, labels: Iterable[str], *, add: bool = False) -> None:
    """Copy tables from an attached file into the steps, or `add` their rows to those that are there."""
    keys = connection.execute(f"from {database}.{KEY_COLUMNS}").fetchall()
    for label in _of_steps(labels):
        casts = ", ".join(f'"{name}"::{kind} as "{name}"' for table, name, kind in keys if table == label)
        query = f"select * {f'replace ({casts})' if casts else ''} from {database}.{label}"
        if add:
            connection.execute(f"insert into {STEPS}.{label} {query}")
        else:
            put(connection, STEPS, label, query)


def _type(kind: str) -> str:
    return f"{STEPS}.staging.{kind}_key"


def _of_steps(labels: Iterable[str]) -> list[str]:
    return sorted(label for label in labels if not label.startswith("main."))
