"""Find a build's results, and open them for reading."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from cohortcast._destination import DATABASE_NAME
from cohortcast.publish.errors import RequestRefusedError, unknown

_SETTINGS = {
    "autoinstall_known_extensions": "false",
    "autoload_known_extensions": "false",
    "enable_progress_bar": "false",
    "python_enable_replacements": "false",
    "temp_directory": "",
}


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str | Path) -> str:
    return "'" + str(text).replace("'", "''") + "'"


class Database:
    """The tables of one results file."""

    def __init__(self, path: Path, connection: duckdb.DuckDBPyConnection) -> None:
        self.path = path
        self.connection = connection

    def rows(self, query: str, *parameters: object) -> list[tuple[Any, ...]]:
        return self.connection.execute(query, parameters).fetchall()

    def column(self, query: str, *parameters: object) -> list[Any]:
        return [row[0] for row in self.rows(query, *parameters)]

    def tables(self) -> dict[str, dict[str, str]]:
        """Return the type of each column of each table."""
        tables: dict[str, dict[str, str]] = {}
        for table, column, data_type in self.rows("""
            select table_name, column_name, data_type from duckdb_columns()
            where database_name = current_database() and schema_name = 'main' and not internal
            order by table_name, column_index
        """):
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
def open_results(results: Path) -> Iterator[Database]:
    """Open a results folder or file, read-only."""
    with duckdb.connect() as connection:
        for setting, value in _SETTINGS.items():
            connection.execute(f"set {setting} = {literal(value)}")
        try:
            path = _find(results)
            connection.execute(f"attach {literal(path)} as cohortcast (type duckdb, read_only); use cohortcast")
        except (OSError, duckdb.Error) as error:
            raise RequestRefusedError(f"{results} could not be opened as results: {error}") from error
        database = Database(path, connection)
        if "population" not in database.tables():
            raise RequestRefusedError(f"{path} is a database, but holds no results of Cohortcast.")
        try:
            yield database
        except (duckdb.CatalogException, duckdb.BinderException, duckdb.IOException) as error:
            cause = str(error).splitlines()[0]
            raise RequestRefusedError(f"{path} is damaged or from another version; build it again. {cause}") from error


def _find(results: Path) -> Path:
    path = results / DATABASE_NAME if results.is_dir() else results
    if not path.is_file():
        raise RequestRefusedError(
            f"There are no results in {results}. Make them with `cohortcast build STUDY --out DIR`, "
            "and name that folder with --results."
        )
    return path.resolve()
