"""Run a user's query, which can read the results and do nothing else."""

import codecs
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import duckdb
import pandas as pd

from cohortcast.results.database import Database
from cohortcast.results.errors import RequestRefusedError

_BATCH = 10_000


@dataclass(frozen=True)
class Answer:
    columns: list[str]
    rows: Iterator[tuple[Any, ...]]


def read_query(argument: str) -> str:
    """Return the query on the command line, or the one on standard input if that is a dash."""
    try:
        given = sys.stdin.buffer.read() if argument == "-" else argument.encode()
        # SQL Server's tools and PowerShell save UTF-16.
        return given.decode("utf-16" if given.startswith(codecs.BOM_UTF16_LE) else "utf-8-sig")
    except UnicodeError as error:
        raise RequestRefusedError("The query is not UTF-8 text; save it in that encoding.") from error


def run_query(database: Database, query: str) -> Answer:
    connection = _execute(database, query)
    return Answer([column[0] for column in connection.description], _fetch(connection))


def query_frame(database: Database, query: str, parameters: Sequence[object] = ()) -> pd.DataFrame:
    try:
        return _execute(database, query, parameters).df()
    except duckdb.Error as error:
        raise _refusal(error) from error


def _execute(database: Database, query: str, parameters: Sequence[object] = ()) -> duckdb.DuckDBPyConnection:
    """Run one select. The connection is cut off from all other files for good."""
    connection = database.connection
    # A select can hold a copy, and without the second setting that could overwrite the database's own file.
    connection.execute("""
        set enable_external_access = false;
        set disabled_filesystems = 'LocalFileSystem';
        set lock_configuration = true
    """)
    try:
        return connection.execute(_one_select(connection, query), parameters)
    except duckdb.Error as error:
        raise _refusal(error) from error


def _one_select(connection: duckdb.DuckDBPyConnection, query: str) -> str:
    statements = connection.extract_statements(query)
    kinds = [statement.type for statement in statements]
    if kinds == [duckdb.StatementType.SELECT]:
        return query
    # Whatever holds a pivot has this type. Only a select can stand in brackets.
    if kinds == [duckdb.StatementType.MULTI]:
        bracketed = f"select * from ({statements[0].query.strip().rstrip(';')}\n)"
        with suppress(duckdb.ParserException):
            connection.extract_statements(bracketed)
            return bracketed
    raise RequestRefusedError("Give one query that only reads, such as a select. The results cannot be changed.")


def _fetch(connection: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    try:
        while batch := connection.fetchmany(_BATCH):
            yield from batch
    except duckdb.Error as error:
        raise _refusal(error) from error


def _refusal(error: duckdb.Error) -> RequestRefusedError:
    if isinstance(error, duckdb.PermissionException):
        return RequestRefusedError("A query can read the results only, and no other file.")
    return RequestRefusedError(str(error))
