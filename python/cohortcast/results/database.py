"""Find a build's results, and open them for reading."""

from collections.abc import Container, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from cohortcast.results.destination import DATABASE_NAME
from cohortcast.results.errors import RequestRefusedError, unknown
from cohortcast.results.lineage.project import result_names

_SETTINGS = {
    "autoinstall_known_extensions": "false",
    "autoload_known_extensions": "false",
    "enable_progress_bar": "false",
    "python_enable_replacements": "false",
    "temp_directory": "",
}
_TAKEN_NAMES = ("main", "memory", "system", "temp")
_SCHEMAS = """
    select table_schema from information_schema.tables
    where table_catalog = current_database() and table_name in ('population', 'population_totals', 'run')
    group by table_schema having count(*) = 3
    order by table_schema
"""
# Only the runner records its own version.
_IS_OWN_FILE = "select count(*) > 0 from run where kind = 'version' and name = 'cohortcast'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str | Path) -> str:
    return "'" + str(text).replace("'", "''") + "'"


class Database:
    """The result tables of one file, which the connection finds by their bare names."""

    def __init__(self, path: Path, connection: duckdb.DuckDBPyConnection, names: Container[str] | None = None) -> None:
        """`names` are the result tables, where the schema holds others too."""
        self.path = path
        self.connection = connection
        self._names = names

    def rows(self, query: str, *parameters: object) -> list[tuple[Any, ...]]:
        return self.connection.execute(query, parameters).fetchall()

    def column(self, query: str, *parameters: object) -> list[Any]:
        return [row[0] for row in self.rows(query, *parameters)]

    def tables(self) -> dict[str, dict[str, str]]:
        """Return the type of each column of each table."""
        tables: dict[str, dict[str, str]] = {}
        for table, column, data_type in self.rows("""
            select table_name, column_name, data_type from duckdb_columns()
            where database_name = current_database() and schema_name = current_schema() and not internal
            order by table_name, column_index
        """):
            if self._names is None or table in self._names:
                tables.setdefault(table, {})[column] = data_type
        return tables

    def scenarios(self, named: list[str]) -> list[str]:
        """Return the named scenarios, or else all but backtests, with a baseline that has migration first."""
        is_backtest = dict(
            self.rows("""
                select scenario, is_backtest from scenarios
                order by migration = 'none', scenario in (select compare_with from scenarios) is not true, scenario
            """)
        )
        for name in named:
            if name not in is_backtest:
                raise unknown("scenario", name, is_backtest)
        return named or [name for name in is_backtest if not is_backtest[name]] or list(is_backtest)


@contextmanager
def open_database(results: Path, schema: str | None = None) -> Iterator[Database]:
    """Open a results folder or file, or the warehouse of a project that installs this one, read-only."""
    # Not duckdb.connect(path), which would hand back an earlier file of that name if this process still held it.
    with duckdb.connect() as connection:
        for setting, value in _SETTINGS.items():
            connection.execute(f"set {setting} = {literal(value)}")
        try:
            path = _find(results)
            # A view may name its database, which dbt calls after the file.
            name = identifier(path.stem if path.stem.lower() not in _TAKEN_NAMES else "cohortcast")
            connection.execute(f"attach {literal(path)} as {name} (type duckdb, read_only); use {name}")
            connection.execute(f"use {name}.{identifier(_results_schema(connection, path, schema))}")
            is_own_file = connection.execute(_IS_OWN_FILE).fetchall() == [(True,)]
        except (OSError, duckdb.Error) as error:
            raise RequestRefusedError(f"{results} could not be opened as results: {error}") from error
        database = Database(path, connection, None if is_own_file else result_names())
        try:
            yield database
        except (duckdb.CatalogException, duckdb.BinderException, duckdb.IOException) as error:
            cause = str(error).splitlines()[0]
            raise RequestRefusedError(f"{path} is damaged or from another version; build it again. {cause}") from error


def _results_schema(connection: duckdb.DuckDBPyConnection, path: Path, asked: str | None) -> str:
    found = [name for (name,) in connection.execute(_SCHEMAS).fetchall()]
    if not found:
        raise RequestRefusedError(f"{path} is a database, but holds no results of Cohortcast.")
    if asked is not None and asked not in found:
        raise unknown("schema of results", asked, found)
    if asked is None and len(found) > 1:
        raise RequestRefusedError(f"{path} holds results in {', '.join(found)}. Name one with --schema.")
    return str(asked or found[0])


def _find(results: Path) -> Path:
    path = results / DATABASE_NAME if results.is_dir() else results
    if not path.is_file():
        raise RequestRefusedError(
            f"There are no results in {results}. Make them with `cohortcast build STUDY --out DIR`, "
            "and name that folder with --results."
        )
    return path.resolve()
