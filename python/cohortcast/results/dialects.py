"""Translate a query from another database's SQL into DuckDB's."""

import logging

import sqlglot
from sqlglot import exp
from sqlglot.dialects.dialect import Dialects
from sqlglot.errors import ErrorLevel, ParseError, SqlglotError

from cohortcast.results.errors import RequestRefusedError, unknown

_OTHER_NAMES = {"postgresql": "postgres", "t-sql": "tsql", "mssql": "tsql", "sqlserver": "tsql", "mariadb": "mysql"}


def translate(query: str, dialect: str) -> str:
    name = _OTHER_NAMES.get(dialect.lower(), dialect.lower())
    known = sorted(each.value for each in Dialects if each.value)
    if name not in known:
        raise RequestRefusedError(f"{unknown('dialect', dialect, known)} The dialects are {', '.join(known)}.")
    if name == "duckdb":
        return query
    # sqlglot warns of statements that it passes on unread. They are refused later, in plainer words.
    logging.getLogger("sqlglot").setLevel(logging.ERROR)
    try:
        statements = [each for each in sqlglot.parse(query, read=name) if each and not isinstance(each, exp.Semicolon)]
        return ";\n".join(each.sql("duckdb", unsupported_level=ErrorLevel.RAISE) for each in statements)
    except (SqlglotError, RecursionError) as error:
        raise RequestRefusedError(f"The query could not be translated from {name}: {_cause(error)}") from error


def _cause(error: Exception) -> str:
    if isinstance(error, ParseError) and error.errors:
        return "it cannot be read at '{highlight}', line {line}, column {col}.".format(**error.errors[0])
    return str(error)
